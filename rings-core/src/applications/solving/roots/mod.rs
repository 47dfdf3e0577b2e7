//! The real and complex roots of polynomials over Z.
//!
//! | module | job |
//! |---|---|
//! | `bernstein`, `descartes` | isolation of real roots |
//! | `real` | their refinement |
//! | `floats`, `complex` | isolation and refinement of complex roots |

mod bernstein;
mod complex;
mod descartes;
mod floats;
mod real;
#[cfg(test)]
mod tests;

pub(super) use complex::upper_roots;
pub(super) use real::real_roots;

use self::complex::ComplexRoot;
use self::real::RealRoot;
use super::interval::{ComplexInterval, Interval, sort_points};
use crate::algorithms::factor;
use crate::foundations::control;
use crate::numbers::real::{Ball, ComplexBall};
use crate::polynomials::univariate::derivative;
use crate::{Error, Integer, Integers, Result, Ring, Univariate};

/// The degree from which the refinement of all roots is worth threads.
pub(super) const PARALLEL_DEGREE: usize = 64;

/// The numbers from `low * 2^exponent` to `(low + width) * 2^exponent`.
#[derive(Clone, Debug, Default)]
struct DyadicSpan {
    low: Integer,
    width: Integer,
    exponent: i64,
}

impl DyadicSpan {
    /// The lower end for 0, and the upper end for 1.
    fn end(&self, end: u64) -> Ball {
        Ball::point(&self.low + &self.width * Integer::from(end), self.exponent)
    }

    fn log2_width(&self) -> f64 {
        Ball::point(self.width.clone(), self.exponent).log2()
    }

    /// Of `2^bits` equal parts, `count` from number `first` on.
    fn part(&self, bits: u64, first: &Integer, count: u64) -> Self {
        let (low, width) = ((&self.low << bits) + first * &self.width, &self.width * Integer::from(count));
        Self { low, width, exponent: self.exponent - bits as i64 }
    }
}

/// An isolated root.
pub(super) trait Root: Send {
    /// The binary logarithm of a distance within which there is probably no other root.
    fn log2_gap(&self) -> f64;

    fn is_real(&self) -> bool;

    /// A rectangle around the root with radii of at most `2^power`. It is exactly real if the root is.
    fn enclose(&mut self, power: i64) -> ComplexBall;
}

impl Root for RealRoot<'_> {
    fn is_real(&self) -> bool {
        true
    }

    fn log2_gap(&self) -> f64 {
        if self.span.width.is_zero() { 0.0 } else { self.span.log2_width() }
    }

    fn enclose(&mut self, power: i64) -> ComplexBall {
        self.narrow(power);
        if self.span.width.is_zero() { self.span.end(0) } else { self.span.end(0).widened(power) }.into()
    }
}

impl Root for ComplexRoot<'_> {
    fn is_real(&self) -> bool {
        self.centre.is_real()
    }

    fn log2_gap(&self) -> f64 {
        self.log2_gap
    }

    fn enclose(&mut self, power: i64) -> ComplexBall {
        self.narrow(power);
        self.centre.widened(power, self.centre.is_real())
    }
}

/// A polynomial's square-free factors, each with its multiplicity, and their product.
struct Squarefree {
    factors: Vec<(Vec<Integer>, u32)>,
    product: Vec<Integer>,
}

impl Squarefree {
    fn of(f: Vec<Integer>) -> Result<Self> {
        if f.is_empty() {
            return Err(Error::InvalidArgument("every number is a root of the zero polynomial".into()));
        }
        let ring = Univariate::new(Integers, "x")?;
        let parts = factor::squarefree(&Integers, &ring.to_sparse(&ring.from_coefficients(f)))?
            .map(|g| ring.from_sparse(&g));
        Ok(Self {
            product: ring.product(parts.factors().iter().map(|(g, _)| g.clone())).0,
            factors: parts.factors().iter().map(|(g, multiplicity)| (g.0.clone(), *multiplicity)).collect(),
        })
    }

    fn multiplicity(&self, is_root: impl Fn(&[Integer]) -> bool) -> u32 {
        let (first, others) = self.factors.split_first().expect("a polynomial with a root has a factor");
        others.iter().find(|(factor, _)| is_root(factor)).unwrap_or(first).1
    }
}

/// The power of two that bounds the width for so many `bits`. Small roots get as many significant ones.
fn width_power(bits: u32, log2: f64) -> i64 {
    (if log2.is_finite() { log2.min(0.0).floor() as i64 } else { 0 }) - i64::from(bits)
}

/// The distinct real roots, rising, with their multiplicities.
pub(super) fn real(f: Vec<Integer>, bits: u32) -> Result<Vec<(Interval, u32)>> {
    let parts = Squarefree::of(f)?;
    let mut roots = real_roots(&parts.product);
    // An even or odd polynomial, as most orthogonal ones are, has its negative roots from the positive.
    let is_symmetric =
        parts.factors.len() == 1 && parts.product.iter().rev().skip(1).step_by(2).all(Integer::is_zero);
    let mirrored = if is_symmetric { roots.len() / 2 } else { 0 };
    let finish = |mut root: RealRoot| {
        root.narrow(width_power(bits, root.span.end(0).log2().min(root.span.end(1).log2())));
        root.recognize();
        let interval = Interval::between(&root.span.end(0), &root.span.end(1));
        (interval, parts.multiplicity(|factor| root.is_root_of(factor)))
    };
    let found =
        control::parallel_map_if(parts.product.len() > PARALLEL_DEGREE, roots.split_off(mirrored), finish);
    let negative = found.iter().rev().take(mirrored).map(|(x, k)| (Interval([-x.high(), -x.low()]), *k));
    Ok(negative.chain(found.iter().cloned()).collect())
}

/// The distinct complex roots, sorted, with their multiplicities.
pub(super) fn complex(f: Vec<Integer>, bits: u32) -> Result<Vec<(ComplexInterval, u32)>> {
    let parts = Squarefree::of(f)?;
    let slope = derivative(&Integers, &parts.product);
    let finish = |mut root: ComplexRoot| {
        // A square of this radius lies well within the gap, which `is_root_of` needs too.
        let inside = (root.log2_gap - (slope.len() as f64).log2()).floor() as i64 - 5;
        let power = (width_power(bits, root.centre.log2()) - 1).min(inside);
        root.narrow(power);
        let radius = (root.log2_radius > f64::NEG_INFINITY).then_some(power);
        let multiplicity =
            parts.multiplicity(|factor| root.is_root_of(factor, &derivative(&Integers, factor)));
        let mirror = (!root.centre.is_real()).then(|| root.centre.conjugate());
        mirror
            .iter()
            .chain([&root.centre])
            .map(|z| (ComplexInterval::around(z, radius, z.is_real()), multiplicity))
            .collect::<Vec<_>>()
    };
    let mut found =
        control::parallel_map_if(slope.len() >= PARALLEL_DEGREE, upper_roots(&parts.product, &slope), finish)
            .concat();
    sort_points(&mut found, &|(root, _), part| root.0.get(part));
    Ok(found)
}
