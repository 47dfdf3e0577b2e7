//! Arithmetic modulo a fixed polynomial.

use super::{monic, mul, rem};
use crate::error::OrRaise;
use crate::{Error, Integer, Result, Ring};

/// A polynomial prepared for many reductions.
#[derive(Clone, Debug)]
pub(crate) struct PolyModulus<R: Ring> {
    ring: R,
    monic: Vec<R::Elem>,
}

impl<R: Ring> PolyModulus<R> {
    /// The leading coefficient of `f` must be a unit.
    pub(crate) fn new(ring: &R, f: &[R::Elem]) -> Result<Self> {
        if f.is_empty() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self { ring: ring.clone(), monic: monic(ring, f.to_vec())? })
    }

    /// The modulus, made monic.
    pub(crate) fn polynomial(&self) -> &[R::Elem] {
        &self.monic
    }

    /// The remainder of any polynomial.
    pub(crate) fn reduce(&self, a: &[R::Elem]) -> Vec<R::Elem> {
        rem(&self.ring, a, &self.monic).or_raise()
    }

    /// The product of two remainders.
    pub(crate) fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        self.reduce(&mul(&self.ring, a, b))
    }

    /// A power of a remainder; the exponent is not negative.
    pub(crate) fn pow(&self, a: &[R::Elem], exponent: &Integer) -> Vec<R::Elem> {
        let limbs = exponent.limbs();
        let mut result = self.reduce(&[self.ring.one()]);
        for bit in (0..exponent.bits() as usize).rev() {
            result = self.mul(&result, &result);
            if limbs[bit / 64] >> (bit % 64) & 1 == 1 {
                result = self.mul(&result, a);
            }
        }
        result
    }
}
