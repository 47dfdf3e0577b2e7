//! Remainders and power-series inverses.

use super::{div_rem, sub, trimmed};
use crate::{Error, Result, Ring};

/// The remainder of [`div_rem`].
pub(crate) fn rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    Ok(div_rem(ring, a, b)?.1)
}

/// `a * b` modulo `x^len`. The arguments need not be trimmed.
pub(crate) fn mul_truncated<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], len: usize) -> Vec<R::Elem> {
    let mut product = ring.convolve(&a[..len.min(a.len())], &b[..len.min(b.len())]);
    product.truncate(len);
    trimmed(ring, product)
}

/// `1 / f` modulo `x^len`. The constant term must be a unit.
pub(crate) fn series_inverse<R: Ring>(ring: &R, f: &[R::Elem], len: usize) -> Result<Vec<R::Elem>> {
    if len <= 1 {
        return Ok(vec![ring.inverse(f.first().ok_or(Error::DivisionByZero)?)?; len]);
    }
    let g = series_inverse(ring, f, len.div_ceil(2))?;
    let error = sub(ring, &mul_truncated(ring, f, &g, len), &[ring.one()]);
    Ok(sub(ring, &g, &mul_truncated(ring, &g, &error, len)))
}
