//! The vector kernel: a tile of exact sums stays in registers for up to [`DEPTH`] terms.
//!
//! Terms are taken in pairs, `a b + a' b' = (a + b') (a' + b) - a a' - b b'`, and the last two products are summed
//! once for each row and each column (Winograd, "A new algorithm for inner product", 1968). That trades half of the
//! multiplications for additions, for which processors have more units.
//!
//! A sum is a low and a high word. AVX-512 fills them with its 52-bit multiplier, and AVX2 with a rounded
//! product of floats and its error. Residues above `2^50` take three such products of 32-bit halves (Karatsuba).

use super::{Sign, View, ViewMut};
use crate::foundations::control::checkpoint;
use crate::numbers::modular::float::{FLOAT_LIMIT, Floats};
use crate::numbers::modular::simd::{Block, LANES, ROUNDER, Simd};
use crate::numbers::modular::{Backend, Modulus};

/// The terms between two reductions. Sums then stay below `2^108`, and their low words below `2^61`.
const DEPTH: usize = 256;
const MOST_PAIRS: usize = DEPTH / 2;
/// The words of the right factor that are packed at a time, to stay in a second cache of half a megabyte.
const PANEL_WORDS: usize = 48 << 10;

// The forms of a sum.
/// Below `2^51`, in the low word alone.
const NARROW: u8 = 0;
const FULL: u8 = 1;
/// Three full sums: of the low halves, of the sums of the halves, and of the high halves.
const SPLIT: u8 = 2;

/// Adding this to a product of floats below `2^102` rounds it to a multiple of `2^51`.
const ANCHOR: f64 = (1u128 << 103) as f64;

#[inline(always)]
pub(super) fn in_tiles<S: Simd>(
    s: S,
    m: &Modulus,
    c: &mut ViewMut<u64>,
    a: View<u64>,
    b: View<u64>,
    sign: Sign,
) {
    // A tile fills half of the registers.
    if const { matches!(S::LEVEL, Backend::Avx512) } {
        in_form::<S, 4, 2>(s, m, c, a, b, sign);
    } else {
        in_form::<S, 2, 1>(s, m, c, a, b, sign);
    }
}

#[inline(always)]
fn in_form<S: Simd, const ROWS: usize, const VECTORS: usize>(
    s: S,
    m: &Modulus,
    c: &mut ViewMut<u64>,
    a: View<u64>,
    b: View<u64>,
    sign: Sign,
) {
    let n = m.get();
    if n <= 1 << 24 && n * n * (a.columns().min(DEPTH) as u64) < 1 << 51 {
        Tiles::<S, NARROW, ROWS, VECTORS>(s).multiply_add(m, c, a, b, sign);
    } else if n < FLOAT_LIMIT {
        Tiles::<S, FULL, ROWS, VECTORS>(s).multiply_add(m, c, a, b, sign);
    } else {
        Tiles::<S, SPLIT, ROWS, VECTORS>(s).multiply_add(m, c, a, b, sign);
    }
}

/// The low and the high word of a sum in each lane.
type Sums<S> = [<S as Simd>::Vector; 2];

/// The sums of a tile, in memory.
type StoredTile<const ROWS: usize, const VECTORS: usize> = [[[Block; 2]; VECTORS]; ROWS];

/// A piece of a row of the left factor: the first and the second terms of its pairs.
#[repr(align(64))]
struct PackedRow {
    terms: [[u64; MOST_PAIRS]; 2],
    /// The sum of the products within the pairs.
    correction: [u64; 2],
}

/// The kernel for tiles of `ROWS` rows of `VECTORS` vectors.
#[derive(Clone, Copy)]
struct Tiles<S, const FORM: u8, const ROWS: usize, const VECTORS: usize>(S);

impl<S: Simd, const FORM: u8, const ROWS: usize, const VECTORS: usize> Tiles<S, FORM, ROWS, VECTORS> {
    const IN_FLOATS: bool = FORM != NARROW && !matches!(S::LEVEL, Backend::Avx512);
    /// The high word counts multiples of 2 to this power.
    const RADIX_BITS: u32 = if Self::IN_FLOATS { 51 } else { 52 };
    const PLANES: usize = if FORM == SPLIT { 3 } else { 1 };
    const WIDTH: usize = VECTORS * LANES;

    #[inline(always)]
    fn multiply_add(self, m: &Modulus, c: &mut ViewMut<u64>, a: View<u64>, b: View<u64>, sign: Sign) {
        let depth = a.columns().div_ceil(a.columns().div_ceil(DEPTH)).next_multiple_of(2);
        let strip_words = (depth + 2) * Self::WIDTH * Self::PLANES;
        let strips = b.columns().div_ceil(Self::WIDTH);
        let strips = strips.div_ceil(strips.div_ceil(PANEL_WORDS / strip_words));
        let mut memory = vec![0; strips * strip_words + LANES];
        let aligned = memory.as_ptr().addr().wrapping_neg() % 64 / 8;
        let panel = memory[aligned..].as_chunks_mut::<LANES>().0.as_chunks_mut::<VECTORS>().0;
        let blank = || PackedRow { terms: [[0; MOST_PAIRS]; 2], correction: [0; 2] };
        let mut rows: Vec<[PackedRow; ROWS]> =
            (0..Self::PLANES).map(|_| [(); ROWS].map(|()| blank())).collect();
        let mut sums = [[[[[0; LANES]; 2]; VECTORS]; ROWS]; 3];
        let radix = m.reduce(1 << Self::RADIX_BITS);
        let weights = [radix, m.mul(radix, m.reduce(1 << 32))];
        for start in (0..a.columns()).step_by(depth) {
            let terms = start..a.columns().min(start + depth);
            // A strip holds a line for each word of its correction, and two for each pair.
            let lines = terms.len().next_multiple_of(2) + 2;
            for first in (0..b.columns()).step_by(strips * Self::WIDTH) {
                let end = b.columns().min(first + strips * Self::WIDTH);
                let count = (end - first).div_ceil(Self::WIDTH);
                for (k, strip) in panel.chunks_exact_mut(lines).take(count * Self::PLANES).enumerate() {
                    let left = first + k / Self::PLANES * Self::WIDTH;
                    self.pack_strip(
                        b.part(terms.clone(), left..end.min(left + Self::WIDTH)),
                        k % Self::PLANES,
                        strip,
                    );
                }
                for top in (0..a.rows()).step_by(ROWS) {
                    if top % 256 == 128 {
                        checkpoint();
                    }
                    let height = ROWS.min(a.rows() - top);
                    for plane in 0..Self::PLANES {
                        for i in 0..height {
                            self.pack_row(&a.row(top + i)[terms.clone()], plane, &mut rows[plane][i]);
                        }
                    }
                    for (k, strips) in panel.chunks_exact(lines * Self::PLANES).take(count).enumerate() {
                        let left = first + k * Self::WIDTH;
                        if const { FORM == SPLIT } {
                            let target = c.part_mut(top..top + height, left..end.min(left + Self::WIDTH));
                            for plane in 0..Self::PLANES {
                                self.tile(&rows[plane], &strips[plane * lines..][..lines], &mut sums[plane]);
                            }
                            Self::add_split_tile(m, target, &sums, sign);
                            continue;
                        }
                        self.tile(&rows[0], strips, &mut sums[0]);
                        for i in 0..height {
                            let entries = &mut c.row_mut(top + i)[left..end];
                            for (entries, [low, high]) in entries.chunks_mut(LANES).zip(&sums[0][i]) {
                                let sum = [self.0.load(low), self.0.load(high)];
                                self.add_reduced(m, weights, entries, sum, sign);
                            }
                        }
                    }
                }
            }
        }
    }

    /// Up to eight residues from `start` on, as the multiplier takes them.
    #[inline(always)]
    fn import(self, residues: &[u64], start: usize, plane: usize) -> S::Vector {
        let s = self.0;
        let mut words = s.load_first(&residues[start.min(residues.len())..]);
        if const { FORM == SPLIT } {
            let (low, high) = (s.and(words, s.splat(u32::MAX.into())), s.shr(words, 32));
            words = [low, s.add(low, high), high][plane];
        }
        if Self::IN_FLOATS { s.to_float(words) } else { words }
    }

    /// Sums that are zero once `count` products of zeros have been added.
    #[inline(always)]
    fn empty(self, count: usize) -> Sums<S> {
        let count = if Self::IN_FLOATS { (count as u64).wrapping_neg() } else { 0 };
        [
            self.0.splat(ROUNDER.to_bits().wrapping_mul(count)),
            self.0.splat(ANCHOR.to_bits().wrapping_mul(count)),
        ]
    }

    /// Adds the products of numbers below `2^51`.
    #[inline(always)]
    fn accumulate(self, [low, high]: Sums<S>, a: S::Vector, b: S::Vector) -> Sums<S> {
        let s = self.0;
        if const { Self::IN_FLOATS } {
            let rounded = s.fmul_add(a, b, s.fsplat(ANCHOR));
            let error = s.fmul_add(a, b, s.fsub(s.fsplat(ANCHOR + ROUNDER), rounded));
            [s.add(low, error), s.add(high, rounded)]
        } else if const { FORM != NARROW } {
            s.mul_add_52([low, high], a, b)
        } else if const { matches!(S::LEVEL, Backend::Avx512) } {
            [s.mul_add_52([low, high], a, b)[0], high]
        } else {
            [s.add(low, s.mul_halves(a, b)), high]
        }
    }

    #[inline(always)]
    fn plus(self, a: S::Vector, b: S::Vector) -> S::Vector {
        if const { Self::IN_FLOATS } { self.0.fadd(a, b) } else { self.0.add(a, b) }
    }

    #[inline(always)]
    fn pack_row(self, residues: &[u64], plane: usize, row: &mut PackedRow) {
        let (s, (first, second)) = (self.0, residues.split_at(residues.len().div_ceil(2)));
        let mut sums = self.empty(first.len().div_ceil(LANES));
        for start in (0..first.len()).step_by(LANES) {
            let (x, y) = (self.import(first, start, plane), self.import(second, start, plane));
            s.store_at(&mut row.terms[0], start, x);
            s.store_at(&mut row.terms[1], start, y);
            sums = self.accumulate(sums, x, y);
        }
        for word in 0..2 {
            row.correction[word] = s.lanes(sums[word]).into_iter().fold(0, u64::wrapping_add);
        }
    }

    #[inline(always)]
    fn pack_strip(self, b: View<u64>, plane: usize, strip: &mut [[Block; VECTORS]]) {
        let (s, pairs) = (self.0, b.rows().div_ceil(2));
        let mut sums = [self.empty(pairs); VECTORS];
        for (k, lines) in strip[2..].as_chunks_mut::<2>().0.iter_mut().enumerate() {
            let (first, second) = (b.row(k), if pairs + k < b.rows() { b.row(pairs + k) } else { &[] });
            for j in 0..VECTORS {
                let (x, y) = (self.import(first, j * LANES, plane), self.import(second, j * LANES, plane));
                s.store(&mut lines[0][j], x);
                s.store(&mut lines[1][j], y);
                sums[j] = self.accumulate(sums[j], x, y);
            }
        }
        for word in 0..2 {
            for j in 0..VECTORS {
                s.store(&mut strip[word][j], s.sub(self.empty(pairs)[word], sums[j][word]));
            }
        }
    }

    /// The exact products of the rows with the columns of a strip. Either word may be negative.
    #[inline(always)]
    fn tile(
        self,
        rows: &[PackedRow; ROWS],
        strip: &[[Block; VECTORS]],
        stored: &mut StoredTile<ROWS, VECTORS>,
    ) {
        let s = self.0;
        let mut sums = [[self.empty(0); VECTORS]; ROWS];
        for i in 0..ROWS {
            for j in 0..VECTORS {
                for word in 0..if FORM == NARROW { 1 } else { 2 } {
                    sums[i][j][word] = s.sub(s.load(&strip[word][j]), s.splat(rows[i].correction[word]));
                }
            }
        }
        for (k, [first, second]) in (0..MOST_PAIRS).zip(strip[2..].as_chunks::<2>().0) {
            for i in 0..ROWS {
                let (x, y) = (s.splat(rows[i].terms[0][k]), s.splat(rows[i].terms[1][k]));
                for j in 0..VECTORS {
                    let (u, v) = (self.plus(x, s.load(&second[j])), self.plus(y, s.load(&first[j])));
                    sums[i][j] = self.accumulate(sums[i][j], u, v);
                }
            }
        }
        // An index that is not constant would keep the sums in memory throughout.
        for i in 0..ROWS {
            for j in 0..VECTORS {
                s.store(&mut stored[i][j][0], sums[i][j][0]);
                s.store(&mut stored[i][j][1], sums[i][j][1]);
            }
        }
    }

    /// `weights` are the residues of the radix and of `2^32` times it.
    #[inline(always)]
    fn add_reduced(
        self,
        m: &Modulus,
        weights: [u64; 2],
        entries: &mut [u64],
        [low, high]: Sums<S>,
        sign: Sign,
    ) {
        let (s, f) = (self.0, Floats::new(self.0, m.get()));
        let sum = if const { FORM == NARROW } {
            s.to_float(low)
        } else {
            // The offset makes the low word positive, for a shift without sign.
            let carry = s.shr(s.add(low, s.splat(1 << 62)), Self::RADIX_BITS);
            let high = s.add(high, s.sub(carry, s.splat(1 << (62 - Self::RADIX_BITS))));
            let bottom = f.reduce(s.to_float(s.and(low, s.splat((1 << Self::RADIX_BITS) - 1))));
            let middle =
                f.mul(s.to_float(s.and(high, s.splat(u32::MAX.into()))), s.to_float(s.splat(weights[0])));
            let top = f.mul(s.to_float(s.shr(high, 32)), s.to_float(s.splat(weights[1])));
            s.fadd(s.fadd(bottom, middle), top)
        };
        let old = s.to_float(s.load_first(entries));
        s.store_first(
            entries,
            f.to_words(f.reduce(if sign == Sign::Plus { s.fadd(old, sum) } else { s.fsub(old, sum) })),
        );
    }

    #[inline(always)]
    fn add_split_tile(m: &Modulus, mut c: ViewMut<u64>, words: &[StoredTile<ROWS, VECTORS>; 3], sign: Sign) {
        for i in 0..c.rows() {
            for (j, entry) in c.row_mut(i).iter_mut().enumerate() {
                let exact = |plane: usize| {
                    let [low, high] = &words[plane][i][j / LANES];
                    (i128::from(low[j % LANES] as i64)
                        + (i128::from(high[j % LANES] as i64) << Self::RADIX_BITS))
                        as u128
                };
                let (low, both, high) = (exact(0), exact(1), exact(2));
                let bottom = low + ((both - low - high) << 32);
                let top = high + (bottom >> 64);
                let sum = m.reduce_pair(m.reduce_pair((top >> 64) as u64, top as u64), bottom as u64);
                *entry = if sign == Sign::Plus { m.add(*entry, sum) } else { m.sub(*entry, sum) };
            }
        }
    }
}
