//! Factorization over an inseparable extension `L = K(r)` of a function field of characteristic `p`.
//!
//! The `p`-th power of a polynomial has its coefficients in the smaller field `K(r^p)`, and is factored there. Over `L`
//! each factor is irreducible or the `p`-th power of an irreducible one. To take that root, `b^p = a` is written in
//! coordinates down the tower, and then over the `p`-th powers of the variables, where it is a linear system.

use std::collections::BTreeMap;

use super::Poly;
use crate::algorithms::factor::factor;
use crate::dynamic::Kind;
use crate::polynomials::multivariate::TermBuilder;
use crate::{DynRing, Error, Extension, FiniteField, Fraction, GcdDomain, Matrix, Result, Ring, Value};

/// The distinct irreducible factors of `f` over `ring`, which is `general`, of characteristic `p`.
pub(super) fn distinct_factors(
    ring: &DynRing,
    general: &Extension<DynRing>,
    f: &Poly,
    p: u32,
) -> Result<Vec<Poly>> {
    let base = general.base();
    let deflated =
        |coefficients: &[Value]| coefficients.iter().step_by(p as usize).cloned().collect::<Vec<_>>();
    let modulus = deflated(general.modulus());
    let smaller = (modulus.len() > 2).then(|| base.extension_unchecked(general.name(), modulus));
    let lowered = |c: &Value| {
        let mut coordinates = deflated(&ring.coordinates(&ring.pow(c, p.into())));
        match &smaller {
            Some(field) => field.from_coordinates(coordinates),
            None => coordinates.swap_remove(0),
        }
    };
    let raised = |c: &Value| {
        let coordinates = smaller.as_ref().map_or_else(|| vec![c.clone()], |field| field.coordinates(c));
        let mut spread = vec![base.zero(); general.degree()];
        spread.iter_mut().step_by(p as usize).zip(coordinates).for_each(|(slot, c)| *slot = c);
        ring.from_coordinates(spread)
    };
    let below = smaller.as_ref().unwrap_or(base);
    let power = f.map(below, lowered).inflate(below, &vec![p; f.vars()]);
    let factors = factor(below, &power)?.into_parts().1.into_iter().map(|(g, _)| g.map(ring, raised));
    factors.map(|g| Ok(polynomial_root(ring, &g, p)?.unwrap_or(g))).collect()
}

/// The `p`-th root of the monic `g`, if it has one.
fn polynomial_root(ring: &DynRing, g: &Poly, p: u32) -> Result<Option<Poly>> {
    if g.terms().any(|(exponents, _)| exponents.iter().any(|e| e % p != 0)) {
        return Ok(None);
    }
    let mut root = TermBuilder::new(g.layout());
    for (exponents, c) in g.terms() {
        let Some(mut found) = solve_in_powers(ring, vec![vec![ring.one(), c.clone()]], p)? else {
            return Ok(None);
        };
        root.push(&exponents.iter().map(|e| e / p).collect::<Vec<_>>(), found.swap_remove(0));
    }
    Ok(Some(root.finish(ring)))
}

/// A `b` such that, in each of the `rows`, the last entry is the sum of the others times `b[i]^p`.
fn solve_in_powers(field: &DynRing, rows: Vec<Vec<Value>>, p: u32) -> Result<Option<Vec<Value>>> {
    let Some(general) = field.as_extension() else { return solve_over_functions(field, rows, p) };
    let (base, degree) = (general.base(), general.degree());
    let step = field.pow(&field.top_generator(), p.into());
    let mut expanded = Vec::new();
    for row in &rows {
        let (target, factors) = row.split_last().expect("a row has a right-hand side");
        let multiples =
            |c: &Value| std::iter::successors(Some(c.clone()), |c| Some(field.mul(c, &step))).take(degree);
        let entries: Vec<_> = factors
            .iter()
            .flat_map(multiples)
            .chain([target.clone()])
            .map(|c| field.coordinates(&c))
            .collect();
        expanded.extend(
            (0..degree)
                .map(|k| entries.iter().map(|c| c.get(k).cloned().unwrap_or_else(|| base.zero())).collect()),
        );
    }
    let found = solve_in_powers(base, expanded, p)?;
    Ok(found.map(|all| {
        all.chunks(degree).map(|coordinates| field.from_coordinates(coordinates.to_vec())).collect()
    }))
}

/// The same over the fractions of polynomials over a finite field.
fn solve_over_functions(field: &DynRing, rows: Vec<Vec<Value>>, p: u32) -> Result<Option<Vec<Value>>> {
    let unsupported = || {
        Error::Unsupported(format!(
            "factoring over an inseparable extension needs a tower on Frac(F[...]) with a finite F, not on {field}"
        ))
    };
    let Kind::Fractions(fractions) = field.kind() else { return Err(unsupported()) };
    let numerators = fractions.base();
    let ring = numerators.as_polynomials().filter(|ring| ring.base().is_finite()).ok_or_else(unsupported)?;
    let (mut linear, mut targets) = (Vec::new(), Vec::new());
    for row in &rows {
        let entries = || row.iter().map(Value::get::<Fraction<Value>>);
        let common =
            entries().try_fold(numerators.one(), |common, c| numerators.lcm(&common, &c.denominator))?;
        // One equation for each remainder of the exponents modulo `p`.
        let mut equations = BTreeMap::<Vec<u32>, Vec<Poly>>::new();
        for (column, entry) in entries().enumerate() {
            let cleared = numerators.mul(&entry.numerator, &numerators.div(&common, &entry.denominator)?);
            let cleared = ring.from_value(cleared);
            for (exponents, c) in cleared.terms() {
                let (quotients, remainders): (Vec<u32>, Vec<u32>) =
                    exponents.iter().map(|e| (e / p, e % p)).unzip();
                let term = Poly::term(ring.base(), cleared.layout(), &quotients, ring.base().pth_root(c));
                let equation = equations.entry(remainders).or_insert_with(|| vec![ring.zero(); row.len()]);
                ring.add_assign(&mut equation[column], &term);
            }
        }
        for equation in equations.values() {
            let mut values: Vec<Value> =
                equation.iter().map(|f| Value::new(fractions.constant(ring.to_value(f)))).collect();
            targets.extend(values.pop());
            linear.push(values);
        }
    }
    Ok(Matrix::from_rows(linear)?.solve(field, &targets)?.particular())
}
