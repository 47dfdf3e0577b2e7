//! Integers modulo `n`: word arithmetic, vector kernels and transforms.

mod accumulator;
mod backend;
mod big_ring;
pub(crate) mod binary;
mod float;
pub(crate) mod matrix_product;
mod product;
mod remainders;
mod short_modulus;
mod shoup;
mod simd;
mod slices;
mod square_root;
#[cfg(feature = "systems")]
mod straight_line;
mod sums;
#[cfg(test)]
pub(crate) mod testing;
mod transform;
mod vectorized;
mod word;
mod word_ring;

pub(crate) use accumulator::MAX_TERMS;
#[cfg(test)]
pub(crate) use backend::available_backends;
pub(crate) use backend::{Backend, backend};
pub use big_ring::{BigResidues, ZnBig, ZpBig};
pub(crate) use remainders::{Columns, RemainderRows};
pub(crate) use short_modulus::ShortModulus;
pub(crate) use square_root::SquareRoots;
#[cfg(feature = "systems")]
pub(crate) use straight_line::StraightLine;
pub(crate) use sums::Strips;
pub(crate) use transform::{Spectrum, Transform, convolve_integers, multiply_integers, roomy_vec};
pub(crate) use vectorized::vectorized;
pub(crate) use word::Modulus;
pub use word_ring::{WordResidues, Zn64, Zp64};

use std::fmt;

use crate::{Error, Integer, Result};

/// Refuses a modulus below 2, and a composite one if it must be prime.
fn validate_modulus(n: &Integer, must_be_prime: bool) -> Result<()> {
    if must_be_prime && !crate::numbers::primes::is_prime(n) {
        return Err(Error::InvalidRing(format!(
            "the modulus {n} is not prime; Zn({n}) is the ring of its residues"
        )));
    }
    if *n <= Integer::ONE {
        return Err(Error::InvalidRing(format!("the modulus must be at least 2, not {n}")));
    }
    Ok(())
}

fn write_notation(f: &mut fmt::Formatter<'_>, modulus: impl fmt::Display, is_field: bool) -> fmt::Result {
    write!(f, "{}({modulus})", if is_field { "Zp" } else { "Zn" })
}
