//! Recovers rational polynomials from their images modulo more and more primes, each as soon as it can be.
//!
//! The sum of a polynomial's coefficients is reconstructed first. That tells whether there are primes enough,
//! and gives a common denominator, so the coefficients themselves need Chinese remaindering only.

use super::system::System;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::numbers::integer::CrtBasis;
use crate::numbers::modular::Modulus;
use crate::{Integer, Rational};

/// A number is believed if it is this many bits smaller than the modulus allows.
const MARGIN: u64 = 28;

/// Numerators that are tested together for factors of their denominator.
const BATCH: usize = 48;

/// The coefficients times the primes from which reconstruction is worth threads.
const PARALLEL_WORK: usize = 50_000;

pub(super) struct Lifting {
    primes: Vec<u64>,
    /// For each polynomial that is not done, its residues modulo each prime.
    residues: Vec<Vec<Vec<u32>>>,
    done: Vec<Vec<Rational>>,
    /// The denominator of the last polynomial done: the next one's often shares most of it.
    hint: Integer,
}

struct Moduli {
    primes: Vec<Modulus>,
    basis: CrtBasis,
}

/// A denominator with its residues.
struct Scale {
    value: Integer,
    residues: Vec<u64>,
}

impl Lifting {
    pub(super) fn new(polynomials: usize) -> Self {
        Self {
            primes: Vec::new(),
            residues: vec![Vec::new(); polynomials],
            done: Vec::new(),
            hint: Integer::ONE,
        }
    }

    /// The coefficients of an image modulo a prime below 2^32.
    pub(super) fn compact(image: &System<u64>) -> Vec<Vec<u32>> {
        image.polynomials.iter().map(|f| f.coefficients.iter().map(|&c| c as u32).collect_vec()).collect_vec()
    }

    pub(super) fn push(&mut self, prime: u64, image: Vec<Vec<u32>>) {
        self.primes.push(prime);
        self.residues.iter_mut().zip(image).skip(self.done.len()).for_each(|(known, row)| known.push(row));
    }

    /// Reconstructs what the primes so far allow, and returns whether that is all.
    pub(super) fn advance(&mut self) -> bool {
        let primes = self.primes.iter().map(|&p| Modulus::new(p)).collect_vec();
        let moduli = Moduli { primes, basis: CrtBasis::new(&self.primes) };
        let mut ready = Vec::new();
        for residues in &self.residues[self.done.len()..] {
            let Some(denominator) = moduli.common_denominator(residues, &self.hint) else { break };
            self.hint = denominator.clone();
            ready.push((residues, denominator));
        }
        let work = ready.iter().map(|(residues, _)| residues[0].len()).sum::<usize>() * self.primes.len();
        let lift =
            |(residues, denominator): (&Vec<Vec<u32>>, Integer)| moduli.coefficients(residues, denominator);
        let lifted = control::parallel_map_if(work >= PARALLEL_WORK, ready, lift);
        for coefficients in lifted.into_iter().map_while(|found| found) {
            self.residues[self.done.len()] = Vec::new();
            self.done.push(coefficients);
        }
        self.done.len() == self.residues.len()
    }

    pub(super) fn finish(self) -> Vec<Vec<Rational>> {
        self.done
    }
}

impl Moduli {
    fn scale(&self, value: Integer) -> Scale {
        Scale { residues: self.basis.reduce(&value), value }
    }

    /// The symmetric integer that is `scale` times the number with these residues.
    fn scaled(&self, residues: impl Iterator<Item = u64>, scale: &Scale) -> Integer {
        let factors = self.primes.iter().zip(&scale.residues);
        self.basis.combine(&residues.zip(factors).map(|(r, (p, &factor))| p.mul(r, factor)).collect_vec())
    }

    /// The bits that a numerator and a denominator may have together.
    fn room(&self) -> u64 {
        self.basis.modulus().bits().saturating_sub(MARGIN)
    }

    /// The number with these residues, if `scale` times it is a small fraction. It need not be balanced.
    fn fraction(&self, residues: &[u64], scale: &Scale) -> Option<Rational> {
        let value = self.scaled(residues.iter().copied(), scale);
        let found = [0, 1, 2, 3, 4].into_iter().find_map(|eighths| {
            control::checkpoint();
            let bits = (self.room() * eighths / 8).max(16).min(self.room() / 2);
            let [numerator, denominator] = [self.room() - bits, bits].map(|bits| Integer::ONE << bits);
            Rational::reconstruct_bounded(&value, self.basis.modulus(), &numerator, &denominator)
        })?;
        Rational::new(found.numerator().clone(), found.denominator() * &scale.value).ok()
    }

    /// The denominator of a sum of the coefficients, which is theirs but for a small factor.
    fn common_denominator(&self, residues: &[Vec<u32>], hint: &Integer) -> Option<Integer> {
        let weighted =
            |row: &[u32]| row.iter().zip((1..8).cycle()).map(|(&r, weight)| u128::from(r) * weight).sum();
        let sums: Vec<u64> =
            self.primes.iter().zip(residues).map(|(p, row)| p.reduce_wide(weighted(row))).collect_vec();
        let attempt = |scale: Integer| self.fraction(&sums, &self.scale(scale));
        let sum =
            attempt(hint.clone()).or_else(|| if hint.is_one() { None } else { attempt(Integer::ONE) })?;
        Some(sum.denominator().clone())
    }

    fn coefficients(&self, residues: &[Vec<u32>], common: Integer) -> Option<Vec<Rational>> {
        let common = self.scale(common);
        // Denominators tend to grow from the leading term down, and one that just suffices cancels least.
        let mut running = self.scale(Integer::ONE);
        let (mut found, mut numerators) = (Vec::with_capacity(residues[0].len()), Vec::new());
        for term in (0..residues[0].len()).rev() {
            let column = || residues.iter().map(|row| u64::from(row[term]));
            let numerator = self.scaled(column(), &running);
            if numerator.bits() <= self.room() {
                numerators.push(numerator);
                if numerators.len() == BATCH {
                    cancel(&mut numerators, &running.value, &mut found);
                }
                continue;
            }
            cancel(&mut numerators, &running.value, &mut found);
            let coefficient = self.fraction(&column().collect_vec(), &common)?;
            running = self.scale(running.value.lcm(coefficient.denominator()));
            found.push(coefficient);
        }
        cancel(&mut numerators, &running.value, &mut found);
        found.reverse();
        Some(found)
    }
}

/// Moves the `numerators` over `denominator` to `fractions`, in lowest terms.
///
/// One gcd with their product finds the part of the denominator that can cancel at all, which is mostly small.
fn cancel(numerators: &mut Vec<Integer>, denominator: &Integer, fractions: &mut Vec<Rational>) {
    control::checkpoint();
    let product =
        numerators.iter().fold(Integer::ONE, |product, numerator| product * numerator % denominator);
    let shared = product.gcd(denominator);
    fractions.extend(numerators.drain(..).map(|numerator| match numerator.gcd(&shared) {
        factor if factor.is_one() => Rational::from_coprime(numerator, denominator.clone()),
        factor => Rational::from_coprime(numerator / &factor, denominator / &factor),
    }));
}
