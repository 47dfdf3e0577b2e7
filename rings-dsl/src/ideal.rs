//! Ideals whose generators and results are [`Element`]s.

use std::borrow::Borrow;
use std::fmt;
use std::ops::Rem;

use rings_core::fixed::support::or_raise;
use rings_core::{Field, HilbertSeries, Integer, Result};

use crate::polynomial::Sparse;
use crate::tower::ensure_same;
use crate::{Element, IntoElement, PolynomialRing, RingExt, Var};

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
pub struct Ideal<P: PolynomialRing> {
    ring: P,
    plain: Plain<P>,
}

type Plain<P> = rings_core::Ideal<<P as crate::Tower>::Base, <P as crate::HasVariables>::Variables>;

impl<P: PolynomialRing<Base: Field>> Ideal<P> {
    /// The ideal of `ring` with these generators, unless run-time rings differ or the coefficients form no field.
    pub fn new(ring: &P, generators: impl IntoIterator<Item = impl IntoElement<P>>) -> Result<Self> {
        let sparse = generators.into_iter().map(|f| Ok(ring.sparse(&*f.value_in(ring)?).into_owned()));
        let plain = rings_core::Ideal::new(ring.sparse_ring(), sparse.collect::<Result<Vec<_>>>()?)?;
        Ok(Self { ring: ring.clone(), plain })
    }

    /// The ring that contains the ideal.
    pub fn ring(&self) -> &P {
        &self.ring
    }

    /// The same ideal on plain data, which has further operations.
    pub fn plain(&self) -> &rings_core::Ideal<P::Base, P::Variables> {
        &self.plain
    }

    /// The same generators, with every result certain.
    pub fn proved(&self) -> Self {
        self.sibling(self.plain.proved())
    }

    /// The generators, as given.
    pub fn generators(&self) -> Vec<Element<P>> {
        self.wrap_all(self.plain.generators())
    }

    /// The sorted, reduced Gröbner basis in the ring's term order.
    pub fn basis(&self) -> Result<Vec<Element<P>>> {
        Ok(self.wrap_all(self.plain.basis()?))
    }

    /// The normal form of `f`. It is the checked twin of `%`.
    pub fn normal_form(&self, f: impl IntoElement<P>) -> Result<Element<P>> {
        Ok(self.ring.wrap_sparse(self.with(f, Plain::<P>::normal_form)?))
    }

    /// Whether `f` lies in the ideal.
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
    pub fn radical_contains(&self, f: impl IntoElement<P>) -> Result<bool> {
        self.with(f, Plain::<P>::radical_contains)
    }

    /// Polynomials `c` with `f = c[0] * generators[0] + ...`, if `f` lies in the ideal.
    pub fn cofactors(&self, f: impl IntoElement<P>) -> Result<Option<Vec<Element<P>>>> {
        Ok(self.with(f, Plain::<P>::cofactors)?.map(|cofactors| self.wrap_all(&cofactors)))
    }

    /// Whether the two ideals have the same members.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        ensure_same(&self.ring, &other.ring)?;
        self.plain.equals(&other.plain)
    }

    /// The sum of the two ideals.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.combine(other, Plain::<P>::sum)
    }

    /// The product of the two ideals.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.combine(other, Plain::<P>::product)
    }

    /// The intersection of the two ideals.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combine(other, Plain::<P>::intersection)
    }

    /// The polynomials that multiply `other` into this ideal.
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        self.combine(other, Plain::<P>::quotient)
    }

    /// The polynomials that multiply a power of `other` into this ideal.
    pub fn saturation(&self, other: &Self) -> Result<Self> {
        self.combine(other, Plain::<P>::saturation)
    }

    /// The ideal of the members in which these variables do not appear.
    pub fn eliminate(&self, variables: impl IntoIterator<Item = impl Borrow<Var<P>>>) -> Result<Self> {
        let indices = variables.into_iter().map(|x| x.borrow().index_in(&self.ring));
        Ok(self.sibling(self.plain.eliminate(&indices.collect::<Result<Vec<_>>>()?)?))
    }

    /// The affine dimension; `None` for the unit ideal.
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.plain.dimension()
    }

    /// The degree: in dimension 0, the number of solutions in the algebraic closure, with multiplicity.
    pub fn degree(&self) -> Result<Integer> {
        self.plain.degree()
    }

    /// The Hilbert series of the quotient ring.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.plain.hilbert_series()
    }

    /// The sorted solutions with coordinates in the field itself. The dimension must not be positive.
    pub fn solutions(&self) -> Result<Vec<Vec<Element<P::Base>>>> {
        let wrap = |point: Vec<_>| point.into_iter().map(|c| self.ring.below().wrap(c)).collect();
        Ok(self.plain.solutions()?.into_iter().map(wrap).collect())
    }

    fn sibling(&self, plain: Plain<P>) -> Self {
        Self { ring: self.ring.clone(), plain }
    }

    fn wrap_all(&self, polynomials: &[Sparse<P>]) -> Vec<Element<P>> {
        polynomials.iter().map(|f| self.ring.wrap_sparse(f.clone())).collect()
    }

    fn with<T>(&self, f: impl IntoElement<P>, method: fn(&Plain<P>, &Sparse<P>) -> Result<T>) -> Result<T> {
        method(&self.plain, &self.ring.sparse(&*f.value_in(&self.ring)?))
    }

    fn combine(&self, other: &Self, method: fn(&Plain<P>, &Plain<P>) -> Result<Plain<P>>) -> Result<Self> {
        ensure_same(&self.ring, &other.ring)?;
        Ok(self.sibling(method(&self.plain, &other.plain)?))
    }
}

macro_rules! remainders {
    ($($Operand:ty),*) => {$(
        impl<P: PolynomialRing<Base: Field>> Rem<&Ideal<P>> for $Operand {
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
impl<P: PolynomialRing<Base: Field>> fmt::Display for Ideal<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.plain.fmt(f)
    }
}

impl<P: PolynomialRing<Base: Field>> fmt::Debug for Ideal<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.ring)
    }
}
