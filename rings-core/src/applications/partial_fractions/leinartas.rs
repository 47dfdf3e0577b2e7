//! Leinartas' multivariate partial fractions (1978; Raichev, arXiv:1206.4740).
//!
//! A Nullstellensatz certificate splits a denominator whose factors have no common zero, and a polynomial
//! relation splits one whose factors are algebraically dependent. Either way each summand loses a factor.

use super::over_rationals;
use crate::dynamic::{Kind, Stored};
use crate::foundations::collecting::CollectVec;
use crate::{
    DynRing, Error, FactorizationDomain, Field, Fraction, Fractions, Ideal, Multivariate, Result, Ring,
    SparsePoly, Value,
};

type Poly<F> = SparsePoly<<F as Ring>::Elem>;

/// A numerator, and the power of each factor under it.
type Summand<F> = (Poly<F>, Vec<u32>);

pub(crate) fn in_all_variables(
    field: &Fractions<DynRing>,
    f: &Fraction<Value>,
) -> Result<Vec<Fraction<Value>>> {
    over_rationals(field, f, |field, f| match field.base().kind() {
        Kind::RationalPolys(ring) => decompose(field, ring, f),
        Kind::WordPolys(ring) => decompose(field, ring, f),
        Kind::GaloisPolys(ring) => decompose(field, ring, f),
        Kind::Polys(ring) if ring.base().is_field() => decompose(field, ring, f),
        _ => Err(Error::Unsupported(format!(
            "multivariate partial fractions need polynomials over Z or a field, not {}",
            field.base()
        ))),
    })
}

fn decompose<F: Field>(
    field: &Fractions<DynRing>,
    ring: &Multivariate<F>,
    f: &Fraction<Value>,
) -> Result<Vec<Fraction<Value>>>
where
    Poly<F>: Stored,
{
    // The denominator is monic, so it has no constant.
    let (factors, powers): (Vec<Poly<F>>, Vec<u32>) =
        ring.factor(f.denominator.get())?.into_parts().1.into_iter().unzip();
    let mut pending: Vec<Summand<F>> = vec![(f.numerator.clone().take(), powers)];
    let mut summands = Vec::new();
    // Taking the fullest denominators first lets like summands meet before they are split.
    let count = |(_, powers): &Summand<F>| powers.iter().filter(|&&power| power > 0).count();
    while let Some(fullest) = (0..pending.len()).max_by_key(|&index| count(&pending[index])) {
        let (numerator, powers) = pending.remove(fullest);
        if numerator.is_zero() {
            continue;
        }
        let Some(parts) = split_one(ring, &factors, &powers)? else {
            let denominator = ring
                .product(factors.iter().zip(&powers).map(|(factor, &power)| ring.pow(factor, power.into())));
            summands.push(field.fraction(&Value::new(numerator), &Value::new(denominator))?);
            continue;
        };
        for (multiplier, powers) in parts {
            match pending.iter_mut().find(|like| like.1 == powers) {
                Some((sum, _)) => ring.add_product(sum, &numerator, &multiplier),
                None => pending.push((ring.mul(&numerator, &multiplier), powers)),
            }
        }
    }
    summands.reverse();
    Ok(summands)
}

/// `1 / prod factors^powers` as summands with fewer factors, if it has any.
fn split_one<F: Field>(
    ring: &Multivariate<F>,
    factors: &[Poly<F>],
    powers: &[u32],
) -> Result<Option<Vec<Summand<F>>>> {
    let present: Vec<usize> = (0..factors.len()).filter(|&k| powers[k] > 0).collect_vec();
    if present.len() < 2 {
        return Ok(None);
    }
    let bare = Ideal::new(ring.clone(), present.iter().map(|&k| factors[k].clone()))?;
    let raised = Ideal::new(ring.clone(), present.iter().map(|&k| ring.pow(&factors[k], powers[k].into())))?;
    if bare.is_unit()? {
        let without = |(cofactor, &k): (Poly<F>, &usize)| {
            (cofactor, (0..powers.len()).map(|j| if j == k { 0 } else { powers[j] }).collect_vec())
        };
        return Ok(raised
            .nullstellensatz()?
            .map(|cofactors| cofactors.into_iter().zip(&present).map(without).collect_vec()));
    }
    if !bare.is_algebraically_dependent()? {
        return Ok(None);
    }
    let relations = raised.relations()?;
    let Some(relation) = relations.iter().min_by_key(|relation| relation.term_count()) else {
        return Ok(None);
    };
    // Dividing the relation by its least term writes 1 as terms that each raise some factor.
    let mut terms = relation.terms();
    let Some((lowest, lead)) = terms.next_back() else { return Ok(None) };
    let scale = ring.base().neg(&ring.base().inverse(lead)?);
    let summand = |(exponents, coefficient): (Vec<u32>, &F::Elem)| {
        let (mut top, mut under) =
            (ring.constant(ring.base().mul(coefficient, &scale)), vec![0; powers.len()]);
        for ((&k, &exponent), &low) in present.iter().zip(&exponents).zip(&lowest) {
            let net = (i64::from(exponent) - i64::from(low) - 1) * i64::from(powers[k]);
            top = ring.mul(&top, &ring.pow(&factors[k], net.max(0) as u64));
            under[k] = u32::try_from((-net).max(0)).map_err(|_| Error::ExponentOverflow)?;
        }
        Ok((top, under))
    };
    terms.map(summand).try_collect_vec().map(Some)
}
