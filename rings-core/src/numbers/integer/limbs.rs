//! Linear passes over natural numbers stored as words, least significant first.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// Working space that is on the stack for short numbers.
pub(super) type Scratch = SmallVec<[u64; INLINE_WORDS]>;
const INLINE_WORDS: usize = 20;

#[inline]
pub(super) fn zeroed_scratch(len: usize) -> Scratch {
    if len <= INLINE_WORDS {
        Scratch::from_buf_and_len([0; INLINE_WORDS], len)
    } else {
        Scratch::from_vec(vec![0; len])
    }
}

/// `a` without its leading zero words.
#[inline]
pub(crate) fn significant(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// Compares numbers that have equal lengths or no leading zeros.
#[inline]
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// `a += word`; returns the carry out of `a`.
#[inline]
pub(crate) fn add_word(a: &mut [u64], mut word: u64) -> u64 {
    for limb in a {
        if word == 0 {
            break;
        }
        let (sum, carry) = limb.overflowing_add(word);
        (*limb, word) = (sum, carry.into());
    }
    word
}

/// `a -= word`; returns the borrow out of `a`.
#[inline]
pub(super) fn sub_word(a: &mut [u64], mut word: u64) -> u64 {
    for limb in a {
        if word == 0 {
            break;
        }
        let (difference, borrow) = limb.overflowing_sub(word);
        (*limb, word) = (difference, borrow.into());
    }
    word
}

/// `a += b` for `b` no longer than `a`; returns the carry.
#[inline]
pub(crate) fn add(a: &mut [u64], b: &[u64]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    let mut carry = false;
    for (x, &y) in low.iter_mut().zip(b) {
        (*x, carry) = x.carrying_add(y, carry);
    }
    add_word(high, carry.into()) != 0
}

/// `a -= b` for `b` no longer than `a`; returns the borrow.
#[inline]
pub(crate) fn sub(a: &mut [u64], b: &[u64]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    let mut borrow = false;
    for (x, &y) in low.iter_mut().zip(b) {
        (*x, borrow) = x.borrowing_sub(y, borrow);
    }
    sub_word(high, borrow.into()) != 0
}

/// Replaces `a` by its two's complement.
#[inline]
pub(crate) fn negate(a: &mut [u64]) {
    a.iter_mut().for_each(|limb| *limb = !*limb);
    add_word(a, 1);
}

/// `a = a * factor + carry`; returns the word that does not fit.
#[inline]
pub(super) fn scale(a: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    for limb in a {
        (*limb, carry) = limb.carrying_mul(factor, carry);
    }
    carry
}

/// `a[..b.len()] += b * factor`; returns the word that does not fit.
#[inline]
pub(crate) fn add_scaled(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (x, &y) in a.iter_mut().zip(b) {
        (*x, carry) = y.carrying_mul_add(factor, *x, carry);
    }
    carry
}

/// `a[..b.len()] -= b * factor`; returns the word that is still owed.
#[inline]
pub(super) fn sub_scaled(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    // Complementing twice turns the subtraction into an addition with one carry chain.
    let mut carry = 0;
    for (x, &y) in a.iter_mut().zip(b) {
        let (low, high) = y.carrying_mul_add(factor, !*x, carry);
        (*x, carry) = (!low, high);
    }
    carry
}

/// `out[..a.len()] = a << shift` for `shift < 64`; returns the bits shifted out.
#[inline]
pub(super) fn shift_left(out: &mut [u64], a: &[u64], shift: u32) -> u64 {
    let mut carry = 0;
    for (x, &y) in out.iter_mut().zip(a) {
        (*x, carry) = (y << shift | carry, y >> 1 >> (63 - shift));
    }
    carry
}

/// `a >>= shift` for `shift < 64`.
#[inline]
pub(super) fn shift_right(a: &mut [u64], shift: u32) {
    let mut carry = 0;
    for limb in a.iter_mut().rev() {
        (*limb, carry) = (*limb >> shift | carry, *limb << 1 << (63 - shift));
    }
}

/// The 128 bits of `a` from position `start` up.
#[inline]
pub(super) fn window(a: &[u64], start: u64) -> u128 {
    let limb = |k: usize| u128::from(a.get((start / 64) as usize + k).copied().unwrap_or(0));
    let shift = start % 64;
    (limb(1) << 64 | limb(0)) >> shift | limb(2) << 1 << (127 - shift)
}
