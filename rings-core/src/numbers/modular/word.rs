//! Arithmetic modulo a word, by multiplication with precomputed reciprocals.
//!
//! One word is reduced by Barrett's method, two by Möller and Granlund's ("Improved division by invariant
//! integers", 2011). Residues are canonical: in `0..n`.

use crate::Integer;

/// Any modulus from 2 to `2^64 - 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Modulus {
    n: u64,
    /// `floor((2^64 - 1) / n)`.
    barrett: u64,
    /// `floor((2^128 - 1) / (n << shift)) - 2^64`.
    reciprocal: u64,
    shift: u32,
}

#[inline(always)]
pub(crate) const fn mul_high(a: u64, b: u64) -> u64 {
    ((a as u128 * b as u128) >> 64) as u64
}

impl Modulus {
    pub(crate) const fn new(n: u64) -> Self {
        let shift = n.leading_zeros();
        Self { n, barrett: u64::MAX / n, reciprocal: (u128::MAX / (n << shift) as u128) as u64, shift }
    }

    #[inline(always)]
    pub(crate) const fn get(&self) -> u64 {
        self.n
    }

    #[inline(always)]
    pub(crate) const fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.n - b)
    }

    #[inline(always)]
    pub(crate) const fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(self.n & (borrow as u64).wrapping_neg())
    }

    #[inline(always)]
    pub(crate) const fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub(crate) const fn mul(&self, a: u64, b: u64) -> u64 {
        if self.shift >= 32 {
            return self.reduce(a * b);
        }
        self.divide_shifted((a << self.shift) as u128 * b as u128).1
    }

    /// Any word modulo `n`.
    #[inline(always)]
    pub(crate) const fn reduce(&self, a: u64) -> u64 {
        self.sub(a - mul_high(a, self.barrett) * self.n, self.n)
    }

    /// `high * 2^64 + low` modulo `n`, for `high < n`.
    #[inline(always)]
    pub(crate) const fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        self.divide_shifted(((high as u128) << 64 | low as u128) << self.shift).1
    }

    /// Any two words modulo `n`.
    #[inline(always)]
    pub(crate) const fn reduce_wide(&self, a: u128) -> u64 {
        self.reduce_pair(self.reduce((a >> 64) as u64), a as u64)
    }

    #[inline]
    pub(crate) fn reduce_signed(&self, a: i64) -> u64 {
        let magnitude = self.reduce(a.unsigned_abs());
        if a < 0 { self.neg(magnitude) } else { magnitude }
    }

    #[inline]
    pub(crate) fn reduce_integer(&self, a: &Integer) -> u64 {
        if let Some(small) = a.to_i64() {
            return self.reduce_signed(small);
        }
        let magnitude = a.limb_iter().rev().fold(0, |rest, limb| self.reduce_pair(rest, limb));
        if a.is_negative() { self.neg(magnitude) } else { magnitude }
    }

    /// The representative of least absolute value.
    #[inline]
    pub(crate) const fn symmetric(&self, a: u64) -> i64 {
        if a > self.n / 2 { a.wrapping_sub(self.n) as i64 } else { a as i64 }
    }

    /// Quotient and remainder of `shifted >> shift` by `n`; the quotient must fit a word.
    #[inline(always)]
    const fn divide_shifted(&self, shifted: u128) -> (u64, u64) {
        let divisor = self.n << self.shift;
        let estimate = ((shifted >> 64) * self.reciprocal as u128).wrapping_add(shifted);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (shifted as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = ((rest > estimate as u64) as u64).wrapping_neg();
        quotient = quotient.wrapping_add(over);
        rest = rest.wrapping_add(divisor & over);
        if rest >= divisor {
            quotient += 1;
            rest -= divisor;
        }
        (quotient, rest >> self.shift)
    }

    /// `floor(factor * 2^64 / n)`, the companion of a fixed `factor` in [`mul_shoup`](Self::mul_shoup).
    #[inline]
    pub(crate) const fn shoup(&self, factor: u64) -> u64 {
        self.divide_shifted(((factor << self.shift) as u128) << 64).0
    }

    /// `a * factor` for any word `a`, by Shoup's method. Needs `n < 2^63`.
    #[inline(always)]
    pub(crate) const fn mul_shoup(&self, a: u64, factor: u64, companion: u64) -> u64 {
        self.sub(a.wrapping_mul(factor).wrapping_sub(mul_high(a, companion).wrapping_mul(self.n)), self.n)
    }

    pub(crate) const fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                result = self.mul(result, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        result
    }

    /// The inverse of `a`, if `a` is coprime to `n`.
    pub(crate) const fn inverse(&self, a: u64) -> Option<u64> {
        // The cofactors of `a` alternate in sign, so their absolute values suffice.
        let (mut r0, mut r1, mut s0, mut s1, mut negative) = (self.n, a, 0u64, 1u64, true);
        while r1 != 0 {
            let quotient = r0 / r1;
            (r0, r1) = (r1, r0 - quotient * r1);
            (s0, s1) = (s1, s0 + quotient * s1);
            negative = !negative;
        }
        if r0 != 1 { None } else { Some(if negative { self.n - s0 } else { s0 }) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn agrees_with_the_division_instruction_at_every_width() {
        let mut random = Random::new(1);
        for n in (2..=64).flat_map(|bits| [u64::MAX >> (64 - bits), 1 << (bits - 1), (1 << (bits - 1)) + 1]) {
            let (m, wide) = (Modulus::new(n), u128::from(n));
            for round in 0..50 {
                let (a, b) = if round == 0 { (n - 1, n - 1) } else { (random.below(n), random.below(n)) };
                let any = if round == 0 {
                    u128::MAX
                } else {
                    u128::from(random.word()) * u128::from(random.word())
                };
                assert_eq!(u128::from(m.mul(a, b)), u128::from(a) * u128::from(b) % wide);
                assert_eq!(u128::from(m.add(a, b)), (u128::from(a) + u128::from(b)) % wide);
                assert_eq!(u128::from(m.reduce_wide(any)), any % wide);
                assert_eq!(m.reduce(any as u64), any as u64 % n);
                assert_eq!(m.reduce_signed(m.symmetric(a)), a);
                assert_eq!(m.inverse(a).map(|x| m.mul(a, x)), (num_integer::gcd(a, n) == 1).then_some(1));
                assert!(n >> 63 == 1 || m.mul_shoup(a, b, m.shoup(b)) == m.mul(a, b));
            }
        }
    }
}
