//! The rings Z and Q.

use std::cmp::Ordering;
use std::fmt;

use super::{Integer, Rational};
use crate::numbers::ring::generic::assert_same_length;
use crate::{Domain, Error, EuclideanDomain, FactorizationDomain, Field, GcdDomain, Random, Result, Ring};

/// The ring Z.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integers;

/// The field Q.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

impl fmt::Display for Integers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Z")
    }
}

impl fmt::Display for Rationals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Q")
    }
}

impl Ring for Integers {
    type Elem = Integer;

    const ENGINES: u8 = crate::dynamic::engine::INTEGERS;

    crate::dynamic::stored_as_is!(ring => crate::dynamic::Kind::Integers(*ring));

    #[inline]
    fn from_integer(&self, n: &Integer) -> Integer {
        n.clone()
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    #[inline]
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    #[inline]
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    #[inline]
    fn neg(&self, a: &Integer) -> Integer {
        -a
    }

    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    #[inline]
    fn add_assign(&self, a: &mut Integer, b: &Integer) {
        *a += b;
    }

    #[inline]
    fn sub_assign(&self, a: &mut Integer, b: &Integer) {
        *a -= b;
    }

    #[inline]
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        sum.add_product(a, b);
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        assert_same_length(a, b);
        Integer::sum_of_products(a.iter().zip(b))
    }

    fn scale(&self, values: &mut [Integer], factor: &Integer) {
        values.iter_mut().for_each(|value| *value *= factor);
    }

    fn convolve(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        crate::numbers::modular::convolve_integers(a, b)
    }

    fn div(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        if b.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (quotient, remainder) = a.div_rem_truncated(b);
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::InexactDivision) }
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_domain(&self) -> bool {
        true
    }

    fn unit_part(&self, a: &Integer) -> Integer {
        Integer::from(if a.is_negative() { -1 } else { 1 })
    }

    fn compare(&self, a: &Integer, b: &Integer) -> Ordering {
        a.cmp(b)
    }

    fn random(&self, random: &mut Random) -> Integer {
        (random.word() as i16).into()
    }

    fn write(&self, a: &Integer, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{a}")
    }

    fn growth_bits(&self, a: &Integer) -> f64 {
        a.log2()
    }
}

impl Domain for Integers {}

impl GcdDomain for Integers {
    fn gcd(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a.gcd(b))
    }
}

impl EuclideanDomain for Integers {
    /// The remainder lies in `0..|b|`.
    fn div_rem(&self, a: &Integer, b: &Integer) -> Result<(Integer, Integer)> {
        if b.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (quotient, remainder) = a.div_rem_truncated(b);
        Ok(if remainder.is_negative() {
            (quotient - self.unit_part(b), remainder + b.abs())
        } else {
            (quotient, remainder)
        })
    }

    fn xgcd(&self, a: &Integer, b: &Integer) -> Result<[Integer; 3]> {
        Ok(a.xgcd(b))
    }
}

impl Ring for Rationals {
    type Elem = Rational;

    const ENGINES: u8 = crate::dynamic::engine::RATIONALS;

    crate::dynamic::stored_as_is!(ring => crate::dynamic::Kind::Rationals(*ring));

    fn from_integer(&self, n: &Integer) -> Rational {
        n.clone().into()
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        a.numerator().is_zero()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        a - b
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn pow(&self, a: &Rational, exponent: u64) -> Rational {
        Rational::from_coprime(a.numerator().pow(exponent), a.denominator().pow(exponent))
    }

    fn convolve(&self, a: &[Rational], b: &[Rational]) -> Vec<Rational> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.len() < 3 {
            return crate::numbers::ring::convolution::classical(self, short, long);
        }
        let (numerators, denominator) = Rational::clear_denominators(short);
        let mut product = vec![self.zero(); a.len() + b.len() - 1];
        // In pieces, since a denominator common to all of `long` may be far larger than any in the product.
        let step = (4 * short.len()).max(64);
        for (k, piece) in long.chunks(step).enumerate() {
            let (piece, common) = Rational::clear_denominators(piece);
            let scale = Rational::from_coprime(Integer::ONE, common * &denominator);
            for (sum, term) in product[k * step..].iter_mut().zip(Integers.convolve(&numerators, &piece)) {
                let term = &scale * Rational::from(term);
                *sum = if sum.is_zero() { term } else { &*sum + term };
            }
        }
        product
    }

    fn div(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        Ok(a * self.inverse(b)?)
    }

    fn inverse(&self, a: &Rational) -> Result<Rational> {
        if self.is_zero(a) {
            return Err(Error::DivisionByZero);
        }
        Ok(Rational::from_coprime(a.denominator() * Integers.unit_part(a.numerator()), a.numerator().abs()))
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_field(&self) -> bool {
        true
    }

    fn compare(&self, a: &Rational, b: &Rational) -> Ordering {
        a.cmp(b)
    }

    fn random(&self, random: &mut Random) -> Rational {
        let reciprocal = Rational::from_coprime(Integer::ONE, (1 + random.below(16)).into());
        reciprocal * i64::from(random.word() as i8)
    }

    fn write(&self, a: &Rational, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{a}")
    }

    fn growth_bits(&self, a: &Rational) -> f64 {
        a.numerator().log2() + a.denominator().log2()
    }
}

impl Domain for Rationals {}
impl GcdDomain for Rationals {}
impl EuclideanDomain for Rationals {}
impl FactorizationDomain for Rationals {}
impl Field for Rationals {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws;

    #[test]
    fn laws_hold() {
        laws::euclidean_domain(&Integers);
        laws::field(&Rationals);
    }
}
