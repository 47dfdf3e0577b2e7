//! The values of many monomials at one point.
//!
//! Neighbouring variables share a table of all their power products, so a monomial costs one look-up and one
//! product for every few variables.

use super::{BLOCK, LinearForm};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::polynomials::multivariate::Layout;
use crate::{Random, Ring};

/// The most entries of a table that several variables share.
const SHARED_ENTRIES: usize = 4096;

/// A point with `vars` random, non-zero coordinates.
pub(crate) fn random_point<F: Ring>(field: &F, vars: usize, random: &mut Random) -> Vec<F::Elem> {
    std::iter::repeat_with(|| field.random(random)).filter(|x| !field.is_zero(x)).take(vars).collect_vec()
}

enum Powers<E> {
    Table(Vec<E>),
    /// A coordinate whose exponents range too widely for a table.
    Of(E),
}

/// The powers of a point's coordinates.
pub(crate) struct PowerTables<'f, F: Ring> {
    field: &'f F,
    words: usize,
    /// A monomial's value is the product of these powers, each at the index that its form gives.
    factors: Vec<(LinearForm, Powers<F::Elem>)>,
}

impl<'f, F: Ring> PowerTables<'f, F> {
    /// Tables for about `uses` monomials with exponents from `lows` to `highs`.
    pub(crate) fn new(
        field: &'f F,
        point: &[F::Elem],
        layout: Layout,
        (lows, highs): (&[u32], &[u32]),
        uses: usize,
    ) -> Self {
        let size = |var: usize| (highs[var] - lows[var]) as usize + 1;
        let is_needed = |&var: &usize| highs[var] > 0 && !field.is_one(&point[var]);
        let (mut vars, mut factors) = ((0..point.len()).filter(is_needed).peekable(), Vec::new());
        // Filling a table of words is several times faster than reading from it.
        let most_shared =
            SHARED_ENTRIES.min(if size_of::<F::Elem>() == size_of::<u64>() { 3 * uses } else { uses / 2 });
        while let Some(first) = vars.next() {
            if size(first) > 16 * uses + 16 {
                factors.push((LinearForm::exponent(layout, first), Powers::Of(point[first].clone())));
                continue;
            }
            let (mut table, mut radices, mut offset) = (vec![field.one()], layout.zeros(), 0u32);
            let mut next = Some(first);
            while let Some(var) = next {
                radices[var] = table.len() as u32;
                offset = offset.wrapping_sub(radices[var].wrapping_mul(lows[var]));
                extend_table(field, &mut table, &point[var], lows[var], size(var));
                next = vars.next_if(|&var| table.len().saturating_mul(size(var)) <= most_shared);
            }
            factors.push((LinearForm::new(layout, |var| radices[var], offset), Powers::Table(table)));
        }
        Self { field, words: layout.words(), factors }
    }

    /// Multiplies each of the `values` by that of its monomial.
    pub(crate) fn multiply(&self, monomials: &[u64], values: &mut [F::Elem]) {
        self.multiply_by(&self.factors, monomials, values);
    }

    /// The value of each of the `monomials`.
    pub(crate) fn values(&self, monomials: &[u64]) -> Vec<F::Elem> {
        let count = monomials.len() / self.words;
        let Some(((form, powers), others)) = self.factors.split_first() else {
            return vec![self.field.one(); count];
        };
        let (mut values, mut indices) = (Vec::with_capacity(count), [0; BLOCK]);
        for block in monomials.chunks(BLOCK * self.words) {
            let (start, indices) = (values.len(), &mut indices[..block.len() / self.words]);
            form.apply(block, indices);
            self.look_up(powers, indices, &mut values);
            self.multiply_by(others, block, &mut values[start..]);
        }
        values
    }

    fn multiply_by(
        &self,
        factors: &[(LinearForm, Powers<F::Elem>)],
        monomials: &[u64],
        values: &mut [F::Elem],
    ) {
        let (mut indices, mut found) = ([0; BLOCK], Vec::new());
        for (block, values) in monomials.chunks(BLOCK * self.words).zip(values.chunks_mut(BLOCK)) {
            let indices = &mut indices[..values.len()];
            for (form, powers) in factors {
                form.apply(block, indices);
                found.clear();
                self.look_up(powers, indices, &mut found);
                self.field.mul_pointwise(values, &found);
            }
            if values.len() == BLOCK {
                checkpoint();
            }
        }
    }

    fn look_up(&self, powers: &Powers<F::Elem>, indices: &[u32], found: &mut Vec<F::Elem>) {
        match powers {
            Powers::Table(table) => found.extend(indices.iter().map(|&index| table[index as usize].clone())),
            Powers::Of(base) => found.extend(indices.iter().map(|&index| self.field.pow(base, index.into()))),
        }
    }
}

/// Replaces `table` by its products with `count` powers of `base`, from the power `low` up.
fn extend_table<F: Ring>(field: &F, table: &mut Vec<F::Elem>, base: &F::Elem, low: u32, count: usize) {
    if low > 0 {
        field.scale(table, &field.pow(base, low.into()));
    }
    let (length, mut step) = (table.len() * count, base.clone());
    table.reserve(length - table.len());
    while table.len() < length {
        let filled = table.len();
        table.extend_from_within(..filled.min(length - filled));
        field.scale(&mut table[filled..], &step);
        step = field.mul(&step, &step);
    }
}
