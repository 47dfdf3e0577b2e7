//! Isolates all complex roots by Aberth's iteration, with values that are as accurate as each point needs.
//!
//! For degree `n`, the disc of radius `n |f / f'|` around any point holds a root. So `n` such discs that are far
//! apart hold one each, and Newton's iteration then converges from their centres. A sweep costs `O(n^2)` steps.

use super::floats::{Complex, FLOAT_RANGE, guesses};
use crate::foundations::control;
use crate::numbers::real::{Ball, ComplexBall, EXACT, Evaluator};
use crate::{Integer, Random};

/// A disc is isolated if all other centres are this many bits further away than its radius.
const ISOLATION_BITS: f64 = 3.1;
/// The accuracy of a step while the roots are being told apart.
const STEP_BITS: u64 = 48;
/// The floats of two points give their difference if its square is above this share of theirs.
const RESOLVED: f64 = 1e-16;
/// After this many sweeps, points that still move are shaken out of any cycle.
const SWEEPS_PER_SHAKE: usize = 64;

/// A disc around `centre` that holds a root.
#[derive(Clone)]
pub(in crate::applications::solving) struct ComplexRoot<'a> {
    pub(super) centre: ComplexBall,
    pub(super) log2_radius: f64,
    /// No other root is nearer than two to this power.
    pub(super) log2_gap: f64,
    /// `f / f'` at the centre, unless the derivative vanishes.
    step: Option<ComplexBall>,
    values: Evaluator<'a>,
    slopes: Evaluator<'a>,
    log2_degree: f64,
}

impl ComplexRoot<'_> {
    fn move_to(&mut self, centre: &ComplexBall, unit: i64, bits: u64) {
        self.centre = centre.map(|part| Ball::point(part.in_units(unit), unit));
        let value = self.values.relative(&self.centre, bits);
        self.step = value.div(&self.slopes.relative(&self.centre, bits), bits);
        self.log2_radius = self
            .step
            .as_ref()
            .map_or(f64::INFINITY, |step| step.map(Ball::magnitude).log2() + self.log2_degree);
    }

    /// Makes the radius of an isolated disc at most `2^power`, and far below the gap.
    pub(super) fn narrow(&mut self, power: i64) {
        let power = (power as f64).min(self.log2_gap - 4.0);
        while self.log2_radius > power {
            let step = self.step.take().expect("an isolated disc has a step").map(Ball::middle);
            let known = (self.log2_gap - step.log2()).max(0.0);
            let unit = (step.log2() - known - 8.0).max(power - self.log2_degree - 8.0);
            let bits = (2.0 * known).min(unit - power).max(0.0) as u64 + STEP_BITS;
            self.values.expect_smaller((step.log2() - unit).max(0.0) as u64);
            self.move_to(&self.centre.sub(&step, EXACT), unit as i64, bits);
        }
    }

    pub(super) fn is_root_of(&self, factor: &[Integer], slope: &[Integer]) -> bool {
        // At another factor's root, the disc for this factor must reach one of its own, beyond the gap.
        let [value, slope] = [factor, slope].map(|f| Evaluator::new(f).relative(&self.centre, 8).log2());
        value - slope + self.log2_degree < self.log2_gap - 1.0
    }
}

/// The real roots and those above the real axis, of a square-free polynomial with the derivative `slope`.
///
/// The centre of a real root is exactly real.
pub(in crate::applications::solving) fn upper_roots<'a>(
    f: &'a [Integer],
    slope: &'a [Integer],
) -> Vec<ComplexRoot<'a>> {
    let mut points = guesses(&f[usize::from(f[0].is_zero())..]);
    points.extend(f[0].is_zero().then(ComplexBall::default));
    let mut root = ComplexRoot {
        centre: ComplexBall::default(),
        log2_radius: 0.0,
        log2_gap: 0.0,
        step: None,
        values: Evaluator::new(f),
        slopes: Evaluator::new(slope),
        log2_degree: (points.len() as f64).log2() + 0.01,
    };
    let place = |z: &ComplexBall| {
        root.move_to(z, z.re.parts().1, STEP_BITS);
        root.clone()
    };
    let mut roots: Vec<_> = points.iter().map(place).collect();
    separate(&mut roots);
    roots.retain(|root| !root.centre.im.is_negative() || root.centre.im.log2() <= root.log2_radius);
    // The mirror image of a disc that meets the axis meets no other disc, so its root is its own conjugate.
    for root in
        roots.iter_mut().filter(|root| !root.centre.is_real() && root.centre.im.log2() <= root.log2_radius)
    {
        let centre = root.centre.re.clone();
        root.move_to(&centre.clone().into(), centre.parts().1, STEP_BITS);
    }
    roots
}

/// The float of a point, which is not a number if the point is out of range.
fn float_of(z: &ComplexBall) -> Complex {
    if z.log2().abs() <= FLOAT_RANGE { Complex::of(z, 0) } else { Complex(f64::NAN, 0.0) }
}

/// Moves the points until all discs are isolated.
fn separate(roots: &mut [ComplexRoot]) {
    let mut floats: Vec<_> = roots.iter().map(|root| float_of(&root.centre)).collect();
    let (mut moving, mut random) = (Vec::new(), Random::new(0));
    for sweep in 1.. {
        let is_full = moving.is_empty();
        if is_full {
            moving.extend(0..roots.len());
        }
        control::report("complex roots", (roots.len() - moving.len()) as u64, Some(roots.len() as u64));
        moving.retain(|&index| {
            let step = roots[index].step.clone().filter(|step| !step.is_zero());
            let exponent = step.as_ref().map_or(0, |step| step.log2() as i64);
            let (repulsion, log2_nearest) = survey(roots, &floats, index, exponent);
            let root = &mut roots[index];
            // A quarter of the distance may lie in the two discs.
            root.log2_gap = log2_nearest - 0.5;
            if root.log2_radius + ISOLATION_BITS < log2_nearest
                || root.log2_radius == f64::NEG_INFINITY && log2_nearest.is_finite()
            {
                return false;
            }
            let mut noise =
                || Complex(random.below(1000) as f64 / 500.0 - 1.0, random.below(1000) as f64 / 500.0 - 1.0);
            let aberth = step
                .map(|step| Complex::of(&step, exponent))
                .map(|newton| newton / (Complex::ONE - newton * repulsion));
            let step = match aberth.filter(|step| step.norm().is_normal()) {
                Some(step) if sweep % SWEEPS_PER_SHAKE == 0 => {
                    (step + step * noise().scaled(0.25)).to_ball(exponent)
                }
                Some(step) => step.to_ball(exponent),
                None => {
                    (noise() + Complex(2.0, 0.0)).to_ball(root.centre.log2().max(-FLOAT_RANGE) as i64 - 40)
                }
            };
            root.move_to(&root.centre.sub(&step, EXACT), step.log2() as i64 - STEP_BITS as i64, STEP_BITS);
            floats[index] = float_of(&root.centre);
            true
        });
        if is_full && moving.is_empty() {
            return;
        }
    }
}

/// The sum of `2^exponent / (z - other)` over the other points, and the binary logarithm of the least distance.
fn survey(roots: &[ComplexRoot], floats: &[Complex], index: usize, exponent: i64) -> (Complex, f64) {
    let power = |exponent: i64| (exponent.clamp(-500, 500) as f64).exp2();
    let (z, mut far, mut near) = (floats[index], Complex::default(), Complex::default());
    // A lone root gets a finite gap too.
    let (mut least_norm, mut log2_nearest) = (f64::INFINITY, roots[index].centre.log2().max(0.0) + 64.0);
    for other in (0..roots.len()).filter(|&other| other != index) {
        let difference = z - floats[other];
        if difference.norm() > RESOLVED * z.norm() {
            (far, least_norm) = (far + difference.inverse(), least_norm.min(difference.norm()));
            continue;
        }
        let difference = roots[index].centre.sub(&roots[other].centre, EXACT);
        log2_nearest = log2_nearest.min(difference.log2());
        if !difference.is_zero() {
            let own = difference.log2() as i64;
            near = near + Complex::of(&difference, own).inverse().scaled(power(exponent - own));
        }
    }
    (near + far.scaled(power(exponent)), log2_nearest.min(least_norm.log2() / 2.0))
}
