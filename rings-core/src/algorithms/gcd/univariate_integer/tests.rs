use super::*;
use crate::numbers::primes::word_primes;
use crate::polynomials::univariate::{add, mul, xgcd};
use crate::{Integers, Random, Rationals};

pub(crate) fn poly(coefficients: &[i64]) -> Vec<Integer> {
    coefficients.iter().map(|&c| c.into()).collect()
}

/// A primitive polynomial with a positive leading coefficient, irreducible by Eisenstein's criterion at 2.
pub(crate) fn irreducible(random: &mut Random, degree: usize, bits: u64) -> Vec<Integer> {
    let mut f: Vec<Integer> = (0..degree).map(|_| (random.bits(bits) - random.bits(bits)) * 2).collect();
    f[0] = &f[0] * 2 + 2;
    f.push(random.bits(bits) * 2 + 1);
    split_content(f).1
}

#[test]
fn planted_gcds_and_quotients_are_found() {
    let mut random = Random::new(1);
    for (degree, bits) in [(1, 3), (2, 45), (5, 200), (2, 40_000), (30, 20), (33, 70), (130, 150)] {
        let [g, a, b] = [0, 1, 2].map(|extra| irreducible(&mut random, degree + extra, bits));
        let times = |f: &[Integer], c: i64| mul(&Integers, f, &poly(&[c]));
        let [ag, bg] = [&a, &b].map(|f| mul(&Integers, f, &g));
        assert_eq!(
            gcd_cofactors(&times(&ag, -12), &times(&bg, 18)),
            [times(&g, 6), times(&a, -2), times(&b, 3)]
        );
        assert_eq!(gcd_cofactors(&g, &ag), [g.clone(), poly(&[1]), a.clone()]);
        assert_eq!(gcd(&a, &bg), poly(&[1]));
        assert_eq!(divide(&ag, &times(&a, -1)), Some(times(&g, -1)));
        assert_eq!(divide(&ag, &times(&a, 2)), None);
        // The same values at 0, 1 and infinity get past the quick tests.
        assert_eq!(divide(&add(&Integers, &bg, &poly(&[0, 1, -1])), &b), None);
    }
}

#[test]
fn zeros_constants_and_unlucky_primes() {
    assert_eq!(gcd_cofactors(&[], &[]), [[], [], []]);
    assert_eq!(gcd_cofactors(&[], &poly(&[2, -4])), [poly(&[-2, 4]), vec![], poly(&[-1])]);
    assert_eq!(gcd(&poly(&[-6]), &poly(&[4, 8])), poly(&[2]));
    assert_eq!((divide(&[], &poly(&[2])), divide(&poly(&[2]), &[])), (Some(vec![]), None));
    let primes: Vec<Integer> =
        word_primes(crate::numbers::images::PRIME_BITS).take(4).map(|field| field.modulus().into()).collect();
    for unlucky in [primes.iter().product(), primes[1].clone()] {
        let shifted = [&unlucky + 1, Integer::ONE];
        for g in
            [poly(&[1]), vec![(Integer::ONE << 200) + 1, primes[0].clone()], vec![unlucky + 2, Integer::ONE]]
        {
            assert_eq!(gcd(&mul(&Integers, &g, &poly(&[1, 1])), &mul(&Integers, &g, &shifted)), g);
        }
    }
}

#[test]
fn the_extended_gcd_agrees_with_euclid() {
    let mut random = Random::new(2);
    for _ in 0..150 {
        let [g, a, b] = [3, 6, 6].map(|limit| {
            let f = (0..random.below(limit)).map(|_| Rationals.random(&mut random)).collect();
            univariate::trimmed(&Rationals, f)
        });
        let [a, b] = [a, b].map(|f| mul(&Rationals, &f, &g));
        if !a.is_empty() || !b.is_empty() {
            let expected = xgcd(&Rationals, &a, &b).unwrap();

            assert_eq!(rational_xgcd(&a, &b), expected);
        }
    }
}
