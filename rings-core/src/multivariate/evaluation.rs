//! Evaluation at points and substitution of polynomials.

use super::{SparsePoly, TermBuilder};
use crate::Ring;
use crate::control::checkpoint;
use crate::error::OrRaise;
use crate::limits::ensure_size;
use crate::ring::generic::powers;

/// The powers of one value: a table where it pays, single powers beyond it.
struct Powers<'a, R: Ring> {
    ring: &'a R,
    base: &'a R::Elem,
    table: Vec<R::Elem>,
}

impl<'a, R: Ring> Powers<'a, R> {
    fn new(ring: &'a R, base: &'a R::Elem, degree: u32, uses: usize) -> Self {
        let length = (degree as usize).min(8 * uses) + 1;
        ensure_size("the value", ring.growth_bits(base) * (length as f64).powi(2) / 16.0).or_raise();
        Self { ring, base, table: powers(ring, base, length) }
    }

    #[inline]
    fn apply(&self, value: &mut R::Elem, exponent: u32) {
        *value = match self.table.get(exponent as usize) {
            _ if exponent == 0 => return,
            Some(power) => self.ring.mul(value, power),
            None => self.ring.mul(value, &self.ring.pow(self.base, exponent.into())),
        };
    }
}

impl<C: Clone> SparsePoly<C> {
    /// The value at `point`, which has an entry for each variable.
    pub(crate) fn evaluate<R: Ring<Elem = C>>(&self, ring: &R, point: &[C]) -> C {
        if let [x] = point {
            return self.horner(ring, x);
        }
        let (degrees, uses) = (self.exponent_ranges().1, self.term_count());
        let powers: Vec<Powers<R>> =
            point.iter().zip(degrees).map(|(x, d)| Powers::new(ring, x, d, uses)).collect();
        let (mut sum, mut visited) = (ring.zero(), 0u32);
        self.for_each_term(|exponents, coefficient| {
            let mut value = coefficient.clone();
            powers.iter().zip(exponents).for_each(|(powers, exponent)| powers.apply(&mut value, *exponent));
            ring.add_assign(&mut sum, &value);
            visited = visited.wrapping_add(1);
            if visited % 256 == 0 {
                checkpoint();
            }
        });
        sum
    }

    fn horner<R: Ring<Elem = C>>(&self, ring: &R, x: &C) -> C {
        let mut value = ring.zero();
        for (index, coefficient) in self.coefficients.iter().enumerate() {
            ring.add_assign(&mut value, coefficient);
            value = match self.monomials[index] - self.monomials.get(index + 1).unwrap_or(&0) {
                1 => ring.mul(&value, x),
                gap => ring.mul(&value, &ring.pow(x, gap)),
            };
            if index % 256 == 255 {
                checkpoint();
            }
        }
        value
    }

    /// Sets distinct variables to constants. The result stays in the same ring.
    pub(crate) fn evaluate_some<R: Ring<Elem = C>>(&self, ring: &R, values: &[(usize, C)]) -> Self {
        if values.len() == self.vars() {
            let mut point = vec![ring.zero(); self.vars()];
            values.iter().for_each(|(var, x)| point[*var] = x.clone());
            return Self::constant(ring, self.layout, self.evaluate(ring, &point));
        }
        let (degrees, uses) = (self.exponent_ranges().1, self.term_count());
        let powers: Vec<_> =
            values.iter().map(|(var, x)| (*var, Powers::new(ring, x, degrees[*var], uses))).collect();
        let mut terms = TermBuilder::with_capacity(self.layout, uses);
        self.for_each_term(|exponents, coefficient| {
            let mut value = coefficient.clone();
            powers
                .iter()
                .for_each(|(var, powers)| powers.apply(&mut value, std::mem::take(&mut exponents[*var])));
            terms.push(exponents, value);
        });
        checkpoint();
        terms.finish(ring)
    }

    /// Replaces distinct variables by polynomials, all at once.
    pub(crate) fn substitute<R: Ring<Elem = C>>(&self, ring: &R, values: &[(usize, &Self)]) -> Self {
        let (constant, general): (Vec<_>, Vec<_>) =
            values.iter().copied().partition(|(_, f)| f.is_constant());
        if constant.is_empty() {
            return self.compose(ring, &general);
        }
        let scalar =
            |(var, f): (usize, &Self)| (var, f.leading_coefficient().cloned().unwrap_or_else(|| ring.zero()));
        self.evaluate_some(ring, &constant.into_iter().map(scalar).collect::<Vec<_>>())
            .compose(ring, &general)
    }

    /// Horner's rule in the first of `values`, over coefficients in which the others are replaced.
    fn compose<R: Ring<Elem = C>>(&self, ring: &R, values: &[(usize, &Self)]) -> Self {
        let Some(position) = values.iter().position(|(var, _)| self.degree_in(*var) > Some(0)) else {
            return self.clone();
        };
        let (var, value) = values[position];
        let parts = self.coefficients_in(var);
        let mut result = Self::zero(self.layout);
        for (index, (power, coefficient)) in parts.iter().enumerate() {
            checkpoint();
            let gap = power - parts.get(index + 1).map_or(0, |next| next.0);
            result = result.add(ring, &coefficient.compose(ring, &values[position + 1..]));
            result = result.mul(ring, &value.pow(ring, gap.into()));
        }
        result
    }
}
