//! Products of polynomials by number-theoretic transforms modulo primes of 50 bits, in `O(n log n)`.
//!
//! The product is found over the integers, modulo as many primes as its coefficients need, and recovered in
//! mixed radix by Garner's method.

mod buffer;
mod butterflies;
mod integers;
mod prime;
mod truncated;
mod words;

use std::ops::Range;

use buffer::Buffer;
pub(crate) use buffer::roomy_vec;
pub(crate) use integers::{convolve_integers, multiply_integers};
use prime::Prime;
use truncated::Truncation;
pub(crate) use words::{Spectrum, Transform};

use super::float::Floats;
use super::simd::{Block, Simd, dispatch};
use crate::foundations::control::{checkpoint, parallel_map, threads};

/// Transforms of fewer blocks are not worth a thread.
const PARALLEL_FROM: usize = 1 << 13;

/// Writes the residues of a polynomial modulo a prime, and returns how many blocks they fill.
type Loader<'a> = &'a (dyn Fn(&Prime, &mut [Block]) -> usize + Sync);

/// The product of `a` and `b`, or the square of `a`, modulo each prime and not yet scaled.
fn products(primes: &[&Prime], shape: Truncation, a: Loader, b: Option<Loader>) -> Vec<Buffer> {
    let work = |primes: &[&Prime]| {
        let mut spare = Buffer::new(if b.is_some() { shape.blocks() } else { 0 });
        let product = |prime: &&Prime| {
            checkpoint();
            let mut buffer = Buffer::new(shape.blocks());
            for (load, data) in
                [Some(a), b].into_iter().flatten().zip([buffer.blocks_mut(), spare.blocks_mut()])
            {
                let filled = load(prime, data);
                shape.forward(prime, data, filled);
            }
            prime.mul_points(&mut buffer.blocks_mut()[..shape.used], b.map(|_| spare.blocks()));
            shape.inverse(prime, buffer.blocks_mut());
            buffer
        };
        primes.iter().map(product).collect::<Vec<_>>()
    };
    if shape.used < PARALLEL_FROM || primes.len() == 1 {
        return work(primes);
    }
    parallel_map(primes.chunks(primes.len().div_ceil(threads())).collect(), work)
        .into_iter()
        .flatten()
        .collect()
}

/// Turns a range of blocks of inverse transforms into mixed-radix digits: the least in size, or else those that
/// are not negative.
fn to_digits(
    primes: &[&Prime],
    shape: Truncation,
    rows: &mut [&mut [Block]],
    range: Range<usize>,
    signed: bool,
) {
    for (k, prime) in primes.iter().enumerate() {
        let (earlier, row) = rows.split_at_mut(k);
        let scale = prime.float(prime.modulus.mul(shape.scale(prime), prime.inverse_of_earlier));
        dispatch!(next_digit(prime, scale, earlier, row[0], range.clone(), signed));
    }
}

#[inline(always)]
fn next_digit<S: Simd>(
    s: S,
    prime: &Prime,
    scale: f64,
    earlier: &[&mut [Block]],
    row: &mut [Block],
    range: Range<usize>,
    signed: bool,
) {
    let f = Floats::new(s, prime.modulus.get());
    for k in range {
        let mut digit = f.mul(s.load(&row[k]), s.fsplat(scale));
        for (index, (digits, &ratio)) in earlier.iter().zip(&prime.garner).enumerate() {
            digit = s.fadd(digit, f.mul(s.load(&digits[k]), s.fsplat(ratio)));
            if index % 4 == 3 || index + 1 == earlier.len() {
                digit = f.reduce(digit);
            }
        }
        s.store(&mut row[k], if signed { digit } else { s.to_float(f.to_words(digit)) });
    }
}
