//! Sparse linear systems whose coefficients and results are [`Element`]s.

use std::fmt::Debug;
use std::hash::Hash;
use std::io::Read;

pub use rings_core::{Reduction, laporta_key};
use rings_core::{Result, Ring, text};

use crate::{Element, IntoElement, RingExt};

/// Linear equations with few terms each, over the field `R`, in unknowns of any type `U`.
///
/// ```
/// use rings_dsl::SparseSystem;
/// use rings_dsl::prelude::*;
///
/// let field = ring!(Frac(Z[a]));
/// let [a] = field.vars();
/// let mut system = SparseSystem::new(&field)?;
/// system.push([("x", a + 1), ("y", a - 1)], 2)?;
/// system.push([("x", 1), ("y", -1)], 0)?;
/// let rules = system.reduce(&["x", "y"], &["x"])?;
/// assert_eq!(rules[0].constant, 1 / a);
/// # Ok::<(), rings_dsl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SparseSystem<R: Ring, U> {
    plain: rings_core::SparseSystem<R, U>,
}

impl<R: Ring> SparseSystem<R, String> {
    /// Reads a Mathematica list or a file of Kira's, as [`text::read_system`] does.
    pub fn read(ring: &R, text: impl Read) -> Result<Self> {
        Ok(Self { plain: text::read_system(ring, text)? })
    }
}

impl<R: Ring, U: Clone + Eq + Hash + Debug> SparseSystem<R, U> {
    /// No equations yet. `ring` must be a field.
    pub fn new(ring: &R) -> Result<Self> {
        Ok(Self { plain: rings_core::SparseSystem::new(ring)? })
    }

    /// The same system on plain data.
    pub fn plain(&self) -> &rings_core::SparseSystem<R, U> {
        &self.plain
    }

    /// Adds the equation `sum coefficient * unknown = right_side`. An error changes nothing.
    pub fn push(
        &mut self,
        terms: impl IntoIterator<Item = (U, impl IntoElement<R>)>,
        right_side: impl IntoElement<R>,
    ) -> Result<()> {
        let ring = self.plain.ring();
        let terms = terms.into_iter().map(|(unknown, value)| Ok((unknown, value.into_value_in(ring)?)));
        let (terms, right_side) = (terms.collect::<Result<Vec<_>>>()?, right_side.into_value_in(ring)?);
        self.plain.push(terms, right_side);
        Ok(())
    }

    /// The number of equations.
    pub fn equation_count(&self) -> usize {
        self.plain.equation_count()
    }

    /// The unknowns, in the order of their first appearance.
    pub fn unknowns(&self) -> &[U] {
        self.plain.unknowns()
    }

    /// The order in which an unknown with a greater `key` is harder. Among equals, the first to appear is.
    pub fn order_by_key<K: Ord>(&self, key: impl FnMut(&U) -> K) -> Vec<U> {
        self.plain.order_by_key(key)
    }

    /// Each of the `targets` in terms of the free unknowns, given all unknowns in `order`, the hardest first.
    ///
    /// [`rings_core::SparseSystem::reduce`] lists the errors, and bounds the chance of a wrong result.
    pub fn reduce(&self, order: &[U], targets: &[U]) -> Result<Vec<Reduction<U, Element<R>>>> {
        Ok(self.wrap(self.plain.reduce(order, targets)?))
    }

    /// As [`reduce`](Self::reduce), for every unknown that is not free, the hardest first.
    pub fn reduce_all(&self, order: &[U]) -> Result<Vec<Reduction<U, Element<R>>>> {
        Ok(self.wrap(self.plain.reduce_all(order)?))
    }

    fn wrap(&self, rules: Vec<Reduction<U, R::Elem>>) -> Vec<Reduction<U, Element<R>>> {
        rules.into_iter().map(|rule| rule.map(|value| self.plain.ring().wrap(value))).collect()
    }
}
