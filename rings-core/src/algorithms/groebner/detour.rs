//! Generators that are close to a basis in an order that ignores degrees, such as a lex basis that is handed back.
//!
//! Their degrees are so high that F4 in a graded order crawls, while in their own order it has little to do. The
//! leading monomials suggest which order that may be, but prove nothing. So F4 in each such order takes turns with
//! the usual way, and the allowance of a turn grows fourfold. A detour that needs far more than the square of the
//! number of terms is given up, which bounds what ordinary generators lose.

use super::descent::descend;
use super::f4::{Allowance, F4, Options};
use super::kernel::{Elem, Kernel};
use super::order::{Order, divides, total_degree};
use super::system::System;
use super::{Task, strategy};
use crate::foundations::error::{catch, raise};
use crate::{Error, MonomialOrder};

/// The usual way runs alone for this much work, a fraction of a millisecond.
const HEAD_START: u64 = 1 << 18;
/// The work that a detour may take for each pair of terms. Confirming a basis takes about one unit for each.
const WORK_PER_PAIR_OF_TERMS: u64 = 256;
/// Comparing all leading monomials with each other is cheap up to this many.
const MOST_GENERATORS: usize = 4096;
/// The first block of a guessed block order has at most this many variables.
const LONGEST_BLOCK: usize = 16;

/// A generator whose degree is this many times that of its leading monomial is rare outside a basis.
const WIDE_GAP: u64 = 4;

/// A way to a task's basis through another order.
pub(super) struct Detour {
    order: Order,
    way: Way,
    /// The work that sufficed.
    work: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    /// F4 in the task's own order.
    Direct,
    /// F4 in the other order, then the descent to the task's first order.
    Confirmed,
    /// The descent from the generators as they are. In positive dimension their pairs cost much more than that.
    Assumed,
}

/// What the leading monomials in one order look like.
struct Likeness {
    /// About how many generators must go so that no leading monomial divides another.
    misfits: usize,
    /// Some generator has a higher degree than its leading monomial, or even [`WIDE_GAP`] times as high.
    has_gap: bool,
    has_wide_gap: bool,
    /// A power of each variable leads.
    is_finite: bool,
}

/// Runs the detours in turns with `usual`, which tells whether it has finished.
///
/// Returns the detour that finishes first, with the basis in the task's order if it is direct, and else in the
/// task's first order.
pub(super) fn race<K: Kernel>(
    kernel: &K,
    generators: &System<Elem<K>>,
    task: &Task,
    usual: &mut dyn FnMut(&mut Allowance) -> bool,
) -> Option<(Detour, System<Elem<K>>)> {
    if task.marker.is_some() || usual(&mut Allowance::new(HEAD_START)) {
        return None;
    }
    let monomials = generators.with_coefficients(generators.polynomials.iter().map(|_| Vec::new()));
    let (mut detours, is_likely) = candidates(&monomials, task);
    let most = (generators.term_count() as u64).saturating_pow(2).saturating_mul(WORK_PER_PAIR_OF_TERMS);
    let mut work = 2 * HEAD_START;
    while !detours.is_empty() {
        for detour in std::mem::take(&mut detours) {
            match catch(|| detour.attempt(kernel, generators, task, &mut Allowance::new(work))) {
                Ok(Some(found)) => return Some((Detour { work, ..detour }, found)),
                Ok(None) if work < most => detours.push(detour),
                // The usual way may well stay within the limits.
                Ok(None) | Err(Error::ExponentOverflow | Error::TooLarge(_)) => {}
                Err(error) => raise(error),
            }
        }
        let turn = if is_likely { work / 4 } else { work.saturating_mul(2) };
        if !detours.is_empty() && usual(&mut Allowance::new(turn)) {
            break;
        }
        work = work.saturating_mul(4);
    }
    None
}

/// The same race, for a caller that does not go on with the usual way.
pub(super) fn winner<K: Kernel>(
    kernel: &K,
    generators: &System<Elem<K>>,
    task: &Task,
) -> Option<(Detour, System<Elem<K>>)> {
    let order = task.first_order(generators.variables);
    let mut f4 = F4::new(kernel, generators.variables, &order);
    let mut completion = f4.begin(&generators.clone().sorted(&order), task.options());
    race(kernel, generators, task, &mut |turn| f4.resume(&mut completion, turn))
}

impl Detour {
    fn attempt<K: Kernel>(
        &self,
        kernel: &K,
        generators: &System<Elem<K>>,
        task: &Task,
        allowance: &mut Allowance,
    ) -> Option<System<Elem<K>>> {
        let generators = generators.clone().sorted(&self.order);
        if self.way == Way::Assumed {
            return descend(kernel, &generators, &self.order, false, task, allowance);
        }
        let mut f4 = F4::new(kernel, generators.variables, &self.order);
        let mut completion = f4.begin(&generators, Options { is_near_basis: true, ..task.options() });
        f4.resume(&mut completion, allowance).then_some(())?;
        if self.is_direct() {
            return f4.reduced_basis_within(&task.eliminated, allowance);
        }
        descend(kernel, &f4.reduced_basis_within(&[], allowance)?, &self.order, true, task, allowance)
    }

    pub(super) fn is_direct(&self) -> bool {
        self.way == Way::Direct
    }

    /// The task's basis, from what [`race`] has found.
    pub(super) fn conclude<K: Kernel>(
        &self,
        kernel: &K,
        found: System<Elem<K>>,
        task: &Task,
    ) -> System<Elem<K>> {
        if self.is_direct() { found } else { strategy::change_order(kernel, found, task) }
    }

    /// The task's basis for another image of the generators that won, unless it takes much more work.
    pub(super) fn follow<K: Kernel>(
        &self,
        kernel: &K,
        generators: &System<Elem<K>>,
        task: &Task,
    ) -> Option<System<Elem<K>>> {
        let found =
            self.attempt(kernel, generators, task, &mut Allowance::new(self.work.saturating_mul(4)))?;
        Some(self.conclude(kernel, found, task))
    }
}

/// Detours through the task's order if it is not graded, lex, and one order of two blocks, as far as the generators
/// look like a basis in them, and whether they look so very much.
fn candidates(generators: &System<()>, task: &Task) -> (Vec<Detour>, bool) {
    let (variables, mut detours) = (generators.variables, Vec::new());
    if generators.polynomials.len() > MOST_GENERATORS {
        return (detours, false);
    }
    let with_likeness = |order: Order| Some((likeness(generators, &order)?, order));
    let own =
        (task.first_order(variables) != task.order).then(|| with_likeness(task.order.clone())).flatten();
    detours.extend(own.iter().map(|(_, order)| Detour { order: order.clone(), way: Way::Direct, work: 0 }));
    let lex = with_likeness(Order::standard(MonomialOrder::Lex, variables)).filter(|lex| lex.0.has_gap);
    let blocks = (1..variables.saturating_sub(1).min(LONGEST_BLOCK + 1)).filter_map(|split| {
        let first = Order::default().then_block(MonomialOrder::Grevlex, 0..split);
        with_likeness(first.then_block(MonomialOrder::Grevlex, split..variables))
            .filter(|blocks| blocks.0.has_gap)
    });
    let blocks = blocks.min_by_key(|blocks| blocks.0.misfits);
    let blocks = blocks.filter(|blocks| lex.as_ref().is_none_or(|lex| blocks.0.misfits < lex.0.misfits));
    let mut is_likely = false;
    for (likeness, order) in [own.filter(|own| own.0.has_gap), blocks, lex].into_iter().flatten() {
        is_likely |= likeness.has_wide_gap;
        let way = if likeness.is_finite { Way::Confirmed } else { Way::Assumed };
        let is_covered = |other: &Detour| other.order == order && (other.way == way || likeness.is_finite);
        if !detours.iter().any(is_covered) {
            detours.push(Detour { order, way, work: 0 });
        }
    }
    (detours, is_likely)
}

/// `None` if over half of the generators are misfits.
fn likeness(generators: &System<()>, order: &Order) -> Option<Likeness> {
    let (mut leads, mut has_gap, mut has_wide_gap) = (Vec::new(), false, false);
    for f in &generators.polynomials {
        let monomials = || f.monomials.iter().map(|&m| generators.monomial(m));
        if let Some((lead, degree)) =
            monomials().max_by(|a, b| order.compare(a, b)).zip(monomials().map(total_degree).max())
        {
            has_gap |= degree > total_degree(lead);
            has_wide_gap |= degree >= WIDE_GAP * total_degree(lead);
            leads.push(lead);
        }
    }
    let count = leads.len();
    leads.sort_unstable();
    leads.dedup();
    let (mut is_divisor, mut is_multiple) = (vec![false; leads.len()], vec![false; leads.len()]);
    for j in 0..leads.len() {
        for i in (0..j).filter(|&i| divides(leads[i], leads[j])) {
            (is_divisor[i], is_multiple[j]) = (true, true);
        }
    }
    let marked = |marks: &[bool]| marks.iter().filter(|&&mark| mark).count();
    let misfits = count - leads.len() + marked(&is_divisor).min(marked(&is_multiple));
    let is_finite =
        (0..generators.variables).all(|v| leads.iter().any(|lead| total_degree(lead) == u64::from(lead[v])));
    (2 * misfits <= count).then_some(Likeness { misfits, has_gap, has_wide_gap, is_finite })
}
