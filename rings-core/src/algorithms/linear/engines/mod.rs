//! Chooses the method for each ring. A user's own ring gets the plain ones.

mod dynamic;
mod numbers;

use super::elimination::{Echelon, even};
use super::one_variable::{self, characteristic_rows};
use super::{Matrix, Reduced, division_free, minimal};
use crate::dynamic::engine::{self, on_engine};
use crate::{Error, Result, Ring};

/// With fewer products of entries, handing the matrices over costs more than an engine gains.
const ENGINE_PRODUCT_FROM: usize = 300;

/// The shapes suit, and the ring is a domain wherever there are pivots.
pub(super) trait MatrixEngine: Ring {
    fn multiply(&self, a: Matrix<Self::Elem>, b: Matrix<Self::Elem>) -> Matrix<Self::Elem>;

    /// Outside a field the denominator is the least normal one.
    fn reduce(&self, matrix: Matrix<Self::Elem>, first: usize) -> Result<Reduced<Self::Elem>>;

    fn rank(&self, matrix: Matrix<Self::Elem>) -> Result<usize>;

    fn determinant(&self, matrix: Matrix<Self::Elem>) -> Result<Self::Elem>;

    /// [`Error::DivisionByZero`] for a singular matrix.
    fn inverse_matrix(&self, matrix: Matrix<Self::Elem>) -> Result<Matrix<Self::Elem>>;

    /// Coefficients, constant first.
    fn characteristic_polynomial(&self, matrix: Matrix<Self::Elem>) -> Result<Vec<Self::Elem>>;

    fn minimal_polynomial_of(&self, matrix: Matrix<Self::Elem>) -> Result<Vec<Self::Elem>>;
}

pub(super) fn multiply<R: Ring>(ring: &R, a: &Matrix<R::Elem>, b: &Matrix<R::Elem>) -> Matrix<R::Elem> {
    if const { R::BUILT_IN } && a.entries.len().saturating_mul(b.width) >= ENGINE_PRODUCT_FROM {
        on_engine!(engine::of(ring), bridge => {
            let [a, b] = [a, b].map(|factor| factor.with_entries(bridge.export_slice(&factor.entries)));
            MatrixEngine::multiply(&bridge.engine, a, b).convert(|entries| bridge.import_vec(entries))
        })
    } else {
        plain_product(ring, a, b)
    }
}

/// The reduced echelon form over a domain, for the columns from `first` on.
pub(super) fn reduce<R: Ring>(ring: &R, matrix: &Matrix<&R::Elem>, first: usize) -> Result<Reduced<R::Elem>> {
    if const { R::BUILT_IN } {
        on_engine!(engine::of(ring), bridge => {
            Ok(bridge.engine.reduce(matrix.map(|entry| bridge.export(entry)), first)?.map(|entry| bridge.import(entry)))
        })
    } else {
        Echelon::new(ring, matrix.map(|&entry| entry.clone()), &even)?.reduce(ring, first)
    }
}

/// Defines a function of one matrix that goes to a method of the engine, or else to a plain form.
macro_rules! on_engine_or_plain {
    ($(fn $name:ident($ring:ident, $matrix:ident) -> $Output:ty {
        $method:ident, |$bridge:ident, $found:ident| $import:expr, else $plain:expr
    })*) => {$(
        pub(super) fn $name<R: Ring>($ring: &R, $matrix: &Matrix<R::Elem>) -> Result<$Output> {
            if const { R::BUILT_IN } {
                on_engine!(engine::of($ring), $bridge => {
                    let exported = $matrix.with_entries($bridge.export_slice(&$matrix.entries));
                    let $found = MatrixEngine::$method(&$bridge.engine, exported)?;
                    Ok($import)
                })
            } else {
                $plain
            }
        }
    )*};
}

on_engine_or_plain! {
    fn rank(ring, matrix) -> usize {
        rank, |bridge, found| found, else Ok(Echelon::new(ring, matrix.clone(), &even)?.pivots.len())
    }
    fn determinant(ring, matrix) -> R::Elem {
        determinant, |bridge, found| bridge.import(found), else plain_determinant(ring, matrix.clone(), &even)
    }
    fn inverse(ring, matrix) -> Matrix<R::Elem> {
        inverse_matrix, |bridge, found| found.convert(|entries| bridge.import_vec(entries)),
        else inverse_by_reduction(ring, matrix.clone())
    }
    fn characteristic_polynomial(ring, matrix) -> Vec<R::Elem> {
        characteristic_polynomial, |bridge, found| bridge.import_vec(found),
        else plain_characteristic_polynomial(ring, matrix)
    }
    fn minimal_polynomial(ring, matrix) -> Vec<R::Elem> {
        minimal_polynomial_of, |bridge, found| bridge.import_vec(found), else minimal::polynomial(ring, matrix)
    }
}

fn plain_product<R: Ring>(ring: &R, a: &Matrix<R::Elem>, b: &Matrix<R::Elem>) -> Matrix<R::Elem> {
    let columns = b.transpose();
    Matrix {
        height: a.height,
        width: b.width,
        entries: a.rows().flat_map(|row| columns.apply(ring, row)).collect(),
    }
}

fn plain_determinant<R: Ring>(
    ring: &R,
    matrix: Matrix<R::Elem>,
    weight: &dyn Fn(&R::Elem) -> u64,
) -> Result<R::Elem> {
    if !ring.is_domain() {
        return Ok(division_free::determinant(ring, &matrix));
    }
    Ok(Echelon::new(ring, matrix, weight)?.determinant(ring))
}

fn plain_characteristic_polynomial<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Result<Vec<R::Elem>> {
    if ring.is_field() {
        return one_variable::determinant(ring, characteristic_rows(ring, matrix));
    }
    Ok(division_free::characteristic_polynomial(ring, matrix))
}

fn inverse_by_reduction<R: Ring>(ring: &R, matrix: Matrix<R::Elem>) -> Result<Matrix<R::Elem>> {
    if !ring.is_domain() {
        return division_free::inverse(ring, &matrix);
    }
    let (mut scaled, denominator) = scaled_inverse(ring, &matrix)?.ok_or(Error::DivisionByZero)?;
    if !ring.is_one(&denominator) {
        scaled
            .entries
            .iter_mut()
            .try_for_each(|entry| ring.div(entry, &denominator).map(|quotient| *entry = quotient))?;
    }
    Ok(scaled)
}

/// The inverse over the fractions of a domain, as numerators and their denominator; `None` for a singular matrix.
#[allow(clippy::type_complexity)]
pub(super) fn scaled_inverse<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
) -> Result<Option<(Matrix<R::Elem>, R::Elem)>> {
    let (size, digits) = (matrix.height, [ring.zero(), ring.one()]);
    let Reduced { pivots, columns, denominator } =
        reduce(ring, &matrix.augmented(size, |i, j| &digits[usize::from(i == j)]), size)?;
    if !pivots.into_iter().eq(0..size) {
        return Ok(None);
    }
    let mut columns: Vec<_> = columns.into_iter().map(|column| column.1.into_iter()).collect();
    let inverse =
        Matrix::from_fn(size, size, |_, j| columns[j].next().expect("a column has an entry for each pivot"));
    Ok(Some((inverse, denominator)))
}
