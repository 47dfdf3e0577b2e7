//! The gcd over a finite field.
//!
//! One image in the field itself settles most calls. The rest are interpolated, densely or sparsely by the estimated
//! cost, and in an extension if the field is too small. What is interpolated is defined over the field, so its
//! coefficients come back to it.

use std::ops::Range;

use super::brown::Fibres;
use super::costs::VECTOR_PRODUCT;
use super::dense::{self, ExponentBox};
use super::grading::Grading;
use super::images::{self, Arrangement};
use super::pair::{Found, Pair};
use super::sparse::{self, Outcome, Patience};
use crate::foundations::control;
use crate::polynomials::extension::{Enlarge, WordExtension};
use crate::polynomials::univariate;
use crate::{Random, Result};

/// `None` if the degrees are too large for univariate images, or luck fails every time.
pub(super) fn gcd<F: Enlarge>(field: &F, pair: &Pair<F::Elem>) -> Result<Option<Found<F::Elem>>> {
    if let Some(var) = pair.only_variable() {
        let solve = || pair.solve_dense(field, var, |a, b| univariate::gcd(field, a, b));
        return pair.can_be_dense_in(var).then(solve).transpose();
    }
    let (problem, random) = (Problem { field, pair }, &mut control::random());
    let Some(grading) = Grading::first(&pair.outlines, random) else { return Ok(None) };
    if let Some(degree) =
        images::degree_bound(field, &pair.outlines, &grading, &problem.coefficients(), random)
    {
        if let Some(found) = images::shortcut(field, pair, (&grading, degree))? {
            return Ok(Some(found));
        }
        if let Some(lattice) = ExponentBox::new(&pair.outlines)
            && let Some(images) = lattice.sparse_trial((&grading, degree), problem.product_cost(), 1.0)
        {
            let mut found = problem.solve_sparsely(&grading, Patience::trial(images), random)?;
            if found.is_none() {
                found = problem.solve_densely(&lattice, random)?;
            }
            if found.is_some() {
                return Ok(found);
            }
        }
    }
    problem.solve_sparsely(&grading, Patience::FULL, random)
}

pub(super) struct Problem<'a, F: Enlarge> {
    pub(super) field: &'a F,
    pub(super) pair: &'a Pair<'a, F::Elem>,
}

impl<F: Enlarge> Problem<'_, F> {
    pub(super) fn solve_densely(
        &self,
        lattice: &ExponentBox,
        random: &mut Random,
    ) -> Result<Option<Found<F::Elem>>> {
        let parts = match self.extension(self.separating_bits()) {
            None => lattice.solve(self.field, &self.coefficients(), random),
            Some(extension) => {
                lattice.solve(extension.field(), &self.embedded(&extension), random).and_then(|parts| {
                    let restrict = |f: Fibres<u64>| {
                        f.into_iter().map(|fibre| restricted(&extension, fibre)).collect::<Option<_>>()
                    };
                    let [gcd, a, b] = parts.map(restrict);
                    Some([gcd?, a?, b?])
                })
            }
        };
        parts
            .map(|parts| {
                dense::assemble(self.field, self.pair, parts.map(|f| lattice.polynomial(self.field, f)))
            })
            .transpose()
    }

    /// Every second attempt takes a larger field.
    pub(super) fn solve_sparsely(
        &self,
        first: &Grading,
        patience: Patience,
        random: &mut Random,
    ) -> Result<Option<Found<F::Elem>>> {
        let Self { field, pair } = *self;
        // A field of this size is worth a try. Colliding nodes show when it is not enough.
        let least_bits = self.separating_bits().max(pair.term_count().ilog2() / 2 + 5);
        for attempt in 0..patience.attempts {
            let arrangement =
                Arrangement::new(&pair.outlines, first.balanced(&pair.outlines, attempt, random));
            let outcome = match self.extension(least_bits + 10 * (attempt as u32 / 2)) {
                None => {
                    sparse::interpolate(field, &arrangement, &self.coefficients(), patience.images, random)
                }
                Some(extension) => sparse::interpolate(
                    extension.field(),
                    &arrangement,
                    &self.embedded(&extension),
                    patience.images,
                    random,
                )
                .and_then(|coefficients| restricted(&extension, coefficients)),
            };
            let found = match outcome {
                Outcome::Coprime => Some(pair.common_term(field)?),
                Outcome::Unlucky => None,
                Outcome::Terms(skeleton, coefficients) => {
                    let multiple = skeleton.polynomial(field, coefficients);
                    skeleton.target.conclude(
                        field,
                        pair,
                        (&arrangement.grading, skeleton.degree),
                        multiple,
                    )?
                }
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    fn coefficients(&self) -> impl Fn(usize, Range<usize>, &mut Vec<F::Elem>) {
        |side, range, out| out.extend_from_slice(&self.pair.polys[side].coefficients()[range])
    }

    fn embedded(&self, extension: &WordExtension<F>) -> impl Fn(usize, Range<usize>, &mut Vec<u64>) {
        |side, range, out| {
            out.extend(self.pair.polys[side].coefficients()[range].iter().map(|c| extension.embed(c)))
        }
    }

    /// The size of a field that has points to spare for any variable's powers.
    fn separating_bits(&self) -> u32 {
        (0..self.pair.vars()).map(|var| self.pair.span(var)).fold(8, u32::max).ilog2() + 3
    }

    /// An extension in a word, if the field has fewer than `bits` bits and there is one.
    fn extension(&self, bits: u32) -> Option<WordExtension<F>> {
        if self.field.order().bits() > bits.into() {
            return None;
        }
        // Carry-less products cost the same up to 32 bits. Other fields are fastest while tables serve them.
        let is_binary = self.field.is_zero(&self.field.from_i64(2));
        self.field.word_extension_with_bits(if is_binary { (bits + 12).max(32) } else { bits + 2 })
    }

    /// About the nanoseconds of a product in the field of the images.
    fn product_cost(&self) -> f64 {
        match self.field.characteristic().bits() {
            _ if size_of::<F::Elem>() > size_of::<u64>() => 50.0,
            9..=50 if self.field.absolute_degree() == 1 => VECTOR_PRODUCT,
            _ => 1.0,
        }
    }
}

fn restricted<F: Enlarge>(extension: &WordExtension<F>, values: Vec<u64>) -> Option<Vec<F::Elem>> {
    values.into_iter().map(|value| extension.restrict(value)).collect()
}
