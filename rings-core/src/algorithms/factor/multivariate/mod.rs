//! Factorization in several variables over Z and finite fields.
//!
//! Cheap reductions come first ([`reductions`], contents, [`polygon`], [`quadratic`]). What is left goes to
//! randomised attempts: [`survey`] counts the factors on images in two variables, [`lifting`] recovers all but the
//! largest, and exact division confirms them. A failed attempt is repeated with other points, a larger field and
//! another main variable. No step searches through subsets.

mod columns;
mod finite;
mod integer;
mod lifting;
mod polygon;
mod quadratic;
mod reductions;
mod squarefree;
mod survey;
#[cfg(test)]
mod tests;

pub(super) use squarefree::yun;

use std::borrow::Cow;

use columns::Columns;
use reductions::{by_characteristic, by_deflation, by_homogeneity, by_monomial_content, by_segment};
use survey::Setback;

use super::{Goal, Parts};
use crate::algorithms::gcd;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, random};
use crate::foundations::sorting::Arrange;
use crate::{Error, GcdDomain, Random, Result, Ring, SparsePoly};

type Poly<R> = SparsePoly<<R as Ring>::Elem>;

/// Above this degree a dense form takes longer than the few small factorizations that a stride needs.
pub(super) const DEFLATE_FIRST_ABOVE: u32 = 1 << 20;

/// The irreducible factors, or why they were not found.
type Attempt<R> = Result<Vec<Poly<R>>, Setback>;

/// What differs between Z and the finite fields.
trait Coefficients: GcdDomain {
    /// The primitive parts of a dense polynomial in one variable.
    fn split_dense(&self, f: &[Self::Elem], goal: Goal) -> Result<Vec<(Vec<Self::Elem>, u32)>>;

    /// The `p`-th root, in positive characteristic `p`.
    fn characteristic_root(&self, a: &Self::Elem) -> Self::Elem {
        a.clone()
    }

    /// Tries to factor `f`, which has two or more variables and no factor free of `main`. The `level` grows with
    /// the failures so far.
    fn attempt(
        &self,
        f: &Poly<Self>,
        columns: &Columns,
        main: usize,
        level: u32,
        random: &mut Random,
    ) -> Attempt<Self>;
}

/// The parts of a polynomial over Z or a finite field.
#[expect(private_bounds, reason = "the trait is how this module divides its work")]
pub(super) fn parts<R: Coefficients>(ring: &R, f: &Poly<R>, goal: Goal) -> Result<Parts<R::Elem>> {
    let is_primitive = ring.is_field() || ring.is_unit(&f.content(ring)?);
    let f = if is_primitive { Cow::Borrowed(f) } else { Cow::Owned(f.clone().split_content(ring)?.1) };
    split(ring, &f, goal)
}

/// The parts of a polynomial whose coefficients are coprime.
fn split<R: Coefficients>(ring: &R, f: &Poly<R>, goal: Goal) -> Result<Parts<R::Elem>> {
    checkpoint();
    if f.is_constant() {
        return Ok(Vec::new());
    }
    let columns = Columns::of(f);
    // Algorithms in one variable have their own ways with strides, unless only multiplicities are wanted or the dense
    // form would be huge.
    let is_huge = columns.degrees.iter().any(|&degree| degree > DEFLATE_FIRST_ABOVE);
    let steps = if goal == Goal::Squarefree || is_huge {
        [by_monomial_content, by_characteristic, by_deflation, by_segment, by_homogeneity]
    } else {
        [by_monomial_content, by_characteristic, by_segment, by_homogeneity, by_deflation]
    };
    for step in steps {
        if let Some(parts) = step(ring, f, &columns, goal)? {
            return Ok(parts);
        }
    }
    split_reduced(ring, f, &columns, goal)
}

/// The same, for two or more variables and no monomial factor, without changing the variables.
fn split_reduced<R: Coefficients>(
    ring: &R,
    f: &Poly<R>,
    columns: &Columns,
    goal: Goal,
) -> Result<Parts<R::Elem>> {
    /// Far more than chance ever uses up: each attempt succeeds more often than not.
    const MOST_ATTEMPTS: usize = 200;
    const ATTEMPTS_PER_VARIABLE: usize = 3;
    let mains = main_variables(ring, f, columns, goal);
    if mains.is_empty() {
        return squarefree::split_power(ring, f, goal);
    }
    let (mut random, mut level, mut is_separable) = (random(), 0, false);
    for attempt in 0..MOST_ATTEMPTS {
        let main = mains[attempt / ATTEMPTS_PER_VARIABLE % mains.len()];
        if attempt % ATTEMPTS_PER_VARIABLE == 0 {
            if let Some(parts) = split_cheaply(ring, f, columns, main, goal)? {
                return Ok(parts);
            }
            is_separable = false;
        }
        let outcome = match goal {
            Goal::Squarefree => Err(Setback::Repeated),
            Goal::Irreducible => ring.attempt(f, columns, main, level, &mut random),
        };
        match outcome {
            Ok(factors) => return Ok(factors.into_iter().map(|g| (g, 1)).collect_vec()),
            Err(Setback::Repeated) if !is_separable => match squarefree::split_in(ring, f, main, goal)? {
                Some(parts) => return Ok(parts),
                None => is_separable = true,
            },
            Err(Setback::SmallField) => level += 3,
            Err(_) => level += 1,
        }
    }
    Err(Error::Unsupported(format!("{ring} has too few elements to factor a polynomial of this size")))
}

/// The variables by which the derivative is not zero, best first.
fn main_variables<R: Ring>(ring: &R, f: &Poly<R>, columns: &Columns, goal: Goal) -> Vec<usize> {
    let mut vars = columns.separable(ring);
    if goal == Goal::Squarefree || columns.used.len() == 2 {
        return vars;
    }
    // A higher degree spreads a factor's terms over more buckets, and makes each image dearer.
    let (terms, all) = (f.term_count() as f64, columns.degrees.iter().map(|&d| f64::from(d)).sum::<f64>());
    let cost = |var: usize| {
        let degree = f64::from(columns.degrees[var]);
        let other = (all - degree) / (columns.used.len() - 1) as f64;
        let images = 1.0 + terms.sqrt() / (degree / 2.0 + 1.0);
        // In products: each image evaluates the terms, and is then lifted along the main and one other variable.
        if degree == 1.0 { 0.0 } else { images * (terms + degree * other * (3.0 * degree + other)) }
    };
    vars.arrange_by(|&a, &b| cost(a).total_cmp(&cost(b)));
    vars
}

/// The parts, if a factor free of `main`, the exponents or a formula give them.
fn split_cheaply<R: Coefficients>(
    ring: &R,
    f: &Poly<R>,
    columns: &Columns,
    main: usize,
    goal: Goal,
) -> Result<Option<Parts<R::Elem>>> {
    if !outer_coefficients_are_coprime(ring, f, columns, main)? {
        let content = gcd::content_in(ring, f, main)?;
        if !content.is_constant() {
            let mut parts = split(ring, &f.div_exact(ring, &content)?, goal)?;
            parts.extend(split(ring, &content, goal)?);
            return Ok(Some(parts));
        }
    }
    if columns.degrees[main] == 1 || polygon::proves_irreducible(columns, main) {
        return Ok(Some(vec![(f.clone(), 1)]));
    }
    if columns.degrees[main] == 2 { quadratic::split(ring, f, main) } else { Ok(None) }
}

/// Whether the coefficients of the highest and the zeroth power of `var` share a monomial at most.
fn outer_coefficients_are_coprime<R: GcdDomain>(
    ring: &R,
    f: &Poly<R>,
    columns: &Columns,
    var: usize,
) -> Result<bool> {
    let [lead, trailing] = [columns.degrees[var], 0].map(|power| {
        let mut terms = SparsePoly::zero(f.layout());
        for (term, _) in columns.column(var).iter().enumerate().filter(|(_, exponent)| **exponent == power) {
            terms.push(f.monomial(term), f.coefficients()[term].clone());
        }
        terms
    });
    Ok(lead.term_count().min(trailing.term_count()) == 1
        || gcd::gcd(ring, &lead, &trailing)?.term_count() == 1)
}

/// The `candidates` that divide `f`, what they leave of it, and whether that was all of them.
fn divide_out<R: Ring>(ring: &R, f: &Poly<R>, mut candidates: Vec<Poly<R>>) -> (Vec<Poly<R>>, Poly<R>, bool) {
    /// A division by fewer terms costs mostly its pass over the dividend, so short divisors are multiplied first.
    const SHORT: usize = 64;
    let (mut rest, mut factors, count) = (Cow::Borrowed(f), Vec::new(), candidates.len());
    candidates.sort_unstable_by_key(|g| std::cmp::Reverse(g.term_count()));
    while let Some(mut product) = candidates.pop() {
        let mut batch = vec![product.clone()];
        while let Some(next) = candidates.pop_if(|g| product.term_count() < SHORT && g.term_count() < SHORT) {
            product = product.mul(ring, &next);
            batch.push(next);
        }
        let mut divides =
            |g: &Poly<R>| rest.div_exact(ring, g).map(|quotient| rest = Cow::Owned(quotient)).is_ok();
        if !divides(&product) {
            let is_single = batch.len() == 1;
            batch.retain(|g| !is_single && divides(g));
        }
        factors.append(&mut batch);
    }
    let is_complete = factors.len() == count;
    (factors, rest.into_owned(), is_complete)
}

fn nonzero<F: Ring>(field: &F, random: &mut Random) -> F::Elem {
    loop {
        let value = field.random(random);
        if !field.is_zero(&value) {
            return value;
        }
    }
}

/// The parts of a `power`-th power, from those of its base.
fn raised<E>(parts: Parts<E>, power: u32) -> Parts<E> {
    parts.into_iter().map(|(g, multiplicity)| (g, multiplicity * power)).collect_vec()
}
