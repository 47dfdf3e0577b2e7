//! Units among polynomials whose coefficients have zero divisors.
//!
//! A polynomial is a unit when its constant term is one and its other coefficients are nilpotent. Its inverse is then
//! a geometric series that ends.

use super::SparsePoly;
use crate::foundations::error::catch;
use crate::{Error, Result, Ring};

impl<C: Clone> SparsePoly<C> {
    /// `1 / self`, or [`Error::DivisionByZero`] or [`Error::NotInvertible`].
    pub(crate) fn inverse<R: Ring<Elem = C>>(&self, ring: &R) -> Result<Self> {
        let (last, others) = self.coefficients.split_last().ok_or(Error::DivisionByZero)?;
        if others.is_empty() && self.is_constant() {
            return Ok(Self::constant(ring, self.layout, ring.inverse(last)?));
        }
        if ring.is_domain() || self.layout.total_degree(self.monomial(others.len())) > 0 {
            return Err(Error::NotInvertible);
        }
        let scale = ring.inverse(last)?;
        for coefficient in others {
            if !is_nilpotent(ring, coefficient)? {
                return Err(Error::NotInvertible);
            }
        }
        catch(|| {
            let mut inverse = Self::constant(ring, self.layout, scale);
            let mut power =
                Self::constant(ring, self.layout, ring.one()).sub(ring, &self.mul(ring, &inverse));
            while !power.is_zero() {
                inverse = inverse.add(ring, &inverse.mul(ring, &power));
                power = power.mul(ring, &power);
            }
            inverse
        })
    }
}

fn is_nilpotent<R: Ring>(ring: &R, a: &R::Elem) -> Result<bool> {
    if const { R::BUILT_IN } {
        return ring.to_dynamic().is_nilpotent(&ring.to_value(a));
    }
    match ring.cardinality() {
        // Each power that is not zero spans a smaller ideal, of at most half the size.
        Some(size) => Ok(ring.is_zero(&ring.pow(a, size.bits()))),
        None if ring.is_unit(a) => Ok(false),
        None => Err(Error::Unsupported(format!("the units among polynomials over {ring} are not known"))),
    }
}
