//! The gcd by remainder sequences: for any gcd domain, and for degrees too large for dense images.
//!
//! The shared variable of least degree is the main one, and the coefficients' gcds go back to the dispatcher. The
//! sequence is the dense subresultant one, or else a primitive one on sparse terms.

use super::pair::{DENSE_DEGREE, Found, Pair};
use super::{Poly, content_in, subresultant};
use crate::foundations::control::checkpoint;
use crate::polynomials::univariate;
use crate::{Error, GcdDomain, Multivariate, Result, SparsePoly, VariableList};

/// The word operations that a sparse sequence may take in all. Such sequences are short, or hopeless.
const SPARSE_WORK: f64 = (1 << 22) as f64;

/// The gcd of operands that share a variable.
pub(super) fn gcd<R: GcdDomain>(ring: &R, pair: &Pair<R::Elem>) -> Result<Found<R::Elem>> {
    let Some(var) = pair.shared_variables().min_by_key(|&var| pair.span(var)) else {
        return pair.common_term(ring);
    };
    let is_dense = pair.can_be_dense_in(var);
    if is_dense && pair.only_variable().is_some() {
        let dense_gcd = if ring.is_field() { univariate::gcd::<R> } else { subresultant::gcd::<R> };
        return pair.solve_dense(ring, var, |a, b| dense_gcd(ring, a, b));
    }
    let [a, b] = [0, 1].map(|side| pair.polys[side].clone().div_monomial(&pair.outlines[side].lows));
    let multiple = if is_dense {
        dense_sequence(ring, &a, &b, var)?
    } else {
        SparseSequence { ring, var, work: 0.0 }.gcd(a, b)?
    };
    Ok(pair.restore_term(ring, multiple)?.into())
}

fn dense_sequence<R: GcdDomain>(ring: &R, a: &Poly<R>, b: &Poly<R>, var: usize) -> Result<Poly<R>> {
    let variables = VariableList::new((0..a.vars()).map(|var| format!("x{var}")), a.order())?;
    let polynomials = Multivariate::unchecked(ring.clone(), variables);
    let [a, b] = [a, b].map(|f| {
        let parts = f.coefficients_in(var);
        let mut dense = vec![SparsePoly::zero(f.layout()); parts[0].0 as usize + 1];
        parts.into_iter().for_each(|(power, coefficient)| dense[power as usize] = coefficient);
        dense
    });
    let parts = (0..).zip(subresultant::gcd(&polynomials, &a, &b)?).filter(|(_, part)| !part.is_zero());
    Ok(SparsePoly::from_coefficients_in(ring, polynomials.layout(), var, parts))
}

struct SparseSequence<'r, R> {
    ring: &'r R,
    var: usize,
    work: f64,
}

impl<R: GcdDomain> SparseSequence<'_, R> {
    fn gcd(&mut self, a: Poly<R>, b: Poly<R>) -> Result<Poly<R>> {
        let ((a_content, mut a), (b_content, mut b)) = (self.split_content(a)?, self.split_content(b)?);
        if self.degree(&a) < self.degree(&b) {
            std::mem::swap(&mut a, &mut b);
        }
        while self.degree(&b) > 0 && self.degree(&a) > DENSE_DEGREE {
            let rest = self.remainder(a, &b)?;
            a = std::mem::replace(&mut b, self.split_content(rest)?.1);
        }
        Ok(super::gcd(self.ring, &a, &b)?.mul(self.ring, &super::gcd(self.ring, &a_content, &b_content)?))
    }

    fn degree(&self, f: &Poly<R>) -> u32 {
        f.degree_in(self.var).unwrap_or(0)
    }

    fn split_content(&self, f: Poly<R>) -> Result<(Poly<R>, Poly<R>)> {
        let content = content_in(self.ring, &f, self.var)?;
        let rest = if f.is_zero() { f } else { f.div_exact(self.ring, &content)? };
        Ok((content, rest))
    }

    fn power(&self, like: &Poly<R>, exponent: u32) -> Poly<R> {
        let mut exponents = like.layout().zeros();
        exponents[self.var] = exponent;
        SparsePoly::term(self.ring, like.layout(), &exponents, self.ring.one())
    }

    /// A remainder of a multiple of `a` by a polynomial in the other variables.
    fn remainder(&mut self, a: Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        let (ring, (degree, lead)) = (self.ring, b.coefficients_in(self.var).swap_remove(0));
        if !(lead.is_constant() && ring.is_unit(&lead.coefficients()[0])) || self.degree(&a) / 64 < degree {
            return self.reduce(a, b, degree, &lead);
        }
        // Long gaps are crossed by squaring, which needs true remainders.
        let (b, one) = (b.div_exact(ring, &lead)?, self.power(b, 0));
        let mut sum = SparsePoly::zero(a.layout());
        for (exponent, coefficient) in a.coefficients_in(self.var) {
            let mut power = one.clone();
            for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
                self.spend(&power, power.term_count())?;
                let next = power.mul(ring, &power).mul(ring, &self.power(&b, exponent >> bit & 1));
                power = self.reduce(next, &b, degree, &one)?;
            }
            sum = sum.add(ring, &power.mul(ring, &coefficient));
        }
        Ok(sum)
    }

    /// The pseudo-remainder by `b`, which has this `degree` and `lead`.
    fn reduce(&mut self, mut a: Poly<R>, b: &Poly<R>, degree: u32, lead: &Poly<R>) -> Result<Poly<R>> {
        while self.degree(&a) >= degree {
            self.spend(&a, lead.term_count() + 1)?;
            let (top, coefficient) = a.coefficients_in(self.var).swap_remove(0);
            let quotient = coefficient.mul(self.ring, &self.power(b, top - degree));
            self.spend(&quotient, b.term_count())?;
            a = a.mul(self.ring, lead).sub(self.ring, &quotient.mul(self.ring, b));
        }
        Ok(a)
    }

    fn spend(&mut self, f: &Poly<R>, times: usize) -> Result<()> {
        checkpoint();
        let words = 1.0 + f.coefficient_growth_bits(self.ring) / 64.0;
        // In products of words: a call is worth four, and long coefficients multiply by Karatsuba's method.
        self.work += (4.0 + f.term_count() as f64 * words.powf(1.5)) * times as f64;
        if self.work <= SPARSE_WORK {
            return Ok(());
        }
        Err(Error::TooLarge(format!(
            "the gcd needs dense polynomials of a degree above the limit of {DENSE_DEGREE}"
        )))
    }
}
