//! Matrices over finite fields in a word, Z and Q.

use super::{
    MatrixEngine, inverse_by_reduction, plain_characteristic_polynomial, plain_determinant, plain_product,
};
use crate::algorithms::linear::blocked::Decomposition;
use crate::algorithms::linear::elimination::{Echelon, even};
use crate::algorithms::linear::one_variable::{PolynomialRows, characteristic_rows};
use crate::algorithms::linear::{Matrix, Reduced, division_free, integer, krylov, minimal, structure};
use crate::foundations::error::OrRaise;
use crate::numbers::modular::matrix_product;
use crate::polynomials::extension::WordGalois;
use crate::polynomials::univariate;
use crate::{Error, Integer, Integers, Rational, Rationals, Result, Ring, Zp64};

/// From this size, the determinant modulo a composite number is quicker over Z than by `n^4 / 4` products.
pub(super) const LIFT_RESIDUES_FROM: usize = 40;

impl MatrixEngine for Zp64 {
    fn multiply(&self, a: Matrix<u64>, b: Matrix<u64>) -> Matrix<u64> {
        let entries = matrix_product::multiply(self.arithmetic(), a.view(), b.view());
        Matrix { height: a.height, width: b.width, entries }
    }

    fn reduce(&self, matrix: Matrix<u64>, first: usize) -> Result<Reduced<u64>> {
        Ok(Decomposition::new(self, matrix)?.reduce(self, first))
    }

    fn rank(&self, matrix: Matrix<u64>) -> Result<usize> {
        Ok(Decomposition::new(self, matrix)?.pivots.len())
    }

    fn determinant(&self, matrix: Matrix<u64>) -> Result<u64> {
        if self.is_field() {
            Ok(Decomposition::new(self, matrix)?.determinant(self))
        } else if matrix.height >= LIFT_RESIDUES_FROM {
            let lifted = matrix.map(|&entry| self.arithmetic().symmetric(entry).into());
            Ok(self.from_integer(&Integers.determinant(lifted)?))
        } else {
            Ok(division_free::determinant(self, &matrix))
        }
    }

    fn inverse_matrix(&self, matrix: Matrix<u64>) -> Result<Matrix<u64>> {
        if !self.is_field() {
            return division_free::inverse(self, &matrix);
        }
        Decomposition::new(self, matrix)?.inverse(self).ok_or(Error::DivisionByZero)
    }

    fn characteristic_polynomial(&self, matrix: Matrix<u64>) -> Result<Vec<u64>> {
        if !self.is_field() {
            return Ok(division_free::characteristic_polynomial(self, &matrix));
        }
        krylov::characteristic_polynomial(self, &matrix)
    }

    fn minimal_polynomial_of(&self, matrix: Matrix<u64>) -> Result<Vec<u64>> {
        if !self.is_field() {
            let found = minimal::modulo(&self.characteristic(), &matrix.map(|&entry| entry.into()))?;
            return Ok(found.iter().map(|c| self.from_integer(c)).collect());
        }
        // Without a repeated root the two polynomials are one, and the characteristic one runs in blocks.
        let whole = krylov::characteristic_polynomial(self, &matrix)?;
        if univariate::gcd(self, &whole, &univariate::derivative(self, &whole))?.len() == 1 {
            return Ok(whole);
        }
        minimal::polynomial(self, &matrix)
    }
}

impl MatrixEngine for WordGalois {
    fn multiply(&self, a: Matrix<u64>, b: Matrix<u64>) -> Matrix<u64> {
        plain_product(self, &a, &b)
    }

    fn reduce(&self, matrix: Matrix<u64>, first: usize) -> Result<Reduced<u64>> {
        Echelon::new(self, matrix, &even)?.reduce(self, first)
    }

    fn rank(&self, matrix: Matrix<u64>) -> Result<usize> {
        Ok(Echelon::new(self, matrix, &even)?.pivots.len())
    }

    fn determinant(&self, matrix: Matrix<u64>) -> Result<u64> {
        plain_determinant(self, matrix, &even)
    }

    fn inverse_matrix(&self, matrix: Matrix<u64>) -> Result<Matrix<u64>> {
        inverse_by_reduction(self, matrix)
    }

    fn characteristic_polynomial(&self, matrix: Matrix<u64>) -> Result<Vec<u64>> {
        plain_characteristic_polynomial(self, &matrix)
    }

    fn minimal_polynomial_of(&self, matrix: Matrix<u64>) -> Result<Vec<u64>> {
        minimal::polynomial(self, &matrix)
    }
}

impl MatrixEngine for Integers {
    fn multiply(&self, a: Matrix<Integer>, b: Matrix<Integer>) -> Matrix<Integer> {
        integer::multiply(a.view(), b.view())
    }

    fn reduce(&self, matrix: Matrix<Integer>, first: usize) -> Result<Reduced<Integer>> {
        integer::reduce(&matrix, first)
    }

    fn rank(&self, matrix: Matrix<Integer>) -> Result<usize> {
        integer::rank(&matrix)
    }

    fn determinant(&self, matrix: Matrix<Integer>) -> Result<Integer> {
        structure::determinant(self, matrix, &|block| integer::determinant(&block))
    }

    fn inverse_matrix(&self, matrix: Matrix<Integer>) -> Result<Matrix<Integer>> {
        inverse_by_reduction(self, matrix)
    }

    fn characteristic_polynomial(&self, matrix: Matrix<Integer>) -> Result<Vec<Integer>> {
        // Up to this size, a few products without division beat the many primes of long entries.
        const DIVISION_FREE_UP_TO: usize = 6;
        if matrix.height <= DIVISION_FREE_UP_TO {
            return Ok(division_free::characteristic_polynomial(self, &matrix));
        }
        integer::polynomial_determinant(characteristic_rows(self, &matrix))
    }

    fn minimal_polynomial_of(&self, matrix: Matrix<Integer>) -> Result<Vec<Integer>> {
        let (field, image) = integer::random_image(&matrix);
        // The degree can only fall modulo a prime.
        if field.minimal_polynomial_of(image)?.len() > matrix.height {
            return self.characteristic_polynomial(matrix);
        }
        minimal::polynomial(self, &matrix)
    }
}

/// The rows with their denominators cleared, and the multiplier of each.
fn clear_rows(matrix: &Matrix<Rational>) -> (Matrix<Integer>, Vec<Integer>) {
    let (rows, multipliers): (Vec<_>, _) = matrix.rows().map(Rational::clear_denominators).unzip();
    (matrix.with_entries(rows.into_iter().flatten().collect()), multipliers)
}

/// The coefficients of the determinant of a matrix in one variable over Q.
pub(super) fn rational_polynomial_determinant(rows: PolynomialRows<Rational>) -> Result<Vec<Rational>> {
    let (rows, multipliers): (_, Vec<_>) = rows.iter().map(|row| Rational::clear_denominators(row)).unzip();
    let denominator = Integers.product(multipliers);
    integer::polynomial_determinant(rows)?
        .into_iter()
        .map(|c| Rational::new(c, denominator.clone()))
        .collect()
}

impl MatrixEngine for Rationals {
    fn multiply(&self, a: Matrix<Rational>, b: Matrix<Rational>) -> Matrix<Rational> {
        let ((a, of_rows), (b, of_columns)) = (clear_rows(&a), clear_rows(&b.transpose()));
        let mut sums = integer::multiply(a.view(), b.transpose().view());
        Matrix::from_fn(sums.height, sums.width, |i, j| {
            crate::foundations::control::checkpoint();
            Rational::new(std::mem::take(&mut sums[(i, j)]), &of_rows[i] * &of_columns[j]).or_raise()
        })
    }

    fn reduce(&self, matrix: Matrix<Rational>, first: usize) -> Result<Reduced<Rational>> {
        Ok(integer::divided(integer::reduce(&clear_rows(&matrix).0, first)?))
    }

    fn rank(&self, matrix: Matrix<Rational>) -> Result<usize> {
        integer::rank(&clear_rows(&matrix).0)
    }

    fn determinant(&self, matrix: Matrix<Rational>) -> Result<Rational> {
        let (cleared, multipliers) = clear_rows(&matrix);
        Rational::new(Integers.determinant(cleared)?, Integers.product(multipliers))
    }

    fn inverse_matrix(&self, matrix: Matrix<Rational>) -> Result<Matrix<Rational>> {
        inverse_by_reduction(self, matrix)
    }

    fn characteristic_polynomial(&self, matrix: Matrix<Rational>) -> Result<Vec<Rational>> {
        rational_polynomial_determinant(characteristic_rows(self, &matrix))
    }

    fn minimal_polynomial_of(&self, matrix: Matrix<Rational>) -> Result<Vec<Rational>> {
        let (numerators, denominator) = Rational::clear_denominators(&matrix.entries);
        let cleared = matrix.with_entries(numerators);
        let (field, image) = integer::random_image(&cleared);
        if field.minimal_polynomial_of(image)?.len() > matrix.height {
            return self.characteristic_polynomial(matrix);
        }
        // Scaling the matrix scales the roots.
        let scaled = minimal::polynomial(&Integers, &cleared)?;
        let degree = scaled.len() as u64 - 1;
        scaled.into_iter().zip(0..).map(|(c, k)| Rational::new(c, denominator.pow(degree - k))).collect()
    }
}
