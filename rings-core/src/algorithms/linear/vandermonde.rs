//! Vandermonde systems, in at most quadratic time and without the matrix.

use super::Matrix;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::numbers::ring::generic::{powers, require_field};
use crate::polynomials::interpolation::solve_for_power_sums;
use crate::polynomials::univariate;
use crate::{Error, Field, Result, Ring};

impl<E: Clone + Eq + std::hash::Hash> Matrix<E> {
    /// The square matrix whose row `i` holds the powers `nodes[i]^0, nodes[i]^1, ...`.
    pub fn vandermonde<R: Ring<Elem = E>>(ring: &R, nodes: &[E]) -> Self {
        let entries = nodes.iter().flat_map(|node| powers(ring, node, nodes.len())).collect_vec();
        Self { height: nodes.len(), width: nodes.len(), entries }
    }

    /// The `x` with `sum_j x[j] * nodes[i]^j = values[i]`, for distinct nodes.
    pub fn solve_vandermonde<F: Field<Elem = E>>(field: &F, nodes: &[E], values: &[E]) -> Result<Vec<E>> {
        validate(field, nodes, values)?;
        let mut unknowns = catch(|| univariate::interpolate(field, nodes, values))??;
        unknowns.resize(nodes.len(), field.zero());
        Ok(unknowns)
    }

    /// The `x` with `sum_j x[j] * nodes[j]^i = values[i]`, for distinct nodes.
    pub fn solve_transposed_vandermonde<F: Field<Elem = E>>(
        field: &F,
        nodes: &[E],
        values: &[E],
    ) -> Result<Vec<E>> {
        validate(field, nodes, values)?;
        catch(|| solve_for_power_sums(field, nodes, values))?
    }
}

fn validate<F: Ring>(field: &F, nodes: &[F::Elem], values: &[F::Elem]) -> Result<()> {
    require_field(field, "a Vandermonde system")?;
    if nodes.len() != values.len() {
        return Err(Error::InvalidArgument(format!(
            "there are {} nodes and {} values",
            nodes.len(),
            values.len()
        )));
    }
    let mut seen = hashbrown::HashSet::new();
    match nodes.iter().find(|node| !seen.insert(*node)) {
        Some(node) => Err(Error::InvalidArgument(format!(
            "the system is singular: the node {} repeats",
            field.display(node)
        ))),
        None => Ok(()),
    }
}
