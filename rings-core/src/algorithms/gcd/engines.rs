//! Chooses the algorithm for each engine. The implementations are not generic, so each is compiled once.

use super::pair::{self, Found, Pair};
use super::{Poly, algebraic, finite, integer, remainders, univariate_integer};
use crate::numbers::ring::generic::require_domain;
use crate::polynomials::extension::WordGalois;
use crate::polynomials::univariate;
use crate::{
    DynRing, Error, GcdDomain, Integer, Integers, Rational, Rationals, Result, Ring, SparsePoly, Value, Zp64,
};

/// What the entry points ask of an engine.
pub(super) trait GcdEngine: GcdDomain {
    fn poly_gcd(&self, a: &Poly<Self>, b: &Poly<Self>) -> Result<Poly<Self>>;

    fn poly_cofactors(&self, a: &Poly<Self>, b: &Poly<Self>) -> Result<[Poly<Self>; 3]>;

    /// Over a field.
    fn dense_xgcd(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<[Vec<Self::Elem>; 3]>;
}

macro_rules! engine {
    ($Engine:ty, $method:expr, $xgcd:expr) => {
        impl GcdEngine for $Engine {
            fn poly_gcd(&self, a: &Poly<Self>, b: &Poly<Self>) -> Result<Poly<Self>> {
                require_domain(self, "gcd")?;
                Ok(pair::solve(self, a, b, &|pair| $method(self, pair))?.gcd)
            }

            fn poly_cofactors(&self, a: &Poly<Self>, b: &Poly<Self>) -> Result<[Poly<Self>; 3]> {
                require_domain(self, "gcd")?;
                pair::solve(self, a, b, &|pair| $method(self, pair))?.with_cofactors(self, a, b)
            }

            fn dense_xgcd(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<[Vec<Self::Elem>; 3]> {
                $xgcd(self, a, b)
            }
        }
    };
}

engine!(Zp64, over_word_field, univariate::xgcd);
engine!(WordGalois, over_word_field, univariate::xgcd);
engine!(Integers, over_integers, |_, _, _| Err(Error::Unsupported("Z[x] is not Euclidean".into())));
engine!(DynRing, over_any_domain, algebraic::xgcd);

fn over_word_field<F: crate::polynomials::extension::Enlarge>(
    field: &F,
    pair: &Pair<F::Elem>,
) -> Result<Found<F::Elem>> {
    finite::gcd(field, pair)?.map_or_else(|| by_shared_remainders(field, pair), Ok)
}

fn over_integers(ring: &Integers, pair: &Pair<Integer>) -> Result<Found<Integer>> {
    integer::gcd(pair)?.map_or_else(|| by_shared_remainders(ring, pair), Ok)
}

fn over_any_domain(ring: &DynRing, pair: &Pair<Value>) -> Result<Found<Value>> {
    let found = if ring.is_field() && ring.is_finite() {
        finite::gcd(ring, pair)?
    } else {
        algebraic::gcd(ring, pair)?
    };
    found.map_or_else(|| remainders::gcd(ring, pair), Ok)
}

/// The last resort is rare, so the fast engines share the run-time ring's copy of it.
fn by_shared_remainders<R: Ring>(ring: &R, pair: &Pair<R::Elem>) -> Result<Found<R::Elem>> {
    let [a, b] = pair.polys.map(|f| f.clone().map_nonzero(|c| ring.to_value(&c)));
    let found = remainders::gcd(&ring.to_dynamic(), &Pair::new(&a, &b))?;
    Ok(found.gcd.map_nonzero(|c| ring.from_value(c)).into())
}

/// By Gauss's lemma, over Z.
impl GcdEngine for Rationals {
    fn poly_gcd(&self, a: &Poly<Self>, b: &Poly<Self>) -> Result<Poly<Self>> {
        let gcd = Integers.poly_gcd(&a.clear_denominators().1, &b.clear_denominators().1)?;
        let lead = gcd.leading_coefficient().cloned().unwrap_or(Integer::ONE);
        times_fraction(gcd, &Integer::ONE, &lead)
    }

    fn poly_cofactors(&self, a: &Poly<Self>, b: &Poly<Self>) -> Result<[Poly<Self>; 3]> {
        let [(a_denominator, whole_a), (b_denominator, whole_b)] = [a, b].map(SparsePoly::clear_denominators);
        let [gcd, a_rest, b_rest] = Integers.poly_cofactors(&whole_a, &whole_b)?;
        let lead = gcd.leading_coefficient().cloned().unwrap_or(Integer::ONE);
        let gcd = times_fraction(gcd, &Integer::ONE, &lead)?;
        if gcd.is_constant() {
            return Ok([gcd, a.clone(), b.clone()]);
        }
        Ok([
            gcd,
            times_fraction(a_rest, &lead, &a_denominator)?,
            times_fraction(b_rest, &lead, &b_denominator)?,
        ])
    }

    fn dense_xgcd(&self, a: &[Rational], b: &[Rational]) -> Result<[Vec<Rational>; 3]> {
        Ok(univariate_integer::rational_xgcd(a, b))
    }
}

fn times_fraction(f: Poly<Integers>, numerator: &Integer, denominator: &Integer) -> Result<Poly<Rationals>> {
    let factor = Rational::new(numerator.clone(), denominator.clone())?;
    Ok(f.map_nonzero(Rational::from).scaled(&Rationals, &factor))
}
