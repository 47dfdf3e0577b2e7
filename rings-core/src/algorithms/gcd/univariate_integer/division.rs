//! Exact division in `Z[x]` that fails early.
//!
//! A short divisor or quotient is handled classically. Otherwise the quotient is combined from its modular
//! images and proved by one product, in time nearly linear in the degree.

use super::{SPARE_BITS, content, height_bits, images};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::polynomials::univariate;
use crate::{Error, Integer, Integers, Ring, Zp64};

/// The number of terms of both divisor and quotient from which the modular method is used.
const MODULAR_FROM: usize = 32;

/// `a / b`, if `b` is not zero and divides `a`.
pub(crate) fn divide(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    let lead = b.last()?;
    if a.len() < b.len() {
        return a.is_empty().then(Vec::new);
    }
    let divides = |d: &Integer, n: &Integer| if d.is_zero() { n.is_zero() } else { (n % d).is_zero() };
    let at_one = |f: &[Integer]| f.iter().fold(Integer::ZERO, |sum, c| sum + c);
    if !divides(lead, &a[a.len() - 1]) || !divides(&b[0], &a[0]) || !divides(&at_one(b), &at_one(a)) {
        return None;
    }
    let terms: Vec<(usize, &Integer)> =
        b.iter().rev().enumerate().skip(1).filter(|(_, c)| !c.is_zero()).collect_vec();
    if terms.len().min(a.len() - b.len()) < MODULAR_FROM {
        return classical(a, b, &terms);
    }
    divides(&content(b), &content(a)).then(|| modular(a, b))?
}

/// `terms` are those of `b` below the leading one, with their distances from it.
fn classical(a: &[Integer], b: &[Integer], terms: &[(usize, &Integer)]) -> Option<Vec<Integer>> {
    let len = a.len() - b.len() + 1;
    // Mignotte's bound stops the growth of a false quotient.
    let most_bits = height_bits(a) + len as u64 + u64::from(a.len().ilog2());
    let mut quotient: Vec<Integer> = Vec::with_capacity(len);
    for (k, c) in a.iter().rev().enumerate() {
        if k % 32 == 31 {
            checkpoint();
        }
        let first = terms.partition_point(|&(distance, _)| distance + len <= k);
        let known = terms[first..].iter().take_while(|&&(distance, _)| distance <= k);
        let excess = Integer::sum_of_products(known.map(|&(distance, d)| (d, &quotient[k - distance]))) - c;
        if k < len {
            let (negated, rest) = excess.div_rem_truncated(&b[b.len() - 1]);
            if !rest.is_zero() || negated.bits() > most_bits {
                return None;
            }
            quotient.push(-negated);
        } else if !excess.is_zero() {
            return None;
        }
    }
    quotient.reverse();
    Some(quotient)
}

/// The content of `b` divides that of `a`. So either the quotient is integral, or the remainder is not zero.
fn modular(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    let likely_bits = height_bits(a).saturating_sub(height_bits(b)) + SPARE_BITS + 2;
    let image = |field: &Zp64, a: &[u64], b: &[u64]| Ok(Some(univariate::div_exact(field, a, b)?.into()));
    let mut driver = images::driver([a, b]);
    loop {
        match images::run_batch(&mut driver, [a, b], &image) {
            Err(Error::InexactDivision) => return None,
            outcome => outcome.or_raise(),
        }
        // The first batch has one prime, which refutes most inexact divisions.
        driver.want_bits(likely_bits);
        if driver.has_wanted_bits()
            && let Some(quotient) = driver.gathered().small_integers(SPARE_BITS)
            && Integers.convolve(&quotient, b) == a
        {
            return Some(quotient);
        }
    }
}
