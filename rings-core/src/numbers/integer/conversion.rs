//! Conversions between [`Integer`] and the machine integers and `num-bigint`.

use num_bigint::{BigInt, BigUint, Sign};

use super::Integer;
use super::limbs::window;
use super::storage::Repr::Small;
use crate::Error;

macro_rules! machine_integers {
    ($($machine:ident)*) => {$(
        impl From<$machine> for Integer {
            #[inline]
            fn from(n: $machine) -> Self {
                let size = n.abs_diff(0) as u128;
                let wide = |_| Self::from_limbs(n < 1, &[size as u64, (size >> 64) as u64]);
                i64::try_from(n).map_or_else(wide, |small| Self(Small(small)))
            }
        }

        impl TryFrom<&Integer> for $machine {
            type Error = Error;

            fn try_from(n: &Integer) -> Result<Self, Error> {
                let value = match n.to_i128() {
                    Some(signed) => signed.try_into().ok(),
                    None if n.bits() == 128 && n.is_positive() => window(&n.limbs(), 0).try_into().ok(),
                    None => None,
                };
                value.ok_or_else(|| out_of_range(stringify!($machine)))
            }
        }
    )*};
}
machine_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

fn out_of_range(target: &str) -> Error {
    Error::InvalidArgument(format!("the integer is out of the range of `{target}`"))
}

impl From<&BigInt> for Integer {
    fn from(n: &BigInt) -> Self {
        Self::from_limbs(n.sign() == Sign::Minus, &n.magnitude().to_u64_digits())
    }
}

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Self {
        (&n).into()
    }
}

impl From<BigUint> for Integer {
    fn from(n: BigUint) -> Self {
        BigInt::from(n).into()
    }
}

impl From<&Integer> for BigInt {
    fn from(n: &Integer) -> Self {
        let halves: Vec<u32> = n.limb_iter().flat_map(|limb| [limb as u32, (limb >> 32) as u32]).collect();
        Self::from_slice(if n.is_negative() { Sign::Minus } else { Sign::Plus }, &halves)
    }
}

impl From<Integer> for BigInt {
    fn from(n: Integer) -> Self {
        (&n).into()
    }
}
