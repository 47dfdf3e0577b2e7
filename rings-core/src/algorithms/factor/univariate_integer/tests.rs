use super::*;
use crate::algorithms::factor::univariate_finite;
use crate::algorithms::gcd::univariate_integer::tests::{irreducible, poly};
use crate::polynomials::univariate::{mul, taylor_shift};
use crate::{DensePoly, Random, Ring, Univariate, Zp64};

fn product(factors: &[(Poly, u32)]) -> Poly {
    let all = factors.iter().flat_map(|(g, k)| std::iter::repeat_n(g, *k as usize));
    all.fold(poly(&[1]), |product, g| mul(&Integers, &product, g))
}

/// The polynomials must be irreducible, and primitive with a positive leading coefficient.
fn assert_factors(irreducibles: impl IntoIterator<Item = Poly>) {
    let mut planted: Vec<(Poly, u32)> = irreducibles.into_iter().map(|g| (g, 1)).collect();
    planted.sort();
    planted.dedup();
    let (content, mut found) = factor(&mul(&Integers, &product(&planted), &poly(&[-6])));
    found.sort();
    assert_eq!((content, found), ((-6).into(), planted));
}

/// The minimal polynomial of the sum of the square roots of `primes`; modulo any prime it splits into quadratics.
fn swinnerton_dyer(primes: &[i64]) -> Poly {
    primes.iter().fold(poly(&[0, 1]), |f, &p| {
        // Horner's rule at x + sqrt(p) gives a + b sqrt(p), whose norm is the next polynomial.
        let times = |g: &[Integer], h: &[i64]| mul(&Integers, g, &poly(h));
        let sum = |g: Poly, h: Poly| crate::polynomials::univariate::add(&Integers, &g, &h);
        let (a, b) = f.iter().rev().fold((Vec::new(), Vec::new()), |(a, b), c| {
            (sum(sum(times(&a, &[0, 1]), times(&b, &[p])), vec![c.clone()]), sum(times(&b, &[0, 1]), a))
        });
        sub(&Integers, &mul(&Integers, &a, &a), &times(&mul(&Integers, &b, &b), &[p]))
    })
}

#[test]
fn planted_factors_are_found() {
    let mut random = Random::new(1);
    let shapes = [
        (300, 3, 4, 2),
        (100, 5, 6, 30),
        (20, 4, 12, 300),
        (2, 4, 8, 3000),
        (15, 16, 5, 8),
        (3, 6, 30, 64),
        (3, 40, 1, 20),
    ];
    for (rounds, count, most_degree, most_bits) in shapes {
        for round in 0..rounds {
            assert_factors((0..=count - 1 - round % 3).map(|_| {
                let (degree, bits) = (1 + random.below(most_degree) as usize, 1 + random.below(most_bits));
                let g = irreducible(&mut random, degree, bits);
                inflate(g, if round % 5 == 0 { 6 } else { 1 })
            }));
        }
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime() {
    let shifted =
        |primes: &[i64], shift: i64| taylor_shift(&Integers, &swinnerton_dyer(primes), &shift.into());
    let reversed = |f: Poly| split_content(f.into_iter().rev().collect()).1;
    assert_factors([shifted(&[2, 3, 5, 7, 11, 13], 0)]);
    assert_factors([reversed(shifted(&[2, 3, 5, 7, 11], 3))]);
    assert_factors([
        shifted(&[2, 3, 5, 7, 11], 1),
        shifted(&[2, 3, 5, 7], 0),
        reversed(shifted(&[3, 5, 7, 11], 0)),
    ]);
    let g = shifted(&[2, 3, 5, 7, 11], 1);
    assert_factors([g, shifted(&[2, 3, 5, 7, 11], -1)]);
    assert_factors((0..15).map(|shift| shifted(&[2, 3], shift)));
    assert_factors(
        [1, 3, 5, 7, 15, 21, 35, 105]
            .map(|order| taylor_shift(&Integers, &cyclotomic::cyclotomic(order), &2.into())),
    );
}

#[test]
fn cyclotomic_and_deflated_polynomials() {
    let phi = cyclotomic::cyclotomic;
    for n in [1, 2, 6, 12, 13, 30, 64, 105, 360] {
        let divisors = |of: u64| (1..=of).filter(move |d| of.is_multiple_of(*d));
        let all: Vec<(Poly, u32)> = divisors(n).map(|d| (phi(d), 1)).collect();
        assert_eq!(product(&all), inflate(poly(&[-1, 1]), n as usize));
        assert_factors(divisors(n).map(phi));
        assert_factors(divisors(2 * n).filter(|d| n % d != 0).map(phi));
    }
    assert_factors([phi(1), phi(7), phi(30), phi(49), poly(&[1, 3, 1])]);
    assert_factors([poly(&[2, 0, 0, 2, 0, 0, 1]), poly(&[2, 0, 0, -2, 0, 0, 1])]);
    assert_factors([poly(&[2, 3]), poly(&[4, -6, 9])]);
    assert_factors([poly(&[2, 3]), poly(&[-2, 3]), poly(&[4, 0, 9])]);
    assert_factors([inflate(poly(&[-2, 1]), 1000)]);
}

#[test]
fn multiplicities_roots_and_constants() {
    let parts = [(poly(&[-2, 0, 1]), 1), (poly(&[0, 1, 2]), 3), (poly(&[-21, 4, 1]), 7)];
    let f = mul(&Integers, &product(&parts), &poly(&[-4]));
    assert_eq!(squarefree(&f), ((-4).into(), parts.to_vec()));
    assert_eq!(factor(&f).1.iter().map(|factor| factor.1).collect::<Vec<_>>(), [7, 3, 7, 3, 1]);
    assert_eq!(roots(&f), ["-7", "-1/2", "0", "3"].map(|text| text.parse().unwrap()));
    assert_eq!(factor(&poly(&[-6])), ((-6).into(), vec![]));
    assert_eq!(squarefree(&poly(&[0, 0, 5])), (5.into(), vec![(poly(&[0, 1]), 2)]));
    let linear: Vec<(Poly, u32)> = (1..=120).map(|k| (poly(&[-k, 1]), 1)).collect();
    assert_eq!(roots(&product(&linear)), (1..=120).map(Rational::from).collect::<Vec<_>>());
}

#[test]
fn lifts_multiply_back_and_bad_arguments_are_refused() {
    let ring = Univariate::new(Integers, "x").unwrap();
    let f = DensePoly(inflate(poly(&[-1, 7]), 35));
    for field in [2, 3, 13, u64::MAX - 58].map(|p| Zp64::new(p).unwrap()) {
        let image: Vec<u64> = f.0.iter().map(|c| field.from_integer(c)).collect();
        let factors: Vec<_> =
            univariate_finite::factor(&field, &image).1.into_iter().map(|(g, _)| DensePoly(g)).collect();
        for exponent in [1, 2, 3, 37, 2000 / field.characteristic().bits()] {
            let modulus = field.characteristic().pow(exponent);
            let lifts = ring.hensel_lift(&f, &field, &factors, exponent).unwrap();
            assert!(lifts.iter().flat_map(|g| &g.0).all(|c| !c.is_negative() && *c < modulus));
            let error = ring.sub(&ring.mul(&ring.product(lifts), &ring.from_i64(7)), &f);
            assert!(error.0.iter().all(|c| (c % &modulus).is_zero()));
        }
        assert!(ring.hensel_lift(&f, &field, &factors[1..], 2).is_err());
        assert!(ring.hensel_lift(&f, &field, &factors, 0).is_err());
        let twice = [factors.clone(), factors].concat();
        assert!(
            ring.hensel_lift(&ring.mul(&f, &f), &field, &twice, 2)
                .unwrap_err()
                .to_string()
                .contains("coprime")
        );
    }
}

#[test]
fn a_deep_lifting_holds_on_any_number_of_threads() {
    let (ring, mut random) = (crate::Univariate::new(Integers, "x").unwrap(), crate::Random::new(5));
    let mut draw =
        || ring.from_coefficients((0..20).map(|_| random.bits(1500)).chain([Integer::ONE]).collect());
    let planted = [draw(), draw(), draw()];
    let f = ring.product(planted.clone());
    crate::foundations::control::on_any_threads(|| {
        let found = factor(&f.0).1;
        assert!(found.len() == 3 && planted.iter().all(|g| found.contains(&(g.0.clone(), 1))));
    });
}
