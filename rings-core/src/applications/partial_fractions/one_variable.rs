//! Partial fractions in one variable, over the field of fractions in the others.

use super::euclidean::proper_summands;
use super::over_rationals;
use crate::dynamic::{Stored, on_polynomials};
use crate::foundations::collecting::CollectVec;
use crate::{
    DensePoly, DynRing, EuclideanDomain, FactorizationDomain, Fraction, Fractions, MonomialOrder,
    Multivariate, Result, Ring, SparsePoly, Univariate, Value, VariableList, Variables,
};

/// The base of `field` is a ring of polynomials.
pub(crate) fn in_variable(
    field: &Fractions<DynRing>,
    f: &Fraction<Value>,
    var: usize,
) -> Result<Vec<Fraction<Value>>> {
    over_rationals(field, f, |field, f| {
        let is_euclidean = on_polynomials!(field.base(), ring => ring.variables().count() == 1 && ring.base().is_field(), else _ => false);
        if is_euclidean && var == 0 { field.partial_fractions(f) } else { with_parameters(field, f, var) }
    })
}

/// Each power of `var` in `f` with its coefficient, and then the variable itself.
fn split<R: Ring>(ring: &Multivariate<R>, f: &Value, var: usize) -> (Vec<(u32, Value)>, Value)
where
    SparsePoly<R::Elem>: Stored,
{
    let parts = ring.coefficients_in(f.get(), var).into_iter().map(|(power, c)| (power, Value::new(c)));
    (parts.collect_vec(), Value::new(ring.variable(var)))
}

fn with_parameters(
    field: &Fractions<DynRing>,
    f: &Fraction<Value>,
    var: usize,
) -> Result<Vec<Fraction<Value>>> {
    let (base, coefficients) = (field.base(), DynRing::from(field.clone()));
    let line = Univariate::unchecked(coefficients.clone(), VariableList::anonymous(1, MonomialOrder::Lex));
    let split = |f: &Value| on_polynomials!(base, ring => split(ring, f, var), else _ => unreachable!("a ring of polynomials"));
    let to_line = |f: &Value| {
        let terms = split(f).0.into_iter().map(|(power, c)| ([power], Value::new(field.constant(c))));
        Ok::<_, crate::Error>(line.from_sparse(
            &Multivariate::unchecked(coefficients.clone(), line.variables().clone()).from_terms(terms)?,
        ))
    };
    let x = split(&base.one()).1;
    let from_line = |f: &DensePoly<Value>| {
        let term =
            |(power, c): (usize, &Value)| field.mul(c.get(), &field.constant(base.pow(&x, power as u64)));
        field.sum(f.coefficients().iter().enumerate().filter(|(_, c)| !coefficients.is_zero(c)).map(term))
    };
    let (mut kept, mut factors) = (Vec::new(), Vec::new());
    for (factor, multiplicity) in base.factor(&f.denominator)?.into_parts().1 {
        let image = to_line(&factor)?;
        if image.degree() > Some(0) {
            factors.push((image, multiplicity));
            kept.push(factor);
        }
    }
    let denominator = to_line(&f.denominator)?;
    let (whole, rest) = line.div_rem(&to_line(&f.numerator)?, &denominator)?;
    let mut summands = Vec::from_iter((!line.is_zero(&whole)).then(|| from_line(&whole)));
    for (top, index, power) in proper_summands(&line, &rest, &denominator, &factors)? {
        summands.push(field.div(&from_line(&top), &field.constant(base.pow(&kept[index], power.into())))?);
    }
    Ok(summands)
}
