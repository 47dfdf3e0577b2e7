//! Sparse rational functions from a black box over one large finite field.
//!
//! Along a ray `s + t z` a function is a fraction in `t`, which Cauchy interpolation finds. With its
//! denominator scaled to 1 at `t = 0`, all rays agree on one numerator and one denominator, whose homogeneous
//! [`components`](super::components) then follow from rays in geometric progression. A function of degrees
//! `(n, d)` whose largest component has `T` terms takes about `2 T (n + d + 1)` probes, and all functions share
//! them (Cuyt and Lee, "Sparse interpolation of multivariate rational functions", 2011).

use super::components::{Geometry, Need, Peeling};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, parallel_map_if, random, report};
use crate::polynomials::interpolation::random_point;
use crate::polynomials::multivariate::Layout;
use crate::polynomials::univariate;
use crate::{Error, FiniteField, Fraction, Random, SparsePoly};

/// The most probes on one ray: twice the degree that a numerator or denominator may have.
pub(super) const MOST_NODES: usize = 4096;
const ATTEMPTS: usize = 4;
/// Nanoseconds from which a round of probes is shared among threads.
const PARALLEL_FROM: f64 = 2e6;
/// The values gathered from which interpolating them is worth threads.
const PARALLEL_VALUES: u64 = 1 << 16;

pub(crate) type Ratio<E> = Fraction<SparsePoly<E>>;

/// The values of all functions at a point; `None` at a pole.
pub(crate) type Probe<'a, E> = dyn Fn(&[E]) -> Option<Vec<E>> + Sync + 'a;

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// A random choice was bad, or the black box is no rational function.
    Unlucky,
    DegreeTooHigh,
    /// The observer asked to stop.
    Stopped,
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::DegreeTooHigh => Error::TooLarge(format!(
                "the black box is no rational function of degree below the limit of {}",
                MOST_NODES / 2 - 1
            )),
            _ => Error::InvalidArgument("the values of the black box fit no rational function".into()),
        }
    }
}

/// What does not depend on the field.
pub(crate) struct Task<'a> {
    pub(crate) layout: Layout,
    /// About how many nanoseconds a probe takes.
    pub(crate) probe_cost: f64,
    /// Hears the estimated nanoseconds of each step, and returns whether to go on.
    pub(crate) observer: &'a mut dyn FnMut(f64) -> bool,
}

impl Task<'_> {
    fn spend(&mut self, nanoseconds: f64) -> Result<(), Failure> {
        if (self.observer)(nanoseconds) { Ok(()) } else { Err(Failure::Stopped) }
    }
}

/// Functions to find again in another field: their indices, and their monomials.
pub(crate) type Hints<'a, E> = [(usize, &'a Ratio<E>)];

/// The functions in lowest terms, with monic denominators: all of them, or those of `hints`.
pub(crate) fn reconstruct<F: FiniteField>(
    field: &F,
    probe: &Probe<F::Elem>,
    hints: Option<&Hints<F::Elem>>,
    task: &mut Task,
) -> Result<Vec<Ratio<F::Elem>>, Failure> {
    for _ in 1..ATTEMPTS {
        match Attempt::new(field, probe, task).run(hints) {
            Err(Failure::Unlucky) => {}
            outcome => return outcome,
        }
    }
    Attempt::new(field, probe, task).run(hints)
}

/// Whether `ratio` has this `value` at `point`.
pub(super) fn agrees<F: FiniteField>(
    field: &F,
    ratio: &Ratio<F::Elem>,
    point: &[F::Elem],
    value: &F::Elem,
) -> bool {
    let denominator = ratio.denominator.evaluate(field, point);
    !field.is_zero(&denominator) && ratio.numerator.evaluate(field, point) == field.mul(value, &denominator)
}

/// The fraction in `t` through the values of function `index` in `samples`, its numerator of at most
/// `length` coefficients. `master` vanishes at the nodes.
fn fit<F: FiniteField>(
    field: &F,
    nodes: &[F::Elem],
    samples: &[Vec<F::Elem>],
    index: usize,
    master: &[F::Elem],
    length: usize,
) -> Option<[Vec<F::Elem>; 2]> {
    let values: Vec<F::Elem> =
        samples.iter().map(|values| values.get(index).cloned()).collect::<Option<_>>()?;
    let polynomial = univariate::interpolate(field, &nodes[..values.len()], &values).ok()?;
    univariate::rational_reconstruction(field, &polynomial, master, length.saturating_sub(1)).ok().flatten()
}

/// One function: its index, and the state of its numerator and denominator.
struct Target<E> {
    index: usize,
    parts: [Peeling<E>; 2],
}

impl<E> Target<E> {
    /// The probes that a ray needs for this function.
    fn nodes(&self) -> usize {
        self.parts[0].length() + self.parts[1].length() - 1
    }
}

struct Attempt<'a, 't, F: FiniteField> {
    field: &'a F,
    probe: &'a Probe<'a, F::Elem>,
    task: &'a mut Task<'t>,
    random: Random,
    shift: Vec<F::Elem>,
    /// The values of `t`, the same on every ray.
    nodes: Vec<F::Elem>,
    probes: u64,
}

impl<'a, 't, F: FiniteField> Attempt<'a, 't, F> {
    fn new(field: &'a F, probe: &'a Probe<'a, F::Elem>, task: &'a mut Task<'t>) -> Self {
        let mut random = random();
        let shift = random_point(field, task.layout.vars(), &mut random);
        Self { field, probe, task, random, shift, nodes: Vec::new(), probes: 0 }
    }

    fn run(mut self, hints: Option<&Hints<F::Elem>>) -> Result<Vec<Ratio<F::Elem>>, Failure> {
        let (field, layout) = (self.field, self.task.layout);
        let hinted = |&(index, ratio): &(usize, &Ratio<F::Elem>)| Target {
            index,
            parts: [&ratio.numerator, &ratio.denominator].map(Peeling::with_support),
        };
        let mut targets = match hints {
            Some(hints) => hints.iter().map(hinted).collect_vec(),
            None => self.find_degrees()?,
        };
        self.extend_nodes(
            targets.iter().map(|target| target.nodes().max(target.parts[1].length())).max().unwrap_or(0),
        );
        let longest = targets.iter().flat_map(|target| &target.parts).map(Peeling::length).max().unwrap_or(0);
        let (shift, nodes) = (self.shift.clone(), self.nodes[..longest].to_vec());
        let mut geometry =
            Geometry::new(field, layout, shift, nodes, &mut self.random).ok_or(Failure::Unlucky)?;
        loop {
            let parts = targets.iter_mut().flat_map(|target| &mut target.parts).collect_vec();
            let is_large = parts.len() as u64 * self.probes >= PARALLEL_VALUES;
            let needs = parallel_map_if(is_large, parts, |part| {
                checkpoint();
                part.advance(&geometry)
            });
            let need = needs
                .into_iter()
                .try_fold(Need::default(), |all, need| Some(all.or(need?)))
                .ok_or(Failure::Unlucky)?;
            self.task.spend(need.work)?;
            let rays = geometry.extend(need);
            if rays.is_empty() {
                break;
            }
            self.follow(&rays, &mut targets)?;
        }
        let point = random_point(field, layout.vars(), &mut self.random);
        let values = self.sample(vec![point.clone()])?.remove(0);
        let finish = |target: Target<F::Elem>| {
            let [numerator, denominator] = target.parts.map(|part| part.into_polynomial(field, layout));
            let scale = field.inverse(denominator.leading_coefficient()?).ok()?;
            let ratio = Fraction {
                numerator: numerator.scaled(field, &scale),
                denominator: denominator.scaled(field, &scale),
            };
            agrees(field, &ratio, &point, values.get(target.index)?).then_some(ratio)
        };
        targets.into_iter().map(finish).collect::<Option<_>>().ok_or(Failure::Unlucky)
    }

    fn extend_nodes(&mut self, count: usize) {
        self.nodes.extend(random_point(self.field, count.saturating_sub(self.nodes.len()), &mut self.random));
    }

    fn point(&self, direction: &[F::Elem], node: &F::Elem) -> Vec<F::Elem> {
        let mut point = self.shift.clone();
        self.field.add_scaled(&mut point, node, direction);
        point
    }

    fn sample(&mut self, points: Vec<Vec<F::Elem>>) -> Result<Vec<Vec<F::Elem>>, Failure> {
        let cost = points.len() as f64 * self.task.probe_cost;
        self.task.spend(cost)?;
        self.probes += points.len() as u64;
        let black_box = self.probe;
        let probe = |point: Vec<F::Elem>| {
            checkpoint();
            black_box(&point)
        };
        let values = parallel_map_if(cost >= PARALLEL_FROM, points, probe);
        report("probes", self.probes, None);
        values.into_iter().collect::<Option<_>>().ok_or(Failure::Unlucky)
    }

    /// Probes one random ray until every function fits with two values to spare.
    fn find_degrees(&mut self) -> Result<Vec<Target<F::Elem>>, Failure> {
        let direction = random_point(self.field, self.shift.len(), &mut self.random);
        let (mut samples, mut lengths) = (Vec::new(), Vec::<Option<[usize; 2]>>::new());
        while samples.is_empty() || lengths.contains(&None) {
            if samples.len() == MOST_NODES {
                return Err(Failure::DegreeTooHigh);
            }
            let count = (samples.len() * 3 / 2 + 4).min(MOST_NODES);
            self.extend_nodes(count);
            let points =
                self.nodes[samples.len()..].iter().map(|node| self.point(&direction, node)).collect_vec();
            samples.extend(self.sample(points)?);
            lengths.resize(samples[0].len(), None);
            let master = univariate::from_roots(self.field, &self.nodes);
            for (index, slot) in lengths.iter_mut().enumerate().filter(|(_, slot)| slot.is_none()) {
                let fitted = fit(self.field, &self.nodes, &samples, index, &master, count / 2)
                    .map(|parts| parts.map(|part| part.len()));
                *slot = fitted.filter(|[top, bottom]| top + bottom < count);
                self.task.spend(5.0 * (count * count) as f64)?;
            }
        }
        let target = |(index, lengths): (usize, [usize; 2])| Target {
            index,
            parts: lengths.map(Peeling::with_length),
        };
        Ok(lengths.into_iter().flatten().enumerate().map(target).collect_vec())
    }

    /// Probes new rays, each a sequence number and a direction, and gives every unfinished function its part.
    fn follow(
        &mut self,
        rays: &[(usize, Vec<F::Elem>)],
        targets: &mut [Target<F::Elem>],
    ) -> Result<(), Failure> {
        let field = self.field;
        let mut pending =
            targets.iter_mut().filter(|target| !target.parts.iter().all(Peeling::is_done)).collect_vec();
        let count = pending.iter().map(|target| target.nodes()).fold(1, usize::max);
        // In batches, to bound the memory of the samples.
        for batch in rays.chunks(64) {
            let points =
                batch.iter().flat_map(|ray| self.nodes[..count].iter().map(|node| self.point(&ray.1, node)));
            let samples = self.sample(points.collect_vec())?;
            let cost: usize =
                pending.iter().map(|target| batch.len() * (2000 + 10 * target.nodes().pow(2))).sum();
            self.task.spend(cost as f64)?;
            let nodes = &self.nodes;
            let add_rays = |target: &mut &mut Target<F::Elem>| {
                checkpoint();
                let (used, lengths) = (target.nodes().max(1), [0, 1].map(|k| target.parts[k].length()));
                let master = univariate::from_roots(field, &nodes[..used]);
                for ((sequence, _), samples) in batch.iter().zip(samples.chunks_exact(count)) {
                    let parts = fit(field, nodes, &samples[..used], target.index, &master, lengths[0]);
                    let parts = parts.filter(|parts| parts.iter().map(Vec::len).eq(lengths))?;
                    let scale = field.inverse(&parts[1][0]).ok()?;
                    for (peeling, part) in target.parts.iter_mut().zip(parts) {
                        peeling.add_ray(field, *sequence, &univariate::scaled(field, part, &scale), nodes);
                    }
                }
                Some(())
            };
            if parallel_map_if(cost as f64 >= PARALLEL_FROM, pending.iter_mut().collect_vec(), add_rays)
                .contains(&None)
            {
                return Err(Failure::Unlucky);
            }
        }
        Ok(())
    }
}
