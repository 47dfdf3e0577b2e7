//! Greatest common divisors of polynomials.
//!
//! [`pair`] takes what the exponents alone decide. Then [`engines`] chooses by the coefficients: [`finite`] fields
//! and the [`integer`]s interpolate from univariate images, and every other domain takes the [`remainders`].

mod algebraic;
mod brown;
mod costs;
mod dense;
mod engines;
mod finite;
mod function_field;
mod grading;
mod images;
mod integer;
pub(crate) mod modular_inverse;
mod pair;
mod remainders;
mod sparse;
pub(crate) mod subresultant;
#[cfg(test)]
mod tests;
pub(crate) mod univariate_integer;

use engines::GcdEngine;
use pair::Found;

use crate::dynamic::engine::{self, on_engine};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::foundations::sorting::Arrange;
use crate::numbers::ring::generic::require_field;
use crate::polynomials::univariate;
use crate::{
    DensePoly, EuclideanDomain, Field, GcdDomain, Multivariate, Result, Ring, SparsePoly, Univariate,
    Variables,
};

type Poly<R> = SparsePoly<<R as Ring>::Elem>;

/// The normal gcd, with the gcd of the contents; `gcd(0, 0) = 0`.
pub(crate) fn gcd<R: GcdDomain>(ring: &R, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
    if const { R::BUILT_IN } {
        on_engine!(engine::of(ring), bridge => {
            Ok(bridge.import_poly(bridge.engine.poly_gcd(&bridge.export_poly(a), &bridge.export_poly(b))?))
        })
    } else {
        Ok(by_remainders(ring, a, b)?.gcd)
    }
}

/// `[g, a / g, b / g]` for the [`gcd`] `g`; all zero if `a` and `b` are.
pub(crate) fn cofactors<R: GcdDomain>(ring: &R, a: &Poly<R>, b: &Poly<R>) -> Result<[Poly<R>; 3]> {
    if const { R::BUILT_IN } {
        on_engine!(engine::of(ring), bridge => {
            let found = bridge.engine.poly_cofactors(&bridge.export_poly(a), &bridge.export_poly(b))?;
            Ok(found.map(|f| bridge.import_poly(f)))
        })
    } else {
        by_remainders(ring, a, b)?.with_cofactors(ring, a, b)
    }
}

fn by_remainders<R: GcdDomain>(ring: &R, a: &Poly<R>, b: &Poly<R>) -> Result<Found<R::Elem>> {
    pair::solve(ring, a, b, &|pair| remainders::gcd(ring, pair))
}

/// The normal gcd of `polys`, of which there is at least one.
pub(crate) fn gcd_all<'a, R: GcdDomain>(
    ring: &R,
    polys: impl IntoIterator<Item = &'a Poly<R>>,
) -> Result<Poly<R>> {
    // The smallest ones usually settle it.
    let mut polys: Vec<&Poly<R>> = polys.into_iter().collect_vec();
    polys.arrange_by_key(|f| f.term_count());
    let (mut common, mut is_settled) = (polys[0].clone().normalized(ring)?, false);
    for f in &polys[1..] {
        if common.is_constant() && common.leading_coefficient().is_some_and(|c| ring.is_one(c)) {
            break;
        }
        if !is_settled || pair::if_exact(f.div_exact(ring, &common))?.is_none() {
            let next = gcd(ring, &common, f)?;
            is_settled = next == common && next.term_count() > 1;
            common = next;
        }
    }
    Ok(common)
}

/// The normal gcd of the coefficients of the powers of `var`; zero for zero.
pub(crate) fn content_in<R: GcdDomain>(ring: &R, f: &Poly<R>, var: usize) -> Result<Poly<R>> {
    if f.is_zero() {
        return Ok(f.clone());
    }
    gcd_all(ring, f.coefficients_in(var).iter().map(|(_, coefficient)| coefficient))
}

impl<R: GcdDomain, V: Variables> GcdDomain for Multivariate<R, V> {
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        catch(|| gcd(self.base(), a, b))?
    }

    fn gcd_cofactors(&self, a: &Self::Elem, b: &Self::Elem) -> Result<[Self::Elem; 3]> {
        catch(|| cofactors(self.base(), a, b))?
    }

    fn gcd_all(&self, elements: &[Self::Elem]) -> Result<Self::Elem> {
        if elements.is_empty() { Ok(self.zero()) } else { catch(|| gcd_all(self.base(), elements))? }
    }
}

impl<R: GcdDomain, V: Variables> GcdDomain for Univariate<R, V> {
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        catch(|| Ok(self.from_sparse(&gcd(self.base(), &self.to_sparse(a), &self.to_sparse(b))?)))?
    }

    fn gcd_cofactors(&self, a: &Self::Elem, b: &Self::Elem) -> Result<[Self::Elem; 3]> {
        catch(|| {
            Ok(cofactors(self.base(), &self.to_sparse(a), &self.to_sparse(b))?.map(|f| self.from_sparse(&f)))
        })?
    }
}

impl<F: Field, V: Variables> EuclideanDomain for Univariate<F, V> {
    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> Result<(Self::Elem, Self::Elem)> {
        require_field(self.base(), "division with remainder")?;
        self.long_division(a, b)
    }

    fn xgcd(&self, a: &Self::Elem, b: &Self::Elem) -> Result<[Self::Elem; 3]> {
        require_field(self.base(), "the extended gcd")?;
        Ok(catch(|| dense_xgcd(self.base(), &a.0, &b.0))??.map(DensePoly))
    }
}

fn dense_xgcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Result<[Vec<F::Elem>; 3]> {
    if const { F::BUILT_IN } {
        on_engine!(engine::of(field), bridge => {
            let found = bridge.engine.dense_xgcd(&bridge.export_slice(a), &bridge.export_slice(b))?;
            Ok(found.map(|f| bridge.import_vec(f)))
        })
    } else {
        univariate::xgcd(field, a, b)
    }
}
