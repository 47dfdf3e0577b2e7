//! What a polynomial ring offers beyond arithmetic.

use super::{Multivariate, SparsePoly, TermBuilder};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::{Error, GcdDomain, Random, Result, Ring, Variables};

type Poly<R> = SparsePoly<<R as Ring>::Elem>;

impl<R: Ring, V: Variables> Multivariate<R, V> {
    /// The constant polynomial `value`.
    pub fn constant(&self, value: R::Elem) -> Poly<R> {
        SparsePoly::constant(self.base(), self.layout(), value)
    }

    /// Variable number `var`, counted from 0.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn variable(&self, var: usize) -> Poly<R> {
        self.zero().assert_variable(var);
        let mut exponents = self.layout().zeros();
        exponents[var] = 1;
        SparsePoly::term(self.base(), self.layout(), &exponents, self.base().one())
    }

    /// The sum of terms given as exponents and a coefficient, in any order.
    pub fn from_terms(
        &self,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, R::Elem)>,
    ) -> Result<Poly<R>> {
        let mut builder = TermBuilder::new(self.layout());
        for (exponents, coefficient) in terms {
            let exponents = exponents.as_ref();
            self.expect_one_per_variable(exponents.len(), "exponents")?;
            exponents
                .iter()
                .try_fold(0u32, |sum, &next| sum.checked_add(next))
                .ok_or(Error::ExponentOverflow)?;
            builder.push(exponents, coefficient);
        }
        Ok(builder.finish(self.base()))
    }

    /// The coefficient in `f` of the monomial with these exponents.
    pub fn coefficient(&self, f: &Poly<R>, exponents: &[u32]) -> Result<R::Elem> {
        let wanted = self.from_terms([(exponents, self.base().one())])?;
        if wanted.largest_slot() > f.layout.capacity() {
            return Ok(self.base().zero());
        }
        let wanted = f.layout.packed(exponents);
        let (mut low, mut high) = (0, f.term_count());
        while low < high {
            let middle = low.midpoint(high);
            match f.monomial(middle).cmp(&wanted) {
                std::cmp::Ordering::Equal => return Ok(f.coefficients[middle].clone()),
                std::cmp::Ordering::Greater => low = middle + 1,
                std::cmp::Ordering::Less => high = middle,
            }
        }
        Ok(self.base().zero())
    }

    /// `f` divided by its leading coefficient, which must divide the others. Zero stays zero.
    pub fn monic(&self, f: &Poly<R>) -> Result<Poly<R>> {
        f.clone().monic(self.base())
    }

    /// Quotients `q` and a remainder `r` with `f = q[0] * divisors[0] + ... + r`.
    ///
    /// Each term goes to the first divisor whose leading term divides it, coefficient included, or else to `r`.
    pub fn div_rem_by(&self, f: &Poly<R>, divisors: &[Poly<R>]) -> Result<(Vec<Poly<R>>, Poly<R>)> {
        catch(|| f.div_rem(self.base(), &divisors.iter().collect_vec()))?
    }

    /// The partial derivative of `f` by variable number `var`.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn derivative(&self, f: &Poly<R>, var: usize) -> Poly<R> {
        f.derivative(self.base(), var)
    }

    /// The value of `f` at `point`, which has an entry for each variable.
    pub fn evaluate(&self, f: &Poly<R>, point: &[R::Elem]) -> Result<R::Elem> {
        self.expect_one_per_variable(point.len(), "values")?;
        catch(|| f.evaluate(self.base(), point))
    }

    /// `f` with some variables replaced by polynomials, all at once.
    pub fn substitute(&self, f: &Poly<R>, values: &[(usize, Poly<R>)]) -> Result<Poly<R>> {
        self.expect_distinct_variables(values.iter().map(|value| value.0))?;
        catch(|| f.substitute(self.base(), &values.iter().map(|(var, value)| (*var, value)).collect_vec()))
    }

    /// `f` as a polynomial in variable number `var`: each power that appears, highest first, with its coefficient.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn coefficients_in(&self, f: &Poly<R>, var: usize) -> Vec<(u32, Poly<R>)> {
        f.coefficients_in(var)
    }

    /// The polynomial `f` of `source` in this ring, with variables matched by name and coefficients sent
    /// through `convert`. A variable that `f` uses and this ring lacks is an error.
    pub fn map_from<S: Ring, W: Variables>(
        &self,
        source: &Multivariate<S, W>,
        f: &Poly<S>,
        convert: impl FnMut(&S::Elem) -> Result<R::Elem>,
    ) -> Result<Poly<R>> {
        let (old, new) = (source.variables().to_list(), self.variables().to_list());
        let mut moves = Vec::new();
        for (var, (name, degree)) in old.names().iter().zip(f.degrees()).enumerate() {
            match new.position(name) {
                Some(place) => moves.push((var, place)),
                None if degree == 0 => {}
                None => return Err(Error::InvalidArgument(format!("{self} has no variable `{name}`"))),
            }
        }
        let image = f.with_coefficients(self.base(), f.coefficients.iter().map(convert).try_collect_vec()?);
        Ok(image.map_exponents(self.base(), self.layout(), |old, new| {
            moves.iter().for_each(|&(var, place)| new[place] = old[var]);
        }))
    }

    /// The sum of `terms` random terms of total degree at most `degree`. Like terms merge.
    pub fn random_polynomial(&self, random: &mut Random, terms: usize, degree: u32) -> Poly<R> {
        let (mut builder, mut exponents) = (TermBuilder::new(self.layout()), self.layout().zeros());
        for _ in 0..terms {
            // The gaps between sorted cuts are spread evenly over the variables.
            exponents.fill_with(|| random.below(u64::from(degree) + 1) as u32);
            exponents.sort_unstable();
            (1..exponents.len()).rev().for_each(|var| exponents[var] -= exponents[var - 1]);
            builder.push(&exponents, self.base().random(random));
        }
        builder.finish(self.base())
    }

    pub(crate) fn expect_distinct_variables(&self, vars: impl Iterator<Item = usize>) -> Result<()> {
        let mut replaced = vec![false; self.variables().count()];
        for var in vars {
            let missing = || Error::InvalidArgument(format!("{self} has no variable number {var}"));
            if std::mem::replace(replaced.get_mut(var).ok_or_else(missing)?, true) {
                let name = self.variables().to_list().names()[var].clone();
                return Err(Error::InvalidArgument(format!("`{name}` is substituted twice")));
            }
        }
        Ok(())
    }

    pub(crate) fn expect_one_per_variable(&self, given: usize, what: &str) -> Result<()> {
        match self.variables().count() {
            count if count == given => Ok(()),
            count => Err(Error::InvalidArgument(format!("{self} needs {count} {what}, not {given}"))),
        }
    }
}

impl<R: GcdDomain, V: Variables> Multivariate<R, V> {
    /// The constant `c` for which `f / c` is primitive and normal: over Z the gcd of the coefficients with the
    /// sign of the leading one, over a field the leading coefficient. It is zero for zero.
    pub fn content(&self, f: &Poly<R>) -> Result<R::Elem> {
        f.content(self.base())
    }

    /// `f` divided by its [`content`](Self::content). Zero stays zero.
    pub fn primitive_part(&self, f: &Poly<R>) -> Result<Poly<R>> {
        Ok(f.clone().split_content(self.base())?.1)
    }
}
