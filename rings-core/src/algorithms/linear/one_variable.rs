//! Determinants of matrices in one variable over a field, in `O(n^3 d^2)` for entries of degree `d`.
//!
//! Leading terms are cancelled until the rows lead in distinct columns, the last column aside. One row is then zero
//! but for its last entry, which is a factor of the determinant, and the others form a smaller matrix (Mulders and
//! Storjohann, "On lattice reduction for polynomial matrices", 2003). It needs no points, so any field will do.

use super::{Matrix, is_odd};
use crate::foundations::control::checkpoint;
use crate::polynomials::univariate::{self, trim};
use crate::{Result, Ring};

/// A square matrix of polynomials. A row of `n` entries is one list: the coefficient of `x^k` in column `j` is at
/// `k n + j`. So a multiple of one row is added to another by one call of a slice kernel.
pub(super) type PolynomialRows<E> = Vec<Vec<E>>;

/// The rows of `x I - matrix`.
pub(super) fn characteristic_rows<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> PolynomialRows<R::Elem> {
    let row = |(i, row): (usize, &[R::Elem])| {
        let unit = (0..=i).map(|j| if i == j { ring.one() } else { ring.zero() });
        row.iter().map(|entry| ring.neg(entry)).chain(unit).collect()
    };
    matrix.rows().enumerate().map(row).collect()
}

struct Row<E> {
    /// All columns but the last, in the form of [`PolynomialRows`].
    body: Vec<E>,
    last: Vec<E>,
    origin: usize,
    /// The negated inverse of the leading coefficient, once it has been needed.
    scale: Option<E>,
}

/// The coefficients of the determinant, constant first.
pub(super) fn determinant<F: Ring>(field: &F, mut rows: PolynomialRows<F::Elem>) -> Result<Vec<F::Elem>> {
    let mut product = vec![field.one()];
    while let Some(width) = rows.len().checked_sub(1) {
        let (mut leaders, mut cleared) = ((0..width).map(|_| None).collect::<Vec<_>>(), None);
        for (origin, whole) in rows.into_iter().enumerate() {
            let mut row =
                Row { body: Vec::with_capacity(whole.len()), last: Vec::new(), origin, scale: None };
            for power in whole.chunks(width + 1) {
                row.body.extend_from_slice(&power[..width.min(power.len())]);
                row.last.extend(power.get(width).cloned());
            }
            if let Some(row) = insert(field, &mut leaders, row)?
                && cleared.replace(row).is_some()
            {
                return Ok(Vec::new());
            }
        }
        let cleared: Row<F::Elem> = cleared.expect("there are more rows than columns to lead in");
        let leaders: Vec<Row<F::Elem>> = leaders.into_iter().flatten().collect();
        product = univariate::mul(field, &product, &univariate::trimmed(field, cleared.last));
        if is_odd(leaders.iter().map(|row| row.origin).chain([cleared.origin]).collect()) {
            product = univariate::neg(field, &product);
        }
        rows = leaders.into_iter().map(|row| row.body).collect();
        if rows.iter().all(|row| row.len() <= width) {
            let diagonal = field.product(rows.iter().filter_map(|row| row.last().cloned()));
            return Ok(univariate::scaled(field, product, &diagonal));
        }
    }
    Ok(product)
}

/// Reduces until `row`, or one that it displaces, leads in a vacant column; or returns the row whose body is zero.
fn insert<F: Ring>(
    field: &F,
    leaders: &mut [Option<Row<F::Elem>>],
    mut row: Row<F::Elem>,
) -> Result<Option<Row<F::Elem>>> {
    for step in 0usize.. {
        if step % 64 == 0 {
            checkpoint();
        }
        trim(field, &mut row.body);
        let Some(top) = row.body.len().checked_sub(1) else { break };
        let width = leaders.len();
        let Some(leader) = &mut leaders[top % width] else {
            leaders[top % width] = Some(row);
            return Ok(None);
        };
        if leader.body.len() > row.body.len() {
            std::mem::swap(leader, &mut row);
            row.scale = None;
        }
        let scale = match &mut leader.scale {
            Some(scale) => scale,
            unknown => unknown.insert(field.neg(&field.inverse(&leader.body[leader.body.len() - 1])?)),
        };
        let (factor, offset) =
            (field.mul(&row.body[row.body.len() - 1], scale), row.body.len() - leader.body.len());
        field.add_scaled(&mut row.body[offset..], &factor, &leader.body);
        if !leader.last.is_empty() {
            let place = offset / width..offset / width + leader.last.len();
            row.last.resize(row.last.len().max(place.end), field.zero());
            field.add_scaled(&mut row.last[place], &factor, &leader.last);
            trim(field, &mut row.last);
        }
    }
    Ok(Some(row))
}
