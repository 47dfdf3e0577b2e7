//! Dense polynomials in two variables over a finite field, and their factors.
//!
//! A factorization of `f(x, 1)` is lifted to power series in `y - 1` ([`hensel`]), and the series are grouped
//! into polynomials ([`recombination`]). Callers scale `y` by a random element first, so 1 is a random point.

mod grid;
mod hensel;
mod recombination;

pub(super) use grid::Grid;
pub(super) use recombination::recombine;

use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::polynomials::univariate::{self, div_exact, mul_truncated, taylor_shift, trimmed};
use crate::{FiniteField, Random, Ring};

/// For each power of `x` its coefficient, a trimmed polynomial in `y`. The last is not zero.
pub(super) type Rows<E> = Vec<Vec<E>>;

/// The degrees in `y` of a polynomial and of its leading coefficient in `x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Bidegree {
    pub(super) degree: usize,
    pub(super) lead_degree: usize,
}

impl Bidegree {
    pub(super) fn of<E>(f: &Rows<E>) -> Self {
        let length = f.iter().map(Vec::len).max().unwrap_or(0);
        Self { degree: length.saturating_sub(1), lead_degree: lead(f).len().saturating_sub(1) }
    }
}

fn lead<E>(f: &Rows<E>) -> &[E] {
    f.last().map_or(&[], Vec::as_slice)
}

/// The rows of `width` cells each.
pub(super) fn from_cells<R: Ring>(ring: &R, cells: &[R::Elem], width: usize) -> Rows<R::Elem> {
    let used = |row: &[R::Elem]| row.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1);
    cells.chunks(width).map(|row| row[..used(row)].to_vec()).collect_vec()
}

/// `f(x, y)` at this `y`, with a coefficient for each row.
pub(super) fn at_y<R: Ring>(ring: &R, f: &Rows<R::Elem>, y: &R::Elem) -> Vec<R::Elem> {
    let powers = crate::numbers::ring::generic::powers(ring, y, Bidegree::of(f).degree + 1);
    f.iter().map(|row| ring.dot(row, &powers[..row.len()])).collect_vec()
}

/// The sum of the rows times their `weights`.
fn combination<R: Ring>(ring: &R, f: &[Vec<R::Elem>], weights: &[R::Elem]) -> Vec<R::Elem> {
    let mut sum = vec![ring.zero(); f.iter().map(Vec::len).max().unwrap_or(0)];
    f.iter().zip(weights).for_each(|(row, weight)| ring.add_scaled(&mut sum[..row.len()], weight, row));
    trimmed(ring, sum)
}

/// `a * b` modulo `y^precision`, by Kronecker's substitution.
pub(super) fn mul<R: Ring>(
    ring: &R,
    a: &Rows<R::Elem>,
    b: &Rows<R::Elem>,
    precision: usize,
) -> Rows<R::Elem> {
    let width = Bidegree::of(a).degree + Bidegree::of(b).degree + 1;
    let [long_a, long_b] = [a, b].map(|f| {
        let mut cells = vec![ring.zero(); (f.len() - 1) * width];
        cells.chunks_mut(width).zip(f).for_each(|(slot, row)| slot[..row.len()].clone_from_slice(row));
        cells.extend_from_slice(lead(f));
        cells
    });
    let product = ring.convolve(&long_a, &long_b);
    product.chunks(width).map(|row| trimmed(ring, row[..precision.min(row.len())].to_vec())).collect_vec()
}

/// `f(x, y + shift)`.
fn shifted<R: Ring>(ring: &R, f: &Rows<R::Elem>, shift: &R::Elem) -> Rows<R::Elem> {
    /// Up to this length the rows share a table of the powers of `y + shift`.
    const LONGEST_BY_TABLE: usize = 512;
    let length = Bidegree::of(f).degree + 1;
    if length > LONGEST_BY_TABLE {
        return f.iter().map(|row| taylor_shift(ring, row, shift)).collect_vec();
    }
    let mut result: Rows<R::Elem> = f.iter().map(|row| vec![ring.zero(); row.len()]).collect_vec();
    let mut power = vec![ring.one()];
    for k in 0..length {
        hensel::pace(k, f.len());
        for (sum, row) in result.iter_mut().zip(f) {
            if let Some(c) = row.get(k).filter(|c| !ring.is_zero(c)) {
                ring.add_scaled(&mut sum[..=k], c, &power);
            }
        }
        let mut next = Vec::with_capacity(k + 2);
        next.push(ring.zero());
        next.extend_from_slice(&power);
        ring.add_scaled(&mut next[..=k], shift, &power);
        power = next;
    }
    result
}

/// The least common denominator, with constant term 1, of the rows of the series `g`, if they are fractions
/// over `lead` with numerators shorter than `precision`. Rarely, it is only a divisor of that.
fn denominator<F: FiniteField>(
    field: &F,
    g: &Rows<F::Elem>,
    lead: &[F::Elem],
    precision: usize,
    random: &mut Random,
) -> Vec<F::Elem> {
    if lead.len() == 1 {
        return vec![field.one()];
    }
    let weights = (1..g.len()).map(|_| field.random(random)).collect_vec();
    let numerator = mul_truncated(field, lead, &combination(field, g, &weights), precision);
    let common = univariate::gcd(field, lead, &numerator).or_raise();
    let denominator = div_exact(field, lead, &common).or_raise();
    let scale = field.inverse(&denominator[0]).or_raise();
    univariate::scaled(field, denominator, &scale)
}

/// The primitive factors of `f` with these `shapes` whose values at `y = 1` are the `lines`.
///
/// `None` if the lines do not divide `f(x, 1)`, are not coprime to each other and their cofactor, or belong to
/// no such factors. The last is noticed only in most cases.
pub(super) fn lift_factors<F: FiniteField>(
    field: &F,
    grid: &Grid<F>,
    f: &Rows<F::Elem>,
    lines: &[Vec<F::Elem>],
    shapes: &[Bidegree],
    random: &mut Random,
) -> Option<Vec<Rows<F::Elem>>> {
    let f = shifted(field, f, &field.one());
    let image = at_y(field, &f, &field.zero());
    if lines.iter().chain([&image]).any(|line| line.last().is_none_or(|lead| field.is_zero(lead))) {
        return None;
    }
    let mut starts = lines.iter().map(|line| univariate::monic(field, line.clone()).or_raise()).collect_vec();
    let cofactor = starts.iter().try_fold(image, |rest, start| div_exact(field, &rest, start).ok())?;
    starts.push(univariate::monic(field, cofactor).ok()?);
    let precision = shapes.iter().map(|shape| shape.degree - shape.lead_degree).max()? + lead(&f).len();
    let series = hensel::lift(field, grid, &f, &starts, shapes.len(), precision, random)?;
    let minus_one = field.from_i64(-1);
    let finish = |index: usize| {
        let (g, shape, line) = (&series[index], shapes[index], &lines[index]);
        let mut denominator = match shape.lead_degree {
            0 => vec![field.one()],
            _ => denominator(field, g, lead(&f), precision, random),
        };
        field.scale(&mut denominator, line.last()?);
        let g = g.iter().map(|row| mul_truncated(field, row, &denominator, shape.degree + 1)).collect();
        (denominator.len() == shape.lead_degree + 1).then(|| shifted(field, &g, &minus_one))
    };
    (0..shapes.len()).map(finish).collect()
}
