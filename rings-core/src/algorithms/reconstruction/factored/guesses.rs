//! The rational coefficients of a polynomial, recognised one by one as the primes grow.
//!
//! They mostly share a denominator. Once a small coefficient has shown it, any other is known as soon as the modulus
//! passes its numerator, at half the primes that rational reconstruction needs.

use super::WordPoly;
use crate::foundations::control::checkpoint;
use crate::{Integer, Integers, Rational, Ring, SparsePoly, Zp64};

/// After failures, rational reconstruction is tried on one coefficient in at most this many.
const LONGEST_PAUSE: usize = 256;

/// A polynomial whose monomials are known.
pub(super) struct Guesses {
    /// The first image.
    pub(super) support: WordPoly,
    /// A numerator and a denominator for each coefficient. An unknown one holds the likeliest.
    fractions: Vec<[Integer; 2]>,
    is_known: Vec<bool>,
    denominator: Integer,
}

impl Guesses {
    /// Of a monic polynomial, the leading coefficient is known.
    pub(super) fn new(support: WordPoly, is_monic: bool) -> Self {
        let mut is_known = vec![false; support.term_count()];
        is_known.iter_mut().take(1).for_each(|first| *first = is_monic);
        let fractions = vec![[Integer::ONE, Integer::ONE]; is_known.len()];
        Self { support, fractions, is_known, denominator: Integer::ONE }
    }

    pub(super) fn unknown(&self) -> Vec<usize> {
        (0..self.is_known.len()).filter(|&k| !self.is_known[k]).collect()
    }

    /// Declares the likeliest values right.
    pub(super) fn confirm(&mut self) {
        self.is_known.fill(true);
    }

    /// Looks at the `residue` of each unknown coefficient. A random one passes for known about once in `2^margin`.
    pub(super) fn update(
        &mut self,
        modulus: &Integer,
        margin: u64,
        residue: &mut dyn FnMut(usize) -> Integer,
    ) {
        let room = modulus.bits().saturating_sub(margin + 1);
        let mut unknown: Vec<(usize, Integer)> =
            self.unknown().into_iter().map(|k| (k, residue(k))).collect();
        // The smallest coefficients tend to stand at the two ends, so one pass starts from each.
        for pass in 0.. {
            let (before, mut failures, mut pause) = (self.denominator.clone(), 0, 0);
            unknown.retain(|(k, residue)| {
                let scaled = (residue * &self.denominator).rem_symmetric(modulus);
                self.is_known[*k] = scaled.bits() <= room;
                self.fractions[*k] = [scaled, self.denominator.clone()];
                if self.is_known[*k] || pause > 0 {
                    pause -= usize::from(!self.is_known[*k]);
                    return !self.is_known[*k];
                }
                checkpoint();
                if let Some(found) = small_fraction(&self.fractions[*k][0], modulus, room) {
                    self.denominator *= found.denominator();
                    self.fractions[*k] = [found.numerator().clone(), self.denominator.clone()];
                } else if !self.denominator.is_one()
                    && let Some(found) = small_fraction(residue, modulus, room)
                {
                    self.fractions[*k] = found.into_parts().into();
                } else {
                    failures += 1;
                    pause = (1 << (failures / 2).min(16)).min(LONGEST_PAUSE) - 1;
                    return true;
                }
                (self.is_known[*k], failures) = (true, 0);
                false
            });
            if unknown.is_empty() || pass > 0 && self.denominator == before {
                return;
            }
            unknown.reverse();
        }
    }

    /// The coefficients modulo a prime, unless it divides a denominator.
    pub(super) fn residues(&self, field: &Zp64) -> Option<Vec<u64>> {
        let mut residues = Vec::with_capacity(self.fractions.len());
        for run in self.fractions.chunk_by(|a, b| a[1] == b[1]) {
            let inverse = field.inverse(&field.from_integer(&run[0][1])).ok()?;
            residues
                .extend(run.iter().map(|[numerator, _]| field.mul(&field.from_integer(numerator), &inverse)));
        }
        Some(residues)
    }

    /// A polynomial over Z, and the number by which it is to be divided.
    pub(super) fn cleared(&self) -> (SparsePoly<Integer>, Integer) {
        let runs = || self.fractions.chunk_by(|a, b| a[1] == b[1]);
        let common = Integer::lcm_of(runs().map(|run| &run[0][1]));
        let mut coefficients = Vec::with_capacity(self.fractions.len());
        for run in runs() {
            let cofactor = &common / &run[0][1];
            coefficients.extend(run.iter().map(|[numerator, _]| numerator * &cofactor));
        }
        (self.support.with_coefficients(&Integers, coefficients), common)
    }
}

/// A fraction with this residue whose parts have at most `room` bits together. They need not be balanced.
fn small_fraction(residue: &Integer, modulus: &Integer, room: u64) -> Option<Rational> {
    let mut splits = vec![room / 8, room / 4, room / 2];
    splits.dedup();
    splits.into_iter().filter(|&bits| bits > 0).find_map(|bits| {
        let [numerator, denominator] = [room - bits, bits].map(|bits| Integer::ONE << bits);
        Rational::reconstruct_bounded(residue, modulus, &numerator, &denominator)
    })
}
