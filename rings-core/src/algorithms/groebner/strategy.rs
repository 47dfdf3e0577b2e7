//! Chooses the way to a basis within one field.
//!
//! An order that compares a positive degree first goes straight to F4. Any other is reached from grevlex: in
//! dimension zero by a recurrence or by FGLM, and otherwise by F4 on the homogenised basis, driven by its Hilbert series.
//! Generators that are close to a basis in some other order may take a [`detour`] instead.

use super::f4::{Allowance, F4, Options};
use super::hilbert::Numerator;
use super::kernel::Kernel;
use super::order::Order;
use super::system::{Polynomial, System};
use super::{Job, Task, detour, fglm, shape};
use crate::Ring;

/// FGLM is dense, so above this many solutions it needs a basis with as many terms to be worth its cost.
const FEW_SOLUTIONS: u64 = 256;

/// The most solutions for which FGLM's matrices are of a tolerable size.
const MOST_SOLUTIONS: u64 = 1 << 14;

/// Below these numbers of solutions FGLM takes microseconds. Above them only very sparse systems are within reach,
/// for which F4 is better.
const SEQUENCE_SOLUTIONS: std::ops::Range<u64> = 16..1 << 17;

pub(super) fn run<K: Kernel<Field = F>, F: Ring>(
    kernel: &K,
    mut system: System<F::Elem>,
    job: &Job,
) -> System<F::Elem> {
    match job {
        Job::Basis(task) => basis(kernel, system, task),
        Job::Lowered => {
            let task = Task::new(Order::grevlex(system.variables));
            detour::winner(kernel, &system, &task).map_or(System::new(system.variables), |(_, basis)| basis)
        }
        Job::NormalForms { order, basis_size } => {
            let targets = system.split_off(*basis_size).sorted(order);
            F4::with_basis(kernel, &system.sorted(order), order).normal_forms(&targets)
        }
        Job::MissingLead(order) => {
            let mut found = System::new(system.variables);
            if let Some(lead) = missing_lead(kernel, &system.sorted(order), order) {
                let monomials = vec![found.push_monomial(&lead)];
                found.polynomials.push(Polynomial { monomials, coefficients: vec![kernel.field().one()] });
            }
            found
        }
    }
}

/// A leading monomial of the ideal of a sorted system that is no multiple of one in the system.
pub(super) fn missing_lead<K: Kernel<Field = F>, F: Ring>(
    kernel: &K,
    system: &System<F::Elem>,
    order: &Order,
) -> Option<Vec<u32>> {
    let mut f4 = F4::with_basis(kernel, system, order);
    f4.normal_forms(system).leads().next().map(<[u32]>::to_vec).or_else(|| f4.missing_lead())
}

/// Whether a sorted system is a basis because no two leading monomials share a variable.
pub(super) fn has_coprime_leads<C>(system: &System<C>) -> bool {
    (0..system.variables).all(|v| system.leads().filter(|lead| lead[v] > 0).nth(1).is_none())
}

impl Task {
    /// The order in which F4 runs on the generators.
    pub(super) fn first_order(&self, variables: usize) -> Order {
        let is_direct = self.order.grading(variables).is_some() || self.marker.is_some();
        if is_direct { self.order.clone() } else { Order::grevlex(variables) }
    }

    pub(super) fn options(&self) -> Options<'_> {
        Options { exact: self.exact, marker: self.marker, ..Options::default() }
    }
}

pub(super) fn basis<K: Kernel<Field = F>, F: Ring>(
    kernel: &K,
    generators: System<F::Elem>,
    task: &Task,
) -> System<F::Elem> {
    let generators = generators.sorted(&task.order);
    if task.marker.is_none() && has_coprime_leads(&generators) {
        return reduce_basis(kernel, &generators, task);
    }
    let order = task.first_order(generators.variables);
    let mut f4 = F4::new(kernel, generators.variables, &order);
    let mut completion = f4.begin(&generators.clone().sorted(&order), task.options());
    if let Some((detour, found)) =
        detour::race(kernel, &generators, task, &mut |turn| f4.resume(&mut completion, turn))
    {
        return detour.conclude(kernel, found, task);
    }
    f4.resume(&mut completion, &mut Allowance::unlimited());
    change_order(kernel, f4.reduced_basis(&[]), task)
}

/// Makes a sorted basis in the task's order reduced.
pub(super) fn reduce_basis<K: Kernel<Field = F>, F: Ring>(
    kernel: &K,
    basis: &System<F::Elem>,
    task: &Task,
) -> System<F::Elem> {
    F4::with_basis(kernel, basis, &task.order).reduced_basis(&task.eliminated)
}

/// The task's basis, from the reduced one in its first order.
pub(super) fn change_order<K: Kernel<Field = F>, F: Ring>(
    kernel: &K,
    basis: System<F::Elem>,
    task: &Task,
) -> System<F::Elem> {
    let variables = basis.variables;
    if task.first_order(variables) == task.order && task.eliminated.is_empty() {
        return basis;
    }
    let reordered = basis.clone().sorted(&task.order);
    if reordered.leads().eq(basis.leads()) || has_coprime_leads(&reordered) {
        return reduce_basis(kernel, &reordered, task);
    }
    let numerator = Numerator::of(basis.leads());
    let terms = basis.term_count() as u64;
    if let Some((codimension, degree)) = numerator.codimension_and_degree()
        && codimension == variables
    {
        if const { K::IS_WORD }
            && degree.to_u64().is_some_and(|d| SEQUENCE_SOLUTIONS.contains(&d))
            && let Some(converted) = shape::convert(kernel, &basis, task)
        {
            return converted;
        }
        if let Some(solutions) = degree.to_u64().filter(|&d| d <= terms.clamp(FEW_SOLUTIONS, MOST_SOLUTIONS))
        {
            return fglm::convert(kernel, &basis, solutions as usize, task);
        }
        // Binomials stay binomials, while the homogenised basis can have an element for each solution.
        if basis.polynomials.iter().all(|f| f.monomials.len() <= 2) {
            let mut f4 = F4::new(kernel, variables, &task.order);
            f4.complete(&reordered, task.options());
            return f4.reduced_basis(&task.eliminated);
        }
    }
    let order = task.order.homogenized(variables);
    let mut f4 = F4::new(kernel, variables + 1, &order);
    f4.complete(&basis.homogenized().sorted(&order), Options { hilbert: Some(&numerator), ..task.options() });
    reduce_basis(kernel, &f4.reduced_basis(&task.eliminated).dehomogenized().sorted(&task.order), task)
}
