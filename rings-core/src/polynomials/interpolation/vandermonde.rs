//! Vandermonde systems: transposed ones in `O(M(n) log n)`, and the inverse matrix in `O(n^2)`.
//!
//! The values are the series of `sum c * m / (z - m)`, so each coefficient is a residue of that fraction (Zippel,
//! "Interpolating polynomials from their values", 1990).

use super::BLOCK;
use crate::foundations::control::checkpoint;
use crate::polynomials::univariate;
use crate::{Result, Ring};

/// From this many nodes, fast products of polynomials beat the quadratic loops in vectors.
const PRODUCT_FROM: usize = 512;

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
    residues(field, annihilator, nodes, values, true).ok()
}

/// The `c` with `sum c[i] * nodes[i]^j = values[j]`, for distinct nodes and as many values.
pub(crate) fn solve_for_power_sums<F: Ring>(
    field: &F,
    nodes: &[F::Elem],
    values: &[F::Elem],
) -> Result<Vec<F::Elem>> {
    residues(field, &univariate::from_roots(field, nodes), nodes, values, false)
}

/// The inverse Vandermonde matrix: row `k` maps values at the distinct `nodes` to the coefficient of `x^k`.
pub(crate) fn inverse_vandermonde<F: Ring>(field: &F, nodes: &[F::Elem]) -> Result<Vec<Vec<F::Elem>>> {
    let master = univariate::from_roots(field, nodes);
    let weights = lagrange_weights(field, &master, nodes, false)?;
    // Synthetic division of the master polynomial by every `x - node` at once, from the top row down.
    let (mut rows, mut row) = (Vec::with_capacity(nodes.len()), weights.clone());
    for coefficient in master[..nodes.len()].iter().rev() {
        checkpoint();
        rows.push(row.clone());
        field.mul_pointwise(&mut row, nodes);
        field.add_scaled(&mut row, coefficient, &weights);
    }
    rows.reverse();
    Ok(rows)
}

/// The residues at the `nodes` of the fraction whose series at infinity is `values`, each divided by its node if
/// the values `start_at_first_power`.
fn residues<F: Ring>(
    field: &F,
    annihilator: &[F::Elem],
    nodes: &[F::Elem],
    values: &[F::Elem],
    start_at_first_power: bool,
) -> Result<Vec<F::Elem>> {
    if nodes.is_empty() {
        return Ok(Vec::new());
    }
    let degree = annihilator.len() - 1;
    let numerator: Vec<F::Elem> = if degree < PRODUCT_FROM {
        (0..degree).map(|k| field.dot(&annihilator[k + 1..], &values[..degree - k])).collect()
    } else {
        let reversed: Vec<F::Elem> = values[..degree].iter().rev().cloned().collect();
        univariate::mul_range(field, annihilator, &reversed, degree..2 * degree)
    };
    let mut coefficients = values_at(field, &univariate::trimmed(field, numerator), nodes);
    field.mul_pointwise(
        &mut coefficients,
        &lagrange_weights(field, annihilator, nodes, start_at_first_power)?,
    );
    Ok(coefficients)
}

/// The reciprocals of the slope of `master` at the nodes, which is first multiplied by the node if `times_node`.
fn lagrange_weights<F: Ring>(
    field: &F,
    master: &[F::Elem],
    nodes: &[F::Elem],
    times_node: bool,
) -> Result<Vec<F::Elem>> {
    let mut weights = values_at(field, &univariate::derivative(field, master), nodes);
    if times_node {
        field.mul_pointwise(&mut weights, nodes);
    }
    field.invert_all(&mut weights).map(|()| weights)
}

/// The values of `f` at all `points`; for a short one, by slice kernels that run across the points.
pub(crate) fn values_at<F: Ring>(field: &F, f: &[F::Elem], points: &[F::Elem]) -> Vec<F::Elem> {
    if f.len().min(points.len()) >= PRODUCT_FROM {
        return univariate::evaluate_many(field, &univariate::trimmed(field, f.to_vec()), points);
    }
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
        checkpoint();
    }
    values
}
