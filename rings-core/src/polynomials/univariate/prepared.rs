//! The public form of a precomputed modulus.

use super::PolyModulus;
use crate::dynamic::engine::{self, Bridge, Engine};
use crate::foundations::error::catch;
use crate::{DensePoly, Result, Ring, Zp64};

type Poly<R> = DensePoly<<R as Ring>::Elem>;

/// A polynomial with its reciprocal and their transforms, for many reductions. [`Univariate::prepare_modulus`](crate::Univariate::prepare_modulus) makes one.
///
/// ```
/// use rings_core::{Univariate, Zp64};
///
/// let ring = Univariate::new(Zp64::new(7)?, "x")?;
/// let modulus = ring.prepare_modulus(&ring.from_coefficients(vec![1, 0, 1]))?;
/// assert_eq!(modulus.mul(&ring.variable(), &ring.variable()).coefficients(), [6]);
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PreparedModulus<R: Ring> {
    ring: R,
    prepared: Prepared<R>,
}

/// A static ring of word residues needs its engine to keep transforms.
#[derive(Clone, Debug)]
enum Prepared<R: Ring> {
    Words(PolyModulus<Zp64>),
    Own(PolyModulus<R>),
}

impl<R: Ring> PreparedModulus<R> {
    pub(super) fn new(ring: &R, f: &[R::Elem]) -> Result<Self> {
        let prepared = catch(|| match Self::bridge(ring) {
            Some(bridge) => PolyModulus::new(&bridge.engine, &bridge.export_slice(f)).map(Prepared::Words),
            None => PolyModulus::new(ring, f).map(Prepared::Own),
        });
        Ok(Self { ring: ring.clone(), prepared: prepared?? })
    }

    fn bridge(ring: &R) -> Option<Bridge<'_, R, Zp64>> {
        if R::BUILT_IN
            && let Engine::Word(bridge) = engine::of(ring)
        {
            Some(bridge)
        } else {
            None
        }
    }

    fn apply<const N: usize>(
        &self,
        inputs: [&Poly<R>; N],
        on_words: impl FnOnce(&PolyModulus<Zp64>, [Vec<u64>; N]) -> Vec<u64>,
        on_own: impl FnOnce(&PolyModulus<R>, [Vec<R::Elem>; N]) -> Vec<R::Elem>,
    ) -> Poly<R> {
        DensePoly(match (&self.prepared, Self::bridge(&self.ring)) {
            (Prepared::Words(m), Some(bridge)) => {
                bridge.import_vec(on_words(m, inputs.map(|f| m.reduce(&bridge.export_slice(&f.0)))))
            }
            (Prepared::Own(m), _) => on_own(m, inputs.map(|f| m.reduce(&f.0))),
            _ => unreachable!("a ring keeps its engine"),
        })
    }

    /// The remainder of `f`.
    pub fn reduce(&self, f: &Poly<R>) -> Poly<R> {
        self.apply([f], |_, [f]| f, |_, [f]| f)
    }

    /// The remainder of `a * b`.
    pub fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.apply([a, b], |m, [a, b]| m.mul(&a, &b), |m, [a, b]| m.mul(&a, &b))
    }

    /// The remainder of `f^exponent`.
    pub fn pow(&self, f: &Poly<R>, exponent: u64) -> Poly<R> {
        self.apply([f], |m, [f]| m.pow(&f, &exponent.into()), |m, [f]| m.pow(&f, &exponent.into()))
    }
}
