//! Evaluation at points and substitution of polynomials.

use super::{SparsePoly, TermBuilder};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::{MonomialOrder, Ring};

/// The powers of one value: a table that grows while it pays, and single powers beyond it.
struct Powers<'a, R: Ring> {
    ring: &'a R,
    base: &'a R::Elem,
    table: Vec<R::Elem>,
    longest: usize,
    single: R::Elem,
}

impl<'a, R: Ring> Powers<'a, R> {
    fn new(ring: &'a R, base: &'a R::Elem, uses: usize) -> Self {
        Self { ring, base, table: vec![ring.one()], longest: 8 * uses, single: ring.zero() }
    }

    #[inline]
    fn get(&mut self, exponent: u32) -> &R::Elem {
        if (exponent as usize) < self.table.len() {
            &self.table[exponent as usize]
        } else {
            self.compute(exponent)
        }
    }

    #[cold]
    fn compute(&mut self, exponent: u32) -> &R::Elem {
        if exponent as usize > self.longest {
            self.single = self.ring.pow(self.base, exponent.into());
            return &self.single;
        }
        ensure_size("the value", self.ring.growth_bits(self.base) * f64::from(exponent).powi(2) / 16.0)
            .or_raise();
        for below in self.table.len() - 1..exponent as usize {
            if below % 256 == 255 {
                checkpoint();
            }
            self.table.push(self.ring.mul(&self.table[below], self.base));
        }
        &self.table[exponent as usize]
    }
}

impl<C: Clone> SparsePoly<C> {
    /// The value at `point`, which has an entry for each variable.
    ///
    /// Neighbouring terms mostly share all exponents but one or two, so their sum takes the shared powers once.
    pub(crate) fn evaluate<R: Ring<Elem = C>>(&self, ring: &R, point: &[C]) -> C {
        let vars = match point {
            [] => return self.leading_coefficient().cloned().unwrap_or_else(|| ring.zero()),
            [x] => return self.horner(ring, x),
            _ => point.len(),
        };
        // Level 0 is the variable that changes most often.
        let is_reversed = self.order() != MonomialOrder::Grevlex;
        let at_level = |level| &point[if is_reversed { vars - 1 - level } else { level }];
        let mut powers =
            (0..vars).map(|level| Powers::new(ring, at_level(level), self.term_count())).collect_vec();
        let (mut sums, mut shared) = (vec![ring.zero(); vars], self.layout.zeros());
        let carry = |sums: &mut [C], powers: &mut [Powers<R>], shared: &[u32], top: usize| {
            for level in 1..=top {
                let lower = std::mem::replace(&mut sums[level - 1], ring.zero());
                match shared[level] {
                    0 if ring.is_zero(&sums[level]) => sums[level] = lower,
                    0 => ring.add_assign(&mut sums[level], &lower),
                    exponent => ring.add_product(&mut sums[level], &lower, powers[level].get(exponent)),
                }
            }
        };
        let mut visited = 0u32;
        self.for_each_term(|exponents, coefficient| {
            if is_reversed {
                exponents.reverse();
            }
            let top = exponents.iter().zip(&shared).rposition(|(new, old)| new != old).unwrap_or(0);
            carry(&mut sums, &mut powers, &shared, top);
            shared.copy_from_slice(exponents);
            ring.add_product(&mut sums[0], coefficient, powers[0].get(exponents[0]));
            visited = visited.wrapping_add(1);
            if visited.is_multiple_of(256) {
                checkpoint();
            }
        });
        carry(&mut sums, &mut powers, &shared, vars - 1);
        sums.swap_remove(vars - 1)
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
        let uses = self.term_count();
        let mut powers = values.iter().map(|(var, x)| (*var, Powers::new(ring, x, uses))).collect_vec();
        let mut terms = TermBuilder::with_capacity(self.layout, uses);
        self.for_each_term(|exponents, coefficient| {
            let mut value = coefficient.clone();
            for (var, powers) in &mut powers {
                if exponents[*var] > 0 {
                    value = ring.mul(&value, powers.get(std::mem::take(&mut exponents[*var])));
                }
            }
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
        self.evaluate_some(ring, &constant.into_iter().map(scalar).collect_vec()).compose(ring, &general)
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
