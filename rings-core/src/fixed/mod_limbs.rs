//! Residues modulo an odd number of several words, in Montgomery's form.

use std::marker::PhantomData;

use super::inversion::divide_limbs;
use super::modulus::{Modulus, Sealed, short_dot};
use super::spelling::NumberList;
use crate::Integer;
use crate::numbers::montgomery::inverse_of_odd;
use crate::numbers::montgomery::limbs::{add_modulo, add_row, mul_modulo, sub_modulo};

/// The odd modulus whose `L` words, least significant first, are `W`.
pub struct ModLimbs<const L: usize, W>(PhantomData<W>);

const fn single<const L: usize>(word: u64) -> [u64; L] {
    let mut limbs = [0; L];
    limbs[0] = word;
    limbs
}

/// `a * 2^count` modulo `n`.
const fn doubled<const L: usize>(mut a: [u64; L], mut count: usize, n: &[u64; L]) -> [u64; L] {
    while count > 0 {
        let (mut reduced, mut carry, mut borrow, mut i) = ([0; L], 0, 0, 0);
        while i < L {
            (a[i], carry) = (a[i] << 1 | carry, a[i] >> 63);
            let difference = a[i] as i128 - n[i] as i128 + borrow;
            (reduced[i], borrow, i) = (difference as u64, difference >> 64, i + 1);
        }
        if carry == 1 || borrow == 0 {
            a = reduced;
        }
        count -= 1;
    }
    a
}

impl<const L: usize, W: NumberList> ModLimbs<L, W> {
    const N: [u64; L] = {
        let limbs = W::BLOCKS.to_words();
        assert!(
            L >= 2 && limbs[0] % 2 == 1 && limbs[L - 1] != 0,
            "the modulus must be odd and fill its words"
        );
        limbs
    };
    const NEGATED_INVERSE: u64 = inverse_of_odd(Self::N[0]).wrapping_neg();
    const RADIX_SQUARED: [u64; L] = doubled(Self::ONE, 64 * L, &Self::N);
}

impl<const L: usize, W> Sealed for ModLimbs<L, W> {}

impl<const L: usize, W: NumberList> Modulus for ModLimbs<L, W> {
    type Word = [u64; L];
    type Sum = [[u64; L]; 2];

    const WORD: Option<u64> = None;
    const ZERO: [u64; L] = [0; L];
    const ONE: [u64; L] = {
        let mut start = [0; L];
        start[L - 1] = 1;
        doubled(start, 64, &Self::N)
    };
    const EMPTY_SUM: Self::Sum = [[0; L]; 2];

    fn value() -> Integer {
        Integer::from_limbs(false, &Self::N)
    }

    #[inline]
    fn from_u64(n: u64) -> [u64; L] {
        Self::mul(Self::RADIX_SQUARED, single(n))
    }

    fn from_reduced(n: &Integer) -> [u64; L] {
        let mut limbs = [0; L];
        limbs.iter_mut().zip(n.limb_iter()).for_each(|(slot, limb)| *slot = limb);
        Self::mul(Self::RADIX_SQUARED, limbs)
    }

    fn to_u64(a: [u64; L]) -> u64 {
        Self::mul(single(1), a)[0]
    }

    fn to_integer(a: [u64; L]) -> Integer {
        Integer::from_limbs(false, &Self::mul(single(1), a))
    }

    #[inline]
    fn add(a: [u64; L], b: [u64; L]) -> [u64; L] {
        add_modulo(a, &b, &Self::N)
    }

    #[inline]
    fn sub(a: [u64; L], b: [u64; L]) -> [u64; L] {
        sub_modulo(a, &b, &Self::N)
    }

    /// `b` need not be reduced.
    #[inline]
    fn mul(a: [u64; L], b: [u64; L]) -> [u64; L] {
        mul_modulo(&a, &b, &Self::N, Self::NEGATED_INVERSE)
    }

    #[inline]
    fn inverse(a: [u64; L]) -> Option<[u64; L]> {
        divide_limbs(&Self::RADIX_SQUARED, &a, &Self::N, Self::NEGATED_INVERSE)
    }

    /// The high half stays below the modulus.
    #[inline]
    fn accumulate([low, high]: &mut Self::Sum, a: [u64; L], b: [u64; L]) {
        let mut window = *low;
        for i in 0..L {
            (low[i], window) = add_row(window, &a, b[i]);
        }
        *high = Self::add(*high, window);
    }

    #[inline]
    fn reduce([low, high]: Self::Sum) -> [u64; L] {
        Self::add(Self::mul(single(1), low), high)
    }

    fn dot(a: &[[u64; L]], b: &[[u64; L]]) -> [u64; L] {
        short_dot::<Self>(a, b)
    }
}
