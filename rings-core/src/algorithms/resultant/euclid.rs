//! The resultant over a field by Euclid's algorithm: `O(n^2)` products in slice kernels, and one inversion. Long
//! polynomials over a finite field go to the half-gcd.

use crate::Ring;
use crate::algorithms::reconstruction::grid::PointJob;
use crate::foundations::control::checkpoint;
use crate::polynomials::univariate;

/// The Sylvester determinant of two coefficient lists of these lengths, whose leading entries may vanish.
pub(super) struct Sylvester {
    pub(super) lengths: [usize; 2],
}

impl PointJob for Sylvester {
    fn outputs(&self) -> usize {
        1
    }

    fn cost(&self) -> f64 {
        let [m, n] = self.lengths.map(|length| length as f64);
        // Nanoseconds for the call, for the factors of a step, and for a product. The half-gcd costs as much as
        // steps on a few hundred coefficients.
        let [call, step, product] = [200.0, 40.0, 1.0];
        call + step * (m + n) + product * m.max(n) * m.min(n).min(600.0)
    }

    fn run<F: Ring>(&self, field: &F, inputs: &mut [F::Elem], outputs: &mut Vec<F::Elem>) -> bool {
        let (a, b) = inputs.split_at_mut(self.lengths[0]);
        sylvester_determinant(field, a, b).map(|value| outputs.push(value)).is_some()
    }
}

/// Neither list is empty. Each step lowers one formal degree by 1.
fn sylvester_determinant<'a, F: Ring>(
    field: &F,
    mut a: &'a mut [F::Elem],
    mut b: &'a mut [F::Elem],
) -> Option<F::Elem> {
    let (mut numerator, mut denominator, mut is_negated) = (field.one(), field.one(), false);
    loop {
        let (m, n) = (a.len() - 1, b.len() - 1);
        let is_long =
            m.max(n) >= INVERT_FROM && !field.is_zero(&a[m]) && !field.is_zero(&b[n]) && field.is_finite();
        if n == 0 || is_long {
            let rest =
                if n == 0 { field.pow(&b[0], m as u64) } else { univariate::resultant(field, a, b).ok()? };
            let value = field.div(&field.mul(&numerator, &rest), &denominator).ok()?;
            return Some(if is_negated { field.neg(&value) } else { value });
        }
        if m > 0 && field.is_zero(&b[n]) {
            numerator = field.mul(&numerator, &a[m]);
            b = &mut b[..n];
        } else if m < n {
            is_negated ^= m * n % 2 == 1;
            std::mem::swap(&mut a, &mut b);
        } else {
            let (rest, top) = a.split_at_mut(m);
            // Scaling `a` by the lead of `b` stands in for a division, and scales the determinant by its power.
            if !field.is_zero(&top[0]) {
                let factor = if m < INVERT_FROM {
                    field.scale(rest, &b[n]);
                    denominator = field.mul(&denominator, &field.pow(&b[n], n as u64));
                    top[0].clone()
                } else {
                    checkpoint();
                    field.div(&top[0], &b[n]).ok()?
                };
                field.add_scaled(&mut rest[m - n..], &field.neg(&factor), &b[..n]);
            }
            numerator = field.mul(&numerator, &b[n]);
            is_negated ^= n % 2 == 1;
            a = rest;
        }
    }
}

/// From this degree an inversion costs less than scaling the dividend.
const INVERT_FROM: usize = 200;
