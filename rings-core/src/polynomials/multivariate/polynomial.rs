//! The data of a sparse polynomial, and what can be read from it without its ring.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::slice::ChunksExact;

use super::{Exponents, Layout};
use crate::{MonomialOrder, Ring};

/// An element of a [`Multivariate`](crate::Multivariate) ring: non-zero terms in descending order.
#[derive(Clone)]
pub struct SparsePoly<C> {
    pub(super) coefficients: Vec<C>,
    /// `layout.words()` words for each term.
    pub(super) monomials: Vec<u64>,
    pub(super) layout: Layout,
}

impl<C> SparsePoly<C> {
    /// The number of terms.
    #[inline]
    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether there are no terms.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable appears. Zero is constant.
    #[inline]
    pub fn is_constant(&self) -> bool {
        self.term_count() <= 1 && self.monomials.iter().all(|&word| word == 0)
    }

    /// The coefficients, leading one first.
    #[inline]
    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    /// The exponents and the coefficient of each term, leading term first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Vec<u32>, &C)> + ExactSizeIterator {
        self.monomials().map(|monomial| self.layout.unpacked(monomial).to_vec()).zip(&self.coefficients)
    }

    /// The coefficient of the largest term; `None` for zero.
    #[inline]
    pub fn leading_coefficient(&self) -> Option<&C> {
        self.coefficients.first()
    }

    /// The exponents of the largest term; `None` for zero.
    pub fn leading_exponents(&self) -> Option<Vec<u32>> {
        self.terms().next().map(|(exponents, _)| exponents)
    }

    /// The total degree; `None` for zero.
    pub fn degree(&self) -> Option<u32> {
        let mut degrees = self.monomials().map(|monomial| self.layout.total_degree(monomial));
        if self.layout.is_graded() { degrees.next() } else { degrees.max() }
    }

    /// The degree in variable number `var`; `None` for zero.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn degree_in(&self, var: usize) -> Option<u32> {
        self.assert_variable(var);
        self.monomials().map(|monomial| self.layout.exponent(monomial, var)).max()
    }

    /// The degree in each variable; all 0 for zero.
    pub fn degrees(&self) -> Vec<u32> {
        self.exponent_ranges().1.to_vec()
    }

    /// Whether all terms have the same total degree.
    pub fn is_homogeneous(&self) -> bool {
        let degree = self.degree();
        self.monomials().rev().all(|monomial| Some(self.layout.total_degree(monomial)) == degree)
    }

    pub(crate) fn zero(layout: Layout) -> Self {
        Self { coefficients: Vec::new(), monomials: Vec::new(), layout }
    }

    pub(crate) fn constant<R: Ring<Elem = C>>(ring: &R, layout: Layout, value: C) -> Self {
        if ring.is_zero(&value) {
            return Self::zero(layout);
        }
        Self { coefficients: vec![value], monomials: vec![0; layout.words()], layout }
    }

    pub(crate) fn term<R: Ring<Elem = C>>(
        ring: &R,
        layout: Layout,
        exponents: &[u32],
        coefficient: C,
    ) -> Self {
        let mut term = Self::constant(ring, layout.holding(layout.room_for(exponents)), coefficient);
        if !term.is_zero() {
            term.layout.pack(exponents, &mut term.monomials);
        }
        term
    }

    /// The monomials must descend strictly and no coefficient be zero.
    pub(crate) fn from_parts(layout: Layout, monomials: Vec<u64>, coefficients: Vec<C>) -> Self {
        debug_assert!(monomials.len() == coefficients.len() * layout.words());
        debug_assert!(monomials.chunks_exact(layout.words()).is_sorted_by(|a, b| a > b));
        Self { coefficients, monomials, layout }
    }

    pub(crate) fn into_coefficients(self) -> Vec<C> {
        self.coefficients
    }

    /// The same monomials with other coefficients, of which zeros are dropped.
    pub(crate) fn with_coefficients<R: Ring>(
        &self,
        ring: &R,
        coefficients: Vec<R::Elem>,
    ) -> SparsePoly<R::Elem> {
        SparsePoly::from_parts(self.layout, self.monomials.clone(), coefficients).without_zeros(ring)
    }

    /// The image under a map of coefficients into `ring`.
    pub(crate) fn map<R: Ring>(&self, ring: &R, convert: impl FnMut(&C) -> R::Elem) -> SparsePoly<R::Elem> {
        self.with_coefficients(ring, self.coefficients.iter().map(convert).collect())
    }

    /// The image under a map that sends no coefficient to zero.
    pub(crate) fn map_nonzero<D>(self, convert: impl FnMut(C) -> D) -> SparsePoly<D> {
        let Self { coefficients, monomials, layout } = self;
        SparsePoly { coefficients: coefficients.into_iter().map(convert).collect(), monomials, layout }
    }

    pub(super) fn without_zeros<R: Ring<Elem = C>>(mut self, ring: &R) -> Self {
        let Some(mut kept) = self.coefficients.iter().position(|c| ring.is_zero(c)) else { return self };
        let words = self.layout.words();
        for index in kept + 1..self.term_count() {
            if !ring.is_zero(&self.coefficients[index]) {
                self.coefficients.swap(kept, index);
                self.monomials.copy_within(index * words..(index + 1) * words, kept * words);
                kept += 1;
            }
        }
        self.coefficients.truncate(kept);
        self.monomials.truncate(kept * words);
        self
    }

    /// Appends a term below all others.
    #[inline]
    pub(crate) fn push(&mut self, monomial: &[u64], coefficient: C) {
        match monomial {
            [word] => self.monomials.push(*word),
            _ => self.monomials.extend_from_slice(monomial),
        }
        self.coefficients.push(coefficient);
    }

    /// Takes terms of the same layout that lie below all others.
    pub(super) fn append_below(&mut self, lower: &mut Self) {
        self.monomials.append(&mut lower.monomials);
        self.coefficients.append(&mut lower.coefficients);
    }

    #[inline]
    pub(crate) fn layout(&self) -> Layout {
        self.layout
    }

    #[inline]
    pub(crate) fn vars(&self) -> usize {
        self.layout.vars()
    }

    #[inline]
    pub(crate) fn order(&self) -> MonomialOrder {
        self.layout.order()
    }

    /// The words of all monomials.
    #[inline]
    pub(crate) fn words(&self) -> &[u64] {
        &self.monomials
    }

    #[inline]
    pub(crate) fn monomials(&self) -> ChunksExact<'_, u64> {
        self.monomials.chunks_exact(self.layout.words())
    }

    #[inline]
    pub(crate) fn monomial(&self, index: usize) -> &[u64] {
        &self.monomials[index * self.layout.words()..][..self.layout.words()]
    }

    pub(crate) fn exponents(&self, index: usize) -> Exponents {
        self.layout.unpacked(self.monomial(index))
    }

    /// Visits each term with its exponents, which the visitor may use as scratch space.
    #[inline]
    pub(crate) fn for_each_term<'a>(&'a self, mut visit: impl FnMut(&mut [u32], &'a C)) {
        let mut buffer = self.layout.zeros();
        let exponents = buffer.as_mut_slice();
        for (monomial, coefficient) in self.monomials().zip(&self.coefficients) {
            self.layout.unpack(monomial, exponents);
            visit(exponents, coefficient);
        }
    }

    /// The least and the greatest exponent of each variable; all 0 for zero.
    pub(crate) fn exponent_ranges(&self) -> (Exponents, Exponents) {
        exponent_ranges(self.layout, &self.monomials)
    }

    /// The largest value in any slot.
    pub(super) fn largest_slot(&self) -> u32 {
        if self.layout.is_graded() || self.is_zero() {
            return self.degree().unwrap_or(0);
        }
        self.layout.slot_ranges(&self.monomials).iter().map(|range| range.1).max().unwrap_or(0)
    }

    /// The words of the monomials in another layout, which must hold them.
    pub(crate) fn words_in(&self, layout: Layout) -> Cow<'_, [u64]> {
        if layout == self.layout {
            (&self.monomials).into()
        } else {
            self.layout.repack(&self.monomials, layout).into()
        }
    }

    /// This polynomial in another layout, which must hold it.
    pub(crate) fn in_layout(&self, layout: Layout) -> Cow<'_, Self>
    where
        C: Clone,
    {
        if layout == self.layout {
            return Cow::Borrowed(self);
        }
        Cow::Owned(Self::from_parts(layout, self.words_in(layout).into_owned(), self.coefficients.clone()))
    }

    #[track_caller]
    pub(super) fn assert_variable(&self, var: usize) {
        assert!(var < self.vars(), "there is no variable number {var} among {}", self.vars());
    }
}

fn exponent_ranges(layout: Layout, monomials: &[u64]) -> (Exponents, Exponents) {
    let mut exponents = layout.zeros();
    let Some(first) = monomials.get(..layout.words()) else { return (exponents.clone(), exponents) };
    if !layout.is_graded() {
        return layout.slot_ranges(monomials).into_iter().rev().unzip();
    }
    let (mut lows, mut highs) = (layout.unpacked(first), layout.unpacked(first));
    for monomial in monomials.chunks_exact(layout.words()) {
        layout.unpack(monomial, &mut exponents);
        for ((low, high), &exponent) in lows.iter_mut().zip(&mut highs).zip(&exponents) {
            (*low, *high) = (exponent.min(*low), exponent.max(*high));
        }
    }
    (lows, highs)
}

impl<C: PartialEq> PartialEq for SparsePoly<C> {
    fn eq(&self, other: &Self) -> bool {
        if (self.vars(), self.order()) != (other.vars(), other.order())
            || self.coefficients != other.coefficients
        {
            return false;
        }
        let layout = self.layout.join(other.layout);
        self.words_in(layout) == other.words_in(layout)
    }
}

impl<C: Eq> Eq for SparsePoly<C> {}

impl<C: Hash> Hash for SparsePoly<C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
        self.for_each_term(|exponents, _| exponents.hash(state));
    }
}

impl<C: fmt::Debug> fmt::Debug for SparsePoly<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.terms()).finish()
    }
}
