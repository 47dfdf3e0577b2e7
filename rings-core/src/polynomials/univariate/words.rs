//! Lets the generic algorithms see that their ring is the residues of a word, and use its kernels.

use std::any::Any;

use crate::numbers::modular::Modulus;
use crate::{Ring, Zn64, Zp64};

/// Exists for [`Zp64`] and [`Zn64`] alone. The compiler removes the tests and the conversions.
pub(crate) struct Words<'r, R: Ring> {
    pub(crate) modulus: &'r Modulus,
    view: fn(&[R::Elem]) -> &[u64],
    view_mut: fn(&mut [R::Elem]) -> &mut [u64],
    adopt: fn(Vec<u64>) -> Vec<R::Elem>,
}

impl<'r, R: Ring> Words<'r, R> {
    #[inline]
    pub(crate) fn of(ring: &'r R) -> Option<Self> {
        let ring: &dyn Any = ring;
        let modulus = match ring.downcast_ref::<Zp64>() {
            Some(field) => field.arithmetic(),
            None => ring.downcast_ref::<Zn64>()?.arithmetic(),
        };
        // The identity has the generic type exactly when the elements are words.
        let view: fn(&[u64]) -> &[u64] = |words| words;
        let view_mut: fn(&mut [u64]) -> &mut [u64] = |words| words;
        let adopt: fn(Vec<u64>) -> Vec<u64> = |words| words;
        Some(Self {
            modulus,
            view: *(&view as &dyn Any).downcast_ref()?,
            view_mut: *(&view_mut as &dyn Any).downcast_ref()?,
            adopt: *(&adopt as &dyn Any).downcast_ref()?,
        })
    }

    #[inline]
    pub(crate) fn view<'a>(&self, f: &'a [R::Elem]) -> &'a [u64] {
        (self.view)(f)
    }

    #[inline]
    pub(crate) fn view_mut<'a>(&self, f: &'a mut [R::Elem]) -> &'a mut [u64] {
        (self.view_mut)(f)
    }

    #[inline]
    pub(crate) fn adopt(&self, words: Vec<u64>) -> Vec<R::Elem> {
        (self.adopt)(words)
    }
}
