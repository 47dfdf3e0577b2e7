//! Algebraic extensions: finite fields, number fields, towers and the Gaussian integers.

mod binary;
mod defining;
mod dynamic;
mod embedding;
mod enlarge;
pub(crate) mod flatten;
mod gaussian;
mod lifting;
mod norm;
mod number_field;
mod residues;
mod root;
mod simple;
#[cfg(test)]
pub(crate) mod tests;
mod towers;
mod word;

pub(crate) use binary::BinaryField;
pub use defining::defining_polynomial;
pub use embedding::Embedding;
pub(crate) use enlarge::{Enlarge, WordExtension};
pub use gaussian::{GaussianInteger, GaussianIntegers};
pub(crate) use lifting::{FieldImages, NumberFieldLifting};
pub(crate) use norm::{norm_up_to_unit, shift_factor, translated};
pub(crate) use number_field::{AlgebraicNumber, NumberField};
pub(crate) use residues::{ResidueField, ResidueFields};
use root::AdjoinedRoot;
pub use simple::Extension;
pub(crate) use word::{Carryless, WordGalois, portable_product};

use std::fmt;

use crate::foundations::control::checkpoint;
use crate::foundations::error::{OrRaise, catch};
use crate::foundations::limits::ensure_size;
use crate::polynomials::univariate::write_dense;
use crate::{Integer, Result, Ring};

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

/// `a^exponent`, raising once it is seen to outgrow the limit. The size of `a` does not tell: a root of unity may
/// have large coordinates, and a generator has small ones.
fn guarded_power<R: Ring>(ring: &R, a: &R::Elem, exponent: &[u64]) -> R::Elem {
    let Some(top) = exponent.iter().rposition(|&word| word != 0) else { return ring.one() };
    let (mut result, noise) = (a.clone(), 65536.0 + 64.0 * ring.growth_bits(a));
    for bit in (0..64 * top + exponent[top].ilog2() as usize).rev() {
        checkpoint();
        let bits = ring.growth_bits(&result);
        if bits > noise {
            ensure_size("the power", bits * (bit as f64 + 1.0).exp2() / 8.0).or_raise();
        }
        result = ring.mul(&result, &result);
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
            result = ring.mul(&result, a);
        }
    }
    result
}

fn guarded_checked_power<R: Ring>(ring: &R, a: &R::Elem, exponent: &Integer) -> Result<R::Elem> {
    let base = if exponent.is_negative() { ring.inverse(a)? } else { a.clone() };
    catch(|| guarded_power(ring, &base, &exponent.limbs()))
}
