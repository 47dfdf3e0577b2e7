//! Variables and generators: as values, and found by name at compile time.

use std::fmt;
use std::marker::PhantomData;

use rings_core::fixed::support::or_raise;
use rings_core::fixed::{Adjoined, Construction, Fixed, Generated, Modulo, NameList, Order, Text, Vars};
use rings_core::{
    DynRing, Error, Fractions, GcdDomain, Multivariate, Result, Ring, Univariate, Value, VariableList,
    Variables,
};

use crate::names::Holds;
use crate::tower::{Here, Next, ensure_same};
use crate::{Element, RingExt, Tower};

/// Polynomials, their fractions and their quotient rings.
#[diagnostic::on_unimplemented(message = "the ring `{Self}` has no variables")]
pub trait HasVariables: Ring {
    /// The variables of the outermost brackets.
    type Variables: Variables;

    #[doc(hidden)]
    fn variable_set(&self) -> &Self::Variables;

    #[doc(hidden)]
    fn variable_value(&self, index: usize) -> Self::Elem;
}

impl<R: Ring, V: Variables> HasVariables for Univariate<R, V> {
    type Variables = V;

    fn variable_set(&self) -> &V {
        self.variables()
    }

    fn variable_value(&self, _: usize) -> Self::Elem {
        self.variable()
    }
}

impl<R: Ring, V: Variables> HasVariables for Multivariate<R, V> {
    type Variables = V;

    fn variable_set(&self) -> &V {
        self.variables()
    }

    fn variable_value(&self, index: usize) -> Self::Elem {
        self.variable(index)
    }
}

/// A ring that is none of these has an empty list.
impl HasVariables for DynRing {
    type Variables = VariableList;

    #[inline]
    fn variable_set(&self) -> &VariableList {
        self.variables()
    }

    #[inline]
    fn variable_value(&self, index: usize) -> Value {
        self.variable(index)
    }
}

macro_rules! variables_of_base {
    ($(impl[$($parameters:tt)*] $Ring:ty;)*) => {$(
        impl<$($parameters)*> HasVariables for $Ring {
            type Variables = P::Variables;

            fn variable_set(&self) -> &P::Variables {
                self.below().variable_set()
            }

            fn variable_value(&self, index: usize) -> Self::Elem {
                self.embed(self.below().variable_value(index))
            }
        }
    )*};
}

variables_of_base! {
    impl[P: HasVariables + GcdDomain] Fractions<P>;
    impl[P: HasVariables + Fixed, T: Text] Adjoined<P, Modulo<T>>;
}

/// A variable of the ring `R`. It has the operators of an [`Element`], and is `Copy` where the ring is.
///
/// In an array beside elements, write `x.into()`, or make the array with [`elements!`](crate::elements).
///
/// ```
/// # use rings_dsl::prelude::*;
/// let [x, y] = ring!(Z[x, y]).vars();
/// assert_eq!((y.index(), y.to_string()), (1, "y".into()));
/// assert_eq!([x.into(), x.pow(2) / x], [x, x]);
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Var<R> {
    pub(crate) ring: R,
    pub(crate) index: usize,
}

impl<R: HasVariables> Var<R> {
    /// Its place among the variables, counted from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its place, unless it is from another run-time ring.
    pub(crate) fn index_in(&self, ring: &R) -> Result<usize> {
        ensure_same(ring, &self.ring).map(|()| self.index)
    }

    /// The variable as an element.
    pub fn to_element(&self) -> Element<R> {
        self.ring.wrap(self.ring.variable_value(self.index))
    }

    /// `self^exponent`, as [`Element::pow`].
    pub fn pow(&self, exponent: u64) -> Element<R> {
        self.to_element().pow(exponent)
    }
}

impl<R: HasVariables> From<Var<R>> for Element<R> {
    fn from(variable: Var<R>) -> Self {
        variable.to_element()
    }
}

impl<R: HasVariables> PartialEq<Var<R>> for Element<R> {
    fn eq(&self, variable: &Var<R>) -> bool {
        *self == variable.to_element()
    }
}

impl<R: HasVariables> PartialEq<Element<R>> for Var<R> {
    fn eq(&self, element: &Element<R>) -> bool {
        self.to_element() == *element
    }
}

/// Its name.
impl<R: HasVariables<Variables = VariableList>> AsRef<str> for Var<R> {
    fn as_ref(&self) -> &str {
        &self.ring.variable_set().names()[self.index]
    }
}

impl<R: HasVariables> fmt::Display for Var<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.ring.variable_set().to_list().names()[self.index])
    }
}

impl<R: HasVariables> fmt::Debug for Var<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.ring)
    }
}

/// `GF(p,k)`, `Ext(...)`, `Q(i)` and `Zi`.
#[diagnostic::on_unimplemented(
    message = "the ring `{Self}` has no generator",
    note = "for polynomials over an extension write `ring.base().generator()`"
)]
pub trait HasGenerator: Ring {
    #[doc(hidden)]
    fn generator_value(&self) -> Self::Elem;
}

#[diagnostic::do_not_recommend]
impl<R: Fixed, C: Generated<R>> HasGenerator for Adjoined<R, C> {
    #[inline]
    fn generator_value(&self) -> Self::Elem {
        C::generator()
    }
}

#[diagnostic::do_not_recommend]
impl HasGenerator for DynRing {
    #[inline]
    #[track_caller]
    fn generator_value(&self) -> Value {
        let is_generated = self.as_extension().is_some() || *self == Self::gaussian_integers();
        let generator = self.symbols().pop().filter(|_| is_generated);
        or_raise(generator.ok_or_else(|| Error::Unsupported(format!("the ring {self} has no generator")))).1
    }
}

/// A ring that has the name `N` at some level. The compiler infers `Place`.
#[diagnostic::on_unimplemented(
    message = "this name is not a variable or generator of the ring",
    label = "undeclared name",
    note = "a Rust value is written in braces, as `{{name}}`"
)]
pub trait Declares<N, Place>: Ring {
    fn symbol(&self) -> Self::Elem;
}

/// A place among the names of the outermost level.
pub struct Outermost<Place>(PhantomData<Place>);

#[diagnostic::do_not_recommend]
impl<N: Text, R: Ring, O: Order> Declares<N, Outermost<Here>> for Univariate<R, Vars<(N, ()), O>> {
    fn symbol(&self) -> Self::Elem {
        self.variable()
    }
}

#[diagnostic::do_not_recommend]
impl<N, Place, R: Ring, L: NameList + Holds<N, Place>, O: Order> Declares<N, Outermost<Place>>
    for Multivariate<R, Vars<L, O>>
{
    fn symbol(&self) -> Self::Elem {
        self.variable(L::INDEX)
    }
}

#[diagnostic::do_not_recommend]
impl<N, R: Fixed, C: Construction<R> + Generated<R, Name = N>> Declares<N, Outermost<Here>>
    for Adjoined<R, C>
{
    fn symbol(&self) -> Self::Elem {
        C::generator()
    }
}

#[diagnostic::do_not_recommend]
impl<N, Place, T: Tower<Base: Declares<N, Place>>> Declares<N, Next<Place>> for T {
    fn symbol(&self) -> Self::Elem {
        self.embed(self.below().symbol())
    }
}
