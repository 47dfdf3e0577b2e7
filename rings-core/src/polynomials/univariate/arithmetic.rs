//! Sums, products, derivatives and values.

use super::Words;
use crate::foundations::collecting::CollectVec;
use crate::{Result, Ring};

/// Drops leading zeros.
pub(crate) fn trim<R: Ring>(ring: &R, f: &mut Vec<R::Elem>) {
    f.truncate(f.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1));
}

pub(crate) fn trimmed<R: Ring>(ring: &R, mut f: Vec<R::Elem>) -> Vec<R::Elem> {
    trim(ring, &mut f);
    f
}

/// Adds as much of `terms` as `sums` has room for.
pub(crate) fn add_into<R: Ring>(ring: &R, sums: &mut [R::Elem], terms: &[R::Elem]) {
    let len = sums.len().min(terms.len());
    match Words::of(ring) {
        Some(words) => words.modulus.add_all(words.view_mut(&mut sums[..len]), words.view(&terms[..len])),
        None => sums.iter_mut().zip(terms).for_each(|(sum, term)| ring.add_assign(sum, term)),
    }
}

pub(crate) fn add<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut sum = long.to_vec();
    add_into(ring, &mut sum, short);
    trimmed(ring, sum)
}

pub(crate) fn sub<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let mut difference = Vec::with_capacity(a.len().max(b.len()));
    difference.extend_from_slice(a);
    difference.resize(a.len().max(b.len()), ring.zero());
    difference.iter_mut().zip(b).for_each(|(x, y)| ring.sub_assign(x, y));
    trimmed(ring, difference)
}

pub(crate) fn neg<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<R::Elem> {
    f.iter().map(|c| ring.neg(c)).collect_vec()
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

pub(crate) fn derivative<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<R::Elem> {
    trimmed(
        ring,
        f.iter().enumerate().skip(1).map(|(k, c)| ring.mul(c, &ring.from_i64(k as i64))).collect_vec(),
    )
}

pub(crate) fn evaluate<R: Ring>(ring: &R, f: &[R::Elem], point: &R::Elem) -> R::Elem {
    f.iter().rev().fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, point), c))
}
