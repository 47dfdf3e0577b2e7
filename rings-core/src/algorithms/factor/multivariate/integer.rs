//! One attempt at factoring over Z.
//!
//! The polynomial is factored modulo one word prime at a random point, which proves most input irreducible and
//! yields the factors with small coefficients by rational reconstruction. What is left has large coefficients, or
//! splits further modulo the prime. It is evaluated at small integers and factored in `Z[x]`; that factorization is
//! then lifted modulo more primes, until the Chinese remainders divide it.

use super::columns::Columns;
use super::survey::{Scaled, Setback};
use super::{Attempt, Coefficients, divide_out, lifting, nonzero};
use crate::algorithms::factor::{Goal, univariate_integer};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::foundations::error::OrRaise;
use crate::numbers::images::{Driver, Image, PRIME_BITS, PrimeSupply};
use crate::numbers::integer::RationalReconstructor;
use crate::numbers::primes::{random_word_prime, word_primes};
use crate::polynomials::multivariate::images::{read_supports, write_supports};
use crate::polynomials::univariate;
use crate::{GcdDomain, Integer, Integers, Random, Result, Ring, SparsePoly, Zp64};

type Poly = SparsePoly<Integer>;

/// Coefficients count as complete when they are this much shorter than the modulus.
const SPARE_BITS: u64 = 6;

impl Coefficients for Integers {
    fn split_dense(&self, f: &[Integer], goal: Goal) -> Result<Vec<(Vec<Integer>, u32)>> {
        Ok(match goal {
            Goal::Squarefree => univariate_integer::squarefree(f).1,
            Goal::Irreducible => univariate_integer::factor(f).1,
        })
    }

    fn attempt(
        &self,
        f: &Poly,
        columns: &Columns,
        main: usize,
        level: u32,
        random: &mut Random,
    ) -> Attempt<Self> {
        let field = primes(level, random).next().ok_or(Setback::Unlucky)?;
        let scaled = Scaled::new(&field, columns, main, reduced(&field, f), |_| nonzero(&field, random));
        let Some(survey) = scaled.survey(None, random)? else { return Ok(vec![f.clone()]) };
        let images = lifting::lift(&scaled, &survey, &mut survey.largest(&field), f.layout(), random)?;
        drop(scaled);
        let wanted = images.len();
        let found =
            images.into_iter().filter_map(|g| reconstruct(&field, g, &f.coefficients()[0])).collect_vec();
        let (mut factors, rest, _) = divide_out(self, f, found);
        if factors.len() == wanted {
            factors.push(rest);
        } else {
            factors.extend(from_integer_image(&rest, main, level, random)?);
        }
        Ok(factors)
    }
}

/// Distinct primes. A first attempt takes them from the ready list, and later ones from a random place in it.
fn primes(level: u32, random: &mut Random) -> impl Iterator<Item = Zp64> + use<> {
    word_primes(PRIME_BITS).skip(random.below(1 << (2 * level).min(10)) as usize)
}

fn reduced(field: &Zp64, f: &Poly) -> Vec<u64> {
    f.coefficients().iter().map(|c| field.from_integer(c)).collect_vec()
}

/// The primitive polynomial with small coefficients that is a multiple of `g`, if one is found. `lead` is a
/// multiple of its leading coefficient.
fn reconstruct(field: &Zp64, g: SparsePoly<u64>, lead: &Integer) -> Option<Poly> {
    let g = g.monic(field).ok()?;
    let (scale, bound) = (field.from_integer(lead), field.modulus() >> (2 * SPARE_BITS));
    let symmetric = g.coefficients().iter().map(|c| field.arithmetic().symmetric(field.mul(c, &scale)));
    let small = symmetric.map(|c| (c != 0 && c.unsigned_abs() < bound).then(|| c.into())).collect();
    let by_fractions = || {
        let mut reconstructor = RationalReconstructor::new(&field.modulus().into(), 2);
        let fractions: Vec<_> =
            g.coefficients().iter().map(|&c| reconstructor.reconstruct(&c.into())).collect::<Option<_>>()?;
        let divides_lead = |lcm: Integer, next: &crate::Rational| {
            Integers.lcm(&lcm, next.denominator()).ok().filter(|lcm| (lead % lcm).is_zero())
        };
        let common = fractions.iter().try_fold(Integer::ONE, divides_lead)?;
        Some(fractions.iter().map(|c| c.numerator() * (&common / c.denominator())).collect())
    };
    Some(primitive(g.with_coefficients(&Integers, Option::or_else(small, by_fractions)?)))
}

fn primitive(g: Poly) -> Poly {
    g.split_content(&Integers).or_raise().1
}

/// The irreducible factors of `f`, from those of its value at a point with small coordinates.
fn from_integer_image(f: &Poly, main: usize, level: u32, random: &mut Random) -> Attempt<Integers> {
    let columns = Columns::of(f);
    if columns.used.len() == 1 {
        let factors = univariate_integer::factor(&f.to_dense(&Integers, main)).1.into_iter();
        return Ok(factors
            .map(|(g, _)| SparsePoly::from_dense(&Integers, f.layout(), main, g))
            .collect_vec());
    }
    // Distinct primes satisfy no multiplicative relation, and keep the content of the image small.
    let point_bits = (columns.used.len().ilog2() + 7 + 3 * level).min(PRIME_BITS - 2);
    let mut point = vec![0; f.vars()];
    for &var in &columns.used {
        let mut draws = std::iter::repeat_with(|| random_word_prime(point_bits, random).modulus());
        point[var] = draws.find(|prime| !point.contains(prime)).unwrap_or(1);
    }
    let scaled_at = |field: &Zp64| {
        let mut values = reduced(field, f);
        let others = columns.used.iter().filter(|&&var| var != main);
        others.for_each(|&var| columns.scale(field, &mut values, var, &point[var]));
        values
    };
    let norm_bits =
        f.coefficients().iter().map(Integer::bits).max().unwrap_or(0) + u64::from(f.term_count().ilog2()) + 2;
    let image_bits = norm_bits + u64::from(f.degree().unwrap_or(0)) * u64::from(point_bits);
    let (content, lines) = univariate_integer::factor(&integer_line(&columns, main, image_bits, scaled_at));
    if lines.iter().map(|(line, _)| line.len() - 1).sum::<usize>() != columns.degrees[main] as usize {
        return Err(Setback::Unlucky);
    }
    if lines.len() == 1 {
        return Ok(vec![f.clone()]);
    }

    // A factor with the value `content * line` at the point has integer coefficients, within Mahler's bound.
    let most_bits = norm_bits + content.bits() + columns.degrees.iter().map(|&d| u64::from(d)).sum::<u64>();
    let supply = PrimeSupply::of(PRIME_BITS, primes(level, random));
    let (mut driver, mut skipped) = (Driver::with_primes("factor primes", supply).patience(2), None);
    loop {
        let job = |field: &Zp64| {
            let scaled = Scaled::new(field, &columns, main, reduced(field, f), |var| point[var]);
            Ok(Some(match lift_lines(field, &scaled, (&content, &lines), skipped, f) {
                Ok(Some(image)) => image,
                Ok(None) => Image { signature: vec![IRREDUCIBLE], residues: Vec::new() },
                Err(setback) => Image { signature: vec![SETBACK, setback as u64], residues: Vec::new() },
            }))
        };
        if !driver.gather(&job).or_raise() {
            return Err(Setback::Unlucky);
        }
        let gathered = driver.gathered();
        let values = gathered.small_integers(SPARE_BITS);
        let supports = match gathered.signature() {
            [IRREDUCIBLE] => return Ok(vec![f.clone()]),
            [LIFTED, largest, supports @ ..] => {
                skipped = Some(*largest as usize);
                supports
            }
            [SETBACK, setback] if *setback == Setback::Repeated as u64 => return Err(Setback::Repeated),
            _ => return Err(Setback::Unlucky),
        };
        if let Some(mut values) = values.map(Vec::into_iter)
            && let Some(factors) = read_supports(supports, lines.len() - 1, f.layout(), &mut |terms| {
                Some(values.by_ref().take(terms).collect())
            })
            && let (mut factors, rest, true) =
                divide_out(&Integers, f, factors.into_iter().map(primitive).collect())
        {
            factors.push(rest);
            return Ok(factors);
        }
        if gathered.bits() > most_bits + 2 * SPARE_BITS {
            return Err(Setback::Unlucky);
        }
    }
}

/// The first word of a signature. The two verdicts end the attempt, so they come before an image.
const IRREDUCIBLE: u64 = 0;
const SETBACK: u64 = 1;
const LIFTED: u64 = 2;

/// The factors of `f` that have the values `content * line` at the point, but for the `skipped` or largest one.
/// `None` if `f` turns out to be irreducible.
fn lift_lines(
    field: &Zp64,
    scaled: &Scaled<Zp64>,
    (content, lines): (&Integer, &[(Vec<Integer>, u32)]),
    skipped: Option<usize>,
    f: &Poly,
) -> std::result::Result<Option<Image>, Setback> {
    let random = &mut control::random();
    let lines: Vec<Vec<u64>> =
        lines.iter().map(|(line, _)| line.iter().map(|c| field.from_integer(c)).collect()).collect();
    let starts = lines.iter().map(|line| univariate::monic(field, line.clone()).ok()).collect::<Option<_>>();
    let Some(survey) = scaled.survey(Some(starts.ok_or(Setback::Unlucky)?), random)? else { return Ok(None) };
    if survey.sketches.len() < lines.len() {
        return Err(Setback::Unlucky);
    }
    let mut skipped = skipped.or_else(|| survey.largest(field));
    let factors = lifting::lift(scaled, &survey, &mut skipped, f.layout(), random)?;
    let skipped = skipped.ok_or(Setback::Unlucky)?;
    let mut image = Image { signature: vec![LIFTED, skipped as u64], residues: Vec::new() };
    write_supports(&factors, &mut image.signature);
    let kept = lines.iter().enumerate().filter(|&(index, _)| index != skipped);
    for (factor, (_, line)) in factors.iter().zip(kept) {
        let scale = field.mul(&line[line.len() - 1], &field.from_integer(content));
        image.residues.extend(factor.coefficients().iter().map(|c| field.mul(c, &scale)));
    }
    Ok(Some(image))
}

/// The polynomial in `main`, with coefficients below `2^bits`, whose terms modulo a prime are `scaled_at` it.
fn integer_line(
    columns: &Columns,
    main: usize,
    bits: u64,
    scaled_at: impl Fn(&Zp64) -> Vec<u64> + Sync,
) -> Vec<Integer> {
    let line_modulo = |field: &Zp64| {
        let mut line = vec![0; columns.length(main)];
        for (&power, value) in columns.column(main).iter().zip(scaled_at(field)) {
            field.add_assign(&mut line[power as usize], &value);
        }
        Ok(Some(line.into()))
    };
    let line = Driver::new("primes").integers(bits, &line_modulo).or_raise().unwrap_or_default();
    let line = univariate::trimmed(&Integers, line);
    // A vanished image is as unlucky as a constant one.
    if line.is_empty() { vec![Integer::ONE] } else { line }
}
