//! Elimination in `O(n^3)` ring operations: Gauss's over a field, and fraction-free over any other domain.
//!
//! The fraction-free form is Bareiss's (1968), in which every entry is a minor. A row with a zero under the
//! pivot is left as it is, and catches up when next used (Lee and Saunders 1995), so sparse rows stay small.

use super::{Matrix, Reduced, free_columns};
use crate::foundations::control::checkpoint;
use crate::{Result, Ring};

/// A row echelon form. Over a field its pivots are 1.
pub(super) struct Echelon<E> {
    pub(super) matrix: Matrix<E>,
    pub(super) pivots: Vec<usize>,
    /// The minor on the pivots' rows, in their present order, and columns.
    minor: E,
    is_odd: bool,
}

/// How costly an element is to compute with. The lightest candidate becomes the pivot.
pub(super) type Weight<'a, E> = &'a dyn Fn(&E) -> u64;

/// For elements that all cost the same.
pub(super) fn even<E>(_: &E) -> u64 {
    0
}

impl<E: Clone + PartialEq> Echelon<E> {
    pub(super) fn new<R: Ring<Elem = E>>(ring: &R, matrix: Matrix<E>, weight: Weight<E>) -> Result<Self> {
        let (height, width, is_field) = (matrix.height, matrix.width, ring.is_field());
        let mut form = Self { matrix, pivots: Vec::new(), minor: ring.one(), is_odd: false };
        // The pivot by which each row's next update divides.
        let mut divisors = vec![ring.one(); if is_field { 0 } else { height }];
        for column in 0..width {
            let top = form.pivots.len();
            let Some(row) = form.lightest_row(ring, column, weight) else { continue };
            if row != top {
                let (upper, lower) = form.matrix.two_rows(top, row);
                upper.swap_with_slice(lower);
                form.is_odd ^= true;
                if !is_field {
                    divisors.swap(top, row);
                }
            }
            if is_field {
                form.clear_by_gauss(ring, column)?
            } else {
                form.clear_by_bareiss(ring, column, &mut divisors)?
            }
            form.pivots.push(column);
        }
        Ok(form)
    }

    fn lightest_row<R: Ring<Elem = E>>(&self, ring: &R, column: usize, weight: Weight<E>) -> Option<usize> {
        let mut rows =
            (self.pivots.len()..self.matrix.height).filter(|&row| !ring.is_zero(&self.matrix[(row, column)]));
        let first = rows.next()?;
        if weight(&self.matrix[(first, column)]) == 0 {
            return Some(first);
        }
        // The pivot multiplies whole rows, and the rest of its row fills them.
        let cost = |&row: &usize| {
            let entries = &self.matrix.row(row)[column..];
            weight(&entries[0]) * entries.len() as u64 + entries.iter().map(weight).sum::<u64>()
        };
        rows.chain([first]).min_by_key(cost)
    }

    fn clear_by_gauss<R: Ring<Elem = E>>(&mut self, field: &R, column: usize) -> Result<()> {
        let (top, width) = (self.pivots.len(), self.matrix.width);
        let pivot_row = &mut self.matrix.entries[top * width + column..(top + 1) * width];
        self.minor = field.mul(&self.minor, &pivot_row[0]);
        let inverse = field.inverse(&pivot_row[0])?;
        field.scale(pivot_row, &inverse);
        for row in top + 1..self.matrix.height {
            let (upper, lower) = self.matrix.two_rows(top, row);
            if !field.is_zero(&lower[column]) {
                let factor = field.neg(&std::mem::replace(&mut lower[column], field.zero()));
                field.add_scaled(&mut lower[column + 1..], &factor, &upper[column + 1..]);
            }
            if row % 16 == 15 {
                checkpoint();
            }
        }
        Ok(())
    }

    fn clear_by_bareiss<R: Ring<Elem = E>>(
        &mut self,
        ring: &R,
        column: usize,
        divisors: &mut [E],
    ) -> Result<()> {
        let top = self.pivots.len();
        if divisors[top] != self.minor {
            for j in column..self.matrix.width {
                self.matrix[(top, j)] =
                    quotient(ring, ring.mul(&self.matrix[(top, j)], &self.minor), &divisors[top])?;
            }
        }
        self.minor = self.matrix[(top, column)].clone();
        for row in top + 1..self.matrix.height {
            let (upper, lower) = self.matrix.two_rows(top, row);
            if ring.is_zero(&lower[column]) {
                continue;
            }
            let factor = std::mem::replace(&mut lower[column], ring.zero());
            for (entry, above) in lower.iter_mut().zip(&*upper).skip(column + 1) {
                checkpoint();
                *entry = quotient(
                    ring,
                    ring.sub(&ring.mul(entry, &self.minor), &ring.mul(&factor, above)),
                    &divisors[row],
                )?;
            }
            divisors[row] = self.minor.clone();
        }
        Ok(())
    }

    /// The determinant of the first columns, as many as there are rows.
    pub(super) fn determinant<R: Ring<Elem = E>>(&self, ring: &R) -> E {
        if !self.pivots.iter().copied().eq(0..self.matrix.height) {
            return ring.zero();
        }
        if self.is_odd { ring.neg(&self.minor) } else { self.minor.clone() }
    }

    /// Back substitution, for the columns from `first` on.
    pub(super) fn reduce<R: Ring<Elem = E>>(self, ring: &R, first: usize) -> Result<Reduced<E>> {
        let denominator = if ring.is_field() { ring.one() } else { self.minor.clone() };
        let solve = |column: usize| {
            checkpoint();
            let mut unknowns = vec![ring.zero(); column];
            for (row, &pivot) in
                self.matrix.rows().zip(&self.pivots).rev().filter(|(_, pivot)| **pivot < column)
            {
                let known = ring.dot(&row[pivot + 1..column], &unknowns[pivot + 1..]);
                unknowns[pivot] = match row[pivot] == denominator && ring.is_zero(&known) {
                    true => row[column].clone(),
                    false => {
                        quotient(ring, ring.sub(&ring.mul(&denominator, &row[column]), &known), &row[pivot])?
                    }
                };
            }
            let entry = |&pivot: &usize| unknowns.get(pivot).cloned().unwrap_or_else(|| ring.zero());
            Ok((column, self.pivots.iter().map(entry).collect()))
        };
        let columns =
            free_columns(&self.pivots, first..self.matrix.width).map(solve).collect::<Result<_>>()?;
        Ok(Reduced { pivots: self.pivots, columns, denominator })
    }
}

fn quotient<R: Ring>(ring: &R, a: R::Elem, b: &R::Elem) -> Result<R::Elem> {
    if ring.is_one(b) || ring.is_zero(&a) { Ok(a) } else { ring.div(&a, b) }
}
