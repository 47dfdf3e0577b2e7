//! The `p`-adic digits of the solution of a regular system over Z, at `O(n^2)` for each digit and column (Dixon,
//! "Exact solution of linear equations using p-adic expansions", 1982).
//!
//! What the digits so far leave of the right side, divided by the power of `p`, stays about as small as the matrix.
//! So it is kept modulo a few other primes, and a step is a few products of word matrices.

use super::product::Reducible;
use crate::algorithms::linear::Matrix;
use crate::algorithms::linear::blocked::{BlockProduct, Decomposition};
use crate::foundations::control::checkpoint;
use crate::numbers::images::{PRIME_BITS, primes_for};
use crate::numbers::integer::CrtBasis;
use crate::numbers::modular::matrix_product::{self, Sign};
use crate::numbers::primes::word_primes;
use crate::{Integer, Result, Ring, Zp64};

/// Digits are then residues modulo the other primes too.
pub(super) const BASE_BITS: u32 = PRIME_BITS - 1;

/// The system modulo one of the other primes.
struct Shadow {
    field: Zp64,
    matrix: Matrix<u64>,
    residual: Matrix<u64>,
    base_inverse: u64,
}

pub(super) struct Lifting {
    field: Zp64,
    inverse: Matrix<u64>,
    shadows: Vec<Shadow>,
    basis: CrtBasis,
    /// The digits of the right side that have not yet joined the residual.
    pending: Matrix<Integer>,
    /// Each digit of all unknowns.
    digits: Vec<Vec<u64>>,
}

impl Lifting {
    /// The absolute values in each row of `square` add up to less than `2^norm_bits`. `None` if it is singular in
    /// `field`, whose prime has at most [`BASE_BITS`].
    pub(super) fn new(
        field: &Zp64,
        square: &Reducible,
        norm_bits: u64,
        right: Matrix<Integer>,
    ) -> Result<Option<Self>> {
        let Some(inverse) = Decomposition::new(field, square.image(field))?.inverse(field) else {
            return Ok(None);
        };
        let shadow = |other: Zp64| {
            let base_inverse = other.inverse(&field.modulus())?;
            Ok(Shadow {
                field: other,
                matrix: square.image(&other),
                residual: right.map(|_| 0),
                base_inverse,
            })
        };
        let shadows: Vec<Shadow> =
            word_primes(PRIME_BITS).take(primes_for(norm_bits + 3)).map(shadow).collect::<Result<_>>()?;
        let basis = CrtBasis::new(&shadows.iter().map(|shadow| shadow.field.modulus()).collect::<Vec<_>>());
        Ok(Some(Self { field: *field, inverse, shadows, basis, pending: right, digits: Vec::new() }))
    }

    pub(super) fn precision(&self) -> usize {
        self.digits.len()
    }

    /// Finds the next digit of every unknown.
    pub(super) fn step(&mut self) -> &[u64] {
        checkpoint();
        let (m, base) = (self.field.arithmetic(), Integer::from(self.field.modulus()));
        let mut column = Vec::new();
        let mut residual = self.pending.map(|_| 0);
        for (index, (entry, pending)) in
            residual.entries.iter_mut().zip(&mut self.pending.entries).enumerate()
        {
            *entry = if let [only] = &self.shadows[..] {
                m.reduce_signed(only.field.arithmetic().symmetric(only.residual.entries[index]))
            } else {
                column.clear();
                column.extend(self.shadows.iter().map(|shadow| shadow.residual.entries[index]));
                m.reduce_integer(&self.basis.combine(&column))
            };
            if !pending.is_zero() {
                let digit;
                (*pending, digit) = pending.div_rem_truncated(&base);
                *entry = m.add(*entry, m.reduce_integer(&digit));
                for Shadow { field, residual, .. } in &mut self.shadows {
                    field.add_assign(&mut residual.entries[index], &field.from_integer(&digit));
                }
            }
        }
        let digits = residual.with_entries(matrix_product::multiply(m, self.inverse.view(), residual.view()));
        for Shadow { field, matrix, residual, base_inverse } in &mut self.shadows {
            field.multiply_add(residual.view_mut(), matrix.view(), digits.view(), Sign::Minus);
            field.scale(&mut residual.entries, base_inverse);
        }
        self.digits.push(digits.entries);
        &self.digits[self.digits.len() - 1]
    }

    /// The unknowns, row after row, modulo `p^precision`.
    pub(super) fn unknowns(&self, precision: usize) -> Vec<Integer> {
        let base = self.field.modulus();
        let mut powers = vec![Integer::from(base)];
        while 1 << powers.len() < precision {
            powers.push(powers[powers.len() - 1].pow(2));
        }
        let unknown = |index: usize| {
            checkpoint();
            assemble(
                &self.digits[..precision].iter().map(|digits| digits[index]).collect::<Vec<_>>(),
                base,
                &powers,
            )
        };
        (0..self.pending.entries.len()).map(unknown).collect()
    }
}

/// The number with these digits, lowest first, given the `base^(2^k)`.
fn assemble(digits: &[u64], base: u64, powers: &[Integer]) -> Integer {
    /// Up to this many digits, Horner's rule in one buffer beats halving.
    const HORNER_UP_TO: usize = 64;
    if digits.len() > HORNER_UP_TO {
        let level = (digits.len() - 1).ilog2() as usize;
        let (low, high) = digits.split_at(1 << level);
        return assemble(high, base, powers) * &powers[level] + assemble(low, base, powers);
    }
    Integer::build(false, digits.len(), |limbs| {
        for (used, &digit) in digits.iter().rev().enumerate() {
            let mut carry = digit;
            limbs[..=used].iter_mut().for_each(|limb| (*limb, carry) = limb.carrying_mul(base, carry));
        }
    })
}
