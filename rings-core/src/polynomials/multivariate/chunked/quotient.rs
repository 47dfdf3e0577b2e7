//! The chunked exact quotient.
//!
//! What is left of a chunk of the dividend, after the products of earlier quotient groups, is the next
//! quotient group times the divisor's first group. That smaller division is exact too. Most chunks are no
//! multiple of that group's prefix and must leave zero. Nothing waits for them, so threads share them.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use smallvec::smallvec;

use super::job::{JOB_PRODUCTS, Job, PARALLEL_PRODUCTS, count_products};
use super::table::{Groups, Splitter, Table};
use super::{NewSums, Plan};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{lock, pipeline, threads};
use crate::polynomials::multivariate::division::{QuotientBox, ensure_exact};
use crate::polynomials::multivariate::heap::{self, Pair};
use crate::polynomials::multivariate::layout::Packed;
use crate::polynomials::multivariate::multiplication::ensure_room;
use crate::{Error, Ring, SparsePoly};

/// Why a division ends without a quotient.
pub(crate) enum Stop<E> {
    Failed(Error),
    /// These coefficients of the quotient are too large for the cells.
    Outgrown(Vec<E>),
}

impl<E> From<Error> for Stop<E> {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// What all threads share.
struct Division<'a, E> {
    dividend: &'a SparsePoly<E>,
    bounds: &'a QuotientBox,
    splitter: Splitter,
    divisor: Groups,
    quotient: Mutex<SparsePoly<E>>,
}

/// One thread's cells, and the quotient as far as they know it.
struct Worker<'a, E> {
    table: Table<'a, E>,
    quotient: Groups,
    rest: SparsePoly<E>,
}

impl<'a, E> Worker<'a, E> {
    fn new<'s: 'a>(division: &'a Division<E>, new_sums: NewSums<'_, 's, E>) -> Self {
        Self {
            table: Table::new(&division.splitter, new_sums()),
            quotient: Groups::new(&division.splitter, &[], division.bounds.quotient.clone()),
            rest: SparsePoly::zero(division.dividend.layout),
        }
    }

    /// Takes in the new terms of the quotient; false if one is too large for the cells.
    fn catch_up(&mut self, division: &Division<E>) -> bool {
        let (quotient, known) = (lock(&division.quotient), self.quotient.term_count());
        self.quotient.extend(&division.splitter, &quotient.monomials[known * quotient.layout.words()..]);
        self.table.sums.extend_left(&quotient.coefficients[known..])
    }

    /// The products of `pairs`, less these `terms` of the dividend.
    fn rest(
        &mut self,
        division: &Division<E>,
        prefix: &[u64],
        pairs: &[Pair],
        terms: Range<usize>,
    ) -> &SparsePoly<E> {
        let (a, words) = (division.dividend, prefix.len());
        self.table.add_pairs(&self.quotient, &division.divisor, pairs);
        let monomials = a.monomials[terms.start * words..terms.end * words].chunks_exact(words);
        self.table.subtract_terms(monomials.map(|monomial| monomial[words - 1]), &a.coefficients[terms]);
        self.rest.monomials.clear();
        self.rest.coefficients.clear();
        self.table.drain(prefix, &mut self.rest);
        &self.rest
    }
}

/// The walk through the chunks in descending order.
struct Walk<'a, R: Ring> {
    ring: &'a R,
    division: &'a Division<'a, R::Elem>,
    worker: Worker<'a, R::Elem>,
    /// Negated, because the table holds products less the dividend.
    first_group: SparsePoly<R::Elem>,
    chunks: Box<dyn heap::Products>,
    /// The current chunk: its prefix, its pairs of groups, and its terms in the dividend.
    prefix: Packed,
    pairs: Vec<Pair>,
    terms: Range<usize>,
}

impl<R: Ring> Walk<'_, R> {
    /// Moves to the next chunk, and returns its number of term products.
    fn advance(&mut self) -> Option<usize> {
        let (Division { dividend, splitter, divisor, .. }, start) = (self.division, self.terms.end);
        let in_dividend = start < dividend.term_count();
        if in_dividend {
            self.prefix = splitter.prefix(dividend.monomial(start));
        }
        if !self.chunks.raise_to_top(&mut self.prefix, in_dividend) {
            return None;
        }
        self.chunks.pop(&self.prefix, &mut self.pairs);
        // The heap lacks the divisor's first group.
        self.pairs.iter_mut().for_each(|pair| pair.1 += 1);
        let belongs =
            |k: usize| k < dividend.term_count() && splitter.has_prefix(dividend.monomial(k), &self.prefix);
        let (mut end, mut step) = (start, 16);
        while step > 0 {
            if belongs(end + step - 1) { end += step } else { step /= 4 }
        }
        self.terms = start..end;
        Some(count_products(&self.pairs, &self.worker.quotient, divisor))
    }

    /// Whether the current chunk can give a group of the quotient, whose tails take this many slots.
    fn is_multiple(&self, tail_slots: usize) -> bool {
        let (layout, lead) = (self.first_group.layout, &self.division.divisor.prefixes[..self.prefix.len()]);
        let fits = |(slot, &(low, high)): (usize, &(u32, u32))| {
            let difference = layout.slot(&self.prefix, slot).checked_sub(layout.slot(lead, slot));
            difference.is_some_and(|difference| (low..=high).contains(&difference))
        };
        self.division.bounds.quotient.iter().enumerate().skip(tail_slots).all(fits)
            && layout.is_monomial(&self.prefix.iter().zip(lead).map(|(a, b)| a - b).collect::<Packed>())
    }

    /// Adds to the quotient what the current chunk gives.
    fn settle(&mut self) -> Result<(), Stop<R::Elem>> {
        let division = self.division;
        let rest = self.worker.rest(division, &self.prefix, &self.pairs, self.terms.clone());
        if rest.is_zero() {
            return Ok(());
        }
        let mut group = rest.div_exact(self.ring, &self.first_group)?;
        ensure_exact(group.monomials().all(|monomial| division.bounds.contains(group.layout, monomial)))?;
        if !self.worker.table.sums.extend_left(group.coefficients()) {
            return Err(Stop::Outgrown(group.coefficients));
        }
        self.worker.quotient.extend(&division.splitter, group.words());
        self.chunks.push_row(&division.splitter.prefix(group.monomial(0)));
        let mut quotient = lock(&division.quotient);
        quotient.append_below(&mut group);
        ensure_room(&quotient);
        Ok(())
    }

    /// Settles the remaining chunks that can add to the quotient, while all threads check the others.
    fn finish_in_parallel(
        &mut self,
        tail_slots: usize,
        new_sums: NewSums<R::Elem>,
    ) -> Result<(), Stop<R::Elem>> {
        let (division, words) = (self.division, self.prefix.len());
        let (is_inexact, idle_workers, mut outcome) =
            (AtomicBool::new(false), Mutex::new(Vec::new()), Ok(()));
        let mut next_job = || {
            let (mut job, mut terms) = (Job::default(), Vec::new());
            while !job.is_full() && outcome.is_ok() && !is_inexact.load(Relaxed) {
                let Some(products) = self.advance() else { break };
                if self.is_multiple(tail_slots) {
                    outcome = self.settle();
                } else {
                    job.push(&self.prefix, &self.pairs, products + self.terms.len());
                    terms.push(self.terms.clone());
                }
            }
            (!terms.is_empty()).then_some((job, terms))
        };
        let check = |(job, terms): (Job, Vec<Range<usize>>)| {
            let idle = lock(&idle_workers).pop();
            let mut worker = idle.unwrap_or_else(|| Worker::new(division, new_sums));
            assert!(worker.catch_up(division), "the walk has put these terms in the same cells");
            let mut chunks = job.chunks(words).zip(terms);
            if !chunks.all(|((prefix, pairs), terms)| worker.rest(division, prefix, pairs, terms).is_zero()) {
                is_inexact.store(true, Relaxed);
            }
            lock(&idle_workers).push(worker);
        };
        pipeline(&mut next_job, &check, &mut |()| ());
        ensure_exact(!is_inexact.into_inner())?;
        outcome
    }
}

/// `new_sums` makes cells whose right factor is `b`, which has at least two groups under `plan`.
pub(crate) fn divide<R: Ring>(
    ring: &R,
    a: &SparsePoly<R::Elem>,
    b: &SparsePoly<R::Elem>,
    bounds: &QuotientBox,
    plan: Plan,
    new_sums: NewSums<R::Elem>,
) -> Result<SparsePoly<R::Elem>, Stop<R::Elem>> {
    let (layout, words) = (a.layout, a.layout.words());
    let splitter = Splitter::new(layout, plan, &bounds.dividend);
    let divisor = Groups::new(&splitter, b.words(), layout.slot_ranges(b.words()));
    let first = divisor.terms(0).len();
    let negated = b.coefficients[..first].iter().map(|c| ring.neg(c)).collect_vec();
    let division =
        Division { dividend: a, bounds, splitter, divisor, quotient: Mutex::new(SparsePoly::zero(layout)) };
    let mut walk = Walk {
        ring,
        division: &division,
        worker: Worker::new(&division, new_sums),
        first_group: SparsePoly::from_parts(layout, b.monomials[..first * words].to_vec(), negated),
        chunks: heap::products(words, &[], &division.divisor.prefixes[words..]),
        prefix: smallvec![0; words],
        pairs: Vec::new(),
        terms: 0..0,
    };
    // A few products come first in any case, to refuse most inexact divisions without the pool.
    let (mut done, alone) =
        (0, if a.term_count() >= JOB_PRODUCTS { JOB_PRODUCTS / 8 } else { PARALLEL_PRODUCTS });
    while let Some(products) = walk.advance() {
        walk.settle()?;
        done += products;
        if done >= alone && threads() > 1 {
            walk.finish_in_parallel(plan.tail_slots, new_sums)?;
        }
    }
    Ok(std::mem::replace(&mut lock(&division.quotient), SparsePoly::zero(layout)))
}
