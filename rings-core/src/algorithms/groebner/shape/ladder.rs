//! Recovers a list of fractions over one denominator, which grows along the list.
//!
//! From the top of a monic polynomial down, each coefficient mostly adds only a small factor to the denominator
//! so far. The modulus then need only exceed the numerators, which takes half the primes of balanced fractions.

use crate::numbers::images::Gathered;
use crate::numbers::modular::Modulus;
use crate::{Integer, Rational};

/// A number is believed if it is this many bits smaller than the modulus allows.
const MARGIN: u64 = 36;

#[derive(Default)]
pub(super) struct Ladder {
    /// The denominator is the product of these, each with the index of the number that brought it.
    factors: Vec<(usize, Integer)>,
    /// Each over the denominator of its time.
    numerators: Vec<Integer>,
}

impl Ladder {
    /// Reconstructs what the primes so far allow, and returns whether that is all.
    pub(super) fn advance(&mut self, gathered: &mut Gathered) -> bool {
        let (length, numbers) = (gathered.length(), gathered.combiner());
        let (modulus, mut column) = (numbers.basis.modulus(), Vec::new());
        let room = modulus.bits().saturating_sub(MARGIN);
        let primes: Vec<_> = numbers.primes.iter().map(|&p| Modulus::new(p)).collect();
        let mut scale =
            numbers.basis.reduce(&self.factors.iter().map(|(_, factor)| factor.clone()).product());
        let multiply = |values: &mut [u64], factors: &[u64]| {
            values
                .iter_mut()
                .zip(primes.iter().zip(factors))
                .for_each(|(value, (p, &factor))| *value = p.mul(*value, factor));
        };
        for index in self.numerators.len()..length {
            numbers.column(index, &mut column);
            multiply(&mut column, &scale);
            let value = numbers.basis.combine_in(&mut column);
            if value.bits() <= room {
                self.numerators.push(value);
                continue;
            }
            let Some((numerator, factor)) = fraction(&value, modulus, room).map(Rational::into_parts) else {
                return false;
            };
            multiply(&mut scale, &numbers.basis.reduce(&factor));
            self.factors.push((index, factor));
            self.numerators.push(numerator);
        }
        true
    }

    /// The numerators over the whole denominator.
    pub(super) fn finish(mut self) -> Vec<Integer> {
        let mut later = Integer::ONE;
        for (index, numerator) in self.numerators.iter_mut().enumerate().rev() {
            *numerator *= &later;
            if let Some((_, factor)) = self.factors.pop_if(|(start, _)| *start == index) {
                later *= factor;
            }
        }
        self.numerators
    }
}

/// A fraction of `room` bits in all. Short denominators are tried first, since Euclid's algorithm ends early for them.
fn fraction(value: &Integer, modulus: &Integer, room: u64) -> Option<Rational> {
    let short = std::iter::successors(Some(32), |bits| Some(4 * bits)).take_while(|&bits| bits < room / 4);
    short.chain((4..=9).map(|sixteenths| room * sixteenths / 16)).find_map(|bits| {
        let [numerator, denominator] = [room - bits, bits].map(|bits| Integer::ONE << bits);
        Rational::reconstruct_bounded(value, modulus, &numerator, &denominator)
    })
}
