//! Arithmetic on [`Integer`], inline while the values fit a word.

use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Shl, Shr, Sub, SubAssign,
};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Integer;
use super::number::Repr::{Big, Small};

macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident $checked:ident) => {
        impl $Op<&Integer> for &Integer {
            type Output = Integer;

            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                #[inline(never)]
                fn wide(a: &Integer, b: &Integer) -> Integer {
                    match (&a.0, &b.0) {
                        (Small(a), Small(b)) => i128::from(*a).$op(i128::from(*b)).into(),
                        (Small(a), Big(b)) => (*a).$op(&**b).into(),
                        (Big(a), Small(b)) => (&**a).$op(*b).into(),
                        (Big(a), Big(b)) => (&**a).$op(&**b).into(),
                    }
                }
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Integer(Small(result));
                }
                wide(self, other)
            }
        }

        impl $Assign<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                #[inline(never)]
                fn in_place(a: &mut BigInt, b: &Integer) -> Option<i64> {
                    match &b.0 {
                        Small(b) => a.$assign(*b),
                        Big(b) => a.$assign(&**b),
                    }
                    a.to_i64()
                }
                match &mut self.0 {
                    Small(_) => *self = (&*self).$op(other),
                    Big(big) => {
                        if let Some(small) = in_place(big, other) {
                            self.0 = Small(small);
                        }
                    }
                }
            }
        }

        operator!(@forms $Op $op $Assign $assign Integer);
        operator!(@forms $Op $op $Assign $assign i64);

        impl $Op<&Integer> for Integer {
            type Output = Integer;

            #[inline]
            fn $op(mut self, other: &Integer) -> Integer {
                self.$assign(other);
                self
            }
        }
    };
    (@forms $Op:ident $op:ident $Assign:ident $assign:ident $Other:ty) => {
        impl $Assign<$Other> for Integer {
            #[inline]
            fn $assign(&mut self, other: $Other) {
                self.$assign(&Integer::from(other));
            }
        }

        impl $Op<$Other> for Integer {
            type Output = Integer;

            #[inline]
            fn $op(self, other: $Other) -> Integer {
                self.$op(&Integer::from(other))
            }
        }

        impl $Op<$Other> for &Integer {
            type Output = Integer;

            #[inline]
            fn $op(self, other: $Other) -> Integer {
                self.$op(&Integer::from(other))
            }
        }
    };
}

operator!(Add add AddAssign add_assign checked_add);
operator!(Sub sub SubAssign sub_assign checked_sub);
operator!(Mul mul MulAssign mul_assign checked_mul);
operator!(Div div DivAssign div_assign checked_div);
operator!(Rem rem RemAssign rem_assign checked_rem);

impl Neg for Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        match self.0 {
            Small(n) => (-i128::from(n)).into(),
            Big(n) => (-*n).into(),
        }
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
            Small(n) if bits < 64 => (i128::from(n) << bits).into(),
            _ => (&*self.as_big() << bits).into(),
        }
    }
}

impl Shr<u64> for &Integer {
    type Output = Integer;

    fn shr(self, bits: u64) -> Integer {
        match &self.0 {
            Small(n) => Integer(Small(n >> bits.min(63))),
            Big(n) => (&**n >> bits).into(),
        }
    }
}

impl Shl<u64> for Integer {
    type Output = Integer;

    fn shl(self, bits: u64) -> Integer {
        &self << bits
    }
}

impl Shr<u64> for Integer {
    type Output = Integer;

    fn shr(self, bits: u64) -> Integer {
        &self >> bits
    }
}

impl Integer {
    /// `(self / divisor, self % divisor)`.
    pub(crate) fn div_rem_truncated(&self, divisor: &Self) -> (Self, Self) {
        match &self.0 {
            Small(_) => (self / divisor, self % divisor),
            Big(n) => {
                let (quotient, remainder) = num_integer::Integer::div_rem(&**n, &divisor.as_big());
                (quotient.into(), remainder.into())
            }
        }
    }

    /// The remainder in `0..|modulus|`.
    ///
    /// # Panics
    /// If `modulus` is zero.
    pub fn rem_euclid(&self, modulus: &Self) -> Self {
        match (self % modulus, modulus.is_negative()) {
            (rest, false) if rest.is_negative() => rest + modulus,
            (rest, true) if rest.is_negative() => rest - modulus,
            (rest, _) => rest,
        }
    }
}
