//! Counts the work of F4, so that several computations can take turns.
//!
//! The unit is one entry of a matrix in one sweep modulo a word prime, about a nanosecond.

/// Looking up the product of two monomials.
const PRODUCT: u64 = 4;
/// Finding the reducer of a column, making its row and sorting it.
const COLUMN: u64 = 150;

/// The work that a computation may still do.
pub(in crate::algorithms::groebner) struct Allowance {
    left: u64,
    /// The most that the building of one matrix may cost.
    per_matrix: u64,
}

impl Allowance {
    pub(in crate::algorithms::groebner) fn new(work: u64) -> Self {
        Self { left: work, per_matrix: work }
    }

    pub(in crate::algorithms::groebner) fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    /// Runs `work` with one of so many `parts` of what is left.
    pub(in crate::algorithms::groebner) fn share<T>(
        &mut self,
        parts: u64,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let given = self.left / parts;
        let mut part = Self::new(given);
        let result = work(&mut part);
        self.spend(given - part.left);
        result
    }

    pub(in crate::algorithms::groebner) fn spend(&mut self, work: u64) {
        self.left = self.left.saturating_sub(work);
    }

    pub(in crate::algorithms::groebner) fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Whether a matrix may grow to this size. If not, the allowance is spent.
    pub(super) fn admits(&mut self, products: usize, columns: usize) -> bool {
        if building_cost(products, columns) > self.per_matrix {
            self.left = 0;
        }
        !self.is_spent()
    }
}

pub(super) fn building_cost(products: usize, columns: usize) -> u64 {
    PRODUCT * products as u64 + COLUMN * columns as u64
}
