//! Dense evaluation and interpolation on a tensor grid, for results whose degrees and height are bounded.
//!
//! A job maps the values of some polynomials to the values of others, as a determinant does. It runs once for
//! each point of the grid, and over Z for enough primes to pass the height, so the result is certain. With `N`
//! points and degrees `d`, interpolation costs `N (d1 + d2 + ...)` vector operations (Collins 1971).

use super::tensor::{sample_and_interpolate, to_polynomials};
use crate::dynamic::Kind;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::numbers::images::{Driver, Image, primes_for};
use crate::polynomials::extension::{Enlarge, WordGalois};
use crate::{DynRing, Integers, Rationals, Ring, SparsePoly, Zp64};

const MOST_CELLS: f64 = 1e8;
const SPARE_PRIMES: usize = 3;
/// Nanoseconds from which the primes are shared among threads.
const PARALLEL_FROM: f64 = 5e6;

/// A map from values to values that is polynomial.
pub(crate) trait PointJob: Sync {
    fn outputs(&self) -> usize;

    /// About how many nanoseconds one point takes modulo a word.
    fn cost(&self) -> f64;

    /// May spoil `inputs`. Returns false at a point where it cannot compute.
    fn run<F: Ring>(&self, field: &F, inputs: &mut [F::Elem], outputs: &mut Vec<F::Elem>) -> bool;
}

/// Bounds on every output of a job.
pub(crate) struct Bounds {
    pub(crate) degrees: Vec<f64>,
    /// The bits of a coefficient, over Z.
    pub(crate) height: f64,
}

impl Bounds {
    fn points(&self) -> f64 {
        self.degrees.iter().map(|degree| degree + 1.0).product()
    }

    fn bits(&self) -> u64 {
        self.height.min(1e18) as u64 + 1
    }

    fn primes(&self) -> usize {
        primes_for(self.bits() + 1)
    }

    /// Nanoseconds modulo one word prime.
    fn cost<E>(&self, inputs: &[SparsePoly<E>], job: &impl PointJob) -> f64 {
        let (points, outputs) = (self.points(), job.outputs() as f64);
        let line = self.degrees.iter().copied().fold(0.0, f64::max) + 1.0;
        let evaluation: f64 = inputs.iter().map(|f| (f.term_count() as f64).min(line)).sum();
        let interpolation: f64 = self.degrees.iter().map(|degree| (0.3 * degree).min(2000.0) + 3.0).sum();
        let cost = 5000.0 + points * (job.cost() + 2.0 * evaluation + outputs * interpolation);
        if points * outputs <= MOST_CELLS { cost } else { f64::INFINITY }
    }
}

type Polys<R> = Vec<SparsePoly<<R as Ring>::Elem>>;

/// A ring of coefficients in which jobs can run on a grid.
pub(crate) trait GridEngine: Ring {
    /// Estimated nanoseconds; infinite where there is no grid.
    fn grid_cost(&self, inputs: &[SparsePoly<Self::Elem>], bounds: &Bounds, job: &impl PointJob) -> f64;

    /// The outputs, unless the job keeps failing. There is at least one input, and the cost is finite.
    fn on_grid(
        &self,
        inputs: &[SparsePoly<Self::Elem>],
        bounds: &Bounds,
        job: &impl PointJob,
    ) -> Option<Polys<Self>>;
}

/// The bits of a field in which a job rarely meets a point where it fails.
fn roomy_bits(bounds: &Bounds) -> u32 {
    bounds.points().log2() as u32 + 6
}

fn is_roomy(field: &impl Ring, bounds: &Bounds) -> bool {
    field.cardinality().is_none_or(|size| size.bits() > roomy_bits(bounds).into())
}

/// Works in `field`, or in an extension if it is too small.
fn in_roomy_field<F: Enlarge>(
    field: &F,
    inputs: &[SparsePoly<F::Elem>],
    bounds: &Bounds,
    job: &impl PointJob,
) -> Option<Polys<F>> {
    if is_roomy(field, bounds) {
        return in_field(field, inputs, bounds, job);
    }
    let extension = field.word_extension_with_bits(roomy_bits(bounds))?;
    let inputs = inputs.iter().map(|f| extension.embed_poly(f)).collect_vec();
    in_field(extension.field(), &inputs, bounds, job)?.iter().map(|f| extension.restrict_poly(f)).collect()
}

const EXTENSION_SLOWDOWN: f64 = 6.0;

impl GridEngine for Zp64 {
    fn grid_cost(&self, inputs: &[SparsePoly<u64>], bounds: &Bounds, job: &impl PointJob) -> f64 {
        bounds.cost(inputs, job) * if is_roomy(self, bounds) { 1.0 } else { EXTENSION_SLOWDOWN }
    }

    fn on_grid(
        &self,
        inputs: &[SparsePoly<u64>],
        bounds: &Bounds,
        job: &impl PointJob,
    ) -> Option<Polys<Self>> {
        in_roomy_field(self, inputs, bounds, job)
    }
}

impl GridEngine for WordGalois {
    fn grid_cost(&self, inputs: &[SparsePoly<u64>], bounds: &Bounds, job: &impl PointJob) -> f64 {
        bounds.cost(inputs, job) * EXTENSION_SLOWDOWN / if is_roomy(self, bounds) { 2.0 } else { 1.0 }
    }

    fn on_grid(
        &self,
        inputs: &[SparsePoly<u64>],
        bounds: &Bounds,
        job: &impl PointJob,
    ) -> Option<Polys<Self>> {
        in_roomy_field(self, inputs, bounds, job)
    }
}

impl GridEngine for Integers {
    fn grid_cost(&self, inputs: &[SparsePoly<Self::Elem>], bounds: &Bounds, job: &impl PointJob) -> f64 {
        let primes = bounds.primes() as f64;
        let cells = bounds.points() * job.outputs() as f64 * primes;
        if cells <= 4.0 * MOST_CELLS {
            primes * bounds.cost(inputs, job) + cells * (10.0 + primes.min(300.0))
        } else {
            f64::INFINITY
        }
    }

    fn on_grid(
        &self,
        inputs: &[SparsePoly<Self::Elem>],
        bounds: &Bounds,
        job: &impl PointJob,
    ) -> Option<Polys<Self>> {
        let image = |field: &Zp64| {
            let reduced = inputs.iter().map(|f| f.map(field, |c| field.from_integer(c))).collect_vec();
            Ok(coefficients(field, &reduced, bounds, job).map(Image::from))
        };
        let is_long = self.grid_cost(inputs, bounds, job) >= PARALLEL_FROM;
        let driver = Driver::new("primes").parallel_if(is_long).patience(SPARE_PRIMES);
        let dense = driver.integers(bounds.bits(), &image).or_raise()?;
        Some(to_polynomials(self, inputs[0].layout(), &sizes(bounds), dense))
    }
}

impl GridEngine for DynRing {
    fn grid_cost(&self, inputs: &[SparsePoly<Self::Elem>], bounds: &Bounds, job: &impl PointJob) -> f64 {
        let suits = self.is_field() && !matches!(self.kind(), Kind::Fractions(_)) && is_roomy(self, bounds);
        // In characteristic zero the values grow with the degree.
        let growth = if self.is_finite() { 1.0 } else { 1.0 + bounds.degrees.iter().sum::<f64>() / 8.0 };
        if suits { 200.0 * growth * bounds.cost(inputs, job) } else { f64::INFINITY }
    }

    fn on_grid(
        &self,
        inputs: &[SparsePoly<Self::Elem>],
        bounds: &Bounds,
        job: &impl PointJob,
    ) -> Option<Polys<Self>> {
        in_field(self, inputs, bounds, job)
    }
}

fn sizes(bounds: &Bounds) -> Vec<usize> {
    bounds.degrees.iter().map(|&degree| degree as usize + 1).collect_vec()
}

fn in_field<F: Ring>(
    field: &F,
    inputs: &[SparsePoly<F::Elem>],
    bounds: &Bounds,
    job: &impl PointJob,
) -> Option<Polys<F>> {
    Some(to_polynomials(field, inputs[0].layout(), &sizes(bounds), coefficients(field, inputs, bounds, job)?))
}

/// The outputs' dense coefficients, one output after another, the last variable running fastest.
fn coefficients<F: Ring>(
    field: &F,
    inputs: &[SparsePoly<F::Elem>],
    bounds: &Bounds,
    job: &impl PointJob,
) -> Option<Vec<F::Elem>> {
    sample_and_interpolate(field, inputs, &sizes(bounds), &|inputs, outputs| job.run(field, inputs, outputs))
}

/// A bound on the bits of the sum of the absolute values of `f`'s coefficients, over Z.
pub(crate) fn norm_bits<R: Ring>(ring: &R, f: &SparsePoly<R::Elem>) -> f64 {
    // The margin covers the rounding of the logarithms.
    f.coefficient_growth_bits(ring) * (1.0 + 1e-9)
}

/// Callers clear denominators and work over Z.
impl GridEngine for Rationals {
    fn grid_cost(&self, _: &[SparsePoly<Self::Elem>], _: &Bounds, _: &impl PointJob) -> f64 {
        f64::INFINITY
    }

    fn on_grid(&self, _: &[SparsePoly<Self::Elem>], _: &Bounds, _: &impl PointJob) -> Option<Polys<Self>> {
        None
    }
}
