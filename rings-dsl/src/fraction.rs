//! The methods of fractions.

use std::borrow::Borrow;

use rings_core::{
    EuclideanDomain, FactorizationDomain, Fractions, GcdDomain, Multivariate, Rationals, Result, Univariate,
    Variables,
};

use crate::{Element, Integers, IntoElement, RingExt, Var};

impl Element<Rationals> {
    /// The numerator in lowest terms, which carries the sign.
    pub fn numerator(&self) -> Element<Integers> {
        Integers.element(self.value.numerator())
    }

    /// The positive denominator in lowest terms.
    pub fn denominator(&self) -> Element<Integers> {
        Integers.element(self.value.denominator())
    }

    /// The non-zero summands: an integer, then one for each power of each prime of the denominator.
    pub fn partial_fractions(&self) -> Result<Vec<Self>> {
        Ok(self.ring.partial_fractions(&self.value)?.into_iter().map(|part| self.sibling(part)).collect())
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

    /// The integral part and the proper rest.
    pub fn split_integral(&self) -> Result<(Element<R>, Self)>
    where
        R: EuclideanDomain,
    {
        let (whole, proper) = self.ring.split_integral(&self.value)?;
        Ok((self.ring.base().wrap(whole), self.sibling(proper)))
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

type Quotients<R, V> = Fractions<Multivariate<R, V>>;

impl<R: GcdDomain, V: Variables> Element<Quotients<R, V>> {
    /// The partial derivative.
    pub fn derivative(&self, variable: impl Borrow<Var<Quotients<R, V>>>) -> Result<Self> {
        Ok(self.sibling(self.ring.derivative(&self.value, variable.borrow().index_in(&self.ring)?)?))
    }

    /// The fraction with some variables replaced, all at once. A pole is an error.
    pub fn substitute(
        &self,
        values: impl IntoIterator<Item = (impl Borrow<Var<Quotients<R, V>>>, impl IntoElement<Quotients<R, V>>)>,
    ) -> Result<Self> {
        let ring = &self.ring;
        let values =
            values.into_iter().map(|(x, f)| Ok((x.borrow().index_in(ring)?, f.into_value_in(ring)?)));
        Ok(self.sibling(ring.substitute(&self.value, &values.collect::<Result<Vec<_>>>()?)?))
    }
}

impl<R: GcdDomain, V: Variables> Element<Fractions<Univariate<R, V>>> {
    /// The derivative.
    pub fn derivative(&self) -> Result<Self> {
        Ok(self.sibling(self.ring.derivative(&self.value)?))
    }

    /// The fraction with its variable replaced. A pole is an error.
    pub fn compose(&self, inner: impl IntoElement<Fractions<Univariate<R, V>>>) -> Result<Self> {
        Ok(self.sibling(self.ring.compose(&self.value, &inner.into_value_in(&self.ring)?)?))
    }
}
