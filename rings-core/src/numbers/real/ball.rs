//! Real balls on our integers. Each operation takes the precision of its result, in bits.

use crate::{Integer, Rational};

/// A precision at which sums and products of exact balls stay exact.
pub(crate) const EXACT: u64 = 1 << 48;

/// A radius is kept this short, so that products of two fit a word.
const RADIUS_BITS: u64 = 30;

/// The numbers within `radius * 2^exponent` of `middle * 2^exponent`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Ball {
    middle: Integer,
    radius: Integer,
    exponent: i64,
}

/// `n * 2^power`, rounded down.
pub(crate) fn times_power_of_two(n: &Integer, power: i64) -> Integer {
    if power >= 0 { n << power as u64 } else { n >> power.unsigned_abs() }
}

impl Ball {
    /// Exactly `middle * 2^exponent`.
    pub(crate) fn point(middle: Integer, exponent: i64) -> Self {
        Self { middle, radius: Integer::ZERO, exponent }
    }

    /// Exactly `x * 2^exponent`, for a finite `x`.
    pub(crate) fn from_f64(x: f64, exponent: i64) -> Self {
        let (field, fraction) = ((x.to_bits() >> 52 & 0x7ff) as i64, (x.to_bits() & ((1 << 52) - 1)) as i64);
        let magnitude = fraction | i64::from(field > 0) << 52;
        Self::point((if x < 0.0 { -magnitude } else { magnitude }).into(), exponent + field.max(1) - 1075)
    }

    pub(crate) fn middle(&self) -> Self {
        Self::point(self.middle.clone(), self.exponent)
    }

    /// The middle is the first times two to the second.
    pub(crate) fn parts(&self) -> (&Integer, i64) {
        (&self.middle, self.exponent)
    }

    /// The middle in units of `2^exponent`, rounded down.
    pub(crate) fn in_units(&self, exponent: i64) -> Integer {
        times_power_of_two(&self.middle, self.exponent - exponent)
    }

    /// The middle as a fraction.
    pub(crate) fn to_rational(&self) -> Rational {
        let zeros = self.middle.trailing_zeros().map_or(-self.exponent, |zeros| zeros as i64);
        let power = (-self.exponent - zeros).max(0);
        Rational::from_coprime(self.in_units(-power), Integer::ONE << power as u64)
    }

    /// The middle divided by `2^exponent`, as a float. It is infinite or zero beyond their range.
    pub(crate) fn to_f64(&self, exponent: i64) -> f64 {
        let dropped = self.middle.bits().saturating_sub(62);
        let power = (self.exponent + dropped as i64 - exponent).clamp(-2000, 2000) as i32;
        (&self.middle >> dropped).to_f64() * 2f64.powi(power / 2) * 2f64.powi(power - power / 2)
    }

    /// Whether this is exactly zero.
    pub(crate) fn is_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    pub(crate) fn contains_zero(&self) -> bool {
        self.middle.cmp_abs(&self.radius).is_le()
    }

    /// Whether the middle is below zero.
    pub(crate) fn is_negative(&self) -> bool {
        self.middle.is_negative()
    }

    /// The binary logarithm of the middle's absolute value.
    pub(crate) fn log2(&self) -> f64 {
        if self.middle.is_zero() { f64::NEG_INFINITY } else { self.middle.log2() + self.exponent as f64 }
    }

    /// The binary logarithm of the radius.
    pub(crate) fn log2_radius(&self) -> f64 {
        Self::point(self.radius.clone(), self.exponent).log2()
    }

    /// The greatest absolute value in the ball.
    pub(crate) fn magnitude(&self) -> Self {
        Self::point(self.middle.abs() + &self.radius, self.exponent)
    }

    /// The ball with `2^power` added to its radius.
    pub(crate) fn widened(&self, power: i64) -> Self {
        self.add(&Self { middle: Integer::ZERO, radius: Integer::ONE, exponent: power }, EXACT)
    }

    /// A ball around this one with a middle of at most `precision` bits.
    pub(crate) fn rounded(self, precision: u64) -> Self {
        let dropped =
            self.middle.bits().saturating_sub(precision).max(self.radius.bits().saturating_sub(RADIUS_BITS));
        if dropped == 0 { self } else { self.rescaled(self.exponent + dropped as i64) }
    }

    fn rescaled(&self, exponent: i64) -> Self {
        let power = self.exponent - exponent;
        let is_cut =
            |n: &Integer| i64::from(n.trailing_zeros().is_some_and(|zeros| zeros as i64 + power < 0));
        let radius = times_power_of_two(&self.radius, power)
            + Integer::from(is_cut(&self.middle) + is_cut(&self.radius));
        Self { middle: times_power_of_two(&self.middle, power), radius, exponent }
    }

    pub(crate) fn neg(&self) -> Self {
        Self { middle: -&self.middle, ..self.clone() }
    }

    pub(crate) fn add(&self, other: &Self, precision: u64) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone().rounded(precision);
        }
        // Bits far below either radius, or below the precision, are not worth aligning.
        let least = |ball: &Self| {
            let by_middle = ball.middle.bits() as i64 - precision as i64 - 2;
            let by_radius = (!ball.radius.is_zero()).then(|| ball.radius.bits() as i64 - RADIUS_BITS as i64);
            ball.exponent + by_radius.map_or(by_middle, |bits| bits.max(by_middle))
        };
        let exponent = self.exponent.min(other.exponent).max(least(self)).max(least(other));
        let (a, b) = (self.rescaled(exponent), other.rescaled(exponent));
        Self { middle: a.middle + b.middle, radius: a.radius + b.radius, exponent }.rounded(precision)
    }

    pub(crate) fn sub(&self, other: &Self, precision: u64) -> Self {
        self.add(&other.neg(), precision)
    }

    pub(crate) fn mul(&self, other: &Self, precision: u64) -> Self {
        let mut radius = Integer::ZERO;
        if !other.radius.is_zero() {
            radius = (self.middle.abs() + &self.radius) * &other.radius;
        }
        if !self.radius.is_zero() {
            radius += other.middle.abs() * &self.radius;
        }
        let middle = &self.middle * &other.middle;
        let exponent = if middle.is_zero() && radius.is_zero() { 0 } else { self.exponent + other.exponent };
        Self { middle, radius, exponent }.rounded(precision)
    }

    /// The quotient, unless `other` contains zero.
    pub(crate) fn div(&self, other: &Self, precision: u64) -> Option<Self> {
        if other.contains_zero() || self.is_zero() {
            return (!other.contains_zero()).then(Self::default);
        }
        let shift =
            (precision + other.middle.bits() + 1).saturating_sub(self.middle.bits().max(self.radius.bits()));
        let middle = (&self.middle << shift) / &other.middle;
        let spread = (&self.radius << shift) + (middle.abs() + Integer::ONE) * &other.radius;
        let radius = spread / (other.middle.abs() - &other.radius) + Integer::from(2);
        Some(
            Self { middle, radius, exponent: self.exponent - other.exponent - shift as i64 }
                .rounded(precision),
        )
    }
}

impl From<Integer> for Ball {
    fn from(n: Integer) -> Self {
        Self::point(n, 0)
    }
}
