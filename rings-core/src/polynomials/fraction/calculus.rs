//! Derivatives, substitution, factors and parts of fractions.

use crate::foundations::error::catch;
use crate::polynomials::multivariate::Layout;
use crate::polynomials::univariate;
use crate::{
    DensePoly, Error, EuclideanDomain, Factorization, FactorizationDomain, Fraction, Fractions, GcdDomain,
    Multivariate, Result, Ring, SparsePoly, Univariate, Variables,
};

type Sparse<R> = Fraction<SparsePoly<<R as Ring>::Elem>>;
type Dense<R> = Fraction<DensePoly<<R as Ring>::Elem>>;

pub(crate) fn pole() -> Error {
    Error::InvalidArgument("the denominator is zero there: the point is a pole".into())
}

impl<R: GcdDomain> Fractions<R> {
    /// The quotient rule, given the derivatives of the two parts, with gcds no larger than the denominator.
    pub(crate) fn quotient_rule(
        &self,
        f: &Fraction<R::Elem>,
        top: &R::Elem,
        bottom: &R::Elem,
    ) -> Result<Fraction<R::Elem>> {
        let base = self.base();
        let [repeated, radical, slope] = base.gcd_cofactors(&f.denominator, bottom)?;
        let sum = base.sub(&base.mul(top, &radical), &base.mul(&f.numerator, &slope));
        // Only factors that the derivative left whole can cancel.
        let [_, numerator, repeated] = base.gcd_cofactors(&sum, &repeated)?;
        if base.is_zero(&numerator) {
            return Ok(self.zero());
        }
        Ok(self.from_coprime(numerator, base.mul(&repeated, &base.mul(&radical, &radical))))
    }

    /// `numerator / denominator` after a substitution.
    pub(crate) fn unless_pole(
        &self,
        numerator: &R::Elem,
        denominator: &R::Elem,
    ) -> Result<Fraction<R::Elem>> {
        if self.base().is_zero(denominator) { Err(pole()) } else { self.fraction(numerator, denominator) }
    }
}

impl<R: FactorizationDomain> Fractions<R> {
    /// The irreducible factors of the numerator, and with negative multiplicities those of the denominator.
    ///
    /// [`factor`](FactorizationDomain::factor) finds none, since in a field every non-zero element is a unit.
    pub fn factor_parts(&self, f: &Fraction<R::Elem>) -> Result<Factorization<Fraction<R::Elem>, i64>> {
        self.split_parts(f, |part| self.base().factor(part))
    }

    pub(crate) fn split_parts(
        &self,
        f: &Fraction<R::Elem>,
        split: impl Fn(&R::Elem) -> Result<Factorization<R::Elem>>,
    ) -> Result<Factorization<Fraction<R::Elem>, i64>> {
        let [top, bottom] =
            [split(&f.numerator)?, split(&f.denominator)?].map(|part| part.map(|p| self.constant(p)));
        top.divided_by(self, bottom)
    }
}

impl<R: EuclideanDomain> Fractions<R> {
    /// The integral part of `f` and the proper rest, by division with remainder.
    pub fn split_integral(&self, f: &Fraction<R::Elem>) -> Result<(R::Elem, Fraction<R::Elem>)> {
        let (quotient, numerator) = self.base().div_rem(&f.numerator, &f.denominator)?;
        Ok((quotient, Fraction { numerator, denominator: f.denominator.clone() }))
    }
}

impl<R: GcdDomain, V: Variables> Fractions<Multivariate<R, V>> {
    /// The partial derivative of `f` by variable number `var`.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn derivative(&self, f: &Sparse<R>, var: usize) -> Result<Sparse<R>> {
        let [top, bottom] = f.parts().map(|part| self.base().derivative(part, var));
        catch(|| self.quotient_rule(f, &top, &bottom))?
    }

    /// `f` with some variables replaced by fractions, all at once. A pole is an error.
    pub fn substitute(&self, f: &Sparse<R>, values: &[(usize, Sparse<R>)]) -> Result<Sparse<R>> {
        let ring = self.base();
        ring.expect_distinct_variables(values.iter().map(|value| value.0))?;
        let values = values.iter().map(|(var, value)| (*var, value.parts())).collect::<Vec<_>>();
        let [top, bottom] = catch(|| substitute_parts(ring.base(), f.parts(), &values))?;
        self.unless_pole(&top, &bottom)
    }

    /// The value of `f` at `point`, which has an entry for each variable. A pole is an error, and so is a value
    /// outside the ring of coefficients.
    pub fn evaluate(&self, f: &Sparse<R>, point: &[R::Elem]) -> Result<R::Elem> {
        value_of(
            self.base().base(),
            self.base().evaluate(&f.numerator, point)?,
            self.base().evaluate(&f.denominator, point)?,
        )
    }
}

impl<R: GcdDomain, V: Variables> Fractions<Univariate<R, V>> {
    /// The derivative of `f`.
    pub fn derivative(&self, f: &Dense<R>) -> Result<Dense<R>> {
        let [top, bottom] =
            f.parts().map(|part| DensePoly(univariate::derivative(self.base().base(), &part.0)));
        catch(|| self.quotient_rule(f, &top, &bottom))?
    }

    /// `f` with its variable replaced by `value`. A pole is an error.
    pub fn compose(&self, f: &Dense<R>, value: &Dense<R>) -> Result<Dense<R>> {
        let ring = self.base();
        let [f, value] = [f, value].map(|f| [ring.to_sparse(&f.numerator), ring.to_sparse(&f.denominator)]);
        let [top, bottom] = catch(|| {
            substitute_parts(ring.base(), f.each_ref(), &[(0, value.each_ref())])
                .map(|f| ring.from_sparse(&f))
        })?;
        self.unless_pole(&top, &bottom)
    }

    /// The value of `f` at `point`. A pole is an error, and so is a value outside the ring of coefficients.
    pub fn evaluate(&self, f: &Dense<R>, point: &R::Elem) -> Result<R::Elem> {
        let ring = self.base().base();
        let [top, bottom] = catch(|| f.parts().map(|part| univariate::evaluate(ring, &part.0, point)))?;
        value_of(ring, top, bottom)
    }
}

fn value_of<R: Ring>(ring: &R, numerator: R::Elem, denominator: R::Elem) -> Result<R::Elem> {
    if ring.is_zero(&denominator) { Err(pole()) } else { ring.div(&numerator, &denominator) }
}

/// Both `parts` with variables replaced by quotients, times the same powers of their denominators.
///
/// Each replaced variable gets a partner that makes both parts homogeneous in the pair. Polynomials then take
/// the place of both, and no gcd is needed until the end.
pub(crate) fn substitute_parts<R: Ring>(
    ring: &R,
    parts: [&SparsePoly<R::Elem>; 2],
    values: &[(usize, [&SparsePoly<R::Elem>; 2])],
) -> [SparsePoly<R::Elem>; 2] {
    let (vars, order) = (parts[0].vars(), parts[0].order());
    let is_one = |f: &SparsePoly<R::Elem>| f.is_constant() && ring.is_one(&f.coefficients()[0]);
    let quotients = values.iter().filter(|(_, [_, denominator])| !is_one(denominator)).collect::<Vec<_>>();
    if quotients.is_empty() {
        let values = values.iter().map(|(var, [numerator, _])| (*var, *numerator)).collect::<Vec<_>>();
        return parts.map(|part| part.substitute(ring, &values));
    }
    let (own, wide) = ((0..vars).collect::<Vec<_>>(), Layout::new(vars + quotients.len(), order));
    let numerators = values.iter().map(|(var, [numerator, _])| (*var, *numerator));
    let denominators =
        quotients.iter().enumerate().map(|(k, (_, [_, denominator]))| (vars + k, *denominator));
    let replacements = numerators
        .chain(denominators)
        .map(|(var, f)| (var, f.place_variables(ring, &own, wide)))
        .collect::<Vec<_>>();
    let replacements = replacements.iter().map(|(var, f)| (*var, f)).collect::<Vec<_>>();
    let degrees = parts.map(SparsePoly::degrees);
    parts.map(|part| {
        let homogeneous = part.map_exponents(ring, wide, |old, new| {
            new[..vars].copy_from_slice(old);
            for (partner, &&(var, _)) in new[vars..].iter_mut().zip(&quotients) {
                *partner = degrees[0][var].max(degrees[1][var]) - old[var];
            }
        });
        homogeneous.substitute(ring, &replacements).select_variables(ring, &own, order)
    })
}
