//! What the lines through the anchor along the axes show: each variable's degrees and exponents, and homogeneity.
//!
//! A function with `f(c^w x) = c^k f(x)` satisfies Euler's identity `sum w[i] x[i] df/dx[i] = k f`. The lines give
//! these derivatives at the anchor, so the search for weights costs no probe.

use super::line::{Line, LineFit};
use super::samples::{Sampler, Track};
use super::{OrUnlucky, Outcome};
use crate::algorithms::reconstruction::rays::{Failure, MOST_NODES, Ratio};
use crate::foundations::control::parallel_map_if;
use crate::polynomials::univariate;
use crate::{Fraction, Ring, SparsePoly, Zp64};

/// The most vectors of weights that are tried.
const MOST_WEIGHTS: f64 = 7e4;
/// From so many products, about a millisecond, work on the functions is shared among threads.
pub(super) const PARALLEL_PRODUCTS: usize = 1 << 19;

/// The track from `start` on which `var` alone is multiplied by `step`.
pub(super) fn axis(mut start: Vec<u64>, var: usize, step: u64) -> Track {
    let mut ratio = vec![1; start.len()];
    (start[var], ratio[var]) = (1, step);
    Track::new(start, ratio)
}

/// The line of each function along each axis.
pub(super) fn find_lines(sampler: &mut Sampler, functions: usize, step: u64) -> Outcome<Vec<Vec<Line>>> {
    let (field, vars) = (sampler.field, sampler.anchor.len());
    let mut tracks: Vec<Track> = (0..vars).map(|var| axis(vec![1; vars], var, step)).collect();
    let mut lines = vec![vec![Line::default(); vars]; functions];
    let mut pending: Vec<(usize, usize, LineFit)> =
        (0..functions * vars).map(|k| (k / vars, k % vars, LineFit::new(0))).collect();
    let mut seen = 0;
    while !pending.is_empty() {
        if seen >= MOST_NODES {
            return Err(Failure::DegreeTooHigh);
        }
        let mut counts = vec![0; vars];
        pending.iter().for_each(|&(_, var, _)| counts[var] = 1);
        let share = sampler.least_batch() / counts.iter().sum::<usize>();
        let count = (seen + share.max(2 + seen / 8)).min(MOST_NODES);
        counts.iter_mut().for_each(|wanted| *wanted *= count);
        sampler.extend(&mut tracks, &counts)?;
        let nodes: Vec<u64> = (seen..count).map(|j| field.pow(&step, j as u64 + 1)).collect();
        let is_large = 5 * pending.len() * count * nodes.len() >= PARALLEL_PRODUCTS;
        let advanced = parallel_map_if(is_large, std::mem::take(&mut pending), |(function, var, mut fit)| {
            let mut points = nodes.iter().zip(seen..);
            let line = points.find_map(|(&node, j)| fit.push(&field, node, tracks[var].value(j, function)));
            (function, var, fit, line)
        });
        for (function, var, fit, line) in advanced {
            match line {
                Some(line) => {
                    lines[function][var] = Some(line).filter(|line| !line[1].is_empty()).or_unlucky()?
                }
                None => pending.push((function, var, fit)),
            }
        }
        seen = count;
    }
    Ok(lines)
}

/// Whether a line depends on its variable.
pub(super) fn varies(line: &Line) -> bool {
    line.iter().any(|part| part.len() > 1)
}

/// Weights for which every function is homogeneous, so that one variable can be set to 1.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Grading {
    /// It has weight 1.
    pub(super) removed: usize,
    weights: Vec<u32>,
    /// The weighted degree of each function.
    degrees: Vec<i64>,
}

impl Grading {
    /// Finds weights of 0, 1 or 2. With more than 10 variables they are 0 or 1; with more than 16, at most one is 0.
    pub(super) fn find(field: &Zp64, lines: &[Vec<Line>], vars: usize) -> Outcome<Option<Self>> {
        let used: Vec<usize> =
            (0..vars).filter(|&var| lines.iter().any(|lines| varies(&lines[var]))).collect();
        let slopes = logarithmic_derivatives(field, lines, vars)?;
        let degrees_for = |weights: &[u32]| -> Option<Vec<i64>> {
            let degree = |(lines, slopes): (&Vec<Line>, &[u64])| {
                let (mut sum, mut bound) = (0, 0);
                for (&var, &weight) in used.iter().zip(weights).filter(|(_, weight)| **weight > 0) {
                    field.add_product(&mut sum, &slopes[var], &weight.into());
                    bound += u64::from(weight) * (lines[var][0].len() + lines[var][1].len()) as u64;
                }
                Some(field.arithmetic().symmetric(sum)).filter(|degree| degree.unsigned_abs() <= bound)
            };
            lines.iter().zip(slopes.chunks(vars)).map(degree).collect()
        };
        let count = used.len();
        let radix = [3u32, 2].into_iter().find(|&radix| f64::from(radix).powi(count as i32) <= MOST_WEIGHTS);
        let candidate = |code: u32| -> Vec<u32> {
            match radix {
                Some(radix) => (0..count as u32).map(|k| code / radix.pow(k) % radix).collect(),
                None => (1..=count as u32).map(|k| u32::from(k != code)).collect(),
            }
        };
        let codes = radix.map_or(count as u32 + 1, |radix| radix.pow(count as u32));
        Ok((0..codes).map(candidate).find_map(|found| {
            // The variable of highest degree is the one most worth losing.
            let length = |var: &usize| lines.iter().map(|lines| lines[*var][0].len()).max();
            let ones = used.iter().zip(&found).filter(|(_, weight)| **weight == 1).map(|(&var, _)| var);
            let degrees = found.contains(&1).then(|| degrees_for(&found))??;
            let mut weights = vec![0; vars];
            used.iter().zip(&found).for_each(|(&var, &weight)| weights[var] = weight);
            Some(Self { removed: ones.max_by_key(length)?, weights, degrees })
        }))
    }

    /// Scales `point` so that the removed variable is 1, and the functions' `values` there with it.
    pub(super) fn normalize(&self, field: &Zp64, point: &mut [u64], values: &mut [u64]) -> Outcome<()> {
        let scale = point[self.removed];
        let inverse = field.inverse(&scale).or_unlucky()?;
        for (x, &weight) in point.iter_mut().zip(&self.weights) {
            *x = field.mul(x, &field.pow(&inverse, weight.into()));
        }
        for (value, &degree) in values.iter_mut().zip(&self.degrees) {
            let base = if degree < 0 { scale } else { inverse };
            *value = field.mul(value, &field.pow(&base, degree.unsigned_abs()));
        }
        Ok(())
    }

    /// Puts the removed variable back into function number `index`.
    pub(super) fn restore<R: Ring>(&self, ring: &R, index: usize, f: Ratio<R::Elem>) -> Ratio<R::Elem> {
        let weight = |exponents: &[u32]| -> i64 {
            exponents.iter().zip(&self.weights).map(|(&e, &w)| i64::from(e) * i64::from(w)).sum()
        };
        let parts = [(f.numerator, self.degrees[index]), (f.denominator, 0)];
        let mut least = i64::MAX;
        for (part, degree) in &parts {
            part.for_each_term(|exponents, _| least = least.min(degree - weight(exponents)));
        }
        let [numerator, denominator] = parts.map(|(part, degree): (SparsePoly<R::Elem>, i64)| {
            part.map_exponents(ring, part.layout(), |exponents, image| {
                image.copy_from_slice(exponents);
                image[self.removed] = (degree - weight(exponents) - least) as u32;
            })
        });
        Fraction { numerator, denominator }
    }
}

/// `x f' / f` at the anchor, by function and variable; zero for the function zero.
fn logarithmic_derivatives(field: &Zp64, lines: &[Vec<Line>], vars: usize) -> Outcome<Vec<u64>> {
    let (mut slopes, mut values) = (Vec::with_capacity(lines.len() * vars), Vec::new());
    for line in lines.iter().flatten() {
        let [top, bottom] = line.each_ref().map(|part| univariate::evaluate(field, part, &1));
        let [rise, fall] =
            line.each_ref().map(|part| univariate::evaluate(field, &univariate::derivative(field, part), &1));
        slopes.push(field.sub(&field.mul(&rise, &bottom), &field.mul(&fall, &top)));
        values.push(if line[0].is_empty() { 1 } else { field.mul(&top, &bottom) });
    }
    field.invert_all(&mut values).or_unlucky()?;
    field.mul_pointwise(&mut slopes, &values);
    Ok(slopes)
}
