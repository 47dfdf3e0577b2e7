//! Lanes of residues modulo `n < 2^63` as words, multiplied by fixed factors with Shoup's method.

use super::Modulus;
use super::simd::Simd;

/// `a - n` if that is not negative, else `a`.
#[inline(always)]
pub(super) fn subtract_once<S: Simd>(s: S, a: S::Vector, n: S::Vector) -> S::Vector {
    s.lift(s.sub(a, n), n)
}

/// A residue and its quotient by the modulus.
#[derive(Clone, Copy)]
pub(super) struct Factor<S: Simd> {
    simd: S,
    value: S::Vector,
    companion: S::Vector,
    n: S::Vector,
}

impl<S: Simd> Factor<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, m: &Modulus, value: u64) -> Self {
        Self { simd, value: simd.splat(value), companion: simd.splat(m.shoup(value)), n: simd.splat(m.get()) }
    }

    /// The residues of the products with any words.
    #[inline(always)]
    pub(super) fn mul(self, a: S::Vector) -> S::Vector {
        let Self { simd: s, value, companion, n } = self;
        subtract_once(s, s.sub(s.mul_low(a, value), s.mul_low(s.mul_high(a, companion), n)), n)
    }

    /// [`mul`](Self::mul), plus the residues `sum`.
    #[inline(always)]
    pub(super) fn mul_add(self, a: S::Vector, sum: S::Vector) -> S::Vector {
        subtract_once(self.simd, self.simd.add(self.mul(a), sum), self.n)
    }
}
