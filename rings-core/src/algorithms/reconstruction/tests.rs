//! Planted functions, found again from their values.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::rays::Ratio;
use crate::{
    Error, Fractions, Integer, Integers, Multivariate, Random, Rational, Rationals, Ring, SparsePoly, Zp64,
};

fn names(count: usize) -> Vec<String> {
    (0..count).map(|k| format!("x{k}")).collect()
}

fn value(field: &Zp64, f: &Ratio<Integer>, point: &[u64]) -> Option<u64> {
    let at = |f: &SparsePoly<Integer>| f.map(field, |c| field.from_integer(c)).evaluate(field, point);
    field.div(&at(&f.numerator), &at(&f.denominator)).ok()
}

#[test]
fn planted_fractions_over_z_come_back() {
    let mut random = Random::new(1);
    // Thirty variables need several sequences of rays, and 200 bits several primes.
    for (vars, terms, degree, bits) in
        [(0, 1, 0, 70), (1, 5, 20, 10), (2, 30, 6, 200), (4, 8, 9, 10), (30, 6, 4, 30)]
    {
        let ring = Fractions::new(Multivariate::new(Integers, names(vars)).unwrap()).unwrap();
        let mut part = || {
            ring.base()
                .random_polynomial(&mut random, terms, degree)
                .map(&Integers, |_| random.bits(bits) + 1)
        };
        let mut planted: Vec<_> = (0..3).map(|_| ring.fraction(&part(), &part()).unwrap()).collect();
        planted.extend([
            ring.zero(),
            ring.from_i64(-7),
            ring.constant(part()),
            ring.inverse(&ring.constant(part())).unwrap(),
        ]);
        let found = ring.reconstruct(|field, point| planted.iter().map(|f| value(field, f, point)).collect());
        assert_eq!(found, Ok(planted));
    }
}

#[test]
fn probes_follow_the_terms_and_not_the_box() {
    let field = Zp64::new((1 << 31) - 1).unwrap();
    let ring = Multivariate::new(field, names(4)).unwrap();
    let (planted, probes) = (ring.random_polynomial(&mut Random::new(2), 6, 40), AtomicUsize::new(0));
    let found = ring.reconstruct(|field, point| {
        probes.fetch_add(1, Relaxed);
        Some(vec![planted.evaluate(field, point)])
    });
    assert_eq!(found, Ok(vec![planted]));
    assert!(probes.into_inner() < 600);
}

#[test]
fn bad_black_boxes_and_rings_are_refused() {
    let ring = Multivariate::new(Rationals, ["x"]).unwrap();
    let half = ring.reconstruct(|field, point| Some(vec![field.div(&point[0], &2).ok()?]));
    assert_eq!(ring.display(&half.unwrap()[0]).to_string(), "1/2*x");
    let message = |outcome: Result<_, Error>| outcome.unwrap_err().to_string();
    assert!(message(ring.reconstruct(|_, _| None)).contains("no rational function"));
    assert!(
        message(ring.reconstruct(|field, point| Some(vec![field.inverse(&point[0]).ok()?])))
            .contains("no polynomial")
    );
    let small = Multivariate::new(Zp64::new(17).unwrap(), ["x"]).unwrap();
    assert!(matches!(small.reconstruct(|_, _| Some(vec![1])), Err(Error::Unsupported(_))));
}

#[test]
fn dense_interpolation_inverts_evaluation() {
    let ring = Multivariate::new(Rationals, ["x", "y"]).unwrap();
    let planted = ring.random_polynomial(&mut Random::new(3), 9, 3);
    let nodes: [Vec<Rational>; 2] =
        [(0..4).map(Rational::from).collect(), (-2..3).map(Rational::from).collect()];
    let points = nodes[0].iter().flat_map(|x| nodes[1].iter().map(|y| [x.clone(), y.clone()]));
    let values: Vec<Rational> = points.map(|point| planted.evaluate(&Rationals, &point)).collect();
    assert_eq!(ring.interpolate(&nodes, &values), Ok(planted));
    assert!(ring.interpolate(&nodes, &values[1..]).is_err());
    assert!(ring.interpolate(&[vec![1.into(); 4], nodes[1].clone()], &values).is_err());
}
