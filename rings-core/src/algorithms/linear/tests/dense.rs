//! Block recursion and the modular methods against plain elimination.

use super::{random_matrix, ring};
use crate::algorithms::linear::blocked::{BlockProduct, Decomposition};
use crate::algorithms::linear::elimination::{Echelon, even};
use crate::algorithms::linear::integer::{self, product};
use crate::algorithms::linear::{Matrix, division_free};
use crate::{Integer, Integers, Random, Rational, Rationals, Ring, Zn64, Zp64, ZpBig};

fn integers(height: usize, width: usize, bits: u64, random: &mut Random) -> Matrix<Integer> {
    Matrix::from_fn(height, width, |_, _| random.bits(bits) - random.bits(bits))
}

#[test]
fn block_recursion_agrees_with_plain_elimination() {
    fn compare<F: BlockProduct>(field: F, shapes: &[[usize; 3]]) {
        let mut random = Random::new(1);
        for &[height, rank, width] in shapes {
            let mut right = random_matrix(&field, rank, width, &mut random);
            // Gaps among the pivots.
            for j in (3..width).step_by(7).filter(|_| rank < width) {
                (0..rank).for_each(|i| right[(i, j)] = right[(i, j - 2)].clone());
            }
            let matrix = random_matrix(&field, height, rank, &mut random).mul(&field, &right).unwrap();
            let (plain, blocked) = (
                Echelon::new(&field, matrix.clone(), &even).unwrap(),
                Decomposition::new(&field, matrix.clone()).unwrap(),
            );
            assert_eq!(blocked.determinant(&field), plain.determinant(&field));
            if let Some(inverse) = (height == width).then(|| blocked.inverse(&field)).flatten() {
                assert_eq!(inverse.mul(&field, &matrix), Ok(Matrix::identity(&field, height)));
            }
            assert_eq!(Ok(blocked.reduce(&field, 0)), plain.reduce(&field, 0), "{field}");
        }
    }
    let shapes =
        [[16, 16, 16], [17, 17, 17], [50, 50, 50], [45, 21, 70], [70, 33, 35], [3, 3, 40], [20, 0, 20]];
    for p in [2, 3, (1 << 31) - 1, u64::MAX - 58] {
        compare(Zp64::new(p).unwrap(), &shapes);
    }
    compare(ZpBig::new(i128::MAX).unwrap(), &[[19, 19, 19], [20, 12, 36]]);
}

#[test]
fn products_by_residues_agree_with_sums() {
    let mut random = Random::new(2);
    for bits in [1, 47, 48, 49, 64, 96, 97, 700] {
        let (mut a, b) = (integers(5, 7, bits, &mut random), integers(7, 4, bits, &mut random));
        for extra in [0, 3000] {
            a[(1, 1)] = &a[(1, 1)] << extra;
            let found = product::by_residues(a.view(), b.view(), 2 * bits + extra + 3, false);
            assert_eq!(found, product::by_sums(a.view(), b.view(), true));
        }
    }
    for notation in ["Z", "Q", "Zn(2^64)", "Zn(6)", "Zp(2^127 - 1)", "Zp(3)[x]"] {
        let ring = ring(notation);
        let fill = |random: &mut Random| match notation {
            "Zp(3)[x]" => Matrix::from_fn(24, 24, |_, _| ring.from_i64(random.below(3) as i64)),
            _ => random_matrix(&ring, 24, 24, random),
        };
        let (a, b) = (fill(&mut random), fill(&mut random));
        assert_eq!(a.mul(&ring, &b).unwrap().column(5), a.mul_vector(&ring, &b.column(5)).unwrap());
    }
}

#[test]
fn determinants_over_z_need_no_luck() {
    let mut random = Random::new(3);
    for (size, bits) in [(9, 3), (14, 100), (26, 8)] {
        let generic = integers(size, size, bits, &mut random);
        let singular = integers(size, size - 2, 3, &mut random)
            .mul(&Integers, &integers(size - 2, size, bits, &mut random));
        // Most of this determinant is in no denominator.
        let scaled = generic.map(|entry| entry * 30);
        for matrix in [generic, singular.unwrap(), scaled] {
            let expected = Echelon::new(&Integers, matrix.clone(), &even).unwrap().determinant(&Integers);
            assert_eq!(
                integer::determinant_by_images(&matrix, expected.bits() + 60, true).as_ref(),
                Ok(&expected)
            );
            assert_eq!(matrix.determinant(&Integers), Ok(expected));
        }
    }
    let (ring, matrix) = (Zn64::new(1 << 40).unwrap(), Matrix::from_fn(40, 40, |_, _| random.below(1 << 40)));
    assert_eq!(matrix.determinant(&ring), Ok(division_free::determinant(&ring, &matrix)));
}

#[test]
fn systems_over_q_agree_with_plain_elimination() {
    let mut random = Random::new(4);
    let hilbert = Matrix::from_fn(12, 12, |i, j| Rational::new(1, i + j + 1).unwrap());
    assert_eq!(hilbert.inverse(&Rationals).unwrap()[(0, 0)], 144.into());
    // Each prime is in the denominator of one unknown only, so that a random sum is likely to lack some.
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    let diagonal = Matrix::from_fn(12, 12, |i, j| Rational::from(if i == j { primes[i] } else { 0 }));
    let generic = [5, 130].map(|bits| integers(10, 10, bits, &mut random).map(|n| Rational::from(n.clone())));
    for square in generic.into_iter().chain([hilbert, diagonal]) {
        assert_eq!(
            square.inverse(&Rationals).unwrap().mul(&Rationals, &square),
            Ok(Matrix::identity(&Rationals, square.height))
        );
        for bits in [1, 4000] {
            let right: Vec<Rational> =
                integers(1, square.height, bits, &mut random).entries.into_iter().map(Into::into).collect();
            let found = square.solve(&Rationals, &right).unwrap().particular().unwrap();
            assert_eq!(square.mul_vector(&Rationals, &found), Ok(right));
        }
    }
    let low = integers(13, 9, 4, &mut random).mul(&Integers, &integers(9, 15, 4, &mut random)).unwrap();
    let low = low.map(|n| Rational::from(n.clone()));
    let expected = Echelon::new(&Rationals, low.clone(), &even).unwrap().reduce(&Rationals, 0).unwrap();
    assert_eq!(crate::algorithms::linear::engines::reduce(&Rationals, &low.borrowed(), 0), Ok(expected));
    assert_eq!(low.rank(&Rationals), Ok(9));
}
