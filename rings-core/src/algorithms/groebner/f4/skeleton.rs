//! The monomials of the polynomials in a computation, without their coefficients.
//!
//! Polynomials that come out of one matrix mostly have the same monomials. They form a family: each is a dense
//! array over the start of one rising list. A multiple of a family is then looked up once for all its members,
//! and is a dense block of the matrix.

use crate::algorithms::groebner::monomials::{Monomials, NONE};
use crate::algorithms::groebner::order::{Order, divides};

pub(super) struct Skeleton {
    pub(super) order: Order,
    pub(super) monomials: Monomials,
    pub(super) families: Vec<Family>,
    pub(super) elements: Vec<Element>,
    /// The elements that form the current minimal basis, oldest first.
    active: Vec<u32>,
    /// The masks of their leading monomials.
    active_masks: Vec<u64>,
    /// For each monomial, a number below which no active element divides it.
    searched: Vec<u32>,
}

pub(super) struct Family {
    pub(super) monomials: Vec<u32>,
    /// The largest total degree.
    pub(super) degree: u32,
    pub(super) members: u32,
}

/// A monic polynomial `lead + tail`, or just a tail where `lead` is `NONE`.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub(super) lead: u32,
    pub(super) family: u32,
    /// How many of the family's monomials the tail spans: all that are smaller than `lead`.
    pub(super) length: u32,
}

impl Skeleton {
    pub(super) fn new(variables: usize, order: &Order) -> Self {
        Self {
            order: order.clone(),
            monomials: Monomials::new(variables),
            families: Vec::new(),
            elements: Vec::new(),
            active: Vec::new(),
            active_masks: Vec::new(),
            searched: Vec::new(),
        }
    }

    pub(super) fn add_family(&mut self, monomials: Vec<u32>) -> u32 {
        let degree = monomials.iter().map(|&m| self.monomials.degree(m)).max().unwrap_or(0);
        self.families.push(Family { monomials, degree, members: 0 });
        self.families.len() as u32 - 1
    }

    pub(super) fn add_element(&mut self, element: Element) -> u32 {
        self.families[element.family as usize].members += 1;
        self.elements.push(element);
        self.elements.len() as u32 - 1
    }

    /// Adds a polynomial that shares its monomials with no other.
    pub(super) fn add_single(&mut self, lead: u32, tail: Vec<u32>) -> u32 {
        let length = tail.len() as u32;
        let family = self.add_family(tail);
        self.add_element(Element { lead, family, length })
    }

    pub(super) fn lead(&self, element: u32) -> u32 {
        self.elements[element as usize].lead
    }

    pub(super) fn active(&self) -> &[u32] {
        &self.active
    }

    /// Puts the newest element in the basis, and takes out those whose leading monomials it divides.
    pub(super) fn activate(&mut self, element: u32) {
        let lead = self.lead(element);
        let mask = self.monomials.mask(lead);
        let mut kept = 0;
        for k in 0..self.active.len() {
            let (other, other_mask) = (self.active[k], self.active_masks[k]);
            if mask & !other_mask != 0 || !self.monomials.divides(lead, self.lead(other)) {
                (self.active[kept], self.active_masks[kept]) = (other, other_mask);
                kept += 1;
            }
        }
        self.active.truncate(kept);
        self.active_masks.truncate(kept);
        self.active.push(element);
        self.active_masks.push(mask);
    }

    /// Empties the basis, and returns its elements for activating in the same order.
    pub(super) fn deactivate_all(&mut self) -> Vec<u32> {
        self.active_masks.clear();
        std::mem::take(&mut self.active)
    }

    /// The oldest active element whose leading monomial divides `monomial`.
    pub(super) fn divisor(&mut self, monomial: u32) -> Option<u32> {
        let found = self.search(monomial);
        self.remember(monomial, found)
    }

    /// Notes what [`search`](Self::search) has found.
    pub(super) fn remember(&mut self, monomial: u32, found: u32) -> Option<u32> {
        self.searched.resize(self.monomials.len(), 0);
        self.searched[monomial as usize] = found.min(self.elements.len() as u32);
        (found != NONE).then_some(found)
    }

    /// The same divisor or `NONE`, for any thread.
    pub(super) fn search(&self, monomial: u32) -> u32 {
        let searched = self.searched.get(monomial as usize).copied().unwrap_or(0);
        let start = self.active.partition_point(|&element| element < searched);
        let (absent, exponents) = (!self.monomials.mask(monomial), self.monomials.exponents(monomial));
        // Whole chunks are ruled out without a branch.
        let chunks = self.active_masks[start..].chunks(16).zip(self.active[start..].chunks(16));
        let has_candidate = |masks: &[u64]| {
            // Only zero has its top bit set by this.
            masks.iter().fold(0, |any, mask| any | (mask & absent).wrapping_sub(1) & !(mask & absent)) >> 63
                == 1
        };
        let mut candidates = chunks
            .filter(|(masks, _)| has_candidate(masks))
            .flat_map(|(masks, elements)| masks.iter().zip(elements));
        let test = |&(mask, &element): &(&u64, &u32)| {
            mask & absent == 0 && divides(self.monomials.exponents(self.lead(element)), exponents)
        };
        candidates.find(test).map_or(NONE, |(_, &element)| element)
    }
}
