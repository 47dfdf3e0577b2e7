//! Parts of products, and sums of products whose factors are transformed once and used often.
//!
//! Long polynomials modulo a word are kept as spectra. All others stay as they are and use the ring's product.

use std::borrow::Cow;
use std::ops::Range;

use smallvec::SmallVec;

use super::{Words, add_into, trimmed};
use crate::Ring;
use crate::foundations::collecting::CollectVec;
use crate::numbers::modular::{Spectrum, Transform};

/// The coefficients in `range` of `a * b`, padded with zeros. Nothing need be trimmed.
pub(crate) fn mul_range<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    range: Range<usize>,
) -> Vec<R::Elem> {
    let (a, b) = (&a[..a.len().min(range.end)], &b[..b.len().min(range.end)]);
    if a.is_empty() || b.is_empty() || range.start >= range.end.min(a.len() + b.len() - 1) {
        return vec![ring.zero(); range.len()];
    }
    let skipped = [b, a].map(|other| (range.start + 1).saturating_sub(other.len()));
    let (a, b, start) = (&a[skipped[0]..], &b[skipped[1]..], range.start - skipped[0] - skipped[1]);
    let end = (start + range.len()).min(a.len() + b.len() - 1);
    let mut part = match Words::of(ring) {
        Some(words) => words.adopt(words.modulus.convolve_range(words.view(a), words.view(b), start..end)),
        None => ring.convolve(a, b).drain(start..end).collect_vec(),
    };
    part.resize(range.len(), ring.zero());
    part
}

/// `a * b` modulo `x^len`. The arguments need not be trimmed.
pub(crate) fn mul_truncated<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], len: usize) -> Vec<R::Elem> {
    trimmed(ring, mul_range(ring, a, b, 0..len.min(a.len() + b.len())))
}

/// A way to multiply, modulo `x^period - 1`.
pub(super) struct Products(Option<Transform>);

/// A factor prepared by [`Products`], which also serves those shortened from it.
pub(crate) enum Operand<'a, E: Clone> {
    Plain(Cow<'a, [E]>),
    Values(Spectrum),
}

impl Products {
    /// For factors of about `factor_len` coefficients, and results of `len`, each a sum of up to `terms` products.
    pub(super) fn new<R: Ring>(ring: &R, factor_len: usize, len: usize, terms: usize) -> Self {
        let words = Words::of(ring).filter(|words| words.modulus.prefers_transforms(factor_len));
        Self(words.map(|words| Transform::new(words.modulus, len, terms)))
    }

    /// For results of no more coefficients than before.
    pub(super) fn shortened(&self, len: usize) -> Self {
        Self(self.0.as_ref().map(|transform| transform.shortened(len)))
    }

    /// The length to ask for if products of `len` coefficients may wrap around at any `period` or more.
    pub(super) fn wrapping_len(len: usize, period: usize) -> usize {
        len.min(period.next_power_of_two())
    }

    pub(super) fn period(&self) -> usize {
        self.0.as_ref().map_or(usize::MAX, Transform::points)
    }

    /// Adds the first coefficients of `f` modulo `x^period - 1` to `sum`.
    pub(super) fn add_wrapped<R: Ring>(&self, ring: &R, sum: &mut [R::Elem], f: &[R::Elem]) {
        f.chunks(self.period()).for_each(|turn| add_into(ring, sum, turn));
    }

    pub(super) fn prepare<'a, R: Ring>(
        &self,
        ring: &R,
        f: impl Into<Cow<'a, [R::Elem]>>,
    ) -> Operand<'a, R::Elem> {
        let mut f = f.into();
        let (Some(words), Some(transform)) = (Words::of(ring), &self.0) else { return Operand::Plain(f) };
        if f.len() > self.period() {
            let mut wrapped = f[..self.period()].to_vec();
            self.add_wrapped(ring, &mut wrapped, &f[self.period()..]);
            f = wrapped.into();
        }
        Operand::Values(transform.forward(words.view(&f)))
    }

    /// `a + b`. Products with it count twice among the terms.
    pub(super) fn add<R: Ring>(
        &self,
        ring: &R,
        a: &Operand<R::Elem>,
        b: &Operand<R::Elem>,
    ) -> Operand<'static, R::Elem> {
        match &self.0 {
            Some(transform) => Operand::Values(transform.add(a.values(), b.values())),
            None => Operand::Plain(super::add(ring, a.plain(), b.plain()).into()),
        }
    }

    /// The coefficients in `range`, not trimmed, of the sum of the products of `pairs`.
    pub(super) fn dot<R: Ring>(
        &self,
        ring: &R,
        pairs: &[[&Operand<R::Elem>; 2]],
        range: Range<usize>,
    ) -> Vec<R::Elem> {
        if let (Some(words), Some(transform)) = (Words::of(ring), &self.0) {
            let spectra: SmallVec<[_; 4]> = pairs.iter().map(|[a, b]| [a.values(), b.values()]).collect();
            return words.adopt(transform.dot(&spectra, range));
        }
        let mut products = pairs.iter().map(|[a, b]| mul_range(ring, a.plain(), b.plain(), range.clone()));
        let mut sum = products.next().unwrap_or_else(|| vec![ring.zero(); range.len()]);
        for product in products {
            add_into(ring, &mut sum, &product);
        }
        sum
    }

    /// The coefficients in `range` of `a * b`.
    pub(super) fn mul<R: Ring>(
        &self,
        ring: &R,
        a: &Operand<R::Elem>,
        b: &Operand<R::Elem>,
        range: Range<usize>,
    ) -> Vec<R::Elem> {
        self.dot(ring, &[[a, b]], range)
    }
}

impl<E: Clone> Operand<'_, E> {
    fn plain(&self) -> &[E] {
        let Self::Plain(f) = self else { unreachable!("the operand was prepared by other products") };
        f
    }

    fn values(&self) -> &Spectrum {
        let Self::Values(spectrum) = self else { unreachable!("the operand was prepared by other products") };
        spectrum
    }
}
