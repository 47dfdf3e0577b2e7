//! Montgomery's products ("Modular multiplication without trial division", 1985), for half a word, a word and several.
//!
//! Static rings pass constants to the same functions that run-time moduli use, and inlining specialises them.

pub(crate) mod limbs;

use std::hint::select_unpredictable;

/// The inverse of an odd `n` modulo `2^64`, by Newton's iteration. It is meaningless for an even one.
pub(crate) const fn inverse_of_odd(n: u64) -> u64 {
    let (mut inverse, mut bits) = (n, 3);
    while bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

/// An odd word modulus. A residue in Montgomery's form is multiplied by `2^64`.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery {
    pub(crate) n: u64,
    inverse: u64,
}

impl Montgomery {
    pub(crate) const fn new(n: u64) -> Self {
        Self { n, inverse: inverse_of_odd(n) }
    }

    pub(crate) const fn encode(&self, a: u64) -> u64 {
        (((a as u128) << 64) % self.n as u128) as u64
    }

    #[inline(always)]
    pub(crate) const fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(if borrow { self.n } else { 0 })
    }

    /// The high word of the multiple of `n` that has this low word.
    #[inline(always)]
    const fn matching_multiple(&self, low: u64) -> u64 {
        ((low.wrapping_mul(self.inverse) as u128 * self.n as u128) >> 64) as u64
    }

    /// `a / 2^64`, for `a < n * 2^64`, without a branch.
    #[inline(always)]
    pub(crate) fn reduce(&self, a: u128) -> u64 {
        let (difference, borrow) = ((a >> 64) as u64).overflowing_sub(self.matching_multiple(a as u64));
        select_unpredictable(borrow, difference.wrapping_add(self.n), difference)
    }

    /// `a * b / 2^64`, also at compile time.
    #[inline(always)]
    pub(crate) const fn mul(&self, a: u64, b: u64) -> u64 {
        let product = a as u128 * b as u128;
        self.sub((product >> 64) as u64, self.matching_multiple(product as u64))
    }

    /// For `n < 2^32` and `a < n * 2^32`, two residues whose difference is `a / 2^32`. It stays in 32-bit lanes.
    #[inline(always)]
    pub(crate) const fn halves(&self, a: u64) -> [u32; 2] {
        let multiple = (a as u32).wrapping_mul(self.inverse as u32) as u64 * self.n;
        [(a >> 32) as u32, (multiple >> 32) as u32]
    }
}
