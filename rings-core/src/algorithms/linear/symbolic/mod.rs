//! Matrices of rational functions: expansion by minors, fraction-free elimination, a grid, or sampling, whichever
//! ends first.
//!
//! Only the grid's cost is known beforehand. So minors and elimination get a small budget, and if that does not do,
//! sampling starts. Each time that has doubled its work, the others may spend a share of it. The total stays
//! within a constant factor of the best method.

mod blocks;
mod combination;
mod cramer;
mod exact;
mod minors;
mod points;
mod sampling;

pub(crate) use minors::Minors;
pub(super) use points::at_random_point;
pub(super) use sampling::Goal;

use self::exact::Exact;
use self::sampling::SamplingEngine;
use super::{Matrix, Reduced};
use crate::dynamic::{Stored, on_polynomials};
use crate::polynomials::fraction::Integral;
use crate::{DynRing, Fraction, Fractions, Multivariate, Result, Ring, SparsePoly, Value};

/// Nanoseconds for the first try at elimination, and for a grid that is taken without sampling.
const FIRST_BUDGET: f64 = 3e7;
const CHEAP_GRID: f64 = 2e8;
/// The share of sampling's work, or of the grid's cost, that elimination may spend.
const SHARE: f64 = 0.15;

/// The methods that a test allows, besides sampling.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Methods {
    pub(super) minors: bool,
    pub(super) elimination: bool,
    pub(super) grid: bool,
}

pub(super) const ALL_METHODS: Methods = Methods { minors: true, elimination: true, grid: true };

/// An element of the run-time twin of a ring of polynomials.
fn borrowed<'a, R: Ring>(_: &Multivariate<R>, f: &'a Value) -> &'a SparsePoly<R::Elem>
where
    SparsePoly<R::Elem>: Stored,
{
    f.get()
}

/// Whether some polynomials are short and have many variables together, so that minors have few terms in common
/// and the other methods swell.
pub(crate) fn are_generic<'a>(ring: &DynRing, polynomials: impl Iterator<Item = &'a Value>) -> bool {
    const LEAST_VARIABLES: usize = 4;
    const MOST_MEAN_TERMS: usize = 16;
    let (mut is_used, mut count, mut terms) = (Vec::new(), 0, 0);
    for f in polynomials.filter(|f| !ring.is_zero(f)) {
        on_polynomials!(ring, ring => {
            let f = borrowed(ring, f);
            (count, terms) = (count + 1, terms + f.term_count());
            if !f.is_constant() && is_used.iter().filter(|&&used| used).count() < LEAST_VARIABLES {
                is_used.resize(f.vars(), false);
                is_used.iter_mut().zip(f.degrees()).for_each(|(used, degree)| *used |= degree > 0);
            }
        }, else _ => return false);
    }
    is_used.iter().filter(|&&used| used).count() >= LEAST_VARIABLES && terms <= MOST_MEAN_TERMS * count
}

/// The determinant by minors, for polynomials over a ring with zero divisors, if that is the better method.
pub(super) fn determinant_without_division(ring: &DynRing, matrix: &Matrix<Value>) -> Option<Value> {
    /// Beyond this size the `2^n` minors of a dense matrix outnumber the `n^4` products of the other method.
    const MOST_ROWS: usize = 16;
    let suits = matrix.height <= MOST_ROWS && are_generic(ring, matrix.entries.iter());
    Minors::new(ring, matrix).filter(|_| suits)?.advance(f64::MAX)?.pop()
}

/// Cramer's rule needs a square block, and gives every column after it.
fn suits_cramer(matrix: &Matrix<Value>, goal: &Goal) -> bool {
    match *goal {
        Goal::Determinant => true,
        Goal::Reduce(first) => first <= matrix.height && matrix.height < matrix.width,
    }
}

/// For a determinant, the result holds it as its denominator.
pub(super) fn solve(
    field: &Fractions<DynRing>,
    matrix: &Matrix<Value>,
    goal: &Goal,
    methods: Methods,
) -> Result<Reduced<Value>> {
    if let Some(integral) = field.over_integers() {
        let matrix = matrix.map(|f| Value::new(Integral::export(f.get())));
        return Ok(
            solve(&integral.field, &matrix, goal, methods)?.map(|f| Value::new(Integral::import(f.take())))
        );
    }
    // With other entries sampling wins, whose cost does not depend on the blocks.
    let parts = matrix.entries.iter().map(|f| &f.get::<Fraction<Value>>().numerator);
    if matches!(goal, Goal::Reduce(_))
        && suits_cramer(matrix, goal)
        && methods.minors
        && matrix.height <= Minors::MOST_ROWS
        && are_generic(field.base(), parts)
        && let Some(found) = blocks::solve(field, matrix, methods)?
    {
        return Ok(found);
    }
    solve_whole(field, matrix, goal, methods)
}

fn solve_whole(
    field: &Fractions<DynRing>,
    matrix: &Matrix<Value>,
    goal: &Goal,
    methods: Methods,
) -> Result<Reduced<Value>> {
    let mut exact = Exact::new(field, matrix, goal, methods);
    if let Some(found) = exact.attempt(FIRST_BUDGET, CHEAP_GRID)? {
        return Ok(found);
    }
    let (mut spent, mut next_try, mut found) = (0.0, FIRST_BUDGET / SHARE, Ok(None));
    let mut observer = |cost: f64| {
        spent += cost;
        if spent >= next_try || spent >= exact.grid_cost / 2.0 {
            next_try = 2.0 * spent;
            found = exact.attempt(SHARE * spent, 2.0 * spent);
        }
        matches!(found, Ok(None))
    };
    let sampled = by_sampling(field, matrix, goal, &mut observer);
    let (mut found, mut budget) = (sampled.or(found?), next_try);
    loop {
        if let Some(found) = found {
            return Ok(found);
        }
        found = exact.attempt(if exact.has_rivals() { budget } else { f64::INFINITY }, budget / SHARE)?;
        budget *= 4.0;
    }
}

/// `observer` hears the estimated nanoseconds of each step, and returns whether to go on.
pub(super) fn by_sampling(
    field: &Fractions<DynRing>,
    matrix: &Matrix<Value>,
    goal: &Goal,
    observer: &mut dyn FnMut(f64) -> bool,
) -> Option<Reduced<Value>> {
    on_polynomials!(field.base(), ring => sample(ring.base(), matrix, goal, observer), else _ => None)
}

fn sample<R: SamplingEngine>(
    ring: &R,
    matrix: &Matrix<Value>,
    goal: &Goal,
    observer: &mut dyn FnMut(f64) -> bool,
) -> Option<Reduced<Value>>
where
    SparsePoly<R::Elem>: Stored,
{
    let parts = matrix.entries.iter().map(|f| {
        let Fraction { numerator, denominator } = f.get::<Fraction<Value>>();
        [numerator.get(), denominator.get()]
    });
    let found = ring.sample(&matrix.with_entries(parts.collect()), goal, observer)?;
    Some(found.map(|f| {
        Value::new(Fraction { numerator: Value::new(f.numerator), denominator: Value::new(f.denominator) })
    }))
}
