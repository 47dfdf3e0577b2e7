//! The field `Frac(R)`. Sums and products take gcds of the smallest pieces only (Henrici 1956).

use std::cmp::Ordering;
use std::fmt;

use hashbrown::HashMap;

use super::{Integral, factored};
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::numbers::ring::generic::fold_balanced;
use crate::numbers::ring::sum_writer::{has_outside_parentheses, is_sum};
use crate::{
    Domain, DynRing, Error, EuclideanDomain, FactorizationDomain, Field, GcdDomain, Integer, Random, Result,
    Ring, Value,
};

/// An element of [`Fractions`]: in lowest terms, with a normal denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<E> {
    pub(crate) numerator: E,
    pub(crate) denominator: E,
}

impl<E> Fraction<E> {
    /// The numerator.
    pub fn numerator(&self) -> &E {
        &self.numerator
    }

    pub(crate) fn parts(&self) -> [&E; 2] {
        [&self.numerator, &self.denominator]
    }

    /// The denominator.
    pub fn denominator(&self) -> &E {
        &self.denominator
    }
}

/// The field of fractions of `R`.
///
/// [`sum`](Ring::sum) and [`product`](Ring::product) keep the denominators of many fractions factored, and are
/// then far faster than a loop.
///
/// ```
/// use rings_core::{Fractions, Integers, Multivariate, Ring, text};
///
/// let field = Fractions::new(Multivariate::new(Integers, ["x", "y"])?)?;
/// let terms = [text::parse(&field, "1/(x - y)")?, text::parse(&field, "1/(x + y)")?];
/// assert_eq!(field.display(&field.sum(terms)).to_string(), "2*x/(x^2 - y^2)");
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fractions<R> {
    base: R,
}

impl<R: GcdDomain> Fractions<R> {
    /// The fractions of `base`, which must be an integral domain.
    pub fn new(base: R) -> Result<Self> {
        if !base.is_domain() {
            return Err(Error::InvalidRing(format!(
                "Frac needs an integral domain, and {base} may have zero divisors"
            )));
        }
        Ok(Self::unchecked(base))
    }

    pub(crate) const fn unchecked(base: R) -> Self {
        Self { base }
    }

    /// The ring of numerators and denominators.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// `value / 1`.
    pub fn constant(&self, value: R::Elem) -> Fraction<R::Elem> {
        Fraction { numerator: value, denominator: self.base.one() }
    }

    /// `numerator / denominator`.
    pub fn fraction(&self, numerator: &R::Elem, denominator: &R::Elem) -> Result<Fraction<R::Elem>> {
        if self.base.is_zero(denominator) {
            return Err(Error::DivisionByZero);
        }
        let [_, numerator, denominator] = self.base.gcd_cofactors(numerator, denominator)?;
        Ok(self.from_coprime(numerator, denominator))
    }

    pub(crate) fn from_coprime(&self, numerator: R::Elem, denominator: R::Elem) -> Fraction<R::Elem> {
        let (base, unit) = (&self.base, self.base.unit_part(&denominator));
        if base.is_one(&unit) {
            return Fraction { numerator, denominator };
        }
        let inverse = base.inverse(&unit).or_raise();
        Fraction { numerator: base.mul(&numerator, &inverse), denominator: base.mul(&denominator, &inverse) }
    }

    fn with_factored_denominators(
        &self,
        terms: &[Fraction<R::Elem>],
        fold: factored::Fold,
    ) -> Option<Fraction<R::Elem>> {
        if const { !R::BUILT_IN }
            || terms.iter().filter(|f| !self.base.is_one(&f.denominator)).count()
                < factored::FEWEST_DENOMINATORS
        {
            return None;
        }
        let ring = Some(self.base.to_dynamic()).filter(factored::suits)?;
        let terms: Vec<_> = terms.iter().map(|f| self.to_value(f).take()).collect();
        factored::run(ring, &terms, fold).map(|f| self.from_value(Value::new(f)))
    }

    /// Adds the numerators over each denominator first, and the results in a balanced tree.
    fn grouped_sum(&self, terms: Vec<Fraction<R::Elem>>) -> Fraction<R::Elem> {
        let (mut places, mut groups) = (HashMap::new(), Vec::<(R::Elem, Vec<R::Elem>)>::new());
        for Fraction { numerator, denominator } in terms {
            let place = *places.entry(denominator).or_insert_with_key(|denominator| {
                groups.push((denominator.clone(), Vec::new()));
                groups.len() - 1
            });
            groups[place].1.push(numerator);
        }
        let sums = groups.into_iter().map(|(denominator, mut numerators)| {
            checkpoint();
            if numerators.len() == 1 {
                return Fraction { numerator: numerators.remove(0), denominator };
            }
            let [_, numerator, denominator] = self.cofactors(&self.base.sum(numerators), &denominator);
            self.from_coprime(numerator, denominator)
        });
        fold_balanced(sums, |a, b| self.add(&a, &b)).unwrap_or_else(|| self.zero())
    }

    fn cofactors(&self, a: &R::Elem, b: &R::Elem) -> [R::Elem; 3] {
        if self.base.is_one(a) || self.base.is_one(b) {
            return [self.base.one(), a.clone(), b.clone()];
        }
        if a == b {
            return [a.clone(), self.base.one(), self.base.one()];
        }
        self.base.gcd_cofactors(a, b).or_raise()
    }
}

impl<R: GcdDomain> fmt::Display for Fractions<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Frac({})", self.base)
    }
}

impl<R: GcdDomain> Ring for Fractions<R> {
    type Elem = Fraction<R::Elem>;

    fn from_integer(&self, n: &Integer) -> Self::Elem {
        self.constant(self.base.from_integer(n))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        self.base.is_zero(&a.numerator)
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        self.base.is_one(&a.numerator) && self.base.is_one(&a.denominator)
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) { b } else { a }.clone();
        }
        if let Some(Integral { field }) = self.over_integers() {
            return self.from_integral(field.add(&self.to_integral(a), &self.to_integral(b)));
        }
        let base = &self.base;
        let [common, a_rest, b_rest] = self.cofactors(&a.denominator, &b.denominator);
        let sum = base.add(&base.mul(&a.numerator, &b_rest), &base.mul(&b.numerator, &a_rest));
        let [_, numerator, common] = self.cofactors(&sum, &common);
        self.from_coprime(numerator, base.mul(&base.mul(&a_rest, &common), &b_rest))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        Fraction { numerator: self.base.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if let Some(Integral { field }) = self.over_integers() {
            return self.from_integral(field.mul(&self.to_integral(a), &self.to_integral(b)));
        }
        let [_, a_top, b_bottom] = self.cofactors(&a.numerator, &b.denominator);
        let [_, b_top, a_bottom] = self.cofactors(&b.numerator, &a.denominator);
        self.from_coprime(self.base.mul(&a_top, &b_top), self.base.mul(&a_bottom, &b_bottom))
    }

    fn sum(&self, terms: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
        let terms: Vec<_> = terms.into_iter().collect();
        if let Some(sum) = self.with_factored_denominators(&terms, factored::sum) {
            return sum;
        }
        match self.over_integers() {
            Some(Integral { field }) => {
                self.from_integral(field.grouped_sum(terms.iter().map(|f| self.to_integral(f)).collect()))
            }
            None => self.grouped_sum(terms),
        }
    }

    fn product(&self, factors: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
        let factors: Vec<_> = factors.into_iter().collect();
        (self.with_factored_denominators(&factors, factored::product))
            .or_else(|| fold_balanced(factors, |a, b| self.mul(&a, &b)))
            .unwrap_or_else(|| self.one())
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        self.from_coprime(self.base.pow(&a.numerator, exponent), self.base.pow(&a.denominator, exponent))
    }

    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        self.checked_mul(a, &self.inverse(b)?)
    }

    fn inverse(&self, a: &Self::Elem) -> Result<Self::Elem> {
        if self.is_zero(a) {
            return Err(Error::DivisionByZero);
        }
        Ok(self.from_coprime(a.denominator.clone(), a.numerator.clone()))
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn cardinality(&self) -> Option<Integer> {
        self.base.cardinality()
    }

    fn element_at(&self, index: &Integer) -> Option<Self::Elem> {
        self.base.element_at(index).map(|value| self.constant(value))
    }

    fn is_field(&self) -> bool {
        true
    }

    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        self.base
            .compare(&a.denominator, &b.denominator)
            .then_with(|| self.base.compare(&a.numerator, &b.numerator))
    }

    fn random(&self, random: &mut Random) -> Self::Elem {
        let numerator = self.base.random(random);
        let denominator = std::iter::repeat_with(|| self.base.random(random)).find(|d| !self.base.is_zero(d));
        self.fraction(&numerator, &denominator.unwrap_or_else(|| self.base.one())).or_raise()
    }

    fn symbols(&self) -> Vec<(String, Self::Elem)> {
        self.base.symbols().into_iter().map(|(name, value)| (name, self.constant(value))).collect()
    }

    fn write(&self, a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
        if self.base.is_one(&a.denominator) {
            return self.base.write(&a.numerator, out);
        }
        let [top, bottom] = [&a.numerator, &a.denominator].map(|part| self.base.display(part).to_string());
        if is_sum(&top) { write!(out, "({top})") } else { out.write_str(&top) }?;
        if has_outside_parentheses(&bottom, b" */-") {
            write!(out, "/({bottom})")
        } else {
            write!(out, "/{bottom}")
        }
    }

    fn growth_bits(&self, a: &Self::Elem) -> f64 {
        self.base.growth_bits(&a.numerator) + self.base.growth_bits(&a.denominator)
    }

    const BUILT_IN: bool = R::BUILT_IN;
    const ENGINES: u8 = crate::dynamic::engine::DYNAMIC;

    fn to_dynamic(&self) -> DynRing {
        Fractions::unchecked(self.base.to_dynamic()).into()
    }

    fn to_value(&self, a: &Self::Elem) -> Value {
        Value::new(Fraction {
            numerator: self.base.to_value(&a.numerator),
            denominator: self.base.to_value(&a.denominator),
        })
    }

    fn from_value(&self, value: Value) -> Self::Elem {
        let Fraction { numerator, denominator } = value.take();
        Fraction {
            numerator: self.base.from_value(numerator),
            denominator: self.base.from_value(denominator),
        }
    }
}

impl<R: GcdDomain> Domain for Fractions<R> {}
impl<R: GcdDomain> GcdDomain for Fractions<R> {}
impl<R: GcdDomain> EuclideanDomain for Fractions<R> {}
impl<R: GcdDomain> FactorizationDomain for Fractions<R> {}
impl<R: GcdDomain> Field for Fractions<R> {}
