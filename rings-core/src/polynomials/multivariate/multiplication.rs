//! Chooses how to multiply.

use smallvec::smallvec;

use super::engines::ProductEngine;
use super::layout::Packed;
use super::{SparsePoly, heap};
use crate::Ring;
use crate::dynamic::engine::{self, on_engine};
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;

/// Up to this many term products, listing and sorting them beats a heap.
const SORT_UP_TO: usize = 128;

impl<C: Clone> SparsePoly<C> {
    /// Raises if a degree or the size passes its limit.
    pub(crate) fn mul<R: Ring<Elem = C>>(&self, ring: &R, other: &Self) -> Self {
        let (a, b) = if self.term_count() <= other.term_count() { (self, other) } else { (other, self) };
        let joint = a.layout.join(b.layout);
        match a.coefficients() {
            [] => return Self::zero(joint),
            [factor] => return b.clone().scaled(ring, factor).mul_monomial(&a.exponents(0)),
            _ => {}
        }
        let layout = a.layout_for_product(joint, b.largest_slot(), || b.degree().unwrap_or(0));
        let (a, b) = (a.in_layout(layout), b.in_layout(layout));
        if a.term_count().saturating_mul(b.term_count()) <= SORT_UP_TO {
            return mul_by_sorting(ring, &a, &b);
        }
        if const { R::BUILT_IN } {
            on_engine!(engine::of(ring), bridge => {
                bridge.import_poly(bridge.engine.multiply(&bridge.export_poly(&a), &bridge.export_poly(&b)))
            })
        } else {
            mul_by_heap(ring, &a, &b)
        }
    }
}

fn mul_by_sorting<R: Ring>(
    ring: &R,
    a: &SparsePoly<R::Elem>,
    b: &SparsePoly<R::Elem>,
) -> SparsePoly<R::Elem> {
    let mut product = SparsePoly::zero(a.layout);
    product.coefficients.reserve(a.term_count() * b.term_count());
    product.monomials.reserve(a.term_count() * b.monomials.len());
    for (monomial, factor) in a.monomials().zip(&a.coefficients) {
        product.coefficients.extend(b.coefficients.iter().map(|c| ring.mul(factor, c)));
        product.monomials.extend(b.monomials.iter().zip(monomial.iter().cycle()).map(|(m, n)| m + n));
    }
    product.sorted(ring)
}

pub(super) fn mul_by_heap<R: Ring>(
    ring: &R,
    a: &SparsePoly<R::Elem>,
    b: &SparsePoly<R::Elem>,
) -> SparsePoly<R::Elem> {
    let mut products = heap::products(a.layout.words(), &a.monomials, &b.monomials);
    let mut monomial: Packed = smallvec![0; a.layout.words()];
    let (mut product, mut pairs, mut meter) = (SparsePoly::zero(a.layout), Vec::new(), Meter::default());
    while products.raise_to_top(&mut monomial, false) {
        products.pop(&monomial, &mut pairs);
        let mut sum = ring.zero();
        for &(i, j) in &pairs {
            ring.add_product(&mut sum, &a.coefficients[i as usize], &b.coefficients[j as usize]);
        }
        if !ring.is_zero(&sum) {
            product.push(&monomial, sum);
        }
        meter.advance(pairs.len(), &product);
    }
    product
}

/// Counts work, to check the deadline and the size of a growing result now and then.
#[derive(Default)]
pub(super) struct Meter(usize);

impl Meter {
    #[inline]
    pub(super) fn advance<C>(&mut self, steps: usize, result: &SparsePoly<C>) {
        self.0 += steps;
        if self.0 >= 256 {
            self.0 = 0;
            checkpoint();
            ensure_room(result);
        }
    }
}

/// Raises if a growing result has passed the size limit.
pub(super) fn ensure_room<C>(result: &SparsePoly<C>) {
    ensure_size("the result", (size_of_val(result.coefficients()) + size_of_val(result.words())) as f64)
        .or_raise();
}
