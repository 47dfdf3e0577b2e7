//! Factorization over infinite extensions, the Gaussian integers and nested rings.
//!
//! Nested rings are flattened, fractions cleared by Gauss's lemma, and towers in characteristic 0 made simple. Over a number
//! field the polynomial is made square-free in all variables; then one variable goes by [`norms`], and several by
//! [`modular`] images. Extensions of function fields always go by norms.

mod degrees;
mod inseparable;
mod modular;
mod norms;
#[cfg(test)]
mod tests;

use super::multivariate::yun;
use super::{Goal, Parts, used_variables};
use crate::algorithms::gcd;
use crate::dynamic::Kind;
use crate::foundations::collecting::CollectVec;
use crate::polynomials::extension::flatten::{
    Nested, clear_fractions, over_fractions, over_gaussian_integers, over_gaussian_rationals,
};
use crate::{DynRing, Error, Result, Ring, SparsePoly, Value};

type Poly = SparsePoly<Value>;

/// The parts of `f`, which is not constant, over a domain that is no engine and no finite field.
pub(super) fn parts(ring: &DynRing, f: &Poly, goal: Goal) -> Result<Parts<Value>> {
    let through =
        |simpler: &DynRing, f: &Poly, back: &dyn Fn(Poly) -> Result<Poly>| -> Result<Parts<Value>> {
            let (_, parts) = super::decompose(simpler, f, goal)?.into_parts();
            parts.into_iter().map(|(g, multiplicity)| Ok((back(g)?, multiplicity))).try_collect_vec()
        };
    if let Some(view) = Nested::of(ring, f) {
        let primitive = f.clone().split_content(ring)?.1;
        return through(&view.base, &view.flatten(&primitive), &|g| Ok(view.nest(&g)));
    }
    if let Some([there, back]) = ring.as_simple_extension().as_deref() {
        return through(there.target(), &there.polynomial_image(f), &|g| Ok(back.polynomial_image(&g)));
    }
    match ring.kind() {
        Kind::Fractions(field) => {
            through(field.base(), &clear_fractions(field, f)?.1, &|g| Ok(over_fractions(field, g)))
        }
        Kind::Gaussian(_) => through(&DynRing::gaussian_rationals(), &over_gaussian_rationals(f), &|g| {
            over_gaussian_integers(&g)
        }),
        Kind::NumberField(_) | Kind::Extension(_) => over_extension(ring, f, goal),
        _ => Err(Error::Unsupported(format!("polynomials over {ring} cannot be factored"))),
    }
}

fn over_extension(ring: &DynRing, f: &Poly, goal: Goal) -> Result<Parts<Value>> {
    let lows = f.exponent_ranges().0;
    let variable = |var| SparsePoly::from_dense(ring, f.layout(), var, vec![ring.zero(), ring.one()]);
    let mut parts: Parts<Value> =
        (0..f.vars()).filter(|&var| lows[var] > 0).map(|var| (variable(var), lows[var])).collect_vec();
    let mut rest = f.clone().div_monomial(&lows);
    if !ring.characteristic().is_zero() {
        // The field is not perfect, so derivatives do not find the repeated factors.
        for g in norms::distinct_factors(ring, &rest)? {
            let mut multiplicity = 0;
            while let Ok(quotient) = rest.div_exact(ring, &g) {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            parts.push((g, multiplicity));
        }
        return Ok(parts);
    }
    while let Some(main) = used_variables(&rest).into_iter().min_by_key(|&var| rest.degree_in(var)) {
        let (primitive, content) = squarefree_in(ring, &rest, main)?;
        for (g, multiplicity) in primitive {
            let factors = match ring.kind() {
                _ if goal == Goal::Squarefree || g.degree_in(main) == Some(1) => vec![g],
                Kind::NumberField(field) if used_variables(&g).len() > 1 => {
                    modular::factors(ring, field, g, main)?
                }
                _ => norms::distinct_factors(ring, &g)?,
            };
            parts.extend(factors.into_iter().map(|factor| (factor, multiplicity)));
        }
        rest = content;
    }
    Ok(parts)
}

/// The square-free parts all of whose factors have `main`, and the content that is free of it.
fn squarefree_in(ring: &DynRing, f: &Poly, main: usize) -> Result<(Parts<Value>, Poly)> {
    let [mut content, radical, slope] = gcd::cofactors(ring, f, &f.derivative(ring, main))?;
    if content.degree_in(main) == Some(0) {
        return Ok((vec![(radical, 1)], content));
    }
    let parts = yun(ring, radical, slope, main)?;
    for (part, multiplicity) in &parts {
        content = content.div_exact(ring, &part.pow(ring, u64::from(multiplicity - 1)))?;
    }
    Ok((parts, content))
}
