//! The choice of primes.

use hashbrown::HashSet;

use crate::Zp64;
use crate::foundations::control::random;
use crate::numbers::primes::{random_word_prime, word_primes};

/// The largest primes whose products fit the 52-bit vector multipliers, with room for lazy sums.
pub(crate) const PRIME_BITS: u32 = 50;
/// The largest primes whose products can be summed in 64-bit lanes for a whole run of rows between two reductions.
pub(crate) const NARROW_PRIME_BITS: u32 = 30;

/// How many primes of [`PRIME_BITS`] have a product above `2^bits`.
pub(crate) fn primes_for(bits: u64) -> usize {
    (bits / u64::from(PRIME_BITS - 1)) as usize + 1
}

/// Distinct odd word primes of one size.
pub(crate) struct PrimeSupply<'a> {
    pub(super) fields: Box<dyn Iterator<Item = Zp64> + 'a>,
    /// Each prime is at least `2^(bits - 1)`.
    pub(super) bits: u32,
}

impl<'a> PrimeSupply<'a> {
    /// The largest primes of so many bits, which cost a look-up. For methods that prove their answer.
    pub(crate) fn listed(bits: u32) -> Self {
        Self::of(bits, word_primes(bits))
    }

    /// Random primes of so many bits, from 24 on. For methods whose answer is probable: no input is bad for most.
    pub(crate) fn random(bits: u32) -> Self {
        let (mut random, mut used) = (random(), HashSet::new());
        let draws = std::iter::repeat_with(move || random_word_prime(bits, &mut random));
        Self::of(bits, draws.filter(move |field| used.insert(field.modulus())))
    }

    /// Primes that a method picks itself, of at least so many bits.
    pub(crate) fn of(bits: u32, fields: impl Iterator<Item = Zp64> + 'a) -> Self {
        Self { fields: Box::new(fields), bits }
    }
}
