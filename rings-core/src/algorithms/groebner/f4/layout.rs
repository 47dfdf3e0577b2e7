//! Sorts the new rows of a matrix into families: rows with nearly the same columns share one list of them,
//! and store zeros where they differ.

use std::sync::Arc;

use super::workspace::Block;
use crate::Ring;
use crate::algorithms::groebner::kernel::Kernel;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;

/// How many of the latest families a row may join.
const OPEN_FAMILIES: usize = 24;

/// Stored entries, zeros included, for each non-zero one of a family.
const PADDING: f64 = 1.3;

const PARALLEL_ENTRIES: usize = 1 << 17;

pub(super) struct FamilyLayout {
    /// Rising lists of columns.
    pub(super) families: Vec<Vec<u32>>,
    /// By falling lead.
    pub(super) members: Vec<Member>,
}

pub(super) struct Member {
    pub(super) lead: u32,
    pub(super) family: usize,
    pub(super) length: usize,
}

struct OpenFamily {
    index: usize,
    columns: Vec<u64>,
    rows: usize,
    stored: usize,
    non_zero: usize,
}

/// Each row's lead, block and coefficients, by falling lead.
fn rows_of<C>(blocks: &[Arc<Block<C>>]) -> Vec<(u32, usize, &[C])> {
    let mut rows = Vec::new();
    for (k, block) in blocks.iter().enumerate() {
        rows.extend(block.leads.iter().zip(&block.rows).map(|(&lead, row)| (lead, k, &row[..])));
    }
    rows.sort_unstable_by_key(|row| !row.0);
    rows
}

impl FamilyLayout {
    /// A layout for rows whose columns are among `free`.
    pub(super) fn fit<K: Kernel>(kernel: &K, blocks: &[Arc<Block<K::Scalar>>], free: &[u32]) -> Self {
        let mut place_of = vec![0; free.last().map_or(0, |&last| last as usize + 1)];
        free.iter().zip(0u32..).for_each(|(&column, place)| place_of[column as usize] = place);
        let mut layout = Self { families: Vec::new(), members: Vec::new() };
        let mut open = Vec::new();
        for (lead, block, row) in rows_of(blocks) {
            let end = place_of[lead as usize] as usize;
            let mut support = vec![0u64; end / 64 + 1];
            for (&column, entry) in blocks[block].columns.iter().zip(row).take_while(|(c, _)| **c < lead) {
                let place = place_of[column as usize];
                support[place as usize / 64] |= u64::from(!kernel.is_zero(entry)) << (place % 64);
            }
            layout.place(&mut open, lead, support, end, free);
        }
        open.into_iter().for_each(|family| layout.close(family, free));
        for member in &mut layout.members {
            member.length = layout.families[member.family].partition_point(|&column| column < member.lead);
        }
        layout
    }

    /// Puts a row, whose columns are the bits of `support` below `end`, where it adds the fewest zeros.
    fn place(&mut self, open: &mut Vec<OpenFamily>, lead: u32, support: Vec<u64>, end: usize, free: &[u32]) {
        let size: usize = support.iter().map(|word| word.count_ones() as usize).sum();
        let cost = |family: &OpenFamily| {
            let pairs = family.columns.iter().zip(&support);
            let (mut own, mut new) = (0, 0);
            for (theirs, ours) in pairs {
                own += theirs.count_ones() as usize;
                new += (ours & !theirs).count_ones() as usize;
            }
            let length = own + new - (family.columns[end / 64] >> (end % 64)).count_ones() as usize;
            let added = length + new * family.rows;
            let fits = (family.stored + added) as f64 <= PADDING * (family.non_zero + size) as f64;
            (fits && length <= 2 * size).then_some(added)
        };
        let best = open.iter().enumerate().filter_map(|(k, family)| Some((cost(family)?, k))).min();
        let mut family = match best {
            Some((added, k)) => {
                let mut family = open.remove(k);
                family.columns.iter_mut().zip(&support).for_each(|(theirs, ours)| *theirs |= ours);
                family.stored += added;
                family
            }
            None => {
                self.families.push(Vec::new());
                OpenFamily {
                    index: self.families.len() - 1,
                    columns: support,
                    rows: 0,
                    stored: size,
                    non_zero: 0,
                }
            }
        };
        family.rows += 1;
        family.non_zero += size;
        self.members.push(Member { lead, family: family.index, length: 0 });
        open.push(family);
        if open.len() > OPEN_FAMILIES {
            self.close(open.remove(0), free);
        }
    }

    fn close(&mut self, family: OpenFamily, free: &[u32]) {
        for (k, mut word) in family.columns.into_iter().enumerate() {
            while word != 0 {
                self.families[family.index].push(free[64 * k + word.trailing_zeros() as usize]);
                word &= word - 1;
            }
        }
    }

    /// The members' tails, or `None` if the rows do not fit this layout.
    pub(super) fn pack<K: Kernel>(
        &self,
        kernel: &K,
        blocks: &[Arc<Block<K::Scalar>>],
    ) -> Option<Vec<Vec<K::Scalar>>> {
        let rows = rows_of(blocks);
        if !rows.iter().map(|row| row.0).eq(self.members.iter().map(|member| member.lead)) {
            return None;
        }
        let zero = kernel.import(&kernel.field().zero());
        let pack_row = |(member, (lead, block, row)): (&Member, (u32, usize, &[K::Scalar]))| {
            let wanted = &self.families[member.family][..member.length];
            let given = &blocks[block].columns;
            let given = &given[..given.partition_point(|&column| column < lead)];
            if wanted == given {
                return Some(row[..given.len()].to_vec());
            }
            let mut tail = vec![zero.clone(); wanted.len()];
            let mut place = 0;
            for (column, entry) in given.iter().zip(row).filter(|(_, entry)| !kernel.is_zero(entry)) {
                place += wanted[place..].iter().position(|candidate| candidate == column)?;
                tail[place] = entry.clone();
                place += 1;
            }
            Some(tail)
        };
        let is_large = self.members.iter().map(|member| member.length).sum::<usize>() >= PARALLEL_ENTRIES;
        control::parallel_map_if(is_large, self.members.iter().zip(rows).collect_vec(), pack_row)
            .into_iter()
            .collect()
    }
}
