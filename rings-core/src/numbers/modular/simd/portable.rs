//! Lanes as a plain array, for the compiler to vectorise as it can.

use super::{Block, LANES, Simd};
use crate::numbers::modular::Backend;

/// Whether `mul_add` is an instruction rather than a slow library call.
const FUSED: bool = cfg!(any(target_arch = "aarch64", target_feature = "fma"));

#[derive(Clone, Copy)]
pub(in crate::numbers::modular) struct Portable;

impl Portable {
    #[inline(never)]
    pub(in crate::numbers::modular) fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }
}

macro_rules! lanewise {
    ($lane:ident => $value:expr) => {{
        let mut result = [0; LANES];
        for $lane in 0..LANES {
            result[$lane] = $value;
        }
        result
    }};
}

macro_rules! binary {
    ($($name:ident($a:ident, $b:ident) $value:expr;)*) => {$(
        #[inline]
        fn $name(self, a: Block, b: Block) -> Block {
            lanewise!(k => {
                let ($a, $b) = (a[k], b[k]);
                $value
            })
        }
    )*};
}

#[inline(always)]
fn float(bits: u64) -> f64 {
    f64::from_bits(bits)
}

impl Simd for Portable {
    const LEVEL: Backend = Backend::Portable;
    type Vector = Block;

    binary! {
        add(a, b) a.wrapping_add(b);
        sub(a, b) a.wrapping_sub(b);
        and(a, b) a & b;
        xor(a, b) a ^ b;
        lift(a, n) a.wrapping_add(n & (a as i64 >> 63) as u64);
        mul_halves(a, b) u64::from(a as u32) * u64::from(b as u32);
        fadd(a, b) (float(a) + float(b)).to_bits();
        fsub(a, b) (float(a) - float(b)).to_bits();
        fmul(a, b) (float(a) * float(b)).to_bits();
    }

    #[inline]
    fn splat(self, word: u64) -> Block {
        [word; LANES]
    }

    #[inline]
    fn load(self, block: &Block) -> Block {
        *block
    }

    #[inline]
    fn store(self, block: &mut Block, v: Block) {
        *block = v;
    }

    fn transpose(self, rows: [Block; LANES]) -> [Block; LANES] {
        std::array::from_fn(|column| lanewise!(k => rows[k][column]))
    }

    #[inline]
    fn shl(self, a: Block, bits: u32) -> Block {
        lanewise!(k => a[k].unbounded_shl(bits))
    }

    #[inline]
    fn shr(self, a: Block, bits: u32) -> Block {
        lanewise!(k => a[k].unbounded_shr(bits))
    }

    fn mul_carryless(self, word: u64, b: Block) -> [Block; 2] {
        let mut multiples = [0u128; 16];
        for k in 1..16 {
            multiples[k] = multiples[k / 2] << 1 ^ if k % 2 == 1 { word.into() } else { 0 };
        }
        let products =
            b.map(|b| (0..16).rev().fold(0, |sum, k| sum << 4 ^ multiples[(b >> (4 * k)) as usize % 16]));
        [0, 1].map(|parity| lanewise!(k => (products[(k & !1) + parity] >> (64 * (k % 2))) as u64))
    }

    #[inline]
    fn fmul_add(self, a: Block, b: Block, c: Block) -> Block {
        if FUSED {
            return lanewise!(k => float(a[k]).mul_add(float(b[k]), float(c[k])).to_bits());
        }
        self.fadd(self.fmul(a, b), c)
    }

    #[inline(never)]
    fn fremainder(self, a: Block, b: Block, q: Block, n: Block) -> Block {
        lanewise!(k => {
            let (a, b, q, n) = (float(a[k]), float(b[k]), float(q[k]), float(n[k]));
            let exact = if FUSED {
                (-q).mul_add(n, a * b) + a.mul_add(b, -(a * b))
            } else {
                (a as i64).wrapping_mul(b as i64).wrapping_sub((q as i64).wrapping_mul(n as i64)) as f64
            };
            exact.to_bits()
        })
    }
}
