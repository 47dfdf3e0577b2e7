//! Aligned working memory. Faulting in ordinary pages would take about as long as the transforms that fill them,
//! so each thread keeps its last buffers, and large ones ask for huge pages.

#![allow(unsafe_code)]

use std::cell::RefCell;
use std::collections::VecDeque;
use std::mem::MaybeUninit;
use std::ops::Range;

use crate::numbers::modular::simd::{Block, LANES};

/// A half-gcd needs about a dozen at each depth of its recursion.
const KEPT_BUFFERS: usize = 160;
const KEPT_BYTES: usize = 1 << 26;
const HUGE_PAGE_BYTES: usize = 1 << 21;

thread_local! {
    static KEPT: RefCell<Kept> = const { RefCell::new(Kept { oldest_first: VecDeque::new(), bytes: 0 }) };
}

struct Kept {
    oldest_first: VecDeque<Memory>,
    bytes: usize,
}

impl Kept {
    fn take(&mut self, len: usize) -> Option<Memory> {
        let suits = |memory: &Memory| (len..=len + len / 2).contains(&memory.usable.len());
        self.remove(self.oldest_first.iter().rposition(suits)?)
    }

    fn remove(&mut self, place: usize) -> Option<Memory> {
        self.oldest_first.remove(place).inspect(|memory| self.bytes -= memory.bytes())
    }

    fn keep(&mut self, memory: Memory) {
        self.bytes += memory.bytes();
        self.oldest_first.push_back(memory);
        while self.oldest_first.len() > KEPT_BUFFERS || self.bytes > KEPT_BYTES {
            self.remove(0);
        }
    }
}

#[derive(Default)]
struct Memory {
    words: Box<[MaybeUninit<u64>]>,
    /// The aligned words, all of them initialised.
    usable: Range<usize>,
}

/// Blocks of unspecified content.
pub(super) struct Buffer {
    memory: Memory,
    len: usize,
}

/// The bytes from `pointer` to the next multiple of `alignment`.
fn misalignment<T>(pointer: *const T, alignment: usize) -> usize {
    pointer.addr().wrapping_neg() % alignment
}

impl Memory {
    fn new(len: usize) -> Self {
        let alignment = if 16 * len >= HUGE_PAGE_BYTES { HUGE_PAGE_BYTES } else { size_of::<Block>() };
        let mut words = Box::new_uninit_slice(len.next_multiple_of(alignment / 8) + alignment / 8);
        let start = misalignment(words.as_ptr(), alignment) / 8;
        ask_for_huge_pages(&mut words);
        words[start..start + len].fill(MaybeUninit::new(0));
        Self { words, usable: start..start + len }
    }

    /// What it occupies. The slack for alignment is never touched.
    fn bytes(&self) -> usize {
        size_of_val(&*self.words) - if self.words.len() > HUGE_PAGE_BYTES / 8 { HUGE_PAGE_BYTES } else { 0 }
    }
}

impl Buffer {
    pub(super) fn new(blocks: usize) -> Self {
        let len = blocks * LANES;
        let kept = KEPT.with_borrow_mut(|kept| kept.take(len));
        Self { memory: kept.unwrap_or_else(|| Memory::new(len)), len }
    }

    pub(super) fn blocks(&self) -> &[Block] {
        let words = &self.memory.words[self.memory.usable.clone()][..self.len];
        // SAFETY: the usable words are initialised.
        unsafe { words.assume_init_ref() }.as_chunks().0
    }

    pub(super) fn blocks_mut(&mut self) -> &mut [Block] {
        let words = &mut self.memory.words[self.memory.usable.clone()][..self.len];
        // SAFETY: the usable words are initialised.
        unsafe { words.assume_init_mut() }.as_chunks_mut().0
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.memory.bytes() > KEPT_BYTES / 4 {
            return;
        }
        // While the thread ends there is no one left to keep it for.
        let _ = KEPT.try_with(|kept| kept.borrow_mut().keep(std::mem::take(&mut self.memory)));
    }
}

/// An empty vector that is about to be filled.
pub(crate) fn roomy_vec<T>(capacity: usize) -> Vec<T> {
    let mut vector = Vec::with_capacity(capacity);
    ask_for_huge_pages(vector.spare_capacity_mut());
    vector
}

/// A hint for the whole huge pages within `memory`, which the system is free to ignore.
fn ask_for_huge_pages<T>(memory: &mut [MaybeUninit<T>]) {
    let skipped = misalignment(memory.as_ptr(), HUGE_PAGE_BYTES);
    let bytes = size_of_val(memory).saturating_sub(skipped) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
    if bytes > 0 {
        #[cfg(target_os = "linux")]
        // SAFETY: the range lies in `memory`, and this advice changes neither its content nor its validity.
        unsafe {
            libc::madvise(memory.as_mut_ptr().byte_add(skipped).cast(), bytes, libc::MADV_HUGEPAGE);
        }
    }
}
