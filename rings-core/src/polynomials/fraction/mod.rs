//! Fields of fractions.

mod calculus;
mod factored;
mod integral;
mod ring;
#[cfg(test)]
mod tests;
mod values;

#[cfg(feature = "export")]
pub(crate) use calculus::pole;
pub(crate) use calculus::substitute_parts;
pub(crate) use factored::{FactorBase, divide_out};
pub(crate) use integral::Integral;
pub use ring::{Fraction, Fractions};
pub(crate) use values::{degree_and_terms, from_powers, in_lex, powers_of, reordered, variable_count};
