//! Partial fractions in all variables over a field, as a normal form (after Heller and von Manteuffel).
//!
//! With a variable `q_i` for the inverse of each factor `d_i`, a fraction is a polynomial modulo the ideal of all
//! `q_i d_i - 1`. The order compares the `q` by lex, and then the variables by grevlex. Lex makes the factors of
//! each summand algebraically independent, and the leading terms square-free in the `q`. So the part of the
//! Gröbner basis that a summand needs depends only on which factors it has, and is computed when first met.
//!
//! The inverses are multiplied in one by one, with a reduction after each. A step costs about the terms at hand
//! times the terms of a rule.

use std::collections::BTreeMap;
use std::rc::Rc;

use hashbrown::HashMap;

use super::curved::CurvedRules;
use super::hyperplanes;
use crate::foundations::control::checkpoint;
use crate::foundations::limits::ensure_size;
use crate::{Field, Multivariate, Result, Ring, SparsePoly};

/// The power of each factor in a denominator.
pub(super) type Powers = Vec<u32>;

/// Numerators by their denominators.
pub(super) type Summands<C> = BTreeMap<Powers, SparsePoly<C>>;

/// A factor's index, and the change of its power.
pub(super) type PowerChange = (usize, i64);

type Rules<C> = Rc<[Rule<C>]>;

/// An element of the basis: `divisor` over a denominator equals the `tail`, which is smaller.
#[derive(Clone)]
pub(super) struct Rule<C> {
    pub(super) divisor: SparsePoly<C>,
    /// Numerators, each with how its denominator differs.
    pub(super) tail: Vec<(SparsePoly<C>, Vec<PowerChange>)>,
}

/// The basis for a list of factors, as far as it has been needed.
pub(super) struct Reducer<'a, F: Field> {
    ring: &'a Multivariate<F>,
    factors: &'a [SparsePoly<F::Elem>],
    /// For each factor, those that shared variables connect with it, in rising order. Others do not interact.
    families: Vec<Vec<usize>>,
    rules: HashMap<Vec<usize>, Rules<F::Elem>>,
    curved: CurvedRules<'a, F>,
}

impl<'a, F: Field> Reducer<'a, F> {
    /// The ring's order is grevlex. The `factors` are irreducible and distinct, and the linear ones come last.
    /// Later factors are preferred in the result.
    pub(super) fn new(ring: &'a Multivariate<F>, factors: &'a [SparsePoly<F::Elem>]) -> Self {
        let degrees: Vec<_> = factors.iter().map(SparsePoly::degrees).collect();
        let mut labels: Vec<usize> = (0..factors.len()).collect();
        for var in 0..ring.variables().names().len() {
            let joined: Vec<usize> =
                (0..factors.len()).filter(|&i| degrees[i][var] > 0).map(|i| labels[i]).collect();
            labels.iter_mut().filter(|label| joined.contains(label)).for_each(|label| *label = joined[0]);
        }
        let family = |label: &usize| (0..factors.len()).filter(|&i| labels[i] == *label).collect();
        let families = labels.iter().map(family).collect();
        Self { ring, factors, families, rules: HashMap::new(), curved: CurvedRules::new(ring, factors) }
    }

    /// The normal form of `numerator` over the factors to these `powers`.
    pub(super) fn normal_form(
        &mut self,
        numerator: SparsePoly<F::Elem>,
        powers: &[u32],
    ) -> Result<Summands<F::Elem>> {
        let mut summands =
            Summands::from_iter((!numerator.is_zero()).then(|| (vec![0; powers.len()], numerator)));
        for index in (0..powers.len()).filter(|&index| powers[index] > 0) {
            summands = self.divided(summands, index, powers[index])?;
        }
        Ok(summands)
    }

    /// The normal form of normal `summands` over a power of one more factor.
    fn divided(
        &mut self,
        summands: Summands<F::Elem>,
        index: usize,
        power: u32,
    ) -> Result<Summands<F::Elem>> {
        let (ring, mut pending) = (self.ring, BTreeMap::<Powers, Vec<_>>::new());
        for (mut powers, numerator) in summands {
            powers[index] = moved(powers[index], power.into())?;
            pending.insert(powers, vec![numerator]);
        }
        let (mut reduced, mut bytes) = (Summands::new(), 0);
        // Rules lead to smaller denominators only, so the largest one has all its numerators.
        while let Some((powers, parts)) = pending.pop_last() {
            checkpoint();
            let Some(numerator) = total(ring, parts) else { continue };
            let rules = self.rules_for(&powers, index)?;
            let (quotients, remainder) = match &*rules {
                [] => (Vec::new(), numerator),
                [only] if only.divisor.is_constant() => (vec![numerator], ring.zero()),
                _ => numerator
                    .div_rem(ring.base(), &rules.iter().map(|rule| &rule.divisor).collect::<Vec<_>>())?,
            };
            for (quotient, rule) in quotients.iter().zip(&*rules).filter(|(quotient, _)| !quotient.is_zero())
            {
                for (multiplier, changes) in &rule.tail {
                    let mut target = powers.clone();
                    for &(index, change) in changes {
                        target[index] = moved(target[index], change)?;
                    }
                    pending.entry(target).or_default().push(ring.mul(quotient, multiplier));
                }
            }
            if !remainder.is_zero() {
                bytes +=
                    size_of_val(remainder.coefficients()) + size_of_val(remainder.words()) + SUMMAND_BYTES;
                ensure_size("the partial fractions", (bytes + pending.len() * SUMMAND_BYTES) as f64)?;
                reduced.insert(powers, remainder);
            }
        }
        Ok(reduced)
    }

    /// The rules among the factors of a denominator that interact with factor number `index`.
    fn rules_for(&mut self, powers: &[u32], index: usize) -> Result<Rules<F::Elem>> {
        let family = &self.families[index];
        let present: Vec<usize> = family.iter().copied().filter(|&member| powers[member] > 0).collect();
        if let Some(known) = self.rules.get(&present) {
            return Ok(known.clone());
        }
        let rules: Rc<[_]> = match present.first() {
            None => Vec::new(),
            Some(&first) if self.factors[first].degree() == Some(1) => {
                hyperplanes::rules(self.ring, self.factors, family, &present)?
            }
            Some(_) => self.curved.rules(family, &present)?,
        }
        .into();
        self.rules.insert(present, rules.clone());
        Ok(rules)
    }
}

/// What a summand takes beside its terms.
const SUMMAND_BYTES: usize = 256;

fn moved(power: u32, change: i64) -> Result<u32> {
    u32::try_from(i64::from(power) + change).map_err(|_| crate::Error::ExponentOverflow)
}

/// The sum of `parts`, unless it is zero.
fn total<F: Field>(ring: &Multivariate<F>, parts: Vec<SparsePoly<F::Elem>>) -> Option<SparsePoly<F::Elem>> {
    crate::numbers::ring::generic::fold_balanced(parts, |a, b| ring.add(&a, &b)).filter(|sum| !sum.is_zero())
}
