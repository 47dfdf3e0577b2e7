use super::*;
use crate::polynomials::univariate::{from_roots, mul, scaled};
use crate::{Ring, Univariate, Zp64, ZpBig};

/// Factors a product of distinct random irreducibles with these degrees and multiplicities.
fn check_planted<F: FiniteField>(field: &F, shape: &[(usize, u32)]) {
    let (random, mut planted) = (&mut Random::new(1), Vec::<(Vec<F::Elem>, u32)>::new());
    for &(degree, multiplicity) in shape {
        let mut draws = std::iter::repeat_with(|| random_irreducible(field, degree, random));
        let g = draws.find(|g| planted.iter().all(|other| other.0 != *g)).unwrap();
        planted.push((g, multiplicity));
    }
    let product = |cap: u32| {
        let copies = planted.iter().flat_map(|(g, k)| std::iter::repeat_n(g, cap.min(*k) as usize));
        copies.fold(vec![field.one()], |f, g| mul(field, &f, g))
    };
    let (f, lead) = (product(u32::MAX), field.from_i64(-1));
    let (constant, factors) = factor(field, &scaled(field, f.clone(), &lead));
    assert!(constant == lead && factors.len() == planted.len(), "{field} {shape:?}");
    assert!(planted.iter().all(|factor| factors.contains(factor)), "{field} {shape:?}");
    assert_eq!(is_irreducible(field, &f), matches!(shape, [(_, 1)]));
    assert!(degree_pattern(field, &product(1)).into_iter().eq(factors.iter().map(|(g, _)| g.len() - 1)));
    assert_eq!(roots(field, &f).len(), shape.iter().filter(|factor| factor.0 == 1).count());
}

const SHAPES: [&[(usize, u32)]; 7] = [
    &[],
    &[(1, 1)],
    &[(2, 2)],
    &[(1, 1), (1, 6), (2, 3), (3, 7), (3, 4), (4, 19), (5, 9)],
    &[(5, 1), (5, 1), (5, 1), (6, 1), (6, 1), (7, 1)],
    &[(19, 1), (19, 1)],
    &[(18, 2)],
];

#[test]
fn planted_factors_are_found_in_every_characteristic() {
    for p in [2, 3, 17, 257, (1 << 31) - 1, u64::MAX - 58] {
        let field = Zp64::new(p).unwrap();
        SHAPES.iter().for_each(|shape| check_planted(&field, shape));
    }
    for p in [2, 3, 65_537] {
        check_planted(&Zp64::new(p).unwrap(), &[(1, 1), (9, 1), (37, 1), (37, 1), (38, 1), (64, 1), (70, 1)]);
    }
    SHAPES[..5].iter().for_each(|shape| check_planted(&ZpBig::new(i128::MAX).unwrap(), shape));
}

#[test]
fn planted_factors_are_found_over_extension_fields() {
    for (p, degree) in [(2, 2), (2, 40), (3, 2), (3, 30)] {
        let field = crate::DynRing::galois(p, degree, "t").unwrap();
        SHAPES[..5].iter().for_each(|shape| check_planted(&field, shape));
    }
}

#[test]
fn the_irreducibles_of_a_degree_number_as_gauss_counted() {
    for (p, degree, count) in [(2, 10, 99), (3, 6, 116), (5, 4, 150)] {
        let (field, order) = (Zp64::new(p).unwrap(), p.pow(degree));
        let monic = |k: u64| (0..=degree).map(|place| (order + k) / p.pow(place) % p).collect::<Vec<_>>();
        assert_eq!((0..order).filter(|&k| is_irreducible(&field, &monic(k))).count(), count);
        let mut all = vec![0; order as usize + 1];
        (all[1], all[order as usize]) = (p - 1, 1);
        let factors = factor(&field, &all).1;
        assert_eq!(factors.iter().filter(|(g, _)| g.len() == degree as usize + 1).count(), count);
    }
}

#[test]
fn planted_roots_are_found() {
    let random = &mut Random::new(2);
    for p in [3, 251, 257, 998_244_353, (1 << 50) - 27, (1 << 61) - 1] {
        for count in [2, 3, 8, 17, 33, 150] {
            let field = Zp64::new(p).unwrap();
            let mut planted: Vec<_> = (0..count).map(|_| field.random(random)).collect();
            let f = mul(&field, &from_roots(&field, &planted), &random_irreducible(&field, 3, random));
            planted.sort_unstable();
            planted.dedup();
            assert_eq!(roots(&field, &f), planted);
        }
    }
}

#[test]
fn the_methods_refuse_bad_input() {
    let ring = Univariate::new(Zp64::new(5).unwrap(), "x").unwrap();
    let x = ring.variable();
    assert_eq!(ring.distinct_degree_factors(&x), Ok(vec![(x.clone(), 1)]));
    assert_eq!(ring.distinct_degree_factors(&ring.one()), Ok(vec![]));
    assert!(ring.distinct_degree_factors(&ring.pow(&x, 5)).is_err());
    assert!(ring.distinct_degree_factors(&ring.zero()).is_err());
    assert!(ring.random_irreducible(0, &mut Random::new(1)).is_err());
}

#[test]
fn a_long_search_by_degree_holds_on_any_number_of_threads() {
    for p in [3, 65_537] {
        let shape = [40, 41, 90, 91, 130, 150, 170].map(|degree| (degree, 1));
        crate::foundations::control::on_any_threads(|| check_planted(&Zp64::new(p).unwrap(), &shape));
    }
}
