//! Greatest common divisors of integers.

use super::Integer;

impl Integer {
    /// The non-negative greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => num_integer::gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            _ => num_integer::Integer::gcd(&*self.as_big(), &other.as_big()).into(),
        }
    }
}
