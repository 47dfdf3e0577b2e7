//! Signed arithmetic past a word, and sums of products without temporaries.

use super::Integer;
use super::division::divide;
use super::limbs::{self, Scratch, significant, zeroed_scratch};
use super::multiplication::{KARATSUBA_FROM, multiply};
use super::storage::Repr::Small;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;

impl Integer {
    /// Adds the number with this sign and these words.
    fn add_signed(&mut self, negative: bool, other: &[u64]) {
        let overflowed_len = self.edit(other.len(), |sum, sign| {
            if *sign != negative {
                if limbs::sub(sum, other) {
                    limbs::negate(sum);
                    *sign = negative;
                }
                return None;
            }
            limbs::add(sum, other).then_some(sum.len())
        });
        if let Some(len) = overflowed_len {
            self.append_word(negative, len, 1);
        }
    }

    /// Sets the sign, and word number `index` above all others.
    fn append_word(&mut self, negative: bool, index: usize, word: u64) {
        self.edit(index + 1, |limbs, sign| (limbs[index], *sign) = (word, negative));
    }

    /// `self + other`, or `self - other` if `subtract`.
    pub(super) fn wide_sum(&self, other: &Self, subtract: bool) -> Self {
        let (a, b) = ((self.limbs(), self.is_negative()), (other.limbs(), other.is_negative() != subtract));
        let ((large, negative), (small, sign)) =
            if limbs::compare(&a.0, &b.0).is_lt() { (b, a) } else { (a, b) };
        let (large, small) = (&*large, &*small);
        if large.len() <= 2 {
            let (x, y) = (limbs::window(large, 0), limbs::window(small, 0));
            let (sum, carry) = if sign == negative { x.overflowing_add(y) } else { (x - y, false) };
            return Self::from_limbs(negative, &[sum as u64, (sum >> 64) as u64, carry.into()]);
        }
        let mut sum =
            Self::with_room(negative, large, large.len() + usize::from(large[large.len() - 1] >> 63 == 1));
        sum.add_signed(sign, small);
        sum
    }

    pub(super) fn wide_sum_assign(&mut self, other: &Self, subtract: bool) {
        self.add_signed(other.is_negative() != subtract, &other.limbs());
    }

    pub(super) fn wide_product(&self, other: &Self) -> Self {
        if let (Small(a), Small(b)) = (&self.0, &other.0) {
            return (i128::from(*a) * i128::from(*b)).into();
        }
        let (a, b) = (self.limbs(), other.limbs());
        if a.is_empty() || b.is_empty() {
            return Self::ZERO;
        }
        let len = a.len() + b.len();
        if len > 1 << 20 {
            ensure_size("the product", 8.0 * len as f64).or_raise();
        }
        Self::build(self.is_negative() != other.is_negative(), len, |out| multiply(out, &a, &b))
    }

    pub(super) fn wide_product_assign(&mut self, other: &Self) {
        let (None, &[factor]) = (self.to_i64(), &*other.limbs()) else {
            return *self = self.wide_product(other);
        };
        let negative = self.is_negative() != other.is_negative();
        let (len, carry) = self.edit(0, |product, sign| {
            *sign = negative;
            (product.len(), limbs::scale(product, factor, 0))
        });
        if carry != 0 {
            self.append_word(negative, len, carry);
        }
    }

    pub(super) fn wide_quotient(&self, divisor: &Self) -> Self {
        if divisor.is_one() {
            return self.clone();
        }
        let negative = self.is_negative() != divisor.is_negative();
        divide(&self.limbs(), &divisor.limbs(), |quotient, _| Self::from_limbs(negative, quotient))
    }

    pub(super) fn wide_remainder(&self, divisor: &Self) -> Self {
        divide(&self.limbs(), &divisor.limbs(), |_, rest| Self::from_limbs(self.is_negative(), rest))
    }

    /// `(self / divisor, self % divisor)`.
    pub(crate) fn div_rem_truncated(&self, divisor: &Self) -> (Self, Self) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (quotient.into(), (a % b).into());
        }
        divide(&self.limbs(), &divisor.limbs(), |quotient, rest| {
            let negative = self.is_negative();
            (Self::from_limbs(negative != divisor.is_negative(), quotient), Self::from_limbs(negative, rest))
        })
    }

    /// The quotient that goes with [`rem_euclid`](Self::rem_euclid).
    ///
    /// # Panics
    /// If `divisor` is zero.
    pub fn div_euclid(&self, divisor: &Self) -> Self {
        let (quotient, rest) = self.div_rem_truncated(divisor);
        if rest.is_negative() { quotient - divisor.signum() } else { quotient }
    }

    /// The remainder in `0..|modulus|`.
    ///
    /// # Panics
    /// If `modulus` is zero.
    pub fn rem_euclid(&self, modulus: &Self) -> Self {
        if !self.is_negative() && self.cmp_abs(modulus).is_lt() {
            return self.clone();
        }
        match (self % modulus, modulus.is_negative()) {
            (rest, false) if rest.is_negative() => rest + modulus,
            (rest, true) if rest.is_negative() => rest - modulus,
            (rest, _) => rest,
        }
    }

    /// The remainder `r` with `-modulus < 2r <= modulus`, for a positive modulus.
    pub(crate) fn rem_symmetric(&self, modulus: &Self) -> Self {
        let rest = self.rem_euclid(modulus);
        let below = &rest - modulus;
        if below.cmp_abs(&rest).is_lt() { below } else { rest }
    }

    /// `(a * b + addend) % modulus` for natural numbers, with one allocation.
    pub(crate) fn mul_add_mod(a: &Self, b: &Self, addend: &Self, modulus: &Self) -> Self {
        let (a, b, addend) = (a.limbs(), b.limbs(), addend.limbs());
        let mut sum = zeroed_scratch((a.len() + b.len()).max(addend.len()) + 1);
        multiply(&mut sum[..a.len() + b.len()], &a, &b);
        limbs::add(&mut sum, &addend);
        divide(significant(&sum), &modulus.limbs(), |_, rest| Self::from_limbs(false, rest))
    }

    /// The remainder of the absolute value modulo `2^bits`.
    pub(crate) fn low_bits(&self, bits: u64) -> Self {
        let (limbs, whole) = (self.limbs(), (bits / 64) as usize);
        if whole >= limbs.len() {
            return self.abs();
        }
        Self::build(false, whole + 1, |out| {
            out.copy_from_slice(&limbs[..=whole]);
            out[whole] &= (1 << (bits % 64)) - 1;
        })
    }

    /// `self += a * b`.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        self.accumulate(a, b, false);
    }

    /// `self -= a * b`.
    #[inline]
    pub(crate) fn sub_product(&mut self, a: &Self, b: &Self) {
        self.accumulate(a, b, true);
    }

    #[inline]
    fn accumulate(&mut self, a: &Self, b: &Self, subtract: bool) {
        if let (Small(sum), Small(a), Small(b)) = (&mut self.0, &a.0, &b.0)
            && let Some(product) = a.checked_mul(*b)
            && let Some(result) = if subtract { sum.checked_sub(product) } else { sum.checked_add(product) }
        {
            *sum = result;
        } else {
            self.wide_accumulate(a, b, subtract);
        }
    }

    fn wide_accumulate(&mut self, a: &Self, b: &Self, subtract: bool) {
        let negative = a.is_negative() ^ b.is_negative() ^ subtract;
        match (&*a.limbs(), &*b.limbs()) {
            ([], _) | (_, []) => {}
            ([a], [b]) => self.add_signed(negative, &<[u64; 2]>::from(a.carrying_mul(*b, 0))),
            (a, b) => {
                let mut product = zeroed_scratch(a.len() + b.len());
                multiply(&mut product, a, b);
                self.add_signed(negative, significant(&product));
            }
        }
    }

    /// The sum of `a * b` over `pairs`.
    pub(crate) fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let mut sum = ProductSum::default();
        pairs.for_each(|(a, b)| sum.add(a, b));
        sum.finish()
    }
}

/// Products of words go to a 192-bit register, and the others to natural numbers for each sign.
#[derive(Default)]
struct ProductSum {
    low: u128,
    high: i64,
    /// For factors of two words, with the top word apart.
    short: [(u128, u128, u64); 2],
    long: [Scratch; 2],
}

impl ProductSum {
    #[inline]
    fn add(&mut self, a: &Integer, b: &Integer) {
        let (Small(a), Small(b)) = (&a.0, &b.0) else { return self.add_wide(a, b) };
        let product = i128::from(*a) * i128::from(*b);
        let carry;
        (self.low, carry) = self.low.overflowing_add(product as u128);
        self.high += i64::from(carry) - i64::from(product < 0);
    }

    fn add_wide(&mut self, a: &Integer, b: &Integer) {
        let (x, y, sign) = (a.limbs(), b.limbs(), usize::from(a.is_negative() != b.is_negative()));
        let (short, long) = if x.len() <= y.len() { (&*x, &*y) } else { (&*y, &*x) };
        if long.len() <= 2 {
            let (low, high, top) = &mut self.short[sign];
            let (above, carry);
            (*low, above) = limbs::window(short, 0).carrying_mul(limbs::window(long, 0), *low);
            (*high, carry) = high.overflowing_add(above);
            return *top += u64::from(carry);
        }
        let sum = &mut self.long[sign];
        // One spare word takes the carries of any number of terms.
        if sum.len() <= short.len() + long.len() {
            sum.resize(short.len() + long.len() + 1, 0);
        }
        let sum = sum.as_mut_slice();
        if short.len() >= KARATSUBA_FROM / 4 {
            limbs::add(sum, &(a * b).limbs());
            return;
        }
        for (k, &factor) in short.iter().enumerate() {
            let (row, above) = sum[k..].split_at_mut(long.len());
            limbs::add_word(above, limbs::add_scaled(row, long, factor));
        }
    }

    fn finish(&self) -> Integer {
        let mut words = [self.low as u64, (self.low >> 64) as u64, self.high as u64];
        if self.high < 0 {
            limbs::negate(&mut words);
        }
        let mut sum = Integer::from_limbs(self.high < 0, &words);
        for ((long, &(low, high, top)), negative) in self.long.iter().zip(&self.short).zip([false, true]) {
            let short = [low as u64, (low >> 64) as u64, high as u64, (high >> 64) as u64, top];
            for part in [significant(long), significant(&short)].into_iter().filter(|part| !part.is_empty()) {
                sum.add_signed(negative, part);
            }
        }
        sum
    }
}
