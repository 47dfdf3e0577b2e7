//! The solutions of a zero-dimensional ideal as the roots of one polynomial (Rouillier, "Solving zero-dimensional
//! systems through the rational univariate representation", 1999), and lex bases in shape position.
//!
//! | module | job |
//! |---|---|
//! | `staircase`, `multiplication` | the quotient ring, from a grevlex basis |
//! | `merging` | a basis of it in which the last variable has a far smaller matrix |
//! | `krylov` | the minimal polynomial of the last variable, and the other variables in terms of it |
//! | `plan` | separating forms and multiple solutions |
//! | `rational`, `ladder` | the modular method over Q |

mod krylov;
mod ladder;
mod merging;
mod multiplication;
mod plan;
mod rational;
mod staircase;
#[cfg(test)]
mod tests;

pub(super) use rational::lex_basis as rational_lex_basis;

use self::multiplication::Multiplication;
use self::staircase::Staircase;
use super::Task;
use super::kernel::{Elem, General, Kernel, Narrow, Wide};
use super::order::{Order, times};
use super::system::System;
use crate::{MonomialOrder, Rational, Rationals, Ring, Zp64};

#[derive(Clone, Copy, Default)]
pub(crate) struct Request {
    /// Whether the result must be certain.
    pub(crate) exact: bool,
    /// How many linear forms may be tried after the last variable.
    pub(crate) most_forms: usize,
    /// Whether one more numerator is wanted, which gives the multiplicity of each solution.
    pub(crate) multiplicities: bool,
}

/// At the roots of the square-free `minimal`, variable `k` is `numerators[k] / minimal'`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Parametrized<C> {
    pub(crate) minimal: Vec<C>,
    pub(crate) numerators: Vec<Vec<C>>,
    /// The coefficients of the linear form whose values are the roots.
    pub(crate) form: Vec<C>,
    /// The number of solutions with multiplicities.
    pub(crate) degree: usize,
}

/// Why there is no parametrization.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unsolved {
    NoSolution,
    Dimension(usize),
    /// None of the forms that were tried separates the solutions.
    NoForm,
}

pub(crate) type Outcome<C> = Result<Parametrized<C>, Unsolved>;

impl<C> Parametrized<C> {
    pub(crate) fn map<D>(self, convert: impl Fn(Vec<C>) -> Vec<D>) -> Parametrized<D> {
        let numerators = self.numerators.into_iter().map(&convert).collect();
        Parametrized {
            minimal: convert(self.minimal),
            numerators,
            form: convert(self.form),
            degree: self.degree,
        }
    }
}

fn by_kernel<K: Kernel>(kernel: &K, generators: System<Elem<K>>, request: &Request) -> Outcome<Elem<K>> {
    let variables = generators.variables;
    let forms = |number| plan::form(kernel.field(), variables, number);
    Ok(plan::search(kernel, &generators.sorted(&Order::grevlex(variables)), request, &forms)?.1)
}

pub(super) fn modulo_word(field: &Zp64, generators: System<u64>, request: &Request) -> Outcome<u64> {
    match Narrow::new(*field) {
        Some(kernel) => by_kernel(&kernel, generators, request),
        None => by_kernel(&Wide(*field), generators, request),
    }
}

/// The polynomials have integer coefficients, unless the result is certain.
pub(super) fn over_rationals(generators: System<Rational>, request: &Request) -> Outcome<Rational> {
    let order = Order::grevlex(generators.variables);
    let generators = generators.sorted(&order);
    let lifted = if request.exact { None } else { rational::parametrize(&generators, request) };
    lifted.unwrap_or_else(|| in_any_field(&Rationals, generators, request))
}

/// Only the feature `solving` cannot do without this, so others do not compile it.
pub(super) fn in_any_field<F: Ring>(
    field: &F,
    generators: System<F::Elem>,
    request: &Request,
) -> Outcome<F::Elem> {
    if const { cfg!(feature = "solving") } {
        by_kernel(&General(field.clone()), generators, request)
    } else {
        Err(Unsolved::NoForm)
    }
}

impl Task {
    pub(super) fn is_lex(&self, variables: usize) -> bool {
        self.order == Order::standard(MonomialOrder::Lex, variables) && self.eliminated.is_empty()
    }

    fn keeps_last_variable(&self, variables: usize) -> bool {
        (0..variables).all(|v| self.eliminated.contains(&v) == (v + 1 < variables))
    }
}

/// The task's basis from a zero-dimensional grevlex basis over a finite field, if the task asks for lex or for the
/// last variable's polynomial, and that variable proves to generate the quotient ring.
pub(super) fn convert<K: Kernel>(
    kernel: &K,
    basis: &System<Elem<K>>,
    task: &Task,
) -> Option<System<Elem<K>>> {
    let (field, last, is_lex) =
        (kernel.field(), basis.variables.checked_sub(1)?, task.is_lex(basis.variables));
    (is_lex || task.keeps_last_variable(basis.variables)).then_some(())?;
    let staircase = Staircase::new(basis);
    let found = Multiplication::new(kernel, basis, &staircase, if is_lex { last } else { 0 }).by_sequences(0);
    let (numerators, denominator) = found.fractions?;
    if !is_lex {
        let mut result = System::new(basis.variables);
        result.push_terms(powers(field, last, found.minimal));
        return Some(result.sorted(&task.order));
    }
    let coordinates = plan::rescaled(field, &numerators, &[field.one()], &denominator, &found.minimal);
    Some(lex_system(field, found.minimal, coordinates))
}

/// The terms of a polynomial in the `last` variable.
fn powers<F: Ring>(field: &F, last: usize, f: Vec<F::Elem>) -> impl Iterator<Item = (Vec<u32>, F::Elem)> {
    let monomial = move |power| std::iter::repeat_n(0, last).chain([power]).collect();
    (0..).zip(f).filter(|(_, c)| !field.is_zero(c)).map(move |(power, c)| (monomial(power), c))
}

/// The sorted basis of `minimal` in the last variable, and of each other variable minus its coordinate.
fn lex_system<F: Ring>(field: &F, minimal: Vec<F::Elem>, coordinates: Vec<Vec<F::Elem>>) -> System<F::Elem> {
    let last = coordinates.len();
    let mut result = System::new(last + 1);
    result.push_terms(powers(field, last, minimal));
    for (v, coordinate) in coordinates.into_iter().enumerate().rev() {
        let tail = powers(field, last, coordinate).map(|(m, c)| (m, field.neg(&c)));
        result.push_terms(tail.chain([(times(&vec![0; last + 1], v), field.one())]));
    }
    result.sorted(&Order::standard(MonomialOrder::Lex, last + 1))
}
