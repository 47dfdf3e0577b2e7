//! The methods of fractions.

use std::borrow::Borrow;

use rings_core::{
    EuclideanDomain, FactorizationDomain, Fractions, GcdDomain, Multivariate, Rationals, Result, Variables,
};

use crate::{Element, Integers, RingExt, Var};

impl Element<Rationals> {
    /// The numerator in lowest terms, which carries the sign.
    pub fn numerator(&self) -> Element<Integers> {
        Integers.element(self.value.numerator())
    }

    /// The positive denominator in lowest terms.
    pub fn denominator(&self) -> Element<Integers> {
        Integers.element(self.value.denominator())
    }
}

impl<R: GcdDomain> Element<Fractions<R>> {
    /// The numerator in lowest terms.
    pub fn numerator(&self) -> Element<R> {
        self.ring.base().wrap(self.value.numerator().clone())
    }

    /// The normal denominator in lowest terms.
    pub fn denominator(&self) -> Element<R> {
        self.ring.base().wrap(self.value.denominator().clone())
    }

    /// The non-zero summands: one without a denominator, then one for each power of each irreducible factor of
    /// the denominator.
    pub fn partial_fractions(&self) -> Result<Vec<Self>>
    where
        R: EuclideanDomain + FactorizationDomain,
    {
        Ok(self.ring.partial_fractions(&self.value)?.into_iter().map(|part| self.sibling(part)).collect())
    }
}

impl<R: FactorizationDomain, V: Variables> Element<Fractions<Multivariate<R, V>>> {
    /// The partial fractions in one variable, with the others as parameters.
    pub fn partial_fractions_in(
        &self,
        variable: impl Borrow<Var<Fractions<Multivariate<R, V>>>>,
    ) -> Result<Vec<Self>> {
        let parts = self.ring.partial_fractions_in(&self.value, variable.borrow().index_in(&self.ring)?)?;
        Ok(parts.into_iter().map(|part| self.sibling(part)).collect())
    }
}
