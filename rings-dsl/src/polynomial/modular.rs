//! Polynomials in one variable modulo another, a power of the variable, or a power of a prime.

use std::borrow::Borrow;

use rings_core::{Error, Field, FiniteField, Integer, Integers, Result, Ring, Univariate, Variables, Zp64};

use super::values_in;
use crate::tower::ensure_same;
use crate::{Element, HasIntegers, IntoElement, RingExt};

impl<R: Ring, V: Variables> Element<Univariate<R, V>> {
    /// `self^exponent` modulo `modulus`, whose leading coefficient must be a unit.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Zp(17)[x]).vars();
    /// assert_eq!((x + 1).pow_mod(17 * 17, x * x - 3)?, x + 1);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn pow_mod(
        &self,
        exponent: impl Into<Integer>,
        modulus: impl IntoElement<Univariate<R, V>>,
    ) -> Result<Self> {
        Ok(self.sibling(self.with(modulus, |ring, f, modulus| ring.pow_mod(f, exponent, modulus))?))
    }

    /// The polynomial with `inner` in place of the variable, modulo `modulus`, whose leading coefficient must be a
    /// unit.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Zp(17)[x]).vars();
    /// assert_eq!((x * x).compose_mod(x + 1, x * x - 3)?, 2 * x + 4);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn compose_mod(
        &self,
        inner: impl IntoElement<Univariate<R, V>>,
        modulus: impl IntoElement<Univariate<R, V>>,
    ) -> Result<Self> {
        Ok(self.sibling(self.with(inner, |ring, f, g| ring.compose_mod(f, g, &*modulus.value_in(ring)?))?))
    }

    /// The first `len` terms of the power series `1 / self`. The constant term must be a unit.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: 1 - x - x^2).series_inverse(4)?, poly!(Z[x]: 1 + x + 2x^2 + 3x^3));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn series_inverse(&self, len: usize) -> Result<Self> {
        Ok(self.sibling(self.ring.series_inverse(&self.value, len)?))
    }

    /// The inverse modulo `modulus`, if the two are coprime.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Zp(17)[x]).vars();
    /// assert_eq!((x + 2).inverse_mod(x * x - 3)?, 2 - x);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn inverse_mod(&self, modulus: impl IntoElement<Univariate<R, V>>) -> Result<Self>
    where
        R: Field,
    {
        Ok(self.sibling(self.with(modulus, Univariate::inverse_mod)?))
    }

    /// A numerator of at most this `degree` and a denominator whose quotient is `self` modulo `modulus`, with
    /// degrees that add up to less than the modulus'. Modulo a power of the variable it is Padé's approximant.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Zp(17)[x]).vars();
    /// let (top, bottom) = (1 + x + x * x).rational_reconstruction(x.pow(3), 0)?.unwrap();
    /// assert_eq!([top, bottom], [(-1).into(), x - 1]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn rational_reconstruction(
        &self,
        modulus: impl IntoElement<Univariate<R, V>>,
        degree: usize,
    ) -> Result<Option<(Self, Self)>>
    where
        R: Field,
    {
        let parts =
            self.with(modulus, |ring, f, modulus| ring.rational_reconstruction(f, modulus, degree))?;
        Ok(parts.map(|(top, bottom)| (self.sibling(top), self.sibling(bottom))))
    }

    /// The characteristic polynomial, in `ring`, of the shortest linear recurrence of `sequence`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let found = Element::berlekamp_massey(&ring!(Zp(17)[x]), [1, 1, 2, 3, 5, 8])?;
    /// assert_eq!(found, poly!(Zp(17)[x]: x^2 - x - 1));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn berlekamp_massey(
        ring: &Univariate<R, V>,
        sequence: impl IntoIterator<Item = impl IntoElement<R>>,
    ) -> Result<Self>
    where
        R: Field,
    {
        Ok(ring.wrap(ring.berlekamp_massey(&values_in(ring.base(), sequence)?)?))
    }

    /// For a square-free polynomial, the product of its irreducible factors of each degree, with that degree.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Zp(17)[x]).vars();
    /// assert_eq!((x.pow(3) - 3 * x).distinct_degree_factors()?, [(x.into(), 1), (x * x - 3, 2)]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn distinct_degree_factors(&self) -> Result<Vec<(Self, usize)>>
    where
        R: FiniteField,
    {
        let parts = self.ring.distinct_degree_factors(&self.value)?;
        Ok(parts.into_iter().map(|(f, degree)| (self.sibling(f), degree)).collect())
    }
}

impl<V: Variables> Element<Univariate<Integers, V>> {
    /// Lifts `factors` over `Zp(p)`, for a `p` below 2^64, to factors modulo `p^exponent`.
    ///
    /// They must be coprime and not constant, and their product this polynomial up to a unit; `p` must not divide
    /// its leading coefficient. The lifts are monic, in the same order, with coefficients in `0..p^exponent`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Zp(17)[x]).vars();
    /// let lifts = poly!(Z[x]: x^2 + 1).hensel_lift([x + 4, x - 4], 2)?;
    /// assert_eq!(lifts, [poly!(Z[x]: x + 38), poly!(Z[x]: x + 251)]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn hensel_lift<F: FiniteField + HasIntegers, W: Variables>(
        &self,
        factors: impl IntoIterator<Item = impl Borrow<Element<Univariate<F, W>>>>,
        exponent: u64,
    ) -> Result<Vec<Self>> {
        let factors: Vec<_> = factors.into_iter().collect();
        let first =
            factors.first().ok_or_else(|| Error::InvalidArgument("there are no factors to lift".into()))?;
        let source = first.borrow().ring.base();
        let too_large = || Error::Unsupported("lifting needs a prime below 2^64".into());
        let field = Zp64::new(source.characteristic().to_u64().ok_or_else(too_large)?)?;
        let (ring, mut images) = (Univariate::new(field, "x")?, Vec::new());
        for factor in factors.iter().map(Borrow::borrow) {
            ensure_same(source, factor.ring.base())?;
            let words =
                factor.value.coefficients().iter().map(|c| field.from_integer(&source.representative(c)));
            images.push(ring.from_coefficients(words.collect()));
        }
        let lifts = self.ring.hensel_lift(&self.value, &field, &images, exponent)?;
        Ok(lifts.into_iter().map(|f| self.sibling(f)).collect())
    }
}
