//! The primes of a range of words, by the segmented sieve of Eratosthenes.
//!
//! Segments start short and double, so a few primes are cheap anywhere. Past `2^44`, and in the first short
//! segments, the sieve is partial and its survivors are tested one by one.

use std::iter::FusedIterator;
use std::ops::{Bound, RangeBounds};

use super::is_prime_word;
use crate::foundations::control::checkpoint;

const FIRST_SEGMENT: u64 = 1 << 7;
const LONGEST_SEGMENT: u64 = 1 << 18;

/// The iterator that [`in_range`] returns.
#[derive(Clone, Debug)]
pub struct Primes {
    /// The primes of the current segment that are still to come, largest first.
    ready: Vec<u64>,
    /// The next segment starts at the odd number `2 * next_half + 1`, and the range ends before `2 * end_half + 1`.
    next_half: u64,
    end_half: u64,
    segment_len: u64,
    /// The odd primes up to `sieving_limit`.
    sieving_primes: Vec<u32>,
    sieving_limit: u64,
}

/// The primes in `range`, in rising order.
///
/// ```
/// use rings_core::primes;
///
/// assert!(primes::in_range(10..20).eq([11, 13, 17, 19]));
/// assert_eq!(primes::in_range(..).nth(999), Some(7919));
/// ```
pub fn in_range(range: impl RangeBounds<u64>) -> Primes {
    // Neither 0 nor the largest word is prime, so saturating loses nothing.
    let first = match range.start_bound() {
        Bound::Included(&n) => n,
        Bound::Excluded(&n) => n.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(&n) => n.saturating_add(1),
        Bound::Excluded(&n) => n,
        Bound::Unbounded => u64::MAX,
    };
    Primes {
        ready: if range.contains(&2) { vec![2] } else { Vec::new() },
        next_half: (first / 2).max(1),
        end_half: end / 2,
        segment_len: FIRST_SEGMENT,
        sieving_primes: Vec::new(),
        sieving_limit: 2,
    }
}

impl Primes {
    fn sieve_segment(&mut self) {
        checkpoint();
        let (start, len) = (self.next_half, self.segment_len.min(self.end_half - self.next_half));
        let limit = (2 * (start + len) - 1).isqrt().min(16 * len);
        if limit > self.sieving_limit {
            self.sieving_primes.extend(in_range(self.sieving_limit + 1..=limit).map(|p| p as u32));
            self.sieving_limit = limit;
        }
        let mut is_candidate = vec![true; len as usize];
        for p in self.sieving_primes.iter().map(|&p| u64::from(p)) {
            let mut index =
                (p * p / 2).checked_sub(start).unwrap_or_else(|| p - 1 - (start + p / 2) % p) as usize;
            while index < is_candidate.len() {
                is_candidate[index] = false;
                index += p as usize;
            }
        }
        // Writing every number and keeping only the survivors avoids an unpredictable branch.
        let mut count = 0;
        self.ready.resize(is_candidate.iter().filter(|&&survives| survives).count() + 1, 0);
        for (index, &survives) in is_candidate.iter().enumerate().rev() {
            self.ready[count] = 2 * (start + index as u64) + 1;
            count += usize::from(survives);
        }
        self.ready.truncate(count);
        let certain_below = (self.sieving_limit + 1).pow(2);
        self.ready.retain(|&n| n < certain_below || is_prime_word(n));
        self.next_half += len;
        self.segment_len = (2 * self.segment_len).min(LONGEST_SEGMENT);
    }
}

impl Iterator for Primes {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        while self.ready.is_empty() && self.next_half < self.end_half {
            self.sieve_segment();
        }
        self.ready.pop()
    }
}

impl FusedIterator for Primes {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_primality_test() {
        let starts = (0..12).chain([1 << 20, (1 << 32) - 500, 1 << 50, u64::MAX - 3000]);
        for (start, len) in starts.flat_map(|start| [0, 1, 2, 3, 3000].map(|len| (start, len))) {
            assert!(in_range(start..start + len).eq((start..start + len).filter(|&n| is_prime_word(n))));
            assert!(in_range(start..=start + len).eq((start..=start + len).filter(|&n| is_prime_word(n))));
        }
        assert_eq!(in_range(..10_000_000).count(), 664_579);
        assert!(in_range(u64::MAX - 60..).eq([u64::MAX - 58]));
    }
}
