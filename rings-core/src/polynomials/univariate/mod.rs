//! Dense polynomials in one variable.
//!
//! The algorithms are functions of a coefficient ring and coefficient slices, constant term first. Arguments
//! and results are trimmed: the last coefficient is not zero, and zero is the empty slice.

mod arithmetic;
mod block_division;
mod composition;
mod division;
mod engines;
mod euclid;
mod half_gcd;
mod interpolation;
mod methods;
mod modulus;
mod prepared;
mod products;
mod reciprocal;
mod ring;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use arithmetic::*;
pub(crate) use composition::*;
pub(crate) use division::*;
pub(crate) use euclid::*;
pub(crate) use half_gcd::resultant;
pub(crate) use interpolation::*;
pub use methods::Interpolator;
pub(crate) use modulus::*;
pub use prepared::PreparedModulus;
pub(crate) use products::*;
pub(crate) use reciprocal::*;
pub(crate) use ring::write_dense;
pub use ring::{DensePoly, Univariate};
pub(crate) use words::Words;
