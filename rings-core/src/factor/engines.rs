//! Chooses the algorithm for each engine. The implementations are not generic, so each is compiled once.

use super::{Goal, Parts, normal_form, univariate_finite, used_variables};
use crate::{
    DynRing, Error, Factorization, FiniteField, GcdDomain, Integer, Integers, Rational, Rationals, Result,
    SparsePoly, Zp64,
};

type Poly<R> = SparsePoly<<R as crate::Ring>::Elem>;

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
    ($Engine:ty, $parts:ident) => {
        impl Factoring for $Engine {
            fn parts(&self, f: &Poly<Self>, goal: Goal) -> Result<Parts<Self::Elem>> {
                $parts(self, f, goal)
            }

            fn decompose(&self, f: &Poly<Self>, goal: Goal) -> Result<Factorization<Poly<Self>>> {
                normal_form(self, f, if f.is_constant() { Vec::new() } else { self.parts(f, goal)? }, goal)
            }

            fn is_irreducible_poly(&self, f: &Poly<Self>) -> Result<bool> {
                is_irreducible_by_factoring(self, f)
            }

            fn roots(&self, f: &Poly<Self>, var: usize) -> Result<Vec<Self::Elem>> {
                roots_by_factoring(self, f, var)
            }
        }
    };
    (finite $Engine:ty, $parts:ident) => {
        impl Factoring for $Engine {
            fn parts(&self, f: &Poly<Self>, goal: Goal) -> Result<Parts<Self::Elem>> {
                $parts(self, f, goal)
            }

            fn decompose(&self, f: &Poly<Self>, goal: Goal) -> Result<Factorization<Poly<Self>>> {
                normal_form(self, f, if f.is_constant() { Vec::new() } else { self.parts(f, goal)? }, goal)
            }

            fn is_irreducible_poly(&self, f: &Poly<Self>) -> Result<bool> {
                match used_variables(f)[..] {
                    [var] if crate::Ring::is_finite(self) => {
                        Ok(univariate_finite::is_irreducible(self, &f.to_dense(self, var)))
                    }
                    _ => is_irreducible_by_factoring(self, f),
                }
            }

            fn roots(&self, f: &Poly<Self>, var: usize) -> Result<Vec<Self::Elem>> {
                if crate::Ring::is_finite(self) {
                    return Ok(univariate_finite::roots(self, &f.to_dense(self, var)));
                }
                roots_by_factoring(self, f, var)
            }
        }
    };
}

engine!(Integers, over_integers);
engine!(Rationals, over_rationals);
engine!(finite Zp64, over_finite_field);
engine!(finite crate::extension::WordGalois, over_finite_field);
engine!(finite DynRing, over_dynamic);

fn over_finite_field<F: FiniteField>(field: &F, f: &Poly<F>, goal: Goal) -> Result<Parts<F::Elem>> {
    let [var] = used_variables(f)[..] else { return Err(unsupported(field)) };
    let split =
        if goal == Goal::Squarefree { univariate_finite::squarefree } else { univariate_finite::factor };
    let parts = split(field, &f.to_dense(field, var)).1;
    Ok(parts.into_iter().map(|(g, k)| (SparsePoly::from_dense(field, f.layout(), var, g), k)).collect())
}

fn over_integers(ring: &Integers, _f: &Poly<Integers>, _goal: Goal) -> Result<Parts<Integer>> {
    Err(unsupported(ring))
}

fn over_rationals(_: &Rationals, f: &Poly<Rationals>, goal: Goal) -> Result<Parts<Rational>> {
    let common =
        f.coefficients().iter().try_fold(Integer::ONE, |lcm, c| Integers.lcm(&lcm, c.denominator()))?;
    let integral = f.map(&Integers, |c| c.numerator() * (&common / c.denominator()));
    let parts = Integers.parts(&integral, goal)?;
    Ok(parts.into_iter().map(|(g, k)| (g.map_nonzero(Rational::from), k)).collect())
}

fn over_dynamic(ring: &DynRing, f: &Poly<DynRing>, goal: Goal) -> Result<Parts<crate::Value>> {
    if crate::Ring::is_finite(ring) {
        return over_finite_field(ring, f, goal);
    }
    super::algebraic::parts(ring, f, goal)
}

fn unsupported(ring: &dyn std::fmt::Display) -> Error {
    Error::Unsupported(format!("polynomials over {ring} cannot be factored"))
}

fn is_irreducible_by_factoring<R: Factoring>(ring: &R, f: &Poly<R>) -> Result<bool> {
    let is_primitive = ring.is_field() || ring.is_unit(&f.content(ring)?);
    Ok(is_primitive && matches!(ring.parts(f, Goal::Irreducible)?[..], [(_, 1)]))
}

fn roots_by_factoring<R: Factoring>(ring: &R, f: &Poly<R>, var: usize) -> Result<Vec<R::Elem>> {
    let (_, factors) = ring.decompose(f, Goal::Irreducible)?.into_parts();
    let linear = factors.iter().filter(|(g, _)| g.degree() == Some(1)).map(|(g, _)| g.to_dense(ring, var));
    linear.filter(|g| ring.is_unit(&g[1])).map(|g| ring.div(&ring.neg(&g[0]), &g[1])).collect()
}
