//! Systems over rational functions, solved modulo primes at many points. The cost follows the size of the answer.
//!
//! One elimination at a random point selects the equations that the targets need, whose elimination is recorded as a
//! program and replayed until the rules can be reconstructed (Kant 2014; Peraro 2019; Magerya 2022). A second
//! elimination of all equations, at another point and over Z modulo another prime, is the witness: the rules must
//! have its values. Wrong rules pass with probability about the degree of the system's minors over the prime.

use super::elimination::{Eliminated, eliminate};
use super::problem::{Contradiction, Problem, Rules};
use super::trace::{self, Specimen};
use crate::algorithms::reconstruction::factored::BlackBox;
use crate::algorithms::reconstruction::rays::{Failure, Ratio};
use crate::foundations::control::{checkpoint, parallel_map_if, random};
use crate::numbers::images::PRIME_BITS;
use crate::numbers::primes::random_word_prime;
use crate::polynomials::interpolation::random_point;
use crate::polynomials::multivariate::Layout;
use crate::{Fraction, Integer, Ring, SparsePoly, Zp64};

const ATTEMPTS: usize = 4;
/// From so many terms, about a millisecond, the two eliminations run side by side.
const PARALLEL_TERMS: usize = 1 << 14;

/// A prime and a point.
pub(super) type Place = (Zp64, Vec<u64>);

/// A problem whose coefficients are fractions over Z, or over the field `modulo` if there is one.
pub(super) struct Sampling<'a> {
    pub(super) problem: &'a Problem,
    pub(super) layout: Layout,
    pub(super) coefficients: Vec<Ratio<Integer>>,
    pub(super) modulo: Option<Zp64>,
}

/// Why sampling gave no rules.
pub(super) enum Declined {
    Inconsistent(Contradiction),
    /// The degrees are too high, or luck kept failing. Holds the needed equations, if two places agreed on the rules.
    Exhausted(Option<Vec<u32>>),
}

impl Sampling<'_> {
    pub(super) fn solve(&self) -> Result<Rules<Ratio<Integer>>, Declined> {
        let mut random = random();
        self.solve_at(&mut || {
            let field = self.modulo.unwrap_or_else(|| random_word_prime(PRIME_BITS, &mut random));
            (field, random_point(&field, self.layout.vars(), &mut random))
        })
    }

    /// Takes the places of its eliminations from `draw`.
    pub(super) fn solve_at(
        &self,
        draw: &mut dyn FnMut() -> Place,
    ) -> Result<Rules<Ratio<Integer>>, Declined> {
        let mut selection = None;
        for _ in 0..ATTEMPTS {
            let places = [draw(), draw()];
            let jobs = places.iter().zip(["equations eliminated", "equations checked"]).collect();
            let is_large = self.problem.equations.terms.len() >= PARALLEL_TERMS;
            let mut surveys = parallel_map_if(is_large, jobs, |(place, stage)| {
                let values: Vec<u64> =
                    self.coefficients.iter().map(|f| value_at(f, place)).collect::<Option<_>>()?;
                Some((eliminate(&place.0, self.problem, &values, None, stage), values))
            });
            let (first, values, witness) = match (surveys.remove(0), surveys.remove(0)) {
                (Some((Ok(first), values)), Some((Ok(witness), _))) => (first, values, witness.rules),
                (Some((Err(found), _)), Some((Err(_), _))) => return Err(Declined::Inconsistent(found)),
                _ => continue,
            };
            if columns_of(&first.rules) != columns_of(&witness) {
                continue;
            }
            match self.reconstruct(&places[0].0, &values, &first) {
                Ok(rules) if agree(&rules, &witness, &places[1]) => return Ok(rules),
                Err(Failure::DegreeTooHigh) => return Err(Declined::Exhausted(Some(first.needed))),
                _ => selection = Some(first.needed),
            }
        }
        Err(Declined::Exhausted(selection))
    }

    fn reconstruct(
        &self,
        field: &Zp64,
        values: &[u64],
        first: &Eliminated<u64>,
    ) -> Result<Rules<Ratio<Integer>>, Failure> {
        let specimen = Specimen { field, vars: self.layout.vars(), coefficients: &self.coefficients, values };
        let columns = columns_of(&first.rules);
        let program =
            trace::record(self.problem, &first.needed, &specimen, &columns).ok_or(Failure::Unlucky)?;
        let probe = &|field: &Zp64, points: &[Vec<u64>]| program.run_shared(field, points);
        let black_box = BlackBox { layout: self.layout, probe, least_batch: program.least_batch() };
        let lifted = |f: Ratio<u64>| map_parts(f, |part| part.map_nonzero(Integer::from));
        let functions = match &self.modulo {
            Some(field) => black_box.modulo(field)?.into_iter().map(lifted).collect(),
            None => black_box.over_integers(PRIME_BITS)?,
        };
        let mut functions = functions.into_iter();
        let rule = |(target, columns): (u32, Vec<u32>)| {
            (target, columns.into_iter().zip(functions.by_ref()).collect())
        };
        Ok(columns.into_iter().map(rule).collect())
    }
}

pub(super) fn map_parts<A, B>(f: Fraction<A>, mut convert: impl FnMut(A) -> B) -> Fraction<B> {
    Fraction { numerator: convert(f.numerator), denominator: convert(f.denominator) }
}

fn columns_of(rules: &Rules<u64>) -> Vec<(u32, Vec<u32>)> {
    rules.iter().map(|(target, row)| (*target, row.iter().map(|entry| entry.0).collect())).collect()
}

/// `None` at a pole.
fn value_at(f: &Ratio<Integer>, (field, point): &Place) -> Option<u64> {
    checkpoint();
    let at = |f: &SparsePoly<Integer>| f.map(field, |c| field.from_integer(c)).evaluate(field, point);
    field.div(&at(&f.numerator), &at(&f.denominator)).ok()
}

/// The two have the same columns.
fn agree(rules: &Rules<Ratio<Integer>>, witness: &Rules<u64>, place: &Place) -> bool {
    let mut entries = rules.iter().zip(witness).flat_map(|(rule, values)| rule.1.iter().zip(&values.1));
    entries.all(|((_, f), (_, value))| value_at(f, place) == Some(*value))
}
