//! Ideals and quotient rings.

mod quotient;

pub use quotient::Quotient;
