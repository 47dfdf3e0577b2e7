//! Rational functions over Q from their images modulo word primes.
//!
//! The first prime finds the monomials and later ones only the coefficients, which rational reconstruction
//! lifts. A function is accepted when it agrees with the black box at a random point modulo a fresh prime.

use std::ops::Range;

use super::rays::{self, Failure, Probe, Ratio, Task, agrees};
use crate::foundations::control::random;
use crate::numbers::images::{Driver, Gathered, PRIME_BITS, PrimeSupply};
use crate::polynomials::interpolation::random_point;
use crate::{Fraction, Integer, Integers, Rational, Ring, Zp64};

/// Coefficients of more than about 100,000 bits are taken as a sign that the primes disagree.
pub(super) const MOST_PRIMES: usize = 4096;
const ATTEMPTS: usize = 3;

/// The black box modulo a prime.
pub(crate) type Probes<'a> = dyn Fn(Zp64) -> Box<Probe<'a, u64>> + 'a;

/// A function's first image, and the place of its coefficients among those of all functions.
struct Lift {
    first: Ratio<u64>,
    range: Range<usize>,
    result: Option<Ratio<Integer>>,
}

impl Lift {
    /// Puts the coefficients of another `image` in their place.
    fn place(&self, image: &Ratio<u64>, residues: &mut [u64]) -> Result<(), Failure> {
        if image.parts().iter().zip(self.first.parts()).any(|(a, b)| a.words_in(b.layout()) != b.words()) {
            return Err(Failure::Unlucky);
        }
        residues[self.range.clone()].copy_from_slice(&image.parts().map(|part| part.coefficients()).concat());
        Ok(())
    }

    /// The function over Z in lowest terms, if every coefficient reconstructs.
    fn candidate(&self, gathered: &mut Gathered) -> Option<Ratio<Integer>> {
        let (mut top, _) = Rational::clear_denominators(&gathered.rationals(self.range.clone(), 4)?);
        let bottom = top.split_off(self.first.numerator.term_count());
        Some(Fraction {
            numerator: self.first.numerator.with_coefficients(&Integers, top),
            denominator: self.first.denominator.with_coefficients(&Integers, bottom),
        })
    }
}

/// Whether to try for the result after so many primes. Attempts thin out, since each costs more than the one before.
pub(super) fn is_time_to_try(primes: usize) -> bool {
    primes.is_multiple_of(primes.next_power_of_two().div_ceil(16))
}

/// The functions in lowest terms over Z, with normal denominators.
pub(crate) fn reconstruct(probes: &Probes, task: &mut Task) -> Result<Vec<Ratio<Integer>>, Failure> {
    let mut outcomes = (0..ATTEMPTS).map(|_| attempt(probes, task));
    outcomes
        .find(|outcome| outcome.as_ref().err() != Some(&Failure::Unlucky))
        .unwrap_or(Err(Failure::Unlucky))
}

fn attempt(probes: &Probes, task: &mut Task) -> Result<Vec<Ratio<Integer>>, Failure> {
    let (mut driver, mut random) = (Driver::with_primes("primes", PrimeSupply::random(PRIME_BITS)), random());
    let field = driver.fresh_prime().ok_or(Failure::Unlucky)?;
    let (mut lifts, mut residues) = (Vec::new(), Vec::new());
    for first in rays::reconstruct(&field, &probes(field), None, task)? {
        let start = residues.len();
        first.parts().iter().for_each(|part| residues.extend(part.coefficients()));
        lifts.push(Lift { first, range: start..residues.len(), result: None });
    }
    driver.accept(&field, Some(residues.into()));
    for count in 1..=MOST_PRIMES {
        let field = driver.fresh_prime().ok_or(Failure::Unlucky)?;
        let (probe, point) = (probes(field), random_point(&field, task.layout.vars(), &mut random));
        if is_time_to_try(count) {
            let values =
                probe(&point).filter(|values| values.len() == lifts.len()).ok_or(Failure::Unlucky)?;
            for (lift, value) in lifts.iter_mut().zip(&values).filter(|(lift, _)| lift.result.is_none()) {
                lift.result = lift.candidate(driver.gathered()).filter(|f| {
                    let [numerator, denominator] =
                        f.parts().map(|f| f.map(&field, |c| field.from_integer(c)));
                    agrees(&field, &Fraction { numerator, denominator }, &point, value)
                });
            }
        }
        let pending = lifts.iter().enumerate().filter(|(_, lift)| lift.result.is_none());
        let hints: Vec<_> = pending.map(|(index, lift)| (index, &lift.first)).collect();
        if hints.is_empty() {
            return Ok(lifts.into_iter().filter_map(|lift| lift.result).collect());
        }
        // The residues of a finished function are not read again.
        let mut residues = vec![0; driver.gathered().length()];
        for ((index, _), image) in hints.iter().zip(rays::reconstruct(&field, &probe, Some(&hints), task)?) {
            lifts[*index].place(&image, &mut residues)?;
        }
        driver.accept(&field, Some(residues.into()));
    }
    Err(Failure::Unlucky)
}
