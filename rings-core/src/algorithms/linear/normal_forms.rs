//! Hermite's and Smith's forms over a Euclidean domain.
//!
//! Rows join a Hermite form one at a time, and the form is reduced after each, so that no entry outgrows the minors
//! (Kannan and Bachem 1979). That takes `O(n^3)` ring operations. Smith's form alternates the same on rows and columns.
//!
//! Over Z the rows of a regular `A` span the `v` for which `v / A` is integral. A few random columns of `1 / A` mostly
//! test that as well, and the vectors that pass them have a Hermite form that takes only `O(n^2)` operations.

use super::blocked::Decomposition;
use super::{Matrix, Reduced, integer};
use crate::dynamic::Kind;
use crate::foundations::control::{checkpoint, random};
use crate::{DynRing, EuclideanDomain, Integer, Integers, Result, Ring, Univariate, Value};

/// From this size, the determinant and a solution cost less than the long entries of plain insertion.
const SOLUTIONS_FROM: usize = 30;
/// The random columns suffice if the matrix has a few less invariant factors above 1.
const TEST_COLUMNS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum NormalForm {
    Hermite,
    Smith,
}

pub(super) fn compute<R: EuclideanDomain>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    form: NormalForm,
) -> Result<Matrix<R::Elem>> {
    if const { R::BUILT_IN } {
        let found = of_values(&ring.to_dynamic(), matrix.map(|entry| ring.to_value(entry)), form)?;
        Ok(found.convert(|entries| entries.into_iter().map(|entry| ring.from_value(entry)).collect()))
    } else {
        directly(ring, matrix.clone(), form)
    }
}

fn of_values(ring: &DynRing, matrix: Matrix<Value>, form: NormalForm) -> Result<Matrix<Value>> {
    // Even a matrix that needs no division is refused in a ring that has none.
    ring.div_rem(&ring.zero(), &ring.one()).map_err(|_| {
        let name = if form == NormalForm::Hermite { "Hermite" } else { "Smith" };
        crate::Error::Unsupported(format!(
            "a {name} form needs a Euclidean domain, such as Z or one variable over a field, and {ring} is not one"
        ))
    })?;
    match ring.kind() {
        Kind::Integers(_) => {
            let mut matrix = matrix.map(|n| n.get::<Integer>().clone());
            if matrix.height.min(matrix.width) >= SOLUTIONS_FROM {
                matrix = with_triangular_basis(&matrix)?.unwrap_or(matrix);
            }
            Ok(directly(&Integers, matrix, form)?.map(|n| Value::new(n.clone())))
        }
        Kind::WordPolys(sparse) if sparse.layout().vars() == 1 => {
            let dense = Univariate::unchecked(*sparse.base(), sparse.variables().clone());
            Ok(directly(&dense, matrix.map(|f| dense.operand_from_sparse(f.get())), form)?
                .map(|f| Value::new(dense.to_sparse(f))))
        }
        _ => directly(ring, matrix, form),
    }
}

/// A matrix whose rows span the same lattice, and begin with a Hermite form of full rank. `None` if the random
/// choices do not suffice.
pub(super) fn with_triangular_basis(matrix: &Matrix<Integer>) -> Result<Option<Matrix<Integer>>> {
    let Reduced { pivots, columns, denominator } = integer::reduce(matrix, 0)?;
    let (field, image) = integer::random_image(matrix);
    let (rank, found) = (pivots.len(), Decomposition::new(&field, image)?);
    if found.pivots != pivots {
        return Ok(None);
    }
    let (independent, others) = found.origins.split_at(rank);
    let Some(basis) = hermite_by_solutions(&matrix.select(independent, &pivots))? else { return Ok(None) };
    let free = Matrix::from_fn(rank, columns.len(), |i, k| columns[k].1[i].clone());
    let (free, mut rows) = (integer::multiply(basis.view(), free.view()), matrix.map(|_| Integer::ZERO));
    for i in 0..rank {
        pivots.iter().zip(basis.row(i)).for_each(|(&j, entry)| rows[(i, j)] = entry.clone());
        columns
            .iter()
            .zip(free.row(i))
            .for_each(|(column, entry)| rows[(i, column.0)] = entry / &denominator);
    }
    rows.entries.truncate(rank * matrix.width);
    others.iter().for_each(|&i| rows.entries.extend_from_slice(matrix.row(i)));
    Ok(Some(rows))
}

/// The Hermite form of a regular matrix, if the lattice that random columns of its inverse allow has the right index.
fn hermite_by_solutions(square: &Matrix<Integer>) -> Result<Option<Matrix<Integer>>> {
    let (size, mut random) = (square.height, random());
    let entry = |i: usize, j: usize| {
        if j < size { square[(i, j)].clone() } else { Integer::from(random.below(1 << 8)) }
    };
    let Reduced { columns, denominator, .. } =
        integer::reduce(&Matrix::from_fn(size, size + TEST_COLUMNS, entry), size)?;
    // The rows `[Y | I]` and `[d I | 0]` span `[0 | v]` exactly if `v Y` is a multiple of `d`.
    let row = |i: usize| {
        let mut row = vec![Integer::ZERO; TEST_COLUMNS + size];
        row[i] = if i < TEST_COLUMNS { denominator.clone() } else { Integer::ONE };
        if let Some(unknown) = i.checked_sub(TEST_COLUMNS) {
            row.iter_mut().zip(&columns).for_each(|(entry, column)| *entry = column.1[unknown].clone());
        }
        row
    };
    let form = hermite(
        &Integers,
        (0..TEST_COLUMNS).chain((TEST_COLUMNS..TEST_COLUMNS + size).rev()).map(row).collect(),
    )?;
    let basis = Matrix::from_fn(size, size, |i, j| form[TEST_COLUMNS + i].entries[TEST_COLUMNS + j].clone());
    let index = Integers.product((0..size).map(|i| basis[(i, i)].clone()));
    Ok((index == integer::determinant(square)?.abs()).then_some(basis))
}

fn directly<R: EuclideanDomain>(
    ring: &R,
    matrix: Matrix<R::Elem>,
    form: NormalForm,
) -> Result<Matrix<R::Elem>> {
    let mut result = matrix.map(|_| ring.zero());
    let rows = hermite(ring, matrix.rows().map(<[R::Elem]>::to_vec).collect())?;
    if form == NormalForm::Hermite {
        result
            .entries
            .iter_mut()
            .zip(rows.into_iter().flat_map(|row| row.entries))
            .for_each(|(slot, entry)| *slot = entry);
    } else {
        invariant_factors(ring, rows)?
            .into_iter()
            .enumerate()
            .for_each(|(i, factor)| result[(i, i)] = factor);
    }
    Ok(result)
}

struct PivotRow<E> {
    pivot: usize,
    entries: Vec<E>,
}

/// The rows other than zero of the Hermite form.
fn hermite<R: EuclideanDomain>(ring: &R, rows: Vec<Vec<R::Elem>>) -> Result<Vec<PivotRow<R::Elem>>> {
    let mut form: Vec<PivotRow<R::Elem>> = Vec::new();
    for mut row in rows {
        let (mut pivot, mut has_changed) = (0, false);
        while let Some(gap) = row[pivot..].iter().position(|entry| !ring.is_zero(entry)) {
            pivot += gap;
            let known = match form.binary_search_by_key(&pivot, |known| known.pivot) {
                Ok(place) => &mut form[place],
                Err(place) => {
                    let unit = ring.inverse(&ring.unit_part(&row[pivot]))?;
                    ring.scale(&mut row, &unit);
                    form.insert(place, PivotRow { pivot, entries: row });
                    has_changed = true;
                    break;
                }
            };
            reduce_by(ring, &mut row, known)?;
            if !ring.is_zero(&row[pivot]) {
                let [g, s, t] = ring.xgcd(&known.entries[pivot], &row[pivot])?;
                let (u, v) = (ring.neg(&ring.div(&row[pivot], &g)?), ring.div(&known.entries[pivot], &g)?);
                for (x, y) in known.entries.iter_mut().zip(&mut row).skip(pivot) {
                    (*x, *y) = (
                        ring.add(&ring.mul(&s, x), &ring.mul(&t, y)),
                        ring.add(&ring.mul(&u, x), &ring.mul(&v, y)),
                    );
                }
                has_changed = true;
            }
        }
        for i in (0..form.len()).rev().filter(|_| has_changed) {
            let (above, below) = form.split_at_mut(i + 1);
            below.iter().try_for_each(|lower| reduce_by(ring, &mut above[i].entries, lower))?;
        }
    }
    Ok(form)
}

/// Leaves a remainder in the column of the pivot.
fn reduce_by<R: EuclideanDomain>(ring: &R, row: &mut [R::Elem], known: &PivotRow<R::Elem>) -> Result<()> {
    if ring.is_zero(&row[known.pivot]) {
        return Ok(());
    }
    checkpoint();
    let (quotient, rest) = ring.div_rem(&row[known.pivot], &known.entries[known.pivot])?;
    row[known.pivot] = rest;
    if !ring.is_zero(&quotient) {
        let factor = ring.neg(&quotient);
        let pairs = row.iter_mut().zip(&known.entries).skip(known.pivot + 1);
        pairs
            .filter(|(_, term)| !ring.is_zero(term))
            .for_each(|(sum, term)| ring.add_product(sum, &factor, term));
    }
    Ok(())
}

/// The diagonal of the Smith form up to the rank, from the Hermite form.
fn invariant_factors<R: EuclideanDomain>(ring: &R, mut form: Vec<PivotRow<R::Elem>>) -> Result<Vec<R::Elem>> {
    let mut factors = Vec::new();
    loop {
        // A pivot of 1 is alone in its column, and so clears its row without changing the others.
        let rank = form.len();
        form.retain(|row| !ring.is_one(&row.entries[row.pivot]));
        factors.resize(factors.len() + rank - form.len(), ring.one());
        if form.iter().all(|row| row.entries[row.pivot + 1..].iter().all(|entry| ring.is_zero(entry))) {
            break;
        }
        let columns =
            (0..form[0].entries.len()).map(|j| form.iter().map(|row| row.entries[j].clone()).collect());
        form = hermite(ring, columns.collect())?;
    }
    let mut diagonal: Vec<R::Elem> =
        form.into_iter().map(|mut row| row.entries.swap_remove(row.pivot)).collect();
    for i in 0..diagonal.len() {
        for j in i + 1..diagonal.len() {
            checkpoint();
            let [common, cofactor, _] = ring.gcd_cofactors(&diagonal[i], &diagonal[j])?;
            (diagonal[i], diagonal[j]) = (common, ring.normalize(&ring.mul(&cofactor, &diagonal[j])));
        }
    }
    factors.append(&mut diagonal);
    Ok(factors)
}
