//! The names that a range such as `x1..x9` stands for.

use super::ensure_variables;
use crate::text::fault::quoted;
use crate::{Error, Result};

/// The names from `first` to `last`, up or down, in a ring that has `declared` variables before them.
pub(super) fn names(first: &str, last: &str, declared: usize) -> Result<Vec<String>> {
    let refusal = |why: &str| {
        Error::InvalidArgument(format!("{} is no range: {why}", quoted(&format!("{first}..{last}"))))
    };
    let list = |from: u64, to: u64, name: &dyn Fn(u64) -> String| {
        let steps = from.abs_diff(to);
        ensure_variables(declared.saturating_add(steps.try_into().unwrap_or(usize::MAX)).saturating_add(1))?;
        Ok((0..=steps).map(|step| name(if from < to { from + step } else { from - step })).collect())
    };
    if let (&[from], &[to]) = (first.as_bytes(), last.as_bytes())
        && [u8::is_ascii_lowercase, u8::is_ascii_uppercase].iter().any(|case| case(&from) && case(&to))
    {
        return list(from.into(), to.into(), &|code| char::from(code as u8).into());
    }
    let [(stem, from), (last_stem, to)] =
        [first, last].map(|name| name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()));
    if stem != last_stem || from.is_empty() || to.is_empty() {
        return Err(refusal(
            "its ends differ only in a final number, as in `x1..x9`, or are letters, as in `a..f`",
        ));
    }
    let is_padded = [from, to].iter().any(|digits| digits.len() > 1 && digits.starts_with('0'));
    if is_padded && from.len() != to.len() {
        return Err(refusal("with leading zeros, both ends need equally many digits"));
    }
    let width = if is_padded { from.len() } else { 0 };
    let (Ok(from), Ok(to)) = (from.parse(), to.parse()) else {
        return Err(refusal("its numbers must be below 2^64"));
    };
    list(from, to, &|number| {
        let digits = number.to_string();
        [stem, &"0".repeat(width.saturating_sub(digits.len())), &digits].concat()
    })
}

#[cfg(test)]
mod tests {
    use crate::{DynRing, Error};

    #[test]
    fn a_range_stands_for_its_names() {
        for (text, ring) in [
            ("Z[x1..x3]", "Z[x1,x2,x3]"),
            ("Z[t, x9 .. x11, y; lex]", "Z[t,x9,x10,x11,y; lex]"),
            ("Z[x2..x0]", "Z[x2,x1,x0]"),
            ("Z[x08..x10]", "Z[x08,x09,x10]"),
            ("Z[s1_1..s1_2, α₁..α₂]", "Z[s1_1,s1_2,α1,α2]"),
            ("Frac(Z[a..c])[C..A, x5..x5]", "Frac(Z[a,b,c])[C,B,A,x5]"),
        ] {
            assert_eq!(text.parse::<DynRing>().unwrap().to_string(), ring);
        }
    }

    #[test]
    fn a_bad_range_is_refused_at_its_place() {
        for (text, cause, marked) in [
            ("Z[x1..y3]", "final number", "x1..y3"),
            ("Z[x..x3]", "final number", "x..x3"),
            ("Z[a..Z]", "letters", "a..Z"),
            ("Z[x01..x100]", "leading zeros", "x01..x100"),
            ("Z[x1..9]", "last name", "9"),
            ("Z[x1..]", "last name", "]"),
            ("Z[x2, x1..x3]", "`x2` is declared twice", "x1..x3"),
            ("Z[y, x1..x16384]", "limit", "x1..x16384"),
            ("Z[x0..x18446744073709551615]", "limit", "x0..x18446744073709551615"),
            ("Z[x0..x18446744073709551616]", "2^64", "x0..x18446744073709551616"),
        ] {
            let Err(Error::Parse(error)) = text.parse::<DynRing>() else { panic!("{text} is accepted") };
            assert!(error.to_string().contains(cause), "{text}: {error}");
            assert_eq!(&text[error.span()], marked, "{text}");
        }
    }
}
