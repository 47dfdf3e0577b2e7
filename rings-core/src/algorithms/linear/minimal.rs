//! The minimal polynomial: a monic polynomial of least degree that vanishes at a matrix.
//!
//! Over a domain it is the least common multiple of the annihilators of random vectors, each of which is the first
//! dependency among `v, A v, A^2 v, ...`. That takes `O(n^3)` operations. A proper divisor annihilates a random
//! vector with probability at most one over the number of choices for an entry, so there are vectors enough to make a
//! wrong result rarer than `2^-64`. A result of degree `n` is proved.
//!
//! With zero divisors it is the first dependency among the powers of the matrix themselves, in `O(n^4)`.

use super::{Matrix, Reduced, engines};
use crate::foundations::control::{checkpoint, random};
use crate::polynomials::univariate;
use crate::{Error, Integer, Integers, Result, Ring};

const CERTAINTY_BITS: u32 = 64;
/// The choices for an entry of a random vector, where the characteristic allows so many.
const MOST_CHOICES: u64 = 1 << 16;

/// The coefficients, constant first.
pub(super) fn polynomial<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Result<Vec<R::Elem>> {
    if !ring.is_domain() {
        return by_unit_pivots(ring, matrix);
    }
    let (size, mut random) = (matrix.height, random());
    let choices =
        ring.characteristic().to_u64().filter(|&p| p > 0).map_or(MOST_CHOICES, |p| p.min(MOST_CHOICES));
    let count = CERTAINTY_BITS.div_ceil(choices.ilog2()) as usize;
    // The images of the vectors under the product so far.
    let mut vectors = match count < size {
        true => Matrix::from_fn(size, count, |_, _| ring.from_i64(random.below(choices) as i64)),
        false => Matrix::identity(ring, size),
    };
    let mut product = vec![ring.one()];
    while let Some(place) = vectors.entries.iter().position(|entry| !ring.is_zero(entry)) {
        let factor =
            annihilator(ring, matrix, vectors.column(place % vectors.width), size + 1 - product.len())?;
        product = univariate::mul(ring, &product, &factor);
        if product.len() > size {
            break;
        }
        vectors = factor.iter().rev().skip(1).fold(vectors.clone(), |sum, c| {
            let mut sum = engines::multiply(ring, matrix, &sum);
            ring.add_scaled(&mut sum.entries, c, &vectors.entries);
            sum
        });
    }
    Ok(product)
}

/// The least monic `f` with `f(matrix) vector = 0`, whose degree is known to be at most `most`.
fn annihilator<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    vector: Vec<R::Elem>,
    most: usize,
) -> Result<Vec<R::Elem>> {
    let mut powers = vec![vector];
    let degree = loop {
        while powers.len() <= most
            && (powers.len() < 2 || powers.len().ilog2() % 2 == 1 || !powers.len().is_power_of_two())
        {
            powers.push(matrix.apply(ring, &powers[powers.len() - 1]));
        }
        let rank = engines::rank(ring, &Matrix::from_rows(powers.iter().cloned())?)?;
        if rank < powers.len() {
            break rank;
        }
        powers.push(matrix.apply(ring, &powers[powers.len() - 1]));
    };
    let system = Matrix::from_fn(matrix.height, degree + 1, |i, k| &powers[k][i]);
    let Reduced { columns, denominator, .. } = engines::reduce(ring, &system, degree)?;
    let lower = columns.iter().flat_map(|column| &column.1).map(|c| ring.div(&ring.neg(c), &denominator));
    lower.chain([Ok(ring.one())]).collect::<Result<_>>().map_err(|error| match error {
        Error::InexactDivision => Error::Unsupported(format!(
            "the minimal polynomial has coefficients outside {ring}: take it over the fractions"
        )),
        other => other,
    })
}

/// The entries of each power below the size, followed by the coefficients of that power of `x`, highest first.
fn tagged_powers<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    tidy: &dyn Fn(R::Elem) -> R::Elem,
) -> Vec<Vec<R::Elem>> {
    let (size, mut power) = (matrix.height, Matrix::identity(ring, matrix.height));
    let row = |k: usize| {
        if k > 0 {
            power = engines::multiply(ring, &power, matrix)
                .convert(|entries| entries.into_iter().map(tidy).collect());
        }
        let tag = (0..size).rev().map(|j| if j == k { ring.one() } else { ring.zero() });
        power.entries.iter().cloned().chain(tag).collect()
    };
    (0..size).map(row).collect()
}

/// Elimination that divides by units only, which is all that every ring offers.
fn by_unit_pivots<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Result<Vec<R::Elem>> {
    let (cells, mut basis) = (matrix.entries.len(), Vec::<(usize, Vec<R::Elem>)>::new());
    let mut is_stuck = false;
    for (degree, mut row) in tagged_powers(ring, matrix, &|entry| entry).into_iter().enumerate() {
        for (pivot, earlier) in &basis {
            checkpoint();
            let factor = ring.neg(&row[*pivot]);
            ring.add_scaled(&mut row, &factor, earlier);
        }
        if row[..cells].iter().all(|entry| ring.is_zero(entry)) {
            return Ok(row.into_iter().rev().take(degree + 1).collect());
        }
        // A row without a unit might combine with this one, so this degree is not ruled out.
        if is_stuck {
            return Err(Error::Unsupported(format!(
                "the minimal polynomial of this matrix needs a division by a non-unit of {ring}, which may have zero divisors"
            )));
        }
        if let Some((pivot, inverse)) = (0..cells).find_map(|j| Some((j, ring.inverse(&row[j]).ok()?))) {
            ring.scale(&mut row, &inverse);
            basis.push((pivot, row));
        } else {
            is_stuck = true;
        }
    }
    engines::characteristic_polynomial(ring, matrix)
}

/// One of the minimal polynomials modulo any number, from Howell's echelon form of the powers.
pub(super) fn modulo(modulus: &Integer, matrix: &Matrix<Integer>) -> Result<Vec<Integer>> {
    let combine = |s: &Integer, x: &[Integer], t: &Integer, y: &[Integer]| -> Vec<Integer> {
        checkpoint();
        x.iter().zip(y).map(|(x, y)| (s * x + t * y).rem_euclid(modulus)).collect()
    };
    let (mut rows, cells) =
        (tagged_powers(&Integers, matrix, &|entry| entry.rem_euclid(modulus)), matrix.entries.len());
    let mut least = None;
    for column in 0..cells + matrix.height {
        let Some(first) = rows.iter().position(|row| !row[column].is_zero()) else { continue };
        let mut pivot = rows.swap_remove(first);
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let [g, s, t] = pivot[column].xgcd(&row[column]);
            let cleared = combine(&(&pivot[column] / &g), row, &-(&row[column] / &g), &pivot);
            (pivot, *row) = (combine(&s, &pivot, &t, row), cleared);
        }
        let [g, inverse, _] = pivot[column].xgcd(modulus);
        if !g.is_one() {
            // The multiple that vanishes in this column may count in a later one.
            rows.push(combine(&(modulus / &g), &pivot, &Integer::ZERO, &pivot));
        } else if column >= cells {
            least = Some(combine(&inverse, &pivot[column..], &Integer::ZERO, &pivot[column..]));
        }
    }
    match least {
        Some(highest_first) => Ok(highest_first.into_iter().rev().collect()),
        None => Ok(engines::characteristic_polynomial(&Integers, matrix)?
            .iter()
            .map(|c| c.rem_euclid(modulus))
            .collect()),
    }
}
