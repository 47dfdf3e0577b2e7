//! Shifts, values at many points and interpolation.

use super::{add, evaluate, mul, scaled};
use crate::ring::generic::fold_balanced;
use crate::{Result, Ring};

/// `f(x + shift)`.
pub(crate) fn taylor_shift<R: Ring>(ring: &R, f: &[R::Elem], shift: &R::Elem) -> Vec<R::Elem> {
    let mut f = f.to_vec();
    for low in 1..f.len() {
        for k in (low..f.len()).rev() {
            let (below, above) = f.split_at_mut(k);
            ring.add_product(&mut below[k - 1], shift, &above[0]);
        }
    }
    f
}

/// The product of all `x - root`.
pub(crate) fn from_roots<R: Ring>(ring: &R, roots: &[R::Elem]) -> Vec<R::Elem> {
    fold_balanced(roots.iter().map(|root| vec![ring.neg(root), ring.one()]), |a, b| mul(ring, &a, &b))
        .unwrap_or_else(|| vec![ring.one()])
}

/// The values of `f` at all `points`.
pub(crate) fn evaluate_many<R: Ring>(ring: &R, f: &[R::Elem], points: &[R::Elem]) -> Vec<R::Elem> {
    points.iter().map(|point| evaluate(ring, f, point)).collect()
}

/// The polynomial of degree below `points.len()` with these values. Differences of points must be units.
pub(crate) fn interpolate<R: Ring>(ring: &R, points: &[R::Elem], values: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let (mut f, mut basis) = (Vec::new(), vec![ring.one()]);
    for (point, value) in points.iter().zip(values) {
        let factor =
            ring.div(&ring.sub(value, &evaluate(ring, &f, point)), &evaluate(ring, &basis, point))?;
        f = add(ring, &f, &scaled(ring, basis.clone(), &factor));
        basis = mul(ring, &basis, &[ring.neg(point), ring.one()]);
    }
    Ok(f)
}
