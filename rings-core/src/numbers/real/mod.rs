//! Real and complex numbers as balls: every operation returns a ball that holds its exact result.

mod ball;
mod complex;
mod horner;
#[cfg(test)]
mod tests;

pub(crate) use ball::{Ball, EXACT, times_power_of_two};
pub(crate) use complex::ComplexBall;
pub(crate) use horner::Evaluator;
