//! Primality past a word: a strong test to base 2, then a strong Lucas test with Selfridge's parameters
//! (Baillie and Wagstaff, "Lucas pseudoprimes", 1980). It costs about four modular powers.

use super::{in_range, is_prime_word};
use crate::Integer;
use crate::foundations::control::checkpoint;
use crate::numbers::integer::gcd_word;
use crate::numbers::integer::residues::{Residues, with_residues};
use crate::numbers::modular::Modulus;

/// The products of the primes up to 47, and from 53 to 97.
const PRIMORIALS: [u64; 2] = [614_889_782_588_491_410, 53 * 59 * 61 * 67 * 71 * 73 * 79 * 83 * 89 * 97];

/// Whether `n` is prime. Negative numbers are not.
///
/// The answer is certain below `2^64`, and whenever it is no. Beyond, it is that of the Baillie–PSW test, which
/// no known composite passes.
pub fn is_prime(n: &Integer) -> bool {
    if n.is_negative() || n.bits() <= 64 {
        return n.to_u64().is_some_and(is_prime_word);
    }
    PRIMORIALS.iter().all(|&product| gcd_word(Modulus::new(product).reduce_integer(n), product) == 1)
        && (n.bits() < 512 || in_range(100..8 * n.bits()).all(|p| Modulus::new(p).reduce_integer(n) != 0))
        && with_residues!(n, |ring| passes_base_two(ring) && passes_lucas(ring))
}

/// The least prime above `n`, by [`is_prime`].
///
/// ```
/// use rings_core::{Integer, primes};
///
/// assert_eq!(primes::next_prime(&(Integer::ONE << 64)), (Integer::ONE << 64) + 13);
/// ```
pub fn next_prime(n: &Integer) -> Integer {
    if *n < Integer::from(2) {
        return 2.into();
    }
    let mut candidate = n + if n.is_even() { 1 } else { 2 };
    while !is_prime(&candidate) {
        candidate += 2;
    }
    candidate
}

/// The Jacobi symbol `(a / n)` for an odd `n`.
pub(super) fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut symbol = 1;
    a %= n;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { symbol } else { 0 }
}

/// `(odd, twos)` with `n = odd * 2^twos`, for `n > 0`.
fn split_twos(n: Integer) -> (Integer, u64) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

fn passes_base_two<R: Residues>(ring: &R) -> bool {
    let (odd, twos) = split_twos(ring.modulus() - 1);
    let [one, minus_one] = [1, -1].map(|n| ring.encode(&n.into()));
    let mut x = one.clone();
    for bit in (0..odd.bits()).rev() {
        checkpoint_now_and_then(ring, bit);
        x = ring.mul(&x, &x);
        if odd.bit(bit) {
            x = ring.add(&x, &x);
        }
    }
    x == one
        || (0..twos).any(|round| {
            checkpoint_now_and_then(ring, round);
            let square = ring.mul(&x, &x);
            std::mem::replace(&mut x, square) == minus_one
        })
}

fn checkpoint_now_and_then(ring: &impl Residues, round: u64) {
    if round.is_multiple_of(256) || ring.modulus().bits() > 1 << 14 {
        checkpoint();
    }
}

fn passes_lucas<R: Residues>(ring: &R) -> bool {
    let n = ring.modulus();
    if n.exact_root(2).is_some() {
        return false;
    }
    // D runs through 5, -7, 9, -11, ..., which are all 1 modulo 4, so (D / n) = (n / |D|).
    let mut size = 5;
    loop {
        match jacobi(Modulus::new(size).reduce_integer(n), size) {
            1 => size += 2,
            0 => return *n == Integer::from(size),
            _ => break,
        }
    }
    let discriminant = if size % 4 == 1 { size as i64 } else { -(size as i64) };
    let [zero, one, two, q] = [0, 1, 2, (1 - discriminant) / 4].map(|n| ring.encode(&n.into()));
    let double = |v: &R::Elem, q_power: &R::Elem| ring.sub(&ring.mul(v, v), &ring.add(q_power, q_power));

    // V(k), V(k + 1) and Q^k for P = 1.
    let (odd, twos) = split_twos(n + 1);
    let (mut v, mut v_next, mut q_power) = (two, one.clone(), one);
    for bit in (0..odd.bits()).rev() {
        checkpoint_now_and_then(ring, bit);
        let between = ring.sub(&ring.mul(&v, &v_next), &q_power);
        (v, v_next, q_power) = if odd.bit(bit) {
            let q_next = ring.mul(&q_power, &q);
            (between, double(&v_next, &q_next), ring.mul(&q_power, &q_next))
        } else {
            (double(&v, &q_power), between, ring.mul(&q_power, &q_power))
        };
    }
    // D U(k) = 2 V(k + 1) - V(k).
    ring.add(&v_next, &v_next) == v
        || (0..twos).any(|round| {
            checkpoint_now_and_then(ring, round);
            let is_zero = v == zero;
            (v, q_power) = (double(&v, &q_power), ring.mul(&q_power, &q_power));
            is_zero
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_of_the_test_has_its_known_pseudoprimes() {
        let (mut base_two, mut lucas) = (Vec::new(), Vec::new());
        for n in (3..12_000u64).step_by(2) {
            let modulus = &Integer::from(n);
            let passed = with_residues!(modulus, |ring| [passes_base_two(ring), passes_lucas(ring)]);
            if is_prime_word(n) {
                assert_eq!(passed, [true; 2], "{n}");
            } else {
                base_two.extend(passed[0].then_some(n));
                lucas.extend(passed[1].then_some(n));
            }
        }
        assert_eq!(base_two, [2047, 3277, 4033, 4681, 8321]);
        assert_eq!(lucas, [5459, 5777, 10877]);
    }

    #[test]
    fn mersenne_numbers_and_strong_pseudoprimes() {
        let exponents = in_range(60..700).filter(|&p| is_prime(&((Integer::ONE << p) - 1)));
        assert_eq!(exponents.collect::<Vec<_>>(), [61, 89, 107, 127, 521, 607]);
        for n in [318_665_857_834_031_151_167_461i128, 3_317_044_064_679_887_385_961_981, -7] {
            assert!(!is_prime(&n.into()));
        }
        assert_eq!([-5, 1, 2, 3, 8].map(|n| next_prime(&n.into())), [2, 2, 3, 5, 11].map(Integer::from));
        assert_eq!(next_prime(&Integer::from(10).pow(100)), Integer::from(10).pow(100) + 267);
    }
}
