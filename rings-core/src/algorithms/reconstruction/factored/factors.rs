//! The factors of all denominators, each found once.
//!
//! Functions take turns, simplest denominator first. A known factor divides a function if it divides its lines along
//! the axes, which costs no probe. A factor in one variable is common to two parallel lines. The radical of what is
//! left is interpolated one variable at a time, from lines that the stage before normalises, and is then factored.

use hashbrown::HashMap;

use super::axes::{axis, varies};
use super::image::Stages;
use super::line::{self, Line};
use super::samples::{Sampler, Track};
use super::{OrUnlucky, Outcome, WordPoly};
use crate::algorithms::factor;
use crate::foundations::control::checkpoint;
use crate::polynomials::interpolation::solve_transposed_vandermonde;
use crate::polynomials::multivariate::TermBuilder;
use crate::polynomials::univariate;
use crate::{Ring, SparsePoly, Zp64};

/// A polynomial of higher degree is not factored, which would take longer than its probes.
const FACTORED_UP_TO: u32 = 400;

/// Numbers of factors, with their exponents.
pub(super) type Powers = Vec<(usize, i32)>;

/// A function divided by the factors found in it.
pub(super) struct Remainder {
    /// Along the axes, in the order of the stages.
    pub(super) lines: Vec<Line>,
    pub(super) powers: Powers,
    /// The lengths of the lines before any division.
    lengths: Vec<[usize; 2]>,
    /// How many of the pool's factors have been tried.
    tried: usize,
}

impl Remainder {
    pub(super) fn new(lines: Vec<Line>) -> Self {
        Self { lengths: lines.iter().map(lengths).collect(), lines, powers: Vec::new(), tried: 0 }
    }

    fn denominator_degrees(&self) -> usize {
        self.lines.iter().map(|line| line[1].len() - 1).sum()
    }

    /// Divides the numerator (`part` 0) or the denominator by `factor`, given along the axes, if that is exact.
    fn divide(&mut self, field: &Zp64, part: usize, factor: &[Vec<u64>]) -> bool {
        let pairs = || self.lines.iter().map(|line| &line[part]).zip(factor);
        if pairs().any(|(line, factor)| line.len() < factor.len()) {
            return false;
        }
        let is_exact = |(line, factor): (&Vec<u64>, &Vec<u64>)| match factor[..] {
            [_] => true,
            // Most factors are linear, and most trials fail.
            [constant, lead] => {
                let (root, mut power) = (field.neg(&constant), 1);
                0 == line.iter().rev().fold(0, |sum, c| {
                    power = field.mul(&power, &lead);
                    field.add(&field.mul(&sum, &root), &field.mul(c, &power))
                })
            }
            _ => univariate::rem(field, line, factor).is_ok_and(|rest| rest.is_empty()),
        };
        if !pairs().all(is_exact) {
            return false;
        }
        let quotients = pairs().map(|(line, factor)| Some(univariate::div_rem(field, line, factor).ok()?.0));
        let Some(quotients) = quotients.collect::<Option<Vec<_>>>() else { return false };
        self.lines.iter_mut().zip(quotients).for_each(|(line, quotient)| line[part] = quotient);
        true
    }
}

fn lengths(line: &Line) -> [usize; 2] {
    line.each_ref().map(Vec::len)
}

/// The factors found so far.
#[derive(Default)]
pub(super) struct FactorPool {
    polynomials: Vec<WordPoly>,
    /// Each along the axes, in the order of the stages.
    lines: Vec<Vec<Vec<u64>>>,
}

impl FactorPool {
    /// Divides the `remainders` until they are polynomials without factors in one variable. `other` is a random point.
    pub(super) fn find(
        sampler: &mut Sampler,
        stages: &mut Stages,
        remainders: &mut [Remainder],
        other: &[u64],
    ) -> Outcome<Self> {
        let (field, mut pool) = (sampler.field, Self::default());
        let mut start = vec![1; other.len()];
        stages.order.iter().for_each(|&var| start[var] = other[var]);
        let mut parallels: Vec<Track> =
            stages.order.iter().map(|&var| axis(start.clone(), var, stages.step)).collect();
        let mut counts = vec![0; parallels.len()];
        for remainder in remainders.iter().filter(|remainder| is_multivariate(&remainder.lengths)) {
            let needed = remainder.lengths.iter().map(|&lengths| line::points_needed(lengths));
            counts.iter_mut().zip(needed).for_each(|(count, needed)| *count = needed.max(*count));
        }
        sampler.extend(&mut parallels, &counts)?;

        let mut turns: Vec<usize> = (0..remainders.len()).collect();
        turns.sort_by_cached_key(|&function| remainders[function].denominator_degrees());
        for function in turns {
            checkpoint();
            let remainder = &mut remainders[function];
            pool.divide(&field, remainder);
            for content in contents(&field, stages, &parallels, function, remainder, 1)? {
                pool.add_factors(&field, stages, content)?;
            }
            pool.divide(&field, remainder);
            while remainder.denominator_degrees() > 0 {
                let before = remainder.denominator_degrees();
                let radical = pool.radical(sampler, stages, function, remainder)?;
                pool.add_factors(&field, stages, radical)?;
                pool.divide(&field, remainder);
                (remainder.denominator_degrees() < before).then_some(()).or_unlucky()?;
            }
        }
        remainders.iter_mut().for_each(|remainder| pool.divide(&field, remainder));

        // A numerator's other factors in one variable shorten its interpolation. They are seldom shared.
        for (function, remainder) in remainders.iter_mut().enumerate() {
            checkpoint();
            if remainder.lines.iter().filter(|line| varies(line)).count() > 1 {
                remainder.tried = pool.polynomials.len();
                for content in contents(&field, stages, &parallels, function, remainder, 0)? {
                    pool.add(&field, stages, content);
                }
                pool.divide(&field, remainder);
            }
        }
        Ok(pool)
    }

    pub(super) fn polynomials(&self) -> &[WordPoly] {
        &self.polynomials
    }

    fn add(&mut self, field: &Zp64, stages: &Stages, f: WordPoly) {
        let mut lines = vec![Vec::new(); stages.order.len()];
        f.for_each_term(|exponents, coefficient| {
            for (line, &var) in lines.iter_mut().zip(&stages.order) {
                let power = exponents[var] as usize;
                line.resize(line.len().max(power + 1), 0);
                field.add_assign(&mut line[power], coefficient);
            }
        });
        self.lines.push(lines.into_iter().map(|line| univariate::trimmed(field, line)).collect());
        self.polynomials.push(f);
    }

    fn add_factors(&mut self, field: &Zp64, stages: &Stages, f: WordPoly) -> Outcome<()> {
        let factors = match f.degree() {
            Some(2..=FACTORED_UP_TO) => factor::factor(field, &f).or_unlucky()?.into_parts().1,
            _ => vec![(f, 1)],
        };
        factors.into_iter().for_each(|(factor, _)| self.add(field, stages, factor));
        Ok(())
    }

    /// Takes the factors that it has not met out of `remainder`.
    fn divide(&self, field: &Zp64, remainder: &mut Remainder) {
        for (index, factor) in self.lines.iter().enumerate().skip(remainder.tried) {
            // Only an unlucky anchor makes a factor constant on every axis, and then division would never end.
            if factor.iter().all(|line| line.len() <= 1) {
                continue;
            }
            let mut exponent = 0;
            while remainder.divide(field, 1, factor) {
                exponent -= 1;
            }
            while exponent >= 0 && remainder.divide(field, 0, factor) {
                exponent += 1;
            }
            remainder.powers.extend((exponent != 0).then_some((index, exponent)));
        }
        remainder.tried = self.lines.len();
    }

    /// The product of the distinct factors of the denominator of `remainder`, which is function number `function`.
    fn radical(
        &self,
        sampler: &mut Sampler,
        stages: &mut Stages,
        function: usize,
        remainder: &Remainder,
    ) -> Outcome<WordPoly> {
        let field = &sampler.field.clone();
        let mut radical = SparsePoly::constant(field, stages.layout, 1);
        for (stage, on_axis) in remainder.lines.iter().enumerate().filter(|(_, line)| line[1].len() > 1) {
            let (var, shortest) = (stages.order[stage], squarefree_part(field, &on_axis[1])?);
            if radical.is_constant() {
                radical = SparsePoly::from_dense(field, stages.layout, var, shortest);
                continue;
            }
            let (height, width) = (line::points_needed(lengths(on_axis)), radical.term_count());
            stages.open_rows(field, stage, height);
            let rows = &mut stages.rows[stage][..height];
            sampler.extend(rows, &vec![width; height])?;
            let values = |row: &Track| {
                let divisors =
                    Divisors::new(field, &self.polynomials, row, width, &mut remainder.powers.iter())?;
                Ok(divisors.divide(field, row.values(function, width), &remainder.powers))
            };
            let values = rows.iter().map(values).collect::<Outcome<Vec<_>>>()?;
            let mut by_power = vec![Vec::with_capacity(width); shortest.len()];
            // The radical so far lacks this stage's variable, so any row gives its values at 1.
            for (column, at_one) in rows[0].evaluate(field, &radical, width).iter().enumerate() {
                checkpoint();
                let line =
                    line::fit(field, lengths(on_axis), stages.step, values.iter().map(|row| row[column]));
                let part = squarefree_part(field, &line.or_unlucky()?[1])?;
                (part.len() == shortest.len()).then_some(()).or_unlucky()?;
                let scale = field.div(at_one, &univariate::evaluate(field, &part, &1)).or_unlucky()?;
                by_power.iter_mut().zip(&part).for_each(|(values, c)| values.push(field.mul(c, &scale)));
            }
            let (nodes, mut terms) = (rows[0].nodes(field, &radical), TermBuilder::new(stages.layout));
            for (power, values) in by_power.iter().enumerate().filter(|(power, _)| shortest[*power] != 0) {
                let coefficients = solve_transposed_vandermonde(field, &nodes, values).or_unlucky()?;
                push_times_power(&mut terms, &radical, &coefficients, (var, power));
            }
            radical = terms.finish(field);
        }
        Ok(radical)
    }
}

/// Adds the monomials of `support` with other `coefficients`, times a power of a variable that they lack.
pub(super) fn push_times_power(
    terms: &mut TermBuilder<u64>,
    support: &WordPoly,
    coefficients: &[u64],
    (var, power): (usize, usize),
) {
    let mut coefficients = coefficients.iter();
    support.for_each_term(|exponents, _| {
        if let Some(&coefficient) = coefficients.next().filter(|&&c| c != 0) {
            exponents[var] = power as u32;
            terms.push(exponents, coefficient);
        }
    });
}

fn is_multivariate(lengths: &[[usize; 2]]) -> bool {
    lengths.iter().filter(|lengths| lengths.iter().any(|&length| length > 1)).count() > 1
}

/// The characteristic is above the degree.
fn squarefree_part(field: &Zp64, f: &[u64]) -> Outcome<Vec<u64>> {
    if f.len() <= 2 {
        return Ok(f.to_vec());
    }
    let repeated = univariate::gcd(field, f, &univariate::derivative(field, f)).or_unlucky()?;
    univariate::div_exact(field, f, &repeated).or_unlucky()
}

/// For each variable, the factor in it alone of the numerator (`part` 0) or the denominator of `remainder`.
fn contents(
    field: &Zp64,
    stages: &Stages,
    parallels: &[Track],
    function: usize,
    remainder: &Remainder,
    part: usize,
) -> Outcome<Vec<WordPoly>> {
    let mut found = Vec::new();
    for (stage, line) in remainder.lines.iter().enumerate().filter(|(_, line)| line[part].len() > 1) {
        let mut content = line[part].clone();
        if is_multivariate(&remainder.lengths) {
            let values = (0..).map(|point| parallels[stage].value(point, function));
            let parallel = line::fit(field, remainder.lengths[stage], stages.step, values).or_unlucky()?;
            content = univariate::gcd(field, &content, &parallel[part]).or_unlucky()?;
        }
        if content.len() > 1 {
            found.push(SparsePoly::from_dense(field, stages.layout, stages.order[stage], content));
        }
    }
    Ok(found)
}

/// The reciprocals of powers of factors along a track.
pub(super) struct Divisors(HashMap<(usize, i32), Vec<u64>>);

impl Divisors {
    /// At the first `count` points, for each of the `wanted` powers.
    pub(super) fn new(
        field: &Zp64,
        factors: &[WordPoly],
        track: &Track,
        count: usize,
        wanted: &mut dyn Iterator<Item = &(usize, i32)>,
    ) -> Outcome<Self> {
        let mut known: HashMap<(usize, i32), Vec<u64>> = HashMap::new();
        for &(factor, exponent) in wanted {
            if known.contains_key(&(factor, exponent)) {
                continue;
            }
            let first = (factor, exponent.signum());
            if !known.contains_key(&first) {
                let mut values = track.evaluate(field, &factors[factor], count);
                if exponent > 0 {
                    field.invert_all(&mut values).or_unlucky()?;
                }
                known.insert(first, values);
            }
            let (base, size) = (&known[&first], exponent.unsigned_abs());
            let mut power = base.clone();
            for bit in (0..size.ilog2()).rev() {
                let root = power.clone();
                field.mul_pointwise(&mut power, &root);
                if size >> bit & 1 == 1 {
                    field.mul_pointwise(&mut power, base);
                }
            }
            known.insert((factor, exponent), power);
        }
        Ok(Self(known))
    }

    /// A function's first `values`, divided by its `powers`.
    pub(super) fn divide(&self, field: &Zp64, mut values: Vec<u64>, powers: &[(usize, i32)]) -> Vec<u64> {
        let count = values.len();
        powers.iter().for_each(|power| field.mul_pointwise(&mut values, &self.0[power][..count]));
        values
    }
}
