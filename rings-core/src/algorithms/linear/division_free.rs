//! Characteristic polynomials, determinants and adjugates over any ring, in `O(n^4)` products (Berkowitz 1984).

use super::{Matrix, engines};
use crate::{Result, Ring};

/// The coefficients of `det(x I - matrix)`, constant first.
pub(super) fn characteristic_polynomial<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Vec<R::Elem> {
    let mut highest_first = (0..matrix.height).fold(vec![ring.one()], |previous, size| {
        let inner: Vec<usize> = (0..size).collect();
        let (block, mut column) = (matrix.select(&inner, &inner), matrix.select(&inner, &[size]).entries);
        let mut factor = vec![ring.one(), ring.neg(&matrix[(size, size)])];
        for power in 0..size {
            if power > 0 {
                column = block.apply(ring, &column);
            }
            factor.push(ring.neg(&ring.dot(&matrix.row(size)[..size], &column)));
        }
        let mut next = ring.convolve(&factor, &previous);
        next.truncate(size + 2);
        next
    });
    highest_first.reverse();
    highest_first
}

pub(super) fn determinant<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> R::Elem {
    let constant = characteristic_polynomial(ring, matrix).swap_remove(0);
    if matrix.height % 2 == 1 { ring.neg(&constant) } else { constant }
}

/// `scale` times the characteristic polynomial without its constant, divided by `x`, at the matrix. By the
/// Cayley–Hamilton theorem, its product with the matrix is `-scale` times that constant.
fn cofactor<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    coefficients: &[R::Elem],
    scale: &R::Elem,
) -> Matrix<R::Elem> {
    coefficients[1..].iter().rev().fold(matrix.map(|_| ring.zero()), |sum, coefficient| {
        let mut sum = engines::multiply(ring, &sum, matrix);
        (0..matrix.height).for_each(|i| ring.add_product(&mut sum[(i, i)], coefficient, scale));
        sum
    })
}

pub(super) fn adjugate<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Result<Matrix<R::Elem>> {
    let sign = ring.from_i64(if matrix.height % 2 == 1 { 1 } else { -1 });
    Ok(cofactor(ring, matrix, &engines::characteristic_polynomial(ring, matrix)?, &sign))
}

/// Fails unless the determinant is a unit.
pub(super) fn inverse<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Result<Matrix<R::Elem>> {
    let coefficients = characteristic_polynomial(ring, matrix);
    Ok(cofactor(ring, matrix, &coefficients, &ring.neg(&ring.inverse(&coefficients[0])?)))
}
