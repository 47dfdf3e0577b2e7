//! Groups the power-series factors of `f(x, y)` into polynomials, in polynomial time.
//!
//! For a true factor `g`, the product `f * g' / g` (derivative in `x`) has no higher degree in `y` than `f`, and it
//! is the sum of the same products for the series in `g`. So the higher coefficients give linear equations for
//! the groups. One or two orders beyond the degree of `f` nearly always suffice; the precision grows until the
//! groups multiply back to `f`, which they must by `2 deg_x deg_y` in any characteristic.
//!
//! Belabas, van Hoeij, Klüners and Steel, "Factoring polynomials over global fields" (2009); Lecerf, "Sharp
//! precision in Hensel lifting for bivariate polynomial factorization" (2006).

use hashbrown::HashMap;

use super::{Bidegree, Grid, Rows, at_y, combination, denominator, hensel, lead, mul, shifted};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::numbers::ring::generic::{fold_balanced, powers};
use crate::polynomials::univariate::{self, mul_truncated, series_inverse};
use crate::{FiniteField, Random};

/// A factor, and the indices of the starts whose product it is at `y = 1`.
pub(in crate::algorithms::factor) struct Group<E> {
    pub(in crate::algorithms::factor) members: Vec<usize>,
    pub(in crate::algorithms::factor) factor: Rows<E>,
}

/// The finest factorization of `f` that keeps each of `starts` whole.
///
/// The starts are monic and coprime, and multiply to `f(x, 1)`, of full degree, up to a constant. `None` if `f`
/// turns out to have a factor free of `x`.
pub(in crate::algorithms::factor) fn recombine<F: FiniteField>(
    field: &F,
    grid: &Grid<F>,
    f: &Rows<F::Elem>,
    starts: &[Vec<F::Elem>],
    random: &mut Random,
) -> Option<Vec<Group<F::Elem>>> {
    let whole = f;
    let f = shifted(field, f, &field.one());
    let degree = Bidegree::of(&f).degree;
    let mut extra = 2 + starts.len().min(degree) / 4;
    loop {
        let precision = degree + 1 + extra;
        let series = hensel::lift(field, grid, &f, starts, starts.len(), precision, random)?;
        let is_polynomial = |g: &Rows<F::Elem>| {
            let sample = combination(field, g, &powers(field, &field.random(random), g.len()));
            mul_truncated(field, lead(&f), &sample, precision).len() <= degree + 1
        };
        let partition = match series.iter().all(is_polynomial) {
            true => Some((0..starts.len()).map(|index| vec![index]).collect_vec()),
            false => solve_for_groups(field, &f, &series, precision, random),
        };
        match partition {
            Some(mut partition) if partition.len() == 1 => {
                let scale = field.inverse(&lead(&f)[0]).ok()?;
                let factor =
                    whole.iter().map(|row| univariate::scaled(field, row.clone(), &scale)).collect_vec();
                return Some(vec![Group { members: partition.pop()?, factor }]);
            }
            Some(partition) => match multiply_out(field, &f, &series, partition, random) {
                Product::Equal(groups) => return Some(groups),
                Product::LacksContent => return None,
                Product::Other => {}
            },
            None => {}
        }
        if precision > 4 * f.len() * (degree + 1) {
            return None;
        }
        extra += precision;
    }
}

/// The partition whose indicator vectors span the solutions of the equations, if they have that form.
fn solve_for_groups<F: FiniteField>(
    field: &F,
    f: &Rows<F::Elem>,
    series: &[Rows<F::Elem>],
    precision: usize,
    random: &mut Random,
) -> Option<Vec<Vec<usize>>> {
    let (count, degree, image) = (series.len(), Bidegree::of(f).degree, at_y(field, f, &field.zero()));
    let unit = |index: usize| (0..count).map(|other| field.from_i64((other == index).into())).collect_vec();
    let mut solutions: Vec<Vec<F::Elem>> = (0..count).map(unit).collect_vec();
    // The equations are polynomials in `x`. Once a random value of `x` adds nothing, hardly any would.
    let mut previous = usize::MAX;
    while 1 < solutions.len() && solutions.len() < previous {
        let values = powers(field, &field.random(random), f.len());
        if field.is_zero(&field.dot(&values, &image)) {
            continue;
        }
        previous = solutions.len();
        let slopes = (1..).zip(&values).map(|(k, power)| field.mul(power, &field.from_i64(k))).collect_vec();
        let f_value = combination(field, f, &values);
        let logarithmic_derivative = |g: &Rows<F::Elem>| {
            checkpoint();
            let inverse = series_inverse(field, &combination(field, g, &values), precision).or_raise();
            let cofactor = mul_truncated(field, &f_value, &inverse, precision);
            mul_truncated(field, &cofactor, &combination(field, &g[1..], &slopes), precision)
        };
        let columns = series.iter().map(logarithmic_derivative).collect_vec();
        for k in degree + 1..precision {
            let entry = |column: &Vec<F::Elem>| column.get(k).cloned().unwrap_or_else(|| field.zero());
            impose(field, &mut solutions, &columns.iter().map(entry).collect_vec());
        }
    }
    let (mut partition, mut places) = (Vec::<Vec<usize>>::new(), HashMap::new());
    for index in 0..count {
        let column = solutions.iter().map(|solution| &solution[index]).collect_vec();
        let place = *places.entry(column).or_insert(partition.len());
        partition.resize_with(partition.len().max(place + 1), Vec::new);
        partition[place].push(index);
    }
    (partition.len() == solutions.len()).then_some(partition)
}

/// Shrinks a basis to one of the subspace that is orthogonal to `equation`.
fn impose<F: FiniteField>(field: &F, basis: &mut Vec<Vec<F::Elem>>, equation: &[F::Elem]) {
    let mut errors = basis.iter().map(|vector| field.dot(vector, equation)).collect_vec();
    let Some(place) = errors.iter().position(|error| !field.is_zero(error)) else { return };
    let (pivot, scale) = (basis.swap_remove(place), field.inverse(&errors.swap_remove(place)).or_raise());
    for (vector, error) in basis.iter_mut().zip(&errors) {
        field.add_scaled(vector, &field.neg(&field.mul(error, &scale)), &pivot);
    }
}

/// How the product of the groups compares with `f`.
enum Product<E> {
    Equal(Vec<Group<E>>),
    LacksContent,
    Other,
}

/// The groups' product agrees with `f` to more than its degree, up to a factor free of `x`. So the degrees and
/// the leading coefficients decide whether the two are equal.
fn multiply_out<F: FiniteField>(
    field: &F,
    f: &Rows<F::Elem>,
    series: &[Rows<F::Elem>],
    partition: Vec<Vec<usize>>,
    random: &mut Random,
) -> Product<F::Elem> {
    let precision = Bidegree::of(f).degree + 1;
    let (mut groups, mut content, mut degree) = (Vec::new(), lead(f).to_vec(), 0);
    for members in partition {
        checkpoint();
        let factors = members.iter().map(|&index| series[index].clone());
        let Some(monic) = fold_balanced(factors, |a, b| mul(field, &a, &b, precision)) else { continue };
        let denominator = denominator(field, &monic, lead(f), precision, random);
        let Ok(rest) = univariate::div_exact(field, &content, &denominator) else { return Product::Other };
        let factor = monic.iter().map(|row| mul_truncated(field, row, &denominator, precision)).collect_vec();
        (content, degree) = (rest, degree + Bidegree::of(&factor).degree);
        groups.push(Group { members, factor });
    }
    if degree + content.len() > precision {
        return Product::Other;
    }
    if content.len() > 1 {
        return Product::LacksContent;
    }
    groups.iter_mut().for_each(|group| group.factor = shifted(field, &group.factor, &field.from_i64(-1)));
    Product::Equal(groups)
}
