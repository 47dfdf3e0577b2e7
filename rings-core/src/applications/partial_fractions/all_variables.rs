//! Partial fractions in all variables: finds and orders the factors, and chooses the arithmetic.

use super::normal_form::{Powers, Reducer, Summands};
use super::one_variable::{has_euclid, in_variable};
use super::{lifting, over_integers};
use crate::dynamic::Kind;
use crate::polynomials::fraction::{FactorBase, degree_and_terms};
use crate::{
    DynRing, Error, Field, Fraction, Fractions, GcdDomain, Integers, MonomialOrder, Multivariate, Result,
    Ring, SparsePoly, Value, VariableList,
};

/// Fractions over shared factors, in grevlex order.
pub(super) struct SharedFactors<C> {
    pub(super) factors: Vec<SparsePoly<C>>,
    pub(super) fractions: Vec<(SparsePoly<C>, Powers)>,
}

impl<C: Clone> SharedFactors<C> {
    pub(super) fn map<D>(&self, convert: impl Fn(&SparsePoly<C>) -> SparsePoly<D>) -> SharedFactors<D> {
        SharedFactors {
            factors: self.factors.iter().map(&convert).collect(),
            fractions: self.fractions.iter().map(|(top, powers)| (convert(top), powers.clone())).collect(),
        }
    }

    pub(super) fn normal_forms<F: Field<Elem = C>>(self, field: &F) -> Result<Vec<Summands<C>>> {
        let vars = self.fractions.first().map_or(0, |(top, _)| top.vars());
        let ring =
            Multivariate::unchecked(field.clone(), VariableList::anonymous(vars, MonomialOrder::Grevlex));
        let mut reducer = Reducer::new(&ring, &self.factors);
        self.fractions.into_iter().map(|(top, powers)| reducer.normal_form(top, &powers)).collect()
    }
}

/// The summands of each of the `fractions`, in one basis.
pub(super) fn in_all_variables(
    field: &Fractions<DynRing>,
    fractions: &[Fraction<Value>],
) -> Result<Vec<Vec<Fraction<Value>>>> {
    if has_euclid(field.base()) {
        return fractions.iter().map(|f| in_variable(field, f, 0)).collect();
    }
    over_integers(field, fractions, |field, fractions| {
        let ring = field.base();
        let is_integral = matches!(ring.kind(), Kind::IntegerPolys(_));
        let Some(generic) = ring.as_polynomials().filter(|ring| is_integral || ring.base().is_field()) else {
            return Err(Error::Unsupported(format!(
                "multivariate partial fractions need polynomials over Z or a field, not {ring}"
            )));
        };
        let (mut base, mut under) =
            FactorBase::of(ring, &fractions.iter().map(Fraction::denominator).collect::<Vec<_>>())?;
        let highest: Vec<u32> =
            (0..base.factors.len()).map(|i| under.iter().map(|d| d.powers[i]).max().unwrap_or(0)).collect();
        let order = preference(ring, &base.factors, &highest);
        base.factors = order.iter().map(|&index| base.factors[index].clone()).collect();
        under.iter_mut().for_each(|d| d.powers = order.iter().map(|&index| d.powers[index]).collect());
        let tops = fractions.iter().map(Fraction::numerator).zip(under.iter().map(|d| d.powers.clone()));

        // Each numerator comes with a constant that divides it.
        let found: Vec<Vec<(Powers, Value, Value)>> = match ring.kind() {
            Kind::IntegerPolys(ring) => {
                let problem = typed(ring, &base.factors, tops);
                let cleared = |(powers, top): (_, SparsePoly<_>)| {
                    let (scale, top) = top.clear_denominators();
                    let top = top.reordered(&Integers, ring.layout().order());
                    (powers, Value::new(top), Value::new(ring.constant(scale)))
                };
                lifting::normal_forms(&problem)?
                    .into_iter()
                    .map(|f| f.into_iter().map(cleared).collect())
                    .collect()
            }
            Kind::WordPolys(ring) => over_field(ring, &base.factors, tops)?,
            _ => over_field(&generic, &base.factors, tops)?,
        };
        let summands = |(summands, constant): (Vec<(Powers, Value, Value)>, &Value)| {
            let fraction = |(powers, top, scale): (Powers, Value, Value)| {
                let [_, top, scale] = ring.gcd_cofactors(&top, &ring.mul(&scale, constant))?;
                Ok(field.from_coprime(top, base.expand(&scale, &powers)))
            };
            summands.into_iter().map(fraction).collect()
        };
        found.into_iter().zip(under.iter().map(|d| &d.constant)).map(summands).collect()
    })
}

fn typed<'v, R: Ring>(
    ring: &Multivariate<R>,
    factors: &[Value],
    fractions: impl Iterator<Item = (&'v Value, Powers)>,
) -> SharedFactors<R::Elem> {
    let convert = |f: &Value| ring.from_value(f.clone()).reordered(ring.base(), MonomialOrder::Grevlex);
    SharedFactors {
        factors: factors.iter().map(convert).collect(),
        fractions: fractions.map(|(top, powers)| (convert(top), powers)).collect(),
    }
}

fn over_field<'v, F: Field>(
    ring: &Multivariate<F>,
    factors: &[Value],
    fractions: impl Iterator<Item = (&'v Value, Powers)>,
) -> Result<Vec<Vec<(Powers, Value, Value)>>> {
    let one = ring.to_value(&ring.one());
    let summand = |(powers, top): (_, SparsePoly<_>)| {
        (powers, ring.to_value(&top.reordered(ring.base(), ring.layout().order())), one.clone())
    };
    let found = typed(ring, factors, fractions).normal_forms(ring.base())?;
    Ok(found.into_iter().map(|summands| summands.into_iter().map(summand).collect()).collect())
}

/// The indices of the `factors`, from the one to be rid of first to the one that is kept most readily. Results are
/// shortest where simple factors stay, and those whose `powers` are high already.
fn preference(ring: &DynRing, factors: &[Value], powers: &[u32]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..factors.len()).collect();
    let rank = |index: usize| (std::cmp::Reverse(degree_and_terms(ring, &factors[index])), powers[index]);
    order.sort_by(|&a, &b| rank(a).cmp(&rank(b)).then_with(|| ring.compare(&factors[a], &factors[b])));
    order
}
