//! Parametrizations and lex bases over Q.
//!
//! One prime finds the plan, the next records the traces of its bases, and the others replay them. Only the
//! parametrization is lifted: its numbers are about `D` times shorter than those of the lex basis. It must equal
//! a full, untraced computation modulo each of two primes that took no part in the lifting.

use super::ladder::Ladder;
use super::plan::{self, ShapePlan, form, grevlex_basis, rescaled};
use super::{Parametrized, Request, Unsolved, lex_system};
use crate::algorithms::groebner::f4::{Options, Trace};
use crate::algorithms::groebner::kernel::{Kernel, Narrow};
use crate::algorithms::groebner::order::Order;
use crate::algorithms::groebner::rational::{ATTEMPTS, FRESH_PRIMES, first_image, primes, reduce};
use crate::algorithms::groebner::system::System;
use crate::foundations::error::OrRaise;
use crate::numbers::images::{Driver, Image, PRIME_BITS, PrimeSupply, RationalBlocks};
use crate::polynomials::univariate::{derivative, monic, trimmed};
use crate::{Integer, Rational, Rationals, Ring, Zp64};

/// The solutions from which an image takes long enough for threads.
const PARALLEL_SOLUTIONS: usize = 32;
/// An image costs far more than a look at the next coefficient, so a batch adds only one part in this many.
const GROWTH: usize = 48;

/// For generators sorted by grevlex. The polynomials of the result have integer coefficients.
///
/// It is `None` if the first primes of all attempts were unlucky.
pub(super) fn parametrize(
    generators: &System<Rational>,
    request: &Request,
) -> Option<Result<Parametrized<Rational>, Unsolved>> {
    (0..ATTEMPTS).find_map(|_| {
        let (problem, mut driver) =
            (Problem { generators, request }, Driver::with_primes("primes", primes()));
        let (kernel, image) = first_image(generators, &mut driver)?;
        match problem.search(&kernel, &image) {
            Ok((plan, first)) => problem.lift(&plan, (kernel.field(), &first), driver).map(Ok),
            Err(reason) => {
                let agrees = |field: &Zp64| {
                    let (kernel, image) = reduce(generators, field)?;
                    Some(problem.search(&kernel, &image).err() == Some(reason))
                };
                // The want of a form only sends the caller another way.
                (reason == Unsolved::NoForm || driver.confirm(FRESH_PRIMES, &agrees)).then_some(Err(reason))
            }
        }
    })
}

struct Problem<'a> {
    generators: &'a System<Rational>,
    request: &'a Request,
}

impl Problem<'_> {
    fn form_in(&self, field: &Zp64, number: usize) -> Vec<u64> {
        form(&Rationals, self.generators.variables, number)
            .iter()
            .map(|c| field.from_integer(c.numerator()))
            .collect()
    }

    fn search(
        &self,
        kernel: &Narrow,
        image: &System<u64>,
    ) -> Result<(ShapePlan, Parametrized<u64>), Unsolved> {
        plan::search(kernel, image, self.request, &|number| self.form_in(kernel.field(), number))
    }

    fn lift(
        &self,
        plan: &ShapePlan,
        (searched, first): (&Zp64, &Parametrized<u64>),
        driver: Driver,
    ) -> Option<Parametrized<Rational>> {
        let follow = |kernel: &Narrow, image: &System<u64>, bases: &mut plan::Bases<u64>| {
            let solved = plan.follow(
                kernel,
                image,
                self.request,
                &|number| self.form_in(kernel.field(), number),
                bases,
            )?;
            (solved.minimal.len() == first.minimal.len()).then(|| falling(&solved))
        };
        let mut driver = driver.parallel_if(first.degree >= PARALLEL_SOLUTIONS).growth(GROWTH).patience(1);
        let ((kernel, image), mut traces) = (first_image(self.generators, &mut driver)?, Vec::new());
        let recorded = follow(&kernel, &image, &mut |_, generators| {
            let (trace, basis) =
                Trace::record(&kernel, generators, &Order::grevlex(generators.variables), Options::default());
            traces.push((generators.clone(), trace));
            Some(basis)
        });
        driver.accept(kernel.field(), Some(recorded?.into()));
        let replay = |field: &Zp64| {
            let (kernel, image) = reduce(self.generators, field)?;
            follow(&kernel, &image, &mut |stage, generators| {
                let (recorded, trace) = traces.get(stage)?;
                recorded.same_monomials(generators).then(|| trace.replay(&kernel, generators))?
            })
        };
        let mut ladder = Ladder::default();
        while !ladder.advance(driver.gathered()) {
            driver.gather(&|field| Ok(replay(field).map(Image::from))).or_raise().then_some(())?;
        }
        let numbers = ladder.finish();
        let equals = |field: &Zp64, image: Vec<u64>| {
            let lead = field.from_integer(&numbers[0]);
            numbers.iter().map(|n| field.from_integer(n)).eq(scaled_row(field, image, lead))
        };
        let agrees = |field: &Zp64| {
            let (kernel, image) = reduce(self.generators, field)?;
            let found = follow(&kernel, &image, &mut |_, generators| {
                Some(grevlex_basis(&kernel, generators, self.request))
            });
            Some(found.is_some_and(|found| equals(field, found)))
        };
        (equals(searched, falling(first)) && driver.confirm(FRESH_PRIMES - 1, &agrees)).then_some(())?;
        let rising =
            |row: &[Integer]| trimmed(&Rationals, row.iter().rev().cloned().map(Rational::from).collect());
        let (minimal, numerators) = numbers.split_at(first.minimal.len());
        Some(Parametrized {
            minimal: rising(minimal),
            numerators: numerators.chunks(minimal.len() - 1).map(rising).collect(),
            form: form(&Rationals, self.generators.variables, plan.form()),
            degree: first.degree,
        })
    }
}

fn scaled_row(field: &Zp64, mut row: Vec<u64>, factor: u64) -> Vec<u64> {
    field.scale(&mut row, &factor);
    row
}

/// All coefficients, each polynomial's from the top.
fn falling(solved: &Parametrized<u64>) -> Vec<u64> {
    let mut residues: Vec<u64> = solved.minimal.iter().rev().copied().collect();
    for numerator in &solved.numerators {
        residues.extend((0..solved.minimal.len() - 1).rev().map(|k| numerator.get(k).copied().unwrap_or(0)));
    }
    residues
}

/// The lex basis, if the last variable separates the solutions and they are simple.
///
/// Its images come from the parametrization, for one inverse modulo the minimal polynomial each.
pub(in crate::algorithms::groebner) fn lex_basis(generators: &System<Rational>) -> Option<System<Rational>> {
    let Parametrized { minimal, mut numerators, degree, .. } =
        parametrize(generators, &Request::default())?.ok()?;
    (minimal.len() > degree).then_some(())?;
    numerators.pop();
    let image = |field: &Zp64| {
        let reduced =
            |f: &Vec<Rational>| trimmed(field, f.iter().map(|c| field.from_integer(c.numerator())).collect());
        let modulus =
            Some(reduced(&minimal)).filter(|f| f.len() > degree && super::krylov::is_separable(field, f))?;
        let numerators: Vec<_> = numerators.iter().map(reduced).collect();
        let rows = rescaled(field, &numerators, &[1], &derivative(field, &modulus), &modulus);
        Some(
            rows.iter()
                .flat_map(|row| (0..degree).map(|k| row.get(k).copied().unwrap_or(0)))
                .collect::<Vec<_>>(),
        )
    };
    let supply = PrimeSupply::random(PRIME_BITS);
    let mut driver = Driver::with_primes("primes", supply).parallel_if(degree >= PARALLEL_SOLUTIONS);
    let mut blocks = RationalBlocks::new(vec![degree; numerators.len()]);
    while driver.gather(&|field| Ok(image(field).map(Image::from))).or_raise()
        && !blocks.advance(driver.gathered())
    {}
    let coordinates = blocks.finish();
    let agrees = |field: &Zp64| {
        let is_image = |(c, residue): (&Rational, u64)| {
            field.from_integer(c.numerator()) == field.mul(&residue, &field.from_integer(c.denominator()))
        };
        Some(coordinates.iter().flatten().zip(image(field)?).all(is_image))
    };
    driver
        .confirm(FRESH_PRIMES, &agrees)
        .then(|| lex_system(&Rationals, monic(&Rationals, minimal.clone()).or_raise(), coordinates))
}
