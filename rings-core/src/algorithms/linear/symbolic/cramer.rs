//! The determinant of a polynomial matrix and Cramer's numerators, by evaluation on a grid.

use crate::algorithms::linear::Matrix;
use crate::algorithms::linear::blocked::Decomposition;
use crate::algorithms::linear::elimination::{Echelon, even};
use crate::algorithms::reconstruction::grid::{Bounds, GridEngine, PointJob, norm_bits};
use crate::polynomials::univariate::Words;
use crate::{Ring, SparsePoly, Zp64};

/// From this size, block recursion beats elimination row by row.
const BLOCKS_FROM: usize = 24;

/// For `[A | B]` with `A` square: `det A`, then the columns of `adj(A) B`.
pub(super) struct Cramer {
    height: usize,
    width: usize,
    bounds: Bounds,
}

impl Cramer {
    pub(super) fn new<R: Ring>(ring: &R, matrix: &Matrix<SparsePoly<R::Elem>>) -> Self {
        let (height, width) = (matrix.height, matrix.width);
        // A measure of a minor is at most the sum over its rows of their largest, and likewise over its columns.
        let bound = |measures: Matrix<f64>| {
            let largest = |line: &[f64]| line.iter().copied().fold(0.0, f64::max);
            let mut columns: Vec<f64> = measures.transpose().rows().map(largest).collect();
            columns.sort_by(|a, b| b.total_cmp(a));
            measures.rows().map(largest).sum::<f64>().min(columns[..height].iter().sum())
        };
        let degrees = matrix.map(SparsePoly::degrees);
        let vars = degrees.entries[0].len();
        let bounds = Bounds {
            degrees: (0..vars).map(|var| bound(degrees.map(|degrees| degrees[var].into()))).collect(),
            // Hadamard's bound on the unit torus, where no coefficient exceeds the largest value.
            height: bound(matrix.map(|f| norm_bits(ring, f))) + height as f64 * (height as f64).log2() / 2.0,
        };
        Self { height, width, bounds }
    }

    /// Estimated nanoseconds; infinite where there is no grid.
    pub(super) fn total_cost<R: GridEngine>(&self, ring: &R, matrix: &Matrix<SparsePoly<R::Elem>>) -> f64 {
        ring.grid_cost(&matrix.entries, &self.bounds, self)
    }

    /// `None` if `B` has columns and `A` is singular.
    pub(super) fn solve<R: GridEngine>(
        &self,
        ring: &R,
        matrix: &Matrix<SparsePoly<R::Elem>>,
    ) -> Option<Vec<SparsePoly<R::Elem>>> {
        ring.on_grid(&matrix.entries, &self.bounds, self)
    }

    /// The outputs at one point.
    fn in_blocks(&self, field: &Zp64, inputs: &[u64]) -> Option<Vec<u64>> {
        let matrix = Matrix { height: self.height, width: self.width, entries: inputs.to_vec() };
        let decomposition = Decomposition::new(field, matrix).ok()?;
        let (determinant, mut outputs) = (decomposition.determinant(field), vec![1]);
        outputs
            .extend(decomposition.reduce(field, self.height).columns.into_iter().flat_map(|column| column.1));
        field.scale(&mut outputs, &determinant);
        (determinant != 0 || self.width == self.height).then_some(outputs)
    }
}

impl PointJob for Cramer {
    fn outputs(&self) -> usize {
        1 + self.height * (self.width - self.height)
    }

    fn cost(&self) -> f64 {
        let (n, m) = (self.height as f64, self.width as f64);
        // Nanoseconds for the call, for the inverse of a pivot, for an entry, and for a product.
        let [call, pivot, entry, product] = [200.0, 200.0, 8.0, 0.1];
        call + pivot * n + n * m * (entry + product * n)
    }

    fn run<F: Ring>(&self, field: &F, inputs: &mut [F::Elem], outputs: &mut Vec<F::Elem>) -> bool {
        if let Some(words) = Words::of(field).filter(|_| self.height >= BLOCKS_FROM) {
            let found = self.in_blocks(&Zp64::unchecked(words.modulus.get(), true), words.view(inputs));
            return found.map(|values| outputs.append(&mut words.adopt(values))).is_some();
        }
        let matrix = Matrix { height: self.height, width: self.width, entries: inputs.to_vec() };
        let Ok(echelon) = Echelon::new(field, matrix, &even) else { return false };
        let determinant = echelon.determinant(field);
        outputs.push(determinant.clone());
        if self.width == self.height || field.is_zero(&determinant) {
            return self.width == self.height;
        }
        let Ok(reduced) = echelon.reduce(field, self.height) else { return false };
        outputs
            .extend(reduced.columns.iter().flat_map(|column| &column.1).map(|x| field.mul(x, &determinant)));
        true
    }
}
