//! Determinants, echelon forms and linear systems.

use super::elimination::{Echelon, even};
use super::{Matrix, Reduced, division_free, engines};
use crate::foundations::error::catch;
use crate::foundations::limits::ensure_size;
use crate::numbers::ring::generic::require_domain;
use crate::{Domain, Error, Integer, Result, Ring};

/// What a linear system has for solutions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Solution<E> {
    /// Exactly this one.
    Unique(Vec<E>),
    /// This one, whose free unknowns are zero, plus any vector of the [null space](Matrix::null_space).
    Underdetermined(Vec<E>),
    /// None.
    Inconsistent,
}

impl<E> Solution<E> {
    /// The same solution in another representation of the elements.
    pub fn map<T>(self, convert: impl FnMut(E) -> T) -> Solution<T> {
        match self {
            Self::Unique(unknowns) => Solution::Unique(unknowns.into_iter().map(convert).collect()),
            Self::Underdetermined(unknowns) => {
                Solution::Underdetermined(unknowns.into_iter().map(convert).collect())
            }
            Self::Inconsistent => Solution::Inconsistent,
        }
    }

    /// One solution, if there is any.
    pub fn particular(self) -> Option<Vec<E>> {
        match self {
            Self::Unique(unknowns) | Self::Underdetermined(unknowns) => Some(unknowns),
            Self::Inconsistent => None,
        }
    }
}

/// Over rational functions, large systems may be solved by sampling in a finite field. Each result is then
/// checked at a random point, and a wrong one passes with probability about its degree over 2^49.
/// [`mul_vector`](Matrix::mul_vector) proves a solution, and [`echelon_form`](Matrix::echelon_form) a rank.
impl<E: Clone + PartialEq> Matrix<E> {
    /// The determinant of a square matrix, over any ring.
    pub fn determinant<R: Ring<Elem = E>>(&self, ring: &R) -> Result<E> {
        self.require_square("the determinant of")?;
        catch(|| engines::determinant(ring, self))?
    }

    /// The inverse of a square matrix whose determinant is a unit, over any ring.
    ///
    /// ```
    /// use rings_core::{Matrix, Zn64};
    ///
    /// let (ring, key) = (Zn64::new(26)?, Matrix::from_rows([[3, 3], [2, 5]])?);
    /// assert_eq!(key.inverse(&ring)?, Matrix::from_rows([[15, 17], [20, 9]])?);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn inverse<R: Ring<Elem = E>>(&self, ring: &R) -> Result<Self> {
        self.require_square("the inverse of")?;
        let no_unit = |error| match error {
            Error::DivisionByZero => {
                Error::InvalidArgument("the matrix is singular, so it has no inverse".into())
            }
            Error::InexactDivision | Error::NotInvertible => Error::InvalidArgument(format!(
                "the matrix has no inverse over {ring}: its determinant is not a unit"
            )),
            other => other,
        };
        catch(|| engines::inverse(ring, self))?.map_err(no_unit)
    }

    /// The transposed matrix of cofactors, whose product with this square matrix is the determinant times the identity.
    ///
    /// ```
    /// use rings_core::{Matrix, Zp64};
    ///
    /// let (field, singular) = (Zp64::new(7)?, Matrix::from_rows([[1, 2], [2, 4]])?);
    /// assert_eq!(singular.adjugate(&field)?, Matrix::from_rows([[4, 5], [5, 1]])?);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn adjugate<R: Ring<Elem = E>>(&self, ring: &R) -> Result<Self> {
        self.require_square("the adjugate of")?;
        catch(|| {
            if !ring.is_domain() {
                return division_free::adjugate(ring, self);
            }
            match engines::scaled_inverse(ring, self)? {
                Some((scaled, denominator)) => {
                    let factor = ring.div(&engines::determinant(ring, self)?, &denominator)?;
                    if ring.is_one(&factor) { Ok(scaled) } else { scaled.scale(ring, &factor) }
                }
                None => self.singular_adjugate(ring),
            }
        })?
    }

    /// Over a domain it is zero, or else a column of the kernel times a row of the left kernel.
    fn singular_adjugate<R: Ring<Elem = E>>(&self, ring: &R) -> Result<Self> {
        let [right, left] = [self, &self.transpose()].map(|matrix| matrix.kernel(ring));
        let (right, left) = (right?, left?);
        let ([column], [row]) = (&right[..], &left[..]) else { return Ok(self.map(|_| ring.zero())) };
        let [i, j] =
            [column, row].map(|vector| vector.iter().rposition(|entry| !ring.is_zero(entry)).unwrap_or(0));
        let [rows, columns]: [Vec<usize>; 2] =
            [j, i].map(|skipped| (0..self.height).filter(|&k| k != skipped).collect());
        let minor = engines::determinant(ring, &self.select(&rows, &columns))?;
        let (cofactor, known) =
            (if (i + j) % 2 == 1 { ring.neg(&minor) } else { minor }, ring.mul(&column[i], &row[j]));
        let products = column.iter().flat_map(|x| row.iter().map(|y| ring.mul(&ring.mul(x, y), &cofactor)));
        Ok(self.with_entries(divided(ring, products.collect(), &known)?))
    }

    /// A power of a square matrix. A negative exponent needs the [`inverse`](Self::inverse).
    ///
    /// ```
    /// use rings_core::{Matrix, Zp64};
    ///
    /// let fibonacci = Matrix::from_rows([[1, 1], [1, 0]])?;
    /// assert_eq!(fibonacci.pow(&Zp64::new(101)?, 10)?[(0, 1)], 55);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn pow<R: Ring<Elem = E>>(&self, ring: &R, exponent: impl Into<Integer>) -> Result<Self> {
        self.require_square("a power of")?;
        let exponent: Integer = exponent.into();
        if exponent.is_zero() {
            return Ok(Self::identity(ring, self.height));
        }
        let base = if exponent.is_negative() { &self.inverse(ring)? } else { self };
        let mut power = base.clone();
        for bit in (0..exponent.bits() - 1).rev() {
            // A trace this long can only come from an eigenvalue whose powers grow.
            const LONG_TRACE_BITS: f64 = 4096.0;
            let growth = ring.growth_bits(&power.trace(ring)?);
            if growth > LONG_TRACE_BITS {
                ensure_size("the power", growth * (bit as f64).exp2() / 8.0)?;
            }
            power = power.mul(ring, &power)?;
            if exponent.bit(bit) {
                power = power.mul(ring, base)?;
            }
        }
        Ok(power)
    }

    /// The number of independent rows.
    pub fn rank<R: Domain<Elem = E>>(&self, ring: &R) -> Result<usize> {
        require_domain(ring, "the rank")?;
        catch(|| engines::rank(ring, self))?
    }

    /// A row echelon form, by plain elimination. Over a field its pivots are 1; otherwise it is fraction-free.
    pub fn echelon_form<R: Domain<Elem = E>>(&self, ring: &R) -> Result<Self> {
        require_domain(ring, "an echelon form")?;
        Ok(catch(|| Echelon::new(ring, self.clone(), &even))??.matrix)
    }

    /// The reduced row echelon form. Outside a field it is multiplied by a common denominator, which every
    /// pivot then equals.
    pub fn reduced_echelon_form<R: Domain<Elem = E>>(&self, ring: &R) -> Result<Self> {
        let Reduced { pivots, columns, denominator } = self.reduced(ring, 0, "an echelon form")?;
        let mut form = self.map(|_| ring.zero());
        pivots.into_iter().enumerate().for_each(|place| form[place] = denominator.clone());
        for (j, column) in columns {
            column.into_iter().enumerate().for_each(|(i, entry)| form[(i, j)] = entry);
        }
        Ok(form)
    }

    /// A basis of the vectors that this matrix sends to zero, one for each column without a pivot. Outside a
    /// field it is a basis over the fractions, multiplied by a common denominator.
    pub fn null_space<R: Domain<Elem = E>>(&self, ring: &R) -> Result<Vec<Vec<E>>> {
        self.kernel(ring)
    }

    fn kernel<R: Ring<Elem = E>>(&self, ring: &R) -> Result<Vec<Vec<E>>> {
        let Reduced { pivots, columns, denominator } = self.reduced(ring, 0, "a null space")?;
        let vector = |(free, column): (usize, Vec<E>)| {
            let mut vector = self.spread(ring, &pivots, column.iter().map(|entry| ring.neg(entry)));
            vector[free] = denominator.clone();
            vector
        };
        Ok(columns.into_iter().map(vector).collect())
    }

    /// The unknowns `x` with `self * x = right_side`. Outside a field, a solution that needs fractions is an error.
    ///
    /// ```
    /// use rings_core::{Matrix, Solution, Zp64};
    ///
    /// let (field, matrix) = (Zp64::new(7)?, Matrix::from_rows([[1, 2], [2, 4]])?);
    /// assert_eq!(matrix.solve(&field, &[3, 6])?, Solution::Underdetermined(vec![3, 0]));
    /// assert_eq!(matrix.solve(&field, &[3, 5])?, Solution::Inconsistent);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn solve<R: Domain<Elem = E>>(&self, ring: &R, right_side: &[E]) -> Result<Solution<E>> {
        if right_side.len() != self.height {
            return Err(self.shape_error(
                "cannot solve",
                format_args!("with a right side of {} entries", right_side.len()),
            ));
        }
        let system = self.augmented(1, |i, _| &right_side[i]);
        let Reduced { pivots, mut columns, denominator } =
            reduce(ring, &system, self.width, "solving a system")?;
        let Some((_, column)) = columns.pop() else { return Ok(Solution::Inconsistent) };
        let values = divided(ring, column, &denominator).map_err(|_| {
            Error::InvalidArgument(format!(
                "the solution needs a division that is not exact in {ring}: solve over its fractions"
            ))
        })?;
        let unknowns = self.spread(ring, &pivots, values);
        Ok(if pivots.len() == self.width {
            Solution::Unique(unknowns)
        } else {
            Solution::Underdetermined(unknowns)
        })
    }

    fn reduced<R: Ring<Elem = E>>(&self, ring: &R, first: usize, operation: &str) -> Result<Reduced<E>> {
        reduce(ring, &self.borrowed(), first, operation)
    }

    /// The vector with `values` at the `pivots`, and zero elsewhere.
    fn spread<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        pivots: &[usize],
        values: impl IntoIterator<Item = E>,
    ) -> Vec<E> {
        let mut vector = vec![ring.zero(); self.width];
        pivots.iter().zip(values).for_each(|(&pivot, value)| vector[pivot] = value);
        vector
    }
}

fn divided<R: Ring>(ring: &R, values: Vec<R::Elem>, divisor: &R::Elem) -> Result<Vec<R::Elem>> {
    if ring.is_one(divisor) {
        Ok(values)
    } else {
        values.iter().map(|value| ring.div(value, divisor)).collect()
    }
}

fn reduce<R: Ring>(
    ring: &R,
    matrix: &Matrix<&R::Elem>,
    first: usize,
    operation: &str,
) -> Result<Reduced<R::Elem>> {
    require_domain(ring, operation)?;
    catch(|| engines::reduce(ring, matrix, first))?
}
