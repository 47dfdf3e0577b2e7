//! A simple extension of Q, with each element as integers over one denominator.
//!
//! The integers are coordinates in the powers of `θ = scale * a`, a multiple of the generator whose minimal
//! polynomial is monic and integral. So a product needs no fractions, and a single gcd at its end.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::residues::KnownPrimes;
use super::{Extension, guarded_checked_power, guarded_power};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::numbers::ring::convolution::classical;
use crate::{
    DensePoly, Domain, Error, EuclideanDomain, FactorizationDomain, Field, GcdDomain, Integer, Integers,
    Random, Rational, Rationals, Result, Ring, Univariate, VariableList,
};

pub(crate) type Numerators = SmallVec<[Integer; 3]>;

/// The last numerator is not zero, and the denominator is positive and coprime to their gcd.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct AlgebraicNumber {
    pub(crate) numerators: Numerators,
    pub(crate) denominator: Integer,
}

impl AlgebraicNumber {
    /// Brings fewer numerators than the degree, over a non-zero denominator, to lowest terms.
    pub(crate) fn new(mut numerators: Numerators, mut denominator: Integer) -> Self {
        numerators.truncate(numerators.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        let mut common = denominator.abs();
        for c in &numerators {
            if common.is_one() {
                break;
            }
            common = common.gcd(c);
        }
        let common = if denominator.is_negative() { -common } else { common };
        if !common.is_one() {
            numerators.iter_mut().chain([&mut denominator]).for_each(|c| *c = &*c / &common);
        }
        Self { numerators, denominator }
    }

    /// The number with these coordinates in the powers of `θ`.
    pub(crate) fn from_rationals(coordinates: &[Rational]) -> Self {
        let (numerators, denominator) = Rational::clear_denominators(coordinates);
        Self::new(numerators.into_iter().collect(), denominator)
    }

    /// The coordinates in the powers of `θ`.
    pub(crate) fn to_rationals(&self) -> Vec<Rational> {
        self.numerators
            .iter()
            .map(|c| Rational::new(c.clone(), self.denominator.clone()).or_raise())
            .collect_vec()
    }
}

/// The run-time form of `Ext(Q, a, m)`. Clones are cheap.
#[derive(Clone)]
pub(crate) struct NumberField(Arc<Shared>);

struct Shared {
    general: Extension<Rationals>,
    scale: Integer,
    modulus: Vec<Integer>,
    known_primes: KnownPrimes,
}

impl NumberField {
    pub(super) fn new(general: Extension<Rationals>) -> Self {
        let (degree, mut scale) = (general.degree(), Integer::ONE);
        let scaled = |k: usize, scale: &Integer| {
            Rationals.mul(&general.modulus()[k], &scale.pow((degree - k) as u64).into())
        };
        for k in (0..degree).rev() {
            let missing = scaled(k, &scale).into_parts().1;
            scale *= missing.exact_root((degree - k) as u64).unwrap_or(missing);
        }
        let modulus = (0..=degree).map(|k| scaled(k, &scale).into_parts().0).collect_vec();
        Self(Arc::new(Shared { general, scale, modulus, known_primes: KnownPrimes::default() }))
    }

    pub(super) fn general(&self) -> &Extension<Rationals> {
        &self.0.general
    }

    pub(super) fn known_primes(&self) -> &KnownPrimes {
        &self.0.known_primes
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.modulus.len() - 1
    }

    /// The monic minimal polynomial of `θ`, constant first.
    pub(crate) fn integral_modulus(&self) -> &[Integer] {
        &self.0.modulus
    }

    /// The value at `θ` of any polynomial over a non-zero denominator.
    pub(crate) fn reduce(&self, mut numerators: Numerators, denominator: Integer) -> AlgebraicNumber {
        self.fold(&mut numerators);
        AlgebraicNumber::new(numerators, denominator)
    }

    fn fold(&self, f: &mut Numerators) {
        let degree = self.degree();
        while let Some(top) = (f.len() > degree).then(|| f.pop()).flatten() {
            let start = f.len() - degree;
            for (c, m) in f[start..].iter_mut().zip(&self.0.modulus).filter(|(_, m)| !m.is_zero()) {
                c.sub_product(&top, m);
            }
        }
    }

    /// The numerators of `a * b` over the product of their denominators.
    fn product_numerators(&self, a: &[Integer], b: &[Integer]) -> Numerators {
        let mut product: Numerators = smallvec![Integer::ZERO; (a.len() + b.len()).saturating_sub(1)];
        for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            product[i..].iter_mut().zip(b).for_each(|(sum, y)| sum.add_product(x, y));
        }
        self.fold(&mut product);
        product
    }

    /// Multiplies coordinate `k` by `ratio^k`.
    fn rescaled(
        &self,
        mut coordinates: Vec<Rational>,
        ratio: impl Fn(Rational) -> Rational,
    ) -> Vec<Rational> {
        if !self.0.scale.is_one() {
            let powers = crate::numbers::ring::generic::powers(
                &Rationals,
                &ratio(self.0.scale.clone().into()),
                coordinates.len(),
            );
            Rationals.mul_pointwise(&mut coordinates, &powers);
        }
        coordinates
    }

    pub(super) fn to_general(&self, a: &AlgebraicNumber) -> DensePoly<Rational> {
        DensePoly(self.rescaled(a.to_rationals(), |scale| scale))
    }

    pub(super) fn from_general(&self, a: DensePoly<Rational>) -> AlgebraicNumber {
        AlgebraicNumber::from_rationals(&self.rescaled(a.0, |scale| Rationals.inverse(&scale).or_raise()))
    }

    /// `a + numerators / denominator`.
    fn plus(a: &AlgebraicNumber, numerators: &[Integer], denominator: &Integer) -> AlgebraicNumber {
        let mut sum = a.numerators.clone();
        sum.resize(sum.len().max(numerators.len()), Integer::ZERO);
        if a.denominator == *denominator {
            sum.iter_mut().zip(numerators).for_each(|(x, y)| *x += y);
            return AlgebraicNumber::new(sum, denominator.clone());
        }
        let common = a.denominator.gcd(denominator);
        let (left, right) = (denominator / &common, &a.denominator / &common);
        sum.iter_mut().for_each(|x| *x *= &left);
        sum.iter_mut().zip(numerators).for_each(|(x, y)| x.add_product(y, &right));
        AlgebraicNumber::new(sum, left * &a.denominator)
    }

    /// The least common multiple of the denominators.
    pub(crate) fn common_denominator<'a>(numbers: impl Iterator<Item = &'a AlgebraicNumber>) -> Integer {
        Integer::lcm_of(numbers.map(|a| &a.denominator))
    }
}

impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        self.general() == other.general()
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.general().fmt(f)
    }
}

impl fmt::Display for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.general(), f)
    }
}

impl Ring for NumberField {
    type Elem = AlgebraicNumber;

    crate::dynamic::stored_as_is!(ring => crate::dynamic::Kind::NumberField(ring.clone()));

    fn from_integer(&self, n: &Integer) -> AlgebraicNumber {
        AlgebraicNumber::new(smallvec![n.clone()], Integer::ONE)
    }

    fn is_zero(&self, a: &AlgebraicNumber) -> bool {
        a.numerators.is_empty()
    }

    fn add(&self, a: &AlgebraicNumber, b: &AlgebraicNumber) -> AlgebraicNumber {
        Self::plus(a, &b.numerators, &b.denominator)
    }

    fn neg(&self, a: &AlgebraicNumber) -> AlgebraicNumber {
        AlgebraicNumber {
            numerators: a.numerators.iter().map(|c| -c).collect(),
            denominator: a.denominator.clone(),
        }
    }

    fn mul(&self, a: &AlgebraicNumber, b: &AlgebraicNumber) -> AlgebraicNumber {
        AlgebraicNumber::new(
            self.product_numerators(&a.numerators, &b.numerators),
            &a.denominator * &b.denominator,
        )
    }

    fn add_product(&self, sum: &mut AlgebraicNumber, a: &AlgebraicNumber, b: &AlgebraicNumber) {
        let product = self.product_numerators(&a.numerators, &b.numerators);
        *sum = Self::plus(sum, &product, &(&a.denominator * &b.denominator));
    }

    fn pow(&self, a: &AlgebraicNumber, exponent: u64) -> AlgebraicNumber {
        guarded_power(self, a, &[exponent])
    }

    fn checked_pow(&self, a: &AlgebraicNumber, exponent: &Integer) -> Result<AlgebraicNumber> {
        guarded_checked_power(self, a, exponent)
    }

    fn div(&self, a: &AlgebraicNumber, b: &AlgebraicNumber) -> Result<AlgebraicNumber> {
        self.checked_mul(a, &self.inverse(b)?)
    }

    fn inverse(&self, a: &AlgebraicNumber) -> Result<AlgebraicNumber> {
        // A multiplier that makes the numerator rational.
        let cofactor: Numerators = match (&a.numerators[..], self.integral_modulus()) {
            ([], _) => return Err(Error::DivisionByZero),
            ([_], _) => smallvec![Integer::ONE],
            ([x, y], [_, middle, _]) => smallvec![x - y * middle, -y],
            (f, modulus) => {
                let ring = Univariate::unchecked(Rationals, VariableList::anonymous(1, Default::default()));
                let [f, modulus] =
                    [f, modulus].map(|f| DensePoly(f.iter().cloned().map(Rational::from).collect_vec()));
                let [_, inverse, _] = ring.xgcd(&f, &modulus)?;
                AlgebraicNumber::from_rationals(&inverse.0).numerators
            }
        };
        let rational = AlgebraicNumber::new(self.product_numerators(&a.numerators, &cofactor), Integer::ONE);
        let [norm] = &rational.numerators[..] else { return Err(Error::NotInvertible) };
        Ok(AlgebraicNumber::new(cofactor.iter().map(|c| c * &a.denominator).collect(), norm.clone()))
    }

    fn convolve(&self, a: &[AlgebraicNumber], b: &[AlgebraicNumber]) -> Vec<AlgebraicNumber> {
        if a.len().min(b.len()) <= 2 {
            return classical(self, a, b);
        }
        let widest = |f: &[AlgebraicNumber]| f.iter().map(|c| c.numerators.len()).max().unwrap_or(0).max(1);
        let stride = widest(a) + widest(b) - 1;
        let [(a, first), (b, second)] = [a, b].map(|f| {
            let common = Self::common_denominator(f.iter());
            let mut flat = vec![Integer::ZERO; (f.len() - 1) * stride + widest(f)];
            for (place, c) in flat.chunks_mut(stride).zip(f) {
                let factor = &common / &c.denominator;
                place.iter_mut().zip(&c.numerators).for_each(|(slot, c)| *slot = c * &factor);
            }
            (flat, common)
        });
        let (denominator, mut product) = (first * second, Integers.convolve(&a, &b));
        let number =
            |c: &mut [Integer]| self.reduce(c.iter_mut().map(std::mem::take).collect(), denominator.clone());
        product.chunks_mut(stride).map(number).collect_vec()
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_field(&self) -> bool {
        true
    }

    fn compare(&self, a: &AlgebraicNumber, b: &AlgebraicNumber) -> Ordering {
        self.general().compare(&self.to_general(a), &self.to_general(b))
    }

    fn random(&self, random: &mut Random) -> AlgebraicNumber {
        self.from_general(self.general().random(random))
    }

    fn symbols(&self) -> Vec<(String, AlgebraicNumber)> {
        vec![(self.general().name().into(), self.from_general(self.general().generator()))]
    }

    fn write(&self, a: &AlgebraicNumber, out: &mut dyn fmt::Write) -> fmt::Result {
        self.general().write(&self.to_general(a), out)
    }

    fn growth_bits(&self, a: &AlgebraicNumber) -> f64 {
        a.numerators.iter().chain([&a.denominator]).map(|c| Integers.growth_bits(c)).sum()
    }
}

impl Domain for NumberField {}
impl GcdDomain for NumberField {}
impl EuclideanDomain for NumberField {}
impl FactorizationDomain for NumberField {}
impl Field for NumberField {}
