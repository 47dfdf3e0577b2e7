//! A fraction in one variable from its values, a point at a time and without divisions.
//!
//! The pairs `(N, D)` with `N = f D` at all points so far form a module of rank two. A basis of least degrees is
//! updated in linear time for each point (Van Barel and Bultheel, "A new approach to the rational interpolation
//! problem", 1990), and the fraction is its shorter element.

use crate::foundations::control::checkpoint;
use crate::polynomials::univariate;
use crate::{Ring, Zp64};

/// The dense coefficients of a numerator and a denominator.
pub(super) type Line = [Vec<u64>; 2];

/// The state of the interpolation.
pub(super) struct LineFit {
    basis: [Line; 2],
    /// Of each element, the larger of `deg N - excess` and `deg D`.
    degrees: [isize; 2],
}

impl LineFit {
    /// Expects the numerator's degree to be `excess` above the denominator's. A fraction that is off by `k` takes
    /// `k` more points.
    pub(super) fn new(excess: isize) -> Self {
        Self { basis: [[vec![1], Vec::new()], [Vec::new(), vec![1]]], degrees: [-excess, 0] }
    }

    /// Takes in a point, or returns the fraction that has predicted its `value`.
    pub(super) fn push(&mut self, field: &Zp64, node: u64, value: u64) -> Option<Line> {
        if self.basis[0][0].len() > 256 {
            checkpoint();
        }
        let misses = self.misses(field, node, value);
        if let Some(found) = misses.iter().position(|&miss| miss == 0) {
            return Some(std::mem::take(&mut self.basis[found]));
        }
        let shorter = usize::from(self.degrees[1] < self.degrees[0]);
        let [pivot, other] = self.basis.get_disjoint_mut([shorter, 1 - shorter]).expect("there are two");
        let (factor, root) = (field.neg(&misses[1 - shorter]), field.neg(&node));
        for (pivot, other) in pivot.iter_mut().zip(other).filter(|(a, b)| a.len() + b.len() > 0) {
            field.scale(other, &misses[shorter]);
            if pivot.is_empty() {
                continue;
            }
            other.resize(other.len().max(pivot.len()), 0);
            field.add_scaled(&mut other[..pivot.len()], &factor, pivot);
            univariate::trim(field, other);
            let mut below = 0;
            for coefficient in pivot.iter_mut() {
                below = std::mem::replace(coefficient, field.add(&below, &field.mul(coefficient, &root)));
            }
            pivot.push(below);
        }
        self.degrees[shorter] += 1;
        None
    }

    /// `N - value * D` at the node, for each element. The four chains of products overlap.
    fn misses(&self, field: &Zp64, node: u64, value: u64) -> [u64; 2] {
        let (parts, mut sums) = (self.basis.as_flattened(), [0; 4]);
        for power in (0..parts.iter().map(Vec::len).max().unwrap_or(0)).rev() {
            for (sum, part) in sums.iter_mut().zip(parts) {
                if let Some(coefficient) = part.get(power) {
                    *sum = field.add(&field.mul(sum, &node), coefficient);
                }
            }
        }
        [0, 2].map(|k| field.sub(&sums[k], &field.mul(&value, &sums[k + 1])))
    }
}

/// The points that a non-zero fraction with as many coefficients as `like` needs.
pub(super) fn points_needed(like: [usize; 2]) -> usize {
    like[0] + like[1] - 1
}

/// The fraction with these `lengths` whose values at `step^1, step^2, ...` are `values`.
pub(super) fn fit(
    field: &Zp64,
    lengths: [usize; 2],
    step: u64,
    values: impl Iterator<Item = u64>,
) -> Option<Line> {
    let (mut fit, mut node) = (LineFit::new(lengths[0] as isize - lengths[1] as isize), 1);
    for value in values.take(points_needed(lengths)) {
        node = field.mul(&node, &step);
        if fit.push(field, node, value).is_some() {
            return None;
        }
    }
    let line = std::mem::take(&mut fit.basis[usize::from(fit.degrees[1] < fit.degrees[0])]);
    line.iter().map(Vec::len).eq(lengths).then_some(line)
}
