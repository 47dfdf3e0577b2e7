//! Degrees, coefficients, numerators and denominators.

use super::polynomial;
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::error::catch;
use crate::{DynRing, Error, Fraction, Rational, Result, Ring, Value};

impl DynRing {
    /// The numerator of `f` in lowest terms, as an element of this ring. Outside a field of fractions it is `f`.
    #[inline]
    pub fn numerator(&self, f: &Value) -> Value {
        match self.kind() {
            Kind::Fractions(field) => {
                Value::new(field.constant(f.get::<Fraction<Value>>().numerator().clone()))
            }
            Kind::Rationals(_) => self.from_integer(f.get::<Rational>().numerator()),
            _ => f.clone(),
        }
    }

    /// The normal denominator of `f`, as an element of this ring. Outside a field of fractions it is 1.
    #[inline]
    pub fn denominator(&self, f: &Value) -> Value {
        match self.kind() {
            Kind::Fractions(field) => {
                Value::new(field.constant(f.get::<Fraction<Value>>().denominator().clone()))
            }
            Kind::Rationals(_) => self.from_integer(f.get::<Rational>().denominator()),
            _ => self.one(),
        }
    }

    /// The number of terms. A fraction whose denominator is not constant is an error.
    #[inline]
    pub fn term_count(&self, f: &Value) -> Result<usize> {
        on_polynomials!(self, ring => Ok(polynomial(ring, f).term_count()), else
            Kind::Fractions(field) => field.base().term_count(polynomial_part(field.base(), f, None)?),
            Kind::Quotient(ring) => Ok(polynomial(ring.ideal().ring(), f).term_count()),
            _ => Ok(usize::from(!self.is_zero(f))),
        )
    }

    /// The total degree in the [`variables`](Self::variables); `None` for zero. A fraction with one of them in its
    /// denominator is an error.
    #[inline]
    pub fn degree(&self, f: &Value) -> Result<Option<u32>> {
        degree(self, f, None)
    }

    /// The degree in a variable of any level; `None` for zero. A fraction with it in a denominator is an error.
    ///
    /// ```
    /// use rings_core::{DynRing, text};
    ///
    /// let ring: DynRing = "Z[a][x]".parse()?;
    /// let f = text::parse(&ring, "a^3*x + x^2")?;
    /// assert_eq!((ring.degree(&f)?, ring.degree_in(&f, "a")?), (Some(2), Some(3)));
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    #[inline]
    pub fn degree_in(&self, f: &Value, variable: &str) -> Result<Option<u32>> {
        self.require_free_variable(variable)?;
        degree(self, f, Some(variable))
    }

    /// The coefficient of `variable^power` in `f`, which must be a polynomial in that variable of any level.
    #[inline]
    pub fn coefficient_in(&self, f: &Value, variable: &str, power: u32) -> Result<Value> {
        self.require_free_variable(variable)?;
        catch(|| coefficient(self, f, variable, power))?
    }
}

/// The numerator of a fraction whose denominator is free of `name`, or of all variables.
#[inline]
fn polynomial_part<'f>(base: &DynRing, f: &'f Value, name: Option<&str>) -> Result<&'f Value> {
    let [numerator, denominator] = f.get::<Fraction<Value>>().parts();
    if degree(base, denominator, name)? == Some(0) {
        return Ok(numerator);
    }
    Err(Error::InvalidArgument(
        "expected a polynomial, not a fraction: take its `numerator` or `denominator`".into(),
    ))
}

#[inline]
fn degree(ring: &DynRing, f: &Value, name: Option<&str>) -> Result<Option<u32>> {
    let var = name.map(|name| ring.position_of(name));
    if let (Kind::Polys(ring), Some(None)) = (ring.kind(), var) {
        let mut coefficients = polynomial(ring, f).coefficients().iter();
        return coefficients.try_fold(None, |most, c| Ok(degree(ring.base(), c, name)?.max(most)));
    }
    on_polynomials!(ring, ring => {
        let f = polynomial(ring, f);
        Ok(var.flatten().map_or_else(|| f.degree(), |var| f.degree_in(var)))
    }, else
        Kind::Fractions(field) => degree(field.base(), polynomial_part(field.base(), f, name)?, name),
        Kind::Quotient(ring) => Ok(polynomial(ring.ideal().ring(), f).degree()),
        _ => Ok((!ring.is_zero(f)).then_some(0)),
    )
}

#[inline]
fn coefficient(ring: &DynRing, f: &Value, name: &str, power: u32) -> Result<Value> {
    match (ring.kind(), ring.position_of(name)) {
        (Kind::Fractions(field), _) => {
            let top = coefficient(field.base(), polynomial_part(field.base(), f, Some(name))?, name, power)?;
            field.fraction(&top, f.get::<Fraction<Value>>().denominator()).map(Value::new)
        }
        (Kind::Polys(ring), None) => {
            let f = polynomial(ring, f);
            let coefficients = f.coefficients().iter().map(|c| coefficient(ring.base(), c, name, power));
            Ok(Value::new(f.with_coefficients(ring.base(), coefficients.collect::<Result<_>>()?)))
        }
        (_, var) => on_polynomials!(ring, ring => {
            let parts = polynomial(ring, f).coefficients_in(var.expect("no level below has variables"));
            let found = parts.into_iter().find(|part| part.0 == power);
            Ok(Value::new(found.map_or_else(|| ring.zero(), |part| part.1)))
        }, else _ => Err(ring.needs_polynomials())),
    }
}
