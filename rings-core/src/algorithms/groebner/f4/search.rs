//! Decides which rows of a matrix to reduce next, and when all new rows are found.
//!
//! Most sources reduce to zero. Over a field of `q` elements, random combinations of all the sources take
//! their place until `z` of them have given nothing new. The chance that the span is then incomplete is below
//! `2 q^-z`, by a union bound over its hyperplanes. While new rows come easily, samples of the sources suffice.

use std::sync::Arc;

use super::matrix::StepMatrix;
use super::workspace::Block;
use crate::algorithms::groebner::kernel::Kernel;
use crate::foundations::control;
use crate::{Random, Ring};

/// The parts into which the sources are cut for sampling.
pub(super) const SAMPLES: usize = 6;

/// Sampling costs about one more block, so it needs a guess at the rank: the sources divided by this.
const SOURCES_PER_NEW_ROW: u64 = 10;

/// When the search for new rows may end before every source is reduced.
#[derive(Clone, Copy, Default)]
pub(super) struct RankGoal {
    /// The rank, where it is known.
    pub(super) rank: Option<usize>,
    /// The rank may be missed with a probability of `2^-bits`.
    pub(super) bits: Option<u32>,
}

/// Rows in echelon form.
pub(super) struct Echelon<C> {
    pub(super) blocks: Vec<Arc<Block<C>>>,
    /// Sources that span the same rows, unless combinations were reduced in their place.
    pub(super) useful: Option<Vec<usize>>,
    pub(super) rank: usize,
}

/// What fills the lanes.
#[derive(Clone, Copy)]
pub(super) enum Load {
    /// The sources from this one on.
    Sources(usize),
    /// Combinations, from this seed, of one part of the sources.
    Sample(u64, usize),
    /// Combinations, from this seed, of all the sources.
    Combinations(u64),
}

pub(super) struct Search<K: Kernel> {
    pub(super) echelon: Echelon<K::Scalar>,
    sources: usize,
    greatest_rank: usize,
    /// How many more combinations must vanish.
    zeros_needed: usize,
    is_sampling: bool,
    loads: usize,
    random: Random,
}

type Blocks<K> = Vec<Arc<Block<<K as Kernel>::Scalar>>>;

impl<K: Kernel> Search<K> {
    pub(super) fn new(kernel: &K, matrix: &StepMatrix, goal: RankGoal) -> Self {
        let sources = matrix.sources.len();
        let zeros =
            |bits: u32| Some((f64::from(bits + 1) / kernel.field().cardinality()?.log2()).ceil() as usize);
        let zeros_needed = goal.bits.and_then(zeros).filter(|&zeros| sources > zeros.max(K::LANES));
        let source_entries: u64 = matrix.sources.iter().map(|row| u64::from(row.length)).sum();
        let likely_rank = goal.rank.map_or(sources as u64 / SOURCES_PER_NEW_ROW, |rank| rank as u64);
        let is_sampling = likely_rank * source_entries > K::LANES as u64 * (matrix.entries + source_entries);
        Self {
            echelon: Echelon { blocks: Vec::new(), useful: zeros_needed.is_none().then(Vec::new), rank: 0 },
            sources,
            greatest_rank: goal.rank.unwrap_or(sources).min(matrix.free.len()),
            zeros_needed: zeros_needed.unwrap_or(usize::MAX),
            is_sampling,
            loads: 0,
            random: control::random(),
        }
    }

    /// Whether all new rows are found, so that loads under way can give nothing.
    pub(super) fn is_over(&self) -> bool {
        self.echelon.rank >= self.greatest_rank || self.zeros_needed == 0
    }

    /// The next load, with the blocks found so far.
    pub(super) fn next_load(&mut self) -> Option<(Load, Blocks<K>)> {
        if self.is_over() {
            return None;
        }
        let load = match self.echelon.useful {
            Some(_) if self.loads * K::LANES >= self.sources => return None,
            Some(_) => Load::Sources(self.loads * K::LANES),
            None if self.is_sampling => Load::Sample(self.random.word(), self.loads % SAMPLES),
            None => Load::Combinations(self.random.word()),
        };
        self.loads += 1;
        Some((load, self.echelon.blocks.clone()))
    }

    /// Takes in the `block` of new rows that these `lanes` of a load gave.
    pub(super) fn record(&mut self, load: Load, block: Block<K::Scalar>, lanes: &[usize]) {
        match load {
            Load::Sources(start) => {
                self.echelon.useful.get_or_insert_default().extend(lanes.iter().map(|lane| start + lane));
            }
            Load::Sample(..) => self.is_sampling &= lanes.len() == K::LANES,
            Load::Combinations(_) => {
                self.zeros_needed = self.zeros_needed.saturating_sub(K::LANES - lanes.len())
            }
        }
        self.echelon.rank += lanes.len();
        self.echelon.blocks.extend((!lanes.is_empty()).then(|| Arc::new(block)));
    }
}
