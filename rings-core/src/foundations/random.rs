//! The source of random choices.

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
}
