//! Integers and rationals of any size, and their rings.

mod arithmetic;
mod conversion;
mod crt;
mod decimal;
mod division;
mod euclid;
mod gcd;
pub(crate) mod limbs;
mod multiplication;
mod number;
mod operators;
mod random;
mod rational;
mod reconstruction;
pub(crate) mod residues;
mod rings;
mod roots;
mod storage;
#[cfg(test)]
mod tests;

pub(crate) use crt::CrtBasis;
pub(crate) use gcd::gcd_word;
pub use number::Integer;
pub use rational::Rational;
pub(crate) use reconstruction::RationalReconstructor;
pub use rings::{Integers, Rationals};
