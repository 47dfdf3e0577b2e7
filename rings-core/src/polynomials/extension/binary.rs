//! GF(2,k) where one word will not do, with 64 coefficients in each word and carry-less products.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::Extension;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::numbers::modular::binary::{self, BinaryModulus};
use crate::polynomials::univariate::trimmed;
use crate::{
    DensePoly, Domain, Error, EuclideanDomain, FactorizationDomain, Field, FiniteField, GcdDomain, Integer,
    Random, Result, Ring, Zp64,
};

/// The words of an element, lowest first. The last is not zero.
type Bits = DensePoly<u64>;

/// The run-time form of a large extension of `Zp(2)`. Clones are cheap.
#[derive(Clone)]
pub(crate) struct BinaryField(Arc<(Extension<Zp64>, BinaryModulus)>);

impl BinaryField {
    pub(super) fn new(general: Extension<Zp64>) -> Self {
        let modulus = BinaryModulus::new(&binary::pack(general.modulus()));
        Self(Arc::new((general, modulus)))
    }

    pub(super) fn general(&self) -> &Extension<Zp64> {
        &self.0.0
    }

    pub(super) fn to_general(&self, a: &Bits) -> DensePoly<u64> {
        DensePoly(binary::unpack(&a.0, 0..binary::length(&a.0)))
    }

    pub(super) fn from_general(&self, a: &DensePoly<u64>) -> Bits {
        self.element(binary::pack(&a.0))
    }

    /// The remainder of a product. The prepared modulus is a multiple that fills whole words, so the product is
    /// shifted as far, and its remainder back.
    fn reduce(&self, product: &[u64]) -> Bits {
        let shift = 64 * self.0.1.words() - self.general().degree();
        let mut shifted: Vec<u64> = product.iter().copied().chain([0]).collect_vec();
        for i in (0..shifted.len()).rev() {
            let below = if i == 0 { 0 } else { shifted[i - 1] };
            shifted[i] = ((u128::from(shifted[i]) << 64 | u128::from(below)) << shift >> 64) as u64;
        }
        let mut rest = self.0.1.reduce(shifted);
        for i in 0..rest.len() {
            let above = rest.get(i + 1).copied().unwrap_or(0);
            rest[i] = ((u128::from(above) << 64 | u128::from(rest[i])) >> shift) as u64;
        }
        self.element(rest)
    }

    fn element(&self, words: Vec<u64>) -> Bits {
        DensePoly(trimmed(self.general().base(), words))
    }
}

/// `sum += term * t^shift`, where the result has room.
fn add_shifted(sum: &mut [u64], term: &[u64], shift: usize) {
    let mut carry = 0;
    for (sum, &word) in sum[shift / 64..].iter_mut().zip(term) {
        let wide = u128::from(word) << (shift % 64);
        *sum ^= wide as u64 | std::mem::replace(&mut carry, (wide >> 64) as u64);
    }
}

impl PartialEq for BinaryField {
    fn eq(&self, other: &Self) -> bool {
        self.general() == other.general()
    }
}

impl fmt::Debug for BinaryField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.general().fmt(f)
    }
}

impl fmt::Display for BinaryField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl Ring for BinaryField {
    type Elem = Bits;

    crate::dynamic::stored_as_is!(ring => crate::dynamic::Kind::Binary(ring.clone()));

    fn from_integer(&self, n: &Integer) -> Bits {
        self.general().from_integer(n)
    }

    fn add(&self, a: &Bits, b: &Bits) -> Bits {
        let (short, long) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        let mut sum = long.0.clone();
        binary::add_assign(&mut sum, &short.0);
        self.element(sum)
    }

    fn sub(&self, a: &Bits, b: &Bits) -> Bits {
        self.add(a, b)
    }

    fn neg(&self, a: &Bits) -> Bits {
        a.clone()
    }

    fn mul(&self, a: &Bits, b: &Bits) -> Bits {
        if a.0.is_empty() || b.0.is_empty() { self.zero() } else { self.reduce(&binary::mul(&a.0, &b.0)) }
    }

    fn div(&self, a: &Bits, b: &Bits) -> Result<Bits> {
        Ok(self.mul(a, &self.inverse(b)?))
    }

    fn inverse(&self, a: &Bits) -> Result<Bits> {
        // Euclid's algorithm, on remainders and the cofactors of `a`.
        let modulus = binary::pack(self.general().modulus());
        let padded =
            |f: &[u64]| f.iter().copied().chain(std::iter::repeat(0)).take(modulus.len()).collect_vec();
        let (mut high, mut low) = ([padded(&modulus), padded(&[])], [padded(&a.0), padded(&[1])]);
        while binary::length(&low[0]) > 1 {
            if modulus.len() > 64 {
                checkpoint();
            }
            let length = binary::length(&low[0]);
            while let Some(shift) = binary::length(&high[0]).checked_sub(length) {
                high.iter_mut().zip(&low).for_each(|(sum, term)| add_shifted(sum, term, shift));
            }
            std::mem::swap(&mut high, &mut low);
        }
        let [rest, inverse] = low;
        if rest[0] == 1 { Ok(self.element(inverse)) } else { Err(Error::DivisionByZero) }
    }

    fn convolve(&self, a: &[Bits], b: &[Bits]) -> Vec<Bits> {
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        // Kronecker substitution, with one reduction for each coefficient.
        let stride = 2 * self.general().degree().div_ceil(64);
        let [a, b] = [a, b].map(|f| {
            let mut flat = vec![0; f.len() * stride - stride / 2];
            flat.chunks_mut(stride).zip(f).for_each(|(place, c)| place[..c.0.len()].copy_from_slice(&c.0));
            flat
        });
        binary::mul(&a, &b).chunks(stride).map(|c| self.reduce(c)).collect_vec()
    }

    fn characteristic(&self) -> Integer {
        2.into()
    }

    fn cardinality(&self) -> Option<Integer> {
        self.general().cardinality()
    }

    fn element_at(&self, index: &Integer) -> Option<Bits> {
        let fits = !index.is_negative() && index.bits() <= self.general().degree() as u64;
        fits.then(|| self.element(index.limbs().to_vec()))
    }

    fn is_field(&self) -> bool {
        true
    }

    fn compare(&self, a: &Bits, b: &Bits) -> Ordering {
        self.general().compare(a, b)
    }

    fn random(&self, random: &mut Random) -> Bits {
        self.element(random.bits(self.general().degree() as u64).limbs().to_vec())
    }

    fn symbols(&self) -> Vec<(String, Bits)> {
        vec![(self.general().name().into(), self.from_general(&self.general().generator()))]
    }

    fn write(&self, a: &Bits, out: &mut dyn fmt::Write) -> fmt::Result {
        self.general().write(&self.to_general(a), out)
    }
}

impl Domain for BinaryField {}
impl GcdDomain for BinaryField {}
impl EuclideanDomain for BinaryField {}
impl FactorizationDomain for BinaryField {}
impl Field for BinaryField {}
impl FiniteField for BinaryField {}
