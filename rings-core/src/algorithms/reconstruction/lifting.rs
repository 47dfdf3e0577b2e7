//! Rational functions over Q from their images modulo word primes.
//!
//! The first prime finds the monomials and later ones only the coefficients, which rational reconstruction
//! lifts. A function is accepted when it agrees with the black box at a random point modulo a fresh prime.

use super::rays::{self, Failure, Probe, Ratio, Task, agrees};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::random;
use crate::numbers::integer::{IncrementalCrt, RationalReconstructor};
use crate::numbers::primes::random_word_prime;
use crate::polynomials::interpolation::random_point;
use crate::{Fraction, Integer, Integers, Rational, Ring, Zp64};

const PRIME_BITS: u32 = 50;
/// Coefficients of more than about 100,000 bits are taken as a sign that the primes disagree.
const MOST_PRIMES: usize = 4096;
const ATTEMPTS: usize = 3;

/// The black box modulo a prime.
pub(crate) type Probes<'a> = dyn Fn(Zp64) -> Box<Probe<'a, u64>> + 'a;

/// A function's first image, and its coefficients modulo all primes so far.
struct Lift {
    shape: Ratio<u64>,
    residues: IncrementalCrt,
    result: Option<Ratio<Integer>>,
}

impl Lift {
    fn absorb(&mut self, field: &Zp64, image: &Ratio<u64>) -> Result<(), Failure> {
        let (shape, parts) = (&self.shape, [&image.numerator, &image.denominator]);
        if parts
            .iter()
            .zip([&shape.numerator, &shape.denominator])
            .any(|(a, b)| a.words_in(b.layout()) != b.words())
        {
            return Err(Failure::Unlucky);
        }
        self.residues.push(field.modulus(), &parts.map(|part| part.coefficients()).concat());
        Ok(())
    }

    /// The function over Z in lowest terms, if every coefficient reconstructs.
    fn candidate(&self) -> Option<Ratio<Integer>> {
        let mut reconstructor = RationalReconstructor::new(self.residues.modulus(), 4);
        let values = self.residues.values().iter().map(|residue| reconstructor.reconstruct(residue));
        let (mut top, _) = Rational::clear_denominators(&values.collect::<Option<Vec<_>>>()?);
        let bottom = top.split_off(self.shape.numerator.term_count());
        Some(Fraction {
            numerator: self.shape.numerator.with_coefficients(&Integers, top),
            denominator: self.shape.denominator.with_coefficients(&Integers, bottom),
        })
    }
}

/// The functions in lowest terms over Z, with normal denominators.
pub(crate) fn reconstruct(probes: &Probes, task: &mut Task) -> Result<Vec<Ratio<Integer>>, Failure> {
    let mut outcomes = (0..ATTEMPTS).map(|_| attempt(probes, task));
    outcomes
        .find(|outcome| outcome.as_ref().err() != Some(&Failure::Unlucky))
        .unwrap_or(Err(Failure::Unlucky))
}

fn attempt(probes: &Probes, task: &mut Task) -> Result<Vec<Ratio<Integer>>, Failure> {
    let (mut random, mut used) = (random(), Vec::new());
    let mut next_field = |random: &mut _| loop {
        let field = random_word_prime(PRIME_BITS, random);
        if !used.contains(&field) {
            used.push(field);
            return field;
        }
    };
    let first = next_field(&mut random);
    let mut lifts = Vec::new();
    for shape in rays::reconstruct(&first, &probes(first), None, task)? {
        let residues = IncrementalCrt::new(shape.numerator.term_count() + shape.denominator.term_count());
        let mut lift = Lift { shape: shape.clone(), residues, result: None };
        lift.absorb(&first, &shape)?;
        lifts.push(lift);
    }
    for count in 1..=MOST_PRIMES {
        let field = next_field(&mut random);
        let (probe, point) = (probes(field), random_point(&field, task.layout.vars(), &mut random));
        // Attempts thin out, since each costs more than the one before.
        if count.is_multiple_of(count.next_power_of_two().div_ceil(16)) {
            let values =
                probe(&point).filter(|values| values.len() == lifts.len()).ok_or(Failure::Unlucky)?;
            for (lift, value) in lifts.iter_mut().zip(&values).filter(|(lift, _)| lift.result.is_none()) {
                lift.result = lift.candidate().filter(|Fraction { numerator, denominator }| {
                    let [numerator, denominator] =
                        [numerator, denominator].map(|f| f.map(&field, |c| field.from_integer(c)));
                    agrees(&field, &Fraction { numerator, denominator }, &point, value)
                });
            }
        }
        let pending = lifts.iter().enumerate().filter(|(_, lift)| lift.result.is_none());
        let hints = pending.map(|(index, lift)| (index, &lift.shape)).collect_vec();
        if hints.is_empty() {
            return Ok(lifts.into_iter().filter_map(|lift| lift.result).collect_vec());
        }
        let images = rays::reconstruct(&field, &probe, Some(&hints), task)?;
        for (lift, image) in lifts.iter_mut().filter(|lift| lift.result.is_none()).zip(&images) {
            lift.absorb(&field, image)?;
        }
    }
    Err(Failure::Unlucky)
}
