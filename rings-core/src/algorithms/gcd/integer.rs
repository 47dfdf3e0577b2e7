//! The gcd over Z, from images modulo word primes.
//!
//! One image settles most calls, and dense operands go to [`ExponentBox`]. Otherwise a first prime finds the monomials
//! of a target, and further primes its coefficients, until they are small beside the modulus and the divisions
//! succeed. Primes come from a fixed list at first, and at random after a failure, so no input can defeat them all.

use super::costs::VECTOR_PRODUCT;
use super::dense::ExponentBox;
use super::grading::Grading;
use super::images::{self, Arrangement, Target, residues};
use super::pair::{Found, Pair};
use super::sparse::{self, Mismatch, Outcome, Patience, Skeleton};
use super::univariate_integer::{self, height_bits};
use crate::foundations::control;
use crate::numbers::images::{Driver, Image, NARROW_PRIME_BITS, PRIME_BITS};
use crate::numbers::primes::{random_word_prime, word_primes};
use crate::{Integer, Integers, Random, Result, Ring, Zp64};

/// Coefficients this many bits below the modulus are worth a trial division.
const SPARE_BITS: u64 = 5;

/// `None` if the degrees are too large for univariate images, or luck fails every time.
pub(super) fn gcd(pair: &Pair<Integer>) -> Result<Option<Found<Integer>>> {
    let random = &mut control::random();
    if let Some(var) = pair.only_variable() {
        if pair.can_be_dense_in(var) {
            return pair.solve_dense(&Integers, var, |a, b| Ok(univariate_integer::gcd(a, b))).map(Some);
        }
        return is_coprime_modulo_a_prime(pair, random).then(|| pair.common_term(&Integers)).transpose();
    }
    let Some(grading) = Grading::first(&pair.outlines, random) else { return Ok(None) };
    let bound =
        |field: Zp64| images::degree_bound(&field, &pair.outlines, &grading, &residues(pair, field), random);
    if let Some(degree) = word_primes(NARROW_PRIME_BITS).take(2).find_map(bound) {
        if let Some(found) = images::shortcut(&Integers, pair, (&grading, degree))? {
            return Ok(Some(found));
        }
        if let Some(found) = solve_if_dense(pair, (&grading, degree), random)? {
            return Ok(Some(found));
        }
    }
    solve_sparsely(pair, &grading, Patience::FULL, random)
}

fn solve_if_dense(
    pair: &Pair<Integer>,
    bound: (&Grading, usize),
    random: &mut Random,
) -> Result<Option<Found<Integer>>> {
    let Some(lattice) = ExponentBox::new(&pair.outlines) else { return Ok(None) };
    let height = height_bits(pair.polys[0].coefficients()).max(height_bits(pair.polys[1].coefficients()));
    let primes = (height + 8).div_ceil(PRIME_BITS.into());
    let Some(images) = lattice.sparse_trial(bound, VECTOR_PRODUCT, primes as f64) else { return Ok(None) };
    match solve_sparsely(pair, bound.0, Patience::trial(images), random)? {
        None => lattice.solve_over_integers(pair, height),
        found => Ok(found),
    }
}

pub(super) fn solve_sparsely(
    pair: &Pair<Integer>,
    grading: &Grading,
    patience: Patience,
    random: &mut Random,
) -> Result<Option<Found<Integer>>> {
    for attempt in 0..patience.attempts {
        let arrangement = Arrangement::new(&pair.outlines, grading.balanced(&pair.outlines, attempt, random));
        let listed = word_primes(PRIME_BITS).next().filter(|_| attempt == 0);
        let field = listed.unwrap_or_else(|| random_word_prime(PRIME_BITS, random));
        let found = match sparse::interpolate(
            &field,
            &arrangement,
            &residues(pair, field),
            patience.images,
            random,
        ) {
            Outcome::Coprime => Some(pair.common_term(&Integers)?),
            Outcome::Unlucky => None,
            Outcome::Terms(skeleton, image) => lift(pair, &arrangement, &skeleton, (field, image))?,
        };
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}

/// Whether a prime proves the gcd of operands in one variable a single term. Their remainders over Z can be huge.
fn is_coprime_modulo_a_prime(pair: &Pair<Integer>, random: &mut Random) -> bool {
    let field = random_word_prime(PRIME_BITS, random);
    let [a, b] = pair.polys.map(|f| f.map(&field, |c| field.from_integer(c)));
    a.term_count() + b.term_count() == pair.term_count()
        && super::gcd(&field, &a, &b).is_ok_and(|g| g.term_count() == 1)
}

/// Adds primes to the `first` image of a target until it is right. `None` if the skeleton is wrong.
fn lift(
    pair: &Pair<Integer>,
    arrangement: &Arrangement,
    skeleton: &Skeleton,
    first: (Zp64, Vec<u64>),
) -> Result<Option<Found<Integer>>> {
    let surplus =
        if skeleton.target == Target::Gcd { surplus_of_lead(pair, arrangement) } else { Integer::ONE };
    // An empty signature is less than any other, and says that the skeleton is wrong.
    let scaled = |field: &Zp64, mut residues: Vec<u64>| {
        field.scale(&mut residues, &field.inverse(&field.from_integer(&surplus)).ok()?);
        Some(Image { signature: vec![0], residues })
    };
    let job = |field: &Zp64| {
        Ok(match skeleton.coefficients(field, arrangement, &residues(pair, *field), &mut control::random()) {
            Ok(residues) => scaled(field, residues),
            Err(Mismatch::UnluckyImages) => None,
            Err(Mismatch::WrongSkeleton) => Some(Image::default()),
        })
    };
    let (mut driver, mut refuted) = (Driver::new("gcd primes"), None);
    driver.accept(&first.0, scaled(&first.0, first.1));
    loop {
        if let Some(values) = driver.gathered().small_integers(SPARE_BITS) {
            if refuted.as_ref() == Some(&values) {
                return Ok(None);
            }
            let multiple = skeleton.polynomial(&Integers, values.iter().cloned());
            let bound = (&arrangement.grading, skeleton.degree);
            if let Some(found) = skeleton.target.conclude(&Integers, pair, bound, multiple)? {
                return Ok(Some(found));
            }
            refuted = Some(values);
        }
        if !driver.gather(&job)? || driver.gathered().signature().is_empty() {
            return Ok(None);
        }
    }
}

/// The part of the anchor's leading coefficient that cannot belong to the gcd's, which divides the coefficients of
/// the heaviest terms on both sides.
fn surplus_of_lead(pair: &Pair<Integer>, arrangement: &Arrangement) -> Integer {
    let heaviest = |side: usize| {
        arrangement
            .heaviest_terms(side)
            .fold(Integer::ZERO, |g, index| g.gcd(&pair.polys[side].coefficients()[index]))
    };
    let lead = heaviest(arrangement.grading.anchor);
    &lead / &lead.gcd(&heaviest(1 - arrangement.grading.anchor))
}
