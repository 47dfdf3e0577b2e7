//! The trait hierarchy, and what can be done in any ring.

mod base;
pub(crate) mod convolution;
mod domains;
mod factorization;
pub(crate) mod finite;
pub(crate) mod generic;
pub mod laws;
pub(crate) mod sum_writer;
pub(crate) mod variables;

pub use base::Ring;
pub use domains::{Domain, EuclideanDomain, FactorizationDomain, Field, FiniteField, GcdDomain};
pub use factorization::Factorization;
pub use variables::{MonomialOrder, VariableList, Variables};
