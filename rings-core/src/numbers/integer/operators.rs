//! The operators of [`Integer`], inline while the values fit a word.

use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub,
    SubAssign,
};

use super::Integer;
use super::limbs::{shift_left, shift_right};
use super::storage::Repr::Small;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;

/// Derives the forms with owned operands and with `i64` from `&T op &T` and `T op= &T`.
macro_rules! operator_forms {
    ($T:ident: $Op:ident $op:ident $Assign:ident $assign:ident) => {
        operator_forms!(@right $T, $T: $Op $op $Assign $assign);
        operator_forms!(@right $T, i64: $Op $op $Assign $assign);
        operator_forms!(@left $T, $T: $Op $op);
        operator_forms!(@left $T, &$T: $Op $op);

        impl $Op<&$T> for $T {
            type Output = $T;

            #[inline]
            fn $op(mut self, other: &$T) -> $T {
                self.$assign(other);
                self
            }
        }
    };
    (@left $T:ident, $Other:ty: $Op:ident $op:ident) => {
        impl $Op<$Other> for i64 {
            type Output = $T;

            #[inline]
            fn $op(self, other: $Other) -> $T {
                $T::from(self).$op(other)
            }
        }
    };
    (@right $T:ident, $Other:ty: $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl $Assign<$Other> for $T {
            #[inline]
            fn $assign(&mut self, other: $Other) {
                self.$assign(&$T::from(other));
            }
        }

        impl $Op<$Other> for $T {
            type Output = $T;

            #[inline]
            fn $op(self, other: $Other) -> $T {
                self.$op(&$T::from(other))
            }
        }

        impl $Op<$Other> for &$T {
            type Output = $T;

            #[inline]
            fn $op(self, other: $Other) -> $T {
                self.$op(&$T::from(other))
            }
        }
    };
}
pub(super) use operator_forms;

/// `Zero`, `One`, `Sum` and `Product` for the elements `$T` of `$ring`.
macro_rules! number_traits {
    ($T:ident, $ring:expr) => {
        impl num_traits::Zero for $T {
            fn zero() -> Self {
                Self::ZERO
            }

            fn is_zero(&self) -> bool {
                *self == Self::ZERO
            }
        }

        impl num_traits::One for $T {
            fn one() -> Self {
                Self::ONE
            }
        }

        impl Sum for $T {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                crate::Ring::sum(&$ring, terms)
            }
        }

        impl<'a> Sum<&'a $T> for $T {
            fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
                terms.cloned().sum()
            }
        }

        impl Product for $T {
            fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
                crate::Ring::product(&$ring, factors)
            }
        }

        impl<'a> Product<&'a $T> for $T {
            fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
                factors.cloned().product()
            }
        }
    };
}
pub(super) use number_traits;

number_traits!(Integer, crate::Integers);

macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident $checked:ident, $wide:expr, $in_place:expr) => {
        impl $Op<&Integer> for &Integer {
            type Output = Integer;

            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Integer(Small(result));
                }
                $wide(self, other)
            }
        }

        impl $Assign<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                if let (Small(a), Small(b)) = (&mut self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return *a = result;
                }
                $in_place(self, other)
            }
        }

        operator_forms!(Integer: $Op $op $Assign $assign);
    };
}

operator!(Add add AddAssign add_assign checked_add,
    |a, b| Integer::wide_sum(a, b, false), |a, b| Integer::wide_sum_assign(a, b, false));
operator!(Sub sub SubAssign sub_assign checked_sub,
    |a, b| Integer::wide_sum(a, b, true), |a, b| Integer::wide_sum_assign(a, b, true));
operator!(Mul mul MulAssign mul_assign checked_mul, Integer::wide_product, Integer::wide_product_assign);
operator!(Div div DivAssign div_assign checked_div,
    Integer::wide_quotient, |a: &mut Integer, b: &Integer| if !b.is_one() { *a = a.wide_quotient(b) });
operator!(Rem rem RemAssign rem_assign checked_rem,
    Integer::wide_remainder, |a: &mut Integer, b| if a.cmp_abs(b).is_ge() { *a = a.wide_remainder(b) });

impl Neg for Integer {
    type Output = Integer;

    #[inline]
    fn neg(mut self) -> Integer {
        #[inline(never)]
        fn flip_sign(n: &mut Integer) {
            n.edit(0, |_, negative| *negative = !*negative);
        }
        match &mut self.0 {
            Small(n) if *n != i64::MIN => *n = -*n,
            _ => flip_sign(&mut self),
        }
        self
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;

    fn shl(self, bits: u64) -> Integer {
        match self.0 {
            Small(0) => return Integer::ZERO,
            Small(n) if bits < 64 => return (i128::from(n) << bits).into(),
            _ => ensure_size("the shifted integer", bits as f64 / 8.0).or_raise(),
        }
        let (limbs, whole) = (self.limbs(), (bits / 64) as usize);
        Integer::build(self.is_negative(), whole + limbs.len() + 1, |out| {
            out[whole + limbs.len()] = shift_left(&mut out[whole..], &limbs, bits as u32 % 64);
        })
    }
}

impl Shr<u64> for &Integer {
    type Output = Integer;

    fn shr(self, bits: u64) -> Integer {
        if let Small(n) = self.0 {
            return Integer(Small(n >> bits.min(63)));
        }
        let limbs = self.limbs();
        let kept = &limbs[(bits / 64).min(limbs.len() as u64) as usize..];
        let truncated = Integer::build(self.is_negative(), kept.len(), |out| {
            out.copy_from_slice(kept);
            shift_right(out, bits as u32 % 64);
        });
        if self.is_negative() && self.trailing_zeros() < Some(bits) { truncated - 1 } else { truncated }
    }
}

macro_rules! shift_forms {
    ($Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl $Op<u64> for Integer {
            type Output = Integer;

            fn $op(self, bits: u64) -> Integer {
                (&self).$op(bits)
            }
        }

        impl $Assign<u64> for Integer {
            fn $assign(&mut self, bits: u64) {
                *self = (&*self).$op(bits);
            }
        }
    };
}

shift_forms!(Shl shl ShlAssign shl_assign);
shift_forms!(Shr shr ShrAssign shr_assign);
