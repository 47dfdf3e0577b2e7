//! Matrices whose entries and results are [`Element`]s.

use std::fmt;

use rings_core::{Domain, Result, Ring, Solution};

use crate::polynomial::values_in;
use crate::tower::ensure_same;
use crate::{Element, IntoElement, RingExt};

/// A dense matrix over the ring `R`.
///
/// ```
/// use rings_dsl::prelude::*;
///
/// let ring = ring!(Frac(Z[x]));
/// let [x] = ring.vars();
/// let matrix = Matrix::from_rows(&ring, [[x + 1, x - 1], [x - 1, x + 1]])?;
/// assert_eq!(matrix.determinant()?, 4 * x);
/// assert_eq!(matrix.solve([2, 2])?, Solution::Unique(vec![1 / x, 1 / x]));
/// # Ok::<(), rings_dsl::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Matrix<R: Ring> {
    ring: R,
    plain: rings_core::Matrix<R::Elem>,
}

impl<R: Ring> Matrix<R> {
    /// The matrix with these rows, which must have one length.
    pub fn from_rows(
        ring: &R,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl IntoElement<R>>>,
    ) -> Result<Self> {
        let rows = rows.into_iter().map(|row| values_in(ring, row)).collect::<Result<Vec<_>>>()?;
        Ok(Self { ring: ring.clone(), plain: rings_core::Matrix::from_rows(rows)? })
    }

    /// The same matrix on plain data, which has further operations.
    pub fn plain(&self) -> &rings_core::Matrix<R::Elem> {
        &self.plain
    }

    /// The entries, row by row.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Vec<Element<R>>> + ExactSizeIterator {
        self.plain.rows().map(|row| self.wrap_all(row.to_vec()))
    }

    /// The matrix with rows and columns exchanged.
    pub fn transpose(&self) -> Self {
        self.sibling(self.plain.transpose())
    }

    /// The product, if the shapes and the rings suit.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        ensure_same(&self.ring, &other.ring)?;
        Ok(self.sibling(self.plain.mul(&self.ring, &other.plain)?))
    }

    /// The product with a vector that has an entry for each column.
    pub fn mul_vector(
        &self,
        vector: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Vec<Element<R>>> {
        Ok(self.wrap_all(self.plain.mul_vector(&self.ring, &values_in(&self.ring, vector)?)?))
    }

    /// The reduced row echelon form; outside a field, times its common denominator.
    pub fn reduced_echelon_form(&self) -> Result<Self>
    where
        R: Domain,
    {
        Ok(self.sibling(self.plain.reduced_echelon_form(&self.ring)?))
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<Element<R>> {
        Ok(self.ring.wrap(self.plain.determinant(&self.ring)?))
    }

    /// The inverse of a square matrix whose determinant is a unit.
    pub fn inverse(&self) -> Result<Self> {
        Ok(self.sibling(self.plain.inverse(&self.ring)?))
    }

    /// The rank.
    pub fn rank(&self) -> Result<usize>
    where
        R: Domain,
    {
        self.plain.rank(&self.ring)
    }

    /// A basis of the vectors that the matrix sends to zero.
    pub fn null_space(&self) -> Result<Vec<Vec<Element<R>>>>
    where
        R: Domain,
    {
        Ok(self.plain.null_space(&self.ring)?.into_iter().map(|vector| self.wrap_all(vector)).collect())
    }

    /// The unknowns `x` with `self * x = right_side`.
    pub fn solve(
        &self,
        right_side: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Solution<Element<R>>>
    where
        R: Domain,
    {
        let solution = self.plain.solve(&self.ring, &values_in(&self.ring, right_side)?)?;
        Ok(solution.map(|unknown| self.ring.wrap(unknown)))
    }

    fn sibling(&self, plain: rings_core::Matrix<R::Elem>) -> Self {
        Self { ring: self.ring.clone(), plain }
    }

    fn wrap_all(&self, values: Vec<R::Elem>) -> Vec<Element<R>> {
        values.into_iter().map(|value| self.ring.wrap(value)).collect()
    }
}

/// The list of rows, as `[[1, x], [0, 1]]`.
impl<R: Ring> fmt::Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.plain.display(&self.ring).fmt(f)
    }
}

impl<R: Ring> fmt::Debug for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.ring)
    }
}
