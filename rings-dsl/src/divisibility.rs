//! Gcds, division with remainder and factorization of elements.

use std::fmt;

use rings_core::fixed::support::or_raise;
use rings_core::{EuclideanDomain, Factorization, FactorizationDomain, GcdDomain, Result, Ring};

use crate::{Element, IntoElement, RingExt};

// The bounds stand on the methods, so that a ring that lacks one is told why.
impl<R: Ring> Element<R> {
    /// The normal greatest common divisor.
    ///
    /// # Panics
    /// Where [`checked_gcd`](Self::checked_gcd) fails, which for a static ring is only at a limit.
    #[track_caller]
    pub fn gcd(&self, other: impl IntoElement<R>) -> Self
    where
        R: GcdDomain,
    {
        or_raise(self.checked_gcd(other))
    }

    /// The normal greatest common divisor, unless run-time rings differ or lack gcds.
    pub fn checked_gcd(&self, other: impl IntoElement<R>) -> Result<Self>
    where
        R: GcdDomain,
    {
        Ok(self.sibling(self.with(other, R::gcd)?))
    }

    /// The normal least common multiple.
    pub fn lcm(&self, other: impl IntoElement<R>) -> Result<Self>
    where
        R: GcdDomain,
    {
        Ok(self.sibling(self.with(other, R::lcm)?))
    }

    /// `[g, s, t]` with `g = s * self + t * other` the normal greatest common divisor.
    pub fn xgcd(&self, other: impl IntoElement<R>) -> Result<[Self; 3]>
    where
        R: EuclideanDomain,
    {
        Ok(self.with(other, R::xgcd)?.map(|value| self.sibling(value)))
    }

    /// The quotient and the remainder. It is the checked twin of `%`.
    pub fn div_rem(&self, divisor: impl IntoElement<R>) -> Result<(Self, Self)>
    where
        R: EuclideanDomain,
    {
        let (quotient, remainder) = self.with(divisor, R::div_rem)?;
        Ok((self.sibling(quotient), self.sibling(remainder)))
    }

    /// The sorted, normal, irreducible factors.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// assert_eq!(poly!(Z[x]: 2 - 2x^2).factor().to_string(), "-2*(x - 1)*(x + 1)");
    /// ```
    ///
    /// # Panics
    /// For zero, and wherever else [`checked_factor`](Self::checked_factor) fails.
    #[track_caller]
    pub fn factor(&self) -> Factors<R>
    where
        R: FactorizationDomain,
    {
        or_raise(self.checked_factor())
    }

    /// The sorted, normal, irreducible factors. Zero is an error.
    pub fn checked_factor(&self) -> Result<Factors<R>>
    where
        R: FactorizationDomain,
    {
        Ok(Factors { ring: self.ring.clone(), parts: self.ring.factor(&self.value)? })
    }

    /// The square-free decomposition: one factor for each multiplicity. Zero is an error.
    pub fn squarefree(&self) -> Result<Factors<R>>
    where
        R: FactorizationDomain,
    {
        Ok(Factors { ring: self.ring.clone(), parts: self.ring.squarefree(&self.value)? })
    }

    /// Whether this is neither zero, nor a unit, nor a product of two non-units.
    pub fn is_irreducible(&self) -> Result<bool>
    where
        R: FactorizationDomain,
    {
        self.ring.is_irreducible(&self.value)
    }
}

/// `constant * f1^k1 * f2^k2 * ...` with distinct, normal factors. It prints as that product.
#[derive(Clone, PartialEq)]
pub struct Factors<R: Ring> {
    ring: R,
    parts: Factorization<R::Elem>,
}

impl<R: Ring> Factors<R> {
    /// The number of distinct factors, without the constant.
    pub fn len(&self) -> usize {
        self.parts.factors().len()
    }

    /// Whether there is nothing but the constant.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// What is left beside the factors: the unit and, for a polynomial, the content.
    pub fn constant(&self) -> Element<R> {
        self.ring.wrap(self.parts.constant().clone())
    }

    /// Each factor with its multiplicity.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Element<R>, u32)> + ExactSizeIterator {
        self.parts.factors().iter().map(|(factor, count)| (self.ring.wrap(factor.clone()), *count))
    }

    /// The element that was factored.
    pub fn product(&self) -> Element<R> {
        self.ring.wrap(self.parts.product(&self.ring))
    }
}

impl<R: Ring> IntoIterator for Factors<R> {
    type Item = (Element<R>, u32);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.parts.map(|factor| self.ring.wrap(factor)).into_parts().1.into_iter()
    }
}

impl<R: Ring> fmt::Display for Factors<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts.display(&self.ring).fmt(f)
    }
}

impl<R: Ring> fmt::Debug for Factors<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.ring)
    }
}
