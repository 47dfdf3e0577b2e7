//! Arithmetic is compared with `num-bigint`; the algorithms above it get planted answers.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::*;
use crate::numbers::primes::word_primes;
use crate::{Error, Random, Ring};

/// A signed number of up to `len` words, often with the runs of equal bits that provoke rare carries.
fn awkward(random: &mut Random, len: usize) -> Integer {
    let is_plain = random.below(3) == 0;
    let mut limb = || match random.below(7) as usize {
        choice @ 0..6 if !is_plain => [0, 1, u64::MAX, u64::MAX, 1 << 63, (1 << 63) - 1][choice],
        _ => random.word(),
    };
    let limbs: Vec<u64> = (0..len).map(|_| limb()).collect();
    Integer::from_limbs(random.below(2) == 0, &limbs)
}

fn for_pairs(longest: usize, mut check: impl FnMut(&Integer, &Integer)) {
    let mut random = Random::new(1);
    for (rounds, limit) in [(4000, 3), (1500, 9), (100, 70), (20, longest as u64)] {
        for _ in 0..rounds {
            let [m, n] = [0; 2].map(|_| random.below(limit) as usize);
            check(&awkward(&mut random, m), &awkward(&mut random, n));
        }
    }
}

#[test]
fn an_integer_takes_two_words() {
    assert_eq!(size_of::<Integer>(), 16);
}

#[test]
fn operators_agree_with_num_bigint() {
    for_pairs(1500, |a, b| {
        let (x, y) = (BigInt::from(a), BigInt::from(b));
        let same =
            |ours: [Integer; 2], theirs: BigInt| assert_eq!(ours, [0; 2].map(|_| Integer::from(&theirs)));
        same([a + b, a.clone() + b], &x + &y);
        same([a - b, a.clone() - b], &x - &y);
        same([a * b, a.clone() * b], &x * &y);
        same([-a, 0 - a], -&x);
        let shift = b.low_word() % 200;
        same([a << shift, a.clone() << shift], &x << shift);
        same([a >> shift, a.clone() >> shift], &x >> shift);
        assert_eq!((a.cmp(b), a.bits(), a.to_i128()), (x.cmp(&y), x.bits(), x.to_i128()));
        assert_eq!((Some(a.to_f64()), u128::try_from(a).ok()), (x.to_f64(), x.to_u128()));
        if !b.is_zero() {
            same([a / b, a.clone() / b], &x / &y);
            same([a % b, a.clone() % b], &x % &y);
            assert_eq!(a.div_euclid(b) * b + a.rem_euclid(b), *a);
            let (a, b) = (a.abs(), b.abs());
            assert_eq!((&a * &b + &b - 1).div_rem_truncated(&b), (a.clone(), &b - 1));
            let ones = (Integer::ONE << (64 * a.limbs().len() as u64)) - 1;
            assert_eq!((&ones * &b + &b - 1) / &b, ones);
        }
    });
}

#[test]
fn sums_of_products_agree_with_the_operators() {
    let mut random = Random::new(2);
    for limit in [2, 3, 6, 40].repeat(100) {
        let mut draw = |_| {
            let len = random.below(limit) as usize;
            awkward(&mut random, len)
        };
        let (a, b): (Vec<_>, Vec<_>) = ((0..9).map(&mut draw).collect(), (0..9).map(&mut draw).collect());
        let expected: Integer = a.iter().zip(&b).map(|(x, y)| x * y).sum();
        assert_eq!(Integers.dot(&a, &b), expected);
        let mut sum = Integer::ZERO;
        a.iter().zip(&b).for_each(|(x, y)| sum.add_product(x, y));
        assert_eq!(sum, expected);
        a.iter().zip(&b).for_each(|(x, y)| sum.sub_product(x, y));
        assert_eq!(sum, Integer::ZERO);
    }
}

#[test]
fn decimal_text_is_exact_and_strict() {
    let check = |n: &Integer| {
        assert_eq!(n.to_string(), BigInt::from(n).to_string());
        assert_eq!(n.to_string().parse().as_ref(), Ok(n));
    };
    for_pairs(500, |a, _| check(a));
    for digits in [19, 607, 608, 609, 1216, 1217, 2500] {
        (-1..=1).for_each(|offset| check(&(Integer::from(10).pow(digits) + offset)));
    }
    let long = "1".repeat(50);
    for text in ["", "-", "+-1", " 1", "1_0", "0x1", "1.0", "٣", &format!("{long}_1"), &format!("-+{long}")]
    {
        assert!(text.parse::<Integer>().is_err(), "{text}");
    }
    assert_eq!(format!("+{}7", "0".repeat(700)).parse(), Ok(Integer::from(7)));
    assert_eq!(format!("{:>+22}", Integer::ONE << 64), " +18446744073709551616");
}

#[test]
fn gcds_divide_and_have_small_cofactors() {
    let mut random = Random::new(3);
    for_pairs(200, |a, b| {
        let len = random.below(4) as usize;
        let common = awkward(&mut random, len).abs() + 1;
        let (a, b) = (a * &common, b * &common);
        let [g, s, t] = a.xgcd(&b);
        assert_eq!((&s * &a + &t * &b, a.gcd(&b)), (g.clone(), g.clone()));
        if !a.is_zero() && !b.is_zero() {
            assert!(g.is_positive() && (&a % &g).is_zero() && (&b % &g).is_zero());
            assert!((&s * &g * 2).cmp_abs(&b).is_le());
            let product = a.inverse_mod(&b.abs()).map(|inverse| (inverse * &a - 1) % &b);
            assert_eq!(product, if g.is_one() { Ok(Integer::ZERO) } else { Err(Error::NotInvertible) });
        }
    });
    let (a, b) = (0..9000).fold((Integer::ZERO, Integer::ONE), |(a, b), _| (b.clone(), a + b));
    assert_eq!((a * 91).gcd(&(b * 91)), 91.into());
}

#[test]
fn roots_bracket_and_powers_are_recognised() {
    for_pairs(100, |a, b| {
        let (a, n) = (a.abs(), 1 + b.low_word() % 9);
        let root = a.floor_root(n);
        assert!(root.pow(n) <= a && a < (root + 1).pow(n));
    });
    for base in [Integer::from(2), 6.into(), 1_000_003.into(), (Integer::ONE << 127) - 1] {
        for exponent in [2, 3, 12, 35, 101] {
            let power = base.pow(exponent);
            assert_eq!(power.perfect_power(), Some((base.clone(), exponent)));
            assert_eq!((&power - 1).floor_root(exponent), &base - 1);
            assert_eq!((power * 5).perfect_power(), None);
        }
    }
    assert_eq!(Integer::from(-28).nth_root(3), Ok((-3).into()));
    assert!(Integer::from(-4).isqrt().is_err() && Integer::ONE.nth_root(0).is_err());
    assert!([-4, -1, 0, 1].iter().all(|&n| Integer::from(n).perfect_power().is_none()));
}

#[test]
fn remainders_combine_to_the_planted_values() {
    let mut random = Random::new(4);
    for (count, bits) in [(1, 64), (2, 31), (5, 62), (48, 50), (49, 64), (201, 62)] {
        let primes: Vec<u64> = word_primes(bits).take(count).map(|field| field.modulus()).collect();
        let basis = CrtBasis::new(&primes);
        let half = basis.modulus() >> 1;
        let mut values = vec![Integer::ZERO, (-1).into(), half.clone(), -&half];
        values.extend((0..5).map(|_| random.integer_below(basis.modulus()) - &half));
        let residues: Vec<Vec<u64>> = values.iter().map(|value| basis.reduce(value)).collect();
        assert_eq!(residues.iter().map(|all| basis.combine(all)).collect::<Vec<_>>(), values);
        let general = Integer::chinese_remainder(residues[2].iter().copied().zip(primes));
        assert_eq!(general, Ok((half, basis.modulus().clone())));
    }
    assert_eq!(Integer::chinese_remainder([(-1, 4), (5, 6)]), Ok((11.into(), 12.into())));
    assert!(Integer::chinese_remainder([(0, 4), (1, 6)]).is_err());
    assert!(Integer::chinese_remainder([(0, 0)]).is_err());
}

#[test]
fn fractions_are_reconstructed() {
    let mut random = Random::new(5);
    for bits in [3, 20, 31, 64, 100, 700, 3000].repeat(10) {
        let modulus = Integer::from(1_000_003).pow((2 * bits + 42) / 19 + 1);
        let planted =
            Rational::new(random.bits(bits + 1) - (Integer::ONE << bits), random.bits(bits) + 1).unwrap();
        let residue = planted.numerator() * planted.denominator().inverse_mod(&modulus).unwrap();
        assert_eq!(Rational::reconstruct(&residue, &modulus).as_ref(), Some(&planted));
        let mut many = RationalReconstructor::new(&modulus, 20);
        assert_eq!([1, 3].map(|k| many.reconstruct(&(&residue * k))), [1, 3].map(|k| Some(&planted * k)));
        let (spoiled, modulus) =
            Integer::chinese_remainder([(residue, modulus), (5.into(), 65537.into())]).unwrap();
        assert_eq!(Rational::reconstruct_tolerant(&spoiled, &modulus), Some(planted));
    }
    for (modulus, residue) in (1i64..70).flat_map(|m| (0..m).map(move |r| (m, r))) {
        let is_small = |x: i64| 2 * x * x < modulus;
        let expected = (1..9).flat_map(|d| (-8..9).map(move |n| (n, d))).find(|&(n, d): &(i64, i64)| {
            is_small(n)
                && is_small(d)
                && (n - d * residue) % modulus == 0
                && gcd_word(n.unsigned_abs(), d as u64) == 1
        });
        let found = Rational::reconstruct(&residue.into(), &modulus.into());
        assert_eq!(found, expected.map(|(n, d)| Rational::new(n, d).unwrap()));
    }
}

#[test]
fn rationals_read_round_and_convert() {
    let q: Rational = "14/-4".parse().unwrap();
    assert_eq!((q.floor(), q.ceil(), q.to_f64()), ((-4).into(), (-3).into(), -3.5));
    assert_eq!(format!("{:>6}", 1 - &q / 7), "   3/2");
    assert_eq!("1/0".parse::<Rational>(), Err(Error::DivisionByZero));
    assert!("1/2/3".parse::<Rational>().is_err());
    let huge = Integer::from(10).pow(400);
    assert_eq!(Rational::new(&huge + 1, &huge * 3).unwrap().to_f64(), 1.0 / 3.0);
    assert_eq!(Rational::new(1, huge.clone()).unwrap().to_f64(), 0.0);
    assert_eq!(Rational::from(huge).to_f64(), f64::INFINITY);
}
