//! Residues in 32 bits.
//!
//! A Mersenne modulus folds the high bits of a product onto the low ones. Other odd moduli above 2^16 use
//! Montgomery's form ("Modular multiplication without trial division", 1985). The rest are reduced with `%`,
//! which the compiler turns into a product with a reciprocal.

// A function passed by name would be called through a shim compiled without the vector instructions.
#![allow(clippy::redundant_closure)]

use std::hint::select_unpredictable;

use super::inversion::{almost_inverse, halvings};
use super::modulus::{self, Modulus, Sealed, VECTORS_FROM, power_of_two};
use crate::Integer;
use crate::numbers::modular::vectorized;
use crate::numbers::montgomery::Montgomery;

/// The modulus `N`, from 2 to `2^32 - 1`.
pub enum Mod32<const N: u32> {}

impl<const N: u32> Mod32<N> {
    const BITS: u32 = N.ilog2() + 1;
    /// Whether a product fits 32 bits.
    const IS_SMALL: bool = Self::BITS <= 16;
    const IS_MERSENNE: bool = !Self::IS_SMALL && Self::BITS < 32 && (N as u64 + 1).is_power_of_two();
    const IS_MONTGOMERY: bool = !Self::IS_SMALL && !Self::IS_MERSENNE && N % 2 == 1;
    const RADIX_BITS: u32 = if Self::IS_MONTGOMERY { 32 } else { 0 };
    const RADIX_SQUARED: u32 = power_of_two(2 * Self::RADIX_BITS, N as u64) as u32;
    const MONTGOMERY: Montgomery = Montgomery::new(N as u64);
    const HALVINGS: &[u64; 64] = &halvings(power_of_two(3 * Self::RADIX_BITS, N as u64), N as u64);

    /// The word for a product of two words.
    #[inline(always)]
    fn reduce_product(product: u64) -> u32 {
        if Self::IS_MONTGOMERY {
            let [high, matching] = Self::MONTGOMERY.halves(product);
            Self::sub(high, matching)
        } else if Self::IS_MERSENNE {
            Self::add(product as u32 & N, (product >> Self::BITS) as u32)
        } else if Self::IS_SMALL {
            product as u32 % N
        } else {
            (product % N as u64) as u32
        }
    }
}

impl<const N: u32> Sealed for Mod32<N> {}

impl<const N: u32> Modulus for Mod32<N> {
    type Word = u32;
    type Sum = u64;

    const WORD: Option<u64> = Some(N as u64);
    const ZERO: u32 = 0;
    const ONE: u32 = power_of_two(Self::RADIX_BITS, N as u64) as u32;
    const EMPTY_SUM: u64 = 0;

    fn value() -> Integer {
        N.into()
    }

    #[inline]
    fn from_u64(n: u64) -> u32 {
        let residue = (n % N as u64) as u32;
        if Self::IS_MONTGOMERY { Self::mul(residue, Self::RADIX_SQUARED) } else { residue }
    }

    fn from_reduced(n: &Integer) -> u32 {
        Self::from_u64(n.to_u64().unwrap_or(0))
    }

    #[inline]
    fn to_u64(a: u32) -> u64 {
        u64::from(if Self::IS_MONTGOMERY { Self::reduce_product(a.into()) } else { a })
    }

    #[inline(always)]
    fn add(a: u32, b: u32) -> u32 {
        Self::sub(a, N - b)
    }

    #[inline(always)]
    fn sub(a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        // Vector units read a sign more cheaply than they compare without one.
        let is_negative = if Self::BITS < 32 { (difference as i32) < 0 } else { a < b };
        select_unpredictable(is_negative, difference.wrapping_add(N), difference)
    }

    #[inline(always)]
    fn mul(a: u32, b: u32) -> u32 {
        Self::reduce_product(a as u64 * b as u64)
    }

    #[inline]
    fn inverse(a: u32) -> Option<u32> {
        if N.is_multiple_of(2) {
            return const { crate::numbers::modular::Modulus::new(N as u64) }
                .inverse(a.into())
                .map(|b| b as u32);
        }
        let (cofactor, shift) = almost_inverse(a.into(), N.into())?;
        Some(Self::mul(cofactor as u32, Self::HALVINGS[shift] as u32))
    }

    /// The high half stays below `N`.
    #[inline(always)]
    fn accumulate(sum: &mut u64, a: u32, b: u32) {
        let (product, bound) = (a as u64 * b as u64, (N as u64) << 32);
        if Self::BITS <= 22 {
            *sum += product;
        } else {
            let (excess, is_below) = sum.overflowing_sub(bound - product);
            *sum = select_unpredictable(is_below, excess.wrapping_add(bound), excess);
        }
    }

    #[inline(always)]
    fn reduce(sum: u64) -> u32 {
        if Self::IS_MONTGOMERY || Self::BITS <= 11 {
            Self::reduce_product(sum)
        } else {
            (sum % N as u64) as u32
        }
    }

    #[inline]
    fn dot(a: &[u32], b: &[u32]) -> u32 {
        if a.len() < VECTORS_FROM {
            return modulus::short_dot::<Self>(a, b);
        }
        let sum = if Self::BITS < 32 { exact_dot::<true>(a, b) } else { exact_dot::<false>(a, b) };
        let high = ((sum >> 64) as u64 % N as u64) << 32 | (sum >> 32) as u32 as u64;
        let folded = (high % N as u64) << 32 | sum as u32 as u64;
        if Self::IS_MONTGOMERY { Self::reduce_product(folded) } else { (folded % N as u64) as u32 }
    }

    #[inline]
    fn add_scaled(sums: &mut [u32], factor: u32, terms: &[u32]) {
        if sums.len() < VECTORS_FROM {
            return modulus::add_scaled::<Self>(sums, factor, terms);
        }
        vectorized(
            sums,
            terms,
            #[inline(always)]
            move |sums, terms| modulus::add_scaled::<Self>(sums, factor, terms),
        );
    }

    #[inline]
    fn scale(values: &mut [u32], factor: u32) {
        vectorized(
            values,
            factor,
            #[inline(always)]
            |values, factor| modulus::scale::<Self>(values, factor),
        );
    }

    #[inline]
    fn mul_pointwise(values: &mut [u32], factors: &[u32]) {
        vectorized(
            values,
            factors,
            #[inline(always)]
            |values, factors| modulus::mul_pointwise::<Self>(values, factors),
        );
    }
}

/// The dot product over the integers. If the values have a spare bit, two products share a word.
fn exact_dot<const HAS_SPARE_BIT: bool>(a: &[u32], b: &[u32]) -> u128 {
    #[inline(always)]
    fn block<const HAS_SPARE_BIT: bool>(a: &[u32], b: &[u32]) -> u128 {
        let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<2>(), b.as_chunks::<2>());
        let (mut wrapped, mut high) = (0u64, 0u64);
        for (x, y) in a.iter().zip(b) {
            // One load of 64 bits feeds both products.
            let [x, y] = [x, y].map(|pair| u64::from(pair[0]) | u64::from(pair[1]) << 32);
            let (even, odd) = ((x as u32 as u64) * (y as u32 as u64), (x >> 32) * (y >> 32));
            wrapped = wrapped.wrapping_add(even.wrapping_add(odd));
            high += if HAS_SPARE_BIT { (even + odd) >> 32 } else { (even >> 32) + (odd >> 32) };
        }
        let last = a_rest.first().zip(b_rest.first()).map_or(0, |(x, y)| u64::from(*x) * u64::from(*y));
        // The sum of the high halves tells how often the other sum has wrapped.
        (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32)) + u128::from(last)
    }
    let blocks = a.chunks(1 << 30).zip(b.chunks(1 << 30));
    blocks
        .map(|(a, b)| {
            vectorized(
                a,
                b,
                #[inline(always)]
                |a, b| block::<HAS_SPARE_BIT>(a, b),
            )
        })
        .sum()
}
