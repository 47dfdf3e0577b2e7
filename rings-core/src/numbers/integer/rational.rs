//! The [`Rational`] type. Sums and products take gcds of the smallest pieces only (Henrici).

use std::cmp::Ordering;
use std::fmt;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

use super::Integer;
use super::operators::operator_forms;
use crate::foundations::error::OrRaise;
use crate::{Error, Rationals, Result, Ring};

/// A fraction of integers in lowest terms, with a positive denominator.
///
/// `/` panics on a zero divisor; `Rationals.div` returns the error.
///
/// ```
/// use rings_core::Rational;
///
/// assert_eq!(Rational::new(1, 6)? + Rational::new(1, 3)?, "1/2".parse()?);
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    /// `0`.
    pub const ZERO: Self = Self { numerator: Integer::ZERO, denominator: Integer::ONE };
    /// `1`.
    pub const ONE: Self = Self { numerator: Integer::ONE, denominator: Integer::ONE };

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

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (Integer, Integer) {
        (self.numerator, self.denominator)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether this is below zero.
    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self::from_coprime(self.numerator.abs(), self.denominator.clone())
    }

    /// The largest integer that is not above this.
    pub fn floor(&self) -> Integer {
        self.numerator.div_euclid(&self.denominator)
    }

    /// The smallest integer that is not below this.
    pub fn ceil(&self) -> Integer {
        -(-self).floor()
    }

    /// The nearest float, or for a subnormal result one next to it; infinite beyond their range.
    pub fn to_f64(&self) -> f64 {
        let exponent = self.numerator.bits() as i64 - self.denominator.bits() as i64 - 66;
        let scaled = &self.numerator << (-exponent).max(0) as u64;
        let (quotient, rest) = scaled.div_rem_truncated(&(&self.denominator << exponent.max(0) as u64));
        // The scale comes in two factors because it alone may be out of range.
        let scale = |exponent: i64| 2f64.powi(exponent.clamp(-1000, 1000) as i32);
        (quotient * 2 + rest.signum()).to_f64() * scale(exponent / 2 - 1) * scale(exponent - exponent / 2)
    }

    /// The numerators of `values` over their least common denominator, and that denominator.
    pub(crate) fn clear_denominators(values: &[Self]) -> (Vec<Integer>, Integer) {
        let common = Integer::lcm_of(values.iter().map(Self::denominator));
        (values.iter().map(|value| &common / &value.denominator * &value.numerator).collect(), common)
    }

    /// The sum or the difference, as `combine` is that of integers.
    fn combine(&self, other: &Self, combine: fn(Integer, &Integer) -> Integer) -> Self {
        let (a, b, c, d) = (&self.numerator, &self.denominator, &other.numerator, &other.denominator);
        if b.is_one() && d.is_one() {
            return combine(a.clone(), c).into();
        }
        let common = b.gcd(d);
        if common.is_one() {
            return Self::from_coprime(combine(a * d, &(c * b)), b * d);
        }
        let rest = b / &common;
        let sum = combine(d / &common * a, &(c * &rest));
        let cancelled = sum.gcd(&common);
        if cancelled.is_one() {
            return Self::from_coprime(sum, rest * d);
        }
        Self::from_coprime(sum / &cancelled, rest * (d / &cancelled))
    }

    fn product(&self, other: &Self) -> Self {
        let (a, b, c, d) = (&self.numerator, &self.denominator, &other.numerator, &other.denominator);
        if b.is_one() && d.is_one() {
            return (a * c).into();
        }
        let (g, h) = (a.gcd(d), c.gcd(b));
        if g.is_one() && h.is_one() {
            return Self::from_coprime(a * c, b * d);
        }
        Self::from_coprime((a / &g) * (c / &h), (b / &h) * (d / &g))
    }
}

macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident $compute:expr) => {
        impl $Op<&Rational> for &Rational {
            type Output = Rational;

            fn $op(self, other: &Rational) -> Rational {
                $compute(self, other)
            }
        }

        impl $Assign<&Rational> for Rational {
            fn $assign(&mut self, other: &Rational) {
                *self = (&*self).$op(other);
            }
        }

        operator_forms!(Rational: $Op $op $Assign $assign);
    };
}

operator!(Add add AddAssign add_assign |a, b| Rational::combine(a, b, |x, y| x + y));
operator!(Sub sub SubAssign sub_assign |a, b| Rational::combine(a, b, |x, y| x - y));
operator!(Mul mul MulAssign mul_assign Rational::product);
operator!(Div div DivAssign div_assign |a, b| Rationals.div(a, b).or_raise());

impl Neg for Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Self::from_coprime(-self.numerator, self.denominator)
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        -self.clone()
    }
}

super::operators::number_traits!(Rational, Rationals);

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl FromStr for Rational {
    type Err = Error;

    /// Reads an integer, or two with a `/` between them.
    fn from_str(text: &str) -> Result<Self> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let read = |part: &str| {
            part.parse::<Integer>().map_err(|error| match error {
                Error::InvalidArgument(_) => {
                    Error::InvalidArgument(format!("`{text}` is not a fraction of integers"))
                }
                other => other,
            })
        };
        Self::new(read(numerator)?, read(denominator)?)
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
        if denominator.is_one() {
            return fmt::Display::fmt(numerator, f);
        }
        f.pad_integral(!self.is_negative(), "", &format!("{}/{denominator}", numerator.abs()))
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
