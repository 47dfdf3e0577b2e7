//! Static rings that are built on another: extensions and quotients.
//!
//! Each has a run-time twin, made on first use. A [`Construction`] may bring its own storage and arithmetic,
//! and the twin does the rest.

mod array;
mod bits;
mod general;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::{self, Debug};
use std::hash::Hash;

pub use array::Array;
pub use bits::Bits;
pub use general::{Gaussian, LargeModulus, Modulo, Root, Standard};

use super::cache::cached_ring;
use super::{Fixed, Scope, Text};
use crate::dynamic::engine;
use crate::foundations::error::OrRaise;
use crate::numbers::ring::convolution;
use crate::numbers::ring::generic::{assert_same_length, fold_balanced};
use crate::{
    Domain, DynRing, EuclideanDomain, Factorization, FactorizationDomain, Field, FiniteField, GcdDomain,
    Integer, Random, Result, Ring, Value,
};

/// From this length of both factors on, a product goes to the twin.
const HAND_OVER_FROM: usize = 8;

/// Fields of up to this many elements look their inverses up.
const TABLE_ORDER: u64 = 1 << 16;

zero_sized! {
    /// The ring that the construction `C` makes of the ring `B`.
    Adjoined [B, C] [B, C] holds (B, C)
}

pub trait Sealed {}

/// A way to make a ring of `B`: [`Array`], [`Bits`], [`Root`], [`Standard`], [`Gaussian`], [`Modulo`] or
/// [`LargeModulus`].
pub trait Construction<B: Fixed>: Sealed + Sized + 'static {
    /// The storage of an element.
    type Elem: Clone + Eq + Hash + Debug + Send + Sync + 'static;

    /// The names that it adds.
    #[doc(hidden)]
    const NAMES: Scope;

    #[doc(hidden)]
    fn make_twin() -> Result<DynRing>;

    #[doc(hidden)]
    fn to_value(a: &Self::Elem) -> Cow<'_, Value>;

    #[doc(hidden)]
    fn from_value(value: Value) -> Self::Elem;

    #[doc(hidden)]
    fn constant(value: B::Elem) -> Self::Elem;

    #[doc(hidden)]
    #[inline]
    fn twin() -> &'static DynRing {
        cached_ring::<(B, Self)>(|| Self::make_twin().or_raise())
    }

    #[doc(hidden)]
    fn from_integer(n: &Integer) -> Self::Elem {
        Self::from_value(Self::twin().from_integer(n))
    }

    #[doc(hidden)]
    #[inline]
    fn from_i64(n: i64) -> Self::Elem {
        Self::from_integer(&n.into())
    }

    #[doc(hidden)]
    fn is_zero(a: &Self::Elem) -> bool {
        Self::twin().is_zero(&Self::to_value(a))
    }

    #[doc(hidden)]
    fn add(a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Self::from_value(Self::twin().add(&Self::to_value(a), &Self::to_value(b)))
    }

    #[doc(hidden)]
    fn sub(a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Self::from_value(Self::twin().sub(&Self::to_value(a), &Self::to_value(b)))
    }

    #[doc(hidden)]
    fn mul(a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Self::from_value(Self::twin().mul(&Self::to_value(a), &Self::to_value(b)))
    }

    #[doc(hidden)]
    fn pow(a: &Self::Elem, exponent: u64) -> Self::Elem {
        Self::from_value(Self::twin().pow(&Self::to_value(a), exponent))
    }

    #[doc(hidden)]
    fn div(a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        Self::twin().div(&Self::to_value(a), &Self::to_value(b)).map(Self::from_value)
    }

    #[doc(hidden)]
    fn inverse(a: &Self::Elem) -> Result<Self::Elem> {
        Self::twin().inverse(&Self::to_value(a)).map(Self::from_value)
    }

    #[doc(hidden)]
    #[inline]
    fn dot(a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        a.iter().zip(b).fold(Self::from_i64(0), |sum, (x, y)| Self::add(&sum, &Self::mul(x, y)))
    }

    #[doc(hidden)]
    #[inline]
    fn add_scaled(sums: &mut [Self::Elem], factor: &Self::Elem, terms: &[Self::Elem]) {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum = Self::add(sum, &Self::mul(factor, term)));
    }

    #[doc(hidden)]
    #[inline]
    fn mul_pointwise(values: &mut [Self::Elem], factors: &[Self::Elem]) {
        values.iter_mut().zip(factors).for_each(|(value, factor)| *value = Self::mul(value, factor));
    }
}

/// A construction that adjoins a named root.
pub trait Generated<B: Fixed>: Construction<B> {
    /// The name of the root.
    type Name: Text;

    /// The root.
    fn generator() -> Self::Elem {
        let (_, root) = Self::twin().symbols().pop().expect("the outermost name is the generator");
        Self::from_value(root)
    }

    /// The coefficients of `a` as a polynomial in the root, constant first. Leading zeros may be missing.
    fn coordinates(a: &Self::Elem) -> Vec<B::Elem> {
        Self::twin().coordinates(&Self::to_value(a)).into_iter().map(|c| B::Ring.from_value(c)).collect()
    }
}

/// A construction that gives a Euclidean domain.
#[diagnostic::on_unimplemented(
    message = "this operation needs an integral domain, and this ring may not be one"
)]
pub trait GivesDomain<B: Fixed>: Construction<B> {}

/// A construction that gives a field.
#[diagnostic::on_unimplemented(
    message = "this operation needs a field, and this ring is not known to be one"
)]
pub trait GivesField<B: Fixed>: GivesDomain<B> {}

/// A construction that gives a finite field.
#[diagnostic::on_unimplemented(message = "this operation needs a finite field, and this ring is not one")]
pub trait GivesFiniteField<B: Fixed>: GivesField<B> {}

impl<B: Fixed, C: Construction<B>> Adjoined<B, C> {
    /// The ring below.
    #[inline]
    pub fn base(&self) -> &'static B {
        // A static ring has no size, so nothing is allocated.
        Box::leak(Box::new(B::Ring))
    }

    /// The image of an element of the ring below.
    #[inline]
    pub fn constant(&self, value: B::Elem) -> C::Elem {
        C::constant(value)
    }
}

impl<B: Fixed, C: Construction<B>> Fixed for Adjoined<B, C> {
    type Ring = Self;
    const Ring: Self = Self::SCOPE.checked((Self::NEW, B::Ring)).0;
    const SCOPE: Scope = Scope::nested(&C::NAMES, &B::SCOPE);
}

impl<B: Fixed, C: Construction<B>> fmt::Display for Adjoined<B, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(C::twin(), f)
    }
}

impl<B: Fixed, C: Construction<B>> Ring for Adjoined<B, C> {
    type Elem = C::Elem;

    #[inline]
    fn from_integer(&self, n: &Integer) -> C::Elem {
        C::from_integer(n)
    }

    #[inline]
    fn from_i64(&self, n: i64) -> C::Elem {
        C::from_i64(n)
    }

    #[inline]
    fn is_zero(&self, a: &C::Elem) -> bool {
        C::is_zero(a)
    }

    #[inline]
    fn add(&self, a: &C::Elem, b: &C::Elem) -> C::Elem {
        C::add(a, b)
    }

    #[inline]
    fn sub(&self, a: &C::Elem, b: &C::Elem) -> C::Elem {
        C::sub(a, b)
    }

    #[inline]
    fn neg(&self, a: &C::Elem) -> C::Elem {
        C::sub(&self.zero(), a)
    }

    #[inline]
    fn mul(&self, a: &C::Elem, b: &C::Elem) -> C::Elem {
        C::mul(a, b)
    }

    #[inline]
    fn pow(&self, a: &C::Elem, exponent: u64) -> C::Elem {
        C::pow(a, exponent)
    }

    fn checked_pow(&self, a: &C::Elem, exponent: &Integer) -> Result<C::Elem> {
        C::twin().checked_pow(&C::to_value(a), exponent).map(C::from_value)
    }

    #[inline]
    fn div(&self, a: &C::Elem, b: &C::Elem) -> Result<C::Elem> {
        C::div(a, b)
    }

    #[inline]
    fn inverse(&self, a: &C::Elem) -> Result<C::Elem> {
        C::inverse(a)
    }

    #[inline]
    fn sum(&self, terms: impl IntoIterator<Item = C::Elem>) -> C::Elem {
        combine(terms, |a, b| C::add(&a, &b)).unwrap_or_else(|| self.zero())
    }

    #[inline]
    fn product(&self, factors: impl IntoIterator<Item = C::Elem>) -> C::Elem {
        combine(factors, |a, b| C::mul(&a, &b)).unwrap_or_else(|| self.one())
    }

    #[inline]
    fn dot(&self, a: &[C::Elem], b: &[C::Elem]) -> C::Elem {
        assert_same_length(a, b);
        C::dot(a, b)
    }

    #[inline]
    fn add_scaled(&self, sums: &mut [C::Elem], factor: &C::Elem, terms: &[C::Elem]) {
        assert_same_length(sums, terms);
        C::add_scaled(sums, factor, terms);
    }

    #[inline]
    fn mul_pointwise(&self, values: &mut [C::Elem], factors: &[C::Elem]) {
        assert_same_length(values, factors);
        C::mul_pointwise(values, factors);
    }

    fn convolve(&self, a: &[C::Elem], b: &[C::Elem]) -> Vec<C::Elem> {
        if a.len().min(b.len()) < HAND_OVER_FROM {
            return convolution::classical(self, a, b);
        }
        let [a, b] = [a, b].map(|f| f.iter().map(|c| self.to_value(c)).collect::<Vec<_>>());
        C::twin().convolve(&a, &b).into_iter().map(C::from_value).collect()
    }

    fn characteristic(&self) -> Integer {
        C::twin().characteristic()
    }

    fn cardinality(&self) -> Option<Integer> {
        C::twin().cardinality()
    }

    fn is_finite(&self) -> bool {
        C::twin().is_finite()
    }

    fn element_at(&self, index: &Integer) -> Option<C::Elem> {
        C::twin().element_at(index).map(C::from_value)
    }

    fn is_field(&self) -> bool {
        C::twin().is_field()
    }

    fn is_domain(&self) -> bool {
        C::twin().is_domain()
    }

    fn unit_part(&self, a: &C::Elem) -> C::Elem {
        C::from_value(C::twin().unit_part(&C::to_value(a)))
    }

    fn compare(&self, a: &C::Elem, b: &C::Elem) -> Ordering {
        C::twin().compare(&C::to_value(a), &C::to_value(b))
    }

    fn random(&self, random: &mut Random) -> C::Elem {
        C::from_value(C::twin().random(random))
    }

    fn symbols(&self) -> Vec<(String, C::Elem)> {
        C::twin().symbols().into_iter().map(|(name, value)| (name, C::from_value(value))).collect()
    }

    fn write(&self, a: &C::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
        C::twin().write(&C::to_value(a), out)
    }

    fn growth_bits(&self, a: &C::Elem) -> f64 {
        C::twin().growth_bits(&C::to_value(a))
    }

    const BUILT_IN: bool = true;
    const ENGINES: u8 =
        engine::DYNAMIC | if B::ENGINES & (engine::WORD | engine::GALOIS) == 0 { 0 } else { engine::GALOIS };

    #[inline]
    fn to_dynamic(&self) -> DynRing {
        C::twin().clone()
    }

    #[inline]
    fn to_value(&self, a: &C::Elem) -> Value {
        C::to_value(a).into_owned()
    }

    #[inline]
    fn from_value(&self, value: Value) -> C::Elem {
        C::from_value(value)
    }
}

#[diagnostic::do_not_recommend]
impl<B: Fixed, C: GivesDomain<B>> Domain for Adjoined<B, C> {}

#[diagnostic::do_not_recommend]
impl<B: Fixed, C: GivesDomain<B>> GcdDomain for Adjoined<B, C> {
    fn gcd(&self, a: &C::Elem, b: &C::Elem) -> Result<C::Elem> {
        C::twin().gcd(&C::to_value(a), &C::to_value(b)).map(C::from_value)
    }
}

#[diagnostic::do_not_recommend]
impl<B: Fixed, C: GivesDomain<B>> EuclideanDomain for Adjoined<B, C> {
    fn div_rem(&self, a: &C::Elem, b: &C::Elem) -> Result<(C::Elem, C::Elem)> {
        let (quotient, remainder) = C::twin().div_rem(&C::to_value(a), &C::to_value(b))?;
        Ok((C::from_value(quotient), C::from_value(remainder)))
    }
}

#[diagnostic::do_not_recommend]
impl<B: Fixed, C: GivesDomain<B>> FactorizationDomain for Adjoined<B, C> {
    fn factor(&self, a: &C::Elem) -> Result<Factorization<C::Elem>> {
        Ok(C::twin().factor(&C::to_value(a))?.map(C::from_value))
    }
}

#[diagnostic::do_not_recommend]
impl<B: Fixed, C: GivesField<B>> Field for Adjoined<B, C> {}

#[diagnostic::do_not_recommend]
impl<B: Fixed, C: GivesFiniteField<B>> FiniteField for Adjoined<B, C> {}

/// Only elements on the heap can grow, and so gain from a balanced tree.
#[inline]
fn combine<T>(items: impl IntoIterator<Item = T>, step: impl FnMut(T, T) -> T) -> Option<T> {
    if std::mem::needs_drop::<T>() { fold_balanced(items, step) } else { items.into_iter().reduce(step) }
}

/// The twin of `GF(p,k,N)` if `is_standard`, or else of the root `N` of `t^k + tail` over `prime_field`.
fn finite_twin<N: Text>(prime_field: DynRing, tail: &[i64], is_standard: bool) -> Result<DynRing> {
    if is_standard {
        return DynRing::galois(prime_field.characteristic(), tail.len(), &N::text());
    }
    let polynomial: Vec<Value> = tail.iter().chain(&[1]).map(|&c| prime_field.from_i64(c)).collect();
    prime_field.extension(&N::text(), &polynomial)
}
