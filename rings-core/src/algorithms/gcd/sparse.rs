//! Sparse interpolation of the gcd or a cofactor over a finite field that is large enough.
//!
//! Images along a geometric sequence feed Massey's algorithm, for each power of the main variable, until the gcd or
//! a cofactor is complete (Hu and Monagan, "A fast parallel sparse polynomial GCD algorithm",
//! 2016). A target is a divisor times the other part's leading term, so its monomials occur in the operand unless
//! they cancel there. Most nodes are therefore looked up among the operand's, with no root finding and no logarithm.
//! The others are decoded from shifted sequences.
//!
//! With `n` terms in the operands, degree `d` and at most `t` terms of the target for each power, it takes `2t + 1`
//! images of `O(n + d^2)` products each. The number of variables hardly matters.

use super::Poly;
use super::images::{Arrangement, Sampler, Source, Target};
use crate::algorithms::factor::univariate_finite::roots;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::report;
use crate::polynomials::interpolation::{
    ExponentCode, GeometricSequence, Recurrence, Support, solve_transposed_vandermonde,
    solve_with_annihilator, values_at,
};
use crate::polynomials::multivariate::TermBuilder;
use crate::polynomials::univariate;
use crate::{FiniteField, Random, Ring};

/// The monomials of a target, by their power of the main variable.
pub(super) struct Skeleton {
    pub(super) target: Target,
    /// The degree of the gcd in the images.
    pub(super) degree: usize,
    support: Support,
}

/// How an interpolation ended.
pub(super) enum Outcome<E> {
    /// Proved: the gcd is a single term.
    Coprime,
    /// Likely, but not checked.
    Terms(Skeleton, Vec<E>),
    Unlucky,
}

impl<E> Outcome<E> {
    /// The same with other coefficients, or unlucky if there are none.
    pub(super) fn and_then<D>(self, convert: impl FnOnce(Vec<E>) -> Option<Vec<D>>) -> Outcome<D> {
        match self {
            Self::Coprime => Outcome::Coprime,
            Self::Terms(skeleton, terms) => {
                convert(terms).map_or(Outcome::Unlucky, |terms| Outcome::Terms(skeleton, terms))
            }
            Self::Unlucky => Outcome::Unlucky,
        }
    }
}

/// Why images gave no coefficients for a skeleton.
pub(super) enum Mismatch {
    UnluckyImages,
    WrongSkeleton,
}

/// How long to go on.
#[derive(Clone, Copy)]
pub(super) struct Patience {
    pub(super) attempts: usize,
    /// In each attempt.
    pub(super) images: usize,
}

impl Patience {
    pub(super) const FULL: Self = Self { attempts: 16, images: usize::MAX };

    /// One attempt with this many images, if they can suffice.
    pub(super) fn trial(images: usize) -> Self {
        Self { attempts: usize::from(images >= 3), images }
    }
}

/// Interpolates whichever target needs fewer images. Needing more than `most_images` counts as unlucky.
pub(super) fn interpolate<F: FiniteField>(
    field: &F,
    arrangement: &Arrangement,
    source: &Source<F::Elem>,
    most_images: usize,
    random: &mut Random,
) -> Outcome<F::Elem> {
    let nodes = arrangement.nodes(field, &arrangement.grading.random_point(field, random));
    let mut sampler = Sampler::new(field, arrangement, arrangement.coefficients(field, source), &nodes);
    // The operand with fewer terms usually has the smaller cofactor. Among unlike operands it can be either.
    let (smaller, degrees) = (usize::from(nodes[1].len() < nodes[0].len()), arrangement.grading.degrees);
    let mut targets = vec![Target::Gcd, Target::Cofactor(smaller)];
    if 4 * degrees[1 - smaller] < 3 * degrees[smaller] || nodes[1 - smaller].len() > 8 * nodes[smaller].len()
    {
        targets.push(Target::Cofactor(1 - smaller));
    }
    let (mut tracks, mut first_degree) = (targets.iter().map(|_| Track::new(field)).collect_vec(), None);
    loop {
        let seen = tracks[0].images.len();
        if seen >= most_images {
            return Outcome::Unlucky;
        }
        report("gcd images", seen as u64, None);
        let Some(samples) = sampler.next(&targets, (seen / 2).max(3)) else { return Outcome::Unlucky };
        for (degree, images) in samples {
            if degree == 0 {
                return Outcome::Coprime;
            }
            if degree != *first_degree.get_or_insert(degree) {
                return Outcome::Unlucky;
            }
            tracks.iter_mut().zip(images).for_each(|(track, image)| track.images.push(image));
        }
        if let Some(done) = tracks.iter_mut().position(|track| track.advance(field)) {
            drop(sampler);
            let (target, degree) = (targets[done], first_degree.unwrap_or(0));
            let recovery = Recovery { field, arrangement, source, nodes: &nodes, target, degree };
            let terms = recovery.run(&tracks[done], random);
            return terms.map_or(Outcome::Unlucky, |(support, c)| {
                Outcome::Terms(Skeleton { target, degree, support }, c)
            });
        }
    }
}

impl Skeleton {
    pub(super) fn polynomial<R: Ring>(
        &self,
        ring: &R,
        coefficients: impl IntoIterator<Item = R::Elem>,
    ) -> Poly<R> {
        let layout = self.support.layout;
        let (mut terms, mut exponents) = (TermBuilder::new(layout), layout.zeros());
        for (index, coefficient) in coefficients.into_iter().enumerate() {
            layout.unpack(self.support.monomial(index), &mut exponents);
            terms.push(&exponents, coefficient);
        }
        terms.finish(ring)
    }

    /// The target's coefficients in another field, from half as many images (Zippel, 1979).
    pub(super) fn coefficients<F: Ring>(
        &self,
        field: &F,
        arrangement: &Arrangement,
        source: &Source<F::Elem>,
        random: &mut Random,
    ) -> Result<Vec<F::Elem>, Mismatch> {
        let point = arrangement.grading.random_point(field, random);
        let nodes = arrangement.nodes(field, &point);
        let sampler = Sampler::new(field, arrangement, arrangement.coefficients(field, source), &nodes);
        let images = collect_images(sampler, self.target, self.degree, self.support.largest_bucket() + 1)?;
        let outline = &arrangement.outlines[self.target.side(&arrangement.grading)];
        let nodes =
            outline.tables(field, &point, self.support.monomials.len()).values(&self.support.monomials);
        let mut coefficients = Vec::with_capacity(nodes.len());
        for power in 0..self.support.bucket_count() {
            let nodes = &nodes[self.support.bucket(power)];
            let values = column(&images[..=nodes.len()], power);
            coefficients
                .extend(solve_transposed_vandermonde(field, nodes, &values).ok_or(Mismatch::WrongSkeleton)?);
        }
        Ok(coefficients)
    }
}

fn collect_images<F: Ring>(
    mut sampler: Sampler<F>,
    target: Target,
    degree: usize,
    count: usize,
) -> Result<Vec<Vec<F::Elem>>, Mismatch> {
    let mut images = Vec::with_capacity(count);
    while images.len() < count {
        for (found, image) in sampler.next(&[target], count - images.len()).ok_or(Mismatch::UnluckyImages)? {
            if found != degree {
                return Err(if found > degree { Mismatch::UnluckyImages } else { Mismatch::WrongSkeleton });
            }
            images.extend(image);
        }
    }
    Ok(images)
}

fn column<E: Clone>(images: &[Vec<E>], power: usize) -> Vec<E> {
    images.iter().map(|image| image[power].clone()).collect_vec()
}

/// The images of one target. Recurrences are sought a power at a time, so a target that is far from complete costs
/// only one.
struct Track<E> {
    images: Vec<Vec<E>>,
    /// For the powers that are done; empty where the coefficient is zero.
    annihilators: Vec<Vec<E>>,
    recurrence: Recurrence<E>,
    values: Vec<E>,
}

impl<E: Clone> Track<E> {
    fn new<F: Ring<Elem = E>>(field: &F) -> Self {
        Self {
            images: Vec::new(),
            annihilators: Vec::new(),
            recurrence: Recurrence::new(field),
            values: Vec::new(),
        }
    }

    /// Whether every power has a confirmed recurrence.
    fn advance<F: Ring<Elem = E>>(&mut self, field: &F) -> bool {
        // Even a single term takes three values.
        if self.images.len() < 3 {
            return false;
        }
        for power in self.annihilators.len()..self.images[0].len() {
            self.values.extend(self.images[self.values.len()..].iter().map(|image| image[power].clone()));
            let mut annihilator = Vec::new();
            if self.values.iter().any(|value| !field.is_zero(value)) {
                self.recurrence.advance(field, &self.values);
                if !self.recurrence.is_confirmed() {
                    return false;
                }
                annihilator =
                    std::mem::replace(&mut self.recurrence, Recurrence::new(field)).into_annihilator();
            }
            self.annihilators.push(annihilator);
            self.values.clear();
        }
        true
    }
}

/// Terms by their power of the main variable.
struct Terms<E> {
    starts: Vec<usize>,
    nodes: Vec<E>,
    coefficients: Vec<E>,
}

impl<E> Terms<E> {
    fn new() -> Self {
        Self { starts: vec![0], nodes: Vec::new(), coefficients: Vec::new() }
    }
}

/// The way from a complete [`Track`] to terms.
struct Recovery<'a, F: FiniteField> {
    field: &'a F,
    arrangement: &'a Arrangement<'a>,
    source: &'a Source<'a, F::Elem>,
    nodes: &'a [Vec<F::Elem>; 2],
    target: Target,
    degree: usize,
}

impl<F: FiniteField> Recovery<'_, F> {
    fn side(&self) -> usize {
        self.target.side(&self.arrangement.grading)
    }

    fn run(&self, track: &Track<F::Elem>, random: &mut Random) -> Option<(Support, Vec<F::Elem>)> {
        let (field, operand) = (self.field, &self.arrangement.supports[self.side()]);
        let lift = operand.bucket_count() - track.annihilators.len();
        let (mut support, mut known, mut unknown) =
            (Support::new(operand.layout), Terms::new(), Terms::new());
        for (power, annihilator) in track.annihilators.iter().enumerate() {
            if let Some(count) = annihilator.len().checked_sub(1) {
                let mut nodes = self.look_up(annihilator, power + lift, &mut support);
                let found = nodes.len();
                if found < count {
                    let rest =
                        univariate::div_exact(field, annihilator, &univariate::from_roots(field, &nodes))
                            .ok()?;
                    nodes.extend(roots(field, &rest));
                }
                let values = (nodes.len() == count).then(|| column(&track.images[..count], power))?;
                let mut coefficients = solve_with_annihilator(field, annihilator, &nodes, &values)?;
                unknown.nodes.extend(nodes.drain(found..));
                unknown.coefficients.extend(coefficients.drain(found..));
                known.nodes.append(&mut nodes);
                known.coefficients.append(&mut coefficients);
            }
            support.close_bucket();
            known.starts.push(known.nodes.len());
            unknown.starts.push(unknown.nodes.len());
        }
        if unknown.nodes.is_empty() {
            return Some((support, known.coefficients));
        }
        let decoded = self.decode(&support, &known, &unknown, random)?;
        let (mut merged, mut coefficients, words) =
            (Support::new(operand.layout), Vec::new(), operand.layout.words());
        for power in 0..support.bucket_count() {
            for (monomials, terms) in [(&support.monomials, &known), (&decoded, &unknown)] {
                let (start, end) = (terms.starts[power], terms.starts[power + 1]);
                merged.monomials.extend_from_slice(&monomials[start * words..end * words]);
                coefficients.extend_from_slice(&terms.coefficients[start..end]);
            }
            merged.close_bucket();
        }
        Some((merged, coefficients))
    }

    /// The roots that are the node of exactly one monomial in the operand's `bucket`. Adds those to `support`.
    fn look_up(&self, annihilator: &[F::Elem], bucket: usize, support: &mut Support) -> Vec<F::Elem> {
        let (operand, nodes) = (&self.arrangement.supports[self.side()], &self.nodes[self.side()]);
        let values = values_at(self.field, annihilator, &nodes[operand.bucket(bucket)]);
        let hits = operand.bucket(bucket).zip(&values).filter(|(_, value)| self.field.is_zero(value));
        let hits: Vec<usize> = hits.map(|(index, _)| index).collect_vec();
        let mut found: Vec<F::Elem> = hits.iter().map(|&index| nodes[index].clone()).collect_vec();
        let is_unique = |index: &usize| found.iter().filter(|&node| *node == nodes[*index]).count() == 1;
        let unique: Vec<usize> = hits.into_iter().filter(is_unique).collect_vec();
        found.clear();
        for index in unique {
            support.monomials.extend_from_slice(operand.monomial(index));
            found.push(nodes[index].clone());
        }
        found
    }

    /// The monomials of the `unknown` terms.
    fn decode(
        &self,
        support: &Support,
        known: &Terms<F::Elem>,
        unknown: &Terms<F::Elem>,
        random: &mut Random,
    ) -> Option<Vec<u64>> {
        let (field, outline, count) =
            (self.field, &self.arrangement.outlines[self.side()], unknown.nodes.len());
        let effort = (self.nodes[0].len() + self.nodes[1].len()) / 8 + 32 * count;
        let code = ExponentCode::new(field, (&outline.lows, &outline.highs), count, effort, random)?;
        let mut inverses = unknown.coefficients.clone();
        field.invert_all(&mut inverses).ok()?;
        let mut ratios = Vec::new();
        for shift in code.shifts() {
            let mut shifted = self.shifted_coefficients(shift, support, known, unknown)?;
            field.mul_pointwise(&mut shifted, &inverses);
            ratios.push(shifted);
        }
        let (layout, mut monomials) = (outline.layout, Vec::new());
        for index in 0..count {
            let exponents = code.decode(ratios.iter().map(|ratios| ratios[index].clone()))?;
            let degree: u64 = exponents.iter().map(|&exponent| u64::from(exponent)).sum();
            if degree > u32::MAX.into() || layout.room_for(&exponents) > layout.capacity() {
                return None;
            }
            monomials.extend(layout.packed(&exponents));
        }
        Some(monomials)
    }

    /// The coefficients of the `unknown` terms after each variable is scaled by `shift`. Taking the `known` terms
    /// off leaves small systems.
    fn shifted_coefficients(
        &self,
        shift: &[F::Elem],
        support: &Support,
        known: &Terms<F::Elem>,
        unknown: &Terms<F::Elem>,
    ) -> Option<Vec<F::Elem>> {
        let Self { field, arrangement, .. } = *self;
        let scale = |side: usize, monomials: &[u64], terms: &mut [F::Elem]| {
            arrangement.outlines[side].tables(field, shift, terms.len()).multiply(monomials, terms);
        };
        let mut operands = arrangement.coefficients(field, self.source);
        (0..2).for_each(|side| scale(side, &arrangement.supports[side].monomials, &mut operands[side]));
        let count = unknown.starts.windows(2).map(|ends| ends[1] - ends[0]).max()?;
        let sampler = Sampler::new(field, arrangement, operands, self.nodes);
        let mut images = collect_images(sampler, self.target, self.degree, count).ok()?;

        let mut terms = known.coefficients.clone();
        scale(self.side(), &support.monomials, &mut terms);
        let mut sequence = GeometricSequence::new(field, &known.starts, terms, &known.nodes);
        images
            .iter_mut()
            .for_each(|image| field.add_scaled(image, &field.from_i64(-1), &sequence.next_image()));
        let mut coefficients = Vec::new();
        for (power, ends) in unknown.starts.windows(2).enumerate().filter(|(_, ends)| ends[0] < ends[1]) {
            let nodes = &unknown.nodes[ends[0]..ends[1]];
            coefficients.extend(solve_transposed_vandermonde(field, nodes, &column(&images, power))?);
        }
        Some(coefficients)
    }
}
