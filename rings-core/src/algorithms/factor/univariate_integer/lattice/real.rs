//! The two precisions of the triangular factor: `f64`, and pairs of them with about 104 bits (Dekker, "A
//! floating-point technique for extending the available precision", 1971).

use std::ops::{Add, Div, Mul, Sub};

use super::kernels::{Kernels, LANES};

pub(super) trait Real:
    Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// In bits.
    const PRECISION: f64;

    fn rounded(self) -> f64;
    fn sqrt(self) -> Self;
    fn dot(kernels: Kernels, a: &[Self], b: &[Self]) -> Self;
    /// `a -= factor * b`.
    fn sub_scaled(kernels: Kernels, a: &mut [Self], factor: Self, b: &[Self]);
}

impl Real for f64 {
    const PRECISION: f64 = 53.0;

    fn rounded(self) -> f64 {
        self
    }

    fn sqrt(self) -> f64 {
        f64::sqrt(self)
    }

    fn dot(kernels: Kernels, a: &[f64], b: &[f64]) -> f64 {
        kernels.dot(a, b)
    }

    fn sub_scaled(kernels: Kernels, a: &mut [f64], factor: f64, b: &[f64]) {
        kernels.sub_scaled(a, factor, b);
    }
}

/// A float, and its error.
#[derive(Clone, Copy)]
pub(super) struct Double(f64, f64);

impl Double {
    /// For a `low` that is not larger than `high`.
    #[inline]
    fn normalized(high: f64, low: f64) -> Self {
        let sum = high + low;
        Self(sum, low - (sum - high))
    }
}

/// Two parts of at most 26 bits each, whose products are exact.
#[inline]
fn halves(x: f64) -> (f64, f64) {
    let scaled = x * f64::from((1 << 27) + 1);
    let high = scaled - (scaled - x);
    (high, x - high)
}

impl From<f64> for Double {
    #[inline]
    fn from(x: f64) -> Self {
        Self(x, 0.0)
    }
}

impl Add for Double {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        let taken = sum - self.0;
        Self::normalized(sum, (self.0 - (sum - taken)) + (other.0 - taken) + (self.1 + other.1))
    }
}

impl Sub for Double {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Self(-other.0, -other.1))
    }
}

impl Mul for Double {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let ((a, b), (c, d), product) = (halves(self.0), halves(other.0), self.0 * other.0);
        Self::normalized(
            product,
            (a * c - product + a * d + b * c + b * d) + (self.0 * other.1 + self.1 * other.0),
        )
    }
}

impl Div for Double {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let quotient = self.0 / other.0;
        Self::normalized(quotient, (self - other * quotient.into()).0 / other.0)
    }
}

impl Real for Double {
    const PRECISION: f64 = 103.0;

    fn rounded(self) -> f64 {
        self.0
    }

    fn sqrt(self) -> Self {
        let root = Self::from(self.0.sqrt());
        Self::normalized(root.0, (self - root * root).0 / (2.0 * root.0))
    }

    fn dot(_: Kernels, a: &[Self], b: &[Self]) -> Self {
        let mut sums = [Self::from(0.0); LANES];
        for (x, y) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
            (0..LANES).for_each(|k| sums[k] = sums[k] + x[k] * y[k]);
        }
        sums.into_iter().fold(0.0.into(), Add::add)
    }

    fn sub_scaled(_: Kernels, a: &mut [Self], factor: Self, b: &[Self]) {
        a.iter_mut().zip(b).for_each(|(x, &y)| *x = *x - factor * y);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_keep_a_hundred_bits() {
        let (two, seven) = (Double::from(2.0), Double::from(7.0));
        for error in [two.sqrt() * two.sqrt() - two, two / seven * seven - two] {
            assert!(error.rounded().abs() < 1e-30);
        }
        assert_eq!((two + 1e-25.into() - two).rounded(), 1e-25);
    }
}
