//! The exact value of a numeric literal.

use super::lexer::SUPERSCRIPTS;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::{Integer, Integers, Rational, Result, Ring};

/// The integer that these ASCII digits spell. Long ones are split in halves, so the cost is that of a product.
pub(super) fn from_digits(digits: &[u8]) -> Integer {
    const WORD_DIGITS: usize = 19;
    const SPLIT_DIGITS: usize = 4096;
    let word = |digits: &[u8]| digits.iter().fold(0u64, |n, digit| n * 10 + u64::from(digit - b'0'));
    if digits.len() <= WORD_DIGITS {
        return word(digits).into();
    }
    if digits.len() > SPLIT_DIGITS {
        checkpoint();
        let (high, low) = digits.split_at(digits.len() / 2);
        let places = low.len() as u64;
        return ((from_digits(high) * Integer::from(5).pow(places)) << places) + from_digits(low);
    }
    let mut limbs = smallvec::SmallVec::<[u64; 8]>::new();
    for chunk in digits.rchunks(WORD_DIGITS).rev() {
        let mut carry = word(chunk);
        for limb in &mut limbs {
            let wide = u128::from(*limb) * 10u128.pow(WORD_DIGITS as u32) + u128::from(carry);
            (*limb, carry) = (wide as u64, (wide >> 64) as u64);
        }
        limbs.push(carry);
    }
    Integer::from_limbs(false, &limbs)
}

fn digits_of(text: &str) -> Vec<u8> {
    text.bytes().filter(u8::is_ascii_digit).collect_vec()
}

/// The value of a number token: `12`, `0.25`, `1.5e-3` or `1.5*^-3`.
pub(super) fn literal(text: &str) -> Result<Rational> {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(from_digits(text.as_bytes()).into());
    }
    let (mantissa, scale) = text.split_once(['e', 'E', '*']).unwrap_or((text, ""));
    let places = mantissa.split_once('.').map_or(0, |(_, decimals)| digits_of(decimals).len());
    let magnitude = from_digits(&digits_of(scale));
    let scale = if scale.contains(['-', '−']) { -magnitude } else { magnitude } - Integer::from(places);
    let (mantissa, power) =
        (from_digits(&digits_of(mantissa)), Integers.checked_pow(&10.into(), &scale.abs())?);
    if scale.is_negative() { Rational::new(mantissa, power) } else { Ok((mantissa * power).into()) }
}

/// The value of a raised exponent, such as `⁻¹²`.
pub(super) fn superscript(text: &str) -> Integer {
    let digit = |c| SUPERSCRIPTS.iter().position(|&raised| raised == c).map(|digit| b'0' + digit as u8);
    let magnitude = from_digits(&text.chars().filter_map(digit).collect_vec());
    if text.starts_with('⁻') { -magnitude } else { magnitude }
}
