//! The main loop of F4, which can be paused between two matrices.

use super::pairs::Pairs;
use super::search::RankGoal;
use super::{Allowance, F4};
use crate::algorithms::groebner::hilbert::Numerator;
use crate::algorithms::groebner::kernel::{Elem, Kernel};
use crate::algorithms::groebner::monomials::NONE;
use crate::algorithms::groebner::system::System;
use crate::foundations::control;

/// How a basis is computed.
#[derive(Clone, Copy, Default)]
pub(in crate::algorithms::groebner) struct Options<'a> {
    /// Reduce every row, not random combinations.
    pub(in crate::algorithms::groebner) exact: bool,
    /// The Hilbert numerator of a homogeneous ideal. It tells how many elements each degree adds (Traverso,
    /// "Hilbert functions and the Buchberger algorithm", 1996).
    pub(in crate::algorithms::groebner) hilbert: Option<&'a Numerator>,
    /// The generators are linear in this variable, and results without it are dropped.
    pub(in crate::algorithms::groebner) marker: Option<usize>,
    /// The generators are close to a basis in an order that ignores degrees. They all enter first, since those of
    /// high degree keep the others' remainders short, and the pairs follow in the order itself.
    pub(in crate::algorithms::groebner) is_near_basis: bool,
}

/// A run of F4 that is under way.
pub(in crate::algorithms::groebner) struct Completion<'a> {
    options: Options<'a>,
    pairs: Pairs,
    matrices: u64,
    pairs_done: u64,
}

impl<K: Kernel> F4<K> {
    /// Computes a basis of the ideal of a sorted system.
    pub(in crate::algorithms::groebner) fn complete(
        &mut self,
        generators: &System<Elem<K>>,
        options: Options,
    ) {
        let mut completion = self.begin(generators, options);
        self.resume(&mut completion, &mut Allowance::unlimited());
    }

    pub(in crate::algorithms::groebner) fn begin<'a>(
        &mut self,
        generators: &System<Elem<K>>,
        options: Options<'a>,
    ) -> Completion<'a> {
        let mut pairs = Pairs::default();
        for element in self.load(generators) {
            let family = self.skeleton.elements[element as usize].family;
            if let Some(&lead) = self.skeleton.families[family as usize].monomials.last() {
                pairs.push(&self.skeleton, lead, element, NONE);
            }
        }
        Completion { options, pairs, matrices: 0, pairs_done: 0 }
    }

    /// Goes on until the allowance is spent, and returns whether the basis is complete.
    pub(in crate::algorithms::groebner) fn resume(
        &mut self,
        completion: &mut Completion,
        allowance: &mut Allowance,
    ) -> bool {
        let Completion { options, pairs, matrices, pairs_done } = completion;
        let mut deficit = None;
        while !allowance.is_spent() {
            let next = match (options.is_near_basis, *matrices) {
                (false, _) => pairs.select(),
                // The generators, and then their pairs, which mostly reduce to zero.
                (true, ..2) => pairs.select_all(),
                (true, _) => pairs.select_least(&self.skeleton),
            };
            let Some((degree, selected)) = next else { break };
            let total = *pairs_done + (selected.len() + pairs.len()) as u64;
            control::report("critical pairs", *pairs_done, Some(total));
            let mut rank = None;
            if let Some(target) = options.hilbert {
                match *deficit.get_or_insert_with(|| self.hilbert_numerator().first_excess(target)) {
                    None => return true,
                    Some((next, _)) if next > degree => continue,
                    Some((next, count)) => (rank, deficit) = ((next == degree).then_some(count), None),
                }
            }
            // The risks of all matrices add up to less than 2^-42.
            let bits = (!options.exact).then_some(45 + 2 * (*matrices + 1).ilog2());
            let Some(elements) = self.step(&selected, RankGoal { rank, bits }, allowance) else {
                pairs.restore(selected);
                return false;
            };
            *matrices += 1;
            *pairs_done += selected.len() as u64;
            for element in elements {
                let lead = self.skeleton.lead(element);
                if options.marker.is_some_and(|marker| self.skeleton.monomials.exponents(lead)[marker] == 0) {
                    continue;
                }
                if self.skeleton.monomials.degree(lead) == u32::from(options.marker.is_some()) {
                    self.skeleton.activate(element);
                    *pairs = Pairs::default();
                    return true;
                }
                pairs.update(&mut self.skeleton, element);
                control::checkpoint();
            }
        }
        pairs.len() == 0
    }

    fn hilbert_numerator(&self) -> Numerator {
        let skeleton = &self.skeleton;
        Numerator::of(skeleton.active().iter().map(|&k| skeleton.monomials.exponents(skeleton.lead(k))))
    }
}
