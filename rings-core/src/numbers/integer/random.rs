//! Random integers.

use super::Integer;
use crate::Random;
use crate::foundations::collecting::CollectVec;

impl Random {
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
