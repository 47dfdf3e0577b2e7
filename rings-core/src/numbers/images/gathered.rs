//! The images that a driver has kept, and the numbers that they spell.

use std::cmp::Ordering;
use std::ops::Range;

use super::Image;
use crate::foundations::control::{checkpoint, for_each_chunk};
use crate::numbers::integer::{CrtBasis, RationalReconstructor};
use crate::{Integer, Rational, Zp64};

/// A list of numbers, known modulo distinct primes.
#[derive(Default)]
pub(crate) struct Gathered {
    signature: Vec<u64>,
    /// The prime of the first image ever taken in.
    first_prime: u64,
    primes: Vec<u64>,
    rows: Vec<ResidueRow>,
    log_modulus: f64,
    basis: Option<CrtBasis>,
    length: usize,
    /// The numbers before this one have been released.
    start: usize,
    /// The number that last failed to come out small, and is tried first.
    stubborn: usize,
}

/// The residues modulo one prime. They are most of the memory of a large run.
enum ResidueRow {
    Narrow(Vec<u32>),
    Wide(Vec<u64>),
}

/// Reads the numbers of a [`Gathered`], from any thread.
pub(crate) struct Combiner<'a> {
    pub(crate) primes: &'a [u64],
    pub(crate) basis: &'a CrtBasis,
    rows: &'a [ResidueRow],
    start: usize,
}

impl Gathered {
    /// Whether the image is kept. One with a new least signature replaces all others.
    pub(super) fn push(&mut self, field: &Zp64, image: Image) -> bool {
        let prime = field.modulus();
        match if self.primes.is_empty() { Ordering::Less } else { image.signature.cmp(&self.signature) } {
            Ordering::Greater => return false,
            Ordering::Equal => assert_eq!(image.residues.len(), self.length, "a signature fixes the length"),
            Ordering::Less => {
                let first_prime = if self.primes.is_empty() { prime } else { self.first_prime };
                let (signature, length) = (image.signature, image.residues.len());
                *self = Self { signature, length, first_prime, ..Self::default() };
            }
        }
        self.rows.push(match prime >> 32 {
            0 => ResidueRow::Narrow(
                image.residues[self.start..].iter().map(|&residue| residue as u32).collect(),
            ),
            _ if self.start == 0 => ResidueRow::Wide(image.residues),
            _ => ResidueRow::Wide(image.residues[self.start..].to_vec()),
        });
        self.primes.push(prime);
        self.log_modulus += (prime as f64).log2();
        self.basis = None;
        true
    }

    pub(super) fn began_with(&self, field: &Zp64) -> bool {
        self.first_prime == field.modulus()
    }

    /// The least signature so far.
    pub(crate) fn signature(&self) -> &[u64] {
        &self.signature
    }

    /// The number of images.
    pub(crate) fn count(&self) -> usize {
        self.primes.len()
    }

    /// The number of residues in each image.
    pub(crate) fn length(&self) -> usize {
        self.length
    }

    /// The modulus is at least `2^bits`.
    pub(crate) fn bits(&self) -> u64 {
        // The rounding of a sum of up to a million logarithms stays far below this.
        (self.log_modulus - 0.01) as u64
    }

    /// There must be an image.
    pub(crate) fn combiner(&mut self) -> Combiner<'_> {
        let basis = self.basis.get_or_insert_with(|| CrtBasis::new(&self.primes));
        Combiner { primes: &self.primes, basis, rows: &self.rows, start: self.start }
    }

    /// The symmetric integers with these residues.
    pub(crate) fn integers(&mut self, is_parallel: bool) -> Vec<Integer> {
        /// The residues that take about a tenth of a millisecond to combine.
        const CHUNK: usize = 8192;
        let mut values = vec![Integer::ZERO; self.length];
        let size = if is_parallel { CHUNK.div_ceil(self.count()) } else { self.length.max(1) };
        let combiner = self.combiner();
        for_each_chunk(&mut values, size, &|first, chunk| {
            let mut column = Vec::new();
            for (value, index) in chunk.iter_mut().zip(first..) {
                *value = combiner.integer(index, &mut column);
            }
        });
        values
    }

    /// The same, if each is `spare_bits` shorter than the modulus. Failure mostly costs one number.
    pub(crate) fn small_integers(&mut self, spare_bits: u64) -> Option<Vec<Integer>> {
        let room = self.bits().checked_sub(spare_bits).filter(|_| self.count() > 0)?;
        self.convert(0..self.length, &mut |value| (value.bits() <= room).then_some(value))
    }

    /// The fractions in `range`, if each has `margin` bits to spare. They are quickest if they share a denominator.
    pub(crate) fn rationals(&mut self, range: Range<usize>, margin: u64) -> Option<Vec<Rational>> {
        let mut fractions = RationalReconstructor::new(self.combiner().basis.modulus(), margin);
        self.convert(range, &mut |value| fractions.reconstruct(&value))
    }

    fn convert<T>(
        &mut self,
        range: Range<usize>,
        convert: &mut dyn FnMut(Integer) -> Option<T>,
    ) -> Option<Vec<T>> {
        let (stubborn, mut column) = (self.stubborn, Vec::new());
        let combiner = self.combiner();
        if stubborn > range.start && stubborn < range.end {
            convert(combiner.integer(stubborn, &mut column))?;
        }
        let mut found = Vec::with_capacity(range.len());
        for index in range {
            let Some(value) = convert(combiner.integer(index, &mut column)) else {
                self.stubborn = index;
                return None;
            };
            found.push(value);
        }
        Some(found)
    }

    /// Allows the residues of the numbers before `start` to be freed. They must not be read again.
    pub(super) fn release(&mut self, start: usize) {
        let count = start - self.start;
        // Each release copies what is left.
        if count * 4 >= self.length - self.start {
            for row in &mut self.rows {
                match row {
                    ResidueRow::Narrow(row) => *row = row[count..].to_vec(),
                    ResidueRow::Wide(row) => *row = row[count..].to_vec(),
                }
            }
            self.start = start;
        }
    }
}

impl Combiner<'_> {
    /// Fills `column` with the residues of number `index`, one for each prime.
    pub(crate) fn column(&self, index: usize, column: &mut Vec<u64>) {
        if index % 64 == 63 {
            checkpoint();
        }
        column.clear();
        column.extend(self.rows.iter().map(|row| match row {
            ResidueRow::Narrow(row) => row[index - self.start].into(),
            ResidueRow::Wide(row) => row[index - self.start],
        }));
    }

    /// The symmetric value of number `index`. `column` is scratch space.
    pub(crate) fn integer(&self, index: usize, column: &mut Vec<u64>) -> Integer {
        self.column(index, column);
        if column.iter().all(|&residue| residue == 0) { Integer::ZERO } else { self.basis.combine_in(column) }
    }

    /// Modulo each prime, the sum of the numbers in `range` with small weights.
    pub(super) fn weighted_sums(&self, range: Range<usize>) -> Vec<u128> {
        fn sum<T: Copy + Into<u128>>(row: &[T]) -> u128 {
            row.iter().zip((1..8).cycle()).map(|(&residue, weight)| residue.into() * weight).sum()
        }
        let range = range.start - self.start..range.end - self.start;
        let sums = self.rows.iter().map(|row| match row {
            ResidueRow::Narrow(row) => sum(&row[range.clone()]),
            ResidueRow::Wide(row) => sum(&row[range.clone()]),
        });
        sums.collect()
    }
}
