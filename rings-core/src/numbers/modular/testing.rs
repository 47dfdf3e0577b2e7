//! Inputs for the tests of the kernels.

use super::Modulus;
pub(crate) use super::simd::at_every_level;
use crate::Random;

/// Moduli on both sides of each size at which a kernel changes its method.
pub(super) fn moduli() -> impl Iterator<Item = Modulus> {
    let edges = [21, 25, 32, 50, 62, 63].into_iter().flat_map(|bits| [(1 << bits) - 1, 1 << bits]);
    [2, 3, 17, 998_244_353, (1 << 60) - 93, u64::MAX].into_iter().chain(edges).map(Modulus::new)
}

/// Random residues, or the largest ones, which provoke overflow.
pub(super) fn residues(m: &Modulus, len: usize, random: &mut Random) -> Vec<u64> {
    let spread = if random.below(2) == 0 { m.get() } else { m.get().min(3) };
    (0..len).map(|_| m.get() - 1 - random.below(spread)).collect()
}

pub(super) fn schoolbook(m: &Modulus, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len() - 1];
    for (i, &x) in a.iter().enumerate() {
        m.add_scaled(&mut product[i..i + b.len()], x, b);
    }
    product
}
