//! Any field, one row at a time.

use super::{Kernel, Multiple};
use crate::Ring;
use crate::foundations::control;

#[derive(Clone)]
pub(in crate::algorithms::groebner) struct General<F>(pub(in crate::algorithms::groebner) F);

impl<F: Ring> Kernel for General<F> {
    type Field = F;
    type Scalar = F::Elem;
    type Lanes = F::Elem;
    type Column = F::Elem;
    type Sums = F::Elem;

    const LANES: usize = 1;
    const IS_WORD: bool = false;
    const RUNS_PER_CHECKPOINT: usize = 64;

    fn field(&self) -> &F {
        &self.0
    }

    fn import(&self, a: &F::Elem) -> F::Elem {
        a.clone()
    }

    fn export(&self, a: &F::Elem) -> F::Elem {
        a.clone()
    }

    fn is_zero(&self, a: &F::Elem) -> bool {
        self.0.is_zero(a)
    }

    fn lanes(&self, mut entry: impl FnMut(usize) -> F::Elem) -> F::Elem {
        entry(0)
    }

    fn lane(lanes: &F::Elem, _: usize) -> F::Elem {
        lanes.clone()
    }

    fn zero_sums(&self) -> F::Elem {
        self.0.zero()
    }

    fn take(&self, sum: &mut F::Elem) -> Option<F::Elem> {
        (!self.0.is_zero(sum)).then(|| self.0.neg(&std::mem::replace(sum, self.0.zero())))
    }

    fn accumulate(&self, sums: &mut [F::Elem], columns: &[u32], offset: usize, multiples: &[Multiple<Self>]) {
        for Multiple { factors, row } in multiples {
            // One product of fractions can take long.
            control::checkpoint();
            for (&column, entry) in columns.iter().zip(&row[offset..]) {
                if !self.0.is_zero(entry) {
                    self.0.add_product(&mut sums[column as usize], factors, entry);
                }
            }
        }
    }

    fn column(mut entry: impl FnMut(usize) -> F::Elem) -> F::Elem {
        entry(0)
    }

    fn negated_product(&self, columns: &[F::Elem], places: &[u32], vector: &[F::Elem]) -> F::Elem {
        let gathered: Vec<_> = places.iter().map(|&place| vector[place as usize].clone()).collect();
        self.0.neg(&self.0.dot(columns, &gathered))
    }

    fn add_scaled(&self, row: &mut [F::Elem], factor: &F::Elem, other: &[F::Elem]) {
        self.0.add_scaled(row, factor, other);
    }
}
