//! Matrices over Z by modular methods. All results are proved.
//!
//! The denominator of the solution of a random system is nearly all of the determinant, so few primes are left to
//! reach Hadamard's bound (Abbott, Bronstein and Mulders, "Fast deterministic computation of determinants of dense
//! matrices", 1999). The reduced echelon form solves for the pivots that a random prime shows, and is accepted when
//! the kernel that it implies is annihilated.

mod lifting;
pub(super) mod product;
mod system;

pub(super) use product::multiply;

use self::lifting::BASE_BITS;
use self::product::Reducible;
use self::system::{Solved, cancel_common_factor};
use super::blocked::Decomposition;
use super::elimination::Echelon;
use super::one_variable::PolynomialRows;
use super::{Matrix, Reduced, free_columns, krylov};
use crate::foundations::control::{checkpoint, parallel_map_if, random};
use crate::numbers::images::{Driver, primes_for};
use crate::numbers::primes::random_word_prime;
use crate::polynomials::univariate;
use crate::{Integer, Integers, Rational, Result, Ring, Zp64};

/// Fraction-free elimination is quicker up to this many rows or columns.
const BAREISS_UP_TO: usize = 8;
/// A divisor of the determinant costs as much as about this many images.
const DIVISOR_FROM_PRIMES: usize = 16;
/// It also costs as much as all images if the entries have a word for this many rows.
const DIVISOR_ROWS_PER_WORD: u64 = 40;
/// The size from which an image takes a twentieth of a millisecond.
const PARALLEL_FROM: usize = 60;
const ATTEMPTS: usize = 3;

fn by_bareiss(matrix: &Matrix<Integer>) -> Result<Echelon<Integer>> {
    Echelon::new(&Integers, matrix.clone(), &Integer::bits)
}

fn random_field() -> Zp64 {
    random_word_prime(BASE_BITS, &mut random())
}

/// The determinant of a square matrix is below 2 to this power.
fn hadamard_bits(matrix: &Matrix<Integer>) -> u64 {
    let (mut rows, mut columns) = (vec![Integer::ZERO; matrix.height], vec![Integer::ZERO; matrix.width]);
    for (sum, row) in rows.iter_mut().zip(matrix.rows()) {
        *sum = Integers.dot(row, row);
        columns.iter_mut().zip(row).for_each(|(sum, entry)| sum.add_product(entry, entry));
    }
    let bits = |squares: &[Integer]| {
        squares.iter().filter(|sum| !sum.is_zero()).map(Integer::log2).sum::<f64>() / 2.0
    };
    bits(&rows).min(bits(&columns)) as u64 + 2
}

pub(super) fn determinant(matrix: &Matrix<Integer>) -> Result<Integer> {
    if matrix.height <= BAREISS_UP_TO {
        return Ok(by_bareiss(matrix)?.determinant(&Integers));
    }
    let (bits, size) = (hadamard_bits(matrix), matrix.height as u64);
    let seeks_divisor = primes_for(bits) >= DIVISOR_FROM_PRIMES
        && primes_for(bits / size) as u64 * DIVISOR_ROWS_PER_WORD <= size;
    determinant_by_images(matrix, bits, seeks_divisor)
}

pub(super) fn determinant_by_images(
    matrix: &Matrix<Integer>,
    bits: u64,
    seeks_divisor: bool,
) -> Result<Integer> {
    let (mut divisor, images) = (Integer::ONE, Reducible::new(matrix.view()));
    if seeks_divisor {
        let (field, mut random) = (random_field(), random());
        let right = Matrix::from_fn(matrix.height, 1, |_, _| Integer::from(random.below(1 << 8)));
        if let Some(solved) = system::solve(&field, matrix, &right)? {
            divisor = solved.denominator;
        } else if has_dependent_column(&field, matrix, &images)? {
            return Ok(Integer::ZERO);
        }
    }
    let driver = Driver::new("primes").parallel_if(matrix.height >= PARALLEL_FROM);
    let cofactor = driver.integers((bits + 1).saturating_sub(divisor.bits()), &|field| {
        let Ok(scale) = field.inverse(&field.from_integer(&divisor)) else { return Ok(None) };
        Ok(Some(
            vec![field.mul(&Decomposition::new(field, images.image(field))?.determinant(field), &scale)]
                .into(),
        ))
    })?;
    Ok(divisor * &cofactor.expect("few primes divide the divisor")[0])
}

/// Whether the first column that depends on the earlier ones in `field` does so over Z.
fn has_dependent_column(field: &Zp64, matrix: &Matrix<Integer>, images: &Reducible) -> Result<bool> {
    let pivots = Decomposition::new(field, images.image(field))?.pivots;
    let Some(free) = free_columns(&pivots, 0..matrix.width).next() else { return Ok(false) };
    let [rows, columns]: [Vec<usize>; 2] = [0..matrix.height, 0..free + 1].map(Iterator::collect);
    Ok(by_lifting(field, &matrix.select(&rows, &columns), 0)?.is_some())
}

/// The coefficients of the determinant of a matrix in one variable, constant first.
pub(super) fn polynomial_determinant(rows: PolynomialRows<Integer>) -> Result<Vec<Integer>> {
    let size = rows.len();
    // Hadamard's bound on the unit circle, where no coefficient exceeds the largest value.
    let (mut norms, mut degree) = (Matrix::from_fn(size, size, |_, _| Integer::ZERO), 0);
    for (i, row) in rows.iter().enumerate() {
        row.iter().enumerate().for_each(|(place, c)| norms[(i, place % size)] += c.abs());
        degree += row.len().saturating_sub(1) / size;
    }
    let lengths: Vec<usize> = rows.iter().map(Vec::len).collect();
    let all =
        Matrix { height: 1, width: lengths.iter().sum(), entries: rows.into_iter().flatten().collect() };
    let images = Reducible::new(all.view());
    let driver = Driver::new("primes").parallel_if(degree >= PARALLEL_FROM / 2);
    let found = driver.integers(hadamard_bits(&norms), &|field| {
        let image = images.image(field);
        let mut rest = &image.entries[..];
        let rows = lengths.iter().filter_map(|&length| rest.split_off(..length).map(<[u64]>::to_vec));
        let mut coefficients = krylov::polynomial_determinant(field, rows.collect())?;
        coefficients.resize(degree + 1, 0);
        Ok(Some(coefficients.into()))
    })?;
    Ok(univariate::trimmed(&Integers, found.expect("no prime is unlucky")))
}

/// The matrix modulo a random prime.
pub(super) fn random_image(matrix: &Matrix<Integer>) -> (Zp64, Matrix<u64>) {
    let field = random_field();
    (field, matrix.map(|entry| field.from_integer(entry)))
}

pub(super) fn rank(matrix: &Matrix<Integer>) -> Result<usize> {
    let (field, image) = random_image(matrix);
    let rank = Decomposition::new(&field, image)?.pivots.len();
    if rank == matrix.height.min(matrix.width) {
        return Ok(rank);
    }
    // The proof is a basis of the kernel, which is smaller on the shorter side.
    let tall = if matrix.height < matrix.width { &matrix.transpose() } else { matrix };
    Ok(reduce(tall, tall.width)?.pivots.len())
}

/// The reduced echelon form times its least denominator, for the columns from `first` on.
pub(super) fn reduce(matrix: &Matrix<Integer>, first: usize) -> Result<Reduced<Integer>> {
    let attempts = if matrix.height.min(matrix.width) > BAREISS_UP_TO { ATTEMPTS } else { 0 };
    for _ in 0..attempts {
        if let Some(reduced) = by_lifting(&random_field(), matrix, first)? {
            return Ok(reduced);
        }
    }
    Ok(with_least_denominator(by_bareiss(matrix)?.reduce(&Integers, first)?))
}

fn with_least_denominator(mut reduced: Reduced<Integer>) -> Reduced<Integer> {
    let mut numerators: Vec<Integer> =
        reduced.columns.iter_mut().flat_map(|column| column.1.drain(..)).collect();
    cancel_common_factor(&mut numerators, &mut reduced.denominator);
    let mut numerators = numerators.into_iter();
    reduced
        .columns
        .iter_mut()
        .for_each(|column| column.1.extend(numerators.by_ref().take(reduced.pivots.len())));
    reduced
}

/// `None` if the prime is unlucky.
pub(super) fn by_lifting(
    field: &Zp64,
    matrix: &Matrix<Integer>,
    first: usize,
) -> Result<Option<Reduced<Integer>>> {
    let Decomposition { pivots, origins, .. } =
        Decomposition::new(field, matrix.map(|entry| field.from_integer(entry)))?;
    // Only the whole kernel proves that no further row is independent, and that no pivot lies further left.
    let is_plain = pivots.iter().copied().eq(0..matrix.height);
    let free: Vec<usize> = free_columns(&pivots, if is_plain { first } else { 0 }..matrix.width).collect();
    if free.is_empty() {
        return Ok(Some(Reduced { pivots, columns: Vec::new(), denominator: Integer::ONE }));
    }
    let (rows, others) = origins.split_at(pivots.len());
    let solved = system::solve(field, &matrix.select(rows, &pivots), &matrix.select(rows, &free))?;
    let Some(Solved { mut numerators, denominator }) = solved else { return Ok(None) };
    let sums = multiply(matrix.select(others, &pivots).view(), numerators.view());
    let mut columns = Vec::new();
    for (k, &column) in free.iter().enumerate() {
        let entries: Vec<Integer> =
            (0..pivots.len()).map(|i| std::mem::take(&mut numerators[(i, k)])).collect();
        if pivots.iter().zip(&entries).any(|(&pivot, entry)| pivot > column && !entry.is_zero())
            || others
                .iter()
                .enumerate()
                .any(|(i, &row)| sums[(i, k)] != &matrix[(row, column)] * &denominator)
        {
            return Ok(None);
        }
        columns.extend((column >= first).then_some((column, entries)));
    }
    Ok(Some(with_least_denominator(Reduced { pivots, columns, denominator })))
}

/// The same form over Q.
///
/// One gcd with the product of a column finds the part of the denominator that can cancel there. It is mostly small.
pub(super) fn divided(reduced: Reduced<Integer>) -> Reduced<Rational> {
    let Reduced { pivots, columns, denominator } = reduced;
    let is_large = (columns.len() * pivots.len()) as u64 * denominator.bits() >= 1 << 22;
    let columns = parallel_map_if(is_large, columns, |(index, numerators)| {
        let factors = numerators.iter().filter(|numerator| !numerator.is_zero());
        let product = factors.fold(Integer::ONE, |product, numerator| {
            checkpoint();
            Integer::mul_add_mod(&product, &numerator.abs(), &Integer::ZERO, &denominator)
        });
        let shared = product.gcd(&denominator);
        let fraction = |numerator: Integer| match numerator.gcd(&shared) {
            _ if numerator.is_zero() => numerator.into(),
            factor if factor.is_one() => Rational::from_coprime(numerator, denominator.clone()),
            factor => Rational::from_coprime(numerator / &factor, &denominator / &factor),
        };
        (index, numerators.into_iter().map(fraction).collect())
    });
    Reduced { pivots, columns, denominator: 1.into() }
}
