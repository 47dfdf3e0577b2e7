//! Whole problems, solved by combining the algorithms.

pub(crate) mod ideal;
pub(crate) mod partial_fractions;
