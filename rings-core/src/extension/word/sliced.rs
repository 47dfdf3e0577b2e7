//! Many products of packed elements at once, for small `p`.
//!
//! A block of elements is transposed, so that one vector holds the same coefficient of each in 16-bit lanes.
//! The classical product then runs on whole vectors. The compiler vectorizes one body for each backend.

#![allow(unsafe_code)]

use std::array::from_fn;

use super::packed::Packing;
use crate::modular::{Backend, backend};

/// The number of elements in a block.
pub(super) const BLOCK: usize = 32;

type Lanes = [u16; BLOCK];

#[derive(Clone, Debug)]
pub(super) struct Sliced {
    packing: Packing,
    /// The remainders of `t^k` to `t^(2k - 2)`, one after another.
    folds: Vec<u16>,
    backend: Backend,
}

impl Sliced {
    /// `(2k - 1) * (p - 1)^2` must fit a lane.
    pub(super) fn new(packing: Packing, folds: &[Vec<u64>]) -> Self {
        Self { packing, folds: folds.iter().flatten().map(|&c| c as u16).collect(), backend: backend() }
    }

    /// `values[i] *= factors[i]` for at most a block.
    pub(super) fn mul_pointwise(&self, values: &mut [u64], factors: &[u64]) {
        if let (Some(values), Some(factors)) = (values.first_chunk_mut(), factors.first_chunk()) {
            return self.mul_block(values, factors);
        }
        let (mut a, mut b) = ([0; BLOCK], [0; BLOCK]);
        a[..values.len()].copy_from_slice(values);
        b[..factors.len()].copy_from_slice(factors);
        self.mul_block(&mut a, &b);
        values.copy_from_slice(&a[..values.len()]);
    }

    fn mul_block(&self, a: &mut [u64; BLOCK], b: &[u64; BLOCK]) {
        match self.backend {
            // SAFETY: `backend()` found the instructions of this level.
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 => unsafe { self.mul_block_avx512(a, b) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => unsafe { self.mul_block_avx2(a, b) },
            _ => self.mul_block_portable(a, b),
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f,avx512bw,avx512vl")]
    fn mul_block_avx512(&self, a: &mut [u64; BLOCK], b: &[u64; BLOCK]) {
        self.mul_block_portable(a, b);
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn mul_block_avx2(&self, a: &mut [u64; BLOCK], b: &[u64; BLOCK]) {
        self.mul_block_portable(a, b);
    }

    #[inline(always)]
    fn mul_block_portable(&self, a: &mut [u64; BLOCK], b: &[u64; BLOCK]) {
        const MAX_DEGREE: usize = 21;
        let (k, width, p) = (self.packing.count.min(MAX_DEGREE), self.packing.width, self.packing.p as u16);
        let (mask, reciprocal) = (self.packing.mask() as u16, u16::MAX / p);
        let mut rows = [[[0; BLOCK]; MAX_DEGREE]; 3];
        let [x, y, high] = &mut rows;
        // A lane's worth of digits is narrowed at once.
        let group = (16 / width) as usize;
        for (rows, words) in [(&mut *x, &*a), (&mut *y, b)] {
            for (index, rows) in rows[..k].chunks_mut(group).enumerate() {
                let mut digits: Lanes =
                    from_fn(|lane| (words[lane] >> ((index * group) as u32 * width)) as u16);
                for row in rows {
                    *row = from_fn(|lane| digits[lane] & mask);
                    digits = from_fn(|lane| digits[lane] >> width);
                }
            }
        }
        for i in 0..k - 1 {
            high[i] = residues(coefficient(&x[i + 1..k], &y[i + 1..k]), p, reciprocal);
        }
        *a = [0; BLOCK];
        for first in (0..k).step_by(group) {
            let mut digits = [0; BLOCK];
            for j in (first..k.min(first + group)).rev() {
                let mut sum = coefficient(&x[..=j], &y[..=j]);
                for i in 0..k - 1 {
                    let factor = self.folds[i * k + j];
                    sum = from_fn(|lane| sum[lane] + high[i][lane] * factor);
                }
                let digit = residues(sum, p, reciprocal);
                digits = from_fn(|lane| digits[lane] << width | digit[lane]);
            }
            *a = from_fn(|lane| a[lane] | u64::from(digits[lane]) << (first as u32 * width));
        }
    }
}

/// The sum of `x[i] * y[len - 1 - i]`.
#[inline(always)]
fn coefficient(x: &[Lanes], y: &[Lanes]) -> Lanes {
    let mut sum = [0; BLOCK];
    for (x, y) in x.iter().zip(y.iter().rev()) {
        sum = from_fn(|lane| sum[lane] + x[lane] * y[lane]);
    }
    sum
}

#[inline(always)]
fn residues(values: Lanes, p: u16, reciprocal: u16) -> Lanes {
    from_fn(|lane| {
        let rest = values[lane] - ((u32::from(values[lane]) * u32::from(reciprocal)) >> 16) as u16 * p;
        rest.min(rest.wrapping_sub(p))
    })
}

#[cfg(test)]
mod tests {
    use super::super::packed::Packed;
    use super::*;
    use crate::Random;
    use crate::modular::available_backends;

    #[test]
    fn every_backend_agrees_with_single_products() {
        let mut random = Random::new(1);
        for (p, k) in [(3, 21), (7, 16), (17, 6), (73, 6), (139, 2)] {
            // Modulo t^k + 1 the remainder of t^(k + i) is -t^i.
            let field = Packed::new(p, &(0..=k).map(|i| u64::from(i % k == 0)).collect::<Vec<_>>());
            let folds: Vec<Vec<u64>> =
                (0..k - 1).map(|i| (0..k).map(|j| u64::from(i == j) * (p - 1)).collect()).collect();
            let [a, b]: [[u64; BLOCK]; 2] = from_fn(|_| {
                from_fn(|lane| {
                    let digits: Vec<_> =
                        (0..k).map(|_| if lane == 0 { p - 1 } else { random.below(p) }).collect();
                    field.packing.pack(&digits)
                })
            });
            for backend in available_backends() {
                let mut products = a;
                Sliced { backend, ..Sliced::new(field.packing, &folds) }.mul_block(&mut products, &b);
                assert_eq!(products, from_fn(|lane| field.mul(a[lane], b[lane])));
            }
        }
    }
}
