//! Dense operands: when [Brown's algorithm](brown) pays, the way to its arrays and back, and its lift to Z.
//!
//! Over Z the gcd and both cofactors are combined from word primes. Their products are congruent to the operands, and
//! equal to them once the modulus is large enough for both, so again nothing is divided.

use super::Poly;
use super::brown::{self, Fibres, leading_cell};
use super::grading::Grading;
use super::images::{Source, residues};
use super::integer::PRIME_BITS;
use super::pair::{Found, Outline, Pair, common_content, if_exact};
use super::univariate_integer::height_bits;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::foundations::sorting::Arrange;
use crate::numbers::integer::CrtBasis;
use crate::numbers::primes::word_primes;
use crate::polynomials::interpolation::LinearForm;
use crate::polynomials::multivariate::{Layout, TermBuilder};
use crate::{GcdDomain, Integer, Integers, Random, Result, Ring, SparsePoly};

/// A box with more cells than this, in all or for each term, is never filled.
const MOST_CELLS: f64 = (1 << 25) as f64;
const MOST_CELLS_PER_TERM: f64 = 32.0;

/// The nanoseconds of a product in the vector kernels of a word prime.
pub(super) const VECTOR_PRODUCT: f64 = 0.12;

/// The box of both operands' exponents.
pub(super) struct Lattice<'a> {
    outlines: &'a [Outline<'a>; 2],
    /// The variables that occur, by falling span.
    vars: Vec<usize>,
    sizes: Vec<usize>,
}

impl<'a> Lattice<'a> {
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

    /// The number of images to grant sparse interpolation before Brown's algorithm takes over; `None` if it never
    /// should. The estimates, in nanoseconds, rest on an image's `degree`, the cost of a `product`, and the number of
    /// `primes` that the operands' coefficients take.
    pub(super) fn sparse_trial(
        &self,
        (grading, degree): (&Grading, usize),
        product: f64,
        primes: f64,
    ) -> Option<usize> {
        let (main, cells) = (self.sizes[0] as f64, self.sizes.iter().product::<usize>() as f64);
        let others: f64 = self.sizes[1..].iter().map(|&size| 15.0 + 2.5 * product * size as f64).sum();
        let dense = primes * cells * (700.0 / main + 40.0 + 3.0 * product * main + others);

        let side = usize::from(grading.degrees[1] < grading.degrees[0]);
        let (share, own) =
            (degree as f64 / grading.degrees[side] as f64, self.outlines[side].term_count() as f64);
        let [gcd_terms, cofactor_terms] =
            [share, 1.0 - share].map(|part| own * part.powi(self.sizes.len() as i32));
        let terms = (self.outlines[0].term_count() + self.outlines[1].term_count()) as f64;
        let (wanted, length) = (gcd_terms.min(cofactor_terms), terms.sqrt().max(grading.degree() as f64));
        let longest = 1.0 + 2.5 * wanted / (1.0 + share.min(1.0 - share) * length);
        let image = 1500.0 + product * terms + length * (60.0 + 3.0 * product * length);
        let interpolation =
            30.0 * terms + 2.0 * longest * image + wanted * (200.0 + 30.0 * product * longest);
        let division =
            (gcd_terms * cofactor_terms * (primes * primes / 3.0).max(0.8)).min(150.0 * cells * primes);
        if dense > interpolation * (0.7 + 0.3 * primes) + 2.0 * division + 20.0 * terms {
            return None;
        }
        // That took the factors to be as dense as their product, but sparse ones can fill a box too.
        let is_cheap_anyway = dense < primes * terms * 130.0 * (1.0 + product);
        Some(if is_cheap_anyway { 0 } else { (dense / primes / 5.0 / image) as usize })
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
        random: &mut Random,
    ) -> Result<Option<Found<Integer>>> {
        const MOST_FAILURES: usize = 24;
        let lead = self.leading_coefficient(pair, 0).gcd(self.leading_coefficient(pair, 1));
        let (mut primes, mut images, mut least, mut failures) = (Vec::new(), Vec::new(), usize::MAX, 0);
        let mut needed = (height + 2).div_ceil(PRIME_BITS.into()) as usize;
        for field in word_primes(PRIME_BITS) {
            control::report("gcd primes", primes.len() as u64, Some(needed as u64));
            let image = self.solve(&field, &residues(pair, field), random);
            let cell = image
                .as_ref()
                .map_or(usize::MAX, |image| leading_cell(&image[0], self.sizes[self.sizes.len() - 1]));
            if cell == 0 {
                return pair.common_term(&Integers).map(Some);
            }
            if cell < least {
                (primes, images, least) = (Vec::new(), Vec::new(), cell);
            }
            if let Some(mut image) = image.filter(|_| cell == least) {
                let scale = field.from_integer(&lead);
                image[0].iter_mut().for_each(|fibre| field.scale(fibre, &scale));
                primes.push(field.modulus());
                images.push(image);
                if primes.len() < needed {
                    continue;
                }
                if let Some(found) = self.combine(pair, height, &CrtBasis::new(&primes), &images)? {
                    return Ok(Some(found));
                }
                needed += 1 + needed / 8;
            }
            failures += 1;
            if failures > MOST_FAILURES {
                break;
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
        basis: &CrtBasis,
        images: &[[Fibres<u64>; 3]],
    ) -> Result<Option<Found<Integer>>> {
        let [gcd, a, b] =
            [0, 1, 2].map(|part| combine_fibres(basis, images.iter().map(|image| &image[part])));
        let lead = gcd.last().and_then(|fibre| fibre.last()).cloned().unwrap_or(Integer::ONE);
        let (content, gcd) = self.polynomial(&Integers, gcd).split_content(&Integers)?;
        let lead = &lead / &content;
        let fits = |f: &SparsePoly<Integer>| {
            let sums = u64::from(gcd.term_count().min(f.term_count()).next_power_of_two().ilog2());
            (height_bits(gcd.coefficients()) + height_bits(f.coefficients()) + sums).max(height) + 1
                < basis.modulus().bits()
        };
        let cofactor =
            |f| if_exact(self.polynomial(&Integers, f).div_scalar(&Integers, &lead)).map(|f| f.filter(fits));
        let (Some(a), Some(b)) = (cofactor(a)?, cofactor(b)?) else { return Ok(None) };
        assemble(&Integers, pair, [gcd, a, b]).map(Some)
    }
}

fn combine_fibres<'a>(
    basis: &CrtBasis,
    images: impl Iterator<Item = &'a Fibres<u64>> + Clone,
) -> Fibres<Integer> {
    let mut lengths = vec![0; images.clone().map(Vec::len).max().unwrap_or(0)];
    for image in images.clone() {
        lengths.iter_mut().zip(image).for_each(|(length, fibre)| *length = fibre.len().max(*length));
    }
    let flatten = |image: &Fibres<u64>| {
        let mut flat = Vec::new();
        for (outer, length) in lengths.iter().enumerate() {
            let end = flat.len() + length;
            flat.extend(image.get(outer).into_iter().flatten());
            flat.resize(end, 0);
        }
        flat
    };
    let mut values = basis.combine_all(&images.map(flatten).collect_vec()).into_iter();
    lengths.iter().map(|&length| values.by_ref().take(length).collect_vec()).collect_vec()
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
