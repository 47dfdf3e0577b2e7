//! Hands a built-in ring's data to one of the few rings for which the heavy algorithms are compiled.
//!
//! ```text
//! if const { R::BUILT_IN } {
//!     on_engine!(engine::of(ring), bridge => bridge.import_poly(bridge.engine.heavy(&bridge.export_poly(f))))
//! } else {
//!     generic_fallback(ring, f)
//! }
//! ```
//!
//! `heavy` is a method of a private trait whose implementations for the engines are written out and not
//! generic, so they are compiled here once. The constant keeps the fallback out of built-in rings' code.

use std::any::{Any, TypeId};
use std::borrow::Cow;

use super::Kind;
use crate::polynomials::extension::WordGalois;
use crate::{DynRing, Integers, Rationals, Ring, SparsePoly, Value, Zp64};

// The bits of `Ring::ENGINES`. An engine's own bit is the highest that it has.
pub(crate) const INTEGERS: u8 = 1;
pub(crate) const RATIONALS: u8 = 2;
pub(crate) const WORD: u8 = 4;
pub(crate) const GALOIS: u8 = 8;
pub(crate) const DYNAMIC: u8 = 128;

/// The engine that computes for a ring.
pub(crate) enum Engine<'r, R> {
    Integers(Bridge<'r, R, Integers>),
    Rationals(Bridge<'r, R, Rationals>),
    /// Any word modulus: `is_field` tells `Zp` from `Zn`.
    Word(Bridge<'r, R, Zp64>),
    Galois(Bridge<'r, R, WordGalois>),
    /// Every other ring; [`DynRing::kind`] tells which.
    Dynamic(Bridge<'r, R, DynRing>),
}

/// Evaluates the same expression for whichever [`Engine`] it is.
macro_rules! on_engine {
    ($engine:expr, $bridge:ident => $body:expr) => {
        match $engine {
            $crate::dynamic::engine::Engine::Integers($bridge) => $body,
            $crate::dynamic::engine::Engine::Rationals($bridge) => $body,
            $crate::dynamic::engine::Engine::Word($bridge) => $body,
            $crate::dynamic::engine::Engine::Galois($bridge) => $body,
            $crate::dynamic::engine::Engine::Dynamic($bridge) => $body,
        }
    };
}
pub(crate) use on_engine;

/// The engine of a built-in ring.
#[inline]
pub(crate) fn of<R: Ring>(ring: &R) -> Engine<'_, R> {
    let dynamic = ring.to_dynamic();
    match dynamic.kind() {
        Kind::Integers(engine) => Engine::Integers(Bridge { ring, engine: *engine }),
        Kind::Rationals(engine) => Engine::Rationals(Bridge { ring, engine: *engine }),
        Kind::Word(engine) => Engine::Word(Bridge { ring, engine: *engine }),
        Kind::Galois(engine) => Engine::Galois(Bridge { ring, engine: engine.clone() }),
        _ => Engine::Dynamic(Bridge { ring, engine: dynamic }),
    }
}

/// Elements of a built-in ring as those of its [`DynRing`].
pub(crate) fn to_values<R: Ring>(ring: &R, elements: &[R::Elem]) -> Vec<Value> {
    elements.iter().map(|a| ring.to_value(a)).collect()
}

pub(crate) fn from_values<R: Ring>(ring: &R, values: Vec<Value>) -> Vec<R::Elem> {
    values.into_iter().map(|value| ring.from_value(value)).collect()
}

/// Converts between a ring and its engine. Polynomials are not copied when the two are one type.
pub(crate) struct Bridge<'r, R, E> {
    ring: &'r R,
    pub(crate) engine: E,
}

/// Leaves the rest of a conversion out of the program if its ring never has this engine.
macro_rules! only_if_possible {
    () => {
        if const { R::ENGINES >> E::ENGINES.ilog2() & 1 == 0 } {
            unreachable!("the ring has another engine");
        }
    };
}

impl<R: Ring, E: Ring> Bridge<'_, R, E> {
    /// `value` as a `T`, where the ring is its own engine.
    #[inline]
    fn unchanged<S: 'static, T: 'static>(value: S) -> Result<T, S> {
        let mut slot = Some(value);
        let same = (&mut slot as &mut dyn Any).downcast_mut::<Option<T>>().filter(|_| Self::is_identity());
        match same.and_then(Option::take) {
            Some(value) => Ok(value),
            None => Err(slot.expect("the value is taken only when it is returned")),
        }
    }

    #[inline]
    fn is_identity() -> bool {
        TypeId::of::<R>() == TypeId::of::<E>()
    }

    #[inline]
    pub(crate) fn export(&self, a: &R::Elem) -> E::Elem {
        only_if_possible!();
        match (a as &dyn Any).downcast_ref::<E::Elem>() {
            Some(same) if Self::is_identity() => same.clone(),
            _ => self.engine.from_value(self.ring.to_value(a)),
        }
    }

    #[inline]
    pub(crate) fn import(&self, a: E::Elem) -> R::Elem {
        only_if_possible!();
        Self::unchanged(a).unwrap_or_else(|a| self.ring.from_value(self.engine.to_value(&a)))
    }

    pub(crate) fn export_slice(&self, values: &[R::Elem]) -> Vec<E::Elem> {
        only_if_possible!();
        values.iter().map(|a| self.export(a)).collect()
    }

    pub(crate) fn import_vec(&self, values: Vec<E::Elem>) -> Vec<R::Elem> {
        only_if_possible!();
        Self::unchanged(values).unwrap_or_else(|values| values.into_iter().map(|a| self.import(a)).collect())
    }

    pub(crate) fn export_poly<'f>(&self, f: &'f SparsePoly<R::Elem>) -> Cow<'f, SparsePoly<E::Elem>> {
        only_if_possible!();
        match (f as &dyn Any).downcast_ref() {
            Some(same) if Self::is_identity() => Cow::Borrowed(same),
            _ => Cow::Owned(SparsePoly::from_parts(
                f.layout(),
                f.words().to_vec(),
                self.export_slice(f.coefficients()),
            )),
        }
    }

    pub(crate) fn import_poly(&self, f: SparsePoly<E::Elem>) -> SparsePoly<R::Elem> {
        only_if_possible!();
        Self::unchanged(f).unwrap_or_else(|f| f.map_nonzero(|a| self.import(a)))
    }
}
