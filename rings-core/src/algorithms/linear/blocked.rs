//! Elimination over a prime field by block recursion, so that nearly all the work is in matrix products.
//!
//! The left half of the columns is decomposed, one triangular solve and one product bring the right half up to
//! date, and then that is decomposed (Jeannerod, Pernet and Storjohann, "Rank-profile revealing Gaussian
//! elimination and the CUP matrix decomposition", 2013). It takes `n^3 / 3` products, and room for half a matrix more.

use std::ops::Range;

use super::{Matrix, Reduced, free_columns, integer};
use crate::foundations::control::checkpoint;
use crate::numbers::modular::matrix_product::{self, Sign, View, ViewMut};
use crate::{Integer, Result, Ring, Zp64, ZpBig};

/// Up to this many columns or rows, operations on whole lines beat a product with its packing.
const PANEL: usize = 16;
const TRIANGLE: usize = 8;

/// A ring whose matrix product is much faster than its rows' dot products.
pub(super) trait BlockProduct: Ring {
    /// `c += a * b` or `c -= a * b`.
    fn multiply_add(&self, c: ViewMut<Self::Elem>, a: View<Self::Elem>, b: View<Self::Elem>, sign: Sign);
}

impl BlockProduct for Zp64 {
    fn multiply_add(&self, c: ViewMut<u64>, a: View<u64>, b: View<u64>, sign: Sign) {
        matrix_product::multiply_add(self.arithmetic(), c, a, b, sign);
    }
}

impl BlockProduct for ZpBig {
    fn multiply_add(&self, mut c: ViewMut<Integer>, a: View<Integer>, b: View<Integer>, sign: Sign) {
        let mut sums = integer::multiply(a, b).entries.into_iter();
        for i in 0..c.rows() {
            for (entry, sum) in c.row_mut(i).iter_mut().zip(&mut sums) {
                *entry = self.from_integer(&if sign == Sign::Plus { sum + &*entry } else { &*entry - sum });
            }
        }
    }
}

/// A matrix with its rows reordered, as a lower triangle with a diagonal of ones times an echelon form.
pub(super) struct Decomposition<E> {
    /// The echelon form, with the triangle's entries under its pivots.
    matrix: Matrix<E>,
    pub(super) pivots: Vec<usize>,
    /// The row of the input that each row came from.
    pub(super) origins: Vec<usize>,
    /// The inverse of each pivot.
    reciprocals: Vec<E>,
    is_odd: bool,
}

impl<E: Clone> Decomposition<E> {
    pub(super) fn new<F: BlockProduct<Elem = E>>(field: &F, matrix: Matrix<E>) -> Result<Self> {
        let (origins, width) = ((0..matrix.height).collect(), matrix.width);
        let mut found = Self { matrix, pivots: Vec::new(), origins, reciprocals: Vec::new(), is_odd: false };
        found.decompose(field, 0..width).map(|()| found)
    }

    fn decompose<F: BlockProduct<Elem = E>>(&mut self, field: &F, columns: Range<usize>) -> Result<()> {
        let (top, height) = (self.pivots.len(), self.matrix.height);
        if top == height {
            return Ok(());
        }
        if columns.len() <= PANEL {
            return self.decompose_panel(field, columns);
        }
        let middle = columns.start + (columns.len() / 2).next_multiple_of(PANEL);
        self.decompose(field, columns.start..middle)?;
        let (rank, rows) = (self.pivots.len() - top, height - top);
        if rank > 0 {
            let left = self.matrix.select(&(top..height).collect::<Vec<_>>(), &self.pivots[top..]);
            let right = self.matrix.view_mut().into_part(top..height, middle..columns.end);
            let (mut upper, lower) = right.split_rows(rank);
            solve_lower(field, left.view().part(0..rank, 0..rank), &mut upper);
            field.multiply_add(lower, left.view().part(rank..rows, 0..rank), upper.view(), Sign::Minus);
        }
        self.decompose(field, middle..columns.end)
    }

    /// Works on a transposed copy, in which the long columns are slices.
    fn decompose_panel<F: Ring<Elem = E>>(&mut self, field: &F, columns: Range<usize>) -> Result<()> {
        checkpoint();
        let top = self.pivots.len();
        let rows = self.matrix.height - top;
        let compact = self.matrix.view().part(top..top + rows, columns.clone()).to_vec();
        let mut panel = View::new(&compact, rows, columns.len()).transposed();
        for j in 0..columns.len() {
            let rank = self.pivots.len() - top;
            let Some(row) = (rank..rows).find(|&i| !field.is_zero(&panel[j * rows + i])) else { continue };
            if row != rank {
                panel.chunks_exact_mut(rows).for_each(|column| column.swap(rank, row));
                let (upper, lower) = self.matrix.two_rows(top + rank, top + row);
                upper.swap_with_slice(lower);
                self.origins.swap(top + rank, top + row);
                self.is_odd ^= true;
            }
            let (column, later) = panel[j * rows..].split_at_mut(rows);
            let reciprocal = field.inverse(&column[rank])?;
            field.scale(&mut column[rank + 1..], &reciprocal);
            for other in later.chunks_exact_mut(rows).filter(|other| !field.is_zero(&other[rank])) {
                let factor = field.neg(&other[rank]);
                field.add_scaled(&mut other[rank + 1..], &factor, &column[rank + 1..]);
            }
            self.pivots.push(columns.start + j);
            self.reciprocals.push(reciprocal);
        }
        let mut target = self.matrix.view_mut().into_part(top..top + rows, columns);
        for i in 0..rows {
            for (j, entry) in target.row_mut(i).iter_mut().enumerate() {
                std::mem::swap(entry, &mut panel[j * rows + i]);
            }
        }
        Ok(())
    }

    /// Whether the first columns, as many as there are rows, are independent.
    pub(super) fn is_regular(&self) -> bool {
        self.pivots.iter().copied().eq(0..self.matrix.height)
    }

    /// The determinant of those columns.
    pub(super) fn determinant<F: Ring<Elem = E>>(&self, field: &F) -> E {
        if !self.is_regular() {
            return field.zero();
        }
        let sign = field.from_i64(if self.is_odd { -1 } else { 1 });
        (0..self.matrix.height).fold(sign, |product, i| field.mul(&product, &self.matrix[(i, i)]))
    }

    /// The `x` with `matrix * x = right`, for a regular square matrix and the entries `right(row, column)`.
    pub(super) fn solve<F: BlockProduct<Elem = E>>(
        &self,
        field: &F,
        width: usize,
        right: &dyn Fn(usize, usize) -> E,
    ) -> Matrix<E> {
        let mut unknowns = Matrix::from_fn(self.matrix.height, width, |i, j| right(self.origins[i], j));
        solve_lower(field, self.matrix.view(), &mut unknowns.view_mut());
        solve_upper(field, self.matrix.view(), &self.reciprocals, &mut unknowns.view_mut());
        unknowns
    }

    /// `None` if the square matrix is singular.
    pub(super) fn inverse<F: BlockProduct<Elem = E>>(&self, field: &F) -> Option<Matrix<E>> {
        let identity = |i, j| if i == j { field.one() } else { field.zero() };
        self.is_regular().then(|| self.solve(field, self.matrix.height, &identity))
    }

    /// The reduced echelon form, for the columns from `first` on.
    pub(super) fn reduce<F: BlockProduct<Elem = E>>(self, field: &F, first: usize) -> Reduced<E> {
        let Self { mut matrix, pivots, reciprocals, .. } = self;
        let (rank, width) = (pivots.len(), matrix.width);
        let free: Vec<usize> = free_columns(&pivots, first..width).collect();
        let mut unknowns = matrix.select(&(0..rank).collect::<Vec<_>>(), &free);
        if !free.is_empty() {
            for (i, row) in matrix.entries.chunks_exact_mut(width).take(rank).enumerate() {
                (i..rank).for_each(|j| row.swap(j, pivots[j]));
            }
            solve_upper(field, matrix.view().part(0..rank, 0..rank), &reciprocals, &mut unknowns.view_mut());
        }
        drop(matrix);
        let columns = free.into_iter().enumerate().map(|(k, column)| (column, unknowns.column(k))).collect();
        Reduced { pivots, columns, denominator: field.one() }
    }
}

/// Replaces `x` by the solution of `lower * solution = x`. Only the entries under the diagonal of ones are read.
fn solve_lower<F: BlockProduct>(field: &F, lower: View<F::Elem>, x: &mut ViewMut<F::Elem>) {
    let (size, width) = (x.rows(), x.columns());
    if size <= TRIANGLE {
        for i in 1..size {
            let (known, mut rest) = x.part_mut(0..size, 0..width).split_rows(i);
            for (k, entry) in lower.row(i)[..i].iter().enumerate().filter(|(_, entry)| !field.is_zero(entry))
            {
                field.add_scaled(rest.row_mut(0), &field.neg(entry), known.view().row(k));
            }
        }
        return;
    }
    let half = (size / 2).next_multiple_of(TRIANGLE);
    let (mut top, mut bottom) = x.part_mut(0..size, 0..width).split_rows(half);
    solve_lower(field, lower.part(0..half, 0..half), &mut top);
    field.multiply_add(
        bottom.part_mut(0..size - half, 0..width),
        lower.part(half..size, 0..half),
        top.view(),
        Sign::Minus,
    );
    solve_lower(field, lower.part(half..size, half..size), &mut bottom);
}

/// The same for the entries above the diagonal, and the inverses of those on it.
fn solve_upper<F: BlockProduct>(
    field: &F,
    upper: View<F::Elem>,
    reciprocals: &[F::Elem],
    x: &mut ViewMut<F::Elem>,
) {
    let (size, width) = (x.rows(), x.columns());
    if size <= TRIANGLE {
        for i in (0..size).rev() {
            let (mut rest, known) = x.part_mut(0..size, 0..width).split_rows(i + 1);
            for (k, entry) in
                upper.row(i)[i + 1..].iter().enumerate().filter(|(_, entry)| !field.is_zero(entry))
            {
                field.add_scaled(rest.row_mut(i), &field.neg(entry), known.view().row(k));
            }
            field.scale(rest.row_mut(i), &reciprocals[i]);
        }
        return;
    }
    let half = (size / 2).next_multiple_of(TRIANGLE);
    let (mut top, mut bottom) = x.part_mut(0..size, 0..width).split_rows(half);
    solve_upper(field, upper.part(half..size, half..size), &reciprocals[half..], &mut bottom);
    field.multiply_add(
        top.part_mut(0..half, 0..width),
        upper.part(0..half, half..size),
        bottom.view(),
        Sign::Minus,
    );
    solve_upper(field, upper.part(0..half, 0..half), &reciprocals[..half], &mut top);
}
