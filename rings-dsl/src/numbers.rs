//! Order and size in Z and Q, square roots, and the methods of finite fields.

use std::cmp::Ordering;

use rings_core::fixed::support::{catch, or_raise};
use rings_core::{Domain, Error, FiniteField, Integers, Rationals, Result, Ring};

use crate::{Element, RingExt};

macro_rules! ordered {
    ($($Ring:ident)*) => {$(
        impl Element<$Ring> {
            /// The value as a floating-point number, which is infinite if the value is too large.
            ///
            /// ```
            /// # use rings_dsl::prelude::*;
            /// assert_eq!(poly!(Q: -3/4).to_f64(), -0.75);
            /// ```
            #[inline]
            pub fn to_f64(&self) -> f64 {
                self.value.to_f64()
            }

            /// The absolute value. Elements of Z and Q also have `<`, with each other and with `i64`.
            ///
            /// ```
            /// # use rings_dsl::prelude::*;
            /// assert!(poly!(Q: -3/4) < 0 && poly!(Q: -3/4).abs() > poly!(Q: 2/3));
            /// ```
            #[inline]
            pub fn abs(&self) -> Self {
                self.sibling(self.value.abs())
            }
        }

        impl Ord for Element<$Ring> {
            #[inline]
            fn cmp(&self, other: &Self) -> Ordering {
                self.value.cmp(&other.value)
            }
        }

        impl PartialOrd for Element<$Ring> {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialOrd<i64> for Element<$Ring> {
            #[inline]
            fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
                Some(self.value.cmp(&self.ring.from_i64(*other)))
            }
        }
    )*};
}
ordered!(Integers Rationals);

impl Element<Rationals> {
    /// The largest integer that is not above this number.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Q: -7/2).floor(), -4);
    /// ```
    #[inline]
    pub fn floor(&self) -> Element<Integers> {
        Integers.wrap(self.value.floor())
    }

    /// The least integer that is not below this number.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Q: -7/2).ceil(), -3);
    /// ```
    #[inline]
    pub fn ceil(&self) -> Element<Integers> {
        Integers.wrap(self.value.ceil())
    }
}

// The bounds stand on the methods, so that a ring that lacks one is told why.
impl<R: Ring> Element<R> {
    /// An exact square root, or `None` if this is no square. A ring of your own must be a finite field.
    ///
    /// Over Z and Q it is the non-negative root, in a prime field the smaller residue, and for a polynomial the same
    /// holds of its leading coefficient.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Zp(17): 2).sqrt()?, Some(6.into()));
    /// assert_eq!(poly!(Zp(17): 3).sqrt()?, None);
    /// assert_eq!(poly!(Q[x]: x^2 - x + 1/4).sqrt()?, Some(poly!(Q[x]: x - 1/2)));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Option<Self>>
    where
        R: Domain,
    {
        Ok(rings_core::square_root(&self.ring, &self.value)?.map(|root| self.sibling(root)))
    }

    /// `self^p`, for the characteristic `p`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let t = ring!(GF(17, 3)).generator();
    /// assert_eq!(t.frobenius(), t.pow(17));
    /// ```
    ///
    /// # Panics
    /// If a run-time ring is no finite field.
    #[inline]
    #[track_caller]
    pub fn frobenius(&self) -> Self
    where
        R: FiniteField,
    {
        // The type of a static ring has proved it.
        if size_of::<R>() > 0 {
            or_raise(require_finite_field(&self.ring));
        }
        self.sibling(self.ring.frobenius(&self.value))
    }

    /// The element in as many bytes as the field's largest takes, least significant first.
    ///
    /// A residue is its least non-negative representative. In an extension of a field of `q` elements the
    /// coordinates are the digits to the base `q`, with the constant lowest. A field of your own is an error.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(GF(17, 3): t^2 + 2).to_le_bytes()?, u16::to_le_bytes(17 * 17 + 2));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn to_le_bytes(&self) -> Result<Vec<u8>>
    where
        R: FiniteField,
    {
        let twin = self.to_dynamic()?;
        twin.ring.to_le_bytes(&twin.value)
    }

    /// The bytes of [`to_le_bytes`](Self::to_le_bytes), most significant first.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(GF(17, 3): 5).to_be_bytes()?, [0, 5]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn to_be_bytes(&self) -> Result<Vec<u8>>
    where
        R: FiniteField,
    {
        Ok(self.to_le_bytes()?.into_iter().rev().collect())
    }

    /// The inverse of [`to_le_bytes`](Self::to_le_bytes). It refuses any other length, and a number too large, so
    /// that each element has one encoding.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(Element::from_le_bytes(&ring!(Zp(17)), &[16])?, -1);
    /// assert!(Element::from_le_bytes(&ring!(Zp(17)), &[17]).is_err());
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn from_le_bytes(field: &R, bytes: &[u8]) -> Result<Self>
    where
        R: FiniteField,
    {
        let value = field.wrap(field.zero()).to_dynamic()?.ring.from_le_bytes(bytes)?;
        catch(|| field.wrap(field.from_value(value)))
    }

    /// The inverse of [`to_be_bytes`](Self::to_be_bytes), with the same checks.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(Element::from_be_bytes(&ring!(GF(17, 3)), &[0, 17])?, poly!(GF(17, 3): t));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn from_be_bytes(field: &R, bytes: &[u8]) -> Result<Self>
    where
        R: FiniteField,
    {
        Self::from_le_bytes(field, &bytes.iter().rev().copied().collect::<Vec<_>>())
    }
}

fn require_finite_field(ring: &impl Ring) -> Result<()> {
    if ring.is_field() && ring.is_finite() {
        return Ok(());
    }
    Err(Error::Unsupported(format!("this operation needs a finite field, and {ring} is not one")))
}
