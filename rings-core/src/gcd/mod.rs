//! Greatest common divisors of polynomials.

pub(crate) mod subresultant;
pub(crate) mod univariate_integer;

use crate::{DensePoly, EuclideanDomain, Field, GcdDomain, Multivariate, Result, Univariate, Variables};

impl<R: GcdDomain, V: Variables> GcdDomain for Multivariate<R, V> {}

impl<R: GcdDomain, V: Variables> GcdDomain for Univariate<R, V> {}

impl<F: Field, V: Variables> EuclideanDomain for Univariate<F, V> {
    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> Result<(Self::Elem, Self::Elem)> {
        crate::univariate::div_rem(self.base(), &a.0, &b.0).map(|(q, r)| (DensePoly(q), DensePoly(r)))
    }
}
