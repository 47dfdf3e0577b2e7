//! The algebra that the checks need, by textbook methods.
//!
//! The library's own algorithms would cost every user a second build of it. These are short and slow instead, since
//! the definition of a ring is small. `tests/macro_algebra.rs` compares the two on random towers of fields.

mod binary;
mod budget;
mod defining;
mod dense;
mod factoring;
mod finite;
mod primality;
mod printing;
mod ring;
mod sparse;
mod twin;

pub use budget::within_budget;
pub use defining::defining_polynomial;
pub use ring::{Ring, Value};
pub use sparse::{Polynomials, Sparse};
pub use twin::{Outcome, Twin};
