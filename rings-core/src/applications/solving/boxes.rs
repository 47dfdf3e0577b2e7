//! From a parametrization over Q to a box around each solution.
//!
//! For simple solutions of a square system, the fractions are evaluated at a short approximation of each root, and
//! the box around the result is proved against the equations themselves. Otherwise the parametrization is
//! substituted exactly, and evaluated on balls, which needs the roots to as many more bits as the values cancel.

use super::interval::{ComplexInterval, sort_points};
use super::proof::Equations;
use super::roots::{PARALLEL_DEGREE, Root, real_roots, upper_roots};
use crate::algorithms::groebner::Parametrized;
use crate::foundations::control;
use crate::numbers::real::{Ball, ComplexBall, Evaluator};
use crate::polynomials::univariate::derivative;
use crate::{Integer, Integers, Rational};

/// Boxes have a radius of at most two to minus this, so that they are mostly apart and Newton's map contracts them.
const LEAST_BITS: u64 = 40;
/// By how many bits a centre is more accurate than its box, at first.
const SPARE_BITS: u64 = 24;
/// How often smaller boxes and more accurate centres are tried before the exact substitution.
const NEWTON_ROUNDS: u32 = 4;

pub(super) type IntegerParametrization = Parametrized<Integer>;

/// A solution's coordinates, and its multiplicity if that was asked for or is 1.
pub(super) type Solution = (Vec<ComplexInterval>, u32);

pub(super) fn cleared(found: &Parametrized<Rational>) -> IntegerParametrization {
    let coefficients = found.numerators.iter().flatten().chain(&found.minimal);
    let common = Integer::lcm_of(coefficients.map(Rational::denominator));
    let mut cleared =
        found.clone().map(|f| f.iter().map(|c| c.numerator() * (&common / c.denominator())).collect());
    cleared.form = found.form.iter().map(|c| c.numerator().clone()).collect();
    cleared
}

/// The sorted solutions, all or only the real ones, in boxes at most `2^-bits` wide.
///
/// It is `None` if the parametrization turns out to be wrong.
pub(super) fn solutions(
    equations: &Equations,
    found: &IntegerParametrization,
    bits: u32,
    only_real: bool,
) -> Option<Vec<Solution>> {
    let slope = derivative(&Integers, &found.minimal);
    let mut roots: Vec<Box<dyn Root>> = match only_real {
        true => real_roots(&found.minimal).into_iter().map(|root| Box::new(root) as _).collect(),
        false => upper_roots(&found.minimal, &slope).into_iter().map(|root| Box::new(root) as _).collect(),
    };
    let (bits, coordinates) = ((u64::from(bits) + 1).max(LEAST_BITS), Coordinates { found, slope: &slope });
    let mut attempt = |bits: u64, centre: &(dyn Fn(&mut dyn Root) -> Option<Vec<ComplexBall>> + Sync)| {
        let jobs: Vec<_> = roots.iter_mut().collect();
        let centres = control::parallel_map_if(slope.len() >= PARALLEL_DEGREE, jobs, |root| {
            Some((centre(&mut **root)?, root.is_real()))
        });
        boxes(centres.into_iter().collect::<Option<_>>()?, equations.variables, bits)
    };
    if equations.is_square() && found.degree == slope.len() {
        let by_newton = |round: u32| {
            let (bits, spare) = (bits + (LEAST_BITS << round) - LEAST_BITS, SPARE_BITS << (2 * round));
            attempt(bits, &|root| {
                let centre = coordinates.near(root, bits + spare)?;
                equations
                    .has_one_solution(&centre[..equations.variables], -(bits as i64), bits + 2 * spare)
                    .then_some(centre)
            })
        };
        if let Some(solutions) = (0..NEWTON_ROUNDS).find_map(by_newton) {
            return Some(solutions);
        }
    }
    equations.vanish_on(found).then_some(())?;
    (0..)
        .map(|round| bits << round)
        .find_map(|bits| attempt(bits, &|root| Some(coordinates.within(root, bits))))
}

struct Coordinates<'a> {
    found: &'a IntegerParametrization,
    slope: &'a [Integer],
}

impl Coordinates<'_> {
    /// The values on `root` of the fractions, with rounding errors below `2^-bits`.
    fn on(&self, root: &ComplexBall, denominator: &ComplexBall, bits: u64) -> Option<Vec<ComplexBall>> {
        denominator.log2().is_finite().then_some(())?;
        let quotient = |numerator: &Vec<Integer>| {
            let value = Evaluator::new(numerator).absolute(root, denominator.log2() as i64 - bits as i64 - 4);
            value.div(denominator, bits + 8 + (value.log2() - denominator.log2()).max(0.0) as u64)
        };
        self.found.numerators.iter().map(quotient).collect()
    }

    /// Points that are probably within `2^-bits` of the coordinates.
    fn near(&self, root: &mut dyn Root, bits: u64) -> Option<Vec<ComplexBall>> {
        let root = root.enclose(root.log2_gap().min(0.0) as i64 - bits as i64).map(Ball::middle);
        let denominator = Evaluator::new(self.slope).relative(&root, bits).map(Ball::middle);
        Some(self.on(&root, &denominator, bits)?.iter().map(|z| z.map(Ball::middle)).collect())
    }

    /// Points that are certainly within `2^-bits` of the coordinates.
    fn within(&self, root: &mut dyn Root, bits: u64) -> Vec<ComplexBall> {
        let (mut slope, mut precision) = (Evaluator::new(self.slope), bits + SPARE_BITS);
        loop {
            let root = root.enclose(-(precision as i64));
            let size = slope.relative(&root, 4).log2().max(-(precision as f64 * self.slope.len() as f64));
            let values = self.on(&root, &slope.absolute(&root, size as i64 - precision as i64), bits + 2);
            match values.filter(|values| values.iter().all(|z| z.log2_radius() < -(bits as f64) - 0.5)) {
                Some(values) => return values.iter().map(|z| z.map(Ball::middle)).collect(),
                None => precision *= 2,
            }
        }
    }
}

/// The sorted boxes of radius `2^-bits` around the centres, each real or not, and their conjugates, unless two meet.
fn boxes(mut centres: Vec<(Vec<ComplexBall>, bool)>, variables: usize, bits: u64) -> Option<Vec<Solution>> {
    let upper = centres.iter().filter(|(_, is_real)| !is_real);
    let mirrors: Vec<_> =
        upper.map(|(centre, _)| (centre.iter().map(ComplexBall::conjugate).collect(), false)).collect();
    centres.extend(mirrors);
    let enclose = |(centre, is_real): &(Vec<ComplexBall>, bool)| {
        let multiplicity =
            centre.get(variables).and_then(|m| ((m.re.in_units(-1) + Integer::ONE) >> 1).to_u64());
        let sides =
            centre[..variables].iter().map(|z| ComplexInterval::around(z, Some(-(bits as i64)), *is_real));
        (sides.collect(), multiplicity.unwrap_or(1) as u32)
    };
    let mut found: Vec<Solution> = centres.iter().map(enclose).collect();
    let are_apart = sort_points(&mut found, &|(sides, _), index| Some(&sides.get(index / 2)?.0[index % 2]));
    are_apart.then_some(found)
}
