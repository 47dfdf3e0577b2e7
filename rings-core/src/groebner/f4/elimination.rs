//! The linear algebra of F4: the sources are reduced a block of lanes at a time, and what is left is brought
//! to reduced echelon form.
//!
//! Most sources reduce to zero. Over a field of `q` elements, random combinations of all the sources take
//! their place until `z` of them have given nothing new; the chance that the span is then incomplete is below
//! `2 q^-z`.

use super::matrix::{Matrix, Row};
use super::workspace::{Block, Context, Workspace};
use crate::error::OrRaise;
use crate::groebner::kernel::Kernel;
use crate::{Random, Ring, control};

/// Below this many entries a block takes too little time to be worth a thread.
const PARALLEL_ENTRIES: u64 = 60_000;

/// When the search for new rows may end before every source is reduced.
#[derive(Clone, Copy, Default)]
pub(super) struct Goal {
    /// The rank, where it is known.
    pub(super) rank: Option<usize>,
    /// The rank may be missed with a probability of `2^-bits`.
    pub(super) bits: Option<u32>,
}

/// Rows in echelon form.
pub(super) struct Echelon<C> {
    pub(super) blocks: Vec<Block<C>>,
    /// Which of the rows that were tried gave a new one.
    pub(super) useful: Vec<usize>,
    /// Whether those were random combinations and not the sources.
    pub(super) is_random: bool,
}

pub(super) struct Eliminator<K: Kernel> {
    pub(super) kernel: K,
    workspaces: Vec<Workspace<K>>,
}

enum Load<'a> {
    Sources(&'a [Row]),
    Combinations(Random),
}

impl<K: Kernel> Eliminator<K> {
    pub(super) fn new(kernel: K) -> Self {
        Self { kernel, workspaces: Vec::new() }
    }

    /// The context of `matrix`, and a workspace for each thread that it deserves.
    fn prepare<'a>(
        &mut self,
        matrix: &'a Matrix,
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

    /// How many combinations must vanish, if that is fewer than the sources.
    fn zeros_needed(&self, goal: Goal, sources: usize) -> Option<usize> {
        let zeros = (f64::from(goal.bits? + 1) / self.kernel.field().cardinality()?.log2()).ceil() as usize;
        (sources > zeros.max(K::LANES)).then_some(zeros)
    }

    /// An echelon form of the sources modulo the reducers.
    pub(super) fn echelon(
        &mut self,
        matrix: &Matrix,
        tails: &[Vec<K::Scalar>],
        goal: Goal,
    ) -> Echelon<K::Scalar> {
        let zeros_needed = self.zeros_needed(goal, matrix.sources.len());
        let (context, workspaces) = self.prepare(matrix, tails);
        let rank = goal.rank.unwrap_or(matrix.sources.len()).min(matrix.free.len());
        let mut sources = matrix.sources.chunks(K::LANES);
        let mut random = control::random();
        let mut next_load = || match zeros_needed {
            Some(_) => Some(Load::Combinations(Random::new(random.word()))),
            None => sources.next().map(Load::Sources),
        };
        let mut echelon =
            Echelon { blocks: Vec::new(), useful: Vec::new(), is_random: zeros_needed.is_some() };
        let mut tried = 0;
        while echelon.useful.len() < rank && zeros_needed.is_none_or(|z| tried - echelon.useful.len() < z) {
            let jobs: Vec<_> = workspaces.iter_mut().map_while(|space| Some((space, next_load()?))).collect();
            if jobs.is_empty() {
                break;
            }
            let known = echelon.blocks.len();
            let reduced = control::parallel_map(jobs, |(workspace, load)| {
                match load {
                    Load::Sources(rows) => workspace.load_sources(&context, rows),
                    Load::Combinations(mut random) => {
                        workspace.load_combinations(&context, &matrix.sources, &mut random);
                    }
                }
                workspace.sweep(&context);
                workspace.reduce_by(&context.kernel, &echelon.blocks);
                workspace
            });
            for workspace in reduced {
                workspace.reduce_by(&context.kernel, &echelon.blocks[known..]);
                let mut block = workspace.unload(&context, K::LANES);
                echelon
                    .useful
                    .extend(triangulate(&context.kernel, &mut block).iter().map(|lane| tried + lane));
                echelon.blocks.extend((!block.rows.is_empty()).then_some(block));
                tried += K::LANES;
            }
        }
        echelon
    }

    /// Makes each block zero in the leading columns of the later ones too.
    pub(super) fn back_substitute(
        &mut self,
        matrix: &Matrix,
        tails: &[Vec<K::Scalar>],
        mut blocks: Vec<Block<K::Scalar>>,
    ) -> Vec<Block<K::Scalar>> {
        let (context, workspaces) = self.prepare(matrix, tails);
        let mut end = blocks.len().saturating_sub(1);
        while end > 0 {
            let start = end.saturating_sub(workspaces.len());
            let jobs = workspaces.iter_mut().zip(start..end).collect();
            let cleared = control::parallel_map(jobs, |(workspace, k): (&mut Workspace<K>, usize)| {
                workspace.load_block(&context, &blocks[k]);
                workspace.reduce_by(&context.kernel, &blocks[k + 1..]);
                Block { leads: blocks[k].leads.clone(), ..workspace.unload(&context, blocks[k].rows.len()) }
            });
            blocks.splice(start..end, cleared);
            end = start;
        }
        blocks
    }

    /// The remainder of each source, in order.
    pub(super) fn remainders(&mut self, matrix: &Matrix, tails: &[Vec<K::Scalar>]) -> Vec<Block<K::Scalar>> {
        let (context, workspaces) = self.prepare(matrix, tails);
        let mut blocks = Vec::new();
        for round in matrix.sources.chunks(K::LANES * workspaces.len()) {
            let jobs = workspaces.iter_mut().zip(round.chunks(K::LANES)).collect();
            blocks.extend(control::parallel_map(jobs, |(workspace, rows): (&mut Workspace<K>, &[Row])| {
                workspace.load_sources(&context, rows);
                workspace.sweep(&context);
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
    block.leads = places.iter().map(|&place| block.columns[place]).collect();
    places.sort_unstable();
    remove_places(&mut block.columns, &places);
    block.rows.iter_mut().for_each(|row| remove_places(row, &places));
    independent
}

/// Leading columns lie near the end, so little has to move.
fn remove_places<T>(items: &mut Vec<T>, rising: &[usize]) {
    rising.iter().rev().for_each(|&place| drop(items.remove(place)));
}
