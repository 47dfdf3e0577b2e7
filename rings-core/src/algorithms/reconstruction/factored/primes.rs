//! From the first image to the functions over Z.
//!
//! Most factors have small coefficients, which the first prime shows. The others go back into their numerators and
//! denominators. A further prime takes one probe for each coefficient that the largest function still lacks, along one
//! geometric progression, and one probe more, which exposes a coefficient that was wrongly taken for known.

use hashbrown::HashMap;

use super::axes::{Grading, PARALLEL_PRODUCTS};
use super::factors::{Divisors, Powers};
use super::guesses::Guesses;
use super::image::{FactoredImage, multiply_out, restore};
use super::samples::{Prober, Sampler, Track, monomial_values, power_sums};
use super::{OrUnlucky, Outcome, WordPoly};
use crate::algorithms::reconstruction::lifting::{MOST_PRIMES, is_time_to_try};
use crate::algorithms::reconstruction::rays::{Failure, Ratio};
use crate::foundations::control::{checkpoint, parallel_map_if, random};
use crate::numbers::images::{Driver, Gathered, PrimeSupply};
use crate::polynomials::interpolation::{random_point, solve_transposed_vandermonde};
use crate::polynomials::univariate;
use crate::{Fraction, Integer, Integers, Matrix, Ring, Solution, SparsePoly, Zp64};

/// The products, some seconds' worth, that linear systems for denominators may take at one prime. Beyond them the
/// prime is probed as the first was.
const MOST_PRODUCTS: f64 = if cfg!(test) { 1e5 } else { 3e9 };
/// A factor is wrongly taken for one with small coefficients about once in 2 to this power.
const FACTOR_MARGIN: u64 = 22;
const STAGE: &str = "probes at further primes";

/// The functions in lowest terms.
pub(super) fn lift(prober: &mut Prober, prime_bits: u32) -> Outcome<Vec<Ratio<Integer>>> {
    let mut driver = Driver::with_primes("primes", PrimeSupply::random(prime_bits));
    let first = driver.fresh_prime().or_unlucky()?;
    let mut lifting = Lifting::new(&first, FactoredImage::find(prober, &first)?);
    let residues = lifting.parts.iter().flat_map(|part| part.support.coefficients());
    driver.accept(&first, Some(residues.copied().collect::<Vec<_>>().into()));
    let mut has_failed = false;
    for count in 1..=MOST_PRIMES {
        let field = driver.fresh_prime().or_unlucky()?;
        if is_time_to_try(count) && !has_failed {
            lifting.update(driver.gathered());
            lifting.check(prober, &field)?;
            if lifting.functions.iter().all(|function| function.is_done) {
                return Ok(lifting.finish());
            }
        }
        match lifting.next_image(prober, &field) {
            Ok(residues) => {
                driver.accept(&field, Some(residues.into()));
                has_failed = false;
            }
            // Twice in a row, it is the first image that is wrong.
            Err(Failure::Unlucky) if !has_failed => has_failed = true,
            Err(failure) => return Err(failure),
        }
    }
    Err(Failure::Unlucky)
}

/// `parts[numerator] / parts[denominator]`, times powers of the factors.
struct Function {
    numerator: usize,
    denominator: usize,
    powers: Powers,
    is_done: bool,
}

struct Lifting {
    gradings: Vec<Grading>,
    /// Primitive; those that the first prime did not show are 1 here, and unused.
    factors: Vec<SparsePoly<Integer>>,
    /// Each function has its own numerator. Denominators are monic, and equal ones are shared.
    parts: Vec<Guesses>,
    functions: Vec<Function>,
}

impl Lifting {
    fn new(field: &Zp64, image: FactoredImage) -> Self {
        let small = |factor: &WordPoly| {
            let mut guesses = Guesses::new(factor.clone(), true);
            let margin = FACTOR_MARGIN.div_ceil(factor.term_count().max(2) as u64 - 1).max(8);
            guesses.update(&field.modulus().into(), margin, &mut |k| factor.coefficients()[k].into());
            let whole = guesses.unknown().is_empty().then(|| guesses.cleared().0)?;
            whole.split_content(&Integers).ok().map(|(_, primitive)| primitive)
        };
        let lifted: Vec<Option<SparsePoly<Integer>>> = image.factors.iter().map(small).collect();
        let (mut parts, mut functions, mut denominators) = (Vec::new(), Vec::new(), HashMap::new());
        for (mut rest, all) in image.functions {
            let (mut powers, mut above, mut below, mut scale) = (Vec::new(), Vec::new(), Vec::new(), [1, 1]);
            for (factor, exponent) in all {
                let Some(whole) = &lifted[factor] else {
                    if exponent > 0 { &mut above } else { &mut below }.push((factor, exponent));
                    continue;
                };
                let lead =
                    field.pow(&field.from_integer(&whole.coefficients()[0]), exponent.unsigned_abs().into());
                scale[usize::from(exponent > 0)] = field.mul(&scale[usize::from(exponent > 0)], &lead);
                powers.push((factor, exponent));
            }
            // The leading coefficients are smaller than the prime.
            rest = rest.scaled(field, &field.div(&scale[0], &scale[1]).unwrap_or(0));
            let one = SparsePoly::constant(field, rest.layout(), 1);
            let product = |numerator, powers: &Powers| {
                multiply_out(field, Fraction { numerator, denominator: one.clone() }, &image.factors, powers)
            };
            let denominator = *denominators.entry(below).or_insert_with_key(|below| {
                parts.push(Guesses::new(product(one.clone(), below).denominator, true));
                parts.len() - 1
            });
            parts.push(Guesses::new(product(rest, &above).numerator, false));
            functions.push(Function { numerator: parts.len() - 1, denominator, powers, is_done: false });
        }
        let or_one = |(whole, factor): (Option<_>, &WordPoly)| {
            whole.unwrap_or_else(|| SparsePoly::constant(&Integers, factor.layout(), Integer::ONE))
        };
        let factors = lifted.into_iter().zip(&image.factors).map(or_one).collect();
        Self { gradings: image.gradings, factors, parts, functions }
    }

    fn update(&mut self, gathered: &mut Gathered) {
        // At most one prime in 64 is then repeated for a wrong guess.
        let (margin, work) =
            (u64::from(gathered.length().max(1024).ilog2()) + 7, gathered.length() * gathered.count());
        let (numbers, mut start) = (gathered.combiner(), 0);
        let with_start = |part| {
            let part: &mut Guesses = part;
            start += part.support.term_count();
            (start - part.support.term_count(), part)
        };
        let parts: Vec<(usize, &mut Guesses)> = self.parts.iter_mut().map(with_start).collect();
        parallel_map_if(64 * work >= PARALLEL_PRODUCTS, parts, |(start, part)| {
            let mut column = Vec::new();
            part.update(numbers.basis.modulus(), margin, &mut |k| numbers.integer(start + k, &mut column));
        });
    }

    fn pending(&self) -> impl Iterator<Item = (usize, &Function)> {
        self.functions.iter().enumerate().filter(|(_, function)| !function.is_done)
    }

    fn factors_in(&self, field: &Zp64) -> Vec<WordPoly> {
        self.factors.iter().map(|f| f.map(field, |c| field.from_integer(c))).collect()
    }

    /// Marks as done the functions whose likeliest coefficients are right at a random point of a fresh `field`.
    fn check(&mut self, prober: &mut Prober, field: &Zp64) -> Outcome<()> {
        let mut point = random_point(field, prober.black_box.layout.vars(), &mut random());
        let mut values = prober.probe_one(field, &point, STAGE)?;
        for grading in &self.gradings {
            grading.normalize(field, &mut point, &mut values)?;
        }
        let factors: Vec<u64> = self.factors_in(field).iter().map(|f| f.evaluate(field, &point)).collect();
        let mut at_point = HashMap::new();
        let mut value_of = |part: usize| {
            *at_point.entry(part).or_insert_with(|| {
                let guesses: &Guesses = &self.parts[part];
                Some(field.dot(&guesses.residues(field)?, &monomial_values(field, &guesses.support, &point)))
            })
        };
        for (function, value) in self.functions.iter_mut().zip(&values).filter(|(f, _)| !f.is_done) {
            checkpoint();
            let [Some(top), Some(bottom)] = [function.numerator, function.denominator].map(&mut value_of)
            else {
                continue;
            };
            let mut sides = [bottom, top];
            for &(factor, exponent) in &function.powers {
                let side = &mut sides[usize::from(exponent > 0)];
                *side = field.mul(side, &field.pow(&factors[factor], exponent.unsigned_abs().into()));
            }
            function.is_done = sides[0] != 0 && field.mul(value, &sides[0]) == sides[1];
        }
        for function in self.functions.iter().filter(|function| function.is_done) {
            [function.numerator, function.denominator].iter().for_each(|&part| self.parts[part].confirm());
        }
        Ok(())
    }

    /// All coefficients modulo another prime.
    fn next_image(&mut self, prober: &mut Prober, field: &Zp64) -> Outcome<Vec<u64>> {
        let vars = prober.black_box.layout.vars();
        let mut ratio = random_point(field, vars, &mut random());
        self.gradings.iter().for_each(|grading| ratio[grading.removed] = 1);
        let mut sampler = Sampler { prober, field: *field, anchor: vec![1; vars], stage: STAGE };
        let mut track = Track::new(vec![1; vars], ratio);
        // The second time, the functions that contradicted their guesses have none.
        for _ in 0..2 {
            let residues = self.parts.iter().map(|part| part.residues(field));
            let mut residues = residues.collect::<Option<Vec<_>>>().or_unlucky()?;
            let wrong = self.solve(&mut sampler, &mut track, &mut residues)?;
            if wrong.is_empty() {
                return Ok(residues.concat());
            }
            for function in wrong.into_iter().map(|index| &self.functions[index]) {
                let is_proved =
                    self.functions.iter().any(|f| f.is_done && f.denominator == function.denominator);
                for (part, is_monic) in [(function.numerator, false), (function.denominator, true)] {
                    if !(is_monic && is_proved) {
                        self.parts[part] = Guesses::new(self.parts[part].support.clone(), is_monic);
                    }
                }
            }
        }
        Err(Failure::Unlucky)
    }

    /// Replaces the unknown among the `residues` of the parts. Returns the functions that contradict their guesses.
    fn solve(
        &self,
        sampler: &mut Sampler,
        track: &mut Track,
        residues: &mut [Vec<u64>],
    ) -> Outcome<Vec<usize>> {
        let field = &sampler.field.clone();
        let unknown: Vec<Vec<usize>> = self.parts.iter().map(Guesses::unknown).collect();
        // Each unfinished denominator comes from its function with the fewest unknowns.
        let mut leaders: Vec<(usize, &Function)> =
            self.pending().filter(|(_, function)| !unknown[function.denominator].is_empty()).collect();
        leaders.sort_by_key(|(_, function)| (function.denominator, unknown[function.numerator].len()));
        leaders.dedup_by_key(|(_, function)| function.denominator);
        let sizes =
            leaders.iter().map(|(_, f)| [f.denominator, f.numerator].map(|part| unknown[part].len() as f64));
        if sizes.clone().map(|[d, n]| d * (d * d / 3.0 + 100.0 * n)).sum::<f64>() > MOST_PRODUCTS {
            return self.solve_afresh(sampler.prober, field, residues).map(|()| Vec::new());
        }
        let alone = self.pending().map(|(_, function)| unknown[function.numerator].len());
        let count = 1 + alone.chain(sizes.map(|[d, n]| (d + n) as usize)).max().unwrap_or(0);
        sampler.extend(std::slice::from_mut(track), &[count])?;
        let (track, powers) = (&*track, &mut self.pending().flat_map(|(_, function)| &function.powers));
        let divisors = Divisors::new(field, &self.factors_in(field), track, count, powers)?;
        let values = |index: usize, count: usize| {
            divisors.divide(field, track.values(index, count), &self.functions[index].powers)
        };
        let split = |part: usize, residues: &[u64], count: usize| {
            SplitPart::new(
                field,
                track.nodes(field, &self.parts[part].support),
                residues,
                &unknown[part],
                count,
            )
        };
        let fill = |residues: &mut [Vec<u64>], part: usize, found: Vec<u64>| {
            unknown[part].iter().zip(found).for_each(|(&k, residue)| residues[part][k] = residue);
        };

        let mut wrong = Vec::new();
        for (index, function) in leaders {
            let parts = [function.numerator, function.denominator];
            let count = 1 + unknown[parts[0]].len() + unknown[parts[1]].len();
            let [top, bottom] = parts.map(|part| split(part, &residues[part], count));
            match bottom.solve_as_denominator(field, &top, &values(index, count)) {
                Some(found) => fill(residues, function.denominator, found),
                None => wrong.push(index),
            }
        }
        let mut denominators: HashMap<usize, Vec<u64>> = HashMap::new();
        for (_, Function { denominator, .. }) in self.pending() {
            denominators.entry(*denominator).or_insert_with(|| {
                let nodes = track.nodes(field, &self.parts[*denominator].support);
                power_sums(field, residues[*denominator].clone(), &nodes, count)
            });
        }
        let pending: Vec<(usize, &Function)> = self.pending().collect();
        let is_large = pending.len() * count * count >= PARALLEL_PRODUCTS;
        let solved = parallel_map_if(is_large, pending, |(index, function)| {
            checkpoint();
            let count = 1 + unknown[function.numerator].len();
            let (top, mut values) =
                (split(function.numerator, &residues[function.numerator], count), values(index, count));
            field.mul_pointwise(&mut values, &denominators[&function.denominator][..count]);
            values.iter_mut().zip(&top.known).for_each(|(value, known)| field.sub_assign(value, known));
            (index, solve_transposed_vandermonde(field, &top.nodes, &values))
        });
        for (index, found) in solved {
            match found {
                Some(found) => fill(residues, self.functions[index].numerator, found),
                None => wrong.push(index),
            }
        }
        Ok(wrong)
    }

    /// Finds the residues of the unfinished functions as at the first prime.
    fn solve_afresh(&self, prober: &mut Prober, field: &Zp64, residues: &mut [Vec<u64>]) -> Outcome<()> {
        let (image, factors) = (FactoredImage::find(prober, field)?, self.factors_in(field));
        for (index, function) in self.pending() {
            let whole = image.ratio(field, index);
            let one = SparsePoly::constant(field, whole.numerator.layout(), 1);
            let known = Fraction { numerator: one.clone(), denominator: one };
            let known = multiply_out(field, known, &factors, &function.powers);
            let top = whole.numerator.div_exact(field, &known.numerator).or_unlucky()?;
            let bottom = whole.denominator.div_exact(field, &known.denominator).or_unlucky()?;
            let scale = field.inverse(&bottom.coefficients()[0]).or_unlucky()?;
            for (part, f) in [(function.numerator, top), (function.denominator, bottom)] {
                let support = &self.parts[part].support;
                let layout = support.layout().join(f.layout());
                (f.words_in(layout) == support.words_in(layout)).then_some(()).or_unlucky()?;
                residues[part] = f.scaled(field, &scale).into_coefficients();
            }
        }
        Ok(())
    }

    fn finish(self) -> Vec<Ratio<Integer>> {
        let terms: usize = self.parts.iter().map(|part| part.support.term_count()).sum();
        let functions: Vec<(usize, &Function)> = self.functions.iter().enumerate().collect();
        parallel_map_if(128 * terms >= PARALLEL_PRODUCTS, functions, |(index, function)| {
            let [(top, below), (bottom, above)] =
                [function.numerator, function.denominator].map(|part| self.parts[part].cleared());
            let [top, bottom] = [top.scaled(&Integers, &above), bottom.scaled(&Integers, &below)];
            let all = bottom.coefficients().iter().chain(top.coefficients());
            let content = all.fold(Integer::ZERO, |gcd, c| if gcd.is_one() { gcd } else { gcd.gcd(c) });
            let [numerator, denominator] = [top, bottom].map(|f| f.map_nonzero(|c| c / &content));
            let f =
                multiply_out(&Integers, Fraction { numerator, denominator }, &self.factors, &function.powers);
            restore(&Integers, &self.gradings, index, f)
        })
    }
}

/// A polynomial along a track: the values of its known terms, and the nodes of its unknown ones.
struct SplitPart {
    known: Vec<u64>,
    nodes: Vec<u64>,
}

impl SplitPart {
    fn new(field: &Zp64, nodes: Vec<u64>, residues: &[u64], unknown: &[usize], count: usize) -> Self {
        let mut rest = unknown.iter().peekable();
        let known = (0..nodes.len()).filter(|k| rest.next_if_eq(&k).is_none());
        let (terms, known_nodes): (Vec<u64>, Vec<u64>) = known.map(|k| (residues[k], nodes[k])).unzip();
        let known = power_sums(field, terms, &known_nodes, count);
        Self { known, nodes: unknown.iter().map(|&k| nodes[k]).collect() }
    }

    /// The unknown coefficients, given the `values` of `numerator / self`.
    ///
    /// The polynomial whose roots are the numerator's nodes annihilates its unknown terms, which leaves a dense system
    /// for those of the denominator.
    fn solve_as_denominator(&self, field: &Zp64, numerator: &Self, values: &[u64]) -> Option<Vec<u64>> {
        let mut annihilator = univariate::from_roots(field, &numerator.nodes);
        annihilator.reverse();
        let windows = numerator.nodes.len()..values.len();
        let apply = |sequence: &[u64]| univariate::mul_range(field, &annihilator, sequence, windows.clone());
        let column = |&node: &u64| {
            checkpoint();
            let mut sequence = power_sums(field, vec![1], &[node], values.len());
            field.mul_pointwise(&mut sequence, values);
            apply(&sequence)
        };
        let columns: Vec<Vec<u64>> = self.nodes.iter().map(column).collect();
        let known =
            (0..values.len()).map(|j| field.sub(&numerator.known[j], &field.mul(&values[j], &self.known[j])));
        let matrix = Matrix::from_fn(windows.len(), columns.len(), |i, j| columns[j][i]);
        match matrix.solve(field, &apply(&known.collect::<Vec<_>>())).or_unlucky() {
            Ok(Solution::Unique(found)) => Some(found),
            _ => None,
        }
    }
}
