//! Guesses what an unknown name was meant to be.

use super::fault::quoted;

/// No one mistypes a longer name, and comparing it would be slow.
const LONGEST_NAME: usize = 64;

/// The candidate that a slip or two of the hand would turn into `name`.
pub(super) fn nearest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let (name, allowed) = (name.to_lowercase(), (name.chars().count() + 1) / 3);
    let scored = candidates
        .into_iter()
        .filter(|candidate| name.len().max(candidate.len()) <= LONGEST_NAME)
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate));
    scored.min().filter(|&(distance, _)| distance <= allowed).map(|(_, candidate)| candidate)
}

/// `; did you mean ...?`, or nothing.
pub(super) fn hint<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> String {
    nearest(name, candidates).map_or_else(String::new, |nearest| format!("; did you mean `{nearest}`?"))
}

/// `x^2*y` for `x2y`, which is how Singular prints it by default.
fn as_product(mut name: &str, symbols: &[&str]) -> Option<String> {
    let mut factors = Vec::new();
    while !name.is_empty() && name.len() <= LONGEST_NAME {
        let symbol = symbols.iter().filter(|symbol| name.starts_with(**symbol)).max_by_key(|s| s.len())?;
        let rest = &name[symbol.len()..];
        name = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        factors.push(match &rest[..rest.len() - name.len()] {
            "" => symbol.to_string(),
            _ if symbol.ends_with(|c: char| c.is_ascii_digit()) => return None,
            exponent => format!("{symbol}^{exponent}"),
        });
    }
    name.is_empty().then(|| factors.join("*"))
}

/// The message for a `name` that is none of the ring's `symbols` and none of the `others`.
pub(super) fn unknown_name(name: &str, symbols: &[&str], others: &[&str]) -> String {
    let advice = match as_product(name, symbols) {
        Some(product) if product.contains('^') => {
            format!("; did you mean `{product}`? Singular prints it so after `short = 0;`")
        }
        Some(product) => format!("; for a product write `{product}`"),
        None => hint(name, symbols.iter().chain(others).copied()),
    };
    if advice.is_empty() && (1..=12).contains(&symbols.len()) {
        let mut known = symbols.to_vec();
        known.sort_unstable();
        return format!("unknown name {}; the ring has {}", quoted(name), known.join(", "));
    }
    format!("unknown name {}{advice}", quoted(name))
}
