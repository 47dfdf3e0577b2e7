//! New ideals from old ones, and the geometry of an ideal.

use std::borrow::Borrow;

use rings_core::{Field, HilbertSeries, Integer, Multivariate, Result};

use super::Plain;
use crate::tower::ensure_same;
use crate::{Element, HasIdeals, Ideal, Var};

impl<P: HasIdeals<Coefficients: Field>> Ideal<P> {
    /// The sum of the two ideals.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * x + y]).sum(&ring.ideal([x]))?.basis()?, [y, x]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.combine(other, Plain::<P>::sum)
    }

    /// The product of the two ideals.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x, y]).product(&ring.ideal([x]))?.basis()?, [x * y, x * x]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.combine(other, Plain::<P>::product)
    }

    /// The product of `exponent` copies of the ideal.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x, y]).pow(2)?.basis()?, [y * y, x * y, x * x]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        Ok(self.sibling(self.plain.pow(exponent)?))
    }

    /// The intersection of the two ideals.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x]).intersection(&ring.ideal([y]))?.basis()?, [x * y]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combine(other, Plain::<P>::intersection)
    }

    /// The polynomials that multiply `other` into this ideal.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * x * y]).quotient(&ring.ideal([x]))?.basis()?, [x * y]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        self.combine(other, Plain::<P>::quotient)
    }

    /// The polynomials that multiply a power of `other` into this ideal.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * x * y]).saturation(&ring.ideal([x]))?.basis()?, [y]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn saturation(&self, other: &Self) -> Result<Self> {
        self.combine(other, Plain::<P>::saturation)
    }

    /// The ideal of the members in which these variables do not appear.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * x - 2, x + 1 - y]).eliminate([x])?.basis()?, [y * y - 2 * y - 1]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn eliminate(&self, variables: impl IntoIterator<Item = impl Borrow<Var<P>>>) -> Result<Self> {
        let indices = variables.into_iter().map(|x| x.borrow().index_in(&self.ring));
        Ok(self.sibling(self.plain.eliminate(&indices.collect::<Result<Vec<_>>>()?)?))
    }

    /// The ideal of the leading monomials of all members.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * y - 1, x * x - y]).leading_ideal()?.basis()?, [y * y, x * y, x * x]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn leading_ideal(&self) -> Result<Self> {
        Ok(self.sibling(self.plain.leading_ideal()?))
    }

    /// The ideal of the projective closure, in a ring with the further variable `name`.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * x - y]).homogenize("h")?.basis()?[0].to_string(), "x^2 - y*h");
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn homogenize(&self, name: &str) -> Result<Ideal<Multivariate<P::Coefficients>>> {
        Ok(in_own_ring(self.plain.homogenize(name)?))
    }

    /// The ideal of the algebraic relations among the generators, in a ring with one of the `names` for each.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// let relations = ring.ideal([x * x, x * y, y * y]).algebraic_relations(["a", "b", "c"])?;
    /// assert_eq!(relations.basis()?[0].to_string(), "b^2 - a*c");
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn algebraic_relations(
        &self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Ideal<Multivariate<P::Coefficients>>> {
        Ok(in_own_ring(self.plain.algebraic_relations(names)?))
    }

    /// Whether the generators have an algebraic relation.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert!(!ring.ideal([x + y, x * y]).is_algebraically_dependent()?);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn is_algebraically_dependent(&self) -> Result<bool> {
        self.plain.is_algebraically_dependent()
    }

    /// The affine dimension; `None` for the unit ideal.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * y]).dimension()?, Some(1));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.plain.dimension()
    }

    /// The degree: in dimension 0, the number of solutions in the algebraic closure, with multiplicity.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * y - 1, x * x - y]).degree()?, Integer::from(3));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn degree(&self) -> Result<Integer> {
        self.plain.degree()
    }

    /// The Hilbert series of the quotient ring.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * y]).hilbert_series()?.coefficient(5), Integer::from(2));
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.plain.hilbert_series()
    }

    /// The sorted solutions with coordinates in the field itself. The dimension must not be positive.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// assert_eq!(ring.ideal([x * y - 6, x + y - 5]).solutions()?, [[2, 3], [3, 2]]);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn solutions(&self) -> Result<Vec<Vec<Element<P::Coefficients>>>> {
        let wrap = |point: Vec<_>| point.into_iter().map(|c| self.wrap_coefficient(c)).collect();
        Ok(self.plain.solutions()?.into_iter().map(wrap).collect())
    }

    fn combine(&self, other: &Self, method: fn(&Plain<P>, &Plain<P>) -> Result<Plain<P>>) -> Result<Self> {
        ensure_same(&self.ring, &other.ring)?;
        Ok(self.sibling(method(&self.plain, &other.plain)?))
    }
}

fn in_own_ring<F: Field>(plain: rings_core::Ideal<F>) -> Ideal<Multivariate<F>> {
    Ideal { ring: plain.ring().clone(), plain }
}
