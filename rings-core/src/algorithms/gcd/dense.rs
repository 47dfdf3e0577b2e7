//! Dense operands: when [Brown's algorithm](brown) pays, the way to its arrays and back, and its lift to Z.
//!
//! Over Z the gcd and both cofactors are combined from word primes. Their products are congruent to the operands, and
//! equal to them once the modulus is large enough for both, so again nothing is divided.

use super::brown::{self, Fibres, leading_cell};
use super::grading::Grading;
use super::images::{Source, residues};
use super::pair::{Found, Outline, Pair, common_content, if_exact};
use super::univariate_integer::height_bits;
use super::{Poly, costs};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::foundations::sorting::Arrange;
use crate::numbers::images::{Driver, Gathered, Image};
use crate::polynomials::interpolation::LinearForm;
use crate::polynomials::multivariate::{Layout, TermBuilder};
use crate::{GcdDomain, Integer, Integers, Random, Result, Ring, SparsePoly, Zp64};

/// A box with more cells than this, in all or for each term, is never filled.
const MOST_CELLS: f64 = (1 << 25) as f64;
const MOST_CELLS_PER_TERM: f64 = 32.0;

/// The box of both operands' exponents.
pub(super) struct ExponentBox<'a> {
    outlines: &'a [Outline<'a>; 2],
    /// The variables that occur, by falling span.
    vars: Vec<usize>,
    sizes: Vec<usize>,
}

impl<'a> ExponentBox<'a> {
    /// `None` if the box is far from full. At least two variables occur.
    pub(super) fn new(outlines: &'a [Outline<'a>; 2]) -> Option<Self> {
        let size = |var: usize| outlines[0].span(var).max(outlines[1].span(var)) as usize + 1;
        let all = 0..outlines[0].layout.vars();
        let terms = (outlines[0].term_count() + outlines[1].term_count()) as f64;
        if all.clone().map(|var| size(var) as f64).product::<f64>()
            > MOST_CELLS.min(MOST_CELLS_PER_TERM * terms)
        {
            return None;
        }
        let mut vars: Vec<usize> = all.filter(|&var| size(var) > 1).collect_vec();
        vars.arrange_by_key(|&var| std::cmp::Reverse(size(var)));
        Some(Self { outlines, sizes: vars.iter().map(|&var| size(var)).collect_vec(), vars })
    }

    /// See [`costs::sparse_trial`].
    pub(super) fn sparse_trial(&self, bound: (&Grading, usize), product: f64, primes: f64) -> Option<usize> {
        costs::sparse_trial((self.outlines, &self.sizes), bound, product, primes)
    }

    /// Each term's fibre, and its place there.
    fn places(&self, side: usize) -> [Vec<u32>; 2] {
        let Outline { layout, monomials, ref lows, .. } = self.outlines[side];
        let (mut radices, mut radix, mut offset) = (layout.zeros(), 1u32, 0u32);
        for (&var, &size) in self.vars.iter().zip(&self.sizes).rev().skip(1) {
            radices[var] = radix;
            offset = offset.wrapping_sub(radix.wrapping_mul(lows[var]));
            radix *= size as u32;
        }
        let last = self.vars[self.vars.len() - 1];
        [
            LinearForm::new(layout, |var| radices[var], offset),
            LinearForm::exponent(layout, last).lowered(lows[last]),
        ]
        .map(|form| form.values(monomials))
    }

    /// `None` if the leading coefficient maps to zero.
    fn fibres<F: Ring>(&self, field: &F, side: usize, source: &Source<F::Elem>) -> Option<Fibres<F::Elem>> {
        let ([outers, inners], mut coefficients) = (self.places(side), Vec::new());
        source(side, 0..outers.len(), &mut coefficients);
        let mut lengths = vec![0; *outers.iter().max()? as usize + 1];
        outers.iter().zip(&inners).for_each(|(&outer, &inner)| {
            lengths[outer as usize] = lengths[outer as usize].max(inner as usize + 1);
        });
        let mut fibres: Fibres<F::Elem> =
            lengths.iter().map(|&length| vec![field.zero(); length]).collect_vec();
        for ((outer, inner), coefficient) in outers.into_iter().zip(inners).zip(coefficients) {
            fibres[outer as usize][inner as usize] = coefficient;
        }
        fibres.iter_mut().for_each(|fibre| crate::polynomials::univariate::trim(field, fibre));
        (fibres.last()?.len() == *lengths.last()?).then_some(fibres)
    }

    /// The gcd and the cofactors of the operands without their monomial factors. `None` if unlucky.
    pub(super) fn solve<F: Ring>(
        &self,
        field: &F,
        source: &Source<F::Elem>,
        random: &mut Random,
    ) -> Option<[Fibres<F::Elem>; 3]> {
        brown::gcd(
            field,
            &self.sizes,
            [self.fibres(field, 0, source)?, self.fibres(field, 1, source)?],
            random,
        )
    }

    pub(super) fn polynomial<R: Ring>(&self, ring: &R, fibres: Fibres<R::Elem>) -> Poly<R> {
        let layout = Layout::new(self.outlines[0].layout.vars(), self.outlines[0].layout.order());
        let (mut terms, mut exponents) = (TermBuilder::new(layout), layout.zeros());
        for (mut outer, fibre) in fibres.into_iter().enumerate().filter(|(_, fibre)| !fibre.is_empty()) {
            for (&var, &size) in self.vars.iter().zip(&self.sizes).rev().skip(1) {
                (exponents[var], outer) = ((outer % size) as u32, outer / size);
            }
            for (power, coefficient) in (0..).zip(fibre).filter(|(_, c)| !ring.is_zero(c)) {
                exponents[self.vars[self.vars.len() - 1]] = power;
                terms.push(&exponents, coefficient);
            }
        }
        terms.finish(ring)
    }

    /// The gcd over Z, for operands of this `height` in bits. `None` if primes keep being unlucky.
    pub(super) fn solve_over_integers(
        &self,
        pair: &Pair<Integer>,
        height: u64,
    ) -> Result<Option<Found<Integer>>> {
        const PATIENCE: usize = 24;
        let lead = self.leading_coefficient(pair, 0).gcd(self.leading_coefficient(pair, 1));
        let job = |field: &Zp64| {
            Ok(self.solve(field, &residues(pair, *field), &mut control::random()).map(|mut parts| {
                let scale = field.from_integer(&lead);
                parts[0].iter_mut().for_each(|fibre| field.scale(fibre, &scale));
                flatten(leading_cell(&parts[0], self.sizes[self.sizes.len() - 1]), &parts)
            }))
        };
        let mut driver = Driver::new("gcd primes").patience(PATIENCE);
        while driver.gather(&job)? {
            if driver.gathered().signature()[0] == 0 {
                return pair.common_term(&Integers).map(Some);
            }
            driver.want_bits(height + 1);
            if driver.has_wanted_bits()
                && let Some(found) = self.combine(pair, height, driver.gathered())?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn leading_coefficient<'p>(&self, pair: &Pair<'p, Integer>, side: usize) -> &'p Integer {
        let [outers, inners] = self.places(side);
        &pair.polys[side].coefficients()
            [(0..outers.len()).max_by_key(|&k| (outers[k], inners[k])).unwrap_or(0)]
    }

    /// The answer, if the modulus is large enough to prove it.
    fn combine(
        &self,
        pair: &Pair<Integer>,
        height: u64,
        gathered: &mut Gathered,
    ) -> Result<Option<Found<Integer>>> {
        let modulus_bits = gathered.combiner().basis.modulus().bits();
        let [gcd, a, b] = unflatten(gathered);
        let lead = gcd.last().and_then(|fibre| fibre.last()).cloned().unwrap_or(Integer::ONE);
        let (content, gcd) = self.polynomial(&Integers, gcd).split_content(&Integers)?;
        let lead = &lead / &content;
        let fits = |f: &SparsePoly<Integer>| {
            let sums = u64::from(gcd.term_count().min(f.term_count()).next_power_of_two().ilog2());
            (height_bits(gcd.coefficients()) + height_bits(f.coefficients()) + sums).max(height) + 1
                < modulus_bits
        };
        let cofactor =
            |f| if_exact(self.polynomial(&Integers, f).div_scalar(&Integers, &lead)).map(|f| f.filter(fits));
        let (Some(a), Some(b)) = (cofactor(a)?, cofactor(b)?) else { return Ok(None) };
        assemble(&Integers, pair, [gcd, a, b]).map(Some)
    }
}

/// The gcd and the cofactors as one image. Its signature has the gcd's leading cell, which an unlucky prime raises,
/// and then each part's number of fibres and their lengths. Those it lowers, so they are stored inverted.
fn flatten(leading_cell: usize, parts: &[Fibres<u64>; 3]) -> Image {
    let mut image = Image { signature: vec![leading_cell as u64], residues: Vec::new() };
    for part in parts {
        image.signature.push(!(part.len() as u64));
        for fibre in part {
            image.signature.push(!(fibre.len() as u64));
            image.residues.extend_from_slice(fibre);
        }
    }
    image
}

fn unflatten(gathered: &mut Gathered) -> [Fibres<Integer>; 3] {
    let mut values = gathered.integers(false).into_iter();
    let mut lengths = gathered.signature()[1..].iter().map(|&inverted| !inverted as usize);
    [(); 3].map(|()| {
        let count = lengths.next().unwrap_or(0);
        lengths.by_ref().take(count).map(|length| values.by_ref().take(length).collect()).collect()
    })
}

/// The answer, from a primitive gcd of the operands without their monomial factors, and its cofactors.
pub(super) fn assemble<R: GcdDomain>(
    ring: &R,
    pair: &Pair<R::Elem>,
    [gcd, a, b]: [Poly<R>; 3],
) -> Result<Found<R::Elem>> {
    let content = common_content(ring, pair.polys)?;
    let cofactors = [a.div_scalar(ring, &content)?, b.div_scalar(ring, &content)?];
    pair.restore_monomials(ring, gcd.scaled(ring, &content), Some(cofactors))
}
