//! Solves a system with a generator of high degree in one variable, such as `u^p - u`, without a basis.
//!
//! That generator alone would multiply the size of the basis by its degree. If the others have low degrees and
//! finitely many solutions, those are filtered. Otherwise each of its roots is substituted, and gives a smaller system.

use hashbrown::HashMap;

use super::solutions::{Omission, Solutions, positive_dimension};
use super::{Ideal, Poly};
use crate::MonomialOrder::Grevlex;
use crate::algorithms::factor;
use crate::dynamic::engine::{self, Engine};
use crate::foundations::control;
use crate::{Error, Field, Multivariate, Result, Ring, SparsePoly, VariableList, Variables, Zp64};

/// The degree from which a generator in one variable is kept out of the basis.
const HIGH_DEGREE: u32 = 32;
/// Finding a root costs about as much as this many evaluations of a term.
const TERMS_PER_ROOT: u64 = 64;

fn only_variable<C>(f: &SparsePoly<C>) -> Option<usize> {
    let degrees = f.degrees();
    let mut used = (0..degrees.len()).filter(|&var| degrees[var] > 0);
    used.next().filter(|_| used.next().is_none())
}

/// The values at `points` of the terms in `var` of `f` for which `is_kept` holds, with the other variables at 1.
fn values<F: Ring>(
    field: &F,
    f: &Poly<F>,
    var: usize,
    points: &[F::Elem],
    is_kept: &dyn Fn(&[u32]) -> bool,
) -> Vec<F::Elem> {
    let period = field.cardinality().and_then(|order| order.to_u64()).map_or(u64::MAX, |order| order - 1);
    let mut sums = vec![field.zero(); points.len()];
    for (exponents, coefficient) in f.terms().filter(|(exponents, _)| is_kept(exponents)) {
        control::checkpoint();
        let power = u64::from(exponents[var]).checked_sub(1).map_or(0, |below| below % period + 1);
        sums.iter_mut()
            .zip(points)
            .for_each(|(sum, x)| field.add_product(sum, coefficient, &field.pow(x, power)));
    }
    sums
}

/// All elements of the field, if evaluating `f` at each is quicker than finding so many `roots`.
fn few_elements<F: Ring>(field: &F, f: &Poly<F>, roots: usize) -> Option<Vec<F::Elem>> {
    let work = field.cardinality()?.to_u64()?.checked_mul(f.term_count() as u64)?;
    (work <= TERMS_PER_ROOT * roots as u64 && roots < 1 << 28)
        .then(|| Some(field.elements().ok()?.collect()))?
}

fn roots<F: Ring>(field: &F, f: &Poly<F>, var: usize) -> Result<Vec<F::Elem>> {
    let Some(elements) = few_elements(field, f, f.degree().unwrap_or(0) as usize) else {
        return factor::roots(field, f);
    };
    let values = values(field, f, var, &elements, &|_| true);
    Ok(elements.into_iter().zip(values).filter(|(_, value)| field.is_zero(value)).map(|(x, _)| x).collect())
}

impl<F: Field, V: Variables> Ideal<F, V> {
    /// The unsorted solutions, if a generator in one variable has a high degree.
    pub(super) fn solve_by_fibres(&self) -> Result<Option<Solutions<F::Elem>>> {
        let (field, count) = (self.ring.base(), self.variable_count());
        let is_high = |f: &&Poly<F>| f.degree() >= Some(HIGH_DEGREE) && only_variable(f).is_some();
        let (high, low): (Vec<_>, Vec<_>) =
            self.generators().iter().filter(|f| !f.is_zero()).partition(is_high);
        let Some(&first) = high.iter().min_by_key(|f| f.degree()) else { return Ok(None) };
        let var = only_variable(first).expect("it is a polynomial in one variable");
        let others = self.with_generators(low.iter().map(|&f| f.clone()).collect());
        // In a lex basis the others have nearly as high degrees, and are far harder without this generator.
        let are_low = low.iter().all(|f| f.degree() < Some(HIGH_DEGREE / 2));
        if low.len() >= count && are_low && others.dimension()?.is_none_or(|dimension| dimension == 0) {
            let mut found = others.solve()?;
            found.points.retain(|point| high.iter().all(|f| field.is_zero(&f.evaluate(field, point))));
            found.omission = found.omission.min(Omission::Possible);
            return Ok(Some(found));
        }
        let rest: Vec<_> = high.iter().chain(&low).copied().filter(|&f| !std::ptr::eq(f, first)).collect();
        if let ([curve], 2) = (&rest[..], count)
            && let Some(found) = curve_points(field, first, curve, var)?
        {
            return Ok(Some(found));
        }
        let roots = roots(field, first, var)?;
        let mut omission = Omission::of(field, first, roots.len());
        let is_triangular = self.is_triangular();
        if !is_triangular || rest.len() + 1 != count {
            omission = omission.min(Omission::Possible);
        }
        // The roots outside the field may carry infinitely many solutions.
        if omission != Omission::None
            && !is_triangular
            && let Some(dimension @ 1..) = self.dimension()?
        {
            return Err(positive_dimension(dimension));
        }
        let mut found = Solutions { points: Vec::new(), omission };
        let kept: Vec<usize> = (0..count).filter(|&v| v != var).collect();
        let smaller = Multivariate::unchecked(field.clone(), VariableList::anonymous(kept.len(), Grevlex));
        let mut dimension = 0;
        for root in roots {
            control::checkpoint();
            let restrict = |f: &&Poly<F>| {
                f.evaluate_some(field, &[(var, root.clone())]).select_variables(field, &kept, Grevlex)
            };
            let fibre = Ideal::from_parts(
                smaller.clone(),
                self.is_proved,
                Some(rest.iter().map(restrict).collect()),
                Default::default(),
            );
            let part = match fibre.solve() {
                Err(Error::InvalidArgument(_)) if fibre.dimension()? > Some(0) => {
                    dimension = dimension.max(fibre.dimension()?.unwrap_or(0));
                    continue;
                }
                part => part?,
            };
            found.omission = found.omission.max(part.omission);
            for mut point in part.points {
                point.insert(var, root.clone());
                found.points.push(point);
            }
        }
        if dimension > 0 { Err(positive_dimension(dimension)) } else { Ok(Some(found)) }
    }

    /// Whether each variable in turn has a generator that is monic in it, in the variables before it.
    fn is_triangular(&self) -> bool {
        let mut is_bounded = vec![false; self.variable_count()];
        while let Some(var) = self.generators().iter().find_map(|f| {
            let degrees = f.degrees();
            let mut free = (0..degrees.len()).filter(|&var| degrees[var] > 0 && !is_bounded[var]);
            free.next().filter(|&var| free.next().is_none() && f.coefficients_in(var)[0].1.is_constant())
        }) {
            is_bounded[var] = true;
        }
        !is_bounded.contains(&false)
    }
}

/// The points over the roots of `first`, a polynomial in `u`, on a curve `g(v) + h(u)` over a small field.
fn curve_points<F: Ring>(
    field: &F,
    first: &Poly<F>,
    curve: &Poly<F>,
    u: usize,
) -> Result<Option<Solutions<F::Elem>>> {
    if const { F::BUILT_IN }
        && let Engine::Word(bridge) = engine::of(field)
    {
        let found = by_word_table(&bridge.engine, &bridge.export_poly(first), &bridge.export_poly(curve), u)?;
        let import = |points: Vec<_>| points.into_iter().map(|point| bridge.import_vec(point)).collect();
        return Ok(found.map(|found| Solutions { points: import(found.points), omission: found.omission }));
    }
    by_table(field, first, curve, u)
}

fn by_word_table(
    field: &Zp64,
    first: &Poly<Zp64>,
    curve: &Poly<Zp64>,
    u: usize,
) -> Result<Option<Solutions<u64>>> {
    by_table(field, first, curve, u)
}

/// Looks each `-h(u)` up in a table of `g`, unless the curve has another form or the table would be too long.
fn by_table<F: Ring>(
    field: &F,
    first: &Poly<F>,
    curve: &Poly<F>,
    u: usize,
) -> Result<Option<Solutions<F::Elem>>> {
    let (v, degree) = (1 - u, curve.degrees()[1 - u] as usize);
    let is_separated = degree > 0 && curve.terms().all(|(exponents, _)| exponents.contains(&0));
    let elements = is_separated.then(|| few_elements(field, curve, first.degrees()[u] as usize));
    let Some(elements) = elements.flatten() else { return Ok(None) };
    let roots = roots(field, first, u)?;
    let (mut points, mut omission) = (Vec::new(), Omission::of(field, first, roots.len()));
    // The elements with one value of `g` form a linked list.
    let mut latest = HashMap::with_capacity(elements.len());
    let g = values(field, curve, v, &elements, &|exponents| exponents[v] > 0);
    let earlier: Vec<_> =
        g.iter().enumerate().map(|(index, value)| latest.insert(field.neg(value), index)).collect();
    for (root, h) in roots.iter().zip(values(field, curve, u, &roots, &|exponents| exponents[v] == 0)) {
        let before = points.len();
        for index in std::iter::successors(latest.get(&h).copied(), |&index| earlier[index]) {
            let mut point = vec![root.clone(), elements[index].clone()];
            point.swap(0, u);
            points.push(point);
        }
        if points.len() - before < degree && omission != Omission::Certain {
            let fibre = curve.evaluate_some(field, &[(u, root.clone())]);
            omission = omission.max(Omission::of(field, &fibre, points.len() - before));
        }
    }
    Ok(Some(Solutions { points, omission }))
}
