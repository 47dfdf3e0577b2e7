//! Finds a polynomial from its restrictions to rays `s + t z`, one homogeneous component at a time.
//!
//! The top coefficient in `t` is the top component at `z`, unspoilt by the shift `s`. Sparse interpolation over
//! a geometric sequence of directions finds it (Ben-Or and Tiwari 1988). Subtracting it from every ray lowers
//! the degree by one.

use crate::algorithms::factor::univariate_finite::roots;
use crate::foundations::collecting::CollectVec;
use crate::polynomials::interpolation::{
    ExponentCode, random_point, solve_transposed_vandermonde, solve_with_annihilator,
};
use crate::polynomials::multivariate::{Exponents, Layout, TermBuilder};
use crate::polynomials::univariate;
use crate::{FiniteField, Random, Ring, SparsePoly};

/// Baby steps worth taking to do without a further sequence of rays.
const LOGARITHM_EFFORT: usize = 1 << 16;
const EXPECTED_TERMS: usize = 64;
const POINTS_PER_BLOCK: usize = 256;

/// The rays that the unfinished polynomials ask for.
#[derive(Clone, Copy, Default)]
pub(super) struct Need {
    main: usize,
    /// In each of the sequences that reveal exponents.
    shifted: usize,
    /// Estimated nanoseconds spent in finding that out.
    pub(super) work: f64,
}

impl Need {
    pub(super) fn or(self, other: Self) -> Self {
        Self {
            main: self.main.max(other.main),
            shifted: self.shifted.max(other.shifted),
            work: self.work + other.work,
        }
    }
}

/// The rays so far. Sequence 0 has the directions `base^j`, and the others have them times a shift of the code.
pub(super) struct Geometry<'f, F: FiniteField> {
    field: &'f F,
    shift: Vec<F::Elem>,
    nodes: Vec<F::Elem>,
    /// Row `k` maps values at the first `k + 1` nodes to the coefficient of `t^k`.
    top_weights: Vec<Vec<F::Elem>>,
    code: ExponentCode<'f, F>,
    base: Vec<F::Elem>,
    directions: Vec<Vec<Vec<F::Elem>>>,
}

impl<'f, F: FiniteField> Geometry<'f, F> {
    /// For polynomials with fewer powers of `t` than there are `nodes`.
    pub(super) fn new(
        field: &'f F,
        layout: Layout,
        shift: Vec<F::Elem>,
        nodes: Vec<F::Elem>,
        random: &mut Random,
    ) -> Option<Self> {
        // The degree of a component fixes its last exponent.
        let mut highs = vec![nodes.len().saturating_sub(1) as u32; layout.vars()];
        highs.iter_mut().rev().take(1).for_each(|last| *last = 0);
        let code =
            ExponentCode::new(field, (&layout.zeros(), &highs), EXPECTED_TERMS, LOGARITHM_EFFORT, random)?;
        // A single shift can serve as the base, and then a term's node spells its exponents.
        let (base, sequences) = match code.shifts() {
            [only] => (only.clone(), 1),
            shifts => (random_point(field, layout.vars(), random), 1 + shifts.len()),
        };
        let mut top_weights: Vec<Vec<F::Elem>> = Vec::new();
        for (k, node) in nodes.iter().enumerate() {
            let mut row: Vec<F::Elem> =
                nodes[..k].iter().map(|earlier| field.sub(earlier, node)).collect_vec();
            field.invert_all(&mut row).ok()?;
            let own = field.product(row.iter().map(|inverse| field.neg(inverse)));
            field.mul_pointwise(&mut row, top_weights.last().map_or(&[], |above| above));
            row.push(own);
            top_weights.push(row);
        }
        Some(Self { field, shift, nodes, top_weights, code, base, directions: vec![Vec::new(); sequences] })
    }

    /// Adds the rays that `need` asks for, and returns each with its sequence.
    pub(super) fn extend(&mut self, need: Need) -> Vec<(usize, Vec<F::Elem>)> {
        let mut added = Vec::new();
        for (sequence, directions) in self.directions.iter_mut().enumerate() {
            while directions.len() < if sequence == 0 { need.main } else { need.shifted } {
                let start = || match sequence {
                    0 => vec![self.field.one(); self.base.len()],
                    _ => self.code.shifts()[sequence - 1].clone(),
                };
                let mut direction = directions.last().cloned().unwrap_or_else(start);
                self.field.mul_pointwise(&mut direction, &self.base);
                added.push((sequence, direction.clone()));
                directions.push(direction);
            }
        }
        added
    }

    fn node_of(&self, exponents: &[u32]) -> F::Elem {
        let field = self.field;
        self.base
            .iter()
            .zip(exponents)
            .fold(field.one(), |node, (x, &e)| field.mul(&node, &field.pow(x, e.into())))
    }
}

type Term<E> = (Exponents, E);

/// A ray's values at the first nodes, less those of the first `applied` terms found.
struct Rest<E> {
    values: Vec<E>,
    applied: usize,
}

/// A polynomial whose components of degree `remaining` and more are known.
pub(super) struct Peeling<E> {
    /// One more than the total degree; 0 for zero.
    length: usize,
    remaining: usize,
    support: Option<Vec<Exponents>>,
    terms: Vec<Term<E>>,
    /// By sequence and ray.
    rests: Vec<Vec<Rest<E>>>,
}

impl<E> Peeling<E> {
    pub(super) fn with_length(length: usize) -> Self {
        Self { length, remaining: length, support: None, terms: Vec::new(), rests: vec![Vec::new()] }
    }

    pub(super) fn with_support(like: &SparsePoly<E>) -> Self {
        let support = (0..like.term_count()).map(|index| like.exponents(index)).collect_vec();
        Self {
            support: Some(support),
            ..Self::with_length(like.degree().map_or(0, |degree| degree as usize + 1))
        }
    }

    pub(super) fn length(&self) -> usize {
        self.length
    }

    pub(super) fn is_done(&self) -> bool {
        self.remaining == 0
    }
}

impl<E: Clone> Peeling<E> {
    /// Takes in the polynomial in `t` on the next ray of a sequence.
    pub(super) fn add_ray<F: Ring<Elem = E>>(
        &mut self,
        field: &F,
        sequence: usize,
        restriction: &[E],
        nodes: &[E],
    ) {
        let values = nodes[..self.remaining]
            .iter()
            .map(|node| univariate::evaluate(field, restriction, node))
            .collect_vec();
        self.rests.resize_with(self.rests.len().max(sequence + 1), Vec::new);
        self.rests[sequence].push(Rest { values, applied: 0 });
    }

    pub(super) fn into_polynomial<F: Ring<Elem = E>>(self, field: &F, layout: Layout) -> SparsePoly<E> {
        let mut terms = TermBuilder::new(layout);
        self.terms.into_iter().for_each(|(exponents, coefficient)| terms.push(&exponents, coefficient));
        terms.finish(field)
    }

    /// Finds as many components as the rays allow. `None` if they contradict each other.
    pub(super) fn advance<F: FiniteField<Elem = E>>(&mut self, geometry: &Geometry<F>) -> Option<Need> {
        let mut need = Need::default();
        while self.remaining > 0 {
            let found = self.top_component(geometry, &mut need)?;
            let Some(terms) = found else { break };
            self.terms.extend(terms.into_iter().filter(|term| !geometry.field.is_zero(&term.1)));
            self.remaining -= 1;
        }
        Some(need)
    }

    /// The component of degree `remaining - 1`, or else what it needs.
    fn top_component<F: FiniteField<Elem = E>>(
        &mut self,
        geometry: &Geometry<F>,
        need: &mut Need,
    ) -> Option<Option<Vec<Term<E>>>> {
        let (field, degree, rays) = (geometry.field, self.remaining as u32 - 1, self.rests[0].len());
        let known = match &self.support {
            Some(support) => {
                Some(support.iter().filter(|e| e.iter().sum::<u32>() == degree).cloned().collect_vec())
            }
            None => all_monomials(geometry.base.len(), degree, rays),
        };
        if let Some::<Vec<Exponents>>(support) = known {
            if support.len() > rays {
                need.main = support.len();
                return Some(None);
            }
            let nodes: Vec<E> = support.iter().map(|exponents| geometry.node_of(exponents)).collect_vec();
            let values = self.tops(geometry, 0, support.len(), need);
            return Some(Some(
                support.into_iter().zip(solve_transposed_vandermonde(field, &nodes, &values)?).collect_vec(),
            ));
        }
        let values = self.tops(geometry, 0, rays, need);
        let annihilator = univariate::berlekamp_massey(field, &values).ok()?;
        let count = annihilator.len() - 1;
        need.work += (rays * rays) as f64;
        if 2 * count >= rays {
            need.main = rays + 1 + rays / 8;
            return Some(None);
        }
        let sequences = 1..geometry.directions.len();
        if count > 0
            && sequences
                .clone()
                .any(|sequence| self.rests.get(sequence).is_none_or(|rests| rests.len() < count))
        {
            need.shifted = count;
            return Some(None);
        }
        let nodes = Some(roots(field, &annihilator)).filter(|nodes| nodes.len() == count)?;
        let coefficients = solve_with_annihilator(field, &annihilator, &nodes, &values)?;
        let mut inverses = coefficients.clone();
        field.invert_all(&mut inverses).ok()?;
        let mut codes = if sequences.is_empty() { vec![nodes.clone()] } else { Vec::new() };
        for sequence in sequences.filter(|_| count > 0) {
            let values = self.tops(geometry, sequence, count, need);
            let mut ratios = solve_with_annihilator(field, &annihilator, &nodes, &values)?;
            field.mul_pointwise(&mut ratios, &inverses);
            codes.push(ratios);
        }
        let term = |(k, coefficient)| {
            let mut exponents = geometry.code.decode(codes.iter().map(|code: &Vec<E>| E::clone(&code[k])))?;
            let last = degree.checked_sub(exponents.iter().sum())?;
            *exponents.last_mut()? = last;
            Some((exponents, coefficient))
        };
        coefficients.into_iter().enumerate().map(term).collect::<Option<_>>().map(Some)
    }

    /// The top component at the first `count` directions of a sequence.
    fn tops<F: FiniteField<Elem = E>>(
        &mut self,
        geometry: &Geometry<F>,
        sequence: usize,
        count: usize,
        need: &mut Need,
    ) -> Vec<E> {
        let (field, width) = (geometry.field, self.remaining);
        let (rests, mut start) = (&mut self.rests[sequence][..count], 0);
        for run in rests.chunk_by_mut(|a, b| a.applied == b.applied) {
            for block in run.chunks_mut(POINTS_PER_BLOCK.div_ceil(width)) {
                let (terms, directions) =
                    (&self.terms[block[0].applied..], &geometry.directions[sequence][start..]);
                start += block.len();
                if terms.is_empty() {
                    continue;
                }
                let coordinate = |var: usize| {
                    let mut values = vec![geometry.shift[var].clone(); block.len() * width];
                    for (values, direction) in values.chunks_exact_mut(width).zip(directions) {
                        field.add_scaled(values, &direction[var], &geometry.nodes[..width]);
                    }
                    values
                };
                let coordinates: Vec<Vec<E>> = (0..geometry.shift.len()).map(coordinate).collect_vec();
                need.work += (terms.len() * block.len() * width * coordinates.len()) as f64;
                let known = evaluate_many(field, terms, &coordinates, block.len() * width);
                for (rest, known) in block.iter_mut().zip(known.chunks_exact(width)) {
                    rest.values.iter_mut().zip(known).for_each(|(value, part)| field.sub_assign(value, part));
                    rest.applied = self.terms.len();
                }
            }
        }
        rests
            .iter()
            .map(|rest| field.dot(&rest.values[..width], &geometry.top_weights[width - 1]))
            .collect_vec()
    }
}

/// The monomials of one degree, unless there are more than `most` and more than one.
fn all_monomials(vars: usize, degree: u32, most: usize) -> Option<Vec<Exponents>> {
    let count = (1..vars).fold(1.0, |count, k| count * (f64::from(degree) + k as f64) / k as f64);
    (count.round() <= most.max(1) as f64).then(|| {
        (0..vars).fold(vec![Exponents::new()], |prefixes, var| {
            let extend = |prefix: Exponents| {
                let left = degree - prefix.iter().sum::<u32>();
                (if var + 1 == vars { left } else { 0 }..=left)
                    .map(move |e| prefix.iter().copied().chain([e]).collect())
            };
            prefixes.into_iter().flat_map(extend).collect()
        })
    })
}

/// The sum of `terms` at `count` points, given as one list for each coordinate.
fn evaluate_many<F: Ring>(
    field: &F,
    terms: &[Term<F::Elem>],
    coordinates: &[Vec<F::Elem>],
    count: usize,
) -> Vec<F::Elem> {
    let mut powers: Vec<Vec<Vec<F::Elem>>> =
        coordinates.iter().map(|first| vec![first.clone()]).collect_vec();
    let (mut sums, mut product) = (vec![field.zero(); count], vec![field.one(); count]);
    for (exponents, coefficient) in terms {
        product.fill(field.one());
        for (table, &exponent) in powers.iter_mut().zip(exponents).filter(|(_, exponent)| **exponent > 0) {
            while table.len() < exponent as usize {
                let mut next = table[table.len() - 1].clone();
                field.mul_pointwise(&mut next, &table[0]);
                table.push(next);
            }
            field.mul_pointwise(&mut product, &table[exponent as usize - 1]);
        }
        field.add_scaled(&mut sums, coefficient, &product);
    }
    crate::foundations::control::checkpoint();
    sums
}
