//! Sums of coefficient products in fixed-width cells, turned back into ring elements once at the end.

use std::ops::Range;

use crate::Ring;
use crate::numbers::modular::Modulus;

/// A cache line of 128-bit sums.
pub(super) const CELLS_PER_LINE: u32 = 4;

/// The products of some terms of the left factor (rows) with some of the right one (columns).
pub(crate) struct Block<'a> {
    pub(super) rows: Range<usize>,
    pub(super) columns: Range<usize>,
    pub(super) cells: Cells<'a>,
}

/// The cell of each product of a block.
pub(super) enum Cells<'a> {
    /// The sum of a number for the row and one for the column.
    Added(&'a [u32], &'a [u32]),
    /// Row by row.
    Listed(&'a [u32]),
}

impl Block<'_> {
    #[inline(always)]
    pub(super) fn for_each<T>(&self, left: &[T], right: &[T], mut visit: impl FnMut(usize, &T, &T)) {
        let (left, right) = (&left[self.rows.clone()], &right[self.columns.clone()]);
        match self.cells {
            Cells::Added(a, b) => {
                let ((outer, a), (inner, b)) =
                    if a.len() <= b.len() { ((left, a), (right, b)) } else { ((right, b), (left, a)) };
                for (x, &base) in outer.iter().zip(a) {
                    inner.iter().zip(b).for_each(|(y, &offset)| visit(base as usize + offset as usize, x, y));
                }
            }
            Cells::Listed(cells) => {
                for (x, row) in left.iter().zip(cells.chunks_exact(right.len())) {
                    right.iter().zip(row).for_each(|(y, &cell)| visit(cell as usize, x, y));
                }
            }
        }
    }
}

/// Cells, and the coefficients of both factors in the form that the cells want.
pub(crate) trait Sums<E>: Send {
    /// Appends coefficients of the left factor; false if one is too large for these cells.
    fn extend_left(&mut self, coefficients: &[E]) -> bool;

    /// Makes sure of this many cells. New ones are zero.
    fn reserve_cells(&mut self, count: usize);

    fn add_products(&mut self, block: &Block);

    fn subtract(&mut self, cells: &[u32], values: &[E]);

    /// Empties the cells of each span from the top, and appends the numbers and values of the non-zero ones.
    fn drain(&mut self, spans: &[Range<u32>], cells: &mut Vec<u32>, values: &mut Vec<E>);
}

/// Makes empty cells with their right factor, for any thread.
pub(crate) type NewSums<'f, 'a, E> = &'f (dyn Fn() -> Box<dyn Sums<E> + 'a> + Sync);

/// The arithmetic of one kind of cell.
pub(super) trait Cell<E>: Send {
    type Factor: Send;
    type Sum: Clone + PartialEq + Send;

    fn zero(&self) -> Self::Sum;
    fn factor(&self, value: &E) -> Option<Self::Factor>;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);
    fn subtract(&self, sum: &mut Self::Sum, value: &E);
    /// The value of a sum that is not literally zero, unless it is zero in the ring.
    fn finish(&self, sum: Self::Sum) -> Option<E>;
}

struct Plain<E, K: Cell<E>> {
    kind: K,
    left: Vec<K::Factor>,
    right: Vec<K::Factor>,
    sums: Vec<K::Sum>,
}

pub(super) fn plain<'a, E: 'a, K: Cell<E> + 'a>(kind: K, right: Vec<K::Factor>) -> Box<dyn Sums<E> + 'a> {
    Box::new(Plain { kind, left: Vec::new(), right, sums: Vec::new() })
}

impl<E, K: Cell<E>> Sums<E> for Plain<E, K> {
    fn extend_left(&mut self, coefficients: &[E]) -> bool {
        let wanted = self.left.len() + coefficients.len();
        self.left.extend(coefficients.iter().map_while(|c| self.kind.factor(c)));
        self.left.len() == wanted
    }

    fn reserve_cells(&mut self, count: usize) {
        if count > self.sums.len() {
            self.sums.resize(count, self.kind.zero());
        }
    }

    fn add_products(&mut self, block: &Block) {
        // As arguments, the slices are known not to overlap.
        #[inline(never)]
        fn run<E, K: Cell<E>>(
            kind: &K,
            sums: &mut [K::Sum],
            left: &[K::Factor],
            right: &[K::Factor],
            block: &Block,
        ) {
            block.for_each(left, right, |cell, a, b| kind.add_product(&mut sums[cell], a, b));
        }
        run(&self.kind, &mut self.sums, &self.left, &self.right, block);
    }

    fn subtract(&mut self, cells: &[u32], values: &[E]) {
        cells
            .iter()
            .zip(values)
            .for_each(|(&cell, value)| self.kind.subtract(&mut self.sums[cell as usize], value));
    }

    fn drain(&mut self, spans: &[Range<u32>], cells: &mut Vec<u32>, values: &mut Vec<E>) {
        let zero = self.kind.zero();
        list_used(spans, cells, &self.sums, |sums, cell| sums[cell] != zero);
        let (sums, listed, mut kept) = (self.sums.as_mut_slice(), cells.as_mut_slice(), 0);
        for index in 0..listed.len() {
            let cell = listed[index];
            if let Some(value) = self.kind.finish(std::mem::replace(&mut sums[cell as usize], zero.clone())) {
                values.push(value);
                listed[kept] = cell;
                kept += 1;
            }
        }
        cells.truncate(kept);
    }
}

/// Lists the used cells without a branch on each, which would often be mispredicted.
#[inline(always)]
pub(super) fn list_used<S>(
    spans: &[Range<u32>],
    cells: &mut Vec<u32>,
    sums: &[S],
    is_used: impl Fn(&[S], usize) -> bool,
) {
    cells.resize(spans.iter().map(|span| span.len()).sum(), 0);
    let (listed, mut count) = (cells.as_mut_slice(), 0);
    let mut visit = |cell: u32| {
        listed[count] = cell;
        count += usize::from(is_used(sums, cell as usize));
    };
    for span in spans {
        // A line has a fixed length, so its loop unrolls.
        if span.len() == CELLS_PER_LINE as usize {
            (0..CELLS_PER_LINE).rev().for_each(|offset| visit(span.start + offset));
        } else {
            span.clone().rev().for_each(&mut visit);
        }
    }
    cells.truncate(count);
}

/// Cells that hold ring elements.
struct Elements<'a, R>(&'a R);

impl<R: Ring> Cell<R::Elem> for Elements<'_, R> {
    type Factor = R::Elem;
    type Sum = R::Elem;

    fn zero(&self) -> R::Elem {
        self.0.zero()
    }

    fn factor(&self, value: &R::Elem) -> Option<R::Elem> {
        Some(value.clone())
    }

    #[inline]
    fn add_product(&self, sum: &mut R::Elem, a: &R::Elem, b: &R::Elem) {
        self.0.add_product(sum, a, b);
    }

    fn subtract(&self, sum: &mut R::Elem, value: &R::Elem) {
        self.0.sub_assign(sum, value);
    }

    fn finish(&self, sum: R::Elem) -> Option<R::Elem> {
        Some(sum)
    }
}

pub(crate) fn generic_sums<'a, R: Ring>(ring: &'a R, right: &[R::Elem]) -> Box<dyn Sums<R::Elem> + 'a> {
    plain(Elements(ring), right.to_vec())
}

/// Residues summed in one word, which the caller knows to suffice.
struct WordSum(Modulus);

/// Residues summed in two words; `wrap` is 2^128 modulo `n`.
struct DoubleWordSum {
    modulus: Modulus,
    wrap: u64,
}

impl Cell<u64> for WordSum {
    type Factor = u64;
    type Sum = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn factor(&self, value: &u64) -> Option<u64> {
        Some(*value)
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum += a * b;
    }

    fn subtract(&self, sum: &mut u64, value: &u64) {
        *sum += self.0.neg(*value);
    }

    #[inline]
    fn finish(&self, sum: u64) -> Option<u64> {
        Some(self.0.reduce(sum)).filter(|&value| value != 0)
    }
}

impl Cell<u64> for DoubleWordSum {
    type Factor = u64;
    type Sum = u128;

    fn zero(&self) -> u128 {
        0
    }

    fn factor(&self, value: &u64) -> Option<u64> {
        Some(*value)
    }

    #[inline]
    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        let overflowed;
        (*sum, overflowed) = sum.overflowing_add(u128::from(*a) * u128::from(*b));
        if overflowed {
            std::hint::cold_path();
            // What is left is below the product, so this cannot overflow again.
            *sum += u128::from(self.wrap);
        }
    }

    fn subtract(&self, sum: &mut u128, value: &u64) {
        self.add_product(sum, &self.modulus.neg(*value), &1);
    }

    #[inline]
    fn finish(&self, sum: u128) -> Option<u64> {
        let (high, modulus) = ((sum >> 64) as u64, &self.modulus);
        let high = if high < modulus.get() { high } else { modulus.reduce(high) };
        Some(modulus.reduce_pair(high, sum as u64)).filter(|&value| value != 0)
    }
}

/// Cells for at most `count` products modulo a word.
pub(crate) fn residue_sums(modulus: Modulus, right: &[u64], count: usize) -> Box<dyn Sums<u64>> {
    if u128::from(modulus.get()).pow(2).saturating_mul(count as u128 + 1) <= u64::MAX.into() {
        return plain(WordSum(modulus), right.to_vec());
    }
    plain(DoubleWordSum { modulus, wrap: modulus.add(modulus.reduce_wide(u128::MAX), 1) }, right.to_vec())
}
