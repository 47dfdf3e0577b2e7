//! Solves a block-triangular system of rational functions block by block, so that only the blocks' determinants are
//! expanded, and never their product.

use super::sampling::Goal;
use super::{Methods, solve_whole};
use crate::algorithms::linear::structure::{DiagonalBlock, Pattern};
use crate::algorithms::linear::{Matrix, Reduced};
use crate::{DynRing, Fraction, Fractions, GcdDomain, Result, Ring, Value};

/// The reduced form of `[A | B]` with `A` square; `None` if `A` is one block, or singular.
pub(super) fn solve(
    field: &Fractions<DynRing>,
    matrix: &Matrix<Value>,
    methods: Methods,
) -> Result<Option<Reduced<Value>>> {
    let (size, ring) = (matrix.height, field.to_dynamic());
    let Some(blocks) = Pattern::new(&ring, matrix, size).blocks().filter(|blocks| blocks.len() > 1) else {
        return Ok(None);
    };
    let mut columns: Vec<(usize, Vec<Value>)> =
        (size..matrix.width).map(|k| (k, vec![ring.zero(); size])).collect();
    for block in &blocks {
        let mut sides = Vec::new();
        for (k, (column, known)) in columns.iter().enumerate() {
            let (scale, side) = right_side(field, matrix, block, *column, known)?;
            if side.iter().any(|entry| !ring.is_zero(entry)) {
                sides.push((k, scale, side));
            }
        }
        let own = block.rows.len();
        let system = Matrix::from_fn(own, own + sides.len(), |i, j| match j.checked_sub(own) {
            None => matrix[(block.rows[i], block.columns[j])].clone(),
            Some(k) => sides[k].2[i].clone(),
        });
        let solved = solve_whole(field, &system, &Goal::Reduce(own), methods)?;
        if !solved.pivots.into_iter().eq(0..own) {
            return Ok(None);
        }
        for ((k, scale, _), (_, values)) in sides.into_iter().zip(solved.columns) {
            for (&unknown, value) in block.columns.iter().zip(values) {
                columns[k].1[unknown] = if ring.is_one(&scale) { value } else { ring.div(&value, &scale)? };
            }
        }
    }
    Ok(Some(Reduced { pivots: (0..size).collect(), columns, denominator: ring.one() }))
}

/// The denominator of the `known` unknowns that the block uses, and the block's right side times it. That keeps the
/// denominator out of the block's rows.
fn right_side(
    field: &Fractions<DynRing>,
    matrix: &Matrix<Value>,
    block: &DiagonalBlock,
    column: usize,
    known: &[Value],
) -> Result<(Value, Vec<Value>)> {
    let (ring, polynomials) = (field.to_dynamic(), field.base());
    let is_used =
        |j: usize| !ring.is_zero(&known[j]) && block.rows.iter().any(|&i| !ring.is_zero(&matrix[(i, j)]));
    let used: Vec<usize> = (0..known.len()).filter(|&j| is_used(j)).collect();
    let common = used.iter().try_fold(polynomials.one(), |common, &j| {
        let denominator = &known[j].get::<Fraction<Value>>().denominator;
        if common == *denominator { Ok(common) } else { polynomials.lcm(&common, denominator) }
    })?;
    let scale = Value::new(field.constant(common));
    let cleared: Vec<Value> = used.iter().map(|&j| ring.neg(&ring.mul(&known[j], &scale))).collect();
    let entry = |&i: &usize| {
        let products = used.iter().zip(&cleared).map(|(&j, value)| ring.mul(&matrix[(i, j)], value));
        ring.sum(products.chain([ring.mul(&matrix[(i, column)], &scale)]))
    };
    let side = block.rows.iter().map(entry).collect();
    Ok((scale, side))
}
