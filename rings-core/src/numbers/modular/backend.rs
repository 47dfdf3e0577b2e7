//! The vector instructions that kernels may use, chosen once at run time.

use std::sync::LazyLock;

/// A level of instructions. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Backend {
    Portable,
    /// `avx2`, `fma`, `bmi1`, `bmi2` and `pclmulqdq`.
    Avx2,
    /// `avx512f`, `avx512dq`, `avx512bw`, `avx512vl`, `avx512ifma` and `vpclmulqdq`.
    Avx512,
}

/// The best level that the processor has, capped by `RINGS_BACKEND` (`portable`, `avx2` or `avx512`).
#[inline]
pub(crate) fn backend() -> Backend {
    static CHOSEN: LazyLock<Backend> = LazyLock::new(|| {
        let cap = match std::env::var("RINGS_BACKEND").as_deref() {
            Ok("portable") => Backend::Portable,
            Ok("avx2") => Backend::Avx2,
            _ => Backend::Avx512,
        };
        detect().min(cap)
    });
    *CHOSEN
}

/// Every level that may run here, for tests that compare kernels with their portable twins.
#[cfg(test)]
pub(crate) fn available_backends() -> impl Iterator<Item = Backend> {
    [Backend::Portable, Backend::Avx2, Backend::Avx512].into_iter().filter(|&level| level <= backend())
}

fn detect() -> Backend {
    #[cfg(target_arch = "x86_64")]
    {
        macro_rules! has {
            ($($feature:tt)*) => { $(is_x86_feature_detected!($feature))&&* };
        }
        if has!("avx2" "fma" "bmi1" "bmi2" "pclmulqdq") {
            let wide = has!("avx512f" "avx512dq" "avx512bw" "avx512vl" "avx512ifma" "vpclmulqdq");
            return if wide { Backend::Avx512 } else { Backend::Avx2 };
        }
    }
    Backend::Portable
}
