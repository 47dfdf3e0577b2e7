//! [`Element`]: a value together with its ring.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter::{Product, Sum};
use std::str::FromStr;

use rings_core::fixed::Fixed;
use rings_core::{Error, Integer, Result, Ring};

use crate::{IntoElement, RingExt};

/// An element of the ring `R`, with operators.
///
/// For a static ring it is the bare datum, and `Copy` where that is. Integers and elements of the rings below
/// `R` are lifted. An operator panics if two run-time rings differ, and `/` unless the quotient exists; the
/// `checked_` methods return those errors.
///
/// ```
/// use rings_dsl::prelude::*;
///
/// let [x, y] = ring!(Z[x, y]).vars();
/// let f = (x + y).pow(2) - 1;
/// assert_eq!((&f / (x + y - 1)).to_string(), "x + y + 1");
/// assert!(f.checked_div(x).is_err());
/// ```
// The layout lets slices of static elements be viewed as slices of their values.
#[repr(C)]
pub struct Element<R: Ring> {
    pub(crate) value: R::Elem,
    pub(crate) ring: R,
}

impl<R: Ring> Element<R> {
    /// The ring that holds this element.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x + 1).ring().to_string(), "Z[x]");
    /// ```
    #[inline]
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The plain datum that the methods of [`Ring`] take. [`RingExt::wrap`] is the way back.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x^2 + 1).value().coefficients().len(), 3);
    /// ```
    #[inline]
    pub fn value(&self) -> &R::Elem {
        &self.value
    }

    /// The plain datum, without its ring.
    #[inline]
    pub fn into_value(self) -> R::Elem {
        self.value
    }

    /// Whether this is zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert!(poly!(Zp(17): 17).is_zero());
    /// ```
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.ring.is_zero(&self.value)
    }

    /// Whether this is one.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert!(poly!(Zp(17): 2^8).is_one());
    /// ```
    #[inline]
    pub fn is_one(&self) -> bool {
        self.ring.is_one(&self.value)
    }

    /// This element as LaTeX for math mode.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x^2 + 1).latex(), "x^{2} + 1");
    /// ```
    pub fn latex(&self) -> String {
        rings_core::text::latex(&self.ring, &self.value)
    }

    /// Whether this is invertible.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert!(poly!(Z[x]: -1).is_unit() && !poly!(Z[x]: 2).is_unit());
    /// ```
    pub fn is_unit(&self) -> bool {
        self.ring.is_unit(&self.value)
    }

    /// `self^exponent`, with `0^0 = 1`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x + 1).pow(2), poly!(Z[x]: x^2 + 2x + 1));
    /// ```
    ///
    /// # Panics
    /// If a degree or the size passes its limit.
    #[inline]
    pub fn pow(&self, exponent: u64) -> Self {
        self.sibling(self.ring.pow(&self.value, exponent))
    }

    /// `self^exponent` for an exponent of any size, negative if `self` is invertible.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Q: 2/3).checked_pow(-2)?, poly!(Q: 9/4));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn checked_pow(&self, exponent: impl Into<Integer>) -> Result<Self> {
        Ok(self.sibling(self.ring.checked_pow(&self.value, &exponent.into())?))
    }

    /// `1 / self`, if that exists.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Zp(17): 2).inverse()?, 9);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    #[inline]
    pub fn inverse(&self) -> Result<Self> {
        Ok(self.sibling(self.ring.inverse(&self.value)?))
    }

    /// `self + other`, unless their rings differ.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x).checked_add(1)?, poly!(Z[x]: x + 1));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn checked_add(&self, other: impl IntoElement<R>) -> Result<Self> {
        Ok(self.sibling(self.with(other, |ring, a, b| Ok(ring.add(a, b)))?))
    }

    /// `self - other`, unless their rings differ.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x).checked_sub(1)?, poly!(Z[x]: x - 1));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn checked_sub(&self, other: impl IntoElement<R>) -> Result<Self> {
        Ok(self.sibling(self.with(other, |ring, a, b| Ok(ring.sub(a, b)))?))
    }

    /// `self * other`, unless their rings differ or the product passes a limit.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let f = poly!(Z[x, y]: x^(2^31));
    /// assert_eq!(f.checked_mul(&f), Err(rings_dsl::Error::ExponentOverflow));
    /// ```
    pub fn checked_mul(&self, other: impl IntoElement<R>) -> Result<Self> {
        Ok(self.sibling(self.with(other, R::checked_mul)?))
    }

    /// The exact quotient `self / other`, if there is one.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: 4x).checked_div(2)?, poly!(Z[x]: 2x));
    /// assert!(poly!(Z[x]: 4x).checked_div(3).is_err());
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn checked_div(&self, other: impl IntoElement<R>) -> Result<Self> {
        Ok(self.sibling(self.with(other, R::div)?))
    }

    /// The normal associate: monic over a field, with a positive leading coefficient over Z.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: 4 - 2x).normalize(), poly!(Z[x]: 2x - 4));
    /// ```
    pub fn normalize(&self) -> Self {
        self.sibling(self.ring.normalize(&self.value))
    }

    /// Another element of the same ring.
    #[inline]
    pub(crate) fn sibling(&self, value: R::Elem) -> Self {
        self.ring.wrap(value)
    }

    /// Applies a method of the ring to `self` and `other`.
    #[inline]
    pub(crate) fn with<T>(
        &self,
        other: impl IntoElement<R>,
        method: impl FnOnce(&R, &R::Elem, &R::Elem) -> Result<T>,
    ) -> Result<T> {
        method(&self.ring, &self.value, &*other.value_in(&self.ring)?)
    }
}

impl<R: Fixed> Element<R> {
    /// `0`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(Element::<ring!(Q)>::zero(), 0);
    /// ```
    #[inline]
    pub fn zero() -> Self {
        R::Ring.wrap(R::Ring.zero())
    }

    /// `1`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(Element::<ring!(Q)>::one(), 1);
    /// ```
    #[inline]
    pub fn one() -> Self {
        R::Ring.wrap(R::Ring.one())
    }
}

impl<R: Ring> Clone for Element<R> {
    #[inline]
    fn clone(&self) -> Self {
        self.sibling(self.value.clone())
    }
}

impl<R: Ring<Elem: Copy> + Copy> Copy for Element<R> {}

/// Elements of different run-time rings are unequal.
impl<R: Ring> PartialEq for Element<R> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.value == other.value
    }
}

impl<R: Ring> Eq for Element<R> {}

impl<R: Ring> PartialEq<i64> for Element<R> {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        self.value == self.ring.from_i64(*other)
    }
}

impl<R: Ring> Hash for Element<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

/// Text that reads back as the same element.
impl<R: Ring> fmt::Display for Element<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(width) = f.width() else { return self.ring.write(&self.value, f) };
        let text = self.ring.display(&self.value).to_string();
        // A precision would cut the text short.
        if f.precision().is_some() { write!(f, "{text:width$}") } else { f.pad(&text) }
    }
}

/// The element and its ring, as `x + 1 in Z[x]`.
impl<R: Ring> fmt::Debug for Element<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.ring)
    }
}

impl<R: Fixed> FromStr for Element<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        R::Ring.parse(text)
    }
}

impl<R: Fixed> Default for Element<R> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<R: Fixed> num_traits::Zero for Element<R> {
    #[inline]
    fn zero() -> Self {
        Self::zero()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl<R: Fixed> num_traits::One for Element<R> {
    #[inline]
    fn one() -> Self {
        Self::one()
    }
}

/// For a run-time ring, which an empty sum could not tell, see [`RingExt::sum_of`].
impl<R: Fixed, T: IntoElement<R>> Sum<T> for Element<R> {
    #[inline]
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        R::Ring.sum_of(terms)
    }
}

/// For a run-time ring, which an empty product could not tell, see [`RingExt::product_of`].
impl<R: Fixed, T: IntoElement<R>> Product<T> for Element<R> {
    #[inline]
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        R::Ring.product_of(factors)
    }
}
