//! The [`Ring`] trait.

use std::cmp::Ordering;
use std::fmt::{self, Debug, Display};
use std::hash::Hash;

use super::{convolution, generic};
use crate::foundations::error::{OrRaise, catch, raise};
use crate::{DynRing, Error, Integer, Random, Result, Value};

/// A commutative ring with one. Its `Display` is its notation, such as `Zp(17)[x,y]`.
///
/// Elements are canonical: equal elements are equal as data. The methods expect elements that this ring made.
/// [`laws`](crate::laws) tests an implementation.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a ring")]
pub trait Ring: Clone + PartialEq + Debug + Display + Send + Sync + 'static {
    /// An element, as plain data.
    type Elem: Clone + Eq + Hash + Debug + Send + Sync + 'static;

    /// The image of an integer.
    fn from_integer(&self, n: &Integer) -> Self::Elem;

    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `-a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;

    /// `a * b`.
    ///
    /// # Panics
    /// If a degree or the size passes its limit; [`checked_mul`](Self::checked_mul) returns that error.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The exact quotient `a / b`, or [`Error::DivisionByZero`] or [`Error::InexactDivision`].
    ///
    /// A ring with zero divisors may refuse to divide by one of them, with [`Error::NotInvertible`].
    /// Polynomials over it give [`Error::Unsupported`] unless the divisor or its leading coefficient is a unit.
    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem>;

    /// The least positive `n` with `n * 1 = 0`, or zero if there is none.
    fn characteristic(&self) -> Integer;

    /// A random element: uniform in a finite ring, small otherwise.
    fn random(&self, random: &mut Random) -> Self::Elem;

    /// Writes `a` as an expression, with spaces around each `+` and binary `-`.
    fn write(&self, a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result;

    /// The number of elements, if finite.
    fn cardinality(&self) -> Option<Integer> {
        None
    }

    /// Whether the number of elements is finite.
    fn is_finite(&self) -> bool {
        self.cardinality().is_some()
    }

    /// Whether every non-zero element is known to be invertible. A [`Field`](crate::Field) overrides this.
    fn is_field(&self) -> bool {
        false
    }

    /// Whether the ring is known to have no zero divisors. A [`Domain`](crate::Domain) that is no field
    /// overrides this.
    fn is_domain(&self) -> bool {
        self.is_field()
    }

    /// Element number `index` of a finite ring; `None` past the last one, and in an infinite ring.
    fn element_at(&self, index: &Integer) -> Option<Self::Elem> {
        let size = self.cardinality()?;
        (size == self.characteristic() && !index.is_negative() && *index < size)
            .then(|| self.from_integer(index))
    }

    /// Every element of a finite ring, once.
    fn elements(&self) -> Result<impl Iterator<Item = Self::Elem>> {
        if self.element_at(&Integer::ZERO).is_none() {
            return Err(Error::Unsupported(format!(
                "only a finite ring can be enumerated, and {self} cannot"
            )));
        }
        Ok((0u64..).map_while(|index| self.element_at(&index.into())))
    }

    /// The names that [`write`](Self::write) uses, with their values, innermost ring first.
    fn symbols(&self) -> Vec<(String, Self::Elem)> {
        Vec::new()
    }

    /// The image of a machine integer.
    #[inline]
    fn from_i64(&self, n: i64) -> Self::Elem {
        self.from_integer(&n.into())
    }

    /// `0`.
    #[inline]
    fn zero(&self) -> Self::Elem {
        self.from_i64(0)
    }

    /// `1`.
    #[inline]
    fn one(&self) -> Self::Elem {
        self.from_i64(1)
    }

    /// Whether `a = 0`.
    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// Whether `a = 1`.
    #[inline]
    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    /// `a - b`.
    #[inline]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// `a += b`.
    #[inline]
    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a = self.add(a, b);
    }

    /// `a -= b`.
    #[inline]
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a = self.sub(a, b);
    }

    /// `sum += a * b`.
    #[inline]
    fn add_product(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        self.add_assign(sum, &self.mul(a, b));
    }

    /// `a * b`, or the limit that it passes.
    fn checked_mul(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        catch(|| self.mul(a, b))
    }

    /// `a^exponent`, with `0^0 = 1`.
    ///
    /// # Panics
    /// If a degree or the size passes its limit; [`checked_pow`](Self::checked_pow) returns that error.
    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        crate::foundations::limits::ensure_size("the power", self.growth_bits(a) * exponent as f64 / 8.0)
            .or_raise();
        generic::power(self, a, &[exponent])
    }

    /// `a^exponent` for an exponent of any size, negative if `a` is invertible.
    fn checked_pow(&self, a: &Self::Elem, exponent: &Integer) -> Result<Self::Elem> {
        generic::checked_power(self, a, exponent)
    }

    /// `1 / a`, or [`Error::DivisionByZero`] or [`Error::NotInvertible`].
    fn inverse(&self, a: &Self::Elem) -> Result<Self::Elem> {
        self.div(&self.one(), a).map_err(|error| match error {
            Error::InexactDivision => Error::NotInvertible,
            other => other,
        })
    }

    /// Whether `a` is invertible.
    ///
    /// # Panics
    /// If finding out passes a limit; [`inverse`](Self::inverse) returns that error.
    fn is_unit(&self, a: &Self::Elem) -> bool {
        if self.is_field() {
            return !self.is_zero(a);
        }
        match self.inverse(a) {
            // These say nothing about `a`.
            Err(
                error @ (Error::TimedOut | Error::Cancelled | Error::TooLarge(_) | Error::ExponentOverflow),
            ) => raise(error),
            outcome => outcome.is_ok(),
        }
    }

    /// The unit `u` for which `a / u` is normal: the sign of an integer, a non-zero field element itself,
    /// and for a polynomial that of its leading coefficient. It is 1 for zero.
    fn unit_part(&self, a: &Self::Elem) -> Self::Elem {
        if self.is_field() && !self.is_zero(a) { a.clone() } else { self.one() }
    }

    /// The normal associate of `a`: `a` divided by its [`unit_part`](Self::unit_part).
    fn normalize(&self, a: &Self::Elem) -> Self::Elem {
        let unit = self.unit_part(a);
        if self.is_one(&unit) { a.clone() } else { self.mul(a, &self.inverse(&unit).or_raise()) }
    }

    /// The total order in which factors and roots are listed. It need not respect the arithmetic.
    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        let (a, b) = (self.display(a).to_string(), self.display(b).to_string());
        a.len().cmp(&b.len()).then_with(|| a.cmp(&b))
    }

    /// `a` as something to print.
    fn display(&self, a: &Self::Elem) -> impl Display {
        fmt::from_fn(move |f| self.write(a, f))
    }

    /// The sum of `terms`, added in a balanced tree.
    fn sum(&self, terms: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
        generic::fold_balanced(terms, |a, b| self.add(&a, &b)).unwrap_or_else(|| self.zero())
    }

    /// The product of `factors`, multiplied in a balanced tree.
    fn product(&self, factors: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
        generic::fold_balanced(factors, |a, b| self.mul(&a, &b)).unwrap_or_else(|| self.one())
    }

    /// `a[0] * b[0] + a[1] * b[1] + ...`.
    ///
    /// # Panics
    /// If the lengths differ.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        generic::assert_same_length(a, b);
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(x, y)| self.add_product(&mut sum, x, y));
        sum
    }

    /// `sums[i] += factor * terms[i]` for every `i`.
    ///
    /// # Panics
    /// If the lengths differ.
    fn add_scaled(&self, sums: &mut [Self::Elem], factor: &Self::Elem, terms: &[Self::Elem]) {
        generic::assert_same_length(sums, terms);
        sums.iter_mut().zip(terms).for_each(|(sum, term)| self.add_product(sum, factor, term));
    }

    /// `values[i] *= factor` for every `i`.
    fn scale(&self, values: &mut [Self::Elem], factor: &Self::Elem) {
        values.iter_mut().for_each(|value| *value = self.mul(value, factor));
    }

    /// `values[i] *= factors[i]` for every `i`.
    ///
    /// # Panics
    /// If the lengths differ.
    fn mul_pointwise(&self, values: &mut [Self::Elem], factors: &[Self::Elem]) {
        generic::assert_same_length(values, factors);
        values.iter_mut().zip(factors).for_each(|(value, factor)| *value = self.mul(value, factor));
    }

    /// Replaces each value by its inverse, with one inversion in all. On an error nothing changes.
    fn invert_all(&self, values: &mut [Self::Elem]) -> Result<()> {
        generic::invert_all(self, values)
    }

    /// The coefficients of the product of two dense polynomials: `a.len() + b.len() - 1` of them, or none if
    /// either has none.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        convolution::karatsuba(self, a, b)
    }

    /// About how many bits each further factor `a` adds to a power, so that huge powers are refused at once.
    #[doc(hidden)]
    fn growth_bits(&self, _a: &Self::Elem) -> f64 {
        0.0
    }

    /// Whether the three methods below work. Built-in rings hand heavy work to shared engines through them.
    #[doc(hidden)]
    const BUILT_IN: bool = false;

    /// A bit for each engine that may compute for this ring. Conversions to the others are not compiled.
    #[doc(hidden)]
    const ENGINES: u8 = u8::MAX;

    /// The same ring as a run-time value. Must be cheap.
    #[doc(hidden)]
    fn to_dynamic(&self) -> DynRing {
        unreachable!("{self} is not a built-in ring")
    }

    /// `a` as an element of `to_dynamic`.
    #[doc(hidden)]
    fn to_value(&self, _a: &Self::Elem) -> Value {
        unreachable!("{self} is not a built-in ring")
    }

    /// The inverse of `to_value`.
    #[doc(hidden)]
    fn from_value(&self, _value: Value) -> Self::Elem {
        unreachable!("{self} is not a built-in ring")
    }
}
