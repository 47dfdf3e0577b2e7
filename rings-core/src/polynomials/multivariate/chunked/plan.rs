//! Chooses a method, and where to split the monomials, by estimated nanoseconds.

use smallvec::{SmallVec, smallvec};

use crate::polynomials::multivariate::division::QuotientBox;
use crate::polynomials::multivariate::layout::{Layout, SlotRanges};
use crate::{MonomialOrder, SparsePoly};

// Nanoseconds. Only their ratios matter.
/// Finding the chunk of a group of one factor times a group of the other.
const PAIR_OF_GROUPS: f64 = 45.0;
/// Opening and emptying the table of one chunk.
const CHUNK: f64 = 60.0;
const HASH_LOOKUP: f64 = 2.5;
/// Putting a hashed term in order.
const SORT_PER_TERM: f64 = 14.0;
const SCAN_PER_CELL: f64 = 0.6;
const MARK: f64 = 0.5;
const MARK_SCAN_PER_CELL: f64 = 0.004;
const MARKED_PER_TERM: f64 = 5.0;
const CLEAR_PER_BYTE: f64 = 0.2;
const SET_UP: f64 = 1000.0;
/// A term's way through the heap, for monomials of one word: a fixed part, and a part for each level.
const HEAP_STEP: f64 = 8.0;
const HEAP_LEVEL: f64 = 2.5;
/// An access to an array that has outgrown the first cache, and the second. The processor overlaps them.
const NEAR_MISS: f64 = 0.2;
const FAR_MISS: f64 = 2.0;
/// Setting up the small division that gives one group of a quotient, and then each of its terms.
const QUOTIENT_GROUP: f64 = 500.0;
const QUOTIENT_TERM: f64 = 30.0;
/// That division goes by a short heap, at this much for each product, or by a table, at this much for each term.
const SHORT_HEAP_STEP: f64 = 15.0;
const INNER_TABLE_TERM: f64 = 300.0;

/// A miss in a hash table stalls about as long as this many in an array.
const HASH_MISSES: f64 = 4.0;
const KEY_BYTES: f64 = 16.0;
const FIRST_CACHE_BYTES: f64 = 32e3;
const SECOND_CACHE_BYTES: f64 = 1e6;
const MOST_TABLE_BYTES: f64 = 16e6;
const MOST_DENSE_BYTES: f64 = 2e9;

/// What arithmetic costs in one coefficient ring, in nanoseconds.
#[derive(Clone, Copy)]
pub(crate) struct Costs {
    /// A term product in a table.
    pub(crate) product: f64,
    /// A term product by the ring's own methods.
    pub(crate) plain_product: f64,
    /// A coefficient of a dense product of this many.
    pub(crate) convolution: fn(f64) -> f64,
    /// A factor on `convolution`, for the size of the coefficients.
    pub(crate) width: f64,
    pub(crate) cell_bytes: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Addressing {
    Hashed,
    /// An array over the box of the tails, scanned whole.
    Scanned,
    /// The same, with a mark on each line of cells in use.
    Marked,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    pub(crate) tail_slots: usize,
    pub(crate) addressing: Addressing,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    Heap,
    Chunked(Plan),
    Kronecker,
}

/// A number for each count of tail slots, from none (each term its own group) to the whole last word.
type BySplit = SmallVec<[f64; 17]>;

fn group_counts<C>(f: &SparsePoly<C>) -> BySplit {
    count_groups(f.layout(), f.words())
}

fn count_groups(layout: Layout, monomials: &[u64]) -> BySplit {
    let (words, slots) = (layout.words(), layout.per_word());
    // Neighbours by the number of low bits in which they differ; 65 for an earlier word.
    let mut neighbours = [0usize; 66];
    for (m, n) in monomials.chunks_exact(words).zip(monomials[words..].chunks_exact(words)) {
        let same_start = words == 1 || m[..words - 1] == n[..words - 1];
        neighbours
            [if same_start { 64 - (m[words - 1] ^ n[words - 1]).leading_zeros() as usize } else { 65 }] += 1;
    }
    (0..=slots)
        .map(|tail| (1 + neighbours[tail * layout.bits() as usize + 1..].iter().sum::<usize>()) as f64)
        .collect()
}

fn volume(ranges: &[(u32, u32)]) -> f64 {
    ranges.iter().map(|(low, high)| f64::from(high - low) + 1.0).product()
}

/// Group counts of the two factors and of their product.
struct GroupCounts<'a> {
    left: BySplit,
    right: BySplit,
    result: BySplit,
    ranges: &'a [(u32, u32)],
}

impl GroupCounts<'_> {
    fn heap_cost(&self, costs: &Costs, layout: Layout) -> f64 {
        let depth = self.left[0].min(self.right[0]).log2();
        self.left[0]
            * self.right[0]
            * (costs.plain_product + (HEAP_STEP + HEAP_LEVEL * depth) * (layout.words() as f64).sqrt())
    }

    fn chunked_plans(&self, tail_slots: usize, costs: &Costs) -> impl Iterator<Item = (f64, Method)> {
        let (products, terms, chunks) =
            (self.left[0] * self.right[0], self.result[0], self.result[tail_slots]);
        let shared =
            SET_UP + self.left[tail_slots] * self.right[tail_slots] * PAIR_OF_GROUPS + chunks * CHUNK;
        let cells = volume(&self.ranges[..tail_slots]);
        let bytes = cells * costs.cell_bytes;
        let misses = |bytes: f64| {
            if bytes > SECOND_CACHE_BYTES {
                FAR_MISS
            } else if bytes > FIRST_CACHE_BYTES {
                NEAR_MISS
            } else {
                0.0
            }
        };
        let in_use = terms / chunks * (costs.cell_bytes + KEY_BYTES);
        let hashed =
            products * (costs.product + HASH_LOOKUP + HASH_MISSES * misses(in_use)) + terms * SORT_PER_TERM;
        let array = products * (costs.product + misses(bytes.min(2.0 * in_use))) + bytes * CLEAR_PER_BYTE;
        let array = if bytes <= MOST_TABLE_BYTES { array } else { f64::INFINITY };
        let scanned = array + chunks * cells * SCAN_PER_CELL;
        let marked = array + products * MARK + chunks * cells * MARK_SCAN_PER_CELL + terms * MARKED_PER_TERM;
        [(hashed, Addressing::Hashed), (scanned, Addressing::Scanned), (marked, Addressing::Marked)]
            .into_iter()
            .map(move |(cost, addressing)| (shared + cost, Method::Chunked(Plan { tail_slots, addressing })))
    }
}

fn cheapest(options: impl Iterator<Item = (f64, Method)>) -> (f64, Method) {
    options.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, Method::Heap))
}

/// The cost of one dense product of `cells` coefficients.
fn kronecker_cost(cells: f64, costs: &Costs) -> f64 {
    let fits = cells * costs.cell_bytes < MOST_DENSE_BYTES;
    if fits { SET_UP + cells * costs.width * (costs.convolution)(cells) } else { f64::INFINITY }
}

/// `ranges` are those of the product's slots, and `kronecker_cells` the length of its dense image.
pub(crate) fn plan_product<C>(
    a: &SparsePoly<C>,
    b: &SparsePoly<C>,
    ranges: &SlotRanges,
    kronecker_cells: f64,
    costs: &Costs,
) -> (f64, Method) {
    let (layout, left, right) = (a.layout(), group_counts(a), group_counts(b));
    let result = (0..left.len()).map(|tail| {
        let prefix = ranges.get(tail..).unwrap_or_default();
        // In grevlex the slots descend, so only one ordering of their values occurs.
        let varying = prefix.iter().filter(|(low, high)| high - low > 1).count();
        let orderings: f64 = (1..=varying).map(|k| k as f64).product();
        let room = volume(prefix) / if layout.order() == MonomialOrder::Grevlex { orderings } else { 1.0 };
        room.max(left[tail] + right[tail] - 1.0).min(left[tail] * right[tail])
    });
    let shape = GroupCounts { result: result.collect(), left, right, ranges };
    let others = [
        (shape.heap_cost(costs, layout), Method::Heap),
        (kronecker_cost(kronecker_cells, costs), Method::Kronecker),
    ];
    cheapest((1..=layout.per_word()).flat_map(|tail| shape.chunked_plans(tail, costs)).chain(others))
}

/// `dense_division` is the cost of a dense quotient in dense products.
pub(crate) fn plan_quotient<C>(
    a: &SparsePoly<C>,
    b: &SparsePoly<C>,
    bounds: &QuotientBox,
    dense_division: f64,
    costs: &Costs,
) -> (f64, Method) {
    let (layout, result, right) = (a.layout(), group_counts(a), group_counts(b));
    // The quotient is taken to fill its box as the dividend fills its own.
    let mut left: BySplit = smallvec![0.0; result.len()];
    for tail in (0..left.len()).rev() {
        let filled = result[tail] * volume(&bounds.quotient[tail..]) / volume(&bounds.dividend[tail..]);
        left[tail] = filled.max(result[tail] / right[tail]).max(left.get(tail + 1).copied().unwrap_or(1.0));
    }
    let shape = GroupCounts { left, right, result, ranges: &bounds.dividend };
    let plans = (1..=layout.per_word()).filter(|&tail| shape.right[tail] > 1.0).flat_map(|tail| {
        // Each group of the quotient comes from a smaller division by the divisor's first group.
        let first = b.monomials().take_while(|m| same_prefix(layout, tail, m, b.monomial(0))).count() as f64;
        let by_heap = first * (costs.plain_product + SHORT_HEAP_STEP);
        // A product in a small table costs twice one in a large table, whose rows are long.
        let by_table = INNER_TABLE_TERM + first * 2.0 * costs.product;
        let per_term = QUOTIENT_TERM + by_heap.min(by_table);
        let inner = shape.left[tail] * QUOTIENT_GROUP + shape.left[0] * per_term;
        shape.chunked_plans(tail, costs).map(move |(cost, method)| (cost + inner, method))
    });
    let dense = dense_division * kronecker_cost(volume(&bounds.dividend), costs);
    cheapest(plans.chain([(shape.heap_cost(costs, layout), Method::Heap), (dense, Method::Kronecker)]))
}

fn same_prefix(layout: Layout, tail_slots: usize, m: &[u64], n: &[u64]) -> bool {
    let last = layout.words() - 1;
    m[..last] == n[..last] && (m[last] ^ n[last]) & !layout.low_slots_mask(tail_slots) == 0
}
