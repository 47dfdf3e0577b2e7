//! Gröbner bases over any field.
//!
//! | module | job |
//! |---|---|
//! | `system`, `order`, `monomials` | the data |
//! | `kernel` | the arithmetic of the elimination, for each kind of field |
//! | `f4` | bases and normal forms in one order |
//! | `fglm`, `hilbert`, `strategy` | the change of order |
//! | `shape` | parametrizations, and lex bases in shape position |
//! | `detour`, `descent` | generators that are close to a basis in another order |
//! | `rational` | the modular method over Q |

mod descent;
mod detour;
mod f4;
mod fglm;
mod hilbert;
mod kernel;
mod monomials;
mod order;
mod rational;
mod shape;
mod span;
mod strategy;
mod system;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub(crate) use hilbert::Numerator;
pub(crate) use order::Order;
pub(crate) use shape::{Outcome, Parametrized, Request, Unsolved};

use self::kernel::{General, Narrow, Wide};
use self::system::System;
use crate::dynamic::engine::{self, Bridge, Engine};
use crate::foundations::collecting::CollectVec;
use crate::polynomials::extension::WordGalois;
use crate::polynomials::multivariate::Layout;
use crate::{DynRing, Rationals, Ring, SparsePoly, Zp64};

/// Which basis is wanted.
#[derive(Clone, Debug)]
pub(crate) struct Task {
    pub(crate) order: Order,
    /// Keep only the elements without these variables, which the order must eliminate.
    pub(crate) eliminated: Vec<usize>,
    /// Whether the result must be certain.
    pub(crate) exact: bool,
    /// A variable that multiplies the generators proper, while further ones record how they are combined. The
    /// order must eliminate it.
    pub(crate) marker: Option<usize>,
}

impl Task {
    pub(crate) fn new(order: Order) -> Self {
        Self { order, eliminated: Vec::new(), exact: false, marker: None }
    }
}

/// What is computed from a list of polynomials.
pub(crate) enum Job {
    /// The reduced basis of their ideal, by rising leading monomial.
    Basis(Task),
    /// Their grevlex basis if they are close to a basis in an order that raises the degrees, and otherwise nothing.
    Lowered,
    /// The remainders of all but the first `basis_size`, modulo the basis that those form.
    NormalForms { order: Order, basis_size: usize },
    /// Nothing if they are a basis, and otherwise a leading monomial that they lack.
    MissingLead(Order),
}

impl Job {
    /// The order in which the results are sorted, if the job names it.
    fn order(&self) -> Option<&Order> {
        match self {
            Self::Basis(Task { order, .. }) | Self::NormalForms { order, .. } | Self::MissingLead(order) => {
                Some(order)
            }
            Self::Lowered => None,
        }
    }
}

/// Does `job` on polynomials over a field. The results have the variables and the term order of `layout`.
pub(crate) fn run<F: Ring>(
    field: &F,
    layout: Layout,
    input: &[&SparsePoly<F::Elem>],
    job: &Job,
) -> Vec<SparsePoly<F::Elem>> {
    if const { !F::BUILT_IN } {
        return through_system(layout, input, job, |system| {
            strategy::run(&General(field.clone()), system, job)
        });
    }
    match engine::of(field) {
        Engine::Word(bridge) => hand_over(&bridge, layout, input, job),
        Engine::Rationals(bridge) => hand_over(&bridge, layout, input, job),
        Engine::Galois(bridge) => hand_over(&bridge, layout, input, job),
        Engine::Dynamic(bridge) => hand_over(&bridge, layout, input, job),
        Engine::Integers(_) => unreachable!("Z is not a field"),
    }
}

fn hand_over<F: Ring, E: GroebnerEngine>(
    bridge: &Bridge<F, E>,
    layout: Layout,
    input: &[&SparsePoly<F::Elem>],
    job: &Job,
) -> Vec<SparsePoly<F::Elem>> {
    let input = input.iter().map(|f| bridge.export_poly(f)).collect_vec();
    let input = input.iter().map(Cow::as_ref).collect_vec();
    bridge.engine.solve(layout, &input, job).into_iter().map(|f| bridge.import_poly(f)).collect_vec()
}

/// The solutions of polynomials in so many `variables` as the roots of one polynomial.
pub(crate) fn parametrize<F: Ring>(
    field: &F,
    variables: usize,
    input: &[SparsePoly<F::Elem>],
    request: &Request,
) -> Outcome<F::Elem> {
    fn hand_over<F: Ring, E: GroebnerEngine>(
        bridge: &Bridge<F, E>,
        variables: usize,
        input: &[SparsePoly<F::Elem>],
        request: &Request,
    ) -> Outcome<F::Elem> {
        let input: Vec<_> = input.iter().map(|f| bridge.export_poly(f)).collect();
        let input: Vec<_> = input.iter().map(Cow::as_ref).collect();
        Ok(bridge.engine.parametrize(variables, &input, request)?.map(|row| bridge.import_vec(row)))
    }
    if const { !F::BUILT_IN } {
        return shape::in_any_field(
            field,
            System::from_polynomials(variables, &Vec::from_iter(input)),
            request,
        );
    }
    match engine::of(field) {
        Engine::Word(bridge) => hand_over(&bridge, variables, input, request),
        Engine::Rationals(bridge) => hand_over(&bridge, variables, input, request),
        Engine::Galois(bridge) => hand_over(&bridge, variables, input, request),
        Engine::Dynamic(bridge) => hand_over(&bridge, variables, input, request),
        Engine::Integers(_) => unreachable!("Z is not a field"),
    }
}

fn through_system<C: Clone>(
    layout: Layout,
    input: &[&SparsePoly<C>],
    job: &Job,
    solve: impl FnOnce(System<C>) -> System<C>,
) -> Vec<SparsePoly<C>> {
    let result = solve(System::from_polynomials(layout.vars(), input));
    let order = Order::standard(layout.order(), layout.vars());
    if job.order() == Some(&order) { result } else { result.sorted(&order) }.into_polynomials(layout)
}

/// A field for which the algorithms are compiled here.
trait GroebnerEngine: Ring {
    fn solve(
        &self,
        layout: Layout,
        input: &[&SparsePoly<Self::Elem>],
        job: &Job,
    ) -> Vec<SparsePoly<Self::Elem>>;

    fn parametrize(
        &self,
        variables: usize,
        input: &[&SparsePoly<Self::Elem>],
        request: &Request,
    ) -> Outcome<Self::Elem>;
}

impl GroebnerEngine for Zp64 {
    fn parametrize(&self, variables: usize, input: &[&SparsePoly<u64>], request: &Request) -> Outcome<u64> {
        shape::modulo_word(self, System::from_polynomials(variables, input), request)
    }

    fn solve(&self, layout: Layout, input: &[&SparsePoly<u64>], job: &Job) -> Vec<SparsePoly<u64>> {
        through_system(layout, input, job, |system| match Narrow::new(*self) {
            Some(kernel) => strategy::run(&kernel, system, job),
            None => strategy::run(&Wide(*self), system, job),
        })
    }
}

impl GroebnerEngine for Rationals {
    fn parametrize(
        &self,
        variables: usize,
        input: &[&SparsePoly<Self::Elem>],
        request: &Request,
    ) -> Outcome<Self::Elem> {
        shape::over_rationals(System::from_polynomials(variables, input), request)
    }

    fn solve(
        &self,
        layout: Layout,
        input: &[&SparsePoly<Self::Elem>],
        job: &Job,
    ) -> Vec<SparsePoly<Self::Elem>> {
        through_system(layout, input, job, |system| match job {
            Job::Basis(task) => rational::basis(system, task),
            Job::Lowered => rational::lowered(&system),
            _ => strategy::run(&General(Rationals), system, job),
        })
    }
}

macro_rules! by_general_kernel {
    ($($Field:ty)*) => {$(
        impl GroebnerEngine for $Field {
            fn parametrize(&self, variables: usize, input: &[&SparsePoly<Self::Elem>], request: &Request) -> Outcome<Self::Elem> {
                shape::in_any_field(self, System::from_polynomials(variables, input), request)
            }

            fn solve(&self, layout: Layout, input: &[&SparsePoly<Self::Elem>], job: &Job) -> Vec<SparsePoly<Self::Elem>> {
                through_system(layout, input, job, |system| strategy::run(&General(self.clone()), system, job))
            }
        }
    )*};
}
by_general_kernel!(DynRing WordGalois);
