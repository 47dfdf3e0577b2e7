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
pub(super) trait FactorEngine: GcdDomain {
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
        impl FactorEngine for $Engine {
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

fn is_irreducible_if_finite<F: FactorEngine + FiniteField>(field: &F, f: &Poly<F>) -> Result<bool> {
    match used_variables(f)[..] {
        [var] if field.is_finite() && !is_huge_and_sparse(f) => {
            Ok(univariate_finite::is_irreducible(field, &f.to_dense(field, var)))
        }
        _ => is_irreducible_by_factoring(field, f),
    }
}

/// Whether the reductions of factorization should come before any dense form.
fn is_huge_and_sparse<C>(f: &SparsePoly<C>) -> bool {
    f.degree().is_some_and(|degree| {
        degree > multivariate::DEFLATE_FIRST_ABOVE && degree as usize > 16 * f.term_count()
    })
}

fn is_irreducible_by_factoring<R: FactorEngine>(ring: &R, f: &Poly<R>) -> Result<bool> {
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

fn roots_if_finite<F: FactorEngine + FiniteField>(ring: &F, f: &Poly<F>, var: usize) -> Result<Vec<F::Elem>> {
    if ring.is_finite() {
        // Since `a^q = a`, exponents from `q` on wrap around to 1.
        let units = ring.order().to_u64().and_then(|order| u32::try_from(order - 1).ok());
        let Some(units) = units.filter(|&units| is_huge_and_sparse(f) && f.degree() > Some(units)) else {
            return Ok(univariate_finite::roots(ring, &f.to_dense(ring, var)));
        };
        let wrapped = f.map_exponents(ring, f.layout(), |old, new| {
            new.iter_mut()
                .zip(old)
                .for_each(|(new, &old)| *new = if old == 0 { 0 } else { (old - 1) % units + 1 });
        });
        if wrapped.is_zero() {
            return Ok(ring.elements()?.collect());
        }
        return Ok(univariate_finite::roots(ring, &wrapped.to_dense(ring, var)));
    }
    let (_, factors) = ring.decompose(f, Goal::Irreducible)?.into_parts();
    let linear = factors.iter().filter(|(g, _)| g.degree() == Some(1)).map(|(g, _)| g.to_dense(ring, var));
    linear.filter(|g| ring.is_unit(&g[1])).map(|g| ring.div(&ring.neg(&g[0]), &g[1])).try_collect_vec()
}
