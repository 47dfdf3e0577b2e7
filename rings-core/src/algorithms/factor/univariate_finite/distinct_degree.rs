//! Distinct-degree factorization by baby and giant steps, in `O(n M(n) + n^2.5)` after `x^q` is known (Kaltofen
//! and Shoup, "Subquadratic-time factoring of polynomials over finite fields", 1998).
//!
//! An irreducible of degree `d` divides `x^(q^i) - x^(q^j)` exactly when `d` divides `i - j`. The products of
//! these differences over several giant steps share one gcd.

use std::collections::VecDeque;

use super::{Frobenius, minus_x};
use crate::FiniteField;
use crate::foundations::control::{checkpoint, parallel_map_if, report};
use crate::foundations::error::OrRaise;
use crate::polynomials::univariate::{Multiplier, PolyModulus, add, div_exact, gcd, neg, rem};

/// The giant steps between two gcds.
const BATCH: usize = 4;

/// The degree from which each giant step of a batch is worth a thread.
const PARALLEL_DEGREE: usize = 700;

/// Yields the product of the irreducible factors of each degree, with that degree, rising.
///
/// If the polynomial is not square-free, the first item still has the least degree of a factor.
pub(super) struct DistinctDegree<F: FiniteField> {
    /// A multiple of `rest`.
    modulus: PolyModulus<F>,
    rest: Vec<F::Elem>,
    /// `rest` has no factor of this degree or less.
    searched: usize,
    /// `x^q`.
    image: Vec<F::Elem>,
    steps: Option<Steps<F>>,
    found: VecDeque<(Vec<F::Elem>, usize)>,
}

struct Steps<F: FiniteField> {
    /// `-x^(q^i)`, for falling `i` down to 0.
    babies: Vec<Vec<F::Elem>>,
    multipliers: Vec<Multiplier<F::Elem>>,
    /// `x^(q^i)` for the next `i`, and the map that it defines.
    stride: Vec<F::Elem>,
    frobenius: Option<Frobenius<F>>,
    /// `x^(q^reached)`.
    giant: Vec<F::Elem>,
    reached: usize,
}

/// A giant step, and the product of the differences up to it.
struct Interval<E> {
    end: usize,
    giant: Vec<E>,
    product: Vec<E>,
}

impl<F: FiniteField> Steps<F> {
    fn new(modulus: &PolyModulus<F>, image: Vec<F::Elem>) -> Self {
        let (field, count) = (modulus.ring(), (modulus.degree() / 2).isqrt().max(2));
        let frobenius = Frobenius::new(modulus, &image, 1, count - 1);
        let (mut babies, mut stride) = (vec![minus_x(field, &[])], image);
        for _ in 1..count {
            babies.push(neg(field, &stride));
            stride = frobenius.apply(&stride);
        }
        babies.reverse();
        Self {
            babies,
            multipliers: Vec::new(),
            giant: stride.clone(),
            stride,
            frobenius: None,
            reached: count,
        }
    }

    fn reduce(&mut self, modulus: &PolyModulus<F>) {
        (self.multipliers, self.frobenius) = (Vec::new(), None);
        for power in self.babies.iter_mut().chain([&mut self.stride, &mut self.giant]) {
            checkpoint();
            *power = modulus.reduce(power);
        }
    }
}

impl<F: FiniteField> DistinctDegree<F> {
    /// `image` is `x^q` modulo the polynomial.
    pub(super) fn new(modulus: PolyModulus<F>, image: Vec<F::Elem>) -> Self {
        let (field, mut rest, mut found) = (modulus.ring(), modulus.polynomial().to_vec(), VecDeque::new());
        let linear = gcd(field, &rest, &minus_x(field, &image)).or_raise();
        if linear.len() > 1 {
            rest = div_exact(field, &rest, &linear).or_raise();
            found.push_back((linear, 1));
        }
        Self { modulus, rest, searched: 1, image, steps: None, found }
    }

    /// The largest degree to search: what has no factor up to it is irreducible.
    fn horizon(&self) -> usize {
        (self.rest.len() - 1) / 2
    }

    /// Works modulo `rest` from now on, if the products still to come repay new tables.
    fn shrink(&mut self) {
        let degree = (self.rest.len() - 1) as f64;
        let saving = (self.horizon() - self.searched) as f64 * (self.modulus.degree() as f64 / degree - 1.0);
        /// The modular products that reducing the tables takes, for each of their rows.
        const REDUCTION: f64 = 7.0;
        if saving > if self.steps.is_some() { REDUCTION * degree.sqrt() } else { 1.0 } {
            self.modulus = PolyModulus::new(self.modulus.ring(), &self.rest).or_raise();
            self.steps.iter_mut().for_each(|steps| steps.reduce(&self.modulus));
        }
    }

    fn search(&mut self) {
        self.shrink();
        let (modulus, horizon, start) = (&self.modulus, self.horizon(), self.searched);
        let steps = self.steps.get_or_insert_with(|| Steps::new(modulus, modulus.reduce(&self.image)));
        let is_large = modulus.degree() >= PARALLEL_DEGREE;
        if steps.multipliers.is_empty() {
            steps.multipliers =
                parallel_map_if(is_large, steps.babies.clone(), |baby| modulus.multiplier(baby));
        }
        let (field, count) = (modulus.ring(), steps.babies.len());
        let mut spans = Vec::new();
        while self.searched < horizon && spans.len() < BATCH {
            if self.searched == steps.reached {
                let uses = (horizon - self.searched).div_ceil(count);
                let frobenius = steps
                    .frobenius
                    .get_or_insert_with(|| Frobenius::new(modulus, &steps.stride, count, uses));
                (steps.giant, steps.reached) = (frobenius.apply(&steps.giant), steps.reached + count);
            }
            let end = steps.reached.min(horizon);
            spans.push((std::mem::replace(&mut self.searched, end), end, steps.giant.clone()));
        }
        let mut intervals = parallel_map_if(is_large, spans, |(start, end, giant)| {
            let (mut product, multiplier) = (vec![field.one()], modulus.multiplier(giant.clone()));
            for baby in &steps.multipliers[start % count..][..end - start] {
                checkpoint();
                product = modulus.mul_by(&product, &modulus.add_multipliers(&multiplier, baby));
            }
            Interval { end, giant, product }
        });
        for k in 1..intervals.len() {
            intervals[k].product = modulus.mul(&intervals[k].product, &intervals[k - 1].product);
        }
        let product = &intervals[intervals.len() - 1].product;
        if modulus.degree() > 500 {
            report("factor degrees searched", self.searched as u64, Some(horizon as u64));
        }
        let caught = gcd(field, &self.rest, product).or_raise();
        if caught.len() > 1 {
            self.rest = div_exact(field, &self.rest, &caught).or_raise();
            self.found.extend(separate(field, caught, start, &intervals, &steps.babies));
        }
    }
}

/// Splits by degree a product of factors whose degrees lie above `searched` and within the intervals.
fn separate<F: FiniteField>(
    field: &F,
    mut caught: Vec<F::Elem>,
    mut searched: usize,
    intervals: &[Interval<F::Elem>],
    babies: &[Vec<F::Elem>],
) -> Vec<(Vec<F::Elem>, usize)> {
    let mut found = Vec::new();
    let split_off = |f: &mut Vec<F::Elem>, multiple: &[F::Elem]| {
        let common = gcd(field, f, &rem(field, multiple, f).or_raise()).or_raise();
        if common.len() > 1 {
            *f = div_exact(field, f, &common).or_raise();
        }
        common
    };
    for Interval { end, giant, product } in intervals {
        let is_single = caught.len() <= 2 * (searched + 1);
        let mut part = if is_single {
            std::mem::replace(&mut caught, vec![field.one()])
        } else {
            split_off(&mut caught, product)
        };
        for degree in searched + 1..=*end {
            if part.len() <= 2 * degree {
                break;
            }
            checkpoint();
            found.push((
                split_off(&mut part, &add(field, giant, &babies[(degree - 1) % babies.len()])),
                degree,
            ));
        }
        let degree = part.len() - 1;
        found.push((part, degree));
        searched = *end;
    }
    found.retain(|(g, _)| g.len() > 1);
    found
}

impl<F: FiniteField> Iterator for DistinctDegree<F> {
    type Item = (Vec<F::Elem>, usize);

    fn next(&mut self) -> Option<Self::Item> {
        while self.found.is_empty() && self.searched < self.horizon() {
            self.search();
        }
        self.found.pop_front().or_else(|| {
            let degree = self.rest.len() - 1;
            (degree > 0).then(|| (std::mem::replace(&mut self.rest, vec![self.modulus.ring().one()]), degree))
        })
    }
}
