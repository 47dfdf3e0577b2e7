//! Rectangles within matrices that are stored row after row.

use std::ops::Range;

#[derive(Clone, Copy)]
struct Extents {
    rows: usize,
    columns: usize,
    /// The distance from one row to the next.
    stride: usize,
}

impl Extents {
    /// Where a rectangle lies in the data, and its extents.
    fn part(self, rows: Range<usize>, columns: Range<usize>) -> (Range<usize>, Self) {
        assert!(rows.end <= self.rows && columns.end <= self.columns, "a part lies within its matrix");
        let part = Self { rows: rows.len(), columns: columns.len(), stride: self.stride };
        if rows.is_empty() || columns.is_empty() {
            return (0..0, Self { stride: 0, ..part });
        }
        (rows.start * self.stride + columns.start..(rows.end - 1) * self.stride + columns.end, part)
    }
}

/// A borrowed matrix, or a rectangle of one.
pub(crate) struct View<'a, E> {
    data: &'a [E],
    extents: Extents,
}

impl<E> Clone for View<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for View<'_, E> {}

/// A [`View`] that may be changed.
pub(crate) struct ViewMut<'a, E> {
    data: &'a mut [E],
    extents: Extents,
}

impl<'a, E> View<'a, E> {
    /// `data` holds the rows one after another.
    pub(crate) fn new(data: &'a [E], rows: usize, columns: usize) -> Self {
        assert_eq!(data.len(), rows * columns);
        Self { data, extents: Extents { rows, columns, stride: columns } }
    }

    #[inline]
    pub(crate) fn rows(&self) -> usize {
        self.extents.rows
    }

    #[inline]
    pub(crate) fn columns(&self) -> usize {
        self.extents.columns
    }

    #[inline]
    pub(crate) fn row(&self, i: usize) -> &'a [E] {
        &self.data[i * self.extents.stride..][..self.extents.columns]
    }

    pub(crate) fn part(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let (range, extents) = self.extents.part(rows, columns);
        Self { data: &self.data[range], extents }
    }
}

impl<E: Clone> View<'_, E> {
    /// A copy, row after row.
    pub(crate) fn to_vec(self) -> Vec<E> {
        let mut entries = Vec::with_capacity(self.rows() * self.columns());
        (0..self.rows()).for_each(|i| entries.extend_from_slice(self.row(i)));
        entries
    }

    /// A copy, column after column.
    pub(crate) fn transposed(self) -> Vec<E> {
        let mut entries = Vec::with_capacity(self.rows() * self.columns());
        for j in 0..self.columns() {
            entries.extend((0..self.rows()).map(|i| self.data[i * self.extents.stride + j].clone()));
        }
        entries
    }
}

impl<'a, E> ViewMut<'a, E> {
    /// `data` holds the rows one after another.
    pub(crate) fn new(data: &'a mut [E], rows: usize, columns: usize) -> Self {
        Self { extents: View::new(data, rows, columns).extents, data }
    }

    #[inline]
    pub(crate) fn rows(&self) -> usize {
        self.extents.rows
    }

    #[inline]
    pub(crate) fn columns(&self) -> usize {
        self.extents.columns
    }

    pub(crate) fn view(&self) -> View<'_, E> {
        View { data: self.data, extents: self.extents }
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [E] {
        &mut self.data[i * self.extents.stride..][..self.extents.columns]
    }

    pub(crate) fn part_mut(&mut self, rows: Range<usize>, columns: Range<usize>) -> ViewMut<'_, E> {
        ViewMut { data: self.data, extents: self.extents }.into_part(rows, columns)
    }

    pub(crate) fn into_part(self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let (range, extents) = self.extents.part(rows, columns);
        Self { data: &mut self.data[range], extents }
    }

    /// The first `rows` rows, and the others.
    pub(crate) fn split_rows(self, rows: usize) -> (Self, Self) {
        let Self { data, extents } = self;
        let (upper, lower) = data.split_at_mut(data.len().min(rows * extents.stride));
        let with = |data, rows| Self { data, extents: Extents { rows, ..extents } };
        (with(upper, rows), with(lower, extents.rows - rows))
    }

    /// Runs of at most `rows` rows, each with the index of its first.
    pub(crate) fn into_bands(mut self, rows: usize) -> Vec<(usize, Self)> {
        let mut bands = Vec::new();
        while self.rows() > rows {
            let (band, rest) = self.split_rows(rows);
            bands.push((bands.len() * rows, band));
            self = rest;
        }
        bands.push((bands.len() * rows, self));
        bands
    }
}
