//! Sums, products, classical division, derivatives and values.

use crate::control::checkpoint;
use crate::{Error, Result, Ring};

/// Drops leading zeros.
pub(crate) fn trim<R: Ring>(ring: &R, f: &mut Vec<R::Elem>) {
    f.truncate(f.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1));
}

pub(crate) fn trimmed<R: Ring>(ring: &R, mut f: Vec<R::Elem>) -> Vec<R::Elem> {
    trim(ring, &mut f);
    f
}

fn combine<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    update: impl Fn(&mut R::Elem, &R::Elem),
) -> Vec<R::Elem> {
    let mut result = Vec::with_capacity(a.len().max(b.len()));
    result.extend_from_slice(a);
    result.resize(a.len().max(b.len()), ring.zero());
    result.iter_mut().zip(b).for_each(|(x, y)| update(x, y));
    trimmed(ring, result)
}

pub(crate) fn add<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    combine(ring, a, b, |x, y| ring.add_assign(x, y))
}

pub(crate) fn sub<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    combine(ring, a, b, |x, y| ring.sub_assign(x, y))
}

pub(crate) fn neg<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<R::Elem> {
    f.iter().map(|c| ring.neg(c)).collect()
}

pub(crate) fn mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    trimmed(ring, ring.convolve(a, b))
}

pub(crate) fn scaled<R: Ring>(ring: &R, mut f: Vec<R::Elem>, factor: &R::Elem) -> Vec<R::Elem> {
    ring.scale(&mut f, factor);
    trimmed(ring, f)
}

/// `f` divided by its leading coefficient, which must be a unit. Zero stays zero.
pub(crate) fn monic<R: Ring>(ring: &R, f: Vec<R::Elem>) -> Result<Vec<R::Elem>> {
    match f.last() {
        Some(lead) if !ring.is_one(lead) => ring.inverse(lead).map(|inverse| scaled(ring, f, &inverse)),
        _ => Ok(f),
    }
}

/// Quotient and remainder. Fails unless the leading coefficient of `b` divides at each step.
pub(crate) fn div_rem<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<(Vec<R::Elem>, Vec<R::Elem>)> {
    let (lead, tail) = b.split_last().ok_or(Error::DivisionByZero)?;
    if a.len() < b.len() {
        return Ok((Vec::new(), a.to_vec()));
    }
    let inverse = ring.inverse(lead).ok();
    let mut rest = a.to_vec();
    for k in (0..=a.len() - b.len()).rev() {
        if k % 64 == 63 {
            checkpoint();
        }
        let (below, top) = rest[k..].split_at_mut(tail.len());
        if ring.is_zero(&top[0]) {
            continue;
        }
        top[0] = match &inverse {
            Some(inverse) => ring.mul(&top[0], inverse),
            None => ring.div(&top[0], lead)?,
        };
        ring.add_scaled(below, &ring.neg(&top[0]), tail);
    }
    let quotient = rest.split_off(tail.len());
    Ok((quotient, trimmed(ring, rest)))
}

pub(crate) fn div_exact<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let (quotient, remainder) = div_rem(ring, a, b)?;
    if remainder.is_empty() { Ok(quotient) } else { Err(Error::InexactDivision) }
}

pub(crate) fn derivative<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<R::Elem> {
    trimmed(ring, f.iter().enumerate().skip(1).map(|(k, c)| ring.mul(c, &ring.from_i64(k as i64))).collect())
}

pub(crate) fn evaluate<R: Ring>(ring: &R, f: &[R::Elem], point: &R::Elem) -> R::Elem {
    f.iter().rev().fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, point), c))
}
