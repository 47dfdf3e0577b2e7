//! Residues modulo an odd number of several words, in Montgomery's form.
//!
//! A product interleaves a row of the multiplication with a step of the reduction (Koç, Acar and Kaliski,
//! "Analyzing and comparing Montgomery multiplication algorithms", 1996), in `2 L^2` word products.

use std::hint::select_unpredictable;
use std::marker::PhantomData;

use super::inversion::divide_limbs;
use super::modulus::{Modulus, Sealed, inverse_modulo_radix, short_dot};
use super::spelling::NumberList;
use crate::Integer;

/// The odd modulus whose `L` words, least significant first, are `W`.
pub struct ModLimbs<const L: usize, W>(PhantomData<W>);

// The intrinsics become one chain of instructions, which `carrying_add` with constants does not.

#[inline(always)]
fn add_with_carry(a: &mut u64, b: u64, carry: &mut u8) {
    cfg_select! {
        target_arch = "x86_64" => *carry = std::arch::x86_64::_addcarry_u64(*carry, *a, b, a),
        _ => {
            let (sum, overflow) = a.carrying_add(b, *carry != 0);
            (*a, *carry) = (sum, overflow.into());
        }
    }
}

#[inline(always)]
fn sub_with_borrow(a: &mut u64, b: u64, borrow: &mut u8) {
    cfg_select! {
        target_arch = "x86_64" => *borrow = std::arch::x86_64::_subborrow_u64(*borrow, *a, b, a),
        _ => {
            let (difference, overflow) = a.borrowing_sub(b, *borrow != 0);
            (*a, *borrow) = (difference, overflow.into());
        }
    }
}

#[inline(always)]
pub(super) fn add_limbs<const L: usize>(mut a: [u64; L], b: &[u64; L]) -> ([u64; L], bool) {
    let mut carry = 0;
    for i in 0..L {
        add_with_carry(&mut a[i], b[i], &mut carry);
    }
    (a, carry != 0)
}

#[inline(always)]
pub(super) fn sub_limbs<const L: usize>(mut a: [u64; L], b: &[u64; L]) -> ([u64; L], bool) {
    let mut borrow = 0;
    for i in 0..L {
        sub_with_borrow(&mut a[i], b[i], &mut borrow);
    }
    (a, borrow != 0)
}

/// `sum + a * factor`: the lowest word, and the `L` above it.
#[inline(always)]
fn add_row<const L: usize>(mut sum: [u64; L], a: &[u64; L], factor: u64) -> (u64, [u64; L]) {
    let (mut lows, mut highs) = ([0; L], [0; L]);
    for i in 0..L {
        (lows[i], highs[i]) = a[i].carrying_mul(factor, 0);
    }
    let mut carry = 0;
    for i in 0..L {
        add_with_carry(&mut sum[i], lows[i], &mut carry);
    }
    add_with_carry(&mut highs[L - 1], 0, &mut carry);
    carry = 0;
    for i in 0..L {
        add_with_carry(&mut highs[i], if i + 1 < L { sum[i + 1] } else { 0 }, &mut carry);
    }
    (sum[0], highs)
}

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
    const NEGATED_INVERSE: u64 = inverse_modulo_radix(Self::N[0]).wrapping_neg();
    /// Whether twice the modulus fits, which spares the carries.
    const HAS_SPARE_BIT: bool = Self::N[L - 1] >> 63 == 0;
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
        Self::sub(a, sub_limbs(Self::N, &b).0)
    }

    #[inline]
    fn sub(a: [u64; L], b: [u64; L]) -> [u64; L] {
        let (difference, borrow) = sub_limbs(a, &b);
        add_limbs(difference, &Self::N.map(|limb| select_unpredictable(borrow, limb, 0))).0
    }

    /// `b` need not be reduced.
    #[inline]
    fn mul(a: [u64; L], b: [u64; L]) -> [u64; L] {
        let (mut sum, mut overflow) = ([0; L], false);
        for i in 0..L {
            let (lowest, row) = add_row(sum, &a, b[i]);
            let low = std::array::from_fn(|j| if j == 0 { lowest } else { row[j - 1] });
            sum = add_row(low, &Self::N, lowest.wrapping_mul(Self::NEGATED_INVERSE)).1;
            let mut carry = u8::from(overflow);
            add_with_carry(&mut sum[L - 1], row[L - 1], &mut carry);
            overflow = !Self::HAS_SPARE_BIT && carry != 0;
        }
        // The top word mostly shows that the result is reduced already.
        if !overflow && sum[L - 1] < Self::N[L - 1] {
            return sum;
        }
        let (reduced, borrow) = sub_limbs(sum, &Self::N);
        if borrow && !overflow { sum } else { reduced }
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
