//! Partial fractions: over a Euclidean domain, in one variable of several, and in all of them.

mod euclidean;
mod leinartas;
mod one_variable;
#[cfg(test)]
mod tests;

use crate::dynamic::Kind;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::{
    DynRing, Error, EuclideanDomain, FactorizationDomain, Fraction, Fractions, Integers, Multivariate,
    Rational, Rationals, Result, Ring, SparsePoly, Value, Variables,
};

pub(crate) use leinartas::in_all_variables;
pub(crate) use one_variable::in_variable;

type Sparse<R> = Fraction<SparsePoly<<R as Ring>::Elem>>;

impl<R: EuclideanDomain + FactorizationDomain> Fractions<R> {
    /// The non-zero summands of `f`: one in `R`, then one `a / p^k` with `a` reduced modulo `p` for each power
    /// of each irreducible factor `p` of the denominator.
    ///
    /// ```
    /// use rings_core::{Fractions, Ring, Univariate, Zp64};
    ///
    /// let field = Fractions::new(Univariate::new(Zp64::new(5)?, "x")?)?;
    /// let f = field.fraction(&field.base().one(), &field.base().from_coefficients(vec![0, 1, 1]))?;
    /// let summands: Vec<String> = field.partial_fractions(&f)?.iter().map(|s| field.display(s).to_string()).collect();
    /// assert_eq!(summands, ["1/x", "4/(x + 1)"]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn partial_fractions(&self, f: &Fraction<R::Elem>) -> Result<Vec<Fraction<R::Elem>>> {
        catch(|| {
            let ring = self.base();
            let factors = ring.factor(&f.denominator)?;
            let proper = euclidean::proper_summands(ring, &f.numerator, &f.denominator, factors.factors())?;
            let fraction = |(top, index, power): (_, usize, u32)| {
                self.from_coprime(top, ring.pow(&factors.factors()[index].0, power.into()))
            };
            let proper = proper.into_iter().map(fraction).collect_vec();
            let share = |term: &Fraction<R::Elem>| {
                Ok(ring.mul(&term.numerator, &ring.div(&f.denominator, &term.denominator)?))
            };
            let taken = ring.sum(proper.iter().map(share).try_collect_vec()?);
            let whole = self.constant(ring.div(&ring.sub(&f.numerator, &taken), &f.denominator)?);
            Ok([whole].into_iter().filter(|whole| !self.is_zero(whole)).chain(proper).collect_vec())
        })?
    }
}

impl Rationals {
    /// The non-zero summands of `q`: an integer, then one `a / p^k` with `0 < a < p` for each power of each prime
    /// `p` of the denominator.
    pub fn partial_fractions(&self, q: &Rational) -> Result<Vec<Rational>> {
        let f = Fraction { numerator: q.numerator().clone(), denominator: q.denominator().clone() };
        let summands = Fractions::unchecked(Integers).partial_fractions(&f)?;
        Ok(summands.into_iter().map(|f| Rational::from_coprime(f.numerator, f.denominator)).collect_vec())
    }
}

impl<R: FactorizationDomain, V: Variables> Fractions<Multivariate<R, V>> {
    /// The non-zero summands of `f` in variable number `var`, with the others as parameters: the part that is
    /// polynomial in it, then one for each power of each irreducible factor of the denominator.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn partial_fractions_in(&self, f: &Sparse<R>, var: usize) -> Result<Vec<Sparse<R>>> {
        self.decompose(f, |field, f| in_variable(field, f, var))
    }

    /// Leinartas' decomposition: summands of `f` in each of whose denominators the irreducible factors have a
    /// common zero and are algebraically independent. It is not unique.
    pub fn multivariate_partial_fractions(&self, f: &Sparse<R>) -> Result<Vec<Sparse<R>>> {
        self.decompose(f, in_all_variables)
    }

    fn decompose(
        &self,
        f: &Sparse<R>,
        method: impl FnOnce(&Fractions<DynRing>, &Fraction<Value>) -> Result<Vec<Fraction<Value>>>,
    ) -> Result<Vec<Sparse<R>>> {
        if !R::BUILT_IN {
            return Err(Error::Unsupported(format!(
                "partial fractions need factorization, which {} lacks",
                self.base()
            )));
        }
        let summands =
            catch(|| method(&Fractions::unchecked(self.base().to_dynamic()), self.to_value(f).get()))??;
        Ok(summands.into_iter().map(|summand| self.from_value(Value::new(summand))).collect_vec())
    }
}

/// Runs `method` over Q if `field` is `Frac(Z[...])`, which has the same elements.
fn over_rationals(
    field: &Fractions<DynRing>,
    f: &Fraction<Value>,
    method: impl FnOnce(&Fractions<DynRing>, &Fraction<Value>) -> Result<Vec<Fraction<Value>>>,
) -> Result<Vec<Fraction<Value>>> {
    use crate::polynomials::fraction::Integral;
    let Kind::IntegerPolys(ring) = field.base().kind() else { return method(field, f) };
    let rational = Fractions::unchecked(DynRing::polynomials_unchecked(
        Rationals.to_dynamic(),
        ring.variables().clone(),
    ));
    Ok(method(&rational, &Integral::import(f.clone()))?.iter().map(Integral::export).collect_vec())
}
