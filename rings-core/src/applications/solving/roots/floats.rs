//! First guesses at all complex roots: circles from the Newton polygon, improved by Aberth's iteration in machine
//! floats (Bini, "Numerical computation of polynomial zeros by means of Aberth's method", 1996).

use std::ops::{Add, Div, Mul, Sub};

use crate::Integer;
use crate::foundations::control;
use crate::numbers::real::{Ball, ComplexBall};

/// Floats are trusted for numbers within this power of two of 1: their squares stay in range.
pub(super) const FLOAT_RANGE: f64 = 400.0;
/// Simple roots take about a dozen sweeps. Clusters that need more go on in higher precision.
const MOST_SWEEPS: usize = 100;

#[derive(Clone, Copy, Default)]
pub(super) struct Complex(pub(super) f64, pub(super) f64);

impl Complex {
    pub(super) const ONE: Self = Self(1.0, 0.0);

    /// The middle of `z` divided by `2^exponent`.
    pub(super) fn of(z: &ComplexBall, exponent: i64) -> Self {
        Self(z.re.to_f64(exponent), z.im.to_f64(exponent))
    }

    /// This number times `2^exponent`, with the same absolute accuracy in both parts.
    pub(super) fn to_ball(self, exponent: i64) -> ComplexBall {
        let z = ComplexBall { re: Ball::from_f64(self.0, exponent), im: Ball::from_f64(self.1, exponent) };
        let unit = if z.is_zero() { 0 } else { z.log2() as i64 - 54 };
        z.map(|part| Ball::point(part.in_units(unit), unit))
    }

    pub(super) fn norm(self) -> f64 {
        self.0 * self.0 + self.1 * self.1
    }

    pub(super) fn scaled(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }

    pub(super) fn inverse(self) -> Self {
        Self(self.0, -self.1).scaled(1.0 / self.norm())
    }
}

impl Add for Complex {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Complex {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul for Complex {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }
}

impl Div for Complex {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        // Values of polynomials can be too small to square.
        let scale = 1.0 / (other.0.abs() + other.1.abs());
        self.scaled(scale) * other.scaled(scale).inverse()
    }
}

/// One point for each root of `f`, whose constant term is not zero.
pub(super) fn guesses(f: &[Integer]) -> Vec<ComplexBall> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (k, height) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(k, c)| (k, c.log2())) {
        while let [.., (i, first), (j, second)] = hull[..]
            && (second - first) * (k - i) as f64 <= (height - first + 0.5) * (j - i) as f64
        {
            hull.pop();
        }
        hull.push((k, height));
    }
    let mut points = Vec::new();
    for edge in hull.windows(2) {
        let count = edge[1].0 - edge[0].0;
        let log2 = (edge[0].1 - edge[1].1) / count as f64;
        for k in 0..count {
            // The offset breaks the symmetry to the real axis, which the iteration would keep.
            let (sin, cos) =
                (std::f64::consts::TAU * (k as f64 + 0.17) / count as f64 + 0.7 * edge[0].0 as f64).sin_cos();
            points.push(Complex(cos, sin).scaled(log2.fract().exp2()).to_ball(log2 as i64));
        }
    }
    let top = hull.iter().map(|corner| corner.1).fold(0.0, f64::max);
    if hull.iter().any(|corner| corner.1 < top - 2.0 * FLOAT_RANGE)
        || points.iter().any(|z| z.log2().abs() > FLOAT_RANGE)
    {
        return points;
    }
    let rising: Vec<f64> = f.iter().map(|c| Ball::from(c.clone()).to_f64(top as i64)).collect();
    let mut floats: Vec<_> = points.iter().map(|z| Complex::of(z, 0)).collect();
    iterate(&rising, &mut floats);
    floats.into_iter().map(|z| z.to_ball(0)).collect()
}

/// `f' / f` at `z`, unless the value of `f` is lost in its rounding errors.
fn logarithmic_derivative(rising: &[f64], z: Complex) -> Option<Complex> {
    // Outside the unit circle the reversed polynomial is evaluated at `1 / z`, so that nothing overflows.
    let is_outside = z.norm() > 1.0;
    let x = if is_outside { z.inverse() } else { z };
    let (radius, mut value, mut slope, mut size) =
        (x.norm().sqrt(), Complex::default(), Complex::default(), 0.0);
    for k in 0..rising.len() {
        let c = rising[if is_outside { k } else { rising.len() - 1 - k }];
        (value, slope, size) = (value * x + Complex(c, 0.0), slope * x + value, size * radius + c.abs());
    }
    (value.0.abs() + value.1.abs() > 16.0 * f64::EPSILON * size).then_some(())?;
    Some(if is_outside {
        x * (Complex(rising.len() as f64 - 1.0, 0.0) - x * (slope / value))
    } else {
        slope / value
    })
}

fn iterate(rising: &[f64], points: &mut [Complex]) {
    let mut moving: Vec<usize> = (0..points.len()).collect();
    for _ in 0..MOST_SWEEPS {
        moving.retain(|&index| {
            control::checkpoint();
            let z = points[index];
            let Some(pull) = logarithmic_derivative(rising, z) else { return false };
            let others = points[..index].iter().chain(&points[index + 1..]);
            let step = others.fold(pull, |sum, &other| sum - (z - other).inverse()).inverse();
            if (z - step).norm().is_normal() {
                points[index] = z - step;
            }
            step.norm() > z.norm() * 1e-26
        });
    }
}
