//! Whole problems, solved by combining the algorithms.

pub(crate) mod ideal;
pub(crate) mod partial_fractions;
#[cfg(feature = "solving")]
pub(crate) mod solving;
pub(crate) mod symbolic;
#[cfg(feature = "systems")]
pub(crate) mod systems;
