//! Sums and products of many fractions whose denominators are products of the same few factors.
//!
//! Each denominator becomes a vector of powers of irreducible factors. A least common denominator is then a
//! maximum of vectors, and a cancellation a trial division, so no gcd of polynomials is taken. A sum takes the
//! rarest factor in last, which keeps all but a few partial sums far smaller than the result.

use hashbrown::HashMap;

use super::{Integral, degree_and_terms, variable_count};
use crate::dynamic::Kind;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::{
    DynRing, Error, Factorization, FactorizationDomain, Fraction, Fractions, GcdDomain, Result, Ring, Value,
};

/// With fewer denominators, factoring one costs more than the gcds that it saves.
pub(super) const FEWEST_DENOMINATORS: usize = 6;

/// Every denominator is tried with every factor, which beyond this many costs more than the gcds.
const MOST_FACTORS: usize = 200;

/// Up to this total degree, factoring is assumed to cost no more than a few gcds.
const MOST_FACTORED_DEGREE: u32 = 64;

/// The irreducible polynomials met so far.
pub(crate) struct FactorBase<'r> {
    ring: &'r DynRing,
    pub(crate) factors: Vec<Value>,
}

/// `constant` times the `powers` of a [`FactorBase`].
#[derive(Clone)]
pub(crate) struct Factored {
    pub(crate) constant: Value,
    pub(crate) powers: Vec<u32>,
}

impl<'r> FactorBase<'r> {
    /// The factors of all the non-zero `polynomials`, and each of those as their product.
    pub(crate) fn of(ring: &'r DynRing, polynomials: &[&Value]) -> Result<(Self, Vec<Factored>)> {
        Ok(Self::within(ring, polynomials, u32::MAX, usize::MAX)?.expect("there is no limit"))
    }

    /// As [`of`](Self::of), or `None` where that is likely to cost more than it saves.
    fn if_cheap(ring: &'r DynRing, polynomials: &[&Value]) -> Option<(Self, Vec<Factored>)> {
        Self::within(ring, polynomials, MOST_FACTORED_DEGREE, MOST_FACTORS).or_raise()
    }

    /// As [`of`](Self::of), or `None` rather than factor above `most_degree` or pass `most_factors`.
    pub(crate) fn within(
        ring: &'r DynRing,
        polynomials: &[&Value],
        most_degree: u32,
        most_factors: usize,
    ) -> Result<Option<(Self, Vec<Factored>)>> {
        let mut base = Self { ring, factors: Vec::new() };
        let mut found = vec![Factored { constant: ring.one(), powers: Vec::new() }; polynomials.len()];
        // The small ones give the factors, and the large ones then need only division.
        let mut order: Vec<_> = polynomials.iter().map(|f| degree_and_terms(ring, f)).zip(0..).collect();
        order.sort_unstable();
        for (_, index) in order {
            let (mut rest, Factored { constant, powers }) = (polynomials[index].clone(), &mut found[index]);
            powers.extend(base.factors.iter().map(|factor| divide_out(ring, &mut rest, factor, u32::MAX)));
            let degree = degree_and_terms(ring, &rest).0;
            if degree > most_degree || base.factors.len() > most_factors {
                return Ok(None);
            }
            if degree > 0 {
                let (content, new) = ring.factor(&rest)?.into_parts();
                powers.extend(new.iter().map(|(_, power)| power));
                base.factors.extend(new.into_iter().map(|(factor, _)| factor));
                rest = content;
            }
            *constant = rest;
        }
        found.iter_mut().for_each(|f| f.powers.resize(base.factors.len(), 0));
        Ok(Some((base, found)))
    }

    pub(crate) fn expand(&self, constant: &Value, powers: &[u32]) -> Value {
        let present = self.factors.iter().zip(powers).filter(|(_, power)| **power > 0);
        present.fold(constant.clone(), |product, (factor, &power)| match power {
            1 => self.ring.mul(&product, factor),
            _ => self.ring.mul(&product, &self.ring.pow(factor, power.into())),
        })
    }

    /// Divides both parts by the factors that they share, of those that `may_cancel`.
    fn cancel(&self, (top, bottom): &mut Summand, may_cancel: impl Fn(usize) -> bool) {
        if self.ring.is_zero(top) {
            return bottom.powers.fill(0);
        }
        for (index, power) in bottom.powers.iter_mut().enumerate().filter(|(index, _)| may_cancel(*index)) {
            *power -= divide_out(self.ring, top, &self.factors[index], *power);
        }
    }

    fn add(&self, (a, under_a): &Summand, (b, under_b): &Summand) -> Summand {
        let ring = self.ring;
        let powers: Vec<u32> = under_a.powers.iter().zip(&under_b.powers).map(|(a, b)| *a.max(b)).collect();
        let [_, a_rest, b_rest] = match under_a.constant == under_b.constant {
            true => [0; 3].map(|_| ring.one()),
            false => ring.gcd_cofactors(&under_a.constant, &under_b.constant).or_raise(),
        };
        let raised = |top: &Value, under: &Factored, scale: &Value| {
            let missing: Vec<u32> = powers.iter().zip(&under.powers).map(|(all, own)| all - own).collect();
            ring.mul(top, &self.expand(scale, &missing))
        };
        let top = ring.add(&raised(a, under_a, &b_rest), &raised(b, under_b, &a_rest));
        let mut sum = (top, Factored { constant: ring.mul(&under_a.constant, &b_rest), powers });
        // A pole of higher order in one summand stays.
        self.cancel(&mut sum, |index| under_a.powers[index] == under_b.powers[index]);
        sum
    }

    /// The sum of distinct `summands`, which are grouped by the power of each factor of `order` in turn.
    fn sum(&self, summands: &mut [Summand], order: &[usize]) -> Summand {
        let add = |a: Summand, b: Summand| self.add(&a, &b);
        let sum = match order.split_first() {
            Some((&first, later)) if summands.len() > 1 => {
                summands.sort_by_key(|(_, under)| under.powers[first]);
                let groups = summands.chunk_by_mut(|a, b| a.1.powers[first] == b.1.powers[first]);
                groups.map(|group| self.sum(group, later)).reduce(add)
            }
            _ => summands.iter().cloned().reduce(add),
        };
        sum.expect("no group is empty")
    }

    fn fraction(&self, field: &Fractions<DynRing>, (top, under): &Summand) -> Fraction<Value> {
        let [_, top, constant] = self.ring.gcd_cofactors(top, &under.constant).or_raise();
        field.from_coprime(top, self.expand(&constant, &under.powers))
    }
}

/// A numerator and its denominator, which share no factor but a constant.
type Summand = (Value, Factored);

/// Divides the non-zero `f` by the non-unit `factor` as often as it can, but at most `limit` times, and tells how often.
pub(crate) fn divide_out(ring: &DynRing, f: &mut Value, factor: &Value, limit: u32) -> u32 {
    // Powers of a variable can be huge, and so are taken out in doubling strides.
    let is_variable = degree_and_terms(ring, factor) == (1, 1);
    let (mut count, mut stride) = (0, 1u32);
    while count < limit {
        checkpoint();
        stride = stride.min(limit - count);
        let quotient = match stride {
            1 => ring.div(f, factor),
            _ => ring.div(f, &ring.pow(factor, stride.into())),
        };
        match quotient {
            Err(Error::InexactDivision) if stride == 1 => break,
            Err(Error::InexactDivision) => stride = 1,
            quotient => {
                (*f, count) = (quotient.or_raise(), count + stride);
                stride = if is_variable { stride.saturating_mul(2) } else { 1 };
            }
        }
    }
    count
}

/// Whether `ring` has several variables, so that gcds are dear, and coefficients over which factoring is cheap.
pub(super) fn suits(ring: &DynRing) -> bool {
    use Kind::{GaloisPolys, IntegerPolys, RationalPolys, WordPolys};
    matches!(ring.kind(), IntegerPolys(_) | RationalPolys(_) | WordPolys(_) | GaloisPolys(_))
        && variable_count(ring) > 1
}

/// A sum or a product, which may decline.
pub(super) type Fold = fn(&Fractions<DynRing>, &[Fraction<Value>]) -> Option<Fraction<Value>>;

/// Runs `fold` in the fractions of a `ring` that [`suits`].
pub(super) fn run(ring: DynRing, terms: &[Fraction<Value>], fold: Fold) -> Option<Fraction<Value>> {
    let field = Fractions::unchecked(ring);
    match field.over_integers() {
        Some(Integral { field }) => {
            fold(&field, &terms.iter().map(Integral::export).collect::<Vec<_>>()).map(Integral::import)
        }
        None => fold(&field, terms),
    }
}

pub(super) fn sum(field: &Fractions<DynRing>, terms: &[Fraction<Value>]) -> Option<Fraction<Value>> {
    let (ring, mut places) = (field.base(), HashMap::new());
    let (mut denominators, mut numerators) = (Vec::new(), Vec::<Vec<Value>>::new());
    for Fraction { numerator, denominator } in terms {
        let place = *places.entry(denominator).or_insert_with(|| {
            denominators.push(denominator);
            numerators.push(Vec::new());
            numerators.len() - 1
        });
        numerators[place].push(numerator.clone());
    }
    if denominators.iter().filter(|d| degree_and_terms(ring, d).0 > 0).count() < FEWEST_DENOMINATORS {
        return None;
    }
    let (base, denominators) = FactorBase::if_cheap(ring, &denominators)?;
    let gathered = |(mut tops, under): (Vec<Value>, Factored)| {
        if tops.len() == 1 {
            return (tops.remove(0), under);
        }
        let mut summand = (ring.sum(tops), under);
        base.cancel(&mut summand, |_| true);
        summand
    };
    let mut summands: Vec<Summand> = numerators.into_iter().zip(denominators).map(gathered).collect();
    let mut order: Vec<usize> = (0..base.factors.len()).collect();
    order.sort_by_cached_key(|&index| summands.iter().filter(|(_, under)| under.powers[index] > 0).count());
    Some(base.fraction(field, &base.sum(&mut summands, &order)))
}

pub(super) fn product(field: &Fractions<DynRing>, terms: &[Fraction<Value>]) -> Option<Fraction<Value>> {
    let ring = field.base();
    if terms.iter().any(|f| ring.is_zero(&f.numerator)) {
        return Some(field.zero());
    }
    let denominators: Vec<&Value> = terms.iter().map(Fraction::denominator).collect();
    let (base, denominators) = FactorBase::if_cheap(ring, &denominators)?;
    let total = |index: usize| denominators.iter().try_fold(0u32, |sum, d| sum.checked_add(d.powers[index]));
    let powers = (0..base.factors.len()).map(total).collect::<Option<_>>()?;
    let constant = ring.product(denominators.into_iter().map(|d| d.constant));
    let mut rest = (ring.one(), Factored { constant, powers });
    let tops = ring.product(terms.iter().map(|f| {
        rest.0 = f.numerator.clone();
        base.cancel(&mut rest, |_| true);
        rest.0.clone()
    }));
    Some(base.fraction(field, &(tops, rest.1)))
}

impl<R: FactorizationDomain> Fractions<R> {
    /// `f` as a constant, which holds the whole numerator, times negative powers of irreducible factors.
    ///
    /// ```
    /// use rings_core::{Fractions, Integers, Multivariate, text};
    ///
    /// let field = Fractions::new(Multivariate::new(Integers, ["x", "y"])?)?;
    /// let f = text::parse(&field, "(x^2 - 1)/(x^3 + x^2*y)")?;
    /// assert_eq!(field.factor_denominator(&f)?.display(&field).to_string(), "(x^2 - 1)/(x^2*(x + y))");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn factor_denominator(&self, f: &Fraction<R::Elem>) -> Result<Factorization<Fraction<R::Elem>, i64>> {
        let under = self.base().factor(&f.denominator)?.map(|p| self.constant(p));
        Factorization::from_sorted(self.constant(f.numerator.clone()), Vec::new()).divided_by(self, under)
    }
}
