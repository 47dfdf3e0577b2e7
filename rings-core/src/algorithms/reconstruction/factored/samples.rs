//! The probes of one prime, taken along geometric progressions and kept, so that all functions and steps share them.
//!
//! Points are given relative to a random anchor, by which they are multiplied: the anchor itself is `(1, ..., 1)`.

use super::{BlackBox, OrUnlucky, Outcome, WordPoly};
use crate::foundations::control::report;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::polynomials::interpolation::{GeometricSequence, PowerTables};
use crate::{Ring, SparsePoly, Zp64};

/// Progress is reported, and cancellation noticed, at least once for so many of the least batches.
const BATCHES_PER_CALL: usize = 64;

/// A black box, with the count of its probes.
pub(super) struct Prober<'a> {
    pub(super) black_box: &'a BlackBox<'a>,
    probes: u64,
    functions: Option<usize>,
}

impl<'a> Prober<'a> {
    pub(super) fn new(black_box: &'a BlackBox<'a>) -> Self {
        Self { black_box, probes: 0, functions: None }
    }

    fn probe(&mut self, field: &Zp64, points: &[Vec<u64>], stage: &'static str) -> Outcome<Vec<Vec<u64>>> {
        let mut all = Vec::with_capacity(points.len());
        for points in points.chunks(BATCHES_PER_CALL * self.black_box.least_batch.max(16)) {
            let values = (self.black_box.probe)(field, points);
            self.probes += points.len() as u64;
            report(stage, self.probes, None);
            let values = values.filter(|values| values.len() == points.len()).or_unlucky()?;
            let functions = *self.functions.get_or_insert(values[0].len());
            values.iter().all(|values| values.len() == functions).then_some(()).or_unlucky()?;
            all.extend(values);
        }
        Ok(all)
    }

    pub(super) fn probe_one(
        &mut self,
        field: &Zp64,
        point: &[u64],
        stage: &'static str,
    ) -> Outcome<Vec<u64>> {
        Ok(self.probe(field, &[point.to_vec()], stage)?.remove(0))
    }
}

/// The points `start * ratio^j` for `j = 1, 2, ...`, coordinate by coordinate.
pub(super) struct Track {
    start: Vec<u64>,
    ratio: Vec<u64>,
    last: Vec<u64>,
    /// By point and function.
    values: Vec<Vec<u64>>,
}

impl Track {
    pub(super) fn new(start: Vec<u64>, ratio: Vec<u64>) -> Self {
        Self { last: start.clone(), start, ratio, values: Vec::new() }
    }

    /// The number of points probed.
    pub(super) fn len(&self) -> usize {
        self.values.len()
    }

    pub(super) fn value(&self, point: usize, function: usize) -> u64 {
        self.values[point][function]
    }

    /// One function at the first `count` points.
    pub(super) fn values(&self, function: usize, count: usize) -> Vec<u64> {
        self.values[..count].iter().map(|values| values[function]).collect()
    }

    /// The value of each monomial of `f` at the ratio.
    pub(super) fn nodes<C>(&self, field: &Zp64, f: &SparsePoly<C>) -> Vec<u64> {
        monomial_values(field, f, &self.ratio)
    }

    /// `f` at the first `count` points.
    pub(super) fn evaluate(&self, field: &Zp64, f: &WordPoly, count: usize) -> Vec<u64> {
        let mut terms = monomial_values(field, f, &self.start);
        field.mul_pointwise(&mut terms, f.coefficients());
        power_sums(field, terms, &self.nodes(field, f), count)
    }
}

/// Takes the probes of one prime.
pub(super) struct Sampler<'p, 'a> {
    pub(super) prober: &'p mut Prober<'a>,
    pub(super) field: Zp64,
    pub(super) anchor: Vec<u64>,
    /// What the reports of progress say.
    pub(super) stage: &'static str,
}

impl Sampler<'_, '_> {
    pub(super) fn least_batch(&self) -> usize {
        self.prober.black_box.least_batch
    }

    /// Probes, in one batch, until each of the `tracks` has as many points as `counts` says.
    pub(super) fn extend(&mut self, tracks: &mut [Track], counts: &[usize]) -> Outcome<()> {
        let words = self.prober.functions.unwrap_or(0) + self.anchor.len();
        let bytes = 8.0 * words as f64 * counts.iter().sum::<usize>() as f64;
        ensure_size("one round of probes", bytes).or_raise();
        let (field, mut points) = (&self.field, Vec::new());
        for (track, &count) in tracks.iter_mut().zip(counts) {
            for _ in track.len()..count {
                field.mul_pointwise(&mut track.last, &track.ratio);
                points.push(track.last.iter().zip(&self.anchor).map(|(x, a)| field.mul(x, a)).collect());
            }
        }
        let mut values = self.prober.probe(field, &points, self.stage)?.into_iter();
        for (track, &count) in tracks.iter_mut().zip(counts) {
            track.values.extend(values.by_ref().take(count.saturating_sub(track.len())));
        }
        Ok(())
    }
}

/// The value of each monomial of `f` at `point`.
pub(super) fn monomial_values<C>(field: &Zp64, f: &SparsePoly<C>, point: &[u64]) -> Vec<u64> {
    /// Up to so many terms, tables of powers cost more than they save.
    const DIRECT_UP_TO: usize = 8;
    if f.term_count() > DIRECT_UP_TO {
        let (lows, highs) = f.exponent_ranges();
        return PowerTables::new(field, point, f.layout(), (&lows, &highs), f.term_count()).values(f.words());
    }
    let mut values = Vec::with_capacity(f.term_count());
    f.for_each_term(|exponents, _| {
        let powers = point.iter().zip(&*exponents).filter(|&(&x, &e)| x != 1 && e != 0);
        values.push(powers.fold(1, |value, (x, &e)| field.mul(&value, &field.pow(x, e.into()))));
    });
    values
}

/// `sum terms[k] * nodes[k]^j` for `j = 1, ..., count`.
pub(super) fn power_sums(field: &Zp64, mut terms: Vec<u64>, nodes: &[u64], count: usize) -> Vec<u64> {
    /// From so many terms on, the vector kernel repays its set-up.
    const KERNEL_FROM: usize = 24;
    if nodes.len() >= KERNEL_FROM {
        let starts = [0, nodes.len()];
        let mut sequence = GeometricSequence::new(field, &starts, terms, nodes);
        return (0..count).map(|_| sequence.next_image()[0]).collect();
    }
    let mut next = |_| {
        terms.iter_mut().zip(nodes).fold(0, |sum, (term, node)| {
            *term = field.mul(term, node);
            field.add(&sum, term)
        })
    };
    (0..count).map(&mut next).collect()
}
