//! The limits on input. They keep every parser within a small stack and a bounded memory.

use crate::{Error, Result};

/// Parentheses live on the heap, so Horner forms of high degree are fine.
pub(super) const PARENTHESES: usize = 10_000;

/// Lists, calls, exponents and ring constructors, which recurse.
pub(super) const RECURSION: usize = 64;

pub(super) const VARIABLES: usize = 16_384;

/// Entries of a list, those of its inner lists included.
pub(super) const LIST_ENTRIES: usize = 1 << 24;

/// The `k` of `GF(p,k)`.
pub(super) const FIELD_DEGREE: u64 = 1 << 16;

pub(super) fn too_deep(what: &str, limit: usize) -> Error {
    Error::TooLarge(format!("{what} are nested deeper than the limit of {limit}"))
}

pub(super) fn ensure_entries(count: usize) -> Result<()> {
    if count <= LIST_ENTRIES {
        return Ok(());
    }
    Err(Error::TooLarge(format!("the result would pass the limit of {LIST_ENTRIES} entries")))
}
