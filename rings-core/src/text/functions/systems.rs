//! Sparse linear systems.

use super::Function;

pub(super) const FUNCTIONS: &[Function] = &[];
