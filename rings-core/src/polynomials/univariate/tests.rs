//! Planted answers on both sides of each threshold.

use super::*;
use crate::numbers::modular::Columns;
use crate::numbers::modular::testing::at_every_level;
use crate::numbers::ring::convolution::classical;
use crate::{Error, EuclideanDomain, Integer, Integers, Random, Rationals, Ring, Zn64, Zp64, ZpBig};

const PRIMES: [u64; 9] =
    [2, 3, 17, (1 << 25) - 39, 998_244_353, (1 << 31) - 1, (1 << 50) - 27, (1 << 61) - 1, u64::MAX - 58];

fn fields() -> impl Iterator<Item = Zp64> {
    PRIMES.into_iter().map(|p| Zp64::new(p).unwrap())
}

/// A random polynomial with exactly `len` coefficients.
fn draw<R: Ring>(ring: &R, len: usize, random: &mut Random) -> Vec<R::Elem> {
    let mut f: Vec<_> = (0..len).map(|_| ring.random(random)).collect();
    if f.last().is_some_and(|lead| ring.is_zero(lead)) {
        f[len - 1] = ring.one();
    }
    f
}

fn check_division<R: Ring>(ring: &R, shapes: &[(usize, usize)]) {
    let random = &mut Random::new(1);
    for &(quotient, divisor) in shapes {
        let [q, b, r] = [quotient, divisor, divisor - 1].map(|len| draw(ring, len, random));
        assert!(
            div_rem(ring, &add(ring, &mul(ring, &q, &b), &r), &b) == Ok((q, r)),
            "{ring} {quotient} {divisor}"
        );
    }
}

#[test]
fn division_finds_the_planted_quotient_and_remainder() {
    let short = [(0, 3), (5, 1), (7, 30), (8, 9), (63, 40), (20, 100), (64, 65), (150, 70)];
    for field in fields() {
        check_division(&field, &short);
        check_division(&field, &[(199, 257), (200, 257), (513, 513), (2000, 60), (2000, 300), (250, 1100)]);
    }
    for p in [2, 3, u64::MAX - 58] {
        check_division(
            &Zp64::new(p).unwrap(),
            &[(8199, 8201), (8200, 8201), (10_240, 16_385), (20_001, 9000)],
        );
    }
    check_division(&Integers, &short);
    check_division(&Rationals, &short[..6]);
    check_division(&ZpBig::new(i128::MAX).unwrap(), &[(70, 90), (1001, 1002)]);
    assert_eq!(div_rem(&Integers, &[1.into(), 1.into()], &[2.into()]), Err(Error::InexactDivision));
    assert_eq!(rem(&Integers, &[], &[]), Err(Error::DivisionByZero));
}

#[test]
fn sparse_polynomials_in_one_variable_divide_densely() {
    let (field, random) = (Zp64::new(101).unwrap(), &mut Random::new(12));
    let ring = Univariate::new(field, "x").unwrap();
    let [q, b, r] = [90, 100, 99].map(|len| DensePoly(draw(&field, len, random)));
    let [a, q, b, r] = [ring.add(&ring.mul(&q, &b), &r), q, b, r].map(|f| ring.to_sparse(&f));
    assert_eq!(a.div_rem(&field, &[&b]), Ok((vec![q], r)));
}

#[test]
fn pseudo_division_holds_among_zero_divisors() {
    let (ring, random) = (Zn64::new(36).unwrap(), &mut Random::new(2));
    for (m, n) in (0..9).flat_map(|m| (1..6).map(move |n| (m, n))) {
        let [a, b] = [m, n].map(|len| draw(&ring, len, random));
        let (q, r) = pseudo_div_rem(&ring, &a, &b).unwrap();
        let scale = ring.pow(&b[n - 1], (m + 1).saturating_sub(n) as u64);
        assert!(r.len() < n && add(&ring, &mul(&ring, &q, &b), &r) == scaled(&ring, a, &scale));
    }
}

#[test]
fn series_inverses_multiply_to_one() {
    let random = &mut Random::new(3);
    for field in fields() {
        for (terms, len) in
            [(1, 5), (9, 1), (3, 400), (31, 31), (40, 33), (100, 1024), (700, 513), (700, 700)]
        {
            let f = [vec![1], draw(&field, terms - 1, random)].concat();
            assert_eq!(mul_truncated(&field, &f, &series_inverse(&field, &f, len).unwrap(), len), [1]);
        }
        assert_eq!(series_inverse(&field, &[1], 0), Ok(vec![]));
    }
}

fn check_modulus<R: Ring>(ring: &R, degrees: &[usize]) {
    let random = &mut Random::new(4);
    for &degree in degrees {
        let [f, a, b, long] = [degree + 1, degree, degree, 3 * degree + 2].map(|len| draw(ring, len, random));
        let modulus = PolyModulus::new(ring, &f).unwrap();
        let product =
            |a: &[R::Elem], b: &[R::Elem]| rem(ring, &trimmed(ring, classical(ring, a, b)), &f).unwrap();
        assert_eq!(modulus.reduce(&long), rem(ring, &long, &f).unwrap());
        assert_eq!(modulus.mul(&a, &b), product(&a, &b));
        let sum = modulus.add_multipliers(&modulus.multiplier(a.clone()), &modulus.multiplier(b.clone()));
        assert_eq!(modulus.mul_by(&a, &sum), product(&a, &add(ring, &a, &b)));
        for base in [a.clone(), modulus.reduce(&[ring.one(), ring.one()])] {
            let power = (0..23).fold(vec![ring.one()], |power, _| modulus.mul(&power, &base));
            assert_eq!(modulus.pow(&base, &23.into()), power);
        }
        for (len, uses) in [(0, 1), (2, 1), (40, 1), (40, 9), (40, 100)] {
            let outer = draw(ring, len, random);
            let horner = |value: Vec<_>, c| add(ring, &modulus.mul(&value, &a), std::slice::from_ref(c));
            assert_eq!(
                Composer::new(&modulus, &a, len, uses).compose(&outer),
                outer.iter().rfold(vec![], horner)
            );
        }
    }
}

#[test]
fn a_prepared_modulus_agrees_with_plain_division() {
    fields().for_each(|field| check_modulus(&field, &[1, 2, 8, 17, 65, 96, 128, 257]));
    at_every_level(|| check_modulus(&Zp64::new(65_521).unwrap(), &[20]));
    check_modulus(&ZpBig::new(i128::MAX).unwrap(), &[5, 96]);
}

/// A pair whose remainder sequence ends in `g` and has quotients of up to `largest` degrees.
fn planted_pair<R: Ring>(
    ring: &R,
    g: &[R::Elem],
    len: usize,
    largest: u64,
    random: &mut Random,
) -> [Vec<R::Elem>; 2] {
    let (mut a, mut b) = (g.to_vec(), Vec::new());
    while a.len() < len {
        let quotient = draw(ring, 2 + random.below(largest) as usize, random);
        (a, b) = (add(ring, &mul(ring, &quotient, &a), &b), a);
    }
    [a, b]
}

fn check_gcd<R: Ring>(ring: &R, shapes: &[(usize, usize, u64)]) {
    let random = &mut Random::new(5);
    for &(common, len, largest) in shapes {
        let g = monic(ring, draw(ring, common, random)).unwrap();
        let [a, b] = planted_pair(ring, &g, len, largest, random);
        for (a, b) in [(&b, &a), (&a, &add(ring, &a, &b))] {
            let [d, s, t] = xgcd(ring, a, b).unwrap();
            assert!(d == g && gcd(ring, a, b).unwrap() == g, "{ring} {common} {len} {largest}");
            assert!(add(ring, &mul(ring, &s, a), &mul(ring, &t, b)) == g);
            assert!(s.len() <= (b.len() + 1).saturating_sub(common).max(1));
        }
        let inverse =
            inverse_mod(ring, &b, &a).map(|inverse| rem(ring, &mul(ring, &inverse, &b), &a).unwrap());
        assert!(inverse == if common == 1 { Ok(vec![ring.one()]) } else { Err(Error::NotInvertible) });
    }
}

#[test]
fn gcds_are_the_planted_ones() {
    let short = [(1, 2, 1), (3, 3, 1), (1, 9, 1), (4, 30, 1), (2, 40, 12)];
    fields().for_each(|field| at_every_level(|| check_gcd(&field, &short)));
    for field in fields().step_by(2).chain(Zp64::new((1 << 63) - 25)) {
        check_gcd(
            &field,
            &[(1, 127, 1), (20, 260, 2), (1, 600, 1), (300, 1300, 1), (1, 1500, 9), (7, 2200, 400)],
        );
        assert_eq!(gcd(&field, &[], &[]), Ok(vec![]));
    }
    check_gcd(&Rationals, &short[..4]);
    check_gcd(&ZpBig::new(i128::MAX).unwrap(), &[(4, 30, 1), (9, 460, 5)]);
    assert_eq!(gcd(&Zn64::new(6).unwrap(), &[1, 0, 1], &[1, 2]), Err(Error::NotInvertible));
}

#[test]
fn the_half_gcd_stops_where_the_classical_steps_do() {
    let random = &mut Random::new(6);
    for (field, largest) in fields().flat_map(|field| [(field, 1), (field, 30)]) {
        let [a, b] = planted_pair(&field, &[1], 900, largest, random);
        let stop = random.below(900) as usize;
        let [fast, slow] = [half_gcd::rows, half_gcd::classical].map(|rows| {
            let rows = rows(&field, &a, &b, stop, Columns::All).unwrap();
            rows.map(|row| row.map(|f| monic(&field, f).unwrap()))
        });
        assert!(fast == slow, "{field} {stop}");
    }
}

#[test]
fn fractions_and_recurrences_are_recovered() {
    let (field, random) = (Zp64::new((1 << 61) - 1).unwrap(), &mut Random::new(7));
    for (m, n) in [(1, 1), (3, 8), (200, 150)] {
        let (numerator, denominator) =
            (draw(&field, m, random), monic(&field, draw(&field, n, random)).unwrap());
        let modulus = draw(&field, m + n, random);
        let f = mul(&field, &numerator, &inverse_mod(&field, &denominator, &modulus).unwrap());
        let reversed: Vec<_> = denominator.iter().rev().copied().collect();
        let mut sequence = series_inverse(&field, &reversed, 2 * n).unwrap();
        sequence.resize(2 * n, 0);
        assert_eq!(berlekamp_massey(&field, &sequence[2..]).as_ref(), Ok(&denominator));
        assert_eq!(rational_reconstruction(&field, &f, &modulus, m - 1), Ok(Some([numerator, denominator])));
    }
    assert_eq!(rational_reconstruction(&field, &[0, 1], &[0, 0, 1], 0), Ok(None));
    assert_eq!(berlekamp_massey(&field, &[0, 0, 1]).unwrap().len(), 4);
    assert_eq!(berlekamp_massey(&field, &[]), Ok(vec![1]));
}

fn check_points<R: Ring>(ring: &R, lengths: &[usize]) {
    let random = &mut Random::new(8);
    for &len in lengths {
        let points: Vec<_> = (0..len as i64).map(|k| ring.from_i64(3 * k - 5)).collect();
        for f in [len / 2, len, 2 * len + 1].map(|len| draw(ring, len, random)) {
            let values = evaluate_many(ring, &f, &points);
            assert!(points.iter().map(|point| evaluate(ring, &f, point)).eq(values.iter().cloned()));
            assert!(interpolate(ring, &points, &values) == rem(ring, &f, &from_roots(ring, &points)));
        }
    }
}

#[test]
fn interpolation_undoes_evaluation() {
    fields().skip(3).for_each(|field| check_points(&field, &[0, 1, 3, 4, 33, 65, 129, 257, 512, 600]));
    check_points(&Zp64::new(17).unwrap(), &[17]);
    check_points(&Integers, &[9]);
    check_points(&Rationals, &[9]);
    for points in [&[1, 1][..], &[4, 2, 1, 3, 1]] {
        let error = interpolate(&Zp64::new(7).unwrap(), points, points).unwrap_err();
        assert!(error.to_string().contains("1 is repeated"));
    }
}

fn check_composition<R: Ring>(ring: &R) {
    let random = &mut Random::new(9);
    for (m, n) in [(0, 2), (5, 0), (5, 1), (24, 2), (25, 2), (129, 2), (300, 2), (13, 5)] {
        let [f, g] = [m, n].map(|len| draw(ring, len, random));
        let horner =
            f.iter().rfold(vec![], |value, c| add(ring, &mul(ring, &value, &g), std::slice::from_ref(c)));
        assert!(compose(ring, &f, &g) == horner, "{ring} {m} {n}");
    }
}

#[test]
fn composition_and_shifts_agree_with_horner() {
    fields().for_each(|field| check_composition(&field));
    check_composition(&Zn64::new(1 << 40).unwrap());
    check_composition(&Integers);
}

#[test]
fn rational_products_agree_with_the_classical_ones() {
    let random = &mut Random::new(10);
    for lengths in [[2, 9], [3, 200], [20, 21]] {
        let [a, b] = lengths.map(|len| draw(&Rationals, len, random));
        assert_eq!(Rationals.convolve(&a, &b), classical(&Rationals, &a, &b));
    }
}

#[test]
fn the_methods_reach_every_engine() {
    fn check<F: crate::Field>(field: F) {
        let (ring, random) = (Univariate::new(field.clone(), "x").unwrap(), &mut Random::new(11));
        let [f, g, h] = [6, 5, 4].map(|len| DensePoly(draw(&field, len, random)));
        let reduced = |f: &DensePoly<F::Elem>| ring.div_rem(f, &h).unwrap().1;
        assert_eq!(ring.compose_mod(&f, &g, &h), Ok(reduced(&ring.compose(&f, &g).unwrap())));
        let modulus = ring.prepare_modulus(&h).unwrap();
        assert_eq!(modulus.pow(&f, 5), reduced(&ring.pow(&f, 5)));
        assert_eq!(modulus.mul(&modulus.pow(&f, 2), &ring.pow_mod(&f, -2, &h).unwrap()), ring.one());
        assert_eq!(ring.inverse_mod(&f, &h), ring.pow_mod(&f, -1, &h));
        assert_eq!(ring.pow_mod(&f, Integer::ZERO, &ring.one()), Ok(ring.zero()));

        let terms = [ring.zero(), ring.mul(&f, &g), ring.mul(&f, &h), ring.mul(&g, &h)];
        let x = ring.solve_diophantine(&terms, &ring.variable()).unwrap().unwrap();
        assert_eq!(ring.dot(&x, &terms), ring.variable());
        assert_eq!(ring.solve_diophantine(&terms[..3], &ring.one()), Ok(None));
        assert_eq!(ring.solve_diophantine(&[], &ring.one()), Ok(None));
        assert!(ring.series_inverse(&ring.variable(), 3).is_err());
        assert!(matches!(ring.series_inverse(&ring.one(), usize::MAX), Err(Error::TooLarge(_))));
        assert!(ring.interpolate(&[field.one()], &[]).is_err());
    }
    check(Zp64::new(1_000_003).unwrap());
    check(ZpBig::new(i128::MAX).unwrap());
    check(Rationals);
}

#[test]
fn a_long_modular_composition_holds_on_any_number_of_threads() {
    // Modulo a product of linear factors, a composition is checked by its values at the roots.
    let (field, random) = (Zp64::new((1 << 31) - 1).unwrap(), &mut Random::new(13));
    let ring = Univariate::new(field, "x").unwrap();
    let roots: Vec<u64> = (1..=3300).collect();
    let [f, g] = [4000, 3300].map(|len| DensePoly(draw(&field, len, random)));
    let expected = ring.evaluate_many(&f, &ring.evaluate_many(&g, &roots).unwrap()).unwrap();
    crate::foundations::control::on_any_threads(|| {
        let composed = ring.compose_mod(&f, &g, &ring.from_roots(&roots)).unwrap();
        assert!(ring.evaluate_many(&composed, &roots).unwrap() == expected);
    });
}

#[test]
fn exact_quotients_over_the_integers_are_found_or_refused() {
    let (ring, random) = (Univariate::new(Integers, "x").unwrap(), &mut Random::new(14));
    for len in [1, 5, 80] {
        let [a, b] = [(); 2].map(|()| DensePoly(draw(&Integers, len, random)));
        let (doubled, product) = (ring.add(&b, &b), ring.mul(&a, &ring.add(&b, &b)));
        assert_eq!(ring.div(&product, &doubled), Ok(a));
        assert_eq!(ring.div(&ring.add(&product, &ring.one()), &doubled), Err(Error::InexactDivision));
        assert_eq!(ring.div(&product, &ring.zero()), Err(Error::DivisionByZero));
    }
}
