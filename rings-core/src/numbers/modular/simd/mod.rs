//! Eight 64-bit lanes on every processor, so that each kernel is written once.
//!
//! A kernel is an `#[inline(always)]` function of a [`Simd`] token, called through [`dispatch!`]. It must not
//! use vectors inside closures, which would be compiled without the vector instructions.

/// Declares a type that exists only if the processor has the back end of the same name, with these features.
#[cfg(target_arch = "x86_64")]
macro_rules! proof_of_backend {
    ($Name:ident, $features:literal) => {
        #[derive(Clone, Copy)]
        pub(in crate::numbers::modular) struct $Name(());

        impl $Name {
            #[inline]
            pub(in crate::numbers::modular) fn detect() -> Option<Self> {
                (super::level() >= crate::numbers::modular::Backend::$Name).then_some(Self(()))
            }

            #[inline]
            pub(in crate::numbers::modular) fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
                #[target_feature(enable = $features)]
                fn run<T>(kernel: impl FnOnce() -> T) -> T {
                    kernel()
                }
                // SAFETY: `self` proves that the instructions exist.
                unsafe { run(kernel) }
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

pub(super) use portable::Portable;
#[cfg(target_arch = "x86_64")]
pub(super) use {avx2::Avx2, avx512::Avx512};

use super::Backend;

pub(super) const LANES: usize = 8;

/// One vector in memory. Floats are stored as their bits.
pub(super) type Block = [u64; LANES];

/// Adding this to a float below `2^51` rounds it to an integer, which then stands in the low bits.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

const TWO_52: f64 = (1u64 << 52) as f64;

/// Proof that some instructions exist, and the operations on lanes. Those named `f...` read lanes as floats.
pub(super) trait Simd: Copy {
    const LEVEL: Backend;
    type Vector: Copy;

    fn splat(self, word: u64) -> Self::Vector;
    fn load(self, block: &Block) -> Self::Vector;
    fn store(self, block: &mut Block, v: Self::Vector);
    fn transpose(self, rows: [Self::Vector; LANES]) -> [Self::Vector; LANES];

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a << bits`; zero for 64 bits.
    fn shl(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// `a >> bits`; zero for 64 bits.
    fn shr(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// `a + n` where `a` is negative as a signed word, else `a`.
    fn lift(self, a: Self::Vector, n: Self::Vector) -> Self::Vector;
    /// The products of the low halves.
    fn mul_halves(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The carry-less products of `word` with the even and with the odd lanes, each filling a pair of lanes.
    fn mul_carryless(self, word: u64, b: Self::Vector) -> [Self::Vector; 2];

    fn fadd(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn fsub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn fmul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a * b + c`. The portable level may round twice.
    fn fmul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// `a * b - q * n` exactly, for integers that make it smaller than `2^52`.
    fn fremainder(self, a: Self::Vector, b: Self::Vector, q: Self::Vector, n: Self::Vector) -> Self::Vector;

    /// Up to eight words, padded with zeros.
    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> Self::Vector {
        let mut block = [0; LANES];
        for (lane, slot) in block.iter_mut().enumerate() {
            *slot = words.get(lane).copied().unwrap_or(0);
        }
        self.load(&block)
    }

    /// Fills up to eight words.
    #[inline(always)]
    fn store_partial(self, words: &mut [u64], v: Self::Vector) {
        for (lane, word) in self.lanes(v).into_iter().enumerate() {
            if let Some(slot) = words.get_mut(lane) {
                *slot = word;
            }
        }
    }

    /// [`load_partial`](Self::load_partial), for slices that mostly have eight words or more.
    #[inline(always)]
    fn load_first(self, words: &[u64]) -> Self::Vector {
        if let Some(block) = words.first_chunk() { self.load(block) } else { self.load_partial(words) }
    }

    #[inline(always)]
    fn store_first(self, words: &mut [u64], v: Self::Vector) {
        if let Some(block) = words.first_chunk_mut() {
            self.store(block, v)
        } else {
            self.store_partial(words, v)
        }
    }

    /// The eight words from `start` on.
    #[inline(always)]
    fn load_at(self, words: &[u64], start: usize) -> Self::Vector {
        self.load(&words[start..start + LANES].as_chunks().0[0])
    }

    #[inline(always)]
    fn store_at(self, words: &mut [u64], start: usize, v: Self::Vector) {
        self.store(&mut words[start..start + LANES].as_chunks_mut().0[0], v);
    }

    #[inline(always)]
    fn lanes(self, v: Self::Vector) -> Block {
        let mut block = [0; LANES];
        self.store(&mut block, v);
        block
    }

    #[inline(always)]
    fn fsplat(self, value: f64) -> Self::Vector {
        self.splat(value.to_bits())
    }

    /// Words below `2^52` as floats.
    #[inline(always)]
    fn to_float(self, words: Self::Vector) -> Self::Vector {
        self.fsub(self.xor(words, self.fsplat(TWO_52)), self.fsplat(TWO_52))
    }

    /// Integral floats of size below `2^51` as signed words.
    #[inline(always)]
    fn to_signed(self, floats: Self::Vector) -> Self::Vector {
        self.sub(self.fadd(floats, self.fsplat(ROUNDER)), self.fsplat(ROUNDER))
    }

    /// The low words of the products.
    #[inline(always)]
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let cross = self.add(self.mul_halves(a, self.shr(b, 32)), self.mul_halves(self.shr(a, 32), b));
        self.add(self.mul_halves(a, b), self.shl(cross, 32))
    }

    /// The high words of the products.
    #[inline(always)]
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let (a_high, b_high) = (self.shr(a, 32), self.shr(b, 32));
        let first = self.add(self.mul_halves(a_high, b), self.shr(self.mul_halves(a, b), 32));
        let second = self.add(self.mul_halves(a, b_high), self.and(first, self.splat(u32::MAX.into())));
        self.add(self.mul_halves(a_high, b_high), self.add(self.shr(first, 32), self.shr(second, 32)))
    }

    /// Adds the products of words below `2^50` to `low + high * 2^52`. `low` changes by less than `2^52`,
    /// either way. AVX-512 takes the low 52 bits of any words. The portable level lacks this.
    #[inline(always)]
    fn mul_add_52(
        self,
        [low, high]: [Self::Vector; 2],
        a: Self::Vector,
        b: Self::Vector,
    ) -> [Self::Vector; 2] {
        let (a, b, anchor) = (self.to_float(a), self.to_float(b), self.fsplat(TWO_52 * TWO_52));
        let rounded = self.fmul_add(a, b, anchor);
        let rest = self.fmul_add(a, b, self.fsub(anchor, rounded));
        [self.add(low, self.to_signed(rest)), self.add(high, self.sub(rounded, anchor))]
    }
}

/// The level for kernels: that of the processor, unless a test lowers it.
#[inline]
pub(super) fn level() -> Backend {
    #[cfg(test)]
    if let Some(level) = FORCED.get() {
        return level;
    }
    super::backend()
}

#[cfg(test)]
thread_local! {
    static FORCED: std::cell::Cell<Option<Backend>> = const { std::cell::Cell::new(None) };
}

/// Runs `test` at each level that the processor has.
#[cfg(test)]
pub(crate) fn at_every_level(mut test: impl FnMut()) {
    for level in super::available_backends() {
        FORCED.set(Some(level));
        test();
    }
    FORCED.set(None);
}

/// `dispatch!(kernel(a, b))` calls `kernel(token, a, b)` with the best instructions.
/// `dispatch!(kernel(a, b), else twin)` evaluates `twin` where there are no vector instructions.
macro_rules! dispatch {
    ($kernel:ident($($argument:expr),*)) => {
        $crate::numbers::modular::simd::dispatch!($kernel($($argument),*), else {
            let simd = $crate::numbers::modular::simd::Portable;
            simd.enter(#[inline(always)] || $kernel(simd, $($argument),*))
        })
    };
    ($kernel:ident($($argument:expr),*), else $twin:expr) => {
        'chosen: {
            #[cfg(target_arch = "x86_64")]
            if let Some(simd) = $crate::numbers::modular::simd::Avx512::detect() {
                break 'chosen simd.enter(#[inline(always)] || $kernel(simd, $($argument),*));
            } else if let Some(simd) = $crate::numbers::modular::simd::Avx2::detect() {
                break 'chosen simd.enter(#[inline(always)] || $kernel(simd, $($argument),*));
            }
            // Keeps the kernel type-checked on every processor.
            if false {
                break 'chosen $kernel($crate::numbers::modular::simd::Portable, $($argument),*);
            }
            $twin
        }
    };
}
pub(super) use dispatch;
