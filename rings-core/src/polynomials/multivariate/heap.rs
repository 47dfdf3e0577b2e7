//! Lists the products of two descending lists of monomials in descending order.
//!
//! The heap holds the frontier of the table of products: an entry joins once the entries above it and to its
//! left are out. So it has at most `min(rows, columns)` entries, and rows may arrive while it runs, as the
//! terms of a quotient do (Johnson 1974; Monagan and Pearce 2011).

use crate::foundations::collecting::CollectVec;
use std::collections::BinaryHeap;

use super::layout::Packed;

/// A row and a column.
pub(super) type Pair = (u32, u32);

/// A monomial as a value, for one range of word counts.
trait Key: Ord + Clone + Send {
    fn load(words: &[u64]) -> Self;
    fn store(&self, words: &mut [u64]);
    fn times(&self, other: &Self) -> Self;
}

impl Key for u64 {
    fn load(words: &[u64]) -> Self {
        words[0]
    }

    fn store(&self, words: &mut [u64]) {
        words[0] = *self;
    }

    fn times(&self, other: &Self) -> Self {
        self + other
    }
}

impl Key for u128 {
    fn load(words: &[u64]) -> Self {
        u128::from(words[0]) << 64 | u128::from(words[1])
    }

    fn store(&self, words: &mut [u64]) {
        (words[0], words[1]) = ((self >> 64) as u64, *self as u64);
    }

    fn times(&self, other: &Self) -> Self {
        self + other
    }
}

impl Key for Packed {
    fn load(words: &[u64]) -> Self {
        Self::from_slice(words)
    }

    fn store(&self, words: &mut [u64]) {
        words.copy_from_slice(self);
    }

    fn times(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| a + b).collect()
    }
}

/// The products of rows and columns not yet listed.
pub(super) trait Products: Send {
    /// Adds a row, whose products must lie below all those listed so far.
    fn push_row(&mut self, monomial: &[u64]);

    /// Raises `monomial` to the largest product if that is larger, or if `is_set` is false. Returns whether
    /// `monomial` is set afterwards.
    fn raise_to_top(&self, monomial: &mut [u64], is_set: bool) -> bool;

    /// Replaces `pairs` by those whose product is `monomial`, which no product may exceed.
    fn pop(&mut self, monomial: &[u64], pairs: &mut Vec<Pair>);
}

/// The products of `rows` and `columns`, whose monomials have `words` words each.
pub(super) fn products(words: usize, rows: &[u64], columns: &[u64]) -> Box<dyn Products> {
    fn frontier<K: Key + 'static>(words: usize, columns: &[u64]) -> Box<dyn Products> {
        let columns = columns.chunks_exact(words).map(K::load).collect_vec();
        Box::new(Frontier::<K> { heap: BinaryHeap::new(), rows: Vec::new(), columns })
    }
    let mut products = match words {
        1 => frontier::<u64>(words, columns),
        2 => frontier::<u128>(words, columns),
        _ => frontier::<Packed>(words, columns),
    };
    rows.chunks_exact(words).for_each(|row| products.push_row(row));
    products
}

struct Frontier<K> {
    heap: BinaryHeap<Entry<K>>,
    /// Each row's monomial and first column not yet listed.
    rows: Vec<(K, u32)>,
    columns: Vec<K>,
}

/// A product and its row, ordered by the product alone.
struct Entry<K>(K, u32);

impl<K: Ord> Ord for Entry<K> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.cmp(&other.0)
    }
}

impl<K: Ord> PartialOrd for Entry<K> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Ord> PartialEq for Entry<K> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<K: Ord> Eq for Entry<K> {}

impl<K: Key> Frontier<K> {
    /// Queues the next entry of `row` if the row above has passed that column.
    #[inline]
    fn offer(&mut self, row: usize) {
        let (monomial, column) = &self.rows[row];
        let passed = if row == 0 { self.columns.len() as u32 } else { self.rows[row - 1].1 };
        if *column < passed {
            self.heap.push(Entry(monomial.times(&self.columns[*column as usize]), row as u32));
        }
    }
}

impl<K: Key> Products for Frontier<K> {
    fn push_row(&mut self, monomial: &[u64]) {
        self.rows.push((K::load(monomial), 0));
        self.offer(self.rows.len() - 1);
    }

    fn raise_to_top(&self, monomial: &mut [u64], is_set: bool) -> bool {
        let Some(Entry(top, _)) = self.heap.peek() else { return is_set };
        if !is_set || *top > K::load(monomial) {
            top.store(monomial);
        }
        true
    }

    fn pop(&mut self, monomial: &[u64], pairs: &mut Vec<Pair>) {
        pairs.clear();
        let wanted = K::load(monomial);
        while let Some(row) = self.heap.peek().filter(|top| top.0 == wanted).map(|top| top.1 as usize) {
            self.heap.pop();
            let column = self.rows[row].1;
            pairs.push((row as u32, column));
            self.rows[row].1 += 1;
            self.offer(row);
            if self.rows.get(row + 1).is_some_and(|below| below.1 == column) {
                self.offer(row + 1);
            }
        }
    }
}
