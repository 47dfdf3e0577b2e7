//! Division with remainder of natural numbers.
//!
//! Short quotients come word by word (Knuth's algorithm D, with the reciprocal of Möller and Granlund,
//! "Improved division by invariant integers", 2011). Long ones are split in halves (Burnikel and Ziegler,
//! "Fast recursive division", 1998), in `O(M(n) log n)`.

use super::limbs::{add, shift_left, shift_right, sub, sub_scaled, sub_word, zeroed_scratch};
use super::multiplication::multiply;
use crate::foundations::control::checkpoint;

/// The length of both quotient and divisor, in words, from which the quotient is split.
const RECURSIVE_FROM: usize = 48;

/// A word with its top bit set, prepared for dividing by it.
#[derive(Clone, Copy)]
struct Divisor {
    word: u64,
    reciprocal: u64,
}

impl Divisor {
    #[inline]
    fn new(word: u64) -> Self {
        Self {
            word,
            reciprocal: ((u128::from(!word) << 64 | u128::from(u64::MAX)) / u128::from(word)) as u64,
        }
    }

    /// Quotient and remainder of `high * 2^64 + low`, for `high` below the divisor.
    #[inline]
    fn divide(self, high: u64, low: u64) -> (u64, u64) {
        let estimate = (u128::from(high) * u128::from(self.reciprocal))
            .wrapping_add(u128::from(high) << 64 | u128::from(low));
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = low.wrapping_sub(quotient.wrapping_mul(self.word));
        let over = u64::from(rest > estimate as u64).wrapping_neg();
        let (quotient, rest) = (quotient.wrapping_add(over), rest.wrapping_add(self.word & over));
        if rest >= self.word { (quotient + 1, rest - self.word) } else { (quotient, rest) }
    }
}

/// `a /= divisor`; returns the remainder.
pub(super) fn divide_by_word(a: &mut [u64], divisor: u64) -> u64 {
    let shift = divisor.leading_zeros();
    let divisor = Divisor::new(divisor << shift);
    let mut rest = 0;
    for limb in a.iter_mut().rev() {
        (*limb, rest) = divisor.divide(rest | *limb >> 1 >> (63 - shift), *limb << shift);
    }
    rest >> shift
}

/// Hands quotient and remainder, with leading zeros, to `finish`. The top word of `divisor` must not be zero.
#[inline]
pub(super) fn divide<T>(a: &[u64], divisor: &[u64], finish: impl FnOnce(&[u64], &[u64]) -> T) -> T {
    assert!(!divisor.is_empty(), "division by zero");
    if a.len() < divisor.len() {
        return finish(&[], a);
    }
    let mut space = zeroed_scratch(2 * a.len() + 2);
    let (quotient, rest) = divide_in(&mut space, a, divisor);
    finish(quotient, rest)
}

fn divide_in<'a>(space: &'a mut [u64], a: &[u64], divisor: &[u64]) -> (&'a [u64], &'a [u64]) {
    let (rest, space) = space.split_at_mut(a.len() + 1);
    let (scaled, quotient) = space.split_at_mut(divisor.len());
    if let [word] = *divisor {
        quotient.copy_from_slice(a);
        rest[0] = divide_by_word(quotient, word);
        return (quotient, &rest[..1]);
    }
    let shift = divisor[divisor.len() - 1].leading_zeros();
    shift_left(scaled, divisor, shift);
    rest[a.len()] = shift_left(rest, a, shift);
    divide_normalized(quotient, rest, scaled);
    let rest = &mut rest[..divisor.len()];
    shift_right(rest, shift);
    (quotient, rest)
}

/// Leaves the remainder in `a`, which is as long as `quotient` and `divisor` together. The top bit of `divisor`
/// must be set, and the quotient must fit.
fn divide_normalized(quotient: &mut [u64], a: &mut [u64], divisor: &[u64]) {
    let (m, n) = (quotient.len(), divisor.len());
    if m.min(n) < RECURSIVE_FROM {
        return classical(quotient, a, divisor);
    }
    if m > 1024 {
        checkpoint();
    }
    if m >= n {
        let (low, high) = quotient.split_at_mut(m / 2);
        divide_normalized(high, &mut a[m / 2..], divisor);
        return divide_normalized(low, &mut a[..m / 2 + n], divisor);
    }
    // The top `m` words of the divisor give a quotient that is too large by at most 2.
    let (tail, head) = divisor.split_at(n - m);
    if a[n..] == *head {
        quotient.fill(u64::MAX);
        a[n..].fill(0);
        add(&mut a[n - m..], head);
    } else {
        divide_normalized(quotient, &mut a[n - m..], head);
    }
    let mut product = vec![0; n];
    multiply(&mut product, quotient, tail);
    let mut is_negative = sub(a, &product);
    while is_negative {
        sub_word(quotient, 1);
        is_negative = !add(a, divisor);
    }
}

fn classical(quotient: &mut [u64], a: &mut [u64], divisor: &[u64]) {
    let n = divisor.len();
    let (top, second) = (Divisor::new(divisor[n - 1]), divisor[n - 2]);
    for (k, slot) in quotient.iter_mut().enumerate().rev() {
        let part = &mut a[k..=k + n];
        let mut digit = u64::MAX;
        if part[n] < top.word {
            let rest;
            (digit, rest) = top.divide(part[n], part[n - 1]);
            let available = u128::from(rest) << 64 | u128::from(part[n - 2]);
            digit -= u64::from(u128::from(digit) * u128::from(second) > available);
        }
        let owed = sub_scaled(part, divisor, digit);
        let mut is_negative;
        (part[n], is_negative) = part[n].overflowing_sub(owed);
        while is_negative {
            digit -= 1;
            is_negative = !add(part, divisor);
        }
        *slot = digit;
    }
}
