//! Finds how many factors a polynomial has over a finite field, and their images in two variables.
//!
//! The variables other than the main one `x` are scaled by a random point, so that setting them to 1 is a random
//! evaluation. The image in `x` is factored, and its factors are grouped by the image in `x` and `y`, for each `y`
//! in turn. One `y` is not enough: `x^2 - y^2 z` splits for every other `z`. All of them are, at almost every
//! point, since the monodromy groups along the axes generate the whole one.
//!
//! Whatever the point, no group straddles two true factors. So a single group proves irreducibility, and a true
//! factor that belongs to one group is irreducible.

use super::columns::Columns;
use crate::algorithms::factor::bivariate::{self, Bidegree, Grid, Rows};
use crate::algorithms::factor::univariate_finite;
use crate::foundations::collecting::CollectVec;
use crate::numbers::ring::generic::fold_balanced;
use crate::polynomials::univariate::{self, derivative};
use crate::{FiniteField, Random};

/// Why a point did not serve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Setback {
    /// The image has a repeated factor, so the polynomial probably has a repeated or inseparable one.
    Repeated,
    Unlucky,
    /// The field has too few elements to tell the monomials of a factor apart.
    SmallField,
}

/// A polynomial without factors free of its main variable, with the other variables scaled by a point.
pub(super) struct Scaled<'a, F: FiniteField> {
    pub(super) field: &'a F,
    pub(super) columns: &'a Columns,
    pub(super) main: usize,
    /// The other variables, each with its non-zero scale.
    pub(super) point: Vec<(usize, F::Elem)>,
    pub(super) coefficients: Vec<F::Elem>,
}

/// What is known of one factor.
pub(super) struct Sketch<E> {
    /// The monic image in the main variable.
    pub(super) start: Vec<E>,
    /// The images in the main variable and each of the others, scaled to agree with `start`.
    pub(super) images: Vec<Rows<E>>,
}

/// The sketches of two or more factors, and the grid on which they were lifted.
pub(super) struct Survey<F: FiniteField> {
    pub(super) sketches: Vec<Sketch<F::Elem>>,
    pub(super) grid: Grid<F>,
}

impl<'a, F: FiniteField> Scaled<'a, F> {
    pub(super) fn new(
        field: &'a F,
        columns: &'a Columns,
        main: usize,
        mut coefficients: Vec<F::Elem>,
        mut scale: impl FnMut(usize) -> F::Elem,
    ) -> Self {
        let point =
            columns.used.iter().filter(|&&var| var != main).map(|&var| (var, scale(var))).collect_vec();
        point.iter().for_each(|(var, value)| columns.scale(field, &mut coefficients, *var, value));
        Self { field, columns, main, point, coefficients }
    }

    /// The image in the main variable and `var`.
    fn image(&self, var: usize) -> Rows<F::Elem> {
        let mut cells = vec![self.field.zero(); self.columns.cell_count::<F::Elem>(self.main, var)];
        for (cell, c) in self.columns.cells(self.main, var).zip(&self.coefficients) {
            self.field.add_assign(&mut cells[cell], c);
        }
        bivariate::from_cells(self.field, &cells, self.columns.length(var))
    }

    /// Surveys the factors; `None` proves the polynomial irreducible. `starts` may give the monic factors of the
    /// image in the main variable, as far as they are to be told apart.
    pub(super) fn survey(
        &self,
        starts: Option<Vec<Vec<F::Elem>>>,
        random: &mut Random,
    ) -> Result<Option<Survey<F>>, Setback> {
        let field = self.field;
        let mut first = Some(self.image(self.point[0].0));
        let plane = first.as_ref().ok_or(Setback::Unlucky)?;
        let line = squarefree_line(field, plane, &field.one())?;
        let starts = starts.unwrap_or_else(|| {
            univariate_finite::factor(field, &line).1.into_iter().map(|(start, _)| start).collect_vec()
        });
        if starts.len() == 1 || degrees_forbid_factors(field, plane, &starts, random) {
            return Ok(None);
        }
        let grid = Grid::avoiding(field, &line, random);
        let mut sketches = starts.into_iter().map(|start| Sketch { start, images: Vec::new() }).collect_vec();
        for (var, _) in &self.point {
            let plane = first.take().unwrap_or_else(|| self.image(*var));
            if Bidegree::of(&plane).degree + 1 != self.columns.length(*var) {
                return Err(Setback::Unlucky);
            }
            let starts = sketches.iter().map(|sketch| sketch.start.clone()).collect_vec();
            let groups =
                bivariate::recombine(field, &grid, &plane, &starts, random).ok_or(Setback::Unlucky)?;
            if groups.len() == 1 {
                return Ok(None);
            }
            let mut old = sketches.drain(..).map(Some).collect_vec();
            for group in groups {
                let members = group.members.iter().filter_map(|&index| old[index].take());
                let mut sketch = fold_balanced(members, |a, b| a.times(field, &b)).ok_or(Setback::Unlucky)?;
                sketch.images.push(group.factor);
                sketches.push(sketch);
            }
        }
        Ok(Some(Survey { sketches, grid }))
    }
}

impl<E> Sketch<E> {
    fn times<F: FiniteField<Elem = E>>(&self, field: &F, other: &Self) -> Self {
        let images =
            self.images.iter().zip(&other.images).map(|(a, b)| bivariate::mul(field, a, b, usize::MAX));
        Self { start: univariate::mul(field, &self.start, &other.start), images: images.collect_vec() }
    }
}

impl<F: FiniteField> Survey<F> {
    /// The index of the factor with the most terms, unless another's images are too crowded to tell.
    pub(super) fn largest(&self, field: &F) -> Option<usize> {
        let images = |index: usize| self.sketches[index].images.iter();
        let terms = |index: usize| images(index).flatten().flatten().filter(|c| !field.is_zero(c)).count();
        let cells =
            |index: usize| images(index).map(|image| image.len() * (Bidegree::of(image).degree + 1)).sum();
        let largest = (0..self.sketches.len()).max_by_key(|&index| terms(index))?;
        let is_rival = |index: usize| 4 * terms(index) > (2 * terms(largest)).max(cells(index));
        (!(0..self.sketches.len()).any(|index| index != largest && is_rival(index))).then_some(largest)
    }
}

/// `plane` at this `y`, if that keeps the degree in `x` and has no repeated factor.
fn squarefree_line<F: FiniteField>(
    field: &F,
    plane: &Rows<F::Elem>,
    y: &F::Elem,
) -> Result<Vec<F::Elem>, Setback> {
    let line = bivariate::at_y(field, plane, y);
    if line.last().is_none_or(|lead| field.is_zero(lead)) {
        return Err(Setback::Unlucky);
    }
    match univariate::gcd(field, &line, &derivative(field, &line)) {
        Ok(common) if common.len() == 1 => Ok(line),
        _ => Err(Setback::Repeated),
    }
}

/// Whether no proper degree is a sum of degrees of factors in every one of a few images. Tried where an image
/// costs far less than a lifting, and for as long as each image rules out more degrees.
fn degrees_forbid_factors<F: FiniteField>(
    field: &F,
    plane: &Rows<F::Elem>,
    starts: &[Vec<F::Elem>],
    random: &mut Random,
) -> bool {
    const ORDERS_PER_IMAGE: usize = 64;
    let degree = plane.len() - 1;
    let subset_sums = |degrees: Vec<usize>| {
        let mut sums = vec![false; degree + 1];
        sums[0] = true;
        degrees
            .into_iter()
            .for_each(|step| (step..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - step]));
        sums
    };
    let mut possible = subset_sums(starts.iter().map(|start| start.len() - 1).collect_vec());
    let mut idle = 0;
    for _ in 0..Bidegree::of(plane).degree / ORDERS_PER_IMAGE {
        let Ok(line) = squarefree_line(field, plane, &field.random(random)) else { return false };
        let sums = subset_sums(univariate_finite::degree_pattern(field, &line));
        let narrowed: Vec<bool> = possible.iter().zip(sums).map(|(&old, new)| old && new).collect_vec();
        idle = if narrowed == possible { idle + 1 } else { 0 };
        possible = narrowed;
        if idle == 2 || !possible[1..degree].contains(&true) {
            break;
        }
    }
    !possible[1..degree].contains(&true)
}
