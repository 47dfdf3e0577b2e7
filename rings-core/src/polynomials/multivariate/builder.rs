//! Makes a polynomial from terms in any order.

use super::{Layout, SparsePoly};
use crate::Ring;
use crate::foundations::collecting::CollectVec;

/// Collects terms, widening the layout as needed.
pub(crate) struct TermBuilder<C>(SparsePoly<C>);

impl<C: Clone> TermBuilder<C> {
    pub(crate) fn new(layout: Layout) -> Self {
        Self(SparsePoly::zero(layout))
    }

    pub(crate) fn with_capacity(layout: Layout, terms: usize) -> Self {
        let monomials = Vec::with_capacity(terms * layout.words());
        Self(SparsePoly { coefficients: Vec::with_capacity(terms), monomials, layout })
    }

    /// Raises if the total degree overflows.
    pub(crate) fn push(&mut self, exponents: &[u32], coefficient: C) {
        self.widen(self.0.layout.holding(self.0.layout.room_for(exponents)));
        let SparsePoly { coefficients, monomials, layout } = &mut self.0;
        let start = monomials.len();
        monomials.resize(start + layout.words(), 0);
        layout.pack(exponents, &mut monomials[start..]);
        coefficients.push(coefficient);
    }

    pub(crate) fn len(&self) -> usize {
        self.0.term_count()
    }

    /// Keeps the first `count` terms.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.0.coefficients.truncate(count);
        self.0.monomials.truncate(count * self.0.layout.words());
    }

    /// Adds all terms of `f`.
    pub(crate) fn append(&mut self, mut f: SparsePoly<C>) {
        self.widen(self.0.layout.join(f.layout));
        self.0.monomials.extend_from_slice(&f.words_in(self.0.layout));
        self.0.coefficients.append(&mut f.coefficients);
    }

    #[inline]
    fn widen(&mut self, layout: Layout) {
        if layout.words() != self.0.layout.words() {
            self.0.monomials = self.0.layout.repack(&self.0.monomials, layout);
            self.0.layout = layout;
        }
    }

    /// Sorts the terms, adds like ones and drops zeros. Linear if they came sorted, either way.
    pub(crate) fn finish<R: Ring<Elem = C>>(self, ring: &R) -> SparsePoly<C> {
        self.0.sorted(ring)
    }
}

impl<C: Clone> SparsePoly<C> {
    /// Restores the invariants of terms that are in any order.
    pub(super) fn sorted<R: Ring<Elem = C>>(mut self, ring: &R) -> Self {
        if self.monomials().is_sorted_by(|a, b| a < b) {
            self.coefficients.reverse();
            self.monomials.reverse();
            self.monomials.chunks_exact_mut(self.layout.words()).for_each(<[u64]>::reverse);
            return self.without_zeros(ring);
        }
        let Some(order) = descending_order(&self.monomials, self.layout.words()) else {
            return self.without_zeros(ring);
        };
        let mut result = TermBuilder::with_capacity(self.layout, order.len()).0;
        let (zero, mut previous) = (ring.zero(), None::<(u64, usize)>);
        for (leading_word, index) in order {
            let coefficient = std::mem::replace(&mut self.coefficients[index], zero.clone());
            let repeats = previous.replace((leading_word, index)).is_some_and(|(word, before)| {
                word == leading_word
                    && (self.layout.words() == 1 || self.monomial(before) == self.monomial(index))
            });
            match result.coefficients.last_mut() {
                Some(sum) if repeats => ring.add_assign(sum, &coefficient),
                _ if self.layout.words() == 1 => result.push(&[leading_word], coefficient),
                _ => result.push(self.monomial(index), coefficient),
            }
        }
        result.without_zeros(ring)
    }
}

/// The leading word and index of each monomial, largest first; `None` if they already descend strictly.
fn descending_order(monomials: &[u64], words: usize) -> Option<Vec<(u64, usize)>> {
    if monomials.chunks_exact(words).is_sorted_by(|a, b| a > b) {
        return None;
    }
    let mut order: Vec<(u64, usize)> = monomials.iter().step_by(words).copied().zip(0..).collect_vec();
    order.sort_unstable_by_key(|entry| !entry.0);
    if words > 1 {
        let rest = |entry: &(u64, usize)| &monomials[entry.1 * words + 1..(entry.1 + 1) * words];
        for ties in order.chunk_by_mut(|a, b| a.0 == b.0) {
            ties.sort_unstable_by(|a, b| rest(b).cmp(rest(a)));
        }
    }
    Some(order)
}
