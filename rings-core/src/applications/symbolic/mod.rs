//! Operations on the elements of any [`DynRing`](crate::DynRing), however its polynomials and fractions are nested.
//!
//! Variables are given by name. Each method finds the level of the ring that has the variable, and calls that level's
//! algorithm. Every function here is `#[inline]` or generic, so that only a program that calls it compiles it.

mod algebraic;
mod bytes;
mod degrees;
mod dense_view;
mod division;
mod elimination;
mod levels;
mod square_root;
mod substitution;
#[cfg(test)]
mod tests;

pub use dense_view::DenseView;
pub(crate) use levels::polynomial;
pub use square_root::square_root;
