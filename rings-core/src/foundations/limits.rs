//! The size above which a result is refused before it is computed.

use crate::{Error, Result};

const GIB: f64 = (1u64 << 30) as f64;
const MAX_RESULT_BYTES: f64 = 8.0 * GIB;

/// Refuses to spread a sparse polynomial over an array of so many `bytes` for a dense algorithm. It assumes that
/// transforms, tables and cofactors take up to 64 times the array.
pub(crate) fn ensure_dense_work(bytes: f64) -> Result<()> {
    ensure_size("work on the dense polynomial", 64.0 * bytes)
}

/// Refuses a result (`what`: "the power") that is estimated at more than the limit.
pub(crate) fn ensure_size(what: &str, bytes: f64) -> Result<()> {
    if bytes <= MAX_RESULT_BYTES {
        return Ok(());
    }
    Err(Error::TooLarge(format!("{what} would take more than the limit of {} GiB", MAX_RESULT_BYTES / GIB)))
}
