//! From a basis in any order to one in a graded order, in any dimension.
//!
//! As in FGLM, the linear relations among the normal forms of the monomials, degree by degree, are the ideal's
//! elements of low degree. They generate it long before they form a basis, so F4 takes over as soon as it can.

use hashbrown::HashMap;

use super::Task;
use super::f4::{Allowance, F4};
use super::hilbert::Numerator;
use super::kernel::{Elem, Kernel};
use super::order::{Order, divides, times};
use super::span::LinearSpan;
use super::system::System;
use crate::{Integer, Ring};

/// F4 on relations that may not yet generate the ideal gets one part in this many of the allowance.
const PARTS: u64 = 3;

/// The reduced basis in the task's first order, from sorted generators that are close to a basis in `source`.
///
/// If they are not `confirmed` to be one, their remainders are no normal forms, but still give true relations.
pub(super) fn descend<K: Kernel>(
    kernel: &K,
    basis: &System<Elem<K>>,
    source: &Order,
    confirmed: bool,
    task: &Task,
    allowance: &mut Allowance,
) -> Option<System<Elem<K>>> {
    let (field, variables) = (kernel.field(), basis.variables);
    let target = task.first_order(variables);
    let reordered = basis.clone().sorted(&target);
    if confirmed && reordered.leads().eq(basis.leads()) {
        return F4::with_basis(kernel, &reordered, &target).reduced_basis_within(&[], allowance);
    }
    let mut reducer = F4::with_basis(kernel, basis, source);
    let (mut span, mut column_of) = (LinearSpan::new(), HashMap::<Vec<u32>, usize>::new());
    let (mut standard, mut relations) = (Vec::<Vec<u32>>::new(), System::new(variables));
    // The monomials of the current degree, and polynomials congruent to them.
    let (mut monomials, mut congruent) = (vec![vec![0; variables]], System::new(variables));
    congruent.push_terms([(&monomials[0], field.one())].into_iter());
    while !allowance.is_spent() {
        let forms = reducer.normal_forms_within(&congruent.sorted(source), allowance)?;
        let mut columns = Vec::new();
        for m in forms.monomials() {
            let next = column_of.len();
            columns.push(*column_of.entry(m.to_vec()).or_insert(next));
        }
        let (known, mut successors) = (relations.polynomials.len(), Vec::new());
        for (index, (monomial, form)) in monomials.into_iter().zip(&forms.polynomials).enumerate() {
            // Vector instructions do about four products in a unit of work.
            allowance.spend((column_of.len() * (1 + span.rank()) / 4) as u64);
            (!allowance.is_spent()).then_some(())?;
            let mut vector = vec![field.zero(); column_of.len()];
            form.monomials
                .iter()
                .zip(&form.coefficients)
                .for_each(|(&m, c)| vector[columns[m as usize]] = c.clone());
            if let Some(relation) = span.insert(field, vector) {
                let tail = standard.iter().zip(relation).filter(|(_, c)| !field.is_zero(c));
                relations.push_terms(tail.chain([(&monomial, field.one())]));
                continue;
            }
            let last_used = monomial.iter().rposition(|&e| e > 0).unwrap_or(0);
            successors.extend((last_used..variables).map(|v| (times(&monomial, v), index, v)));
            standard.push(monomial);
        }
        successors.retain(|(m, ..)| !relations.leads().any(|lead| divides(lead, m)));
        if confirmed && successors.is_empty() {
            return completed(kernel, &relations, &target, task, allowance);
        }
        if relations.polynomials.len() > known {
            let attempt = |part: &mut Allowance| {
                let found = completed(kernel, &relations, &target, task, part)?;
                let [Some(own), Some(whole)] = [&found, basis].map(codimension_and_degree) else {
                    return with_rest(kernel, found, &reordered, task, part);
                };
                if own.0 < whole.0 || confirmed && whole.0 == variables {
                    return (own == whole).then_some(found);
                }
                with_rest(kernel, found, &reordered, task, part)
            };
            if let Some(found) = allowance.share(PARTS, attempt) {
                return Some(found);
            }
        }
        (!successors.is_empty()).then_some(())?;
        let grevlex = Order::grevlex(variables);
        successors.sort_by(|a, b| grevlex.compare(&a.0, &b.0));
        congruent = System::new(variables);
        for &(_, parent, v) in &successors {
            congruent.push_terms(forms.terms(parent).map(|(m, c)| (times(m, v), c.clone())));
        }
        monomials = successors.into_iter().map(|(m, ..)| m).collect();
    }
    None
}

/// Those of the ideal of the leading monomials, which need not be minimal.
fn codimension_and_degree<C>(system: &System<C>) -> Option<(usize, Integer)> {
    let mut leads: Vec<_> = system.leads().collect();
    leads.sort_unstable();
    let minimal = (0..leads.len()).filter(|&j| !leads[..j].iter().any(|lead| divides(lead, leads[j])));
    Numerator::of(minimal.map(|j| leads[j])).codimension_and_degree()
}

fn completed<K: Kernel>(
    kernel: &K,
    generators: &System<Elem<K>>,
    order: &Order,
    task: &Task,
    allowance: &mut Allowance,
) -> Option<System<Elem<K>>> {
    let mut f4 = F4::new(kernel, generators.variables, order);
    let mut completion = f4.begin(&generators.clone().sorted(order), task.options());
    f4.resume(&mut completion, allowance).then(|| f4.reduced_basis(&[]))
}

/// The basis of all `generators`, from that of a part of their ideal. Both are sorted by the task's first order.
fn with_rest<K: Kernel>(
    kernel: &K,
    found: System<Elem<K>>,
    generators: &System<Elem<K>>,
    task: &Task,
    allowance: &mut Allowance,
) -> Option<System<Elem<K>>> {
    let order = task.first_order(found.variables);
    let mut rest = F4::with_basis(kernel, &found, &order).normal_forms_within(generators, allowance)?;
    if rest.leads().next().is_none() {
        return Some(found);
    }
    (0..found.polynomials.len())
        .for_each(|index| rest.push_terms(found.terms(index).map(|(m, c)| (m, c.clone()))));
    completed(kernel, &rest, &order, task, allowance)
}
