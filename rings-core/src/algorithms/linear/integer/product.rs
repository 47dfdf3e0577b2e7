//! Integer matrices modulo many primes, and their product from the products of those images.
//!
//! Entries of `w` words take `O(w)` primes, so the product costs `O(n^3 w + n^2 w^2)` in place of `O(n^3 w^2)`.

use crate::algorithms::linear::Matrix;
use crate::foundations::control::{checkpoint, for_each_chunk};
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::numbers::images::{Driver, primes_for};
use crate::numbers::modular::matrix_product::{self, View};
use crate::{Integer, Ring, Zp64};

/// A digit is a residue modulo every prime that matrices are reduced by.
const DIGIT_BITS: u64 = 48;
/// The entries whose sums stay in the first cache while all their digits are added.
const RUN: usize = 1024;

// Nanoseconds, for products in AVX-512.
const WORD_PRODUCT: f64 = 0.6;
const INTEGER_TERM: f64 = 4.0;
const RESIDUE_PRODUCT: f64 = 0.05;
const DIGIT: f64 = 0.3;
const PRIME: f64 = 2000.0;
/// For each entry and prime, and for each entry and pair of primes.
const COMBINING: [f64; 2] = [10.0, 0.4];
/// From here the work is shared among threads.
pub(super) const PARALLEL_FROM: f64 = 2e6;

/// An integer matrix, cut into digits so that its images come from slice kernels.
pub(in crate::algorithms::linear) struct Reducible<'a> {
    matrix: View<'a, Integer>,
    /// Digit `k` of every absolute value; none if the sizes are too uneven.
    planes: Vec<Vec<u64>>,
    is_negative: Vec<bool>,
}

fn entries<'a>(matrix: View<'a, Integer>) -> impl Iterator<Item = &'a Integer> {
    (0..matrix.rows()).flat_map(move |i| matrix.row(i))
}

impl<'a> Reducible<'a> {
    pub(in crate::algorithms::linear) fn new(matrix: View<'a, Integer>) -> Self {
        let count = matrix.rows() * matrix.columns();
        let (mut most, mut total, mut is_negative) = (1, 0, Vec::with_capacity(count));
        for i in 0..matrix.rows() {
            for entry in matrix.row(i) {
                let bits = entry.bits();
                (most, total) = (bits.max(most), total + bits);
                is_negative.push(entry.is_negative());
            }
        }
        // A digit costs about an eighth of a word in the plain reduction, and the planes must not outgrow the matrix.
        let is_even = most * count as u64 <= 4 * total + 2 * DIGIT_BITS * count as u64 && count >= 16;
        let digits = if is_even { most.div_ceil(DIGIT_BITS) } else { 0 };
        let mut planes: Vec<Vec<u64>> = (0..digits).map(|_| Vec::with_capacity(count)).collect();
        for i in 0..matrix.rows() {
            for entry in matrix.row(i) {
                let limbs: &[u64] = &entry.limbs();
                let limb = |k: usize| u128::from(limbs.get(k).copied().unwrap_or(0));
                for k in 0..planes.len() {
                    let start = k * DIGIT_BITS as usize;
                    let window = limb(start / 64) | limb(start / 64 + 1) << 64;
                    planes[k].push((window >> (start % 64)) as u64 & ((1 << DIGIT_BITS) - 1));
                }
            }
        }
        Self { matrix, planes, is_negative }
    }

    pub(in crate::algorithms::linear) fn image(&self, field: &Zp64) -> Matrix<u64> {
        checkpoint();
        let (height, width, p) = (self.matrix.rows(), self.matrix.columns(), field.modulus());
        let Some((lowest, higher)) = self.planes.split_first().filter(|_| p >> DIGIT_BITS != 0) else {
            return Matrix {
                height,
                width,
                entries: entries(self.matrix).map(|n| field.from_integer(n)).collect(),
            };
        };
        let mut entries = lowest.clone();
        for (k, (sums, signs)) in entries.chunks_mut(RUN).zip(self.is_negative.chunks(RUN)).enumerate() {
            let mut weight = 1;
            for plane in higher {
                weight = field.mul(&weight, &(1 << DIGIT_BITS));
                field.add_scaled(sums, &weight, &plane[k * RUN..][..sums.len()]);
            }
            if !signs.contains(&true) {
                continue;
            }
            for (sum, &is_negative) in sums.iter_mut().zip(signs) {
                *sum = std::hint::select_unpredictable(is_negative, field.neg(sum), *sum);
            }
        }
        Matrix { height, width, entries }
    }
}

pub(in crate::algorithms::linear) fn multiply(a: View<Integer>, b: View<Integer>) -> Matrix<Integer> {
    // Long factors are multiplied in less than quadratic time.
    let words = |n: &Integer| match n.bits().div_ceil(64) as f64 {
        words @ ..=32.0 => words,
        words => 2.0 * words.powf(0.8),
    };
    let mut column_words = vec![0.0; a.columns()];
    (0..a.rows()).for_each(|i| column_words.iter_mut().zip(a.row(i)).for_each(|(sum, n)| *sum += words(n)));
    let word_products: f64 =
        column_words.iter().enumerate().map(|(k, sum)| sum * b.row(k).iter().map(words).sum::<f64>()).sum();
    let [height, depth, width] = [a.rows(), a.columns(), b.columns()].map(|extent| extent as f64);
    let plain = WORD_PRODUCT * word_products + INTEGER_TERM * height * depth * width;

    let [a_bits, b_bits] = [a, b].map(|factor| entries(factor).map(Integer::bits).max().unwrap_or(0));
    let bits = a_bits + b_bits + u64::from(a.columns().max(1).ilog2()) + 1;
    let primes = primes_for(bits) as f64;
    let digits =
        depth * (height * (a_bits / DIGIT_BITS + 4) as f64 + width * (b_bits / DIGIT_BITS + 4) as f64);
    let each_entry = RESIDUE_PRODUCT * depth + COMBINING[0] + COMBINING[1] * primes.min(300.0);
    let modular = primes * (PRIME + DIGIT * digits + height * width * each_entry);
    let is_large = plain.min(modular) >= PARALLEL_FROM;
    if modular < plain && ensure_size("the images", 8.0 * primes * height * width).is_ok() {
        by_residues(a, b, bits, is_large)
    } else {
        by_sums(a, b, is_large)
    }
}

/// Every entry of the product is below `2^bits` in size.
pub(in crate::algorithms::linear) fn by_residues(
    a: View<Integer>,
    b: View<Integer>,
    bits: u64,
    is_large: bool,
) -> Matrix<Integer> {
    let (left, right) = (Reducible::new(a), Reducible::new(b));
    let found = Driver::new("primes").parallel_if(is_large).integers(bits, &|field| {
        let (a, b) = (left.image(field), right.image(field));
        Ok(Some(matrix_product::multiply(field.arithmetic(), a.view(), b.view()).into()))
    });
    Matrix { height: a.rows(), width: b.columns(), entries: found.or_raise().expect("no prime is unlucky") }
}

pub(in crate::algorithms::linear) fn by_sums(
    a: View<Integer>,
    b: View<Integer>,
    is_large: bool,
) -> Matrix<Integer> {
    let (height, width) = (a.rows(), b.columns());
    let mut entries = vec![Integer::ZERO; height * width];
    for_each_chunk(&mut entries, if is_large { width } else { height * width }.max(1), &|first, sums| {
        for (sum, place) in sums.iter_mut().zip(first..) {
            if is_large {
                checkpoint();
            }
            let column = (0..b.rows()).map(|k| &b.row(k)[place % width]);
            *sum = Integer::sum_of_products(a.row(place / width).iter().zip(column));
        }
    });
    Matrix { height, width, entries }
}
