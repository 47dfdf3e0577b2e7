//! Interned monomials: each has a number, an additive key and a divisibility mask.
//!
//! The key of a product is the sum of the keys. While degrees are low the key is the exponent vector written
//! in one base, so it identifies the monomial; after that it is a hash, and matches are confirmed.

use super::order::{divides, total_degree};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::raise;
use crate::{Error, Random};

/// Stands for no monomial, column or element.
pub(super) const NONE: u32 = u32::MAX;

pub(super) struct Monomials {
    variables: usize,
    exponents: Vec<u32>,
    keys: Vec<u64>,
    masks: Vec<u64>,
    degrees: Vec<u32>,
    /// The key of each variable.
    steps: Vec<u64>,
    /// Keys identify the monomials of total degree below this; `None` once they are hashes.
    base: Option<u64>,
    /// Open addressing, at most a third full.
    slots: Vec<Slot>,
    scratch: Vec<u32>,
}

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Slot {
    key: u64,
    monomial: u32,
}

const VACANT: Slot = Slot { key: 0, monomial: NONE };

impl Monomials {
    pub(super) fn new(variables: usize) -> Self {
        let base = 2f64.powf((63.99 / variables as f64).min(32.0)) as u64;
        Self {
            variables,
            exponents: Vec::new(),
            keys: Vec::new(),
            masks: Vec::new(),
            degrees: Vec::new(),
            steps: (0..variables).map(|v| base.pow(v as u32)).collect_vec(),
            base: Some(base),
            slots: vec![VACANT; 64],
            scratch: Vec::new(),
        }
    }

    pub(super) fn variables(&self) -> usize {
        self.variables
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub(super) fn exponents(&self, m: u32) -> &[u32] {
        &self.exponents[m as usize * self.variables..][..self.variables]
    }

    /// A divisor's mask is a subset of its multiple's.
    #[inline]
    pub(super) fn mask(&self, m: u32) -> u64 {
        self.masks[m as usize]
    }

    #[inline]
    pub(super) fn degree(&self, m: u32) -> u32 {
        self.degrees[m as usize]
    }

    #[inline]
    pub(super) fn divides(&self, divisor: u32, multiple: u32) -> bool {
        self.mask(divisor) & !self.mask(multiple) == 0
            && divides(self.exponents(divisor), self.exponents(multiple))
    }

    pub(super) fn intern(&mut self, exponents: &[u32]) -> u32 {
        self.admit(total_degree(exponents));
        let key = self.key_of(exponents);
        self.find(key, |m| self.exponents(m) == exponents).unwrap_or_else(|slot| {
            self.exponents.extend_from_slice(exponents);
            self.register(key, slot)
        })
    }

    pub(super) fn lcm(&mut self, a: u32, b: u32) -> u32 {
        self.combine(a, b, u32::max)
    }

    pub(super) fn quotient(&mut self, multiple: u32, divisor: u32) -> u32 {
        self.combine(multiple, divisor, |m, d| m - d)
    }

    fn combine(&mut self, a: u32, b: u32, operation: impl Fn(u32, u32) -> u32) -> u32 {
        let mut scratch = std::mem::take(&mut self.scratch);
        scratch.clear();
        scratch.extend(self.exponents(a).iter().zip(self.exponents(b)).map(|(&a, &b)| operation(a, b)));
        let result = self.intern(&scratch);
        self.scratch = scratch;
        result
    }

    /// Writes most of the products that are known, and `NONE` for the others. Their degree is admitted.
    pub(super) fn look_up(&self, factor: u32, others: &[u32], products: &mut [u32]) {
        let shift = self.keys[factor as usize];
        // A first pass without branches keeps many loads in flight, and finds most products at home.
        for (product, &other) in products.iter_mut().zip(others) {
            let key = shift.wrapping_add(self.keys[other as usize]);
            let Slot { key: found, monomial } = self.slots[self.home(key)];
            *product = std::hint::select_unpredictable((found == key) & self.base.is_some(), monomial, NONE);
        }
        if self.base.is_some() {
            for (product, &other) in products.iter_mut().zip(others).filter(|(found, _)| **found == NONE) {
                *product = self.find(shift.wrapping_add(self.keys[other as usize]), |_| true).unwrap_or(NONE);
            }
        }
    }

    /// Finds or adds the products that are `NONE`.
    pub(super) fn complete(&mut self, factor: u32, others: &[u32], products: &mut [u32]) {
        let shift = self.keys[factor as usize];
        for (product, &other) in products.iter_mut().zip(others).filter(|(found, _)| **found == NONE) {
            let key = shift.wrapping_add(self.keys[other as usize]);
            let is_product = |m: u32| {
                let sums =
                    self.exponents(factor).iter().zip(self.exponents(other)).map(|(a, b)| a.checked_add(*b));
                sums.zip(self.exponents(m)).fold(true, |all, (sum, &exponent)| all & (sum == Some(exponent)))
            };
            *product = self
                .find(key, is_product)
                .unwrap_or_else(|slot| self.insert_product(factor, other, key, slot));
        }
    }

    #[inline]
    fn home(&self, key: u64) -> usize {
        (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    #[cold]
    fn insert_product(&mut self, a: u32, b: u32, key: u64, slot: usize) -> u32 {
        if self.degree(a).checked_add(self.degree(b)).is_none() {
            raise(Error::ExponentOverflow);
        }
        for v in 0..self.variables {
            self.exponents.push(self.exponents(a)[v] + self.exponents(b)[v]);
        }
        self.register(key, slot)
    }

    /// The monomial with this key, or the vacant slot where it belongs.
    #[inline]
    fn find(&self, key: u64, confirm: impl Fn(u32) -> bool) -> Result<u32, usize> {
        let last = self.slots.len() - 1;
        let mut index = self.home(key);
        loop {
            let Slot { key: found, monomial } = self.slots[index & last];
            if monomial == NONE {
                return Err(index & last);
            }
            if found == key && (self.base.is_some() || confirm(monomial)) {
                return Ok(monomial);
            }
            index += 1;
        }
    }

    /// Completes the entry of the exponents that were just appended.
    fn register(&mut self, key: u64, slot: usize) -> u32 {
        let monomial = self.len() as u32;
        let exponents = self.exponents(monomial);
        let degree =
            u32::try_from(total_degree(exponents)).unwrap_or_else(|_| raise(Error::ExponentOverflow));
        self.masks.push(mask_of(exponents));
        self.degrees.push(degree);
        self.keys.push(key);
        self.slots[slot] = Slot { key, monomial };
        if 3 * self.len() > self.slots.len() {
            self.rebuild(2 * self.slots.len());
        }
        monomial
    }

    fn key_of(&self, exponents: &[u32]) -> u64 {
        let parts = exponents.iter().zip(&self.steps).map(|(&e, step)| step.wrapping_mul(e.into()));
        parts.fold(0, u64::wrapping_add)
    }

    /// Prepares for monomials of this total degree.
    pub(super) fn admit(&mut self, degree: u64) {
        if self.base.is_some_and(|base| degree >= base) {
            let mut random = Random::new(0);
            self.base = None;
            self.steps.fill_with(|| random.word());
            self.keys = (0..self.len() as u32).map(|m| self.key_of(self.exponents(m))).collect_vec();
            self.rebuild(self.slots.len());
        }
    }

    fn rebuild(&mut self, size: usize) {
        self.slots = vec![VACANT; size];
        for (&key, monomial) in self.keys.iter().zip(0..) {
            if let Err(slot) = self.find(key, |_| false) {
                self.slots[slot] = Slot { key, monomial };
            }
        }
    }
}

/// Each variable has an equal share of the bits, and sets as many of them as its exponent says.
fn mask_of(exponents: &[u32]) -> u64 {
    let share = (64 / exponents.len().max(2)).max(1) as u32;
    let parts = exponents.iter().zip(0u32..).map(|(&e, v)| ((1u64 << e.min(share)) - 1) << (v * share % 64));
    parts.fold(0, |mask, part| mask | part)
}
