//! Several dense rows side by side, one in each lane, and what reduces them.

use std::sync::Arc;

use super::matrix::{RUN, Row, StepMatrix};
use crate::algorithms::groebner::kernel::{Kernel, Multiple};
use crate::algorithms::groebner::monomials::NONE;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::{Random, Ring};

/// Rows over one rising list of columns.
pub(super) struct Block<C> {
    pub(super) columns: Vec<u32>,
    pub(super) rows: Vec<Vec<C>>,
    /// In echelon form, the column of each row's leading 1. These are not among `columns`.
    pub(super) leads: Vec<u32>,
}

/// What stays the same while a matrix is reduced.
pub(super) struct Context<'a, K: Kernel> {
    pub(super) kernel: K,
    pub(super) matrix: &'a StepMatrix,
    /// The coefficients of each element's tail.
    pub(super) tails: &'a [Vec<K::Scalar>],
}

/// The unreduced sums of each column. They are all zero between uses.
pub(super) struct Workspace<K: Kernel> {
    sums: Vec<K::Sums>,
}

impl<K: Kernel> Context<'_, K> {
    /// -1 in one lane, to undo the sign that [`Kernel::take`] adds.
    fn selector(&self, lane: usize) -> K::Lanes {
        let kernel = &self.kernel;
        let [zero, minus_one] = [0, -1].map(|n| kernel.import(&kernel.field().from_i64(n)));
        kernel.lanes(|k| if k == lane { minus_one.clone() } else { zero.clone() })
    }

    fn tail(&self, row: &Row) -> &[K::Scalar] {
        &self.tails[row.element as usize]
    }

    fn columns(&self, row: &Row) -> &[u32] {
        &self.matrix.columns[row.group as usize..][..row.length as usize]
    }
}

impl<K: Kernel> Workspace<K> {
    pub(super) fn new() -> Self {
        Self { sums: Vec::new() }
    }

    pub(super) fn prepare(&mut self, context: &Context<K>) {
        if self.sums.len() < context.matrix.monomials.len() {
            self.sums.resize(context.matrix.monomials.len(), context.kernel.zero_sums());
        }
    }

    fn add_lead(&mut self, kernel: &K, row: &Row, factors: &K::Lanes) {
        if row.lead != NONE {
            let one = [kernel.import(&kernel.field().one())];
            kernel.accumulate(
                &mut self.sums,
                &[row.lead],
                0,
                &[Multiple { factors: factors.clone(), row: &one }],
            );
        }
    }

    /// Puts each row in a lane of its own.
    pub(super) fn load_sources(&mut self, context: &Context<K>, rows: &[Row]) {
        for (lane, row) in rows.iter().enumerate() {
            let multiple = Multiple { factors: context.selector(lane), row: context.tail(row) };
            self.add_lead(&context.kernel, row, &multiple.factors);
            context.kernel.accumulate(&mut self.sums, context.columns(row), 0, &[multiple]);
        }
    }

    /// Puts in each lane a random combination of every `stride`-th run of sources, from run `first` on.
    pub(super) fn load_combinations(&mut self, context: &Context<K>, seed: u64, first: usize, stride: usize) {
        let (kernel, rows, random) = (&context.kernel, &context.matrix.sources, &mut Random::new(seed));
        let mut queue = Vec::with_capacity(RUN);
        let runs = rows.chunk_by(|a, b| a.group == b.group && a.length >= b.length);
        for (count, run) in runs.flat_map(|run| run.chunks(RUN)).skip(first).step_by(stride).enumerate() {
            if count % K::RUNS_PER_CHECKPOINT == 0 {
                control::checkpoint();
            }
            queue.clear();
            for (k, row) in run.iter().enumerate() {
                let factors = kernel.lanes(|_| kernel.import(&kernel.field().random(random)));
                self.add_lead(kernel, row, &factors);
                queue.push(Multiple { factors, row: context.tail(row) });
                let from = run.get(k + 1).map_or(0, |next| next.length as usize);
                kernel.accumulate(&mut self.sums, &context.columns(row)[from..], from, &queue);
            }
        }
    }

    /// Puts the tails of an echelon block in the lanes.
    pub(super) fn load_block(&mut self, context: &Context<K>, block: &Block<K::Scalar>) {
        let rows = block.rows.iter().enumerate();
        let multiples =
            rows.map(|(lane, row)| Multiple { factors: context.selector(lane), row }).collect_vec();
        context.kernel.accumulate(&mut self.sums, &block.columns, 0, &multiples);
    }

    /// Clears every column that has a reducer, or all of them once the rows are no longer wanted.
    pub(super) fn sweep(&mut self, context: &Context<K>, is_unwanted: &dyn Fn() -> bool) {
        let Context { kernel, matrix, .. } = context;
        let mut queues: Vec<Vec<Multiple<K>>> = (0..matrix.queues).map(|_| Vec::new()).collect_vec();
        for reducers in matrix.reducers.chunks(K::RUNS_PER_CHECKPOINT) {
            control::checkpoint();
            if is_unwanted() {
                return self.sums[..matrix.monomials.len()].fill(kernel.zero_sums());
            }
            for reducer in reducers {
                let (row, from) = (&reducer.row, reducer.from as usize);
                let queue = &mut queues[reducer.queue as usize];
                if let Some(factors) = kernel.take(&mut self.sums[row.lead as usize]) {
                    queue.push(Multiple { factors, row: context.tail(row) });
                }
                if !queue.is_empty() && from < row.length as usize {
                    kernel.accumulate(&mut self.sums, &context.columns(row)[from..], from, queue);
                }
                if from == 0 {
                    queue.clear();
                }
            }
        }
    }

    /// Clears the leading columns of `blocks`, each of which is zero in those of the blocks before it.
    pub(super) fn reduce_by(&mut self, kernel: &K, blocks: &[Arc<Block<K::Scalar>>]) {
        let mut multiples = Vec::with_capacity(K::LANES);
        for block in blocks {
            multiples.clear();
            for (&lead, row) in block.leads.iter().zip(&block.rows) {
                multiples.extend(
                    kernel.take(&mut self.sums[lead as usize]).map(|factors| Multiple { factors, row }),
                );
            }
            if !multiples.is_empty() {
                control::checkpoint();
                kernel.accumulate(&mut self.sums, &block.columns, 0, &multiples);
            }
        }
    }

    /// Takes the first `count` lanes out of the free columns, which must be the only ones in use.
    pub(super) fn unload(&mut self, context: &Context<K>, count: usize) -> Block<K::Scalar> {
        let mut block = Block { columns: Vec::new(), rows: vec![Vec::new(); count], leads: Vec::new() };
        let mut taken = Vec::with_capacity(64);
        for columns in context.matrix.free.chunks(64) {
            for &column in columns {
                if let Some(lanes) = context.kernel.take(&mut self.sums[column as usize]) {
                    block.columns.push(column);
                    taken.push(lanes);
                }
            }
            for (lane, row) in block.rows.iter_mut().enumerate() {
                row.extend(taken.iter().map(|lanes| K::lane(lanes, lane)));
            }
            taken.clear();
        }
        block
    }
}
