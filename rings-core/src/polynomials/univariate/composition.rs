//! Composition `f(g)`: in full by halving `f`, and modulo a polynomial by Brent and Kung's method ("Fast
//! algorithms for manipulating formal power series", 1978), in `O(sqrt(n) M(n) + n^2)`.

use std::sync::Mutex;

use super::{Operand, PolyModulus, Products, Words, add, mul, trimmed};
use crate::Ring;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, lock, parallel_map, parallel_map_if, threads};
use crate::numbers::modular::{MAX_TERMS, Strips};

/// The lengths up to which Horner's scheme shifts fastest: where factorials can be inverted, and elsewhere.
const HORNER_SHIFT_UP_TO: [usize; 2] = [24, 128];

/// The most coefficients in a table of powers.
const TABLE_LIMIT: usize = 1 << 25;

/// The coefficients in a table of powers, from which it and its uses are worth threads.
const PARALLEL_FROM: usize = 1 << 18;

/// `f(g)`.
pub(crate) fn compose<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    if let [shift, factor] = g {
        let (mut shifted, mut power) = (taylor_shift(ring, f, shift), ring.one());
        for coefficient in shifted.iter_mut().skip(1) {
            power = ring.mul(&power, factor);
            *coefficient = ring.mul(coefficient, &power);
        }
        return trimmed(ring, shifted);
    }
    join(ring, f.iter().map(|c| trimmed(ring, vec![c.clone()])).collect_vec(), g.to_vec())
}

/// The sum of all `pieces[k] * power^k`.
fn join<R: Ring>(ring: &R, mut pieces: Vec<Vec<R::Elem>>, mut power: Vec<R::Elem>) -> Vec<R::Elem> {
    while pieces.len() > 1 {
        let joined = pieces.chunks(2).map(|pair| {
            checkpoint();
            pair.get(1).map_or_else(|| pair[0].clone(), |high| add(ring, &pair[0], &mul(ring, high, &power)))
        });
        pieces = joined.collect_vec();
        if pieces.len() > 1 {
            power = mul(ring, &power, &power);
        }
    }
    pieces.pop().unwrap_or_default()
}

/// `f(x + shift)`.
pub(crate) fn taylor_shift<R: Ring>(ring: &R, f: &[R::Elem], shift: &R::Elem) -> Vec<R::Elem> {
    if ring.is_zero(shift) {
        return f.to_vec();
    }
    if f.len() > HORNER_SHIFT_UP_TO[0]
        && ring.is_finite()
        && let Some(shifted) = shift_by_convolution(ring, f, shift)
    {
        return shifted;
    }
    let piece = HORNER_SHIFT_UP_TO[1];
    if f.len() <= piece {
        return shift_by_horner(ring, f, shift);
    }
    let mut power = vec![ring.zero(); piece];
    power.push(ring.one());
    let pieces = f.chunks(piece).map(|f| trimmed(ring, shift_by_horner(ring, f, shift)));
    join(ring, pieces.collect_vec(), shift_by_horner(ring, &power, shift))
}

fn shift_by_horner<R: Ring>(ring: &R, f: &[R::Elem], shift: &R::Elem) -> Vec<R::Elem> {
    let mut f = f.to_vec();
    for low in (1..f.len()).rev() {
        if low % 32 == 0 {
            checkpoint();
        }
        for k in low..f.len() {
            let (below, above) = f.split_at_mut(k);
            ring.add_product(&mut below[k - 1], shift, &above[0]);
        }
    }
    f
}

/// One product, as `k! g[k]` is the sum of all `j! f[j] * shift^(j - k) / (j - k)!`. Needs invertible factorials.
fn shift_by_convolution<R: Ring>(ring: &R, f: &[R::Elem], shift: &R::Elem) -> Option<Vec<R::Elem>> {
    let (len, mut factorials) = (f.len(), vec![ring.one(); f.len()]);
    for k in 1..len {
        factorials[k] = ring.mul(&factorials[k - 1], &ring.from_i64(k as i64));
    }
    let mut inverses = vec![ring.inverse(&factorials[len - 1]).ok()?; len];
    for k in (1..len).rev() {
        inverses[k - 1] = ring.mul(&inverses[k], &ring.from_i64(k as i64));
    }
    let mut exponential = crate::numbers::ring::generic::powers(ring, shift, len);
    ring.mul_pointwise(&mut exponential, &inverses);
    exponential.reverse();
    ring.mul_pointwise(&mut factorials, f);
    let mut shifted = super::mul_range(ring, &factorials, &exponential, len - 1..2 * len - 1);
    ring.mul_pointwise(&mut shifted, &inverses);
    Some(shifted)
}

/// The first powers of a remainder, stored so that combinations of them are fast.
enum PowerTable<E> {
    Strips(Strips),
    Columns(Vec<Vec<E>>),
}

impl<E: Clone> PowerTable<E> {
    fn set_row<R: Ring<Elem = E>>(&mut self, ring: &R, row: usize, power: &[E]) {
        match (self, Words::of(ring)) {
            (Self::Strips(strips), Some(words)) => strips.set_row(row, words.view(power)),
            (Self::Columns(columns), _) => {
                columns.iter_mut().zip(power).for_each(|(c, x)| c[row] = x.clone())
            }
            _ => unreachable!("only words are kept in strips"),
        }
    }
}

/// A remainder `g` prepared for many compositions `f(g)`.
pub(crate) struct Composer<R: Ring> {
    modulus: PolyModulus<R>,
    /// `1, g, ..., g^(rows - 1)`.
    table: PowerTable<R::Elem>,
    rows: usize,
    products: Products,
    /// `g^rows, g^(2 rows), ...`.
    giants: Vec<Operand<'static, R::Elem>>,
}

impl<R: Ring> Composer<R> {
    /// The best number of powers to tabulate.
    pub(crate) fn rows(degree: usize, len: usize, uses: usize) -> usize {
        // The cost of a giant step in baby steps: once to make it, and then for each use.
        const MAKING: f64 = 1.5;
        const USING: f64 = 0.4;
        let balanced = (len as f64 * (MAKING + USING * uses as f64)).sqrt() as usize;
        // A full table saves every product.
        let rows = if 3 * balanced > 2 * len { len } else { balanced };
        rows.min(MAX_TERMS).min((TABLE_LIMIT / degree.max(1)).max(4)).max(1)
    }

    /// For about `uses` polynomials `f` of up to `len` coefficients. The modulus is not constant.
    pub(crate) fn new(modulus: &PolyModulus<R>, g: &[R::Elem], len: usize, uses: usize) -> Self {
        let (ring, degree) = (modulus.ring(), modulus.degree());
        let rows = Self::rows(degree, len, uses);
        let mut table = match Words::of(ring).filter(|words| words.modulus.has_vector_sums()) {
            Some(words) => PowerTable::Strips(Strips::new(*words.modulus, rows, degree)),
            None => PowerTable::Columns(vec![vec![ring.zero(); rows]; degree]),
        };
        let (step, table_rows) = (modulus.multiplier(g.to_vec()), Mutex::new(&mut table));
        // Each thread makes a run of powers, from a start that costs it a few more products.
        let runs = if degree * rows >= PARALLEL_FROM { threads().min(rows.div_ceil(32)) } else { 1 };
        let ends = parallel_map((0..runs).collect_vec(), |run| {
            let range = rows * run / runs..rows * (run + 1) / runs;
            let mut power =
                if run == 0 { vec![ring.one()] } else { modulus.pow(g, &(range.start as u64).into()) };
            for row in range {
                checkpoint();
                lock(&table_rows).set_row(ring, row, &power);
                if row + 1 < len {
                    power = modulus.mul_by(&power, &step);
                }
            }
            power
        });
        let mut power = ends.into_iter().next_back().unwrap_or_default();
        // Each further giant step that is kept saves reductions in every use.
        let pieces = len.div_ceil(rows).saturating_sub(1);
        let count = (pieces * uses).isqrt().min(pieces).min((TABLE_LIMIT / 8 / degree).max(1));
        let products = modulus.products(count.max(1));
        let step = (count > 1).then(|| modulus.multiplier(power.clone()));
        let giants = (0..count).map(|k| {
            checkpoint();
            if let Some(step) = step.as_ref().filter(|_| k > 0) {
                power = modulus.mul_by(&power, step);
            }
            products.prepare(ring, power.clone())
        });
        Self { modulus: modulus.clone(), table, rows, giants: giants.collect_vec(), products }
    }

    /// The value at `g` of each run of `rows` coefficients.
    fn combinations(&self, f: &[R::Elem]) -> Vec<Vec<R::Elem>> {
        let ring = self.modulus.ring();
        let mut values = match (&self.table, Words::of(ring)) {
            (PowerTable::Strips(strips), Some(words)) => {
                strips.combinations(words.view(f)).into_iter().map(|value| words.adopt(value)).collect_vec()
            }
            (PowerTable::Columns(columns), _) => {
                let mut values = vec![Vec::with_capacity(columns.len()); f.len().div_ceil(self.rows)];
                for (k, column) in columns.iter().enumerate() {
                    if k % 16 == 15 {
                        checkpoint();
                    }
                    for (value, run) in values.iter_mut().zip(f.chunks(self.rows)) {
                        value.push(ring.dot(run, &column[..run.len()]));
                    }
                }
                values
            }
            _ => unreachable!("only words are kept in strips"),
        };
        values.iter_mut().for_each(|value: &mut Vec<_>| value.truncate(self.modulus.degree()));
        values
    }

    /// `f(g)` modulo the modulus, for `f` of no more coefficients than announced.
    pub(crate) fn compose(&self, f: &[R::Elem]) -> Vec<R::Elem> {
        let (ring, products) = (self.modulus.ring(), &self.products);
        if f.len() <= self.rows {
            return trimmed(ring, self.combinations(f).pop().unwrap_or_default());
        }
        // Horner's scheme in the last giant step, whose coefficients are sums over the others.
        let (count, is_large) = (self.giants.len(), self.modulus.degree() * self.rows >= PARALLEL_FROM);
        let (first, rest) = f.split_at(self.rows);
        let mut total = Vec::new();
        for batch in rest.chunks(count * self.rows * (64 / count).max(1)).rev() {
            let mut values = self.combinations(batch);
            while !values.is_empty() {
                checkpoint();
                let mut group = values.split_off((values.len() - 1) / count * count);
                if !total.is_empty() {
                    group[count - 1] =
                        add(ring, &trimmed(ring, std::mem::take(&mut group[count - 1])), &total);
                }
                let operands = parallel_map_if(is_large, group, |value| products.prepare(ring, value));
                let pairs =
                    operands.iter().zip(&self.giants).map(|(value, giant)| [value, giant]).collect_vec();
                total = self
                    .modulus
                    .reduce(&trimmed(ring, products.dot(ring, &pairs, 0..2 * self.modulus.degree() - 1)));
            }
        }
        add(ring, &total, &self.compose(first))
    }
}
