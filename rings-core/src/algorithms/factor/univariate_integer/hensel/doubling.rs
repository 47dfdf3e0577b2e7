//! Quadratic lifting on large integers, in `O(M(n k) log r)` for `r` factors and `k` digits.
//!
//! Corrections are computed at half the precision, and the cofactors are lifted only when a step needs them.

use super::words::WordTree;
use super::{Poly, monic_image};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, parallel_map_if};
use crate::foundations::error::OrRaise;
use crate::polynomials::univariate::{PolyModulus, add, mul, sub, trimmed};
use crate::{Integer, Integers, Ring, Zp64, ZpBig};

/// The size of the smaller factor of a pair, from which each of the two corrections is worth a thread.
const PARALLEL_BITS: u64 = 1 << 13;

pub(super) struct Doubling {
    pub(super) nodes: Vec<Poly>,
    /// For each pair, from the root down.
    cofactors: Vec<[Poly; 2]>,
    /// The precisions, as powers of the modulus of the tree.
    digits: u64,
    cofactor_digits: u64,
}

pub(super) fn widen(f: &[u64]) -> Poly {
    f.iter().map(|&c| c.into()).collect_vec()
}

impl Doubling {
    /// Goes on from the `nodes` of `tree`, known to this many `digits`.
    pub(super) fn new(tree: &WordTree, nodes: Vec<Poly>, digits: u64) -> Self {
        let cofactors =
            tree.descend().map(|(_, pair)| pair.cofactors.each_ref().map(|s| widen(s))).collect_vec();
        Self { nodes, cofactors, digits, cofactor_digits: 1 }
    }

    pub(super) fn lift(&mut self, tree: &WordTree, f: &[Integer], digits: u64) {
        if digits <= self.digits {
            return;
        }
        self.lift(tree, f, digits.div_ceil(2));
        self.lift_cofactors(tree, digits - self.digits);
        let step = Step::new(tree, std::mem::replace(&mut self.digits, digits), digits);
        self.nodes[tree.nodes.len() - 1] = monic_image(f, &(&step.known * &step.gained));
        for ((product, pair), cofactors) in tree.descend().zip(&self.cofactors) {
            let [g, h] = pair.nodes.map(|node| &self.nodes[node]);
            let error = sub(&Integers, &self.nodes[product], &mul(&Integers, g, h));
            for (&node, correction) in pair.nodes.iter().zip(step.solve([g, h], cofactors, error)) {
                step.append(&mut self.nodes[node], &correction);
            }
        }
    }

    fn lift_cofactors(&mut self, tree: &WordTree, digits: u64) {
        if digits <= self.cofactor_digits {
            return;
        }
        self.lift_cofactors(tree, digits.div_ceil(2));
        let step = Step::new(tree, std::mem::replace(&mut self.cofactor_digits, digits), digits);
        let modulus = &step.known * &step.gained;
        let (nodes, is_large) = (
            &self.nodes,
            self.nodes[self.nodes.len() - 1].len() as u64 * modulus.bits() >= 8 * PARALLEL_BITS,
        );
        let lift_pair = |(pair, cofactors): ([usize; 2], &mut [Poly; 2])| {
            let [g, h]: [Poly; 2] = pair.map(|node| nodes[node].iter().map(|c| c % &modulus).collect_vec());
            let sum = add(&Integers, &mul(&Integers, &cofactors[0], &g), &mul(&Integers, &cofactors[1], &h));
            let corrections = step.solve([&g, &h], cofactors, sub(&Integers, &[Integer::ONE], &sum));
            cofactors
                .iter_mut()
                .rev()
                .zip(corrections)
                .for_each(|(s, correction)| step.append(s, &correction));
        };
        let mut pairs = tree.descend().map(|(_, pair)| pair.nodes).zip(&mut self.cofactors);
        // The root is as much work as a whole level below, and shares that by itself.
        pairs.by_ref().take(1).for_each(lift_pair);
        parallel_map_if(is_large, pairs.collect_vec(), lift_pair);
    }
}

/// From the modulus `known` to `known * gained`, where `gained` divides `known`.
struct Step {
    known: Integer,
    gained: Integer,
}

impl Step {
    fn new(tree: &WordTree, from_digits: u64, to_digits: u64) -> Self {
        let base = tree.ring.characteristic();
        Self { known: base.pow(from_digits), gained: base.pow(to_digits - from_digits) }
    }

    /// The `[u, v]` of least degrees with `u h + v g = error / known` modulo `gained`.
    fn solve(&self, factors: [&Poly; 2], cofactors: &[Poly; 2], mut error: Poly) -> [Poly; 2] {
        checkpoint();
        error.iter_mut().for_each(|c| *c /= &self.known);
        match self.gained.to_u64() {
            Some(word) => solve_in(&Zp64::unchecked(word, false), factors, cofactors, &error),
            None => solve_in(&ZpBig::unchecked(self.gained.clone(), false), factors, cofactors, &error),
        }
    }

    fn append(&self, f: &mut Poly, correction: &[Integer]) {
        f.resize(f.len().max(correction.len()), Integer::ZERO);
        f.iter_mut().zip(correction).for_each(|(c, digit)| c.add_product(digit, &self.known));
    }
}

fn solve_in<R: Ring<Elem: Into<Integer>>>(
    ring: &R,
    [g, h]: [&Poly; 2],
    [s, t]: &[Poly; 2],
    error: &[Integer],
) -> [Poly; 2] {
    let image = |f: &[Integer]| trimmed(ring, f.iter().map(|c| ring.from_integer(c)).collect_vec());
    let error = image(error);
    let is_large = g.len().min(h.len()) as u64 * ring.characteristic().bits() >= PARALLEL_BITS;
    let mut corrections = parallel_map_if(is_large, vec![(g, t), (h, s)], |(factor, cofactor)| {
        let modulus = PolyModulus::new(ring, &image(factor)).or_raise();
        modulus.mul(&modulus.reduce(&error), &image(cofactor)).into_iter().map(Into::into).collect_vec()
    });
    [corrections.remove(0), corrections.remove(0)]
}
