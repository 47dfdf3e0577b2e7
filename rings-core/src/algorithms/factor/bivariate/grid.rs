//! Values of `x` at which polynomials are multiplied, with the tables for evaluation and interpolation.

use std::sync::OnceLock;

use hashbrown::HashSet;

use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::numbers::ring::generic::powers;
use crate::polynomials::univariate::{derivative, from_roots};
use crate::{FiniteField, Random};

/// Distinct points. A polynomial of degree `n` is held by its values at the first `n + 1`.
pub(in crate::algorithms::factor) struct Grid<F: FiniteField> {
    points: Vec<F::Elem>,
    powers: Vec<Vec<F::Elem>>,
    /// For each number of points.
    bases: Vec<OnceLock<Basis<F::Elem>>>,
}

/// Lagrange's polynomial for point `j` is `weights[j] * master / (x - point)`.
pub(super) struct Basis<E> {
    pub(super) master: Vec<E>,
    pub(super) weights: Vec<E>,
}

impl<F: FiniteField> Grid<F> {
    /// A grid for the degree of `f` that holds no root of `f`. The field must exceed twice that degree.
    pub(in crate::algorithms::factor) fn avoiding(field: &F, f: &[F::Elem], random: &mut Random) -> Self {
        let size = f.len();
        ensure_size("the factorization", 2.0 * (size as f64).powi(2) * size_of::<F::Elem>() as f64)
            .or_raise();
        let bases = (0..=size).map(|_| OnceLock::new()).collect_vec();
        let mut grid = Self { points: Vec::new(), powers: Vec::new(), bases };
        let mut seen = HashSet::with_capacity(size);
        while grid.points.len() < size {
            checkpoint();
            let point = field.random(random);
            let table = powers(field, &point, size);
            if !field.is_zero(&field.dot(&table, f)) && seen.insert(point.clone()) {
                grid.points.push(point);
                grid.powers.push(table);
            }
        }
        grid
    }

    #[inline]
    pub(super) fn value(&self, field: &F, f: &[F::Elem], point: usize) -> F::Elem {
        field.dot(f, &self.powers[point][..f.len()])
    }

    /// The values of `f` at the first `count` points.
    pub(super) fn values(&self, field: &F, f: &[F::Elem], count: usize) -> Vec<F::Elem> {
        (0..count).map(|point| self.value(field, f, point)).collect_vec()
    }

    pub(super) fn basis(&self, field: &F, count: usize) -> &Basis<F::Elem> {
        self.bases[count].get_or_init(|| {
            let master = from_roots(field, &self.points[..count]);
            let mut weights = self.values(field, &derivative(field, &master), count);
            field.invert_all(&mut weights).or_raise();
            Basis { master, weights }
        })
    }

    /// The matrix whose column `j` is the quotient by `x - points[j]` of the sum of `scales[j] * polynomial`
    /// over `parts`. That sum has this `degree` at most.
    pub(super) fn quotients(&self, field: &F, degree: usize, parts: &[[&[F::Elem]; 2]]) -> Vec<Vec<F::Elem>> {
        let count = parts[0][1].len();
        let mut row = vec![field.zero(); count];
        let mut matrix = Vec::with_capacity(degree);
        for power in (1..=degree).rev() {
            super::hensel::pace(power, count);
            field.mul_pointwise(&mut row, &self.points[..count]);
            for [polynomial, scales] in parts.iter().filter(|part| power < part[0].len()) {
                field.add_scaled(&mut row, &polynomial[power], scales);
            }
            matrix.push(row.clone());
        }
        matrix.reverse();
        matrix
    }
}
