//! Products of polynomials over the integers: classical, or by transforms modulo up to 32 primes, whichever is
//! estimated to be faster. Larger coefficients are cut into pieces that stand for a second variable, which
//! Kronecker's substitution removes.

use smallvec::SmallVec;

use super::prime::{LEAST_LOG_PRIME, MAX_PRIMES};
use super::{Prime, Truncation, products, to_digits};
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::numbers::modular::float::Floats;
use crate::numbers::modular::simd::{Block, LANES, Simd, dispatch};
use crate::numbers::ring::convolution::classical;
use crate::{Integer, Integers};

/// Coefficients are read in digits of this many bits.
const DIGIT_BITS: usize = 48;

/// The size of a piece: whole digits and whole limbs.
const PIECE_BITS: usize = 192;
const PIECE_LIMBS: usize = PIECE_BITS / 64;

/// What the choice of method needs to know of a factor.
#[derive(Clone, Copy)]
struct Size {
    len: usize,
    nonzero: usize,
    limbs: usize,
    max_bits: usize,
}

impl Size {
    fn of(f: &[Integer]) -> Self {
        let mut size = Self { len: f.len(), nonzero: 0, limbs: 0, max_bits: 0 };
        for bits in f.iter().map(|c| c.bits() as usize).filter(|&bits| bits > 0) {
            size.nonzero += 1;
            size.limbs += bits.div_ceil(64);
            size.max_bits = size.max_bits.max(bits);
        }
        size
    }
}

/// How two factors are laid out for the transforms.
struct DigitLayout {
    primes: usize,
    /// The points for each coefficient: 1 unless they are cut into pieces.
    stride: usize,
    /// The digits at a point of each factor.
    digits: [usize; 2],
}

impl DigitLayout {
    fn new(a: Size, b: Size) -> Self {
        // Two spare bits hold the sign and allow for digits that are not quite the least in size.
        let primes = |bits: usize, terms: usize| {
            ((bits as f64 + (terms as f64).log2() + 2.0) / LEAST_LOG_PRIME).ceil() as usize
        };
        let terms = a.nonzero.min(b.nonzero);
        let whole = primes(a.max_bits + b.max_bits, terms);
        if whole <= MAX_PRIMES {
            return Self {
                primes: whole,
                stride: 1,
                digits: [a, b].map(|f| f.max_bits.div_ceil(DIGIT_BITS)),
            };
        }
        let [m, n] = [a, b].map(|f| f.max_bits.div_ceil(PIECE_BITS));
        Self {
            primes: primes(2 * PIECE_BITS, terms * m.min(n)),
            stride: m + n - 1,
            digits: [PIECE_BITS / DIGIT_BITS; 2],
        }
    }
}

/// The coefficients of `a * b`.
pub(crate) fn convolve_integers(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let (x, y, len) = (Size::of(a), Size::of(b), a.len() + b.len() - 1);
    if x.nonzero == 0 || y.nonzero == 0 {
        return vec![Integer::ZERO; len];
    }
    let layout = DigitLayout::new(x, y);
    // Nanoseconds, assuming that a product of two limbs takes one.
    const SET_UP: f64 = 300.0;
    const PRIME: f64 = 200.0;
    /// For each point and prime, and its growth with the primes, from remaindering.
    const POINT: f64 = 7.0;
    const POINT_PER_PRIME: f64 = 0.3;
    const WORD_PRODUCT: f64 = 0.6;
    /// Making or changing a long integer, besides its limbs.
    const INTEGER: f64 = 50.0;
    let (points, primes) = (len as f64 * layout.stride as f64, layout.primes as f64);
    let by_transforms = SET_UP + primes * (points.max(64.0) * (POINT + POINT_PER_PRIME * primes) + PRIME);
    let terms = x.len.min(y.len);
    if x.max_bits.max(y.max_bits) < 64 && x.max_bits + y.max_bits + (terms.ilog2() as usize) < 127 {
        if (x.len * y.len) as f64 * WORD_PRODUCT < by_transforms {
            return in_double_words(a, b);
        }
    } else {
        let limbs = (x.limbs / x.nonzero).min(y.limbs / y.nonzero) as f64;
        let karatsuba_saving = (limbs / 32.0).max(1.0).powf(0.45);
        let pairs = x.nonzero as f64 * y.nonzero as f64;
        if INTEGER * pairs + x.limbs as f64 * y.limbs as f64 / karatsuba_saving
            < by_transforms + INTEGER * len as f64
        {
            return classical(&Integers, a, b);
        }
    }
    ensure_size("the product", 8.0 * points * primes).or_raise();
    in_transforms(a, b, &layout)
}

/// `a * b` for two long integers.
pub(crate) fn multiply_integers(a: Integer, b: Integer) -> Integer {
    let (a, b) = ([a], [b]);
    in_transforms(&a, &b, &DigitLayout::new(Size::of(&a), Size::of(&b))).swap_remove(0)
}

fn in_double_words(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let word = |c: &Integer| c.to_i64().unwrap_or_default();
    let (a, b): (SmallVec<[i64; 32]>, SmallVec<[i64; 32]>) =
        (a.iter().map(word).collect(), b.iter().rev().map(word).collect());
    let coefficient = |k: usize| {
        let pairs = a[(k + 1).saturating_sub(b.len())..].iter().zip(&b[b.len().saturating_sub(k + 1)..]);
        pairs.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum::<i128>().into()
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

fn in_transforms(a: &[Integer], b: &[Integer], layout: &DigitLayout) -> Vec<Integer> {
    let (len, stride) = (a.len() + b.len() - 1, layout.stride);
    let primes: Vec<_> = (0..layout.primes).map(Prime::standard).collect();
    let shape = Truncation::new(len * stride);
    let loader = |f: &[Integer], count: usize| {
        let digits = signed_digits(f, stride, count);
        move |prime: &Prime, data: &mut [Block]| {
            dispatch!(load(prime, &digits, count, data));
            digits.len() / count
        }
    };
    let second = (a != b).then(|| loader(b, layout.digits[1]));
    let mut buffers =
        products(&primes, shape, &loader(a, layout.digits[0]), second.as_ref().map(|load| load as _));
    drop(second);
    let mut rows: Vec<_> = buffers.iter_mut().map(|buffer| buffer.blocks_mut()).collect();
    let radices: Vec<u64> = primes.iter().map(|prime| prime.modulus.get()).collect();
    let (mut product, mut sum, mut limbs) = (Vec::with_capacity(len), Vec::new(), Vec::new());
    for point in 0..len * stride {
        let (block, lane) = (point / LANES, point % LANES);
        if point % (32 * LANES) == 0 {
            checkpoint();
            to_digits(&primes, shape, &mut rows, block..shape.used.min(block + 32), true);
        }
        from_mixed_radix(
            rows.iter().map(|row| f64::from_bits(row[block][lane]) as i64),
            &radices,
            &mut limbs,
        );
        if stride == 1 {
            product.push(from_twos_complement(&mut limbs));
            continue;
        }
        add_shifted(&mut sum, &limbs, point % stride * PIECE_LIMBS, layout.primes + 1);
        if (point + 1) % stride == 0 {
            product.push(from_twos_complement(&mut sum));
            sum.clear();
        }
    }
    product
}

/// For each block of points, `count` blocks of digits as floats with the sign of their coefficient.
fn signed_digits(f: &[Integer], stride: usize, count: usize) -> Vec<Block> {
    let mut blocks = vec![[0; LANES]; (f.len() * stride).div_ceil(LANES) * count];
    for (k, c) in f.iter().enumerate() {
        let (mut limbs, sign) = (c.limb_iter(), if c.is_negative() { -1.0 } else { 1.0 });
        let (mut point, mut place, mut pending, mut pending_bits) = (k * stride, 0, 0u128, 0);
        for _ in 0..(c.bits() as usize).div_ceil(DIGIT_BITS) {
            if pending_bits < DIGIT_BITS {
                pending |= u128::from(limbs.next().unwrap_or(0)) << pending_bits;
                pending_bits += 64;
            }
            let digit = (pending as i64 & ((1 << DIGIT_BITS) - 1)) as f64 * sign;
            blocks[point / LANES * count + place][point % LANES] = digit.to_bits();
            (pending, pending_bits) = (pending >> DIGIT_BITS, pending_bits - DIGIT_BITS);
            (point, place) = if place + 1 == count { (point + 1, 0) } else { (point, place + 1) };
        }
    }
    blocks
}

#[inline(always)]
fn load<S: Simd>(s: S, prime: &Prime, digits: &[Block], count: usize, data: &mut [Block]) {
    let (m, f) = (&prime.modulus, Floats::new(s, prime.modulus.get()));
    let (mut places, mut place) = ([0.0; 2 * MAX_PRIMES], 1);
    for slot in &mut places[..count] {
        *slot = prime.float(place);
        place = m.mul(place, 1 << DIGIT_BITS);
    }
    for (digits, block) in digits.chunks_exact(count).zip(data) {
        let mut sum = s.load(&digits[0]);
        for k in 1..count {
            sum = s.fadd(sum, f.mul(s.load(&digits[k]), s.fsplat(places[k])));
            if k % 3 == 0 {
                sum = f.reduce(sum);
            }
        }
        s.store(block, sum);
    }
}

/// Sets `limbs` to the two's complement of the number with these digits, least significant first.
#[inline]
fn from_mixed_radix(
    digits: impl DoubleEndedIterator<Item = i64> + ExactSizeIterator,
    radices: &[u64],
    limbs: &mut Vec<u64>,
) {
    limbs.clear();
    let mut top = 0i64;
    for (digit, &radix) in digits.zip(radices).rev() {
        let mut carry = digit;
        for limb in limbs.iter_mut() {
            let sum = (u128::from(*limb) * u128::from(radix)) as i128 + i128::from(carry);
            (*limb, carry) = (sum as u64, (sum >> 64) as i64);
        }
        let sum = i128::from(top) * i128::from(radix as i64) + i128::from(carry);
        top = i64::try_from(sum).unwrap_or_else(|_| {
            limbs.push(sum as u64);
            (sum >> 64) as i64
        });
    }
    limbs.push(top as u64);
}

fn sign_limb(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |&top| (top as i64 >> 63) as u64)
}

/// `sum += term << 64 * shift` in two's complement. The result must end within `width` limbs of the shift.
fn add_shifted(sum: &mut Vec<u64>, term: &[u64], shift: usize, width: usize) {
    sum.resize(shift + width, sign_limb(sum));
    let mut carry = false;
    for (limb, other) in
        sum[shift..].iter_mut().zip(term.iter().copied().chain(std::iter::repeat(sign_limb(term))))
    {
        (*limb, carry) = limb.carrying_add(other, carry);
    }
}

fn from_twos_complement(limbs: &mut [u64]) -> Integer {
    if let [word] = *limbs {
        return (word as i64).into();
    }
    let (sign, mut carry) = (sign_limb(limbs), sign_limb(limbs) != 0);
    limbs.iter_mut().for_each(|limb| (*limb, carry) = (*limb ^ sign).overflowing_add(carry.into()));
    Integer::from_limbs(sign != 0, limbs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::numbers::modular::testing::at_every_level;

    #[test]
    fn every_method_agrees_with_the_classical_product() {
        let mut random = Random::new(1);
        let shapes =
            [(1, 1, 70), (22, 22, 9), (63, 58, 20), (63, 63, 3), (64, 49, 40), (1500, 10, 9), (790, 790, 5)];
        at_every_level(|| {
            for (left_bits, right_bits, len) in
                shapes.into_iter().chain([(800, 800, 7), (5000, 3, 4), (3000, 9000, 2)])
            {
                for extreme in [false, true] {
                    let [a, b] = [(left_bits, len), (right_bits, len + 3)].map(|(bits, len)| {
                        let coefficient = |k| match (extreme, random.below(5)) {
                            (true, _) => Integer::ONE - (Integer::ONE << bits),
                            (false, 0) if k > 0 => Integer::ZERO,
                            (false, 1 | 2) => -random.bits(bits),
                            (false, _) => random.bits(bits),
                        };
                        (0..len).map(coefficient).collect::<Vec<_>>()
                    });
                    for b in [&a, &b] {
                        let expected = classical(&Integers, &a, b);
                        assert_eq!(convolve_integers(&a, b), expected);
                        assert_eq!(
                            in_transforms(&a, b, &DigitLayout::new(Size::of(&a), Size::of(b))),
                            expected
                        );
                    }
                }
            }
        });
    }
}
