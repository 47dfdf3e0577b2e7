//! Polynomials in one variable.

use rings_core::fixed::support::{catch, or_raise};
use rings_core::{
    Domain, FactorizationDomain, GcdDomain, RemainderSequence, Result, Ring, Univariate, Variables,
};

use super::values_in;
use crate::{Element, IntoElement, RingExt};

impl<R: Ring, V: Variables> Element<Univariate<R, V>> {
    /// The polynomial of `ring` with these coefficients, constant first.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(Element::from_coefficients(&ring!(Z[x]), [1, 0, 3])?, poly!(Z[x]: 3x^2 + 1));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn from_coefficients(
        ring: &Univariate<R, V>,
        coefficients: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Self> {
        Ok(ring.wrap(ring.from_coefficients(values_in(ring.base(), coefficients)?)))
    }

    /// The polynomial of `ring` of least degree that takes these `values` at these distinct `points`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(Element::interpolate(&ring!(Q[x]), [0, 1, 2], [1, 2, 5])?, poly!(Q[x]: x^2 + 1));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn interpolate(
        ring: &Univariate<R, V>,
        points: impl IntoIterator<Item = impl IntoElement<R>>,
        values: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Self> {
        Ok(ring.wrap(ring.interpolate(&values_in(ring.base(), points)?, &values_in(ring.base(), values)?)?))
    }

    /// The monic polynomial of `ring` with these roots.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(Element::from_roots(&ring!(Z[x]), [1, -1])?, poly!(Z[x]: x^2 - 1));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn from_roots(
        ring: &Univariate<R, V>,
        roots: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Self> {
        let roots = values_in(ring.base(), roots)?;
        catch(|| ring.wrap(ring.from_roots(&roots)))
    }

    /// The degree; `None` for zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x^3 + 1).degree(), Some(3));
    /// ```
    pub fn degree(&self) -> Option<usize> {
        self.value.degree()
    }

    /// The coefficients, constant first, up to the leading one.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: 3x^2 + 1).coefficients().collect::<Vec<_>>(), [1, 0, 3]);
    /// ```
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = Element<R>> + ExactSizeIterator {
        self.value.coefficients().iter().map(|c| self.ring.base().wrap(c.clone()))
    }

    /// The coefficient of `x^power`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: (x + 1)^4).coefficient(2), 6);
    /// ```
    pub fn coefficient(&self, power: usize) -> Element<R> {
        let base = self.ring.base();
        base.wrap(self.value.coefficients().get(power).map_or_else(|| base.zero(), Clone::clone))
    }

    /// The coefficient of the highest power; zero for zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: 3x^2 + 1).leading_coefficient(), 3);
    /// ```
    pub fn leading_coefficient(&self) -> Element<R> {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// The derivative.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x^3 + x).derivative(), poly!(Z[x]: 3x^2 + 1));
    /// ```
    pub fn derivative(&self) -> Self {
        self.sibling(self.ring.derivative(&self.value))
    }

    /// The value at `point`. It panics where the operators do.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x^2 + 1).evaluate(3), 10);
    /// ```
    #[inline]
    #[track_caller]
    pub fn evaluate(&self, point: impl IntoElement<R>) -> Element<R> {
        let base = self.ring.base();
        base.wrap(self.ring.evaluate(&self.value, &*or_raise(point.value_in(base))))
    }

    /// The values at all `points`, in quasi-linear time over a finite ring.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Zp(17)[x]: x^2).evaluate_many(3..6)?, [9, 16, 8]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn evaluate_many(
        &self,
        points: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Vec<Element<R>>> {
        let values = self.ring.evaluate_many(&self.value, &values_in(self.ring.base(), points)?)?;
        Ok(values.into_iter().map(|value| self.ring.base().wrap(value)).collect())
    }

    /// The polynomial with `inner` in place of the variable.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x^2 + 1).compose(poly!(Z[x]: x^3))?, poly!(Z[x]: x^6 + 1));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn compose(&self, inner: impl IntoElement<Univariate<R, V>>) -> Result<Self> {
        Ok(self.sibling(self.with(inner, Univariate::compose)?))
    }

    /// The polynomial with `x + shift` in place of its variable `x`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x^2).taylor_shift(3)?, poly!(Z[x]: x^2 + 6x + 9));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn taylor_shift(&self, shift: impl IntoElement<R>) -> Result<Self> {
        Ok(self.sibling(self.ring.taylor_shift(&self.value, &*shift.value_in(self.ring.base())?)?))
    }

    /// `(q, r)` with `c * self = q * divisor + r`, where `c` is the divisor's leading coefficient to the power of
    /// one more than the difference of the degrees.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Z[x]).vars();
    /// assert_eq!((x * x).pseudo_div_rem(2 * x + 1)?, (2 * x - 1, 1.into()));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn pseudo_div_rem(&self, divisor: impl IntoElement<Univariate<R, V>>) -> Result<(Self, Self)> {
        let (quotient, remainder) = self.with(divisor, Univariate::pseudo_div_rem)?;
        Ok((self.sibling(quotient), self.sibling(remainder)))
    }

    /// The subresultant polynomials, from the resultant up to below the lower degree.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Z[x]).vars();
    /// assert_eq!((x.pow(3) + 1).subresultants(x * x - 1)?, [0.into(), x + 1]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn subresultants(&self, other: impl IntoElement<Univariate<R, V>>) -> Result<Vec<Self>>
    where
        R: Domain,
    {
        Ok(self.with(other, Univariate::subresultants)?.into_iter().map(|f| self.sibling(f)).collect())
    }

    /// The two polynomials, the one of higher degree first, and their non-zero remainders, scaled as `kind` says.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Z[x]).vars();
    /// let sequence = (x.pow(3) + 1).remainder_sequence(2 * x * x - 2, rings_dsl::RemainderSequence::Pseudo)?;
    /// assert_eq!(sequence[2], 4 * x + 4);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn remainder_sequence(
        &self,
        other: impl IntoElement<Univariate<R, V>>,
        kind: RemainderSequence,
    ) -> Result<Vec<Self>>
    where
        R: GcdDomain,
    {
        let sequence = self.with(other, |ring, f, g| ring.remainder_sequence(f, g, kind))?;
        Ok(sequence.into_iter().map(|f| self.sibling(f)).collect())
    }

    /// The resultant: the determinant of Sylvester's matrix.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x^2 + 1).resultant(poly!(Z[x]: x - 2))?, 5);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn resultant(&self, other: impl IntoElement<Univariate<R, V>>) -> Result<Element<R>>
    where
        R: Domain,
    {
        Ok(self.ring.base().wrap(self.with(other, Univariate::resultant)?))
    }

    /// The discriminant.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x^2 + x + 1).discriminant()?, -3);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn discriminant(&self) -> Result<Element<R>>
    where
        R: Domain,
    {
        Ok(self.ring.base().wrap(self.ring.discriminant(&self.value)?))
    }

    /// The sorted, distinct roots in the ring of coefficients. Zero is an error.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Zp(17)[x]: x^2 + 1).roots()?, [4, 13]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<Element<R>>>
    where
        R: FactorizationDomain,
    {
        Ok(self.ring.roots(&self.value)?.into_iter().map(|root| self.ring.base().wrap(root)).collect())
    }
}
