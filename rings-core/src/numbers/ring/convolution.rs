//! Products of coefficient slices over any ring: classical in `O(n^2)`, Karatsuba's in `O(n^1.58)`.

use crate::Ring;
use crate::foundations::control::checkpoint;

const KARATSUBA_FROM: usize = 24;

pub(crate) fn classical<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Vec::new();
    }
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    // A row that is mostly zeros goes term by term. Short rows are not worth the look.
    let is_nonzero = |(_, term): &(usize, &R::Elem)| !ring.is_zero(term);
    let is_sparse =
        long.len() >= KARATSUBA_FROM && 4 * long.iter().enumerate().filter(is_nonzero).count() < long.len();
    let terms: Vec<_> =
        if is_sparse { long.iter().enumerate().filter(is_nonzero).collect() } else { Vec::new() };
    for (i, factor) in short.iter().enumerate().filter(is_nonzero) {
        if is_sparse {
            terms.iter().for_each(|&(j, term)| ring.add_product(&mut product[i + j], factor, term));
        } else {
            ring.add_scaled(&mut product[i..i + long.len()], factor, long);
        }
    }
    product
}

pub(crate) fn karatsuba<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    karatsuba_over(ring, a, b, KARATSUBA_FROM, classical)
}

/// A product whose first operand is the shorter.
type BaseCase<R> = fn(&R, &[<R as Ring>::Elem], &[<R as Ring>::Elem]) -> Vec<<R as Ring>::Elem>;

/// Karatsuba's method, with `base` for operands shorter than `from`.
pub(crate) fn karatsuba_over<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    from: usize,
    base: BaseCase<R>,
) -> Vec<R::Elem> {
    let karatsuba = |ring, a: &[R::Elem], b: &[R::Elem]| karatsuba_over(ring, a, b, from, base);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < from {
        return base(ring, short, long);
    }
    checkpoint();
    let add_to = |sums: &mut [R::Elem], terms: &[R::Elem]| {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| ring.add_assign(sum, term));
    };
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    let half = long.len().div_ceil(2);
    if short.len() <= half {
        for (k, block) in long.chunks(short.len()).enumerate() {
            add_to(&mut product[k * short.len()..], &karatsuba(ring, short, block));
        }
        return product;
    }
    let folded = |f: &[R::Elem]| {
        let mut sum = f[..half].to_vec();
        add_to(&mut sum, &f[half..]);
        sum
    };
    let mut middle = karatsuba(ring, &folded(short), &folded(long));
    let low = karatsuba(ring, &short[..half], &long[..half]);
    let high = karatsuba(ring, &short[half..], &long[half..]);
    for (offset, part) in [(0, low), (2 * half, high)] {
        middle.iter_mut().zip(&part).for_each(|(sum, term)| ring.sub_assign(sum, term));
        product[offset..].iter_mut().zip(part).for_each(|(slot, term)| *slot = term);
    }
    add_to(&mut product[half..], &middle);
    product
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Random, Zn64};

    #[test]
    fn karatsuba_agrees_with_the_classical_product() {
        let mut random = Random::new(1);
        for ring in [2, 3, 6, u64::MAX].map(|n| Zn64::new(n).unwrap()) {
            for (m, n) in [(0, 5), (23, 23), (24, 24), (25, 49), (25, 50), (24, 200), (97, 131)] {
                let [a, b] = [m, n].map(|len| (0..len).map(|_| ring.random(&mut random)).collect::<Vec<_>>());
                assert_eq!(karatsuba(&ring, &a, &b), classical(&ring, &a, &b));
            }
        }
    }
}
