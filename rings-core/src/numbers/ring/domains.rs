//! The refinements of [`Ring`].
//!
//! Their provided methods are right for a field, so a field implements each with an empty block. The ring
//! chosen at run time implements them all and returns an error where its value lacks the operation.

use super::generic;
use crate::foundations::error::OrRaise;
use crate::{Error, Factorization, Integer, Result, Ring};

/// A ring without zero divisors.
#[diagnostic::on_unimplemented(
    message = "this operation needs an integral domain, and `{Self}` may have zero divisors",
    note = "for a prime modulus write `Zp(p)`, not `Zn(p)`"
)]
pub trait Domain: Ring {}

/// A domain in which any two elements have a greatest common divisor.
#[diagnostic::on_unimplemented(
    message = "this operation needs greatest common divisors, which `{Self}` lacks",
    note = "for a prime modulus write `Zp(p)`, not `Zn(p)`"
)]
pub trait GcdDomain: Domain {
    /// The normal greatest common divisor; `gcd(0, 0) = 0`. A ring that is no field overrides this.
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        generic::require_field(self, "gcd")?;
        Ok(if self.is_zero(a) && self.is_zero(b) { self.zero() } else { self.one() })
    }

    /// `[g, a / g, b / g]` for `g = gcd(a, b)`; all zero if `a` and `b` are.
    fn gcd_cofactors(&self, a: &Self::Elem, b: &Self::Elem) -> Result<[Self::Elem; 3]> {
        let g = self.gcd(a, b)?;
        if self.is_zero(&g) || self.is_one(&g) {
            return Ok([g, a.clone(), b.clone()]);
        }
        let (a, b) = (self.div(a, &g)?, self.div(b, &g)?);
        Ok([g, a, b])
    }

    /// The normal greatest common divisor of all `elements`; zero if there are none.
    fn gcd_all(&self, elements: &[Self::Elem]) -> Result<Self::Elem> {
        let mut g = self.zero();
        for element in elements {
            g = self.gcd(&g, element)?;
            if self.is_one(&g) {
                break;
            }
        }
        Ok(g)
    }

    /// The normal least common multiple; zero if `a` or `b` is.
    fn lcm(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        let [_, cofactor, _] = self.gcd_cofactors(a, b)?;
        Ok(self.normalize(&self.checked_mul(&cofactor, b)?))
    }

    /// Whether `gcd(a, b) = 1`.
    fn are_coprime(&self, a: &Self::Elem, b: &Self::Elem) -> Result<bool> {
        Ok(self.is_one(&self.gcd(a, b)?))
    }
}

/// A domain with division with remainder.
#[diagnostic::on_unimplemented(
    message = "this operation needs a Euclidean domain, and `{Self}` is not one",
    note = "Z, Zi, fields, and polynomials in one variable over a field are Euclidean"
)]
pub trait EuclideanDomain: GcdDomain {
    /// `(q, r)` with `a = q * b + r` and `r` smaller than `b`. A ring that is no field overrides this.
    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> Result<(Self::Elem, Self::Elem)> {
        generic::require_field(self, "division with remainder")?;
        Ok((self.div(a, b)?, self.zero()))
    }

    /// `[g, s, t]` with `g = s * a + t * b` the normal greatest common divisor.
    fn xgcd(&self, a: &Self::Elem, b: &Self::Elem) -> Result<[Self::Elem; 3]> {
        generic::extended_euclid(self, a, b)
    }
}

/// A domain whose elements are products of irreducibles in one way.
#[diagnostic::on_unimplemented(
    message = "this operation needs unique factorization, which `{Self}` lacks",
    note = "for a prime modulus write `Zp(p)`, not `Zn(p)`"
)]
pub trait FactorizationDomain: GcdDomain {
    /// The sorted, normal, irreducible factors. Zero is an error. A ring that is no field overrides this.
    fn factor(&self, a: &Self::Elem) -> Result<Factorization<Self::Elem>> {
        generic::require_field(self, "factorization")?;
        generic::require_nonzero(self, a)?;
        Ok(Factorization::new(self, a.clone(), Vec::new()))
    }

    /// The square-free decomposition: coprime, square-free factors, one for each multiplicity, in rising
    /// order of multiplicity. Zero is an error.
    fn squarefree(&self, a: &Self::Elem) -> Result<Factorization<Self::Elem>> {
        Ok(self.factor(a)?.grouped_by_multiplicity(self))
    }

    /// Whether `a` is neither zero, nor a unit, nor a product of two non-units.
    fn is_irreducible(&self, a: &Self::Elem) -> Result<bool> {
        if self.is_zero(a) {
            return Ok(false);
        }
        let found = self.factor(a)?;
        Ok(matches!(found.factors(), [(_, 1)]) && self.is_unit(found.constant()))
    }
}

/// A ring in which every non-zero element is invertible.
#[diagnostic::on_unimplemented(
    message = "this operation needs a field, and `{Self}` is not one",
    note = "Q, Zp(p), GF(p,k), Ext(...) and Frac(...) are fields; Z and Zn(n) are not"
)]
pub trait Field: EuclideanDomain + FactorizationDomain {}

/// A field of `p^k` elements.
#[diagnostic::on_unimplemented(message = "this operation needs a finite field, and `{Self}` is not one")]
pub trait FiniteField: Field {
    /// The number of elements, `p^k`.
    fn order(&self) -> Integer {
        self.cardinality()
            .ok_or_else(|| Error::Unsupported(format!("{self} is not a finite field")))
            .or_raise()
    }

    /// The degree `k` over the prime field.
    fn absolute_degree(&self) -> usize {
        (self.order().log2() / self.characteristic().log2()).round() as usize
    }

    /// `a^p`.
    fn frobenius(&self, a: &Self::Elem) -> Self::Elem {
        generic::power(self, a, &self.characteristic().limbs())
    }

    /// The square root of `a` that comes first by [`Ring::compare`], or `None` if `a` is no square.
    fn sqrt(&self, a: &Self::Elem) -> Result<Option<Self::Elem>> {
        super::finite::square_root(self, a)
    }

    /// An element whose powers are all the non-zero elements, the same on every call. It factors `p^k - 1`.
    fn primitive_element(&self) -> Result<Self::Elem> {
        super::finite::primitive_element(self)
    }

    /// The element whose `p`-th power is `a`.
    fn pth_root(&self, a: &Self::Elem) -> Self::Elem {
        generic::power(self, a, &(self.order() / self.characteristic()).limbs())
    }
}
