//! Gcds, division with remainder and factorization of elements.

use std::fmt;

use rings_core::fixed::support::or_raise;
use rings_core::{EuclideanDomain, Factorization, FactorizationDomain, GcdDomain, Result, Ring};

use crate::{Element, IntoElement, RingExt};

// The bounds stand on the methods, so that a ring that lacks one is told why.
impl<R: Ring> Element<R> {
    /// The normal greatest common divisor.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: 2x^2 - 2).gcd(poly!(Z[x]: 4x + 4)), poly!(Z[x]: 2x + 2));
    /// ```
    ///
    /// # Panics
    /// Where [`checked_gcd`](Self::checked_gcd) fails, which for a static ring is only at a limit.
    #[track_caller]
    pub fn gcd(&self, other: impl IntoElement<R>) -> Self
    where
        R: GcdDomain,
    {
        or_raise(self.checked_gcd(other))
    }

    /// The normal greatest common divisor, unless run-time rings differ or lack gcds.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Zn(6)[x]".parse()?;
    /// assert!(ring.parse("2x")?.checked_gcd(3).is_err());
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn checked_gcd(&self, other: impl IntoElement<R>) -> Result<Self>
    where
        R: GcdDomain,
    {
        Ok(self.sibling(self.with(other, R::gcd)?))
    }

    /// `[g, self / g, other / g]` for the normal greatest common divisor `g`, which is faster than dividing by it.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Z[x]).vars();
    /// assert_eq!((x * x - 1).gcd_cofactors(2 * x + 2)?, [x + 1, x - 1, 2.into()]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn gcd_cofactors(&self, other: impl IntoElement<R>) -> Result<[Self; 3]>
    where
        R: GcdDomain,
    {
        Ok(self.with(other, R::gcd_cofactors)?.map(|value| self.sibling(value)))
    }

    /// Whether the greatest common divisor is 1.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert!(poly!(Z: 9).is_coprime_to(10)?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn is_coprime_to(&self, other: impl IntoElement<R>) -> Result<bool>
    where
        R: GcdDomain,
    {
        self.with(other, R::are_coprime)
    }

    /// The normal least common multiple.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z: 4).lcm(6)?, 12);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn lcm(&self, other: impl IntoElement<R>) -> Result<Self>
    where
        R: GcdDomain,
    {
        Ok(self.sibling(self.with(other, R::lcm)?))
    }

    /// `[g, s, t]` with `g = s * self + t * other` the normal greatest common divisor.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [g, s, t] = poly!(Z: 12).xgcd(18)?;
    /// assert_eq!([g, 12 * s + 18 * t], [6, 6]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn xgcd(&self, other: impl IntoElement<R>) -> Result<[Self; 3]>
    where
        R: EuclideanDomain,
    {
        Ok(self.with(other, R::xgcd)?.map(|value| self.sibling(value)))
    }

    /// The quotient and the remainder. It is the checked twin of `%`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let [x] = ring!(Q[x]).vars();
    /// assert_eq!((x * x).div_rem(x + 1)?, (x - 1, 1.into()));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn div_rem(&self, divisor: impl IntoElement<R>) -> Result<(Self, Self)>
    where
        R: EuclideanDomain,
    {
        let (quotient, remainder) = self.with(divisor, R::div_rem)?;
        Ok((self.sibling(quotient), self.sibling(remainder)))
    }

    /// The sorted, normal, irreducible factors.
    ///
    /// ```
    /// use rings_dsl::prelude::*;
    ///
    /// assert_eq!(poly!(Z[x]: 2 - 2x^2).factor().to_string(), "-2*(x - 1)*(x + 1)");
    /// ```
    ///
    /// # Panics
    /// For zero, and wherever else [`checked_factor`](Self::checked_factor) fails.
    #[track_caller]
    pub fn factor(&self) -> Factors<R>
    where
        R: FactorizationDomain,
    {
        or_raise(self.checked_factor())
    }

    /// The sorted, normal, irreducible factors. Zero is an error.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z: 360).checked_factor()?.to_string(), "2^3*3^2*5");
    /// assert!(poly!(Z: 0).checked_factor().is_err());
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn checked_factor(&self) -> Result<Factors<R>>
    where
        R: FactorizationDomain,
    {
        Ok(Factors { ring: self.ring.clone(), parts: self.ring.factor(&self.value)? })
    }

    /// The square-free decomposition: one factor for each multiplicity. Zero is an error.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: x^5 - x^3).squarefree()?.to_string(), "(x^2 - 1)*x^3");
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn squarefree(&self) -> Result<Factors<R>>
    where
        R: FactorizationDomain,
    {
        Ok(Factors { ring: self.ring.clone(), parts: self.ring.squarefree(&self.value)? })
    }

    /// Whether this is neither zero, nor a unit, nor a product of two non-units.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert!(poly!(Z[x]: x^2 + 1).is_irreducible()?);
    /// assert!(!poly!(Zp(17)[x]: x^2 + 1).is_irreducible()?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn is_irreducible(&self) -> Result<bool>
    where
        R: FactorizationDomain,
    {
        self.ring.is_irreducible(&self.value)
    }
}

/// `constant * f1^k1 * f2^k2 * ...` with distinct, normal factors. It prints as that product.
///
/// ```
/// # use rings_dsl::prelude::*;
/// let f = poly!(Z[x]: 6x^3 + 6x^2);
/// let factors = f.factor();
/// assert_eq!((factors.constant(), factors.len()), (6.into(), 2));
/// assert!(factors.iter().any(|pair| pair == (poly!(Z[x]: x), 2)));
/// assert_eq!(factors.product(), f);
/// ```
#[derive(Clone, PartialEq)]
pub struct Factors<R: Ring> {
    ring: R,
    parts: Factorization<R::Elem>,
}

impl<R: Ring> Factors<R> {
    /// The number of distinct factors, without the constant.
    pub fn len(&self) -> usize {
        self.parts.factors().len()
    }

    /// Whether there is nothing but the constant.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// What is left beside the factors: the unit and, for a polynomial, the content.
    pub fn constant(&self) -> Element<R> {
        self.ring.wrap(self.parts.constant().clone())
    }

    /// Each factor with its multiplicity.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Element<R>, u32)> + ExactSizeIterator {
        self.parts.factors().iter().map(|(factor, count)| (self.ring.wrap(factor.clone()), *count))
    }

    /// The element that was factored.
    pub fn product(&self) -> Element<R> {
        self.ring.wrap(self.parts.product(&self.ring))
    }
}

impl<R: Ring> IntoIterator for Factors<R> {
    type Item = (Element<R>, u32);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.parts.map(|factor| self.ring.wrap(factor)).into_parts().1.into_iter()
    }
}

impl<R: Ring> fmt::Display for Factors<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts.display(&self.ring).fmt(f)
    }
}

impl<R: Ring> fmt::Debug for Factors<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.ring)
    }
}
