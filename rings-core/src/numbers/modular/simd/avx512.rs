//! Lanes in one AVX-512 register.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Block, LANES, Simd};
use crate::numbers::modular::Backend;

proof_of_backend!(Avx512, "avx512f,avx512dq,avx512bw,avx512vl,avx512ifma,vpclmulqdq,bmi1,bmi2");

/// Methods that touch registers only.
macro_rules! methods {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` proves that the instructions exist.
            unsafe { $body }
        }
    )*};
}

/// Calls a float instruction on integer registers.
macro_rules! float {
    ($instruction:ident($($argument:expr),*)) => {
        _mm512_castpd_si512($instruction($(_mm512_castsi512_pd($argument)),*))
    };
}

type V = __m512i;

#[inline(always)]
fn mask(words: &[u64]) -> u8 {
    ((1u32 << words.len().min(LANES)) - 1) as u8
}

impl Simd for Avx512 {
    const LEVEL: Backend = Backend::Avx512;
    type Vector = V;

    methods! {
        fn splat(word: u64) -> V { _mm512_set1_epi64(word as i64) }
        fn add(a: V, b: V) -> V { _mm512_add_epi64(a, b) }
        fn sub(a: V, b: V) -> V { _mm512_sub_epi64(a, b) }
        fn and(a: V, b: V) -> V { _mm512_and_si512(a, b) }
        fn xor(a: V, b: V) -> V { _mm512_xor_si512(a, b) }
        fn shl(a: V, bits: u32) -> V { _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into())) }
        fn shr(a: V, bits: u32) -> V { _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into())) }
        fn lift(a: V, n: V) -> V { _mm512_mask_add_epi64(a, _mm512_movepi64_mask(a), a, n) }
        fn mul_halves(a: V, b: V) -> V { _mm512_mul_epu32(a, b) }
        fn mul_low(a: V, b: V) -> V { _mm512_mullo_epi64(a, b) }
        fn fadd(a: V, b: V) -> V { float!(_mm512_add_pd(a, b)) }
        fn fsub(a: V, b: V) -> V { float!(_mm512_sub_pd(a, b)) }
        fn fmul(a: V, b: V) -> V { float!(_mm512_mul_pd(a, b)) }
        fn fmul_add(a: V, b: V, c: V) -> V { float!(_mm512_fmadd_pd(a, b, c)) }
        fn to_float(words: V) -> V { _mm512_castpd_si512(_mm512_cvtepi64_pd(words)) }
        fn to_signed(floats: V) -> V { _mm512_cvttpd_epi64(_mm512_castsi512_pd(floats)) }

        fn fremainder(a: V, b: V, q: V, n: V) -> V {
            let rounded = float!(_mm512_mul_pd(a, b));
            float!(_mm512_add_pd(
                float!(_mm512_fnmadd_pd(q, n, rounded)),
                float!(_mm512_fmsub_pd(a, b, rounded))
            ))
        }

        fn mul_add_52(sum: [V; 2], a: V, b: V) -> [V; 2] {
            [_mm512_madd52lo_epu64(sum[0], a, b), _mm512_madd52hi_epu64(sum[1], a, b)]
        }

        fn mul_carryless(word: u64, b: V) -> [V; 2] {
            let a = _mm512_set1_epi64(word as i64);
            [_mm512_clmulepi64_epi128::<0x00>(a, b), _mm512_clmulepi64_epi128::<0x10>(a, b)]
        }

        fn transpose(rows: [V; LANES]) -> [V; LANES] {
            let mut columns = rows;
            for parity in 0..2 {
                let mut pairs = [rows[0]; 4];
                for k in 0..4 {
                    let (a, b) = (rows[2 * k], rows[2 * k + 1]);
                    pairs[k] = if parity == 0 { _mm512_unpacklo_epi64(a, b) } else { _mm512_unpackhi_epi64(a, b) };
                }
                let [a, b, c, d] = pairs;
                let (ab, cd) = (_mm512_shuffle_i64x2::<0x88>(a, b), _mm512_shuffle_i64x2::<0x88>(c, d));
                columns[parity] = _mm512_shuffle_i64x2::<0x88>(ab, cd);
                columns[parity + 4] = _mm512_shuffle_i64x2::<0xdd>(ab, cd);
                let (ab, cd) = (_mm512_shuffle_i64x2::<0xdd>(a, b), _mm512_shuffle_i64x2::<0xdd>(c, d));
                columns[parity + 2] = _mm512_shuffle_i64x2::<0x88>(ab, cd);
                columns[parity + 6] = _mm512_shuffle_i64x2::<0xdd>(ab, cd);
            }
            columns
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
    fn load_partial(self, words: &[u64]) -> V {
        // SAFETY: the instruction exists, and the mask keeps it inside the slice.
        unsafe { _mm512_maskz_loadu_epi64(mask(words), words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_partial(self, words: &mut [u64], v: V) {
        let mask = mask(words);
        // SAFETY: the instruction exists, and the mask keeps it inside the slice.
        unsafe { _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), mask, v) }
    }
}
