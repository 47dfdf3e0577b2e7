//! The methods of polynomials.

mod modular;
mod multivariate;
mod reshape;
mod univariate;

use std::borrow::Cow;

pub use multivariate::Point;
use rings_core::fixed::support::{self, or_raise};
use rings_core::{GcdDomain, Multivariate, Result, Ring, SparsePoly, Univariate};

use crate::{Element, HasVariables, IntoElement, RingExt, Tower};

pub(crate) type Sparse<P> = SparsePoly<<<P as Tower>::Base as Ring>::Elem>;

/// `R[x]` or `R[x,y,...]`.
#[diagnostic::on_unimplemented(message = "this operation needs a polynomial ring, and `{Self}` is not one")]
pub trait PolynomialRing: Tower + HasVariables {
    #[doc(hidden)]
    fn over(base: Self::Base, variables: Self::Variables) -> Result<Self>;

    /// The same ring with sparse elements.
    #[doc(hidden)]
    fn sparse_ring(&self) -> Multivariate<Self::Base, Self::Variables>;

    #[doc(hidden)]
    fn sparse<'a>(&self, f: &'a Self::Elem) -> Cow<'a, Sparse<Self>>;

    #[doc(hidden)]
    fn wrap_sparse(&self, f: Sparse<Self>) -> Element<Self>;
}

impl<R: Ring, V: rings_core::Variables> PolynomialRing for Univariate<R, V> {
    fn over(base: R, variables: V) -> Result<Self> {
        Self::with_variables(base, variables)
    }

    fn sparse_ring(&self) -> Multivariate<R, V> {
        support::sparse_ring(self)
    }

    fn sparse<'a>(&self, f: &'a Self::Elem) -> Cow<'a, Sparse<Self>> {
        Cow::Owned(support::to_sparse(self, f))
    }

    fn wrap_sparse(&self, f: Sparse<Self>) -> Element<Self> {
        self.wrap(support::from_sparse(self, &f))
    }
}

impl<R: Ring, V: rings_core::Variables> PolynomialRing for Multivariate<R, V> {
    fn over(base: R, variables: V) -> Result<Self> {
        Self::with_variables(base, variables)
    }

    fn sparse_ring(&self) -> Self {
        self.clone()
    }

    fn sparse<'a>(&self, f: &'a Self::Elem) -> Cow<'a, Sparse<Self>> {
        Cow::Borrowed(f)
    }

    fn wrap_sparse(&self, f: Sparse<Self>) -> Element<Self> {
        self.wrap(f)
    }
}

impl<P: PolynomialRing> Element<P> {
    pub(crate) fn sparse(&self) -> Cow<'_, Sparse<P>> {
        self.ring.sparse(&self.value)
    }

    /// The polynomial divided by its leading coefficient. Zero stays zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Q[x]: 2x + 1).monic(), poly!(Q[x]: x + 1/2));
    /// ```
    ///
    /// # Panics
    /// If that coefficient does not divide the others, which over a field it does.
    #[track_caller]
    pub fn monic(&self) -> Self {
        or_raise(self.checked_monic())
    }

    /// The polynomial divided by its leading coefficient, if that divides the others.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert!(poly!(Z[x]: 2x + 1).checked_monic().is_err());
    /// ```
    pub fn checked_monic(&self) -> Result<Self> {
        Ok(self.ring.wrap_sparse(self.ring.sparse_ring().monic(&self.sparse())?))
    }

    /// The constant that leaves a primitive, normal polynomial: over Z the gcd of the coefficients with the sign
    /// of the leading one.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: 4 - 6x).content()?, -2);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn content(&self) -> Result<Element<P::Base>>
    where
        P::Base: GcdDomain,
    {
        Ok(self.ring.below().wrap(self.ring.sparse_ring().content(&self.sparse())?))
    }

    /// The polynomial divided by its [`content`](Self::content). Zero stays zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// assert_eq!(poly!(Z[x]: 4 - 6x).primitive_part()?, poly!(Z[x]: 3x - 2));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn primitive_part(&self) -> Result<Self>
    where
        P::Base: GcdDomain,
    {
        Ok(self.ring.wrap_sparse(self.ring.sparse_ring().primitive_part(&self.sparse())?))
    }

    /// The polynomial of `target` whose coefficients are the images of these. Variables are matched by name, and
    /// one that appears but that `target` lacks is an error.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let squared = poly!(Z[x]: 5x + 2).map_coefficients(&ring!(Zp(17)[x]), |c| c.pow(2).to_integer())?;
    /// assert_eq!(squared, poly!(Zp(17)[x]: 8x + 4));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn map_coefficients<T: PolynomialRing, C: IntoElement<T::Base>>(
        &self,
        target: &T,
        mut image: impl FnMut(Element<P::Base>) -> C,
    ) -> Result<Element<T>> {
        let convert = |c: &_| image(self.ring.below().wrap(Clone::clone(c))).into_value_in(target.below());
        let f = target.sparse_ring().map_from(&self.ring.sparse_ring(), &self.sparse(), convert)?;
        support::catch(|| target.wrap_sparse(f))
    }
}

/// The data of `items` in `ring`.
pub(crate) fn values_in<R: Ring>(
    ring: &R,
    items: impl IntoIterator<Item = impl IntoElement<R>>,
) -> Result<Vec<R::Elem>> {
    items.into_iter().map(|item| item.into_value_in(ring)).collect()
}
