//! The methods with which any ring makes [`Element`]s.

use rings_core::fixed::support::or_raise;
use rings_core::{Error, Field, Random, Result, Ring, Variables, text};

use crate::names::HasCount;
use crate::{Contains, Element, HasGenerator, HasVariables, Ideal, IntoElement, PolynomialRing, Var};

/// Makes [`Element`]s. Every ring has these methods.
pub trait RingExt: Ring {
    /// The element for an integer, a variable, or an element of a ring below.
    ///
    /// # Panics
    /// Where [`checked_element`](Self::checked_element) fails, which for an integer is never.
    #[inline]
    #[track_caller]
    fn element(&self, value: impl IntoElement<Self>) -> Element<Self> {
        or_raise(self.checked_element(value))
    }

    /// The element for `value`, unless it is from another run-time ring or is a fraction that this ring lacks.
    #[inline]
    fn checked_element(&self, value: impl IntoElement<Self>) -> Result<Element<Self>> {
        Ok(self.wrap(value.into_value_in(self)?))
    }

    /// The image of an element of a ring at any depth below, unless run-time rings differ.
    fn lift<S: Ring, Depth>(&self, a: &Element<S>) -> Result<Element<Self>>
    where
        Self: Contains<S, Depth>,
    {
        Ok(self.wrap(self.image(a)?.into_owned()))
    }

    /// The element for a plain datum, which this ring must have made.
    #[inline]
    fn wrap(&self, value: Self::Elem) -> Element<Self> {
        Element { value, ring: self.clone() }
    }

    /// Reads an element from text, such as `(x + 1)^2 - y/3`.
    fn parse(&self, text: &str) -> Result<Element<Self>> {
        Ok(self.wrap(text::parse(self, text)?))
    }

    /// A random element: uniform in a finite ring, small otherwise.
    fn random_element(&self, random: &mut Random) -> Element<Self> {
        self.wrap(self.random(random))
    }

    /// The sum of `terms`; zero if there are none. It panics where `+` does.
    #[inline]
    fn sum_of(&self, terms: impl IntoIterator<Item = impl IntoElement<Self>>) -> Element<Self> {
        self.wrap(self.sum(terms.into_iter().map(|term| self.element(term).value)))
    }

    /// The product of `factors`; one if there are none. It panics where `*` does.
    #[inline]
    fn product_of(&self, factors: impl IntoIterator<Item = impl IntoElement<Self>>) -> Element<Self> {
        self.wrap(self.product(factors.into_iter().map(|factor| self.element(factor).value)))
    }

    /// The root that generates an extension, such as the `t` of `GF(p,k)`.
    #[inline]
    fn generator(&self) -> Element<Self>
    where
        Self: HasGenerator,
    {
        self.wrap(self.generator_value())
    }

    /// The variables of the outermost brackets, in their order.
    fn vars<const N: usize>(&self) -> [Var<Self>; N]
    where
        Self: HasVariables<Variables: HasCount<N>>,
    {
        std::array::from_fn(|index| Var { ring: self.clone(), index })
    }

    /// The variable called `name`, in a ring whose names may be chosen at run time.
    fn var(&self, name: &str) -> Result<Var<Self>>
    where
        Self: HasVariables,
    {
        let missing = || Error::InvalidArgument(format!("{self} has no variable `{name}`"));
        let index = self.variable_set().to_list().position(name).ok_or_else(missing)?;
        Ok(Var { ring: self.clone(), index })
    }

    /// The ideal with these generators.
    ///
    /// # Panics
    /// Where [`Ideal::new`] fails, which for a static ring is never.
    #[track_caller]
    fn ideal(&self, generators: impl IntoIterator<Item = impl IntoElement<Self>>) -> Ideal<Self>
    where
        Self: PolynomialRing<Base: Field>,
    {
        or_raise(Ideal::new(self, generators))
    }
}

impl<R: Ring> RingExt for R {}
