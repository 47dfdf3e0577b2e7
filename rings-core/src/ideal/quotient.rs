//! The ring `F[x,y]/(f, g)`, whose elements are normal forms.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use crate::error::OrRaise;
use crate::{Error, Field, Integer, Multivariate, Random, Result, Ring, SparsePoly, VariableList, Variables};

/// Polynomials over a field modulo an ideal.
#[derive(Clone, Debug, PartialEq)]
pub struct Quotient<F: Ring, V = VariableList> {
    polynomials: Multivariate<F, V>,
    basis: Arc<[SparsePoly<F::Elem>]>,
}

impl<F: Field, V: Variables> Quotient<F, V> {
    pub(crate) fn from_basis(polynomials: Multivariate<F, V>, basis: Vec<SparsePoly<F::Elem>>) -> Self {
        Self { polynomials, basis: basis.into() }
    }

    fn reduce(&self, f: &SparsePoly<F::Elem>) -> SparsePoly<F::Elem> {
        self.polynomials.div_rem_by(f, &self.basis).or_raise().1
    }
}

impl<F: Field, V: Variables> fmt::Display for Quotient<F, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let basis: Vec<String> = self.basis.iter().map(|g| self.polynomials.display(g).to_string()).collect();
        write!(f, "{}/({})", self.polynomials, basis.join(", "))
    }
}

impl<F: Field, V: Variables> Ring for Quotient<F, V> {
    type Elem = SparsePoly<F::Elem>;

    fn from_integer(&self, n: &Integer) -> Self::Elem {
        self.reduce(&self.polynomials.from_integer(n))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.polynomials.add(a, b)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.polynomials.neg(a)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.reduce(&self.polynomials.mul(a, b))
    }

    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        if b.is_constant() { self.polynomials.div(a, b) } else { Err(Error::NotInvertible) }
    }

    fn characteristic(&self) -> Integer {
        self.polynomials.characteristic()
    }

    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        self.polynomials.compare(a, b)
    }

    fn random(&self, random: &mut Random) -> Self::Elem {
        self.reduce(&self.polynomials.random(random))
    }

    fn symbols(&self) -> Vec<(String, Self::Elem)> {
        self.polynomials.symbols().into_iter().map(|(name, value)| (name, self.reduce(&value))).collect()
    }

    fn write(&self, a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
        self.polynomials.write(a, out)
    }
}
