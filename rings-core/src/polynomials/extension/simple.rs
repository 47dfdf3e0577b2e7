//! The field `F(a)` for any field `F`, with elements as polynomials in `a`.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::{AdjoinedRoot, guarded_checked_power, guarded_power};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::polynomials::univariate::{self, write_dense};
use crate::{
    DensePoly, Domain, DynRing, Error, EuclideanDomain, FactorizationDomain, Field, FiniteField, GcdDomain,
    Integer, Random, Result, Ring, Value,
};

/// The field `F` with a root of an irreducible polynomial. Nest it for towers. Clones are cheap.
///
/// An element is a polynomial in the root, of a degree below that of the minimal polynomial.
///
/// ```
/// use rings_core::{Extension, Rationals, Ring};
///
/// let field = Extension::new(Rationals, "a", &[(-2).into(), 0.into(), 1.into()])?;
/// let unit = field.add(&field.generator(), &field.one());
/// assert_eq!(field.display(&field.inverse(&unit)?).to_string(), "a - 1");
/// assert_eq!(field.norm(&unit)?, (-1).into());
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Extension<F: Ring>(Arc<AdjoinedRoot<F>>);

type Elem<F> = DensePoly<<F as Ring>::Elem>;

impl<F: Field> Extension<F> {
    /// `base` with a root `name` of `polynomial`, constant first, which need not be monic. If it is reducible,
    /// the error shows a factor.
    pub fn new(base: F, name: &str, polynomial: &[F::Elem]) -> Result<Self> {
        AdjoinedRoot::new(base, name, polynomial).map(Self::by)
    }

    /// As [`new`](Self::new) without the test, which works over the built-in fields only. If `polynomial` is
    /// reducible after all, the ring is no field, and gcds and factorizations over it are meaningless.
    pub fn assume_irreducible(base: F, name: &str, polynomial: &[F::Elem]) -> Result<Self> {
        AdjoinedRoot::assume_irreducible(base, name, polynomial).map(Self::by)
    }

    pub(super) fn by(root: AdjoinedRoot<F>) -> Self {
        Self(Arc::new(root))
    }

    #[inline]
    pub(super) fn root(&self) -> &AdjoinedRoot<F> {
        &self.0
    }

    /// The field that is extended.
    #[inline]
    pub fn base(&self) -> &F {
        &self.root().base
    }

    /// The name of the generator.
    pub fn name(&self) -> &str {
        &self.root().name
    }

    /// The degree over the base field.
    pub fn degree(&self) -> usize {
        self.root().degree()
    }

    /// The generator's monic minimal polynomial, constant first.
    pub fn modulus(&self) -> &[F::Elem] {
        &self.root().modulus
    }

    /// The adjoined root.
    pub fn generator(&self) -> Elem<F> {
        self.from_coefficients(vec![self.base().zero(), self.base().one()])
    }

    /// An element of the base field.
    pub fn constant(&self, value: F::Elem) -> Elem<F> {
        self.from_coefficients(vec![value])
    }

    /// The value at the generator of the polynomial with these coefficients, constant first.
    pub fn from_coefficients(&self, coefficients: Vec<F::Elem>) -> Elem<F> {
        DensePoly(self.root().reduce(coefficients))
    }

    /// The monic minimal polynomial of `a` over the base field, constant first.
    pub fn minimal_polynomial(&self, a: &Elem<F>) -> Result<Vec<F::Elem>> {
        // Being irreducible, it is also the recurrence of any non-zero projection of the powers of `a`.
        catch(|| {
            let powers = std::iter::successors(Some(self.one()), |power| Some(self.mul(power, a)));
            let constant = |power: Elem<F>| power.0.into_iter().next().unwrap_or_else(|| self.base().zero());
            let sequence = powers.take(2 * self.degree()).map(constant).collect_vec();
            univariate::berlekamp_massey(self.base(), &sequence)
        })?
    }

    /// The product of the conjugates of `a` over the base field.
    pub fn norm(&self, a: &Elem<F>) -> Result<F::Elem> {
        let (base, f) = (self.base(), self.minimal_polynomial(&self.neg(a))?);
        base.checked_pow(&f[0], &Integer::from((self.degree() / (f.len() - 1)) as u64))
    }

    /// The sum of the conjugates of `a` over the base field.
    pub fn trace(&self, a: &Elem<F>) -> Result<F::Elem> {
        // By Euler's formula it is the top coefficient of `a` times the modulus's derivative.
        let product = self.checked_mul(a, &DensePoly(univariate::derivative(self.base(), self.modulus())))?;
        Ok(product.0.into_iter().nth(self.degree() - 1).unwrap_or_else(|| self.base().zero()))
    }

    /// The same field over the run-time twin of its built-in base.
    pub(super) fn over_dynamic(&self) -> AdjoinedRoot<DynRing> {
        let AdjoinedRoot { base, name, modulus, is_standard, .. } = self.root();
        let modulus = modulus.iter().map(|c| base.to_value(c)).collect_vec();
        AdjoinedRoot::unchecked(base.to_dynamic(), name, modulus, *is_standard)
    }

    fn twin(&self) -> &DynRing {
        let twin = &self.root().dynamic;
        // Choosing may factor, and so must not hold the cell's lock while it waits for other threads.
        twin.get().unwrap_or_else(|| {
            let chosen = DynRing::with_root(self.over_dynamic());
            twin.get_or_init(|| chosen)
        })
    }
}

impl<F: Ring> Eq for Extension<F> {}

impl<F: Ring> fmt::Debug for Extension<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<F: Ring> fmt::Display for Extension<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl<F: Field> Ring for Extension<F> {
    type Elem = Elem<F>;

    fn from_integer(&self, n: &Integer) -> Elem<F> {
        self.constant(self.base().from_integer(n))
    }

    fn zero(&self) -> Elem<F> {
        DensePoly(Vec::new())
    }

    fn is_zero(&self, a: &Elem<F>) -> bool {
        a.0.is_empty()
    }

    fn is_one(&self, a: &Elem<F>) -> bool {
        matches!(&a.0[..], [only] if self.base().is_one(only))
    }

    fn add(&self, a: &Elem<F>, b: &Elem<F>) -> Elem<F> {
        DensePoly(univariate::add(self.base(), &a.0, &b.0))
    }

    fn sub(&self, a: &Elem<F>, b: &Elem<F>) -> Elem<F> {
        DensePoly(univariate::sub(self.base(), &a.0, &b.0))
    }

    fn add_assign(&self, a: &mut Elem<F>, b: &Elem<F>) {
        a.0.resize(a.0.len().max(b.0.len()), self.base().zero());
        a.0.iter_mut().zip(&b.0).for_each(|(x, y)| self.base().add_assign(x, y));
        univariate::trim(self.base(), &mut a.0);
    }

    fn neg(&self, a: &Elem<F>) -> Elem<F> {
        DensePoly(univariate::neg(self.base(), &a.0))
    }

    fn mul(&self, a: &Elem<F>, b: &Elem<F>) -> Elem<F> {
        self.from_coefficients(self.base().convolve(&a.0, &b.0))
    }

    fn pow(&self, a: &Elem<F>, exponent: u64) -> Elem<F> {
        guarded_power(self, a, &[exponent])
    }

    fn checked_pow(&self, a: &Elem<F>, exponent: &Integer) -> Result<Elem<F>> {
        guarded_checked_power(self, a, exponent)
    }

    fn div(&self, a: &Elem<F>, b: &Elem<F>) -> Result<Elem<F>> {
        self.checked_mul(a, &self.inverse(b)?)
    }

    fn inverse(&self, a: &Elem<F>) -> Result<Elem<F>> {
        match &a.0[..] {
            [] => Err(Error::DivisionByZero),
            [only] => Ok(DensePoly(vec![self.base().inverse(only)?])),
            a => catch(|| univariate::inverse_mod(self.base(), a, self.modulus()))?.map(DensePoly),
        }
    }

    fn convolve(&self, a: &[Elem<F>], b: &[Elem<F>]) -> Vec<Elem<F>> {
        // Kronecker substitution leaves one product over the base, and one reduction for each coefficient.
        let widest = |f: &[Elem<F>]| f.iter().map(|c| c.0.len()).max().unwrap_or(0).max(1);
        let stride = widest(a) + widest(b) - 1;
        if a.len().min(b.len()) <= 2 {
            return crate::numbers::ring::convolution::karatsuba(self, a, b);
        }
        let spread = |f: &[Elem<F>]| {
            let mut flat = vec![self.base().zero(); (f.len() - 1) * stride + widest(f)];
            flat.chunks_mut(stride).zip(f).for_each(|(place, c)| place[..c.0.len()].clone_from_slice(&c.0));
            flat
        };
        let product = self.base().convolve(&spread(a), &spread(b));
        product.chunks(stride).map(|c| self.from_coefficients(c.to_vec())).collect_vec()
    }

    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn cardinality(&self) -> Option<Integer> {
        self.base().cardinality().map(|size| size.pow(self.degree() as u64))
    }

    fn is_finite(&self) -> bool {
        self.base().is_finite()
    }

    fn element_at(&self, index: &Integer) -> Option<Elem<F>> {
        let (size, mut rest, mut digits) = (self.base().cardinality()?, index.clone(), Vec::new());
        while rest.is_positive() && digits.len() < self.degree() {
            let (quotient, digit) = rest.div_rem_truncated(&size);
            digits.push(self.base().element_at(&digit)?);
            rest = quotient;
        }
        digits.resize(self.degree(), self.base().element_at(&Integer::ZERO)?);
        rest.is_zero().then(|| self.from_coefficients(digits))
    }

    fn is_field(&self) -> bool {
        true
    }

    fn compare(&self, a: &Elem<F>, b: &Elem<F>) -> Ordering {
        let mut orders = a.0.iter().zip(&b.0).rev().map(|(x, y)| self.base().compare(x, y));
        a.0.len().cmp(&b.0.len()).then_with(|| orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
    }

    fn random(&self, random: &mut Random) -> Elem<F> {
        self.from_coefficients((0..self.degree()).map(|_| self.base().random(random)).collect_vec())
    }

    fn symbols(&self) -> Vec<(String, Elem<F>)> {
        let constants = self.base().symbols().into_iter().map(|(name, value)| (name, self.constant(value)));
        constants.chain([(self.name().into(), self.generator())]).collect_vec()
    }

    fn write(&self, a: &Elem<F>, out: &mut dyn fmt::Write) -> fmt::Result {
        write_dense(self.base(), &a.0, std::slice::from_ref(&self.root().name), out)
    }

    fn growth_bits(&self, a: &Elem<F>) -> f64 {
        a.0.iter().map(|c| self.base().growth_bits(c)).sum()
    }

    const BUILT_IN: bool = F::BUILT_IN;

    fn to_dynamic(&self) -> DynRing {
        self.twin().clone()
    }

    fn to_value(&self, a: &Elem<F>) -> Value {
        self.twin().from_coordinates(a.0.iter().map(|c| self.base().to_value(c)).collect_vec())
    }

    fn from_value(&self, value: Value) -> Elem<F> {
        DensePoly(
            self.twin().coordinates(&value).into_iter().map(|c| self.base().from_value(c)).collect_vec(),
        )
    }
}

impl<F: Field> Domain for Extension<F> {}
impl<F: Field> GcdDomain for Extension<F> {}
impl<F: Field> EuclideanDomain for Extension<F> {}
impl<F: Field> FactorizationDomain for Extension<F> {}
impl<F: Field> Field for Extension<F> {}

impl<F: FiniteField> FiniteField for Extension<F> {
    fn absolute_degree(&self) -> usize {
        self.degree() * self.base().absolute_degree()
    }
}
