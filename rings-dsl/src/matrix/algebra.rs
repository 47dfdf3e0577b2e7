//! The arithmetic and the linear algebra of a [`Matrix`].

use rings_core::fixed::support::catch;
use rings_core::{DensePoly, Domain, EuclideanDomain, Integer, Result, Ring, Solution};

use super::Matrix;
use crate::polynomial::values_in;
use crate::tower::ensure_same;
use crate::{Element, IntoElement, Operand, RingExt};

impl<R: Ring> Matrix<R> {
    /// The sum, if the shapes and the rings suit.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        ensure_same(&self.ring, &other.ring)?;
        Ok(self.sibling(self.plain().add(&self.ring, other.plain())?))
    }

    /// The difference, if the shapes and the rings suit.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        ensure_same(&self.ring, &other.ring)?;
        Ok(self.sibling(self.plain().sub(&self.ring, other.plain())?))
    }

    /// The product, if the shapes and the rings suit.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        ensure_same(&self.ring, &other.ring)?;
        Ok(self.sibling(self.plain().mul(&self.ring, other.plain())?))
    }

    /// Every entry times `factor`.
    pub fn scale(&self, factor: impl IntoElement<R>) -> Result<Self> {
        Ok(self.sibling(self.plain().scale(&self.ring, &*factor.value_in(&self.ring)?)?))
    }

    /// The product with a vector that has an entry for each column.
    pub fn mul_vector(
        &self,
        vector: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Vec<Element<R>>> {
        Ok(self.wrap_all(self.plain().mul_vector(&self.ring, &values_in(&self.ring, vector)?)?))
    }

    /// A power of a square matrix. A negative exponent needs the [`inverse`](Self::inverse).
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let fibonacci = Matrix::from_rows(&ring!(Z), [[1, 1], [1, 0]])?;
    /// assert_eq!(fibonacci.pow(10)?[(0, 1)], 55);
    /// assert_eq!(fibonacci.pow(-10)?.trace()?, 123);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn pow(&self, exponent: impl Into<Integer>) -> Result<Self> {
        Ok(self.sibling(self.plain().pow(&self.ring, exponent)?))
    }

    /// The sum of the diagonal of a square matrix.
    pub fn trace(&self) -> Result<Element<R>> {
        Ok(self.ring.wrap(self.plain().trace(&self.ring)?))
    }

    /// The determinant of a square matrix.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [a, b, c, d] = ring!(Z[a, b, c, d]).vars();
    /// let matrix = Matrix::from_rows(&ring!(Z[a, b, c, d]), [[a, b], [c, d]])?;
    /// assert_eq!(matrix.determinant()?, a * d - b * c);
    /// assert_eq!(matrix.adjugate()?.to_string(), "[[d, -b], [-c, a]]");
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn determinant(&self) -> Result<Element<R>> {
        Ok(self.ring.wrap(self.plain().determinant(&self.ring)?))
    }

    /// The inverse of a square matrix whose determinant is a unit.
    pub fn inverse(&self) -> Result<Self> {
        Ok(self.sibling(self.plain().inverse(&self.ring)?))
    }

    /// The transposed matrix of cofactors: the inverse times the determinant, also where that is no unit.
    pub fn adjugate(&self) -> Result<Self> {
        Ok(self.sibling(self.plain().adjugate(&self.ring)?))
    }

    /// `det(x I - self)`, for a variable or element `x` of this ring or of one built on it.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Z[x]).vars();
    /// let matrix = Matrix::from_rows(&ring!(Z), [[2, 0], [0, 2]])?;
    /// assert_eq!(matrix.characteristic_polynomial(x)?, (x - 2).pow(2));
    /// assert_eq!(matrix.minimal_polynomial(x)?, x - 2);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn characteristic_polynomial<X: Operand>(&self, x: X) -> Result<Element<X::Ring>>
    where
        Element<R>: IntoElement<X::Ring>,
    {
        self.evaluated(&self.plain().characteristic_polynomial(&self.ring)?, &x.as_element())
    }

    /// The monic polynomial in `x` of least degree that vanishes at this square matrix. The
    /// [plain form](rings_core::Matrix::minimal_polynomial) tells its guarantee.
    pub fn minimal_polynomial<X: Operand>(&self, x: X) -> Result<Element<X::Ring>>
    where
        Element<R>: IntoElement<X::Ring>,
    {
        self.evaluated(&self.plain().minimal_polynomial(&self.ring)?, &x.as_element())
    }

    fn evaluated<S: Ring>(&self, f: &DensePoly<R::Elem>, x: &Element<S>) -> Result<Element<S>>
    where
        Element<R>: IntoElement<S>,
    {
        let (ring, coefficients) = (&x.ring, values_in(&x.ring, self.wrap_all(f.coefficients().to_vec()))?);
        catch(|| {
            ring.wrap(
                coefficients.iter().rev().fold(ring.zero(), |sum, c| ring.add(&ring.mul(&sum, &x.value), c)),
            )
        })
    }

    /// The reduced row echelon form; outside a field, times its common denominator.
    pub fn reduced_echelon_form(&self) -> Result<Self>
    where
        R: Domain,
    {
        Ok(self.sibling(self.plain().reduced_echelon_form(&self.ring)?))
    }

    /// Hermite's normal form by row operations: the pivots are normal, and the entries above them are remainders.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let matrix = Matrix::from_rows(&ring!(Z), [[2, 3], [4, 1]])?;
    /// assert_eq!(matrix.hermite_form()?.to_string(), "[[2, 3], [0, 5]]");
    /// assert_eq!(matrix.smith_form()?.to_string(), "[[1, 0], [0, 10]]");
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn hermite_form(&self) -> Result<Self>
    where
        R: EuclideanDomain,
    {
        Ok(self.sibling(self.plain().hermite_form(&self.ring)?))
    }

    /// Smith's normal form: a diagonal matrix in which each entry is normal and divides the next.
    pub fn smith_form(&self) -> Result<Self>
    where
        R: EuclideanDomain,
    {
        Ok(self.sibling(self.plain().smith_form(&self.ring)?))
    }

    /// The rank.
    pub fn rank(&self) -> Result<usize>
    where
        R: Domain,
    {
        self.plain().rank(&self.ring)
    }

    /// A basis of the vectors that the matrix sends to zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let matrix = Matrix::from_rows(&ring!(Q), [[1, 2], [2, 4]])?;
    /// assert_eq!(matrix.rank()?, 1);
    /// assert_eq!(matrix.null_space()?, [[-2, 1]]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn null_space(&self) -> Result<Vec<Vec<Element<R>>>>
    where
        R: Domain,
    {
        Ok(self.plain().null_space(&self.ring)?.into_iter().map(|vector| self.wrap_all(vector)).collect())
    }

    /// The unknowns `x` with `self * x = right_side`.
    pub fn solve(
        &self,
        right_side: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Solution<Element<R>>>
    where
        R: Domain,
    {
        let solution = self.plain().solve(&self.ring, &values_in(&self.ring, right_side)?)?;
        Ok(solution.map(|unknown| self.ring.wrap(unknown)))
    }
}
