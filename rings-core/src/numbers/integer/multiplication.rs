//! Products of natural numbers: classical in `O(n^2)`, Karatsuba's in `O(n^1.58)`, and then by
//! number-theoretic transforms in `O(n log n)`.

use super::limbs::{add, add_scaled, negate, significant, sub};
use crate::Integer;
use crate::foundations::control::checkpoint;
use crate::numbers::modular::multiply_integers;

/// The length of the shorter operand, in words, from which each method is used.
pub(super) const KARATSUBA_FROM: usize = 32;
const TRANSFORM_FROM: usize = 300;

/// Writes `a * b` to `out`, which must be `a.len() + b.len()` zeros.
#[inline]
pub(crate) fn multiply(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    match short.len() {
        ..KARATSUBA_FROM => classical(out, short, long),
        KARATSUBA_FROM..TRANSFORM_FROM => karatsuba(out, short, long),
        _ => by_transforms(out, short, long),
    }
}

fn by_transforms(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (a, b) = (Integer::from_limbs(false, a), Integer::from_limbs(false, b));
    if !a.is_zero() && !b.is_zero() {
        let product = multiply_integers(a, b);
        out[..product.limbs().len()].copy_from_slice(&product.limbs());
    }
}

fn classical(out: &mut [u64], short: &[u64], long: &[u64]) {
    let n = long.len();
    // Two rows at a time halve the traffic to `out`, and their carry chains overlap.
    let (pairs, last) = short.as_chunks::<2>();
    for (i, &[f, g]) in pairs.iter().enumerate() {
        let row = &mut out[2 * i..2 * i + n + 2];
        let (mut low, mut high) = (0, 0);
        for (x, &y) in row.iter_mut().zip(long) {
            let carry;
            (*x, carry) = y.carrying_mul_add(f, *x, low);
            (low, high) = y.carrying_mul_add(g, high, carry);
        }
        (row[n], row[n + 1]) = (low, high);
    }
    if let [factor] = *last {
        let row = &mut out[short.len() - 1..];
        row[n] = add_scaled(row, long, factor);
    }
}

fn karatsuba(out: &mut [u64], short: &[u64], long: &[u64]) {
    if long.len() > 1024 {
        checkpoint();
    }
    let half = long.len().div_ceil(2);
    if short.len() <= half {
        let mut product = vec![0; 2 * short.len()];
        for (k, block) in long.chunks(short.len()).enumerate() {
            let product = &mut product[..short.len() + block.len()];
            product.fill(0);
            multiply(product, short, block);
            add(&mut out[k * short.len()..], product);
        }
        return;
    }
    let (low, high) = out.split_at_mut(2 * half);
    multiply(low, &short[..half], &long[..half]);
    multiply(high, &short[half..], &long[half..]);

    let mut space = vec![0; 4 * half + 1];
    let (middle, cross) = space.split_at_mut(2 * half + 1);
    let (x, y) = middle[..2 * half].split_at_mut(half);
    let is_cross_negative = difference_of_halves(x, short) != difference_of_halves(y, long);
    multiply(cross, x, y);
    middle[..2 * half].copy_from_slice(low);
    add(middle, high);
    let _ = if is_cross_negative { add(middle, cross) } else { sub(middle, cross) };
    add(&mut out[half..], significant(middle));
}

/// Writes `|low - high|` for the parts of `a` split at `out.len()`; returns whether `low < high`.
fn difference_of_halves(out: &mut [u64], a: &[u64]) -> bool {
    let (low, high) = a.split_at(out.len());
    out.copy_from_slice(low);
    let is_negative = sub(out, high);
    if is_negative {
        negate(out);
    }
    is_negative
}
