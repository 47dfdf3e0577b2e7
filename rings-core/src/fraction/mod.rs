//! Fields of fractions.

mod ring;

pub use ring::{Fraction, Fractions};
