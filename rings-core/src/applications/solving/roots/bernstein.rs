//! A polynomial on an interval, by its Bernstein coefficients in fixed point.
//!
//! They change sign at least as often as the polynomial does (Descartes' rule), and one triangle of averages gives
//! those of both halves (de Casteljau). That replaces two Taylor shifts, and errors do not grow in it. The numbers
//! are cut into planes of 31-bit digits, which take 31 rounds of vector additions without a carry.

use super::DyadicSpan;
use crate::Integer;
use crate::foundations::control;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::numbers::modular::vectorized;
use crate::numbers::real::times_power_of_two;

const DIGIT_BITS: usize = 31;
const DIGIT_MASK: i64 = (1 << DIGIT_BITS) - 1;

pub(super) struct Bernstein {
    /// One plane of `count` digits after another, lowest first. Only the last has signs.
    digits: Vec<i64>,
    count: usize,
    /// No coefficient is further than this from its true value.
    error: i64,
}

/// What the signs of the coefficients tell.
#[derive(Clone, Copy)]
pub(super) struct Signs {
    /// Among the coefficients whose sign is certain.
    pub(super) changes: usize,
    pub(super) are_certain: bool,
    pub(super) ends_are_certain: bool,
    /// The length of the shortest coefficient.
    least_bits: usize,
}

/// The coefficients of `f(low + width * y)` in units of `2^unit`, without those at the end that vanish. Their
/// errors add up to less than `2 (len + 1)^2`.
fn taylor(f: &[Integer], span: &DyadicSpan, unit: i64) -> Vec<Integer> {
    if span.low.is_zero() {
        let powers = std::iter::successors(Some(Integer::ONE), |power| Some(power * &span.width));
        let terms = f.iter().zip(powers).zip(0..);
        return terms
            .map(|((c, power), k)| times_power_of_two(&(c * power), k * span.exponent - unit))
            .collect();
    }
    // An error in step `k` of Horner's scheme grows by the `k`-th power of the upper end.
    let log2 = span.end(1).log2() + 1e-6;
    let unit_of = |k: usize| unit - (k as f64 * log2).ceil() as i64;
    let mut shifted: Vec<Integer> = Vec::new();
    for (k, coefficient) in f.iter().enumerate().rev() {
        control::checkpoint();
        let power = span.exponent + unit_of(k + 1) - unit_of(k);
        shifted.push(Integer::ZERO);
        for j in (0..shifted.len()).rev() {
            let mut sum = &shifted[j] * &span.low;
            if j > 0 {
                sum.add_product(&shifted[j - 1], &span.width);
            }
            shifted[j] = times_power_of_two(&sum, power);
        }
        shifted[0] += times_power_of_two(coefficient, -unit_of(k));
        while shifted.pop_if(|top| top.bits() <= 1).is_some() {}
    }
    shifted
}

impl Bernstein {
    /// The coefficients of `f` on a span of positive numbers, with errors of a few times `2^unit`.
    pub(super) fn new(f: &[Integer], span: &DyadicSpan, unit: i64) -> Self {
        let (count, log2_count) = (f.len(), u64::from((f.len() + 1).ilog2()) + 1);
        ensure_size(
            "the search for real roots",
            (count as f64).powi(2) * (1.0 + span.end(1).log2().max(0.0)),
        )
        .or_raise();
        let mut differences = taylor(f, span, unit - 2 * log2_count as i64 - 1);
        // The table of differences multiplies their errors by binomial coefficients.
        let extra = (count as u64).min(differences.len() as u64 * log2_count);
        let mut binomial = Integer::ONE;
        for (k, difference) in differences.iter_mut().enumerate() {
            *difference = (&*difference << extra) / &binomial;
            binomial = binomial * Integer::from(count - 1 - k) / Integer::from(k + 1);
        }
        let mut values = Vec::with_capacity(count);
        for left in (0..count).rev() {
            control::checkpoint();
            values.push(
                differences.first().map_or(Integer::ZERO, |value| value >> (extra + 2 * log2_count + 1)),
            );
            for k in 1..differences.len().min(left + 1) {
                let (lower, higher) = differences.split_at_mut(k);
                lower[k - 1] += &higher[0];
            }
        }
        let planes = values.iter().map(Integer::bits).max().unwrap_or(0) as usize / DIGIT_BITS + 1;
        let mut digits = vec![0; planes * count];
        for (index, value) in values.iter().enumerate() {
            let words = value.limbs();
            let word = |k: usize| u128::from(words.get(k).copied().unwrap_or(0));
            for (plane, start) in (0..planes).zip((0..).step_by(DIGIT_BITS)) {
                let digit =
                    ((word(start / 64 + 1) << 64 | word(start / 64)) >> (start % 64)) as i64 & DIGIT_MASK;
                digits[plane * count + index] = if value.is_negative() { -digit } else { digit };
            }
        }
        for plane in 1..planes {
            for index in plane * count..(plane + 1) * count {
                digits[index] += digits[index - count] >> DIGIT_BITS;
                digits[index - count] &= DIGIT_MASK;
            }
        }
        Self { digits, count, error: 3 }
    }

    pub(super) fn signs(&self) -> Signs {
        // The leading digits of each coefficient, and the planes below them.
        let (mut heads, mut below) = (vec![0i64; self.count], vec![0; self.count]);
        for plane in self.digits.chunks(self.count).rev() {
            for ((head, below), digit) in heads.iter_mut().zip(&mut below).zip(plane) {
                if head.abs() <= DIGIT_MASK { *head = (*head << DIGIT_BITS) + digit } else { *below += 1 }
            }
        }
        let is_certain = |head: &i64| head.abs() > self.error;
        let negatives: Vec<bool> =
            heads.iter().filter(|head| is_certain(head)).map(|&head| head < 0).collect();
        let bits = heads
            .iter()
            .zip(below)
            .map(|(head, below)| (head.abs() + 1).ilog2() as usize + DIGIT_BITS * below);
        Signs {
            changes: negatives.windows(2).filter(|pair| pair[0] != pair[1]).count(),
            are_certain: negatives.len() == self.count,
            ends_are_certain: is_certain(&heads[0]) && is_certain(&heads[self.count - 1]),
            least_bits: bits.min().unwrap_or(0),
        }
    }

    /// Drops the planes that no coefficient fills, and those more than `bits` below the shortest.
    pub(super) fn shorten(&mut self, signs: &Signs, bits: usize) {
        let count = self.count;
        while let Some(top) = self.digits.len().checked_sub(count).filter(|&top| top > 0)
            && self.digits[top..].iter().all(|&digit| digit == 0 || digit == -1)
        {
            (top..top + count)
                .for_each(|index| self.digits[index - count] += self.digits[index] << DIGIT_BITS);
            self.digits.truncate(top);
        }
        let planes = signs.least_bits.saturating_sub(bits) / DIGIT_BITS;
        if planes > 0 {
            self.digits.drain(..planes * count);
            self.error = 2;
        }
    }

    /// The coefficients on the lower and the upper half.
    pub(super) fn halves(self) -> [Self; 2] {
        let Self { digits: mut upper, count, error } = self;
        let mut lower = upper.clone();
        // Each round leaves one coefficient of the upper half behind, and gives one of the lower.
        let mut done = 1;
        while done < count {
            control::checkpoint();
            let (length, rounds) = (count - done + 1, DIGIT_BITS.min(count - done));
            vectorized(
                &mut upper[..],
                &mut lower[..],
                #[inline(always)]
                |upper, lower| {
                    for (row, firsts) in upper.chunks_mut(count).zip(lower.chunks_mut(count)) {
                        sum_rounds(&mut row[..length], &mut firsts[done..done + rounds]);
                    }
                    drop_digit(upper, count, 0..length - 1);
                    drop_digit(lower, count, done..done + rounds);
                },
            );
            done += rounds;
        }
        let error = error + count.div_ceil(DIGIT_BITS) as i64;
        [lower, upper].map(|digits| Self { digits, count, error })
    }
}

/// Replaces each entry but the last by its sum with the next, once for each of `firsts`, which record the first.
/// All results are scaled to `2^DIGIT_BITS` times the averages.
#[inline(always)]
fn sum_rounds(row: &mut [i64], firsts: &mut [i64]) {
    let mut length = row.len();
    for (round, first) in firsts.iter_mut().enumerate() {
        for k in 0..length - 1 {
            row[k] += row[k + 1];
        }
        if round > 0 {
            row[length - 1] <<= DIGIT_BITS - round;
        }
        length -= 1;
        *first = row[0] << (DIGIT_BITS - round - 1);
    }
    row[..length].iter_mut().for_each(|entry| *entry <<= DIGIT_BITS - firsts.len());
}

/// Divides some numbers by `2^DIGIT_BITS`, and passes their carries on.
#[inline(always)]
fn drop_digit(digits: &mut [i64], count: usize, numbers: std::ops::Range<usize>) {
    let mut planes = digits.chunks_mut(count).map(|plane| &mut plane[numbers.clone()]);
    let Some(mut lower) = planes.next() else { return };
    for higher in planes {
        for (low, high) in lower.iter_mut().zip(higher.iter_mut()) {
            *high += *low >> DIGIT_BITS;
            *low = *high & DIGIT_MASK;
        }
        lower = higher;
    }
    lower.iter_mut().for_each(|top| *top >>= DIGIT_BITS);
}
