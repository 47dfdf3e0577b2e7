//! The ring `R[x]` and its dense elements.

use std::cmp::Ordering;
use std::fmt;

use crate::dynamic::engine::{self, Engine};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::foundations::error::catch;
use crate::foundations::limits::ensure_size;
use crate::numbers::ring::generic;
use crate::numbers::ring::sum_writer::SumWriter;
use crate::numbers::ring::variables::ensure_unused;
use crate::polynomials::multivariate::Layout;
use crate::{
    Domain, DynRing, Error, Integer, MonomialOrder, Random, Result, Ring, SparsePoly, Value, VariableList,
    Variables,
};

/// An element of a [`Univariate`] ring.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DensePoly<C>(pub(crate) Vec<C>);

impl<C> DensePoly<C> {
    /// The coefficients, constant first. The last is not zero, and zero has none.
    pub fn coefficients(&self) -> &[C] {
        &self.0
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The coefficient of the highest power; `None` for zero.
    pub fn leading_coefficient(&self) -> Option<&C> {
        self.0.last()
    }
}

/// Dense polynomials over `R` in one variable.
///
/// ```
/// use rings_core::{Ring, Univariate, Zp64};
///
/// let ring = Univariate::new(Zp64::new(2)?, "x")?;
/// let f = ring.from_coefficients(vec![1, 1]);
/// assert_eq!(ring.display(&ring.pow(&f, 2)).to_string(), "x^2 + 1");
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Univariate<R, V = VariableList> {
    base: R,
    variables: V,
}

impl<R: Ring> Univariate<R> {
    /// Polynomials over `base` in the variable `name`.
    pub fn new(base: R, name: &str) -> Result<Self> {
        Self::with_variables(base, VariableList::new([name], MonomialOrder::default())?)
    }
}

impl<R: Ring, V: Variables> Univariate<R, V> {
    /// Polynomials over `base` in the one variable of `variables`, whose name `base` must not use.
    pub fn with_variables(base: R, variables: V) -> Result<Self> {
        if variables.count() != 1 {
            return Err(Error::InvalidRing(format!(
                "a univariate ring has one variable, not {}",
                variables.count()
            )));
        }
        ensure_unused(&base, variables.to_list().names())?;
        Ok(Self::unchecked(base, variables))
    }

    pub(crate) const fn unchecked(base: R, variables: V) -> Self {
        Self { base, variables }
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The variable, as a list of one.
    pub fn variables(&self) -> &V {
        &self.variables
    }

    /// The polynomial with these coefficients, constant first.
    pub fn from_coefficients(&self, coefficients: Vec<R::Elem>) -> DensePoly<R::Elem> {
        DensePoly(super::trimmed(&self.base, coefficients))
    }

    /// The constant polynomial `value`.
    pub fn constant(&self, value: R::Elem) -> DensePoly<R::Elem> {
        self.from_coefficients(vec![value])
    }

    /// The variable.
    pub fn variable(&self) -> DensePoly<R::Elem> {
        self.from_coefficients(vec![self.base.zero(), self.base.one()])
    }

    pub(crate) fn to_sparse(&self, f: &DensePoly<R::Elem>) -> SparsePoly<R::Elem> {
        SparsePoly::from_dense(&self.base, Layout::new(1, self.variables.order()), 0, f.0.clone())
    }

    /// For an algorithm to work on, so under the lower limit of [`SparsePoly::to_dense`].
    pub(crate) fn operand_from_sparse(&self, f: &SparsePoly<R::Elem>) -> DensePoly<R::Elem> {
        DensePoly(f.to_dense(&self.base, 0))
    }

    pub(crate) fn from_sparse(&self, f: &SparsePoly<R::Elem>) -> DensePoly<R::Elem> {
        DensePoly(f.to_dense_result(&self.base, 0))
    }
}

impl<R: Ring, V: Variables> fmt::Display for Univariate<R, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.base, self.variables.to_list())
    }
}

impl<R: Ring, V: Variables> Ring for Univariate<R, V> {
    type Elem = DensePoly<R::Elem>;

    fn from_integer(&self, n: &Integer) -> Self::Elem {
        self.constant(self.base.from_integer(n))
    }

    fn zero(&self) -> Self::Elem {
        DensePoly(Vec::new())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        DensePoly(super::add(&self.base, &a.0, &b.0))
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        DensePoly(super::sub(&self.base, &a.0, &b.0))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        DensePoly(super::neg(&self.base, &a.0))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        DensePoly(super::mul(&self.base, &a.0, &b.0))
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        let sparse = self.to_sparse(a);
        if sparse.term_count() <= 1 {
            return self.from_sparse(&sparse.pow(&self.base, exponent));
        }
        let bytes = size_of::<R::Elem>() as f64 + self.growth_bits(a) * exponent as f64 / 8.0;
        ensure_size("the power", (a.0.len() - 1) as f64 * exponent as f64 * bytes).or_raise();
        generic::power(self, a, &[exponent])
    }

    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        if const { R::BUILT_IN && R::ENGINES & engine::INTEGERS != 0 }
            && !b.0.is_empty()
            && let Engine::Integers(bridge) = engine::of(&self.base)
        {
            let [a, b] = [a, b].map(|f| bridge.export_slice(&f.0));
            let quotient = catch(|| crate::dynamic::upward::divide_over_integers(&a, &b))?;
            return quotient.map(|f| DensePoly(bridge.import_vec(f))).ok_or(Error::InexactDivision);
        }
        match self.long_division(a, b) {
            Ok((quotient, rest)) if rest.0.is_empty() => Ok(quotient),
            // With zero divisors, a product can have a lower degree than its factor.
            _ if !self.is_domain() && b.0.last().is_some_and(|lead| !self.base.is_unit(lead)) => {
                Ok(self.from_sparse(&self.to_sparse(a).div_exact(&self.base, &self.to_sparse(b))?))
            }
            outcome => outcome.and(Err(Error::InexactDivision)),
        }
    }

    fn inverse(&self, a: &Self::Elem) -> Result<Self::Elem> {
        Ok(self.from_sparse(&self.to_sparse(a).inverse(&self.base)?))
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn is_domain(&self) -> bool {
        self.base.is_domain()
    }

    fn unit_part(&self, a: &Self::Elem) -> Self::Elem {
        self.constant(a.0.last().map_or_else(|| self.base.one(), |lead| self.base.unit_part(lead)))
    }

    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        a.0.len().cmp(&b.0.len()).then_with(|| self.to_sparse(a).compare(&self.base, &self.to_sparse(b)))
    }

    fn random(&self, random: &mut Random) -> Self::Elem {
        self.from_coefficients((0..=random.below(5)).map(|_| self.base.random(random)).collect_vec())
    }

    fn symbols(&self) -> Vec<(String, Self::Elem)> {
        let constants = self.base.symbols().into_iter().map(|(name, value)| (name, self.constant(value)));
        constants.chain([(self.variables.to_list().names()[0].clone(), self.variable())]).collect_vec()
    }

    fn write(&self, a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
        write_dense(&self.base, &a.0, self.variables.to_list().names(), out)
    }

    fn growth_bits(&self, a: &Self::Elem) -> f64 {
        self.to_sparse(a).coefficient_growth_bits(&self.base)
    }

    const BUILT_IN: bool = R::BUILT_IN;
    const ENGINES: u8 = crate::dynamic::engine::DYNAMIC;

    fn to_dynamic(&self) -> DynRing {
        DynRing::polynomials_unchecked(self.base.to_dynamic(), self.variables.to_list())
    }

    fn to_value(&self, a: &Self::Elem) -> Value {
        crate::dynamic::polynomial_to_value(&self.base, &self.to_sparse(a))
    }

    fn from_value(&self, value: Value) -> Self::Elem {
        self.from_sparse(&crate::dynamic::polynomial_from_value(&self.base, value))
    }
}

impl<R: Domain, V: Variables> Domain for Univariate<R, V> {}

/// Writes dense `coefficients` as a polynomial in `name[0]`.
pub(crate) fn write_dense<R: Ring>(
    ring: &R,
    coefficients: &[R::Elem],
    name: &[String],
    out: &mut dyn fmt::Write,
) -> fmt::Result {
    let mut sum = SumWriter::new(out);
    for (power, coefficient) in coefficients.iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
        sum.term(ring, coefficient, name, &[power as u32])?;
    }
    sum.finish()
}
