//! The rings that have ideals, and the orders of their bases.

use std::borrow::Cow;

use rings_core::{BasisOrder, DynRing, MonomialOrder, Multivariate, Result, Ring, SparsePoly, Value};

use crate::{Element, HasVariables, PolynomialRing, RingExt};

/// Polynomials with sparse elements, over the coefficients of `P` and in its variables.
pub(crate) type SparseRing<P> = Multivariate<<P as HasIdeals>::Coefficients, <P as HasVariables>::Variables>;
pub(crate) type Coefficient<P> = <<P as HasIdeals>::Coefficients as Ring>::Elem;
pub(crate) type Generator<P> = SparsePoly<Coefficient<P>>;

/// A ring that an [`Ideal`](crate::Ideal) can lie in: a [`PolynomialRing`], or a [`DynRing`] that is one.
#[diagnostic::on_unimplemented(message = "this operation needs a polynomial ring, and `{Self}` is not one")]
pub trait HasIdeals: HasVariables {
    /// The ring of coefficients.
    type Coefficients: Ring;

    #[doc(hidden)]
    fn generator_ring(&self) -> Result<SparseRing<Self>>;

    /// `ring` is the `generator_ring`, here and below.
    #[doc(hidden)]
    fn to_generator<'a>(&self, ring: &SparseRing<Self>, f: &'a Self::Elem) -> Cow<'a, Generator<Self>>;

    #[doc(hidden)]
    fn wrap_generator(&self, ring: &SparseRing<Self>, f: Generator<Self>) -> Element<Self>;

    #[doc(hidden)]
    fn wrap_coefficient(&self, ring: &SparseRing<Self>, c: Coefficient<Self>) -> Element<Self::Coefficients>;
}

#[diagnostic::do_not_recommend]
impl<P: PolynomialRing> HasIdeals for P {
    type Coefficients = P::Base;

    fn generator_ring(&self) -> Result<SparseRing<P>> {
        Ok(self.sparse_ring())
    }

    fn to_generator<'a>(&self, _: &SparseRing<P>, f: &'a P::Elem) -> Cow<'a, Generator<P>> {
        self.sparse(f)
    }

    fn wrap_generator(&self, _: &SparseRing<P>, f: Generator<P>) -> Element<P> {
        self.wrap_sparse(f)
    }

    fn wrap_coefficient(&self, ring: &SparseRing<P>, c: Coefficient<P>) -> Element<P::Base> {
        ring.base().wrap(c)
    }
}

/// Operators do not lift between run-time rings, so a coefficient is a constant of the ring itself.
#[diagnostic::do_not_recommend]
impl HasIdeals for DynRing {
    type Coefficients = Self;

    #[inline]
    fn generator_ring(&self) -> Result<Multivariate<Self>> {
        self.to_multivariate()
    }

    #[inline]
    fn to_generator<'a>(&self, ring: &Multivariate<Self>, f: &'a Value) -> Cow<'a, SparsePoly<Value>> {
        Cow::Owned(ring.from_value(f.clone()))
    }

    #[inline]
    fn wrap_generator(&self, ring: &Multivariate<Self>, f: SparsePoly<Value>) -> Element<Self> {
        self.wrap(ring.to_value(&f))
    }

    #[inline]
    fn wrap_coefficient(&self, ring: &Multivariate<Self>, c: Value) -> Element<Self> {
        self.wrap_generator(ring, ring.constant(c))
    }
}

/// A [`MonomialOrder`], or a [`BasisOrder`] owned or borrowed.
pub trait AnyOrder {
    fn basis_order(self) -> BasisOrder;
}

macro_rules! orders {
    ($($Order:ty),*) => {$(
        impl AnyOrder for $Order {
            #[inline]
            fn basis_order(self) -> BasisOrder {
                self.to_owned().into()
            }
        }
    )*};
}
orders!(MonomialOrder, BasisOrder, &BasisOrder);
