//! Bases over Q from their images modulo random primes (Arnold, "Modular algorithms for computing Gröbner
//! bases", 2003).
//!
//! The first prime records a trace, and the others replay it until every coefficient is reconstructed. A prime
//! whose image has other monomials is dropped; if most have, the first was unlucky and all starts again. The
//! result must equal a full, untraced computation modulo each of two fresh primes.

use super::detour::{self, Detour};
use super::f4::{F4, Trace};
use super::kernel::{General, Kernel, Narrow};
use super::order::{Order, total_degree};
use super::strategy::{self, change_order, has_coprime_leads, missing_lead, reduce_basis};
use super::system::System;
use super::{Task, shape};
use crate::foundations::control;
use crate::foundations::error::OrRaise;
use crate::numbers::images::{Driver, Image, NARROW_PRIME_BITS, PrimeSupply, RationalBlocks};
use crate::{Rational, Rationals, Ring, Zp64};

pub(super) const FRESH_PRIMES: usize = 2;
/// After this many unlucky starts the basis is computed with fractions.
pub(super) const ATTEMPTS: usize = 8;
/// The terms of a basis from which its images are worth threads.
const PARALLEL_TERMS: usize = 500;
/// An image costs far more than an attempt to reconstruct, so a batch adds only one part in this many.
const GROWTH: usize = 16;

/// The terms from which a lex basis in shape position needs so many primes that it pays to parametrize first.
const SHAPE_TERMS: usize = 64;

pub(super) const EXACT: General<Rationals> = General(Rationals);

pub(super) fn basis(generators: System<Rational>, task: &Task) -> System<Rational> {
    let generators = generators.sorted(&task.order);
    if has_coprime_leads(&generators) {
        return strategy::basis(&EXACT, generators, task);
    }
    let won = winner(&generators, task);
    if won.as_ref().is_some_and(|(_, image)| is_basis(&generators, image, task)) {
        return reduce_basis(&EXACT, &generators, task);
    }
    let detour = won.as_ref().map(|(detour, _)| detour);
    // Short generators can be traced, and are quick to reduce modulo each of the many primes that such orders need.
    let first = Task::new(task.first_order(generators.variables));
    if !task.exact
        && first.order != task.order
        && detour.is_some_and(|detour| !detour.is_direct())
        && let Some(found) = probable(&generators, &first, detour, &mut primes)
            .and_then(|low| probable(&low, task, None, &mut primes))
    {
        return found;
    }
    let found =
        if task.exact { proved(&generators, task) } else { probable(&generators, task, detour, &mut primes) };
    found.unwrap_or_else(|| strategy::basis(&EXACT, generators, task))
}

/// See [`Job::Lowered`](super::Job::Lowered).
pub(super) fn lowered(generators: &System<Rational>) -> System<Rational> {
    let task = Task::new(Order::grevlex(generators.variables));
    let found = winner(generators, &task)
        .and_then(|(detour, _)| probable(generators, &task, Some(&detour), &mut primes));
    found.unwrap_or(System::new(generators.variables))
}

pub(super) fn primes() -> PrimeSupply<'static> {
    PrimeSupply::random(NARROW_PRIME_BITS)
}

/// The detour that wins modulo a prime, and the task's basis there.
fn winner(generators: &System<Rational>, task: &Task) -> Option<(Detour, System<u64>)> {
    let (kernel, image) = first_image(generators, &mut Driver::with_primes("primes", primes()))?;
    let (detour, found) = detour::winner(&kernel, &image, task)?;
    let basis = detour.conclude(&kernel, found, task);
    Some((detour, basis))
}

/// Whether sorted generators are a basis already, given the `image` of their basis modulo a prime.
fn is_basis(generators: &System<Rational>, image: &System<u64>, task: &Task) -> bool {
    if !task.eliminated.is_empty() || !image.leads().all(|lead| generators.leads().any(|own| own == lead)) {
        return false;
    }
    if task.exact {
        return missing_lead(&EXACT, generators, &task.order).is_none();
    }
    Driver::with_primes("primes", primes()).confirm(FRESH_PRIMES, &|field| {
        let (kernel, image) = reduce(generators, field)?;
        Some(missing_lead(&kernel, &image, &task.order).is_none())
    })
}

/// Lifts a basis of the homogenised generators, and checks over Q that it is a basis and reduces them to zero.
///
/// Its ideal then contains theirs, and has the Hilbert function of an image of theirs, which is no smaller.
/// So the two are equal.
fn proved(generators: &System<Rational>, task: &Task) -> Option<System<Rational>> {
    if task.marker.is_some() {
        return None;
    }
    let first = Task::new(task.first_order(generators.variables));
    let homogeneous = Task::new(first.order.homogenized(generators.variables));
    let generators = generators.homogenized().sorted(&homogeneous.order);
    let basis = probable(&generators, &homogeneous, None, &mut primes)?;
    let remainders = F4::with_basis(&EXACT, &basis, &homogeneous.order).normal_forms(&generators);
    if remainders.leads().next().is_some() || missing_lead(&EXACT, &basis, &homogeneous.order).is_some() {
        return None;
    }
    Some(change_order(
        &EXACT,
        reduce_basis(&EXACT, &basis.dehomogenized().sorted(&first.order), &first),
        task,
    ))
}

/// The system modulo a prime, unless that divides a numerator or a denominator.
pub(super) fn reduce(system: &System<Rational>, field: &Zp64) -> Option<(Narrow, System<u64>)> {
    let mut rows = Vec::new();
    for f in &system.polynomials {
        control::checkpoint();
        let parts = f
            .coefficients
            .iter()
            .map(|c| (field.from_integer(c.numerator()), field.from_integer(c.denominator())));
        let (mut row, mut denominators): (Vec<u64>, Vec<u64>) = parts.unzip();
        if row.contains(&0) || field.invert_all(&mut denominators).is_err() {
            return None;
        }
        field.mul_pointwise(&mut row, &denominators);
        rows.push(row);
    }
    Some((Narrow::new(*field)?, system.with_coefficients(rows)))
}

/// The system modulo the driver's next prime that suits it.
pub(super) fn first_image(system: &System<Rational>, driver: &mut Driver) -> Option<(Narrow, System<u64>)> {
    std::iter::from_fn(|| driver.fresh_prime()).find_map(|field| reduce(system, &field))
}

/// Each attempt takes its primes from a new `supply`.
pub(super) fn probable(
    generators: &System<Rational>,
    task: &Task,
    detour: Option<&Detour>,
    supply: &mut dyn FnMut() -> PrimeSupply<'static>,
) -> Option<System<Rational>> {
    let generators = generators.clone().sorted(&task.first_order(generators.variables));
    (0..ATTEMPTS).find_map(|_| lift(&generators, task, detour, Driver::with_primes("primes", supply())))
}

fn lift(
    generators: &System<Rational>,
    task: &Task,
    detour: Option<&Detour>,
    mut driver: Driver,
) -> Option<System<Rational>> {
    let (kernel, image) = first_image(generators, &mut driver)?;
    let (trace, first) = match detour {
        Some(detour) => (None, detour.follow(&kernel, &image, task)?),
        None => {
            let (trace, first) =
                Trace::record(&kernel, &image, &task.first_order(image.variables), task.options());
            (Some(trace), change_order(&kernel, first, task))
        }
    };
    let is_in_shape = first.polynomials.len() == first.variables
        && first.leads().skip(1).all(|lead| total_degree(lead) == 1);
    if trace.is_some()
        && task.is_lex(first.variables)
        && is_in_shape
        && first.term_count() >= SHAPE_TERMS
        && let Some(basis) = shape::rational_lex_basis(generators)
    {
        return Some(basis);
    }
    let residues = |basis: &System<u64>| {
        Image::from(basis.polynomials.iter().flat_map(|f| &f.coefficients).copied().collect::<Vec<_>>())
    };
    let replay = |field: &Zp64| {
        let (kernel, image) = reduce(generators, field)?;
        let basis = match &trace {
            Some(trace) => change_order(&kernel, trace.replay(&kernel, &image)?, task),
            None => detour?.follow(&kernel, &image, task)?,
        };
        basis.same_monomials(&first).then(|| residues(&basis))
    };
    let mut driver = driver.parallel_if(first.term_count() >= PARALLEL_TERMS).growth(GROWTH).patience(1);
    driver.accept(kernel.field(), Some(residues(&first)));
    let mut blocks = RationalBlocks::new(first.polynomials.iter().map(|f| f.monomials.len()));
    while !blocks.advance(driver.gathered()) {
        driver.gather(&|field| Ok(replay(field))).or_raise().then_some(())?;
    }
    let basis = first.with_coefficients(blocks.finish());
    let agrees = |field: &Zp64| {
        let (kernel, image) = reduce(generators, field)?;
        Some(reduce(&basis, field)?.1 == strategy::basis(&kernel, image, task))
    };
    driver.confirm(FRESH_PRIMES, &agrees).then_some(basis)
}
