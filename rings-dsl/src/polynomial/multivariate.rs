//! Polynomials in several variables.

use std::borrow::Borrow;

use rings_core::fixed::Vars;
use rings_core::fixed::support::or_raise;
use rings_core::{Domain, Multivariate, Result, Ring, VariableList, Variables};

use super::values_in;
use crate::names::{Counted, Equals};
use crate::{Element, IntoElement, RingExt, Var};

/// One value for each of the variables `V`: an array, whose length the compiler checks, a slice or a vector.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold one value for each variable of the polynomial",
    label = "wrong number of values"
)]
pub trait Point<V>: IntoIterator {}

#[diagnostic::do_not_recommend]
impl<T, L: Counted<Count: Equals<N>>, O, const N: usize> Point<Vars<L, O>> for [T; N] {}
#[diagnostic::do_not_recommend]
impl<T, L: Counted<Count: Equals<N>>, O, const N: usize> Point<Vars<L, O>> for &[T; N] {}
#[diagnostic::do_not_recommend]
impl<T, const N: usize> Point<VariableList> for [T; N] {}
#[diagnostic::do_not_recommend]
impl<T, const N: usize> Point<VariableList> for &[T; N] {}
#[diagnostic::do_not_recommend]
impl<T, V> Point<V> for &[T] {}
#[diagnostic::do_not_recommend]
impl<T, V> Point<V> for Vec<T> {}
#[diagnostic::do_not_recommend]
impl<T, V> Point<V> for &Vec<T> {}

/// A variable from another run-time ring is an error, or a panic where there is no `Result`.
impl<R: Ring, V: Variables> Element<Multivariate<R, V>> {
    /// The sum in `ring` of terms given as exponents and a coefficient, in any order.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let f = Element::from_terms(&ring!(Z[x, y]), [([2, 1], 3), ([0, 0], 5)])?;
    /// assert_eq!(f, poly!(Z[x, y]: 3x^2 y + 5));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn from_terms(
        ring: &Multivariate<R, V>,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, impl IntoElement<R>)>,
    ) -> Result<Self> {
        let terms = terms.into_iter().map(|(exponents, c)| Ok((exponents, c.into_value_in(ring.base())?)));
        Ok(ring.wrap(ring.from_terms(terms.collect::<Result<Vec<_>>>()?)?))
    }

    /// The total degree; `None` for zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x, y]: x^2 y + y).degree(), Some(3));
    /// ```
    pub fn degree(&self) -> Option<u32> {
        self.value.degree()
    }

    /// The degree in one variable; `None` for zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x, y] = ring!(Z[x, y]).vars();
    /// assert_eq!((x * x * y + y).degree_in(y), Some(1));
    /// ```
    #[track_caller]
    pub fn degree_in(&self, variable: impl Borrow<Var<Multivariate<R, V>>>) -> Option<u32> {
        self.value.degree_in(or_raise(variable.borrow().index_in(&self.ring)))
    }

    /// The number of terms.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x, y]: (1 + x + y)^2).term_count(), 6);
    /// ```
    pub fn term_count(&self) -> usize {
        self.value.term_count()
    }

    /// Whether all terms have the same total degree.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert!(poly!(Z[x, y]: x^2 + x y).is_homogeneous());
    /// ```
    pub fn is_homogeneous(&self) -> bool {
        self.value.is_homogeneous()
    }

    /// The exponents and the coefficient of each term, from the leading one down.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x, y]: 3x^2 y + 5).terms().next(), Some((vec![2, 1], 3.into())));
    /// ```
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Vec<u32>, Element<R>)> + ExactSizeIterator {
        self.value.terms().map(|(exponents, c)| (exponents, self.ring.base().wrap(c.clone())))
    }

    /// The coefficient of the monomial with these exponents, one for each variable.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x, y]: (x + y)^4).coefficient(&[2, 2])?, 6);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn coefficient(&self, exponents: &[u32]) -> Result<Element<R>> {
        Ok(self.ring.base().wrap(self.ring.coefficient(&self.value, exponents)?))
    }

    /// The coefficient of `variable^power`: a polynomial in the other variables.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x, y] = ring!(Z[x, y]).vars();
    /// assert_eq!((x + y + 1).pow(2).coefficient_in(x, 1), 2 * y + 2);
    /// ```
    #[track_caller]
    pub fn coefficient_in(&self, variable: impl Borrow<Var<Multivariate<R, V>>>, power: u32) -> Self {
        let parts = self.ring.coefficients_in(&self.value, or_raise(variable.borrow().index_in(&self.ring)));
        self.sibling(
            parts.into_iter().find(|part| part.0 == power).map_or_else(|| self.ring.zero(), |part| part.1),
        )
    }

    /// The coefficient of the leading term; zero for zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x, y]: 2x + 3y^5).leading_coefficient(), 3);
    /// ```
    pub fn leading_coefficient(&self) -> Element<R> {
        let base = self.ring.base();
        base.wrap(self.value.leading_coefficient().map_or_else(|| base.zero(), Clone::clone))
    }

    /// The partial derivative.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x, y] = ring!(Z[x, y]).vars();
    /// assert_eq!((x * y.pow(3)).derivative(y), 3 * x * y * y);
    /// ```
    #[track_caller]
    pub fn derivative(&self, variable: impl Borrow<Var<Multivariate<R, V>>>) -> Self {
        self.sibling(self.ring.derivative(&self.value, or_raise(variable.borrow().index_in(&self.ring))))
    }

    /// The value at `point`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x, y]: x^2 + y).evaluate([3, 1]), 10);
    /// ```
    ///
    /// # Panics
    /// Where [`checked_evaluate`](Self::checked_evaluate) fails, which for an array and a static ring is only at
    /// a limit.
    #[track_caller]
    pub fn evaluate(&self, point: impl Point<V, Item: IntoElement<R>>) -> Element<R> {
        or_raise(self.checked_evaluate(point))
    }

    /// The value at `point`, unless its length is wrong.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert!(poly!(Z[x, y]: x + y).checked_evaluate(vec![1, 2, 3]).is_err());
    /// ```
    pub fn checked_evaluate(&self, point: impl Point<V, Item: IntoElement<R>>) -> Result<Element<R>> {
        let base = self.ring.base();
        Ok(base.wrap(self.ring.evaluate(&self.value, &values_in(base, point)?)?))
    }

    /// The polynomial with some variables replaced, all at once. A variable may be given only once.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let [x, y] = ring!(Z[x, y]).vars();
    /// assert_eq!((x - 2 * y).substitute([(x, y), (y, x)])?, y - 2 * x);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn substitute(
        &self,
        values: impl IntoIterator<
            Item = (impl Borrow<Var<Multivariate<R, V>>>, impl IntoElement<Multivariate<R, V>>),
        >,
    ) -> Result<Self> {
        let ring = &self.ring;
        let values =
            values.into_iter().map(|(x, f)| Ok((x.borrow().index_in(ring)?, f.into_value_in(ring)?)));
        Ok(self.sibling(ring.substitute(&self.value, &values.collect::<Result<Vec<_>>>()?)?))
    }

    /// The resultant with respect to one variable.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x, y] = ring!(Z[x, y]).vars();
    /// assert_eq!((x * x - y).resultant(x - y, x)?, y * y - y);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn resultant(
        &self,
        other: impl IntoElement<Multivariate<R, V>>,
        variable: impl Borrow<Var<Multivariate<R, V>>>,
    ) -> Result<Self>
    where
        R: Domain,
    {
        let index = variable.borrow().index_in(&self.ring)?;
        Ok(self.sibling(self.with(other, |ring, a, b| ring.resultant(a, b, index))?))
    }

    /// The discriminant with respect to one variable.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x, y] = ring!(Z[x, y]).vars();
    /// assert_eq!((x * x + x * y + 1).discriminant(x)?, y * y - 4);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn discriminant(&self, variable: impl Borrow<Var<Multivariate<R, V>>>) -> Result<Self>
    where
        R: Domain,
    {
        Ok(self.sibling(self.ring.discriminant(&self.value, variable.borrow().index_in(&self.ring)?)?))
    }

    /// Quotients `q` and a remainder `r` with `self = q[0] * divisors[0] + ... + r`. Each term goes to the first
    /// divisor whose leading term divides it.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x, y] = ring!(Z[x, y]).vars();
    /// let (quotients, rest) = (x * x + y + 1).div_rem_by([x, y])?;
    /// assert_eq!((quotients, rest), (vec![x.into(), 1.into()], 1.into()));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn div_rem_by(
        &self,
        divisors: impl IntoIterator<Item = impl IntoElement<Multivariate<R, V>>>,
    ) -> Result<(Vec<Self>, Self)> {
        let (quotients, rest) = self.ring.div_rem_by(&self.value, &values_in(&self.ring, divisors)?)?;
        Ok((quotients.into_iter().map(|q| self.sibling(q)).collect(), self.sibling(rest)))
    }
}
