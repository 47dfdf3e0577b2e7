//! Primality and factors of words, in Montgomery arithmetic.
//!
//! The test is Miller and Rabin's with bases that no composite word passes (Jaeschke's three, Sinclair's seven).
//! Factors come from trial division and Brent's form of Pollard's rho method, in `O(n^(1/4))` products.

use crate::foundations::collecting::CollectVec;
use crate::numbers::integer::gcd_word;
use crate::numbers::montgomery::Montgomery;

const SMALL_PRIMES: [u64; 16] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
/// A number below this with no factor in [`SMALL_PRIMES`] is prime.
const SURELY_PRIME_BELOW: u64 = 59 * 59;

impl Montgomery {
    /// Whether `n` is a strong probable prime to all `bases`. Their powers are interleaved, to hide latency.
    const fn passes<const COUNT: usize>(&self, mut bases: [u64; COUNT]) -> bool {
        let (one, twos) = (self.encode(1), (self.n - 1).trailing_zeros());
        let (mut powers, mut exponent, mut k) = ([one; COUNT], (self.n - 1) >> twos, 0);
        while k < COUNT {
            bases[k] = self.encode(bases[k]);
            k += 1;
        }
        while exponent != 0 {
            k = 0;
            while k < COUNT {
                if exponent & 1 == 1 {
                    powers[k] = self.mul(powers[k], bases[k]);
                }
                bases[k] = self.mul(bases[k], bases[k]);
                k += 1;
            }
            exponent >>= 1;
        }
        k = 0;
        while k < COUNT {
            let (mut x, mut squarings) = (powers[k], 1);
            while x != self.n - one && squarings < twos {
                (x, squarings) = (self.mul(x, x), squarings + 1);
            }
            if powers[k] != one && x != self.n - one {
                return false;
            }
            k += 1;
        }
        true
    }
}

/// Whether `n` is prime. The answer is certain.
pub const fn is_prime_word(n: u64) -> bool {
    let mut index = 0;
    while index < SMALL_PRIMES.len() {
        if n.is_multiple_of(SMALL_PRIMES[index]) {
            return n == SMALL_PRIMES[index];
        }
        index += 1;
    }
    if n < SURELY_PRIME_BELOW {
        return n > 1;
    }
    let ring = Montgomery::new(n);
    ring.passes([2])
        && if n >> 32 == 0 {
            ring.passes([7, 61])
        } else {
            ring.passes([325, 9375, 28178, 450775, 9780504, 1795265022])
        }
}

/// The prime factors of `n` in rising order, with their multiplicities; none for 0 and 1.
pub(crate) fn factor_word(mut n: u64) -> Vec<(u64, u32)> {
    let mut primes = Vec::new();
    for p in SMALL_PRIMES {
        while n != 0 && n.is_multiple_of(p) {
            primes.push(p);
            n /= p;
        }
    }
    let mut pending = vec![n];
    while let Some(part) = pending.pop() {
        if is_prime_word(part) {
            primes.push(part);
        } else if part > 1 {
            let divisor = proper_divisor(part);
            pending.extend([divisor, part / divisor]);
        }
    }
    primes.sort_unstable();
    primes.chunk_by(|p, q| p == q).map(|run| (run[0], run.len() as u32)).collect_vec()
}

/// A proper divisor of an odd composite.
fn proper_divisor(n: u64) -> u64 {
    if n.isqrt().pow(2) == n {
        return n.isqrt();
    }
    let ring = Montgomery::new(n);
    (1..n)
        .map(|shift| rho(&ring, shift))
        .find(|&divisor| divisor != n)
        .expect("some sequence separates the factors")
}

/// The divisor modulo which the sequence `x^2 - shift` first repeats.
fn rho(ring: &Montgomery, shift: u64) -> u64 {
    const BATCH: u64 = 128;
    let next = |x: u64| ring.sub(ring.mul(x, x), shift);
    let (mut runner, mut stretch) = (2, 8);
    loop {
        let anchor = runner;
        for _ in 0..u64::div_ceil(stretch, BATCH) {
            let (mut replay, mut product) = (runner, 1);
            for _ in 0..stretch.min(BATCH) {
                runner = next(runner);
                product = ring.mul(product, runner.abs_diff(anchor));
            }
            let mut divisor = gcd_word(product, ring.n);
            if divisor == ring.n {
                divisor = 1;
                while divisor == 1 {
                    replay = next(replay);
                    divisor = gcd_word(replay.abs_diff(anchor), ring.n);
                }
            }
            if divisor != 1 {
                return divisor;
            }
        }
        stretch *= 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn primality_agrees_with_trial_division_and_rejects_pseudoprimes() {
        for n in (0..20_000u64).chain((1 << 32) - 200..(1 << 32) + 200) {
            assert_eq!(is_prime_word(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
        for n in [3_215_031_751, 4_759_123_141, 341_550_071_728_321, 3_825_123_056_546_413_051, u64::MAX] {
            assert!(!is_prime_word(n), "{n}");
        }
        const { assert!(is_prime_word(u64::MAX - 58)) };
    }

    #[test]
    fn factors_are_prime_and_multiply_back() {
        let mut random = Random::new(1);
        let hard =
            [59u64.pow(7), 2_097_143u64.pow(3), 4_294_967_291u64.pow(2), 4_294_967_291 * 4_294_967_279];
        for n in (1..20_000).chain(hard).chain((0..200).map(|_| random.word())) {
            let factors = factor_word(n);
            assert!(factors.iter().all(|&(p, _)| is_prime_word(p)) && factors.is_sorted_by(|a, b| a.0 < b.0));
            assert_eq!(factors.iter().map(|&(p, k)| p.pow(k)).product::<u64>(), n);
        }
        assert_eq!(factor_word(0), []);
    }
}
