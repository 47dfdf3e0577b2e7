//! Residues modulo `n < 2^50` as lanes of signed integral floats, reduced lazily.
//!
//! A fused multiply-add recovers the rounding error of a product, so remainders are exact (van der Hoeven,
//! Lecerf and Quintin, "Modular SIMD arithmetic in Mathemagix", 2016).

use super::simd::{ROUNDER, Simd};

/// Moduli below this are handled in floats.
pub(super) const FLOAT_LIMIT: u64 = 1 << 50;

#[derive(Clone, Copy)]
pub(super) struct Floats<S: Simd> {
    pub(super) simd: S,
    word: S::Vector,
    n: S::Vector,
    reciprocal: S::Vector,
}

impl<S: Simd> Floats<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, n: u64) -> Self {
        let float = n as i64 as f64;
        Self { simd, word: simd.splat(n), n: simd.fsplat(float), reciprocal: simd.fsplat(1.0 / float) }
    }

    #[inline(always)]
    fn quotient(self, a: S::Vector) -> S::Vector {
        let rounder = self.simd.fsplat(ROUNDER);
        self.simd.fsub(self.simd.fmul_add(a, self.reciprocal, rounder), rounder)
    }

    /// The residue of size about `n / 2` at most, for `|a| < 1.5 * 2^52` and `|a / n| < 2^51`.
    #[inline(always)]
    pub(super) fn reduce(self, a: S::Vector) -> S::Vector {
        self.simd.fmul_add(self.quotient(a), self.simd.fsub(self.simd.fsplat(0.0), self.n), a)
    }

    /// A residue of `a * b` of size at most `n / 2 + 3 |a b| / 2^53`, for `|a b / n| < 2^51`.
    #[inline(always)]
    pub(super) fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.fremainder(a, b, self.quotient(self.simd.fmul(a, b)), self.n)
    }

    /// The words in `0..n` for residues of size below `n`.
    #[inline(always)]
    pub(super) fn to_words(self, a: S::Vector) -> S::Vector {
        self.simd.lift(self.simd.to_signed(a), self.word)
    }
}
