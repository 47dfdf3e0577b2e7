//! A record of one run of F4, to be replayed modulo other primes (Traverso, "Gröbner trace algorithms", 1988).
//!
//! A replay builds no matrix and reduces no row to zero. It notices where its rows differ from the record, but
//! not that a row which the record skips would have been useful.

use super::elimination::Eliminator;
use super::layout::FamilyLayout;
use super::matrix::StepMatrix;
use super::search::RankGoal;
use super::skeleton::Skeleton;
use super::{Allowance, Elem, F4, Options, UNLIMITED, import, remainders};
use crate::algorithms::groebner::kernel::Kernel;
use crate::algorithms::groebner::order::Order;
use crate::algorithms::groebner::system::System;

pub(in crate::algorithms::groebner) struct Trace {
    skeleton: Skeleton,
    steps: Vec<(StepMatrix, FamilyLayout)>,
    last: StepMatrix,
    leads: Vec<u32>,
}

impl Trace {
    /// The trace and the reduced basis of a sorted system.
    pub(in crate::algorithms::groebner) fn record<K: Kernel>(
        kernel: &K,
        generators: &System<Elem<K>>,
        order: &Order,
        options: Options,
    ) -> (Self, System<Elem<K>>) {
        let mut f4 = F4 { steps: Some(Vec::new()), ..F4::new(kernel, generators.variables, order) };
        f4.complete(generators, options);
        let (last, leads) = f4.final_matrix(&[], &mut Allowance::unlimited()).expect(UNLIMITED);
        let basis = remainders(&mut f4.eliminator, &f4.skeleton, &last, &f4.tails, &leads);
        (Self { skeleton: f4.skeleton, steps: f4.steps.unwrap_or_default(), last, leads }, basis)
    }

    /// The same computation on generators with the same monomials, or `None` if it goes another way.
    pub(in crate::algorithms::groebner) fn replay<K: Kernel>(
        &self,
        kernel: &K,
        generators: &System<Elem<K>>,
    ) -> Option<System<Elem<K>>> {
        let mut eliminator = Eliminator::new(kernel.clone());
        let mut tails = import(kernel, generators);
        for (matrix, layout) in &self.steps {
            let echelon = eliminator.echelon(matrix, &tails, RankGoal::default());
            let blocks = eliminator.back_substitute(matrix, &tails, echelon.blocks);
            tails.extend(layout.pack(kernel, &blocks)?);
        }
        Some(remainders(&mut eliminator, &self.skeleton, &self.last, &tails, &self.leads))
    }
}
