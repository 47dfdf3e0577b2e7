//! Finds the cell of each tail, and lists the cells in use in descending order.

use std::ops::Range;

use smallvec::SmallVec;

use super::plan::{Addressing, Plan};
use super::sums::{Block, CELLS_PER_LINE, Cells, Sums};
use crate::SparsePoly;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::polynomials::multivariate::heap::Pair;
use crate::polynomials::multivariate::layout::{Layout, Packed, SlotRanges};

const MARKS_PER_STEP: usize = 32;
/// Larger blocks are cut, to bound the list of hashed cells and the time between checkpoints.
const MOST_BLOCK_PRODUCTS: usize = 1 << 14;

/// Splits monomials into prefixes and keys. A key is the tail itself for a hashed table, and the tail's place
/// in the box of the result for an array; either way keys add as monomials multiply.
pub(super) struct Splitter {
    layout: Layout,
    addressing: Addressing,
    tail_mask: u64,
    /// The least value and the number of values of each tail slot in the result.
    digits: SmallVec<[(u32, u32); 12]>,
}

impl Splitter {
    pub(super) fn new(layout: Layout, plan: Plan, result: &SlotRanges) -> Self {
        let digits = result[..plan.tail_slots]
            .iter()
            .map(|&(low, high)| (low, (high - low).wrapping_add(1)))
            .collect();
        Self {
            layout,
            addressing: plan.addressing,
            tail_mask: layout.low_slots_mask(plan.tail_slots),
            digits,
        }
    }

    pub(super) fn prefix(&self, monomial: &[u64]) -> Packed {
        let mut prefix = Packed::from_slice(monomial);
        prefix[monomial.len() - 1] &= !self.tail_mask;
        prefix
    }

    #[inline]
    pub(super) fn has_prefix(&self, monomial: &[u64], prefix: &[u64]) -> bool {
        let last = monomial.len() - 1;
        monomial[last] & !self.tail_mask == prefix[last] && (last == 0 || monomial[..last] == prefix[..last])
    }

    #[inline]
    fn place(&self, word: u64, lows: impl Iterator<Item = u32>) -> u32 {
        let (mut rest, mut stride, mut place) = (word, 1u32, 0);
        for (low, &(_, radix)) in lows.zip(&self.digits) {
            place += ((rest as u32 & self.layout.capacity()) - low) * stride;
            (rest, stride) = (rest >> self.layout.bits(), stride * radix);
        }
        place
    }

    fn tail_at(&self, mut place: u32) -> u64 {
        let mut tail = 0;
        for (slot, &(low, radix)) in self.digits.iter().enumerate() {
            tail |= u64::from(low + place % radix) << (slot as u32 * self.layout.bits());
            place /= radix;
        }
        tail
    }

    fn cells(&self) -> usize {
        self.digits.iter().map(|digit| digit.1 as usize).product()
    }
}

/// A factor's terms by prefix.
pub(super) struct Groups {
    pub(super) prefixes: Vec<u64>,
    starts: Vec<usize>,
    tails: Vec<u64>,
    places: Vec<u32>,
    ranges: SlotRanges,
}

impl Groups {
    /// `ranges` are those of the factor's slots.
    pub(super) fn new(splitter: &Splitter, monomials: &[u64], ranges: SlotRanges) -> Self {
        let mut groups =
            Self { prefixes: Vec::new(), starts: vec![0], tails: Vec::new(), places: Vec::new(), ranges };
        groups.extend(splitter, monomials);
        groups
    }

    /// Adds monomials below all earlier ones.
    pub(super) fn extend(&mut self, splitter: &Splitter, monomials: &[u64]) {
        let words = splitter.layout.words();
        for monomial in monomials.chunks_exact(words) {
            let last = self.starts.len() - 1;
            if last > 0 && splitter.has_prefix(monomial, &self.prefixes[(last - 1) * words..]) {
                self.starts[last] += 1;
            } else {
                self.prefixes.extend_from_slice(&splitter.prefix(monomial));
                self.starts.push(self.starts[last] + 1);
            }
            match splitter.addressing {
                Addressing::Hashed => self.tails.push(monomial[words - 1] & splitter.tail_mask),
                _ => self
                    .places
                    .push(splitter.place(monomial[words - 1], self.ranges.iter().map(|range| range.0))),
            }
        }
    }

    pub(super) fn term_count(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    #[inline]
    pub(super) fn terms(&self, group: u32) -> Range<usize> {
        self.starts[group as usize]..self.starts[group as usize + 1]
    }
}

/// Numbers the tails of a chunk as they appear. Open addressing, at most a quarter full.
#[derive(Default)]
struct TailIndex {
    /// One more than a cell number, or 0.
    buckets: Vec<u32>,
    /// The tail of each cell, and its bucket.
    entries: Vec<(u64, u32)>,
    shift: u32,
}

impl TailIndex {
    fn reserve(&mut self, more: usize) {
        let needed = 4 * (self.entries.len() + more);
        if needed > self.buckets.len() {
            self.buckets = vec![0; needed.next_power_of_two().max(64)];
            self.shift = 64 - self.buckets.len().ilog2();
            for (tail, _) in std::mem::take(&mut self.entries) {
                self.cell(tail);
            }
        }
    }

    #[inline]
    fn cell(&mut self, tail: u64) -> u32 {
        let mut bucket = (tail.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> self.shift) as usize;
        loop {
            let Some(cell) = self.buckets[bucket].checked_sub(1) else {
                self.entries.push((tail, bucket as u32));
                self.buckets[bucket] = self.entries.len() as u32;
                return self.entries.len() as u32 - 1;
            };
            if self.entries[cell as usize].0 == tail {
                return cell;
            }
            bucket = (bucket + 1) & (self.buckets.len() - 1);
        }
    }
}

/// The sums of one chunk.
pub(super) struct Table<'a, E> {
    splitter: &'a Splitter,
    pub(super) sums: Box<dyn Sums<E> + 'a>,
    index: TailIndex,
    marks: Vec<u8>,
    /// The least and the greatest place in use.
    extent: (u32, u32),
    cells: Vec<u32>,
    spans: Vec<Range<u32>>,
    sorted: Vec<(u64, u32)>,
    work: usize,
}

impl<'a, E> Table<'a, E> {
    pub(super) fn new(splitter: &'a Splitter, mut sums: Box<dyn Sums<E> + 'a>) -> Self {
        let mut marks = Vec::new();
        if splitter.addressing != Addressing::Hashed {
            let lines = splitter.cells().div_ceil(CELLS_PER_LINE as usize);
            sums.reserve_cells(lines * CELLS_PER_LINE as usize);
            if splitter.addressing == Addressing::Marked {
                marks.resize(lines.next_multiple_of(MARKS_PER_STEP), 0);
            }
        }
        let (cells, spans, sorted) = Default::default();
        Self {
            splitter,
            sums,
            index: TailIndex::default(),
            marks,
            extent: (u32::MAX, 0),
            cells,
            spans,
            sorted,
            work: 0,
        }
    }

    /// Adds the products of these pairs of groups.
    pub(super) fn add_pairs(&mut self, left: &Groups, right: &Groups, pairs: &[Pair]) {
        pairs.iter().for_each(|&(i, j)| self.add_products(left, left.terms(i), right, right.terms(j)));
    }

    /// Adds the products of two runs of terms, each within one group.
    fn add_products(&mut self, left: &Groups, rows: Range<usize>, right: &Groups, columns: Range<usize>) {
        if rows.len() > 1 && rows.len() * columns.len() > MOST_BLOCK_PRODUCTS {
            let middle = rows.start.midpoint(rows.end);
            self.add_products(left, rows.start..middle, right, columns.clone());
            return self.add_products(left, middle..rows.end, right, columns);
        }
        self.work += rows.len() * columns.len();
        if self.work >= MOST_BLOCK_PRODUCTS {
            self.work = 0;
            checkpoint();
        }
        let cells = if self.splitter.addressing == Addressing::Hashed {
            self.cells.clear();
            for tail in &left.tails[rows.clone()] {
                self.index.reserve(columns.len());
                self.cells
                    .extend(right.tails[columns.clone()].iter().map(|other| self.index.cell(tail + other)));
            }
            self.sums.reserve_cells(self.index.entries.len());
            Cells::Listed(&self.cells)
        } else {
            let (a, b) = (&left.places[rows.clone()], &right.places[columns.clone()]);
            self.extent =
                (self.extent.0.min(a[a.len() - 1] + b[b.len() - 1]), self.extent.1.max(a[0] + b[0]));
            if self.splitter.addressing == Addressing::Marked {
                mark(&mut self.marks, a, b);
            }
            Cells::Added(a, b)
        };
        self.sums.add_products(&Block { rows, columns, cells });
    }

    /// Subtracts terms of the result's shape, whose last words are `tails`.
    pub(super) fn subtract_terms(&mut self, tails: impl Iterator<Item = u64>, coefficients: &[E]) {
        let splitter = self.splitter;
        self.cells.clear();
        if splitter.addressing == Addressing::Hashed {
            self.index.reserve(coefficients.len());
            self.cells.extend(tails.map(|word| self.index.cell(word & splitter.tail_mask)));
            self.sums.reserve_cells(self.index.entries.len());
        } else {
            self.cells
                .extend(tails.map(|word| splitter.place(word, splitter.digits.iter().map(|digit| digit.0))));
            if let (Some(&high), Some(&low)) = (self.cells.first(), self.cells.last()) {
                self.extent = (self.extent.0.min(low), self.extent.1.max(high));
            }
            if splitter.addressing == Addressing::Marked {
                mark(&mut self.marks, &[0], &self.cells);
            }
        }
        self.sums.subtract(&self.cells, coefficients);
    }

    /// Appends the non-zero sums to `out` as terms with this prefix, and leaves the table empty.
    pub(super) fn drain(&mut self, prefix: &[u64], out: &mut SparsePoly<E>) {
        let (start, (low, high)) =
            (out.coefficients.len(), std::mem::replace(&mut self.extent, (u32::MAX, 0)));
        self.spans.clear();
        self.cells.clear();
        match self.splitter.addressing {
            Addressing::Hashed => self.spans.push(0..self.index.entries.len() as u32),
            _ if low > high => return,
            Addressing::Scanned => self.spans.push(low..high + 1),
            Addressing::Marked => take_marked_spans(&mut self.marks, low, high, &mut self.spans),
        }
        self.sums.drain(&self.spans, &mut self.cells, &mut out.coefficients);
        let mut push = |tail: u64| {
            let (last, rest) = (prefix[prefix.len() - 1], &prefix[..prefix.len() - 1]);
            rest.iter().for_each(|&word| out.monomials.push(word));
            out.monomials.push(last | tail);
        };
        if self.splitter.addressing != Addressing::Hashed {
            // Within a row of the box, the place and the tail move together.
            let (mut row_start, mut row_tail) = (u32::MAX, 0);
            for &cell in &self.cells {
                if cell < row_start {
                    row_start = cell - cell % self.splitter.digits[0].1;
                    row_tail = self.splitter.tail_at(row_start);
                }
                push(row_tail + u64::from(cell - row_start));
            }
            return;
        }
        self.sorted.clear();
        self.sorted.extend(self.cells.iter().map(|&cell| self.index.entries[cell as usize].0).zip(0..));
        self.sorted.sort_unstable_by_key(|entry| !entry.0);
        self.sorted.iter().for_each(|entry| push(entry.0));
        let mut unsorted: Vec<Option<E>> = out.coefficients.drain(start..).map(Some).collect_vec();
        out.coefficients.extend(self.sorted.iter().filter_map(|entry| unsorted[entry.1 as usize].take()));
        self.index.entries.drain(..).for_each(|(_, bucket)| self.index.buckets[bucket as usize] = 0);
    }
}

fn mark(marks: &mut [u8], a: &[u32], b: &[u32]) {
    let (outer, inner) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    for x in outer {
        inner.iter().for_each(|y| marks[((x + y) / CELLS_PER_LINE) as usize] = 1);
    }
}

/// Lists the marked lines between two places, highest first, and clears their marks.
fn take_marked_spans(marks: &mut [u8], low: u32, high: u32, spans: &mut Vec<Range<u32>>) {
    let step_of = |place: u32| (place / CELLS_PER_LINE) as usize / MARKS_PER_STEP;
    let (steps, _) = marks.as_chunks_mut::<MARKS_PER_STEP>();
    for (offset, step) in steps[step_of(low)..=step_of(high)].iter_mut().enumerate().rev() {
        if *step == [0; MARKS_PER_STEP] {
            continue;
        }
        // The product gathers the low bits of eight bytes into its top byte.
        let gather = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        let mut bits = step.as_chunks().0.iter().rev().fold(0, |bits, bytes| bits << 8 | gather(bytes));
        *step = [0; MARKS_PER_STEP];
        while bits != 0 {
            let line = ((step_of(low) + offset) * MARKS_PER_STEP) as u32 + bits.ilog2();
            spans.push(line * CELLS_PER_LINE..(line + 1) * CELLS_PER_LINE);
            bits ^= 1 << bits.ilog2();
        }
    }
}
