//! Lanes in a pair of AVX2 registers.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Block, LANES, Simd};
use crate::numbers::modular::Backend;

proof_of_backend!(Avx2, "avx2,fma,bmi1,bmi2,pclmulqdq");

/// Methods that apply one expression to both registers.
macro_rules! methods {
    ($(fn $name:ident($($vector:ident),* $(; $scalar:ident: $type:ty)?) $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($vector: V,)* $($scalar: $type)?) -> V {
            // SAFETY: `self` proves that the instructions exist.
            unsafe { [{ $(let $vector = $vector[0];)* $body }, { $(let $vector = $vector[1];)* $body }] }
        }
    )*};
}

/// Calls a float instruction on integer registers.
macro_rules! float {
    ($instruction:ident($($argument:expr),*)) => {
        _mm256_castpd_si256($instruction($(_mm256_castsi256_pd($argument)),*))
    };
}

type V = [__m256i; 2];

impl Simd for Avx2 {
    const LEVEL: Backend = Backend::Avx2;
    type Vector = V;

    methods! {
        fn splat(; word: u64) { _mm256_set1_epi64x(word as i64) }
        fn add(a, b) { _mm256_add_epi64(a, b) }
        fn sub(a, b) { _mm256_sub_epi64(a, b) }
        fn and(a, b) { _mm256_and_si256(a, b) }
        fn xor(a, b) { _mm256_xor_si256(a, b) }
        fn shl(a; bits: u32) { _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into())) }
        fn shr(a; bits: u32) { _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into())) }
        fn lift(a, n) { float!(_mm256_blendv_pd(a, _mm256_add_epi64(a, n), a)) }
        fn mul_halves(a, b) { _mm256_mul_epu32(a, b) }
        fn fadd(a, b) { float!(_mm256_add_pd(a, b)) }
        fn fsub(a, b) { float!(_mm256_sub_pd(a, b)) }
        fn fmul(a, b) { float!(_mm256_mul_pd(a, b)) }
        fn fmul_add(a, b, c) { float!(_mm256_fmadd_pd(a, b, c)) }

        fn fremainder(a, b, q, n) {
            let rounded = float!(_mm256_mul_pd(a, b));
            float!(_mm256_add_pd(
                float!(_mm256_fnmadd_pd(q, n, rounded)),
                float!(_mm256_fmsub_pd(a, b, rounded))
            ))
        }
    }

    #[inline(always)]
    fn load(self, block: &Block) -> V {
        // SAFETY: both are 64 bytes in which every pattern is valid.
        unsafe { std::mem::transmute(*block) }
    }

    #[inline(always)]
    fn store(self, block: &mut Block, v: V) {
        // SAFETY: both are 64 bytes in which every pattern is valid.
        *block = unsafe { std::mem::transmute::<V, Block>(v) };
    }

    #[inline(always)]
    fn mul_carryless(self, word: u64, b: V) -> [V; 2] {
        // SAFETY: `self` proves that the instructions exist, and the transmutations only regroup 64 bytes.
        unsafe {
            let (a, pairs) = (_mm_set1_epi64x(word as i64), std::mem::transmute::<V, [__m128i; 4]>(b));
            let mut products = [pairs; 2];
            for k in 0..4 {
                products[0][k] = _mm_clmulepi64_si128::<0x00>(a, pairs[k]);
                products[1][k] = _mm_clmulepi64_si128::<0x10>(a, pairs[k]);
            }
            std::mem::transmute(products)
        }
    }

    #[inline(always)]
    fn transpose(self, rows: [V; LANES]) -> [V; LANES] {
        let mut columns = rows;
        for (from, to) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (a, b) = (rows[4 * to][from], rows[4 * to + 1][from]);
            let (c, d) = (rows[4 * to + 2][from], rows[4 * to + 3][from]);
            // SAFETY: `self` proves that the instructions exist.
            unsafe {
                let (ab, cd) = (_mm256_unpacklo_epi64(a, b), _mm256_unpacklo_epi64(c, d));
                columns[4 * from][to] = _mm256_permute2x128_si256::<0x20>(ab, cd);
                columns[4 * from + 2][to] = _mm256_permute2x128_si256::<0x31>(ab, cd);
                let (ab, cd) = (_mm256_unpackhi_epi64(a, b), _mm256_unpackhi_epi64(c, d));
                columns[4 * from + 1][to] = _mm256_permute2x128_si256::<0x20>(ab, cd);
                columns[4 * from + 3][to] = _mm256_permute2x128_si256::<0x31>(ab, cd);
            }
        }
        columns
    }
}
