//! Symbolic preprocessing: the matrix of some multiples of polynomials, and of a reducer for every monomial
//! in it that the basis can reduce.
//!
//! Monomials are taken in waves, so that threads can share the steps that only read: the search for divisors, and
//! the look-up of products.

use std::ops::Range;

use hashbrown::HashMap;

use super::allowance::{Allowance, building_cost};
use super::matrix::{Row, StepMatrix, schedule};
use super::pairs::Pair;
use super::skeleton::Skeleton;
use crate::algorithms::groebner::monomials::NONE;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;

const WAVE_MONOMIALS: usize = 1 << 13;

/// The products that are looked up at once.
const BATCH_PRODUCTS: usize = 1 << 17;

/// The entries of [`StepMatrix::columns`] that make a job for a thread.
const JOB_COLUMNS: usize = 1 << 17;

/// A stretch of [`Builder::products`] with room for a whole family.
struct Group {
    start: usize,
    filled: u32,
}

/// Collects rows. Until [`finish`](Self::finish) they name their leads by monomial and their groups by number.
pub(super) struct Builder<'a> {
    skeleton: &'a mut Skeleton,
    group_of: HashMap<(u32, u32), u32>,
    groups: Vec<Group>,
    products: Vec<u32>,
    reducers: Vec<Row>,
    sources: Vec<Row>,
    seen: Vec<bool>,
    /// Monomials whose reducer is still to be looked for.
    unvisited: Vec<u32>,
    pending: Vec<Pending>,
    pending_products: usize,
}

/// The products of `factor` with these terms of a family, which go to [`Builder::products`] from `start` on.
struct Pending {
    start: usize,
    factor: u32,
    family: u32,
    terms: Range<usize>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(skeleton: &'a mut Skeleton) -> Self {
        Self {
            skeleton,
            group_of: HashMap::new(),
            groups: Vec::new(),
            products: Vec::new(),
            reducers: Vec::new(),
            sources: Vec::new(),
            seen: Vec::new(),
            unvisited: Vec::new(),
            pending: Vec::new(),
            pending_products: 0,
        }
    }

    /// Adds both halves of each pair as sources, except those that are reducers.
    pub(super) fn with_pairs(mut self, pairs: &[Pair]) -> Self {
        let proper = pairs.iter().filter(|pair| pair.second != NONE);
        let mut halves =
            proper.flat_map(|pair| [(pair.lcm, pair.first), (pair.lcm, pair.second)]).collect_vec();
        halves.sort_unstable();
        halves.dedup();
        for (lcm, element) in halves {
            control::checkpoint();
            self.seen.resize(self.skeleton.monomials.len(), false);
            if !std::mem::replace(&mut self.seen[lcm as usize], true) {
                self.unvisited.push(lcm);
            }
            if self.skeleton.divisor(lcm) != Some(element) {
                let row = self.multiple(lcm, element);
                self.sources.push(row);
            }
        }
        self.sources.sort_unstable_by_key(|row| (row.group, !row.length, row.element));
        self.with_tails(pairs.iter().filter(|pair| pair.second == NONE).map(|pair| pair.first))
    }

    /// Adds the tails of `elements` as sources, in this order.
    pub(super) fn with_tails(mut self, elements: impl Iterator<Item = u32>) -> Self {
        let one = self.skeleton.monomials.intern(&vec![0; self.skeleton.monomials.variables()]);
        for element in elements {
            let row = self.row(one, element, NONE);
            self.sources.push(row);
        }
        self
    }

    /// The multiple of `element` that has this leading monomial.
    fn multiple(&mut self, lead: u32, element: u32) -> Row {
        let own = self.skeleton.lead(element);
        let factor = self.skeleton.monomials.quotient(lead, own);
        self.row(factor, element, lead)
    }

    fn row(&mut self, factor: u32, element: u32, lead: u32) -> Row {
        let Skeleton { monomials, families, elements, .. } = &mut *self.skeleton;
        let (family, length) = (elements[element as usize].family, elements[element as usize].length);
        let (key, family) = ((family, factor), &families[family as usize]);
        let mut new_group = || {
            self.groups.push(Group { start: self.products.len(), filled: 0 });
            self.products.resize(self.products.len() + family.monomials.len(), NONE);
            self.groups.len() as u32 - 1
        };
        let group = if family.members == 1 {
            new_group()
        } else {
            *self.group_of.entry(key).or_insert_with(new_group)
        };
        let Group { start, filled } = &mut self.groups[group as usize];
        if *filled < length {
            let terms = std::mem::replace(filled, length) as usize..length as usize;
            monomials.admit(u64::from(monomials.degree(factor)) + u64::from(family.degree));
            self.pending_products += terms.len();
            self.pending.push(Pending { start: *start + terms.start, factor, family: key.0, terms });
            // Early on nearly every product is new, and only one thread can add those.
            if self.pending_products >= BATCH_PRODUCTS.min(self.products.len() / 4) {
                self.multiply_pending();
            }
        }
        Row { lead, element, group, length }
    }

    /// All threads look the products up. One then adds the new monomials, and queues those not yet seen.
    fn multiply_pending(&mut self) {
        control::checkpoint();
        ensure_size("a matrix of the Gröbner basis", 8.0 * self.products.len() as f64).or_raise();
        let Skeleton { monomials, families, .. } = &mut *self.skeleton;
        let is_large = std::mem::take(&mut self.pending_products) >= BATCH_PRODUCTS / 4;
        let terms = |pending: &Pending| &families[pending.family as usize].monomials[pending.terms.clone()];
        self.pending.sort_unstable_by_key(|pending| pending.start);
        let (mut rest, mut offset) = (&mut self.products[..], 0);
        let mut stretches = Vec::with_capacity(self.pending.len());
        for pending in &self.pending {
            let stretch;
            (stretch, rest) = rest[pending.start - offset..].split_at_mut(pending.terms.len());
            offset = pending.start + stretch.len();
            stretches.push((pending, stretch, false));
        }
        self.seen.resize(monomials.len(), false);
        let size = stretches.len().div_ceil(if is_large { 16 } else { 1 }).max(1);
        control::for_each_chunk(&mut stretches, size, &|_, stretches| {
            for (pending, products, is_settled) in stretches {
                monomials.look_up(pending.factor, terms(pending), products);
                *is_settled = products.iter().all(|&m| self.seen.get(m as usize) == Some(&true));
            }
        });
        for (pending, products, _) in stretches.into_iter().filter(|stretch| !stretch.2) {
            monomials.complete(pending.factor, terms(pending), products);
            self.seen.resize(monomials.len(), false);
            for &mut product in products {
                if !std::mem::replace(&mut self.seen[product as usize], true) {
                    self.unvisited.push(product);
                }
            }
        }
        self.pending.clear();
    }

    /// The matrix, unless building it costs too much.
    pub(super) fn finish(mut self, allowance: &mut Allowance) -> Option<StepMatrix> {
        let mut monomials = Vec::new();
        self.multiply_pending();
        while !self.unvisited.is_empty() {
            let wave = self.unvisited.split_off(self.unvisited.len().saturating_sub(WAVE_MONOMIALS));
            let mut divisors = wave.clone();
            control::for_each_chunk(&mut divisors, WAVE_MONOMIALS / 8, &|_, chunk| {
                chunk.iter_mut().for_each(|m| *m = self.skeleton.search(*m));
            });
            for (&monomial, found) in wave.iter().zip(divisors) {
                if let Some(element) = self.skeleton.remember(monomial, found) {
                    let row = self.multiple(monomial, element);
                    self.reducers.push(row);
                    allowance.admits(self.products.len(), monomials.len()).then_some(())?;
                }
            }
            self.multiply_pending();
            monomials.extend(wave);
            let per_column = 512 + 4 * self.skeleton.monomials.variables();
            let bytes = per_column as f64 * monomials.len() as f64 + 8.0 * self.products.len() as f64;
            ensure_size("a matrix of the Gröbner basis", bytes).or_raise();
        }
        let table = &self.skeleton.monomials;
        self.skeleton.order.sort(&mut monomials, &|m| table.exponents(m));
        let mut column_of = vec![0; table.len()];
        monomials.iter().zip(0..).for_each(|(&m, column)| column_of[m as usize] = column);
        for row in self.reducers.iter_mut().chain(&mut self.sources).filter(|row| row.lead != NONE) {
            row.lead = column_of[row.lead as usize];
        }
        let mut reducer_at = vec![NONE; monomials.len()];
        self.reducers.iter().zip(0..).for_each(|(row, k)| reducer_at[row.lead as usize] = k);
        let falling = reducer_at.iter().rev().filter_map(|&k| self.reducers.get(k as usize));
        let (mut reducers, queues) = schedule(falling, self.groups.len());
        let mut rows = self.sources.iter_mut().chain(reducers.iter_mut().map(|reducer| &mut reducer.row));
        let columns = lay_out(&self.groups, &self.products, &mut rows, &column_of);
        allowance.spend(building_cost(self.products.len(), monomials.len()));
        Some(StepMatrix {
            free: (0..monomials.len() as u32)
                .filter(|&column| reducer_at[column as usize] == NONE)
                .collect_vec(),
            entries: self.reducers.iter().map(|row| u64::from(row.length)).sum(),
            monomials,
            columns,
            reducers,
            queues,
            sources: self.sources,
        })
    }
}

/// Lists the columns of the groups in the order of the `rows`, and points each row to its own.
fn lay_out(
    groups: &[Group],
    products: &[u32],
    rows: &mut dyn Iterator<Item = &mut Row>,
    column_of: &[u32],
) -> Vec<u32> {
    let (mut places, mut order, mut total) = (vec![NONE; groups.len()], Vec::new(), 0);
    for row in rows {
        if places[row.group as usize] == NONE {
            places[row.group as usize] = total as u32;
            let Group { start, filled } = groups[row.group as usize];
            order.push((total, &products[start..][..filled as usize]));
            total += filled as usize;
        }
        row.group = places[row.group as usize];
    }
    ensure_size("a matrix of the Gröbner basis", 8.0 * total as f64).or_raise();
    let mut columns = vec![0; total];
    control::for_each_chunk(&mut columns, JOB_COLUMNS, &|mut start, mut rest| {
        for &(place, products) in &order[order.partition_point(|group| group.0 <= start) - 1..] {
            let (products, part) = (&products[start - place..], std::mem::take(&mut rest));
            let (own, later) = part.split_at_mut(products.len().min(part.len()));
            own.iter_mut().zip(products).for_each(|(column, &m)| *column = column_of[m as usize]);
            (start, rest) = (start + own.len(), later);
            if rest.is_empty() {
                break;
            }
        }
    });
    columns
}
