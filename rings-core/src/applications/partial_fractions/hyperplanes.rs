//! The rules for a denominator of linear factors, by Gaussian elimination in place of a Gröbner basis.
//!
//! A denominator goes if a combination of its factors is 1, or equals a later factor: a broken circuit of the
//! arrangement. Otherwise the echelon form of its factors takes as many variables out of the numerator.

use super::normal_form::Rule;
use crate::{Field, Multivariate, Result, Ring, SparsePoly};

/// A linear polynomial, and the combination of the present factors that it is.
#[derive(Clone)]
struct Row<C> {
    /// The coefficient of each variable, the constant, and the weight of each present factor.
    entries: Vec<C>,
    pivot: usize,
}

/// The rules for the `present` factors of a `family`, in which all factors from the first present one on are linear.
pub(super) fn rules<F: Field>(
    ring: &Multivariate<F>,
    factors: &[SparsePoly<F::Elem>],
    family: &[usize],
    present: &[usize],
) -> Result<Vec<Rule<F::Elem>>> {
    let (field, vars) = (ring.base(), ring.variables().names().len());
    // `weights` times the present factors, each of which cancels, and all over a further factor if there is one.
    let tail = |weights: &[F::Elem], further: Option<usize>| {
        let used = weights.iter().zip(present).filter(|(weight, _)| !field.is_zero(weight));
        let changes = |index| [(index, -1)].into_iter().chain(further.map(|further| (further, 1))).collect();
        used.map(|(weight, &index)| (ring.constant(weight.clone()), changes(index))).collect()
    };
    let mut rows: Vec<Row<F::Elem>> = Vec::new();
    for &index in family.iter().filter(|&&index| index >= present[0]) {
        let mut entries = vec![field.zero(); vars + 1 + present.len()];
        factors[index].for_each_term(|exponents, c| {
            entries[exponents.iter().position(|&exponent| exponent > 0).unwrap_or(vars)] = c.clone();
        });
        for row in &rows {
            let factor = field.neg(&entries[row.pivot]);
            field.add_scaled(&mut entries, &factor, &row.entries);
        }
        let Some(pivot) = entries[..=vars].iter().position(|c| !field.is_zero(c)) else {
            field.scale(&mut entries, &field.from_i64(-1));
            return Ok(vec![Rule { divisor: ring.one(), tail: tail(&entries[vars + 1..], Some(index)) }]);
        };
        if present.get(rows.len()) != Some(&index) {
            continue;
        }
        entries[vars + 1 + rows.len()] = field.one();
        let inverse = field.inverse(&entries[pivot])?;
        field.scale(&mut entries, &inverse);
        if pivot == vars {
            return Ok(vec![Rule { divisor: ring.one(), tail: tail(&entries[vars + 1..], None) }]);
        }
        for row in &mut rows {
            let factor = field.neg(&row.entries[pivot]);
            field.add_scaled(&mut row.entries, &factor, &entries);
        }
        rows.push(Row { entries, pivot });
    }
    let rule = |row: &Row<F::Elem>| {
        let term = |place: usize| {
            (Vec::from_iter((0..vars).map(|var| u32::from(var == place))), row.entries[place].clone())
        };
        Ok(Rule {
            divisor: ring.from_terms((0..=vars).map(term))?,
            tail: tail(&row.entries[vars + 1..], None),
        })
    };
    rows.iter().map(rule).collect()
}
