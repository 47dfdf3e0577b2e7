//! Real and complex roots and solutions.

use super::Function;

pub(super) const FUNCTIONS: &[Function] = &[];
