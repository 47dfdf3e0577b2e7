//! The tools of sparse interpolation.
//!
//! A polynomial with terms `c * x^e` has at the points `b^j`, for `j = 1, 2, ...`, the values `sum c * m^j`,
//! where `m = b^e` is the term's *node*. Every sequence here starts at `j = 1`.
//!
//! | step | tool |
//! |---|---|
//! | monomials to nodes | [`PowerTables`] |
//! | terms to values, in buckets | [`Support`], [`GeometricSequence`] |
//! | values to the polynomial whose roots are the nodes | [`Recurrence`] |
//! | nodes and values to coefficients | [`solve_transposed_vandermonde`] |
//! | coefficients at shifted points to exponents | [`ExponentCode`] |

mod exponent_code;
mod forms;
mod kernels;
mod powers;
mod recurrence;
mod sequence;
#[cfg(test)]
mod tests;
mod vandermonde;

pub(crate) use exponent_code::ExponentCode;
pub(crate) use forms::{BLOCK, Extent, LinearForm};
pub(crate) use powers::{PowerTables, random_point};
pub(crate) use recurrence::Recurrence;
pub(crate) use sequence::{GeometricSequence, Support};
pub(crate) use vandermonde::{
    inverse_vandermonde, solve_for_power_sums, solve_transposed_vandermonde, solve_with_annihilator,
    values_at,
};
