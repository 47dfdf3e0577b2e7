//! How an exponent vector is packed into words.
//!
//! A monomial in `n` variables is `n` slots, each a sum of exponents chosen so that the term order is the
//! order of the words as one big number. Comparing and multiplying are then the same word operations in every
//! order. From the most significant slot down:
//!
//! | order | slots |
//! |---|---|
//! | lex | `e1, e2, ..., en` |
//! | grlex | `e1 + ... + en, e1, ..., e(n-1)` |
//! | grevlex | `e1 + ... + en, e1 + ... + e(n-1), ..., e1` |
//!
//! Slots are numbered from the least significant. There are no guard bits: each operation makes room first.

use smallvec::{SmallVec, smallvec};

use crate::foundations::control::parallel_map;
use crate::foundations::error::raise;
use crate::{Error, MonomialOrder};

/// One number for each variable or slot.
pub(crate) type Exponents = SmallVec<[u32; 12]>;

/// The least and the greatest value of each slot.
pub(crate) type SlotRanges = SmallVec<[(u32, u32); 12]>;

/// The ranges in a product.
pub(super) fn add_ranges(a: &SlotRanges, b: &SlotRanges) -> SlotRanges {
    a.iter().zip(b).map(|(a, b)| (a.0 + b.0, a.1 + b.1)).collect()
}

/// The words of one monomial.
pub(crate) type Packed = SmallVec<[u64; 4]>;

/// Slots are as wide as the word count allows, so most polynomials of a ring share one layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    vars: u32,
    words: u32,
    per_word: u8,
    bits: u8,
    order: MonomialOrder,
}

const MOST_SLOTS_PER_WORD: u32 = 16;

/// Raises [`Error::ExponentOverflow`] unless `degree` is below 2^32.
#[inline]
pub(crate) fn checked_degree(degree: u64) -> u32 {
    u32::try_from(degree).unwrap_or_else(|_| raise(Error::ExponentOverflow))
}

impl Layout {
    /// The narrowest layout.
    #[inline]
    pub(crate) fn new(vars: usize, order: MonomialOrder) -> Self {
        Self::with_slots_per_word(vars as u32, order, MOST_SLOTS_PER_WORD)
    }

    #[inline]
    fn with_slots_per_word(vars: u32, order: MonomialOrder, most: u32) -> Self {
        let words = vars.div_ceil(most).max(1);
        let per_word = vars.div_ceil(words).max(1) as u8;
        Self { vars, words, per_word, bits: (64 / per_word).min(32), order }
    }

    /// This layout, widened if a slot cannot hold `value`.
    #[inline]
    pub(crate) fn holding(self, value: u32) -> Self {
        if value <= self.capacity() {
            return self;
        }
        Self::with_slots_per_word(self.vars, self.order, 64 / (value.ilog2() + 1))
    }

    /// The wider of two layouts of one ring.
    #[inline]
    pub(crate) fn join(self, other: Self) -> Self {
        assert!(
            self.vars == other.vars && self.order == other.order,
            "the polynomials belong to different rings"
        );
        if self.words >= other.words { self } else { other }
    }

    #[inline]
    pub(crate) fn vars(&self) -> usize {
        self.vars as usize
    }

    #[inline]
    pub(crate) fn words(&self) -> usize {
        self.words as usize
    }

    #[inline]
    pub(crate) fn order(&self) -> MonomialOrder {
        self.order
    }

    #[inline]
    pub(crate) fn bits(&self) -> u32 {
        self.bits.into()
    }

    /// The number of slots in the last word.
    #[inline]
    pub(crate) fn per_word(&self) -> usize {
        self.per_word.into()
    }

    /// The largest value of a slot.
    #[inline]
    pub(crate) fn capacity(&self) -> u32 {
        u32::MAX >> (32 - self.bits)
    }

    #[inline]
    pub(crate) fn is_graded(&self) -> bool {
        self.order != MonomialOrder::Lex
    }

    pub(crate) fn zeros(&self) -> Exponents {
        smallvec![0; self.vars()]
    }

    /// The bits of the lowest `count` slots of a word.
    pub(super) fn low_slots_mask(&self, count: usize) -> u64 {
        u64::MAX.unbounded_shr(64 - count as u32 * self.bits())
    }

    /// Whether the slots stand for exponents none of which is negative.
    pub(super) fn is_monomial(&self, words: &[u64]) -> bool {
        let mut slots = self.zeros();
        self.read_slots(words, &mut slots);
        match (self.order, slots.split_last()) {
            (MonomialOrder::Grlex, Some((&degree, rest))) => {
                rest.iter().map(|&e| u64::from(e)).sum::<u64>() <= degree.into()
            }
            (MonomialOrder::Grevlex, _) => slots.is_sorted(),
            _ => true,
        }
    }

    /// The word index and the shift of a slot.
    #[inline]
    pub(crate) fn place(&self, slot: usize) -> (usize, u32) {
        if self.words == 1 {
            return (0, slot as u32 * self.bits());
        }
        (self.words() - 1 - slot / self.per_word(), (slot % self.per_word()) as u32 * self.bits())
    }

    #[inline]
    pub(crate) fn slot(&self, monomial: &[u64], slot: usize) -> u32 {
        let (word, shift) = self.place(slot);
        (monomial[word] >> shift) as u32 & self.capacity()
    }

    #[inline]
    pub(crate) fn read_slots(&self, monomial: &[u64], slots: &mut [u32]) {
        let (mut index, mut word, mut left) = (self.words(), 0, 0);
        for slot in slots {
            if left == 0 {
                index -= 1;
                (word, left) = (monomial[index], self.per_word);
            }
            *slot = word as u32 & self.capacity();
            word >>= self.bits;
            left -= 1;
        }
    }

    #[inline]
    pub(crate) fn write_slots(&self, slots: impl Iterator<Item = u32>, monomial: &mut [u64]) {
        let (mut index, mut word, mut used) = (self.words() - 1, 0, 0);
        for slot in slots {
            if used == self.per_word {
                monomial[index] = word;
                (index, word, used) = (index - 1, 0, 0);
            }
            word |= u64::from(slot) << (used * self.bits);
            used += 1;
        }
        monomial[index] = word;
    }

    /// The largest slot of the monomial with these exponents. Raises if its total degree overflows.
    #[inline]
    pub(crate) fn room_for(&self, exponents: &[u32]) -> u32 {
        let degree = checked_degree(exponents.iter().map(|&exponent| u64::from(exponent)).sum());
        if self.is_graded() { degree } else { exponents.iter().copied().max().unwrap_or(0) }
    }

    /// The layout must hold [`room_for`](Self::room_for) the exponents.
    pub(crate) fn pack(&self, exponents: &[u32], monomial: &mut [u64]) {
        debug_assert!(exponents.len() == self.vars() && self.room_for(exponents) <= self.capacity());
        match self.order {
            MonomialOrder::Lex => self.write_slots(exponents.iter().rev().copied(), monomial),
            MonomialOrder::Grlex => {
                let degree = exponents.iter().sum::<u32>();
                self.write_slots(exponents.iter().rev().skip(1).copied().chain([degree]), monomial);
            }
            MonomialOrder::Grevlex => {
                let mut sum = 0;
                let sums = exponents.iter().map(|exponent| {
                    sum += exponent;
                    sum
                });
                self.write_slots(sums, monomial);
            }
        }
    }

    pub(crate) fn packed(&self, exponents: &[u32]) -> Packed {
        let mut monomial = smallvec![0; self.words()];
        self.pack(exponents, &mut monomial);
        monomial
    }

    pub(crate) fn unpack(&self, monomial: &[u64], exponents: &mut [u32]) {
        self.read_slots(monomial, exponents);
        match self.order {
            MonomialOrder::Lex => exponents.reverse(),
            MonomialOrder::Grlex => {
                if let Some((degree, rest)) = exponents.split_last_mut() {
                    rest.reverse();
                    *degree -= rest.iter().sum::<u32>();
                }
            }
            MonomialOrder::Grevlex => {
                let mut below = 0;
                for sum in exponents {
                    (*sum, below) = (*sum - below, *sum);
                }
            }
        }
    }

    pub(crate) fn unpacked(&self, monomial: &[u64]) -> Exponents {
        let mut exponents = self.zeros();
        self.unpack(monomial, &mut exponents);
        exponents
    }

    #[inline]
    pub(crate) fn exponent(&self, monomial: &[u64], var: usize) -> u32 {
        let last = self.vars() - 1;
        match self.order {
            MonomialOrder::Lex => self.slot(monomial, last - var),
            MonomialOrder::Grlex if var < last => self.slot(monomial, last - 1 - var),
            MonomialOrder::Grlex => self.unpacked(monomial)[last],
            MonomialOrder::Grevlex if var == 0 => self.slot(monomial, 0),
            MonomialOrder::Grevlex => self.slot(monomial, var) - self.slot(monomial, var - 1),
        }
    }

    #[inline]
    pub(crate) fn total_degree(&self, monomial: &[u64]) -> u32 {
        if self.is_graded() && self.vars > 0 {
            return self.slot(monomial, self.vars() - 1);
        }
        self.unpacked(monomial).iter().sum()
    }

    /// The same `monomials` in the layout `target`, which must hold them.
    pub(crate) fn repack(&self, monomials: &[u64], target: Layout) -> Vec<u64> {
        let mut repacked = vec![0; monomials.len() / self.words() * target.words()];
        let mut slots = self.zeros();
        for (old, new) in monomials.chunks_exact(self.words()).zip(repacked.chunks_exact_mut(target.words()))
        {
            self.read_slots(old, &mut slots);
            target.write_slots(slots.iter().copied(), new);
        }
        repacked
    }

    /// The least and the greatest value of each slot among `monomials`, of which there is at least one.
    pub(crate) fn slot_ranges(&self, monomials: &[u64]) -> SlotRanges {
        const JOB_MONOMIALS: usize = 1 << 18;
        if monomials.len() > JOB_MONOMIALS * self.words() {
            let jobs = monomials.chunks(JOB_MONOMIALS * self.words()).collect();
            let hull = |a: SlotRanges, b: SlotRanges| {
                a.iter().zip(b).map(|(a, b)| (a.0.min(b.0), a.1.max(b.1))).collect()
            };
            return parallel_map(jobs, |part| self.slot_ranges(part))
                .into_iter()
                .reduce(hull)
                .unwrap_or_default();
        }
        let mut ranges: SlotRanges = smallvec![(u32::MAX, 0); self.vars()];
        let mask = self.capacity();
        // A slot at a time vectorises, and blocks keep the passes in the cache.
        for block in monomials.chunks(1024 * self.words()) {
            for (slot, range) in ranges.iter_mut().enumerate() {
                let (word, shift) = self.place(slot);
                let widen = |(low, high): (u32, u32), word: &u64| {
                    let value = (word >> shift) as u32 & mask;
                    (low.min(value), high.max(value))
                };
                *range = match self.words {
                    1 => block.iter().fold(*range, widen),
                    _ => block[word..].iter().step_by(self.words()).fold(*range, widen),
                };
            }
        }
        ranges
    }
}
