//! The ring chosen at run time, and the hand-over of any built-in ring's data to the shared engines.

mod domains;
pub(crate) mod engine;
mod kind;
mod metered;
mod ring;
pub(crate) mod upward;
mod value;

pub use kind::DynRing;
pub(crate) use kind::{Kind, on_kind, on_polynomials};
pub(crate) use metered::Metered;
pub use value::Value;
pub(crate) use value::{Stored, polynomial_from_value, polynomial_to_value, stored_as_is};
