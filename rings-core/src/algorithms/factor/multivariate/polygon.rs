//! Proves irreducibility from the exponents alone.
//!
//! The Newton polygon of a product is the Minkowski sum of its factors' polygons. A summand is a closed walk
//! along some of the lattice steps of the edges, so if there is none the polynomial is irreducible over every
//! field. The search is cut off long before it costs as much as a lifting, and matters most for few terms of
//! huge degree. Gao and Lauder, "Decomposition of polytopes and polynomials" (2001).

use hashbrown::HashSet;

use super::columns::Columns;
use crate::foundations::collecting::CollectVec;
use crate::numbers::integer::gcd_word;

type Point = (i64, i64);

/// Whether a polygon shows a polynomial irreducible that has no monomial factor and none free of `x`.
pub(super) fn proves_irreducible(columns: &Columns, x: usize) -> bool {
    /// Many terms make many edges, among which there is nearly always a closed walk.
    const MOST_TERMS: usize = 512;
    const MOST_POLYGONS: usize = 4;
    let mut others = columns.used.iter().rev().filter(|&&y| y != x).take(MOST_POLYGONS);
    columns.column(x).len() <= MOST_TERMS && others.any(|&y| is_indecomposable(columns, x, y))
}

/// Whether the polygon in `x` and `y` is shown to have no proper summand.
fn is_indecomposable(columns: &Columns, x: usize, y: usize) -> bool {
    const MOST_STEPS: u64 = 1 << 20;
    let mut points: Vec<Point> =
        columns.column(x).iter().zip(columns.column(y)).map(|(&i, &j)| (i.into(), j.into())).collect_vec();
    points.sort_unstable();
    points.dedup();
    let mut edges = lower_edges(points.iter());
    edges.extend(lower_edges(points.iter().rev()));
    if edges.len() <= 3 {
        // The summands of a segment or a triangle are similar to it.
        return edges.iter().fold(0, |common, edge| gcd_word(common, edge.1)) == 1;
    }
    let area = u64::from(columns.degrees[x]) * u64::from(columns.degrees[y]);
    let mut budget = (32 + area / 8).min(MOST_STEPS);
    // Of a summand and its complement, one leaves out a step of the first edge.
    edges[0].1 -= 1;
    let mut ends: HashSet<Point> = HashSet::new();
    for ((dx, dy), steps) in edges {
        let Some(left) = budget.checked_sub(steps * (ends.len() as u64 + 1)) else { return false };
        budget = left;
        let origins: Vec<Point> = ends.iter().copied().chain([(0, 0)]).collect_vec();
        for (i, j) in origins {
            ends.extend((1..=steps as i64).map(|k| (i + k * dx, j + k * dy)));
        }
        if ends.contains(&(0, 0)) {
            return false;
        }
    }
    true
}

/// The edges of the convex chain that has the sorted `points` on its left: a lattice step and its count.
fn lower_edges<'a>(points: impl Iterator<Item = &'a Point>) -> Vec<(Point, u64)> {
    let turns_left = |a: Point, b: Point, c: Point| {
        i128::from(b.0 - a.0) * i128::from(c.1 - a.1) > i128::from(b.1 - a.1) * i128::from(c.0 - a.0)
    };
    let mut chain: Vec<Point> = Vec::new();
    for &point in points {
        while matches!(chain[..], [.., a, b] if !turns_left(a, b, point)) {
            chain.pop();
        }
        chain.push(point);
    }
    let edge = |ends: &[Point]| {
        let (dx, dy) = (ends[1].0 - ends[0].0, ends[1].1 - ends[0].1);
        let steps = gcd_word(dx.unsigned_abs(), dy.unsigned_abs());
        ((dx / steps as i64, dy / steps as i64), steps)
    };
    chain.windows(2).map(edge).collect_vec()
}
