//! What the residue rings ask of a modulus that is known at compile time.

use std::fmt::Debug;
use std::hash::Hash;

use crate::Integer;

/// Shorter slices are not worth the choice of a vector kernel.
pub(super) const VECTORS_FROM: usize = 16;

/// How many products a delayed sum holds at least.
pub(super) const PRODUCTS_IN_SUM: usize = 1024;

pub trait Sealed {}

/// A modulus as a type: [`Mod32`](super::Mod32), [`Mod64`](super::Mod64) or [`ModLimbs`](super::ModLimbs).
///
/// A word holds a residue times a constant unit, reduced: the unit is 1, or the radix in Montgomery's form.
pub trait Modulus: Sealed + 'static {
    /// The storage of a residue.
    type Word: Copy + Eq + Hash + Debug + Send + Sync;

    /// A sum of products whose reduction is delayed.
    #[doc(hidden)]
    type Sum: Copy;

    /// The modulus, if it fits.
    #[doc(hidden)]
    const WORD: Option<u64>;
    #[doc(hidden)]
    const ZERO: Self::Word;
    #[doc(hidden)]
    const ONE: Self::Word;
    #[doc(hidden)]
    const EMPTY_SUM: Self::Sum;

    /// The modulus.
    fn value() -> Integer;

    #[doc(hidden)]
    fn from_u64(n: u64) -> Self::Word;

    /// Takes a number from 0 up to the modulus.
    #[doc(hidden)]
    fn from_reduced(n: &Integer) -> Self::Word;

    /// The low word of the least residue.
    #[doc(hidden)]
    fn to_u64(a: Self::Word) -> u64;

    #[doc(hidden)]
    #[inline]
    fn to_integer(a: Self::Word) -> Integer {
        Self::to_u64(a).into()
    }

    #[doc(hidden)]
    fn add(a: Self::Word, b: Self::Word) -> Self::Word;

    #[doc(hidden)]
    fn sub(a: Self::Word, b: Self::Word) -> Self::Word;

    #[doc(hidden)]
    fn mul(a: Self::Word, b: Self::Word) -> Self::Word;

    #[doc(hidden)]
    fn inverse(a: Self::Word) -> Option<Self::Word>;

    /// Adds `a * b`. A sum holds `PRODUCTS_IN_SUM` of them.
    #[doc(hidden)]
    fn accumulate(sum: &mut Self::Sum, a: Self::Word, b: Self::Word);

    #[doc(hidden)]
    fn reduce(sum: Self::Sum) -> Self::Word;

    #[doc(hidden)]
    #[inline]
    fn from_i64(n: i64) -> Self::Word {
        let magnitude = Self::from_u64(n.unsigned_abs());
        if n < 0 { Self::sub(Self::ZERO, magnitude) } else { magnitude }
    }

    #[doc(hidden)]
    fn dot(a: &[Self::Word], b: &[Self::Word]) -> Self::Word;

    #[doc(hidden)]
    #[inline]
    fn add_scaled(sums: &mut [Self::Word], factor: Self::Word, terms: &[Self::Word]) {
        add_scaled::<Self>(sums, factor, terms);
    }

    #[doc(hidden)]
    #[inline]
    fn scale(values: &mut [Self::Word], factor: Self::Word) {
        scale::<Self>(values, factor);
    }

    #[doc(hidden)]
    #[inline]
    fn mul_pointwise(values: &mut [Self::Word], factors: &[Self::Word]) {
        mul_pointwise::<Self>(values, factors);
    }
}

// The plain loops, which vector kernels inline.

#[inline(always)]
pub(super) fn short_dot<M: Modulus + ?Sized>(a: &[M::Word], b: &[M::Word]) -> M::Word {
    let mut sum = M::EMPTY_SUM;
    for (x, y) in a.iter().zip(b) {
        M::accumulate(&mut sum, *x, *y);
    }
    M::reduce(sum)
}

#[inline(always)]
pub(super) fn add_scaled<M: Modulus + ?Sized>(sums: &mut [M::Word], factor: M::Word, terms: &[M::Word]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum = M::add(*sum, M::mul(factor, *term));
    }
}

#[inline(always)]
pub(super) fn scale<M: Modulus + ?Sized>(values: &mut [M::Word], factor: M::Word) {
    for value in values {
        *value = M::mul(factor, *value);
    }
}

#[inline(always)]
pub(super) fn mul_pointwise<M: Modulus + ?Sized>(values: &mut [M::Word], factors: &[M::Word]) {
    for (value, factor) in values.iter_mut().zip(factors) {
        *value = M::mul(*value, *factor);
    }
}

/// `2^exponent` modulo `n`.
pub(super) const fn power_of_two(exponent: u32, n: u64) -> u64 {
    crate::numbers::modular::Modulus::new(n).pow(2 % n, exponent as u64)
}
