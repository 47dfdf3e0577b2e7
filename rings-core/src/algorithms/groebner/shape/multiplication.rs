//! Multiplication by the last variable in the quotient ring.
//!
//! It shifts each chain of the staircase, so its matrix has a row of its own only for the end of each chain.

use std::cell::OnceCell;

use super::staircase::Staircase;
use crate::Ring;
use crate::algorithms::groebner::f4::F4;
use crate::algorithms::groebner::kernel::{Elem, Kernel};
use crate::algorithms::groebner::monomials::NONE;
use crate::algorithms::groebner::order::{Order, times};
use crate::algorithms::groebner::system::System;
use crate::foundations::control;

/// A row is kept dense if this many times its entries fill it: vector instructions are about so much faster.
const DENSE_GAIN: usize = 8;

/// The entries of a matrix from which a product with it is worth a look at the deadline.
const CHECKED_ENTRIES: usize = 1 << 10;

/// The negative of a normal form, as the tail of a basis element is.
pub(super) struct Tail<C> {
    pub(super) places: Vec<u32>,
    pub(super) values: Vec<C>,
}

pub(super) struct Multiplication<'a, K: Kernel> {
    pub(super) kernel: &'a K,
    pub(super) staircase: &'a Staircase,
    /// For the border of each chain.
    pub(super) borders: Vec<Tail<Elem<K>>>,
    /// For each wanted variable.
    pub(super) variables: Vec<Tail<Elem<K>>>,
    dense: OnceCell<Vec<Vec<Elem<K>>>>,
}

impl<'a, K: Kernel> Multiplication<'a, K> {
    /// For a sorted, reduced grevlex basis. The first `wanted` variables are to be expressed by the last.
    pub(super) fn new(
        kernel: &'a K,
        basis: &System<Elem<K>>,
        staircase: &'a Staircase,
        wanted: usize,
    ) -> Self {
        let field = kernel.field();
        let places_in = |system: &System<Elem<K>>| -> Vec<u32> {
            system.monomials().map(|m| staircase.place(m).unwrap_or(NONE)).collect()
        };
        let tail = |system: &System<Elem<K>>, places: &[u32], index: usize, without: usize| {
            let f = &system.polynomials[index];
            let length = f.monomials.len() - without;
            let places = f.monomials[..length].iter().map(|&m| places[m as usize]).collect();
            Tail { places, values: f.coefficients[..length].to_vec() }
        };
        let mut forms = System::new(basis.variables);
        for chain in staircase.chains.iter().filter(|chain| chain.element.is_none()) {
            forms.push_terms([(&chain.border, field.from_i64(-1))].into_iter());
        }
        if !forms.polynomials.is_empty() {
            let order = Order::grevlex(basis.variables);
            forms = F4::with_basis(kernel, basis, &order).normal_forms(&forms.sorted(&order));
        }
        let (in_basis, in_forms, mut taken) = (places_in(basis), places_in(&forms), 0);
        let borders = staircase.chains.iter().map(|chain| match chain.element {
            Some(element) => tail(basis, &in_basis, element, 1),
            None => {
                taken += 1;
                tail(&forms, &in_forms, taken - 1, 0)
            }
        });
        let borders = borders.collect();
        let variable = |v: usize| {
            let monomial = times(&vec![0; basis.variables], v);
            match basis.leads().position(|lead| lead == monomial) {
                Some(element) => tail(basis, &in_basis, element, 1),
                None => Tail {
                    places: Vec::from_iter(staircase.place(&monomial)),
                    values: vec![field.from_i64(-1)],
                },
            }
        };
        Self {
            kernel,
            staircase,
            borders,
            variables: (0..wanted).map(variable).collect(),
            dense: OnceCell::new(),
        }
    }

    pub(super) fn is_large(&self) -> bool {
        self.borders.len() * self.staircase.size >= CHECKED_ENTRIES
    }

    /// The standard monomial at `place` as a vector.
    pub(super) fn unit(&self, place: usize) -> Vec<Elem<K>> {
        let mut vector = vec![self.kernel.field().zero(); self.staircase.size];
        vector[place] = self.kernel.field().one();
        vector
    }

    pub(super) fn spread(&self, tail: &Tail<Elem<K>>) -> Vec<Elem<K>> {
        let mut vector = vec![self.kernel.field().zero(); self.staircase.size];
        tail.places
            .iter()
            .zip(&tail.values)
            .for_each(|(&place, value)| vector[place as usize] = value.clone());
        vector
    }

    /// Multiplies an element of the quotient ring by the last variable.
    pub(super) fn apply(&self, vector: &mut [Elem<K>]) {
        control::checkpoint();
        let (field, chains) = (self.kernel.field(), &self.staircase.chains);
        let is_dense = |tail: &Tail<Elem<K>>| tail.places.len() * DENSE_GAIN >= vector.len();
        let dense = self.dense.get_or_init(|| {
            self.borders
                .iter()
                .map(|tail| if is_dense(tail) { self.spread(tail) } else { Vec::new() })
                .collect()
        });
        let mut take = |place: usize| field.neg(&std::mem::replace(&mut vector[place], field.zero()));
        let factors: Vec<_> = chains.iter().map(|chain| take(chain.start + chain.length - 1)).collect();
        vector.rotate_right(1);
        for ((factor, tail), row) in factors.iter().zip(&self.borders).zip(dense) {
            match &row[..] {
                _ if field.is_zero(factor) => {}
                [] => (tail.places.iter().zip(&tail.values)).for_each(|(&place, value)| {
                    field.add_product(&mut vector[place as usize], factor, value)
                }),
                row => field.add_scaled(vector, factor, row),
            }
        }
    }

    /// The element `f(T)` of the quotient ring.
    pub(super) fn evaluate(&self, f: &[Elem<K>]) -> Vec<Elem<K>> {
        let mut vector = vec![self.kernel.field().zero(); self.staircase.size];
        for coefficient in f.iter().rev() {
            self.apply(&mut vector);
            self.kernel.field().add_assign(&mut vector[0], coefficient);
        }
        vector
    }
}
