//! Matrices whose entries and results are [`Element`]s.

mod algebra;
mod operators;
#[cfg(feature = "serde")]
mod stored;

use std::fmt;
use std::ops::{Index, IndexMut};
use std::str::FromStr;
use std::sync::OnceLock;

use rings_core::fixed::Fixed;
use rings_core::fixed::support::or_raise;
use rings_core::{Error, Result, Ring, text};

use crate::polynomial::values_in;
use crate::tower::ensure_same;
use crate::{Element, IntoElement, RingExt};

/// A dense matrix over the ring `R`, indexed by `(row, column)` from 0.
///
/// `+`, `-` and `*` take matrices, owned or borrowed, and `*` takes a scalar on either side. They panic if the shapes
/// or the rings do not suit, where [`checked_add`](Self::checked_add), [`checked_sub`](Self::checked_sub) and
/// [`mul`](Self::mul) return the error.
///
/// ```
/// use rings_dsl::prelude::*;
///
/// let ring = ring!(Frac(Z[x]));
/// let [x] = ring.vars();
/// let mut matrix = Matrix::from_rows(&ring, [[x + 1, x - 1], [x - 1, x + 1]])?;
/// assert_eq!(matrix.determinant()?, 4 * x);
/// assert_eq!(matrix.solve([2, 2])?, Solution::Unique(vec![1 / x, 1 / x]));
///
/// matrix[(0, 1)] += 1;
/// let shifted = &matrix * &matrix - x * Matrix::identity(&ring, 2);
/// assert_eq!(shifted[(0, 0)], 2 * x * x + 1);
/// # Ok::<(), rings_dsl::Error>(())
/// ```
#[derive(Clone)]
pub struct Matrix<R: Ring> {
    ring: R,
    /// Algorithms need plain data, and indexing lends elements. Each form is made from the other when first wanted.
    plain: OnceLock<rings_core::Matrix<R::Elem>>,
    elements: OnceLock<rings_core::Matrix<Element<R>>>,
}

impl<R: Ring> Matrix<R> {
    /// The matrix with these rows, which must have one length.
    pub fn from_rows(
        ring: &R,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl IntoElement<R>>>,
    ) -> Result<Self> {
        let rows = rows.into_iter().map(|row| values_in(ring, row)).collect::<Result<Vec<_>>>()?;
        Ok(Self::from_plain(ring, rings_core::Matrix::from_rows(rows)?))
    }

    /// The matrix whose entries are `entry(row, column)`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let hilbert = Matrix::from_fn(&ring!(Q), 3, 3, |i, j| 1 / ring!(Q).element(i + j + 1));
    /// assert_eq!(hilbert.inverse()?[(2, 2)], 180);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`RingExt::element`] does.
    pub fn from_fn<T: IntoElement<R>>(
        ring: &R,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Self {
        Self::from_plain(
            ring,
            rings_core::Matrix::from_fn(rows, columns, |i, j| ring.element(entry(i, j)).value),
        )
    }

    /// The matrix for plain data, which `ring` must have made.
    pub fn from_plain(ring: &R, plain: rings_core::Matrix<R::Elem>) -> Self {
        Self { ring: ring.clone(), plain: plain.into(), elements: OnceLock::new() }
    }

    /// The identity matrix.
    pub fn identity(ring: &R, size: usize) -> Self {
        Self::from_plain(ring, rings_core::Matrix::identity(ring, size))
    }

    /// The matrix of zeros.
    pub fn zeros(ring: &R, rows: usize, columns: usize) -> Self {
        Self::from_plain(ring, rings_core::Matrix::from_fn(rows, columns, |_, _| ring.zero()))
    }

    /// Reads a list of rows, or a matrix as Mathematica, Maple, PARI or Singular print it. A static ring's matrix
    /// also has [`FromStr`].
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let matrix = Matrix::parse(&ring!(Z[x]), "{{1, x}, {0, x^2}}")?;
    /// assert_eq!(matrix, "[[1, x], [0, x^2]]".parse()?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn parse(ring: &R, text: &str) -> Result<Self> {
        Ok(Self::from_plain(ring, text::parse_matrix(ring, text)?))
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The same matrix on plain data, which has further operations.
    pub fn plain(&self) -> &rings_core::Matrix<R::Elem> {
        self.plain.get_or_init(|| {
            self.elements().map(|entry| {
                or_raise(ensure_same(&self.ring, &entry.ring));
                entry.value.clone()
            })
        })
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        match self.elements.get() {
            Some(elements) => (elements.row_count(), elements.column_count()),
            None => (self.plain().row_count(), self.plain().column_count()),
        }
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.shape().0
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.shape().1
    }

    /// The entries, row by row.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Vec<Element<R>>> + ExactSizeIterator {
        self.plain().rows().map(|row| self.wrap_all(row.to_vec()))
    }

    /// The matrix of the entries' images, which may lie in another ring.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let matrix = Matrix::parse(&ring!(Z[x]), "[[x, 1], [0, x^2]]")?;
    /// assert_eq!(matrix.map(|f| f.evaluate(3)).determinant()?, 27);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the images lie in different run-time rings. Without entries, the ring is that of the image of zero.
    pub fn map<S: Ring>(&self, mut convert: impl FnMut(&Element<R>) -> Element<S>) -> Matrix<S> {
        let mut ring: Option<S> = None;
        let plain = self.plain().map(|entry| {
            let image = convert(&self.ring.wrap(entry.clone()));
            or_raise(ensure_same(ring.get_or_insert_with(|| image.ring.clone()), &image.ring));
            image.value
        });
        Matrix::from_plain(&ring.unwrap_or_else(|| convert(&self.ring.wrap(self.ring.zero())).ring), plain)
    }

    /// The matrix with rows and columns exchanged.
    pub fn transpose(&self) -> Self {
        self.sibling(self.plain().transpose())
    }

    fn elements(&self) -> &rings_core::Matrix<Element<R>> {
        self.elements.get_or_init(|| {
            self.plain
                .get()
                .expect("a matrix has one of its forms")
                .map(|entry| self.ring.wrap(entry.clone()))
        })
    }

    fn sibling(&self, plain: rings_core::Matrix<R::Elem>) -> Self {
        Self::from_plain(&self.ring, plain)
    }

    fn wrap_all(&self, values: Vec<R::Elem>) -> Vec<Element<R>> {
        values.into_iter().map(|value| self.ring.wrap(value)).collect()
    }
}

/// The first use makes a copy of the entries, each with its ring.
impl<R: Ring> Index<(usize, usize)> for Matrix<R> {
    type Output = Element<R>;

    #[track_caller]
    fn index(&self, place: (usize, usize)) -> &Element<R> {
        &self.elements()[place]
    }
}

/// An entry from another run-time ring makes the next operation panic.
impl<R: Ring> IndexMut<(usize, usize)> for Matrix<R> {
    #[track_caller]
    fn index_mut(&mut self, place: (usize, usize)) -> &mut Element<R> {
        // The place is checked while the plain form still stands.
        let _ = &self[place];
        self.plain.take();
        &mut self.elements.get_mut().expect("indexing has made the elements")[place]
    }
}

// `Ring` implies these bounds, but they are part of the released signature.
impl<R: Ring + PartialEq> PartialEq for Matrix<R>
where
    R::Elem: PartialEq,
{
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.plain() == other.plain()
    }
}

impl<R: Ring> Eq for Matrix<R> {}

impl<R: Fixed> FromStr for Matrix<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(&R::Ring, text)
    }
}

/// The list of rows, as `[[1, x], [0, 1]]`.
impl<R: Ring> fmt::Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.plain().display(&self.ring).fmt(f)
    }
}

impl<R: Ring> fmt::Debug for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.ring)
    }
}
