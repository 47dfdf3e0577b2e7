//! The characteristic polynomial over a prime field, in about `4 n^3 / 3` products that all run in blocks.
//!
//! The columns of `V, A V, A^2 V, ...` for `b` random vectors `V` span the space unless `A` has about `b` invariant
//! factors or more. The first dependency in each vector's chain is then a row of a `b` by `b` matrix in one
//! variable, whose determinant is the answer and costs `O(b n^2)`. Other matrices take the cubic determinant of
//! `x I - A`. Either way the result is proved.

use super::blocked::{BlockProduct, Decomposition};
use super::one_variable::{self, PolynomialRows, characteristic_rows};
use super::{Matrix, Reduced};
use crate::Result;
use crate::foundations::control::random;
use crate::numbers::modular::matrix_product::Sign;
use crate::polynomials::univariate;

/// From this size the spare blocks of vectors cost less than products gain over single rows.
pub(super) const BLOCKS_FROM: usize = 48;

/// Enough vectors to fill a tile of the product, and more once the matrix outgrows the second cache.
fn block_width(size: usize) -> usize {
    if size < 500 { 16 } else { 32 }
}

/// The coefficients of `det(x I - matrix)`, constant first.
pub(super) fn characteristic_polynomial<F: BlockProduct>(
    field: &F,
    matrix: &Matrix<F::Elem>,
) -> Result<Vec<F::Elem>> {
    let relations = if matrix.height >= BLOCKS_FROM {
        relations(field, matrix, block_width(matrix.height))?
    } else {
        None
    };
    let rows = relations.unwrap_or_else(|| characteristic_rows(field, matrix));
    univariate::monic(field, one_variable::determinant(field, rows)?)
}

/// The relations among `count` random vectors, over polynomials in the matrix. `None` if they span too little.
pub(super) fn relations<F: BlockProduct>(
    field: &F,
    matrix: &Matrix<F::Elem>,
    count: usize,
) -> Result<Option<PolynomialRows<F::Elem>>> {
    let (size, mut random) = (matrix.height, random());
    // One block is spare for chains of uneven length, and the last one must be dependent.
    let width = (size.div_ceil(count) + 2) * count;
    let mut powers = Matrix::from_fn(size, width, |_, _| field.zero());
    let mut block = Matrix::from_fn(size, count, |_, _| field.random(&mut random));
    for start in (0..width).step_by(count) {
        if start > 0 {
            let mut next = block.map(|_| field.zero());
            field.multiply_add(next.view_mut(), matrix.view(), block.view(), Sign::Plus);
            block = next;
        }
        for (row, entries) in powers.entries.chunks_exact_mut(width).zip(block.rows()) {
            row[start..start + count].clone_from_slice(entries);
        }
    }
    let decomposition = Decomposition::new(field, powers)?;
    if decomposition.pivots.len() < size || decomposition.pivots[size - 1] >= width - count {
        return Ok(None);
    }
    let Reduced { pivots, columns, .. } = decomposition.reduce(field, 0);
    let mut rows = vec![Vec::new(); count];
    for (free, column) in columns {
        let row = &mut rows[free % count];
        if row.is_empty() {
            row.resize(free, field.zero());
            row.push(field.from_i64(-1));
            pivots
                .iter()
                .zip(column)
                .take_while(|(pivot, _)| **pivot < free)
                .for_each(|(&pivot, entry)| row[pivot] = entry);
        }
    }
    Ok(Some(rows))
}

/// The determinant of any matrix in one variable. That of `B x - A` with a regular `B` is a characteristic polynomial.
pub(super) fn polynomial_determinant<F: BlockProduct>(
    field: &F,
    rows: PolynomialRows<F::Elem>,
) -> Result<Vec<F::Elem>> {
    let size = rows.len();
    if size < BLOCKS_FROM || rows.iter().any(|row| row.len() > 2 * size) {
        return one_variable::determinant(field, rows);
    }
    let at = |i: usize, place: usize| rows[i].get(place).cloned().unwrap_or_else(|| field.zero());
    let is_diagonal = rows.iter().enumerate().all(|(i, row)| {
        row.len() > size + i
            && row[size..].iter().enumerate().all(|(j, entry)| field.is_zero(entry) == (i != j))
    });
    let (lead, matrix) = if is_diagonal {
        let mut diagonal: Vec<F::Elem> = (0..size).map(|i| at(i, size + i)).collect();
        let lead = field.product(diagonal.iter().cloned());
        field.invert_all(&mut diagonal)?;
        let mut matrix = Matrix::from_fn(size, size, at);
        matrix
            .entries
            .chunks_exact_mut(size)
            .zip(&diagonal)
            .for_each(|(row, scale)| field.scale(row, &field.neg(scale)));
        (lead, matrix)
    } else {
        let leading = Decomposition::new(field, Matrix::from_fn(size, size, |i, j| at(i, size + j)))?;
        if !leading.is_regular() {
            return one_variable::determinant(field, rows);
        }
        (leading.determinant(field), leading.solve(field, size, &|i, j| field.neg(&at(i, j))))
    };
    drop(rows);
    Ok(univariate::scaled(field, characteristic_polynomial(field, &matrix)?, &lead))
}
