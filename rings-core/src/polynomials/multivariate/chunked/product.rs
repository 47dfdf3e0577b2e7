//! The chunked product. Chunks are independent, so large products share them among threads.

use std::sync::Mutex;

use smallvec::smallvec;

use super::job::{JOB_PRODUCTS, Job, PARALLEL_PRODUCTS, count_products};
use super::table::{Groups, Splitter, Table};
use super::{NewSums, Plan};
use crate::SparsePoly;
use crate::foundations::control::{lock, pipeline, report, threads};
use crate::numbers::modular::roomy_vec;
use crate::polynomials::multivariate::heap;
use crate::polynomials::multivariate::layout::{Packed, SlotRanges, add_ranges};
use crate::polynomials::multivariate::multiplication::ensure_room;

const HUGE_PAGES_FROM: usize = 1 << 18;

/// `ranges` are those of the slots of `a` and `b`. `new_sums` makes cells whose right factor is `b`.
pub(crate) fn multiply<E: Send + Sync>(
    a: &SparsePoly<E>,
    b: &SparsePoly<E>,
    ranges: [SlotRanges; 2],
    plan: Plan,
    new_sums: NewSums<E>,
) -> SparsePoly<E> {
    let (layout, words) = (a.layout, a.layout.words());
    let splitter = Splitter::new(layout, plan, &add_ranges(&ranges[0], &ranges[1]));
    let [left, right] = ranges;
    let (left, right) = (Groups::new(&splitter, a.words(), left), Groups::new(&splitter, b.words(), right));
    let mut chunks = heap::products(words, &left.prefixes, &right.prefixes);
    let (mut prefix, mut pairs): (Packed, _) = (smallvec![0; words], Vec::new());
    let mut next_job = || {
        let mut job = Job::default();
        while !job.is_full() && chunks.raise_to_top(&mut prefix, false) {
            chunks.pop(&prefix, &mut pairs);
            job.push(&prefix, &pairs, count_products(&pairs, &left, &right));
        }
        (job.products > 0).then_some(job)
    };
    let idle_tables = Mutex::new(Vec::new());
    let run = |job: &Job, out: &mut SparsePoly<E>| {
        let idle = lock(&idle_tables).pop();
        let mut table = idle.unwrap_or_else(|| {
            let mut table = Table::new(&splitter, new_sums());
            assert!(table.sums.extend_left(a.coefficients()), "the cells are sized for both factors");
            table
        });
        for (prefix, pairs) in job.chunks(words) {
            table.add_pairs(&left, &right, pairs);
            table.drain(prefix, out);
        }
        lock(&idle_tables).push(table);
    };
    let (total, mut done) = (a.term_count() * b.term_count(), 0);
    let mut advance = |product: &SparsePoly<E>, job: &Job| {
        ensure_room(product);
        done += job.products;
        if total > 64 * JOB_PRODUCTS {
            report("term products", done as u64, Some(total as u64));
        }
        total as f64 / done as f64
    };
    let mut product = SparsePoly::zero(layout);
    if total < PARALLEL_PRODUCTS || threads() == 1 {
        while let Some(job) = next_job() {
            run(&job, &mut product);
            advance(&product, &job);
        }
        return product;
    }
    let idle_parts = Mutex::new(Vec::new());
    let work = |job: Job| {
        let mut part = lock(&idle_parts).pop().unwrap_or_else(|| SparsePoly::zero(layout));
        run(&job, &mut part);
        (job, part)
    };
    pipeline(&mut next_job, &work, &mut |(job, mut part)| {
        product.append_below(&mut part);
        lock(&idle_parts).push(part);
        let growth = advance(&product, &job);
        reserve_ahead(&mut product.coefficients, growth);
        reserve_ahead(&mut product.monomials, growth);
    });
    product.coefficients.shrink_to_fit();
    product.monomials.shrink_to_fit();
    product
}

/// Moves a long vector that is filling up to huge pages, with room to grow by about this factor. Faulting in
/// ordinary pages would keep one thread busy for most of a sparse product.
fn reserve_ahead<T>(values: &mut Vec<T>, growth: f64) {
    if values.len() >= HUGE_PAGES_FROM && growth > 1.1 && values.len() > values.capacity() / 4 * 3 {
        let mut larger = roomy_vec((values.len() as f64 * (2.0 * growth).min(16.0)) as usize);
        larger.append(values);
        *values = larger;
    }
}
