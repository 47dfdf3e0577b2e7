//! Products and powers modulo a short polynomial over a word, in `O(n^2)` and without allocation.
//!
//! The upper half of a product is folded down with a table of the remainders of the powers of `x`.

use super::accumulator::{Reducer, with_width};
use super::simd::{LANES, Simd, dispatch};
use super::sums::product_block;
use super::{Modulus, Strips};
use crate::foundations::control::checkpoint;

const MAX_DEGREE: usize = 96;

/// Coefficients with a block of zeros on either side.
#[repr(align(64))]
struct Padded<const N: usize>([u64; N]);

type Remainder = Padded<{ MAX_DEGREE + 2 * LANES }>;
type Product = Padded<{ 2 * MAX_DEGREE + 2 * LANES }>;

impl<const N: usize> Padded<N> {
    #[inline(always)]
    fn new(f: &[u64]) -> Self {
        let mut padded = Self([0; N]);
        padded.0[LANES..][..f.len()].copy_from_slice(f);
        padded
    }

    #[inline(always)]
    fn coefficients(&self, len: usize) -> &[u64] {
        &self.0[LANES..][..len]
    }

    /// Sets this to `short` times the first `len` coefficients of `other`.
    #[inline(always)]
    fn set_product<S: Simd, const WIDTH: usize>(
        &mut self,
        reducer: &Reducer<S, WIDTH>,
        short: &[u64],
        other: &[u64],
        len: usize,
    ) {
        let (s, other) = (reducer.simd, &other[..len + 2 * LANES]);
        for k in 0..(short.len() + len - 1).div_ceil(LANES) {
            s.store_at(
                &mut self.0,
                (k + 1) * LANES,
                reducer.residues(product_block(s, short, other, k * LANES)),
            );
        }
    }
}

pub(crate) struct ShortModulus {
    modulus: Modulus,
    degree: usize,
    /// The remainders of `x^degree` and the following powers.
    table: Strips,
}

impl ShortModulus {
    /// For a monic `f`, if this method suits it.
    pub(crate) fn new(modulus: &Modulus, f: &[u64]) -> Option<Self> {
        let degree = f.len() - 1;
        let limit = if modulus.sum_width(degree) == 3 { MAX_DEGREE * 2 / 3 } else { MAX_DEGREE };
        if !(2..=limit).contains(&degree) || !modulus.has_vector_sums() {
            return None;
        }
        // Each row is the window of the one before, moved down by one place.
        let (mut table, mut rows) = (Strips::new(*modulus, degree, degree), [0; 2 * MAX_DEGREE]);
        let mut top = 1;
        for row in 0..degree {
            let window = &mut rows[degree - row..][..degree];
            modulus.add_scaled(window, modulus.neg(top), &f[..degree]);
            table.set_row(row, window);
            top = window[degree - 1];
        }
        Some(Self { modulus: *modulus, degree, table })
    }

    /// The product of two remainders, not trimmed.
    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.square_and_multiply(a, b, &[], 0)
    }

    /// A remainder to the power of `exponent`, which has `bits >= 2` bits. Not trimmed.
    pub(crate) fn pow(&self, a: &[u64], exponent: &[u64], bits: usize) -> Vec<u64> {
        self.square_and_multiply(a, a, exponent, bits - 1)
    }

    /// From `start`, follows the `bits` lowest bits of the exponent; with none, multiplies once by `base`.
    fn square_and_multiply(&self, start: &[u64], base: &[u64], exponent: &[u64], bits: usize) -> Vec<u64> {
        #[inline(always)]
        fn kernel<S: Simd>(
            s: S,
            m: &ShortModulus,
            power: &mut Remainder,
            base: &[u64],
            exponent: &[u64],
            bits: usize,
        ) {
            with_width!(m.modulus.sum_width(m.degree), steps::<S>(s, m, power, base, exponent, bits));
        }
        if base.is_empty() {
            return Vec::new();
        }
        let mut power = Remainder::new(start);
        dispatch!(kernel(self, &mut power, base, exponent, bits), else unreachable!("it needs vector sums"));
        power.coefficients(self.degree).to_vec()
    }

    /// Sets `out` to the remainder of the first `len` coefficients of `product`.
    #[inline(always)]
    fn fold<S: Simd, const WIDTH: usize>(
        &self,
        reducer: &Reducer<S, WIDTH>,
        product: &Product,
        len: usize,
        out: &mut Remainder,
    ) {
        let (s, (low, high)) = (reducer.simd, product.coefficients(len).split_at(self.degree));
        for (k, low) in low.chunks(LANES).enumerate() {
            let folded = reducer.residues(self.table.combination(s, k, high));
            s.store_at(&mut out.0, (k + 1) * LANES, reducer.add(folded, s.load_first(low)));
        }
    }
}

#[inline(always)]
fn steps<S: Simd, const WIDTH: usize>(
    s: S,
    m: &ShortModulus,
    power: &mut Remainder,
    base: &[u64],
    exponent: &[u64],
    bits: usize,
) {
    let (reducer, degree) = (Reducer::<S, WIDTH>::new(s, &m.modulus), m.degree);
    let (mut product, mut multiply) = (Product::new(&[]), bits == 0);
    let mut bits = (0..bits).rev();
    loop {
        let factor = if multiply {
            multiply = false;
            base
        } else if let Some(bit) = bits.next() {
            if bit % 1024 == 1023 {
                checkpoint();
            }
            multiply = exponent[bit / 64] >> (bit % 64) & 1 == 1;
            power.coefficients(degree)
        } else {
            return;
        };
        let len = factor.len() + degree - 1;
        product.set_product(&reducer, factor, &power.0, degree);
        m.fold(&reducer, &product, len, power);
    }
}
