//! What a matrix keeps under a change of basis: its polynomials and its normal forms.

use super::normal_forms::{self, NormalForm};
use super::{Matrix, engines};
use crate::foundations::error::catch;
use crate::{DensePoly, EuclideanDomain, Result, Ring};

impl<E: Clone + PartialEq> Matrix<E> {
    /// `det(x I - self)` for a square matrix over any ring, as an element of [`Univariate`](crate::Univariate) over it.
    ///
    /// ```
    /// use rings_core::{Matrix, Zp64};
    ///
    /// let (field, matrix) = (Zp64::new(7)?, Matrix::from_rows([[1, 2], [3, 4]])?);
    /// assert_eq!(matrix.characteristic_polynomial(&field)?.coefficients(), [5, 2, 1]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn characteristic_polynomial<R: Ring<Elem = E>>(&self, ring: &R) -> Result<DensePoly<E>> {
        self.require_square("the characteristic polynomial of")?;
        catch(|| engines::characteristic_polynomial(ring, self))?.map(DensePoly)
    }

    /// The monic polynomial of least degree that vanishes at a square matrix.
    ///
    /// A result of lower degree than the size comes from random vectors, and is wrong with probability below
    /// `n 2^-64`. With zero divisors there may be several, and this is one of them. Such a ring other than `Zn(n)` gives
    /// [`Error::Unsupported`](crate::Error::Unsupported) where the elimination would have to divide by a non-unit.
    ///
    /// ```
    /// use rings_core::{Matrix, Zp64};
    ///
    /// let (field, matrix) = (Zp64::new(7)?, Matrix::from_rows([[2, 0], [0, 2]])?);
    /// assert_eq!(matrix.minimal_polynomial(&field)?.coefficients(), [5, 1]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn minimal_polynomial<R: Ring<Elem = E>>(&self, ring: &R) -> Result<DensePoly<E>> {
        self.require_square("the minimal polynomial of")?;
        catch(|| engines::minimal_polynomial(ring, self))?.map(DensePoly)
    }

    /// Hermite's normal form: the echelon form that invertible row operations reach, in which the pivots are normal
    /// and the entries above them are remainders.
    ///
    /// ```
    /// use rings_core::{Integer, Integers, Matrix};
    ///
    /// let matrix = Matrix::from_rows([[2, 3], [4, 1]])?.map(|&n| Integer::from(n));
    /// assert_eq!(matrix.hermite_form(&Integers)?.display(&Integers).to_string(), "[[2, 3], [0, 5]]");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn hermite_form<R: EuclideanDomain<Elem = E>>(&self, ring: &R) -> Result<Self> {
        catch(|| normal_forms::compute(ring, self, NormalForm::Hermite))?
    }

    /// Smith's normal form: the diagonal matrix that invertible row and column operations reach, in which each entry
    /// is normal and divides the next.
    ///
    /// ```
    /// use rings_core::{Integer, Integers, Matrix};
    ///
    /// let matrix = Matrix::from_rows([[2, 0], [0, 3]])?.map(|&n| Integer::from(n));
    /// assert_eq!(matrix.smith_form(&Integers)?.display(&Integers).to_string(), "[[1, 0], [0, 6]]");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn smith_form<R: EuclideanDomain<Elem = E>>(&self, ring: &R) -> Result<Self> {
        catch(|| normal_forms::compute(ring, self, NormalForm::Smith))?
    }
}
