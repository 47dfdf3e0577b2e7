//! Sums of products with one reduction at the end: dot products, classical polynomial products and matrix
//! products. Moduli without vector sums use the scalar multiplier and three words.

use smallvec::SmallVec;

use super::Modulus;
use super::accumulator::{MAX_TERMS, Reducer, Sum, with_width};
use super::simd::{Block, LANES, Simd, dispatch};
use crate::foundations::control::{checkpoint, parallel_map, threads};
use crate::numbers::ring::generic::assert_same_length;

const VECTOR_DOT_FROM: usize = 20;
const VECTOR_PRODUCTS_FROM: usize = 20;

impl Modulus {
    /// `a[0] * b[0] + a[1] * b[1] + ...`.
    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        assert_same_length(a, b);
        if a.len() < VECTOR_DOT_FROM || !self.has_vector_sums() {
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
        if short.len() * out.len() < VECTOR_PRODUCTS_FROM || short.len() > MAX_TERMS {
            return self.convolve_scalar(short, long, start, out);
        }
        // Pieces keep the padded copy of `long` in the cache.
        const PIECE: usize = 2048;
        for (k, out) in out.chunks_mut(PIECE).enumerate() {
            if k % 16 == 15 {
                checkpoint();
            }
            let skipped = (start + k * PIECE + 1).saturating_sub(short.len());
            let start = start + k * PIECE - skipped;
            let long = &long[skipped..long.len().min(skipped + start + out.len())];
            if self.has_vector_sums() {
                dispatch!(convolve(self, short, long, start, out), else self.convolve_scalar(short, long, start, out));
            } else {
                self.convolve_scalar(short, long, start, out);
            }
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
    let mut total = 0;
    for (a, b) in a.chunks(MAX_TERMS * LANES).zip(b.chunks(MAX_TERMS * LANES)) {
        total = m.add(total, with_width!(m.sum_width(a.len()), short_dot::<S>(s, m, a, b)));
    }
    total
}

#[inline(always)]
fn short_dot<S: Simd, const WIDTH: usize>(s: S, m: &Modulus, a: &[u64], b: &[u64]) -> u64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<{ 2 * LANES }>(), b.as_chunks::<{ 2 * LANES }>());
    let [mut even, mut odd] = [Sum::<S, WIDTH>::new(s); 2];
    for (a, b) in a.iter().zip(b) {
        even.add_product(s.load_at(a, 0), s.load_at(b, 0));
        odd.add_product(s.load_at(a, LANES), s.load_at(b, LANES));
    }
    for (a, b) in a_rest.chunks(LANES).zip(b_rest.chunks(LANES)) {
        even.add_product(s.load_partial(a), s.load_partial(b));
    }
    even.plus(odd).total(m)
}

#[inline(always)]
fn convolve<S: Simd>(s: S, m: &Modulus, short: &[u64], long: &[u64], start: usize, out: &mut [u64]) {
    #[inline(always)]
    fn kernel<S: Simd, const WIDTH: usize>(
        s: S,
        m: &Modulus,
        short: &[u64],
        padded: &[u64],
        start: usize,
        out: &mut [u64],
    ) {
        let reducer = Reducer::<S, WIDTH>::new(s, m);
        for (k, out) in out.chunks_mut(LANES).enumerate() {
            let residues = reducer.residues(product_block(s, short, padded, start + k * LANES));
            s.store_first(out, residues);
        }
    }
    let (mut stack, mut heap) = ([0; 12 * LANES], Vec::new());
    let padded = stack.get_mut(..long.len() + 2 * LANES).unwrap_or_else(|| {
        heap.resize(long.len() + 2 * LANES, 0);
        &mut heap
    });
    padded[LANES..][..long.len()].copy_from_slice(long);
    with_width!(m.sum_width(short.len()), kernel::<S>(s, m, short, padded, start, out));
}

/// The coefficients from number `k` on of a product. One factor has a block of zeros on either side.
#[inline(always)]
pub(super) fn product_block<S: Simd, const WIDTH: usize>(
    s: S,
    short: &[u64],
    padded: &[u64],
    k: usize,
) -> Sum<S, WIDTH> {
    let (from, to) = ((k + 1 + 2 * LANES).saturating_sub(padded.len()), short.len().min(k + LANES));
    let [mut even, mut odd] = [Sum::new(s); 2];
    let (pairs, last) = short[from..to].as_chunks::<2>();
    let mut window = &padded[..k + 2 * LANES - from];
    for &[x, y] in pairs {
        let Some(both) = window.last_chunk::<{ LANES + 1 }>() else { break };
        even.add_product(s.splat(x), s.load_at(both, 1));
        odd.add_product(s.splat(y), s.load_at(both, 0));
        window = &window[..window.len() - 2];
    }
    if let [x] = *last {
        even.add_product(s.splat(x), s.load_at(window, window.len() - LANES));
    }
    even.plus(odd)
}

/// The products of vectors from which combinations are worth threads.
const PARALLEL_FROM: usize = 1 << 19;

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

    /// One strip of a combination of the first rows.
    #[inline(always)]
    pub(super) fn combination<S: Simd, const WIDTH: usize>(
        &self,
        s: S,
        strip: usize,
        weights: &[u64],
    ) -> Sum<S, WIDTH> {
        strip_sum(s, &self.blocks[strip * self.rows..], weights)
    }

    /// One combination of the rows for each run of as many `weights` as there are rows, padded with zeros.
    pub(crate) fn combinations(&self, weights: &[u64]) -> Vec<Vec<u64>> {
        let count = weights.len().div_ceil(self.rows);
        let mut weights = weights.to_vec();
        weights.resize(count.next_multiple_of(2) * self.rows, 0);
        let strips = self.blocks.len() / self.rows;
        let mut out = vec![vec![0; strips * LANES]; count];
        let is_large = count * self.blocks.len() >= PARALLEL_FROM && threads() > 1;
        let share = if is_large { strips.div_ceil(4 * threads()) } else { strips.max(1) };
        let mut jobs: Vec<_> =
            self.blocks.chunks(share * self.rows).map(|blocks| (blocks, Vec::new())).collect();
        for row in &mut out {
            jobs.iter_mut().zip(row.chunks_mut(share * LANES)).for_each(|(job, part)| job.1.push(part));
        }
        parallel_map(jobs, |(blocks, mut out)| {
            dispatch!(combinations(self, blocks, &weights, &mut out), else unreachable!("strips need vector sums"));
        });
        out
    }
}

#[inline(always)]
fn strip_sum<S: Simd, const WIDTH: usize>(s: S, strip: &[Aligned], weights: &[u64]) -> Sum<S, WIDTH> {
    let (blocks, last) = strip[..weights.len()].as_chunks::<2>();
    let [mut even, mut odd] = [Sum::new(s); 2];
    for ([first, second], &[x, y]) in blocks.iter().zip(weights.as_chunks::<2>().0) {
        even.add_product(s.splat(x), s.load(&first.0));
        odd.add_product(s.splat(y), s.load(&second.0));
    }
    if let ([block], Some(&x)) = (last, weights.last()) {
        even.add_product(s.splat(x), s.load(&block.0));
    }
    even.plus(odd)
}

/// The combinations in some of the strips of `matrix`.
#[inline(always)]
fn combinations<S: Simd>(s: S, matrix: &Strips, strips: &[Aligned], weights: &[u64], out: &mut [&mut [u64]]) {
    with_width!(matrix.modulus.sum_width(matrix.rows), in_pairs::<S>(s, matrix, strips, weights, out));
}

#[inline(always)]
fn in_pairs<S: Simd, const WIDTH: usize>(
    s: S,
    matrix: &Strips,
    strips: &[Aligned],
    weights: &[u64],
    out: &mut [&mut [u64]],
) {
    let reducer = Reducer::<S, WIDTH>::new(s, &matrix.modulus);
    for (k, strip) in strips.chunks_exact(matrix.rows).enumerate() {
        if k % 256 == 255 {
            checkpoint();
        }
        for (weights, out) in weights.chunks_exact(2 * matrix.rows).zip(out.chunks_mut(2)) {
            let [upper, lower] = out else {
                s.store_at(out[0], k * LANES, reducer.residues(strip_sum(s, strip, &weights[..matrix.rows])));
                continue;
            };
            let [mut first, mut second] = [Sum::new(s); 2];
            for ((block, &x), &y) in strip.iter().zip(weights).zip(&weights[strip.len()..]) {
                first.add_product(s.splat(x), s.load(&block.0));
                second.add_product(s.splat(y), s.load(&block.0));
            }
            s.store_at(upper, k * LANES, reducer.residues(first));
            s.store_at(lower, k * LANES, reducer.residues(second));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::numbers::modular::testing::{at_every_level, moduli, residues, schoolbook};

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
