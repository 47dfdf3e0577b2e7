//! The source of random choices.

use crate::Integer;
use crate::foundations::collecting::CollectVec;

/// A seeded generator of pseudo-random numbers. It is fast, and not fit for secrets.
#[derive(Clone, Debug)]
pub struct Random(fastrand::Rng);

impl Random {
    /// A generator whose output depends on `seed` alone.
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// Sixty-four uniform bits.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.u64(..)
    }

    /// A uniform number in `0..bound`.
    ///
    /// # Panics
    /// If `bound` is zero.
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0.u64(..bound)
    }

    /// A uniform integer in `0..2^bits`.
    pub fn bits(&mut self, bits: u64) -> Integer {
        let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.word()).collect_vec();
        Integer::from_limbs(false, &limbs) >> (bits.next_multiple_of(64) - bits)
    }

    /// A uniform integer in `0..bound`.
    ///
    /// # Panics
    /// If `bound` is not positive.
    pub fn integer_below(&mut self, bound: &Integer) -> Integer {
        assert!(bound.is_positive(), "the bound of a random integer must be positive");
        loop {
            let candidate = self.bits(bound.bits());
            if candidate < *bound {
                return candidate;
            }
        }
    }
}
