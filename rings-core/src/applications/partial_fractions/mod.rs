//! Partial fractions and Laurent series: over a Euclidean domain, in one variable of several, and in all of them.

mod all_variables;
mod by_name;
mod curved;
mod euclidean;
mod hyperplanes;
mod lifting;
mod methods;
mod normal_form;
mod one_variable;
mod residues;
mod series;
#[cfg(test)]
mod tests;

use crate::foundations::error::catch;
use crate::polynomials::fraction::Integral;
use crate::{
    DynRing, EuclideanDomain, FactorizationDomain, Fraction, Fractions, Integers, Rational, Rationals,
    Result, Value,
};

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
        catch(|| self.over_factors(f, self.base().factor(&f.denominator)?.factors()))?
    }

    /// The same, given the `factors` of the denominator.
    fn over_factors(
        &self,
        f: &Fraction<R::Elem>,
        factors: &[(R::Elem, u32)],
    ) -> Result<Vec<Fraction<R::Elem>>> {
        let ring = self.base();
        let fraction = |(top, index, power): (_, usize, u32)| {
            self.from_coprime(top, ring.pow(&factors[index].0, power.into()))
        };
        let proper = euclidean::proper_summands(ring, &f.numerator, &f.denominator, factors)?;
        let proper: Vec<_> = proper.into_iter().map(fraction).collect();
        // Proper fractions of polynomials add up to a proper one, while those of numbers carry.
        let whole = if R::BUILT_IN && ring.to_dynamic().as_polynomials().is_some() {
            ring.div_rem(&f.numerator, &f.denominator)?.0
        } else {
            let share = |term: &Fraction<R::Elem>| {
                Ok(ring.mul(&term.numerator, &ring.div(&f.denominator, &term.denominator)?))
            };
            let taken = ring.sum(proper.iter().map(share).collect::<Result<Vec<_>>>()?);
            ring.div(&ring.sub(&f.numerator, &taken), &f.denominator)?
        };
        Ok((!ring.is_zero(&whole)).then(|| self.constant(whole)).into_iter().chain(proper).collect())
    }
}

impl Rationals {
    /// The non-zero summands of `q`: an integer, then one `a / p^k` with `0 < a < p` for each power of each prime
    /// `p` of the denominator.
    pub fn partial_fractions(&self, q: &Rational) -> Result<Vec<Rational>> {
        let f = Fraction { numerator: q.numerator().clone(), denominator: q.denominator().clone() };
        let summands = Fractions::unchecked(Integers).partial_fractions(&f)?;
        Ok(summands.into_iter().map(|f| Rational::from_coprime(f.numerator, f.denominator)).collect())
    }
}

/// Runs `method` over Z if `field` is `Frac(Q[...])`, which has the same elements.
fn over_integers(
    field: &Fractions<DynRing>,
    fractions: &[Fraction<Value>],
    method: impl FnOnce(&Fractions<DynRing>, &[Fraction<Value>]) -> Result<Vec<Vec<Fraction<Value>>>>,
) -> Result<Vec<Vec<Fraction<Value>>>> {
    let Some(Integral { field }) = field.over_integers() else { return method(field, fractions) };
    let found = method(&field, &fractions.iter().map(Integral::export).collect::<Vec<_>>())?;
    Ok(found.into_iter().map(|summands| summands.into_iter().map(Integral::import).collect()).collect())
}
