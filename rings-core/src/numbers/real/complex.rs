//! Complex numbers as rectangles of two real balls. An exactly real one costs little more than its real part.

use super::Ball;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ComplexBall {
    pub(crate) re: Ball,
    pub(crate) im: Ball,
}

impl ComplexBall {
    pub(crate) fn map(&self, change: impl Fn(&Ball) -> Ball) -> Self {
        Self { re: change(&self.re), im: change(&self.im) }
    }

    pub(crate) fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: self.im.neg() }
    }

    /// The binary logarithm of the middle's absolute value.
    pub(crate) fn log2(&self) -> f64 {
        let (re, im) = (self.re.log2(), self.im.log2());
        if re.min(im).is_finite() {
            re.max(im) + (1.0 + (-2.0 * (re - im).abs()).exp2()).log2() / 2.0
        } else {
            re.max(im)
        }
    }

    /// The binary logarithm of a distance from the middle that no point exceeds.
    pub(crate) fn log2_radius(&self) -> f64 {
        self.re.log2_radius().max(self.im.log2_radius()) + 0.5
    }

    /// The rectangle with `2^power` added to the radius of each part, or only of the real part if it `is_real`.
    pub(crate) fn widened(&self, power: i64, is_real: bool) -> Self {
        Self {
            re: self.re.widened(power),
            im: if is_real { self.im.clone() } else { self.im.widened(power) },
        }
    }

    pub(crate) fn add(&self, other: &Self, precision: u64) -> Self {
        Self { re: self.re.add(&other.re, precision), im: self.im.add(&other.im, precision) }
    }

    pub(crate) fn sub(&self, other: &Self, precision: u64) -> Self {
        Self { re: self.re.sub(&other.re, precision), im: self.im.sub(&other.im, precision) }
    }

    pub(crate) fn mul(&self, other: &Self, precision: u64) -> Self {
        let product = |a: &Ball, b: &Ball| a.mul(b, precision);
        if self.is_real() && other.is_real() {
            return product(&self.re, &other.re).into();
        }
        Self {
            re: product(&self.re, &other.re).sub(&product(&self.im, &other.im), precision),
            im: product(&self.re, &other.im).add(&product(&self.im, &other.re), precision),
        }
    }

    /// The quotient, unless `other` comes too near zero.
    pub(crate) fn div(&self, other: &Self, precision: u64) -> Option<Self> {
        let (numerator, denominator) = match other.is_real() {
            true => (self.clone(), other.re.clone()),
            false => (self.mul(&other.conjugate(), precision), other.mul(&other.conjugate(), precision).re),
        };
        Some(Self {
            re: numerator.re.div(&denominator, precision)?,
            im: numerator.im.div(&denominator, precision)?,
        })
    }

    pub(crate) fn pow(&self, exponent: u32, precision: u64) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return Ball::point(1.into(), 0).into() };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = power.mul(&power, precision);
            if exponent >> bit & 1 == 1 { square.mul(self, precision) } else { square }
        })
    }
}

impl From<Ball> for ComplexBall {
    fn from(re: Ball) -> Self {
        Self { re, im: Ball::default() }
    }
}
