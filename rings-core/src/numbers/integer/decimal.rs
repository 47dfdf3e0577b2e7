//! Decimal reading and printing. Long numbers are split at powers of ten, so both are subquadratic.

use std::fmt::{self, Write};
use std::str::FromStr;

use super::Integer;
use super::division::divide_by_word;
use super::limbs::{Scratch, scale, significant};
use crate::Error;

const WORD_DIGITS: usize = 19;
const WORD_BASE: u64 = 10u64.pow(WORD_DIGITS as u32);
/// Numbers of up to this many digits are converted word by word.
const BLOCK_DIGITS: usize = 32 * WORD_DIGITS;

impl Integer {
    /// The digits of the absolute value in a `base` above 1, lowest first, in quadratic time.
    pub(crate) fn digits(&self, base: u64) -> impl Iterator<Item = u64> {
        let mut rest = Scratch::from_slice(&self.limbs());
        std::iter::from_fn(move || {
            rest.truncate(significant(&rest).len());
            (!rest.is_empty()).then(|| divide_by_word(&mut rest, base))
        })
    }

    /// The number with these [`digits`](Self::digits).
    pub(crate) fn from_digits(
        digits: impl DoubleEndedIterator<Item = u64> + ExactSizeIterator,
        base: u64,
    ) -> Self {
        Self::build(false, digits.len(), |limbs| {
            for (k, digit) in digits.rev().enumerate() {
                limbs[k] = scale(&mut limbs[..k], base, digit);
            }
        })
    }
}

/// `10^(BLOCK_DIGITS * 2^k)` for all exponents below `digits`.
fn split_points(digits: usize) -> Vec<Integer> {
    let mut powers: Vec<Integer> = Vec::new();
    while BLOCK_DIGITS << powers.len() < digits {
        powers.push(
            powers.last().map_or_else(|| Integer::from(10).pow(BLOCK_DIGITS as u64), |last| last * last),
        );
    }
    powers
}

fn read(digits: &[u8], powers: &[Integer]) -> Integer {
    let Some((power, lower)) = powers.split_last() else {
        let word = |chunk: &[u8]| chunk.iter().fold(0, |word, digit| 10 * word + u64::from(digit - b'0'));
        return Integer::from_digits(digits.rchunks(WORD_DIGITS).map(word), WORD_BASE);
    };
    let (high, low) = digits.split_at(digits.len().saturating_sub(BLOCK_DIGITS << lower.len()));
    if high.is_empty() { read(low, lower) } else { read(high, lower) * power + read(low, lower) }
}

/// Appends `|n|`. All but the leading part of a number is padded with zeros to its full width.
fn write(n: &Integer, powers: &[Integer], is_leading: bool, out: &mut String) -> fmt::Result {
    if let Some((power, lower)) = powers.split_last() {
        let (high, low) = n.div_rem_truncated(power);
        let starts_in_low = is_leading && high.is_zero();
        if !starts_in_low {
            write(&high, lower, is_leading, out)?;
        }
        return write(&low, lower, starts_in_low, out);
    }
    let mut words: Scratch = n.digits(WORD_BASE).collect();
    if is_leading {
        write!(out, "{}", words.pop().unwrap_or(0))?;
    } else {
        words.resize(BLOCK_DIGITS / WORD_DIGITS, 0);
    }
    words.iter().rev().try_for_each(|word| write!(out, "{word:0WORD_DIGITS$}"))
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(small) = self.to_i64() {
            return small.fmt(f);
        }
        let most_digits = (self.bits() as f64 * std::f64::consts::LOG10_2) as usize + 2;
        let mut text = String::with_capacity(most_digits);
        write(self, &split_points(most_digits), true, &mut text)?;
        f.pad_integral(!self.is_negative(), "", &text)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Integer {
    type Err = Error;

    /// Reads an optional sign and then decimal digits: no spaces, underscores or prefixes.
    fn from_str(text: &str) -> Result<Self, Error> {
        if let Ok(small) = text.parse::<i64>() {
            return Ok(small.into());
        }
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(Error::InvalidArgument(format!("`{text}` is not an integer")));
        }
        let size = read(digits, &split_points(digits.len()));
        Ok(if text.starts_with('-') { -size } else { size })
    }
}
