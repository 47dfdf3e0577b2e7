//! Division of long polynomials modulo a word, a block of the quotient at a time, in `O(M(n))`.
//!
//! The quotient has four to eight blocks, each transformed once. A block of its product with the divisor is a sum
//! of middle products, and so takes one inverse transform (Bernstein, "Removing redundancy in high-precision Newton
//! iteration", 2004). The transforms are short and fill a power of two, whatever the degrees.

use super::{Operand, Products, leading_reciprocal, trimmed};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::{Result, Ring, Zp64};

/// The `len` coefficients of `f` from `start` on, with zeros outside.
fn window(f: &[u64], start: isize, len: usize) -> Vec<u64> {
    let mut window = vec![0; len];
    let inside = f.get(start.max(0) as usize..).unwrap_or_default();
    window.iter_mut().skip(start.min(0).unsigned_abs()).zip(inside).for_each(|(slot, c)| *slot = *c);
    window
}

/// Quotient and remainder, for `a` longer than `b`, whose leading coefficient is a unit.
pub(super) fn by_blocks(ring: &Zp64, a: &[u64], b: &[u64]) -> Result<(Vec<u64>, Vec<u64>)> {
    let (degree, len) = (b.len() - 1, a.len() + 1 - b.len());
    let size = degree.min(len).div_ceil(8).next_power_of_two();
    let products = Products::new(ring, size, 2 * size, degree.min(len) + 2 * size);
    let reciprocal = products.prepare(ring, leading_reciprocal(ring, b, size)?);
    // Block `k` of the dividend starts there. Those from 0 up give the quotient, and the others the remainder.
    let start = |k: isize| degree as isize + k * size as isize;
    let (upper, lower) = (len.div_ceil(size) as isize, degree.div_ceil(size) as isize);
    // Window `d` takes a block of the quotient to the block `d + 1` places below.
    let windows =
        (0..lower).map(|d| products.prepare(ring, window(b, start(-d - 2), 2 * size))).collect_vec();
    let (mut known, mut quotient, mut rest) = (Vec::<Operand<u64>>::new(), vec![0; len], vec![0; degree]);
    for k in (-lower..upper).rev() {
        checkpoint();
        let pairs = known.iter().rev().zip(&windows[(-k - 1).max(0) as usize..]);
        let sum = products.dot(ring, &pairs.map(<[_; 2]>::from).collect_vec(), size..2 * size);
        let mut block = window(a, start(k), size);
        block.iter_mut().zip(sum).for_each(|(c, product)| ring.sub_assign(c, &product));
        if k >= 0 {
            let digits =
                products.mul(ring, &products.prepare(ring, block), &reciprocal, size - 1..2 * size - 1);
            quotient[k as usize * size..].iter_mut().zip(&digits).for_each(|(slot, c)| *slot = *c);
            known.push(products.prepare(ring, digits));
        } else {
            let inside = &block[start(k).min(0).unsigned_abs()..];
            rest[start(k).max(0) as usize..][..inside.len()].copy_from_slice(inside);
        }
    }
    Ok((quotient, trimmed(ring, rest)))
}
