//! Products in `GF(2)[t] / (m)` for `m` of degree 2 to 64, with one bit for each coefficient.
//!
//! A carry-less product is reduced by Barrett's method, which takes two more. One operand and the modulus are
//! shifted to the top of the word, so that every degree runs the code of degree 64.

#![allow(unsafe_code)]

use crate::numbers::modular::{Backend, backend};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Carryless {
    /// 64 minus the degree.
    shift: u32,
    /// `m * t^shift - t^64`.
    tail: u64,
    /// `floor(t^128 / (m * t^shift)) - t^64`.
    reciprocal: u64,
    backend: Backend,
}

/// The carry-less product, four bits at a time.
pub(crate) fn portable_product(a: u64, b: u64) -> u128 {
    let mut multiples = [0u128; 16];
    for i in 1..16 {
        multiples[i] = multiples[i / 2] << 1 ^ if i % 2 == 1 { u128::from(a) } else { 0 };
    }
    let digits = (64 - b.leading_zeros()).div_ceil(4);
    (0..digits).fold(0, |product, i| product ^ multiples[(b >> (4 * i) & 15) as usize] << (4 * i))
}

/// Runs `wide` or `narrow` if the processor has their instructions, and `portable` otherwise.
macro_rules! by_backend {
    ($backend:expr, $wide:expr, $narrow:expr, $portable:expr) => {
        match $backend {
            // SAFETY: `backend()` found the instructions of this level.
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 => unsafe { $wide },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => unsafe { $narrow },
            _ => $portable,
        }
    };
}

impl Carryless {
    /// Modulo `t^degree + tail`.
    pub(super) fn new(degree: usize, tail: u64) -> Self {
        Self::portable(degree, tail).accelerated()
    }

    /// The same arithmetic with the processor's best instructions.
    #[inline]
    pub(crate) fn accelerated(self) -> Self {
        Self { backend: backend(), ..self }
    }

    pub(crate) const fn portable(degree: usize, tail: u64) -> Self {
        let shift = 64 - degree as u32;
        let tail = tail << shift;
        let (mut rest, mut reciprocal, mut steps) = (tail, 0, 0);
        while steps < 64 {
            steps += 1;
            reciprocal = reciprocal << 1 | rest >> 63;
            rest = rest << 1 ^ if rest >> 63 == 1 { tail } else { 0 };
        }
        Self { shift, tail, reciprocal, backend: Backend::Portable }
    }

    fn portable_reduce(&self, shifted: u128) -> u64 {
        let high = (shifted >> 64) as u64;
        let quotient = high ^ (portable_product(self.reciprocal, high) >> 64) as u64;
        (shifted ^ portable_product(self.tail, quotient)) as u64 >> self.shift
    }

    fn portable_mul(&self, a: u64, b: u64) -> u64 {
        self.portable_reduce(portable_product(a << self.shift, b))
    }

    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        by_backend!(self.backend, x86::mul(self, a, b), x86::mul(self, a, b), self.portable_mul(a, b))
    }

    /// The inverse of a unit, by Euclid's algorithm with one shift for each step.
    pub(crate) fn inverse(&self, a: u64) -> u64 {
        if a == 1 {
            return 1;
        }
        // The first step cancels the modulus's leading term, which may lie outside the word.
        let gap = 64 - self.shift - a.ilog2();
        let rest = (self.tail ^ a << self.shift << gap) >> self.shift;
        let (mut u, mut v, mut s, mut t) = (rest, a, 1u64 << gap, 1u64);
        while u > 1 {
            if u < v {
                (u, v, s, t) = (v, u, t, s);
            }
            let gap = v.leading_zeros() - u.leading_zeros();
            u ^= v << gap;
            s ^= t << gap;
        }
        s
    }

    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        by_backend!(self.backend, x86::wide_dot(self, a, b), x86::dot(self, a, b), {
            let sum = a.iter().zip(b).fold(0, |sum, (&x, &y)| sum ^ portable_product(x, y));
            self.portable_reduce(sum << self.shift)
        })
    }

    pub(crate) fn add_scaled(&self, sums: &mut [u64], factor: u64, terms: &[u64]) {
        by_backend!(
            self.backend,
            x86::wide_add_scaled(self, sums, factor, terms),
            x86::add_scaled(self, sums, factor, terms),
            sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum ^= self.portable_mul(factor, term))
        )
    }

    pub(super) fn scale(&self, values: &mut [u64], factor: u64) {
        #[cfg(target_arch = "x86_64")]
        if self.backend == Backend::Avx512 {
            // SAFETY: `backend()` found the instructions of this level.
            return unsafe { x86::wide_scale(self, values, factor) };
        }
        values.iter_mut().for_each(|x| *x = self.mul(*x, factor));
    }

    pub(crate) fn mul_pointwise(&self, values: &mut [u64], factors: &[u64]) {
        by_backend!(
            self.backend,
            x86::wide_mul_pointwise(self, values, factors),
            x86::mul_pointwise(self, values, factors),
            values.iter_mut().zip(factors).for_each(|(x, &y)| *x = self.portable_mul(*x, y))
        )
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::Carryless;

    #[inline]
    #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
    fn product(a: u64, b: u64) -> __m128i {
        _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64))
    }

    #[inline]
    #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
    fn reduce(m: &Carryless, shifted: __m128i) -> u64 {
        let constants = _mm_set_epi64x(m.tail as i64, m.reciprocal as i64);
        let quotient = _mm_xor_si128(shifted, _mm_clmulepi64_si128::<0x01>(shifted, constants));
        let rest = _mm_xor_si128(shifted, _mm_clmulepi64_si128::<0x11>(quotient, constants));
        _mm_cvtsi128_si64(rest) as u64 >> m.shift
    }

    /// Reduces a sum of products of operands that were not shifted.
    #[inline]
    #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
    fn reduce_sum(m: &Carryless, sum: __m128i) -> u64 {
        let (low, high) = (_mm_cvtsi128_si64(sum) as u64, _mm_extract_epi64::<1>(sum) as u64);
        let shifted = (u128::from(high) << 64 | u128::from(low)) << m.shift;
        reduce(m, _mm_set_epi64x((shifted >> 64) as i64, shifted as i64))
    }

    #[inline]
    #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
    pub(super) fn mul(m: &Carryless, a: u64, b: u64) -> u64 {
        reduce(m, product(a << m.shift, b))
    }

    #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
    pub(super) fn dot(m: &Carryless, a: &[u64], b: &[u64]) -> u64 {
        let mut sum = _mm_setzero_si128();
        for (&x, &y) in a.iter().zip(b) {
            sum = _mm_xor_si128(sum, product(x, y));
        }
        reduce_sum(m, sum)
    }

    #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
    pub(super) fn add_scaled(m: &Carryless, sums: &mut [u64], factor: u64, terms: &[u64]) {
        for (sum, &term) in sums.iter_mut().zip(terms) {
            *sum ^= mul(m, factor, term);
        }
    }

    #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
    pub(super) fn mul_pointwise(m: &Carryless, values: &mut [u64], factors: &[u64]) {
        for (value, &factor) in values.iter_mut().zip(factors) {
            *value = mul(m, *value, factor);
        }
    }

    /// A bit for each of the first eight words of `words`.
    #[inline]
    fn lanes(words: &[u64]) -> __mmask8 {
        ((1u32 << words.len().min(8)) - 1) as __mmask8
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn load(words: &[u64]) -> __m512i {
        // SAFETY: the mask covers only words of the slice.
        unsafe { _mm512_maskz_loadu_epi64(lanes(words), words.as_ptr().cast()) }
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn store(words: &mut [u64], values: __m512i) {
        // SAFETY: the mask covers only words of the slice.
        unsafe { _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), lanes(words), values) }
    }

    #[inline]
    #[target_feature(enable = "avx512f,vpclmulqdq")]
    fn wide_mul(m: &Carryless, a: __m512i, b: __m512i) -> __m512i {
        let shift = _mm512_set1_epi64(m.shift.into());
        let constants = _mm512_broadcast_i32x4(_mm_set_epi64x(m.tail as i64, m.reciprocal as i64));
        let reduce = |shifted| {
            let quotient = _mm512_xor_si512(shifted, _mm512_clmulepi64_epi128::<0x01>(shifted, constants));
            _mm512_xor_si512(shifted, _mm512_clmulepi64_epi128::<0x11>(quotient, constants))
        };
        let a = _mm512_sllv_epi64(a, shift);
        let even = reduce(_mm512_clmulepi64_epi128::<0x00>(a, b));
        let odd = reduce(_mm512_clmulepi64_epi128::<0x11>(a, b));
        _mm512_srlv_epi64(_mm512_unpacklo_epi64(even, odd), shift)
    }

    #[target_feature(enable = "avx512f,vpclmulqdq,bmi2")]
    pub(super) fn wide_dot(m: &Carryless, a: &[u64], b: &[u64]) -> u64 {
        let mut sum = _mm512_setzero_si512();
        for (x, y) in a.chunks(8).zip(b.chunks(8)) {
            let (x, y) = (load(x), load(y));
            let (even, odd) =
                (_mm512_clmulepi64_epi128::<0x00>(x, y), _mm512_clmulepi64_epi128::<0x11>(x, y));
            sum = _mm512_xor_si512(sum, _mm512_xor_si512(even, odd));
        }
        let half = _mm256_xor_si256(_mm512_castsi512_si256(sum), _mm512_extracti64x4_epi64::<1>(sum));
        reduce_sum(m, _mm_xor_si128(_mm256_castsi256_si128(half), _mm256_extracti128_si256::<1>(half)))
    }

    #[target_feature(enable = "avx512f,vpclmulqdq,bmi2")]
    pub(super) fn wide_add_scaled(m: &Carryless, sums: &mut [u64], factor: u64, terms: &[u64]) {
        let (m, factor) = (*m, _mm512_set1_epi64(factor as i64));
        for (sums, terms) in sums.chunks_mut(8).zip(terms.chunks(8)) {
            store(sums, _mm512_xor_si512(load(sums), wide_mul(&m, factor, load(terms))));
        }
    }

    #[target_feature(enable = "avx512f,vpclmulqdq,bmi2")]
    pub(super) fn wide_scale(m: &Carryless, values: &mut [u64], factor: u64) {
        let (m, factor) = (*m, _mm512_set1_epi64(factor as i64));
        for values in values.chunks_mut(8) {
            store(values, wide_mul(&m, factor, load(values)));
        }
    }

    #[target_feature(enable = "avx512f,vpclmulqdq,bmi2")]
    pub(super) fn wide_mul_pointwise(m: &Carryless, values: &mut [u64], factors: &[u64]) {
        let m = *m;
        for (values, factors) in values.chunks_mut(8).zip(factors.chunks(8)) {
            store(values, wide_mul(&m, load(values), load(factors)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::numbers::modular::available_backends;

    #[test]
    fn every_backend_agrees_with_the_portable_one() {
        let mut random = Random::new(1);
        for (degree, len) in [(2, 3), (17, 8), (33, 21), (63, 0), (64, 39)] {
            let mut word = || random.word() >> (64 - degree);
            let (tail, factor) = (word(), word());
            let [a, b] = [(); 2].map(|()| (0..len).map(|_| word()).collect::<Vec<_>>());
            let results = |backend| {
                let m = Carryless { backend, ..Carryless::new(degree, tail) };
                let [mut sums, mut scaled, mut products] = [a.clone(), a.clone(), a.clone()];
                m.add_scaled(&mut sums, factor, &b);
                m.scale(&mut scaled, factor);
                m.mul_pointwise(&mut products, &b);
                (m.mul(factor, tail), m.dot(&a, &b), sums, scaled, products)
            };
            available_backends().for_each(|backend| assert_eq!(results(backend), results(Backend::Portable)));
        }
    }
}
