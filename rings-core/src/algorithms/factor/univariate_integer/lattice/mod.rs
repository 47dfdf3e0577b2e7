//! LLL reduction of a basis of small integers, with removal of long rows.
//!
//! The rows are exact, in `f64`. Decisions are made on their triangular factor, which is kept up to date in `O(n)`
//! for each swap. Rounding can make a decision poor but cannot change the lattice. A row is removed only on a
//! freshly computed factor whose estimated error is small. That error grows exponentially with the rank, and
//! where `f64` is too short the factor is kept in pairs of them.

mod kernels;
mod real;
mod triangle;

use kernels::{Kernels, LANES};
use real::{Double, Real};
use triangle::Triangle;

use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;

/// Integers up to this size are exact, with a margin for the rounding of lengths.
const EXACT_UP_TO: f64 = (1u64 << 52) as f64;
/// Lovász's constant, and the lower one that a fresh factor must satisfy.
const SWAP_BELOW: [f64; 2] = [0.99, 0.9];
const MAX_PASSES: usize = 12;
/// Larger steps save little, and lose precision.
const MOST_GROWTH_BITS: u64 = 16;
/// Covers the rounding errors in a squared Gram–Schmidt length.
const REMOVAL_MARGIN: f64 = 1.1;
/// The correct bits that a Gram–Schmidt length needs for its row to be removed.
const TRUSTED_BITS: f64 = 12.0;

#[derive(Clone)]
pub(super) struct Lattice {
    /// Padded with zeros to whole vectors.
    rows: Vec<Vec<f64>>,
    width: usize,
    kernels: Kernels,
    /// The bits that the last Gram–Schmidt length lost after the latest reduction.
    lost_bits: f64,
}

impl Lattice {
    /// The lattice of independent `rows`: at least one, all of one length.
    pub(super) fn new(mut rows: Vec<Vec<f64>>) -> Self {
        let width = rows[0].len();
        rows.iter_mut().for_each(|row| row.resize(width.next_multiple_of(LANES), 0.0));
        Self { rows, width, kernels: Kernels::new(crate::numbers::modular::backend()), lost_bits: 0.0 }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.rows.iter().map(|row| &row[..self.width])
    }

    fn lengths(&self) -> Vec<f64> {
        self.rows.iter().map(|row| self.kernels.dot(row, row).sqrt()).collect_vec()
    }

    /// The ways to try the next reduction, cheapest first: by how many bits a column may grow before it, and
    /// whether it is to be precise.
    pub(super) fn attempts(&self) -> impl Iterator<Item = (u64, bool)> + use<> {
        let exact = (EXACT_UP_TO / 16.0 / self.lengths().into_iter().fold(1.0, f64::max)).log2() as u64;
        let most = exact.min(MOST_GROWTH_BITS);
        let plain = most.min((f64::PRECISION - TRUSTED_BITS - 3.0 - self.lost_bits) as u64);
        let halvings =
            |first: u64, least: u64| (0..).map(move |k| first >> k).take_while(move |&bits| bits >= least);
        halvings(plain, 3).map(|bits| (bits, false)).chain(halvings(most, 1).map(|bits| (bits, true)))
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
    pub(super) fn reduce(&mut self, bound: f64, is_precise: bool) -> Option<()> {
        if is_precise { self.reduce_with::<Double>(bound) } else { self.reduce_with::<f64>(bound) }
    }

    fn reduce_with<T: Real>(&mut self, bound: f64) -> Option<()> {
        for pass in 0..MAX_PASSES {
            let (mut triangle, lengths) = (Triangle::<T>::new(&self.rows, self.kernels), self.lengths());
            let is_fresh = self.reduction_pass(&mut triangle, lengths, SWAP_BELOW[pass.min(1)])? == 0;
            let (lengths, last) = (self.lengths(), self.rank() - 1);
            if !is_fresh && triangle.get(last, last).powi(2) > bound * REMOVAL_MARGIN {
                continue;
            }
            loop {
                let last = self.rank().checked_sub(1)?;
                self.lost_bits = triangle.lost_bits(last, &lengths);
                if triangle.get(last, last).powi(2) <= bound * REMOVAL_MARGIN {
                    return Some(());
                }
                if self.lost_bits + TRUSTED_BITS > T::PRECISION {
                    return None;
                }
                self.rows.pop();
            }
        }
        None
    }

    /// Returns the number of swaps and of rows that shrank much; after either, the factor is not fresh.
    fn reduction_pass<T: Real>(
        &mut self,
        triangle: &mut Triangle<T>,
        mut lengths: Vec<f64>,
        swap_below: f64,
    ) -> Option<usize> {
        // A pass that is this long has lost its precision, or gains from a fresh factor anyway.
        let most_swaps = 16 * self.rank().pow(2) + 1000;
        let (mut k, mut swaps, mut shortened) = (1, 0, 0);
        while k < self.rank() && swaps < most_swaps {
            let (above, beside, diagonal) =
                (triangle.get(k - 1, k - 1), triangle.get(k, k - 1), triangle.get(k, k));
            let multiple = nearest(beside / above);
            let beside = beside - multiple * above;
            if beside * beside + diagonal * diagonal >= swap_below * above * above {
                let before = lengths[k];
                self.size_reduce(triangle, &mut lengths, k)?;
                (k, shortened) = (k + 1, shortened + usize::from(2.0 * lengths[k] < before));
                continue;
            }
            // A row that moves on unchanged needs no other reduction yet.
            if multiple != 0.0 {
                self.size_reduce(triangle, &mut lengths, k)?;
            }
            self.rows.swap(k - 1, k);
            lengths.swap(k - 1, k);
            triangle.swap(k);
            (k, swaps) = ((k - 1).max(1), swaps + 1);
            if swaps % 1024 == 0 {
                checkpoint();
            }
        }
        Some(swaps + shortened)
    }

    /// Reduces row `k` by the earlier rows. Fails if an entry may have been rounded.
    fn size_reduce<T: Real>(
        &mut self,
        triangle: &mut Triangle<T>,
        lengths: &mut [f64],
        k: usize,
    ) -> Option<()> {
        let (earlier, rest) = self.rows.split_at_mut(k);
        let (row, mut reach) = (&mut rest[0], lengths[k]);
        // Rounding to the nearest plane passes through rows far longer than its result.
        let mut long_steps = Vec::new();
        for j in (0..k).rev() {
            let (entry, diagonal) = (triangle.get(k, j), triangle.get(j, j));
            if entry.abs() > 0.501 * diagonal {
                let multiple = nearest(entry / diagonal);
                triangle.subtract(k, multiple, j);
                reach += multiple.abs() * lengths[j];
                if reach <= EXACT_UP_TO {
                    self.kernels.sub_scaled(row, multiple, &earlier[j]);
                } else {
                    long_steps.push((multiple as i64, &earlier[j][..]));
                }
            }
        }
        if !long_steps.is_empty() {
            subtract_in_double_words(row, &long_steps);
        }
        if reach != lengths[k] {
            lengths[k] = self.kernels.dot(row, row).sqrt();
        }
        (lengths[k] <= EXACT_UP_TO).then_some(())
    }
}

/// Subtracts multiples of other rows exactly. The sums hold 2^12 steps of the largest size.
fn subtract_in_double_words(row: &mut [f64], steps: &[(i64, &[f64])]) {
    let mut sums: Vec<i128> = row.iter().map(|&x| i128::from(x as i64)).collect();
    for &(multiple, other) in steps {
        sums.iter_mut().zip(other).for_each(|(sum, &x)| *sum -= i128::from(multiple) * i128::from(x as i64));
    }
    row.iter_mut().zip(sums).for_each(|(x, sum)| *x = sum as f64);
}

/// A nearest integer, without the library call that `round` is on older processors.
fn nearest(x: f64) -> f64 {
    (x + 0.5f64.copysign(x)) as i64 as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn a_reduction_may_pass_through_rows_beyond_the_exact_range() {
        // Reducing the last row takes 2^20 times the middle one, and so 2^59 in the first column.
        let (long, short) = (2f64.powi(40), 2f64.powi(20));
        let rows = vec![vec![long, 0.0, 0.0], vec![long / 2.0 - 1.0, 1.0, 0.0], vec![1.0, short, 1.0]];
        let mut lattice = Lattice::new(rows);
        let (mut triangle, mut lengths) =
            (Triangle::<Double>::new(&lattice.rows, lattice.kernels), lattice.lengths());
        lattice.size_reduce(&mut triangle, &mut lengths, 2).unwrap();
        assert_eq!(lattice.rows[2][..3], [short + 1.0, 0.0, 1.0]);
    }

    #[test]
    fn a_planted_subset_sum_is_the_only_row_left() {
        let (mut random, mut lattice) = (
            Random::new(1),
            Lattice::new((0..24).map(|i| (0..24).map(|k| f64::from(i == k)).collect()).collect()),
        );
        let planted: Vec<f64> = (0..24).map(|k| f64::from(k % 3 == 0)).collect();
        for round in 0..5 {
            let mut weights: Vec<f64> = (0..24).map(|_| random.below(1 << 20) as f64).collect();
            weights[0] -= weights.iter().zip(&planted).map(|(x, y)| x * y).sum::<f64>();
            lattice.push_column();
            lattice.transform_last_column(f64::from(1 << 20), &weights);
            lattice.reduce(8.0, round % 2 == 1).unwrap();
        }
        let rows: Vec<Vec<f64>> =
            lattice.rows().map(|row| row[..24].iter().map(|x| x.abs()).collect()).collect();
        assert_eq!(rows, [planted]);
    }
}
