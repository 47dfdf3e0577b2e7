//! The one driver of modular methods.
//!
//! A method supplies a [`Job`]: a prime goes in, and an [`Image`] of plain words comes out. The [`Driver`] chooses the
//! primes, runs the jobs in batches, and drops the unlucky images. What it has [`Gathered`] is combined into integers
//! or fractions, which the method proves in its own way or has confirmed modulo fresh primes.
//!
//! ```text
//! let mut driver = Driver::new("gcd primes");
//! while driver.gather(&|field| image_of_the_answer(field))? {
//!     if let Some(candidate) = driver.gathered().small_integers(8) && is_right(&candidate) {
//!         return candidate;
//!     }
//! }
//! ```

mod blocks;
mod driver;
mod gathered;
mod supply;
#[cfg(test)]
mod tests;

pub(crate) use blocks::RationalBlocks;
pub(crate) use driver::Driver;
pub(crate) use gathered::Gathered;
pub(crate) use supply::{NARROW_PRIME_BITS, PRIME_BITS, PrimeSupply, primes_for};

use crate::{Result, Zp64};

/// An answer modulo one prime.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Image {
    /// Degrees, monomials or pivots: whatever an unlucky prime changes. Only images with the least signature seen
    /// are kept, so it must be encoded to make the true one least.
    pub(crate) signature: Vec<u64>,
    /// Equally many for equal signatures.
    pub(crate) residues: Vec<u64>,
}

impl From<Vec<u64>> for Image {
    fn from(residues: Vec<u64>) -> Self {
        Self { signature: Vec::new(), residues }
    }
}

/// Computes the image in a prime field, or `None` if the prime is unlucky. An error ends the method.
///
/// Jobs run in any order and place, so they must not change shared state.
pub(crate) type Job<'a> = dyn Fn(&Zp64) -> Result<Option<Image>> + Sync + 'a;
