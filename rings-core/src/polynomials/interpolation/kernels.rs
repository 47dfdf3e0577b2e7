//! The vector kernel for power sums modulo a prime below 2^50.

#![allow(unsafe_code)]

use std::any::TypeId;

use crate::numbers::modular::{Backend, Modulus, backend};
use crate::numbers::montgomery::inverse_of_odd;

/// Power sums by Montgomery's products on 52-bit lanes. It exists only where they can run.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub(super) struct PowerSumKernel {
    modulus: Modulus,
    /// `1 / p` modulo 2^52.
    inverse: u64,
    /// `2^104` modulo `p`.
    radix_squared: u64,
}

impl PowerSumKernel {
    /// The most sums of one call.
    pub(super) const MOST_SUMS: usize = 16;
    /// The most terms of one call: their unreduced sum fits a word.
    pub(super) const MOST_TERMS: usize = 4096;

    pub(super) fn new(modulus: &Modulus) -> Option<Self> {
        let p = modulus.get();
        (backend() == Backend::Avx512 && p % 2 == 1 && p < 1 << 50).then(|| {
            let inverse = inverse_of_odd(p);
            Self { modulus: *modulus, inverse, radix_squared: modulus.reduce_wide(1 << 104) }
        })
    }

    /// For each of the `sums` in turn, multiplies the `terms` by their `nodes` and adds them to it. Does nothing
    /// and returns false unless the elements are words.
    #[inline]
    pub(super) fn try_add_power_sums<E: 'static>(
        &self,
        terms: &mut [E],
        nodes: &[E],
        sums: &mut [E],
    ) -> bool {
        if TypeId::of::<E>() != TypeId::of::<u64>() {
            return false;
        }
        let [terms, sums] = [terms, sums].map(|slice| slice as *mut [E] as *mut [u64]);
        // SAFETY: `E` is `u64`, so the three slices keep their type and their borrows.
        unsafe { self.add_power_sums(&mut *terms, &*(nodes as *const [E] as *const [u64]), &mut *sums) };
        true
    }

    fn add_power_sums(&self, terms: &mut [u64], nodes: &[u64], sums: &mut [u64]) {
        assert!(
            terms.len() == nodes.len() && terms.len() <= Self::MOST_TERMS && sums.len() <= Self::MOST_SUMS
        );
        #[cfg(target_arch = "x86_64")]
        // SAFETY: `new` saw the AVX-512 backend, and the slices have one length.
        unsafe {
            x86::add_power_sums(self, terms, nodes, sums);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::PowerSumKernel;

    /// `a * b / 2^52` modulo `p`, in `0..2p` as the operands are. `twisted` is `b / p` modulo 2^52.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn product(a: __m512i, b: __m512i, twisted: __m512i, p: __m512i) -> __m512i {
        let zero = _mm512_setzero_si512();
        let quotient = _mm512_madd52lo_epu64(zero, a, twisted);
        _mm512_sub_epi64(_mm512_madd52hi_epu64(p, a, b), _mm512_madd52hi_epu64(zero, quotient, p))
    }

    /// # Safety
    /// `terms` and `nodes` must have one length.
    #[target_feature(enable = "avx512f,avx512ifma,bmi2")]
    pub(super) unsafe fn add_power_sums(
        kernel: &PowerSumKernel,
        terms: &mut [u64],
        nodes: &[u64],
        sums: &mut [u64],
    ) {
        // Four independent products hide the latency of one.
        const CHAINS: usize = 4;
        let zero = _mm512_setzero_si512();
        let [p, inverse, square] =
            [kernel.modulus.get(), kernel.inverse, kernel.radix_squared].map(|x| _mm512_set1_epi64(x as i64));
        let twisted_square = _mm512_madd52lo_epu64(zero, square, inverse);
        let mut totals = [zero; PowerSumKernel::MOST_SUMS];
        for (terms, nodes) in terms.chunks_mut(8 * CHAINS).zip(nodes.chunks(8 * CHAINS)) {
            let lanes = (1u64 << terms.len()) - 1;
            let (mut term, mut node, mut twisted) = ([zero; CHAINS], [zero; CHAINS], [zero; CHAINS]);
            for k in 0..CHAINS {
                let mask = (lanes >> (8 * k)) as u8;
                // SAFETY: the mask admits only lanes inside the two chunks.
                unsafe {
                    term[k] = _mm512_maskz_loadu_epi64(mask, terms.as_ptr().wrapping_add(8 * k).cast());
                    node[k] = _mm512_maskz_loadu_epi64(mask, nodes.as_ptr().wrapping_add(8 * k).cast());
                }
                node[k] = product(node[k], square, twisted_square, p);
                twisted[k] = _mm512_madd52lo_epu64(zero, node[k], inverse);
            }
            for total in &mut totals[..sums.len()] {
                for k in 0..CHAINS {
                    term[k] = product(term[k], node[k], twisted[k], p);
                    *total = _mm512_add_epi64(*total, term[k]);
                }
            }
            for k in 0..CHAINS {
                let reduced = _mm512_min_epu64(term[k], _mm512_sub_epi64(term[k], p));
                let target = terms.as_mut_ptr().wrapping_add(8 * k).cast();
                // SAFETY: the mask admits only lanes inside the chunk.
                unsafe { _mm512_mask_storeu_epi64(target, (lanes >> (8 * k)) as u8, reduced) };
            }
        }
        for (sum, total) in sums.iter_mut().zip(&totals) {
            *sum = kernel.modulus.add(*sum, kernel.modulus.reduce(_mm512_reduce_add_epi64(*total) as u64));
        }
    }
}
