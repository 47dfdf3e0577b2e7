//! Exact division, and division with remainder by a heap of quotient-divisor products.

use smallvec::smallvec;

use super::engines::ProductEngine;
use super::layout::{Packed, SlotRanges, checked_degree};
use super::multiplication::Meter;
use super::{Exponents, Layout, SparsePoly, heap};
use crate::dynamic::engine::{self, on_engine};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::{Error, Result, Ring};

/// A dividend of at most this many terms is not worth a plan.
const HEAP_UP_TO: usize = 48;

/// The quotients and the remainder.
type Division<C> = (Vec<SparsePoly<C>>, SparsePoly<C>);

impl<C: Clone> SparsePoly<C> {
    /// The quotient, or [`Error::InexactDivision`], usually early.
    pub(crate) fn div_exact<R: Ring<Elem = C>>(&self, ring: &R, divisor: &Self) -> Result<Self> {
        let layout = self.layout.join(divisor.layout);
        match divisor.coefficients() {
            [] => return Err(Error::DivisionByZero),
            _ if self.is_zero() => return Ok(self.clone()),
            [lead] if divisor.is_constant() => return self.clone().div_scalar(ring, lead),
            [lead] => {
                let exponents = divisor.exponents(0);
                ensure_exact(divides(&exponents, &self.exponent_ranges().0))?;
                return self.clone().div_monomial(&exponents).div_scalar(ring, lead);
            }
            // With zero divisors degrees bound nothing, and only an invertible lead makes the quotient unique.
            [lead, ..] if !ring.is_domain() => {
                if !ring.is_unit(lead) {
                    return match divisor.inverse(ring) {
                        Err(Error::NotInvertible) => Err(Error::Unsupported(format!(
                            "over {ring}, a divisor or its leading coefficient must be a unit"
                        ))),
                        inverse => inverse.and_then(|inverse| catch(|| self.mul(ring, &inverse))),
                    };
                }
                let (mut quotients, remainder) = self.div_rem(ring, &[divisor])?;
                return ensure_exact(remainder.is_zero()).map(|()| quotients.remove(0));
            }
            _ => {}
        }
        let (a, b) = (self.in_layout(layout), divisor.in_layout(layout));
        let last = |f: &Self| f.exponents(f.term_count() - 1);
        ensure_exact(divides(&b.exponents(0), &a.exponents(0)) && divides(&last(&b), &last(&a)))?;
        let bounds = QuotientBox::new(&a, &b)?;
        if const { R::BUILT_IN } && a.term_count() > HEAP_UP_TO {
            return on_engine!(engine::of(ring), bridge => {
                let quotient = bridge.engine.divide(&bridge.export_poly(&a), &bridge.export_poly(&b), &bounds)?;
                Ok(bridge.import_poly(quotient))
            });
        }
        div_exact_by_heap(ring, &a, &b, &bounds)
    }

    /// Quotients and a remainder none of whose terms is divisible by a divisor's leading term.
    pub(crate) fn div_rem<R: Ring<Elem = C>>(&self, ring: &R, divisors: &[&Self]) -> Result<Division<C>> {
        if divisors.iter().any(|divisor| divisor.is_zero()) {
            return Err(Error::DivisionByZero);
        }
        let mut layout = divisors.iter().fold(self.layout, |layout, divisor| layout.join(divisor.layout));
        let is_dense = |f: &Self| f.term_count() >= 64 && f.degree() < u32::try_from(8 * f.term_count()).ok();
        if let [divisor] = divisors
            && self.vars() == 1
            && is_dense(self)
            && is_dense(divisor)
            && ring.is_unit(&divisor.coefficients[0])
        {
            let dense =
                crate::Univariate::unchecked(ring.clone(), crate::VariableList::anonymous(1, self.order()));
            let (quotient, rest) =
                dense.long_division(&dense.from_sparse(self), &dense.from_sparse(divisor))?;
            return Ok((vec![dense.to_sparse(&quotient)], dense.to_sparse(&rest)));
        }
        loop {
            match divide(ring, &self.in_layout(layout), divisors, None) {
                Ok(division) => return Ok(division),
                Err(Stop::Needs(wider)) => layout = wider,
                Err(Stop::Inexact) => return Err(Error::InexactDivision),
            }
        }
    }
}

pub(super) fn ensure_exact(holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::InexactDivision) }
}

#[inline]
fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(d, m)| d <= m)
}

/// The range of each slot in an exact quotient over a domain: the dividend's less the divisor's.
pub(crate) struct QuotientBox {
    pub(super) dividend: SlotRanges,
    pub(super) quotient: SlotRanges,
}

impl QuotientBox {
    pub(super) fn new<C>(a: &SparsePoly<C>, b: &SparsePoly<C>) -> Result<Self> {
        let dividend = a.layout.slot_ranges(&a.monomials);
        let difference = |(a, b): (&(u32, u32), (u32, u32))| {
            Some((a.0.checked_sub(b.0)?, a.1.checked_sub(b.1)?)).filter(|(low, high)| low <= high)
        };
        let quotient = dividend.iter().zip(b.layout.slot_ranges(&b.monomials)).map(difference);
        let quotient = quotient.collect::<Option<_>>().ok_or(Error::InexactDivision)?;
        Ok(Self { dividend, quotient })
    }

    pub(super) fn contains(&self, layout: Layout, monomial: &[u64]) -> bool {
        self.quotient
            .iter()
            .enumerate()
            .all(|(slot, &(low, high))| (low..=high).contains(&layout.slot(monomial, slot)))
    }
}

pub(super) fn div_exact_by_heap<R: Ring>(
    ring: &R,
    a: &SparsePoly<R::Elem>,
    b: &SparsePoly<R::Elem>,
    bounds: &QuotientBox,
) -> Result<SparsePoly<R::Elem>> {
    let (mut quotients, _) = divide(ring, a, &[b], Some(bounds)).map_err(|_| Error::InexactDivision)?;
    Ok(quotients.remove(0))
}

enum Stop {
    Inexact,
    /// In lex order exponents can outgrow the dividend's layout.
    Needs(Layout),
}

struct Divisor<'a, C> {
    coefficients: &'a [C],
    lead: Exponents,
    lead_inverse: Option<C>,
    /// The largest slot and the total degree, where products may outgrow the layout.
    extent: Option<(u32, u32)>,
    products: Box<dyn heap::Products>,
    quotient: SparsePoly<C>,
}

impl<C: Clone> Divisor<'_, C> {
    /// Takes the term into the quotient if the leading term divides it.
    fn absorb<R: Ring<Elem = C>>(
        &mut self,
        ring: &R,
        exponents: &[u32],
        coefficient: &C,
        bounds: Option<&QuotientBox>,
    ) -> Result<bool, Stop> {
        if !divides(&self.lead, exponents) {
            return Ok(false);
        }
        let factor = match &self.lead_inverse {
            Some(inverse) => Ok(ring.mul(coefficient, inverse)),
            None => ring.div(coefficient, &self.coefficients[0]),
        };
        let Ok(factor) = factor else { return Ok(false) };
        let layout = self.quotient.layout;
        let exponents: Exponents = exponents.iter().zip(&self.lead).map(|(m, d)| m - d).collect();
        if let Some((slot, degree)) = self.extent {
            checked_degree(u64::from(exponents.iter().sum::<u32>()) + u64::from(degree));
            let needed = layout.holding(layout.room_for(&exponents) + slot);
            if needed != layout {
                return Err(Stop::Needs(needed));
            }
        }
        let monomial = layout.packed(&exponents);
        if bounds.is_some_and(|bounds| !bounds.contains(layout, &monomial)) {
            return Err(Stop::Inexact);
        }
        self.products.push_row(&monomial);
        self.quotient.push(&monomial, factor);
        Ok(true)
    }
}

/// With `bounds`, stops at the first sign that the division is not exact.
fn divide<R: Ring>(
    ring: &R,
    a: &SparsePoly<R::Elem>,
    divisors: &[&SparsePoly<R::Elem>],
    bounds: Option<&QuotientBox>,
) -> Result<Division<R::Elem>, Stop> {
    let (layout, words) = (a.layout, a.layout.words());
    let mut divisors: Vec<Divisor<R::Elem>> = (divisors.iter())
        .map(|b| Divisor {
            coefficients: &b.coefficients,
            lead: b.exponents(0),
            lead_inverse: ring.is_field().then(|| ring.inverse(&b.coefficients[0]).ok()).flatten(),
            extent: (!layout.is_graded() && bounds.is_none())
                .then(|| (b.largest_slot(), b.degree().unwrap_or(0))),
            products: heap::products(words, &[], &b.words_in(layout)[words..]),
            quotient: SparsePoly::zero(layout),
        })
        .collect_vec();
    let mut monomial: Packed = smallvec![0; words];
    let (mut remainder, mut exponents) = (SparsePoly::zero(layout), layout.zeros());
    let (mut next, mut pairs, mut meter) = (0, Vec::new(), Meter::default());
    'terms: loop {
        let in_dividend = next < a.term_count();
        if in_dividend {
            monomial.copy_from_slice(a.monomial(next));
        }
        if !divisors.iter().fold(in_dividend, |is_set, b| b.products.raise_to_top(&mut monomial, is_set)) {
            return Ok((divisors.into_iter().map(|b| b.quotient).collect_vec(), remainder));
        }
        let mut sum = ring.zero();
        for b in &mut divisors {
            b.products.pop(&monomial, &mut pairs);
            for &(i, j) in &pairs {
                ring.add_product(
                    &mut sum,
                    &b.quotient.coefficients[i as usize],
                    &b.coefficients[j as usize + 1],
                );
            }
            meter.advance(pairs.len(), &b.quotient);
        }
        let coefficient = if in_dividend && a.monomial(next) == monomial.as_slice() {
            next += 1;
            ring.sub(&a.coefficients[next - 1], &sum)
        } else {
            ring.neg(&sum)
        };
        if ring.is_zero(&coefficient) {
            continue;
        }
        layout.unpack(&monomial, &mut exponents);
        for b in &mut divisors {
            if b.absorb(ring, &exponents, &coefficient, bounds)? {
                continue 'terms;
            }
        }
        if bounds.is_some() {
            return Err(Stop::Inexact);
        }
        remainder.push(&monomial, coefficient);
        meter.advance(1, &remainder);
    }
}
