//! Evaluation on a tensor grid and interpolation from it, one variable at a time, over one field.

use std::collections::HashSet;

use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, random};
use crate::foundations::sorting::Arrange;
use crate::numbers::ring::generic::powers;
use crate::polynomials::interpolation::inverse_vandermonde;
use crate::polynomials::multivariate::{Layout, TermBuilder};
use crate::polynomials::univariate;
use crate::{Result, Ring, SparsePoly};

const ATTEMPTS: usize = 3;
/// Above this many nodes, fast interpolation of each line beats the inverse Vandermonde matrix.
const MATRIX_UP_TO: usize = 600;

type Run<'a, E> = dyn Fn(&mut [E], &mut Vec<E>) -> bool + 'a;

/// The dense coefficients of the outputs of `run` on `inputs`, given the number of powers of each variable.
pub(super) fn sample_and_interpolate<F: Ring>(
    field: &F,
    inputs: &[SparsePoly<F::Elem>],
    sizes: &[usize],
    run: &Run<F::Elem>,
) -> Option<Vec<F::Elem>> {
    // The longest axis goes innermost, where the polynomials have the fewest terms left.
    let mut axes: Vec<usize> = (0..sizes.len()).collect_vec();
    axes.arrange_by_key(|&var| sizes[var]);
    let (levels, start) = plan_levels(inputs, &axes);
    (0..ATTEMPTS).find_map(|_| {
        let nodes: Vec<Vec<F::Elem>> =
            axes.iter().map(|&var| distinct_nodes(field, sizes[var])).collect::<Option<_>>()?;
        let mut values = Vec::new();
        descend(field, &levels, &nodes, &mut start.clone(), run, &mut values).then_some(())?;
        let dense = interpolate(field, &nodes, values).ok()?;
        Some(restore_axes(dense, sizes, &axes))
    })
}

fn distinct_nodes<F: Ring>(field: &F, count: usize) -> Option<Vec<F::Elem>> {
    let (mut random, mut seen) = (random(), HashSet::new());
    let mut draw = || match field.is_finite() {
        true => field.random(&mut random),
        false => field.from_i64(random.below(8 * count as u64) as i64 - 4 * count as i64),
    };
    let nodes = (0..64 * count).map(|_| draw()).filter(|x| seen.insert(x.clone())).take(count).collect_vec();
    (nodes.len() == count).then_some(nodes)
}

/// The step that sets one variable: for each term its exponent, and the term that it then adds to.
struct Level {
    terms: Vec<(u32, u32)>,
    degree: u32,
    parents: usize,
}

/// One level for each of `axes`, after which one term is left for each input; and the coefficients before them.
fn plan_levels<E: Clone>(inputs: &[SparsePoly<E>], axes: &[usize]) -> (Vec<Level>, Vec<E>) {
    let (mut keys, mut start): (Vec<(usize, Vec<u32>)>, _) = (Vec::new(), Vec::new());
    for (index, f) in inputs.iter().enumerate() {
        f.for_each_term(|exponents, _| {
            keys.push((index, axes.iter().rev().map(|&var| exponents[var]).collect_vec()))
        });
        start.extend_from_slice(f.coefficients());
    }
    let mut levels = Vec::new();
    // A last level, of no variable, gives a zero input its place too.
    for _ in 0..=axes.len() {
        let is_last = levels.len() == axes.len();
        let mut parents = hashbrown::HashMap::new();
        let mut rest = Vec::new();
        let terms: Vec<(u32, u32)> = (keys.into_iter())
            .map(|mut key| {
                let (exponent, input) = (key.1.pop().unwrap_or(0), key.0);
                let parent = *parents.entry(key).or_insert_with_key(|key| {
                    rest.push(key.clone());
                    rest.len() - 1
                });
                (exponent, if is_last { input } else { parent } as u32)
            })
            .collect_vec();
        let degree = terms.iter().map(|term| term.0).max().unwrap_or(0);
        levels.push(Level { terms, degree, parents: if is_last { inputs.len() } else { rest.len() } });
        keys = rest;
    }
    if let [.., inner, last] = levels.as_mut_slice() {
        inner.terms.iter_mut().for_each(|term| term.1 = last.terms[term.1 as usize].1);
        inner.parents = last.parents;
        levels.pop();
    }
    (levels, start)
}

fn descend<F: Ring>(
    field: &F,
    levels: &[Level],
    nodes: &[Vec<F::Elem>],
    terms: &mut [F::Elem],
    run: &Run<F::Elem>,
    values: &mut Vec<F::Elem>,
) -> bool {
    let Some((level, deeper)) = levels.split_first() else { return run(terms, values) };
    let only = [field.one()];
    let mut sums = Vec::new();
    nodes.first().map_or(&only[..], |nodes| nodes).iter().all(|node| {
        checkpoint();
        let powers = powers(field, node, level.degree as usize + 1);
        sums.clear();
        sums.resize(level.parents, field.zero());
        for (&(exponent, parent), term) in level.terms.iter().zip(&*terms) {
            field.add_product(&mut sums[parent as usize], term, &powers[exponent as usize]);
        }
        descend(field, deeper, nodes.get(1..).unwrap_or_default(), &mut sums, run, values)
    })
}

/// Turns `values[i1][i2]...[output]`, at the points `(nodes[0][i1], nodes[1][i2], ...)`, into
/// `coefficients[output][e1][e2]...`. Each step interpolates along the first axis and moves it last.
pub(super) fn interpolate<F: Ring>(
    field: &F,
    nodes: &[Vec<F::Elem>],
    mut values: Vec<F::Elem>,
) -> Result<Vec<F::Elem>> {
    for nodes in nodes {
        let (size, stride) = (nodes.len(), values.len() / nodes.len());
        let matrix = (size <= MATRIX_UP_TO && 8 * stride >= size)
            .then(|| inverse_vandermonde(field, nodes))
            .transpose()?;
        let (mut rotated, mut line) = (Vec::with_capacity(values.len()), Vec::new());
        for start in 0..stride {
            checkpoint();
            line.clear();
            line.extend(values[start..].iter().step_by(stride).cloned());
            match &matrix {
                _ if line.iter().all(|value| field.is_zero(value)) => {}
                Some(matrix) => rotated.extend(matrix.iter().map(|row| field.dot(row, &line))),
                None => rotated.extend(univariate::interpolate(field, nodes, &line)?),
            }
            rotated.resize((start + 1) * size, field.zero());
        }
        values = rotated;
    }
    Ok(values)
}

/// Reorders coefficients whose indices run over `axes` so that they run over the variables in order.
fn restore_axes<E: Clone>(dense: Vec<E>, sizes: &[usize], axes: &[usize]) -> Vec<E> {
    if axes.iter().filter(|&&var| sizes[var] > 1).is_sorted() {
        return dense;
    }
    let (mut strides, mut cells) = (vec![0; sizes.len()], 1);
    for &var in axes.iter().rev() {
        (strides[var], cells) = (cells, cells * sizes[var]);
    }
    let places = strides.iter().zip(sizes).fold(vec![0], |places, (stride, &size)| {
        places.into_iter().flat_map(|place| (0..size).map(move |k| place + k * stride)).collect_vec()
    });
    dense
        .chunks_exact(cells)
        .flat_map(|output| places.iter().map(|&place| output[place].clone()))
        .collect_vec()
}

/// Cuts dense coefficients into polynomials, the last variable running fastest.
pub(super) fn to_polynomials<R: Ring>(
    ring: &R,
    layout: Layout,
    sizes: &[usize],
    dense: Vec<R::Elem>,
) -> Vec<SparsePoly<R::Elem>> {
    let cells: usize = sizes.iter().product();
    let (count, mut dense) = (dense.len() / cells, dense.into_iter());
    let polynomial = |_| {
        let (mut terms, mut exponents) = (TermBuilder::new(layout), layout.zeros());
        for coefficient in dense.by_ref().take(cells) {
            if !ring.is_zero(&coefficient) {
                terms.push(&exponents, coefficient);
            }
            for (exponent, &size) in exponents.iter_mut().zip(sizes).rev() {
                *exponent = if *exponent as usize + 1 == size { 0 } else { *exponent + 1 };
                if *exponent != 0 {
                    break;
                }
            }
        }
        terms.finish(ring)
    };
    (0..count).map(polynomial).collect_vec()
}
