//! Division with remainder, and pseudo-division.
//!
//! Short operands divide classically, in `O(n^2)`. Long ones over a finite ring use a [`Reciprocal`], or
//! modulo a word [`by_blocks`], in `O(M(n))`. Elsewhere a reciprocal's coefficients would grow, so the quotient is
//! found by halves, in `O(M(n) log n)`. A divisor of `t` terms takes `O(t n)`.

use super::block_division::by_blocks;
use super::{Reciprocal, Words, mul_range, trimmed};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::numbers::ring::generic::powers;
use crate::{Error, Result, Ring, Zp64};

/// The thresholds apply to the shorter of the quotient and the divisor.
const DOTS_FROM: usize = 8;
const HALVES_FROM: usize = 64;
const WORD_RECIPROCAL_FROM: usize = 200;
const RECIPROCAL_FROM: usize = 1000;
const BLOCKS_FROM: usize = 8200;

/// A divisor with at most one term in this many, and at most so many terms, is applied term by term. It assumes that
/// a division by transforms costs about as many scalar products for each coefficient.
const SPARSE_TERMS: usize = 16;

type Division<E> = (Vec<E>, Vec<E>);

/// Quotient and remainder. Fails unless the leading coefficient of `b` divides at each step.
pub(crate) fn div_rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Division<R::Elem>> {
    let (lead, tail) = b.split_last().ok_or(Error::DivisionByZero)?;
    if a.len() < b.len() {
        return Ok((Vec::new(), a.to_vec()));
    }
    let lead = if ring.is_one(lead) {
        Lead::One
    } else {
        ring.inverse(lead).map_or(Lead::Other(lead), Lead::Inverse)
    };
    let (degree, len) = (tail.len(), a.len() - tail.len());
    if degree >= SPARSE_TERMS {
        let most = (degree / SPARSE_TERMS).min(SPARSE_TERMS);
        let terms: Vec<_> =
            tail.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)).take(most + 1).collect();
        if terms.len() <= most {
            return by_terms(ring, a.to_vec(), degree, &terms, &lead);
        }
    }
    let threshold = if Words::of(ring).is_some() { WORD_RECIPROCAL_FROM } else { RECIPROCAL_FROM };
    // A long quotient repays a reciprocal of a shorter divisor.
    let size = if len > 8 * degree { 4 * degree } else { degree.min(len) };
    if size >= threshold && !matches!(lead, Lead::Other(_)) && ring.is_finite() {
        if let Some(words) = Words::of(ring)
            && degree.min(len) >= BLOCKS_FROM.max(degree.max(len) / 3)
            && words.modulus.prefers_transforms(size)
        {
            let residues = Zp64::unchecked(words.modulus.get(), false);
            let (quotient, rest) = by_blocks(&residues, words.view(a), words.view(b))?;
            return Ok((words.adopt(quotient), words.adopt(rest)));
        }
        // Two steps with half the precision cost less than one.
        let step = if 2 * len < degree { len } else { degree.min(len.div_ceil(2)) };
        return Ok(Reciprocal::new(ring, b, step)?.div_rem(ring, a));
    }
    let mut rest = a.to_vec();
    by_halves(ring, &mut rest, tail, &lead)?;
    let quotient = rest.split_off(degree);
    Ok((quotient, trimmed(ring, rest)))
}

/// The remainder of [`div_rem`].
pub(crate) fn rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    Ok(div_rem(ring, a, b)?.1)
}

pub(crate) fn div_exact<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let (quotient, remainder) = div_rem(ring, a, b)?;
    if remainder.is_empty() { Ok(quotient) } else { Err(Error::InexactDivision) }
}

/// How to divide by the leading coefficient.
enum Lead<'a, E> {
    One,
    Inverse(E),
    Other(&'a E),
}

impl<E> Lead<'_, E> {
    fn divide<R: Ring<Elem = E>>(&self, ring: &R, value: &mut E) -> Result<()> {
        match self {
            Self::One => {}
            Self::Inverse(inverse) => *value = ring.mul(value, inverse),
            Self::Other(lead) => *value = ring.div(value, lead)?,
        }
        Ok(())
    }
}

/// Leaves the remainder in the first `tail.len()` places of `rest`, and the quotient in the others.
fn by_halves<R: Ring>(ring: &R, rest: &mut [R::Elem], tail: &[R::Elem], lead: &Lead<R::Elem>) -> Result<()> {
    let (degree, len) = (tail.len(), rest.len() - tail.len());
    if degree.min(len) < DOTS_FROM {
        return by_rows(ring, rest, tail, lead);
    }
    // Words have vector products even when short, which beat a dot product for each place of the remainder.
    let is_word = Words::of(ring).is_some();
    if degree.min(len) < HALVES_FROM && !(is_word && degree > len) {
        return by_dots(ring, rest, tail, lead);
    }
    if degree <= len {
        by_halves(ring, &mut rest[len / 2..], tail, lead)?;
        return by_halves(ring, &mut rest[..degree + len / 2], tail, lead);
    }
    checkpoint();
    let ignored = degree - len;
    by_halves(ring, &mut rest[ignored..], &tail[ignored..], lead)?;
    let (low, quotient) = rest.split_at_mut(degree);
    let product = ring.convolve(quotient, &tail[..ignored]);
    low.iter_mut().zip(&product).for_each(|(x, y)| ring.sub_assign(x, y));
    Ok(())
}

/// `terms` are those of the divisor below its `degree`, with their powers.
fn by_terms<R: Ring>(
    ring: &R,
    mut rest: Vec<R::Elem>,
    degree: usize,
    terms: &[(usize, &R::Elem)],
    lead: &Lead<R::Elem>,
) -> Result<Division<R::Elem>> {
    for k in (0..rest.len() - degree).rev() {
        if k % 256 == 255 {
            checkpoint();
        }
        if !ring.is_zero(&rest[k + degree]) {
            lead.divide(ring, &mut rest[k + degree])?;
            let factor = ring.neg(&rest[k + degree]);
            terms.iter().for_each(|&(power, c)| ring.add_product(&mut rest[k + power], &factor, c));
        }
    }
    let quotient = rest.split_off(degree);
    Ok((quotient, trimmed(ring, rest)))
}

fn by_rows<R: Ring>(ring: &R, rest: &mut [R::Elem], tail: &[R::Elem], lead: &Lead<R::Elem>) -> Result<()> {
    for k in (0..rest.len() - tail.len()).rev() {
        if k % 64 == 63 {
            checkpoint();
        }
        let (below, top) = rest[k..].split_at_mut(tail.len());
        if !ring.is_zero(&top[0]) {
            lead.divide(ring, &mut top[0])?;
            ring.add_scaled(below, &ring.neg(&top[0]), tail);
        }
    }
    Ok(())
}

/// One dot product, and so one reduction, for each coefficient.
fn by_dots<R: Ring>(ring: &R, rest: &mut [R::Elem], tail: &[R::Elem], lead: &Lead<R::Elem>) -> Result<()> {
    let reversed = tail.iter().rev().cloned().collect_vec();
    let (low, quotient) = rest.split_at_mut(tail.len());
    for k in (0..quotient.len()).rev() {
        if k % 64 == 63 {
            checkpoint();
        }
        let (next, known) = quotient[k..].split_at_mut(1);
        let terms = known.len().min(tail.len());
        ring.sub_assign(&mut next[0], &ring.dot(&known[..terms], &reversed[..terms]));
        lead.divide(ring, &mut next[0])?;
    }
    if Words::of(ring).is_some() {
        let product = mul_range(ring, quotient, tail, 0..tail.len());
        low.iter_mut().zip(&product).for_each(|(x, y)| ring.sub_assign(x, y));
        return Ok(());
    }
    for (k, slot) in low.iter_mut().enumerate() {
        let terms = quotient.len().min(k + 1);
        ring.sub_assign(slot, &ring.dot(&quotient[..terms], &reversed[tail.len() - 1 - k..][..terms]));
    }
    Ok(())
}

/// `(q, r)` with `lc(b)^k * a = q * b + r` and `deg r < deg b`, for `k = max(deg a - deg b + 1, 0)`.
pub(crate) fn pseudo_div_rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Division<R::Elem>> {
    let (lead, tail) = b.split_last().ok_or(Error::DivisionByZero)?;
    if a.len() < b.len() || ring.is_one(lead) {
        return div_rem(ring, a, b);
    }
    let len = a.len() - tail.len();
    let (scales, mut rest) = (powers(ring, lead, len), a.to_vec());
    for k in (0..len).rev() {
        checkpoint();
        // A coefficient receives the factors of the earlier steps only when a step first reaches it.
        rest[k] = ring.mul(&rest[k], &scales[len - 1 - k]);
        let (below, top) = rest[k..].split_at_mut(tail.len());
        ring.scale(below, lead);
        ring.add_scaled(below, &ring.neg(&top[0]), tail);
        top[0] = ring.mul(&top[0], &scales[k]);
    }
    let quotient = rest.split_off(tail.len());
    Ok((trimmed(ring, quotient), trimmed(ring, rest)))
}
