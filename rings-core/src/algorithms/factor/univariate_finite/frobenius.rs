//! The map `a -> a^(q^k)` modulo a polynomial over a field of `q` elements: a power if that is small, and else
//! a composition with `x^(q^k)`.

use crate::polynomials::univariate::{Composer, PolyModulus, sub};
use crate::{FiniteField, Integer};

/// `x^q`.
pub(super) fn frobenius_image<F: FiniteField>(modulus: &PolyModulus<F>) -> Vec<F::Elem> {
    let field = modulus.ring();
    modulus.pow(&modulus.reduce(&[field.zero(), field.one()]), &field.order())
}

pub(super) fn minus_x<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<F::Elem> {
    sub(field, f, &[field.zero(), field.one()])
}

pub(super) enum Frobenius<F: FiniteField> {
    Power(PolyModulus<F>, Integer),
    Composition(Composer<F>),
}

impl<F: FiniteField> Frobenius<F> {
    /// The map that sends `x` to `image = x^(q^steps)`, for about `uses` remainders.
    pub(super) fn new(modulus: &PolyModulus<F>, image: &[F::Elem], steps: usize, uses: usize) -> Self {
        let (degree, order, uses) = (modulus.degree(), modulus.ring().order(), uses.max(1));
        // The costs are in modular products. A baby step has a prepared factor, and a giant step shares its reduction.
        const BABY_STEP: f64 = 0.55;
        const GIANT_STEP: f64 = 0.25;
        /// The matrix product of a composition costs one more for each so many degrees.
        const DEGREES_PER_PRODUCT: f64 = 400.0;
        /// A squaring, and the products of a sliding window.
        const EXPONENT_BIT: f64 = 1.2;
        let (n, rows) = (degree as f64, Composer::<F>::rows(degree, degree, uses) as f64);
        let composition = BABY_STEP * rows / uses as f64 + GIANT_STEP * n / rows + n / DEGREES_PER_PRODUCT;
        if EXPONENT_BIT * steps as f64 * order.log2() < composition {
            return Self::Power(modulus.clone(), order.pow(steps as u64));
        }
        Self::Composition(Composer::new(modulus, image, degree, uses))
    }

    pub(super) fn apply(&self, a: &[F::Elem]) -> Vec<F::Elem> {
        match self {
            Self::Power(modulus, exponent) => modulus.pow(a, exponent),
            Self::Composition(composer) => composer.compose(a),
        }
    }
}
