//! Chinese remaindering for `k` primes, through a product tree in
//! `O(M(k) log k)`. Modular algorithms get symmetric values: `-modulus < 2x <= modulus`.

use super::Integer;
use super::gcd::require_modulus;
use super::limbs::{add_scaled, add_word};
use crate::numbers::modular::Modulus;
use crate::numbers::ring::generic::{assert_same_length, fold_balanced};
use crate::{Error, Result};

/// The most primes that are combined directly, without a tree.
const LEAF_PRIMES: usize = 48;

/// Coprime word moduli, prepared for converting many integers to and from their residues.
pub(crate) struct CrtBasis {
    primes: Vec<Modulus>,
    /// The inverse of `modulus / p` modulo each `p`.
    weights: Vec<u64>,
    tree: Tree,
    half: Integer,
}

struct Tree {
    product: Integer,
    node: Node,
}

enum Node {
    /// `product / p` for each prime.
    Leaf(Vec<Integer>),
    /// The first has half of the primes, rounded down.
    Split(Box<[Tree; 2]>),
}

impl CrtBasis {
    pub(crate) fn new(primes: &[u64]) -> Self {
        let tree = Tree::new(primes);
        let primes: Vec<Modulus> = primes.iter().map(|&p| Modulus::new(p)).collect();
        let mut weights = Vec::with_capacity(primes.len());
        tree.push_weights(&primes, &Integer::ONE, &mut weights);
        Self { primes, weights, half: &tree.product >> 1, tree }
    }

    /// The product of the primes.
    pub(crate) fn modulus(&self) -> &Integer {
        &self.tree.product
    }

    /// `n` modulo each prime.
    pub(crate) fn reduce(&self, n: &Integer) -> Vec<u64> {
        let mut residues = Vec::with_capacity(self.primes.len());
        self.tree.push_residues(&self.primes, n, &mut residues);
        residues
    }

    /// The symmetric integer with these residues, one for each prime.
    pub(crate) fn combine(&self, residues: &[u64]) -> Integer {
        assert_same_length(&self.primes, residues);
        self.combine_in(&mut smallvec::SmallVec::<[u64; 8]>::from_slice(residues))
    }

    /// [`combine`](Self::combine), which overwrites the residues.
    pub(crate) fn combine_in(&self, residues: &mut [u64]) -> Integer {
        if let ([p], [a]) = (self.primes.as_slice(), &*residues) {
            return p.symmetric(*a).into();
        }
        if let ([p, q], [a, b]) = (self.primes.as_slice(), &*residues)
            && (p.get() | q.get()) >> 63 == 0
        {
            let value = i128::from(*a)
                + i128::from(p.get()) * i128::from(q.mul(q.sub(*b, q.reduce(*a)), self.weights[1]));
            let modulus = i128::from(p.get()) * i128::from(q.get());
            return (if value > modulus / 2 { value - modulus } else { value }).into();
        }
        let mut multiples = 0.5;
        for ((residue, p), &weight) in residues.iter_mut().zip(&self.primes).zip(&self.weights) {
            *residue = p.mul(*residue, weight);
            multiples += *residue as f64 / p.get() as f64;
        }
        let mut value = self.tree.weighted_sum(residues);
        value.sub_product(self.modulus(), &(multiples as i64).into());
        // The rounded count can be off next to the ends of the range.
        if value.cmp_abs(&self.half).is_ge() { value.rem_symmetric(self.modulus()) } else { value }
    }
}

impl Tree {
    fn new(primes: &[u64]) -> Self {
        if primes.len() <= LEAF_PRIMES {
            let product = primes.iter().fold(Integer::ONE, |product, &p| product * Integer::from(p));
            let node = Node::Leaf(primes.iter().map(|&p| &product / Integer::from(p)).collect());
            return Self { product, node };
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let halves = Box::new([Self::new(left), Self::new(right)]);
        Self { product: &halves[0].product * &halves[1].product, node: Node::Split(halves) }
    }

    /// `outside` is the product of all other primes, modulo this tree's.
    fn push_weights(&self, primes: &[Modulus], outside: &Integer, weights: &mut Vec<u64>) {
        match &self.node {
            Node::Leaf(cofactors) => weights.extend(primes.iter().zip(cofactors).map(|(p, cofactor)| {
                p.inverse(p.mul(p.reduce_integer(outside), p.reduce_integer(cofactor)))
                    .expect("coprime moduli")
            })),
            Node::Split(halves) => {
                let ([left, right], middle) = (&**halves, primes.len() / 2);
                left.push_weights(&primes[..middle], &(outside * &right.product % &left.product), weights);
                right.push_weights(&primes[middle..], &(outside * &left.product % &right.product), weights);
            }
        }
    }

    fn push_residues(&self, primes: &[Modulus], n: &Integer, residues: &mut Vec<u64>) {
        match &self.node {
            Node::Split(halves) if n.limbs().len() > LEAF_PRIMES => {
                let ([left, right], middle) = (&**halves, primes.len() / 2);
                left.push_residues(&primes[..middle], &(n % &left.product), residues);
                right.push_residues(&primes[middle..], &(n % &right.product), residues);
            }
            _ => residues.extend(primes.iter().map(|p| p.reduce_integer(n))),
        }
    }

    /// The sum of `factors[i] * product / primes[i]`.
    fn weighted_sum(&self, factors: &[u64]) -> Integer {
        match &self.node {
            Node::Leaf(cofactors) => Integer::build(false, self.product.limbs().len() + 1, |sum| {
                for (cofactor, &factor) in cofactors.iter().map(Integer::limbs).zip(factors) {
                    let carry = add_scaled(sum, &cofactor, factor);
                    add_word(&mut sum[cofactor.len()..], carry);
                }
            }),
            Node::Split(halves) => {
                let ([left, right], middle) = (&**halves, factors.len() / 2);
                left.weighted_sum(&factors[..middle]) * &right.product
                    + right.weighted_sum(&factors[middle..]) * &left.product
            }
        }
    }
}

impl Integer {
    /// Solves the congruences `(residue, modulus)`: returns `(x, m)`, where `m` is the lcm of the moduli and `x`
    /// the solution in `0..m`. The moduli must be positive, and need not be coprime; congruences that
    /// contradict each other are an error.
    ///
    /// ```
    /// use rings_core::Integer;
    ///
    /// assert_eq!(Integer::chinese_remainder([(2, 3), (3, 5), (2, 7)])?, (23.into(), 105.into()));
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn chinese_remainder(
        congruences: impl IntoIterator<Item = (impl Into<Self>, impl Into<Self>)>,
    ) -> Result<(Self, Self)> {
        let reduced = congruences.into_iter().map(|(residue, modulus)| {
            let modulus = modulus.into();
            require_modulus(&modulus).map(|()| (residue.into().rem_euclid(&modulus), modulus))
        });
        fold_balanced(reduced, |a, b| merge(a?, b?)).unwrap_or(Ok((Self::ZERO, Self::ONE)))
    }
}

fn merge((a, m): (Integer, Integer), (b, n): (Integer, Integer)) -> Result<(Integer, Integer)> {
    let [common, inverse, _] = m.xgcd(&n);
    let (steps, rest) = (b - &a).div_rem_truncated(&common);
    if !rest.is_zero() {
        return Err(Error::InvalidArgument(format!("the congruences contradict each other modulo {common}")));
    }
    let new_part = n / common;
    Ok((a + (steps * inverse).rem_euclid(&new_part) * &m, m * new_part))
}
