//! The integers modulo a number of any size chosen at run time.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use super::{validate_modulus, write_notation};
use crate::foundations::error::{OrRaise, catch};
use crate::numbers::integer::residues::{ByDivision, InPlace, Residues, in_place};
use crate::numbers::ring::generic;
use crate::{
    Domain, Error, EuclideanDomain, FactorizationDomain, Field, FiniteField, GcdDomain, Integer, Integers,
    Random, Result, Ring,
};

/// The integers modulo a number of any size chosen at run time: [`ZpBig`] or [`ZnBig`]. Elements lie in `0..n`.
#[derive(Clone)]
pub struct BigResidues<const PRIME: bool> {
    shared: Arc<Shared>,
    /// Equals `PRIME`, except where the run-time ring uses a `ZpBig` for `Zn(n)`.
    is_field: bool,
}

struct Shared {
    modulus: Integer,
    /// Made on first use, since a ring must be cheap to make.
    in_place: OnceLock<Option<Box<dyn InPlace>>>,
}

/// The field of integers modulo a prime of any size, chosen at run time.
pub type ZpBig = BigResidues<true>;

/// The ring of integers modulo any number above 1, chosen at run time.
pub type ZnBig = BigResidues<false>;

impl<const PRIME: bool> BigResidues<PRIME> {
    /// The residues modulo `n`, which must be at least 2, and prime for [`ZpBig`].
    pub fn new(n: impl Into<Integer>) -> Result<Self> {
        let n = n.into();
        validate_modulus(&n, PRIME)?;
        Ok(Self::unchecked(n, PRIME))
    }

    pub(crate) fn unchecked(n: Integer, is_field: bool) -> Self {
        Self { shared: Arc::new(Shared { modulus: n, in_place: OnceLock::new() }), is_field }
    }

    /// The modulus.
    pub fn modulus(&self) -> &Integer {
        &self.shared.modulus
    }

    #[inline]
    fn in_place(&self) -> Option<&dyn InPlace> {
        self.shared.in_place.get_or_init(|| in_place(self.modulus())).as_deref()
    }

    /// `a *= b`.
    pub(crate) fn mul_assign(&self, a: &mut Integer, b: &Integer) {
        match self.in_place() {
            Some(kernel) => kernel.mul_assign(a, b),
            None => *a = self.mul(a, b),
        }
    }
}

impl<const PRIME: bool> PartialEq for BigResidues<PRIME> {
    fn eq(&self, other: &Self) -> bool {
        (self.modulus(), self.is_field) == (other.modulus(), other.is_field)
    }
}

impl<const PRIME: bool> Eq for BigResidues<PRIME> {}

impl<const PRIME: bool> Hash for BigResidues<PRIME> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}

impl<const PRIME: bool> fmt::Debug for BigResidues<PRIME> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<const PRIME: bool> fmt::Display for BigResidues<PRIME> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_notation(f, self.modulus(), self.is_field)
    }
}

impl<const PRIME: bool> Ring for BigResidues<PRIME> {
    type Elem = Integer;

    const BUILT_IN: bool = true;

    fn to_dynamic(&self) -> crate::DynRing {
        if self.modulus().bits() <= 64 {
            return crate::DynRing::residues_unchecked(self.modulus(), self.is_field);
        }
        crate::DynRing::new(crate::dynamic::Kind::Big(ZpBig {
            shared: self.shared.clone(),
            is_field: self.is_field,
        }))
    }

    fn to_value(&self, a: &Integer) -> crate::Value {
        let word = self.modulus().to_u64().and_then(|_| a.to_u64());
        word.map_or_else(|| crate::Value::new(a.clone()), crate::Value::new)
    }

    fn from_value(&self, value: crate::Value) -> Integer {
        if self.modulus().bits() <= 64 { value.take::<u64>().into() } else { value.take() }
    }

    fn from_integer(&self, n: &Integer) -> Integer {
        n.rem_euclid(self.modulus())
    }

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        ByDivision(self.modulus()).add(a, b)
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        ByDivision(self.modulus()).sub(a, b)
    }

    fn add_assign(&self, a: &mut Integer, b: &Integer) {
        *a += b;
        if *a >= *self.modulus() {
            *a -= self.modulus();
        }
    }

    fn sub_assign(&self, a: &mut Integer, b: &Integer) {
        *a -= b;
        if a.is_negative() {
            *a += self.modulus();
        }
    }

    fn neg(&self, a: &Integer) -> Integer {
        if a.is_zero() { Integer::ZERO } else { self.modulus() - a }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        let Some(kernel) = self.in_place() else { return ByDivision(self.modulus()).mul(a, b) };
        let mut product = a.clone();
        kernel.mul_assign(&mut product, b);
        product
    }

    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        match self.in_place() {
            Some(kernel) => kernel.add_product(sum, a, b),
            None => *sum = Integer::mul_add_mod(a, b, sum, self.modulus()),
        }
    }

    fn scale(&self, values: &mut [Integer], factor: &Integer) {
        values.iter_mut().for_each(|value| self.mul_assign(value, factor));
    }

    fn mul_pointwise(&self, values: &mut [Integer], factors: &[Integer]) {
        generic::assert_same_length(values, factors);
        values.iter_mut().zip(factors).for_each(|(value, factor)| self.mul_assign(value, factor));
    }

    fn pow(&self, a: &Integer, exponent: u64) -> Integer {
        if exponent < 16 {
            return generic::power(self, a, &[exponent]);
        }
        a.pow_mod(&exponent.into(), self.modulus()).or_raise()
    }

    fn checked_pow(&self, a: &Integer, exponent: &Integer) -> Result<Integer> {
        if a.is_zero() && exponent.is_negative() {
            return Err(Error::DivisionByZero);
        }
        catch(|| a.pow_mod(exponent, self.modulus()))?
    }

    fn div(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(self.mul(a, &self.inverse(b)?))
    }

    fn inverse(&self, a: &Integer) -> Result<Integer> {
        if a.is_zero() {
            return Err(Error::DivisionByZero);
        }
        a.inverse_mod(self.modulus())
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        Integers.dot(a, b) % self.modulus()
    }

    fn convolve(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        Integers.convolve(a, b).into_iter().map(|sum| sum % self.modulus()).collect()
    }

    fn characteristic(&self) -> Integer {
        self.modulus().clone()
    }

    fn cardinality(&self) -> Option<Integer> {
        Some(self.characteristic())
    }

    fn is_field(&self) -> bool {
        self.is_field
    }

    fn compare(&self, a: &Integer, b: &Integer) -> Ordering {
        a.cmp(b)
    }

    fn random(&self, random: &mut Random) -> Integer {
        random.integer_below(self.modulus())
    }

    fn write(&self, a: &Integer, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{a}")
    }
}

impl Domain for ZpBig {}
impl GcdDomain for ZpBig {}
impl EuclideanDomain for ZpBig {}
impl FactorizationDomain for ZpBig {}
impl Field for ZpBig {}

impl FiniteField for ZpBig {
    fn frobenius(&self, a: &Integer) -> Integer {
        a.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws;

    #[test]
    fn laws_hold() {
        laws::finite_field(&ZpBig::new(3).unwrap());
        laws::finite_field(&ZpBig::new(i128::MAX).unwrap());
        laws::ring(&ZnBig::new(u128::MAX).unwrap());
    }

    #[test]
    fn products_in_place_are_remainders_at_every_width() {
        let mut random = Random::new(1);
        for (bits, offset) in
            [64, 65, 128, 129, 192, 256, 257].into_iter().flat_map(|bits| [(bits, 1), (bits, 2)])
        {
            let n = (Integer::ONE << bits) - offset;
            let ring = ZnBig::new(n.clone()).unwrap();
            let values = [0.into(), 7.into(), &n - 1, ring.random(&mut random), ring.random(&mut random)];
            for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
                let mut sum = a.clone();
                ring.add_product(&mut sum, a, b);
                assert_eq!([ring.mul(a, b), sum], [a * b % &n, (a * b + a) % &n]);
            }
        }
    }
}
