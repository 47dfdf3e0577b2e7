//! The rows of a basis in orthonormal coordinates that make them lower triangular.

use super::kernels::{Kernels, LANES};
use super::real::Real;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;

pub(super) struct Triangle<T> {
    /// Padded with zeros to whole vectors.
    rows: Vec<Vec<T>>,
    kernels: Kernels,
}

impl<T: Real> Triangle<T> {
    /// By the modified Gram–Schmidt process, which is backward stable for this factor.
    pub(super) fn new(basis: &[Vec<f64>], kernels: Kernels) -> Self {
        let mut rows = vec![vec![T::from(0.0); basis.len().next_multiple_of(LANES)]; basis.len()];
        let mut residuals: Vec<Vec<T>> =
            basis.iter().map(|row| row.iter().map(|&x| x.into()).collect_vec()).collect_vec();
        for k in 0..basis.len() {
            if k % 32 == 31 {
                checkpoint();
            }
            let (done, later) = residuals.split_at_mut(k + 1);
            let direction = &done[k];
            rows[k][k] = T::dot(kernels, direction, direction).sqrt();
            let inverse = T::from(1.0) / rows[k][k];
            for (residual, row) in later.iter_mut().zip(&mut rows[k + 1..]) {
                row[k] = T::dot(kernels, residual, direction) * inverse;
                T::sub_scaled(kernels, residual, row[k] * inverse, direction);
            }
        }
        Self { rows, kernels }
    }

    #[inline]
    pub(super) fn get(&self, row: usize, column: usize) -> f64 {
        self.rows[row][column].rounded()
    }

    /// Subtracts a `multiple` of the earlier row `j` from row `k`.
    #[inline]
    pub(super) fn subtract(&mut self, k: usize, multiple: f64, j: usize) {
        let ((earlier, rest), used) = (self.rows.split_at_mut(k), (j + 1).next_multiple_of(LANES));
        T::sub_scaled(self.kernels, &mut rest[0][..used], multiple.into(), &earlier[j][..used]);
    }

    /// Swaps rows `k - 1` and `k`, and restores the shape by a Givens reflection.
    pub(super) fn swap(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        let (a, b) = (self.rows[k - 1][k - 1], self.rows[k - 1][k]);
        let length = (a * a + b * b).sqrt();
        let (cos, sin) = (a / length, b / length);
        for row in &mut self.rows[k..] {
            let pair = &mut row[k - 1..=k];
            (pair[0], pair[1]) = (cos * pair[0] + sin * pair[1], sin * pair[0] - cos * pair[1]);
        }
        (self.rows[k - 1][k - 1], self.rows[k - 1][k]) = (length, 0.0.into());
    }

    /// How many bits of diagonal entry `k` are lost to relative errors in rows of these `lengths`, to first order.
    pub(super) fn lost_bits(&self, k: usize, lengths: &[f64]) -> f64 {
        let (mut rest, mut sensitivity) = (self.rows[k].clone(), lengths[k]);
        for j in (0..k).rev() {
            let multiple = rest[j] / self.rows[j][j];
            T::sub_scaled(self.kernels, &mut rest, multiple, &self.rows[j]);
            sensitivity += multiple.rounded().abs() * lengths[j];
        }
        (sensitivity / self.get(k, k)).log2()
    }
}
