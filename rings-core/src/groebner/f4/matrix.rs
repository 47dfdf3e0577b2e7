//! Symbolic preprocessing: the matrix of some multiples of polynomials, and of a reducer for every monomial
//! in it that the basis can reduce.
//!
//! A matrix holds no coefficients. Its rows point to those of the elements, and the rows that multiply one
//! family by one monomial, a group, share their list of columns too.

use hashbrown::HashMap;

use super::pairs::Pair;
use super::skeleton::Skeleton;
use crate::collecting::CollectVec;
use crate::control;
use crate::error::OrRaise;
use crate::groebner::monomials::NONE;
use crate::limits::ensure_size;

/// How many rows of a group are applied together at most.
pub(super) const RUN: usize = 16;

/// The entries of [`Matrix::columns`] that make a job for a thread.
const JOB_COLUMNS: usize = 1 << 17;

/// A monomial times an element.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// The column of the leading 1, or `NONE`.
    pub(super) lead: u32,
    pub(super) element: u32,
    /// Where its group starts in [`Matrix::columns`].
    pub(super) group: u32,
    /// How many of the group's columns the tail spans.
    pub(super) length: u32,
}

/// A row with its place in a run: up to [`RUN`] rows of one group that follow each other.
///
/// A row's entries before `from` lie below the next row's lead, so they wait and are applied with that row's.
#[derive(Clone, Copy)]
pub(super) struct Reducer {
    pub(super) row: Row,
    /// Zero in the last row of a run.
    pub(super) from: u32,
    /// Runs that overlap have different queues.
    pub(super) queue: u32,
}

/// Columns are numbered in rising order of their monomials.
pub(super) struct Matrix {
    pub(super) monomials: Vec<u32>,
    /// The columns of each group, in the order in which the elimination comes to them.
    pub(super) columns: Vec<u32>,
    /// By falling lead.
    pub(super) reducers: Vec<Reducer>,
    pub(super) queues: usize,
    /// The rows to reduce.
    pub(super) sources: Vec<Row>,
    /// The columns without a reducer, rising.
    pub(super) free: Vec<u32>,
    /// The reducers' lengths in all.
    pub(super) entries: u64,
}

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
            let missing = std::mem::replace(filled, length) as usize..length as usize;
            let products = &mut self.products[*start..][missing.clone()];
            monomials.multiply(factor, &family.monomials[missing], family.degree, products);
            self.seen.resize(monomials.len(), false);
            for &mut product in products {
                if !self.seen[product as usize] {
                    self.seen[product as usize] = true;
                    self.unvisited.push(product);
                }
            }
        }
        Row { lead, element, group, length }
    }

    pub(super) fn finish(mut self) -> Matrix {
        let mut monomials = Vec::new();
        while let Some(monomial) = self.unvisited.pop() {
            monomials.push(monomial);
            if let Some(element) = self.skeleton.divisor(monomial) {
                let row = self.multiple(monomial, element);
                self.reducers.push(row);
            }
            if monomials.len().is_multiple_of(256) {
                control::checkpoint();
                let per_column = 512 + 4 * self.skeleton.monomials.variables();
                let bytes = per_column as f64 * monomials.len() as f64 + 8.0 * self.products.len() as f64;
                ensure_size("a matrix of the Gröbner basis", bytes).or_raise();
            }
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
        Matrix {
            free: (0..monomials.len() as u32)
                .filter(|&column| reducer_at[column as usize] == NONE)
                .collect_vec(),
            entries: self.reducers.iter().map(|row| u64::from(row.length)).sum(),
            monomials,
            columns,
            reducers,
            queues,
            sources: self.sources,
        }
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

/// Cuts the groups into runs, and returns the reducers with the number of queues.
fn schedule<'a>(falling: impl Iterator<Item = &'a Row>, groups: usize) -> (Vec<Reducer>, usize) {
    let mut reducers: Vec<Reducer> = falling.map(|&row| Reducer { row, from: 0, queue: 0 }).collect_vec();
    let mut next_length = vec![0; groups];
    for reducer in reducers.iter_mut().rev() {
        reducer.from = std::mem::replace(&mut next_length[reducer.row.group as usize], reducer.row.length);
    }
    let (mut queues, mut idle) = (0, Vec::new());
    let mut runs = vec![(NONE, 0); groups];
    for reducer in &mut reducers {
        let (queue, members) = &mut runs[reducer.row.group as usize];
        if *members == 0 {
            *queue = idle.pop().unwrap_or_else(|| {
                queues += 1;
                queues - 1
            });
        }
        reducer.queue = *queue;
        *members += 1;
        if *members == RUN || reducer.from == 0 {
            (reducer.from, *members) = (0, 0);
            idle.push(*queue);
        }
    }
    (reducers, queues as usize)
}
