//! Univariate images of the operands under a [`Grading`], their gcds, and the proof that they give.
//!
//! The anchor's leading term survives every evaluation at non-zero values, and so does the gcd's. The degree of an
//! image's gcd therefore bounds that of the true one. Degree 0 proves the gcd a single term, and a common divisor
//! that reaches the bound is the greatest.

use std::cell::RefCell;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::Poly;
use super::grading::Grading;
use super::pair::{Found, Outline, Pair, if_exact, without_term};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{parallel_map, threads};
use crate::foundations::error::OrRaise;
use crate::polynomials::interpolation::{BLOCK, GeometricSequence, Support};
use crate::polynomials::univariate;
use crate::{GcdDomain, Integer, Random, Result, Ring, SparsePoly, Zp64};

/// The degree from which images are shared among threads.
const PARALLEL_DEGREE: usize = 600;

/// Appends some coefficients of one side, mapped into the field of the images.
pub(super) type Source<'a, E> = dyn Fn(usize, Range<usize>, &mut Vec<E>) + 'a;

/// The [`Source`] of coefficients modulo a prime of at most 50 bits.
pub(super) fn residues(pair: &Pair<Integer>, field: Zp64) -> impl Fn(usize, Range<usize>, &mut Vec<u64>) {
    // Limbs times their weights add up in two words, and no product waits for the one before.
    const MOST_LIMBS: usize = 1 << 13;
    let modulus = *field.arithmetic();
    let weights = RefCell::new(Vec::new());
    move |side, range, out| {
        let weights = &mut *weights.borrow_mut();
        out.extend(pair.polys[side].coefficients()[range].iter().map(|c| {
            if let Some(small) = c.to_i64() {
                let magnitude = modulus.reduce(small.unsigned_abs());
                return select_unpredictable(small < 0, modulus.neg(magnitude), magnitude);
            }
            let limbs = c.bits().div_ceil(64) as usize;
            if limbs > MOST_LIMBS {
                return modulus.reduce_integer(c);
            }
            while weights.len() < limbs {
                weights.push(weights.last().map_or(1, |&weight| modulus.reduce_pair(weight, 0)));
            }
            let products = c
                .limb_iter()
                .zip(weights.iter())
                .map(|(limb, &weight)| u128::from(limb) * u128::from(weight));
            let magnitude = modulus.reduce_wide(products.sum());
            select_unpredictable(c.is_negative(), modulus.neg(magnitude), magnitude)
        }));
    }
}

/// A bound on the gcd's degree from one image, in one pass. `None` if the anchor's leading coefficient maps to 0.
pub(super) fn degree_bound<F: Ring>(
    field: &F,
    outlines: &[Outline; 2],
    grading: &Grading,
    source: &Source<F::Elem>,
    random: &mut Random,
) -> Option<usize> {
    let point = grading.random_point(field, random);
    let (mut powers, mut terms) = ([0; BLOCK], Vec::new());
    let mut image_of = |side: usize| {
        let (outline, mut image) = (&outlines[side], vec![field.zero(); grading.degrees[side] + 1]);
        let (tables, words) = (outline.tables(field, &point, outline.term_count()), outline.layout.words());
        for (index, block) in outline.monomials.chunks(BLOCK * words).enumerate() {
            terms.clear();
            source(side, index * BLOCK..index * BLOCK + block.len() / words, &mut terms);
            tables.multiply(block, &mut terms);
            grading.forms[side].apply(block, &mut powers[..terms.len()]);
            terms
                .iter()
                .zip(&powers)
                .for_each(|(term, &power)| field.add_assign(&mut image[power as usize], term));
        }
        image
    };
    Some(LineImage::new(field, [image_of(0), image_of(1)], grading)?.degree())
}

/// What is interpolated. Either is a divisor of one operand, times the leading term of the other part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    /// The gcd, as a divisor of the anchor.
    Gcd,
    Cofactor(usize),
}

impl Target {
    /// The operand whose terms the target's resemble.
    pub(super) fn side(self, grading: &Grading) -> usize {
        if let Self::Cofactor(side) = self { side } else { grading.anchor }
    }

    /// The answer, if `multiple` is a term's multiple of this target and `degree` is the bound of an image.
    pub(super) fn conclude<R: GcdDomain>(
        self,
        ring: &R,
        pair: &Pair<R::Elem>,
        (grading, degree): (&Grading, usize),
        multiple: Poly<R>,
    ) -> Result<Option<Found<R::Elem>>> {
        if multiple.is_zero() {
            return Ok(None);
        }
        let mut known = [None, None];
        let gcd = match self {
            Self::Gcd => pair.restore_term(ring, multiple)?,
            Self::Cofactor(side) => {
                let divisor = without_term(ring, multiple)?;
                let Some(quotient) = if_exact(pair.polys[side].div_exact(ring, &divisor))? else {
                    return Ok(None);
                };
                let leading_term = |f: &Poly<R>| {
                    SparsePoly::term(ring, f.layout(), &f.exponents(0), f.coefficients()[0].clone())
                };
                let (lead, gcd) = (leading_term(&quotient), pair.restore_term(ring, quotient)?);
                known[side] = Some(divisor.mul(ring, &lead.div_exact(ring, &leading_term(&gcd))?));
                gcd
            }
        };
        if grading.degree_of(gcd.layout(), gcd.words()) != degree {
            return Ok(None);
        }
        pair.divide_by(ring, gcd, known)
    }
}

/// The answer, if the `degree` bound says that it is a term, or rightly suggests that it is one of the operands.
pub(super) fn shortcut<R: GcdDomain>(
    ring: &R,
    pair: &Pair<R::Elem>,
    (grading, degree): (&Grading, usize),
) -> Result<Option<Found<R::Elem>>> {
    if degree == 0 {
        return pair.common_term(ring).map(Some);
    }
    let divisor = (0..2)
        .filter(|&side| grading.degrees[side] == degree)
        .min_by_key(|&side| pair.polys[side].term_count());
    let Some(side) = divisor else { return Ok(None) };
    let one = SparsePoly::constant(ring, pair.polys[side].layout(), ring.one());
    Target::Cofactor(side).conclude(ring, pair, (grading, degree), one)
}

/// The operands at one point, and their monic gcd.
struct LineImage<E> {
    operands: [Vec<E>; 2],
    gcd: Vec<E>,
}

impl<E: Clone> LineImage<E> {
    fn new<F: Ring<Elem = E>>(field: &F, operands: [Vec<E>; 2], grading: &Grading) -> Option<Self> {
        let operands = operands.map(|f| univariate::trimmed(field, f));
        (operands[grading.anchor].len() > grading.degrees[grading.anchor])
            .then(|| Self { gcd: univariate::gcd(field, &operands[0], &operands[1]).or_raise(), operands })
    }

    fn degree(&self) -> usize {
        self.gcd.len() - 1
    }

    fn of<F: Ring<Elem = E>>(&self, field: &F, target: Target, grading: &Grading) -> Vec<E> {
        let Target::Cofactor(side) = target else {
            let lead = &self.operands[grading.anchor][grading.degrees[grading.anchor]];
            return univariate::scaled(field, self.gcd.clone(), lead);
        };
        let mut quotient = known_quotient(field, &self.operands[side], &self.gcd);
        quotient.resize((grading.degrees[side] + 1).saturating_sub(self.degree()), field.zero());
        quotient
    }
}

/// The quotient by a non-zero divisor that is known to divide, from the high coefficients alone.
pub(super) fn known_quotient<F: Ring>(field: &F, f: &[F::Elem], divisor: &[F::Elem]) -> Vec<F::Elem> {
    let Some(degree) = f.len().checked_sub(divisor.len()) else { return Vec::new() };
    let unused = divisor.len().saturating_sub(degree + 1);
    univariate::div_rem(field, &f[unused..], &divisor[unused..]).or_raise().0
}

/// The operands' monomials, sorted by their power of the main variable.
pub(super) struct Arrangement<'a> {
    pub(super) outlines: &'a [Outline<'a>; 2],
    pub(super) grading: Grading,
    pub(super) supports: [Support; 2],
    /// Where each term went.
    places: [Vec<u32>; 2],
}

impl<'a> Arrangement<'a> {
    pub(super) fn new(outlines: &'a [Outline<'a>; 2], grading: Grading) -> Self {
        let mut places = [0, 1].map(|side| grading.forms[side].values(outlines[side].monomials));
        let supports = [0, 1].map(|side| {
            let Outline { layout, monomials, .. } = outlines[side];
            Support::sorted(layout, monomials, &mut places[side], grading.degrees[side] + 1)
        });
        Self { outlines, grading, supports, places }
    }

    /// The original indices of the terms of highest degree.
    pub(super) fn heaviest_terms(&self, side: usize) -> impl Iterator<Item = usize> {
        let first = self.supports[side].starts[self.grading.degrees[side]];
        self.places[side]
            .iter()
            .enumerate()
            .filter(move |(_, place)| **place as usize >= first)
            .map(|(index, _)| index)
    }

    /// The coefficients in the order of the supports.
    pub(super) fn coefficients<F: Ring>(&self, field: &F, source: &Source<F::Elem>) -> [Vec<F::Elem>; 2] {
        [0, 1].map(|side| {
            let (mut arranged, mut block) = (vec![field.zero(); self.places[side].len()], Vec::new());
            for (index, places) in self.places[side].chunks(BLOCK).enumerate() {
                source(side, index * BLOCK..index * BLOCK + places.len(), &mut block);
                places.iter().zip(block.drain(..)).for_each(|(&place, c)| arranged[place as usize] = c);
            }
            arranged
        })
    }

    /// The values of the supports' monomials.
    pub(super) fn nodes<F: Ring>(&self, field: &F, point: &[F::Elem]) -> [Vec<F::Elem>; 2] {
        [0, 1].map(|side| {
            let outline = &self.outlines[side];
            outline.tables(field, point, outline.term_count()).values(&self.supports[side].monomials)
        })
    }
}

/// The degree of an image's gcd, and the image of each target.
pub(super) type Sample<E> = (usize, Vec<Vec<E>>);

/// Images along a geometric sequence of points.
pub(super) struct Sampler<'a, F: Ring> {
    field: &'a F,
    grading: &'a Grading,
    sequences: [GeometricSequence<'a, F>; 2],
}

impl<'a, F: Ring> Sampler<'a, F> {
    pub(super) fn new(
        field: &'a F,
        arrangement: &'a Arrangement,
        [a, b]: [Vec<F::Elem>; 2],
        nodes: &'a [Vec<F::Elem>; 2],
    ) -> Self {
        let sequence = |side: usize, terms| {
            GeometricSequence::new(field, &arrangement.supports[side].starts, terms, &nodes[side])
        };
        Self { field, grading: &arrangement.grading, sequences: [sequence(0, a), sequence(1, b)] }
    }

    /// At least one more sample, and at most `most`. `None` if the anchor's leading coefficient is 0.
    pub(super) fn next(&mut self, targets: &[Target], most: usize) -> Option<Vec<Sample<F::Elem>>> {
        let (field, grading) = (self.field, self.grading);
        let count = if grading.degree() < PARALLEL_DEGREE { 1 } else { (4 * threads() - 3).min(most) };
        let operands =
            (0..count).map(|_| self.sequences.each_mut().map(GeometricSequence::next_image)).collect_vec();
        let samples = parallel_map(operands, |operands| {
            let image = LineImage::new(field, operands, grading)?;
            Some((
                image.degree(),
                targets.iter().map(|&target| image.of(field, target, grading)).collect_vec(),
            ))
        });
        samples.into_iter().collect()
    }
}
