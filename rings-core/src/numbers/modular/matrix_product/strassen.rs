//! Strassen's seven products of halves (1969). Each is added to its quarters of the result at once, so one level
//! needs room for three quarters only.

use super::{Sign, View, ViewMut, classical};
use crate::numbers::modular::float::FLOAT_LIMIT;
use crate::numbers::modular::{Modulus, vectorized};

/// A signed sum of quarters, which are numbered row after row.
type Quarters = &'static [(usize, Sign)];

/// The factor from `a`, the factor from `b`, and where the product goes. Each factor starts with a plus.
const PRODUCTS: [[Quarters; 3]; 7] = {
    use Sign::{Minus, Plus};
    [
        [&[(0, Plus), (3, Plus)], &[(0, Plus), (3, Plus)], &[(0, Plus), (3, Plus)]],
        [&[(2, Plus), (3, Plus)], &[(0, Plus)], &[(2, Plus), (3, Minus)]],
        [&[(0, Plus)], &[(1, Plus), (3, Minus)], &[(1, Plus), (3, Plus)]],
        [&[(3, Plus)], &[(2, Plus), (0, Minus)], &[(0, Plus), (2, Plus)]],
        [&[(0, Plus), (1, Plus)], &[(3, Plus)], &[(0, Minus), (1, Plus)]],
        [&[(2, Plus), (0, Minus)], &[(0, Plus), (1, Plus)], &[(3, Plus)]],
        [&[(1, Plus), (3, Minus)], &[(2, Plus), (3, Plus)], &[(0, Plus)]],
    ]
};

/// The least extent that is halved. It assumes that adding two entries in memory costs as much as 15 products
/// in tiles, or 5 of moduli above `2^50` or without vectors.
pub(super) fn threshold(m: &Modulus) -> usize {
    if m.get() < FLOAT_LIMIT && m.has_vector_sums() { 1100 } else { 400 }
}

/// Halves while every extent is at least `threshold`, which is 2 or more.
pub(super) fn multiply_add(
    m: &Modulus,
    mut c: ViewMut<u64>,
    a: View<u64>,
    b: View<u64>,
    sign: Sign,
    threshold: usize,
) {
    let (rows, depth, columns) = (a.rows(), a.columns(), b.columns());
    if rows.min(depth).min(columns) < threshold {
        return classical(m, c, a, b, sign);
    }
    let [h, d, w] = [rows / 2, depth / 2, columns / 2];
    let (mut left, mut right, mut product) = (Vec::new(), Vec::new(), vec![0; h * w]);
    for [from_a, from_b, targets] in PRODUCTS {
        let (x, y) = (factor(m, a, from_a, &mut left), factor(m, b, from_b, &mut right));
        product.fill(0);
        multiply_add(m, ViewMut::new(&mut product, h, w), x, y, sign, threshold);
        for &(k, sign) in targets {
            let mut target = c.part_mut(k / 2 * h..(k / 2 + 1) * h, k % 2 * w..(k % 2 + 1) * w);
            (0..h).for_each(|i| add_row(m, target.row_mut(i), &product[i * w..][..w], sign));
        }
    }
    // What the even part leaves: a last term, a last column and a last row.
    for (rows, depth, columns) in [
        (0..2 * h, 2 * d..depth, 0..2 * w),
        (0..2 * h, 0..depth, 2 * w..columns),
        (2 * h..rows, 0..depth, 0..columns),
    ] {
        if !(rows.is_empty() || depth.is_empty() || columns.is_empty()) {
            let target = c.part_mut(rows.clone(), columns.clone());
            classical(m, target, a.part(rows, depth.clone()), b.part(depth, columns), sign);
        }
    }
}

/// The sum of some quarters, in `room` unless it is a single one.
fn factor<'a>(
    m: &Modulus,
    whole: View<'a, u64>,
    quarters: Quarters,
    room: &'a mut Vec<u64>,
) -> View<'a, u64> {
    let (h, w) = (whole.rows() / 2, whole.columns() / 2);
    let quarter = |k: usize| whole.part(k / 2 * h..(k / 2 + 1) * h, k % 2 * w..(k % 2 + 1) * w);
    let &[(first, _), (second, sign)] = quarters else { return quarter(quarters[0].0) };
    let (first, second) = (quarter(first), quarter(second));
    room.clear();
    room.reserve_exact(h * w);
    for i in 0..h {
        room.extend_from_slice(first.row(i));
        add_row(m, &mut room[i * w..], second.row(i), sign);
    }
    View::new(room, h, w)
}

fn add_row(m: &Modulus, sums: &mut [u64], terms: &[u64], sign: Sign) {
    let m = *m;
    vectorized(
        sums,
        terms,
        #[inline(always)]
        move |sums, terms| {
            for (sum, &term) in sums.iter_mut().zip(terms) {
                *sum = m.sub(*sum, if sign == Sign::Plus { m.get() - term } else { term });
            }
        },
    );
}
