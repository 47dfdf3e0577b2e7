//! Bases over Q from their images modulo random primes (Arnold, "Modular algorithms for computing Gröbner
//! bases", 2003).
//!
//! The first prime records a trace, and the others replay it until every coefficient is reconstructed. A prime
//! whose image has other monomials is dropped; if most have, the first was unlucky and all starts again. The
//! result must equal a full, untraced computation modulo each of two fresh primes.

use hashbrown::HashSet;

use super::f4::Trace;
use super::kernel::{General, Kernel, Narrow};
use super::lifting::Lifting;
use super::strategy::{self, change_order, has_coprime_leads, missing_lead, reduce_basis};
use super::system::System;
use super::{Task, f4::F4};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::numbers::primes::random_word_prime;
use crate::{Random, Rational, Rationals, Ring};

/// The largest size that leaves room for a whole run of rows between two folds of the sums.
const PRIME_BITS: u32 = 30;
const FRESH_PRIMES: usize = 2;
/// After this many unlucky starts the basis is computed with fractions.
const ATTEMPTS: usize = 8;
/// The terms of a basis from which its images are worth threads.
const PARALLEL_TERMS: usize = 500;

const EXACT: General<Rationals> = General(Rationals);

pub(super) fn basis(generators: System<Rational>, task: &Task) -> System<Rational> {
    let generators = generators.sorted(&task.order);
    let found = if has_coprime_leads(&generators) {
        None
    } else if task.exact {
        proved(&generators, task)
    } else {
        probable(&generators, task, control::random())
    };
    found.unwrap_or_else(|| strategy::basis(&EXACT, generators, task))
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
    let basis = probable(&generators, &homogeneous, control::random())?;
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

/// Draws distinct primes that divide no numerator or denominator of the generators.
struct Primes<'a> {
    generators: &'a System<Rational>,
    random: Random,
    used: HashSet<u64>,
}

type Image = (Narrow, System<u64>);

impl Primes<'_> {
    /// A new field, and the generators in it.
    fn draw(&mut self) -> Image {
        loop {
            control::checkpoint();
            let field = random_word_prime(PRIME_BITS, &mut self.random);
            if self.used.insert(field.modulus())
                && let Some(kernel) = Narrow::new(field)
                && let Some(image) = reduce(self.generators, &kernel)
            {
                return (kernel, image);
            }
        }
    }
}

fn reduce(system: &System<Rational>, kernel: &Narrow) -> Option<System<u64>> {
    let field = kernel.field();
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
    Some(system.with_coefficients(rows))
}

pub(super) fn probable(
    generators: &System<Rational>,
    task: &Task,
    random: Random,
) -> Option<System<Rational>> {
    let generators = generators.clone().sorted(&task.first_order(generators.variables));
    let mut primes = Primes { generators: &generators, random, used: HashSet::new() };
    (0..ATTEMPTS).find_map(|_| lift(&mut primes, task).filter(|basis| is_confirmed(basis, &mut primes, task)))
}

/// Maps `work` over the images, on threads if the basis is large.
fn for_images<C, T: Send>(basis: &System<C>, images: Vec<Image>, work: impl Fn(Image) -> T + Sync) -> Vec<T> {
    control::parallel_map_if(basis.term_count() >= PARALLEL_TERMS, images, work)
}

fn lift(primes: &mut Primes, task: &Task) -> Option<System<Rational>> {
    let (kernel, generators) = primes.draw();
    let (trace, first) =
        Trace::record(&kernel, &generators, &task.first_order(generators.variables), task.options());
    let shape = change_order(&kernel, first, task);
    let threads = if shape.term_count() < PARALLEL_TERMS { 1 } else { control::threads() };
    let mut lifting = Lifting::new(shape.polynomials.len());
    let prime_of = |kernel: &Narrow| kernel.field().modulus();
    lifting.push(prime_of(&kernel), Lifting::compact(&shape));
    let (mut agreeing, mut differing) = (1usize, 0);
    while !lifting.advance() {
        control::report("primes", agreeing as u64, None);
        let images =
            (0..agreeing.div_ceil(16).next_multiple_of(threads)).map(|_| primes.draw()).collect_vec();
        let replay = |(kernel, generators): Image| {
            let image = change_order(&kernel, trace.replay(&kernel, &generators)?, task);
            image.same_monomials(&shape).then(|| (prime_of(&kernel), Lifting::compact(&image)))
        };
        for outcome in for_images(&shape, images, replay) {
            match outcome {
                Some((prime, residues)) => {
                    lifting.push(prime, residues);
                    agreeing += 1;
                }
                None => differing += 1,
            }
        }
        if differing > agreeing + 1 {
            return None;
        }
    }
    Some(shape.with_coefficients(lifting.finish()))
}

fn is_confirmed(basis: &System<Rational>, primes: &mut Primes, task: &Task) -> bool {
    let mut confirmations = 0;
    for _ in 0..ATTEMPTS {
        let images = (confirmations..FRESH_PRIMES).map(|_| primes.draw()).collect_vec();
        // A prime that divides a coefficient of the basis says nothing.
        let agrees = |(kernel, generators): Image| {
            Some(reduce(basis, &kernel)? == strategy::basis(&kernel, generators, task))
        };
        let verdicts = for_images(basis, images, agrees);
        confirmations += verdicts.iter().flatten().count();
        if verdicts.contains(&Some(false)) || confirmations == FRESH_PRIMES {
            return !verdicts.contains(&Some(false));
        }
    }
    false
}
