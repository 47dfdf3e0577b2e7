//! Integers and rationals of any size, and their rings.

mod gcd;
mod number;
mod operators;
mod rational;
mod rings;

pub use number::Integer;
pub use rational::Rational;
pub use rings::{Integers, Rationals};
