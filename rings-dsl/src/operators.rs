//! `+ - * / %` on owned and borrowed elements, variables and integers.

use std::borrow::Cow;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use rings_core::fixed::support::or_raise;
use rings_core::{EuclideanDomain, Integer, Ring};

use crate::{Element, HasVariables, IntoElement, Join, RingExt, Var};

/// An element or a variable, owned or borrowed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an element of a ring",
    note = "operators take elements, variables, `i64` and `Integer`; `ring.element(n)` takes other integers"
)]
pub trait Operand {
    /// Its ring.
    type Ring: Ring;

    #[doc(hidden)]
    fn as_element(&self) -> Cow<'_, Element<Self::Ring>>;
}

macro_rules! operands {
    ($(impl[$Bound:ident] $Operand:ty => |$a:ident| $element:expr;)*) => {$(
        impl<R: $Bound> Operand for $Operand {
            type Ring = R;

            #[inline]
            fn as_element(&self) -> Cow<'_, Element<R>> {
                let $a = self;
                $element
            }
        }

        impl<R: $Bound> Neg for $Operand {
            type Output = Element<R>;

            #[inline]
            fn neg(self) -> Element<R> {
                let a = self.as_element();
                a.sibling(a.ring.neg(&a.value))
            }
        }

        operator!($Bound, $Operand, Add, add, Ring, Ring::add);
        operator!($Bound, $Operand, Sub, sub, Ring, Ring::sub);
        operator!($Bound, $Operand, Mul, mul, Ring, Ring::mul);
        operator!($Bound, $Operand, Div, div, Ring, quotient);
        operator!($Bound, $Operand, Rem, rem, EuclideanDomain, remainder);
    )*};
}

macro_rules! operator {
    ($Bound:ident, $Left:ty, $Op:ident, $op:ident, $Needs:ident, $apply:path) => {
        impl<R: $Bound + Join<T::Ring, Larger: $Needs>, T: Operand> $Op<T> for $Left {
            type Output = Element<R::Larger>;

            #[inline]
            #[track_caller]
            fn $op(self, other: T) -> Self::Output {
                let (a, b) = (self.as_element(), other.as_element());
                let ring = R::larger(&a.ring, &b.ring);
                ring.wrap($apply(ring, &*or_raise(R::left(ring, &a)), &*or_raise(R::right(ring, &b))))
            }
        }

        // With a second machine type, `(1 + x).pow(2)` would not infer.
        operator!(@number i64, $Bound, $Left, $Op, $op, $Needs, $apply);
        operator!(@number Integer, $Bound, $Left, $Op, $op, $Needs, $apply);
        operator!(@number &Integer, $Bound, $Left, $Op, $op, $Needs, $apply);
    };
    (@number $Number:ty, $Bound:ident, $Operand:ty, $Op:ident, $op:ident, $Needs:ident, $apply:path) => {
        impl<R: $Bound + $Needs> $Op<$Number> for $Operand {
            type Output = Element<R>;

            #[inline]
            #[track_caller]
            fn $op(self, n: $Number) -> Element<R> {
                let a = self.as_element();
                a.sibling($apply(&a.ring, &a.value, &a.ring.element(n).value))
            }
        }

        impl<R: $Bound + $Needs> $Op<$Operand> for $Number {
            type Output = Element<R>;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Operand) -> Element<R> {
                let b = other.as_element();
                b.sibling($apply(&b.ring, &b.ring.element(self).value, &b.value))
            }
        }
    };
}

operands! {
    impl[Ring] Element<R> => |a| Cow::Borrowed(a);
    impl[Ring] &Element<R> => |a| Cow::Borrowed(*a);
    impl[HasVariables] Var<R> => |x| Cow::Owned(x.to_element());
    impl[HasVariables] &Var<R> => |x| Cow::Owned(x.to_element());
}

#[inline]
#[track_caller]
fn quotient<R: Ring>(ring: &R, a: &R::Elem, b: &R::Elem) -> R::Elem {
    or_raise(ring.div(a, b))
}

#[inline]
#[track_caller]
fn remainder<R: EuclideanDomain>(ring: &R, a: &R::Elem, b: &R::Elem) -> R::Elem {
    or_raise(ring.div_rem(a, b)).1
}

macro_rules! assignments {
    ($($Op:ident, $op:ident, |$ring:ident, $a:ident, $b:ident| $update:expr;)*) => {$(
        impl<R: Ring, T: IntoElement<R>> $Op<T> for Element<R> {
            #[inline]
            #[track_caller]
            fn $op(&mut self, other: T) {
                let Self { ring: $ring, value: $a } = self;
                let $b = &*or_raise(other.value_in($ring));
                $update;
            }
        }
    )*};
}

assignments! {
    AddAssign, add_assign, |ring, a, b| Ring::add_assign(ring, a, b);
    SubAssign, sub_assign, |ring, a, b| Ring::sub_assign(ring, a, b);
    MulAssign, mul_assign, |ring, a, b| *a = Ring::mul(ring, a, b);
    DivAssign, div_assign, |ring, a, b| *a = quotient(ring, a, b);
}

/// Takes what `%` takes, ideals included.
impl<R: Ring, T> RemAssign<T> for Element<R>
where
    for<'a> &'a Self: Rem<T, Output = Self>,
{
    #[inline]
    #[track_caller]
    fn rem_assign(&mut self, other: T) {
        *self = &*self % other;
    }
}
