//! The cyclotomic factors of a monic polynomial that is its own reverse up to sign.
//!
//! These split into many factors modulo every prime, so they are taken out first. Each possible order is tried
//! at a root of unity modulo a prime, and one division confirms all that pass.

use super::{Poly, inflate};
use crate::algorithms::gcd::univariate_integer::divide;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::numbers::modular::Modulus;
use crate::numbers::primes::{factor_word, is_prime_word};
use crate::numbers::ring::generic::fold_balanced;
use crate::{Integer, Integers, Ring};

/// Below this degree the general method is as quick.
const TRIED_FROM_DEGREE: usize = 12;

/// Some or all cyclotomic factors of the square-free `f`, and their cofactor.
pub(super) fn split(f: Poly) -> (Vec<Poly>, Poly) {
    let degree = f.len() - 1;
    let is_reciprocal = || f[degree].is_one() && f.iter().zip(f.iter().rev()).all(|(a, b)| a * &f[0] == *b);
    if degree < TRIED_FROM_DEGREE || !is_reciprocal() {
        return (Vec::new(), f);
    }
    let terms: Vec<(u64, &Integer)> = (0..).zip(&f).filter(|(_, c)| !c.is_zero()).collect_vec();
    if let [(_, constant), _] = terms[..] {
        let n = degree as u64;
        let divides = |order: &u64| {
            (2 * n).is_multiple_of(*order) && n.is_multiple_of(*order) == constant.is_negative()
        };
        return ((1..=2 * n).filter(divides).map(cyclotomic).collect_vec(), vec![Integer::ONE]);
    }
    let (mut factors, mut remaining) = (Vec::new(), degree as u64);
    // The ratio of an order to its totient stays below 7 up to 10^14.
    for order in 1.. {
        if order > 7 * remaining {
            break;
        }
        checkpoint();
        let primes: Vec<u64> = factor_word(order).into_iter().map(|(p, _)| p).collect_vec();
        let totient = primes.iter().fold(order, |count, p| count / p * (p - 1));
        if totient <= remaining && vanishes_at_order(&terms, order, &primes) {
            factors.push(cyclotomic(order));
            remaining -= totient;
        }
    }
    let product = fold_balanced(factors.iter().cloned(), |a, b| Integers.convolve(&a, &b));
    match product.and_then(|product| divide(&f, &product)) {
        Some(rest) => (factors, rest),
        None => (Vec::new(), f),
    }
}

/// Whether the sum of `terms` vanishes at a root of unity of this order, modulo some large prime.
fn vanishes_at_order(terms: &[(u64, &Integer)], order: u64, primes: &[u64]) -> bool {
    let p = ((1 << 31) / order..)
        .map(|k| k * order + 1)
        .find(|&p| is_prime_word(p))
        .expect("Dirichlet's theorem");
    let field = Modulus::new(p);
    let is_primitive = |root: &u64| primes.iter().all(|q| field.pow(*root, order / q) != 1);
    let root = (2..p).map(|a| field.pow(a, (p - 1) / order)).find(is_primitive).expect("a cyclic group");
    let (mut sum, mut power, mut exponent) = (0, 1, 0);
    for &(k, c) in terms {
        power = field.mul(power, if k == exponent + 1 { root } else { field.pow(root, k - exponent) });
        (sum, exponent) = (field.add(sum, field.mul(power, field.reduce_integer(c))), k);
    }
    sum == 0
}

/// The cyclotomic polynomial, from the power series of the product of `(1 - x^d)^moebius(radical / d)`.
pub(super) fn cyclotomic(order: u64) -> Poly {
    if order == 1 {
        return vec![(-1).into(), Integer::ONE];
    }
    let primes: Vec<usize> = factor_word(order).into_iter().map(|(p, _)| p as usize).collect_vec();
    let mut series = vec![Integer::ZERO; primes.iter().map(|p| p - 1).product::<usize>() + 1];
    series[0] = Integer::ONE;
    for left_out in 0..1u32 << primes.len() {
        checkpoint();
        let d: usize = (0..primes.len()).filter(|k| left_out >> k & 1 == 0).map(|k| primes[k]).product();
        if left_out.count_ones().is_multiple_of(2) {
            (d..series.len()).rev().for_each(|k| series[k] = &series[k] - &series[k - d]);
        } else {
            (d..series.len()).for_each(|k| series[k] = &series[k] + &series[k - d]);
        }
    }
    inflate(series, order as usize / primes.iter().product::<usize>())
}
