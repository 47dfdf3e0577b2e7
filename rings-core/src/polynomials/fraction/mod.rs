//! Fields of fractions.

mod calculus;
mod integral;
mod ring;
#[cfg(test)]
mod tests;

pub(crate) use calculus::substitute_parts;
pub(crate) use integral::Integral;
pub use ring::{Fraction, Fractions};
