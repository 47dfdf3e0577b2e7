//! Linear lifting, one digit of a word's size at a time, in `O(n^2 k^2)` word products for `k` digits.
//!
//! Each node is kept as a polynomial for each digit, so no step touches a large integer.

use super::words::{WordPair, WordTree};
use super::{Poly, monic_image};
use crate::Integer;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::numbers::montgomery::inverse_of_odd;
use crate::polynomials::univariate::{mul, rem, trimmed};

pub(super) struct Digits {
    /// For each node, its digits from the lowest.
    nodes: Vec<Vec<Vec<u64>>>,
    /// For each pair, what its product carries into the next digit.
    carries: Vec<Vec<u128>>,
    /// The base is odd, so multiplying by this divides by it exactly.
    inverse_of_base: u128,
}

impl Digits {
    /// The modulus of `tree` must be odd, with room in two words for the sum of a digit's products.
    pub(super) fn new(tree: &WordTree) -> Self {
        let base = u128::from(tree.ring.modulus());
        let inverse = u128::from(inverse_of_odd(tree.ring.modulus()));
        let mut digits = Self {
            nodes: tree.nodes.iter().map(|g| vec![g.clone()]).collect_vec(),
            carries: Vec::new(),
            inverse_of_base: inverse.wrapping_mul(2u128.wrapping_sub(base * inverse)),
        };
        for (product, WordPair { nodes, .. }) in tree.descend() {
            let mut sums = vec![0; tree.nodes[product].len()];
            add_product(&mut sums, &tree.nodes[nodes[0]], &tree.nodes[nodes[1]]);
            carry(&mut sums, &tree.nodes[product], digits.inverse_of_base);
            digits.carries.push(sums);
        }
        digits
    }

    /// Lifts to `modulus`, the power `count` of the base.
    pub(super) fn lift(&mut self, tree: &WordTree, f: &[Integer], count: usize, modulus: &Integer) {
        let (ring, known) = (&tree.ring, self.nodes[0].len());
        let mut root = vec![vec![0; f.len()]; count];
        for (k, c) in monic_image(f, modulus).iter().enumerate() {
            root.iter_mut().zip(c.digits(ring.modulus())).for_each(|(digits, digit)| digits[k] = digit);
        }
        self.nodes[tree.nodes.len() - 1] = root;
        for ((product, pair), sums) in tree.descend().zip(&mut self.carries) {
            let [g, h, product] =
                self.nodes.get_disjoint_mut([pair.nodes[0], pair.nodes[1], product]).expect("a tree");
            for (place, wanted) in product.iter().enumerate().skip(known) {
                checkpoint();
                (1..place).for_each(|k| add_product(sums, &g[k], &h[place - k]));
                let missing = sums.iter().zip(wanted.iter().chain(std::iter::repeat(&0)));
                let m = ring.arithmetic();
                let error = trimmed(
                    ring,
                    missing.map(|(&sum, &digit)| m.sub(digit, m.reduce_wide(sum))).collect_vec(),
                );
                for (factor, cofactor) in [(&mut *g, &pair.cofactors[1]), (&mut *h, &pair.cofactors[0])] {
                    factor.push(rem(ring, &mul(ring, &error, cofactor), &factor[0]).or_raise());
                }
                add_product(sums, &g[0], &h[place]);
                add_product(sums, &g[place], &h[0]);
                carry(sums, wanted, self.inverse_of_base);
            }
        }
    }

    /// The first `count` nodes.
    pub(super) fn to_integers(&self, base: u64, count: usize) -> Vec<Poly> {
        let node = |digits: &Vec<Vec<u64>>| {
            let coefficient =
                |k: usize| Integer::from_digits(digits.iter().map(|g| g.get(k).copied().unwrap_or(0)), base);
            (0..digits[0].len()).map(coefficient).collect_vec()
        };
        self.nodes[..count].iter().map(node).collect_vec()
    }
}

/// `sums += a * b`, two rows at a time.
fn add_product(sums: &mut [u128], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let times = |x: u64, y: u64| u128::from(x) * u128::from(y);
    let (pairs, last) = short.as_chunks::<2>();
    for (k, &[x, y]) in pairs.iter().enumerate() {
        let (row, mut previous) = (&mut sums[2 * k..=2 * k + long.len()], 0);
        for (sum, &term) in row.iter_mut().zip(long) {
            *sum += times(x, term) + times(y, previous);
            previous = term;
        }
        row[long.len()] += times(y, previous);
    }
    if let [x] = *last {
        sums[short.len() - 1..].iter_mut().zip(long).for_each(|(sum, &term)| *sum += times(x, term));
    }
}

/// Drops the last digit of each sum, which is known to be that in `digits`.
fn carry(sums: &mut [u128], digits: &[u64], inverse_of_base: u128) {
    for (sum, &digit) in sums.iter_mut().zip(digits.iter().chain(std::iter::repeat(&0))) {
        *sum = (*sum - u128::from(digit)).wrapping_mul(inverse_of_base);
    }
}
