//! Inverses modulo an odd number, without division. Their time depends on the operand.
//!
//! A word takes the binary gcd and leaves a power of two for a table to remove (Kaliski, "The Montgomery
//! inverse and its applications", 1995). Longer numbers take the division steps of Bernstein and Yang ("Fast
//! constant-time gcd computation and modular inversion", 2019), 62 at a time on the low words, in `O(L^2)`.

use std::hint::select_unpredictable;

use crate::numbers::montgomery::limbs::{add_limbs, sub_limbs};

/// `(c, k)` with `c * x = 2^k` modulo `n`, if `x` is coprime to `n`. `k` is below twice the bits of `n`.
pub(super) fn almost_inverse(x: u64, n: u64) -> Option<(u64, usize)> {
    if x == 0 {
        return None;
    }
    // Throughout, `a * v + b * u = n`, and `u * x = a * 2^shift`, `v * x = -b * 2^shift` up to one sign.
    let mut shift = x.trailing_zeros();
    let (mut a, mut b, mut u, mut v, mut is_negated) = (x >> shift, n, 1u64, 0u64, false);
    while a != b {
        let (difference, swaps) = a.overflowing_sub(b);
        let zeros = difference.trailing_zeros();
        (a, b) = (select_unpredictable(swaps, b.wrapping_sub(a), difference) >> zeros, a.min(b));
        (u, v) = (u + v, select_unpredictable(swaps, u, v) << zeros);
        is_negated ^= swaps;
        shift += zeros;
    }
    (a == 1).then_some((select_unpredictable(is_negated, v, u), shift as usize))
}

/// `start / 2^k` modulo an odd `n`, for each `k`.
pub(super) const fn halvings<const COUNT: usize>(start: u64, n: u64) -> [u64; COUNT] {
    let (mut table, mut k) = ([start; COUNT], 1);
    while k < COUNT {
        table[k] = table[k - 1] / 2 + table[k - 1] % 2 * n.div_ceil(2);
        k += 1;
    }
    table
}

const STEPS: u32 = 62;

/// A number in two's complement.
#[derive(Clone, Copy, PartialEq)]
struct Signed<const L: usize> {
    low: [u64; L],
    top: i64,
}

impl<const L: usize> Signed<L> {
    const ZERO: Self = Self { low: [0; L], top: 0 };

    /// `(u * a + v * b + w * n) / 2^STEPS`, which must be exact.
    #[inline(always)]
    fn combine([u, v]: [i64; 2], a: &Self, b: &Self, w: u64, n: &[u64; L]) -> Self {
        let (u, v, w) = (i128::from(u), i128::from(v), i128::from(w));
        let (mut low, mut sum) = ([0; L], 0i128);
        for i in 0..L {
            sum += u * i128::from(a.low[i]) + v * i128::from(b.low[i]) + w * i128::from(n[i]);
            (low[i], sum) = (sum as u64, sum >> 64);
        }
        sum += u * i128::from(a.top) + v * i128::from(b.top);
        for i in 0..L {
            low[i] = low[i] >> STEPS | (if i + 1 < L { low[i + 1] } else { sum as u64 }) << (64 - STEPS);
        }
        Self { low, top: (sum >> STEPS) as i64 }
    }

    /// The least residue of a small multiple of `n`.
    fn reduced(mut self, n: &[u64; L]) -> [u64; L] {
        while self.top >= 0 {
            let (low, borrow) = sub_limbs(self.low, n);
            self = Self { low, top: self.top - i64::from(borrow) };
        }
        while self.top < 0 {
            let (low, carry) = add_limbs(self.low, n);
            self = Self { low, top: self.top + i64::from(carry) };
        }
        self.low
    }
}

/// The matrix, times `2^STEPS`, of the next division steps on numbers that end in `f` and `g`.
fn division_steps(delta: &mut i64, mut f: i64, mut g: i64) -> [[i64; 2]; 2] {
    let ([mut u, mut v], [mut q, mut r], mut left) = ([1i64, 0], [0i64, 1], STEPS);
    loop {
        let zeros = (g | 1 << left).trailing_zeros();
        (g, u, v, left) = (g >> zeros, u << zeros, v << zeros, left - zeros);
        *delta += i64::from(zeros);
        if left == 0 {
            return [[u, v], [q, r]];
        }
        if *delta > 0 {
            (*delta, f, g, u, v, q, r) = (-*delta, g, f.wrapping_neg(), q, r, -u, -v);
        }
        // No swap comes for `1 - delta` steps, so one multiple of `f` clears that many bits, up to six.
        let bits = (1 - *delta).min(left.min(6).into());
        let multiple = g.wrapping_mul(f).wrapping_mul(f.wrapping_mul(f).wrapping_sub(2)) & ((1 << bits) - 1);
        (g, q, r) = (g.wrapping_add(multiple.wrapping_mul(f)), q + multiple * u, r + multiple * v);
    }
}

/// `numerator / x` modulo `n`, if `x` is coprime to `n`. `negated_inverse` is `-1 / n` modulo 2^64.
pub(super) fn divide_limbs<const L: usize>(
    numerator: &[u64; L],
    x: &[u64; L],
    n: &[u64; L],
    negated_inverse: u64,
) -> Option<[u64; L]> {
    // Throughout, `d * x = f * numerator` and `e * x = g * numerator`.
    let [mut f, mut g, mut d, mut e] = [*n, *x, [0; L], *numerator].map(|low| Signed { low, top: 0 });
    let mut delta = 1;
    while g != Signed::ZERO {
        let [first, second] = division_steps(&mut delta, f.low[0] as i64, g.low[0] as i64);
        let clearing = |[u, v]: [i64; 2]| {
            let low = (u as u64).wrapping_mul(d.low[0]).wrapping_add((v as u64).wrapping_mul(e.low[0]));
            low.wrapping_mul(negated_inverse) & ((1 << STEPS) - 1)
        };
        (d, e) = (
            Signed::combine(first, &d, &e, clearing(first), n),
            Signed::combine(second, &d, &e, clearing(second), n),
        );
        (f, g) = (Signed::combine(first, &f, &g, 0, n), Signed::combine(second, &f, &g, 0, n));
    }
    if f.top < 0 {
        [f, d] = [f, d].map(|a| Signed::combine([-1 << STEPS, 0], &a, &a, 0, n));
    }
    (f.low[0] == 1 && f.low[1..].iter().all(|&limb| limb == 0)).then(|| d.reduced(n))
}
