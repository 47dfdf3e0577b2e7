//! Changes of variables that shrink a polynomial before it is factored. Each returns `None` if it does not apply.

use super::columns::Columns;
use super::{Coefficients, Poly, raised, split, split_reduced};
use crate::SparsePoly;
use crate::algorithms::factor::{Goal, Parts};
use crate::algorithms::gcd;
use crate::foundations::collecting::CollectVec;
use crate::foundations::limits::ensure_dense_work;
use crate::numbers::integer::gcd_word;
use crate::numbers::primes::factor_word;
use crate::polynomials::multivariate::TermBuilder;

type Reduced<R> = crate::Result<Option<Parts<<R as crate::Ring>::Elem>>>;

/// Takes out the variables that divide every term.
pub(super) fn by_monomial_content<R: Coefficients>(
    ring: &R,
    f: &Poly<R>,
    columns: &Columns,
    goal: Goal,
) -> Reduced<R> {
    let content = columns.monomial_content();
    if content.iter().all(|&exponent| exponent == 0) {
        return Ok(None);
    }
    let mut parts = split(ring, &f.clone().div_monomial(&content), goal)?;
    for (var, &exponent) in content.iter().enumerate().filter(|(_, exponent)| **exponent > 0) {
        parts.push((SparsePoly::from_dense(ring, f.layout(), var, vec![ring.zero(), ring.one()]), exponent));
    }
    Ok(Some(parts))
}

/// Takes the root of a `p`-th power in characteristic `p`.
pub(super) fn by_characteristic<R: Coefficients>(
    ring: &R,
    f: &Poly<R>,
    columns: &Columns,
    goal: Goal,
) -> Reduced<R> {
    let is_power = ring.is_finite() && columns.separable(ring).is_empty();
    is_power.then(|| super::squarefree::split_power(ring, f, goal)).transpose()
}

/// Exponents on one line make a polynomial in one quotient of monomials, as for one variable or a binomial.
pub(super) fn by_segment<R: Coefficients>(
    ring: &R,
    f: &Poly<R>,
    columns: &Columns,
    goal: Goal,
) -> Reduced<R> {
    // A term order is monotone along a line, so the first and the last term are its ends.
    let last = f.term_count() - 1;
    let offset =
        |var: usize, term: usize| i64::from(columns.column(var)[term]) - i64::from(columns.column(var)[last]);
    let length = (0..f.vars()).fold(0, |length, var| gcd_word(length, offset(var, 0).unsigned_abs())) as i64;
    let step: Vec<i64> = (0..f.vars()).map(|var| offset(var, 0) / length).collect_vec();
    let Some(pivot) = step.iter().position(|&e| e != 0) else { return Ok(None) };
    let place = |term: usize| {
        let place = offset(pivot, term) / step[pivot];
        let is_on_line =
            (0..=length).contains(&place) && (0..f.vars()).all(|var| offset(var, term) == place * step[var]);
        is_on_line.then_some(place as usize)
    };
    let Some(places) = (0..=last).map(place).collect::<Option<Vec<_>>>() else { return Ok(None) };
    if length as usize > 16 * f.term_count() {
        ensure_dense_work(length as f64 * size_of::<R::Elem>() as f64)?;
    }
    let mut dense = vec![ring.zero(); length as usize + 1];
    places.into_iter().zip(f.coefficients()).for_each(|(place, c)| dense[place] = c.clone());
    let restore = |(g, multiplicity): (Vec<R::Elem>, u32)| {
        let (mut terms, degree) = (TermBuilder::new(f.layout()), g.len() as i64 - 1);
        for (place, c) in (0..).zip(g).filter(|(_, c)| !ring.is_zero(c)) {
            let exponent = |&e: &i64| (e * if e < 0 { place - degree } else { place }) as u32;
            terms.push(&step.iter().map(exponent).collect_vec(), c);
        }
        (terms.finish(ring), multiplicity)
    };
    Ok(Some(ring.split_dense(&dense, goal)?.into_iter().map(restore).collect_vec()))
}

/// Sets one variable of a homogeneous polynomial to 1.
pub(super) fn by_homogeneity<R: Coefficients>(
    ring: &R,
    f: &Poly<R>,
    columns: &Columns,
    goal: Goal,
) -> Reduced<R> {
    let Some(&var) = columns.used.last().filter(|_| f.is_homogeneous()) else { return Ok(None) };
    let with_exponent = |g: &Poly<R>, exponent: &dyn Fn(&[u32]) -> u32| {
        g.map_exponents(ring, f.layout(), |old, new| {
            new.copy_from_slice(old);
            new[var] = exponent(old);
        })
    };
    let restore = |(g, multiplicity): (Poly<R>, u32)| {
        let degree = g.degree().unwrap_or(0);
        (with_exponent(&g, &|exponents| degree - exponents.iter().sum::<u32>()), multiplicity)
    };
    Ok(Some(split(ring, &with_exponent(f, &|_| 0), goal)?.into_iter().map(restore).collect_vec()))
}

/// Splits `g` first, where `f = g(x^a, y^b, ...)`.
pub(super) fn by_deflation<R: Coefficients>(
    ring: &R,
    f: &Poly<R>,
    columns: &Columns,
    goal: Goal,
) -> Reduced<R> {
    let mut strides = columns.strides();
    if goal == Goal::Squarefree
        && let Some(p) = ring.characteristic().to_u64().and_then(|p| u32::try_from(p).ok()).filter(|&p| p > 0)
    {
        // Only powers prime to the characteristic keep a polynomial square-free.
        for stride in &mut strides {
            while *stride % p == 0 {
                *stride /= p;
            }
        }
    }
    if strides.iter().all(|&stride| stride == 1) {
        return Ok(None);
    }
    let deflated = f.map_exponents(ring, f.layout(), |old, new| {
        (0..old.len()).for_each(|var| new[var] = old[var] / strides[var]);
    });
    let mut parts = Vec::new();
    for (g, multiplicity) in split(ring, &deflated, goal)? {
        match goal {
            Goal::Squarefree => parts.push((g.inflate(ring, &strides), multiplicity)),
            Goal::Irreducible => parts.extend(raised(factor_inflated(ring, &g, &strides)?, multiplicity)),
        }
    }
    Ok(Some(parts))
}

/// The factors of `g(x^a, y^b, ...)` for an irreducible `g`.
///
/// By Capelli's theorem it is irreducible if it is so with each stride cut down to its distinct primes, and to 4
/// in place of 2 where 4 divides it.
fn factor_inflated<R: Coefficients>(ring: &R, g: &Poly<R>, strides: &[u32]) -> crate::Result<Parts<R::Elem>> {
    let (mut g, mut strides) = (g.clone(), strides.to_vec());
    for var in 0..strides.len() {
        if strides[var] > 1 && norm_forbids_factors(ring, &g, var, strides[var])? {
            let mut only = vec![1; strides.len()];
            std::mem::swap(&mut only[var], &mut strides[var]);
            g = g.inflate(ring, &only);
        }
    }
    let critical = |(&stride, degree): (&u32, u32)| {
        let part = |(prime, power): (u64, u32)| if prime == 2 && power > 1 { 4 } else { prime as u32 };
        if degree == 0 { 1 } else { factor_word(stride.into()).into_iter().map(part).product() }
    };
    let steps: Vec<u32> = strides.iter().zip(g.degrees()).map(critical).collect_vec();
    if steps.iter().all(|&step| step == 1) {
        return Ok(vec![(g, 1)]);
    }
    let inflated = g.inflate(ring, &steps);
    let columns = Columns::of(&inflated);
    let parts = match by_segment(ring, &inflated, &columns, Goal::Irreducible)? {
        Some(parts) => parts,
        None => split_reduced(ring, &inflated, &columns, Goal::Irreducible)?,
    };
    if matches!(parts[..], [(_, 1)]) {
        return Ok(vec![(g.inflate(ring, &strides), 1)]);
    }
    let rest: Vec<u32> = strides.iter().zip(steps).map(|(stride, step)| stride / step).collect_vec();
    let mut factors = Vec::new();
    for (h, multiplicity) in parts {
        factors.extend(raised(factor_inflated(ring, &h, &rest)?, multiplicity));
    }
    Ok(factors)
}

/// Whether the irreducible `g` surely stays so when `var` is raised to `stride`.
///
/// It could split only if its root were a power, for a prime in the stride. So would the root's norm be, which is
/// the quotient of the outer coefficients.
fn norm_forbids_factors<R: Coefficients>(
    ring: &R,
    g: &Poly<R>,
    var: usize,
    stride: u32,
) -> crate::Result<bool> {
    let coefficients = g.coefficients_in(var);
    let [(_, lead), .., (_, trailing)] = &coefficients[..] else { return Ok(true) };
    let [_, numerator, denominator] = gcd::cofactors(ring, trailing, lead)?;
    let mut common = u64::from(stride);
    for side in [numerator, denominator] {
        if common > 1 {
            let parts = super::parts(ring, &side, Goal::Squarefree)?;
            common = parts.iter().fold(common, |common, part| gcd_word(common, part.1.into()));
        }
    }
    Ok(common == 1)
}
