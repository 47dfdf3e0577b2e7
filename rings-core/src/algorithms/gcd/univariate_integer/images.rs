//! The jobs of a modular computation on two polynomials.

use crate::numbers::images::{Driver, Image};
use crate::numbers::integer::CrtBasis;
use crate::numbers::modular::Modulus;
use crate::{Integer, Result, Zp64};

/// The number of primes in a batch from which coefficients are reduced through a tree.
const TREE_FROM: usize = 2000;
/// The length of both polynomials from which images are computed in parallel.
const PARALLEL_FROM: usize = 1000;

type Work<'a> = dyn Fn(&Zp64, &[u64], &[u64]) -> Result<Option<Image>> + Sync + 'a;

/// A driver for `inputs`. With long coefficients, combining costs as much as the images, so batches grow fast.
pub(super) fn driver(inputs: [&[Integer]; 2]) -> Driver<'static> {
    Driver::new("primes").growth(3).parallel_if(inputs.iter().all(|f| f.len() >= PARALLEL_FROM))
}

/// Runs `work` on the non-zero `inputs` modulo a batch of primes, leaving out those that lower a degree.
pub(super) fn run_batch(driver: &mut Driver, inputs: [&[Integer]; 2], work: &Work) -> Result<()> {
    let fields = driver.next_batch();
    let by_tree: Option<[Vec<Vec<u64>>; 2]> = (fields.len() >= TREE_FROM).then(|| {
        let basis = CrtBasis::new(&fields.iter().map(Zp64::modulus).collect::<Vec<_>>());
        inputs.map(|f| f.iter().map(|c| basis.reduce(c)).collect())
    });
    driver.run(&fields, &|field| {
        let [a, b]: [Vec<u64>; 2] = match &by_tree {
            Some(residues) => {
                let place = fields.partition_point(|other| other.modulus() > field.modulus());
                residues.each_ref().map(|f| f.iter().map(|all| all[place]).collect())
            }
            None => inputs.map(|f| reduce(field.arithmetic(), f)),
        };
        if a.last() == Some(&0) || b.last() == Some(&0) { Ok(None) } else { work(field, &a, &b) }
    })
}

/// `f` modulo a prime of at most 50 bits. A block of words takes one dot product with the powers of `2^64`.
fn reduce(p: &Modulus, f: &[Integer]) -> Vec<u64> {
    let block = f.iter().map(|c| c.limbs().len()).max().unwrap_or(0).min(64);
    if block <= 2 {
        return f.iter().map(|c| p.reduce_integer(c)).collect();
    }
    let powers: Vec<u64> =
        std::iter::successors(Some(1), |&power| Some(p.reduce_pair(power, 0))).take(block + 1).collect();
    let times = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let residue = |c: &Integer| {
        let size = c.limbs().chunks(block).rev().fold(0, |above, words| {
            let sum: u128 = words.iter().zip(&powers).map(|(&word, &power)| times(word, power)).sum();
            p.reduce_wide(sum + times(above, powers[block]))
        });
        if c.is_negative() { p.neg(size) } else { size }
    };
    f.iter().map(residue).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_reduce_gives_the_residues() {
        let f = [0, 63, 130, 64 * 64, 64 * 64 + 1, 9000].map(|bits| Integer::ONE - (Integer::ONE << bits));
        for count in [2, TREE_FROM] {
            let (inputs, mut driver) = ([&f[..], &f[..2]], Driver::new(""));
            driver.want_bits(50 * count as u64);
            let work = |field: &Zp64, a: &[u64], b: &[u64]| {
                let expected = f.iter().chain(&f[..2]).map(|c| field.arithmetic().reduce_integer(c));
                assert!(expected.eq([a, b].concat()));
                Ok(Some(Image::default()))
            };
            run_batch(&mut driver, inputs, &work).unwrap();
            assert_eq!(driver.gathered().count(), count);
        }
    }
}
