//! Modular images of a computation on two polynomials, gathered in growing batches.

use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, parallel_map_if};
use crate::numbers::integer::CrtBasis;
use crate::numbers::modular::Modulus;
use crate::numbers::primes::word_primes;
use crate::{Integer, Zp64};

pub(super) const PRIME_BITS: u32 = 50;
/// The number of primes in a batch from which coefficients are reduced through a tree.
const TREE_FROM: usize = 2000;
/// The length of both polynomials from which images are computed in parallel.
const PARALLEL_FROM: usize = 1000;

/// A prime, and a result modulo it.
type Image = (u64, Vec<u64>);
type Work<'a> = dyn Fn(&Zp64, &[u64], &[u64]) -> Vec<u64> + Sync + 'a;

pub(super) struct Images<'a> {
    inputs: [&'a [Integer]; 2],
    fields: Box<dyn Iterator<Item = Zp64>>,
    primes: Vec<u64>,
    results: Vec<Vec<u64>>,
}

impl<'a> Images<'a> {
    /// Neither polynomial may be zero.
    pub(super) fn new(a: &'a [Integer], b: &'a [Integer]) -> Self {
        Self {
            inputs: [a, b],
            fields: Box::new(word_primes(PRIME_BITS)),
            primes: Vec::new(),
            results: Vec::new(),
        }
    }

    /// Geometric growth keeps the cost of combining after each batch within a constant factor.
    pub(super) fn next_batch_size(&self) -> usize {
        1 + self.primes.len() / 3
    }

    /// Runs `work` modulo `count` new primes, leaving out those that lower a degree.
    pub(super) fn compute(&mut self, count: usize, work: &Work<'_>) -> Vec<Image> {
        let fields: Vec<Zp64> = self.fields.by_ref().take(count).collect_vec();
        let by_tree = (count >= TREE_FROM).then(|| {
            let basis = CrtBasis::new(&fields.iter().map(Zp64::modulus).collect_vec());
            self.inputs.map(|f| f.iter().map(|c| basis.reduce(c)).collect_vec())
        });
        let inputs = self.inputs;
        let image = |(k, field): (usize, Zp64)| {
            checkpoint();
            let [a, b]: [Vec<u64>; 2] = [0, 1].map(|side| match &by_tree {
                Some(residues) => residues[side].iter().map(|all| all[k]).collect_vec(),
                None => reduce(field.arithmetic(), inputs[side]),
            });
            (a.last() != Some(&0) && b.last() != Some(&0)).then(|| (field.modulus(), work(&field, &a, &b)))
        };
        let is_large = inputs.iter().all(|f| f.len() >= PARALLEL_FROM);
        parallel_map_if(is_large, fields.into_iter().enumerate().collect_vec(), image)
            .into_iter()
            .flatten()
            .collect_vec()
    }

    /// Keeps images, which must all have one length.
    pub(super) fn extend(&mut self, images: impl Iterator<Item = Image>) {
        for (prime, result) in images {
            self.primes.push(prime);
            self.results.push(result);
        }
    }

    pub(super) fn clear(&mut self) {
        self.primes.clear();
        self.results.clear();
    }

    /// About the size of the product of the primes that were kept.
    pub(super) fn modulus_bits(&self) -> u64 {
        self.primes.len() as u64 * u64::from(PRIME_BITS)
    }

    /// The symmetric values of the images that were kept, and their modulus.
    pub(super) fn combine(&self) -> (Vec<Integer>, Integer) {
        if let ([prime], [result]) = (&self.primes[..], &self.results[..]) {
            let field = Zp64::unchecked(*prime, true);
            return (
                result.iter().map(|&c| field.arithmetic().symmetric(c).into()).collect_vec(),
                (*prime).into(),
            );
        }
        let basis = CrtBasis::new(&self.primes);
        (basis.combine_all(&self.results), basis.modulus().clone())
    }
}

/// `f` modulo a prime of [`PRIME_BITS`]. A block of words takes one dot product with the powers of `2^64`.
fn reduce(p: &Modulus, f: &[Integer]) -> Vec<u64> {
    let block = f.iter().map(|c| c.limbs().len()).max().unwrap_or(0).min(64);
    if block <= 2 {
        return f.iter().map(|c| p.reduce_integer(c)).collect_vec();
    }
    let powers: Vec<u64> =
        std::iter::successors(Some(1), |&power| Some(p.reduce_pair(power, 0))).take(block + 1).collect_vec();
    let times = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let residue = |c: &Integer| {
        let size = c.limbs().chunks(block).rev().fold(0, |above, words| {
            let sum: u128 = words.iter().zip(&powers).map(|(&word, &power)| times(word, power)).sum();
            p.reduce_wide(sum + times(above, powers[block]))
        });
        if c.is_negative() { p.neg(size) } else { size }
    };
    f.iter().map(residue).collect_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_reduce_gives_the_residues() {
        let f = [0, 63, 130, 64 * 64, 64 * 64 + 1, 9000].map(|bits| Integer::ONE - (Integer::ONE << bits));
        for count in [2, TREE_FROM] {
            for (p, image) in Images::new(&f, &f[..2]).compute(count, &|_, a, b| [a, b].concat()) {
                let expected = f.iter().chain(&f[..2]).map(|c| Modulus::new(p).reduce_integer(c));
                assert!(expected.eq(image));
            }
        }
    }
}
