//! The [`Integer`] type and its queries.

use std::cmp::Ordering;

use super::limbs::{compare, window};
use super::storage::Repr::{self, Big, Small};
use crate::{Integers, Ring};

/// An integer of any size. Those that fit an `i64` need no allocation.
///
/// `/` and `%` round towards zero, and `>>` towards minus infinity, as for the machine integers.
///
/// ```
/// use rings_core::Integer;
///
/// assert_eq!((Integer::from(2).pow(64) - 1).to_string(), "18446744073709551615");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(pub(super) Repr);

impl Integer {
    /// `0`.
    pub const ZERO: Self = Self(Small(0));
    /// `1`.
    pub const ONE: Self = Self(Small(1));

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is one.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// Whether this is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(n) => *n < 0,
            Big(n) => n.is_negative(),
        }
    }

    /// Whether this is above zero.
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of bits of the absolute value; 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => {
                n.limbs().last().map_or(0, |top| 64 * n.limbs().len() as u64 - u64::from(top.leading_zeros()))
            }
        }
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> Self {
        Self(Small(i64::from(self.is_positive()) - i64::from(self.is_negative())))
    }

    /// Whether 2 divides this.
    #[inline]
    pub fn is_even(&self) -> bool {
        self.low_word() & 1 == 0
    }

    /// The exponent of the largest power of 2 that divides this; `None` for zero.
    pub fn trailing_zeros(&self) -> Option<u64> {
        let limbs = self.limbs();
        let index = limbs.iter().position(|&limb| limb != 0)?;
        Some(64 * index as u64 + u64::from(limbs[index].trailing_zeros()))
    }

    /// The absolute value modulo `2^64`.
    #[inline]
    pub(crate) fn low_word(&self) -> u64 {
        self.limbs().first().copied().unwrap_or(0)
    }

    /// Bit number `index` of the absolute value.
    #[inline]
    pub(crate) fn bit(&self, index: u64) -> bool {
        self.limbs().get((index / 64) as usize).is_some_and(|limb| limb >> (index % 64) & 1 == 1)
    }

    /// Compares the absolute values.
    #[inline]
    pub(crate) fn cmp_abs(&self, other: &Self) -> Ordering {
        compare(&self.limbs(), &other.limbs())
    }

    /// `self^exponent`, with `0^0 = 1`.
    ///
    /// # Panics
    /// If the result passes the size limit.
    pub fn pow(&self, exponent: u64) -> Self {
        Integers.pow(self, exponent)
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Small(n) = self.0 { Some(n) } else { None }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        self.to_i128()?.try_into().ok()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i128(&self) -> Option<i128> {
        match &self.0 {
            Small(n) => Some((*n).into()),
            Big(n) if n.limbs().len() > 2 => None,
            Big(n) if n.is_negative() => 0i128.checked_sub_unsigned(window(n.limbs(), 0)),
            Big(n) => window(n.limbs(), 0).try_into().ok(),
        }
    }

    /// The nearest float; infinite beyond their range.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n) => *n as f64,
            Big(n) => {
                let dropped = self.bits().saturating_sub(128);
                // One sticky bit stands for all the dropped ones, so that ties round correctly.
                let sticky = u128::from(self.trailing_zeros() < Some(dropped));
                let size = (window(n.limbs(), dropped) | sticky) as f64 * 2f64.powi(dropped.min(1024) as i32);
                if n.is_negative() { -size } else { size }
            }
        }
    }

    /// The binary logarithm of the absolute value, and 0 for zero.
    pub(crate) fn log2(&self) -> f64 {
        let dropped = self.bits().saturating_sub(64);
        (window(&self.limbs(), dropped).max(1) as u64 as f64).log2() + dropped as f64
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Small(a), Small(b)) = (&self.0, &other.0) {
            return a.cmp(b);
        }
        match (self.is_negative(), other.is_negative()) {
            (false, false) => self.cmp_abs(other),
            (true, true) => other.cmp_abs(self),
            (mine, theirs) => theirs.cmp(&mine),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
