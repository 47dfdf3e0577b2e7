//! Transforms at only as many points as the result has coefficients (van der Hoeven, "The truncated Fourier
//! transform and applications", 2004), so that the cost has no jumps at powers of two.
//!
//! When the points pass a power of two by at most a half, the rest is kept in a smaller node of its own. The
//! memory is then never more than 4/3 of the points.

use super::butterflies::{LEAF, Walk};
use super::prime::Prime;
use crate::numbers::modular::simd::{Block, LANES};

/// The points of a transform, counted in blocks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Truncation {
    /// The size of node 0, a power of two.
    main: usize,
    /// The size of the node after it: zero, or a smaller power of two.
    tail: usize,
    /// The points in use, from the first on.
    pub(super) used: usize,
}

impl Truncation {
    /// For polynomials of up to `len` coefficients. For a power of two, products wrap modulo `x^points - 1`.
    pub(super) fn new(len: usize) -> Self {
        let size = len.div_ceil(LANES).next_power_of_two().max(LEAF);
        let used = len.div_ceil(LANES).max(1).next_multiple_of(LEAF.max(size / 32));
        if 4 * used > 3 * size {
            return Self { main: size, tail: 0, used };
        }
        Self { main: size / 2, tail: (used - size / 2).next_power_of_two(), used }
    }

    /// The blocks that a transform works in.
    pub(super) fn blocks(&self) -> usize {
        self.main + self.tail
    }

    /// Transforms the polynomial in the first `filled` blocks. The others need not be zero.
    pub(super) fn forward(&self, prime: &Prime, data: &mut [Block], filled: usize) {
        let valid = filled.max(self.tail).max(LEAF).next_power_of_two().min(self.blocks());
        data[filled..valid].fill([0; LANES]);
        let (main, tail) = data[..self.blocks()].split_at_mut(self.main);
        if self.tail > 0 {
            let mut rows = filled.clamp(1, self.main).div_ceil(self.tail);
            if filled > self.main {
                // The tail is the top row of Horner's scheme, and counts twice because it is also wrapped
                // into the main node.
                prime.combine(main, 1.0, tail, 1.0);
                prime.combine(tail, 2.0, main, 0.0);
            } else {
                rows -= 1;
                tail.copy_from_slice(&main[rows * self.tail..][..self.tail]);
            }
            self.fold(prime, tail, &main[..rows * self.tail]);
        }
        let walk = &mut Walk::new(prime, &prime.forward);
        forward(walk, main, 0, self.used.min(self.main), valid);
        if let Some(node) = self.main.checked_div(self.tail) {
            forward(walk, tail, node, self.used - self.main, self.tail);
        }
    }

    /// Continues Horner's scheme in `tail` through `rows`, modulo the polynomial of the tail's node.
    fn fold(&self, prime: &Prime, tail: &mut [Block], rows: &[Block]) {
        let constant = prime.forward.float(self.main / self.tail / 2);
        for start in (0..rows.len()).step_by(self.tail).rev() {
            prime.combine(tail, constant, &rows[start..], 1.0);
        }
    }

    /// The factor that [`inverse`](Self::inverse) leaves to apply.
    pub(super) fn scale(&self, prime: &Prime) -> u64 {
        prime.inverse_power_of_two((self.main * LANES).ilog2())
    }

    /// Recovers the coefficients in the used blocks, but for the factor [`scale`](Self::scale).
    pub(super) fn inverse(&self, prime: &Prime, data: &mut [Block]) {
        let walk = &mut Walk::new(prime, &prime.inverse);
        data[self.used..self.blocks()].fill([0; LANES]);
        let (main, tail) = data[..self.blocks()].split_at_mut(self.main);
        inverse(walk, main, 0, self.used.min(self.main));
        if self.tail == 0 {
            return;
        }
        // With `f = r + (x^main - 1) g`, the tail's node holds the remainder of `r - 2 g`, and `g` is short.
        let (ratio, used) = (self.main / self.tail, self.used - self.main);
        if used < self.tail {
            self.fold(prime, &mut tail[used..], &main[used..]);
            prime.combine(
                &mut tail[used..],
                prime.float(prime.inverse_power_of_two(ratio.ilog2())),
                main,
                0.0,
            );
        }
        inverse(walk, tail, ratio, used);
        let tail = &mut tail[..used];
        prime.combine(tail, ratio as f64, main, 0.0);
        self.fold(prime, tail, main);
        prime.combine(tail, prime.float(prime.inverse_power_of_two(1)), main, 0.0);
        prime.combine(main, 1.0, tail, -1.0);
    }
}

fn is_power_of_four_leaves(blocks: usize) -> bool {
    (blocks / LEAF).trailing_zeros().is_multiple_of(2)
}

/// The first `used` blocks of points of a node. Coefficients past `valid`, a power of two, count as zero.
fn forward(walk: &mut Walk, data: &mut [Block], node: usize, used: usize, valid: usize) {
    let (prime, half) = (walk.prime, data.len() / 2);
    if used == data.len() && valid > half && is_power_of_four_leaves(used) {
        return walk.forward(data);
    }
    let (low, high) = data.split_at_mut(half);
    match (used > half, valid > half) {
        (true, true) => prime.spread(low, high, prime.forward.float(node)),
        (true, false) => high[..valid].copy_from_slice(&low[..valid]),
        (false, true) => prime.combine(low, 1.0, high, prime.forward.float(node)),
        (false, false) => {}
    }
    forward(walk, low, 2 * node, used.min(half), valid);
    if used > half {
        forward(walk, high, 2 * node + 1, used - half, valid);
    }
}

/// From the first `used` blocks of points and the coefficients after them, the first `used` blocks of
/// coefficients. All coefficients carry a factor of the node's size.
fn inverse(walk: &mut Walk, data: &mut [Block], node: usize, used: usize) {
    let (prime, half) = (walk.prime, data.len() / 2);
    if used == data.len() && is_power_of_four_leaves(used) {
        return walk.inverse(data);
    }
    let (low, high) = data.split_at_mut(half);
    let root = prime.forward.residue(node);
    if used < half {
        let one_half = prime.inverse_power_of_two(1);
        let half_root = prime.float(prime.modulus.mul(root, one_half));
        prime.combine(&mut low[used..], prime.float(one_half), &high[used..], half_root);
        inverse(walk, low, 2 * node, used);
        return prime.combine(&mut low[..used], 2.0, high, -prime.float(root));
    }
    inverse(walk, low, 2 * node, half);
    let rest = used - half;
    prime.combine(&mut high[rest..], -prime.float(root), &low[rest..], 1.0);
    prime.combine(&mut low[rest..], 1.0, &high[rest..], 1.0);
    if rest > 0 {
        inverse(walk, high, 2 * node + 1, rest);
        prime.gather(&mut low[..rest], high, prime.inverse.float(node));
    }
}
