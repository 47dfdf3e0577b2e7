//! What may stand for an element, and the ways from one ring to another.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use rings_core::fixed::{Adjoined, Fixed, LargeModulus, Modulus, Text, Zn, Zp};
use rings_core::{
    BigResidues, DynRing, Error, Integer, Integers, Rational, Result, Ring, WordResidues, text,
};

use crate::tower::Lifted;
use crate::{Element, HasVariables, Join, RingExt, Var};

/// What may stand for an element of `R`: a number, or an element or variable of `R` or of a ring below it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand for an element of this ring",
    note = "the ring is `{R}`",
    note = "integers, and elements of the ring and of the rings below it, can"
)]
pub trait IntoElement<R: Ring>: Sized {
    /// The datum in `ring`.
    #[doc(hidden)]
    fn value_in(&self, ring: &R) -> Lifted<'_, R>;

    #[doc(hidden)]
    #[inline]
    fn into_value_in(self, ring: &R) -> Result<R::Elem> {
        self.value_in(ring).map(Cow::into_owned)
    }
}

#[diagnostic::do_not_recommend]
impl<R: Join<S, Larger = R>, S: Ring> IntoElement<R> for Element<S> {
    #[inline]
    fn value_in(&self, ring: &R) -> Lifted<'_, R> {
        R::right(ring, self)
    }

    /// Moves the datum if the rings are the same.
    #[inline]
    fn into_value_in(self, ring: &R) -> Result<R::Elem> {
        if let Cow::Owned(lifted) = R::right(ring, &self)? {
            return Ok(lifted);
        }
        let slot: &mut dyn std::any::Any = &mut Some(self.value);
        Ok(slot.downcast_mut().and_then(Option::take).expect("only an element of the same ring is borrowed"))
    }
}

#[diagnostic::do_not_recommend]
impl<R: Join<S, Larger = R>, S: HasVariables> IntoElement<R> for Var<S> {
    fn value_in(&self, ring: &R) -> Lifted<'_, R> {
        self.to_element().into_value_in(ring).map(Cow::Owned)
    }
}

#[diagnostic::do_not_recommend]
impl<R: Ring, T: IntoElement<R>> IntoElement<R> for &T {
    #[inline]
    fn value_in(&self, ring: &R) -> Lifted<'_, R> {
        T::value_in(self, ring)
    }
}

macro_rules! numbers {
    ($($($Number:ty),* => |$ring:ident, $n:ident| $value:expr;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl<R: Ring> IntoElement<R> for $Number {
            #[inline]
            fn value_in(&self, $ring: &R) -> Lifted<'_, R> {
                let $n = self;
                Ok(Cow::Owned($value))
            }
        }
    )*)*};
}

numbers! {
    i8, i16, i32, u8, u16, u32 => |ring, n| ring.from_i64(i64::from(*n));
    i64 => |ring, n| ring.from_i64(*n);
    u64, i128, u128, isize, usize => |ring, n| ring.from_integer(&Integer::from(*n));
    BigInt, BigUint => |ring, n| ring.from_integer(&n.clone().into());
    Integer => |ring, n| ring.from_integer(n);
    Rational => |ring, n| ring.div(&ring.from_integer(n.numerator()), &ring.from_integer(n.denominator()))?;
}

macro_rules! from_integers {
    ($($Number:ty)*) => {$(
        impl<R: Fixed> From<$Number> for Element<R> {
            #[inline]
            fn from(n: $Number) -> Self {
                R::Ring.element(n)
            }
        }
    )*};
}

// One machine type only, so that a literal takes it.
from_integers!(i64 Integer BigInt BigUint);

/// Z, `Zp` and `Zn`, whose elements are integers or stand for them.
#[diagnostic::on_unimplemented(message = "the elements of `{Self}` are not integers or residues")]
pub trait HasIntegers: Ring {
    /// `a`, or its least non-negative representative.
    fn representative(&self, a: &Self::Elem) -> Integer;
}

macro_rules! has_integers {
    ($(impl[$($parameters:tt)*] $Ring:ty => |$ring:pat_param, $a:ident| $value:expr;)*) => {$(
        impl<$($parameters)*> HasIntegers for $Ring {
            #[inline]
            fn representative(&self, $a: &Self::Elem) -> Integer {
                let $ring = self;
                $value
            }
        }
    )*};
}

has_integers! {
    impl[] Integers => |_, a| a.clone();
    impl[const PRIME: bool] WordResidues<PRIME> => |_, a| (*a).into();
    impl[const PRIME: bool] BigResidues<PRIME> => |_, a| a.clone();
    impl[M: Modulus] Zp<M> => |ring, a| ring.least_residue(a);
    impl[M: Modulus] Zn<M> => |ring, a| ring.least_residue(a);
    impl[T: Text, const PRIME: bool] Adjoined<Integers, LargeModulus<T, PRIME>> => |ring, a| ring.least_residue(a);
}

impl<R: HasIntegers> From<Element<R>> for BigInt {
    fn from(a: Element<R>) -> Self {
        a.to_integer().into()
    }
}

impl<R: Ring> Element<R> {
    /// The integer itself, or the least non-negative representative of a residue.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Zp(17): -1).to_integer(), Integer::from(16));
    /// ```
    #[inline]
    pub fn to_integer(&self) -> Integer
    where
        R: HasIntegers,
    {
        self.ring.representative(&self.value)
    }

    /// The same expression read in `ring`: names go to the same names, and residues count as their least
    /// non-negative representatives. A missing name and an impossible division are errors.
    ///
    /// It moves between static and run-time rings, reduces and lifts coefficients, and regroups variables.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let f = poly!(Q[x, y]: x/2 + 7y);
    /// assert_eq!(f.convert(&ring!(Zp(7)[x, y]))?, poly!(Zp(7)[x, y]: 4x));
    /// assert!(f.convert(&ring!(Q[x])).is_err());
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn convert<S: Ring>(&self, ring: &S) -> Result<Element<S>> {
        if R::BUILT_IN && S::BUILT_IN && self.ring.to_dynamic() == ring.to_dynamic() {
            return Ok(ring.wrap(ring.from_value(self.ring.to_value(&self.value))));
        }
        // The place in a text that the caller never saw would only confuse.
        let without_place =
            |error| if let Error::Parse(error) = error { error.cause().clone() } else { error };
        Ok(ring.wrap(text::parse(ring, &self.to_string()).map_err(without_place)?))
    }

    /// The same element of the run-time form of its ring. A ring of your own has none.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x]".parse()?;
    /// assert_eq!(poly!(Z[x]: x + 1).to_dynamic()?, ring.parse("x + 1")?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn to_dynamic(&self) -> Result<Element<DynRing>> {
        if !R::BUILT_IN {
            return Err(Error::Unsupported(format!("{} is not a built-in ring", self.ring)));
        }
        Ok(self.ring.to_dynamic().wrap(self.ring.to_value(&self.value)))
    }
}
