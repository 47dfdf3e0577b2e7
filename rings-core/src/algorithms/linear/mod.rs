//! Matrices and linear systems.
//!
//! Rank, inverse, null space and solutions all come from the reduced echelon form, which [`engines`] computes
//! by the method that suits the ring.

use crate::foundations::collecting::CollectVec;
mod cramer;
mod division_free;
mod elimination;
mod engines;
mod integer;
mod matrix;
mod operations;
mod sampling;
mod symbolic;
#[cfg(test)]
mod tests;
mod vandermonde;

pub use matrix::Matrix;
pub use operations::Solution;

/// The reduced echelon form times `denominator`, given by its columns without a pivot.
#[derive(Clone, Debug, PartialEq)]
struct Reduced<E> {
    /// The column of each non-zero row's pivot, rising.
    pivots: Vec<usize>,
    /// The wanted columns without a pivot, rising, each with an entry for every pivot.
    columns: Vec<(usize, Vec<E>)>,
    /// 1 over a field.
    denominator: E,
}

impl<E> Reduced<E> {
    fn map<T>(self, mut convert: impl FnMut(E) -> T) -> Reduced<T> {
        let denominator = convert(self.denominator);
        let columns = self
            .columns
            .into_iter()
            .map(|(index, column)| (index, column.into_iter().map(&mut convert).collect_vec()));
        Reduced { pivots: self.pivots, columns: columns.collect_vec(), denominator }
    }
}

/// The columns in `wanted` that hold no pivot.
fn free_columns(pivots: &[usize], wanted: std::ops::Range<usize>) -> impl Iterator<Item = usize> {
    wanted.filter(|column| pivots.binary_search(column).is_err())
}
