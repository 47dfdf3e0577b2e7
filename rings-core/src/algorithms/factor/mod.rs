//! Factorization of polynomials: the entry points, and the normal form of their results.
//!
//! The algorithms return primitive factors up to units. The constant is worked out here, from the leading
//! coefficients, so that no algorithm can lose a sign or a content.

mod algebraic;
mod bivariate;
mod engines;
mod multivariate;
pub(crate) mod univariate_finite;
pub(crate) mod univariate_integer;

use engines::FactorEngine;

use crate::dynamic::engine::{self, on_engine};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::foundations::sorting::Arrange;
use crate::numbers::ring::generic::require_domain;
use crate::{
    DensePoly, Error, Factorization, FactorizationDomain, Multivariate, Result, Ring, SparsePoly, Univariate,
    Variables,
};

/// Non-constant, primitive factors, up to units and in any order, with their multiplicities.
pub(crate) type Parts<E> = Vec<(SparsePoly<E>, u32)>;

/// How far to split a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Into coprime square-free parts, of which several may share a multiplicity.
    Squarefree,
    /// Into irreducible factors.
    Irreducible,
}

/// The sorted, normal, irreducible factors of `f`, whose coefficients lie in `ring`.
pub(crate) fn factor<R: Ring>(
    ring: &R,
    f: &SparsePoly<R::Elem>,
) -> Result<Factorization<SparsePoly<R::Elem>>> {
    decompose(ring, f, Goal::Irreducible)
}

/// The square-free decomposition of `f`: one normal factor for each multiplicity, rising.
pub(crate) fn squarefree<R: Ring>(
    ring: &R,
    f: &SparsePoly<R::Elem>,
) -> Result<Factorization<SparsePoly<R::Elem>>> {
    decompose(ring, f, Goal::Squarefree)
}

/// The sorted, distinct roots in `ring` of a polynomial in which at most one variable appears.
pub(crate) fn roots<R: Ring>(ring: &R, f: &SparsePoly<R::Elem>) -> Result<Vec<R::Elem>> {
    require_domain(ring, "finding roots")?;
    if f.is_zero() {
        return Err(Error::InvalidArgument("every element is a root of the zero polynomial".into()));
    }
    let var = match used_variables(f)[..] {
        [] => return Ok(Vec::new()),
        [var] => var,
        _ => return Err(Error::InvalidArgument("roots need a polynomial in one variable".into())),
    };
    if const { !R::BUILT_IN } {
        return Err(foreign_ring(ring));
    }
    let mut roots = on_engine!(engine::of(ring), bridge => {
        bridge.import_vec(catch(|| bridge.engine.roots(&bridge.export_poly(f), var))??)
    });
    roots.arrange_by(|a, b| ring.compare(a, b));
    Ok(roots)
}

fn decompose<R: Ring>(
    ring: &R,
    f: &SparsePoly<R::Elem>,
    goal: Goal,
) -> Result<Factorization<SparsePoly<R::Elem>>> {
    require_domain(
        ring,
        if goal == Goal::Squarefree { "square-free decomposition" } else { "factorization" },
    )?;
    if f.is_zero() {
        return Err(Error::InvalidArgument("zero has no factorization".into()));
    }
    if const { !R::BUILT_IN } {
        return Err(foreign_ring(ring));
    }
    on_engine!(engine::of(ring), bridge => {
        Ok(catch(|| bridge.engine.decompose(&bridge.export_poly(f), goal))??.map(|g| bridge.import_poly(g)))
    })
}

fn is_irreducible<R: FactorizationDomain>(ring: &R, f: &SparsePoly<R::Elem>) -> Result<bool> {
    require_domain(ring, "an irreducibility test")?;
    if f.is_constant() {
        return f.leading_coefficient().map_or(Ok(false), |constant| ring.is_irreducible(constant));
    }
    if const { !R::BUILT_IN } {
        return Err(foreign_ring(ring));
    }
    on_engine!(engine::of(ring), bridge => catch(|| bridge.engine.is_irreducible_poly(&bridge.export_poly(f)))?)
}

fn foreign_ring(ring: &dyn std::fmt::Display) -> Error {
    Error::Unsupported(format!(
        "polynomials are factored over the built-in rings only, and {ring} is not one"
    ))
}

/// The variables that appear in `f`.
fn used_variables<C>(f: &SparsePoly<C>) -> Vec<usize> {
    if f.vars() == 1 {
        return if f.is_constant() { Vec::new() } else { vec![0] };
    }
    f.degrees().into_iter().enumerate().filter(|&(_, degree)| degree > 0).map(|(var, _)| var).collect_vec()
}

/// Turns the parts of `f` into its factorization.
fn normal_form<R: Ring>(
    ring: &R,
    f: &SparsePoly<R::Elem>,
    mut parts: Parts<R::Elem>,
    goal: Goal,
) -> Result<Factorization<SparsePoly<R::Elem>>> {
    if goal == Goal::Squarefree {
        parts.arrange_by_key(|part| part.1);
    } else {
        parts = parts.into_iter().map(|(g, k)| Ok((g.normalized(ring)?, k))).collect::<Result<_>>()?;
        parts.arrange_by(|a, b| a.0.compare(ring, &b.0));
    }
    let mut factors: Parts<R::Elem> = Vec::with_capacity(parts.len());
    for (g, k) in parts {
        match (factors.last_mut(), goal) {
            (Some(last), Goal::Irreducible) if last.0 == g => last.1 += k,
            (Some(last), Goal::Squarefree) if last.1 == k => {
                last.0 = last.0.mul(ring, &g).normalized(ring)?
            }
            _ => factors.push((g.normalized(ring)?, k)),
        }
    }
    let leads = factors.iter().map(|(g, k)| ring.pow(&g.coefficients()[0], u64::from(*k)));
    let constant = ring.div(&f.coefficients()[0], &ring.product(leads))?;
    Ok(Factorization::from_sorted(SparsePoly::constant(ring, f.layout(), constant), factors))
}

impl<R: FactorizationDomain, V: Variables> FactorizationDomain for Multivariate<R, V> {
    fn factor(&self, a: &Self::Elem) -> Result<Factorization<Self::Elem>> {
        factor(self.base(), a)
    }

    fn squarefree(&self, a: &Self::Elem) -> Result<Factorization<Self::Elem>> {
        squarefree(self.base(), a)
    }

    fn is_irreducible(&self, a: &Self::Elem) -> Result<bool> {
        is_irreducible(self.base(), a)
    }
}

impl<R: FactorizationDomain, V: Variables> FactorizationDomain for Univariate<R, V> {
    fn factor(&self, a: &Self::Elem) -> Result<Factorization<Self::Elem>> {
        Ok(factor(self.base(), &self.to_sparse(a))?.map(|g| self.from_sparse(&g)))
    }

    fn squarefree(&self, a: &Self::Elem) -> Result<Factorization<Self::Elem>> {
        Ok(squarefree(self.base(), &self.to_sparse(a))?.map(|g| self.from_sparse(&g)))
    }

    fn is_irreducible(&self, a: &Self::Elem) -> Result<bool> {
        is_irreducible(self.base(), &self.to_sparse(a))
    }
}

impl<R: FactorizationDomain, V: Variables> Univariate<R, V> {
    /// The sorted, distinct roots of `f` in the ring of coefficients. Zero is an error.
    ///
    /// ```
    /// use rings_core::{Univariate, Zp64};
    ///
    /// let ring = Univariate::new(Zp64::new(17)?, "x")?;
    /// assert_eq!(ring.roots(&ring.from_coefficients(vec![1, 0, 1]))?, [4, 13]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn roots(&self, f: &DensePoly<R::Elem>) -> Result<Vec<R::Elem>> {
        roots(self.base(), &self.to_sparse(f))
    }
}
