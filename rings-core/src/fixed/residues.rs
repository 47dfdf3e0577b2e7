//! The static rings `Zp(p)` and `Zn(n)`.

use std::cmp::Ordering;
use std::fmt;

use super::cache::cached;
use super::kernels::{words, words_mut};
use super::{Fixed, Modulus, Packed};
use crate::dynamic::{Kind, engine};
use crate::numbers::primes::is_prime_word;
use crate::numbers::ring::convolution;
use crate::numbers::ring::generic::assert_same_length;
use crate::{
    Domain, DynRing, Error, EuclideanDomain, FactorizationDomain, Field, FiniteField, GcdDomain, Integer,
    Random, Result, Ring, Value, Zp64,
};

/// From this length of both factors on, a product goes to the run-time twin.
const HAND_OVER_FROM: usize = 32;

zero_sized! {
    /// The field of integers modulo the prime `M`.
    Zp [M] [M] holds M
}

zero_sized! {
    /// The ring of integers modulo `M`.
    Zn [M] [M] holds M
}

/// The same ring with its modulus in a word. Larger moduli have none.
#[inline]
fn word_twin<M: Modulus, const PRIME: bool>() -> Option<Zp64> {
    const {
        match M::WORD {
            Some(n) => Some(Zp64::unchecked(n, PRIME)),
            None => None,
        }
    }
}

fn big_modulus<M: Modulus>() -> &'static Integer {
    cached::<M, _>(M::value)
}

/// Converts long factors, so that transforms are compiled once.
fn convolve_in_twin<M: Modulus>(twin: &DynRing, a: &[M::Word], b: &[M::Word]) -> Vec<Packed<M::Word>> {
    if let Some(ring) = word_twin::<M, false>() {
        let [a, b] = [a, b].map(|f| f.iter().map(|&c| M::to_u64(c)).collect::<Vec<_>>());
        return ring.convolve(&a, &b).into_iter().map(|c| Packed(M::from_u64(c))).collect();
    }
    let [a, b] = [a, b].map(|f| f.iter().map(|&c| Value::new(M::to_integer(c))).collect::<Vec<_>>());
    twin.convolve(&a, &b).iter().map(|c| Packed(M::from_reduced(c.get()))).collect()
}

macro_rules! residue_ring {
    ($Name:ident, is_field: $is_field:literal) => {
        impl<M: Modulus> fmt::Display for $Name<M> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.to_dynamic().fmt(f)
            }
        }

        impl<M: Modulus> Fixed for $Name<M> {
            type Ring = Self;
            const Ring: Self = {
                if let Some(n) = M::WORD {
                    assert!(n >= 2, "the modulus must be at least 2");
                    assert!(!$is_field || is_prime_word(n), "the modulus is not prime");
                }
                Self::NEW
            };
        }

        impl<M: Modulus> $Name<M> {
            /// The representative of `a` from 0 up to the modulus.
            #[inline]
            pub fn least_residue(&self, a: &Packed<M::Word>) -> Integer {
                M::to_integer(a.0)
            }
        }

        impl<M: Modulus> Ring for $Name<M> {
            type Elem = Packed<M::Word>;

            #[inline]
            fn from_integer(&self, n: &Integer) -> Self::Elem {
                Packed(match (n.to_i64(), word_twin::<M, false>()) {
                    (Some(small), _) => M::from_i64(small),
                    (None, Some(twin)) => M::from_u64(twin.from_integer(n)),
                    (None, None) => M::from_reduced(&n.rem_euclid(big_modulus::<M>())),
                })
            }

            #[inline]
            fn from_i64(&self, n: i64) -> Self::Elem {
                Packed(M::from_i64(n))
            }

            #[inline]
            fn zero(&self) -> Self::Elem {
                Packed(M::ZERO)
            }

            #[inline]
            fn one(&self) -> Self::Elem {
                Packed(M::ONE)
            }

            #[inline]
            fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
                Packed(M::add(a.0, b.0))
            }

            #[inline]
            fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
                Packed(M::sub(a.0, b.0))
            }

            #[inline]
            fn neg(&self, a: &Self::Elem) -> Self::Elem {
                Packed(M::sub(M::ZERO, a.0))
            }

            #[inline]
            fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
                Packed(M::mul(a.0, b.0))
            }

            #[inline]
            fn checked_mul(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
                Ok(self.mul(a, b))
            }

            #[inline]
            fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
                super::small_power(self, a, exponent)
            }

            #[inline]
            fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
                Ok(self.mul(a, &self.inverse(b)?))
            }

            #[inline]
            fn inverse(&self, a: &Self::Elem) -> Result<Self::Elem> {
                match M::inverse(a.0) {
                    Some(inverse) => Ok(Packed(inverse)),
                    None if self.is_zero(a) => Err(Error::DivisionByZero),
                    None => Err(Error::NotInvertible),
                }
            }

            #[inline]
            fn sum(&self, terms: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
                Packed(terms.into_iter().fold(M::ZERO, |sum, term| M::add(sum, term.0)))
            }

            #[inline]
            fn product(&self, factors: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
                Packed(factors.into_iter().fold(M::ONE, |product, factor| M::mul(product, factor.0)))
            }

            #[inline]
            fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
                assert_same_length(a, b);
                Packed(M::dot(words(a), words(b)))
            }

            #[inline]
            fn add_scaled(&self, sums: &mut [Self::Elem], factor: &Self::Elem, terms: &[Self::Elem]) {
                assert_same_length(sums, terms);
                M::add_scaled(words_mut(sums), factor.0, words(terms));
            }

            #[inline]
            fn scale(&self, values: &mut [Self::Elem], factor: &Self::Elem) {
                M::scale(words_mut(values), factor.0);
            }

            #[inline]
            fn mul_pointwise(&self, values: &mut [Self::Elem], factors: &[Self::Elem]) {
                assert_same_length(values, factors);
                M::mul_pointwise(words_mut(values), words(factors));
            }

            fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
                if a.len().min(b.len()) < HAND_OVER_FROM {
                    return convolution::classical(self, a, b);
                }
                convolve_in_twin::<M>(&self.to_dynamic(), words(a), words(b))
            }

            fn characteristic(&self) -> Integer {
                M::value()
            }

            fn cardinality(&self) -> Option<Integer> {
                Some(M::value())
            }

            #[inline]
            fn is_field(&self) -> bool {
                $is_field
            }

            fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
                M::to_integer(a.0).cmp(&M::to_integer(b.0))
            }

            fn random(&self, random: &mut Random) -> Self::Elem {
                self.from_value(self.to_dynamic().random(random))
            }

            fn write(&self, a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
                write!(out, "{}", M::to_integer(a.0))
            }

            const BUILT_IN: bool = true;
            const ENGINES: u8 = if M::WORD.is_some() { engine::WORD } else { engine::DYNAMIC };

            #[inline]
            fn to_dynamic(&self) -> DynRing {
                match word_twin::<M, $is_field>() {
                    Some(twin) => DynRing::new(Kind::Word(twin)),
                    None => cached::<Self, _>(|| DynRing::residues_unchecked(&M::value(), $is_field)).clone(),
                }
            }

            #[inline]
            fn to_value(&self, a: &Self::Elem) -> Value {
                if M::WORD.is_some() { Value::new(M::to_u64(a.0)) } else { Value::new(M::to_integer(a.0)) }
            }

            #[inline]
            fn from_value(&self, value: Value) -> Self::Elem {
                Packed(if M::WORD.is_some() {
                    M::from_u64(value.take())
                } else {
                    M::from_reduced(value.get())
                })
            }
        }
    };
}

residue_ring!(Zp, is_field: true);
residue_ring!(Zn, is_field: false);

impl<M: Modulus> Domain for Zp<M> {}
impl<M: Modulus> GcdDomain for Zp<M> {}
impl<M: Modulus> EuclideanDomain for Zp<M> {}
impl<M: Modulus> FactorizationDomain for Zp<M> {}
impl<M: Modulus> Field for Zp<M> {}

impl<M: Modulus> FiniteField for Zp<M> {
    fn frobenius(&self, a: &Self::Elem) -> Self::Elem {
        *a
    }

    fn pth_root(&self, a: &Self::Elem) -> Self::Elem {
        *a
    }
}
