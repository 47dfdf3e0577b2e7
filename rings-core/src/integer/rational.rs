//! The [`Rational`] type. Sums and products take gcds of the smallest pieces only (Henrici).

use std::cmp::Ordering;
use std::fmt;

use super::Integer;
use crate::{Error, Result};

/// A fraction of integers in lowest terms, with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    /// `numerator / denominator`, or [`Error::DivisionByZero`].
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Result<Self> {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let common = numerator.gcd(&denominator);
        let common = if denominator.is_negative() { -common } else { common };
        Ok(Self::from_coprime(numerator / &common, denominator / &common))
    }

    /// The denominator must be positive and coprime to the numerator.
    pub(crate) fn from_coprime(numerator: Integer, denominator: Integer) -> Self {
        Self { numerator, denominator }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The positive denominator.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub(super) fn add(&self, other: &Self) -> Self {
        let (a, b, c, d) = (&self.numerator, &self.denominator, &other.numerator, &other.denominator);
        if b.is_one() && d.is_one() {
            return (a + c).into();
        }
        let common = b.gcd(d);
        if common.is_one() {
            return Self::from_coprime(a * d + c * b, b * d);
        }
        let rest = b / &common;
        let sum = a * (d / &common) + c * &rest;
        let cancelled = sum.gcd(&common);
        Self::from_coprime(sum / &cancelled, rest * (d / &cancelled))
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        let (a, b, c, d) = (&self.numerator, &self.denominator, &other.numerator, &other.denominator);
        if b.is_one() && d.is_one() {
            return (a * c).into();
        }
        let (g, h) = (a.gcd(d), c.gcd(b));
        Self::from_coprime((a / &g) * (c / &h), (b / &h) * (d / &g))
    }
}

impl From<Integer> for Rational {
    fn from(n: Integer) -> Self {
        Self::from_coprime(n, Integer::ONE)
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        Integer::from(n).into()
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { numerator, denominator } = self;
        if denominator.is_one() { write!(f, "{numerator}") } else { write!(f, "{numerator}/{denominator}") }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
