//! The methods that work on the rows with their denominators cleared: minors, elimination and the grid.

use super::cramer::Cramer;
use super::minors::Minors;
use super::points::coprime_numerators;
use super::{Goal, Methods, SHARE, are_generic, suits_cramer};
use crate::algorithms::linear::elimination::Echelon;
use crate::algorithms::linear::{Matrix, Reduced};
use crate::algorithms::reconstruction::grid::GridEngine;
use crate::dynamic::{Kind, Metered, Stored, on_polynomials};
use crate::{DynRing, Fraction, Fractions, GcdDomain, Integer, Integers, Result, Ring, SparsePoly, Value};

/// The budget of minors as a multiple of elimination's, where they are likely to win and elsewhere.
const MINORS_FAVOURED: f64 = 30.0;
const MINORS_OTHERWISE: f64 = 0.5;
/// Up to this size, minors take no more products than elimination, and no divisions.
const SMALL_SIZE: usize = 3;

pub(super) struct Exact<'a> {
    field: &'a Fractions<DynRing>,
    matrix: &'a Matrix<Value>,
    goal: &'a Goal,
    methods: Methods,
    /// The polynomial matrix, and the multiplier of each row.
    cleared: Option<(Matrix<Value>, Vec<Value>)>,
    minors: Option<Minors>,
    is_generic: bool,
    pub(super) grid_cost: f64,
}

impl<'a> Exact<'a> {
    pub(super) fn new(
        field: &'a Fractions<DynRing>,
        matrix: &'a Matrix<Value>,
        goal: &'a Goal,
        methods: Methods,
    ) -> Self {
        Self {
            field,
            matrix,
            goal,
            methods,
            cleared: None,
            minors: None,
            is_generic: false,
            grid_cost: f64::INFINITY,
        }
    }

    /// Whether any method is left to compare elimination with.
    pub(super) fn has_rivals(&self) -> bool {
        self.grid_cost.is_finite() || self.cleared.is_none() || self.minors.is_some()
    }

    /// Tries elimination within one number of nanoseconds, minors within a multiple of it, and the grid within another.
    pub(super) fn attempt(&mut self, elimination: f64, grid: f64) -> Result<Option<Reduced<Value>>> {
        let ring = self.field.base();
        if self.cleared.is_none() {
            // Each method then works on each entry about once for each row, and the copy may be large.
            let budget = elimination.max(grid * SHARE) / self.matrix.height as f64;
            self.cleared = Metered::attempt(ring, budget, |ring| clear_rows(ring, self.matrix))?;
            let Some((matrix, _)) = &self.cleared else { return Ok(None) };
            if let (Goal::Determinant, true) = (self.goal, self.methods.grid)
                && let Some(determinant) = ring.determinant_in_one_variable(matrix)?
            {
                return self.divided(by_cramer(matrix, vec![determinant]), None).map(Some);
            }
            if suits_cramer(matrix, self.goal) {
                self.is_generic = are_generic(ring, matrix.entries.iter());
                self.minors = self.methods.minors.then(|| Minors::new(ring, matrix)).flatten();
                if self.methods.grid {
                    self.grid_cost = on_polynomials!(ring, ring => grid_cost(ring.base(), matrix), else _ => f64::INFINITY);
                }
            }
        }
        let is_favoured = self.is_generic || self.matrix.height <= SMALL_SIZE;
        if is_favoured
            && let Some(found) = self.by_minors((MINORS_FAVOURED * elimination).min(self.grid_cost))?
        {
            return Ok(Some(found));
        }
        let budget = elimination.min(SHARE * self.grid_cost);
        let Some((matrix, _)) = &self.cleared else { return Ok(None) };
        let scaled =
            Metered::attempt(ring, if self.methods.elimination { budget } else { 0.0 }, |metered| {
                let echelon = Echelon::new(metered, matrix.clone(), &|entry| ring.weight(entry))?;
                match *self.goal {
                    Goal::Determinant => Ok(by_cramer(matrix, vec![echelon.determinant(metered)])),
                    Goal::Reduce(first) => echelon.reduce(metered, first),
                }
            })?;
        if let Some(scaled) = scaled {
            return self.divided(scaled, None).map(Some);
        }
        if self.grid_cost <= grid {
            self.grid_cost = f64::INFINITY;
            if let Some(outputs) = on_polynomials!(ring, ring => on_grid(ring.base(), matrix), else _ => None)
            {
                return self.divided(by_cramer(matrix, outputs), None).map(Some);
            }
        }
        if is_favoured { Ok(None) } else { self.by_minors(MINORS_OTHERWISE * budget) }
    }

    fn by_minors(&mut self, budget: f64) -> Result<Option<Reduced<Value>>> {
        let (Some(minors), Some((matrix, _))) = (&mut self.minors, &self.cleared) else { return Ok(None) };
        let (ring, outputs) = (self.field.base(), minors.advance(budget));
        if outputs.is_some() || minors.is_abandoned() {
            self.minors = None;
        }
        // Cramer's rule says nothing of a singular system.
        let Some(outputs) = outputs.filter(|outputs| outputs.len() == 1 || !ring.is_zero(&outputs[0])) else {
            return Ok(None);
        };
        let coprime =
            (self.is_generic && outputs.len() > 1).then(|| coprime_numerators(ring, matrix, &outputs[0]));
        self.divided(by_cramer(matrix, outputs), coprime.flatten()).map(Some)
    }

    /// The answer, from that for the cleared rows. `coprime` tells the entries that share only constants with the
    /// denominator.
    fn divided(&self, scaled: Reduced<Value>, coprime: Option<Vec<bool>>) -> Result<Reduced<Value>> {
        let (field, ring, Reduced { pivots, mut columns, denominator }) =
            (self.field, self.field.base(), scaled);
        if let (Goal::Determinant, Some((_, multipliers))) = (self.goal, &self.cleared) {
            let multiplier = ring.product(multipliers.iter().cloned());
            let value = if ring.is_one(&multiplier) {
                field.constant(denominator)
            } else {
                field.fraction(&denominator, &multiplier)?
            };
            return Ok(Reduced { pivots, columns, denominator: Value::new(value) });
        }
        // The entries that do not cancel share one copy of the normal denominator.
        let Fraction { numerator: unit, denominator: normal } =
            field.from_coprime(ring.one(), denominator.clone());
        let content = match ring.kind() {
            Kind::IntegerPolys(_) => {
                ring.from_integer(&normal.get::<SparsePoly<Integer>>().content(&Integers)?)
            }
            _ => ring.one(),
        };
        for (k, entry) in columns.iter_mut().flat_map(|column| &mut column.1).enumerate() {
            let is_coprime = coprime.as_ref().is_some_and(|coprime| coprime[k]) && !ring.is_zero(entry);
            *entry =
                Value::new(if is_coprime && (ring.is_one(&content) || ring.are_coprime(entry, &content)?) {
                    let numerator = if ring.is_one(&unit) { entry.clone() } else { ring.mul(entry, &unit) };
                    Fraction { numerator, denominator: normal.clone() }
                } else {
                    field.fraction(entry, &denominator)?
                });
        }
        Ok(Reduced { pivots, columns, denominator: Value::new(field.one()) })
    }
}

/// The form that the determinant and Cramer's numerators after it spell.
fn by_cramer(matrix: &Matrix<Value>, mut outputs: Vec<Value>) -> Reduced<Value> {
    let (denominator, mut numerators) = (outputs.remove(0), outputs.into_iter());
    let columns = (matrix.height..matrix.width)
        .map(|column| (column, numerators.by_ref().take(matrix.height).collect()));
    Reduced { pivots: (0..matrix.height).collect(), columns: columns.collect(), denominator }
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

fn grid_cost<R: GridEngine>(ring: &R, matrix: &Matrix<Value>) -> f64
where
    SparsePoly<R::Elem>: Stored,
{
    let matrix = typed(ring, matrix);
    Cramer::new(ring, &matrix).total_cost(ring, &matrix)
}

fn on_grid<R: GridEngine>(ring: &R, matrix: &Matrix<Value>) -> Option<Vec<Value>>
where
    SparsePoly<R::Elem>: Stored,
{
    let matrix = typed(ring, matrix);
    Some(Cramer::new(ring, &matrix).solve(ring, &matrix)?.into_iter().map(Value::new).collect())
}
