//! The chunked product. Chunks are independent, so large products share them among threads.

use std::sync::{Mutex, PoisonError};

use smallvec::smallvec;

use super::table::{Groups, Splitter, Table};
use super::{Plan, Sums};
use crate::SparsePoly;
use crate::control::{parallel_map, report, threads};
use crate::multivariate::heap::{self, Pair};
use crate::multivariate::layout::{Packed, SlotRanges, add_ranges};
use crate::multivariate::multiplication::ensure_room;

/// About a millisecond of term products.
const JOB_PRODUCTS: usize = 1 << 19;

/// Consecutive chunks: their prefixes, and their pairs of groups.
#[derive(Default)]
struct Job {
    prefixes: Vec<u64>,
    pairs: Vec<Pair>,
    ends: Vec<usize>,
    products: usize,
}

/// `ranges` are those of the slots of `a` and `b`. `new_sums` makes cells whose right factor is `b`.
pub(crate) fn multiply<'a, E: Send + Sync>(
    a: &SparsePoly<E>,
    b: &SparsePoly<E>,
    ranges: [SlotRanges; 2],
    plan: Plan,
    new_sums: &(dyn Fn() -> Box<dyn Sums<E> + 'a> + Sync),
) -> SparsePoly<E> {
    let (layout, words) = (a.layout, a.layout.words());
    let splitter = Splitter::new(layout, plan, &add_ranges(&ranges[0], &ranges[1]));
    let [left, right] = ranges;
    let (left, right) = (Groups::new(&splitter, a.words(), left), Groups::new(&splitter, b.words(), right));
    let mut chunks = heap::products(words, &left.prefixes, &right.prefixes);
    let (mut prefix, mut pairs): (Packed, _) = (smallvec![0; words], Vec::new());
    let mut next_job = || {
        let mut job = Job::default();
        while job.products < JOB_PRODUCTS && chunks.raise_to_top(&mut prefix, false) {
            chunks.pop(&prefix, &mut pairs);
            job.products +=
                pairs.iter().map(|&(i, j)| left.terms(i).len() * right.terms(j).len()).sum::<usize>();
            job.prefixes.extend_from_slice(&prefix);
            job.pairs.extend_from_slice(&pairs);
            job.ends.push(job.pairs.len());
        }
        (job.products > 0).then_some(job)
    };
    let idle_tables = Mutex::new(Vec::new());
    let run = |job: &Job, out: &mut SparsePoly<E>| {
        let idle = idle_tables.lock().unwrap_or_else(PoisonError::into_inner).pop();
        let mut table = idle.unwrap_or_else(|| {
            let mut table = Table::new(&splitter, new_sums());
            assert!(table.sums.extend_left(a.coefficients()), "the cells are sized for both factors");
            table
        });
        let mut start = 0;
        for (prefix, &end) in job.prefixes.chunks_exact(words).zip(&job.ends) {
            for &(i, j) in &job.pairs[std::mem::replace(&mut start, end)..end] {
                table.add_products(&left, left.terms(i), &right, right.terms(j));
            }
            table.drain(prefix, out);
        }
        idle_tables.lock().unwrap_or_else(PoisonError::into_inner).push(table);
    };
    let total = a.term_count() * b.term_count();
    let workers = if total >= 8 * JOB_PRODUCTS { threads() } else { 1 };
    let (mut product, mut done) = (SparsePoly::zero(layout), 0);
    while done < total {
        let jobs: Vec<Job> =
            std::iter::from_fn(&mut next_job).take(if workers == 1 { 1 } else { 8 * workers }).collect();
        done += jobs.iter().map(|job| job.products).sum::<usize>();
        if let [job] = jobs.as_slice() {
            run(job, &mut product);
        } else {
            let parts = parallel_map(jobs, |job| {
                let mut part = SparsePoly::zero(layout);
                run(&job, &mut part);
                part
            });
            parts.into_iter().for_each(|part| product.append_below(part));
        }
        ensure_room(&product);
        if total > 64 * JOB_PRODUCTS {
            report("term products", done as u64, Some(total as u64));
        }
    }
    product
}
