//! The methods of fractions.

use std::borrow::Borrow;

#[cfg(feature = "export")]
use rings_core::text::export::{self, Evaluator, Format};
use rings_core::{
    DynRing, EuclideanDomain, Factorization, FactorizationDomain, Fraction, Fractions, GcdDomain,
    Multivariate, Rationals, Result, Ring, Univariate, Variables,
};

use crate::polynomial::values_in;
use crate::{Element, Integers, IntoElement, Point, RingExt, Var};

impl<R: Ring> Element<R> {
    fn siblings(&self, values: Vec<R::Elem>) -> Vec<Self> {
        values.into_iter().map(|value| self.sibling(value)).collect()
    }

    fn series_terms(&self, terms: Vec<(i64, R::Elem)>) -> Vec<(i64, Self)> {
        terms.into_iter().map(|(power, c)| (power, self.sibling(c))).collect()
    }

    /// Runs `method` on the values of `elements`, which must share a ring.
    fn jointly(
        elements: &[Self],
        method: impl FnOnce(&R, &[R::Elem]) -> Result<Vec<Vec<R::Elem>>>,
    ) -> Result<Vec<Vec<Self>>> {
        let Some(first) = elements.first() else { return Ok(Vec::new()) };
        let found = method(&first.ring, &values_in(&first.ring, elements)?)?;
        Ok(found.into_iter().map(|summands| first.siblings(summands)).collect())
    }
}

impl Element<Rationals> {
    /// The numerator in lowest terms, which carries the sign.
    pub fn numerator(&self) -> Element<Integers> {
        Integers.element(self.value.numerator())
    }

    /// The positive denominator in lowest terms.
    pub fn denominator(&self) -> Element<Integers> {
        Integers.element(self.value.denominator())
    }

    /// The non-zero summands: an integer, then one for each power of each prime of the denominator.
    pub fn partial_fractions(&self) -> Result<Vec<Self>> {
        Ok(self.siblings(self.ring.partial_fractions(&self.value)?))
    }
}

impl<R: GcdDomain> Element<Fractions<R>> {
    /// The numerator in lowest terms.
    pub fn numerator(&self) -> Element<R> {
        self.ring.base().wrap(self.value.numerator().clone())
    }

    /// The normal denominator in lowest terms.
    pub fn denominator(&self) -> Element<R> {
        self.ring.base().wrap(self.value.denominator().clone())
    }

    /// The numerator as a constant, times negative powers of the denominator's irreducible factors.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let f = poly!(Frac(Z[x, y]): (x^2 - 1)/(x^3 + x^2 y));
    /// assert_eq!(f.factor_denominator()?.display(f.ring()).to_string(), "(x^2 - 1)/(x^2*(x + y))");
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn factor_denominator(&self) -> Result<Factorization<Fraction<R::Elem>, i64>>
    where
        R: FactorizationDomain,
    {
        self.ring.factor_denominator(&self.value)
    }

    /// The integral part and the proper rest.
    pub fn split_integral(&self) -> Result<(Element<R>, Self)>
    where
        R: EuclideanDomain,
    {
        let (whole, proper) = self.ring.split_integral(&self.value)?;
        Ok((self.ring.base().wrap(whole), self.sibling(proper)))
    }

    /// The non-zero summands: one without a denominator, then one for each power of each irreducible factor of
    /// the denominator.
    pub fn partial_fractions(&self) -> Result<Vec<Self>>
    where
        R: EuclideanDomain + FactorizationDomain,
    {
        Ok(self.siblings(self.ring.partial_fractions(&self.value)?))
    }
}

impl<R: FactorizationDomain, V: Variables> Element<Fractions<Multivariate<R, V>>> {
    /// The partial fractions in one variable, with the others as parameters.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let [x, y] = ring!(Frac(Z[x, y])).vars();
    /// assert_eq!((2 * x / (x * x - y * y)).partial_fractions_in(x)?, [1 / (x - y), 1 / (x + y)]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn partial_fractions_in(
        &self,
        variable: impl Borrow<Var<Fractions<Multivariate<R, V>>>>,
    ) -> Result<Vec<Self>> {
        let parts = self.ring.partial_fractions_in(&self.value, variable.borrow().index_in(&self.ring)?)?;
        Ok(self.siblings(parts))
    }

    /// The partial fractions in all variables: in each denominator the factors are algebraically independent and
    /// have a common zero.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let [x, y] = ring!(Frac(Z[x, y])).vars();
    /// let summands = ((x + y + 1) / (x * y)).multivariate_partial_fractions()?;
    /// assert!(summands.len() == 3 && summands.contains(&(1 / (x * y))));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn multivariate_partial_fractions(&self) -> Result<Vec<Self>> {
        Ok(self.siblings(self.ring.multivariate_partial_fractions(&self.value)?))
    }

    /// The partial fractions in all variables of each of the `fractions`, in one basis.
    pub fn joint_partial_fractions(fractions: &[Self]) -> Result<Vec<Vec<Self>>> {
        Self::jointly(fractions, Fractions::joint_partial_fractions)
    }
}

type Quotients<R, V> = Fractions<Multivariate<R, V>>;

impl<R: GcdDomain, V: Variables> Element<Quotients<R, V>> {
    /// The value at `point`. A pole is an error, and so is a value outside the ring of coefficients: over Z,
    /// [`substitute`](Self::substitute) gives it as a fraction.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let f = poly!(Frac(Q[x, y]): x/(x + y));
    /// assert_eq!(f.evaluate([1, 2])?, poly!(Q: 1/3));
    /// assert!(f.evaluate([1, -1]).is_err());
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn evaluate(&self, point: impl Point<V, Item: IntoElement<R>>) -> Result<Element<R>> {
        let base = self.ring.base().base();
        Ok(base.wrap(self.ring.evaluate(&self.value, &values_in(base, point)?)?))
    }

    /// The Laurent series in `variable - point`: each power up to `order` that appears, with its coefficient.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let [ep, s] = ring!(Frac(Z[ep, s])).vars();
    /// let f = 1 / (ep * (s - ep));
    /// assert_eq!(f.laurent_series(ep, 0, 0)?, [(-1, 1 / s), (0, 1 / (s * s))]);
    /// assert_eq!(f.residue(ep, s)?, -1 / s);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn laurent_series(
        &self,
        variable: impl Borrow<Var<Quotients<R, V>>>,
        point: impl IntoElement<Quotients<R, V>>,
        order: i64,
    ) -> Result<Vec<(i64, Self)>> {
        let (var, point) = (variable.borrow().index_in(&self.ring)?, point.into_value_in(&self.ring)?);
        Ok(self.series_terms(self.ring.laurent_series(&self.value, var, &point, order)?))
    }

    /// Each power of `variable` down to `-order` in the expansion at infinity, with its non-zero coefficient.
    pub fn series_at_infinity(
        &self,
        variable: impl Borrow<Var<Quotients<R, V>>>,
        order: i64,
    ) -> Result<Vec<(i64, Self)>> {
        let var = variable.borrow().index_in(&self.ring)?;
        Ok(self.series_terms(self.ring.series_at_infinity(&self.value, var, order)?))
    }

    /// The coefficient of `1 / (variable - point)` in the Laurent series.
    pub fn residue(
        &self,
        variable: impl Borrow<Var<Quotients<R, V>>>,
        point: impl IntoElement<Quotients<R, V>>,
    ) -> Result<Self> {
        let (var, point) = (variable.borrow().index_in(&self.ring)?, point.into_value_in(&self.ring)?);
        Ok(self.sibling(self.ring.residue(&self.value, var, &point)?))
    }

    /// Minus the coefficient of `1 / variable` in the expansion at infinity.
    pub fn residue_at_infinity(&self, variable: impl Borrow<Var<Quotients<R, V>>>) -> Result<Self> {
        Ok(self.sibling(self.ring.residue_at_infinity(&self.value, variable.borrow().index_in(&self.ring)?)?))
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: impl Borrow<Var<Quotients<R, V>>>) -> Result<Self> {
        Ok(self.sibling(self.ring.derivative(&self.value, variable.borrow().index_in(&self.ring)?)?))
    }

    /// The fraction with some variables replaced, all at once. A pole is an error.
    pub fn substitute(
        &self,
        values: impl IntoIterator<Item = (impl Borrow<Var<Quotients<R, V>>>, impl IntoElement<Quotients<R, V>>)>,
    ) -> Result<Self> {
        let ring = &self.ring;
        let values =
            values.into_iter().map(|(x, f)| Ok((x.borrow().index_in(ring)?, f.into_value_in(ring)?)));
        Ok(self.sibling(ring.substitute(&self.value, &values.collect::<Result<Vec<_>>>()?)?))
    }
}

impl<R: GcdDomain, V: Variables> Element<Fractions<Univariate<R, V>>> {
    /// The value at `point`. A pole is an error, and so is a value outside the ring of coefficients.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let f = poly!(Frac(Zp(7)[x]): 1/(x^2 - 1));
    /// assert_eq!(f.evaluate(2)?, 5);
    /// assert_eq!(f.residue(1)?, 4);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn evaluate(&self, point: impl IntoElement<R>) -> Result<Element<R>> {
        let base = self.ring.base().base();
        Ok(base.wrap(self.ring.evaluate(&self.value, &point.into_value_in(base)?)?))
    }

    /// The Laurent series in `x - point`: each power up to `order` that appears, with its coefficient.
    pub fn laurent_series(
        &self,
        point: impl IntoElement<Fractions<Univariate<R, V>>>,
        order: i64,
    ) -> Result<Vec<(i64, Self)>> {
        Ok(self.series_terms(self.ring.laurent_series(
            &self.value,
            &point.into_value_in(&self.ring)?,
            order,
        )?))
    }

    /// Each power down to `-order` in the expansion at infinity, with its non-zero coefficient.
    pub fn series_at_infinity(&self, order: i64) -> Result<Vec<(i64, Self)>> {
        Ok(self.series_terms(self.ring.series_at_infinity(&self.value, order)?))
    }

    /// The coefficient of `1 / (x - point)` in the Laurent series.
    pub fn residue(&self, point: impl IntoElement<Fractions<Univariate<R, V>>>) -> Result<Self> {
        Ok(self.sibling(self.ring.residue(&self.value, &point.into_value_in(&self.ring)?)?))
    }

    /// Minus the coefficient of `1 / x` in the expansion at infinity.
    pub fn residue_at_infinity(&self) -> Result<Self> {
        Ok(self.sibling(self.ring.residue_at_infinity(&self.value)?))
    }

    /// The derivative.
    pub fn derivative(&self) -> Result<Self> {
        Ok(self.sibling(self.ring.derivative(&self.value)?))
    }

    /// The fraction with its variable replaced. A pole is an error.
    pub fn compose(&self, inner: impl IntoElement<Fractions<Univariate<R, V>>>) -> Result<Self> {
        Ok(self.sibling(self.ring.compose(&self.value, &inner.into_value_in(&self.ring)?)?))
    }
}

mod sealed {
    pub trait Sealed {
        fn fraction(&self) -> &super::Dynamic;
    }

    impl Sealed for super::Dynamic {
        #[inline]
        fn fraction(&self) -> &Self {
            self
        }
    }
}

type Dynamic = Element<DynRing>;

/// Partial fractions and series for an [`Element`] of a [`DynRing`]. A variable is a name or a [`Var`], of any level.
///
/// ```
/// use rings_dsl::DynFraction;
/// use rings_dsl::prelude::*;
///
/// let ring: DynRing = "Frac(Z[ep,s])".parse()?;
/// let f = ring.parse("1/(ep*(s - ep))")?;
/// assert_eq!(f.partial_fractions_in("ep")?.len(), 2);
/// assert_eq!(f.residue("ep", 0)?, ring.parse("1/s")?);
/// # Ok::<(), rings_dsl::Error>(())
/// ```
pub trait DynFraction: sealed::Sealed {
    /// The non-zero summands of a rational number by prime powers, or those of a fraction in all its variables.
    fn partial_fractions(&self) -> Result<Vec<Dynamic>> {
        let f = self.fraction();
        Ok(f.siblings(f.ring.partial_fractions(&f.value)?))
    }

    /// The partial fractions in all variables of each of the `fractions`, in one basis.
    fn joint_partial_fractions(fractions: &[Dynamic]) -> Result<Vec<Vec<Dynamic>>> {
        Element::jointly(fractions, DynRing::joint_partial_fractions)
    }

    /// The partial fractions in one variable, with the others as parameters.
    fn partial_fractions_in(&self, variable: impl AsRef<str>) -> Result<Vec<Dynamic>> {
        let f = self.fraction();
        Ok(f.siblings(f.ring.partial_fractions_in(&f.value, variable.as_ref())?))
    }

    /// The numerator as a constant, times negative powers of the denominator's irreducible factors.
    fn factor_denominator(&self) -> Result<Factorization<rings_core::Value, i64>> {
        let f = self.fraction();
        f.ring.factor_denominator(&f.value)
    }

    /// The Laurent series in `variable - point`: each power up to `order` that appears, with its coefficient.
    fn laurent_series(
        &self,
        variable: impl AsRef<str>,
        point: impl IntoElement<DynRing>,
        order: i64,
    ) -> Result<Vec<(i64, Dynamic)>> {
        let f = self.fraction();
        Ok(f.series_terms(f.ring.laurent_series(
            &f.value,
            variable.as_ref(),
            &point.into_value_in(&f.ring)?,
            order,
        )?))
    }

    /// Each power of `variable` down to `-order` in the expansion at infinity, with its non-zero coefficient.
    fn series_at_infinity(&self, variable: impl AsRef<str>, order: i64) -> Result<Vec<(i64, Dynamic)>> {
        let f = self.fraction();
        Ok(f.series_terms(f.ring.series_at_infinity(&f.value, variable.as_ref(), order)?))
    }

    /// The coefficient of `1 / (variable - point)` in the Laurent series.
    fn residue(&self, variable: impl AsRef<str>, point: impl IntoElement<DynRing>) -> Result<Dynamic> {
        let f = self.fraction();
        Ok(f.sibling(f.ring.residue(&f.value, variable.as_ref(), &point.into_value_in(&f.ring)?)?))
    }

    /// Minus the coefficient of `1 / variable` in the expansion at infinity.
    fn residue_at_infinity(&self, variable: impl AsRef<str>) -> Result<Dynamic> {
        let f = self.fraction();
        Ok(f.sibling(f.ring.residue_at_infinity(&f.value, variable.as_ref())?))
    }
}

impl DynFraction for Dynamic {}

#[cfg(feature = "export")]
impl<R: Ring> Element<R> {
    /// The element in the syntax of another program. It needs the feature `export`.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    /// use rings_dsl::text::export::Format;
    ///
    /// let f = poly!(Frac(Z[d, s]): d^2/(d - s));
    /// assert_eq!(f.export(Format::Form)?, "rat(d^2,d - s)");
    /// assert_eq!(f.evaluator()?.real()?.evaluate(&[3.0, 1.0])?, [4.5]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn export(&self, format: Format) -> Result<String> {
        export::element(&self.ring, &self.value, format)
    }

    /// The polynomial or fraction, compiled for evaluation at many points. It needs the feature `export`.
    pub fn evaluator(&self) -> Result<Evaluator> {
        Evaluator::new(&self.ring, std::slice::from_ref(&self.value))
    }

    /// Elements of one ring, compiled together so that they share their work. It needs the feature `export`.
    pub fn joint_evaluator(elements: &[Self]) -> Result<Evaluator> {
        let nothing = || rings_core::Error::InvalidArgument("there is nothing to evaluate".into());
        let ring = &elements.first().ok_or_else(nothing)?.ring;
        Evaluator::new(ring, &values_in(ring, elements)?)
    }
}

#[cfg(feature = "export")]
impl<R: Ring> crate::Matrix<R> {
    /// The matrix in the syntax of another program. It needs the feature `export`.
    pub fn export(&self, format: Format) -> Result<String> {
        export::matrix(self.ring(), self.plain(), format)
    }
}
