//! The matrix type and its arithmetic.

use std::fmt::{self, Display};
use std::ops::{Index, IndexMut};

use crate::foundations::control::checkpoint;
use crate::foundations::error::catch;
use crate::foundations::limits::ensure_size;
use crate::numbers::modular::matrix_product::{View, ViewMut};
use crate::{Error, Result, Ring};

/// A dense matrix of ring elements, indexed by `(row, column)`. Methods take the ring.
///
/// ```
/// use rings_core::{Integers, Matrix, Ring};
///
/// let matrix = Matrix::from_rows([[1, 2], [3, 4]])?.map(|&n| Integers.from_i64(n));
/// assert_eq!(matrix.determinant(&Integers)?, (-2).into());
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<E> {
    pub(super) height: usize,
    pub(super) width: usize,
    /// Row after row.
    pub(super) entries: Vec<E>,
}

impl<E> Matrix<E> {
    /// The matrix with these rows, which must be equally long.
    pub fn from_rows(rows: impl IntoIterator<Item = impl IntoIterator<Item = E>>) -> Result<Self> {
        let mut matrix = Self { height: 0, width: 0, entries: Vec::new() };
        for row in rows {
            matrix.entries.extend(row);
            let length = matrix.entries.len() - matrix.height * matrix.width;
            if matrix.height > 0 && length != matrix.width {
                let (index, width) = (matrix.height, matrix.width);
                return Err(Error::InvalidArgument(format!(
                    "the rows are ragged: row {index} has {length} entries, and row 0 has {width}"
                )));
            }
            (matrix.height, matrix.width) = (matrix.height + 1, length);
        }
        Ok(matrix)
    }

    /// The matrix whose entries are `entry(row, column)`.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> E) -> Self {
        let mut entries = Vec::with_capacity(rows.saturating_mul(columns));
        for i in 0..rows {
            entries.extend((0..columns).map(|j| entry(i, j)));
        }
        Self { height: rows, width: columns, entries }
    }

    /// The identity matrix.
    pub fn identity<R: Ring<Elem = E>>(ring: &R, size: usize) -> Self {
        Self::from_fn(size, size, |i, j| if i == j { ring.one() } else { ring.zero() })
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.width
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[E]> + ExactSizeIterator {
        (0..self.height).map(|i| self.row(i))
    }

    /// The matrix of the entries' images.
    pub fn map<T>(&self, convert: impl FnMut(&E) -> T) -> Matrix<T> {
        self.with_entries(self.entries.iter().map(convert).collect())
    }

    /// The rows as nested lists: `[[1, x], [0, 2]]`.
    pub fn display<R: Ring<Elem = E>>(&self, ring: &R) -> impl Display {
        fmt::from_fn(move |out| {
            let row = |row: &[E]| {
                row.iter().map(|entry| ring.display(entry).to_string()).collect::<Vec<_>>().join(", ")
            };
            write!(
                out,
                "[{}]",
                self.rows().map(|entries| format!("[{}]", row(entries))).collect::<Vec<_>>().join(", ")
            )
        })
    }

    pub(super) fn with_entries<T>(&self, entries: Vec<T>) -> Matrix<T> {
        debug_assert!(entries.len() == self.entries.len());
        Matrix { height: self.height, width: self.width, entries }
    }

    /// The same shape with the converted list of entries.
    pub(super) fn convert<T>(self, convert: impl FnOnce(Vec<E>) -> Vec<T>) -> Matrix<T> {
        Matrix { height: self.height, width: self.width, entries: convert(self.entries) }
    }

    pub(super) fn borrowed(&self) -> Matrix<&E> {
        self.with_entries(self.entries.iter().collect())
    }

    pub(super) fn view(&self) -> View<'_, E> {
        View::new(&self.entries, self.height, self.width)
    }

    pub(super) fn view_mut(&mut self) -> ViewMut<'_, E> {
        ViewMut::new(&mut self.entries, self.height, self.width)
    }

    pub(super) fn row(&self, i: usize) -> &[E] {
        &self.entries[i * self.width..][..self.width]
    }

    /// Row `upper`, and the row `lower` below it.
    pub(super) fn two_rows(&mut self, upper: usize, lower: usize) -> (&mut [E], &mut [E]) {
        let (above, below) = self.entries.split_at_mut(lower * self.width);
        (&mut above[upper * self.width..][..self.width], &mut below[..self.width])
    }

    pub(super) fn shape_error(&self, operation: &str, other: impl Display) -> Error {
        Error::InvalidArgument(format!("{operation} a {} by {} matrix {other}", self.height, self.width))
    }

    pub(super) fn require_square(&self, what: &str) -> Result<()> {
        if self.height == self.width {
            Ok(())
        } else {
            Err(self.shape_error(what, "is not defined: it must be square"))
        }
    }

    #[track_caller]
    fn place(&self, (row, column): (usize, usize)) -> usize {
        let Self { height, width, .. } = *self;
        assert!(
            row < height && column < width,
            "a {height} by {width} matrix has no entry ({row}, {column})"
        );
        row * width + column
    }
}

impl<E: Clone> Matrix<E> {
    /// The rows as columns.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.width, self.height, |i, j| self[(j, i)].clone())
    }

    /// The sum with a matrix of the same shape.
    pub fn add<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Result<Self> {
        self.zip_with(other, |a, b| ring.add(a, b))
    }

    /// The difference from a matrix of the same shape.
    pub fn sub<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Result<Self> {
        self.zip_with(other, |a, b| ring.sub(a, b))
    }

    /// Every entry negated.
    pub fn neg<R: Ring<Elem = E>>(&self, ring: &R) -> Self {
        self.map(|entry| ring.neg(entry))
    }

    /// Every entry times `factor`.
    pub fn scale<R: Ring<Elem = E>>(&self, ring: &R, factor: &E) -> Result<Self> {
        catch(|| self.map(|entry| ring.mul(entry, factor)))
    }

    /// The sum of the diagonal of a square matrix.
    pub fn trace<R: Ring<Elem = E>>(&self, ring: &R) -> Result<E> {
        self.require_square("the trace of")?;
        catch(|| ring.sum((0..self.height).map(|i| self[(i, i)].clone())))
    }

    fn zip_with(&self, other: &Self, combine: impl Fn(&E, &E) -> E) -> Result<Self> {
        if (self.height, self.width) != (other.height, other.width) {
            return Err(self.shape_error(
                "cannot combine",
                format_args!("with a {} by {} one", other.height, other.width),
            ));
        }
        catch(|| {
            self.with_entries(self.entries.iter().zip(&other.entries).map(|(a, b)| combine(a, b)).collect())
        })
    }

    /// The product with a matrix that has a row for each column of this one.
    ///
    /// ```
    /// use rings_core::{Matrix, Zp64};
    ///
    /// let (field, matrix) = (Zp64::new(7)?, Matrix::from_rows([[1, 2], [3, 4]])?);
    /// assert_eq!(matrix.mul(&field, &matrix)?, Matrix::from_rows([[0, 3], [1, 1]])?);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn mul<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Result<Self> {
        if self.width != other.height {
            return Err(self.shape_error(
                "cannot multiply",
                format_args!("by a {} by {} one", other.height, other.width),
            ));
        }
        ensure_size("the product", self.height as f64 * other.width as f64 * size_of::<E>() as f64)?;
        catch(|| super::engines::multiply(ring, self, other))
    }

    /// The product with a vector that has an entry for each column.
    pub fn mul_vector<R: Ring<Elem = E>>(&self, ring: &R, vector: &[E]) -> Result<Vec<E>> {
        if self.width != vector.len() {
            return Err(
                self.shape_error("cannot multiply", format_args!("by a vector of {} entries", vector.len()))
            );
        }
        catch(|| self.apply(ring, vector))
    }

    pub(super) fn apply<R: Ring<Elem = E>>(&self, ring: &R, vector: &[E]) -> Vec<E> {
        checkpoint();
        self.rows().map(|row| ring.dot(row, vector)).collect()
    }

    /// The entries, borrowed, with `count` more columns whose entries are `entry(row, k)`.
    pub(super) fn augmented<'a>(
        &'a self,
        count: usize,
        entry: impl Fn(usize, usize) -> &'a E,
    ) -> Matrix<&'a E> {
        let joined = |i, j: usize| j.checked_sub(self.width).map_or_else(|| &self[(i, j)], |k| entry(i, k));
        Matrix::from_fn(self.height, self.width + count, joined)
    }

    pub(super) fn column(&self, j: usize) -> Vec<E> {
        self.rows().map(|row| row[j].clone()).collect()
    }

    pub(super) fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let mut entries = Vec::with_capacity(rows.len() * columns.len());
        for row in rows.iter().map(|&i| self.row(i)) {
            entries.extend(columns.iter().map(|&j| row[j].clone()));
        }
        Self { height: rows.len(), width: columns.len(), entries }
    }
}

impl<E> Index<(usize, usize)> for Matrix<E> {
    type Output = E;

    #[inline]
    fn index(&self, place: (usize, usize)) -> &E {
        &self.entries[self.place(place)]
    }
}

impl<E> IndexMut<(usize, usize)> for Matrix<E> {
    #[inline]
    fn index_mut(&mut self, place: (usize, usize)) -> &mut E {
        let place = self.place(place);
        &mut self.entries[place]
    }
}
