//! The matrix of one step of F4.
//!
//! It holds no coefficients. Its rows point to those of the elements, and the rows that multiply one family by
//! one monomial, a group, share their list of columns too.

use crate::algorithms::groebner::monomials::NONE;
use crate::foundations::collecting::CollectVec;

/// How many rows of a group are applied together at most.
pub(super) const RUN: usize = 16;

/// A monomial times an element.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// The column of the leading 1, or `NONE`.
    pub(super) lead: u32,
    pub(super) element: u32,
    /// Where its group starts in [`StepMatrix::columns`].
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
pub(super) struct StepMatrix {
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

/// Cuts the groups into runs, and returns the reducers with the number of queues.
pub(super) fn schedule<'a>(falling: impl Iterator<Item = &'a Row>, groups: usize) -> (Vec<Reducer>, usize) {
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
