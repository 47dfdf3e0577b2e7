//! Prints enclosures of real and complex numbers.

use std::fmt;

use crate::Rational;

pub(super) fn write_real([low, high]: &[Rational; 2], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "[{low}, {high}]")
}

pub(super) fn write_complex([re, im]: &[[Rational; 2]; 2], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "[[{}, {}], [{}, {}]]", re[0], re[1], im[0], im[1])
}
