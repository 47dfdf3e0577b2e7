//! Resultants against Sylvester determinants.

use super::polynomial::by_chain_or_grid;
use super::{Poly, dense_in};
use crate::algorithms::reconstruction::grid::GridEngine;
use crate::dynamic::Stored;
use crate::polynomials::extension::WordGalois;
use crate::{
    Domain, DynRing, Integers, Matrix, Multivariate, Random, Rationals, Ring, Univariate, Zp64, ZpBig,
};

/// The determinant for coefficient lists, which fix the formal degrees.
fn sylvester<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> R::Elem {
    if a.is_empty() || b.is_empty() {
        return ring.zero();
    }
    let (m, n) = (a.len() - 1, b.len() - 1);
    let entry = |i: usize, j: usize| {
        let (f, shift) = if i < n { (a, i) } else { (b, i - n) };
        j.checked_sub(shift).and_then(|k| f.iter().rev().nth(k)).cloned().unwrap_or_else(|| ring.zero())
    };
    Matrix::from_fn(m + n, m + n, entry).determinant(ring).unwrap()
}

fn pairs<R: Ring>(ring: &Multivariate<R>) -> Vec<[Poly<R>; 2]> {
    let mut random = Random::new(1);
    let shapes = [
        [(0, 0), (3, 2)],
        [(1, 0), (4, 3)],
        [(1, 0), (1, 0)],
        [(4, 3), (5, 3)],
        [(6, 4), (3, 1)],
        [(7, 3), (7, 3)],
    ];
    let forward =
        shapes.map(|pair| pair.map(|(terms, degree)| ring.random_polynomial(&mut random, terms, degree)));
    forward.into_iter().flat_map(|[a, b]| [[a.clone(), b.clone()], [b, a]]).collect()
}

fn check<R: Domain>(base: R) {
    let ring = Multivariate::new(base, ["x", "y"]).unwrap();
    for ([a, b], var) in pairs(&ring).into_iter().zip([0, 0, 1, 1].into_iter().cycle()) {
        let (f, g) = (dense_in::<R>(&a, var).unwrap(), dense_in::<R>(&b, var).unwrap());
        assert_eq!(ring.resultant(&a, &b, var), Ok(sylvester(&ring, &f, &g)), "{ring}");
        let Some(degree) = f.len().checked_sub(1).filter(|&degree| degree > 0) else {
            assert!(ring.discriminant(&a, var).is_err());
            continue;
        };
        let derivative: Vec<_> = (1..=degree).map(|k| ring.mul(&f[k], &ring.from_i64(k as i64))).collect();
        let sign = ring.from_i64(if degree * (degree - 1) / 2 % 2 == 1 { -1 } else { 1 });
        let expected = ring.div(&ring.mul(&sylvester(&ring, &f, &derivative), &sign), &f[degree]);
        assert_eq!(ring.discriminant(&a, var), expected, "{ring}");
    }
}

#[test]
fn resultants_and_discriminants_are_sylvester_determinants() {
    check(Integers);
    check(Rationals);
    check(ZpBig::new(i128::MAX).unwrap());
    for p in [2, 3, 524287] {
        check(Zp64::new(p).unwrap());
    }
    for notation in ["GF(2,3)", "Q(i)", "Z[a]"] {
        check(notation.parse::<DynRing>().unwrap());
    }
}

#[test]
fn the_grid_agrees_with_the_chain() {
    fn compare<R: GridEngine>(base: R)
    where
        Poly<R>: Stored,
    {
        for [a, b] in pairs(&Multivariate::new(base.clone(), ["x", "y", "z"]).unwrap()) {
            assert_eq!(
                by_chain_or_grid(&base, &a, &b, 1, 0.0),
                by_chain_or_grid(&base, &a, &b, 1, f64::INFINITY)
            );
        }
    }
    compare(Integers);
    compare(WordGalois::standard(3, 2, "t"));
    compare(ZpBig::new(i128::MAX).unwrap().to_dynamic());
    for p in [2, 3, 4099, u64::MAX - 58] {
        compare(Zp64::new(p).unwrap());
    }
}

#[test]
fn a_resultant_is_the_product_of_the_values_at_the_roots() {
    let mut random = Random::new(2);
    for (p, degree) in [(2, 7), (3, 199), (65537, 230), (65537, 1500), (u64::MAX - 58, 701)] {
        let field = Zp64::new(p).unwrap();
        let ring = Univariate::new(field, "x").unwrap();
        let [roots, g] = [degree, degree + 9]
            .map(|count| (0..count).map(|_| field.random(&mut random)).collect::<Vec<_>>());
        let (f, g) = (
            ring.from_coefficients(crate::polynomials::univariate::from_roots(&field, &roots)),
            ring.from_coefficients(g),
        );
        let values =
            roots.iter().map(|root| crate::polynomials::univariate::evaluate(&field, g.coefficients(), root));
        assert_eq!(ring.resultant(&f, &g), Ok(field.product(values)));
    }
}

#[test]
fn the_half_gcd_follows_remainders_that_skip_degrees() {
    let mut random = Random::new(3);
    for p in [2, 3, 7] {
        // Built from the end, so that the rule for one division gives the resultant.
        let field = Zp64::new(p).unwrap();
        let ring = Univariate::new(field, "x").unwrap();
        let (mut a, mut b, mut expected) = (ring.from_coefficients(vec![1, 1]), ring.one(), 1);
        while a.degree() < Some(1300) {
            let fall = if random.below(60) == 0 { 40 } else { 1 + random.below(3) };
            let quotient = (0..fall).map(|_| random.below(p)).collect::<Vec<_>>();
            let quotient = ring.from_coefficients([quotient, vec![1 + random.below(p - 1)]].concat());
            let next = ring.add(&ring.mul(&quotient, &a), &b);
            let [m, n, r] = [&next, &a, &b].map(|f| f.degree().unwrap() as u64);
            let factor = field.pow(a.leading_coefficient().unwrap(), m - r);
            expected = field.product([expected, factor, field.pow(&(p - 1), m * n)]);
            (a, b) = (next, a);
        }
        assert_eq!(ring.resultant(&a, &b), Ok(expected));
        let common = ring.from_coefficients(vec![1, 1, 1]);
        assert_eq!(ring.resultant(&ring.mul(&a, &common), &ring.mul(&b, &common)), Ok(0));
    }
}

#[test]
fn bezout_determinants_are_sylvester_determinants() {
    let mut random = Random::new(4);
    for field in [2, 3, 65537].map(|p| Zp64::new(p).unwrap()) {
        for (m, n) in (1..6).flat_map(|m| (1..6).map(move |n| (m, n))) {
            let [f, g] = [m, n].map(|degree| {
                (0..=degree)
                    .map(|k| field.random(&mut random).max(u64::from(k == degree)))
                    .collect::<Vec<_>>()
            });
            assert_eq!(
                super::bezout::matrix(&field, &f, &g).determinant(&field),
                Ok(sylvester(&field, &f, &g))
            );
        }
    }
}

#[test]
fn generic_resultants_and_discriminants_have_their_known_sizes() {
    let ring = Multivariate::new(Integers, (0..12).map(|k| format!("x{k}"))).unwrap();
    let generic = |first: usize, degree: u64| {
        ring.sum(
            (0..=degree)
                .map(|k| ring.mul(&ring.variable(first + k as usize), &ring.pow(&ring.variable(0), k))),
        )
    };
    let (f, g) = (generic(1, 4), generic(6, 4));
    let resultant = ring.resultant(&f, &g, 0).unwrap();
    assert_eq!(resultant.term_count(), 219);
    let point: Vec<_> = (0..12).map(|k| Integers.from_i64(k * k - 7)).collect();
    assert_eq!(ring.evaluate(&resultant, &point), Ok(sylvester(&Integers, &point[1..6], &point[6..11])));
    assert_eq!(ring.discriminant(&generic(1, 6), 0).unwrap().term_count(), 246);
}

#[test]
fn a_vanishing_derivative_gives_zero() {
    let ring = Univariate::new(Zp64::new(3).unwrap(), "x").unwrap();
    assert_eq!(ring.discriminant(&ring.from_coefficients(vec![1, 0, 0, 2])), Ok(0));
    assert_eq!(ring.discriminant(&ring.from_coefficients(vec![1, 2, 0, 2])), Ok(2));
}
