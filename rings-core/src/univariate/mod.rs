//! Dense polynomials in one variable.
//!
//! The algorithms are functions of a coefficient ring and coefficient slices, constant term first. Arguments
//! and results are trimmed: the last coefficient is not zero, and zero is the empty slice.

mod arithmetic;
mod division;
mod euclid;
mod interpolation;
mod modulus;
mod ring;

pub(crate) use arithmetic::*;
pub(crate) use division::*;
pub(crate) use euclid::*;
pub(crate) use interpolation::*;
pub(crate) use modulus::*;
pub(crate) use ring::write_dense;
pub use ring::{DensePoly, Univariate};
