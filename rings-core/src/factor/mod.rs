//! Factorization of polynomials.

pub(crate) mod univariate_finite;
