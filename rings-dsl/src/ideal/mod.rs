//! Ideals whose generators and results are [`Element`]s.

mod operations;
mod rings;

use std::fmt;
use std::ops::Rem;

pub use rings::HasIdeals;
use rings::{AnyOrder, Coefficient, Generator};
use rings_core::fixed::support::or_raise;
use rings_core::{Field, Result};

use crate::tower::ensure_same;
use crate::{Element, IntoElement, Var};

/// An ideal of the polynomial ring `P`, over a field. `f % &ideal` is the normal form of `f`.
///
/// Its Gröbner basis is computed when first needed, and clones share it. A basis is probable unless the ideal is
/// [`proved`](Self::proved).
///
/// ```
/// use rings_dsl::prelude::*;
///
/// let ring = ring!(Q[x, y]);
/// let [x, y] = ring.vars();
/// let ideal = ring.ideal([x * x + y * y - 2, x - y]);
/// assert_eq!(ideal.basis()?, [x - y, y * y - 1]);
/// assert_eq!(x.pow(2) % &ideal, 1);
/// assert_eq!(ideal.solutions()?, [[-1, -1], [1, 1]]);
/// # Ok::<(), rings_dsl::Error>(())
/// ```
#[derive(Clone)]
pub struct Ideal<P: HasIdeals> {
    pub(crate) ring: P,
    pub(crate) plain: Plain<P>,
}

pub(crate) type Plain<P> =
    rings_core::Ideal<<P as HasIdeals>::Coefficients, <P as crate::HasVariables>::Variables>;

impl<P: HasIdeals<Coefficients: Field>> Ideal<P> {
    /// The ideal of `ring` with these generators, unless run-time rings differ or the coefficients form no field.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring: DynRing = "Z[x,y]".parse()?;
    /// assert!(Ideal::new(&ring, ring.all_vars()).is_err());
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn new(ring: &P, generators: impl IntoIterator<Item = impl IntoElement<P>>) -> Result<Self> {
        let sparse = ring.generator_ring()?;
        let generators =
            generators.into_iter().map(|f| Ok(ring.to_generator(&sparse, &*f.value_in(ring)?).into_owned()));
        let plain = rings_core::Ideal::new(sparse.clone(), generators.collect::<Result<Vec<_>>>()?)?;
        Ok(Self { ring: ring.clone(), plain })
    }

    /// The ring that contains the ideal.
    pub fn ring(&self) -> &P {
        &self.ring
    }

    /// The same ideal on plain data.
    pub fn plain(&self) -> &rings_core::Ideal<P::Coefficients, P::Variables> {
        &self.plain
    }

    /// The same generators, with every result certain.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x + y, x - y]).proved().basis()?, [y, x]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn proved(&self) -> Self {
        self.sibling(self.plain.proved())
    }

    /// The generators, as given.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x + y, x - y]).generators(), [x + y, x - y]);
    /// ```
    pub fn generators(&self) -> Vec<Element<P>> {
        self.wrap_all(self.plain.generators())
    }

    /// The sorted, reduced Gröbner basis in the ring's term order.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * y - 1, x - y]).basis()?, [x - y, y * y - 1]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn basis(&self) -> Result<Vec<Element<P>>> {
        Ok(self.wrap_all(self.plain.basis()?))
    }

    /// The sorted, reduced basis in another order: a [`MonomialOrder`](crate::MonomialOrder) or a
    /// [`BasisOrder`](crate::BasisOrder). The terms of each polynomial stay in the ring's order.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// let basis = ring.ideal([x * y - 1, x * x - y]).basis_in(rings_dsl::MonomialOrder::Lex)?;
    /// assert_eq!(basis, [y.pow(3) - 1, x - y * y]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn basis_in(&self, order: impl AnyOrder) -> Result<Vec<Element<P>>> {
        Ok(self.wrap_all(&self.plain.basis_in(&order.basis_order())?))
    }

    /// The normal form of `f`. It is the checked twin of `%`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * x - y]).normal_form(x.pow(3))?, x * y);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn normal_form(&self, f: impl IntoElement<P>) -> Result<Element<P>> {
        Ok(self.ring.wrap_generator(self.plain.ring(), self.with(f, Plain::<P>::normal_form)?))
    }

    /// Whether `f` lies in the ideal.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert!(ring.ideal([x + y, x - y]).contains(x));
    /// ```
    ///
    /// # Panics
    /// Where [`checked_contains`](Self::checked_contains) fails, which for a static ring is only at a limit.
    #[track_caller]
    pub fn contains(&self, f: impl IntoElement<P>) -> bool {
        or_raise(self.checked_contains(f))
    }

    /// Whether `f` lies in the ideal, unless run-time rings differ.
    pub fn checked_contains(&self, f: impl IntoElement<P>) -> Result<bool> {
        self.with(f, Plain::<P>::contains)
    }

    /// Whether a power of `f` lies in the ideal.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert!(ring.ideal([x.pow(3), y * y]).radical_contains(x + y)?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn radical_contains(&self, f: impl IntoElement<P>) -> Result<bool> {
        self.with(f, Plain::<P>::radical_contains)
    }

    /// Polynomials `c` with `f = c[0] * generators[0] + ...`, if `f` lies in the ideal.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * y - 1, x * x - y]).cofactors(y * y - x)?, Some(vec![x.into(), -y]));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn cofactors(&self, f: impl IntoElement<P>) -> Result<Option<Vec<Element<P>>>> {
        Ok(self.with(f, Plain::<P>::cofactors)?.map(|cofactors| self.wrap_all(&cofactors)))
    }

    /// Whether the two ideals have the same members.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert!(ring.ideal([x + y, x - y]).equals(&ring.ideal([x, y]))?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn equals(&self, other: &Self) -> Result<bool> {
        ensure_same(&self.ring, &other.ring)?;
        self.plain.equals(&other.plain)
    }

    /// Whether every member of `other` lies in this ideal.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert!(ring.ideal([x]).contains_ideal(&ring.ideal([x * y]))?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn contains_ideal(&self, other: &Self) -> Result<bool> {
        ensure_same(&self.ring, &other.ring)?;
        self.plain.contains_ideal(&other.plain)
    }

    /// Polynomials `c` with `1 = c[0] * generators[0] + ...`, if the generators have no common zero.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// let cofactors = ring.ideal([x * y - 1, x.into()]).nullstellensatz()?;
    /// assert_eq!(cofactors, Some(vec![(-1).into(), y.into()]));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn nullstellensatz(&self) -> Result<Option<Vec<Element<P>>>> {
        Ok(self.plain.nullstellensatz()?.map(|cofactors| self.wrap_all(&cofactors)))
    }

    /// Whether every generator is zero.
    pub fn is_zero(&self) -> bool {
        self.plain.is_zero()
    }

    /// Whether the ideal is the whole ring.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert!(ring.ideal([x + y, x + y + 1]).is_unit()?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn is_unit(&self) -> Result<bool> {
        self.plain.is_unit()
    }

    /// Whether one polynomial generates the ideal.
    pub fn is_principal(&self) -> Result<bool> {
        self.plain.is_principal()
    }

    /// Whether homogeneous polynomials generate the ideal.
    pub fn is_homogeneous(&self) -> Result<bool> {
        self.plain.is_homogeneous()
    }

    /// Whether monomials generate the ideal.
    pub fn is_monomial(&self) -> Result<bool> {
        self.plain.is_monomial()
    }

    pub(crate) fn sibling(&self, plain: Plain<P>) -> Self {
        Self { ring: self.ring.clone(), plain }
    }

    pub(crate) fn wrap_all(&self, polynomials: &[Generator<P>]) -> Vec<Element<P>> {
        polynomials.iter().map(|f| self.ring.wrap_generator(self.plain.ring(), f.clone())).collect()
    }

    fn with<T>(
        &self,
        f: impl IntoElement<P>,
        method: fn(&Plain<P>, &Generator<P>) -> Result<T>,
    ) -> Result<T> {
        method(&self.plain, &self.ring.to_generator(self.plain.ring(), &*f.value_in(&self.ring)?))
    }

    pub(crate) fn wrap_coefficient(&self, c: Coefficient<P>) -> Element<P::Coefficients> {
        self.ring.wrap_coefficient(self.plain.ring(), c)
    }
}

macro_rules! remainders {
    ($($Operand:ty),*) => {$(
        impl<P: HasIdeals<Coefficients: Field>> Rem<&Ideal<P>> for $Operand {
            type Output = Element<P>;

            #[track_caller]
            fn rem(self, ideal: &Ideal<P>) -> Element<P> {
                or_raise(ideal.normal_form(self))
            }
        }
    )*};
}
remainders!(Element<P>, &Element<P>, Var<P>, &Var<P>);

/// The generators, as `(x + y, y^2)`.
impl<P: HasIdeals<Coefficients: Field>> fmt::Display for Ideal<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.plain.fmt(f)
    }
}

impl<P: HasIdeals<Coefficients: Field>> fmt::Debug for Ideal<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.ring)
    }
}
