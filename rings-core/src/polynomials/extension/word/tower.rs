//! A tower of finite fields that fits a word computes in the isomorphic standard field, and converts only to be
//! read and written.

use std::sync::Arc;

use super::{Shared, WordGalois};
use crate::foundations::collecting::CollectVec;
use crate::polynomials::extension::{AdjoinedRoot, Enlarge, Extension, WordExtension};
use crate::polynomials::univariate::trimmed;
use crate::{DensePoly, DynRing, Ring, Value};

/// The isomorphism from the tower as the user wrote it.
pub(super) type Tower = WordExtension<Extension<DynRing>>;

impl WordGalois {
    /// The field `general`, if it is finite and fits a word.
    pub(in crate::polynomials::extension) fn tower(general: &Extension<DynRing>) -> Option<Self> {
        let tower = general.is_finite().then(|| general.word_extension(1))??;
        let standard = Shared::clone(&tower.field().0);
        Some(Self(Arc::new(Shared { tower: Some(tower), ..standard })))
    }

    /// This field as an extension of the one that it was made over.
    pub(in crate::polynomials::extension) fn general(&self) -> Extension<DynRing> {
        if let Some(tower) = &self.0.tower {
            return tower.small().clone();
        }
        let (base, modulus) =
            (self.prime_field().to_dynamic(), self.modulus().iter().copied().map(Value::new));
        Extension::by(AdjoinedRoot::unchecked(
            base,
            self.name(),
            modulus.collect_vec(),
            self.0.definition.is_standard,
        ))
    }

    /// The trimmed coefficients of `a` in [`general`](Self::general).
    pub(in crate::polynomials::extension) fn coordinates(&self, a: u64) -> Vec<Value> {
        match &self.0.tower {
            Some(tower) => tower.restrict(a).expect("an isomorphism is onto").0,
            None => trimmed(self.prime_field(), self.digits(a).into_vec())
                .into_iter()
                .map(Value::new)
                .collect_vec(),
        }
    }

    pub(in crate::polynomials::extension) fn from_coordinates(&self, coordinates: Vec<Value>) -> u64 {
        match &self.0.tower {
            Some(tower) => tower.embed(&DensePoly(coordinates)),
            None => self.from_digits(&coordinates.into_iter().map(Value::take).collect::<super::Digits>()),
        }
    }
}
