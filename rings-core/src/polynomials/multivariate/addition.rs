//! Sums, and products with a constant or a single term: everything that is one pass over the terms.

use std::cmp::Ordering;

use super::layout::checked_degree;
use super::{Layout, SparsePoly};
use crate::{GcdDomain, Result, Ring};

impl<C: Clone> SparsePoly<C> {
    pub(crate) fn add<R: Ring<Elem = C>>(&self, ring: &R, other: &Self) -> Self {
        self.merge(ring, other, false)
    }

    pub(crate) fn sub<R: Ring<Elem = C>>(&self, ring: &R, other: &Self) -> Self {
        self.merge(ring, other, true)
    }

    fn merge<R: Ring<Elem = C>>(&self, ring: &R, other: &Self, subtract: bool) -> Self {
        let layout = self.layout.join(other.layout);
        let (left, right) = (self.words_in(layout), other.words_in(layout));
        let (a, b, words) = (&self.coefficients, &other.coefficients, layout.words());
        let mut sum = Self::zero(layout);
        sum.coefficients.reserve(a.len() + b.len());
        sum.monomials.reserve(left.len() + right.len());
        let signed = |c: &C| if subtract { ring.neg(c) } else { c.clone() };
        let (mut i, mut j) = (0, 0);
        while i < a.len() && j < b.len() {
            let (m, n) = (&left[i * words..][..words], &right[j * words..][..words]);
            let order = if words == 1 { m[0].cmp(&n[0]) } else { m.cmp(n) };
            match order {
                Ordering::Greater => sum.push(m, a[i].clone()),
                Ordering::Less => sum.push(n, signed(&b[j])),
                Ordering::Equal => {
                    let c = if subtract { ring.sub(&a[i], &b[j]) } else { ring.add(&a[i], &b[j]) };
                    if !ring.is_zero(&c) {
                        sum.push(m, c);
                    }
                }
            }
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
        sum.coefficients.extend_from_slice(&a[i..]);
        sum.coefficients.extend(b[j..].iter().map(signed));
        sum.monomials.extend_from_slice(&left[i * words..]);
        sum.monomials.extend_from_slice(&right[j * words..]);
        sum
    }

    pub(crate) fn neg<R: Ring<Elem = C>>(&self, ring: &R) -> Self {
        self.map(ring, |c| ring.neg(c))
    }

    pub(crate) fn scaled<R: Ring<Elem = C>>(mut self, ring: &R, factor: &C) -> Self {
        if ring.is_one(factor) {
            return self;
        }
        ring.scale(&mut self.coefficients, factor);
        self.without_zeros(ring)
    }

    /// Each coefficient divided exactly by `divisor`.
    pub(crate) fn div_scalar<R: Ring<Elem = C>>(mut self, ring: &R, divisor: &C) -> Result<Self> {
        if ring.is_field() || ring.is_zero(divisor) || ring.is_one(divisor) {
            return Ok(self.scaled(ring, &ring.inverse(divisor)?));
        }
        for c in &mut self.coefficients {
            *c = ring.div(c, divisor)?;
        }
        Ok(self)
    }

    /// Divided by the leading coefficient, which must divide all others. Zero stays zero.
    pub(crate) fn monic<R: Ring<Elem = C>>(self, ring: &R) -> Result<Self> {
        match self.leading_coefficient().cloned() {
            Some(lead) => self.div_scalar(ring, &lead),
            None => Ok(self),
        }
    }

    /// Monic over a field, with a positive leading coefficient over Z.
    pub(crate) fn normalized<R: Ring<Elem = C>>(self, ring: &R) -> Result<Self> {
        match self.leading_coefficient().map(|lead| ring.unit_part(lead)) {
            Some(unit) => Ok(self.scaled(ring, &ring.inverse(&unit)?)),
            None => Ok(self),
        }
    }

    /// The constant whose removal leaves a normal, primitive polynomial; zero for zero.
    pub(crate) fn content<R: GcdDomain<Elem = C>>(&self, ring: &R) -> Result<C> {
        let Some(lead) = self.leading_coefficient() else { return Ok(ring.zero()) };
        let gcd = ring.gcd_all(&self.coefficients)?;
        Ok(ring.mul(&ring.unit_part(&ring.div(lead, &gcd)?), &gcd))
    }

    /// The [`content`](Self::content), and the normal, primitive rest.
    pub(crate) fn split_content<R: GcdDomain<Elem = C>>(self, ring: &R) -> Result<(C, Self)> {
        let content = self.content(ring)?;
        let rest = if self.is_zero() { self } else { self.div_scalar(ring, &content)? };
        Ok((content, rest))
    }

    /// Times the monomial with these exponents.
    pub(crate) fn mul_monomial(mut self, exponents: &[u32]) -> Self {
        let room = self.layout.room_for(exponents);
        if self.is_zero() || room == 0 {
            return self;
        }
        let degree = || exponents.iter().sum();
        let layout = self.layout_for_product(self.layout, room, degree);
        if layout != self.layout {
            (self.monomials, self.layout) = (self.layout.repack(&self.monomials, layout), layout);
        }
        let factor = layout.packed(exponents);
        self.monomials.iter_mut().zip(factor.iter().cycle()).for_each(|(word, add)| *word += add);
        self
    }

    /// Divided by the monomial with these exponents, which must divide every term.
    pub(crate) fn div_monomial(mut self, exponents: &[u32]) -> Self {
        if !self.is_zero() {
            let divisor = self.layout.packed(exponents);
            self.monomials.iter_mut().zip(divisor.iter().cycle()).for_each(|(word, sub)| *word -= sub);
        }
        self
    }

    /// `layout`, widened for a product with a factor of this largest slot and total degree. Raises on overflow.
    pub(super) fn layout_for_product(
        &self,
        layout: Layout,
        slot: u32,
        degree: impl FnOnce() -> u32,
    ) -> Layout {
        let largest = u64::from(self.largest_slot()) + u64::from(slot);
        if largest * layout.vars() as u64 > u32::MAX.into() {
            checked_degree(u64::from(self.degree().unwrap_or(0)) + u64::from(degree()));
        }
        layout.holding(largest as u32)
    }
}
