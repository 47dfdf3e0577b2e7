//! The names that a range such as `x1..x9` stands for.

use super::Mistake;

/// The names from `first` to `last`, up or down, in a ring that has `declared` variables before them.
pub(super) fn names(first: &str, last: &str, declared: usize, limit: usize) -> Result<Vec<String>, Mistake> {
    let refusal = |why: &str| Mistake::Syntax(format!("`{first:.40}..{last:.40}` is no range: {why}"));
    let list = |from: u64, to: u64, name: &dyn Fn(u64) -> String| {
        let steps = from.abs_diff(to);
        if steps >= limit.saturating_sub(declared) as u64 {
            return Err(Mistake::TooLarge(format!("the ring passes the limit of {limit} variables")));
        }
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
