//! Primality by the Miller–Rabin test.

use super::is_prime_word;
use crate::ring::generic::power;
use crate::{Integer, Ring, ZnBig};

/// No composite below 3 * 10^23 is a strong pseudoprime to all of these.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether `n` is prime. Negative numbers are not.
pub fn is_prime(n: &Integer) -> bool {
    if n.is_negative() || n.bits() <= 64 {
        return n.to_u64().is_some_and(is_prime_word);
    }
    let (ring, minus_one) = (ZnBig::unchecked(n.clone(), false), n - 1);
    let twos = (0..).take_while(|&k| ((&minus_one >> k) % 2).is_zero()).count();
    BASES.iter().all(|&base| {
        let x = power(&ring, &base.into(), &(&minus_one >> twos as u64).limbs());
        x.is_one()
            || std::iter::successors(Some(x), |x| Some(ring.mul(x, x))).take(twos).any(|x| x == minus_one)
    })
}
