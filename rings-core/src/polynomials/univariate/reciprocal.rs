//! Power-series inverses by Newton's iteration, and division by a precomputed reciprocal, both in `O(M(n))`.
//!
//! Products wrap around wherever the overlapping part is known (Hanrot, Quercia and Zimmermann, "The middle
//! product algorithm I", 2004).

use super::{Operand, Products, neg, trimmed};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::{Error, Result, Ring};

const NEWTON_FROM: usize = 32;

/// `1 / f` modulo `x^len`. The constant term must be a unit.
pub(crate) fn series_inverse<R: Ring>(ring: &R, f: &[R::Elem], len: usize) -> Result<Vec<R::Elem>> {
    let inverse = ring.inverse(f.first().ok_or(Error::DivisionByZero)?)?;
    Ok(trimmed(ring, lift(ring, f, inverse, len)))
}

/// The first `len` coefficients of `1 / f`, from the first.
fn lift<R: Ring>(ring: &R, f: &[R::Elem], first: R::Elem, len: usize) -> Vec<R::Elem> {
    let f = &f[..f.len().min(len)];
    if len < NEWTON_FROM || f.len() < NEWTON_FROM / 2 {
        let (reversed, factor) = (f.iter().skip(1).rev().cloned().collect_vec(), ring.neg(&first));
        let mut g = vec![first; len];
        for k in 1..len {
            if k % 256 == 0 {
                checkpoint();
            }
            let terms = k.min(reversed.len());
            g[k] = ring.mul(&ring.dot(&g[k - terms..k], &reversed[reversed.len() - terms..]), &factor);
        }
        return g;
    }
    let half = len.div_ceil(2);
    let mut g = lift(ring, f, first, half);
    checkpoint();
    let products = Products::new(ring, half, Products::wrapping_len(len + half, len), half);
    let known = products.prepare(ring, &g[..]);
    let error = products.mul(ring, &products.prepare(ring, f), &known, half..len);
    let correction = products.mul(ring, &products.prepare(ring, error), &known, 0..len - half);
    g.extend(correction.iter().map(|c| ring.neg(c)));
    g
}

/// `x^(deg b + len - 1)` divided by `b`: `len` coefficients.
pub(super) fn leading_reciprocal<R: Ring>(ring: &R, b: &[R::Elem], len: usize) -> Result<Vec<R::Elem>> {
    let reversed = b.iter().rev().take(len).cloned().collect_vec();
    let mut reciprocal = lift(ring, &reversed, ring.inverse(&reversed[0])?, len);
    reciprocal.reverse();
    Ok(reciprocal)
}

/// A divisor prepared to give `step` coefficients of a quotient for two products.
pub(super) struct Reciprocal<E: Clone + 'static> {
    pub(super) degree: usize,
    step: usize,
    /// For quotients.
    pub(super) long: Products,
    /// For remainders, which may wrap around.
    pub(super) short: Products,
    pub(super) reciprocal: Operand<'static, E>,
    pub(super) negated: Operand<'static, E>,
}

impl<E: Clone> Reciprocal<E> {
    /// The leading coefficient of `b` must be a unit, and `step` from 1 to its degree.
    pub(super) fn new<R: Ring<Elem = E>>(ring: &R, b: &[E], step: usize) -> Result<Self> {
        let degree = b.len() - 1;
        let wrapped = Products::wrapping_len(degree + step, degree);
        // A product with a sum of two multipliers adds up three products.
        let products = Products::new(ring, step, wrapped.max(2 * step - 1), 3 * step);
        let (long, short) = (products.shortened(2 * step - 1), products.shortened(wrapped));
        let reciprocal = long.prepare(ring, leading_reciprocal(ring, b, step)?);
        Ok(Self { degree, step, reciprocal, negated: short.prepare(ring, neg(ring, b)), long, short })
    }

    /// Quotient and remainder, not trimmed, of more than `degree` and at most `degree + step` coefficients.
    fn divide_once<R: Ring<Elem = E>>(&self, ring: &R, a: &[E]) -> (Vec<E>, Vec<E>) {
        let (top, first) = (&a[self.degree..], self.step - 1);
        let quotient =
            self.long.mul(ring, &self.long.prepare(ring, top), &self.reciprocal, first..first + top.len());
        let mut rest =
            self.short.mul(ring, &self.short.prepare(ring, &quotient[..]), &self.negated, 0..self.degree);
        self.short.add_wrapped(ring, &mut rest, a);
        (quotient, rest)
    }

    /// Quotient and remainder of more than `degree` coefficients.
    pub(super) fn div_rem<R: Ring<Elem = E>>(&self, ring: &R, a: &[E]) -> (Vec<E>, Vec<E>) {
        let len = a.len() - self.degree;
        let (lower, top) = a.split_at((len - 1) / self.step * self.step);
        let (mut quotient, mut rest) = self.divide_once(ring, top);
        if !lower.is_empty() {
            quotient.reverse();
            for piece in lower.rchunks(self.step) {
                checkpoint();
                let digits;
                (digits, rest) = self.divide_once(ring, &[piece, &rest].concat());
                quotient.extend(digits.into_iter().rev());
            }
            quotient.reverse();
        }
        (quotient, trimmed(ring, rest))
    }
}
