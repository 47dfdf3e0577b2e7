//! Polynomials over Z2, packed 64 coefficients to a word, lowest first.
//!
//! Products use carry-less multiplication, under Karatsuba's method when long. Division and gcd are classical,
//! a whole vector of coefficients at a time.

use super::Backend;
use super::simd::{LANES, Simd, dispatch, level};
use crate::foundations::control::checkpoint;

/// Packs residues modulo 2.
pub(crate) fn pack(coefficients: &[u64]) -> Vec<u64> {
    let byte = |bits: &[u64]| bits.iter().enumerate().fold(0, |byte, (k, bit)| byte | bit << k);
    let word = |bits: &[u64]| {
        let (bytes, rest) = bits.as_chunks::<8>();
        bytes.iter().rev().fold(byte(rest), |word, bits| word << 8 | byte(bits))
    };
    coefficients.chunks(64).map(word).collect()
}

/// The coefficients in `range`.
pub(crate) fn unpack(f: &[u64], range: std::ops::Range<usize>) -> Vec<u64> {
    range.map(|k| f[k / 64] >> (k % 64) & 1).collect()
}

/// The number of coefficients up to the leading one.
pub(crate) fn length(f: &[u64]) -> usize {
    f.iter().rposition(|&word| word != 0).map_or(0, |top| 64 * top + 64 - f[top].leading_zeros() as usize)
}

fn trimmed(mut f: Vec<u64>) -> Vec<u64> {
    f.truncate(length(&f).div_ceil(64));
    f
}

/// Adds as much of `term` as `sum` has room for.
pub(crate) fn add_assign(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(x, y)| *x ^= y);
}

/// The product, in as many words as the factors have together.
pub(crate) fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    mul_words(a, b, 0..a.len() + b.len())
}

/// A range of the words of the product.
fn mul_words(a: &[u64], b: &[u64], range: std::ops::Range<usize>) -> Vec<u64> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let karatsuba_from = if level() == Backend::Portable { 24 } else { 96 };
    // Half of a product costs the classical method half as much.
    if short.len() * range.len() <= karatsuba_from * (a.len() + b.len()) {
        return dispatch!(classical(short, long, range.clone()));
    }
    checkpoint();
    let (mut product, half) = (vec![0; a.len() + b.len()], long.len().div_ceil(2));
    if short.len() <= half {
        for (k, piece) in long.chunks(short.len()).enumerate() {
            add_assign(&mut product[k * short.len()..], &mul(short, piece));
        }
    } else {
        let folded = |f: &[u64]| {
            let mut sum = f[..half].to_vec();
            add_assign(&mut sum, &f[half..]);
            sum
        };
        let (low, high) = (mul(&short[..half], &long[..half]), mul(&short[half..], &long[half..]));
        let middle = mul(&folded(short), &folded(long));
        for (offset, part) in [(0, &low), (half, &low), (half, &middle), (half, &high), (2 * half, &high)] {
            add_assign(&mut product[offset..], part);
        }
    }
    product.truncate(range.end);
    product.drain(..range.start);
    product
}

#[inline(always)]
fn classical<S: Simd>(s: S, short: &[u64], long: &[u64], range: std::ops::Range<usize>) -> Vec<u64> {
    let padded = [&[0; LANES], long, &[0; LANES]].concat();
    // The product of two words reaches into the next word.
    let start = range.start.saturating_sub(1);
    let mut out = vec![0; range.end - start + LANES];
    let mut carry = 0;
    for k in (start..range.end).step_by(LANES) {
        let [mut even, mut odd] = [s.splat(0); 2];
        for i in (k + 1).saturating_sub(long.len())..short.len().min(k + LANES) {
            let products = s.mul_carryless(short[i], s.load_at(&padded, k + LANES - i));
            (even, odd) = (s.xor(even, products[0]), s.xor(odd, products[1]));
        }
        let (even, odd) = (s.lanes(even), s.lanes(odd));
        for (lane, slot) in out[k - start..][..LANES].iter_mut().enumerate() {
            *slot = even[lane] ^ std::mem::replace(&mut carry, odd[lane]);
        }
    }
    out.truncate(range.end - start);
    out.drain(..range.start - start);
    out
}

/// A polynomial with a zero word below it and a block of them above, so that vectors may overhang.
struct Padded {
    words: Vec<u64>,
    len: usize,
}

impl Padded {
    fn new(f: &[u64]) -> Self {
        Self { words: [&[0], f, &[0; LANES + 1]].concat(), len: length(f) }
    }

    /// Replaces `self` by its remainder, and records the quotient in the words that `quotient` has.
    #[inline(always)]
    fn reduce<S: Simd>(&mut self, s: S, divisor: &Self, quotient: &mut [u64]) {
        while self.len >= divisor.len {
            let (words, bits) = ((self.len - divisor.len) / 64, (self.len - divisor.len) as u32 % 64);
            if let Some(word) = quotient.get_mut(words) {
                *word |= 1 << bits;
            }
            for k in (0..(divisor.len + bits as usize).div_ceil(64)).step_by(LANES) {
                let (high, low) = (s.load_at(&divisor.words, k + 1), s.load_at(&divisor.words, k));
                let shifted = s.xor(s.shl(high, bits), s.shr(low, 64 - bits));
                let sum = s.xor(s.load_at(&self.words, words + k + 1), shifted);
                s.store_at(&mut self.words, words + k + 1, sum);
            }
            if self.len % 4096 < 2 {
                checkpoint();
            }
            self.len = length(&self.words[1..=self.len.div_ceil(64)]);
        }
    }

    fn into_words(self) -> Vec<u64> {
        self.words[1..=self.len.div_ceil(64)].to_vec()
    }
}

/// The trimmed quotient and remainder; `b` is not zero.
pub(crate) fn div_rem(a: &[u64], b: &[u64]) -> (Vec<u64>, Vec<u64>) {
    #[inline(always)]
    fn kernel<S: Simd>(s: S, a: &mut Padded, b: &Padded, quotient: &mut [u64]) {
        a.reduce(s, b, quotient);
    }
    let (mut rest, divisor, mut quotient) = (Padded::new(a), Padded::new(b), vec![0; a.len()]);
    dispatch!(kernel(&mut rest, &divisor, &mut quotient));
    (trimmed(quotient), rest.into_words())
}

/// The trimmed greatest common divisor.
pub(crate) fn gcd(a: &[u64], b: &[u64]) -> Vec<u64> {
    #[inline(always)]
    fn kernel<S: Simd>(s: S, a: &mut Padded, b: &mut Padded) {
        while b.len > 0 {
            a.reduce(s, b, &mut []);
            std::mem::swap(a, b);
        }
    }
    let (mut a, mut b) = (Padded::new(a), Padded::new(b));
    dispatch!(kernel(&mut a, &mut b));
    a.into_words()
}

/// Arithmetic modulo the multiple `f * x^k` of a polynomial whose degree is a multiple of 64, by Barrett's method.
pub(crate) struct BinaryModulus {
    /// That multiple, without its leading term.
    low: Vec<u64>,
    /// Its quotient into the square of its leading term, without the leading term.
    reciprocal: Vec<u64>,
}

impl BinaryModulus {
    /// `f` is not constant.
    pub(crate) fn new(f: &[u64]) -> Self {
        let degree = length(f) - 1;
        let words = degree.div_ceil(64);
        let mut low = mul(f, &[1 << (64 * words - degree)]);
        let mut square = vec![0; 2 * words + 1];
        square[2 * words] = 1;
        let mut reciprocal = div_rem(&square, &low).0;
        low.truncate(words);
        reciprocal.truncate(words);
        Self { low, reciprocal }
    }

    /// The words in a remainder.
    pub(crate) fn words(&self) -> usize {
        self.low.len()
    }

    pub(crate) fn reduce(&self, mut product: Vec<u64>) -> Vec<u64> {
        let words = self.words();
        product.resize(2 * words, 0);
        let mut quotient = mul_words(&product[words..], &self.reciprocal, words..2 * words);
        add_assign(&mut quotient, &product[words..]);
        let mut rest = mul_words(&quotient, &self.low, 0..words);
        add_assign(&mut rest, &product);
        rest
    }

    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.reduce(mul(a, b))
    }

    pub(crate) fn square(&self, a: &[u64]) -> Vec<u64> {
        let spread = |half: u32| {
            let masks =
                [0x0000_ffff_0000_ffff, 0x00ff_00ff_00ff_00ff, 0x0f0f_0f0f_0f0f_0f0f, 0x3333_3333_3333_3333];
            let nibbles = (0..4).fold(u64::from(half), |bits, k| (bits | bits << (16 >> k)) & masks[k]);
            (nibbles | nibbles << 1) & 0x5555_5555_5555_5555
        };
        self.reduce(a.iter().flat_map(|&word| [spread(word as u32), spread((word >> 32) as u32)]).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::numbers::modular::testing::at_every_level;

    fn shift_and_add(a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        for k in (0..length(a)).filter(|k| a[k / 64] >> (k % 64) & 1 == 1) {
            for (j, &word) in b.iter().enumerate() {
                let shifted = u128::from(word) << (k % 64);
                add_assign(&mut product[k / 64 + j..], &[shifted as u64, (shifted >> 64) as u64]);
            }
        }
        product
    }

    #[test]
    fn packed_arithmetic_is_consistent_with_shifting_and_adding() {
        let mut random = Random::new(1);
        at_every_level(|| {
            for (m, n) in [(2, 2), (64, 65), (65, 700), (129, 128), (1700, 4000), (7000, 6500)] {
                let [a, b] = [m, n].map(|len| {
                    let bits: Vec<u64> = (1..len).map(|_| random.below(2)).chain([1]).collect();
                    assert_eq!(unpack(&pack(&bits), 0..len), bits);
                    pack(&bits)
                });
                let mut product = mul(&a, &b);
                assert_eq!(product, shift_and_add(&a, &b));
                assert_eq!(gcd(&product, &a), a);
                product[0] ^= 1;
                assert_eq!(div_rem(&product, &a), (b.clone(), vec![1]));
                assert_eq!(gcd(&b, &product), [1]);
                let (modulus, rest) = (BinaryModulus::new(&b), div_rem(&a, &b).1);
                let expected = div_rem(&mul(&a, &a), &b).1;
                assert_eq!(div_rem(&modulus.square(&rest), &b).1, expected);
                assert_eq!(div_rem(&modulus.mul(&rest, &rest), &b).1, expected);
            }
        });
    }
}
