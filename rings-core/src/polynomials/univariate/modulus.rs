//! Arithmetic modulo a fixed polynomial, with its reciprocal and their transforms computed once.
//!
//! A fixed factor is prepared together with its own quotient by the modulus, which halves the transforms in
//! a product (Shoup, "A new polynomial factorization algorithm and its implementation", 1995).

use std::fmt;
use std::sync::Arc;

use super::{Operand, Products, Reciprocal, Words, monic, mul, rem, trimmed};
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::numbers::modular::ShortModulus;
use crate::{Error, Integer, Result, Ring};

/// The degrees from which a reciprocal beats classical division.
const WORD_RECIPROCAL_FROM: usize = 16;
const RECIPROCAL_FROM: usize = 96;

/// A polynomial prepared for many reductions.
#[derive(Clone)]
pub(crate) struct PolyModulus<R: Ring> {
    ring: R,
    monic: Vec<R::Elem>,
    short: Option<Arc<ShortModulus>>,
    reciprocal: Option<Arc<Reciprocal<R::Elem>>>,
}

/// A remainder prepared to multiply many others.
pub(crate) enum Multiplier<E: Clone + 'static> {
    Plain(Vec<E>),
    /// The factor, and its product with `x^(degree - 1)` divided by the modulus.
    Prepared {
        factor: Operand<'static, E>,
        quotient: Operand<'static, E>,
    },
}

impl<R: Ring> fmt::Debug for PolyModulus<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PolyModulus").field(&self.monic).finish()
    }
}

impl<R: Ring> PolyModulus<R> {
    /// The leading coefficient of `f` must be a unit.
    pub(crate) fn new(ring: &R, f: &[R::Elem]) -> Result<Self> {
        let degree = f.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
        let monic = monic(ring, f.to_vec())?;
        let short = Words::of(ring).and_then(|words| ShortModulus::new(words.modulus, words.view(&monic)));
        let is_long = match Words::of(ring) {
            Some(_) => short.is_none() && degree >= WORD_RECIPROCAL_FROM,
            None => degree >= RECIPROCAL_FROM && ring.is_finite(),
        };
        let reciprocal = if is_long { Some(Arc::new(Reciprocal::new(ring, &monic, degree)?)) } else { None };
        Ok(Self { ring: ring.clone(), monic, short: short.map(Arc::new), reciprocal })
    }

    pub(crate) fn ring(&self) -> &R {
        &self.ring
    }

    /// The modulus, made monic.
    pub(crate) fn polynomial(&self) -> &[R::Elem] {
        &self.monic
    }

    pub(crate) fn degree(&self) -> usize {
        self.monic.len() - 1
    }

    /// The remainder of any polynomial.
    pub(crate) fn reduce(&self, a: &[R::Elem]) -> Vec<R::Elem> {
        match &self.reciprocal {
            // A quotient of a few terms is cheaper by rows.
            Some(reciprocal) if a.len() > self.monic.len() + (self.degree() / 8).min(16) => {
                reciprocal.div_rem(&self.ring, a).1
            }
            _ => rem(&self.ring, a, &self.monic).or_raise(),
        }
    }

    /// The product of two remainders.
    pub(crate) fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        match (&self.short, Words::of(&self.ring)) {
            (Some(short), Some(words)) if a.len().max(b.len()) <= self.degree() => {
                trimmed(&self.ring, words.adopt(short.mul(words.view(a), words.view(b))))
            }
            _ => self.reduce(&mul(&self.ring, a, b)),
        }
    }

    /// Prepares a remainder for [`mul_by`](Self::mul_by).
    pub(crate) fn multiplier(&self, factor: Vec<R::Elem>) -> Multiplier<R::Elem> {
        let Some(Reciprocal { degree, long, short, reciprocal, .. }) = self.reciprocal.as_deref() else {
            return Multiplier::Plain(factor);
        };
        let ring = &self.ring;
        let quotient = long.mul(ring, &long.prepare(ring, &factor[..]), reciprocal, *degree..2 * degree - 1);
        Multiplier::Prepared { factor: short.prepare(ring, factor), quotient: long.prepare(ring, quotient) }
    }

    /// The sum of two results of [`multiplier`](Self::multiplier).
    pub(crate) fn add_multipliers(
        &self,
        a: &Multiplier<R::Elem>,
        b: &Multiplier<R::Elem>,
    ) -> Multiplier<R::Elem> {
        use Multiplier::{Plain, Prepared};
        match (self.reciprocal.as_deref(), a, b) {
            (None, Plain(a), Plain(b)) => Plain(super::add(&self.ring, a, b)),
            (
                Some(Reciprocal { long, short, .. }),
                Prepared { factor: a, quotient: p },
                Prepared { factor: b, quotient: q },
            ) => Prepared { factor: short.add(&self.ring, a, b), quotient: long.add(&self.ring, p, q) },
            _ => unreachable!("the multipliers belong to another modulus"),
        }
    }

    /// The product of a remainder and a prepared one.
    pub(crate) fn mul_by(&self, a: &[R::Elem], multiplier: &Multiplier<R::Elem>) -> Vec<R::Elem> {
        match (self.reciprocal.as_deref(), multiplier) {
            (_, Multiplier::Plain(factor)) => self.mul(a, factor),
            (
                Some(Reciprocal { degree, long, short, negated, .. }),
                Multiplier::Prepared { factor, quotient },
            ) => {
                let (ring, a) = (&self.ring, long.prepare(&self.ring, a));
                let quotient = short.prepare(ring, long.mul(ring, &a, quotient, degree - 1..2 * degree - 2));
                trimmed(ring, short.dot(ring, &[[&a, factor], [&quotient, negated]], 0..*degree))
            }
            _ => unreachable!("the multiplier belongs to another modulus"),
        }
    }

    /// A power of a remainder; the exponent is not negative.
    pub(crate) fn pow(&self, a: &[R::Elem], exponent: &Integer) -> Vec<R::Elem> {
        let Some(top) = (exponent.bits() as usize).checked_sub(1) else {
            return self.reduce(&[self.ring.one()]);
        };
        let limbs = exponent.limbs();
        if let (Some(short), Some(words), 1..) = (&self.short, Words::of(&self.ring), top) {
            return trimmed(&self.ring, words.adopt(short.pow(words.view(a), &limbs, top + 1)));
        }
        let is_plain = a.len() <= 4 || limbs.iter().map(|limb| limb.count_ones()).sum::<u32>() <= 3;
        let base = if is_plain { Multiplier::Plain(a.to_vec()) } else { self.multiplier(a.to_vec()) };
        let mut power = a.to_vec();
        for bit in (0..top).rev() {
            if self.degree() > 32 || bit % 32 == 31 {
                checkpoint();
            }
            let is_set = limbs[bit / 64] >> (bit % 64) & 1 == 1;
            let square = mul(&self.ring, &power, &power);
            power = match (is_set, a.len()) {
                (false, _) => self.reduce(&square),
                // One reduction still suffices after a linear factor.
                (true, 2) => self.reduce(&mul(&self.ring, &square, a)),
                (true, _) => self.mul_by(&self.reduce(&square), &base),
            };
        }
        power
    }

    /// For sums of up to `count` products of remainders.
    pub(super) fn products(&self, count: usize) -> Products {
        Products::new(&self.ring, self.degree(), 2 * self.degree(), count * self.degree())
    }
}
