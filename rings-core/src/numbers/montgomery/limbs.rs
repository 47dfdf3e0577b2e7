//! Residues of `L` words, least significant first.
//!
//! A product interleaves a row of the multiplication with a step of the reduction (Koç, Acar and Kaliski,
//! "Analyzing and comparing Montgomery multiplication algorithms", 1996), in `2 L^2` word products.

use std::hint::select_unpredictable;

// The intrinsics become one chain of instructions, which `carrying_add` with constants does not.

#[inline(always)]
fn add_with_carry(a: &mut u64, b: u64, carry: &mut u8) {
    cfg_select! {
        target_arch = "x86_64" => *carry = std::arch::x86_64::_addcarry_u64(*carry, *a, b, a),
        _ => {
            let (sum, overflow) = a.carrying_add(b, *carry != 0);
            (*a, *carry) = (sum, overflow.into());
        }
    }
}

#[inline(always)]
fn sub_with_borrow(a: &mut u64, b: u64, borrow: &mut u8) {
    cfg_select! {
        target_arch = "x86_64" => *borrow = std::arch::x86_64::_subborrow_u64(*borrow, *a, b, a),
        _ => {
            let (difference, overflow) = a.borrowing_sub(b, *borrow != 0);
            (*a, *borrow) = (difference, overflow.into());
        }
    }
}

#[inline(always)]
pub(crate) fn add_limbs<const L: usize>(mut a: [u64; L], b: &[u64; L]) -> ([u64; L], bool) {
    let mut carry = 0;
    for i in 0..L {
        add_with_carry(&mut a[i], b[i], &mut carry);
    }
    (a, carry != 0)
}

#[inline(always)]
pub(crate) fn sub_limbs<const L: usize>(mut a: [u64; L], b: &[u64; L]) -> ([u64; L], bool) {
    let mut borrow = 0;
    for i in 0..L {
        sub_with_borrow(&mut a[i], b[i], &mut borrow);
    }
    (a, borrow != 0)
}

/// `sum + a * factor`: the lowest word, and the `L` above it.
#[inline(always)]
pub(crate) fn add_row<const L: usize>(mut sum: [u64; L], a: &[u64; L], factor: u64) -> (u64, [u64; L]) {
    let (mut lows, mut highs) = ([0; L], [0; L]);
    for i in 0..L {
        (lows[i], highs[i]) = a[i].carrying_mul(factor, 0);
    }
    let mut carry = 0;
    for i in 0..L {
        add_with_carry(&mut sum[i], lows[i], &mut carry);
    }
    add_with_carry(&mut highs[L - 1], 0, &mut carry);
    carry = 0;
    for i in 0..L {
        add_with_carry(&mut highs[i], if i + 1 < L { sum[i + 1] } else { 0 }, &mut carry);
    }
    (sum[0], highs)
}

/// `a - b` modulo `n`, for `a < n` and `b <= n`.
#[inline(always)]
pub(crate) fn sub_modulo<const L: usize>(a: [u64; L], b: &[u64; L], n: &[u64; L]) -> [u64; L] {
    let (difference, borrow) = sub_limbs(a, b);
    add_limbs(difference, &n.map(|limb| select_unpredictable(borrow, limb, 0))).0
}

/// `a + b` modulo `n`, for both below it.
#[inline(always)]
pub(crate) fn add_modulo<const L: usize>(a: [u64; L], b: &[u64; L], n: &[u64; L]) -> [u64; L] {
    sub_modulo(a, &sub_limbs(*n, b).0, n)
}

/// `a * b / 2^(64 L)` modulo the odd `n`, given `-1 / n` modulo `2^64`. `b` need not be reduced.
#[inline(always)]
pub(crate) fn mul_modulo<const L: usize>(
    a: &[u64; L],
    b: &[u64; L],
    n: &[u64; L],
    negated_inverse: u64,
) -> [u64; L] {
    // If twice the modulus fits, nothing overflows, and a constant modulus sheds the carries.
    let has_spare_bit = n[L - 1] >> 63 == 0;
    let (mut sum, mut overflow) = ([0; L], false);
    for i in 0..L {
        let (lowest, row) = add_row(sum, a, b[i]);
        let low = std::array::from_fn(|j| if j == 0 { lowest } else { row[j - 1] });
        sum = add_row(low, n, lowest.wrapping_mul(negated_inverse)).1;
        let mut carry = u8::from(overflow);
        add_with_carry(&mut sum[L - 1], row[L - 1], &mut carry);
        overflow = !has_spare_bit && carry != 0;
    }
    // The top word mostly shows that the result is reduced already.
    if !overflow && sum[L - 1] < n[L - 1] {
        return sum;
    }
    let (reduced, borrow) = sub_limbs(sum, n);
    if borrow && !overflow { sum } else { reduced }
}
