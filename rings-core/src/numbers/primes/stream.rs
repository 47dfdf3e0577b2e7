//! Word primes for modular algorithms.

use std::cell::RefCell;

use super::is_prime_word;
use crate::{Random, Zp64};

/// How many primes of each size a thread remembers.
const REMEMBERED: usize = 4096;

thread_local! {
    static KNOWN: RefCell<[Vec<Zp64>; 65]> = const { RefCell::new([const { Vec::new() }; 65]) };
}

/// The fields of the odd primes below `2^bits`, largest first, for `bits` in `2..=64`. The first few thousand
/// cost a look-up after their first use.
pub(crate) fn word_primes(bits: u32) -> impl Iterator<Item = Zp64> + Clone + Send {
    let mut candidate = u64::MAX >> (64 - bits);
    (0..).map_while(move |index: usize| {
        let field = KNOWN.with_borrow_mut(|known| {
            let known = &mut known[bits as usize];
            if let Some(&field) = known.get(index) {
                return Some(field);
            }
            let field = Zp64::unchecked((3..=candidate).rev().step_by(2).find(|&n| is_prime_word(n))?, true);
            if index == known.len() && index < REMEMBERED {
                known.push(field);
            }
            Some(field)
        })?;
        candidate = field.modulus() - 2;
        Some(field)
    })
}

/// The field of a uniformly random odd prime with exactly `bits` bits, for `bits` in `2..=64`.
pub(crate) fn random_word_prime(bits: u32, random: &mut Random) -> Zp64 {
    loop {
        let candidate = (random.word() | 1 << 63) >> (64 - bits) | 1;
        if is_prime_word(candidate) {
            return Zp64::unchecked(candidate, true);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stream_is_the_same_when_remembered() {
        for _ in 0..2 {
            assert_eq!(word_primes(4).map(|field| field.modulus()).collect::<Vec<_>>(), [13, 11, 7, 5, 3]);
            assert_eq!(word_primes(16).count(), 6541);
            assert_eq!(word_primes(64).next().unwrap().modulus(), u64::MAX - 58);
        }
        assert_eq!(random_word_prime(40, &mut Random::new(1)).modulus().ilog2(), 39);
    }
}
