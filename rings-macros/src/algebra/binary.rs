//! Ben-Or's test of irreducibility over GF(2), with a bit for each coefficient.

use super::budget::spend;

/// One more than the degree; 0 for zero.
fn length(f: &[u64]) -> usize {
    let mut words = f.len();
    while words > 0 && f[words - 1] == 0 {
        words -= 1;
    }
    if words == 0 { 0 } else { 64 * words - f[words - 1].leading_zeros() as usize }
}

/// Replaces `a` by its remainder. It has a spare word at the top.
fn reduce(a: &mut [u64], b: &[u64]) {
    let (b_length, mut top) = (length(b), length(a));
    let words = b_length.div_ceil(64);
    spend(1 + (top.saturating_sub(b_length) * (words + 4) / 64) as u64);
    while top >= b_length {
        if a[(top - 1) / 64] >> ((top - 1) % 64) & 1 == 1 {
            let (start, shift, mut k) = ((top - b_length) / 64, (top - b_length) % 64, 0);
            while k < words {
                a[start + k] ^= b[k] << shift;
                a[start + k + 1] ^= b[k] >> 1 >> (63 - shift);
                k += 1;
            }
        }
        top -= 1;
    }
}

/// Whether the polynomial of positive degree whose terms have these `exponents` is irreducible.
pub fn is_irreducible(exponents: &[usize]) -> bool {
    let degree = exponents[exponents.len() - 1];
    let words = degree / 64 + 2;
    let (mut f, mut power) = (vec![0; words], vec![0; words]);
    exponents.iter().for_each(|k| f[k / 64] |= 1 << (k % 64));
    power[0] = 2;
    (0..degree / 2).all(|_| {
        let (mut square, mut k) = (vec![0; 2 * words], length(&power));
        while k > 0 {
            k -= 1;
            square[k / 32] |= (power[k / 64] >> (k % 64) & 1) << (2 * k % 64);
        }
        reduce(&mut square, &f);
        power.copy_from_slice(&square[..words]);
        let (mut a, mut b) = (f.clone(), power.clone());
        b[0] ^= 2;
        while length(&b) > 0 {
            reduce(&mut a, &b);
            (a, b) = (b, a);
        }
        length(&a) == 1
    })
}
