//! Polynomials in one variable.

use rings_core::fixed::support::or_raise;
use rings_core::{Domain, FactorizationDomain, Integer, Result, Ring, Univariate, Variables};

use super::values_in;
use crate::{Element, IntoElement, RingExt};

impl<R: Ring, V: Variables> Element<Univariate<R, V>> {
    /// The polynomial of `ring` with these coefficients, constant first.
    pub fn from_coefficients(
        ring: &Univariate<R, V>,
        coefficients: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Self> {
        Ok(ring.wrap(ring.from_coefficients(values_in(ring.base(), coefficients)?)))
    }

    /// The polynomial of `ring` of least degree that takes these `values` at these distinct `points`.
    pub fn interpolate(
        ring: &Univariate<R, V>,
        points: impl IntoIterator<Item = impl IntoElement<R>>,
        values: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Self> {
        Ok(ring.wrap(ring.interpolate(&values_in(ring.base(), points)?, &values_in(ring.base(), values)?)?))
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.value.degree()
    }

    /// The coefficients, constant first, up to the leading one.
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = Element<R>> + ExactSizeIterator {
        self.value.coefficients().iter().map(|c| self.ring.base().wrap(c.clone()))
    }

    /// The coefficient of `x^power`.
    pub fn coefficient(&self, power: usize) -> Element<R> {
        let base = self.ring.base();
        base.wrap(self.value.coefficients().get(power).map_or_else(|| base.zero(), Clone::clone))
    }

    /// The coefficient of the highest power; zero for zero.
    pub fn leading_coefficient(&self) -> Element<R> {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        self.sibling(self.ring.derivative(&self.value))
    }

    /// The value at `point`. It panics where the operators do.
    #[inline]
    #[track_caller]
    pub fn evaluate(&self, point: impl IntoElement<R>) -> Element<R> {
        let base = self.ring.base();
        base.wrap(self.ring.evaluate(&self.value, &*or_raise(point.value_in(base))))
    }

    /// The values at all `points`, in quasi-linear time over a finite ring.
    pub fn evaluate_many(
        &self,
        points: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Vec<Element<R>>> {
        let values = self.ring.evaluate_many(&self.value, &values_in(self.ring.base(), points)?)?;
        Ok(values.into_iter().map(|value| self.ring.base().wrap(value)).collect())
    }

    /// The polynomial with `inner` in place of the variable.
    pub fn compose(&self, inner: impl IntoElement<Univariate<R, V>>) -> Result<Self> {
        Ok(self.sibling(self.with(inner, Univariate::compose)?))
    }

    /// `self^exponent` modulo `modulus`, whose leading coefficient must be a unit.
    pub fn pow_mod(
        &self,
        exponent: impl Into<Integer>,
        modulus: impl IntoElement<Univariate<R, V>>,
    ) -> Result<Self> {
        Ok(self.sibling(self.with(modulus, |ring, f, modulus| ring.pow_mod(f, exponent, modulus))?))
    }

    /// The resultant: the determinant of Sylvester's matrix.
    pub fn resultant(&self, other: impl IntoElement<Univariate<R, V>>) -> Result<Element<R>>
    where
        R: Domain,
    {
        Ok(self.ring.base().wrap(self.with(other, Univariate::resultant)?))
    }

    /// The discriminant.
    pub fn discriminant(&self) -> Result<Element<R>>
    where
        R: Domain,
    {
        Ok(self.ring.base().wrap(self.ring.discriminant(&self.value)?))
    }

    /// The sorted, distinct roots in the ring of coefficients. Zero is an error.
    pub fn roots(&self) -> Result<Vec<Element<R>>>
    where
        R: FactorizationDomain,
    {
        Ok(self.ring.roots(&self.value)?.into_iter().map(|root| self.ring.base().wrap(root)).collect())
    }
}
