//! Linear functions of exponents, computed on packed monomials a block at a time.

use smallvec::SmallVec;

use crate::MonomialOrder;
use crate::numbers::modular::vectorized;
use crate::polynomials::multivariate::Layout;

/// The number of terms that a pass handles at once, so that its scratch space stays in the cache.
pub(crate) const BLOCK: usize = 512;

/// The least and the greatest of some numbers, and how often each occurs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    pub(crate) low: u32,
    pub(crate) high: u32,
    pub(crate) at_low: usize,
    pub(crate) at_high: usize,
}

impl Extent {
    const EMPTY: Self = Self { low: u32::MAX, high: 0, at_low: 0, at_high: 0 };

    pub(crate) fn span(&self) -> u32 {
        self.high - self.low
    }

    #[inline(always)]
    fn include(&mut self, values: &[u32]) {
        let (low, high) = values.iter().fold((u32::MAX, 0), |(low, high), &v| (v.min(low), v.max(high)));
        let count = |wanted: u32| values.iter().map(|&v| u32::from(v == wanted)).sum::<u32>() as usize;
        if low <= self.low {
            self.at_low = count(low) + if low == self.low { self.at_low } else { 0 };
            self.low = low;
        }
        if high >= self.high {
            self.at_high = count(high) + if high == self.high { self.at_high } else { 0 };
            self.high = high;
        }
    }
}

#[derive(Clone, Copy)]
struct WeightedSlot {
    word: u32,
    shift: u32,
    weight: u32,
}

/// `offset + sum weight(var) * exponent(var)` modulo 2^32.
#[derive(Clone)]
pub(crate) struct LinearForm {
    slots: SmallVec<[WeightedSlot; 8]>,
    offset: u32,
    mask: u32,
    words: usize,
}

impl LinearForm {
    pub(crate) fn new(layout: Layout, weight: impl Fn(usize) -> u32, offset: u32) -> Self {
        let last = layout.vars().saturating_sub(1);
        let slot_weight = |slot: usize| match layout.order() {
            MonomialOrder::Lex => weight(last - slot),
            _ if slot == last => weight(last),
            MonomialOrder::Grlex => weight(last - 1 - slot).wrapping_sub(weight(last)),
            MonomialOrder::Grevlex => weight(slot).wrapping_sub(weight(slot + 1)),
        };
        let mut slots = SmallVec::new();
        for slot in 0..layout.vars() {
            let weight = slot_weight(slot);
            if weight != 0 {
                let (word, shift) = layout.place(slot);
                slots.push(WeightedSlot { word: word as u32, shift, weight });
            }
        }
        Self { slots, offset, mask: layout.capacity(), words: layout.words() }
    }

    /// The exponent of one variable.
    pub(crate) fn exponent(layout: Layout, var: usize) -> Self {
        Self::new(layout, |other| u32::from(other == var), 0)
    }

    /// The same form, less `amount`.
    pub(crate) fn lowered(self, amount: u32) -> Self {
        Self { offset: self.offset.wrapping_sub(amount), ..self }
    }

    /// Writes the value at each of the `monomials`.
    pub(crate) fn apply(&self, monomials: &[u64], values: &mut [u32]) {
        vectorized(
            monomials,
            values,
            #[inline(always)]
            |monomials, values| {
                for (monomials, values) in monomials.chunks(BLOCK * self.words).zip(values.chunks_mut(BLOCK))
                {
                    self.apply_to_block(monomials, values);
                }
            },
        );
    }

    /// The value at each of the `monomials`.
    pub(crate) fn values(&self, monomials: &[u64]) -> Vec<u32> {
        let mut values = vec![0; monomials.len() / self.words];
        self.apply(monomials, &mut values);
        values
    }

    /// The extent of the values at the `monomials`, of which there is at least one.
    pub(crate) fn extent(&self, monomials: &[u64]) -> Extent {
        let (mut extent, mut buffer) = (Extent::EMPTY, [0; BLOCK]);
        for block in monomials.chunks(BLOCK * self.words) {
            let values = &mut buffer[..block.len() / self.words];
            self.apply(block, values);
            vectorized(
                &mut extent,
                values,
                #[inline(always)]
                |extent, values| extent.include(values),
            );
        }
        extent
    }

    #[inline(always)]
    fn apply_to_block(&self, monomials: &[u64], values: &mut [u32]) {
        values.fill(self.offset);
        if self.words == 1 {
            return self.add_slots(&self.slots, monomials, values);
        }
        let mut column = [0; BLOCK];
        for slots in self.slots.chunk_by(|a, b| a.word == b.word) {
            for (word, monomial) in column.iter_mut().zip(monomials.chunks_exact(self.words)) {
                *word = monomial[slots[0].word as usize];
            }
            self.add_slots(slots, &column, values);
        }
    }

    #[inline(always)]
    fn add_slots(&self, slots: &[WeightedSlot], column: &[u64], values: &mut [u32]) {
        let mask = self.mask;
        for &WeightedSlot { shift, weight, .. } in slots {
            for (value, word) in values.iter_mut().zip(column) {
                *value = value.wrapping_add(((word >> shift) as u32 & mask).wrapping_mul(weight));
            }
        }
    }
}
