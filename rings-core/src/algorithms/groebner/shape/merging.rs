//! Changes the basis of the quotient ring to one with few chains, modulo a word prime.
//!
//! In each round the longest chains grow by their borders, which take the places of the ends of the shortest. That
//! is a block step of Gaussian elimination, and two matrix products. With `t` chains and `D` monomials it takes under
//! `t D^2` products in all, half as many as a sequence, and they run in tiles that stay in the cache. Any round
//! leaves a valid basis, so a block of pivots that is singular only ends the merging early.

use super::multiplication::{Multiplication, Tail};
use crate::algorithms::groebner::kernel::{Elem, Kernel};
use crate::foundations::control;
use crate::foundations::limits::ensure_size;
use crate::numbers::modular::Modulus;
use crate::numbers::modular::matrix_product::{Sign, View, ViewMut, multiply, multiply_add};
use crate::polynomials::univariate::Words;

/// The chains that grow. A product of this depth reduces its sums seldom enough.
const GROWING: usize = 24;
/// The chains that are left to the sequence. With fewer, the last rounds would be too thin.
const KEPT: usize = 32;
/// Dense products pay if at least one entry in this many is not zero.
const LEAST_DENSITY: usize = 3;

/// Multiplication by the last variable in some basis of chains, the first of which starts with 1.
pub(super) struct Chains<C> {
    pub(super) lengths: Vec<usize>,
    pub(super) borders: Vec<Tail<C>>,
    pub(super) variables: Vec<Tail<C>>,
}

struct Merger<'a> {
    modulus: &'a Modulus,
    size: usize,
    /// The normal forms of the wanted variables, and then of the borders, one row after another.
    rows: Vec<u64>,
    wanted: usize,
    /// The columns of each chain's elements. After the first chain they are sorted by falling length.
    chains: Vec<Vec<usize>>,
}

impl<K: Kernel> Multiplication<'_, K> {
    /// The same map with fewer chains, unless the field is no word field or the rows are sparse.
    pub(super) fn merged(&self) -> Option<Chains<Elem<K>>> {
        let (words, size) = (Words::of(self.kernel.field())?, self.staircase.size);
        let entries: usize = self.borders.iter().map(|tail| tail.places.len()).sum();
        (entries * LEAST_DENSITY >= self.borders.len() * size).then_some(())?;
        ensure_size("the multiplication matrix", 8.0 * self.borders.len() as f64 * size as f64).ok()?;
        let (chains, mut order) = (&self.staircase.chains, Vec::from_iter(0..self.borders.len()));
        order[1..].sort_by(|&a, &b| chains[b].length.cmp(&chains[a].length));
        let mut rows = vec![0; (self.variables.len() + order.len()) * size];
        for (row, tail) in
            rows.chunks_mut(size).zip(self.variables.iter().chain(order.iter().map(|&k| &self.borders[k])))
        {
            let terms = tail.places.iter().zip(words.view(&tail.values));
            terms.for_each(|(&place, &value)| row[place as usize] = words.modulus.neg(value));
        }
        let chains = order.iter().map(|&k| (chains[k].start..).take(chains[k].length).collect()).collect();
        let mut merger = Merger { modulus: words.modulus, size, rows, wanted: self.variables.len(), chains };
        while merger.chains.len() > KEPT && merger.round().is_some() {
            let merged = order.len() - merger.chains.len();
            control::report("chains merged", merged as u64, Some((order.len() - KEPT) as u64));
        }
        let columns = merger.chains.concat();
        let tail = |row: &[u64]| Tail {
            places: (0..size as u32).collect(),
            values: words.adopt(columns.iter().map(|&column| words.modulus.neg(row[column])).collect()),
        };
        let mut variables: Vec<_> = merger.rows.chunks(size).map(tail).collect();
        let borders = variables.split_off(merger.wanted);
        Some(Chains { lengths: merger.chains.iter().map(Vec::len).collect(), borders, variables })
    }
}

impl Merger<'_> {
    /// Moves the ends of the last chains to the first ones. Nothing changes if their block is singular.
    fn round(&mut self) -> Option<()> {
        let Self { modulus, size, wanted, .. } = *self;
        let (count, total) = (GROWING.min(self.chains.len() - GROWING), self.chains.len());
        let ends: Vec<usize> = self.chains.iter().map(|chain| chain[chain.len() - 1]).collect();
        let (leaving, growing) = (&ends[total - count..], wanted * size..(wanted + count) * size);
        let select = |rows: &[u64], columns: &[usize]| -> Vec<u64> {
            rows.chunks(size).flat_map(|row| columns.iter().map(|&column| row[column])).collect()
        };
        let old = self.rows[growing.clone()].to_vec();
        let inverse = inverse(modulus, select(&old, leaving), count)?;

        // The next borders of the growing chains, still in the old basis.
        let mut next = vec![0; count * size];
        for (shifted, row) in next.chunks_mut(size).zip(old.chunks(size)) {
            self.chains
                .iter()
                .flat_map(|chain| chain.windows(2))
                .for_each(|pair| shifted[pair[1]] = row[pair[0]]);
        }
        let (factors, borders) = (select(&old, &ends), View::new(&self.rows[wanted * size..], total, size));
        multiply_add(
            modulus,
            ViewMut::new(&mut next, count, size),
            View::new(&factors, count, total),
            borders,
            Sign::Plus,
        );
        self.rows[growing].copy_from_slice(&next);

        // The elements that leave, in the new basis, where the old borders have their columns.
        let negated: Vec<_> = inverse.iter().map(|&entry| modulus.neg(entry)).collect();
        let mut left = multiply(modulus, View::new(&negated, count, count), View::new(&old, count, size));
        for (row, entries) in left.chunks_mut(size).zip(inverse.chunks(count)) {
            leaving.iter().zip(entries).for_each(|(&column, &entry)| row[column] = entry);
        }
        let height = wanted + total - count;
        let (staying, shrinking) = self.rows.split_at_mut(height * size);
        let factors = select(staying, leaving);
        staying.chunks_mut(size).for_each(|row| leaving.iter().for_each(|&column| row[column] = 0));
        let (factors, substitutes) = (View::new(&factors, height, count), View::new(&left, count, size));
        multiply_add(modulus, ViewMut::new(staying, height, size), factors, substitutes, Sign::Plus);
        shrinking.copy_from_slice(&left);

        for (k, &column) in leaving.iter().enumerate() {
            self.chains[k].push(column);
            self.chains[total - count + k].pop();
        }
        self.chains.retain(|chain| !chain.is_empty());
        self.rows.truncate((wanted + self.chains.len()) * size);
        Some(())
    }
}

/// The inverse of a small matrix, by Gauss and Jordan's elimination in place.
fn inverse(modulus: &Modulus, mut matrix: Vec<u64>, size: usize) -> Option<Vec<u64>> {
    let mut swaps = Vec::new();
    for k in 0..size {
        let other = (k..size).find(|&i| matrix[i * size + k] != 0)?;
        (0..size).for_each(|j| matrix.swap(k * size + j, other * size + j));
        swaps.push(other);
        let mut pivot = matrix[k * size..][..size].to_vec();
        let scale = modulus.inverse(std::mem::replace(&mut pivot[k], 1))?;
        modulus.scale(&mut pivot, scale);
        for row in matrix.chunks_mut(size) {
            let factor = modulus.neg(std::mem::take(&mut row[k]));
            modulus.add_scaled(row, factor, &pivot);
        }
        matrix[k * size..][..size].copy_from_slice(&pivot);
    }
    for (k, other) in swaps.into_iter().enumerate().rev() {
        matrix.chunks_mut(size).for_each(|row| row.swap(k, other));
    }
    Some(matrix)
}
