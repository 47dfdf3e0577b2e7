//! Finds the linear relations among vectors that arrive one at a time, in `O(rank * length)` for each.

use crate::Ring;
use crate::foundations::control;
use crate::foundations::error::OrRaise;

/// The independent vectors so far.
pub(super) struct LinearSpan<C> {
    pivots: Vec<Pivot<C>>,
}

/// An independent vector `v`, as `row = scale * (v + multipliers · earlier rows)` with a last entry of 1.
struct Pivot<C> {
    row: Vec<C>,
    scale: C,
    multipliers: Vec<C>,
}

impl<C> LinearSpan<C> {
    pub(super) fn new() -> Self {
        Self { pivots: Vec::new() }
    }

    pub(super) fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Adds `vector`, or returns the `c` with `vector + c · earlier vectors = 0`. No earlier vector is longer.
    pub(super) fn insert<F: Ring<Elem = C>>(&mut self, field: &F, mut vector: Vec<C>) -> Option<Vec<C>> {
        let mut multipliers = Vec::with_capacity(self.pivots.len());
        for Pivot { row, .. } in &self.pivots {
            let factor = field.neg(&vector[row.len() - 1]);
            if !field.is_zero(&factor) {
                control::checkpoint();
                field.add_scaled(&mut vector[..row.len()], &factor, row);
            }
            multipliers.push(factor);
        }
        if let Some(last) = vector.iter().rposition(|c| !field.is_zero(c)) {
            vector.truncate(last + 1);
            vector.shrink_to_fit();
            let scale = field.inverse(&vector[last]).or_raise();
            field.scale(&mut vector, &scale);
            self.pivots.push(Pivot { row: vector, scale, multipliers });
            return None;
        }
        for (k, pivot) in self.pivots.iter().enumerate().rev() {
            let factor = field.mul(&multipliers[k], &pivot.scale);
            if !field.is_zero(&factor) {
                control::checkpoint();
                field.add_scaled(&mut multipliers[..k], &factor, &pivot.multipliers);
            }
            multipliers[k] = factor;
        }
        Some(multipliers)
    }
}
