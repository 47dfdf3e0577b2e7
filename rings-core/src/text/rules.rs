//! Prints the reductions of a linear system's unknowns.

use std::fmt;

use crate::{DynRing, Ring, Value};

pub(super) fn write(
    ring: &DynRing,
    rules: &[(String, Vec<(String, Value)>)],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    for (target, terms) in rules {
        write!(f, "{target} -> 0")?;
        for (unknown, coefficient) in terms {
            write!(f, " + ({})*{unknown}", ring.display(coefficient))?;
        }
        writeln!(f)?;
    }
    Ok(())
}
