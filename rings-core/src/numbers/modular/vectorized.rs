//! Compiles a plain loop for each back end.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
use super::{Backend, backend};

/// Runs `work`, an `#[inline(always)]` closure, compiled for the best instructions that the processor has.
///
/// The slices are arguments, and not captured, so that the compiler knows that they do not overlap.
#[inline]
pub(crate) fn vectorized<A, B, T>(a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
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
