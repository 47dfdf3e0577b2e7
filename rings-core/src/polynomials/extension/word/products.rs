//! Products of dense polynomials over a [`WordGalois`].
//!
//! In odd characteristic the generator becomes a second variable, and Kronecker substitution leaves one product
//! over the prime field. In characteristic 2 that would spend a word on each bit, so Karatsuba's method runs
//! down to dot products, which reduce once for each coefficient.

use super::WordGalois;
use crate::Ring;
use crate::foundations::collecting::CollectVec;
use crate::numbers::ring::convolution::{classical, karatsuba_over};

const DOTS_FROM: usize = 12;
const KARATSUBA_FROM: usize = 96;
const KRONECKER_FROM: usize = 32;

pub(super) fn convolve(field: &WordGalois, a: &[u64], b: &[u64]) -> Vec<u64> {
    if field.prime_field().modulus() == 2 {
        karatsuba_over(field, a, b, KARATSUBA_FROM, by_dots)
    } else if a.len().min(b.len()) < KRONECKER_FROM {
        classical(field, a, b)
    } else {
        by_kronecker(field, a, b)
    }
}

fn by_dots(field: &WordGalois, short: &[u64], long: &[u64]) -> Vec<u64> {
    if short.len() < DOTS_FROM {
        return classical(field, short, long);
    }
    let reversed: Vec<u64> = short.iter().rev().copied().collect_vec();
    let coefficient = |k: usize| {
        let (start, end) = ((k + 1).saturating_sub(short.len()), long.len().min(k + 1));
        field.dot(&long[start..end], &reversed[short.len() + start - k - 1..][..end - start])
    };
    (0..short.len() + long.len() - 1).map(coefficient).collect_vec()
}

fn by_kronecker(field: &WordGalois, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (k, stride) = (field.degree(), 2 * field.degree() - 1);
    let spread = |f: &[u64]| {
        let mut digits = vec![0; (f.len() - 1) * stride + k];
        digits.chunks_mut(stride).zip(f).for_each(|(place, &c)| place[..k].copy_from_slice(&field.digits(c)));
        digits
    };
    let product = field.prime_field().convolve(&spread(a), &spread(b));
    let (mut low, high): (Vec<u64>, Vec<u64>) =
        product.chunks(stride).map(|c| (field.from_digits(&c[..k]), field.from_digits(&c[k..]))).unzip();
    field.add_scaled(&mut low, &field.neg(&field.from_digits(&field.modulus()[..k])), &high);
    low
}
