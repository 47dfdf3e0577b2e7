//! Chooses the method for each ring.

use super::elimination::{Echelon, even};
use super::sampling::Goal;
use super::symbolic::{self, ALL_METHODS};
use super::{Matrix, Reduced, division_free, integer};
use crate::dynamic::engine::{self, on_engine};
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::collecting::CollectVec;
use crate::polynomials::extension::WordGalois;
use crate::{
    DynRing, Fraction, Fractions, GcdDomain, Integer, Integers, Rational, Rationals, Result, Ring, Value,
    Zp64,
};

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

pub(super) fn determinant<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Result<R::Elem> {
    if const { R::BUILT_IN } {
        on_engine!(engine::of(ring), bridge => Ok(bridge.import(bridge.engine.determinant(matrix.map(|entry| bridge.export(entry)))?)))
    } else {
        plain_determinant(ring, matrix.clone(), &even)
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

/// Outside a field the denominator of the reduced form is the least normal one.
trait Linear: Ring {
    fn reduce(&self, matrix: Matrix<Self::Elem>, first: usize) -> Result<Reduced<Self::Elem>>;
    fn determinant(&self, matrix: Matrix<Self::Elem>) -> Result<Self::Elem>;
}

macro_rules! by_gauss {
    ($($Field:ty)*) => {$(
        impl Linear for $Field {
            fn reduce(&self, matrix: Matrix<u64>, first: usize) -> Result<Reduced<u64>> {
                Echelon::new(self, matrix, &even)?.reduce(self, first)
            }

            fn determinant(&self, matrix: Matrix<u64>) -> Result<u64> {
                plain_determinant(self, matrix, &even)
            }
        }
    )*};
}
by_gauss!(Zp64 WordGalois);

impl Linear for Integers {
    fn reduce(&self, matrix: Matrix<Integer>, first: usize) -> Result<Reduced<Integer>> {
        let reduced = integer::reduce(&matrix, first)?;
        let entries = reduced.columns.iter().flat_map(|column| &column.1);
        let common = Integer::lcm_of(entries.map(Rational::denominator));
        Ok(reduced.map(|entry| &common / entry.denominator() * entry.numerator()))
    }

    fn determinant(&self, matrix: Matrix<Integer>) -> Result<Integer> {
        integer::determinant(&matrix)
    }
}

/// The rows with their denominators cleared, and the multiplier of each.
fn clear_rows(matrix: &Matrix<Rational>) -> (Matrix<Integer>, Vec<Integer>) {
    let (rows, multipliers): (Vec<_>, _) = matrix.rows().map(Rational::clear_denominators).unzip();
    (matrix.with_entries(rows.into_iter().flatten().collect_vec()), multipliers)
}

impl Linear for Rationals {
    fn reduce(&self, matrix: Matrix<Rational>, first: usize) -> Result<Reduced<Rational>> {
        integer::reduce(&clear_rows(&matrix).0, first)
    }

    fn determinant(&self, matrix: Matrix<Rational>) -> Result<Rational> {
        let (cleared, multipliers) = clear_rows(&matrix);
        Rational::new(integer::determinant(&cleared)?, Integers.product(multipliers))
    }
}

impl DynRing {
    /// The matrix over the fractions of this ring, if it is one of polynomials over a domain.
    fn in_fractions(&self, matrix: &Matrix<Value>) -> Option<(Fractions<DynRing>, Matrix<Value>)> {
        let field = Fractions::unchecked(self.clone());
        let suits = on_polynomials!(self, ring => ring.is_domain(), else _ => false);
        suits.then(|| (field.clone(), matrix.map(|f| Value::new(field.constant(f.clone())))))
    }
}

impl Linear for DynRing {
    fn reduce(&self, matrix: Matrix<Value>, first: usize) -> Result<Reduced<Value>> {
        if matrix.entries.is_empty() {
            return Echelon::new(self, matrix, &even)?.reduce(self, first);
        }
        if let Kind::Fractions(field) = self.kind() {
            return symbolic::solve(field, &matrix, &Goal::Reduce(first), ALL_METHODS);
        }
        let Some((field, fractions)) = self.in_fractions(&matrix) else {
            return Echelon::new(self, matrix, &|entry| self.weight(entry))?.reduce(self, first);
        };
        let reduced = symbolic::solve(&field, &fractions, &Goal::Reduce(first), ALL_METHODS)?
            .map(Value::take::<Fraction<Value>>);
        let mut entries = reduced.columns.iter().flat_map(|column| &column.1);
        let common =
            field.constant(entries.try_fold(self.one(), |common, f| self.lcm(&common, &f.denominator))?);
        Ok(reduced.map(|f| field.mul(&f, &common).numerator))
    }

    fn determinant(&self, matrix: Matrix<Value>) -> Result<Value> {
        if matrix.entries.is_empty() {
            return Ok(self.one());
        }
        if let Kind::Fractions(field) = self.kind() {
            return Ok(symbolic::solve(field, &matrix, &Goal::Determinant, ALL_METHODS)?.denominator);
        }
        let Some((field, fractions)) = self.in_fractions(&matrix) else {
            return plain_determinant(self, matrix, &|entry| self.weight(entry));
        };
        let determinant = symbolic::solve(&field, &fractions, &Goal::Determinant, ALL_METHODS)?.denominator;
        Ok(determinant.take::<Fraction<Value>>().numerator)
    }
}
