//! Factorials and binomials, multiplied together from their prime factors in `O(M(n) log n)` for `n` bits
//! (Borwein, "On the complexity of calculating factorials", 1985).

use std::f64::consts::LOG2_E;

use super::in_range;
use crate::foundations::collecting::CollectVec;
use crate::foundations::limits::ensure_size;
use crate::{Integer, Result};

/// The exponent of the prime `p` in `n!`.
fn legendre(n: u64, p: u64) -> u64 {
    if n < p { 0 } else { n / p + legendre(n / p, p) }
}

/// The product of `p^exponent(p)` over the primes up to `n`, with one shared chain of squarings.
fn from_exponents(n: u64, exponent: impl Fn(u64) -> u64) -> Integer {
    let powers: Vec<(u64, u64)> = in_range(3..=n).map(|p| (p, exponent(p))).collect_vec();
    let bits = powers.iter().map(|&(_, k)| u64::BITS - k.leading_zeros()).max().unwrap_or(0);
    let odd_part = (0..bits).rev().fold(Integer::ONE, |result, bit| {
        let primes = powers.iter().filter(|&&(_, k)| k >> bit & 1 == 1).map(|&(p, _)| Integer::from(p));
        &result * &result * primes.product::<Integer>()
    });
    odd_part << exponent(2)
}

impl Integer {
    /// `n!`, or [`Error::TooLarge`](crate::Error::TooLarge).
    pub fn factorial(n: u64) -> Result<Self> {
        if n <= 20 {
            return Ok((1..=n).product::<u64>().into());
        }
        ensure_size("the factorial", n as f64 * ((n as f64).log2() - LOG2_E) / 8.0)?;
        Ok(from_exponents(n, |p| legendre(n, p)))
    }

    /// `n (n - 1) ... (n - k + 1) / k!` for any integer `n`, or [`Error::TooLarge`](crate::Error::TooLarge).
    ///
    /// ```
    /// use rings_core::Integer;
    ///
    /// assert_eq!(Integer::binomial(52, 5), Ok(2_598_960.into()));
    /// ```
    pub fn binomial(n: impl Into<Self>, k: u64) -> Result<Self> {
        binomial(n.into(), k)
    }
}

fn binomial(n: Integer, k: u64) -> Result<Integer> {
    if n.is_negative() {
        return Ok(binomial(Integer::from(k) - n - 1, k)? * if k.is_multiple_of(2) { 1 } else { -1 });
    }
    let complement = &n - Integer::from(k);
    if complement.is_negative() {
        return Ok(Integer::ZERO);
    }
    let k = complement.to_u64().map_or(k, |complement| complement.min(k));
    ensure_size("the binomial coefficient", k as f64 * n.log2() / 8.0)?;
    Ok(match n.to_u64() {
        Some(n) if k > 64 && n / k < 64 => {
            from_exponents(n, |p| legendre(n, p) - legendre(k, p) - legendre(n - k, p))
        }
        _ => (0..k).map(|j| &n - Integer::from(j)).product::<Integer>() / Integer::factorial(k)?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recurrences_hold_on_both_sides_of_the_thresholds() {
        assert_eq!(Integer::factorial(0), Ok(Integer::ONE));
        for n in 1..200 {
            assert_eq!(Integer::factorial(n), Integer::factorial(n - 1).map(|smaller| smaller * n as i64));
        }
        for n in [-70, -1, 0, 1, 66, 131, 300, 4160, i64::MAX] {
            assert_eq!(Integer::binomial(n, 0), Ok(Integer::ONE));
            for k in 1..140 {
                let expected = Integer::binomial(n, k - 1).unwrap() * (n - (k as i64 - 1)) / k as i64;
                assert_eq!(Integer::binomial(n, k), Ok(expected));
            }
        }
        assert!(Integer::factorial(u64::MAX).is_err() && Integer::binomial(u64::MAX, 1 << 62).is_err());
    }
}
