//! Distinct- and equal-degree factorization over Z2, on packed bits, in `O(n M(n))`.
//!
//! The Frobenius map is one squaring here, so giant steps would gain little.

use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, random};
use crate::numbers::modular::binary::{BinaryModulus, add_assign, div_rem, gcd, length};

const X: u64 = 0b10;

/// The most degrees between two gcds.
const BATCH: usize = 128;

fn plus_x(f: &[u64]) -> Vec<u64> {
    let mut sum = f.to_vec();
    sum[0] ^= X;
    sum
}

/// The product of the irreducible factors of each degree of the square-free `f`, by rising degree.
/// With `first_only`, any `f` will do, and only the first degree is certain.
pub(super) fn distinct_degree(mut f: Vec<u64>, first_only: bool) -> Vec<(Vec<u64>, usize)> {
    let (mut modulus, mut found) = (BinaryModulus::new(&f), Vec::new());
    let (mut power, mut searched) = (vec![X], 0);
    while 2 * (searched + 1) < length(&f) {
        let count = (searched + 4).min(BATCH).min((length(&f) - 1) / 2 - searched);
        let (mut product, mut differences) = (vec![1], Vec::with_capacity(count));
        for k in 0..count {
            checkpoint();
            power = modulus.square(&power);
            differences.push(plus_x(&power));
            product = modulus.mul(&product, &differences[k]);
        }
        let mut caught = gcd(&f, &product);
        if length(&caught) > 1 {
            f = div_rem(&f, &caught).0;
            for (degree, difference) in (searched + 1..).zip(&differences) {
                if length(&caught) <= 2 * degree {
                    break;
                }
                let common = gcd(difference, &caught);
                caught = div_rem(&caught, &common).0;
                found.push((common, degree));
            }
            let degree = length(&caught) - 1;
            found.push((caught, degree));
            found.retain(|(g, _)| length(g) > 1);
            if first_only || length(&f) == 1 {
                return found;
            }
            if (length(&f) - 1).div_ceil(64) < modulus.words() {
                modulus = BinaryModulus::new(&f);
                power = div_rem(&power, &f).1;
            }
        }
        searched += count;
    }
    let degree = length(&f) - 1;
    found.push((f, degree));
    found
}

/// The factors of `f`, which are distinct and all have this degree.
pub(super) fn equal_degree(f: Vec<u64>, degree: usize) -> Vec<Vec<u64>> {
    let (mut pending, mut factors, mut random) = (vec![f], Vec::new(), random());
    while let Some(f) = pending.pop() {
        if length(&f) == degree + 1 {
            factors.push(f);
            continue;
        }
        let modulus = BinaryModulus::new(&f);
        let a: Vec<u64> = (0..modulus.words()).map(|_| random.word()).collect_vec();
        let mut trace = a.clone();
        for _ in 1..degree {
            checkpoint();
            trace = modulus.square(&trace);
            add_assign(&mut trace, &a);
        }
        let g = gcd(&f, &trace);
        pending.extend([div_rem(&f, &g).0, g].into_iter().filter(|g| length(g) > 1));
    }
    factors
}
