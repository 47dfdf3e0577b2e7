//! Signed sums of products of short polynomials with long ones.
//!
//! All products of terms meet in one hash table. New monomials arrive in a few descending runs, so the final sort
//! only merges them.

use std::borrow::Cow;

use super::borrowed;
use crate::dynamic::{Stored, on_polynomials};
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::polynomials::multivariate::Layout;
use crate::{DynRing, Multivariate, Ring, SparsePoly, Value};

/// When both factors have this many terms, the general multiplication is faster than the table.
pub(super) const LONG_FROM: usize = 24;

/// Two factors, and whether their product is subtracted.
pub(super) type Product<'a> = (&'a Value, &'a Value, bool);

/// `ring` is one of polynomials, and `layout` holds every product and every factor.
pub(super) fn sum_of_products(ring: &DynRing, layout: Layout, products: &[Product]) -> Value {
    on_polynomials!(ring, ring => Value::new(sum(ring, layout, products)), else _ => unreachable!("{ring} has no terms"))
}

fn sum<R: Ring>(ring: &Multivariate<R>, layout: Layout, products: &[Product]) -> SparsePoly<R::Elem>
where
    SparsePoly<R::Elem>: Stored,
{
    let base = ring.base();
    let longest = products.iter().map(|(_, minor, _)| borrowed(ring, minor).term_count()).max().unwrap_or(0);
    let mut table = TermTable::new(layout.words(), 2 * longest);
    for &(a, b, is_minus) in products {
        let (a, b) = (borrowed(ring, a), borrowed(ring, b));
        let (short, long) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
        let (short, long) = match short.term_count() < LONG_FROM {
            true => (short, Cow::Borrowed(long)),
            false => (&ring.one(), Cow::Owned(short.mul(base, long))),
        };
        let (shifts, monomials) = (short.words_in(layout), long.words_in(layout));
        for (shift, c) in shifts.chunks_exact(layout.words()).zip(short.coefficients()) {
            checkpoint();
            let factor = if is_minus { base.neg(c) } else { c.clone() };
            table.add(base, shift, &factor, &monomials, long.coefficients());
        }
    }
    table.into_polynomial(base, layout)
}

/// Terms in the order of their arrival, with an open-addressed index.
struct TermTable<E> {
    words: usize,
    monomials: Vec<u64>,
    coefficients: Vec<E>,
    /// One more than the number of a term, or zero. At most half are used.
    slots: Vec<u32>,
}

/// The slot of the product of two monomials among `2^bits`.
#[inline(always)]
fn home(a: &[u64], b: &[u64], bits: u32) -> usize {
    let mut hash = 0u64;
    for k in 0..b.len() {
        hash = (hash.rotate_left(29) ^ (a[k] + b[k])).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
    (hash >> (64 - bits)) as usize
}

impl<E: Clone> TermTable<E> {
    fn new(words: usize, terms: usize) -> Self {
        let (monomials, coefficients) = (Vec::with_capacity(terms * words), Vec::with_capacity(terms));
        Self { words, monomials, coefficients, slots: vec![0; (4 * terms + 4).next_power_of_two()] }
    }

    /// Makes room for so many further terms.
    fn reserve(&mut self, more: usize) {
        let terms = self.coefficients.len() + more;
        if 2 * terms <= self.slots.len() {
            return;
        }
        ensure_size("the minor", terms as f64 * (8 * self.words + size_of::<E>()) as f64).or_raise();
        self.slots = vec![0; (4 * terms).next_power_of_two()];
        let (mask, one) = (self.slots.len() - 1, vec![0; self.words]);
        for (monomial, number) in self.monomials.chunks_exact(self.words).zip(1..) {
            let mut slot = home(monomial, &one, self.slots.len().ilog2());
            while self.slots[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = number;
        }
    }

    /// Adds the product of one term with many.
    fn add<R: Ring<Elem = E>>(
        &mut self,
        ring: &R,
        shift: &[u64],
        factor: &E,
        monomials: &[u64],
        coefficients: &[E],
    ) {
        self.reserve(coefficients.len());
        // A constant length lets the common case compare single words.
        match shift {
            [word] => self.add_reserved(ring, &[*word], factor, monomials, coefficients),
            _ => self.add_reserved(ring, shift, factor, monomials, coefficients),
        }
    }

    #[inline(always)]
    fn add_reserved<R: Ring<Elem = E>>(
        &mut self,
        ring: &R,
        shift: &[u64],
        factor: &E,
        monomials: &[u64],
        coefficients: &[E],
    ) {
        let (words, bits, mask) = (shift.len(), self.slots.len().ilog2(), self.slots.len() - 1);
        for (monomial, c) in monomials.chunks_exact(words).zip(coefficients) {
            let mut slot = home(monomial, shift, bits);
            loop {
                let Some(term) = (self.slots[slot] as usize).checked_sub(1) else {
                    for k in 0..words {
                        self.monomials.push(monomial[k] + shift[k]);
                    }
                    self.coefficients.push(ring.mul(factor, c));
                    self.slots[slot] = self.coefficients.len() as u32;
                    break;
                };
                let known = &self.monomials[term * words..][..words];
                if (0..words).all(|k| known[k] == monomial[k] + shift[k]) {
                    ring.add_product(&mut self.coefficients[term], factor, c);
                    break;
                }
                slot = (slot + 1) & mask;
            }
        }
    }

    fn into_polynomial<R: Ring<Elem = E>>(self, ring: &R, layout: Layout) -> SparsePoly<E> {
        let Self { words, monomials, mut coefficients, .. } = self;
        let mut order: Vec<u32> =
            (0..coefficients.len() as u32).filter(|&k| !ring.is_zero(&coefficients[k as usize])).collect();
        let sorted = sort_descending(&mut order, &monomials, words);
        let take = |&k: &u32| std::mem::replace(&mut coefficients[k as usize], ring.zero());
        SparsePoly::from_parts(layout, sorted, order.iter().map(take).collect())
    }
}

/// Sorts the numbers of some monomials, and returns those monomials.
fn sort_descending(order: &mut [u32], monomials: &[u64], words: usize) -> Vec<u64> {
    let monomial = |k: u32| &monomials[k as usize * words..][..words];
    if words == 1 {
        order.sort_by_key(|&k| !monomials[k as usize]);
    } else {
        order.sort_by(|&a, &b| monomial(b).cmp(monomial(a)));
    }
    let mut sorted = Vec::with_capacity(order.len() * words);
    order.iter().for_each(|&k| sorted.extend(monomial(k).iter().copied()));
    sorted
}
