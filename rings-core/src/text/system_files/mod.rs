//! Sparse linear systems and lists of unknowns, read as a stream from Mathematica's lists or Kira's files.

mod entries;
mod linear_form;
#[cfg(test)]
mod tests;
mod unknowns;

use std::io::Read;

use super::context::Context;
use super::fault::{Fault, Span};
use crate::foundations::control::report;
use crate::foundations::error::catch;
use crate::{DynRing, Error, Result, Ring, SparseSystem, laporta_key};
use entries::Entries;
use linear_form::FormReader;

const ENTRIES_PER_REPORT: usize = 4096;

/// Reads linear equations over a built-in field. Only one of them is held as text at a time.
///
/// The text is a Mathematica list of `==` equations, or of expressions that equal zero. Or it is in Kira's format: one
/// `unknown*(coefficient)` on each line, and an empty line after each equation. Every name that the ring lacks is an
/// unknown, and is spelled `G[1,0,-2]`, without spaces; Kira's weight 17 is `w[17]`.
///
/// ```
/// use rings_core::{DynRing, Ring, text};
///
/// let field: DynRing = "Frac(Z[d])".parse()?;
/// let system = text::read_system(&field, "{(d - 2)*G[1] == 2*G[2]}".as_bytes())?;
/// let rules = system.reduce_all(&text::laporta_order(system.unknowns()))?;
/// assert_eq!(rules[0].target, "G[2]");
/// assert_eq!(field.display(&rules[0].terms[0].1).to_string(), "(d - 2)/2");
/// # Ok::<(), rings_core::Error>(())
/// ```
pub fn read_system<R: Ring>(ring: &R, mut text: impl Read) -> Result<SparseSystem<R, String>> {
    if !R::BUILT_IN {
        return Err(Error::Unsupported(format!(
            "reading a system needs a built-in ring, and {ring} is not one"
        )));
    }
    catch(|| {
        Ok(read_equations(&ring.to_dynamic(), &mut text, None)?.convert(ring, |value| ring.from_value(value)))
    })?
}

/// Reads an order or targets: a Mathematica list of unknowns, or one on each line.
pub fn read_unknowns(mut text: impl Read) -> Result<Vec<String>> {
    Ok(read_names(&mut text, None)?.0)
}

/// The `unknowns`, the hardest first by the [`laporta_key`] of their indices. Equals keep their order.
///
/// The indices are the integers in an unknown's brackets, or in its inner list if it has one, as FIRE's `G[1,{1,0}]` does.
pub fn laporta_order(unknowns: &[String]) -> Vec<String> {
    let mut order = unknowns.to_vec();
    order.sort_by_cached_key(|name| std::cmp::Reverse(laporta_key(&unknowns::indices(name))));
    order
}

pub(super) fn read_equations(
    ring: &DynRing,
    source: &mut dyn Read,
    file: Option<&str>,
) -> Result<SparseSystem<DynRing, String>> {
    let context = Context::new(ring.clone());
    let mut reader = FormReader::new(&context, SparseSystem::new(ring)?);
    reader.system.file = file.map(str::to_string);
    let mut entries = Entries::new(source, file)?;
    let (is_list, mut last_line, mut count) = (entries.is_list(), None, 0);
    while let Some(entry) = entries.next()? {
        if is_list || last_line.is_none() || entry.follows_empty_line {
            last_line.inspect(|_| reader.end_equation());
            reader.system.lines.push(entry.line);
        }
        let outcome = if is_list { reader.equation(entry.text) } else { reader.kira_term(entry.text) };
        outcome.map_err(|fault| entry.locate(*fault))?;
        (last_line, count) = (Some(entry.line), count + 1);
        if count % ENTRIES_PER_REPORT == 0 {
            report("equations read", reader.system.equation_count() as u64, None);
        }
    }
    last_line.inspect(|_| reader.end_equation());
    Ok(reader.system)
}

/// The unknowns, and the line of each.
pub(super) fn read_names(source: &mut dyn Read, file: Option<&str>) -> Result<(Vec<String>, Vec<usize>)> {
    let (mut entries, mut names, mut lines) = (Entries::new(source, file)?, Vec::new(), Vec::new());
    while let Some(entry) = entries.next()? {
        let text = entry.text.trim_end_matches([',', ';']);
        let name = unknowns::plain_name(text).ok_or_else(|| {
            let message = "expected one unknown, such as `x` or `G[1,0,-2]`";
            entry.locate(*Fault::syntax(Span { start: 0, end: text.len() }, message))
        })?;
        names.push(name);
        lines.push(entry.line);
        if names.len() % ENTRIES_PER_REPORT == 0 {
            report("unknowns read", names.len() as u64, None);
        }
    }
    Ok((names, lines))
}
