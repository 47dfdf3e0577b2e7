//! Residues in 64 bits.
//!
//! A Mersenne modulus folds the high bits of a product onto the low ones. Other odd moduli use Montgomery's
//! form, whose reduction takes only shifts for the Goldilocks prime `2^64 - 2^32 + 1`. Even moduli use the
//! reciprocals of the run-time ring.

use std::hint::select_unpredictable;

use super::inversion::{almost_inverse, halvings};
use super::modulus::{self, Modulus, Sealed, VECTORS_FROM, power_of_two};
use crate::numbers::montgomery::Montgomery;
use crate::{Integer, Ring, Zp64};

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// The modulus `N`, from 2 to `2^64 - 1`.
pub enum Mod64<const N: u64> {}

impl<const N: u64> Mod64<N> {
    const BITS: u32 = N.ilog2() + 1;
    const IS_MERSENNE: bool = Self::BITS < 64 && (N as u128 + 1).is_power_of_two();
    const IS_MONTGOMERY: bool = !Self::IS_MERSENNE && N % 2 == 1;
    const RADIX_BITS: u32 = if Self::IS_MONTGOMERY { 64 } else { 0 };
    const RADIX_SQUARED: u64 = power_of_two(2 * Self::RADIX_BITS, N);
    const MONTGOMERY: Montgomery = Montgomery::new(N);
    const HALVINGS: &[u64; 128] = &halvings(power_of_two(3 * Self::RADIX_BITS, N), N);
    const TWIN: Zp64 = Zp64::unchecked(N, false);

    /// Whether the vector kernels of the run-time ring beat a scalar loop. They are linear in the words, so
    /// they serve Montgomery's form too.
    #[inline]
    fn suits_vectors(length: usize) -> bool {
        Self::TWIN.arithmetic().vectorises(length, 62) && length >= VECTORS_FROM
    }
}

impl<const N: u64> Sealed for Mod64<N> {}

impl<const N: u64> Modulus for Mod64<N> {
    type Word = u64;
    type Sum = u128;

    const WORD: Option<u64> = Some(N);
    const ZERO: u64 = 0;
    const ONE: u64 = power_of_two(Self::RADIX_BITS, N);
    const EMPTY_SUM: u128 = 0;

    fn value() -> Integer {
        N.into()
    }

    #[inline]
    fn from_u64(n: u64) -> u64 {
        if Self::IS_MONTGOMERY { Self::mul(n, Self::RADIX_SQUARED) } else { n % N }
    }

    fn from_reduced(n: &Integer) -> u64 {
        Self::from_u64(n.to_u64().unwrap_or(0))
    }

    #[inline]
    fn to_u64(a: u64) -> u64 {
        if Self::IS_MONTGOMERY { Self::reduce(a.into()) } else { a }
    }

    #[inline(always)]
    fn add(a: u64, b: u64) -> u64 {
        Self::sub(a, N - b)
    }

    #[inline(always)]
    fn sub(a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        select_unpredictable(borrow, difference.wrapping_add(N), difference)
    }

    #[inline(always)]
    fn mul(a: u64, b: u64) -> u64 {
        if Self::IS_MERSENNE {
            // The shift makes the two halves of the product fall into the two words.
            let (low, high) = (a << (64 - Self::BITS)).carrying_mul(b, 0);
            return Self::add(low >> (64 - Self::BITS), high);
        }
        Self::reduce(a as u128 * b as u128)
    }

    #[inline]
    fn inverse(a: u64) -> Option<u64> {
        if N.is_multiple_of(2) {
            return Self::TWIN.arithmetic().inverse(a);
        }
        let (cofactor, shift) = almost_inverse(a, N)?;
        Some(Self::mul(cofactor, Self::HALVINGS[shift]))
    }

    /// The high word stays below `N`.
    #[inline(always)]
    fn accumulate(sum: &mut u128, a: u64, b: u64) {
        let (low, high) = a.carrying_mul(b, *sum as u64);
        let before = (*sum >> 64) as u64;
        let high = if Self::BITS <= 54 { before + high } else { Self::add(before, high) };
        *sum = (high as u128) << 64 | low as u128;
    }

    #[inline(always)]
    fn reduce(sum: u128) -> u64 {
        let (low, high) = (sum as u64, (sum >> 64) as u64);
        if N == GOLDILOCKS {
            // The multiplier is `low * (2^32 + 1)`, and its product with `N` needs only shifts too.
            let (multiplier, carry) = low.overflowing_add(low << 32);
            Self::sub(high, multiplier.wrapping_sub(multiplier >> 32).wrapping_sub(carry as u64))
        } else if Self::IS_MONTGOMERY {
            Self::MONTGOMERY.reduce(sum)
        } else {
            Self::TWIN.arithmetic().reduce_pair(high, low)
        }
    }

    #[inline]
    fn dot(a: &[u64], b: &[u64]) -> u64 {
        if a.len() < VECTORS_FROM {
            return modulus::short_dot::<Self>(a, b);
        }
        Self::to_u64(Self::TWIN.dot(a, b))
    }

    #[inline]
    fn add_scaled(sums: &mut [u64], factor: u64, terms: &[u64]) {
        if Self::suits_vectors(sums.len()) {
            return Self::TWIN.add_scaled(sums, &Self::to_u64(factor), terms);
        }
        modulus::add_scaled::<Self>(sums, factor, terms);
    }

    #[inline]
    fn scale(values: &mut [u64], factor: u64) {
        if Self::suits_vectors(values.len()) {
            return Self::TWIN.scale(values, &Self::to_u64(factor));
        }
        modulus::scale::<Self>(values, factor);
    }

    #[inline]
    fn mul_pointwise(values: &mut [u64], factors: &[u64]) {
        if Self::suits_vectors(values.len()) {
            Self::TWIN.mul_pointwise(values, factors);
            if Self::IS_MONTGOMERY {
                Self::scale(values, 1);
            }
            return;
        }
        modulus::mul_pointwise::<Self>(values, factors);
    }
}
