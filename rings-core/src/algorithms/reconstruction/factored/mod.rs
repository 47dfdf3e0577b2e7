//! Rational functions from few probes modulo word primes, with their denominators found first and kept factored.
//!
//! | step | file | probes |
//! |---|---|---|
//! | degrees and homogeneity, on one line for each variable | [`axes`] | about twice the degree for each line |
//! | the denominators' factors, which all functions share | [`factors`] | a line for each term of a new factor, but for its last variable |
//! | the numerators, one variable at a time | [`numerators`] | a little over the terms of the largest |
//! | further primes | [`primes`] | the coefficients that the largest still lacks |
//!
//! Each result is checked at a random point, over Z modulo a fresh prime. A wrong one passes with probability about
//! its degree over the prime.

mod axes;
mod factors;
mod guesses;
mod image;
mod line;
mod numerators;
mod primes;
mod samples;
#[cfg(test)]
mod tests;

use super::rays::{Failure, Ratio, agrees};
use crate::foundations::control::random;
use crate::polynomials::interpolation::random_point;
use crate::polynomials::multivariate::Layout;
use crate::{Integer, SparsePoly, Zp64};
use image::FactoredImage;
use samples::Prober;

/// A pole or a coincidence spoils an attempt; modulo a prime of 30 bits that is no longer rare.
const ATTEMPTS: usize = 6;

type Outcome<T> = Result<T, Failure>;
type WordPoly = SparsePoly<u64>;

/// Gives for each point the values of all functions, or `None` if any point is a pole.
pub(crate) type BatchProbe<'a> = dyn Fn(&Zp64, &[Vec<u64>]) -> Option<Vec<Vec<u64>>> + 'a;

/// Functions that can be evaluated modulo primes.
pub(crate) struct BlackBox<'a> {
    pub(crate) layout: Layout,
    pub(crate) probe: &'a BatchProbe<'a>,
    /// A smaller batch takes as long as one of this size, so it is filled with points that may be needed next.
    pub(crate) least_batch: usize,
}

impl BlackBox<'_> {
    /// The functions over Z in lowest terms, from random primes of so many bits.
    pub(crate) fn over_integers(&self, prime_bits: u32) -> Outcome<Vec<Ratio<Integer>>> {
        self.with_retries(&mut |prober| primes::lift(prober, prime_bits))
    }

    /// The functions over `field` in lowest terms.
    pub(crate) fn modulo(&self, field: &Zp64) -> Outcome<Vec<Ratio<u64>>> {
        self.with_retries(&mut |prober| {
            let found = FactoredImage::find(prober, field)?.expanded(field);
            let point = random_point(field, self.layout.vars(), &mut random());
            let values = prober.probe_one(field, &point, "probes for the check")?;
            let is_right = found.iter().zip(&values).all(|(f, value)| agrees(field, f, &point, value));
            if is_right { Ok(found) } else { Err(Failure::Unlucky) }
        })
    }

    fn with_retries<T>(&self, attempt: &mut dyn FnMut(&mut Prober) -> Outcome<T>) -> Outcome<T> {
        let mut prober = Prober::new(self);
        for _ in 1..ATTEMPTS {
            match attempt(&mut prober) {
                Err(Failure::Unlucky) => {}
                outcome => return outcome,
            }
        }
        attempt(&mut prober)
    }
}

/// A step that fails only after an unlucky choice.
trait OrUnlucky<T> {
    fn or_unlucky(self) -> Outcome<T>;
}

impl<T> OrUnlucky<T> for Option<T> {
    fn or_unlucky(self) -> Outcome<T> {
        self.ok_or(Failure::Unlucky)
    }
}

impl<T> OrUnlucky<T> for crate::Result<T> {
    fn or_unlucky(self) -> Outcome<T> {
        self.map_err(|error| match error {
            crate::Error::TimedOut | crate::Error::Cancelled => crate::foundations::error::raise(error),
            _ => Failure::Unlucky,
        })
    }
}
