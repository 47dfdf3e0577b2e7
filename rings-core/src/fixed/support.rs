//! What `rings-dsl` needs of this crate beyond its API.

use crate::foundations::error::OrRaise;
use crate::{DensePoly, Multivariate, Result, Ring, SparsePoly, Univariate, Variables};

/// Unwraps a result. The error becomes that of an enclosing [`Control::run`](crate::Control::run), or a panic.
#[inline]
#[track_caller]
pub fn or_raise<T>(result: Result<T>) -> T {
    result.or_raise()
}

/// Runs `work`, and returns the error that it raises.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T> {
    crate::foundations::error::catch(work)
}

pub fn sparse_ring<R: Ring, V: Variables>(ring: &Univariate<R, V>) -> Multivariate<R, V> {
    Multivariate::unchecked(ring.base().clone(), ring.variables().clone())
}

pub fn to_sparse<R: Ring, V: Variables>(
    ring: &Univariate<R, V>,
    f: &DensePoly<R::Elem>,
) -> SparsePoly<R::Elem> {
    ring.to_sparse(f)
}

pub fn from_sparse<R: Ring, V: Variables>(
    ring: &Univariate<R, V>,
    f: &SparsePoly<R::Elem>,
) -> DensePoly<R::Elem> {
    ring.from_sparse(f)
}
