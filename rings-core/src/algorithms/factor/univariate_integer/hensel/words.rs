//! The tree of factors, and its lifting for as long as the modulus fits a word.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::polynomials::univariate::{add, monic, mul, rem, sub, xgcd};
use crate::{Error, Integer, Result, Ring, Zp64};

/// Two nodes `g` and `h`, and the `s` and `t` with `s g + t h = 1`.
pub(super) struct WordPair {
    pub(super) nodes: [usize; 2],
    pub(super) cofactors: [Vec<u64>; 2],
}

pub(super) struct WordTree {
    /// The residues modulo a power of the prime.
    pub(super) ring: Zp64,
    /// The monic factors, and then the product of each pair.
    pub(super) nodes: Vec<Vec<u64>>,
    pub(super) pairs: Vec<WordPair>,
}

impl WordTree {
    /// Pairs the factors of least degree first. There must be at least one; an error unless they are coprime.
    pub(super) fn new(field: Zp64, mut nodes: Vec<Vec<u64>>) -> Result<Self> {
        let mut by_degree: BinaryHeap<_> =
            nodes.iter().enumerate().map(|(k, g)| Reverse((g.len(), k))).collect();
        let mut pairs = Vec::new();
        while let (Some(Reverse((_, left))), Some(Reverse((_, right)))) = (by_degree.pop(), by_degree.pop()) {
            checkpoint();
            let [gcd, s, t] = xgcd(&field, &nodes[left], &nodes[right])?;
            if gcd.len() != 1 {
                return Err(Error::InvalidArgument(format!("the factors are not coprime over {field}")));
            }
            pairs.push(WordPair { nodes: [left, right], cofactors: [s, t] });
            let product = mul(&field, &nodes[left], &nodes[right]);
            by_degree.push(Reverse((product.len(), nodes.len())));
            nodes.push(product);
        }
        Ok(Self { ring: field, nodes, pairs })
    }

    /// The index of the product of each pair, with that pair, from the root down.
    pub(super) fn descend(&self) -> impl Iterator<Item = (usize, &WordPair)> {
        self.pairs.iter().enumerate().rev().map(|(index, pair)| (self.pairs.len() + 1 + index, pair))
    }

    /// Lifts from the prime to its power `exponent`, doubling the precision at each step.
    pub(super) fn lift(&mut self, f: &[Integer], exponent: u32) {
        if exponent <= 1 {
            return;
        }
        let ring = &Zp64::unchecked(self.ring.modulus().pow(exponent), false);
        self.lift(f, exponent.div_ceil(2));
        self.ring = *ring;
        let count = self.pairs.len() + 1;
        self.nodes[2 * count - 2] =
            monic(ring, f.iter().map(|c| ring.from_integer(c)).collect_vec()).or_raise();
        let corrected = |old: &[u64], error: &[u64], cofactor: &[u64], factor: &[u64]| {
            add(ring, old, &rem(ring, &mul(ring, error, cofactor), factor).or_raise())
        };
        for (index, WordPair { nodes, cofactors }) in self.pairs.iter_mut().enumerate().rev() {
            checkpoint();
            let ([g, h], [s, t]) = (nodes.map(|node| &self.nodes[node]), &*cofactors);
            let error = sub(ring, &self.nodes[count + index], &mul(ring, g, h));
            let (g, h) = (corrected(g, &error, t, g), corrected(h, &error, s, h));
            let error = sub(ring, &sub(ring, &[1], &mul(ring, s, &g)), &mul(ring, t, &h));
            *cofactors = [corrected(s, &error, s, &h), corrected(t, &error, t, &g)];
            (self.nodes[nodes[0]], self.nodes[nodes[1]]) = (g, h);
        }
    }
}
