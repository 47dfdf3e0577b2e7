//! Values at many points, and interpolation.
//!
//! A few points take Horner's scheme and Lagrange's formula, on all points at once, in `O(n^2)`. Many take a
//! tree of products over such groups, in `O(M(n) log n)`, down which go fractions rather than remainders
//! (Bernstein, "Scaled remainder trees", 2004). Infinite rings use Newton's form, which needs only exact divisions.

use super::{Products, Words, derivative, evaluate, leading_reciprocal, mul, mul_range, rem, trim, trimmed};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::numbers::ring::generic::assert_same_length;
use crate::{Error, Result, Ring};

/// The most points in a leaf of the tree.
fn leaf_size<R: Ring>(ring: &R) -> usize {
    if Words::of(ring).is_some_and(|words| words.modulus.has_vector_sums()) { 64 } else { 32 }
}

/// The product of all `x - root`.
pub(crate) fn from_roots<R: Ring>(ring: &R, roots: &[R::Elem]) -> Vec<R::Elem> {
    if roots.len() > 8 {
        if roots.len() > 64 {
            checkpoint();
        }
        let (left, right) = roots.split_at(roots.len() / 2);
        return mul(ring, &from_roots(ring, left), &from_roots(ring, right));
    }
    let mut f = Vec::with_capacity(roots.len() + 1);
    f.push(ring.one());
    roots.iter().for_each(|root| mul_linear(ring, &mut f, root));
    f
}

/// Multiplies `f` by `x - root`.
fn mul_linear<R: Ring>(ring: &R, f: &mut Vec<R::Elem>, root: &R::Elem) {
    let factor = ring.neg(root);
    f.insert(0, ring.zero());
    for k in 1..f.len() {
        let (below, above) = f.split_at_mut(k);
        ring.add_product(&mut below[k - 1], &factor, &above[0]);
    }
}

/// One step of Horner's scheme at every point.
fn horner_step<R: Ring>(ring: &R, values: &mut [R::Elem], points: &[R::Elem], coefficient: &R::Elem) {
    match Words::of(ring) {
        Some(words) => {
            let constant = words.view(std::slice::from_ref(coefficient))[0];
            words.modulus.mul_pointwise_add(words.view_mut(values), words.view(points), constant);
        }
        None => {
            ring.mul_pointwise(values, points);
            values.iter_mut().for_each(|value| ring.add_assign(value, coefficient));
        }
    }
}

fn by_horner<R: Ring>(ring: &R, f: &[R::Elem], points: &[R::Elem]) -> Vec<R::Elem> {
    let mut values = vec![ring.zero(); points.len()];
    for (k, coefficient) in f.iter().rev().enumerate() {
        if k % 64 == 63 {
            checkpoint();
        }
        horner_step(ring, &mut values, points, coefficient);
    }
    values
}

/// The values of `f` at all `points`.
pub(crate) fn evaluate_many<R: Ring>(ring: &R, f: &[R::Elem], points: &[R::Elem]) -> Vec<R::Elem> {
    if f.len().min(points.len()) <= 4 * leaf_size(ring) || !ring.is_finite() {
        return points.chunks(1024).flat_map(|points| by_horner(ring, f, points)).collect_vec();
    }
    points
        .chunks(f.len())
        .flat_map(|points| SubproductTree::new(ring, points).evaluate(ring, f))
        .collect_vec()
}

/// The polynomial of degree below `points.len()` with these values.
///
/// In a finite ring the differences of the points must be units. Elsewhere the result must lie in the ring.
pub(crate) fn interpolate<R: Ring>(ring: &R, points: &[R::Elem], values: &[R::Elem]) -> Result<Vec<R::Elem>> {
    assert_same_length(points, values);
    if points.len() < 4 || !ring.is_finite() {
        let mut newton = NewtonInterpolation::new(ring.clone());
        points.iter().zip(values).try_for_each(|(point, value)| newton.add(point, value).map(drop))?;
        return Ok(newton.polynomial);
    }
    let tree = SubproductTree::new(ring, points);
    let mut weights = tree.evaluate(ring, &derivative(ring, &tree.product));
    ring.invert_all(&mut weights).map_err(|error| {
        let mut seen = hashbrown::HashSet::new();
        match points.iter().find(|&point| !seen.insert(point)) {
            Some(point) => repeated_point(ring, point),
            None if error == Error::DivisionByZero => Error::NotInvertible,
            None => error,
        }
    })?;
    ring.mul_pointwise(&mut weights, values);
    Ok(trimmed(ring, tree.combine(ring, &weights)))
}

fn repeated_point<R: Ring>(ring: &R, point: &R::Elem) -> Error {
    Error::InvalidArgument(format!("the points must be distinct, and {} is repeated", ring.display(point)))
}

/// The product of `x - point` over some points, and the same for each half of them.
struct SubproductTree<'a, E> {
    points: &'a [E],
    product: Vec<E>,
    halves: Option<Box<[Self; 2]>>,
}

impl<'a, E: Clone> SubproductTree<'a, E> {
    fn new<R: Ring<Elem = E>>(ring: &R, points: &'a [E]) -> Self {
        if points.len() <= leaf_size(ring) {
            return Self { points, product: from_roots(ring, points), halves: None };
        }
        checkpoint();
        let (left, right) = points.split_at(points.len() / 2);
        let halves = [left, right].map(|half| Self::new(ring, half));
        Self {
            points,
            product: mul(ring, &halves[0].product, &halves[1].product),
            halves: Some(Box::new(halves)),
        }
    }

    fn evaluate<R: Ring<Elem = E>>(&self, ring: &R, f: &[E]) -> Vec<E> {
        let (len, f) = (self.points.len(), rem(ring, f, &self.product).or_raise());
        if len <= 4 * leaf_size(ring) {
            return by_horner(ring, &f, self.points);
        }
        let reciprocal = leading_reciprocal(ring, &self.product, len).or_raise();
        let mut values = Vec::with_capacity(len);
        self.descend(ring, mul_range(ring, &f, &reciprocal, len - 1..2 * len - 1), &mut values);
        values
    }

    /// `fraction` is the quotient of `x^len * (f mod product)` by the product, for `len` points.
    fn descend<R: Ring<Elem = E>>(&self, ring: &R, fraction: Vec<E>, values: &mut Vec<E>) {
        let len = self.points.len();
        let Some([left, right]) = self.halves.as_deref() else {
            let remainder = mul_range(ring, &fraction, &self.product, len..2 * len);
            return values.extend(by_horner(ring, &remainder, self.points));
        };
        checkpoint();
        let products =
            Products::new(ring, len / 2, Products::wrapping_len(len + right.points.len(), len), len);
        let fraction = products.prepare(ring, fraction);
        for (half, other) in [(left, right), (right, left)] {
            let factor = products.prepare(ring, &other.product[..]);
            half.descend(ring, products.mul(ring, &fraction, &factor, other.points.len()..len), values);
        }
    }

    /// The sum of all `weights[k] * product / (x - points[k])`, not trimmed.
    fn combine<R: Ring<Elem = E>>(&self, ring: &R, weights: &[E]) -> Vec<E> {
        let len = self.points.len();
        let Some([left, right]) = self.halves.as_deref() else {
            let (mut quotients, mut sum) = (vec![ring.zero(); len], vec![ring.zero(); len]);
            for k in (0..len).rev() {
                horner_step(ring, &mut quotients, self.points, &self.product[k + 1]);
                sum[k] = ring.dot(&quotients, weights);
            }
            return sum;
        };
        checkpoint();
        let (products, (first, second)) =
            (Products::new(ring, len / 2, len, len + 2), weights.split_at(len / 2));
        let [a, b] =
            [left.combine(ring, first), right.combine(ring, second)].map(|part| products.prepare(ring, part));
        let [c, d] = [right, left].map(|other| products.prepare(ring, &other.product[..]));
        products.dot(ring, &[[&a, &c], [&b, &d]], 0..len)
    }
}

/// An interpolating polynomial that takes its points one at a time, each in linear time.
#[derive(Clone, Debug)]
pub(crate) struct NewtonInterpolation<R: Ring> {
    ring: R,
    polynomial: Vec<R::Elem>,
    /// The product of `x - point` over the points so far.
    vanishing: Vec<R::Elem>,
}

impl<R: Ring> NewtonInterpolation<R> {
    pub(crate) fn new(ring: R) -> Self {
        Self { polynomial: Vec::new(), vanishing: vec![ring.one()], ring }
    }

    pub(crate) fn polynomial(&self) -> &[R::Elem] {
        &self.polynomial
    }

    /// Makes the polynomial take `value` at `point`, and returns whether it changed. An error changes nothing.
    pub(crate) fn add(&mut self, point: &R::Elem, value: &R::Elem) -> Result<bool> {
        checkpoint();
        let ring = &self.ring;
        let scale = evaluate(ring, &self.vanishing, point);
        if ring.is_zero(&scale) {
            return Err(if ring.is_domain() { repeated_point(ring, point) } else { Error::NotInvertible });
        }
        let error = ring.sub(value, &evaluate(ring, &self.polynomial, point));
        let changes = !ring.is_zero(&error);
        if changes {
            let factor = ring.div(&error, &scale)?;
            self.polynomial.resize(self.vanishing.len(), ring.zero());
            ring.add_scaled(&mut self.polynomial, &factor, &self.vanishing);
            trim(ring, &mut self.polynomial);
        }
        mul_linear(ring, &mut self.vanishing, point);
        Ok(changes)
    }
}
