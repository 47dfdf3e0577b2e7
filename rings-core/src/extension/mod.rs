//! Algebraic extensions: finite fields, number fields, towers and the Gaussian integers.

mod defining;
mod enlarge;
mod word;

pub use defining::defining_polynomial;
pub(crate) use enlarge::{Enlarge, WordExtension};
pub(crate) use word::WordGalois;

use std::fmt;

use crate::Ring;
use crate::univariate::write_dense;

/// Writes `GF(p,k,name)` if `is_standard`, and `Ext(base, name, modulus)` otherwise.
fn write_notation<F: Ring>(
    f: &mut fmt::Formatter<'_>,
    base: &F,
    name: &str,
    modulus: &[F::Elem],
    is_standard: bool,
) -> fmt::Result {
    match (is_standard, name) {
        (true, "t") => write!(f, "GF({},{})", base.characteristic(), modulus.len() - 1),
        (true, _) => write!(f, "GF({},{},{name})", base.characteristic(), modulus.len() - 1),
        (false, _) => {
            write!(f, "Ext({base}, {name}, ")?;
            write_dense(base, modulus, &[name.into()], f)?;
            f.write_str(")")
        }
    }
}
