//! Aligned working memory. Faulting in ordinary pages would take about as long as the transforms that fill them,
//! so each thread keeps a few small buffers, and large ones ask for huge pages.

#![allow(unsafe_code)]

use std::cell::RefCell;
use std::mem::MaybeUninit;

use crate::modular::simd::{Block, LANES};

const KEPT_BUFFERS: usize = 16;
const KEPT_WORDS: usize = 1 << 17;
const HUGE_PAGE_BYTES: usize = 1 << 21;

type Memory = Box<[MaybeUninit<u64>]>;

thread_local! {
    /// Wholly initialised.
    static KEPT: RefCell<Vec<Memory>> = const { RefCell::new(Vec::new()) };
}

/// Blocks of unspecified content.
pub(super) struct Buffer {
    /// Initialised within the blocks, and everywhere if it is small enough to be kept.
    memory: Memory,
    start: usize,
    blocks: usize,
}

/// The bytes from `pointer` to the next multiple of `alignment`.
fn misalignment<T>(pointer: *const T, alignment: usize) -> usize {
    pointer.addr().wrapping_neg() % alignment
}

impl Buffer {
    pub(super) fn new(blocks: usize) -> Self {
        let len = (blocks + 1) * LANES;
        if len > KEPT_WORDS {
            let page = HUGE_PAGE_BYTES / 8;
            let mut memory = Box::new_uninit_slice(len.next_multiple_of(page) + page);
            let start = misalignment(memory.as_ptr(), HUGE_PAGE_BYTES) / 8;
            ask_for_huge_pages(&mut memory);
            memory[start..start + len].fill(MaybeUninit::new(0));
            return Self { memory, start, blocks };
        }
        let kept = KEPT.with_borrow_mut(|kept| {
            kept.iter()
                .rposition(|memory| (len..len + len / 2).contains(&memory.len()))
                .map(|k| kept.remove(k))
        });
        let memory = kept.unwrap_or_else(|| vec![MaybeUninit::new(0); len].into());
        Self { start: misalignment(memory.as_ptr(), size_of::<Block>()) / 8, memory, blocks }
    }

    pub(super) fn blocks(&self) -> &[Block] {
        // SAFETY: `new` initialised these words.
        unsafe { self.memory[self.start..][..self.blocks * LANES].assume_init_ref() }.as_chunks().0
    }

    pub(super) fn blocks_mut(&mut self) -> &mut [Block] {
        // SAFETY: `new` initialised these words.
        unsafe { self.memory[self.start..][..self.blocks * LANES].assume_init_mut() }.as_chunks_mut().0
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.memory.len() <= KEPT_WORDS {
            // While the thread ends there is no one left to keep it for.
            let _ = KEPT.try_with(|kept| {
                let mut kept = kept.borrow_mut();
                if kept.len() == KEPT_BUFFERS {
                    kept.remove(0);
                }
                kept.push(std::mem::take(&mut self.memory));
            });
        }
    }
}

/// An empty vector whose whole `capacity` is about to be filled.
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
