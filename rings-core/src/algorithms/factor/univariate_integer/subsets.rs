//! Zassenhaus's search through subsets of the lifted factors (1969), smallest first.
//!
//! A false subset is rejected by its degree, or by a few additions of words (after Abbott, Shoup and Zimmermann,
//! "Factorization in Z[x]: the searching phase", 2000). These tests hold at any precision, so they can prove
//! irreducibility long before the factors could be read off.

use super::Poly;
use super::log_derivative::columns;
use crate::algorithms::gcd::univariate_integer::{divide, height_bits, split_content};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::numbers::ring::generic::fold_balanced;
use crate::{Integer, Ring, ZpBig};

/// With more factors than this, only the small subsets are tried, which cost less than a lattice.
pub(super) const EXHAUSTIVE_UP_TO: usize = 12;
const TESTED_COLUMNS: usize = 3;

/// A true factor, and the indices of its local factors.
pub(super) struct Part {
    pub(super) f: Poly,
    pub(super) members: Vec<usize>,
    /// Whether that is proved.
    pub(super) is_irreducible: bool,
}

/// The precision that shows every factor of up to half the degree, by Mignotte's bound.
pub(super) fn sufficient_bits(f: &[Integer]) -> u64 {
    height_bits(f) + f.len() as u64 / 2 + u64::from(f.len().ilog2()) + 2
}

/// A column as fractions of the modulus, scaled by `2^64`.
struct Test {
    fractions: Vec<u64>,
    tolerance: u64,
}

impl Test {
    fn passes(&self, subset: &[usize]) -> bool {
        let sum = subset.iter().fold(0u64, |sum, &k| sum.wrapping_add(self.fractions[k]));
        (sum as i64).unsigned_abs() <= self.tolerance
    }
}

/// Splits `f` as far as this precision allows.
pub(super) fn split(f: &[Integer], factors: &[Poly], modulus: &Integer, is_possible: &[bool]) -> Vec<Part> {
    let tests: Vec<Test> = columns(f, factors, modulus, 2)
        .take(TESTED_COLUMNS)
        .map(|column| Test {
            fractions: column.values.iter().map(|value| ((value << 64) / modulus).low_word()).collect_vec(),
            tolerance: (1 << (64 - column.spare_bits.min(64))) + factors.len() as u64,
        })
        .collect_vec();
    let degree = |subset: &[usize]| subset.iter().map(|&k| factors[k].len() - 1).sum::<usize>();
    let (ring, is_conclusive) =
        (ZpBig::unchecked(modulus.clone(), false), modulus.bits() > sufficient_bits(f));

    let (mut rest, mut members) = (f.to_vec(), Vec::from_iter(0..factors.len()));
    let (mut parts, mut undecided) = (Vec::new(), Vec::<Vec<usize>>::new());
    let is_inside = |inner: &[usize], outer: &[usize]| inner.iter().all(|k| outer.binary_search(k).is_ok());
    let mut size = 1;
    while size <= members.len() / 2 {
        let has_found_last = parts.last().is_some_and(|part: &Part| part.members.len() + 1 == size);
        if members.len() > EXHAUSTIVE_UP_TO && size > 2 + if has_found_last { 2 } else { 0 } {
            break;
        }
        let mut plausible = Vec::new();
        for_each_subset(&members, size, &mut Vec::new(), &mut |subset| {
            if tests.iter().all(|test| test.passes(subset)) && is_possible[degree(subset)] {
                plausible.push(subset.to_vec());
            }
        });
        for subset in plausible {
            if subset.len() >= members.len() || !is_inside(&subset, &members) {
                continue;
            }
            let others: Vec<usize> = members.iter().copied().filter(|k| !subset.contains(k)).collect_vec();
            let pair = if 2 * degree(&subset) < rest.len() {
                try_factor(&ring, &rest, factors, &subset)
            } else {
                try_factor(&ring, &rest, factors, &others).map(|(factor, quotient)| (quotient, factor))
            };
            if let Some((factor, quotient)) = pair {
                parts.push(Part { f: factor, members: subset, is_irreducible: true });
                (rest, members) = (quotient, others);
            } else if !is_conclusive {
                undecided.push(subset);
            }
        }
        size += 1;
    }
    parts.push(Part { f: rest, is_irreducible: size > members.len() / 2, members });
    for part in &mut parts {
        let may_split =
            |subset: &Vec<usize>| subset.len() < part.members.len() && is_inside(subset, &part.members);
        part.is_irreducible &= !undecided.iter().any(may_split);
    }
    parts
}

/// Visits `chosen` extended by each `size` of `pool`.
fn for_each_subset(pool: &[usize], size: usize, chosen: &mut Vec<usize>, visit: &mut dyn FnMut(&[usize])) {
    if size == 0 {
        return visit(chosen);
    }
    if size > 2 {
        checkpoint();
    }
    for first in 0..=pool.len() - size {
        chosen.push(pool[first]);
        for_each_subset(&pool[first + 1..], size - 1, chosen, visit);
        chosen.pop();
    }
}

/// The factor of `f` that the product of `subset` shows, and its cofactor.
fn try_factor(ring: &ZpBig, f: &[Integer], factors: &[Poly], subset: &[usize]) -> Option<(Poly, Poly)> {
    checkpoint();
    let (lead, modulus) = (&f[f.len() - 1], ring.modulus());
    let constant = subset
        .iter()
        .fold(lead.clone(), |product, &k| product * &factors[k][0] % modulus)
        .rem_symmetric(modulus);
    if constant.is_zero() || !(lead * &f[0] % constant).is_zero() {
        return None;
    }
    let product = fold_balanced(subset.iter().map(|&k| factors[k].clone()), |a, b| ring.convolve(&a, &b))?;
    let (_, candidate) =
        split_content(product.iter().map(|c| (c * lead).rem_symmetric(modulus)).collect_vec());
    divide(f, &candidate).map(|quotient| (candidate, quotient))
}
