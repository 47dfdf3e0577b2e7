//! Divisibility, division by a list, the factors of fractions, and roots.

use super::{DenseView, polynomial};
use crate::algorithms::factor;
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::error::catch;
use crate::{
    DynRing, Error, EuclideanDomain, Factorization, FactorizationDomain, GcdDomain, Integer, Integers,
    Rational, Result, Ring, Value,
};

type Split = fn(&DynRing, &Value) -> Result<Factorization<Value>>;

impl DynRing {
    /// Whether `f` is a multiple of `divisor`, which may be zero or a zero divisor.
    ///
    /// For polynomials over a ring with zero divisors it can be unsupported, if the divisor is not constant and its
    /// leading coefficient is no unit.
    ///
    /// ```
    /// use rings_core::{DynRing, Ring};
    ///
    /// let ring: DynRing = "Zn(6)".parse()?;
    /// assert!(ring.divides(&ring.from_i64(4), &ring.from_i64(2))?);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    #[inline]
    pub fn divides(&self, divisor: &Value, f: &Value) -> Result<bool> {
        if self.is_zero(f) || self.is_zero(divisor) {
            return Ok(self.is_zero(f));
        }
        catch(|| if self.is_domain() { self.has_quotient(f, divisor) } else { self.ideal_holds(divisor, f) })?
    }

    #[inline]
    fn has_quotient(&self, f: &Value, divisor: &Value) -> Result<bool> {
        match self.div(f, divisor) {
            Ok(_) => Ok(true),
            Err(Error::InexactDivision) => Ok(false),
            Err(other) => Err(other),
        }
    }

    /// Whether the ideal of the non-zero `divisor` holds `f`, in a ring that may have zero divisors.
    #[inline]
    fn ideal_holds(&self, divisor: &Value, f: &Value) -> Result<bool> {
        let residue = |a: &Value| match self.kind() {
            Kind::Word(_) => Integer::from(*a.get::<u64>()),
            _ => a.get::<Integer>().clone(),
        };
        match self.kind() {
            Kind::Word(_) | Kind::Big(_) => {
                return Ok((residue(f) % Integers.gcd(&residue(divisor), &self.characteristic())?).is_zero());
            }
            Kind::Quotient(ring) => {
                let (polynomials, relations) = (ring.ideal().ring(), ring.ideal().generators());
                let generators = relations.iter().chain([polynomial(polynomials, divisor)]).cloned();
                return crate::Ideal::new(polynomials.clone(), generators)?.contains(f.get());
            }
            _ => {}
        }
        let ring = self.to_multivariate()?;
        let (base, [g, terms]) = (ring.base(), [divisor, f].map(|f| ring.from_value(f.clone())));
        let lead = &g.coefficients()[0];
        if g.is_constant() {
            return terms.coefficients().iter().try_fold(true, |all, c| Ok(all && base.divides(lead, c)?));
        }
        if base.is_unit(lead) {
            return self.has_quotient(f, divisor);
        }
        // Degrees can fall in a product, so a division that fails proves nothing.
        match self.div(f, divisor) {
            Ok(_) => Ok(true),
            Err(Error::InexactDivision | Error::NotInvertible) if self.is_unit(divisor) => Ok(true),
            Err(Error::InexactDivision | Error::NotInvertible) => Err(Error::Unsupported(format!(
                "deciding divisibility in {self} needs a divisor whose leading coefficient is a unit"
            ))),
            Err(other) => Err(other),
        }
    }

    /// Quotients `q` and a remainder `r` with `f = q[0] * divisors[0] + ... + r`, for any polynomials and in a
    /// Euclidean domain. Each term of a polynomial goes to the first divisor whose leading term divides it.
    #[inline]
    pub fn div_rem_by(&self, f: &Value, divisors: &[Value]) -> Result<(Vec<Value>, Value)> {
        on_polynomials!(self, ring => {
            let divisors: Vec<_> = divisors.iter().map(|g| polynomial(ring, g)).collect();
            let (quotients, remainder) = catch(|| polynomial(ring, f).div_rem(ring.base(), &divisors))??;
            Ok((quotients.into_iter().map(Value::new).collect(), Value::new(remainder)))
        }, else _ => {
            let (mut quotients, mut remainder) = (Vec::new(), f.clone());
            for divisor in divisors {
                let (quotient, rest) = self.div_rem(&remainder, divisor)?;
                quotients.push(quotient);
                remainder = rest;
            }
            Ok((quotients, remainder))
        })
    }

    /// `f^exponent` modulo `modulus`, for integers and for polynomials in one variable. The exponent may be negative.
    #[inline]
    pub fn pow_mod(&self, f: &Value, exponent: &Integer, modulus: &Value) -> Result<Value> {
        if let Kind::Integers(_) = self.kind() {
            return f.get::<Integer>().pow_mod(exponent, modulus.get()).map(Value::new);
        }
        let (view, dense) = DenseView::of(self, [f, modulus])?;
        view.to_value(&view.ring().pow_mod(&dense[0], exponent.clone(), &dense[1])?)
    }

    /// The irreducible factors of `f`. Those of a fraction are its numerator's, and with negative multiplicities its
    /// denominator's, whereas [`factor`](FactorizationDomain::factor) finds a unit.
    ///
    /// ```
    /// use rings_core::{DynRing, text};
    ///
    /// let ring: DynRing = "Q".parse()?;
    /// assert_eq!(ring.factor_parts(&text::parse(&ring, "4/3")?)?.factors()[1].1, -1);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    #[inline]
    pub fn factor_parts(&self, f: &Value) -> Result<Factorization<Value, i64>> {
        self.split_parts(f, Self::factor)
    }

    /// As [`factor_parts`](Self::factor_parts), with one square-free factor for each multiplicity.
    #[inline]
    pub fn squarefree_parts(&self, f: &Value) -> Result<Factorization<Value, i64>> {
        self.split_parts(f, Self::squarefree)
    }

    #[inline]
    fn split_parts(&self, f: &Value, split: Split) -> Result<Factorization<Value, i64>> {
        Ok(match self.kind() {
            Kind::Fractions(field) => {
                field.split_parts(f.get(), |part| split(field.base(), part))?.map(Value::new)
            }
            Kind::Rationals(_) => {
                let (top, bottom) = f.get::<Rational>().clone().into_parts();
                let [top, bottom] = [top, bottom].map(|n| split(&Integers.to_dynamic(), &Value::new(n)));
                let rational = |n: Value| self.from_integer(n.get());
                top?.map(rational).divided_by(self, bottom?.map(rational))?
            }
            _ => split(self, f)?.signed(),
        })
    }

    /// The sorted, distinct roots among the coefficients of a polynomial in one variable, as constants of this ring.
    #[inline]
    pub fn polynomial_roots(&self, f: &Value) -> Result<Vec<Value>> {
        on_polynomials!(self, ring => {
            Ok(factor::roots(ring.base(), f.get())?.into_iter().map(|root| Value::new(ring.constant(root))).collect())
        }, else _ => Err(self.needs_polynomials()))
    }
}
