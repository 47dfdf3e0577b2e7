//! Brown's dense gcd with cofactors, over a finite field that is large enough.
//!
//! The last variable is evaluated, the gcds of the images come by recursion, and the gcd and both cofactors are
//! interpolated (Brown, "On Euclid's algorithm and the computation of polynomial greatest common divisors", 1971).
//! Degrees prove the result, so nothing is divided. It takes about the number of cells in the box of the exponents
//! times the sum of the box's sides.

use hashbrown::HashSet;

use super::images::known_quotient;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, parallel_map};
use crate::foundations::error::OrRaise;
use crate::numbers::ring::generic::powers;
use crate::polynomials::interpolation::inverse_vandermonde;
use crate::polynomials::univariate::{self, trimmed};
use crate::{Random, Ring};

/// The number of cells from which the outermost images are shared among threads.
const PARALLEL_CELLS: usize = 20_000;

/// A non-zero polynomial as dense ones in its last variable, indexed by the other exponents as the digits of a
/// number. The last is not zero, and leads in lex order.
pub(super) type Fibres<E> = Vec<Vec<E>>;

/// The gcd, monic in lex order, and the cofactors, for exponents below `sizes`. `None` after too many unlucky points.
pub(super) fn gcd<F: Ring>(
    field: &F,
    sizes: &[usize],
    operands: [Fibres<F::Elem>; 2],
    random: &mut Random,
) -> Option<[Fibres<F::Elem>; 3]> {
    let grids = sizes[1..].iter().map(|&size| Grid::new(field, size, random)).collect::<Option<_>>()?;
    Brown { field, sizes, grids }.solve(sizes.len() - 1, operands)
}

/// The index of the leading monomial, where the last variable has `size` exponents.
pub(super) fn leading_cell<E>(f: &Fibres<E>, size: usize) -> usize {
    (f.len() - 1) * size + f[f.len() - 1].len() - 1
}

/// The points of one variable, with some to spare. All calls at one depth share them.
struct Grid<E> {
    points: Vec<E>,
    powers: Vec<Vec<E>>,
    /// The inverse Vandermonde matrix of the first points.
    inverse: Vec<Vec<E>>,
}

impl<E: Clone + Eq + std::hash::Hash> Grid<E> {
    fn new<F: Ring<Elem = E>>(field: &F, size: usize, random: &mut Random) -> Option<Self> {
        let (wanted, mut seen) = (size + size / 4 + 4, HashSet::new());
        let draws = std::iter::repeat_with(|| field.random(random)).take(4 * wanted);
        let points: Vec<E> = draws.filter(|point| seen.insert(point.clone())).take(wanted).collect_vec();
        let inverse = inverse_vandermonde(field, points.get(..size)?).or_raise();
        let powers_of = |point| {
            checkpoint();
            powers(field, point, size)
        };
        Some(Self { powers: points.iter().map(powers_of).collect_vec(), points, inverse })
    }

    fn value<F: Ring<Elem = E>>(&self, field: &F, f: &[E], point: usize) -> E {
        if f.is_empty() { field.zero() } else { field.dot(f, &self.powers[point][..f.len()]) }
    }
}

/// The index of a point, and the gcd and cofactors there.
type Image<E> = (usize, [Fibres<E>; 3]);

struct Brown<'a, F: Ring> {
    field: &'a F,
    sizes: &'a [usize],
    /// For each variable but the first.
    grids: Vec<Grid<F::Elem>>,
}

impl<F: Ring> Brown<'_, F> {
    /// For operands in the variables up to `var`.
    fn solve(&self, var: usize, [a, b]: [Fibres<F::Elem>; 2]) -> Option<[Fibres<F::Elem>; 3]> {
        let field = self.field;
        if var == 0 {
            let gcd = self.gcd(&a[0], &b[0]);
            let [a, b] = [a, b].map(|f| vec![known_quotient(field, &f[0], &gcd)]);
            return Some([vec![gcd], a, b]);
        }
        let [(a_content, a), (b_content, b)] = [a, b].map(|f| self.split_content(f));
        let images = self.lucky_images(var, &a, &b)?;
        let [gcd, a, b] = if images.is_empty() {
            [vec![vec![field.one()]], a, b]
        } else {
            self.combine(var, &images, &self.gcd(&a[a.len() - 1], &b[b.len() - 1]))?
        };
        let content = self.gcd(&a_content, &b_content);
        let [a_rest, b_rest] = [a_content, b_content].map(|f| known_quotient(field, &f, &content));
        Some([self.times(gcd, &content), self.times(a, &a_rest), self.times(b, &b_rest)])
    }

    /// As many images as `var` has exponents, with the least gcds that were seen; none if one shows coprimality.
    fn lucky_images(
        &self,
        var: usize,
        a: &Fibres<F::Elem>,
        b: &Fibres<F::Elem>,
    ) -> Option<Vec<Image<F::Elem>>> {
        let (field, grid, count) = (self.field, &self.grids[var - 1], self.sizes[var]);
        let keeps_leads = |&point: &usize| {
            [a, b].iter().all(|f| !field.is_zero(&grid.value(field, &f[f.len() - 1], point)))
        };
        let mut points = (0..grid.points.len()).filter(keeps_leads);
        let is_parallel =
            var + 1 == self.sizes.len() && self.sizes.iter().product::<usize>() >= PARALLEL_CELLS;
        let solve_at =
            |point: usize| Some((point, self.solve(var - 1, [a, b].map(|f| self.evaluate(var, f, point)))?));
        let (mut images, mut least) = (Vec::with_capacity(count), usize::MAX);
        while images.len() < count {
            checkpoint();
            let mut batch = vec![points.next()?];
            if is_parallel && !images.is_empty() {
                batch.extend(points.by_ref().take(count - images.len() - 1));
            }
            for image in parallel_map(batch, solve_at).into_iter().flatten() {
                match leading_cell(&image.1[0], self.sizes[var - 1]) {
                    0 => return Some(Vec::new()),
                    lead if lead < least => (images, least) = (vec![image], lead),
                    lead if lead == least => images.push(image),
                    _ => {}
                }
            }
        }
        Some(images)
    }

    fn evaluate(&self, var: usize, f: &Fibres<F::Elem>, point: usize) -> Fibres<F::Elem> {
        let (field, grid) = (self.field, &self.grids[var - 1]);
        checkpoint();
        let row = |fibres: &[Vec<F::Elem>]| {
            let length = fibres.iter().rposition(|fibre| !fibre.is_empty()).map_or(0, |last| last + 1);
            trimmed(field, fibres[..length].iter().map(|fibre| grid.value(field, fibre, point)).collect_vec())
        };
        f.chunks(self.sizes[var - 1]).map(row).collect_vec()
    }

    /// The primitive gcd and its cofactors, given the gcd of the `leading` fibres. `None` if all images were unlucky.
    fn combine(
        &self,
        var: usize,
        images: &[Image<F::Elem>],
        leading: &[F::Elem],
    ) -> Option<[Fibres<F::Elem>; 3]> {
        let (field, grid, count) = (self.field, &self.grids[var - 1], images.len());
        let special = (images[count - 1].0 >= count).then(|| {
            inverse_vandermonde(field, &images.iter().map(|image| grid.points[image.0].clone()).collect_vec())
                .or_raise()
        });
        let inverse = special.as_ref().unwrap_or(&grid.inverse);
        let values = |f: &[F::Elem]| images.iter().map(|image| grid.value(field, f, image.0)).collect_vec();
        let gcd = self.split_content(self.interpolate(var, images, 0, &values(leading), inverse)).1;
        let mut scales = values(&gcd[gcd.len() - 1]);
        field.invert_all(&mut scales).ok()?;
        let [a, b] = [1, 2].map(|part| self.interpolate(var, images, part, &scales, inverse));
        // The products agree with the operands at every point, so they equal them unless their degree is too high.
        let degree = |f: &Fibres<F::Elem>| f.iter().map(Vec::len).max().unwrap_or(1) - 1;
        (degree(&gcd) + degree(&a).max(degree(&b)) < count).then_some([gcd, a, b])
    }

    /// The polynomial whose values are one `part` of the images times the `scales`.
    fn interpolate(
        &self,
        var: usize,
        images: &[Image<F::Elem>],
        part: usize,
        scales: &[F::Elem],
        inverse: &[Vec<F::Elem>],
    ) -> Fibres<F::Elem> {
        let (field, mut fibres, mut values) = (self.field, Vec::new(), Vec::new());
        for outer in 0..images.iter().map(|image| image.1[part].len()).max().unwrap_or(0) {
            let rows: Vec<&[F::Elem]> =
                images.iter().map(|image| image.1[part].get(outer).map_or(&[][..], |row| row)).collect_vec();
            for inner in 0..rows.iter().map(|row| row.len()).max().unwrap_or(0) {
                values.clear();
                values.extend(rows.iter().map(|row| row.get(inner).cloned().unwrap_or_else(|| field.zero())));
                if values.iter().any(|value| !field.is_zero(value)) {
                    checkpoint();
                    field.mul_pointwise(&mut values, scales);
                    fibres.resize(outer * self.sizes[var - 1] + inner, Vec::new());
                    fibres.push(trimmed(
                        field,
                        inverse.iter().map(|row| field.dot(row, &values)).collect_vec(),
                    ));
                }
            }
        }
        fibres
    }

    fn gcd(&self, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
        univariate::gcd(self.field, a, b).or_raise()
    }

    /// The monic gcd of the fibres, and the rest.
    fn split_content(&self, f: Fibres<F::Elem>) -> (Vec<F::Elem>, Fibres<F::Elem>) {
        let fibres = || f.iter().filter(|fibre| !fibre.is_empty());
        let mut content = fibres().min_by_key(|fibre| fibre.len()).cloned().unwrap_or_default();
        for fibre in fibres() {
            checkpoint();
            content = self.gcd(&content, fibre);
            if content.len() == 1 {
                return (content, f);
            }
        }
        let rest = f.iter().map(|fibre| known_quotient(self.field, fibre, &content)).collect_vec();
        (content, rest)
    }

    fn times(&self, f: Fibres<F::Elem>, monic: &[F::Elem]) -> Fibres<F::Elem> {
        if monic.len() == 1 {
            f
        } else {
            f.iter().map(|fibre| univariate::mul(self.field, fibre, monic)).collect_vec()
        }
    }
}
