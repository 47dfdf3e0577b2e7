//! Primes with many roots of unity, and their small tables.
//!
//! Node `j` of a transform holds a remainder modulo `x^n - w(j)^2`. Its children `2j` and `2j + 1` hold those
//! modulo `x^(n/2) - w(j)` and `x^(n/2) + w(j)`. Here `w(2^k)` is a primitive root of order `2^(k+2)`, and `w(j)`
//! is the product of those for the bits of `j`. So no table grows with the length.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use crate::numbers::modular::Modulus;
use crate::numbers::modular::simd::{Block, LANES};

/// The error bounds of the butterflies hold for primes below this.
const PRIME_LIMIT: u64 = 3 << 48;

/// The largest `k` for which `k * 2^32 + 1` is a prime below [`PRIME_LIMIT`].
const MULTIPLIERS: [u64; 32] = [
    196605, 196581, 196576, 196548, 196497, 196452, 196438, 196437, 196422, 196416, 196386, 196357, 196351,
    196287, 196275, 196272, 196240, 196233, 196221, 196218, 196203, 196185, 196126, 196122, 196095, 196071,
    196066, 196053, 196030, 196000, 195993, 195990,
];

pub(super) const MAX_PRIMES: usize = MULTIPLIERS.len();

/// Each standard prime has more bits than this.
pub(super) const LEAST_LOG_PRIME: f64 = 49.58;

pub(super) struct Prime {
    pub(super) modulus: Modulus,
    pub(super) forward: Roots,
    pub(super) inverse: Roots,
    /// The inverse of the product of the standard primes before this one.
    pub(super) inverse_of_earlier: u64,
    /// For each earlier prime, minus its place value over that of this prime, as a float.
    pub(super) garner: Vec<f64>,
}

/// The roots `w(j)`, or their inverses.
pub(super) struct Roots {
    modulus: Modulus,
    /// `w(j << 8 * k)` at `[k][j]`.
    by_byte: [[u64; 256]; 4],
    /// The roots of the first leaf of 64 points. Block 0 has those of its seven upper nodes. The other seven
    /// have those of its lower nodes, with a lane for each run of eight points.
    pub(super) first_leaf: [Block; LANES],
    /// What turns the roots of a leaf whose number ends in `t` ones into those of the next: at `[t]`, the
    /// factors for block 0, and one for each lower layer.
    pub(super) steps: Vec<(Block, [f64; 3])>,
}

impl Roots {
    /// From `w(2^k)` and its inverse for each `k`.
    fn new(modulus: Modulus, roots: &[u64; 32], inverses: &[u64; 32]) -> Self {
        let mut by_byte = [[1; 256]; 4];
        for (k, table) in by_byte.iter_mut().enumerate() {
            for j in 1..256 {
                table[j] = modulus.mul(table[j & (j - 1)], roots[8 * k + j.trailing_zeros() as usize]);
            }
        }
        let float = |residue| modulus.symmetric(residue) as f64;
        // Each of the seven nodes of three layers: its layer, and its place there.
        let nodes = [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1), (2, 2), (2, 3), (0, 0)];
        let mut first_leaf = [nodes.map(|(_, place)| float(by_byte[0][place]).to_bits()); LANES];
        for (block, (layer, place)) in first_leaf[1..].iter_mut().zip(nodes) {
            *block = std::array::from_fn(|lane| float(by_byte[0][(lane << layer) + place]).to_bits());
        }
        let mut cleared = [1; 6];
        let steps = (0..27).map(|ones| {
            let step: [f64; 6] = std::array::from_fn(|layer| {
                let factor = modulus.mul(cleared[layer], roots[ones + layer]);
                cleared[layer] = modulus.mul(cleared[layer], inverses[ones + layer]);
                float(factor)
            });
            (nodes.map(|(layer, _)| step[layer].to_bits()), [step[3], step[4], step[5]])
        });
        Self { modulus, by_byte, first_leaf, steps: steps.collect() }
    }

    #[inline(always)]
    pub(super) fn residue(&self, node: usize) -> u64 {
        let (mut root, mut rest, mut k) = (self.by_byte[0][node % 256], node / 256, 1);
        while rest != 0 {
            root = self.modulus.mul(root, self.by_byte[k][rest % 256]);
            (rest, k) = (rest / 256, k + 1);
        }
        root
    }

    #[inline(always)]
    pub(super) fn float(&self, node: usize) -> f64 {
        self.modulus.symmetric(self.residue(node)) as f64
    }
}

impl Prime {
    /// Fails if no root of unity of the largest order is found, as for most composite moduli.
    fn new(modulus: Modulus, earlier: &[u64]) -> Option<Self> {
        let minus_one = modulus.get() - 1;
        let twos = minus_one.trailing_zeros();
        let mut candidates = (2..100).map(|base| modulus.pow(base, minus_one >> twos));
        let mut root = candidates.find(|&root| modulus.pow(root, 1 << (twos - 1)) == minus_one)?;
        let mut inverse = modulus.inverse(root)?;
        let (mut roots, mut inverses) = ([1; 32], [1; 32]);
        for k in (0..twos as usize - 1).rev() {
            if k < 32 {
                (roots[k], inverses[k]) = (root, inverse);
            }
            (root, inverse) = (modulus.mul(root, root), modulus.mul(inverse, inverse));
        }
        let mut place = 1;
        let mut next_place = |k: u64| {
            let next = modulus.mul(place, modulus.reduce(k << 32 | 1));
            std::mem::replace(&mut place, next)
        };
        let places: Vec<u64> = earlier.iter().map(|&k| next_place(k)).collect();
        let inverse_of_earlier = modulus.inverse(place)?;
        let ratio = |&place| -modulus.symmetric(modulus.mul(place, inverse_of_earlier)) as f64;
        Some(Self {
            modulus,
            forward: Roots::new(modulus, &roots, &inverses),
            inverse: Roots::new(modulus, &inverses, &roots),
            inverse_of_earlier,
            garner: places.iter().map(ratio).collect(),
        })
    }

    /// Standard prime number `index`.
    pub(super) fn standard(index: usize) -> &'static Self {
        static PRIMES: [OnceLock<Box<Prime>>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
        PRIMES[index].get_or_init(|| {
            let prime = Self::new(Modulus::new(MULTIPLIERS[index] << 32 | 1), &MULTIPLIERS[..index]);
            Box::new(prime.expect("the standard primes have small non-residues"))
        })
    }

    /// The tables of `modulus` itself, if it has the roots for `len` points. Each thread keeps the last ones.
    pub(super) fn own(modulus: &Modulus, len: usize) -> Option<Arc<Self>> {
        thread_local! {
            static LAST: RefCell<(u64, Option<Arc<Prime>>)> = const { RefCell::new((0, None)) };
        }
        let n = modulus.get();
        // Few roots would serve only short products, which do not repay the tables.
        if n >= PRIME_LIMIT || 1 << (n - 1).trailing_zeros() < len.max(1 << 12) as u64 {
            return None;
        }
        LAST.with_borrow_mut(|last| {
            if last.0 != n {
                *last = (n, Self::new(*modulus, &[]).map(Arc::new));
            }
            last.1.clone()
        })
    }

    /// `1 / 2^k`.
    pub(super) fn inverse_power_of_two(&self, k: u32) -> u64 {
        self.modulus.get() - ((self.modulus.get() - 1) >> k)
    }

    pub(super) fn float(&self, residue: u64) -> f64 {
        self.modulus.symmetric(residue) as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_standard_primes_are_prime_and_their_roots_split_each_node() {
        for prime in (0..MAX_PRIMES).map(Prime::standard) {
            let m = prime.modulus;
            assert!(crate::numbers::primes::is_prime(&m.get().into()));
            assert!(m.get() < PRIME_LIMIT && (m.get() as f64).log2() > LEAST_LOG_PRIME);
            for node in [0, 1, 200, 70_000, (1 << 30) - 1] {
                let root = prime.forward.residue(node);
                assert_eq!(m.pow(prime.forward.residue(2 * node), 2), root);
                assert_eq!(m.pow(prime.forward.residue(2 * node + 1), 2), m.neg(root));
                assert_eq!(m.mul(root, prime.inverse.residue(node)), 1);
            }
        }
    }
}
