//! What static rings need `unsafe` for: carry-less products, and viewing elements as the words that they are.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
use crate::numbers::modular::{Backend, backend};

/// An element of a static finite ring, in whichever form multiplies fastest. Only its ring can read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Packed<W>(pub(super) W);

#[inline(always)]
pub(super) fn words<W>(elements: &[Packed<W>]) -> &[W] {
    // SAFETY: `Packed<W>` is a transparent wrapper of `W`.
    unsafe { std::slice::from_raw_parts(elements.as_ptr().cast(), elements.len()) }
}

#[inline(always)]
pub(super) fn words_mut<W>(elements: &mut [Packed<W>]) -> &mut [W] {
    // SAFETY: `Packed<W>` is a transparent wrapper of `W`, and the borrow stays unique.
    unsafe { std::slice::from_raw_parts_mut(elements.as_mut_ptr().cast(), elements.len()) }
}

/// Multiplies words without carries. Only [`carryless`] makes one.
#[derive(Clone, Copy)]
pub(super) struct WordProduct {
    #[cfg(target_arch = "x86_64")]
    has_instruction: bool,
}

impl WordProduct {
    #[inline(always)]
    pub(super) fn of(self, a: u64, b: u64) -> u128 {
        #[cfg(target_arch = "x86_64")]
        if self.has_instruction {
            use std::arch::x86_64::{__m128i, _mm_clmulepi64_si128, _mm_cvtsi64_si128};
            // SAFETY: `carryless` has found the instruction, and any 128 bits are a `u128`.
            return unsafe {
                let product =
                    _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
                std::mem::transmute::<__m128i, u128>(product)
            };
        }
        crate::polynomials::extension::portable_product(a, b)
    }
}

/// Runs `work`, an `#[inline(always)]` closure, with the processor's carry-less multiplication if it has one.
#[inline]
pub(super) fn carryless<A, T>(a: A, b: A, work: impl FnOnce(WordProduct, A, A) -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if backend() >= Backend::Avx2 {
        #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
        fn accelerated<A, T>(a: A, b: A, work: impl FnOnce(WordProduct, A, A) -> T) -> T {
            work(WordProduct { has_instruction: true }, a, b)
        }
        // SAFETY: `backend` has found these features.
        return unsafe { accelerated(a, b, work) };
    }
    let portable = WordProduct {
        #[cfg(target_arch = "x86_64")]
        has_instruction: false,
    };
    work(portable, a, b)
}
