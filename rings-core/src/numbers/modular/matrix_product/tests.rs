//! Every kernel against sums of single products.

use super::{Sign, View, ViewMut, multiply, multiply_add, strassen};
use crate::Random;
use crate::foundations::control::on_any_threads;
use crate::numbers::modular::Modulus;
use crate::numbers::modular::testing::{at_every_level, moduli, residues};

type Kernel<'a> = &'a dyn Fn(ViewMut<u64>, View<u64>, View<u64>, Sign);

/// Works on the inner part of a larger matrix, whose border must stay.
fn check(m: &Modulus, [rows, depth, columns]: [usize; 3], random: &mut Random, kernel: Kernel) {
    let (a, b) = (residues(m, rows * depth, random), residues(m, depth * columns, random));
    let (mut c, stride) = (residues(m, (rows + 1) * (columns + 2), random), columns + 2);
    let (mut expected, sign) = (c.clone(), if random.below(2) == 0 { Sign::Plus } else { Sign::Minus });
    for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
        let sum = (0..depth).fold(0, |sum, k| m.add(sum, m.mul(a[i * depth + k], b[k * columns + j])));
        let entry = &mut expected[i * stride + j + 1];
        *entry = if sign == Sign::Plus { m.add(*entry, sum) } else { m.sub(*entry, sum) };
    }
    let target = ViewMut::new(&mut c, rows + 1, stride).into_part(0..rows, 1..columns + 1);
    kernel(target, View::new(&a, rows, depth), View::new(&b, depth, columns), sign);
    assert!(c == expected, "{m:?}: {rows} by {depth} by {columns}");
}

#[test]
fn tiles_agree_with_single_products() {
    let mut random = Random::new(1);
    let shapes =
        [[0, 3, 4], [3, 0, 4], [3, 4, 0], [9, 1, 33], [5, 7, 17], [3, 256, 3], [2, 515, 9], [7, 30, 2]];
    at_every_level(|| {
        for m in moduli().chain([2_965_820, 2_965_821, 1 << 24, (1 << 24) + 1].map(Modulus::new)) {
            for shape in shapes {
                check(&m, shape, &mut random, &|c, a, b, sign| multiply_add(&m, c, a, b, sign));
            }
        }
        for m in [(1 << 50) - 27, u64::MAX].map(Modulus::new) {
            check(&m, [2, 256, 200], &mut random, &|c, a, b, sign| multiply_add(&m, c, a, b, sign));
        }
    });
}

#[test]
fn halving_agrees_with_single_products() {
    let mut random = Random::new(2);
    for m in [2, 3, (1 << 31) - 1, u64::MAX].map(Modulus::new) {
        for shape in [[4, 4, 4], [9, 11, 13], [17, 8, 6]] {
            check(&m, shape, &mut random, &|c, a, b, sign| strassen::multiply_add(&m, c, a, b, sign, 3));
        }
    }
}

#[test]
fn threads_share_the_rows() {
    let (m, mut random, n) = (Modulus::new(65521), Random::new(3), 205);
    let [a, b] = [0; 2].map(|_| (0..n * n).map(|_| random.below(65521)).collect::<Vec<_>>());
    let (a, b, ones) = (View::new(&a, n, n), View::new(&b, n, n), vec![1; n]);
    let row_sums = |matrix: View<u64>| multiply(&m, matrix, View::new(&ones, n, 1));
    let expected = multiply(&m, a, View::new(&row_sums(b), n, 1));
    on_any_threads(|| assert_eq!(row_sums(View::new(&multiply(&m, a, b), n, n)), expected));
}
