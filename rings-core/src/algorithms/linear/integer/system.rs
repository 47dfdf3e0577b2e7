//! Regular systems over Z, at a cost that follows the size of the answer.
//!
//! A random sum of the unknowns is lifted until it reconstructs, which gives their denominator `d` but for a small
//! factor. The numerators `Y` then come from the same digits, or for many right sides from images modulo primes.
//! They satisfy `A Y = d B` modulo a number that exceeds both sides, which proves them.

use super::lifting::Lifting;
use super::product::{self, Reducible};
use crate::algorithms::linear::Matrix;
use crate::algorithms::linear::blocked::Decomposition;
use crate::foundations::control::{checkpoint, random};
use crate::numbers::images::Driver;
use crate::numbers::integer::RationalReconstructor;
use crate::{Integer, Integers, Rational, Result, Ring, Zp64};

/// The bits by which a reconstruction must be smaller than chance would make it.
const MARGIN: u64 = 24;
/// Room for the factors that the denominator of a random sum lacks.
const SPARE_BITS: u64 = 48;
/// A digit takes four products of the matrix with each column, outside tiles, and an image a third of the matrix's
/// cube. So lifting all columns pays while there are this many rows for each.
const ROWS_PER_LIFTED_COLUMN: usize = 24;
/// The size from which an image takes a tenth of a millisecond.
const PARALLEL_FROM: usize = 80;

/// The unknowns times their least common denominator.
pub(super) struct Solved {
    pub(super) numerators: Matrix<Integer>,
    pub(super) denominator: Integer,
}

/// What bounds the two sides of `A Y = d B`.
struct Sizes {
    /// The bits of the largest sum of absolute values in a row of `A`.
    norm_bits: u64,
    right_bits: u64,
}

/// The solution of `square * x = right`; `None` if the matrix is singular in `field`.
pub(super) fn solve(
    field: &Zp64,
    square: &Matrix<Integer>,
    right: &Matrix<Integer>,
) -> Result<Option<Solved>> {
    let most_bits = |matrix: &Matrix<Integer>| matrix.entries.iter().map(Integer::bits).max().unwrap_or(0);
    let norm_bits = most_bits(square) + u64::from(square.width.max(1).ilog2()) + 1;
    let (sizes, matrix, mut random) =
        (Sizes { norm_bits, right_bits: most_bits(right) }, Reducible::new(square.view()), random());
    let lifts_all = right.width <= 1 + square.height / ROWS_PER_LIFTED_COLUMN;
    let lifted = if lifts_all {
        right.clone()
    } else {
        let weights = Matrix::from_fn(right.width, 1, |_, _| Integer::from(1 + random.below(1 << 12)));
        product::multiply(right.view(), weights.view())
    };
    let weights: Vec<u64> = lifted.entries.iter().map(|_| 1 + random.below(1 << 12)).collect();
    let Some(mut lifting) = Lifting::new(field, &matrix, norm_bits, lifted)? else { return Ok(None) };
    let base = Integer::from(field.modulus());
    let sum = reconstruct_sum(&mut lifting, &base, &weights);
    let denominator = sum.denominator();
    let mut bits =
        (sum.numerator().bits() + norm_bits).max(denominator.bits() + sizes.right_bits) + SPARE_BITS;

    let (images, mut driver) =
        (Reducible::new(right.view()), Driver::new("primes").parallel_if(square.height >= PARALLEL_FROM));
    let job = |field: &Zp64| {
        let (decomposition, right) = (Decomposition::new(field, matrix.image(field))?, images.image(field));
        Ok(decomposition.is_regular().then(|| {
            let mut unknowns = decomposition.solve(field, right.width, &|i, j| right[(i, j)]).entries;
            field.scale(&mut unknowns, &field.from_integer(denominator));
            unknowns.into()
        }))
    };
    loop {
        let (values, modulus) = if lifts_all {
            let precision = bits.div_ceil(base.bits() - 1) as usize;
            while lifting.precision() < precision {
                lifting.step();
            }
            let modulus = base.pow(precision as u64);
            (scaled(lifting.unknowns(precision), denominator, &modulus), modulus)
        } else {
            driver.gather_bits(bits, &job)?;
            let gathered = driver.gathered();
            (gathered.integers(square.height >= PARALLEL_FROM), gathered.combiner().basis.modulus().clone())
        };
        let spare = modulus.bits().saturating_sub(sum.numerator().bits());
        if let Some((numerators, denominator)) = sizes.settle(values, denominator, &modulus, spare) {
            return Ok(Some(Solved { numerators: right.with_entries(numerators), denominator }));
        }
        bits += bits / 4 + SPARE_BITS;
    }
}

/// Lifts until the sum of the unknowns with these weights is a fraction with [`MARGIN`] bits to spare.
fn reconstruct_sum(lifting: &mut Lifting, base: &Integer, weights: &[u64]) -> Rational {
    let (mut sum, mut modulus, mut next_try) = (Integer::ZERO, Integer::ONE, 2);
    loop {
        let digits = lifting.step().iter().zip(weights);
        sum.add_product(
            &modulus,
            &digits.map(|(&digit, &weight)| u128::from(digit * weight)).sum::<u128>().into(),
        );
        modulus *= base;
        if lifting.precision() >= next_try {
            next_try += 1 + next_try / 8;
            if let Some(found) = RationalReconstructor::new(&modulus, MARGIN).reconstruct(&sum) {
                return found;
            }
        }
    }
}

fn scaled(mut values: Vec<Integer>, factor: &Integer, modulus: &Integer) -> Vec<Integer> {
    for run in values.chunks_mut(64) {
        checkpoint();
        run.iter_mut().for_each(|value| *value = (&*value * factor).rem_symmetric(modulus));
    }
    values
}

impl Sizes {
    /// The numerators and the least denominator, from the `values` of the unknowns times `denominator`. These are
    /// expected to be `spare` bits below the modulus. `None` if that is too small for a proof.
    fn settle(
        &self,
        mut values: Vec<Integer>,
        denominator: &Integer,
        modulus: &Integer,
        spare: u64,
    ) -> Option<(Vec<Integer>, Integer)> {
        let room = modulus.bits().checked_sub(3)?;
        let is_small = |value: &Integer| value.bits() + self.norm_bits <= room;
        let mut lacking = Integer::ONE;
        for value in &values {
            let value = if lacking.is_one() { value } else { &(value * &lacking).rem_symmetric(modulus) };
            if !is_small(value) {
                let bounds = [modulus >> (spare / 2 + 2), Integer::ONE << (spare / 2)];
                lacking *=
                    Rational::reconstruct_bounded(value, modulus, &bounds[0], &bounds[1])?.denominator();
                if lacking.bits() > spare {
                    return None;
                }
            }
        }
        let mut denominator = denominator * &lacking;
        if !lacking.is_one() {
            values = scaled(values, &lacking, modulus);
        }
        if !values.iter().all(is_small) || denominator.bits() + self.right_bits > room {
            return None;
        }
        cancel_common_factor(&mut values, &mut denominator);
        Some((values, denominator))
    }
}

/// Leaves the least positive denominator.
pub(super) fn cancel_common_factor(numerators: &mut [Integer], denominator: &mut Integer) {
    let mut common = denominator.abs();
    for numerator in numerators.iter() {
        if common.is_one() {
            break;
        }
        checkpoint();
        common = common.gcd(numerator);
    }
    common *= Integers.unit_part(denominator);
    if !common.is_one() {
        numerators.iter_mut().chain([denominator]).for_each(|number| *number = &*number / &common);
    }
}
