//! The vector kernels of the transform: whole nodes, depth first in radix 4 down to leaves of 64 points, and
//! single layers.
//!
//! Sizes of residues, in units of the prime: a product of `a` and a root is below `0.5 + 0.17 a` and needs
//! `a < 4.5`, or with the exactly reduced roots above the leaves `0.5 + 0.15 a` and `a < 5.3`. Going forward
//! they stay below 2.45 and end below 1.57. Going back they start and stay below 1.33.

use super::prime::{Prime, Roots};
use crate::foundations::control::checkpoint;
use crate::numbers::modular::float::Floats;
use crate::numbers::modular::simd::{Block, LANES, Simd, dispatch};

/// The blocks in a leaf.
pub(super) const LEAF: usize = LANES;

/// A transform in one direction. It must meet its leaves in order, since each one's roots give the next's.
pub(super) struct Walk<'a> {
    pub(super) prime: &'a Prime,
    roots: &'a Roots,
    leaf: usize,
    leaf_roots: [Block; LANES],
}

impl<'a> Walk<'a> {
    pub(super) fn new(prime: &'a Prime, roots: &'a Roots) -> Self {
        Self { prime, roots, leaf: 0, leaf_roots: roots.first_leaf }
    }

    /// Transforms the next node, whose number of leaves is a power of four.
    pub(super) fn forward(&mut self, data: &mut [Block]) {
        dispatch!(forward_node(self, data));
    }

    /// Undoes [`forward`](Self::forward), but for a factor of the number of points.
    pub(super) fn inverse(&mut self, data: &mut [Block]) {
        dispatch!(inverse_node(self, data));
    }

    /// The roots of the upper or the lower three layers of this leaf.
    #[inline(always)]
    fn layers<S: Simd>(&self, s: S, upper: bool) -> [S::Vector; 7] {
        let mut roots = [s.splat(0); 7];
        for k in 0..7 {
            roots[k] = if upper { s.splat(self.leaf_roots[0][k]) } else { s.load(&self.leaf_roots[k + 1]) };
        }
        roots
    }

    #[inline(always)]
    fn advance<S: Simd>(&mut self, f: Floats<S>) {
        let s = f.simd;
        let (upper, lower) = &self.roots.steps[self.leaf.trailing_ones() as usize];
        for k in 0..LANES {
            let step = if k == 0 { s.load(upper) } else { s.fsplat(lower[k.ilog2() as usize]) };
            let next = f.mul(s.load(&self.leaf_roots[k]), step);
            s.store(&mut self.leaf_roots[k], next);
        }
        self.leaf += 1;
        if self.leaf.is_multiple_of(1 << 14) {
            checkpoint();
        }
    }

    /// The roots of a node and of its children.
    #[inline(always)]
    fn family<S: Simd>(&self, s: S, node: usize) -> [S::Vector; 3] {
        let roots = self.roots;
        [s.fsplat(roots.float(node)), s.fsplat(roots.float(2 * node)), s.fsplat(roots.float(2 * node + 1))]
    }
}

/// `(x + w y, x - w y)`.
#[inline(always)]
fn spread<S: Simd>(f: Floats<S>, x: S::Vector, y: S::Vector, w: S::Vector) -> (S::Vector, S::Vector) {
    let product = f.mul(y, w);
    (f.simd.fadd(x, product), f.simd.fsub(x, product))
}

/// `(x + y, w (x - y))`.
#[inline(always)]
fn gather<S: Simd>(f: Floats<S>, x: S::Vector, y: S::Vector, w: S::Vector) -> (S::Vector, S::Vector) {
    (f.simd.fadd(x, y), f.mul(f.simd.fsub(x, y), w))
}

#[inline(always)]
fn spread_eight<S: Simd>(f: Floats<S>, v: &mut [S::Vector; LANES], w: [S::Vector; 7]) {
    for k in 0..4 {
        (v[k], v[k + 4]) = spread(f, v[k], v[k + 4], w[0]);
    }
    for k in [0, 1, 4, 5] {
        (v[k], v[k + 2]) = spread(f, v[k], v[k + 2], w[1 + k / 4]);
    }
    for k in 0..4 {
        (v[2 * k], v[2 * k + 1]) = spread(f, f.reduce(v[2 * k]), v[2 * k + 1], w[3 + k]);
    }
}

#[inline(always)]
fn gather_eight<S: Simd>(f: Floats<S>, v: &mut [S::Vector; LANES], w: [S::Vector; 7]) {
    for k in 0..4 {
        let (sum, difference) = gather(f, v[2 * k], v[2 * k + 1], w[3 + k]);
        (v[2 * k], v[2 * k + 1]) = (f.reduce(sum), difference);
    }
    for k in [0, 1, 4, 5] {
        (v[k], v[k + 2]) = gather(f, v[k], v[k + 2], w[1 + k / 4]);
    }
    for k in 0..4 {
        let (sum, difference) = gather(f, v[k], v[k + 4], w[0]);
        (v[k], v[k + 4]) = (f.reduce(sum), difference);
    }
}

/// Six layers. The points stay transposed, which pointwise products do not mind.
#[inline(always)]
fn leaf<S: Simd, const FORWARD: bool>(f: Floats<S>, walk: &mut Walk, blocks: &mut [Block]) {
    let (s, blocks) = (f.simd, &mut blocks[..LEAF]);
    let mut v = [s.splat(0); LANES];
    for k in 0..LANES {
        v[k] = s.load(&blocks[k]);
    }
    if FORWARD {
        spread_eight(f, &mut v, walk.layers(s, true));
        v = s.transpose(v);
        spread_eight(f, &mut v, walk.layers(s, false));
    } else {
        gather_eight(f, &mut v, walk.layers(s, false));
        v = s.transpose(v);
        gather_eight(f, &mut v, walk.layers(s, true));
    }
    for k in 0..LANES {
        s.store(&mut blocks[k], v[k]);
    }
    walk.advance(f);
}

#[inline(always)]
fn two_layers<S: Simd, const FORWARD: bool>(f: Floats<S>, node: &mut [Block], w: [S::Vector; 3]) {
    let (s, quarter) = (f.simd, node.len() / 4);
    let (low, high) = node.split_at_mut(2 * quarter);
    let ((first, second), (third, fourth)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    for (((first, second), third), fourth) in first.iter_mut().zip(second).zip(third).zip(fourth) {
        let (mut a, mut b, mut c, mut d) = (s.load(first), s.load(second), s.load(third), s.load(fourth));
        if FORWARD {
            ((a, c), (b, d)) = (spread(f, f.reduce(a), c, w[0]), spread(f, b, d, w[0]));
            ((a, b), (c, d)) = (spread(f, a, b, w[1]), spread(f, c, d, w[2]));
        } else {
            ((a, b), (c, d)) = (gather(f, a, b, w[1]), gather(f, c, d, w[2]));
            ((a, c), (b, d)) = (gather(f, a, c, w[0]), gather(f, b, d, w[0]));
            (a, b) = (f.reduce(a), f.reduce(b));
        }
        s.store(first, a);
        s.store(second, b);
        s.store(third, c);
        s.store(fourth, d);
    }
}

#[inline(always)]
fn forward_node<S: Simd>(s: S, walk: &mut Walk, data: &mut [Block]) {
    let (f, leaves) = (Floats::new(s, walk.prime.modulus.get()), data.len() / LEAF);
    for k in 0..leaves {
        // The nodes that start at this leaf, from the largest down.
        for depth in (1..=(k | leaves).trailing_zeros() / 2).rev() {
            let roots = walk.family(s, walk.leaf >> (2 * depth));
            two_layers::<S, true>(f, &mut data[k * LEAF..][..LEAF << (2 * depth)], roots);
        }
        leaf::<S, true>(f, walk, &mut data[k * LEAF..]);
    }
}

#[inline(always)]
fn inverse_node<S: Simd>(s: S, walk: &mut Walk, data: &mut [Block]) {
    let f = Floats::new(s, walk.prime.modulus.get());
    for k in 0..data.len() / LEAF {
        leaf::<S, false>(f, walk, &mut data[k * LEAF..]);
        // The nodes that end at this leaf, from the smallest up.
        for depth in 1..=k.trailing_ones() / 2 {
            let (roots, end) = (walk.family(s, (walk.leaf - 1) >> (2 * depth)), (k + 1) * LEAF);
            two_layers::<S, false>(f, &mut data[end - (LEAF << (2 * depth))..end], roots);
        }
    }
}

impl Prime {
    /// `(x, y) = (x + w y, x - w y)`.
    pub(super) fn spread(&self, x: &mut [Block], y: &mut [Block], w: f64) {
        dispatch!(one_layer(self, x, y, w, true));
    }

    /// `(x, y) = (x + y, w (x - y))`.
    pub(super) fn gather(&self, x: &mut [Block], y: &mut [Block], w: f64) {
        dispatch!(one_layer(self, x, y, w, false));
    }

    /// `x = a x + b y`, reduced.
    pub(super) fn combine(&self, x: &mut [Block], a: f64, y: &[Block], b: f64) {
        dispatch!(combine(self, x, a, y, b));
    }

    /// `x = x y`, point by point; without `y`, the square.
    pub(super) fn mul_points(&self, x: &mut [Block], y: Option<&[Block]>) {
        dispatch!(mul_points(self, x, y));
    }

    /// Sets `sum` to that of the products of at least one pair, point by point.
    pub(super) fn dot_points(&self, sum: &mut [Block], pairs: &[[&[Block]; 2]]) {
        dispatch!(dot_points(self, sum, pairs));
    }
}

#[inline(always)]
fn one_layer<S: Simd>(s: S, prime: &Prime, x: &mut [Block], y: &mut [Block], w: f64, forward: bool) {
    let (f, w) = (Floats::new(s, prime.modulus.get()), s.fsplat(w));
    for (x, y) in x.iter_mut().zip(y) {
        let (a, b) = if forward {
            spread(f, f.reduce(s.load(x)), s.load(y), w)
        } else {
            let (sum, difference) = gather(f, s.load(x), s.load(y), w);
            (f.reduce(sum), difference)
        };
        s.store(x, a);
        s.store(y, b);
    }
}

#[inline(always)]
fn combine<S: Simd>(s: S, prime: &Prime, x: &mut [Block], a: f64, y: &[Block], b: f64) {
    let f = Floats::new(s, prime.modulus.get());
    for (x, y) in x.iter_mut().zip(y) {
        let left = if a == 1.0 { s.load(x) } else { f.mul(s.load(x), s.fsplat(a)) };
        let right = if b == 1.0 { s.load(y) } else { f.mul(s.load(y), s.fsplat(b)) };
        s.store(x, f.reduce(s.fadd(left, right)));
    }
}

#[inline(always)]
fn mul_points<S: Simd>(s: S, prime: &Prime, x: &mut [Block], y: Option<&[Block]>) {
    let f = Floats::new(s, prime.modulus.get());
    for (k, x) in x.iter_mut().enumerate() {
        let product = f.mul(s.load(x), s.load(y.map_or(&*x, |y| &y[k])));
        s.store(x, product);
    }
}

#[inline(always)]
fn dot_points<S: Simd>(s: S, prime: &Prime, sum: &mut [Block], pairs: &[[&[Block]; 2]]) {
    /// A run of sums stays in the cache while the pairs pass over it, two at a time.
    const RUN: usize = 256;
    let f = Floats::new(s, prime.modulus.get());
    for (start, sum) in (0..).step_by(RUN).zip(sum.chunks_mut(RUN)) {
        let (first, rest) = pairs.as_rchunks::<2>();
        if let [[x, y]] = first {
            for ((sum, x), y) in sum.iter_mut().zip(&x[start..]).zip(&y[start..]) {
                s.store(sum, f.mul(s.load(x), s.load(y)));
            }
        }
        for (k, [[x, y], [u, v]]) in rest.iter().enumerate() {
            let run = start..start + sum.len();
            let (x, y, u, v) = (&x[run.clone()], &y[run.clone()], &u[run.clone()], &v[run]);
            for i in 0..sum.len() {
                let mut total =
                    s.fadd(f.mul(s.load(&x[i]), s.load(&y[i])), f.mul(s.load(&u[i]), s.load(&v[i])));
                if k + first.len() > 0 {
                    total = s.fadd(total, s.load(&sum[i]));
                }
                s.store(&mut sum[i], f.reduce(total));
            }
        }
    }
}
