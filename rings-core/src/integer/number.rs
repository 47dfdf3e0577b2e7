//! The [`Integer`] type: representation, conversions and queries.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Signed, ToPrimitive};
use smallvec::SmallVec;

use crate::{Error, Integers, Ring};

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

/// `Big` never holds a value that fits `Small`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}

use Repr::{Big, Small};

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
            Big(n) => n.bits(),
        }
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
            Big(n) => n.to_i128(),
        }
    }

    /// The nearest float; infinite beyond their range.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n) => *n as f64,
            Big(n) => n.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// The binary logarithm of the absolute value, and 0 for zero.
    pub(crate) fn log2(&self) -> f64 {
        match self.bits().saturating_sub(512) {
            0 => self.to_f64().abs().max(1.0).log2(),
            excess => (self >> excess).log2() + excess as f64,
        }
    }

    /// The words of the absolute value, least significant first; none for zero.
    #[inline]
    pub(crate) fn limb_iter(&self) -> impl DoubleEndedIterator<Item = u64> {
        let (small, big) = match &self.0 {
            Small(n) => ((*n != 0).then_some(n.unsigned_abs()), None),
            Big(n) => (None, Some(n.iter_u64_digits())),
        };
        small.into_iter().chain(big.into_iter().flatten())
    }

    /// [`limb_iter`](Self::limb_iter), collected.
    pub(crate) fn limbs(&self) -> SmallVec<[u64; 4]> {
        self.limb_iter().collect()
    }

    /// The integer with this sign and these words, least significant first.
    pub(crate) fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let used = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        let magnitude = match limbs[..used] {
            [] => return Self::ZERO,
            [low] => return Self::from(if negative { -i128::from(low) } else { low.into() }),
            [low, high] => BigUint::from(u128::from(high) << 64 | u128::from(low)),
            _ => {
                let halves = limbs[..used].iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
                BigUint::from_slice(&halves.collect::<SmallVec<[u32; 64]>>())
            }
        };
        Self(Big(Box::new(BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude))))
    }

    pub(super) fn as_big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned((*n).into()),
            Big(n) => Cow::Borrowed(n),
        }
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! from_machine_integers {
    ($($machine:ty)*) => {$(
        impl From<$machine> for Integer {
            #[inline]
            fn from(n: $machine) -> Self {
                i64::try_from(n).map_or_else(|_| Self(Big(Box::new(n.into()))), |small| Self(Small(small)))
            }
        }
    )*};
}
from_machine_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Self {
        n.to_i64().map_or_else(|| Self(Big(Box::new(n))), |small| Self(Small(small)))
    }
}

impl From<BigUint> for Integer {
    fn from(n: BigUint) -> Self {
        BigInt::from(n).into()
    }
}

impl From<Integer> for BigInt {
    fn from(n: Integer) -> Self {
        match n.0 {
            Small(n) => n.into(),
            Big(n) => *n,
        }
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Small(_)) => a.sign().cmp(&Sign::NoSign),
            (Small(_), Big(b)) => Sign::NoSign.cmp(&b.sign()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(f),
            Big(n) => n.fmt(f),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Integer {
    type Err = Error;

    /// Reads decimal digits with an optional sign.
    fn from_str(text: &str) -> Result<Self, Error> {
        if let Ok(n) = text.parse::<i128>() {
            return Ok(n.into());
        }
        let invalid = |_| Error::InvalidArgument(format!("`{text}` is not an integer"));
        text.parse::<BigInt>().map(Self::from).map_err(invalid)
    }
}
