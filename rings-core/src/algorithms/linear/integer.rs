//! Matrices over Z by modular methods. Both results are proved.
//!
//! The determinant comes from images modulo primes, up to Hadamard's bound. The reduced echelon form comes from
//! one inverse modulo a prime and `p`-adic lifting (Dixon 1982), at `O(n^2)` per column and word of the answer,
//! and is accepted when the kernel that it implies is annihilated.

use super::elimination::{Echelon, even};
use super::{Matrix, Reduced, free_columns};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, parallel_map, random};
use crate::numbers::integer::{CrtBasis, RationalReconstructor};
use crate::numbers::primes::{random_word_prime, word_primes};
use crate::{Integer, Integers, Rational, Rationals, Result, Ring, Zp64};

const PRIME_BITS: u32 = 50;
/// Fraction-free elimination is quicker up to this many rows or columns.
const BAREISS_UP_TO: usize = 8;
const PARALLEL_FROM: usize = 100;
const ATTEMPTS: usize = 3;

fn by_bareiss(matrix: &Matrix<Integer>) -> Result<Echelon<Integer>> {
    Echelon::new(&Integers, matrix.clone(), &Integer::bits)
}

/// A bound on the bits of every minor.
fn hadamard_bits(matrix: &Matrix<Integer>) -> f64 {
    matrix.rows().map(|row| Integers.dot(row, row).log2() / 2.0).sum::<f64>() + 1.0
}

fn image(field: &Zp64, matrix: &Matrix<Integer>) -> Matrix<u64> {
    matrix.map(|entry| field.from_integer(entry))
}

pub(super) fn determinant(matrix: &Matrix<Integer>) -> Result<Integer> {
    if matrix.height <= BAREISS_UP_TO {
        return Ok(by_bareiss(matrix)?.determinant(&Integers));
    }
    let count = ((hadamard_bits(matrix) + 1.0) / f64::from(PRIME_BITS - 1)).ceil() as usize;
    let fields: Vec<Zp64> = word_primes(PRIME_BITS).take(count).collect_vec();
    let basis = CrtBasis::new(&fields.iter().map(Zp64::modulus).collect_vec());
    let residue = |field: Zp64| Ok(Echelon::new(&field, image(&field, matrix), &even)?.determinant(&field));
    let residues: Vec<Result<u64>> = if matrix.height >= PARALLEL_FROM {
        parallel_map(fields, residue)
    } else {
        fields.into_iter().map(residue).collect_vec()
    };
    Ok(basis.combine(&residues.into_iter().try_collect_vec()?))
}

/// The reduced echelon form over Q, for the columns from `first` on.
pub(super) fn reduce(matrix: &Matrix<Integer>, first: usize) -> Result<Reduced<Rational>> {
    let attempts = if matrix.height.min(matrix.width) > BAREISS_UP_TO { ATTEMPTS } else { 0 };
    for _ in 0..attempts {
        if let Some(reduced) = by_lifting(&random_word_prime(PRIME_BITS, &mut random()), matrix, first)? {
            return Ok(reduced);
        }
    }
    let scaled = by_bareiss(matrix)?.reduce(&Integers, first)?;
    let reciprocal = Rational::new(1, scaled.denominator.clone())?;
    Ok(scaled.map(|entry| Rationals.mul(&entry.into(), &reciprocal)))
}

/// `None` if the prime is unlucky.
pub(super) fn by_lifting(
    field: &Zp64,
    matrix: &Matrix<Integer>,
    first: usize,
) -> Result<Option<Reduced<Rational>>> {
    let Echelon { pivots, origins, .. } = Echelon::new(field, image(field, matrix), &even)?;
    let (rows, all_rows) = (&origins[..pivots.len()], &origins[..]);
    let (square, tall) = (matrix.select(rows, &pivots), matrix.select(all_rows, &pivots));
    let inverse = image(field, &square).inverse(field)?;
    let most_bits = 2.0 * hadamard_bits(matrix) + 16.0;
    // Only the whole kernel proves that no further row is independent, and that no pivot lies further left.
    let is_plain = pivots.iter().copied().eq(0..matrix.height);
    let mut columns = Vec::new();
    for column in free_columns(&pivots, if is_plain { first } else { 0 }..matrix.width) {
        let target = matrix.select(all_rows, &[column]).entries;
        let accept = |solution: &[Rational]| {
            let (numerators, denominator) = Rational::clear_denominators(solution);
            pivots.iter().zip(solution).all(|(&pivot, entry)| pivot < column || entry.is_zero())
                && tall
                    .apply(&Integers, &numerators)
                    .iter()
                    .zip(&target)
                    .all(|(sum, entry)| *sum == entry * &denominator)
        };
        let Some(solution) = lift(field, &square, &inverse, target[..rows.len()].to_vec(), most_bits, accept)
        else {
            return Ok(None);
        };
        columns.extend((column >= first).then_some((column, solution)));
    }
    Ok(Some(Reduced { pivots, columns, denominator: 1.into() }))
}

/// The solution of `square * x = residual`, as soon as a candidate is accepted.
fn lift(
    field: &Zp64,
    square: &Matrix<Integer>,
    inverse: &Matrix<u64>,
    mut residual: Vec<Integer>,
    most_bits: f64,
    accept: impl Fn(&[Rational]) -> bool,
) -> Option<Vec<Rational>> {
    let (prime, mut modulus) = (Integer::from(field.modulus()), Integer::ONE);
    let (mut sums, mut next_try) = (vec![Integer::ZERO; residual.len()], 0);
    loop {
        checkpoint();
        let residues: Vec<u64> = residual.iter().map(|entry| field.from_integer(entry)).collect_vec();
        let digits: Vec<Integer> =
            inverse.apply(field, &residues).into_iter().map(Integer::from).collect_vec();
        for (entry, used) in residual.iter_mut().zip(square.apply(&Integers, &digits)) {
            *entry = (&*entry - used) / &prime;
        }
        Integers.add_scaled(&mut sums, &modulus, &digits);
        modulus *= &prime;
        let is_last = modulus.bits() as f64 > most_bits;
        if modulus.bits() >= next_try || is_last {
            next_try = modulus.bits() * 5 / 4;
            let mut reconstructor = RationalReconstructor::new(&modulus, 8);
            let candidate: Option<Vec<Rational>> =
                sums.iter().map(|sum| reconstructor.reconstruct(sum)).collect();
            let solution = candidate.filter(|candidate| accept(candidate));
            if solution.is_some() || is_last {
                return solution;
            }
        }
    }
}
