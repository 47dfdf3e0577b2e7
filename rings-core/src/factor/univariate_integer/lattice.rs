//! LLL reduction of a basis of small integers, with removal of long rows.
//!
//! The rows are exact, in `f64`. Decisions are made on their triangular factor, which Givens rotations keep up
//! to date in `O(n)` for each swap (Schnorr, "Progress on LLL and lattice reduction", 2010). Rounding can make
//! a decision poor but cannot change the lattice, and rows are removed only on a freshly computed factor.

use super::lattice_kernels::{Kernels, LANES};
use crate::control::checkpoint;

/// Integers up to this size are exact, with a margin for the rounding of lengths.
const EXACT_UP_TO: f64 = (1u64 << 52) as f64;
/// Lovász's constant, and the lower one that a fresh factor must satisfy.
const SWAP_BELOW: [f64; 2] = [0.9, 0.8];
const MAX_PASSES: usize = 12;
/// Covers the rounding errors in a squared Gram–Schmidt length.
const REMOVAL_MARGIN: f64 = 1.1;

#[derive(Clone)]
pub(super) struct Lattice {
    /// Padded with zeros to whole vectors.
    rows: Vec<Vec<f64>>,
    width: usize,
    kernels: Kernels,
}

impl Lattice {
    pub(super) fn diagonal(width: usize, entry: f64) -> Self {
        let mut rows = vec![vec![0.0; width.next_multiple_of(LANES)]; width];
        rows.iter_mut().enumerate().for_each(|(k, row)| row[k] = entry);
        Self { rows, width, kernels: Kernels::new(crate::modular::backend()) }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.rows.iter().map(|row| &row[..self.width])
    }

    fn length(&self, row: &[f64]) -> f64 {
        self.kernels.dot(row, row).sqrt()
    }

    /// By how many bits the entries may grow, leaving room for the reduction.
    pub(super) fn spare_bits(&self) -> u64 {
        let longest = self.rows.iter().map(|row| self.length(row)).fold(1.0, f64::max);
        (EXACT_UP_TO / 16.0 / longest).log2() as u64
    }

    /// Adds a column of zeros, and a first row that is 1 there.
    pub(super) fn push_column(&mut self) {
        self.width += 1;
        self.rows.insert(0, Vec::new());
        self.rows.iter_mut().for_each(|row| row.resize(self.width.next_multiple_of(LANES), 0.0));
        self.rows[0][self.width - 1] = 1.0;
    }

    /// Multiplies the last column by `scale`, and adds the first ones times `weights`.
    pub(super) fn transform_last_column(&mut self, scale: f64, weights: &[f64]) {
        let mut weights = weights.to_vec();
        weights.resize(self.width.next_multiple_of(LANES), 0.0);
        weights[self.width - 1] = scale;
        for row in &mut self.rows {
            row[self.width - 1] = self.kernels.dot(row, &weights);
        }
    }

    /// Reduces the basis, and drops last rows that no vector of squared length up to `bound` involves. Fails,
    /// leaving the rows meaningless, if the precision does not suffice.
    pub(super) fn reduce(&mut self, bound: f64) -> Option<()> {
        for pass in 0..MAX_PASSES {
            let mut factor = self.triangular_factor();
            if self.reduction_pass(&mut factor, SWAP_BELOW[pass.min(1)])? == 0 && pass > 0 {
                let kept = (0..self.rank()).rposition(|k| factor[k][k].powi(2) <= bound * REMOVAL_MARGIN)?;
                self.rows.truncate(kept + 1);
                return Some(());
            }
        }
        None
    }

    /// The rows in an orthonormal basis that makes them lower triangular, by modified Gram–Schmidt.
    fn triangular_factor(&self) -> Vec<Vec<f64>> {
        let mut factor = vec![vec![0.0; self.rank().next_multiple_of(LANES)]; self.rank()];
        let mut residuals = self.rows.clone();
        for k in 0..self.rank() {
            let (done, later) = residuals.split_at_mut(k + 1);
            let (direction, length) = (&done[k], self.length(&done[k]));
            factor[k][k] = length;
            for (row, coordinates) in later.iter_mut().zip(&mut factor[k + 1..]) {
                coordinates[k] = self.kernels.dot(row, direction) / length;
                self.kernels.sub_scaled(row, coordinates[k] / length, direction);
            }
        }
        factor
    }

    /// Returns the number of swaps.
    fn reduction_pass(&mut self, factor: &mut [Vec<f64>], swap_below: f64) -> Option<usize> {
        let mut lengths: Vec<f64> = self.rows.iter().map(|row| self.length(row)).collect();
        // Exact arithmetic would need fewer: each swap lowers the potential, of under 52 n^2 bits, by 0.15 or more.
        let most_swaps = 400 * self.rank().pow(2);
        let (mut k, mut swaps) = (1, 0);
        while k < self.rank() {
            let (above, diagonal) = (factor[k - 1][k - 1], factor[k][k]);
            let beside = factor[k][k - 1] - nearest(factor[k][k - 1] / above) * above;
            if beside * beside + diagonal * diagonal >= swap_below * above * above {
                self.size_reduce(factor, &mut lengths, k, 0)?;
                k += 1;
                continue;
            }
            self.size_reduce(factor, &mut lengths, k, k - 1)?;
            self.rows.swap(k - 1, k);
            lengths.swap(k - 1, k);
            swap_and_rotate(factor, k);
            (k, swaps) = ((k - 1).max(1), swaps + 1);
            if swaps % 4096 == 0 {
                checkpoint();
            }
            if swaps > most_swaps {
                return None;
            }
        }
        Some(swaps)
    }

    /// Reduces row `k` by the rows from `k - 1` down to `first`. Fails if an entry may have been rounded.
    fn size_reduce(
        &mut self,
        factor: &mut [Vec<f64>],
        lengths: &mut [f64],
        k: usize,
        first: usize,
    ) -> Option<()> {
        let ((earlier, rest), (earlier_rows, rest_rows)) =
            (factor.split_at_mut(k), self.rows.split_at_mut(k));
        let (coordinates, row, mut reach) = (&mut rest[0], &mut rest_rows[0], lengths[k]);
        for j in (first..k).rev() {
            if coordinates[j].abs() > 0.501 * earlier[j][j] {
                let (multiple, used) =
                    (nearest(coordinates[j] / earlier[j][j]), (j + 1).next_multiple_of(LANES));
                self.kernels.sub_scaled(&mut coordinates[..used], multiple, &earlier[j][..used]);
                self.kernels.sub_scaled(row, multiple, &earlier_rows[j]);
                reach += multiple.abs() * lengths[j];
            }
        }
        if reach != lengths[k] {
            lengths[k] = self.kernels.dot(row, row).sqrt();
        }
        (reach <= EXACT_UP_TO).then_some(())
    }
}

/// A nearest integer, without the library call that `round` is on older processors.
fn nearest(x: f64) -> f64 {
    (x + 0.5f64.copysign(x)) as i64 as f64
}

/// Swaps rows `k - 1` and `k`, and makes the factor triangular again.
fn swap_and_rotate(factor: &mut [Vec<f64>], k: usize) {
    factor.swap(k - 1, k);
    let (a, b) = (factor[k - 1][k - 1], factor[k - 1][k]);
    let length = (a * a + b * b).sqrt();
    let (cos, sin) = (a / length, b / length);
    for row in &mut factor[k..] {
        let pair = &mut row[k - 1..=k];
        (pair[0], pair[1]) = (cos * pair[0] + sin * pair[1], sin * pair[0] - cos * pair[1]);
    }
    (factor[k - 1][k - 1], factor[k - 1][k]) = (length, 0.0);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn a_planted_subset_sum_is_the_only_row_left() {
        let (mut random, mut lattice) = (Random::new(1), Lattice::diagonal(24, 1.0));
        let planted: Vec<f64> = (0..24).map(|k| f64::from(k % 3 == 0)).collect();
        for _ in 0..5 {
            let mut weights: Vec<f64> = (0..24).map(|_| random.below(1 << 20) as f64).collect();
            weights[0] -= weights.iter().zip(&planted).map(|(x, y)| x * y).sum::<f64>();
            lattice.push_column();
            lattice.transform_last_column(f64::from(1 << 20), &weights);
            lattice.reduce(8.0).unwrap();
        }
        let rows: Vec<Vec<f64>> =
            lattice.rows().map(|row| row[..24].iter().map(|x| x.abs()).collect()).collect();
        assert_eq!(rows, [planted]);
    }
}
