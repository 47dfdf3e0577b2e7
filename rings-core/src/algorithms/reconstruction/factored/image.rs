//! All functions modulo one prime, from nothing but probes.

use super::axes::{self, Grading, varies};
use super::factors::{FactorPool, Powers, Remainder};
use super::samples::{Prober, Sampler, Track, monomial_values};
use super::{OrUnlucky, Outcome, WordPoly, numerators};
use crate::algorithms::reconstruction::rays::Ratio;
use crate::foundations::control::{checkpoint, random};
use crate::polynomials::interpolation::random_point;
use crate::polynomials::multivariate::Layout;
use crate::{Fraction, Ring, SparsePoly, Zp64};

/// Each function as a polynomial times powers of shared factors, once the gradings have set their variables to 1.
pub(super) struct FactoredImage {
    pub(super) gradings: Vec<Grading>,
    /// Monic. Those of a function's numerator are coprime to those of its denominator.
    pub(super) factors: Vec<WordPoly>,
    pub(super) functions: Vec<(WordPoly, Powers)>,
}

/// The points at which a variable joins those before it in `order`.
///
/// In row `i` of a stage that variable is `step^i`, those before it run through the powers of `base`, and those after it
/// are 1. Denominators read the rows' columns as lines, and numerators read the rows, so the two share their probes.
pub(super) struct Stages {
    pub(super) layout: Layout,
    pub(super) order: Vec<usize>,
    pub(super) step: u64,
    base: Vec<u64>,
    /// By stage; the first is row 1.
    pub(super) rows: Vec<Vec<Track>>,
}

impl Stages {
    /// Makes the first `count` rows of a stage exist.
    pub(super) fn open_rows(&mut self, field: &Zp64, stage: usize, count: usize) {
        for row in self.rows[stage].len()..count {
            let (mut start, mut ratio) = (vec![1; self.base.len()], vec![1; self.base.len()]);
            start[self.order[stage]] = field.pow(&self.step, row as u64 + 1);
            self.order[..stage].iter().for_each(|&var| ratio[var] = self.base[var]);
            self.rows[stage].push(Track::new(start, ratio));
        }
    }
}

impl FactoredImage {
    pub(super) fn find(prober: &mut Prober, field: &Zp64) -> Outcome<Self> {
        let (layout, mut random) = (prober.black_box.layout, random());
        let (vars, stage) = (layout.vars(), "probes for degrees");
        let [anchor, base, other] = [0; 3].map(|_| random_point(field, vars, &mut random));
        let step = random_point(field, 1, &mut random)[0];
        let mut at_anchor = prober.probe_one(field, &anchor, stage)?;
        let mut sampler = Sampler { prober, field: *field, anchor, stage };
        let mut lines = axes::find_lines(&mut sampler, at_anchor.len(), step)?;

        let mut gradings = Vec::new();
        while let Some(grading) = Grading::find(field, &lines, vars)? {
            // Relative to the anchor, the lines change by a constant only.
            let mut scales = vec![1; lines.len()];
            grading.normalize(field, &mut sampler.anchor, &mut scales)?;
            field.mul_pointwise(&mut at_anchor, &scales);
            for (lines, scale) in lines.iter_mut().zip(&scales) {
                lines[grading.removed] = [vec![1], vec![1]];
                lines.iter_mut().for_each(|line| field.scale(&mut line[0], scale));
            }
            gradings.push(grading);
        }

        // Each stage spends a probe on every term of the one before, so the longest variable comes last.
        let mut order: Vec<usize> =
            (0..vars).filter(|&var| lines.iter().any(|all| varies(&all[var]))).collect();
        order.sort_by_cached_key(|&var| {
            lines.iter().map(|lines| lines[var][0].iter().filter(|&&c| c != 0).count()).max()
        });
        let in_order = |mut lines: Vec<_>| order.iter().map(|&var| std::mem::take(&mut lines[var])).collect();
        let mut remainders: Vec<Remainder> = lines.into_iter().map(in_order).map(Remainder::new).collect();
        let rows = order.iter().map(|_| Vec::new()).collect();
        let mut stages = Stages { layout, order, step, base, rows };

        sampler.stage = "probes for denominators";
        let pool = FactorPool::find(&mut sampler, &mut stages, &mut remainders, &other)?;
        sampler.stage = "probes for numerators";
        let rests = numerators::find(&mut sampler, &mut stages, &pool, &remainders, &at_anchor)?;

        // Back from coordinates relative to the anchor.
        let mut inverses = sampler.anchor;
        field.invert_all(&mut inverses).or_unlucky()?;
        let absolute = |f: &WordPoly| {
            let mut coefficients = monomial_values(field, f, &inverses);
            field.mul_pointwise(&mut coefficients, f.coefficients());
            f.with_coefficients(field, coefficients)
        };
        let (mut factors, mut leads) = (Vec::new(), Vec::new());
        for factor in pool.polynomials().iter().map(absolute) {
            let lead = factor.coefficients()[0];
            let inverse = field.inverse(&lead).or_unlucky()?;
            factors.push(factor.scaled(field, &inverse));
            leads.push([inverse, lead]);
        }
        let function = |(rest, remainder): (&WordPoly, Remainder)| {
            let power =
                |&(k, e): &(usize, i32)| field.pow(&leads[k][usize::from(e > 0)], e.unsigned_abs().into());
            let scale = remainder.powers.iter().map(power).fold(1, |a, b| field.mul(&a, &b));
            (absolute(rest).scaled(field, &scale), remainder.powers)
        };
        Ok(Self { gradings, factors, functions: rests.iter().zip(remainders).map(function).collect() })
    }

    /// Function number `index`, multiplied out, without the variables that the gradings remove.
    pub(super) fn ratio(&self, field: &Zp64, index: usize) -> Ratio<u64> {
        let (rest, powers) = &self.functions[index];
        let denominator = SparsePoly::constant(field, rest.layout(), 1);
        multiply_out(field, Fraction { numerator: rest.clone(), denominator }, &self.factors, powers)
    }

    pub(super) fn expanded(&self, field: &Zp64) -> Vec<Ratio<u64>> {
        let restored = |index| restore(field, &self.gradings, index, self.ratio(field, index));
        (0..self.functions.len()).map(restored).collect()
    }
}

/// `f` times the `powers` of the `factors`.
pub(super) fn multiply_out<R: Ring>(
    ring: &R,
    f: Ratio<R::Elem>,
    factors: &[SparsePoly<R::Elem>],
    powers: &[(usize, i32)],
) -> Ratio<R::Elem> {
    checkpoint();
    let [numerator, denominator] = [(f.numerator, 1), (f.denominator, -1)].map(|(part, sign)| {
        let powers = powers.iter().filter(|(_, exponent)| exponent.signum() == sign);
        let product = powers
            .map(|&(k, exponent)| factors[k].pow(ring, exponent.unsigned_abs().into()))
            .reduce(|product, power| product.mul(ring, &power));
        match product {
            Some(product) => part.mul(ring, &product),
            None => part,
        }
    });
    Fraction { numerator, denominator }
}

/// Puts the variables that the `gradings` remove back into function number `index`.
pub(super) fn restore<R: Ring>(
    ring: &R,
    gradings: &[Grading],
    index: usize,
    f: Ratio<R::Elem>,
) -> Ratio<R::Elem> {
    gradings.iter().rev().fold(f, |f, grading| grading.restore(ring, index, f))
}
