//! The result of factoring.

use std::fmt::{self, Display};

use crate::Ring;

/// `constant * f1^k1 * f2^k2 * ...` with distinct, normal, sorted factors.
///
/// The constant holds the rest: the unit and, for a polynomial, the content.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization<E> {
    constant: E,
    factors: Vec<(E, u32)>,
}

impl<E> Factorization<E> {
    /// Sorts normal `factors` by [`Ring::compare`] and adds up the multiplicities of equal ones.
    pub fn new<R: Ring<Elem = E>>(ring: &R, constant: E, mut factors: Vec<(E, u32)>) -> Self {
        factors.sort_by(|a, b| ring.compare(&a.0, &b.0));
        factors.dedup_by(|later, earlier| {
            let same = ring.compare(&later.0, &earlier.0).is_eq();
            earlier.1 += if same { later.1 } else { 0 };
            same
        });
        Self { constant, factors }
    }

    /// For factors that are already distinct and in their final order.
    pub(crate) fn from_sorted(constant: E, factors: Vec<(E, u32)>) -> Self {
        Self { constant, factors }
    }

    /// What is left beside the factors.
    pub fn constant(&self) -> &E {
        &self.constant
    }

    /// The factors with their multiplicities.
    pub fn factors(&self) -> &[(E, u32)] {
        &self.factors
    }

    /// The constant and the factors.
    pub fn into_parts(self) -> (E, Vec<(E, u32)>) {
        (self.constant, self.factors)
    }

    /// The same factorization in another representation of the elements.
    pub fn map<T>(self, mut convert: impl FnMut(E) -> T) -> Factorization<T> {
        let constant = convert(self.constant);
        Factorization { constant, factors: self.factors.into_iter().map(|(f, k)| (convert(f), k)).collect() }
    }

    /// The element that was factored.
    pub fn product<R: Ring<Elem = E>>(&self, ring: &R) -> E {
        ring.mul(&self.constant, &ring.product(self.factors.iter().map(|(f, k)| ring.pow(f, u64::from(*k)))))
    }

    /// The product as text that reads back as the element: `-2*(x + 1)^2*y`.
    pub fn display<R: Ring<Elem = E>>(&self, ring: &R) -> impl Display {
        fmt::from_fn(move |out| {
            if self.factors.is_empty() {
                return ring.write(&self.constant, out);
            }
            match ring.display(&self.constant).to_string().as_str() {
                "1" => {}
                "-1" => out.write_str("-")?,
                sum if sum.contains(' ') => write!(out, "({sum})*")?,
                term => write!(out, "{term}*")?,
            }
            for (index, (factor, multiplicity)) in self.factors.iter().enumerate() {
                let text = ring.display(factor).to_string();
                let separator = if index == 0 { "" } else { "*" };
                if text.contains([' ', '-', '*', '/', '^']) {
                    write!(out, "{separator}({text})")?;
                } else {
                    write!(out, "{separator}{text}")?;
                }
                if *multiplicity != 1 {
                    write!(out, "^{multiplicity}")?;
                }
            }
            Ok(())
        })
    }

    /// Multiplies the factors of each multiplicity together, and lists them by multiplicity.
    pub(crate) fn grouped_by_multiplicity<R: Ring<Elem = E>>(mut self, ring: &R) -> Self {
        self.factors.sort_by_key(|factor| factor.1);
        self.factors.dedup_by(|later, earlier| {
            if later.1 == earlier.1 {
                // Among the Gaussian integers a product of normal elements need not be normal.
                let product = ring.mul(&earlier.0, &later.0);
                self.constant =
                    ring.mul(&self.constant, &ring.pow(&ring.unit_part(&product), later.1.into()));
                earlier.0 = ring.normalize(&product);
            }
            later.1 == earlier.1
        });
        self
    }
}
