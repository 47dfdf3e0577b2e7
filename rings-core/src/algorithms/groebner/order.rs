//! Term orders on exponent vectors, as lists of numbers that are compared in turn.

use std::cmp::Ordering;
use std::ops::Range;

use crate::foundations::collecting::CollectVec;
use crate::foundations::error::raise;
use crate::{Error, MonomialOrder};

/// A term order. The constructors append criteria; together they must tell all monomials apart.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Order {
    criteria: Vec<Criterion>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Criterion {
    /// The greater weighted degree wins. Variables past the end weigh nothing.
    Weight(Vec<u32>),
    /// The greater exponent of this variable wins.
    Greater(usize),
    /// The smaller exponent of this variable wins.
    Smaller(usize),
}

fn weigh(weights: &[u32], exponents: &[u32]) -> u64 {
    weights.iter().zip(exponents).map(|(&w, &e)| u64::from(w) * u64::from(e)).fold(0, u64::saturating_add)
}

pub(super) fn total_degree(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&e| u64::from(e)).sum()
}

pub(super) fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(d, m)| d <= m)
}

/// The product of a monomial and a variable.
pub(super) fn times(monomial: &[u32], variable: usize) -> Vec<u32> {
    let mut product = monomial.to_vec();
    product[variable] = product[variable].checked_add(1).unwrap_or_else(|| raise(Error::ExponentOverflow));
    product
}

impl Order {
    pub(crate) fn grevlex(variables: usize) -> Self {
        Self::standard(MonomialOrder::Grevlex, variables)
    }

    pub(crate) fn standard(order: MonomialOrder, variables: usize) -> Self {
        Self::default().then_block(order, 0..variables)
    }

    /// Compares the degree in the `eliminated` variables first.
    pub(crate) fn eliminating(eliminated: &[usize], ties: MonomialOrder, variables: usize) -> Self {
        let weights = (0..variables).map(|v| u32::from(eliminated.contains(&v))).collect_vec();
        Self::default().then_weights(weights).then_block(ties, 0..variables)
    }

    /// The order, with one more variable, that sorts each homogeneous polynomial as this one does.
    pub(super) fn homogenized(&self, variables: usize) -> Self {
        let mut order = Self::default().then_weights(vec![1; variables + 1]);
        order.criteria.extend_from_slice(&self.criteria);
        order
    }

    pub(crate) fn then_weights(mut self, weights: Vec<u32>) -> Self {
        self.criteria.push(Criterion::Weight(weights));
        self
    }

    pub(crate) fn then_block(mut self, order: MonomialOrder, block: Range<usize>) -> Self {
        if order != MonomialOrder::Lex {
            self = self.then_weights((0..block.end).map(|v| u32::from(v >= block.start)).collect_vec());
        }
        match order {
            MonomialOrder::Grevlex => self.criteria.extend(block.skip(1).rev().map(Criterion::Smaller)),
            MonomialOrder::Lex | MonomialOrder::Grlex => self.criteria.extend(block.map(Criterion::Greater)),
        }
        self
    }

    /// The weights that are compared first, if each variable has a positive one.
    pub(super) fn grading(&self, variables: usize) -> Option<&[u32]> {
        match self.criteria.first() {
            Some(Criterion::Weight(weights)) if weights.len() == variables && !weights.contains(&0) => {
                Some(weights)
            }
            _ => None,
        }
    }

    /// The degree by the order's grading, or else the total degree.
    pub(super) fn degree(&self, exponents: &[u32]) -> u64 {
        self.grading(exponents.len()).map_or_else(|| total_degree(exponents), |w| weigh(w, exponents))
    }

    pub(crate) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let verdict = |criterion: &Criterion| match criterion {
            Criterion::Weight(weights) => weigh(weights, a).cmp(&weigh(weights, b)),
            Criterion::Greater(v) => a[*v].cmp(&b[*v]),
            Criterion::Smaller(v) => b[*v].cmp(&a[*v]),
        };
        self.criteria.iter().map(verdict).find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// Sorts monomials, given by number, in rising order.
    pub(super) fn sort<'a>(&self, monomials: &mut [u32], exponents: &dyn Fn(u32) -> &'a [u32]) {
        // The first criteria are packed into one key, which nearly always decides.
        let degree = monomials.iter().map(|&m| total_degree(exponents(m))).max().unwrap_or(0);
        let mut room = u128::BITS;
        let mut packed = Vec::new();
        for criterion in &self.criteria {
            let largest = match criterion {
                Criterion::Weight(weights) => weights.iter().max().map_or(0, |&w| u64::from(w)),
                _ => 1,
            };
            let bits = u64::BITS - degree.saturating_mul(largest).leading_zeros();
            let Some(left) = room.checked_sub(bits) else { break };
            room = left;
            packed.push((criterion, bits));
        }
        let key = |e: &[u32]| {
            packed.iter().fold(0u128, |key, &(criterion, bits)| {
                let digit = match criterion {
                    Criterion::Weight(weights) => weigh(weights, e),
                    Criterion::Greater(v) => e[*v].into(),
                    Criterion::Smaller(v) => degree - u64::from(e[*v]),
                };
                key << bits | u128::from(digit)
            })
        };
        let mut keyed: Vec<(u128, u32)> = monomials.iter().map(|&m| (key(exponents(m)), m)).collect_vec();
        keyed.sort_unstable_by_key(|&(key, _)| key);
        for ties in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|ties| ties.len() > 1) {
            ties.sort_unstable_by(|a, b| self.compare(exponents(a.1), exponents(b.1)));
        }
        monomials.iter_mut().zip(keyed).for_each(|(slot, (_, m))| *slot = m);
    }
}
