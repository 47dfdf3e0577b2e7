//! The arithmetic of the elimination: sums of products in several lanes, reduced only when they are read.

mod general;
mod narrow;
mod wide;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(super) use general::General;
pub(super) use narrow::Narrow;
pub(super) use wide::Wide;

use crate::Ring;

/// An element of a kernel's field.
pub(super) type Elem<K> = <<K as Kernel>::Field as Ring>::Elem;

/// A row with a factor for each lane.
pub(super) struct Multiple<'a, K: Kernel> {
    pub(super) factors: K::Lanes,
    pub(super) row: &'a [K::Scalar],
}

pub(super) trait Kernel: Clone + Send + Sync {
    type Field: Ring;
    /// An element of the field as matrices store it.
    type Scalar: Clone + Send + Sync;
    /// An element for each lane.
    type Lanes: Clone;
    /// The same, as a matrix stores it.
    type Column;
    /// An unreduced sum for each lane.
    type Sums: Clone + Send;

    const LANES: usize;
    /// Whether the field is that of a word prime.
    const IS_WORD: bool;
    /// How many runs of rows may be applied between two looks at the deadline.
    const RUNS_PER_CHECKPOINT: usize;

    fn field(&self) -> &Self::Field;

    /// The kernel for a matrix in which no column receives more than `height` products.
    fn for_height(&self, _height: usize) -> Self {
        self.clone()
    }

    fn import(&self, a: &<Self::Field as Ring>::Elem) -> Self::Scalar;

    fn export(&self, a: &Self::Scalar) -> <Self::Field as Ring>::Elem;

    fn is_zero(&self, a: &Self::Scalar) -> bool;

    fn lanes(&self, entry: impl FnMut(usize) -> Self::Scalar) -> Self::Lanes;

    fn lane(lanes: &Self::Lanes, index: usize) -> Self::Scalar;

    fn zero_sums(&self) -> Self::Sums;

    /// Clears the sums and returns their negatives, unless all are zero.
    fn take(&self, sums: &mut Self::Sums) -> Option<Self::Lanes>;

    /// `sums[columns[j]] += factors * row[offset + j]` for every `j` and multiple. The columns are distinct.
    fn accumulate(
        &self,
        sums: &mut [Self::Sums],
        columns: &[u32],
        offset: usize,
        multiples: &[Multiple<Self>],
    );

    fn column(entry: impl FnMut(usize) -> Self::Scalar) -> Self::Column;

    /// The negative of the sum of `columns[j] * vector[places[j]]`.
    fn negated_product(
        &self,
        columns: &[Self::Column],
        places: &[u32],
        vector: &[Self::Scalar],
    ) -> Self::Lanes;

    /// `row += factor * other`.
    fn add_scaled(&self, row: &mut [Self::Scalar], factor: &Self::Scalar, other: &[Self::Scalar]);
}
