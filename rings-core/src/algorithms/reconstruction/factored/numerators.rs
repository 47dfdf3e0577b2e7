//! Polynomials from probes, one variable at a time (Zippel, "Interpolating polynomials from their values", 1990).
//!
//! The coefficient of each monomial so far is a polynomial in the next variable, whose possible exponents the axis
//! shows. A row of probes gives one value of each coefficient. One that its earlier values have predicted is finished
//! and drops out, so later rows are shorter, and a polynomial without gaps costs little more than its terms.

use super::axes::PARALLEL_PRODUCTS;
use super::factors::{Divisors, FactorPool, Remainder, push_times_power};
use super::image::Stages;
use super::samples::{Sampler, power_sums};
use super::{OrUnlucky, Outcome, WordPoly};
use crate::foundations::control::{checkpoint, parallel_map_if};
use crate::polynomials::interpolation::solve_transposed_vandermonde;
use crate::polynomials::multivariate::TermBuilder;
use crate::{Ring, SparsePoly, Zp64};

/// The `remainders`, which are polynomials. Without variables they are the values `at_anchor`.
pub(super) fn find(
    sampler: &mut Sampler,
    stages: &mut Stages,
    pool: &FactorPool,
    remainders: &[Remainder],
    at_anchor: &[u64],
) -> Outcome<Vec<WordPoly>> {
    let (field, layout) = (&sampler.field.clone(), stages.layout);
    let mut found: Vec<WordPoly> =
        at_anchor.iter().map(|&c| SparsePoly::constant(field, layout, c)).collect();
    for stage in 0..stages.order.len() {
        let (var, mut growing) = (stages.order[stage], Vec::new());
        stages.open_rows(field, stage, 1);
        for (function, (f, remainder)) in found.iter_mut().zip(remainders).enumerate() {
            let [top, bottom] = &remainder.lines[stage];
            if stage == 0 || f.is_constant() && top.len() > 1 {
                let scale = field.inverse(&bottom[0]).or_unlucky()?;
                *f = SparsePoly::from_dense(field, layout, var, top.clone()).scaled(field, &scale);
            } else if top.len() > 1 {
                let nodes = stages.rows[stage][0].nodes(field, f);
                growing.push(Growth::new(field, function, f, nodes, top, stages.step));
            }
        }
        for row in 0.. {
            let mut pending: Vec<&mut Growth> =
                growing.iter_mut().filter(|growth| !growth.is_done()).collect();
            let Some(width) = pending.iter().map(|growth| growth.open.len()).max() else { break };
            stages.open_rows(field, stage, row + 1);
            if stages.rows[stage][row].len() < width {
                let most = pending.iter().map(|growth| growth.exponents.len() - 1).max().unwrap_or(0);
                let height = (sampler.least_batch() / width).clamp(1, most - row);
                stages.open_rows(field, stage, row + height);
                sampler.extend(&mut stages.rows[stage][row..], &vec![width; height])?;
            }
            let track = &stages.rows[stage][row];
            let powers = &mut pending.iter().flat_map(|growth| &remainders[growth.function].powers);
            let divisors = Divisors::new(field, pool.polynomials(), track, width, powers)?;
            let work: usize =
                pending.iter().map(|growth| 2000 + growth.open.len() * growth.nodes.len()).sum();
            let added = parallel_map_if(work >= PARALLEL_PRODUCTS, std::mem::take(&mut pending), |growth| {
                checkpoint();
                let values = track.values(growth.function, growth.open.len());
                growth.add_row(field, divisors.divide(field, values, &remainders[growth.function].powers))
            });
            added.into_iter().collect::<Option<()>>().or_unlucky()?;
        }
        for growth in growing {
            let function = growth.function;
            found[function] = growth.finish(field, &found[function], var).or_unlucky()?;
        }
        stages.rows[stage].clear();
    }
    Ok(found)
}

/// A polynomial that is gaining a variable.
///
/// A coefficient `sum c[m] x^e[m]` has the values `v[i] = sum c[m] z[m]^i` for `z[m] = step^e[m]`. The polynomial with
/// the roots `z[0], ..., z[l-1]` maps `v[0], ..., v[l]` to a difference in which only `c[l], c[l+1], ...` remain.
struct Growth {
    function: usize,
    /// The monomials so far at the ratio of the rows.
    nodes: Vec<u64>,
    exponents: Vec<usize>,
    /// The `z`, and the monic polynomial with one of them as a root for each row so far.
    roots: Vec<u64>,
    annihilator: Vec<u64>,
    /// By row and monomial.
    values: Vec<Vec<u64>>,
    differences: Vec<Vec<u64>>,
    /// The monomials whose coefficients are not finished.
    open: Vec<usize>,
}

impl Growth {
    fn new(field: &Zp64, function: usize, f: &WordPoly, nodes: Vec<u64>, on_axis: &[u64], step: u64) -> Self {
        let exponents: Vec<usize> = (0..on_axis.len()).filter(|&e| on_axis[e] != 0).collect();
        let roots: Vec<u64> = exponents.iter().map(|&e| field.pow(&step, e as u64)).collect();
        let (annihilator, values) = (vec![field.neg(&roots[0]), 1], vec![f.coefficients().to_vec()]);
        let (differences, open) = (values.clone(), (0..nodes.len()).collect());
        Self { function, nodes, exponents, roots, annihilator, values, differences, open }
    }

    fn is_done(&self) -> bool {
        self.open.is_empty() || self.values.len() == self.exponents.len()
    }

    /// Takes in the polynomial's values at as many points of the next row as there are open monomials.
    fn add_row(&mut self, field: &Zp64, mut probes: Vec<u64>) -> Option<()> {
        let mut row = vec![0; self.nodes.len()];
        for (weight, values) in self.annihilator.iter().zip(&self.values) {
            field.add_scaled(&mut row, &field.neg(weight), values);
        }
        if self.open.len() < row.len() {
            let mut open = self.open.iter().peekable();
            let finished = (0..row.len()).filter(|k| open.next_if_eq(&k).is_none());
            let (terms, nodes): (Vec<u64>, Vec<u64>) = finished.map(|k| (row[k], self.nodes[k])).unzip();
            let known = power_sums(field, terms, &nodes, probes.len());
            probes.iter_mut().zip(&known).for_each(|(probe, known)| field.sub_assign(probe, known));
        }
        let nodes: Vec<u64> = self.open.iter().map(|&k| self.nodes[k]).collect();
        let mut differences = vec![0; row.len()];
        for (&k, value) in self.open.iter().zip(solve_transposed_vandermonde(field, &nodes, &probes)?) {
            differences[k] = field.sub(&value, &std::mem::replace(&mut row[k], value));
        }
        self.open.retain(|&k| differences[k] != 0);
        let (root, before) = (field.neg(&self.roots[self.values.len()]), self.annihilator.clone());
        self.annihilator.insert(0, 0);
        field.add_scaled(&mut self.annihilator[..before.len()], &root, &before);
        self.values.push(row);
        self.differences.push(differences);
        Some(())
    }

    /// `f` with its new variable: `c[m]` is the sum over `l >= m` of difference `l` over the product of `z[m] - z[r]`
    /// for the other `r <= l`.
    fn finish(self, field: &Zp64, f: &WordPoly, var: usize) -> Option<WordPoly> {
        let (roots, mut terms) = (&self.roots[..self.differences.len()], TermBuilder::new(f.layout()));
        let gap = |m: usize, r: usize| if m == r { 1 } else { field.sub(&roots[m], &roots[r]) };
        let product = |m| (0..roots.len()).fold(1, |product, r| field.mul(&product, &gap(m, r)));
        let mut weights: Vec<u64> = (0..roots.len()).map(product).collect();
        field.invert_all(&mut weights).ok()?;
        for (m, mut weight) in weights.into_iter().enumerate() {
            checkpoint();
            let mut coefficients = vec![0; self.nodes.len()];
            for l in (m..roots.len()).rev() {
                field.add_scaled(&mut coefficients, &weight, &self.differences[l]);
                weight = field.mul(&weight, &gap(m, l));
            }
            push_times_power(&mut terms, f, &coefficients, (var, self.exponents[m]));
        }
        Some(terms.finish(field))
    }
}
