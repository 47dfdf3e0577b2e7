//! Lifts a coprime factorization of `f(x, 0)` to one of `f` over the power series in `y`.
//!
//! The factors are split in two, and each half again. A split `f = g * h` gains one power of `y` at a time, with
//! `x` set to the points of a [`Grid`], so that products are pointwise and the correction of `g` is one linear
//! map of the error. For degree `n` in `x` and precision `k` that costs `O(n^2 k + n k^2)` field operations, all
//! in dot products; past [`BLOCK`] orders, relaxed multiplication makes the second term quasi-linear in `k`.
//!
//! Bernardin, "On bivariate Hensel lifting and its parallelization" (1998); Monagan, "Linear Hensel lifting for
//! Fp[x,y] and Z[x] with cubic cost" (2019); van der Hoeven, "Relax, but don't be too lazy" (2002).

use super::{Grid, Rows, lead};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::numbers::ring::generic::fold_balanced;
use crate::polynomials::univariate::{inverse_mod, mul, mul_truncated, rem, series_inverse, trimmed};
use crate::{FiniteField, Random};

/// A power of two: the orders whose products are summed directly.
const BLOCK: usize = 256;

/// The first `wanted` of the factors of `f` modulo `y^precision` that are monic in `x` and begin with `starts`.
///
/// The starts are monic, and multiply to `f(x, 0)` up to a constant. `None` if they are not coprime.
pub(super) fn lift<F: FiniteField>(
    field: &F,
    grid: &Grid<F>,
    f: &Rows<F::Elem>,
    starts: &[Vec<F::Elem>],
    wanted: usize,
    precision: usize,
    random: &mut Random,
) -> Option<Vec<Rows<F::Elem>>> {
    let cells = f.len() as f64 * precision as f64;
    ensure_size("the factorization", 6.0 * cells * size_of::<F::Elem>() as f64).or_raise();
    let scale = field.inverse(lead(f).first()?).ok()?;
    let column = |k: usize| {
        let mut column = trimmed(
            field,
            f.iter().map(|row| row.get(k).cloned().unwrap_or_else(|| field.zero())).collect_vec(),
        );
        field.scale(&mut column, &scale);
        column
    };
    let image = column(0);
    let meets_root = grid.values(field, &image, f.len()).iter().any(|value| field.is_zero(value));
    let other_grid = meets_root.then(|| Grid::avoiding(field, &image, random));
    let grid = other_grid.as_ref().unwrap_or(grid);

    let mut values = vec![field.zero(); f.len() * precision];
    for k in 0..precision.min(super::Bidegree::of(f).degree + 1) {
        pace(k, f.len());
        let column = column(k);
        (0..f.len()).for_each(|point| values[point * precision + k] = grid.value(field, &column, point));
    }
    let mut lifting = SeriesLifting { field, grid, precision, wanted, factors: Vec::with_capacity(wanted) };
    lifting.split(values, starts)?;
    Some(lifting.factors)
}

/// A checkpoint at a rate that suits steps on this many points.
pub(super) fn pace(step: usize, points: usize) {
    if points > 64 || step % 16 == 15 {
        checkpoint();
    }
}

/// Two or more `starts` in two runs, the first with at most half the degree if it can be. A split costs more the
/// higher the first run's degree, and a factor of high degree should pass through few splits.
fn halves<E>(starts: &[Vec<E>]) -> (&[Vec<E>], &[Vec<E>]) {
    let mut room = starts.iter().map(|start| start.len() - 1).sum::<usize>() / 2;
    let fits = |start: &&Vec<E>| room.checked_sub(start.len() - 1).map(|left| room = left).is_some();
    starts.split_at(starts.iter().take_while(fits).count().clamp(1, starts.len() - 1))
}

struct SeriesLifting<'a, F: FiniteField> {
    field: &'a F,
    grid: &'a Grid<F>,
    precision: usize,
    wanted: usize,
    factors: Vec<Rows<F::Elem>>,
}

impl<F: FiniteField> SeriesLifting<'_, F> {
    /// Appends the factors of the polynomial with these `values`: a series for each point.
    fn split(&mut self, mut values: Vec<F::Elem>, starts: &[Vec<F::Elem>]) -> Option<()> {
        let (field, grid, precision) = (self.field, self.grid, self.precision);
        if self.factors.len() == self.wanted {
            return Some(());
        }
        if starts.len() == 1 {
            self.factors.push(self.interpolate_monic(&values));
            return Some(());
        }
        let (left, right) = halves(starts);
        let product = |starts: &[Vec<F::Elem>]| fold_balanced(starts.to_vec(), |a, b| mul(field, &a, &b));
        let (g_start, h_start) = (product(left)?, product(right)?);
        let count = g_start.len() + h_start.len() - 1;
        let (g_first, h_first) = (grid.values(field, &g_start, count), grid.values(field, &h_start, count));
        let mut g_inverse = g_first.clone();
        field.invert_all(&mut g_inverse).ok()?;
        let solver = self.solver(&g_start, &h_start, &g_inverse)?;

        let mut g = vec![field.zero(); count * precision];
        let (mut h, mut h_reversed) = (g.clone(), g.clone());
        let mut g_rows: Rows<F::Elem> = g_start.iter().map(|c| vec![c.clone()]).collect_vec();
        let (mut g_next, mut h_next) = (g_first, h_first.clone());
        let mut correction = vec![field.zero(); solver.len()];
        for k in 0..precision {
            if k > 0 {
                pace(k, count);
                for point in 0..count {
                    let at = point * precision..(point + 1) * precision;
                    let (g, h) = (&g[at.clone()], &h[at.clone()]);
                    h_next[point] = self.error(k, &mut values[at.clone()], g, h, &h_reversed[at]);
                }
                correction.iter_mut().zip(&solver).for_each(|(c, row)| *c = field.dot(row, &h_next));
                g_rows.iter_mut().zip(&correction).for_each(|(row, c)| row.push(c.clone()));
                for point in 0..count {
                    g_next[point] = grid.value(field, &correction, point);
                    field.sub_assign(&mut h_next[point], &field.mul(&g_next[point], &h_first[point]));
                }
                field.mul_pointwise(&mut h_next, &g_inverse);
            }
            for point in 0..count {
                g[point * precision + k] = g_next[point].clone();
                h[point * precision + k] = h_next[point].clone();
                h_reversed[(point + 1) * precision - 1 - k] = h_next[point].clone();
            }
        }
        drop((values, h_reversed, solver));
        g.truncate(g_start.len() * precision);
        h.truncate(h_start.len() * precision);
        if left.len() == 1 {
            self.factors.push(g_rows.into_iter().map(|row| trimmed(field, row)).collect_vec());
        } else {
            drop(g_rows);
            self.split(g, left)?;
        }
        self.split(h, right)
    }

    /// The matrix that sends the values of `e` to the coefficients of `e / h` modulo `g`.
    fn solver(&self, g: &[F::Elem], h: &[F::Elem], g_inverse: &[F::Elem]) -> Option<Vec<Vec<F::Elem>>> {
        let (field, count) = (self.field, g_inverse.len());
        let basis = self.grid.basis(field, count);
        let master = rem(field, &basis.master, g).ok()?;
        let numerator = rem(field, &mul(field, &master, &inverse_mod(field, h, g).ok()?), g).ok()?;
        // The multiple of `g` that makes the numerator divisible by `x - point`.
        let mut multiples = self.grid.values(field, &numerator, count);
        field.mul_pointwise(&mut multiples, g_inverse);
        field.mul_pointwise(&mut multiples, &basis.weights);
        field.scale(&mut multiples, &field.from_i64(-1));
        Some(self.grid.quotients(field, g.len() - 1, &[[&numerator, &basis.weights], [g, &multiples]]))
    }

    /// Coefficient `k` of `f - g * h` at one point, where `g` and `h` are known below `k`. Products that reach
    /// across blocks are taken off `f` in advance.
    #[inline]
    fn error(
        &self,
        k: usize,
        f: &mut [F::Elem],
        g: &[F::Elem],
        h: &[F::Elem],
        h_reversed: &[F::Elem],
    ) -> F::Elem {
        let (field, last) = (self.field, self.precision - 1);
        // The sum of `g[i] * h[k - i]` for `i` in `from..to`.
        let products =
            |from: usize, to: usize| field.dot(&g[from..to], &h_reversed[last + from - k..last + to - k]);
        if k < BLOCK {
            return field.sub(&f[k], &products(1, k));
        }
        let offset = k % BLOCK;
        if offset == 0 {
            self.subtract_block(k, f, g, h);
        }
        field.sub(&f[k], &field.add(&products(k - offset, k), &products(1, offset + 1)))
    }

    fn subtract_block(&self, k: usize, f: &mut [F::Elem], g: &[F::Elem], h: &[F::Elem]) {
        let length = 1 << k.trailing_zeros();
        let mut subtract = |a: &[F::Elem], b: &[F::Elem]| {
            let product = self.field.convolve(a, b);
            let reached = product[length..].iter().take(length);
            f[k..].iter_mut().zip(reached).for_each(|(sum, term)| self.field.sub_assign(sum, term));
        };
        if length == k {
            subtract(&g[..k], &h[..k]);
        } else {
            subtract(&g[k - length..k], &h[..2 * length]);
            subtract(&h[k - length..k], &g[..2 * length]);
        }
    }

    fn interpolate_monic(&self, values: &[F::Elem]) -> Rows<F::Elem> {
        let (field, precision) = (self.field, self.precision);
        let count = values.len() / precision;
        let basis = self.grid.basis(field, count);
        let matrix = self.grid.quotients(field, count, &[[&basis.master, &basis.weights]]);
        let mut rows: Rows<F::Elem> = (0..count).map(|_| Vec::with_capacity(precision)).collect_vec();
        for k in 0..precision {
            pace(k, count);
            let column = values[k..].iter().step_by(precision).cloned().collect_vec();
            rows.iter_mut().zip(&matrix).for_each(|(row, weights)| row.push(field.dot(weights, &column)));
        }
        let rows: Rows<F::Elem> = rows.into_iter().map(|row| trimmed(field, row)).collect_vec();
        if lead(&rows).len() == 1 {
            return rows;
        }
        let inverse = series_inverse(field, lead(&rows), precision).or_raise();
        rows.iter().map(|row| mul_truncated(field, row, &inverse, precision)).collect_vec()
    }
}
