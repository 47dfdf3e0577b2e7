//! The integers modulo a word chosen at run time.

use std::cmp::Ordering;
use std::fmt;

use super::{Modulus, validate_modulus, write_notation};
use crate::{
    Domain, Error, EuclideanDomain, FactorizationDomain, Field, FiniteField, GcdDomain, Integer, Random,
    Result, Ring,
};

/// The integers modulo a word chosen at run time: [`Zp64`] or [`Zn64`]. Elements lie in `0..n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordResidues<const PRIME: bool> {
    modulus: Modulus,
    /// Equals `PRIME`, except where the run-time ring uses a `Zp64` for `Zn(n)`.
    is_field: bool,
}

/// The field of integers modulo a prime below 2^64, chosen at run time.
pub type Zp64 = WordResidues<true>;

/// The ring of integers modulo any number from 2 to `2^64 - 1`, chosen at run time.
pub type Zn64 = WordResidues<false>;

impl<const PRIME: bool> WordResidues<PRIME> {
    /// The residues modulo `n`, which must be at least 2, and prime for [`Zp64`].
    pub fn new(n: u64) -> Result<Self> {
        validate_modulus(&n.into(), PRIME)?;
        Ok(Self::unchecked(n, PRIME))
    }

    pub(crate) const fn unchecked(n: u64, is_field: bool) -> Self {
        Self { modulus: Modulus::new(n), is_field }
    }

    /// The modulus.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus.get()
    }

    #[inline]
    pub(crate) fn arithmetic(&self) -> &Modulus {
        &self.modulus
    }
}

impl<const PRIME: bool> fmt::Display for WordResidues<PRIME> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_notation(f, self.modulus(), self.is_field)
    }
}

impl<const PRIME: bool> Ring for WordResidues<PRIME> {
    type Elem = u64;

    const ENGINES: u8 = crate::dynamic::engine::WORD;

    crate::dynamic::stored_as_is!(ring => crate::dynamic::Kind::Word(Zp64 { modulus: ring.modulus, is_field: ring.is_field }));

    #[inline]
    fn from_integer(&self, n: &Integer) -> u64 {
        self.modulus.reduce_integer(n)
    }

    #[inline]
    fn from_i64(&self, n: i64) -> u64 {
        self.modulus.reduce_signed(n)
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.sub(*a, *b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.modulus.neg(*a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.mul(*a, *b)
    }

    fn pow(&self, a: &u64, exponent: u64) -> u64 {
        self.modulus.pow(*a, exponent)
    }

    fn div(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.mul(a, &self.inverse(b)?))
    }

    fn inverse(&self, a: &u64) -> Result<u64> {
        self.modulus.inverse(*a).ok_or(if *a == 0 { Error::DivisionByZero } else { Error::NotInvertible })
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.modulus.dot(a, b)
    }

    #[inline]
    fn add_scaled(&self, sums: &mut [u64], factor: &u64, terms: &[u64]) {
        self.modulus.add_scaled(sums, *factor, terms);
    }

    #[inline]
    fn scale(&self, values: &mut [u64], factor: &u64) {
        self.modulus.scale(values, *factor);
    }

    #[inline]
    fn mul_pointwise(&self, values: &mut [u64], factors: &[u64]) {
        self.modulus.mul_pointwise(values, factors);
    }

    #[inline]
    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.modulus.convolve(a, b)
    }

    fn characteristic(&self) -> Integer {
        self.modulus().into()
    }

    fn cardinality(&self) -> Option<Integer> {
        Some(self.characteristic())
    }

    #[inline]
    fn is_field(&self) -> bool {
        self.is_field
    }

    fn compare(&self, a: &u64, b: &u64) -> Ordering {
        a.cmp(b)
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(self.modulus())
    }

    fn write(&self, a: &u64, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{a}")
    }
}

impl Domain for Zp64 {}
impl GcdDomain for Zp64 {}
impl EuclideanDomain for Zp64 {}
impl FactorizationDomain for Zp64 {}
impl Field for Zp64 {}

impl FiniteField for Zp64 {
    fn frobenius(&self, a: &u64) -> u64 {
        *a
    }

    fn pth_root(&self, a: &u64) -> u64 {
        *a
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws;

    #[test]
    fn laws_hold() {
        for p in [2, 3, 17, (1 << 31) - 1, (1 << 32) + 15, (1 << 61) - 1, u64::MAX - 58] {
            laws::finite_field(&Zp64::new(p).unwrap());
        }
        for n in [4, 6, 1 << 32, u64::MAX] {
            laws::ring(&Zn64::new(n).unwrap());
        }
    }

    #[test]
    fn bad_moduli_are_refused() {
        assert!(Zp64::new(15).unwrap_err().to_string().contains("15 is not prime"));
        assert!(Zn64::new(1).unwrap_err().to_string().contains("at least 2"));
    }
}
