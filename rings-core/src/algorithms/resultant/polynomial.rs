//! The resultant of two sparse polynomials for each engine.

use super::euclid::Sylvester;
use super::{Poly, bezout, dense_in};
use crate::algorithms::gcd::subresultant;
use crate::algorithms::linear::{Minors, are_generic};
use crate::algorithms::reconstruction::grid::{Bounds, GridEngine, norm_bits};
use crate::dynamic::{Kind, Metered, Stored};
use crate::polynomials::extension::WordGalois;
use crate::polynomials::univariate;
use crate::{
    DynRing, Integer, Integers, Rational, Rationals, Result, Ring, SparsePoly, Value, VariableList, Zp64,
};

/// The share of the grid's cost that the subresultant chain may spend first.
const SHARE: f64 = 0.15;

pub(super) trait ResultantEngine: Ring {
    fn eliminate(&self, a: &Poly<Self>, b: &Poly<Self>, var: usize) -> Result<Poly<Self>>;
}

/// `share` is that of the grid's cost which the chain may spend first.
pub(super) fn by_chain_or_grid<R: GridEngine>(
    ring: &R,
    a: &Poly<R>,
    b: &Poly<R>,
    var: usize,
    share: f64,
) -> Result<Poly<R>>
where
    Poly<R>: Stored,
{
    let is_univariate =
        |f: &Poly<R>| f.degrees().iter().enumerate().all(|(other, &d)| other == var || d == 0);
    if ring.is_field() && ring.is_finite() && [a, b].iter().all(|f| !f.is_zero() && is_univariate(f)) {
        let value = univariate::resultant(ring, &a.to_dense(ring, var), &b.to_dense(ring, var))?;
        return Ok(SparsePoly::constant(ring, a.layout(), value));
    }
    let polynomials =
        DynRing::polynomials_unchecked(ring.to_dynamic(), VariableList::anonymous(a.vars(), a.order()));
    let (f, g) = (dense_in::<R>(a, var)?, dense_in::<R>(b, var)?);
    let (job, inputs) = (Sylvester { lengths: [f.len(), g.len()] }, [f, g].concat());
    let values: Vec<Value> = inputs.iter().cloned().map(Value::new).collect();
    let (f, g) = values.split_at(job.lengths[0]);
    let by_chain = |nanoseconds: f64| by_chain(&polynomials, f, g, nanoseconds);
    if job.lengths.iter().all(|&length| length > 1) {
        // The matrix has `n` rows of the coefficients of `a`, and `m` of those of `b`.
        let [m, n] = job.lengths.map(|length| (length - 1) as f64);
        let bezout = f64::from(a.degree().unwrap_or(0)) * f64::from(b.degree().unwrap_or(0));
        let degree = |(other, (d, e)): (usize, (u32, u32))| {
            if other == var { 0.0 } else { (n * f64::from(d) + m * f64::from(e)).min(bezout) }
        };
        let degrees = a.degrees().into_iter().zip(b.degrees()).enumerate().map(degree).collect();
        let bounds = Bounds { degrees, height: n * norm_bits(ring, a) + m * norm_bits(ring, b) };
        let cost = ring.grid_cost(&inputs, &bounds, &job);
        if let Some(found) = in_turns(&polynomials, f, g, if cost.is_finite() { share * cost } else { cost })?
        {
            return Ok(found.take());
        }
        if cost.is_finite() {
            let found = by_chain(share * cost)?.map(Value::take);
            if let Some(resultant) = found.or_else(|| ring.on_grid(&inputs, &bounds, &job)?.pop()) {
                return Ok(resultant);
            }
        }
    }
    by_chain(f64::INFINITY)?.map(Value::take).ok_or_else(Metered::spent)
}

fn by_chain(ring: &DynRing, f: &[Value], g: &[Value], nanoseconds: f64) -> Result<Option<Value>> {
    Metered::attempt(ring, nanoseconds, |metered| subresultant::resultant(metered, f, g))
}

/// The chain and the minors with rising budgets, if the input suits those, until the chain's reaches `limit`.
fn in_turns(ring: &DynRing, f: &[Value], g: &[Value], limit: f64) -> Result<Option<Value>> {
    /// Nanoseconds: the chain ends within them if one degree is tiny, or if the remainders stay sparse.
    const FIRST_BUDGET: f64 = 2e5;
    /// The chain's budget counts single words, which is several times too little in many variables.
    const MINORS_FAVOURED: f64 = 30.0;
    if f.len().max(g.len()) > Minors::MOST_ROWS + 1 || !are_generic(ring, f.iter().chain(g)) {
        return Ok(None);
    }
    let (mut budget, mut minors) = (FIRST_BUDGET.min(limit), None);
    loop {
        if let Some(found) = by_chain(ring, f, g, budget)? {
            return Ok(Some(found));
        }
        if minors.is_none() {
            let matrix = Metered::attempt(ring, MINORS_FAVOURED * budget, |metered| {
                Ok(bezout::matrix(metered, f, g))
            })?;
            minors = matrix.map(|matrix| Minors::new(ring, &matrix));
        }
        let found = match &mut minors {
            Some(Some(minors)) if !minors.is_abandoned() => {
                minors.advance((MINORS_FAVOURED * budget).min(limit / SHARE))
            }
            Some(_) => return Ok(None),
            None => None,
        };
        if found.is_some() || budget >= limit {
            return Ok(found.and_then(|mut outputs| outputs.pop()));
        }
        budget = (4.0 * budget).min(limit);
    }
}

macro_rules! directly {
    ($($R:ty)*) => {$(
        impl ResultantEngine for $R {
            fn eliminate(&self, a: &Poly<Self>, b: &Poly<Self>, var: usize) -> Result<Poly<Self>> {
                by_chain_or_grid(self, a, b, var, SHARE)
            }
        }
    )*};
}
directly!(Integers Zp64 WordGalois);

impl ResultantEngine for Rationals {
    fn eliminate(&self, a: &Poly<Self>, b: &Poly<Self>, var: usize) -> Result<Poly<Self>> {
        let ((d, f), (e, g)) = (a.clear_denominators(), b.clear_denominators());
        let degree = |f: &Poly<Self>| u64::from(f.degree_in(var).unwrap_or(0));
        let scale = Rational::new(1, d.pow(degree(b)) * e.pow(degree(a)))?;
        Ok(Integers.eliminate(&f, &g, var)?.times_rational(&scale))
    }
}

impl ResultantEngine for DynRing {
    fn eliminate(&self, a: &Poly<Self>, b: &Poly<Self>, var: usize) -> Result<SparsePoly<Value>> {
        // In several variables, words modulo many primes beat big residues although the integers are longer.
        if matches!(self.kind(), Kind::Big(_))
            && a.vars() > 1
            && a.degree_in(var).max(b.degree_in(var)) < Some(30)
        {
            let [f, g] = [a, b].map(|f| f.map(&Integers, |c| c.get::<Integer>().clone()));
            return Ok(Integers.eliminate(&f, &g, var)?.map(self, |c| self.from_integer(c)));
        }
        by_chain_or_grid(self, a, b, var, SHARE)
    }
}
