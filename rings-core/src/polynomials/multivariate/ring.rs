//! The ring `R[x,y,...]`.

use std::cmp::Ordering;
use std::fmt;

use super::{Layout, SparsePoly, TermBuilder};
use crate::foundations::collecting::CollectVec;
use crate::numbers::ring::sum_writer::SumWriter;
use crate::numbers::ring::variables::ensure_unused;
use crate::{Domain, DynRing, Integer, MonomialOrder, Random, Result, Ring, Value, VariableList, Variables};

/// Sparse polynomials over `R` in the variables `V`. Methods name a variable by its index.
///
/// ```
/// use rings_core::{Integers, Multivariate, Ring};
///
/// let ring = Multivariate::new(Integers, ["x", "y"])?;
/// let sum = ring.add(&ring.variable(0), &ring.variable(1));
/// assert_eq!(ring.display(&ring.pow(&sum, 2)).to_string(), "x^2 + 2*x*y + y^2");
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multivariate<R, V = VariableList> {
    base: R,
    variables: V,
}

impl<R: Ring> Multivariate<R> {
    /// Polynomials over `base` in grevlex order.
    pub fn new(base: R, names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        Self::with_variables(base, VariableList::new(names, MonomialOrder::Grevlex)?)
    }
}

impl<R: Ring, V: Variables> Multivariate<R, V> {
    /// Polynomials over `base` in `variables`, whose names `base` must not use.
    pub fn with_variables(base: R, variables: V) -> Result<Self> {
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

    /// The variables and the term order.
    pub fn variables(&self) -> &V {
        &self.variables
    }

    pub(crate) fn layout(&self) -> Layout {
        Layout::new(self.variables.count(), self.variables.order())
    }
}

impl<R: Ring, V: Variables> fmt::Display for Multivariate<R, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.base, self.variables.to_list())
    }
}

impl<R: Ring, V: Variables> Ring for Multivariate<R, V> {
    type Elem = SparsePoly<R::Elem>;

    fn from_integer(&self, n: &Integer) -> Self::Elem {
        self.constant(self.base.from_integer(n))
    }

    fn zero(&self) -> Self::Elem {
        SparsePoly::zero(self.layout())
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        a.is_constant() && a.leading_coefficient().is_some_and(|c| self.base.is_one(c))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a.add(&self.base, b)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a.sub(&self.base, b)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.neg(&self.base)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a.mul(&self.base, b)
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        a.pow(&self.base, exponent)
    }

    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        a.div_exact(&self.base, b)
    }

    fn inverse(&self, a: &Self::Elem) -> Result<Self::Elem> {
        a.inverse(&self.base)
    }

    fn sum(&self, terms: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
        // Small summands are sorted together; large ones merge, which also cancels as it goes.
        const MERGE_FROM: usize = 16;
        let mut small = TermBuilder::new(self.layout());
        let large = terms.into_iter().filter_map(|f| {
            if f.term_count() >= MERGE_FROM {
                return Some(f);
            }
            small.append(f);
            None
        });
        let large = crate::numbers::ring::generic::fold_balanced(large, |a, b| self.add(&a, &b));
        match (small.finish(&self.base), large) {
            (small, None) => small,
            (small, Some(large)) if small.is_zero() => large,
            (small, Some(large)) => self.add(&small, &large),
        }
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn cardinality(&self) -> Option<Integer> {
        if self.variables.count() == 0 { self.base.cardinality() } else { None }
    }

    fn element_at(&self, index: &Integer) -> Option<Self::Elem> {
        self.cardinality().and_then(|_| self.base.element_at(index)).map(|c| self.constant(c))
    }

    fn is_field(&self) -> bool {
        self.variables.count() == 0 && self.base.is_field()
    }

    fn is_domain(&self) -> bool {
        self.base.is_domain()
    }

    fn unit_part(&self, a: &Self::Elem) -> Self::Elem {
        self.constant(
            a.leading_coefficient().map_or_else(|| self.base.one(), |lead| self.base.unit_part(lead)),
        )
    }

    /// By total degree, then by the monomials from the leading one down, then by the coefficients.
    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        a.compare(&self.base, b)
    }

    fn random(&self, random: &mut Random) -> Self::Elem {
        let terms = 1 + random.below(4) as usize;
        self.random_polynomial(random, terms, 3)
    }

    fn symbols(&self) -> Vec<(String, Self::Elem)> {
        let constants = self.base.symbols().into_iter().map(|(name, value)| (name, self.constant(value)));
        let list = self.variables.to_list();
        constants
            .chain(list.names().iter().enumerate().map(|(var, name)| (name.clone(), self.variable(var))))
            .collect_vec()
    }

    fn write(&self, a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
        let (list, mut exponents, mut sum) =
            (self.variables.to_list(), a.layout.zeros(), SumWriter::new(out));
        for (monomial, coefficient) in a.monomials().zip(a.coefficients()) {
            a.layout.unpack(monomial, &mut exponents);
            sum.term(&self.base, coefficient, list.names(), &exponents)?;
        }
        sum.finish()
    }

    fn growth_bits(&self, a: &Self::Elem) -> f64 {
        a.coefficient_growth_bits(&self.base)
    }

    const BUILT_IN: bool = R::BUILT_IN;
    const ENGINES: u8 = crate::dynamic::engine::DYNAMIC;

    fn to_dynamic(&self) -> DynRing {
        DynRing::polynomials_unchecked(self.base.to_dynamic(), self.variables.to_list())
    }

    fn to_value(&self, a: &Self::Elem) -> Value {
        crate::dynamic::polynomial_to_value(&self.base, a)
    }

    fn from_value(&self, value: Value) -> Self::Elem {
        crate::dynamic::polynomial_from_value(&self.base, value)
    }
}

impl<R: Domain, V: Variables> Domain for Multivariate<R, V> {}

impl<C> SparsePoly<C> {
    /// The order of [`Ring::compare`].
    pub(crate) fn compare<R: Ring<Elem = C>>(&self, ring: &R, other: &Self) -> Ordering {
        let layout = self.layout.join(other.layout);
        let by_coefficients = || {
            let mut orders =
                self.coefficients.iter().zip(&other.coefficients).map(|(a, b)| ring.compare(a, b));
            orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        };
        // Listing larger monomials first puts `x` before `y`.
        let by_lead =
            || other.words_in(layout).get(..layout.words()).cmp(&self.words_in(layout).get(..layout.words()));
        (self.degree().cmp(&other.degree()))
            .then_with(by_lead)
            .then_with(|| self.words_in(layout).cmp(&other.words_in(layout)))
            .then_with(by_coefficients)
    }
}
