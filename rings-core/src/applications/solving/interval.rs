//! Real and complex numbers by their rational bounds.

use crate::numbers::real::{Ball, ComplexBall, EXACT};
use crate::{Rational, Rationals, Ring};

/// A real number between two exact bounds, which belong to the interval.
///
/// It prints the digits to which both bounds round, and at most as many decimals as the format asks for.
///
/// ```
/// use rings_core::{Integers, Univariate, text};
///
/// let ring = Univariate::new(Integers, "x")?;
/// let root = &ring.real_roots(&text::parse(&ring, "x^2 - 2")?, 64)?[1];
/// assert_eq!(format!("{root:.10}"), "1.4142135624");
/// assert_eq!(root.to_f64(), 2f64.sqrt());
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Interval(pub(crate) [Rational; 2]);

/// A complex number within a rectangle. It prints as `1.50 - 0.25*I`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ComplexInterval(pub(crate) [Interval; 2]);

impl Interval {
    pub(super) fn between(low: &Ball, high: &Ball) -> Self {
        Self([low.to_rational(), high.to_rational()])
    }

    /// The numbers within `2^power` of a point, or the point alone.
    pub(super) fn around(point: &Ball, power: Option<i64>) -> Self {
        let radius = power.map_or_else(Ball::default, |power| Ball::point(1.into(), power));
        Self::between(&point.sub(&radius, EXACT), &point.add(&radius, EXACT))
    }

    /// The lower bound.
    pub fn low(&self) -> &Rational {
        &self.0[0]
    }

    /// The upper bound.
    pub fn high(&self) -> &Rational {
        &self.0[1]
    }

    /// The mean of the bounds.
    pub fn midpoint(&self) -> Rational {
        Rationals.mul(&Rationals.add(self.low(), self.high()), &Rational::from_coprime(1.into(), 2.into()))
    }

    /// The float nearest to the midpoint.
    pub fn to_f64(&self) -> f64 {
        self.midpoint().to_f64()
    }

    /// Whether `x` lies between the bounds or is one of them.
    pub fn contains(&self, x: &Rational) -> bool {
        self.low() <= x && x <= self.high()
    }
}

impl ComplexInterval {
    pub(super) fn around(point: &ComplexBall, power: Option<i64>, is_real: bool) -> Self {
        Self([Interval::around(&point.re, power), Interval::around(&point.im, power.filter(|_| !is_real))])
    }

    /// The bounds of the real part.
    pub fn re(&self) -> &Interval {
        &self.0[0]
    }

    /// The bounds of the imaginary part. Both are zero for a real root or solution.
    pub fn im(&self) -> &Interval {
        &self.0[1]
    }
}

/// Sorts points by their coordinates in turn, where intervals that overlap count as equal.
///
/// Returns whether that tells all points apart, so that no two boxes meet.
pub(super) fn sort_points<T>(points: &mut [T], coordinate: &dyn Fn(&T, usize) -> Option<&Interval>) -> bool {
    let (mut ties, mut are_apart) = (vec![(points, 0)], true);
    while let Some((mut rest, index)) = ties.pop() {
        if rest.len() < 2 || coordinate(&rest[0], index).is_none() {
            are_apart &= rest.len() < 2;
            continue;
        }
        rest.sort_by(|a, b| {
            coordinate(a, index).map(Interval::low).cmp(&coordinate(b, index).map(Interval::low))
        });
        while let [first, others @ ..] = &*rest {
            let mut reach = coordinate(first, index).map(Interval::high);
            let mut count = 1;
            while let Some(next) = others.get(count - 1).and_then(|point| coordinate(point, index))
                && Some(next.low()) <= reach
            {
                (reach, count) = (reach.max(Some(next.high())), count + 1);
            }
            let (run, later) = rest.split_at_mut(count);
            ties.push((run, index + 1));
            rest = later;
        }
    }
    are_apart
}
