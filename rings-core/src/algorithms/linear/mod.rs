//! Matrices and linear systems.
//!
//! Rank, inverse, null space and solutions all come from the reduced echelon form, which [`engines`] computes
//! by the method that suits the ring.

mod blocked;
mod division_free;
mod elimination;
mod engines;
mod forms;
mod integer;
mod krylov;
mod matrix;
mod minimal;
mod normal_forms;
mod one_variable;
mod operations;
mod structure;
mod symbolic;
#[cfg(test)]
mod tests;
mod vandermonde;

pub use matrix::Matrix;
pub use operations::Solution;
pub(crate) use symbolic::{Minors, are_generic};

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
            .map(|(index, column)| (index, column.into_iter().map(&mut convert).collect()));
        Reduced { pivots: self.pivots, columns: columns.collect(), denominator }
    }
}

/// The columns in `wanted` that hold no pivot.
fn free_columns(pivots: &[usize], wanted: std::ops::Range<usize>) -> impl Iterator<Item = usize> {
    wanted.filter(|column| pivots.binary_search(column).is_err())
}

/// Whether the permutation with these images is odd.
fn is_odd(mut images: Vec<usize>) -> bool {
    let mut is_odd = false;
    for place in 0..images.len() {
        while images[place] != place {
            let image = images[place];
            images.swap(place, image);
            is_odd ^= true;
        }
    }
    is_odd
}
