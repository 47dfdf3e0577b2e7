//! Integer roots by Newton's iteration with doubling precision, and perfect powers.

use super::Integer;
use crate::foundations::control::checkpoint;
use crate::numbers::modular::Modulus;
use crate::numbers::primes::is_prime_word;
use crate::{Error, Result};

impl Integer {
    /// The square root, rounded down. A negative number is an error.
    pub fn isqrt(&self) -> Result<Self> {
        self.nth_root(2)
    }

    /// The `n`-th root, rounded towards zero. `n = 0`, and an even root of a negative number, are errors.
    pub fn nth_root(&self, n: u32) -> Result<Self> {
        match (n, self.is_negative()) {
            (0, _) => Err(Error::InvalidArgument("there is no 0th root".into())),
            (_, false) => Ok(self.floor_root(n.into())),
            (_, true) if n % 2 == 1 => Ok(-self.abs().floor_root(n.into())),
            _ => Err(Error::InvalidArgument("a negative number has no even root".into())),
        }
    }

    /// The `n`-th root of a natural number, rounded down, for `n >= 1`.
    pub(crate) fn floor_root(&self, n: u64) -> Self {
        if let (2, Some(word)) = (n, self.to_u64()) {
            return word.isqrt().into();
        }
        let root_bits = self.bits().div_ceil(n);
        if root_bits <= 1 {
            return self.signum();
        }
        // Newton's iteration falls to the root from any upper bound.
        let mut root = if root_bits <= 40 {
            Self::from(((self.log2() / n as f64).exp2() * (1.0 + 1e-12)) as u64)
        } else {
            let dropped = root_bits / 2;
            ((self >> (dropped * n)).floor_root(n) + 1) << dropped
        };
        loop {
            let power = root.pow(n - 1);
            if &power * &root <= *self {
                return root;
            }
            root = (self / power + root * (n as i64 - 1)) / n as i64;
        }
    }

    /// The `n`-th root of a natural number, if it is an integer.
    pub(crate) fn exact_root(&self, n: u64) -> Option<Self> {
        if self.bits() > 256 {
            // Modulo a prime `1 + kn`, only one unit in `n` is an `n`-th power.
            let is_residue = |p: u64| {
                let field = Modulus::new(p);
                field.pow(field.reduce_integer(self), (p - 1) / n) <= 1
            };
            if !(1..).map(|k| 1 + 2 * k * n).filter(|&p| is_prime_word(p)).take(6).all(is_residue) {
                return None;
            }
        }
        Some(self.floor_root(n)).filter(|root| root.pow(n) == *self)
    }

    /// `(base, exponent)` with the largest exponent, if that is above 1. `None` for 0, 1 and -1.
    ///
    /// ```
    /// use rings_core::Integer;
    ///
    /// assert_eq!(Integer::from(-64).perfect_power(), Some(((-4).into(), 3)));
    /// ```
    pub fn perfect_power(&self) -> Option<(Self, u64)> {
        let (mut base, mut exponent, twos) = (self.abs(), 1, self.trailing_zeros()?);
        let mut n = if self.is_negative() { 3 } else { 2 };
        while n < base.bits() {
            checkpoint();
            match (twos.is_multiple_of(n) && is_prime_word(n)).then(|| base.exact_root(n)).flatten() {
                Some(root) => (base, exponent) = (root, exponent * n),
                None => n += 1,
            }
        }
        (exponent > 1).then(|| (base * self.signum(), exponent))
    }
}
