//! Exact square roots in any built-in domain.
//!
//! A polynomial is a square if its square-free decomposition has even multiplicities and its constant is one. A
//! fraction goes by its parts, and an algebraic number `a` by the roots of `T^2 - a`.

use crate::algorithms::factor;
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::error::catch;
use crate::numbers::ring::finite;
use crate::numbers::ring::generic::require_domain;
use crate::polynomials::multivariate::Layout;
use crate::{
    DynRing, FactorizationDomain, Fraction, Integer, MonomialOrder, Rational, Result, Ring, SparsePoly, Value,
};

/// [`DynRing::square_root`] in any built-in domain, and in any finite field, which keeps its own arithmetic.
pub fn square_root<R: Ring>(ring: &R, a: &R::Elem) -> Result<Option<R::Elem>> {
    if const { !R::BUILT_IN } || ring.is_field() && ring.is_finite() {
        return finite::square_root(ring, a);
    }
    Ok(ring.to_dynamic().square_root(&ring.to_value(a))?.map(|root| ring.from_value(root)))
}

impl DynRing {
    /// A square root of `a` in this domain, or `None` if `a` is no square.
    ///
    /// Of the two it is the non-negative one over Z and Q, and that of [`FiniteField::sqrt`](crate::FiniteField::sqrt)
    /// over a finite field; for a polynomial this holds of its leading coefficient.
    ///
    /// ```
    /// use rings_core::{DynRing, text};
    ///
    /// let ring: DynRing = "Q(i)[x]".parse()?;
    /// let square = text::parse(&ring, "2i*(x + 1)^2")?;
    /// assert_eq!(ring.square_root(&square)?, Some(text::parse(&ring, "(1 + i)*(x + 1)")?));
    /// assert_eq!(ring.square_root(&text::parse(&ring, "2")?)?, None);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    #[inline]
    pub fn square_root(&self, a: &Value) -> Result<Option<Value>> {
        require_domain(self, "a square root")?;
        if self.is_zero(a) {
            return Ok(Some(a.clone()));
        }
        catch(|| self.nonzero_square_root(a))?
    }

    #[inline]
    fn nonzero_square_root(&self, a: &Value) -> Result<Option<Value>> {
        let of_integer = |n: &Integer| if n.is_negative() { None } else { n.exact_root(2) };
        if self.is_finite() {
            return finite::square_root(self, a);
        }
        on_polynomials!(self, _polynomials => self.polynomial_square_root(a), else
            Kind::Integers(_) => Ok(of_integer(a.get()).map(Value::new)),
            Kind::Rationals(_) => {
                let a: &Rational = a.get();
                let parts = of_integer(a.numerator()).zip(of_integer(a.denominator()));
                Ok(parts.map(|(top, bottom)| Value::new(Rational::from_coprime(top, bottom))))
            }
            Kind::Fractions(field) => {
                let (base, [top, bottom]) = (field.base(), a.get::<Fraction<Value>>().parts());
                // Over Zi the normal denominator of a square can be a square times `i`.
                let (top, bottom) = match base.square_root(bottom)? {
                    Some(root) => (base.square_root(top)?, root),
                    None => (base.square_root(&base.mul(top, bottom))?, bottom.clone()),
                };
                top.map(|top| field.fraction(&top, &bottom).map(Value::new)).transpose()
            }
            _ => {
                let dense = vec![self.neg(a), self.zero(), self.one()];
                let equation = SparsePoly::from_dense(self, Layout::new(1, MonomialOrder::Lex), 0, dense);
                Ok(factor::roots(self, &equation)?.pop())
            }
        )
    }

    #[inline]
    fn polynomial_square_root(&self, f: &Value) -> Result<Option<Value>> {
        let (constant, factors) = self.squarefree(f)?.into_parts();
        if factors.iter().any(|(_, multiplicity)| multiplicity % 2 == 1) {
            return Ok(None);
        }
        let base = self.level_below().expect("polynomials have coefficients");
        let constant = self.descended(&base, &constant).expect("the factors hold every variable");
        let constant = base.square_root(&constant)?.and_then(|root| self.embedded(&base, &root));
        let halves = factors.iter().map(|(g, multiplicity)| self.pow(g, u64::from(multiplicity / 2)));
        Ok(constant.map(|constant| self.product(halves.chain([constant]))))
    }
}
