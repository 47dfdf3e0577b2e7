//! Rings built on other rings, and the lifting of elements from below.

use std::borrow::Cow;
use std::fmt::Display;
use std::marker::PhantomData;

use rings_core::fixed::{Adjoined, Construction, Fixed};
use rings_core::{
    Error, Fractions, GcdDomain, Integer, Integers, Multivariate, Rational, Rationals, Result, Ring,
    Univariate, Variables,
};

use crate::Element;

/// A ring that is built on another and receives its elements.
pub trait Tower: Ring {
    /// The ring below.
    type Base: Ring;

    /// The ring below.
    fn below(&self) -> &Self::Base;

    /// The image of an element of the ring below.
    fn embed(&self, value: <Self::Base as Ring>::Elem) -> Self::Elem;
}

macro_rules! built_on_base {
    ($(impl[$($parameters:tt)*] $Ring:ty;)*) => {$(
        impl<$($parameters)*> Tower for $Ring {
            type Base = R;

            #[inline]
            fn below(&self) -> &R {
                self.base()
            }

            #[inline]
            fn embed(&self, value: R::Elem) -> Self::Elem {
                self.constant(value)
            }
        }
    )*};
}

built_on_base! {
    impl[R: Ring, V: Variables] Univariate<R, V>;
    impl[R: Ring, V: Variables] Multivariate<R, V>;
    impl[R: GcdDomain] Fractions<R>;
    impl[R: Fixed, C: Construction<R>] Adjoined<R, C>;
}

impl Tower for Rationals {
    type Base = Integers;

    fn below(&self) -> &Integers {
        &Integers
    }

    fn embed(&self, value: Integer) -> Rational {
        value.into()
    }
}

/// The place of the first thing, in a search that the compiler makes.
pub enum Here {}

/// The place after `P`.
pub struct Next<P>(PhantomData<P>);

/// A ring that is `S` or is built on it, at any depth. The compiler infers `Depth`.
#[diagnostic::on_unimplemented(message = "the ring `{Self}` is not built on `{S}`")]
pub trait Contains<S: Ring, Depth>: Ring {
    /// The image of `a`, unless its run-time ring differs from the one below.
    fn image<'a>(&self, a: &'a Element<S>) -> Result<Cow<'a, Self::Elem>>;
}

impl<R: Ring> Contains<R, Here> for R {
    #[inline]
    fn image<'a>(&self, a: &'a Element<R>) -> Result<Cow<'a, R::Elem>> {
        ensure_same(self, &a.ring)?;
        Ok(Cow::Borrowed(&a.value))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Tower<Base: Contains<S, Depth>>, S: Ring, Depth> Contains<S, Next<Depth>> for T {
    #[inline]
    fn image<'a>(&self, a: &'a Element<S>) -> Result<Cow<'a, T::Elem>> {
        Ok(Cow::Owned(self.embed(self.below().image(a)?.into_owned())))
    }
}

#[inline]
pub(crate) fn ensure_same<R: Ring>(a: &R, b: &R) -> Result<()> {
    #[cold]
    fn mismatch(a: &dyn Display, b: &dyn Display) -> Error {
        Error::RingMismatch(a.to_string(), b.to_string())
    }
    if size_of::<R>() == 0 || a == b { Ok(()) } else { Err(mismatch(a, b)) }
}

/// Two rings whose elements meet in one operation: the same ring, or one up to three levels above the other.
#[diagnostic::on_unimplemented(
    message = "the operands belong to different rings",
    label = "neither ring is built on the other",
    note = "one ring is `{Self}`",
    note = "the other is `{S}`",
    note = "`f.convert(&ring)` reads `f` in another ring, and `ring.lift(&c)` lifts through any number of levels"
)]
pub trait Join<S: Ring>: Ring {
    /// The larger of the two.
    type Larger: Ring;

    #[doc(hidden)]
    fn larger<'a>(a: &'a Self, b: &'a S) -> &'a Self::Larger;

    #[doc(hidden)]
    fn left<'a>(larger: &Self::Larger, a: &'a Element<Self>) -> Lifted<'a, Self::Larger>;

    #[doc(hidden)]
    fn right<'a>(larger: &Self::Larger, b: &'a Element<S>) -> Lifted<'a, Self::Larger>;
}

pub(crate) type Lifted<'a, R> = Result<Cow<'a, <R as Ring>::Elem>>;

#[diagnostic::do_not_recommend]
impl<R: Ring> Join<R> for R {
    type Larger = R;

    #[inline]
    fn larger<'a>(a: &'a R, _: &'a R) -> &'a R {
        a
    }

    #[inline]
    fn left<'a>(_: &R, a: &'a Element<R>) -> Lifted<'a, R> {
        Ok(Cow::Borrowed(&a.value))
    }

    #[inline]
    fn right<'a>(larger: &R, b: &'a Element<R>) -> Lifted<'a, R> {
        Contains::<R, Here>::image(larger, b)
    }
}

/// Joins `R` with each tower on it. One recursive impl would overlap the one above, which generic code needs,
/// so every shape is spelled out: one level for each parameter after the `;`.
macro_rules! join_towers {
    ([$($used:ident)*] $Tower:ty, $Depth:ty;) => {};
    ([$($used:ident)*] $Tower:ty, $Depth:ty; $V:ident $($spare:ident)*) => {
        join_towers!(@join [$($used)* $V] Univariate<$Tower, $V>, Next<$Depth>; $($spare)*);
        join_towers!(@join [$($used)* $V] Multivariate<$Tower, $V>, Next<$Depth>; $($spare)*);
        join_towers!(@join [$($used)* $V] Adjoined<$Tower, $V>, Next<$Depth>; $($spare)*);
        join_towers!(@join [$($used)*] Fractions<$Tower>, Next<$Depth>; $($spare)*);
    };
    (@join [$($used:ident)*] $Tower:ty, $Depth:ty; $($spare:ident)*) => {
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<R: Ring, $($used),*> Join<R> for $Tower
        where
            Self: Contains<R, $Depth>,
        {
            type Larger = Self;

            #[inline]
            fn larger<'a>(a: &'a Self, _: &'a R) -> &'a Self {
                a
            }

            #[inline]
            fn left<'a>(_: &Self, a: &'a Element<Self>) -> Lifted<'a, Self> {
                Ok(Cow::Borrowed(&a.value))
            }

            #[inline]
            fn right<'a>(larger: &Self, b: &'a Element<R>) -> Lifted<'a, Self> {
                larger.image(b)
            }
        }

        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<R: Ring, $($used),*> Join<$Tower> for R
        where
            $Tower: Contains<R, $Depth>,
        {
            type Larger = $Tower;

            #[inline]
            fn larger<'a>(_: &'a R, b: &'a $Tower) -> &'a $Tower {
                b
            }

            #[inline]
            fn left<'a>(larger: &$Tower, a: &'a Element<R>) -> Lifted<'a, $Tower> {
                larger.image(a)
            }

            #[inline]
            fn right<'a>(_: &$Tower, b: &'a Element<$Tower>) -> Lifted<'a, $Tower> {
                Ok(Cow::Borrowed(&b.value))
            }
        }

        join_towers!([$($used)*] $Tower, $Depth; $($spare)*);
    };
}

join_towers!([] R, Here; A B C);
