//! Brings a zero-dimensional ideal into shape position, within one field.
//!
//! While the last variable `T` does not generate the quotient ring, one of two things helps. If its minimal
//! polynomial has a repeated factor, the square-free part joins the generators, which keeps the solutions and
//! lowers their multiplicities. Otherwise a linear form becomes a new last variable. The forms come in a fixed
//! order, so the result is the same for every seed. The steps that helped are a [`ShapePlan`] for other primes.

use super::krylov::{Krylov, is_separable};
use super::multiplication::Multiplication;
use super::staircase::Staircase;
use super::{Parametrized, Request, Unsolved};
use crate::algorithms::factor;
use crate::algorithms::groebner::hilbert::Numerator;
use crate::algorithms::groebner::kernel::{Elem, Kernel};
use crate::algorithms::groebner::order::{Order, times};
use crate::algorithms::groebner::system::System;
use crate::algorithms::groebner::{Task, strategy};
use crate::foundations::error::{OrRaise, raise};
use crate::foundations::limits::ensure_size;
use crate::polynomials::univariate::{PolyModulus, derivative, div_exact, inverse_mod, monic, mul};
use crate::{Error, MonomialOrder, Random, Ring, Univariate, VariableList};

/// What a standard monomial costs at least: in the staircase, the sequences and the result.
const BYTES_PER_SOLUTION: f64 = 256.0;

#[derive(Default)]
pub(super) struct ShapePlan {
    /// All but the last lower the multiplicities.
    stages: Vec<Stage>,
}

struct Stage {
    /// The number of the form that becomes a new variable first.
    form: Option<usize>,
    staircase: Staircase,
}

enum Step<C> {
    Solved(Parametrized<C>),
    /// An element of the quotient ring that vanishes at every solution.
    Nilpotent(Vec<C>),
    /// The last variable shows no more.
    Stuck,
}

/// The reduced grevlex basis of the sorted generators of a stage, by its number.
pub(super) type Bases<'a, C> = dyn FnMut(usize, &System<C>) -> Option<System<C>> + 'a;

pub(super) fn grevlex_basis<K: Kernel>(
    kernel: &K,
    generators: &System<Elem<K>>,
    request: &Request,
) -> System<Elem<K>> {
    let task = Task { exact: request.exact, ..Task::new(Order::grevlex(generators.variables)) };
    strategy::basis(kernel, generators.clone(), &task)
}

/// The coefficients of form `number`. The first is the last variable, and the others grow.
pub(super) fn form<F: Ring>(field: &F, variables: usize, number: usize) -> Vec<F::Elem> {
    let mut random = Random::new(number as u64);
    let coefficient = |v: usize| match number {
        0 => field.from_i64((v + 1 == variables).into()),
        1 => field.from_i64(v as i64 + 1),
        _ if field.characteristic().is_zero() => {
            let bound = (variables as u64) << (2 * number - 2).min(40);
            field.from_i64(random.below(2 * bound) as i64 - bound as i64)
        }
        _ => field.random(&mut random),
    };
    (0..variables).map(coefficient).collect()
}

/// The generators with a new last variable that equals the form, sorted.
fn with_form<F: Ring>(field: &F, generators: &System<F::Elem>, form: &[F::Elem]) -> System<F::Elem> {
    let mut extended = generators.with_new_variable();
    let (last, one) = (generators.variables, vec![0; extended.variables]);
    let terms = form.iter().cloned().enumerate().chain([(last, field.from_i64(-1))]);
    extended.push_terms(terms.filter(|(_, c)| !field.is_zero(c)).map(|(v, c)| (times(&one, v), c)));
    extended.sorted(&Order::grevlex(last + 1))
}

fn with_element<F: Ring>(
    field: &F,
    mut generators: System<F::Elem>,
    staircase: &Staircase,
    element: Vec<F::Elem>,
) -> System<F::Elem> {
    generators.push_terms(staircase.monomials().zip(element).filter(|(_, c)| !field.is_zero(c)));
    let order = Order::grevlex(generators.variables);
    generators.sorted(&order)
}

/// Finds a plan and its result for sorted generators. `forms` gives the coefficients of each form by its number.
pub(super) fn search<K: Kernel>(
    kernel: &K,
    generators: &System<Elem<K>>,
    request: &Request,
    forms: &dyn Fn(usize) -> Vec<Elem<K>>,
) -> Result<(ShapePlan, Parametrized<Elem<K>>), Unsolved> {
    let (field, variables) = (kernel.field(), generators.variables);
    let (mut plan, mut kept) = (ShapePlan::default(), generators.clone());
    let (mut tried, mut form) = (0, (variables == 0).then_some(0));
    loop {
        let current = form.map_or_else(|| kept.clone(), |number| with_form(field, &kept, &forms(number)));
        let basis = grevlex_basis(kernel, &current, request);
        match Numerator::of(basis.leads()).codimension_and_degree() {
            None => return Err(Unsolved::NoSolution),
            Some((codimension, _)) if codimension < basis.variables => {
                return Err(Unsolved::Dimension(basis.variables - codimension));
            }
            Some((_, degree)) => {
                ensure_size("the list of solutions", BYTES_PER_SOLUTION * degree.to_f64()).or_raise()
            }
        }
        let stage = Stage { form, staircase: Staircase::new(&basis) };
        match step(kernel, &basis, &stage.staircase, variables, request) {
            Step::Solved(solved) => {
                plan.stages.push(stage);
                let solved = plan.completed(kernel, generators, solved, request, forms);
                return Ok((plan, solved));
            }
            Step::Nilpotent(element) => {
                (kept, form) = (with_element(field, current, &stage.staircase, element), None);
                plan.stages.push(stage);
            }
            Step::Stuck if tried == request.most_forms => return Err(Unsolved::NoForm),
            Step::Stuck => {
                tried += 1;
                form = Some(tried);
            }
        }
    }
}

impl ShapePlan {
    /// The number of the form that separates the solutions.
    pub(super) fn form(&self) -> usize {
        self.stages.iter().rev().find_map(|stage| stage.form).unwrap_or(0)
    }

    /// The result for another image of the generators, unless it goes another way.
    pub(super) fn follow<K: Kernel>(
        &self,
        kernel: &K,
        generators: &System<Elem<K>>,
        request: &Request,
        forms: &dyn Fn(usize) -> Vec<Elem<K>>,
        bases: &mut Bases<Elem<K>>,
    ) -> Option<Parametrized<Elem<K>>> {
        let mut current = generators.clone();
        for (number, Stage { form, staircase }) in self.stages.iter().enumerate() {
            if let Some(form) = form {
                current = with_form(kernel.field(), &current, &forms(*form));
            }
            let basis = bases(number, &current).filter(|basis| staircase.belongs_to(basis))?;
            match step(kernel, &basis, staircase, generators.variables, request) {
                Step::Solved(solved) => {
                    return Some(self.completed(kernel, generators, solved, request, forms));
                }
                Step::Nilpotent(element) => {
                    current = with_element(kernel.field(), current, staircase, element)
                }
                Step::Stuck => break,
            }
        }
        None
    }

    /// Adds what the last stage does not know: the form, and the multiplicities before they were lowered.
    fn completed<K: Kernel>(
        &self,
        kernel: &K,
        generators: &System<Elem<K>>,
        mut solved: Parametrized<Elem<K>>,
        request: &Request,
        forms: &dyn Fn(usize) -> Vec<Elem<K>>,
    ) -> Parametrized<Elem<K>> {
        (solved.form, solved.degree) = (forms(self.form()), self.stages[0].staircase.size);
        if request.multiplicities && self.stages.len() > 1 {
            let basis = grevlex_basis(kernel, &with_form(kernel.field(), generators, &solved.form), request);
            let characteristic =
                Multiplication::new(kernel, &basis, &Staircase::new(&basis), 0).characteristic();
            solved.numerators[generators.variables] =
                multiplicities(kernel.field(), &solved.minimal, &characteristic);
        }
        solved
    }
}

fn step<K: Kernel>(
    kernel: &K,
    basis: &System<Elem<K>>,
    staircase: &Staircase,
    wanted: usize,
    request: &Request,
) -> Step<Elem<K>> {
    let (field, multiplication) = (kernel.field(), Multiplication::new(kernel, basis, staircase, wanted));
    let Krylov { minimal, fractions } = multiplication.krylov();
    let part = squarefree_part(field, &minimal);
    match fractions {
        Some((numerators, denominator)) => {
            let mut numerators = rescaled(field, &numerators, &derivative(field, &part), &denominator, &part);
            numerators.extend(request.multiplicities.then(|| multiplicities(field, &part, &minimal)));
            Step::Solved(Parametrized { minimal: part, numerators, form: Vec::new(), degree: 0 })
        }
        None if part.len() < minimal.len() => Step::Nilpotent(multiplication.evaluate(&part)),
        None => Step::Stuck,
    }
}

/// Each of `polynomials` times `numerator / denominator`, modulo a polynomial that is coprime to the denominator.
pub(super) fn rescaled<F: Ring>(
    field: &F,
    polynomials: &[Vec<F::Elem>],
    numerator: &[F::Elem],
    denominator: &[F::Elem],
    modulus: &[F::Elem],
) -> Vec<Vec<F::Elem>> {
    let inverse = inverse_mod(field, denominator, modulus).or_raise();
    let modulus = PolyModulus::new(field, modulus).or_raise();
    let factor = modulus.multiplier(modulus.mul(&inverse, numerator));
    polynomials.iter().map(|f| modulus.mul_by(&modulus.reduce(f), &factor)).collect()
}

/// The `w` for which `w / part'` is the multiplicity in `whole` at each root of its square-free `part`.
fn multiplicities<F: Ring>(field: &F, part: &[F::Elem], whole: &[F::Elem]) -> Vec<F::Elem> {
    div_exact(field, &mul(field, part, &derivative(field, whole)), whole).or_raise()
}

fn squarefree_part<F: Ring>(field: &F, f: &[F::Elem]) -> Vec<F::Elem> {
    if is_separable(field, f) {
        return f.to_vec();
    }
    let ring = Univariate::unchecked(field.clone(), VariableList::anonymous(1, MonomialOrder::Lex));
    let parts = factor::squarefree(field, &ring.to_sparse(&ring.from_coefficients(f.to_vec()))).or_raise();
    let part = ring.product(parts.factors().iter().map(|(g, _)| ring.from_sparse(g))).0;
    if !is_separable(field, &part) {
        raise(Error::Unsupported(format!(
            "the solutions lie in an inseparable extension of {field}, so they have no parametrization"
        )));
    }
    monic(field, part).or_raise()
}
