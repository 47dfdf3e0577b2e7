//! Polynomials and rational functions from their values.
//!
//! [`grid`] interpolates densely within known degrees. [`rays`] finds sparse rational functions of unknown
//! shape over one large finite field, and [`lifting`] carries that to Q and to small fields.
//! [`factored`] takes fewer probes, in batches, modulo word primes only.

mod black_box;
mod components;
pub(crate) mod factored;
pub(crate) mod grid;
pub(crate) mod lifting;
pub(crate) mod rays;
mod tensor;
#[cfg(test)]
mod tests;

/// In a smaller prime field, random choices fail too often.
pub(crate) const LEAST_PRIME_BITS: u32 = 30;
