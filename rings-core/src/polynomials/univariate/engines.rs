//! Runs the heavy operations of [`Univariate`](crate::Univariate) on the shared engines, so that a built-in
//! ring compiles no copy of them.

use super::{Composer, PolyModulus};
use crate::foundations::error::catch;
use crate::polynomials::extension::WordGalois;
use crate::{DynRing, Integer, Result, Ring, Value, Zp64};

/// A ring that computes for itself, as a user's own must.
pub(super) struct Own<'r, R>(pub(super) &'r R);

/// Declares [`UnivariateEngine`] from the operations' generic code, and compiles that once for each engine.
macro_rules! operations {
    ($(fn $name:ident($ring:ident $(, $argument:ident: $Type:ty)*) -> $Output:ty $body:block)*) => {
        /// Operations on trimmed lists of coefficients of type `E`.
        pub(super) trait UnivariateEngine<E> {
            $(fn $name(&self $(, $argument: $Type)*) -> $Output;)*
        }

        impl<E: Clone + 'static, R: Ring<Elem = E>> UnivariateEngine<E> for Own<'_, R> {
            $(fn $name(&self $(, $argument: $Type)*) -> $Output {
                let $ring = self.0;
                catch(|| $body)?
            })*
        }

        operations!(@engine Zp64, u64: $($name($($argument: $Type),*) -> $Output;)*);
        operations!(@engine WordGalois, u64: $($name($($argument: $Type),*) -> $Output;)*);
        operations!(@engine DynRing, Value: $($name($($argument: $Type),*) -> $Output;)*);
    };
    (@engine $Engine:ty, $Element:ty: $($name:ident($($argument:ident: $Type:ty),*) -> $Output:ty;)*) => {
        const _: () = {
            type E = $Element;
            impl UnivariateEngine<E> for $Engine {
                $(fn $name(&self $(, $argument: $Type)*) -> $Output {
                    Own(self).$name($($argument),*)
                })*
            }
        };
    };
}

operations! {
    fn long_division(ring, a: &[E], b: &[E]) -> Result<(Vec<E>, Vec<E>)> {
        super::div_rem(ring, a, b)
    }

    fn series_inverse(ring, f: &[E], len: usize) -> Result<Vec<E>> {
        super::series_inverse(ring, f, len)
    }

    fn compose(ring, f: &[E], g: &[E]) -> Result<Vec<E>> {
        Ok(super::compose(ring, f, g))
    }

    fn compose_mod(ring, f: &[E], g: &[E], modulus: &[E]) -> Result<Vec<E>> {
        Ok(match PolyModulus::new(ring, modulus)? {
            modulus if modulus.degree() == 0 => Vec::new(),
            modulus => Composer::new(&modulus, &modulus.reduce(g), f.len(), 1).compose(f),
        })
    }

    fn pow_mod(ring, f: &[E], exponent: &Integer, modulus: &[E]) -> Result<Vec<E>> {
        let prepared = PolyModulus::new(ring, modulus)?;
        let base = prepared.reduce(f);
        let base = if exponent.is_negative() { super::inverse_mod_in_any_ring(ring, &base, modulus)? } else { base };
        Ok(prepared.pow(&base, &exponent.abs()))
    }

    fn evaluate_many(ring, f: &[E], points: &[E]) -> Result<Vec<E>> {
        Ok(super::evaluate_many(ring, f, points))
    }

    fn interpolate(ring, points: &[E], values: &[E]) -> Result<Vec<E>> {
        super::interpolate(ring, points, values)
    }

    fn rational_reconstruction(ring, f: &[E], modulus: &[E], degree: usize) -> Result<Option<[Vec<E>; 2]>> {
        super::rational_reconstruction(ring, f, modulus, degree)
    }

    fn berlekamp_massey(ring, sequence: &[E]) -> Result<Vec<E>> {
        super::berlekamp_massey(ring, sequence)
    }

    fn solve_diophantine(ring, polynomials: &[&[E]], target: &[E]) -> Result<Option<Vec<Vec<E>>>> {
        super::solve_diophantine(ring, polynomials, target)
    }
}

/// Evaluates `$body` with the [`UnivariateEngine`] of a ring of type `R`. `$export` takes a slice of coefficients
/// there, and `$import` brings a vector back as a polynomial.
macro_rules! on_univariate_engine {
    ($ring:expr, |$engine:ident, $export:ident, $import:ident| $body:expr) => {{
        use $crate::dynamic::engine::{self, Engine};
        let ring: &R = $ring;
        macro_rules! across {
            ($bridge:ident) => {{
                let $engine: &dyn UnivariateEngine<u64> = &$bridge.engine;
                let ($export, $import) = (|f| $bridge.export_slice(f), |f| DensePoly($bridge.import_vec(f)));
                $body
            }};
        }
        if const { R::BUILT_IN } {
            match engine::of(ring) {
                Engine::Word(bridge) => across!(bridge),
                Engine::Galois(bridge) => across!(bridge),
                _ => {
                    let $engine: &dyn UnivariateEngine<$crate::Value> = &ring.to_dynamic();
                    let $export = |f| engine::to_values(ring, f);
                    let $import = |f| DensePoly(engine::from_values(ring, f));
                    $body
                }
            }
        } else {
            let ($engine, $export, $import) = (super::engines::Own(ring), <[R::Elem]>::to_vec, DensePoly);
            $body
        }
    }};
}
pub(super) use on_univariate_engine;
