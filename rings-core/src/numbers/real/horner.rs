//! Values of a polynomial with long integer coefficients at a short point, to just the accuracy that is wanted.
//!
//! Horner's scheme runs in fixed point, and each step keeps only the words that can still matter. A complex point
//! `z` takes the real recurrence of `(x - z)(x - conj z)` (Goertzel, 1958). In both, a word that is cut off in step
//! `k` acts as a change of coefficient `k`, which bounds the error. A step costs the words of the working precision
//! times those of the point.

use super::{Ball, ComplexBall, EXACT};
use crate::Integer;
use crate::foundations::control;
use crate::numbers::integer::limbs::{add, add_scaled, add_word, negate, significant, sub};

/// Covers the rounding of the logarithms, which are floats.
const SLACK: f64 = 1e-6;

/// A polynomial, with what the last evaluation has learnt of it.
#[derive(Clone)]
pub(crate) struct Evaluator<'a> {
    coefficients: &'a [Integer],
    /// The bits by which the last value lay below the largest term.
    cancellation: f64,
}

/// A signed number times `2^(64 * place)`.
#[derive(Default)]
struct Fixed {
    is_negative: bool,
    words: Vec<u64>,
    place: i64,
    /// So many of the lowest words do not count.
    cut: usize,
}

impl Fixed {
    fn of(point: &Ball) -> Self {
        let (middle, exponent) = point.parts();
        let place = (exponent + middle.trailing_zeros().unwrap_or(0) as i64).div_euclid(64);
        Self {
            is_negative: point.is_negative(),
            words: point.in_units(64 * place).limbs().to_vec(),
            place,
            cut: 0,
        }
    }

    fn to_ball(&self) -> Ball {
        let Factor { is_negative, words, place } = self.kept();
        Ball::point(Integer::from_limbs(is_negative, words), 64 * place)
    }

    /// Flips both the sign and the words, which are in two's complement meanwhile.
    fn flip(&mut self) {
        negate(&mut self.words);
        self.is_negative = !self.is_negative;
    }

    /// Becomes `coefficient` plus the `products`, rounded to a unit at `place`. Returns whether words were cut off.
    fn set(&mut self, coefficient: &Integer, products: &[(&Self, Factor)], place: i64) -> bool {
        let words = coefficient.limbs();
        let (mut low, mut end) =
            (place, place.max(if words.is_empty() { place } else { words.len() as i64 }));
        for (tap, sum) in products.iter().filter(|(_, sum)| !sum.words.is_empty()) {
            low = low.min(tap.place + sum.place);
            end = end.max(tap.place + sum.place + (tap.words.len() + sum.words.len()) as i64);
        }
        self.words.clear();
        self.words.resize((end - low + 1) as usize, 0);
        for (index, (tap, sum)) in products.iter().enumerate().filter(|(_, (_, sum))| !sum.words.is_empty()) {
            match tap.is_negative != sum.is_negative {
                is_negative if index == 0 => self.is_negative = is_negative,
                is_negative if is_negative != self.is_negative => self.flip(),
                _ => {}
            }
            for (row, &factor) in ((tap.place + sum.place - low) as usize..).zip(&tap.words) {
                let carry = add_scaled(&mut self.words[row..], sum.words, factor);
                add_word(&mut self.words[row + sum.words.len()..], carry);
            }
        }
        let (cut, kept) = words.split_at((low.max(0) as usize).min(words.len()));
        if !kept.is_empty() {
            let sum = &mut self.words[(-low).max(0) as usize..];
            let _ =
                if coefficient.is_negative() == self.is_negative { add(sum, kept) } else { sub(sum, kept) };
        }
        if self.words.last().is_some_and(|top| top >> 63 == 1) {
            self.flip();
        }
        self.words.truncate(significant(&self.words).len());
        (self.place, self.cut) = (low, ((place - low) as usize).min(self.words.len()));
        cut.iter().chain(&self.words[..self.cut]).any(|&word| word != 0)
    }

    fn kept(&self) -> Factor<'_> {
        Factor {
            is_negative: self.is_negative,
            words: &self.words[self.cut..],
            place: self.place + self.cut as i64,
        }
    }
}

/// The words of a [`Fixed`] that are not cut off.
struct Factor<'a> {
    is_negative: bool,
    words: &'a [u64],
    place: i64,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(coefficients: &'a [Integer]) -> Self {
        Self { coefficients, cancellation: 0.0 }
    }

    /// Notes that the next value will be about so many bits smaller than the last.
    pub(crate) fn expect_smaller(&mut self, bits: u64) {
        self.cancellation += bits as f64;
    }

    /// No term has a greater binary logarithm where that of the point is `log2`.
    fn largest_term(&self, log2: f64) -> f64 {
        let terms = self.coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
        terms
            .map(|(k, c)| c.bits() as f64 + if k == 0 { 0.0 } else { k as f64 * log2 })
            .fold(f64::NEG_INFINITY, f64::max)
    }

    /// The value at the middle of `z`, with a relative error below `2^-bits`. A zero comes out exact.
    pub(crate) fn relative(&mut self, z: &ComplexBall, bits: u64) -> ComplexBall {
        let (z, bits) = (z.map(Ball::middle), bits as f64);
        let largest = self.largest_term(z.log2());
        loop {
            let value = self.absolute(&z, (largest - self.cancellation - bits - 24.0).max(-1e18) as i64);
            let accuracy = value.log2() - value.log2_radius();
            if value.is_zero() {
                return value;
            }
            self.cancellation = if accuracy > 1.0 {
                largest - value.log2()
            } else {
                2.0 * self.cancellation.max(0.0) + bits + 64.0
            };
            if accuracy >= bits {
                return value;
            }
        }
    }

    /// The values on all of `z`. The rounding adds less than `2^error` to the radius.
    pub(crate) fn absolute(&self, z: &ComplexBall, error: i64) -> ComplexBall {
        let value = self.at_point(&z.map(Ball::middle), error - 1);
        if z.log2_radius().is_infinite() || self.coefficients.len() < 2 {
            return value;
        }
        // The derivative is bounded by the sum of its terms' absolute values.
        let reach = z.map(Ball::magnitude).log2() + SLACK;
        let slope = Self::new(&self.coefficients[1..]).largest_term(reach)
            + 2.0 * (self.coefficients.len() as f64).log2();
        value.widened((slope + z.log2_radius() + SLACK).ceil() as i64, z.is_real())
    }

    fn at_point(&self, z: &ComplexBall, error: i64) -> ComplexBall {
        control::checkpoint();
        if z.is_zero() {
            return Ball::from(self.coefficients.first().cloned().unwrap_or_default()).into();
        }
        let taps = match z.is_real() {
            true => vec![Fixed::of(&z.re)],
            false => {
                vec![Fixed::of(&z.re.add(&z.re, EXACT)), Fixed::of(&z.mul(&z.conjugate(), EXACT).re.neg())]
            }
        };
        // Each step cuts off less than three units.
        let unit = error as f64 - (3.0 * self.coefficients.len() as f64).log2() - SLACK;
        let (log2, mut is_cut) = (z.log2() + SLACK, false);
        let mut numbers: [Fixed; 3] = Default::default();
        let [mut next, mut last, mut second] = numbers.each_mut();
        for (k, coefficient) in self.coefficients.iter().enumerate().rev() {
            if taps[0].words.len() > 64 {
                control::checkpoint();
            }
            let place = ((unit - k as f64 * log2) as i64 - 1) >> 6;
            let products = [(&taps[0], last.kept()), (&taps[taps.len() - 1], second.kept())];
            is_cut |= next.set(coefficient, &products[..taps.len()], place);
            (next, last, second) = (second, next, last);
        }
        let mut value = ComplexBall::from(last.to_ball());
        if !z.is_real() {
            value = value.sub(&z.conjugate().mul(&second.to_ball().into(), EXACT), EXACT);
        }
        if is_cut { value.widened(error, z.is_real()) } else { value }
    }
}
