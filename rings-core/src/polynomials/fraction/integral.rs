//! `Frac(Q[...])` computes in `Frac(Z[...])`, where no coefficient needs a gcd of its own.

use crate::dynamic::Kind;
use crate::{DynRing, Fraction, Fractions, GcdDomain, Integer, Integers, Rational, Ring, SparsePoly, Value};

/// `Frac(Z[...])`, with the maps from and to `Frac(Q[...])`.
pub(crate) struct Integral {
    pub(crate) field: Fractions<DynRing>,
}

impl Integral {
    /// The same fraction with integer coefficients.
    pub(crate) fn export(f: &Fraction<Value>) -> Fraction<Value> {
        let [(d, top), (e, bottom)] =
            f.parts().map(|part| part.get::<SparsePoly<Rational>>().clear_denominators());
        // The cleared denominator is primitive since it was monic, and `d` is coprime to the content of `top`.
        let common = d.gcd(&e);
        let (top, bottom) = (top.scaled(&Integers, &(e / &common)), bottom.scaled(&Integers, &(d / &common)));
        Fraction { numerator: Value::new(top), denominator: Value::new(bottom) }
    }

    /// The same fraction with a monic denominator.
    pub(crate) fn import(f: Fraction<Value>) -> Fraction<Value> {
        let [top, bottom]: [SparsePoly<Integer>; 2] = [f.numerator.take(), f.denominator.take()];
        let scale = Rational::from_coprime(Integer::ONE, bottom.coefficients()[0].clone());
        Fraction {
            numerator: Value::new(top.times_rational(&scale)),
            denominator: Value::new(bottom.times_rational(&scale)),
        }
    }
}

impl<R: GcdDomain> Fractions<R> {
    /// This field with integer coefficients, if it is one of polynomials over Q.
    pub(crate) fn over_integers(&self) -> Option<Integral> {
        let base = R::BUILT_IN.then(|| self.base().to_dynamic())?;
        let Kind::RationalPolys(ring) = base.kind() else { return None };
        let polynomials = DynRing::polynomials_unchecked(Integers.to_dynamic(), ring.variables().clone());
        Some(Integral { field: Fractions::unchecked(polynomials) })
    }

    pub(super) fn to_integral(&self, f: &Fraction<R::Elem>) -> Fraction<Value> {
        Integral::export(self.to_value(f).get())
    }

    pub(super) fn from_integral(&self, f: Fraction<Value>) -> Fraction<R::Elem> {
        self.from_value(Value::new(Integral::import(f)))
    }
}
