//! Prints enclosures of real and complex numbers, with only the digits that are certain.
//!
//! A digit is certain if both bounds round to it, so the text is the true number, correctly rounded.

use std::fmt;

use crate::{Integer, Rational, Rationals, Ring};

/// Numbers with more zeros than this after the point print with an exponent.
const MOST_ZEROS: usize = 5;

/// The longest decimal to which both bounds round, with at most `most` places. Equal bounds print as they are.
fn certain(low: &Rational, high: &Rational, most: Option<usize>) -> String {
    let width = Rationals.sub(high, low);
    let places = match most {
        None if width.is_zero() => return low.to_string(),
        Some(most) if width.is_zero() => most,
        _ => {
            let places = (width.denominator().log2() - width.numerator().log2()) * std::f64::consts::LOG10_2;
            (places as usize).min(most.unwrap_or(usize::MAX))
        }
    };
    let agreed = (0..=places).rev().find_map(|places| {
        let scale = Integer::from(10).pow(places as u64);
        let round = |x: &Rational| {
            (((x.numerator() * &scale) << 1) + x.denominator()).div_euclid(&(x.denominator() << 1))
        };
        Some((round(low), places)).filter(|(rounded, _)| *rounded == round(high))
    });
    let Some((rounded, places)) = agreed else { return format!("[{low}, {high}]") };
    let (sign, digits) = (if rounded.is_negative() { "-" } else { "" }, rounded.abs().to_string());
    let zeros = places.saturating_sub(digits.len());
    if zeros > MOST_ZEROS && digits.len() > 1 && most.is_none() {
        return format!("{sign}{}.{}e-{}", &digits[..1], &digits[1..], zeros + 1);
    }
    let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = padded.split_at(padded.len() - places);
    // The point tells a rounded number from an exact one.
    format!("{sign}{whole}.{fraction}")
}

pub(super) fn write_real([low, high]: &[Rational; 2], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str(&certain(low, high, f.precision()))
}

pub(super) fn write_complex([re, im]: &[[Rational; 2]; 2], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write_real(re, f)?;
    if im.iter().all(Rational::is_zero) {
        return Ok(());
    }
    let text = certain(&im[0], &im[1], f.precision());
    match text.strip_prefix('-') {
        Some(magnitude) => write!(f, " - {magnitude}*I"),
        None => write!(f, " + {text}*I"),
    }
}

#[cfg(feature = "solving")]
impl fmt::Display for crate::Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_real(&self.0, f)
    }
}

#[cfg(feature = "solving")]
impl fmt::Display for crate::ComplexInterval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_complex(&self.0.clone().map(|part| part.0), f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_digits_to_which_both_bounds_round_are_printed() {
        for (low, high, most, expected) in [
            ("141421/100000", "141422/100000", None, "1.4142"),
            ("19999/10000", "20001/10000", None, "2.000"),
            ("-1/100000", "1/100000", None, "0.0000"),
            ("-12451/100000", "-12449/100000", Some(3), "-0.12"),
            ("1234/10000000000000", "1236/10000000000000", None, "1.2e-10"),
            ("12/5", "13/5", None, "[12/5, 13/5]"),
            ("13/5", "17/5", None, "3."),
            ("1/3", "1/3", None, "1/3"),
            ("2/3", "2/3", Some(3), "0.667"),
            ("141421/100000", "141422/100000", Some(9), "1.4142"),
        ] {
            assert_eq!(certain(&low.parse().unwrap(), &high.parse().unwrap(), most), expected);
        }
    }
}
