//! Vandermonde systems, in at most quadratic time and without the matrix.

use super::Matrix;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::numbers::ring::generic::{powers, require_field};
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
        // The values are the series at infinity of `sum x[j] / (z - nodes[j])`, so the unknowns are residues.
        catch(|| {
            let master = univariate::from_roots(field, nodes);
            let reversed: Vec<E> = values.iter().rev().cloned().collect_vec();
            let product = field.convolve(&master, &reversed);
            let numerator = univariate::trimmed(field, product[nodes.len().min(product.len())..].to_vec());
            let mut unknowns =
                univariate::evaluate_many(field, &univariate::derivative(field, &master), nodes);
            field.invert_all(&mut unknowns)?;
            field.mul_pointwise(&mut unknowns, &univariate::evaluate_many(field, &numerator, nodes));
            Ok(unknowns)
        })?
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
