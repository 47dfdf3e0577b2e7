//! The methods with which any ring makes [`Element`]s.

use std::path::Path;

use rings_core::fixed::support::or_raise;
use rings_core::text::Contents;
use rings_core::{Error, Field, Random, Result, Ring, Variables, text};

use crate::names::HasCount;
use crate::{Contains, Element, HasGenerator, HasIdeals, HasVariables, Ideal, IntoElement, Var};

/// Makes [`Element`]s. Every ring has these methods.
pub trait RingExt: Ring {
    /// The element for an integer, a variable, or an element of a ring below.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(ring!(Zp(17)).element(u64::MAX), 0);
    /// ```
    ///
    /// # Panics
    /// Where [`checked_element`](Self::checked_element) fails, which for an integer is never.
    #[inline]
    #[track_caller]
    fn element(&self, value: impl IntoElement<Self>) -> Element<Self> {
        or_raise(self.checked_element(value))
    }

    /// The element for `value`, unless it is from another run-time ring or is a fraction that this ring lacks.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let half = rings_dsl::Rational::new(1, 2)?;
    /// assert_eq!(ring!(Zp(17)).checked_element(&half)?, 9);
    /// assert!(ring!(Z).checked_element(&half).is_err());
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    #[inline]
    fn checked_element(&self, value: impl IntoElement<Self>) -> Result<Element<Self>> {
        Ok(self.wrap(value.into_value_in(self)?))
    }

    /// The image of an element of a ring at any depth below, unless run-time rings differ.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(ring!(Q[x]).lift(&poly!(Z: 3))?, 3);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn lift<S: Ring, Depth>(&self, a: &Element<S>) -> Result<Element<Self>>
    where
        Self: Contains<S, Depth>,
    {
        Ok(self.wrap(self.image(a)?.into_owned()))
    }

    /// The element for a plain datum, which this ring must have made.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Zp(17));
    /// assert_eq!(ring.wrap(ring.primitive_element()?), 3);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    #[inline]
    fn wrap(&self, value: Self::Elem) -> Element<Self> {
        Element { value, ring: self.clone() }
    }

    /// Reads an element from text, such as `(x + 1)^2 - y/3`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(ring!(Q[x]).parse("(x + 1)^2/2")?, poly!(Q[x]: x^2/2 + x + 1/2));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn parse(&self, text: &str) -> Result<Element<Self>> {
        Ok(self.wrap(text::parse(self, text)?))
    }

    /// Reads a list from text, as this library or another system prints it, or the system of an msolve file. A lone
    /// element is a list of one.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Q[x]).vars();
    /// assert_eq!(ring!(Q[x]).parse_list("{x + 1, x/2}")?, [x + 1, x / 2]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn parse_list(&self, text: &str) -> Result<Vec<Element<Self>>> {
        Ok(text::parse_list(self, text)?.into_iter().map(|value| self.wrap(value)).collect())
    }

    /// Reads whatever the command's `read` takes: an element, or lists of them to any depth.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// use rings_dsl::text::Contents;
    /// let contents = ring!(Q).parse_contents("[[1, 2], [3]]")?;
    /// assert!(matches!(contents, Contents::List(rows) if rows.len() == 2));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn parse_contents(&self, text: &str) -> Result<Contents<Element<Self>>> {
        Ok(text::parse_contents(self, text)?.map(|value| self.wrap(value)))
    }

    /// Reads the one element in a file, in any Unicode encoding and however its lines are wrapped.
    ///
    /// ```no_run
    /// # use rings_dsl::prelude::*;
    /// let amplitude = ring!(Frac(Z[x])).read_element("amplitude.txt")?;
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn read_element(&self, path: impl AsRef<Path>) -> Result<Element<Self>> {
        self.parse_contents(&text::load(path)?)?.into_element()
    }

    /// Reads the list in a file, as [`parse_list`](Self::parse_list) does from text.
    ///
    /// ```no_run
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let ideal = ring.ideal(ring.read_list("system.ms")?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn read_list(&self, path: impl AsRef<Path>) -> Result<Vec<Element<Self>>> {
        self.parse_list(&text::load(path)?)
    }

    /// A random element: uniform in a finite ring, small otherwise.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let a = ring!(Zp(17)).random_element(&mut rings_dsl::Random::new(1));
    /// assert_eq!(a.pow(17), a);
    /// ```
    fn random_element(&self, random: &mut Random) -> Element<Self> {
        self.wrap(self.random(random))
    }

    /// The sum of `terms`; zero if there are none. It panics where `+` does.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(ring!(Z).sum_of(1..=100), 5050);
    /// ```
    #[inline]
    fn sum_of(&self, terms: impl IntoIterator<Item = impl IntoElement<Self>>) -> Element<Self> {
        self.wrap(self.sum(terms.into_iter().map(|term| self.element(term).value)))
    }

    /// The product of `factors`; one if there are none. It panics where `*` does.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(ring!(Zp(17)).product_of(1..17), -1);
    /// ```
    #[inline]
    fn product_of(&self, factors: impl IntoIterator<Item = impl IntoElement<Self>>) -> Element<Self> {
        self.wrap(self.product(factors.into_iter().map(|factor| self.element(factor).value)))
    }

    /// The root that generates an extension, such as the `t` of `GF(p,k)`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(ring!(Q(i)).generator().pow(2), -1);
    /// ```
    ///
    /// # Panics
    /// If a run-time ring is no extension.
    #[inline]
    #[track_caller]
    fn generator(&self) -> Element<Self>
    where
        Self: HasGenerator,
    {
        self.wrap(self.generator_value())
    }

    /// The variables of the outermost brackets, in their order.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x, y] = ring!(Z[x, y]).vars();
    /// assert_eq!(x * y + 1, poly!(Z[x, y]: x y + 1));
    /// ```
    ///
    /// # Panics
    /// If the names were chosen at run time and are not `N`. [`all_vars`](Self::all_vars) takes any number.
    #[track_caller]
    fn vars<const N: usize>(&self) -> [Var<Self>; N]
    where
        Self: HasVariables<Variables: HasCount<N>>,
    {
        let count = self.variable_set().count();
        if count != N {
            or_raise(Err(Error::InvalidArgument(format!("{self} has {count} variables, not {N}"))))
        }
        std::array::from_fn(|index| Var { ring: self.clone(), index })
    }

    /// The variables of the outermost brackets, however many.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Q[a,b,c]".parse()?;
    /// assert_eq!(ring.sum_of(ring.all_vars()), ring.parse("a + b + c")?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn all_vars(&self) -> Vec<Var<Self>>
    where
        Self: HasVariables,
    {
        (0..self.variable_set().count()).map(|index| Var { ring: self.clone(), index }).collect()
    }

    /// The variable called `name`, in a ring whose names may be chosen at run time.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Q[a,b,c]".parse()?;
    /// assert_eq!(ring.var("c")?.index(), 2);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn var(&self, name: &str) -> Result<Var<Self>>
    where
        Self: HasVariables,
    {
        let missing = || Error::InvalidArgument(format!("{self} has no variable `{name}`"));
        let index = self.variable_set().to_list().position(name).ok_or_else(missing)?;
        Ok(Var { ring: self.clone(), index })
    }

    /// The ideal with these generators. [`elements!`](crate::elements) mixes variables and elements in one list.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Q[x,y]".parse()?;
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([&x * &y - 1, &x - &y]).solutions()?, [[-1, -1], [1, 1]]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`Ideal::new`] fails, which for a static ring is never.
    #[track_caller]
    fn ideal(&self, generators: impl IntoIterator<Item = impl IntoElement<Self>>) -> Ideal<Self>
    where
        Self: HasIdeals<Coefficients: Field>,
    {
        or_raise(Ideal::new(self, generators))
    }
}

impl<R: Ring> RingExt for R {}
