//! Transposed Vandermonde systems, in quadratic time and linear space.
//!
//! The values are the series of `sum c * m / (z - m)`, so each coefficient is a residue of that fraction (Zippel,
//! "Interpolating polynomials from their values", 1990).

use super::BLOCK;
use crate::Ring;
use crate::foundations::collecting::CollectVec;
use crate::polynomials::univariate;

/// The `c` with `sum c[i] * nodes[i]^j = values[j - 1]`. There are at least as many values as nodes.
///
/// `None` if the surplus values contradict it, or a node is zero or repeats.
pub(crate) fn solve_transposed_vandermonde<F: Ring>(
    field: &F,
    nodes: &[F::Elem],
    values: &[F::Elem],
) -> Option<Vec<F::Elem>> {
    let annihilator = univariate::from_roots(field, nodes);
    let is_consistent =
        values.windows(annihilator.len()).all(|run| field.is_zero(&field.dot(&annihilator, run)));
    is_consistent.then(|| solve_with_annihilator(field, &annihilator, nodes, values))?
}

/// The same, unchecked, for `nodes` among the simple roots of an `annihilator` of the values.
pub(crate) fn solve_with_annihilator<F: Ring>(
    field: &F,
    annihilator: &[F::Elem],
    nodes: &[F::Elem],
    values: &[F::Elem],
) -> Option<Vec<F::Elem>> {
    if nodes.is_empty() {
        return Some(Vec::new());
    }
    let degree = annihilator.len() - 1;
    let numerator =
        (0..degree).map(|k| field.dot(&annihilator[k + 1..], &values[..degree - k])).collect_vec();
    let mut denominators = values_at(field, &univariate::derivative(field, annihilator), nodes);
    field.mul_pointwise(&mut denominators, nodes);
    field.invert_all(&mut denominators).ok()?;
    let mut coefficients = values_at(field, &numerator, nodes);
    field.mul_pointwise(&mut coefficients, &denominators);
    Some(coefficients)
}

/// The values of a short polynomial at all `points`, by slice kernels that run across the points.
pub(crate) fn values_at<F: Ring>(field: &F, f: &[F::Elem], points: &[F::Elem]) -> Vec<F::Elem> {
    let Some((constant, rest)) = f.split_first() else { return vec![field.zero(); points.len()] };
    let mut values = vec![constant.clone(); points.len()];
    for (values, points) in values.chunks_mut(BLOCK).zip(points.chunks(BLOCK)) {
        let mut powers = points.to_vec();
        for (index, coefficient) in rest.iter().enumerate() {
            if index > 0 {
                field.mul_pointwise(&mut powers, points);
            }
            field.add_scaled(values, coefficient, &powers);
        }
        crate::foundations::control::checkpoint();
    }
    values
}
