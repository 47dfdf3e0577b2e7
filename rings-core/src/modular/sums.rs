//! Sums of products with one reduction at the end: dot products, classical polynomial products and matrix
//! products.
//!
//! Sums below `2^52` take one word a lane. Others take two, for moduli below `2^50`. Larger moduli use the
//! scalar multiplier and three words.

use smallvec::SmallVec;

use super::float::{FLOAT_LIMIT, Floats};
use super::simd::{Block, LANES, Simd, dispatch, level};
use super::{Backend, Modulus};
use crate::control::checkpoint;
use crate::ring::generic::assert_same_length;

/// The most products that a lane may add up.
pub(crate) const MAX_TERMS: usize = 1000;

const VECTOR_DOT_FROM: usize = 24;
const VECTOR_PRODUCTS_FROM: usize = 20;

/// Lanes of `low + high * 2^52`. `high` is unused unless `DOUBLE`.
#[derive(Clone, Copy)]
struct Sum<S: Simd, const DOUBLE: bool>([S::Vector; 2]);

impl<S: Simd, const DOUBLE: bool> Sum<S, DOUBLE> {
    /// Zero, written so that `low` stays positive even in the sum of two of these.
    #[inline(always)]
    fn new(s: S) -> Self {
        Self(if DOUBLE { [s.splat(1 << 62), s.splat((1u64 << 10).wrapping_neg())] } else { [s.splat(0); 2] })
    }

    #[inline(always)]
    fn add_product(&mut self, s: S, a: S::Vector, b: S::Vector) {
        let [low, high] = self.0;
        self.0 = if DOUBLE { s.mul_add_52(self.0, a, b) } else { [s.add(low, s.mul_halves(a, b)), high] };
    }

    #[inline(always)]
    fn plus(self, s: S, other: Self) -> Self {
        Self([s.add(self.0[0], other.0[0]), s.add(self.0[1], other.0[1])])
    }

    /// The same sum with `low < 2^52`.
    #[inline(always)]
    fn carried(self, s: S) -> [S::Vector; 2] {
        [s.and(self.0[0], s.splat((1 << 52) - 1)), s.add(self.0[1], s.shr(self.0[0], 52))]
    }

    #[inline(always)]
    fn residues(self, f: Floats<S>) -> S::Vector {
        let s = f.simd;
        if !DOUBLE {
            return f.to_words(f.reduce(s.to_float(self.0[0])));
        }
        let [low, high] = self.carried(s);
        let two_52 = f.reduce(s.fsplat((1u64 << 52) as f64));
        let two_84 = f.mul(two_52, s.fsplat((1u64 << 32) as f64));
        let middle = f.mul(s.to_float(s.and(high, s.splat(u32::MAX.into()))), two_52);
        let top = f.mul(s.to_float(s.shr(high, 32)), two_84);
        f.to_words(f.reduce(s.fadd(s.to_float(low), s.fadd(middle, top))))
    }
}

impl Modulus {
    /// Whether sums of products are vectorised.
    pub(crate) fn has_vector_sums(&self) -> bool {
        self.get() < FLOAT_LIMIT && level() != Backend::Portable
    }

    #[inline]
    fn sums_fit_a_lane(&self, terms: usize) -> bool {
        self.get() >> 26 == 0 && u128::from(self.get() * self.get()) * (terms as u128) < 1 << 52
    }

    /// `a[0] * b[0] + a[1] * b[1] + ...`.
    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        assert_same_length(a, b);
        if a.len() < VECTOR_DOT_FROM || self.get() >= FLOAT_LIMIT {
            return self.dot_scalar(a, b);
        }
        dispatch!(dot(self, a, b), else self.dot_scalar(a, b))
    }

    #[inline]
    fn dot_scalar(&self, a: &[u64], b: &[u64]) -> u64 {
        let products = a.iter().zip(b).map(|(&x, &y)| u128::from(x) * u128::from(y));
        if (self.get() as u128 * a.len() as u128) >> 64 == 0 {
            let sum: u128 = products.sum();
            return self.reduce_pair((sum >> 64) as u64, sum as u64);
        }
        let (sum, carries) = products.fold((0u128, 0), |(sum, carries), product| {
            let (sum, carry) = sum.overflowing_add(product);
            (sum, carries + u64::from(carry))
        });
        self.reduce_pair(self.reduce_pair(carries, (sum >> 64) as u64), sum as u64)
    }

    /// Fills `out` with the coefficients of `short * long` from number `start` on, which must all exist.
    pub(super) fn convolve_classical(&self, short: &[u64], long: &[u64], start: usize, out: &mut [u64]) {
        if short.len() * out.len() < VECTOR_PRODUCTS_FROM
            || self.get() >= FLOAT_LIMIT
            || short.len() > MAX_TERMS
        {
            return self.convolve_scalar(short, long, start, out);
        }
        // Pieces keep the padded copy of `long` in the cache.
        const PIECE: usize = 2048;
        for (k, out) in out.chunks_mut(PIECE).enumerate() {
            let skipped = (start + k * PIECE + 1).saturating_sub(short.len());
            let start = start + k * PIECE - skipped;
            let long = &long[skipped..long.len().min(skipped + start + out.len())];
            dispatch!(convolve(self, short, long, start, out), else self.convolve_scalar(short, long, start, out));
        }
    }

    fn convolve_scalar(&self, short: &[u64], long: &[u64], start: usize, out: &mut [u64]) {
        let reversed: SmallVec<[u64; 64]> = short.iter().rev().copied().collect();
        for (k, slot) in (start..).zip(out) {
            let (from, to) = ((k + 1).saturating_sub(short.len()), long.len().min(k + 1));
            *slot = self.dot_scalar(&long[from..to], &reversed[from + short.len() - 1 - k..]);
        }
    }
}

#[inline(always)]
fn dot<S: Simd>(s: S, m: &Modulus, a: &[u64], b: &[u64]) -> u64 {
    if m.sums_fit_a_lane(a.len()) {
        return m.reduce(s.lanes(dot_lanes::<S, false>(s, a, b).0[0]).iter().sum());
    }
    let mut total = 0;
    for (a, b) in a.chunks(MAX_TERMS * LANES).zip(b.chunks(MAX_TERMS * LANES)) {
        let [low, high] = dot_lanes::<S, true>(s, a, b).carried(s);
        let (low, high) = (s.lanes(low).iter().sum::<u64>(), s.lanes(high).iter().sum::<u64>());
        let sum = (u128::from(high) << 52) + u128::from(low + total);
        total = m.reduce_pair((sum >> 64) as u64, sum as u64);
    }
    total
}

#[inline(always)]
fn dot_lanes<S: Simd, const DOUBLE: bool>(s: S, a: &[u64], b: &[u64]) -> Sum<S, DOUBLE> {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<{ 2 * LANES }>(), b.as_chunks::<{ 2 * LANES }>());
    let [mut even, mut odd] = [Sum::new(s); 2];
    for (a, b) in a.iter().zip(b) {
        even.add_product(s, s.load_at(a, 0), s.load_at(b, 0));
        odd.add_product(s, s.load_at(a, LANES), s.load_at(b, LANES));
    }
    for (a, b) in a_rest.chunks(LANES).zip(b_rest.chunks(LANES)) {
        even.add_product(s, s.load_partial(a), s.load_partial(b));
    }
    even.plus(s, odd)
}

#[inline(always)]
fn convolve<S: Simd>(s: S, m: &Modulus, short: &[u64], long: &[u64], start: usize, out: &mut [u64]) {
    let mut padded = SmallVec::<[u64; 160]>::with_capacity(long.len() + 2 * LANES);
    padded.extend_from_slice(&[0; LANES]);
    padded.extend_from_slice(long);
    padded.extend_from_slice(&[0; LANES]);
    if m.sums_fit_a_lane(short.len()) {
        convolve_padded::<S, false>(Floats::new(s, m.get()), short, &padded, start, out);
    } else {
        convolve_padded::<S, true>(Floats::new(s, m.get()), short, &padded, start, out);
    }
}

#[inline(always)]
fn convolve_padded<S: Simd, const DOUBLE: bool>(
    f: Floats<S>,
    short: &[u64],
    padded: &[u64],
    start: usize,
    out: &mut [u64],
) {
    let s = f.simd;
    for (k, out) in (start..).step_by(LANES).zip(out.chunks_mut(LANES)) {
        let (from, to) = ((k + 1 + 2 * LANES).saturating_sub(padded.len()), short.len().min(k + LANES));
        let [mut even, mut odd] = [Sum::<S, DOUBLE>::new(s); 2];
        let (pairs, last) = short[from..to].as_chunks::<2>();
        let mut window = &padded[..k + 2 * LANES - from];
        for &[x, y] in pairs {
            let Some(both) = window.last_chunk::<{ LANES + 1 }>() else { break };
            even.add_product(s, s.splat(x), s.load_at(both, 1));
            odd.add_product(s, s.splat(y), s.load_at(both, 0));
            window = &window[..window.len() - 2];
        }
        if let [x] = *last {
            even.add_product(s, s.splat(x), s.load_at(window, window.len() - LANES));
        }
        let residues = even.plus(s, odd).residues(f);
        match out.first_chunk_mut() {
            Some(block) => s.store(block, residues),
            None => s.store_partial(out, residues),
        }
    }
}

/// A matrix of residues, stored in strips of eight columns so that products stream through it.
pub(crate) struct Strips {
    modulus: Modulus,
    blocks: Vec<Aligned>,
    rows: usize,
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Aligned(Block);

impl Strips {
    /// A zero matrix of up to [`MAX_TERMS`] rows. Needs [`Modulus::has_vector_sums`].
    pub(crate) fn new(modulus: Modulus, rows: usize, columns: usize) -> Self {
        debug_assert!(rows <= MAX_TERMS && modulus.has_vector_sums());
        Self { modulus, blocks: vec![Aligned([0; LANES]); rows * columns.div_ceil(LANES)], rows }
    }

    /// Sets the first entries of a row.
    pub(crate) fn set_row(&mut self, row: usize, entries: &[u64]) {
        for (strip, entries) in self.blocks.chunks_exact_mut(self.rows).zip(entries.chunks(LANES)) {
            strip[row].0[..entries.len()].copy_from_slice(entries);
        }
    }

    /// One combination of the rows for each run of as many `weights` as there are rows, padded with zeros.
    pub(crate) fn combinations(&self, weights: &[u64]) -> Vec<Vec<u64>> {
        let count = weights.len().div_ceil(self.rows);
        let mut weights = weights.to_vec();
        weights.resize(count.next_multiple_of(2) * self.rows, 0);
        let mut out = vec![vec![0; self.blocks.len() / self.rows * LANES]; count];
        dispatch!(combinations(self, &weights, &mut out), else unreachable!("strips need vector sums"));
        out
    }
}

#[inline(always)]
fn combinations<S: Simd>(s: S, matrix: &Strips, weights: &[u64], out: &mut [Vec<u64>]) {
    let f = Floats::new(s, matrix.modulus.get());
    for (k, strip) in matrix.blocks.chunks_exact(matrix.rows).enumerate() {
        if k % 256 == 255 {
            checkpoint();
        }
        for (weights, out) in weights.chunks_exact(2 * matrix.rows).zip(out.chunks_mut(2)) {
            let sums = if matrix.modulus.sums_fit_a_lane(matrix.rows) {
                two_combinations::<S, false>(f, strip, weights)
            } else {
                two_combinations::<S, true>(f, strip, weights)
            };
            for (row, sum) in out.iter_mut().zip(sums) {
                s.store_at(row, k * LANES, sum);
            }
        }
    }
}

#[inline(always)]
fn two_combinations<S: Simd, const DOUBLE: bool>(
    f: Floats<S>,
    strip: &[Aligned],
    weights: &[u64],
) -> [S::Vector; 2] {
    let s = f.simd;
    let [mut first, mut second] = [Sum::<S, DOUBLE>::new(s); 2];
    for ((block, &x), &y) in strip.iter().zip(weights).zip(&weights[strip.len()..]) {
        first.add_product(s, s.splat(x), s.load(&block.0));
        second.add_product(s, s.splat(y), s.load(&block.0));
    }
    [first.residues(f), second.residues(f)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::modular::testing::{at_every_level, moduli, residues, schoolbook};

    fn plain_dot(m: &Modulus, a: &[u64], b: &[u64]) -> u64 {
        a.iter().zip(b).fold(0, |sum, (&x, &y)| m.add(sum, m.mul(x, y)))
    }

    #[test]
    fn dot_products_agree_with_scalar_arithmetic() {
        let mut random = Random::new(1);
        at_every_level(|| {
            for (m, len) in moduli().flat_map(|m| [0, 3, 23, 24, 41, 1024, 17_000].map(|len| (m, len))) {
                let [a, b] = [0; 2].map(|_| residues(&m, len, &mut random));
                assert_eq!(m.dot(&a, &b), plain_dot(&m, &a, &b), "{m:?}, length {len}");
            }
        });
    }

    #[test]
    fn any_part_of_a_classical_product_is_right() {
        let mut random = Random::new(2);
        at_every_level(|| {
            for m in moduli() {
                for lengths in [[1, 1], [1, 30], [4, 5], [8, 8], [9, 40], [33, 33], [5, 5000]] {
                    let [a, b] = lengths.map(|len| residues(&m, len, &mut random));
                    let product = schoolbook(&m, &a, &b);
                    for start in [0, random.below(product.len() as u64) as usize] {
                        let mut out = vec![0; product.len() - start - (product.len() - start) / 3];
                        m.convolve_classical(&a, &b, start, &mut out);
                        assert_eq!(out, product[start..start + out.len()], "{m:?}, {lengths:?}");
                    }
                }
            }
        });
    }

    #[test]
    fn strips_combine_their_rows() {
        let mut random = Random::new(3);
        at_every_level(|| {
            for m in moduli().filter(Modulus::has_vector_sums) {
                for (rows, count) in [(1, 1), (7, 20), (MAX_TERMS, 2 * MAX_TERMS)] {
                    let columns: Vec<_> = (0..11).map(|_| residues(&m, rows, &mut random)).collect();
                    let mut matrix = Strips::new(m, rows, columns.len());
                    (0..rows).for_each(|i| matrix.set_row(i, &Vec::from_iter(columns.iter().map(|c| c[i]))));
                    let weights = residues(&m, count, &mut random);
                    for (sum, weights) in matrix.combinations(&weights).iter().zip(weights.chunks(rows)) {
                        assert!(
                            columns.iter().zip(sum).all(|(c, &entry)| entry == plain_dot(&m, c, weights))
                        );
                    }
                }
            }
        });
    }
}
