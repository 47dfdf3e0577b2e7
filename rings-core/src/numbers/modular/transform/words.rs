//! Transforms of polynomials modulo a word: one to four standard primes, or the modulus itself if it has the
//! roots of unity.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::prime::LEAST_LOG_PRIME;
use super::{Buffer, Prime, Truncation, products, roomy_vec, to_digits};
use crate::numbers::modular::Modulus;
use crate::numbers::modular::float::{FLOAT_LIMIT, Floats};
use crate::numbers::modular::simd::{Block, LANES, ROUNDER, Simd, dispatch};

/// Digits are found and used in runs of this many blocks, which stay in the cache.
const RUN: usize = 64;

/// The primes and points for some products.
#[derive(Clone)]
pub(crate) struct Transform {
    modulus: Modulus,
    own: Option<Arc<Prime>>,
    count: usize,
    shape: Truncation,
}

/// The values of a polynomial at the points of a [`Transform`], or of a longer one with the same primes.
pub(crate) struct Spectrum {
    buffer: Buffer,
    blocks_per_prime: usize,
}

impl Spectrum {
    fn row(&self, prime: usize) -> &[Block] {
        &self.buffer.blocks()[prime * self.blocks_per_prime..][..self.blocks_per_prime]
    }

    fn rows_mut(&mut self) -> impl Iterator<Item = &mut [Block]> {
        self.buffer.blocks_mut().chunks_exact_mut(self.blocks_per_prime)
    }
}

impl Transform {
    /// For results of `len` coefficients, each a sum of up to `terms` products of residues.
    pub(crate) fn new(modulus: &Modulus, len: usize, terms: usize) -> Self {
        let count = Self::primes_needed(modulus, terms);
        let own = if count > 1 { Prime::own(modulus, len) } else { None };
        Self {
            modulus: *modulus,
            count: if own.is_some() { 1 } else { count },
            own,
            shape: Truncation::new(len),
        }
    }

    pub(crate) fn primes_needed(modulus: &Modulus, terms: usize) -> usize {
        let largest = (modulus.get() - 1) as f64;
        let (mut bound, mut count) = (largest * largest * terms as f64, 1);
        while bound >= LEAST_LOG_PRIME.exp2() {
            (bound, count) = (bound * (-LEAST_LOG_PRIME).exp2(), count + 1);
        }
        count
    }

    /// The same primes for results of no more coefficients than before.
    pub(crate) fn shortened(&self, len: usize) -> Self {
        Self { shape: Truncation::new(len), ..self.clone() }
    }

    /// The number of points. If it is a power of two, longer products wrap around.
    pub(crate) fn points(&self) -> usize {
        self.shape.used * LANES
    }

    fn primes(&self) -> SmallVec<[&Prime; 4]> {
        (0..self.count).map(|k| self.own.as_deref().unwrap_or_else(|| Prime::standard(k))).collect()
    }

    fn blank(&self) -> Spectrum {
        Spectrum {
            buffer: Buffer::new(self.count * self.shape.blocks()),
            blocks_per_prime: self.shape.blocks(),
        }
    }

    fn load(&self, prime: &Prime, f: &[u64], data: &mut [Block]) -> usize {
        dispatch!(load(prime, self.modulus.get(), f, data));
        f.len().div_ceil(LANES)
    }

    /// The whole product of two polynomials, in the least memory.
    pub(crate) fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let second = |prime: &Prime, data: &mut [Block]| self.load(prime, b, data);
        let mut buffers = products(
            &self.primes(),
            self.shape,
            &|prime, data| self.load(prime, a, data),
            if a == b { None } else { Some(&second) },
        );
        let mut product = roomy_vec(a.len() + b.len() - 1);
        product.resize(a.len() + b.len() - 1, 0);
        self.recover(
            &mut buffers.iter_mut().map(Buffer::blocks_mut).collect::<SmallVec<[_; 4]>>(),
            0,
            &mut product,
        );
        product
    }

    /// The values of `f`, which has no more coefficients than there are points.
    pub(crate) fn forward(&self, f: &[u64]) -> Spectrum {
        let mut spectrum = self.blank();
        for (prime, data) in self.primes().into_iter().zip(spectrum.rows_mut()) {
            let filled = self.load(prime, f, data);
            self.shape.forward(prime, data, filled);
        }
        spectrum
    }

    /// The values of the sum of two polynomials. Its coefficients are not reduced, so its products count twice.
    pub(crate) fn add(&self, a: &Spectrum, b: &Spectrum) -> Spectrum {
        let mut sum = self.blank();
        for (k, (prime, data)) in self.primes().into_iter().zip(sum.rows_mut()).enumerate() {
            let data = &mut data[..self.shape.used];
            data.copy_from_slice(&a.row(k)[..self.shape.used]);
            prime.combine(data, 1.0, b.row(k), 1.0);
        }
        sum
    }

    /// A range of the coefficients of the sum of the products of `pairs`.
    pub(crate) fn dot(&self, pairs: &[[&Spectrum; 2]], range: Range<usize>) -> Vec<u64> {
        if pairs.is_empty() {
            return vec![0; range.len()];
        }
        let mut sum = self.blank();
        let mut rows: SmallVec<[_; 4]> = sum.rows_mut().collect();
        for (k, (prime, data)) in self.primes().into_iter().zip(&mut rows).enumerate() {
            let pairs: SmallVec<[_; 4]> = pairs.iter().map(|[a, b]| [a.row(k), b.row(k)]).collect();
            prime.dot_points(&mut data[..self.shape.used], &pairs);
            self.shape.inverse(prime, data);
        }
        let mut coefficients = vec![0; range.len()];
        self.recover(&mut rows, range.start, &mut coefficients);
        coefficients
    }

    /// Fills `out` with the coefficients from number `start` on.
    fn recover(&self, rows: &mut [&mut [Block]], start: usize, out: &mut [u64]) {
        let (m, primes, end) = (&self.modulus, self.primes(), start + out.len());
        let mut places = [1; 4];
        for k in 1..primes.len() {
            places[k] = m.mul(places[k - 1], m.reduce(primes[k - 1].modulus.get()));
        }
        for first in (start / LANES..end.div_ceil(LANES)).step_by(RUN) {
            to_digits(&primes, self.shape, rows, first..end.div_ceil(LANES).min(first + RUN), false);
            let run = start.max(first * LANES)..end.min((first + RUN) * LANES);
            let digits: SmallVec<[_; 4]> = rows.iter().map(|row| &row.as_flattened()[run.clone()]).collect();
            dispatch!(evaluate_digits(m, &digits, &places, &mut out[run.start - start..run.end - start]));
        }
    }
}

#[inline(always)]
fn load<S: Simd>(s: S, prime: &Prime, n: u64, words: &[u64], data: &mut [Block]) {
    let f = Floats::new(s, prime.modulus.get());
    for (words, block) in words.chunks(LANES).zip(&mut data[..words.len().div_ceil(LANES)]) {
        let v = s.load_first(words);
        let floats = if n <= FLOAT_LIMIT {
            s.to_float(v)
        } else {
            let high = f.mul(s.to_float(s.shr(v, 32)), s.fsplat((1u64 << 32) as f64));
            s.fadd(high, s.to_float(s.and(v, s.splat(u32::MAX.into()))))
        };
        s.store(block, floats);
    }
}

/// `out[i]` is the sum of all `digits[k][i] * places[k]`, and the first place is 1.
#[inline(always)]
fn evaluate_digits<S: Simd>(s: S, m: &Modulus, digits: &[&[u64]], places: &[u64; 4], out: &mut [u64]) {
    if m.get() >> 62 != 0 {
        for (i, slot) in out.iter_mut().enumerate() {
            let mut sum = 0;
            for (digits, &place) in digits.iter().zip(places) {
                sum += u128::from(f64::from_bits(digits[i]) as i64 as u64) * u128::from(place);
            }
            *slot = m.reduce_pair((sum >> 64) as u64, sum as u64);
        }
        return;
    }
    // Floats give the quotient, of size below 2^51, to within 2; wrapping products then give the remainder.
    let (f, n) = (Floats::new(s, m.get()), s.splat(m.get()));
    let places = places.map(|place| m.symmetric(place));
    let ratios = places.map(|place| place as f64 / m.get() as f64);
    for (k, out) in out.chunks_mut(LANES).enumerate() {
        let first = s.load_first(&digits[0][k * LANES..]);
        let residues = if m.get() < FLOAT_LIMIT {
            let mut sum = first;
            for j in 1..digits.len() {
                let (digits, place) = (digits[j], places[j]);
                sum = s.fadd(sum, f.mul(s.load_first(&digits[k * LANES..]), s.fsplat(place as f64)));
            }
            f.to_words(f.reduce(sum))
        } else {
            let (mut sum, mut quotient) = (s.to_signed(first), s.fmul(first, s.fsplat(ratios[0])));
            for j in 1..digits.len() {
                let (digits, place, ratio) = (digits[j], places[j], ratios[j]);
                let digit = s.load_first(&digits[k * LANES..]);
                sum = s.add(sum, s.mul_low(s.to_signed(digit), s.splat(place as u64)));
                quotient = s.fmul_add(digit, s.fsplat(ratio), quotient);
            }
            let rounded = s.sub(s.fadd(quotient, s.fsplat(ROUNDER)), s.fsplat(ROUNDER));
            let rest = s.lift(s.lift(s.sub(sum, s.mul_low(rounded, n)), n), n);
            s.lift(s.sub(rest, n), n)
        };
        s.store_first(out, residues);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::numbers::modular::testing::{at_every_level, moduli, residues, schoolbook};

    #[test]
    fn every_modulus_multiplies_as_at_school() {
        let mut random = Random::new(1);
        at_every_level(|| {
            for m in
                moduli().chain([Modulus::new(Prime::standard(0).modulus.get()), Modulus::new(4097 * 8193)])
            {
                for lengths in [[1, 1], [32, 33], [100, 90], [30, 290]] {
                    let [a, b] = lengths.map(|len| residues(&m, len, &mut random));
                    let transform = Transform::new(&m, 2 * a.len().max(b.len()), a.len());
                    assert_eq!(transform.convolve(&a, &a), schoolbook(&m, &a, &a), "{m:?}");
                    let transform = transform.shortened(a.len() + b.len() - 1);
                    assert_eq!(transform.convolve(&a, &b), schoolbook(&m, &a, &b), "{m:?}");
                }
            }
        });
    }

    #[test]
    fn every_shape_gives_a_product_with_the_right_value_at_a_random_point() {
        let (m, mut random) = (Modulus::new(u64::MAX - 58), Random::new(2));
        for len in (1..=70).map(|leaves| 64 * leaves).chain([17_000, 70_000, 131_000]) {
            let short = 1 + random.below(len as u64 / 2) as usize;
            let [a, b] = [short, len + 1 - short].map(|len| residues(&m, len, &mut random));
            let point = random.below(m.get());
            let value = |f: &[u64]| f.iter().rev().fold(0, |sum, &c| m.add(m.mul(sum, point), c));
            let product = Transform::new(&m, len, short).convolve(&a, &b);
            assert_eq!(value(&product), m.mul(value(&a), value(&b)), "length {len}");
        }
    }
}
