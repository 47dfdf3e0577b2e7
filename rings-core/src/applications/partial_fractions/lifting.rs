//! Partial fractions over Q, from their images modulo random primes.
//!
//! A candidate is believed once it has the value of the fraction at a random point modulo a fresh prime. For a
//! degree `d` that errs with a probability of about `d / 2^61`.

use super::all_variables::SharedFactors;
use super::normal_form::Summands;
use crate::foundations::control;
use crate::numbers::images::{Driver, Image, PRIME_BITS, PrimeSupply};
use crate::polynomials::multivariate::{Layout, TermBuilder};
use crate::{Error, Integer, MonomialOrder, Rational, Rationals, Result, Ring, SparsePoly, Zp64};

/// The bits that a coefficient must have to spare before the candidate is tried.
const MARGIN: u64 = 4;

/// Random primes are so rarely unlucky that this many show a fault.
const PATIENCE: usize = 8;

/// From this many terms, an image takes a millisecond or more.
const THREADS_FROM_TERMS: usize = 500;

pub(super) fn normal_forms(problem: &SharedFactors<Integer>) -> Result<Vec<Summands<Rational>>> {
    let terms: usize = problem.fractions.iter().map(|(top, _)| top.term_count()).sum();
    let mut driver = Driver::with_primes("partial fractions: primes", PrimeSupply::random(PRIME_BITS))
        .parallel_if(terms >= THREADS_FROM_TERMS)
        .patience(PATIENCE);
    let seed = control::random().word();
    while driver.gather(&|field| image(problem, field))? {
        let gathered = driver.gathered();
        let Some(coefficients) = gathered.rationals(0..gathered.length(), MARGIN) else { continue };
        let candidate = decode(problem, gathered.signature(), coefficients);
        if driver.confirm(1, &|field| adds_up(problem, &candidate, field, seed)) {
            return Ok(candidate);
        }
    }
    Err(Error::Unsupported("the partial fractions modulo primes do not agree".into()))
}

fn reduced(problem: &SharedFactors<Integer>, field: &Zp64) -> SharedFactors<u64> {
    problem.map(|f| f.map(field, |c| field.from_integer(c)))
}

/// The signature lists, for each summand, its fraction, its powers, its number of terms and their exponents.
fn image(problem: &SharedFactors<Integer>, field: &Zp64) -> Result<Option<Image>> {
    let modular = reduced(problem, field);
    if modular.factors.iter().zip(&problem.factors).any(|(image, f)| image.term_count() < f.term_count()) {
        return Ok(None);
    }
    let mut image = Image { signature: vec![0], residues: Vec::new() };
    for (index, summands) in modular.normal_forms(field)?.iter().enumerate() {
        for (powers, top) in summands {
            image.signature.push(index as u64);
            image.signature.extend(powers.iter().map(|&power| u64::from(power)));
            image.signature.push(top.term_count() as u64);
            top.for_each_term(|exponents, _| image.signature.extend(exponents.iter().map(|&e| u64::from(e))));
            image.residues.extend_from_slice(top.coefficients());
        }
    }
    // A prime that divides a coefficient gives fewer terms.
    image.signature[0] = !(image.residues.len() as u64);
    Ok(Some(image))
}

fn decode(
    problem: &SharedFactors<Integer>,
    signature: &[u64],
    coefficients: Vec<Rational>,
) -> Vec<Summands<Rational>> {
    let mut found = vec![Summands::new(); problem.fractions.len()];
    let (mut words, mut coefficients) = (signature[1..].iter().copied(), coefficients.into_iter());
    while let Some(index) = words.next() {
        let vars = problem.fractions[index as usize].0.vars();
        let powers = words.by_ref().take(problem.factors.len()).map(|power| power as u32).collect();
        let mut top = TermBuilder::new(Layout::new(vars, MonomialOrder::Grevlex));
        for coefficient in coefficients.by_ref().take(words.next().unwrap_or(0) as usize) {
            top.push(
                &words.by_ref().take(vars).map(|exponent| exponent as u32).collect::<Vec<_>>(),
                coefficient,
            );
        }
        found[index as usize].insert(powers, top.finish(&Rationals));
    }
    found
}

/// Whether both sides agree at a random point; `None` if that is a pole.
fn adds_up(
    problem: &SharedFactors<Integer>,
    found: &[Summands<Rational>],
    field: &Zp64,
    seed: u64,
) -> Option<bool> {
    let (problem, mut random) = (reduced(problem, field), crate::Random::new(seed));
    let vars = problem.fractions.first().map_or(0, |(top, _)| top.vars());
    let point: Vec<u64> = (0..vars).map(|_| field.random(&mut random)).collect();
    let mut inverses: Vec<u64> = problem.factors.iter().map(|f| f.evaluate(field, &point)).collect();
    field.invert_all(&mut inverses).ok()?;
    let value = |top: &SparsePoly<u64>, powers: &[u32]| {
        let under = inverses.iter().zip(powers).filter(|(_, power)| **power > 0);
        under.fold(top.evaluate(field, &point), |value, (q, &power)| {
            field.mul(&value, &field.pow(q, power.into()))
        })
    };
    for ((top, powers), summands) in problem.fractions.iter().zip(found) {
        let mut rest = value(top, powers);
        for (powers, top) in summands {
            let (scale, top) = top.clear_denominators();
            let scaled = value(&top.map(field, |c| field.from_integer(c)), powers);
            field.sub_assign(&mut rest, &field.div(&scaled, &field.from_integer(&scale)).ok()?);
        }
        if rest != 0 {
            return Some(false);
        }
    }
    Some(true)
}
