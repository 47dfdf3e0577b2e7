//! Large sparse linear systems, reduced for a few of their unknowns (Laporta 2000).
//!
//! | step | file |
//! |---|---|
//! | the system as users build it | [`system`] |
//! | numbered columns, and equations from the simplest on | [`problem`] |
//! | elimination in any field | [`elimination`] |
//! | the choice of the method | [`engines`] |
//! | rational functions by sampling: select, record, replay, reconstruct, check | [`sampling`] |
//! | the elimination that is recorded | [`trace`] |
//! | from the record to a pruned program | [`tape`] |

mod elimination;
mod engines;
mod problem;
mod sampling;
mod system;
mod tape;
#[cfg(test)]
mod tests;
mod trace;

pub(crate) use problem::Term;
pub use system::{Reduction, SparseSystem, laporta_key};
