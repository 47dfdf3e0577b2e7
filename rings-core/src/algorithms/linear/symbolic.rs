//! Matrices of rational functions: fraction-free elimination, a grid, or sampling, whichever ends first.
//!
//! Only the grid's cost is known beforehand. So elimination gets a small budget, and if that does not do,
//! sampling starts. Each time that has doubled its work, the other two may spend a share of it. The total stays
//! within a constant factor of the best method.

use super::cramer::Cramer;
use super::elimination::Echelon;
use super::sampling::{Goal, Sample};
use super::{Matrix, Reduced};
use crate::algorithms::reconstruction::grid::OnGrid;
use crate::dynamic::{Metered, Stored, on_polynomials};
use crate::foundations::collecting::CollectVec;
use crate::polynomials::fraction::Integral;
use crate::{DynRing, Fraction, Fractions, GcdDomain, Result, Ring, SparsePoly, Value};

/// Nanoseconds for the first try at elimination, and for a grid that is taken without sampling.
const FIRST_BUDGET: f64 = 3e7;
const CHEAP_GRID: f64 = 2e8;
/// The share of sampling's work, or of the grid's cost, that elimination may spend.
const SHARE: f64 = 0.15;

/// The methods that a test allows.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Methods {
    pub(super) elimination: bool,
    pub(super) grid: bool,
}

pub(super) const ALL_METHODS: Methods = Methods { elimination: true, grid: true };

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
    let mut exact = Exact { field, matrix, goal, methods, cleared: None, grid_cost: f64::INFINITY };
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
    let sampled = on_polynomials!(field.base(), ring => sample(ring.base(), matrix, goal, &mut observer), else _ => None);
    let (mut found, mut budget) = (sampled.or(found?), next_try);
    loop {
        if let Some(found) = found {
            return Ok(found);
        }
        // Without a grid there is nothing left to compare with.
        found = exact.attempt(
            if exact.grid_cost.is_finite() || exact.cleared.is_none() { budget } else { f64::INFINITY },
            budget / SHARE,
        )?;
        budget *= 4.0;
    }
}

fn sample<R: Sample>(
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
    let found = ring.sample(&matrix.with_entries(parts.collect_vec()), goal, observer)?;
    Some(found.map(|f| {
        Value::new(Fraction { numerator: Value::new(f.numerator), denominator: Value::new(f.denominator) })
    }))
}

/// The methods that work on the rows with their denominators cleared.
struct Exact<'a> {
    field: &'a Fractions<DynRing>,
    matrix: &'a Matrix<Value>,
    goal: &'a Goal,
    methods: Methods,
    /// The polynomial matrix, and the multiplier of each row.
    cleared: Option<(Matrix<Value>, Vec<Value>)>,
    grid_cost: f64,
}

impl Exact<'_> {
    /// Tries elimination within one number of nanoseconds, and the grid within another.
    fn attempt(&mut self, elimination: f64, grid: f64) -> Result<Option<Reduced<Value>>> {
        let ring = self.field.base();
        if self.cleared.is_none() {
            // Either method then works on each entry about once for each row, and the copy may be large.
            let budget = elimination.max(grid * SHARE) / self.matrix.height as f64;
            self.cleared = Metered::attempt(ring, budget, |ring| clear_rows(ring, self.matrix))?;
            if let Some((matrix, _)) =
                self.cleared.as_ref().filter(|_| self.methods.grid && self.suits_grid())
            {
                self.grid_cost =
                    on_polynomials!(ring, ring => grid_cost(ring.base(), matrix), else _ => f64::INFINITY);
            }
        }
        let Some((matrix, multipliers)) = &self.cleared else { return Ok(None) };
        let budget = if self.methods.elimination { elimination.min(SHARE * self.grid_cost) } else { 0.0 };
        let mut scaled = Metered::attempt(ring, budget, |metered| {
            let echelon = Echelon::new(metered, matrix.clone(), &|entry| ring.weight(entry))?;
            match *self.goal {
                Goal::Determinant => Ok(Reduced {
                    pivots: Vec::new(),
                    columns: Vec::new(),
                    denominator: echelon.determinant(metered),
                }),
                Goal::Reduce(first) => echelon.reduce(metered, first),
            }
        })?;
        if scaled.is_none() && self.grid_cost <= grid {
            scaled = on_polynomials!(ring, ring => on_grid(ring.base(), matrix), else _ => None);
            self.grid_cost = f64::INFINITY;
        }
        let Some(Reduced { pivots, columns, denominator }) = scaled else { return Ok(None) };
        if let Goal::Determinant = self.goal {
            let denominator =
                Value::new(self.field.fraction(&denominator, &ring.product(multipliers.iter().cloned()))?);
            return Ok(Some(Reduced { pivots, columns, denominator }));
        }
        let divide = |(index, column): (usize, Vec<Value>)| {
            let entries = column.iter().map(|entry| self.field.fraction(entry, &denominator).map(Value::new));
            Ok((index, entries.try_collect_vec()?))
        };
        let columns = columns.into_iter().map(divide).try_collect_vec()?;
        Ok(Some(Reduced { pivots, columns, denominator: Value::new(self.field.one()) }))
    }

    /// Cramer's rule needs a square block, and gives every column after it.
    fn suits_grid(&self) -> bool {
        let Matrix { height, width, .. } = *self.matrix;
        match *self.goal {
            Goal::Determinant => true,
            Goal::Reduce(first) => first <= height && height < width,
        }
    }
}

fn clear_rows(metered: &Metered, matrix: &Matrix<Value>) -> Result<(Matrix<Value>, Vec<Value>)> {
    let (ring, mut entries, mut multipliers) = (metered.inner(), Vec::new(), Vec::new());
    for row in matrix.rows() {
        let fractions = || row.iter().map(|f| f.get::<Fraction<Value>>());
        let common =
            fractions().filter(|f| !ring.is_one(&f.denominator)).try_fold(ring.one(), |common, f| {
                if metered.pay(&common, &f.denominator) {
                    ring.lcm(&common, &f.denominator)
                } else {
                    Err(Metered::spent())
                }
            })?;
        for f in fractions() {
            let is_cleared = ring.is_zero(&f.numerator) || f.denominator == common;
            entries.push(if is_cleared {
                f.numerator.clone()
            } else {
                metered.mul(&f.numerator, &metered.div(&common, &f.denominator)?)
            });
        }
        multipliers.push(common);
    }
    Ok((matrix.with_entries(entries), multipliers))
}

fn typed<R: Ring>(_: &R, matrix: &Matrix<Value>) -> Matrix<SparsePoly<R::Elem>>
where
    SparsePoly<R::Elem>: Stored,
{
    matrix.map(|f| f.get::<SparsePoly<R::Elem>>().clone())
}

fn grid_cost<R: OnGrid>(ring: &R, matrix: &Matrix<Value>) -> f64
where
    SparsePoly<R::Elem>: Stored,
{
    let matrix = typed(ring, matrix);
    Cramer::new(ring, &matrix).total_cost(ring, &matrix)
}

fn on_grid<R: OnGrid>(ring: &R, matrix: &Matrix<Value>) -> Option<Reduced<Value>>
where
    SparsePoly<R::Elem>: Stored,
{
    let matrix = typed(ring, matrix);
    let mut outputs = Cramer::new(ring, &matrix).solve(ring, &matrix)?.into_iter().map(Value::new);
    let denominator = outputs.next()?;
    let columns = (matrix.height..matrix.width)
        .map(|column| (column, outputs.by_ref().take(matrix.height).collect_vec()));
    Some(Reduced { pivots: (0..matrix.height).collect_vec(), columns: columns.collect_vec(), denominator })
}
