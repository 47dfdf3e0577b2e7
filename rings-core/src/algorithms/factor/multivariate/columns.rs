//! The exponents of a polynomial, unpacked once for the many passes that factoring makes over them.

use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::foundations::sorting::Arrange;
use crate::numbers::integer::gcd_word;
use crate::numbers::ring::generic::powers;
use crate::polynomials::interpolation::LinearForm;
use crate::{Ring, SparsePoly};

/// The exponents of a non-zero polynomial, by variable and then by term.
pub(super) struct Columns {
    columns: Vec<Vec<u32>>,
    pub(super) degrees: Vec<u32>,
    /// The variables that appear, by rising degree.
    pub(super) used: Vec<usize>,
}

impl Columns {
    pub(super) fn of<C>(f: &SparsePoly<C>) -> Self {
        let column = |var| LinearForm::exponent(f.layout(), var).values(f.words());
        let columns: Vec<Vec<u32>> = (0..f.vars()).map(column).collect_vec();
        let degrees: Vec<u32> =
            columns.iter().map(|column| column.iter().fold(0, |a, &b| a.max(b))).collect_vec();
        let mut used: Vec<usize> = (0..f.vars()).filter(|&var| degrees[var] > 0).collect_vec();
        used.arrange_by_key(|&var| degrees[var]);
        Self { columns, degrees, used }
    }

    pub(super) fn column(&self, var: usize) -> &[u32] {
        &self.columns[var]
    }

    /// The number of powers of `var`, the zeroth included.
    pub(super) fn length(&self, var: usize) -> usize {
        self.degrees[var] as usize + 1
    }

    /// The exponents of the greatest monomial that divides every term.
    pub(super) fn monomial_content(&self) -> Vec<u32> {
        self.columns.iter().map(|column| column.iter().fold(u32::MAX, |a, &b| a.min(b))).collect_vec()
    }

    /// The gcd of the exponents of each variable; 1 for one that does not appear.
    pub(super) fn strides(&self) -> Vec<u32> {
        let stride = |column: &Vec<u32>| {
            let step = |stride, &e| Some(gcd_word(stride, u64::from(e))).filter(|&stride| stride != 1);
            column.iter().try_fold(0, step).map_or(1, |stride| stride.max(1) as u32)
        };
        self.columns.iter().map(stride).collect_vec()
    }

    /// The variables by which the derivative is not zero, by rising degree.
    pub(super) fn separable<R: Ring>(&self, ring: &R) -> Vec<usize> {
        let p = ring.characteristic().to_u64().filter(|&p| p > 0).unwrap_or(u64::MAX);
        let is_separable = |var: &usize| self.columns[*var].iter().any(|&e| u64::from(e) % p != 0);
        self.used.iter().copied().filter(is_separable).collect_vec()
    }

    /// Multiplies the value of each term by its power of `var`, taken at `point`.
    pub(super) fn scale<R: Ring>(&self, ring: &R, values: &mut [R::Elem], var: usize, point: &R::Elem) {
        const CHUNK: usize = 1024;
        ensure_size("the factorization", self.length(var) as f64 * size_of::<R::Elem>() as f64).or_raise();
        let table = powers(ring, point, self.length(var));
        let mut factors = Vec::with_capacity(CHUNK.min(values.len()));
        for (values, exponents) in values.chunks_mut(CHUNK).zip(self.columns[var].chunks(CHUNK)) {
            factors.clear();
            factors.extend(exponents.iter().map(|&e| table[e as usize].clone()));
            ring.mul_pointwise(values, &factors);
        }
        crate::foundations::control::checkpoint();
    }

    /// The number of cells of a dense polynomial in `x` and `y`. Raises if they are too many.
    pub(super) fn cell_count<E>(&self, x: usize, y: usize) -> usize {
        let cells = self.length(x) as f64 * self.length(y) as f64;
        ensure_size("the factorization", 8.0 * cells * size_of::<E>() as f64).or_raise();
        cells as usize
    }

    /// The cell of each term in a dense polynomial with a row for each power of `x`.
    pub(super) fn cells(&self, x: usize, y: usize) -> impl Iterator<Item = usize> + Clone {
        let width = self.length(y);
        self.columns[x].iter().zip(&self.columns[y]).map(move |(&i, &j)| i as usize * width + j as usize)
    }
}
