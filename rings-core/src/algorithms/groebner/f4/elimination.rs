//! The linear algebra of F4: the sources are reduced a block of lanes at a time, and what is left is brought
//! to reduced echelon form.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use super::matrix::{Row, StepMatrix};
use super::search::{Echelon, Load, RankGoal, SAMPLES, Search};
use super::workspace::{Block, Context, Workspace};
use crate::Ring;
use crate::algorithms::groebner::kernel::Kernel;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::foundations::error::OrRaise;

/// Below this many entries a block takes too little time to be worth a thread.
const PARALLEL_ENTRIES: u64 = 60_000;

pub(super) struct Eliminator<K: Kernel> {
    pub(super) kernel: K,
    workspaces: Vec<Workspace<K>>,
}

impl<K: Kernel> Eliminator<K> {
    pub(super) fn new(kernel: K) -> Self {
        Self { kernel, workspaces: Vec::new() }
    }

    /// The context of `matrix`, and a workspace for each thread that it deserves.
    fn prepare<'a>(
        &mut self,
        matrix: &'a StepMatrix,
        tails: &'a [Vec<K::Scalar>],
    ) -> (Context<'a, K>, &mut [Workspace<K>]) {
        let height = matrix.monomials.len() + matrix.sources.len();
        let context = Context { kernel: self.kernel.for_height(height), matrix, tails };
        let is_large = matrix.entries >= PARALLEL_ENTRIES && matrix.sources.len() > K::LANES;
        let threads =
            if is_large { control::threads().min(matrix.sources.len().div_ceil(K::LANES)) } else { 1 };
        self.workspaces.resize_with(threads.max(self.workspaces.len()), Workspace::new);
        self.workspaces[..threads].iter_mut().for_each(|workspace| workspace.prepare(&context));
        (context, &mut self.workspaces[..threads])
    }

    /// An echelon form of the sources modulo the reducers.
    pub(super) fn echelon(
        &mut self,
        matrix: &StepMatrix,
        tails: &[Vec<K::Scalar>],
        goal: RankGoal,
    ) -> Echelon<K::Scalar> {
        let search = Mutex::new(Search::new(&self.kernel, matrix, goal));
        let (lock, is_over) = (|| control::lock(&search), AtomicBool::new(false));
        let (context, workspaces) = self.prepare(matrix, tails);
        control::parallel_map(workspaces.iter_mut().collect_vec(), |workspace| {
            let mut next = lock().next_load();
            while let Some((load, known)) = next {
                match load {
                    Load::Sources(start) => {
                        let end = matrix.sources.len().min(start + K::LANES);
                        workspace.load_sources(&context, &matrix.sources[start..end]);
                    }
                    Load::Sample(seed, part) => workspace.load_combinations(&context, seed, part, SAMPLES),
                    Load::Combinations(seed) => workspace.load_combinations(&context, seed, 0, 1),
                }
                workspace.sweep(&context, &|| is_over.load(Relaxed));
                workspace.reduce_by(&context.kernel, &known);
                // Only what other threads have found in the meantime is left to do in turn.
                let mut search = lock();
                workspace.reduce_by(&context.kernel, &search.echelon.blocks[known.len()..]);
                let mut block = workspace.unload(&context, K::LANES);
                let lanes = triangulate(&context.kernel, &mut block);
                search.record(load, block, &lanes);
                is_over.store(search.is_over(), Relaxed);
                next = search.next_load();
            }
        });
        search.into_inner().unwrap_or_else(PoisonError::into_inner).echelon
    }

    /// Makes each block zero in the leading columns of the later ones too.
    pub(super) fn back_substitute(
        &mut self,
        matrix: &StepMatrix,
        tails: &[Vec<K::Scalar>],
        mut blocks: Vec<Arc<Block<K::Scalar>>>,
    ) -> Vec<Arc<Block<K::Scalar>>> {
        let (context, workspaces) = self.prepare(matrix, tails);
        let mut end = blocks.len().saturating_sub(1);
        while end > 0 {
            let start = end.saturating_sub(workspaces.len());
            let jobs = workspaces.iter_mut().zip(start..end).collect_vec();
            let cleared = control::parallel_map(jobs, |(workspace, k): (&mut Workspace<K>, usize)| {
                workspace.load_block(&context, &blocks[k]);
                workspace.reduce_by(&context.kernel, &blocks[k + 1..]);
                let tails = workspace.unload(&context, blocks[k].rows.len());
                Arc::new(Block { leads: blocks[k].leads.clone(), ..tails })
            });
            blocks.splice(start..end, cleared);
            end = start;
        }
        blocks
    }

    /// The remainder of each source, in order.
    pub(super) fn remainders(
        &mut self,
        matrix: &StepMatrix,
        tails: &[Vec<K::Scalar>],
    ) -> Vec<Block<K::Scalar>> {
        let (context, workspaces) = self.prepare(matrix, tails);
        let mut blocks = Vec::new();
        for round in matrix.sources.chunks(K::LANES * workspaces.len()) {
            let jobs = workspaces.iter_mut().zip(round.chunks(K::LANES)).collect_vec();
            blocks.extend(control::parallel_map(jobs, |(workspace, rows): (&mut Workspace<K>, &[Row])| {
                workspace.load_sources(&context, rows);
                workspace.sweep(&context, &|| false);
                workspace.unload(&context, rows.len())
            }));
        }
        blocks
    }
}

/// Brings a block to reduced echelon form, and returns the rows that are independent of those before them.
fn triangulate<K: Kernel>(kernel: &K, block: &mut Block<K::Scalar>) -> Vec<usize> {
    let field = kernel.field();
    let clear = |row: &mut [K::Scalar], pivot: &[K::Scalar], place: usize| {
        if !kernel.is_zero(&row[place]) {
            let factor = kernel.import(&field.neg(&kernel.export(&row[place])));
            kernel.add_scaled(&mut row[..=place], &factor, &pivot[..=place]);
        }
    };
    let (mut independent, mut places) = (Vec::new(), Vec::new());
    for (lane, mut row) in std::mem::take(&mut block.rows).into_iter().enumerate() {
        block.rows.iter().zip(&places).for_each(|(pivot, &place)| clear(&mut row, pivot, place));
        let Some(place) = row.iter().rposition(|entry| !kernel.is_zero(entry)) else { continue };
        let inverse = kernel.import(&field.inverse(&kernel.export(&row[place])).or_raise());
        let mut monic = vec![kernel.import(&field.zero()); row.len()];
        kernel.add_scaled(&mut monic[..=place], &inverse, &row[..=place]);
        block.rows.iter_mut().for_each(|other| clear(other, &monic, place));
        block.rows.push(monic);
        places.push(place);
        independent.push(lane);
    }
    block.leads = places.iter().map(|&place| block.columns[place]).collect_vec();
    places.sort_unstable();
    remove_places(&mut block.columns, &places);
    block.rows.iter_mut().for_each(|row| remove_places(row, &places));
    independent
}

/// Leading columns lie near the end, so little has to move.
fn remove_places<T>(items: &mut Vec<T>, rising: &[usize]) {
    rising.iter().rev().for_each(|&place| drop(items.remove(place)));
}
