//! Prints the reductions of a linear system's unknowns, as a list of Mathematica's rules.

use std::fmt;

use crate::{DynRing, Ring, Value};

/// The unknown `1` stands for the constant term.
pub(super) fn write(
    ring: &DynRing,
    rules: &[(String, Vec<(String, Value)>)],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    f.write_str("{")?;
    for (index, (target, terms)) in rules.iter().enumerate() {
        write!(
            f,
            "{}{target} -> {}",
            if index == 0 { "" } else { ",\n " },
            if terms.is_empty() { "0" } else { "" }
        )?;
        for (index, (unknown, coefficient)) in terms.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n   + " })?;
            match unknown.as_str() {
                "1" if terms.len() == 1 => write!(f, "{}", ring.display(coefficient))?,
                "1" => write!(f, "({})", ring.display(coefficient))?,
                _ if ring.is_one(coefficient) => f.write_str(unknown)?,
                _ => write!(f, "{unknown}*({})", ring.display(coefficient))?,
            }
        }
    }
    f.write_str("}")
}
