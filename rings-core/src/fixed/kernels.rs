//! What static rings need `unsafe` for: running a loop with the processor's best instructions, and viewing
//! elements as the words that they are.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
use crate::modular::{Backend, backend};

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

/// Runs `work`, which must be inlined, compiled for the best instructions that the processor has.
///
/// The slices are arguments, and not captured, so that the compiler knows that they do not overlap.
#[inline]
pub(super) fn vectorized<A, B, T>(a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,bmi1,bmi2,pclmulqdq")]
        fn avx2<A, B, T>(a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
            work(a, b)
        }

        #[target_feature(enable = "avx2,bmi1,bmi2,pclmulqdq,avx512f,avx512dq,avx512bw,avx512vl")]
        fn avx512<A, B, T>(a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
            work(a, b)
        }

        match backend() {
            // SAFETY: `backend` has found these features.
            Backend::Avx512 => return unsafe { avx512(a, b, work) },
            // SAFETY: `backend` has found these features.
            Backend::Avx2 => return unsafe { avx2(a, b, work) },
            Backend::Portable => {}
        }
    }
    work(a, b)
}
