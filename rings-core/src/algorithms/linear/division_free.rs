//! Determinants and inverses over rings with zero divisors, in `O(n^4)` products (Berkowitz 1984).

use super::Matrix;
use crate::foundations::collecting::CollectVec;
use crate::{Result, Ring};

/// The coefficients of `det(x I - matrix)`, highest first.
fn characteristic_polynomial<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Vec<R::Elem> {
    (0..matrix.height).fold(vec![ring.one()], |previous, size| {
        let inner: Vec<usize> = (0..size).collect_vec();
        let (block, mut column) = (matrix.select(&inner, &inner), matrix.select(&inner, &[size]).entries);
        let mut factor = vec![ring.one(), ring.neg(&matrix[(size, size)])];
        for _ in 0..size {
            factor.push(ring.neg(&ring.dot(&matrix.row(size)[..size], &column)));
            column = block.apply(ring, &column);
        }
        let mut next = ring.convolve(&factor, &previous);
        next.truncate(size + 2);
        next
    })
}

pub(super) fn determinant<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> R::Elem {
    let constant = characteristic_polynomial(ring, matrix).swap_remove(matrix.height);
    if matrix.height % 2 == 1 { ring.neg(&constant) } else { constant }
}

/// By the Cayley–Hamilton theorem. Fails unless the determinant is a unit.
pub(super) fn inverse<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Result<Matrix<R::Elem>> {
    let mut coefficients = characteristic_polynomial(ring, matrix);
    let scale = ring.neg(&ring.inverse(&coefficients.swap_remove(matrix.height))?);
    coefficients.iter().try_fold(matrix.map(|_| ring.zero()), |sum, coefficient| {
        let mut sum = sum.mul(ring, matrix)?;
        (0..matrix.height).for_each(|i| ring.add_product(&mut sum[(i, i)], coefficient, &scale));
        Ok(sum)
    })
}
