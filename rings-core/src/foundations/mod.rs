//! The lowest floor: errors, limits, threads and deadlines, and randomness. Nothing here knows of algebra.

pub(crate) mod collecting;
pub(crate) mod control;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod parse_error;
pub(crate) mod random;
pub(crate) mod sorting;
