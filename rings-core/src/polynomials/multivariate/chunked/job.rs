//! Runs of chunks, the units that threads share.

use super::table::Groups;
use crate::polynomials::multivariate::heap::Pair;

/// About a millisecond of term products.
pub(super) const JOB_PRODUCTS: usize = 1 << 19;

/// Fewer term products stay on one thread.
pub(super) const PARALLEL_PRODUCTS: usize = 8 * JOB_PRODUCTS;

/// Chunks in descending order: their prefixes, and their pairs of groups.
#[derive(Default)]
pub(super) struct Job {
    prefixes: Vec<u64>,
    pairs: Vec<Pair>,
    ends: Vec<usize>,
    pub(super) products: usize,
}

/// The term products of these pairs of groups.
pub(super) fn count_products(pairs: &[Pair], left: &Groups, right: &Groups) -> usize {
    pairs.iter().map(|&(i, j)| left.terms(i).len() * right.terms(j).len()).sum()
}

impl Job {
    pub(super) fn push(&mut self, prefix: &[u64], pairs: &[Pair], products: usize) {
        self.prefixes.extend_from_slice(prefix);
        self.pairs.extend_from_slice(pairs);
        self.ends.push(self.pairs.len());
        self.products += products;
    }

    pub(super) fn is_full(&self) -> bool {
        self.products >= JOB_PRODUCTS
    }

    /// The prefix of `words` words and the pairs of each chunk.
    pub(super) fn chunks(&self, words: usize) -> impl Iterator<Item = (&[u64], &[Pair])> {
        let mut start = 0;
        let pairs = self.ends.iter().map(move |&end| &self.pairs[std::mem::replace(&mut start, end)..end]);
        self.prefixes.chunks_exact(words).zip(pairs)
    }
}
