//! Dense polynomials in one variable.
//!
//! The algorithms are functions of a coefficient ring and coefficient slices, constant term first. Arguments
//! and results are trimmed: the last coefficient is not zero, and zero is the empty slice.

mod arithmetic;

pub(crate) use arithmetic::*;
