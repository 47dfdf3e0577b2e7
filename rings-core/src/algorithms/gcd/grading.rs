//! The choice of weights `w` for the substitution `x[i] -> x[i] * y^w[i]`, which makes `y` the main variable.
//!
//! The weights single out one term of an operand, the *anchor*, as the heaviest. The leading coefficient in `y` of
//! every divisor is then a single term: there is no content in `y` to take out and no leading coefficient to
//! guess. Larger weights spread the terms over more powers of `y`, so that fewer but longer images are needed. Both
//! costs balance at a degree near the square root of the number of terms. Compare Huang and Monagan, "A new sparse
//! polynomial GCD by separating terms", 2024.

use super::pair::{DENSE_DEGREE, Outline};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::numbers::integer::gcd_word;
use crate::polynomials::interpolation::{Extent, LinearForm, random_point};
use crate::polynomials::multivariate::Layout;
use crate::{Random, Ring};

/// Weights under which the anchor has a single heaviest term.
#[derive(Clone)]
pub(super) struct Grading {
    weights: Vec<i32>,
    /// Each term's power of `y`, counted from the lightest term of its side.
    pub(super) forms: [LinearForm; 2],
    /// The degrees in `y`.
    pub(super) degrees: [usize; 2],
    pub(super) anchor: usize,
}

impl Grading {
    /// Weights for a first image, which cost no search if one variable will do. `None` if the degree would be huge.
    pub(super) fn first(outlines: &[Outline; 2], random: &mut Random) -> Option<Self> {
        let (spans, balanced) = (spans(outlines), balanced_degree(outlines));
        let extents = |var: usize| [0, 1].map(|side| outlines[side].extents[var]);
        let usable =
            (0..spans.len()).filter(|&var| extents(var).iter().any(|e| e.at_low == 1 || e.at_high == 1));
        let single =
            usable.filter(|&var| (1..=DENSE_DEGREE).contains(&spans[var])).min_by_key(|&var| spans[var]);
        let single = single.and_then(|var| {
            let weights = (0..spans.len()).map(|other| i32::from(other == var)).collect_vec();
            Self::anchored(outlines, weights, [0; 2], extents(var))
        });
        let least = spans.iter().copied().filter(|&span| span > 0).min()? as usize;
        match single {
            Some(single) if single.degree() <= 4 * balanced.max(least).max(16) => Some(single),
            Some(single) => Self::search(outlines, balanced, single.degree() / 2, random).or(Some(single)),
            None => Self::search(outlines, balanced, DENSE_DEGREE as usize, random),
        }
    }

    /// Weights for a whole interpolation. Later attempts spread the terms further, so that fewer nodes collide.
    pub(super) fn balanced(&self, outlines: &[Outline; 2], attempt: usize, random: &mut Random) -> Self {
        let wanted = balanced_degree(outlines) << attempt.min(2);
        if 2 * self.degree() >= wanted || wanted < 64 {
            return self.clone();
        }
        Self::search(outlines, wanted, 3 * wanted, random).unwrap_or_else(|| self.clone())
    }

    pub(super) fn degree(&self) -> usize {
        self.degrees[0].max(self.degrees[1])
    }

    /// A random point. One weighted variable can be left at 1, since scaling `y` does its work.
    pub(super) fn random_point<F: Ring>(&self, field: &F, random: &mut Random) -> Vec<F::Elem> {
        let mut point = random_point(field, self.weights.len(), random);
        if let Some(var) = self.weights.iter().position(|weight| weight.abs() == 1) {
            point[var] = field.one();
        }
        point
    }

    /// The degree in `y` of a polynomial whose exponents span no more than an operand's.
    pub(super) fn degree_of(&self, layout: Layout, monomials: &[u64]) -> usize {
        weigh(&self.weights, layout, monomials).1.span() as usize
    }

    /// Draws ever larger weights until they have an anchor and about the `wanted` degree, or pass the `most`.
    fn search(outlines: &[Outline; 2], wanted: usize, most: usize, random: &mut Random) -> Option<Self> {
        let spans = spans(outlines);
        let varying = || spans.iter().copied().filter(|&span| span > 0);
        // What each variable may add to the degree.
        let mut share = (wanted as f64 / (varying().count() as f64).sqrt()).max(varying().min()?.into());
        let mut corrections = 0;
        while share <= 2.0 * most as f64 {
            checkpoint();
            let weights = draw_weights(&spans, share, random);
            let reach: f64 =
                weights.iter().zip(&spans).map(|(w, &s)| f64::from(w.abs()) * f64::from(s)).sum();
            share *= 1.05;
            if reach == 0.0 || reach >= f64::from(i32::MAX) {
                continue;
            }
            let [a, b] = [0, 1].map(|side| weigh(&weights, outlines[side].layout, outlines[side].monomials));
            let degree = a.1.span().max(b.1.span()) as usize;
            if 3 * degree < 2 * wanted && corrections < 2 {
                share = (share * (wanted as f64 / degree.max(1) as f64).min(3.0)).min(most as f64);
                corrections += 1;
            } else if degree <= most {
                match Self::anchored(outlines, weights, [a.0, b.0], [a.1, b.1]) {
                    None => share *= 1.1,
                    found => return found,
                }
            }
        }
        None
    }

    /// The grading by these weights or their negatives, given the `extents` of the weighted degrees plus `offsets`.
    fn anchored(
        outlines: &[Outline; 2],
        mut weights: Vec<i32>,
        offsets: [u32; 2],
        extents: [Extent; 2],
    ) -> Option<Self> {
        let has_lone_end = |&side: &usize| extents[side].at_high == 1 || extents[side].at_low == 1;
        let anchor = (0..2).filter(has_lone_end).min_by_key(|&side| outlines[side].term_count())?;
        let is_reversed = extents[anchor].at_high != 1;
        if is_reversed {
            weights.iter_mut().for_each(|weight| *weight = -*weight);
        }
        let forms = [0, 1].map(|side| {
            let (offset, Extent { low, high, .. }) = (offsets[side], extents[side]);
            let offset = if is_reversed { high.wrapping_sub(offset) } else { offset.wrapping_sub(low) };
            LinearForm::new(outlines[side].layout, |var| weights[var] as u32, offset)
        });
        Some(Self { weights, forms, degrees: extents.map(|extent| extent.span() as usize), anchor })
    }
}

fn spans(outlines: &[Outline; 2]) -> Vec<u32> {
    (0..outlines[0].layout.vars()).map(|var| outlines[0].span(var).max(outlines[1].span(var))).collect_vec()
}

/// The degree at which Euclid's algorithm on an image costs as much as evaluating the operands.
fn balanced_degree(outlines: &[Outline; 2]) -> usize {
    (outlines[0].term_count() + outlines[1].term_count()).isqrt()
}

/// Coprime weights, each of a size up to about `share / span`.
fn draw_weights(spans: &[u32], share: f64, random: &mut Random) -> Vec<i32> {
    let mut uniform = || random.word() as f64 / u64::MAX as f64;
    let draw = |&span: &u32| match share / f64::from(span) {
        bound if span == 0 || bound < 0.25 => 0,
        bound => ((2.0 * uniform() - 1.0) * bound + uniform()).floor() as i32,
    };
    let weights: Vec<i32> = spans.iter().map(draw).collect_vec();
    let divisor = weights.iter().fold(0, |divisor, weight| gcd_word(divisor, weight.unsigned_abs().into()));
    weights.iter().map(|weight| weight / divisor.max(1) as i32).collect_vec()
}

/// An offset that keeps weighted degrees, if they differ by less than 2^31, from wrapping, and their extent with it.
fn weigh(weights: &[i32], layout: Layout, monomials: &[u64]) -> (u32, Extent) {
    let (form, mut first) = (LinearForm::new(layout, |var| weights[var] as u32, 0), [0]);
    form.apply(&monomials[..layout.words()], &mut first);
    let amount = first[0].wrapping_sub(1 << 31);
    (amount.wrapping_neg(), form.lowered(amount).extent(monomials))
}
