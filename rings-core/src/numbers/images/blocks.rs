//! Recovers blocks of fractions, such as the coefficients of each polynomial, each as soon as it can be.
//!
//! A sum of a block's numbers is reconstructed first. That tells whether there are primes enough, and gives a common
//! denominator, so the numbers themselves need Chinese remaindering only.

use std::ops::Range;

use super::Gathered;
use super::gathered::Combiner;
use crate::foundations::control;
use crate::numbers::modular::Modulus;
use crate::{Integer, Rational};

/// A number is believed if it is this many bits smaller than the modulus allows.
const MARGIN: u64 = 28;

/// Numerators that are tested together for factors of their denominator.
const BATCH: usize = 48;

/// The numbers times the primes from which reconstruction is worth threads.
const PARALLEL_WORK: usize = 50_000;

/// The blocks of one [`Gathered`], whose signature must not change meanwhile.
pub(crate) struct RationalBlocks {
    ranges: Vec<Range<usize>>,
    done: Vec<Vec<Rational>>,
    /// The denominator of the last block done: the next one's often shares most of it.
    hint: Integer,
}

struct Moduli<'a> {
    primes: Vec<Modulus>,
    numbers: Combiner<'a>,
}

/// A denominator with its residues.
struct Scale {
    value: Integer,
    residues: Vec<u64>,
}

impl RationalBlocks {
    /// Consecutive blocks of these lengths.
    pub(crate) fn new(lengths: impl IntoIterator<Item = usize>) -> Self {
        let mut end = 0;
        let next = |length| {
            end += length;
            end - length..end
        };
        Self { ranges: lengths.into_iter().map(next).collect(), done: Vec::new(), hint: Integer::ONE }
    }

    /// Reconstructs what the primes so far allow and frees its residues. Returns whether that is all.
    pub(crate) fn advance(&mut self, gathered: &mut Gathered) -> bool {
        let numbers = gathered.combiner();
        let moduli = Moduli { primes: numbers.primes.iter().map(|&p| Modulus::new(p)).collect(), numbers };
        let mut ready = Vec::new();
        for range in &self.ranges[self.done.len()..] {
            let Some(denominator) = moduli.common_denominator(range.clone(), &self.hint) else { break };
            self.hint = denominator.clone();
            ready.push((range.clone(), denominator));
        }
        let work = ready.iter().map(|(range, _)| range.len()).sum::<usize>() * moduli.primes.len();
        let lift = |(range, denominator)| moduli.fractions(range, denominator);
        let lifted = control::parallel_map_if(work >= PARALLEL_WORK, ready, lift);
        self.done.extend(lifted.into_iter().map_while(|found| found));
        let Some(next) = self.ranges.get(self.done.len()) else { return true };
        gathered.release(next.start);
        false
    }

    pub(crate) fn finish(self) -> Vec<Vec<Rational>> {
        self.done
    }
}

impl Moduli<'_> {
    fn scale(&self, value: Integer) -> Scale {
        Scale { residues: self.numbers.basis.reduce(&value), value }
    }

    /// The symmetric integer that is `scale` times the number with these residues, which are overwritten.
    fn scaled(&self, residues: &mut [u64], scale: &Scale) -> Integer {
        for (residue, (p, &factor)) in residues.iter_mut().zip(self.primes.iter().zip(&scale.residues)) {
            *residue = p.mul(*residue, factor);
        }
        self.numbers.basis.combine_in(residues)
    }

    /// The bits that a numerator and a denominator may have together.
    fn room(&self) -> u64 {
        self.numbers.basis.modulus().bits().saturating_sub(MARGIN)
    }

    /// The number with these residues, if `scale` times it is a small fraction. It need not be balanced.
    fn fraction(&self, residues: &[u64], scale: &Scale) -> Option<Rational> {
        let value = self.scaled(&mut residues.to_vec(), scale);
        let found = [0, 1, 2, 3, 4].into_iter().find_map(|eighths| {
            control::checkpoint();
            let bits = (self.room() * eighths / 8).max(16).min(self.room() / 2);
            let [numerator, denominator] = [self.room() - bits, bits].map(|bits| Integer::ONE << bits);
            Rational::reconstruct_bounded(&value, self.numbers.basis.modulus(), &numerator, &denominator)
        })?;
        Rational::new(found.numerator().clone(), found.denominator() * &scale.value).ok()
    }

    /// The denominator of a sum of the numbers, which is theirs but for a small factor.
    fn common_denominator(&self, range: Range<usize>, hint: &Integer) -> Option<Integer> {
        let sums = self.primes.iter().zip(self.numbers.weighted_sums(range));
        let sums: Vec<u64> = sums.map(|(p, sum)| p.reduce_wide(sum)).collect();
        let attempt = |scale: Integer| self.fraction(&sums, &self.scale(scale));
        let sum =
            attempt(hint.clone()).or_else(|| if hint.is_one() { None } else { attempt(Integer::ONE) })?;
        Some(sum.denominator().clone())
    }

    fn fractions(&self, range: Range<usize>, common: Integer) -> Option<Vec<Rational>> {
        let common = self.scale(common);
        // Denominators tend to shrink towards a polynomial's last term, and one that just suffices cancels least.
        let mut running = self.scale(Integer::ONE);
        let (mut found, mut numerators, mut column) =
            (Vec::with_capacity(range.len()), Vec::new(), Vec::new());
        for index in range.rev() {
            self.numbers.column(index, &mut column);
            let numerator = self.scaled(&mut column, &running);
            if numerator.bits() <= self.room() {
                numerators.push(numerator);
                if numerators.len() == BATCH {
                    cancel(&mut numerators, &running.value, &mut found);
                }
                continue;
            }
            cancel(&mut numerators, &running.value, &mut found);
            self.numbers.column(index, &mut column);
            let fraction = self.fraction(&column, &common)?;
            running = self.scale(running.value.lcm(fraction.denominator()));
            found.push(fraction);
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
