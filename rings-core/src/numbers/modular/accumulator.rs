//! Lanes that add up products of residues, and are reduced once at the end.
//!
//! Sums below `2^52` take one word a lane. Others take two words in radix `2^52` for moduli below `2^50`, and
//! on AVX-512 three for moduli below `2^63`.

use super::float::{FLOAT_LIMIT, Floats};
use super::shoup::{Factor, subtract_once};
use super::simd::{Simd, level};
use super::{Backend, Modulus};

/// The most products that a lane may add up.
pub(crate) const MAX_TERMS: usize = 1000;

impl Modulus {
    /// Whether sums of products are vectorised.
    #[inline]
    pub(crate) fn has_vector_sums(&self) -> bool {
        match level() {
            Backend::Portable => false,
            Backend::Avx2 => self.get() < FLOAT_LIMIT,
            Backend::Avx512 => self.get() >> 63 == 0,
        }
    }

    /// The words in a lane for sums of so many products.
    #[inline]
    pub(super) fn sum_width(&self, terms: usize) -> usize {
        let n = self.get();
        if n >> 26 == 0 && u128::from(n * n) * (terms as u128) < 1 << 52 {
            1
        } else {
            2 + usize::from(n >= FLOAT_LIMIT)
        }
    }
}

/// Calls `kernel::<S, WIDTH>` for a width known at run time.
macro_rules! with_width {
    ($width:expr, $kernel:ident::<$S:ident>($($argument:expr),*)) => {
        match $width {
            1 => $kernel::<$S, 1>($($argument),*),
            3 if const { matches!($S::LEVEL, $crate::numbers::modular::Backend::Avx512) } => $kernel::<$S, 3>($($argument),*),
            _ => $kernel::<$S, 2>($($argument),*),
        }
    };
}
pub(super) use with_width;

#[derive(Clone, Copy)]
pub(super) struct Sum<S: Simd, const WIDTH: usize> {
    simd: S,
    words: [S::Vector; 3],
}

impl<S: Simd, const WIDTH: usize> Sum<S, WIDTH> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        let mut words = [simd.splat(0); 3];
        if WIDTH == 2 {
            // Zero, written so that the low word stays positive, even in the sum of two of these.
            (words[0], words[1]) = (simd.splat(1 << 62), simd.splat((1u64 << 10).wrapping_neg()));
        }
        Self { simd, words }
    }

    #[inline(always)]
    pub(super) fn add_product(&mut self, a: S::Vector, b: S::Vector) {
        let (s, [low, middle, high]) = (self.simd, &mut self.words);
        if WIDTH == 1 {
            *low = s.add(*low, s.mul_halves(a, b));
            return;
        }
        [*low, *middle] = s.mul_add_52([*low, *middle], a, b);
        if WIDTH == 3 {
            let (a_top, b_top) = (s.shr(a, 52), s.shr(b, 52));
            [*middle, *high] = s.mul_add_52(s.mul_add_52([*middle, *high], a, b_top), a_top, b);
            *high = s.add(*high, s.mul_halves(a_top, b_top));
        }
    }

    #[inline(always)]
    pub(super) fn plus(mut self, other: Self) -> Self {
        for k in 0..WIDTH {
            self.words[k] = self.simd.add(self.words[k], other.words[k]);
        }
        self
    }

    /// The same words, with all but the last below `2^52`.
    #[inline(always)]
    fn carried(self) -> [S::Vector; 3] {
        let (s, mut words) = (self.simd, self.words);
        for k in 1..WIDTH {
            words[k] = s.add(words[k], s.shr(words[k - 1], 52));
            words[k - 1] = s.and(words[k - 1], s.splat((1 << 52) - 1));
        }
        words
    }

    /// The residue of the sum of all lanes.
    #[inline(always)]
    pub(super) fn total(self, m: &Modulus) -> u64 {
        let (words, mut totals) = (self.carried(), [0u64; 3]);
        for k in 0..WIDTH {
            totals[k] = self.simd.lanes(words[k]).iter().sum();
        }
        if WIDTH == 1 {
            return m.reduce(totals[0]);
        }
        let low = u128::from(totals[0]) + (u128::from(totals[1]) << 52);
        let high = (low >> 64) + (u128::from(totals[2]) << 40);
        m.reduce_pair(
            if WIDTH == 2 { high as u64 } else { m.reduce_pair((high >> 64) as u64, high as u64) },
            low as u64,
        )
    }
}

/// The constants that turn sums into residues.
#[derive(Clone, Copy)]
pub(super) struct Reducer<S: Simd, const WIDTH: usize> {
    pub(super) simd: S,
    n: S::Vector,
    floats: Floats<S>,
    /// For two words, `2^52` and `2^84`.
    float_places: [S::Vector; 2],
    /// For three words, the value of each.
    places: Option<[Factor<S>; 3]>,
}

impl<S: Simd, const WIDTH: usize> Reducer<S, WIDTH> {
    #[inline(always)]
    pub(super) fn new(s: S, m: &Modulus) -> Self {
        let floats = Floats::new(s, m.get());
        let two_52 = floats.reduce(s.fsplat((1u64 << 52) as f64));
        let float_places = [two_52, floats.mul(two_52, s.fsplat((1u64 << 32) as f64))];
        let mut places = None;
        if WIDTH == 3 {
            let (middle, high) = (m.reduce(1 << 52), m.reduce_pair(1 << 40, 0));
            places = Some([Factor::new(s, m, 1), Factor::new(s, m, middle), Factor::new(s, m, high)]);
        }
        Self { simd: s, n: s.splat(m.get()), floats, float_places, places }
    }

    #[inline(always)]
    pub(super) fn residues(&self, sum: Sum<S, WIDTH>) -> S::Vector {
        let (s, f, [low, middle, high]) = (self.simd, self.floats, sum.words);
        if WIDTH == 3
            && let Some([one, first, second]) = self.places
        {
            return second.mul_add(high, first.mul_add(middle, one.mul(low)));
        }
        let [low, high, _] = sum.carried();
        let mut total = s.to_float(low);
        if WIDTH == 2 {
            let middle = f.mul(s.to_float(s.and(high, s.splat(u32::MAX.into()))), self.float_places[0]);
            total = s.fadd(total, s.fadd(middle, f.mul(s.to_float(s.shr(high, 32)), self.float_places[1])));
        }
        f.to_words(f.reduce(total))
    }

    /// The sum of residues.
    #[inline(always)]
    pub(super) fn add(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        subtract_once(self.simd, self.simd.add(a, b), self.n)
    }
}
