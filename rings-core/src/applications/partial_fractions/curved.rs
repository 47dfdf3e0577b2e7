//! The rules for a denominator with a factor that is not linear, from a Gröbner basis of few inverses.
//!
//! The numerators over a set of factors are reduced modulo an ideal that grows factor by factor: it is saturated
//! by each factor of the family in turn, and then gains that factor if it is present. Only the factors that
//! change this ideal matter, so the basis of those alone has the same leading terms here as the basis of all.

use std::collections::BTreeMap;

use hashbrown::HashMap;

use super::normal_form::Rule;
use crate::polynomials::multivariate::TermBuilder;
use crate::{BasisOrder, Field, Ideal, MonomialOrder, Multivariate, Result, Ring, SparsePoly, VariableList};

/// What one factor does to the ideal of the present factors before it.
#[derive(Clone)]
struct Step<F: Field> {
    saturated: Ideal<F>,
    /// The saturated ideal with the factor.
    cut: Ideal<F>,
    is_zero_divisor: bool,
}

/// Rules, each with the factors that a denominator must have for it.
type Basis<C> = Vec<(Vec<usize>, Rule<C>)>;

pub(super) struct CurvedRules<'a, F: Field> {
    ring: &'a Multivariate<F>,
    factors: &'a [SparsePoly<F::Elem>],
    /// By the earlier present factors, followed by the step's own.
    steps: HashMap<Vec<usize>, Step<F>>,
    bases: HashMap<Vec<usize>, Basis<F::Elem>>,
}

impl<'a, F: Field> CurvedRules<'a, F> {
    pub(super) fn new(ring: &'a Multivariate<F>, factors: &'a [SparsePoly<F::Elem>]) -> Self {
        Self { ring, factors, steps: HashMap::new(), bases: HashMap::new() }
    }

    pub(super) fn rules(&mut self, family: &[usize], present: &[usize]) -> Result<Vec<Rule<F::Elem>>> {
        let relevant = self.relevant(family, present)?;
        if !self.bases.contains_key(&relevant) {
            let basis = self.basis(&relevant)?;
            self.bases.insert(relevant.clone(), basis);
        }
        let applies = |needed: &[usize]| needed.iter().all(|index| present.contains(index));
        let rules =
            || self.bases[&relevant].iter().filter(|(needed, _)| applies(needed)).map(|(_, rule)| rule);
        Ok(match rules().find(|rule| rule.divisor.is_constant()) {
            Some(removal) => vec![removal.clone()],
            None => rules().cloned().collect(),
        })
    }

    /// The factors that change the ideal, up to where it contains 1.
    fn relevant(&mut self, family: &[usize], present: &[usize]) -> Result<Vec<usize>> {
        let (mut passed, mut relevant) = (vec![present[0]], vec![present[0]]);
        let mut ideal = Ideal::new(self.ring.clone(), [self.factors[present[0]].clone()])?;
        for &index in family.iter().filter(|&&index| index > present[0]) {
            let key = [&passed[..], &[index]].concat();
            if !self.steps.contains_key(&key) {
                let step = self.step(&ideal, index, passed.len())?;
                self.steps.insert(key.clone(), step);
            }
            let (step, is_present) = (&self.steps[&key], present.contains(&index));
            ideal = if is_present { &step.cut } else { &step.saturated }.clone();
            if is_present || step.is_zero_divisor {
                relevant.push(index);
                if ideal.is_unit()? {
                    break;
                }
            }
            if is_present {
                passed = key;
            }
        }
        Ok(relevant)
    }

    fn step(&self, ideal: &Ideal<F>, index: usize, codimension: usize) -> Result<Step<F>> {
        let factor = &self.factors[index];
        let with_factor = |ideal: &Ideal<F>| {
            Ideal::new(self.ring.clone(), ideal.generators().iter().chain([factor]).cloned())
        };
        let cut = with_factor(ideal)?;
        // A complete intersection has no embedded component, so that the dimension tells.
        let is_plainly_regular = codimension == 1
            || ideal.generators().len() == codimension && cut.dimension()? != ideal.dimension()?
            || cut.is_unit()?;
        if !is_plainly_regular {
            let saturated = ideal.saturation(&Ideal::new(self.ring.clone(), [factor.clone()])?)?;
            if !saturated.equals(ideal)? {
                return Ok(Step { cut: with_factor(&saturated)?, saturated, is_zero_divisor: true });
            }
        }
        Ok(Step { saturated: ideal.clone(), cut, is_zero_divisor: false })
    }

    fn basis(&self, relevant: &[usize]) -> Result<Basis<F::Elem>> {
        let (field, count, vars) = (self.ring.base(), relevant.len(), self.ring.variables().names().len());
        let wide = Multivariate::unchecked(
            field.clone(),
            VariableList::anonymous(count + vars, MonomialOrder::Grevlex),
        );
        let places: Vec<usize> = (count..count + vars).collect();
        let inverts = |(inverse, &index): (usize, &usize)| {
            let factor = self.factors[index].place_variables(field, &places, wide.layout());
            wide.sub(&wide.mul(&wide.variable(inverse), &factor), &wide.one())
        };
        let order = BasisOrder::Blocks(vec![(count, MonomialOrder::Lex), (vars, MonomialOrder::Grevlex)]);
        let basis = Ideal::new(wide.clone(), relevant.iter().enumerate().map(inverts))?.basis_in(&order)?;
        let rule = |element: &SparsePoly<F::Elem>| {
            let mut parts = BTreeMap::new();
            element.for_each_term(|exponents, c| {
                let part = parts.entry(exponents[..count].to_vec());
                part.or_insert_with(|| TermBuilder::new(self.ring.layout()))
                    .push(&exponents[count..], c.clone());
            });
            let (lead, divisor) = parts.pop_last().expect("a basis holds no zero");
            let lower = |(powers, part): (Vec<u32>, TermBuilder<F::Elem>)| {
                let changes = (0..count)
                    .map(|place| (relevant[place], i64::from(powers[place]) - i64::from(lead[place])));
                (part.finish(field).neg(field), changes.filter(|&(_, change)| change != 0).collect())
            };
            let needed = (0..count).filter(|&place| lead[place] > 0).map(|place| relevant[place]).collect();
            (needed, Rule { divisor: divisor.finish(field), tail: parts.into_iter().map(lower).collect() })
        };
        Ok(basis.iter().map(rule).collect())
    }
}
