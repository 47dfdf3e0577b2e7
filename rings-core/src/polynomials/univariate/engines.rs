//! Runs the heavy operations of [`Univariate`](crate::Univariate) on the shared engines, so that a built-in
//! ring compiles no copy of them.

use super::{
    Composer, PolyModulus, berlekamp_massey, compose, div_rem, evaluate_many, interpolate, inverse_mod,
    rational_reconstruction, series_inverse, solve_diophantine,
};
use crate::dynamic::engine::{self, Bridge, Engine};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::polynomials::extension::WordGalois;
use crate::{DynRing, Integer, Result, Ring, Value, Zp64};

/// An operation from lists of coefficients to lists of coefficients. No lists stand for no solution.
#[derive(Clone, Copy)]
pub(super) enum Operation<'a> {
    DivRem,
    SeriesInverse(usize),
    Compose,
    ComposeMod,
    PowMod(&'a Integer),
    EvaluateMany,
    Interpolate,
    RationalReconstruction(usize),
    BerlekampMassey,
    /// The target comes first.
    Diophantine,
}

type Lists<E> = Result<Vec<Vec<E>>>;

impl Operation<'_> {
    pub(super) fn run<R: Ring>(self, ring: &R, inputs: &[&[R::Elem]]) -> Lists<R::Elem> {
        if const { !R::BUILT_IN } {
            return self.compute(ring, inputs);
        }
        match engine::of(ring) {
            Engine::Word(bridge) => across(&bridge, inputs, |inputs| self.on_words(&bridge.engine, inputs)),
            Engine::Galois(bridge) => {
                across(&bridge, inputs, |inputs| self.on_galois(&bridge.engine, inputs))
            }
            _ => {
                let values: Vec<Vec<_>> =
                    inputs.iter().map(|f| f.iter().map(|c| ring.to_value(c)).collect_vec()).collect_vec();
                let outputs =
                    self.on_values(&ring.to_dynamic(), &values.iter().map(|f| &f[..]).collect_vec())?;
                Ok(outputs
                    .into_iter()
                    .map(|f| f.into_iter().map(|c| ring.from_value(c)).collect_vec())
                    .collect_vec())
            }
        }
    }

    fn on_words(self, ring: &Zp64, inputs: &[&[u64]]) -> Lists<u64> {
        self.compute(ring, inputs)
    }

    fn on_galois(self, ring: &WordGalois, inputs: &[&[u64]]) -> Lists<u64> {
        self.compute(ring, inputs)
    }

    fn on_values(self, ring: &DynRing, inputs: &[&[Value]]) -> Lists<Value> {
        self.compute(ring, inputs)
    }

    fn compute<R: Ring>(self, ring: &R, inputs: &[&[R::Elem]]) -> Lists<R::Elem> {
        catch(|| {
            Ok(match (self, inputs) {
                (Self::DivRem, [a, b]) => <[_; 2]>::from(div_rem(ring, a, b)?).into(),
                (Self::SeriesInverse(len), [f]) => vec![series_inverse(ring, f, len)?],
                (Self::Compose, [f, g]) => vec![compose(ring, f, g)],
                (Self::ComposeMod, [f, g, modulus]) => match PolyModulus::new(ring, modulus)? {
                    modulus if modulus.degree() == 0 => vec![Vec::new()],
                    modulus => vec![Composer::new(&modulus, &modulus.reduce(g), f.len(), 1).compose(f)],
                },
                (Self::PowMod(exponent), [f, modulus]) => {
                    let prepared = PolyModulus::new(ring, modulus)?;
                    let base = if exponent.is_negative() {
                        inverse_mod(ring, f, modulus)?
                    } else {
                        prepared.reduce(f)
                    };
                    vec![prepared.pow(&base, &exponent.abs())]
                }
                (Self::EvaluateMany, [f, points]) => vec![evaluate_many(ring, f, points)],
                (Self::Interpolate, [points, values]) => vec![interpolate(ring, points, values)?],
                (Self::RationalReconstruction(degree), [f, modulus]) => {
                    rational_reconstruction(ring, f, modulus, degree)?.map(Vec::from).unwrap_or_default()
                }
                (Self::BerlekampMassey, [sequence]) => vec![berlekamp_massey(ring, sequence)?],
                (Self::Diophantine, [target, polynomials @ ..]) => {
                    solve_diophantine(ring, polynomials, target)?.unwrap_or_default()
                }
                _ => unreachable!("each operation is given its number of lists"),
            })
        })?
    }
}

fn across<R: Ring, E: Ring<Elem = u64>>(
    bridge: &Bridge<R, E>,
    inputs: &[&[R::Elem]],
    compute: impl FnOnce(&[&[u64]]) -> Lists<u64>,
) -> Lists<R::Elem> {
    let exported = inputs.iter().map(|f| bridge.export_slice(f)).collect_vec();
    let outputs = compute(&exported.iter().map(|f| &f[..]).collect_vec())?;
    Ok(outputs.into_iter().map(|f| bridge.import_vec(f)).collect_vec())
}
