//! Rings built on other rings, with their arithmetic: polynomials, fractions and algebraic extensions.

pub(crate) mod extension;
pub(crate) mod fraction;
pub(crate) mod interpolation;
pub(crate) mod multivariate;
pub(crate) mod univariate;
