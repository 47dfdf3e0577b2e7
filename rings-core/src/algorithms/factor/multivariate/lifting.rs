//! Recovers surveyed factors one variable at a time, by sparse Hensel lifting.
//!
//! Before a new variable `y`, each factor is known with `y = 1`. Its coefficient of `x^i y^k` is assumed to have
//! no monomials but those of its known coefficient of `x^i`, which holds at almost every point. The earlier
//! variables are set to a geometric sequence, each image in `x` and `y` is lifted, and transposed Vandermonde
//! systems give the new coefficients. A spare image tests the assumption.
//!
//! An image of a primitive factor is primitive, so it is fixed by its value at `y = 1`: leading coefficients need
//! no treatment of their own. A variable costs `s + 1` evaluations and liftings, where `s` is the most terms that
//! a wanted factor has at one power of `x`. The largest factor is not wanted, since a division yields it.
//!
//! Monagan and Tuncer, "Using sparse interpolation in Hensel lifting" (2016); Chen and Monagan, "A new black box
//! factorization algorithm: the non-monic case" (2023).

use hashbrown::HashSet;

use super::survey::{Scaled, Setback, Sketch, Survey};
use crate::algorithms::factor::bivariate::{self, Bidegree, Rows};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{parallel_map, report};
use crate::numbers::ring::generic::powers;
use crate::polynomials::interpolation::{GeometricSequence, solve_with_annihilator};
use crate::polynomials::multivariate::{Layout, TermBuilder};
use crate::polynomials::univariate::from_roots;
use crate::{FiniteField, Random, SparsePoly};

/// The terms of a factor at one power of the main variable, in the variables recovered so far.
struct Bucket<E> {
    /// An exponent for each such variable, term after term.
    exponents: Vec<u32>,
    coefficients: Vec<E>,
    /// The value of each monomial at the ratio of the geometric sequence.
    nodes: Vec<E>,
}

/// A factor in the variables recovered so far.
struct Partial<'a, E> {
    sketch: &'a Sketch<E>,
    buckets: Vec<Bucket<E>>,
}

/// The surveyed factors but one, each scaled so that its image at the point is monic. The one left out is that at
/// `skipped`; if that is `None`, it is set to the first factor that outgrows the others.
///
/// They are right with high probability, and the caller divides to be sure.
pub(super) fn lift<F: FiniteField>(
    f: &Scaled<F>,
    survey: &Survey<F>,
    skipped: &mut Option<usize>,
    layout: Layout,
    random: &mut Random,
) -> Result<Vec<SparsePoly<F::Elem>>, Setback> {
    let field = f.field;
    let wanted = survey.sketches.iter().enumerate().filter(|(index, _)| Some(*index) != *skipped);
    let mut factors = wanted.map(|(_, sketch)| Partial::in_first_variable(field, sketch)).collect_vec();
    let mut skip_largest = |factors: &mut Vec<Partial<F::Elem>>, must: bool| {
        let mut sizes = factors.iter().map(Partial::largest_bucket).zip(0..).collect_vec();
        sizes.sort_unstable();
        if let [.., (second, _), (first, index)] = sizes[..]
            && skipped.is_none()
            && (must || 2 * first > 3 * second + 8)
        {
            factors.remove(*skipped.insert(index));
        }
    };
    let mut nodes = vec![field.one(); f.coefficients.len()];
    for stage in 1..f.point.len() {
        report("factor: variables lifted", stage as u64, Some(f.point.len() as u64));
        skip_largest(&mut factors, stage + 1 == f.point.len());
        let ratio = extend_nodes(field, &mut factors, stage, random)?;
        f.columns.scale(field, &mut nodes, f.point[stage - 1].0, &ratio);
        let images = lift_images(f, survey, &factors, &nodes, stage, random)?;
        for (factor, images) in factors.iter_mut().zip(images) {
            factor.interpolate(field, stage, &images)?;
        }
    }
    skip_largest(&mut factors, true);
    factors.into_iter().map(|factor| factor.unscaled(f, layout)).collect()
}

/// Draws the ratio for the last recovered variable, so that the nodes within each bucket differ.
fn extend_nodes<F: FiniteField>(
    field: &F,
    factors: &mut [Partial<F::Elem>],
    known: usize,
    random: &mut Random,
) -> Result<F::Elem, Setback> {
    const DRAWS: usize = 32;
    let degree = factors.iter().map(|factor| factor.shape(known - 1).degree).max().unwrap_or(0);
    let mut seen = HashSet::new();
    for _ in 0..DRAWS {
        let ratio = super::nonzero(field, random);
        let table = powers(field, &ratio, degree + 1);
        let extend = |bucket: &Bucket<F::Elem>| {
            let exponents = bucket.exponents.chunks_exact(known).map(|exponents| exponents[known - 1]);
            let mut nodes = exponents.map(|e| table[e as usize].clone()).collect_vec();
            field.mul_pointwise(&mut nodes, &bucket.nodes);
            seen.clear();
            (nodes.len() < 2 || nodes.iter().all(|node| seen.insert(node.clone()))).then_some(nodes)
        };
        let buckets = factors.iter().flat_map(|factor| &factor.buckets);
        if let Some(extended) = buckets.map(extend).collect::<Option<Vec<_>>>() {
            let buckets = factors.iter_mut().flat_map(|factor| &mut factor.buckets);
            buckets.zip(extended).for_each(|(bucket, nodes)| bucket.nodes = nodes);
            return Ok(ratio);
        }
    }
    Err(Setback::SmallField)
}

/// For each factor, its images in the main variable and that of `stage`, from the zeroth point of the sequence.
fn lift_images<F: FiniteField>(
    f: &Scaled<F>,
    survey: &Survey<F>,
    factors: &[Partial<F::Elem>],
    nodes: &[F::Elem],
    stage: usize,
    random: &mut Random,
) -> Result<Vec<Vec<Rows<F::Elem>>>, Setback> {
    /// The cost of a lifting, in products, from which several are run at once.
    const PARALLEL_PRODUCTS: usize = 1 << 20;
    const BATCH: usize = 8;
    let (field, var) = (f.field, f.point[stage].0);
    let mut images = factors.iter().map(|factor| vec![factor.sketch.images[stage].clone()]).collect_vec();
    let counts = factors.iter().map(|factor| factor.images_needed(stage)).collect_vec();
    let count = counts.iter().copied().max().unwrap_or(0);
    if count == 0 {
        return Ok(images);
    }
    let (cells, width) = (f.columns.cell_count::<F::Elem>(f.main, var), f.columns.length(var));
    let (starts, [coefficients, nodes]) =
        by_cell(f.columns.cells(f.main, var), cells, [&f.coefficients, nodes]);
    let mut planes = GeometricSequence::new(field, &starts, coefficients, &nodes);
    let mut terms: Vec<Vec<_>> = factors
        .iter()
        .map(|factor| factor.buckets.iter().map(|b| b.coefficients.clone()).collect_vec())
        .collect_vec();
    let batch = if cells * (width + cells / width) < PARALLEL_PRODUCTS { 1 } else { BATCH };
    for first in (0..count).step_by(batch) {
        let prepare = |step: usize| {
            let active: Vec<usize> = (0..factors.len()).filter(|&index| step < counts[index]).collect_vec();
            let lines = active.iter().map(|&i| factors[i].next_line(field, &mut terms[i])).collect_vec();
            (active, lines, planes.next_image(), Random::new(random.word()))
        };
        let jobs = (first..count.min(first + batch)).map(prepare).collect_vec();
        let lifted =
            parallel_map(jobs, |(active, lines, cells, mut random): (Vec<usize>, Vec<_>, Vec<_>, _)| {
                let shapes = active.iter().map(|&index| factors[index].shape(stage)).collect_vec();
                let plane = bivariate::from_cells(field, &cells, width);
                Some((
                    bivariate::lift_factors(field, &survey.grid, &plane, &lines, &shapes, &mut random)?,
                    active,
                ))
            });
        for lifted in lifted {
            let (planes, active) = lifted.ok_or(Setback::Unlucky)?;
            planes.into_iter().zip(active).for_each(|(plane, index)| images[index].push(plane));
        }
    }
    Ok(images)
}

/// Where each cell's terms begin, and the `lists` sorted by the terms' `cells`.
fn by_cell<E: Clone>(
    cells: impl Iterator<Item = usize> + Clone,
    cell_count: usize,
    lists: [&[E]; 2],
) -> (Vec<usize>, [Vec<E>; 2]) {
    let mut starts = vec![0; cell_count + 2];
    cells.clone().for_each(|cell| starts[cell + 2] += 1);
    (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
    let mut sorted = lists.map(<[E]>::to_vec);
    for (term, cell) in cells.enumerate() {
        let place = &mut starts[cell + 1];
        sorted[0][*place] = lists[0][term].clone();
        sorted[1][*place] = lists[1][term].clone();
        *place += 1;
    }
    starts.pop();
    (starts, sorted)
}

impl<E> Default for Bucket<E> {
    fn default() -> Self {
        Self { exponents: Vec::new(), coefficients: Vec::new(), nodes: Vec::new() }
    }
}

impl<E> Bucket<E> {
    fn push(&mut self, earlier: &[u32], exponent: usize, coefficient: E, node: E) {
        self.exponents.extend_from_slice(earlier);
        self.exponents.push(exponent as u32);
        self.coefficients.push(coefficient);
        self.nodes.push(node);
    }
}

impl<'a, E: Clone> Partial<'a, E> {
    fn in_first_variable<F: FiniteField<Elem = E>>(field: &F, sketch: &'a Sketch<E>) -> Self {
        let bucket = |row: &Vec<E>| {
            let mut bucket = Bucket::default();
            for (exponent, c) in row.iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
                bucket.push(&[], exponent, c.clone(), field.one());
            }
            bucket
        };
        Self { sketch, buckets: sketch.images[0].iter().map(bucket).collect_vec() }
    }

    fn shape(&self, stage: usize) -> Bidegree {
        Bidegree::of(&self.sketch.images[stage])
    }

    fn largest_bucket(&self) -> usize {
        self.buckets.iter().map(|bucket| bucket.nodes.len()).max().unwrap_or(0)
    }

    /// The number of images beside the survey's.
    fn images_needed(&self, stage: usize) -> usize {
        if self.shape(stage).degree == 0 { 0 } else { self.largest_bucket() }
    }

    /// Moves the `terms` of each bucket to the next point, and returns their sums.
    fn next_line<F: FiniteField<Elem = E>>(&self, field: &F, terms: &mut [Vec<E>]) -> Vec<E> {
        let advance = |(terms, bucket): (&mut Vec<E>, &Bucket<E>)| {
            let sum = field.dot(terms, &bucket.nodes);
            field.mul_pointwise(terms, &bucket.nodes);
            sum
        };
        terms.iter_mut().zip(&self.buckets).map(advance).collect_vec()
    }

    /// Adds the variable of `stage`, from the images at successive points.
    fn interpolate<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        stage: usize,
        images: &[Rows<E>],
    ) -> Result<(), Setback> {
        let degree = self.shape(stage).degree;
        for (power, bucket) in self.buckets.iter_mut().enumerate() {
            let old = std::mem::take(bucket);
            let mut push = |exponent: usize, coefficients: Vec<E>| {
                for (term, c) in coefficients.into_iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
                    bucket.push(
                        &old.exponents[term * stage..][..stage],
                        exponent,
                        c,
                        old.nodes[term].clone(),
                    );
                }
            };
            if degree == 0 {
                push(0, old.coefficients.clone());
                continue;
            }
            let annihilator = from_roots(field, &old.nodes);
            for exponent in 0..=degree {
                let entry =
                    |image: &Rows<E>| image[power].get(exponent).cloned().unwrap_or_else(|| field.zero());
                let values: Vec<E> = images[..annihilator.len()].iter().map(entry).collect_vec();
                if values.iter().all(|value| field.is_zero(value)) {
                    continue;
                }
                if !field.is_zero(&field.dot(&annihilator, &values)) {
                    return Err(Setback::Unlucky);
                }
                let solution = solve_with_annihilator(field, &annihilator, &old.nodes, &values[1..]);
                push(exponent, solution.ok_or(Setback::Unlucky)?);
            }
        }
        Ok(())
    }

    /// The factor in the original variables.
    fn unscaled<F: FiniteField<Elem = E>>(
        self,
        f: &Scaled<F>,
        layout: Layout,
    ) -> Result<SparsePoly<E>, Setback> {
        let field = f.field;
        let mut inverses: Vec<E> = f.point.iter().map(|(_, scale)| scale.clone()).collect_vec();
        field.invert_all(&mut inverses).map_err(|_| Setback::Unlucky)?;
        let table = |stage: usize| powers(field, &inverses[stage], self.shape(stage).degree + 1);
        let tables = (0..inverses.len()).map(table).collect_vec();
        let (mut terms, mut monomial) = (TermBuilder::new(layout), layout.zeros());
        for (power, bucket) in self.buckets.into_iter().enumerate() {
            monomial[f.main] = power as u32;
            for (exponents, mut c) in bucket.exponents.chunks_exact(tables.len()).zip(bucket.coefficients) {
                for (stage, &exponent) in exponents.iter().enumerate() {
                    monomial[f.point[stage].0] = exponent;
                    c = field.mul(&c, &tables[stage][exponent as usize]);
                }
                terms.push(&monomial, c);
            }
        }
        Ok(terms.finish(field))
    }
}
