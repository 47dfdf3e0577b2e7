//! A quick proof of irreducibility in one variable over a number field.
//!
//! The degree of a factor is a sum of degrees of factors in every residue field. For most irreducible polynomials
//! a few fields leave no such sum (Musser, "On the efficiency of a polynomial irreducibility test", 1978).

use super::Poly;
use crate::algorithms::factor::univariate_finite::degree_pattern;
use crate::dynamic::Kind;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_dense_work;
use crate::polynomials::extension::NumberField;
use crate::polynomials::univariate::{derivative, gcd};

/// Below this degree of the norm, factoring the norm is as quick.
const NORM_DEGREE_FROM: usize = 32;

const IMAGES: usize = 6;

/// For `f` in `var` alone. `false` proves nothing.
pub(super) fn proves_irreducible(field: &NumberField, f: &Poly, var: usize) -> bool {
    let degree = f.degree().unwrap_or(0) as usize;
    if degree * field.degree() < NORM_DEGREE_FROM {
        return false;
    }
    ensure_dense_work(degree as f64 * size_of::<u64>() as f64).or_raise();
    let mut is_possible = vec![true; degree + 1];
    for residues in field.residues().take(IMAGES) {
        let first = &residues.fields()[0];
        let (Kind::Word(prime), Some(image)) = (first.ring().kind(), first.image(f)) else { continue };
        let image = image.map(prime, |c| *c.get()).to_dense(prime, var);
        if !gcd(prime, &image, &derivative(prime, &image)).is_ok_and(|common| common.len() == 1) {
            continue;
        }
        let mut is_sum: Vec<bool> = (0..=degree).map(|sum| sum == 0).collect_vec();
        for part in degree_pattern(prime, &image) {
            (part..=degree).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - part]);
        }
        is_possible.iter_mut().zip(is_sum).for_each(|(possible, is_sum)| *possible &= is_sum);
        if !is_possible[1..degree].contains(&true) {
            return true;
        }
    }
    false
}
