//! The ring traits, integers, residues and primes, and the driver of modular methods.

pub(crate) mod images;
pub(crate) mod integer;
pub(crate) mod modular;
pub(crate) mod montgomery;
pub mod primes;
#[cfg(feature = "solving")]
pub(crate) mod real;
pub(crate) mod ring;
