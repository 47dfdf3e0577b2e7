//! Sparse polynomials in any number of variables.
//!
//! The algorithms are methods of [`SparsePoly`] that take the coefficient ring. Operands must agree in the
//! number of variables and in order, and may differ in the width of their packing.

mod addition;
mod builder;
mod chunked;
mod division;
mod engines;
mod evaluation;
mod heap;
pub(crate) mod images;
mod kronecker;
mod layout;
mod multiplication;
mod polynomial;
mod power;
mod reshape;
mod ring;
mod ring_methods;
mod simplex;
#[cfg(test)]
mod tests;
mod units;

pub(crate) use builder::TermBuilder;
pub(crate) use layout::{Exponents, Layout};
pub use polynomial::SparsePoly;
pub use ring::Multivariate;
