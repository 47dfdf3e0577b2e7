//! Changes of variables and of view that move terms without multiplying polynomials.

use hashbrown::HashMap;

use super::layout::checked_degree;
use super::{Layout, SparsePoly, TermBuilder};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::{ensure_dense_work, ensure_size};
use crate::foundations::sorting::Arrange;
use crate::{MonomialOrder, Ring};

impl<C: Clone> SparsePoly<C> {
    /// Rewrites each exponent vector into one of `target`, which starts as zeros, and adds like terms.
    pub(crate) fn map_exponents<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        target: Layout,
        mut convert: impl FnMut(&[u32], &mut [u32]),
    ) -> Self {
        self.map_exponents_by(ring, target, &mut convert)
    }

    /// Compiled once for each ring, not for each closure.
    #[inline(never)]
    fn map_exponents_by<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        target: Layout,
        convert: &mut dyn FnMut(&[u32], &mut [u32]),
    ) -> Self {
        let (mut terms, mut image) = (TermBuilder::with_capacity(target, self.term_count()), target.zeros());
        self.for_each_term(|exponents, coefficient| {
            image.fill(0);
            convert(exponents, &mut image);
            terms.push(&image, coefficient.clone());
        });
        terms.finish(ring)
    }

    pub(crate) fn reordered<R: Ring<Elem = C>>(&self, ring: &R, order: MonomialOrder) -> Self {
        if order == self.order() {
            return self.clone();
        }
        self.map_exponents(ring, Layout::new(self.vars(), order), |old, new| new.copy_from_slice(old))
    }

    /// The polynomial whose variable `i` is variable `sources[i]` of this one. The others are set to 1.
    pub(crate) fn select_variables<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        sources: &[usize],
        order: MonomialOrder,
    ) -> Self {
        self.map_exponents(ring, Layout::new(sources.len(), order), |old, new| {
            new.iter_mut().zip(sources).for_each(|(exponent, &source)| *exponent = old[source]);
        })
    }

    /// Variable `i` becomes variable `places[i]` of `target`: the inverse of `select_variables`.
    pub(crate) fn place_variables<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        places: &[usize],
        target: Layout,
    ) -> Self {
        self.map_exponents(ring, target, |old, new| {
            old.iter().zip(places).for_each(|(exponent, &place)| new[place] += exponent);
        })
    }

    /// Each variable raised to its `strides` entry.
    pub(crate) fn inflate<R: Ring<Elem = C>>(&self, ring: &R, strides: &[u32]) -> Self {
        self.map_exponents(ring, self.layout, |old, new| {
            (0..old.len())
                .for_each(|var| new[var] = checked_degree(u64::from(old[var]) * u64::from(strides[var])));
        })
    }

    /// The non-zero coefficients of the powers of `var`, highest first. They stay in the same ring.
    pub(crate) fn coefficients_in(&self, var: usize) -> Vec<(u32, Self)> {
        self.assert_variable(var);
        let mut unit = self.layout.zeros();
        unit[var] = 1;
        let unit = self.layout.packed(&unit);
        let (mut places, mut parts) = (HashMap::new(), Vec::new());
        for (monomial, coefficient) in self.monomials().zip(&self.coefficients) {
            let power = self.layout.exponent(monomial, var);
            let place = *places.entry(power).or_insert(parts.len());
            if place == parts.len() {
                parts.push((power, Self::zero(self.layout)));
            }
            let part = &mut parts[place].1;
            part.monomials
                .extend(monomial.iter().zip(&unit).map(|(word, step)| word - step * u64::from(power)));
            part.coefficients.push(coefficient.clone());
        }
        parts.arrange_by_key(|part| !part.0);
        parts
    }

    /// The sum of `coefficient * var^power`.
    pub(crate) fn from_coefficients_in<R: Ring<Elem = C>>(
        ring: &R,
        layout: Layout,
        var: usize,
        parts: impl IntoIterator<Item = (u32, Self)>,
    ) -> Self {
        let (mut terms, mut exponents) = (TermBuilder::new(layout), layout.zeros());
        for (power, coefficient) in parts {
            exponents[var] = power;
            terms.append(coefficient.mul_monomial(&exponents));
        }
        terms.finish(ring)
    }

    /// The dense coefficients, constant first, of a polynomial in `var` alone, for an algorithm to work on. Raises if
    /// they are too many and mostly zero.
    pub(crate) fn to_dense<R: Ring<Elem = C>>(&self, ring: &R, var: usize) -> Vec<C> {
        let degree = self.monomials().next().map_or(0, |lead| self.layout.exponent(lead, var) as usize);
        if degree > 16 * self.term_count() {
            ensure_dense_work(degree as f64 * size_of::<C>() as f64).or_raise();
        }
        self.to_dense_result(ring, var)
    }

    /// The same as a result in itself, which may be as large as any.
    pub(crate) fn to_dense_result<R: Ring<Elem = C>>(&self, ring: &R, var: usize) -> Vec<C> {
        let Some(lead) = self.monomials().next() else { return Vec::new() };
        let length = self.layout.exponent(lead, var) as usize + 1;
        ensure_size("the dense polynomial", length as f64 * size_of::<C>() as f64).or_raise();
        let mut dense = vec![ring.zero(); length];
        for (monomial, coefficient) in self.monomials().zip(&self.coefficients) {
            let power =
                if self.vars() == 1 { monomial[0] as u32 } else { self.layout.exponent(monomial, var) };
            dense[power as usize] = coefficient.clone();
        }
        dense
    }

    /// The polynomial in `var` with these coefficients, constant first.
    pub(crate) fn from_dense<R: Ring<Elem = C>>(
        ring: &R,
        layout: Layout,
        var: usize,
        mut dense: Vec<C>,
    ) -> Self {
        let layout = layout.holding(checked_degree(dense.len().saturating_sub(1) as u64));
        let mut unit = layout.zeros();
        unit[var] = 1;
        let powers =
            (0..dense.len()).rev().filter(|&power| !ring.is_zero(&dense[power])).map(|power| power as u64);
        let mut monomials =
            Vec::with_capacity(dense.iter().filter(|c| !ring.is_zero(c)).count() * layout.words());
        match layout.packed(&unit).as_slice() {
            [step] => monomials.extend(powers.map(|power| power * step)),
            steps => monomials.extend(powers.flat_map(|power| steps.iter().map(move |step| power * step))),
        }
        dense.retain(|c| !ring.is_zero(c));
        dense.reverse();
        Self::from_parts(layout, monomials, dense)
    }

    pub(crate) fn derivative<R: Ring<Elem = C>>(&self, ring: &R, var: usize) -> Self {
        self.assert_variable(var);
        let power = |monomial| ring.from_i64(self.layout.exponent(monomial, var).into());
        let scaled =
            self.monomials().zip(&self.coefficients).map(|(monomial, c)| ring.mul(c, &power(monomial)));
        let mut unit = self.layout.zeros();
        unit[var] = 1;
        self.with_coefficients(ring, scaled.collect_vec()).div_monomial(&unit)
    }
}
