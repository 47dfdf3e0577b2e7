//! Chooses the algorithm for each engine. The implementations are not generic, so each is compiled once.

use super::{Goal, Parts, multivariate, normal_form, univariate_finite, univariate_integer, used_variables};
use crate::foundations::collecting::CollectVec;
use crate::polynomials::extension::WordGalois;
use crate::{
    DynRing, Factorization, FiniteField, GcdDomain, Integer, Integers, Rational, Rationals, Result, Ring,
    SparsePoly, Value, Zp64,
};

type Poly<R> = SparsePoly<<R as Ring>::Elem>;

/// What the entry points ask of an engine. The ring is a domain and the polynomial is not zero.
pub(super) trait Factoring: GcdDomain {
    /// The parts of a polynomial that is not constant.
    fn parts(&self, f: &Poly<Self>, goal: Goal) -> Result<Parts<Self::Elem>>;

    fn decompose(&self, f: &Poly<Self>, goal: Goal) -> Result<Factorization<Poly<Self>>>;

    /// For a polynomial that is not constant.
    fn is_irreducible_poly(&self, f: &Poly<Self>) -> Result<bool>;

    /// The distinct roots of a polynomial in `var` alone.
    fn roots(&self, f: &Poly<Self>, var: usize) -> Result<Vec<Self::Elem>>;
}

macro_rules! engine {
    ($Engine:ty: $parts:path, $is_irreducible:path, $roots:path) => {
        impl Factoring for $Engine {
            fn parts(&self, f: &Poly<Self>, goal: Goal) -> Result<Parts<Self::Elem>> {
                $parts(self, f, goal)
            }

            fn decompose(&self, f: &Poly<Self>, goal: Goal) -> Result<Factorization<Poly<Self>>> {
                normal_form(self, f, if f.is_constant() { Vec::new() } else { self.parts(f, goal)? }, goal)
            }

            fn is_irreducible_poly(&self, f: &Poly<Self>) -> Result<bool> {
                $is_irreducible(self, f)
            }

            fn roots(&self, f: &Poly<Self>, var: usize) -> Result<Vec<Self::Elem>> {
                $roots(self, f, var)
            }
        }
    };
}

engine!(Integers: multivariate::parts, is_irreducible_by_factoring, integer_roots);
engine!(Rationals: over_rationals, is_irreducible_by_factoring, rational_roots);
engine!(Zp64: multivariate::parts, is_irreducible_if_finite, roots_if_finite);
engine!(WordGalois: multivariate::parts, is_irreducible_if_finite, roots_if_finite);
engine!(DynRing: over_dynamic, is_irreducible_if_finite, roots_if_finite);

fn over_rationals(_: &Rationals, f: &Poly<Rationals>, goal: Goal) -> Result<Parts<Rational>> {
    let parts = Integers.parts(&f.clear_denominators().1, goal)?;
    Ok(parts.into_iter().map(|(g, k)| (g.map_nonzero(Rational::from), k)).collect_vec())
}

fn over_dynamic(ring: &DynRing, f: &Poly<DynRing>, goal: Goal) -> Result<Parts<Value>> {
    if ring.is_finite() {
        return multivariate::parts(ring, f, goal);
    }
    super::algebraic::parts(ring, f, goal)
}

fn is_irreducible_if_finite<F: Factoring + FiniteField>(field: &F, f: &Poly<F>) -> Result<bool> {
    match used_variables(f)[..] {
        [var] if field.is_finite() => Ok(univariate_finite::is_irreducible(field, &f.to_dense(field, var))),
        _ => is_irreducible_by_factoring(field, f),
    }
}

fn is_irreducible_by_factoring<R: Factoring>(ring: &R, f: &Poly<R>) -> Result<bool> {
    let is_primitive = ring.is_field() || ring.is_unit(&f.content(ring)?);
    Ok(is_primitive && matches!(ring.parts(f, Goal::Irreducible)?[..], [(_, 1)]))
}

fn integer_roots(_: &Integers, f: &Poly<Integers>, var: usize) -> Result<Vec<Integer>> {
    let roots = univariate_integer::roots(&f.to_dense(&Integers, var));
    Ok(roots
        .iter()
        .filter(|root| root.denominator().is_one())
        .map(|root| root.numerator().clone())
        .collect_vec())
}

fn rational_roots(_: &Rationals, f: &Poly<Rationals>, var: usize) -> Result<Vec<Rational>> {
    Ok(univariate_integer::roots(&f.clear_denominators().1.to_dense(&Integers, var)))
}

fn roots_if_finite<F: Factoring + FiniteField>(ring: &F, f: &Poly<F>, var: usize) -> Result<Vec<F::Elem>> {
    if ring.is_finite() {
        return Ok(univariate_finite::roots(ring, &f.to_dense(ring, var)));
    }
    let (_, factors) = ring.decompose(f, Goal::Irreducible)?.into_parts();
    let linear = factors.iter().filter(|(g, _)| g.degree() == Some(1)).map(|(g, _)| g.to_dense(ring, var));
    linear.filter(|g| ring.is_unit(&g[1])).map(|g| ring.div(&ring.neg(&g[0]), &g[1])).try_collect_vec()
}
