//! Factorization of polynomials.

pub(crate) mod univariate_finite;

use crate::{FactorizationDomain, Multivariate, Univariate, Variables};

impl<R: FactorizationDomain, V: Variables> FactorizationDomain for Multivariate<R, V> {}

impl<R: FactorizationDomain, V: Variables> FactorizationDomain for Univariate<R, V> {}
impl FactorizationDomain for crate::Integers {}
