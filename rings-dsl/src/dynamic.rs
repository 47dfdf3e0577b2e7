//! The methods of polynomials, fractions and algebraic numbers, for elements of a ring that was read from text.
//!
//! They stand in a trait because a second inherent `roots` or `monic` would make paths such as `Element::monic`
//! ambiguous.

use rings_core::fixed::support::catch;
use rings_core::{
    DensePoly, DenseView, DynRing, Error, Integer, Multivariate, Rationals, Result, Ring, SparsePoly,
    Univariate, Value, Zp64,
};

use crate::polynomial::values_in;
use crate::{Element, HasIdeals, IntoElement, RingExt};

type Dynamic = Element<DynRing>;
type Dense = DensePoly<Value>;

mod sealed {
    pub trait Sealed {
        fn element(&self) -> &super::Dynamic;
    }

    impl Sealed for super::Dynamic {
        #[inline]
        fn element(&self) -> &Self {
            self
        }
    }
}

/// What an [`Element`] of a [`DynRing`] has if its ring suits. If not, the method returns an error.
///
/// A variable is a name or a [`Var`](crate::Var), of any level of the ring. Coefficients, roots and norms come as
/// constants of the same ring, so that operators take them. The methods of dense polynomials need operands that use
/// one and the same variable.
///
/// ```
/// use rings_dsl::prelude::*;
///
/// let ring: DynRing = "Q[x,y]".parse()?;
/// let [x, y] = ring.vars();
/// let f = &x * &x - 4 * &y * &y;
/// assert_eq!(f.degree()?, Some(2));
/// assert_eq!(f.derivative(&y)?, -8 * &y);
/// assert_eq!(f.substitute([("y", 1)])?.roots()?, [-2, 2]);
/// # Ok::<(), rings_dsl::Error>(())
/// ```
pub trait DynElement: sealed::Sealed {
    /// The total degree; `None` for zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x,y]".parse()?;
    /// assert_eq!(ring.parse("x^2*y + 1")?.degree()?, Some(3));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn degree(&self) -> Result<Option<u32>> {
        apply(self, DynRing::degree)
    }

    /// The degree in one variable; `None` for zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x,y]".parse()?;
    /// assert_eq!(ring.parse("x^2*y + 1")?.degree_in("y")?, Some(1));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn degree_in(&self, variable: impl AsRef<str>) -> Result<Option<u32>> {
        apply(self, |ring, f| ring.degree_in(f, variable.as_ref()))
    }

    /// The number of terms.
    fn term_count(&self) -> Result<usize> {
        apply(self, DynRing::term_count)
    }

    /// The exponents and the coefficient of each term, from the leading one down.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x,y]".parse()?;
    /// assert_eq!(ring.parse("3x^2*y")?.terms()?, [(vec![2, 1], ring.element(3))]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn terms(&self) -> Result<Vec<(Vec<u32>, Dynamic)>> {
        let ((ring, f), whole) = (sparse(self)?, self.element().ring());
        Ok(f.terms().map(|(exponents, c)| (exponents, whole.wrap_coefficient(&ring, c.clone()))).collect())
    }

    /// The coefficient of the leading term; zero for zero.
    fn leading_coefficient(&self) -> Result<Dynamic> {
        map_sparse(self, |ring, f| {
            Ok(f.leading_coefficient().map_or_else(|| ring.zero(), |c| ring.constant(c.clone())))
        })
    }

    /// The coefficient of `variable^power`: a polynomial in the other variables.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x,y]".parse()?;
    /// assert_eq!(ring.parse("(x + y)^2")?.coefficient_in("x", 1)?, ring.parse("2y")?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn coefficient_in(&self, variable: impl AsRef<str>, power: u32) -> Result<Dynamic> {
        map(self, |ring, f| ring.coefficient_in(f, variable.as_ref(), power))
    }

    /// The polynomial divided by its leading coefficient, if that divides the others.
    fn monic(&self) -> Result<Dynamic> {
        map_sparse(self, Multivariate::monic)
    }

    /// The constant that leaves a primitive, normal polynomial.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x,y]".parse()?;
    /// assert_eq!(ring.parse("4x + 6y")?.content()?, 2);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn content(&self) -> Result<Dynamic> {
        map_sparse(self, |ring, f| Ok(ring.constant(ring.content(f)?)))
    }

    /// The polynomial divided by its [`content`](Self::content).
    fn primitive_part(&self) -> Result<Dynamic> {
        map_sparse(self, Multivariate::primitive_part)
    }

    /// The numerator in lowest terms. Outside a field of fractions it is the element itself.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Frac(Z[x])".parse()?;
    /// let f = ring.parse("1/x + 1/2")?;
    /// assert_eq!([f.numerator(), f.denominator()], [ring.parse("x + 2")?, ring.parse("2x")?]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn numerator(&self) -> Dynamic {
        apply(self, |ring, f| ring.wrap(ring.numerator(f)))
    }

    /// The normal denominator in lowest terms. Outside a field of fractions it is 1.
    fn denominator(&self) -> Dynamic {
        apply(self, |ring, f| ring.wrap(ring.denominator(f)))
    }

    /// The constant, and the irreducible factors with their multiplicities, which are negative in a denominator.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Frac(Z[x])".parse()?;
    /// assert_eq!(ring.parse("3/x^2")?.factor_parts()?, (ring.element(3), vec![(ring.parse("x")?, -2)]));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn factor_parts(&self) -> Result<(Dynamic, Vec<(Dynamic, i64)>)> {
        apply(self, |ring, f| Ok(ring.factor_parts(f)?.map(|factor| ring.wrap(factor)).into_parts()))
    }

    /// The partial derivative.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Frac(Z[x])".parse()?;
    /// assert_eq!(ring.parse("1/x")?.derivative("x")?, ring.parse("-1/x^2")?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn derivative(&self, variable: impl AsRef<str>) -> Result<Dynamic> {
        map(self, |ring, f| ring.derivative(f, variable.as_ref()))
    }

    /// The element with some variables replaced, all at once. A pole is an error.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x,y]".parse()?;
    /// let [x, y] = ring.vars();
    /// assert_eq!((&x - 2 * &y).substitute([(&x, &y), (&y, &x)])?, &y - 2 * &x);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn substitute(
        &self,
        values: impl IntoIterator<Item = (impl AsRef<str>, impl IntoElement<DynRing>)>,
    ) -> Result<Dynamic> {
        let (names, values): (Vec<_>, Vec<_>) = values.into_iter().unzip();
        map(self, |ring, f| {
            let replacements: Vec<_> =
                names.iter().map(AsRef::as_ref).zip(values_in(ring, values)?).collect();
            ring.substitute(f, &replacements)
        })
    }

    /// The value at `point`, which has an entry for each of the ring's [`variables`](DynRing::variables).
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x,y]".parse()?;
    /// assert_eq!(ring.parse("x^2 + y")?.evaluate([3, 1])?, 10);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn evaluate(&self, point: impl IntoIterator<Item = impl IntoElement<DynRing>>) -> Result<Dynamic> {
        map(self, |ring, f| ring.evaluate(f, &values_in(ring, point)?))
    }

    /// The resultant with respect to one variable.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x,y]".parse()?;
    /// assert_eq!(ring.parse("x^2 - y")?.resultant(ring.parse("x - 2")?, "x")?, ring.parse("4 - y")?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn resultant(&self, other: impl IntoElement<DynRing>, variable: impl AsRef<str>) -> Result<Dynamic> {
        map(self, |ring, f| ring.resultant(f, &*other.value_in(ring)?, variable.as_ref()))
    }

    /// The discriminant with respect to one variable.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x,y]".parse()?;
    /// assert_eq!(ring.parse("x^2 - y")?.discriminant("x")?, ring.parse("4y")?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn discriminant(&self, variable: impl AsRef<str>) -> Result<Dynamic> {
        map(self, |ring, f| ring.discriminant(f, variable.as_ref()))
    }

    /// Whether `other` is a multiple of this element.
    fn divides(&self, other: impl IntoElement<DynRing>) -> Result<bool> {
        self.element().with(other, DynRing::divides)
    }

    /// Quotients `q` and a remainder `r` with `self = q[0] * divisors[0] + ... + r`.
    fn div_rem_by(
        &self,
        divisors: impl IntoIterator<Item = impl IntoElement<DynRing>>,
    ) -> Result<(Vec<Dynamic>, Dynamic)> {
        apply(self, |ring, f| {
            let (quotients, rest) = ring.div_rem_by(f, &values_in(ring, divisors)?)?;
            Ok((wrap_all(ring, quotients), ring.wrap(rest)))
        })
    }

    /// The sorted, distinct roots among the coefficients, of a polynomial in one variable.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x]".parse()?;
    /// assert_eq!(ring.parse("x^3 - 4x")?.roots()?, [-2, 0, 2]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn roots(&self) -> Result<Vec<Dynamic>> {
        apply(self, |ring, f| Ok(wrap_all(ring, ring.polynomial_roots(f)?)))
    }

    /// The distinct, sorted roots of a polynomial in one variable, as elements of its splitting field. The new
    /// generators are `name` followed by 1, 2, and so on.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// let roots = "Q[x]".parse::<DynRing>()?.parse("x^2 - 2")?.splitting_roots("r")?;
    /// assert_eq!(roots[0].ring().to_string(), "Ext(Q, r1, r1^2 - 2)");
    /// assert_eq!(&roots[0] * &roots[1], -2);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn splitting_roots(&self, name: &str) -> Result<Vec<Dynamic>> {
        let (view, dense) = apply(self, |ring, f| DenseView::of(ring, [f]))?;
        let (inclusion, roots) = view.ring().base().splitting_field(name, dense[0].coefficients())?;
        Ok(wrap_all(inclusion.target(), roots))
    }

    /// `self^exponent` modulo `modulus`, for integers and polynomials. The exponent may be negative.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x]".parse()?;
    /// assert_eq!(ring.parse("x")?.pow_mod(10, ring.parse("x^2 - 2")?)?, 32);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn pow_mod(&self, exponent: impl Into<Integer>, modulus: impl IntoElement<DynRing>) -> Result<Dynamic> {
        map(self, |ring, f| ring.pow_mod(f, &exponent.into(), &*modulus.value_in(ring)?))
    }

    /// The polynomial with `inner` in place of its variable, modulo `modulus`.
    fn compose_mod(
        &self,
        inner: impl IntoElement<DynRing>,
        modulus: impl IntoElement<DynRing>,
    ) -> Result<Dynamic> {
        let ring = self.element().ring();
        let others = [inner.into_value_in(ring)?, modulus.into_value_in(ring)?];
        map_dense(self, &others, |ring, f| ring.compose_mod(&f[0], &f[1], &f[2]))
    }

    /// The first `len` terms of the power series `1 / self`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x]".parse()?;
    /// assert_eq!(ring.parse("1 - x")?.series_inverse(3)?, ring.parse("1 + x + x^2")?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn series_inverse(&self, len: usize) -> Result<Dynamic> {
        map_dense(self, &[], |ring, f| ring.series_inverse(&f[0], len))
    }

    /// The polynomial with `x + shift` in place of its variable `x`, for a constant `shift`.
    fn taylor_shift(&self, shift: impl IntoElement<DynRing>) -> Result<Dynamic> {
        map(self, |ring, f| {
            let (view, dense) = DenseView::of(ring, [f])?;
            let shift = view.constants(&[shift.into_value_in(ring)?]);
            let shift = shift.ok_or_else(|| Error::InvalidArgument("the shift must be constant".into()))?;
            view.to_value(&view.ring().taylor_shift(&dense[0], &shift[0])?)
        })
    }

    /// The subresultant polynomials, from the resultant up.
    fn subresultants(&self, other: impl IntoElement<DynRing>) -> Result<Vec<Dynamic>> {
        self.element().with(other, |ring, f, g| {
            let (view, dense) = DenseView::of(ring, [f, g])?;
            let chain = view.ring().subresultants(&dense[0], &dense[1])?;
            chain.iter().map(|f| Ok(ring.wrap(view.to_value(f)?))).collect()
        })
    }

    /// Lifts the coprime `factors` of a polynomial over Z from modulo `prime` to modulo `prime^exponent`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x]".parse()?;
    /// let lifts = ring.parse("x^2 + 1")?.hensel_lift(ring.parse_list("[x + 2, x + 3]")?, 5, 2)?;
    /// assert_eq!(lifts, ring.parse_list("[x + 7, x + 18]")?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn hensel_lift(
        &self,
        factors: impl IntoIterator<Item = impl IntoElement<DynRing>>,
        prime: u64,
        exponent: u64,
    ) -> Result<Vec<Dynamic>> {
        apply(self, |ring, f| {
            Ok(wrap_all(ring, ring.hensel_lift(f, &Zp64::new(prime)?, &values_in(ring, factors)?, exponent)?))
        })
    }

    /// The product of the conjugates of a constant over the field that was extended last.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Q(i)".parse()?;
    /// assert_eq!(ring.parse("3 + 4i")?.norm()?, 25);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn norm(&self) -> Result<Dynamic> {
        map(self, DynRing::norm)
    }

    /// The sum of the conjugates of a constant over the field that was extended last.
    fn trace(&self) -> Result<Dynamic> {
        map(self, DynRing::trace)
    }

    /// The minimal polynomial of a constant over the field that was extended last, in a ring of its own.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Q(i)".parse()?;
    /// assert_eq!(ring.parse("1 + i")?.minimal_polynomial("x")?.to_string(), "x^2 - 2*x + 2");
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    fn minimal_polynomial(&self, variable: &str) -> Result<Dynamic> {
        apply(self, |ring, a| ring.minimal_polynomial(a, variable)).map(|(ring, f)| ring.wrap(f))
    }

    /// An integer or a rational constant as a floating-point number.
    fn to_f64(&self) -> Result<f64> {
        let a = self.element();
        if !a.ring.characteristic().is_zero() {
            return Err(Error::Unsupported(format!("the elements of {} are not real numbers", a.ring)));
        }
        Ok(a.convert(&Rationals)?.to_f64())
    }
}

impl DynElement for Dynamic {}

fn apply<T>(f: &(impl DynElement + ?Sized), method: impl FnOnce(&DynRing, &Value) -> T) -> T {
    method(&f.element().ring, &f.element().value)
}

fn map(
    f: &(impl DynElement + ?Sized),
    method: impl FnOnce(&DynRing, &Value) -> Result<Value>,
) -> Result<Dynamic> {
    apply(f, |ring, f| Ok(ring.wrap(method(ring, f)?)))
}

fn sparse(f: &(impl DynElement + ?Sized)) -> Result<(Multivariate<DynRing>, SparsePoly<Value>)> {
    let ring = f.element().ring.to_multivariate()?;
    let f = ring.from_value(f.element().value.clone());
    Ok((ring, f))
}

fn map_sparse(
    f: &(impl DynElement + ?Sized),
    method: fn(&Multivariate<DynRing>, &SparsePoly<Value>) -> Result<SparsePoly<Value>>,
) -> Result<Dynamic> {
    let (ring, polynomial) = sparse(f)?;
    Ok(f.element().ring.wrap_generator(&ring, catch(|| method(&ring, &polynomial))??))
}

/// Applies `method` to `f` and the `others`, as dense polynomials.
fn map_dense(
    f: &(impl DynElement + ?Sized),
    others: &[Value],
    method: impl FnOnce(&Univariate<DynRing>, &[Dense]) -> Result<Dense>,
) -> Result<Dynamic> {
    map(f, |ring, f| {
        let (view, dense) = DenseView::of(ring, [f].into_iter().chain(others))?;
        view.to_value(&method(view.ring(), &dense)?)
    })
}

#[inline]
fn wrap_all(ring: &DynRing, values: Vec<Value>) -> Vec<Dynamic> {
    values.into_iter().map(|value| ring.wrap(value)).collect()
}
