//! Aligned working memory. Each thread keeps a few buffers, which saves clearing them and faulting them in.

#![allow(unsafe_code)]

use std::cell::RefCell;

use crate::modular::simd::{Block, LANES};

const KEPT_BUFFERS: usize = 16;
const KEPT_WORDS: usize = 1 << 17;

const HUGE_PAGE_WORDS: usize = 1 << 18;

thread_local! {
    static KEPT: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
}

/// Blocks of unspecified content.
pub(super) struct Buffer {
    words: Vec<u64>,
    start: usize,
    blocks: usize,
}

impl Buffer {
    pub(super) fn new(blocks: usize) -> Self {
        if blocks * LANES >= KEPT_WORDS {
            let len = (blocks * LANES).next_multiple_of(HUGE_PAGE_WORDS);
            let mut buffer = Self::aligned(vec![0; len + HUGE_PAGE_WORDS], HUGE_PAGE_WORDS, blocks);
            ask_for_huge_pages(&mut buffer.words[buffer.start..][..len]);
            return buffer;
        }
        let len = (blocks + 1) * LANES;
        let kept = KEPT.with_borrow_mut(|kept| {
            kept.iter().rposition(|words| (len..len + len / 2).contains(&words.len())).map(|k| kept.remove(k))
        });
        Self::aligned(kept.unwrap_or_else(|| vec![0; len]), LANES, blocks)
    }

    fn aligned(words: Vec<u64>, alignment: usize, blocks: usize) -> Self {
        Self { start: (words.as_ptr().addr() / 8).wrapping_neg() % alignment, words, blocks }
    }

    pub(super) fn blocks(&self) -> &[Block] {
        &self.words[self.start..].as_chunks().0[..self.blocks]
    }

    pub(super) fn blocks_mut(&mut self) -> &mut [Block] {
        &mut self.words[self.start..].as_chunks_mut().0[..self.blocks]
    }

    /// Room for a result of `len` words, no more than fit the blocks. A large buffer gives its own.
    pub(super) fn recycle(mut self, len: usize) -> Vec<u64> {
        if self.words.len() <= KEPT_WORDS {
            return vec![0; len];
        }
        let mut words = std::mem::take(&mut self.words);
        words.truncate(len);
        words.shrink_to_fit();
        words
    }
}

/// Faulting in ordinary pages would take about as long as the transforms that fill them.
fn ask_for_huge_pages(pages: &mut [u64]) {
    #[cfg(target_os = "linux")]
    // SAFETY: the memory is borrowed exclusively, and this advice changes neither its content nor its validity.
    unsafe {
        libc::madvise(pages.as_mut_ptr().cast(), size_of_val(pages), libc::MADV_HUGEPAGE);
    }
    #[cfg(not(target_os = "linux"))]
    let _ = pages;
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if (1..=KEPT_WORDS).contains(&self.words.len()) {
            // While the thread ends there is no one left to keep it for.
            let _ = KEPT.try_with(|kept| {
                let mut kept = kept.borrow_mut();
                if kept.len() == KEPT_BUFFERS {
                    kept.remove(0);
                }
                kept.push(std::mem::take(&mut self.words));
            });
        }
    }
}
