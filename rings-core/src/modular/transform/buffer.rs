//! Aligned working memory. Each thread keeps a few buffers, which saves clearing them and faulting them in.

use std::cell::RefCell;

use crate::modular::simd::{Block, LANES};

const KEPT_BUFFERS: usize = 16;
const KEPT_WORDS: usize = 1 << 17;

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
        let len = (blocks + 1) * LANES;
        let kept = KEPT.with_borrow_mut(|kept| {
            kept.iter().rposition(|words| (len..len + len / 2).contains(&words.len())).map(|k| kept.remove(k))
        });
        let words = kept.unwrap_or_else(|| vec![0; len]);
        Self { start: words.as_ptr().addr().wrapping_neg() % size_of::<Block>() / 8, words, blocks }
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
