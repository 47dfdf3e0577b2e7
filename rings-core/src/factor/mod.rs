//! Factorization of polynomials.

use crate::{FactorizationDomain, Multivariate, Univariate, Variables};

impl<R: FactorizationDomain, V: Variables> FactorizationDomain for Multivariate<R, V> {}

impl<R: FactorizationDomain, V: Variables> FactorizationDomain for Univariate<R, V> {}
