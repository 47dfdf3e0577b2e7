//! The ring traits for [`WordGalois`]. Slice kernels choose their arithmetic once for each slice.

use std::cmp::Ordering;
use std::fmt;

use super::{Arithmetic, WordGalois, products};
use crate::foundations::collecting::CollectVec;
use crate::numbers::ring::generic::{assert_same_length, power};
use crate::polynomials::univariate::write_dense;
use crate::{
    DensePoly, Domain, Error, EuclideanDomain, FactorizationDomain, Field, FiniteField, GcdDomain, Integer,
    Random, Result, Ring,
};

impl Ring for WordGalois {
    type Elem = u64;

    const ENGINES: u8 = crate::dynamic::engine::GALOIS;

    crate::dynamic::stored_as_is!(ring => crate::dynamic::Kind::Galois(ring.clone()));

    #[inline]
    fn from_integer(&self, n: &Integer) -> u64 {
        self.from_residue(self.prime_field().from_integer(n))
    }

    #[inline]
    fn from_i64(&self, n: i64) -> u64 {
        self.from_residue(self.prime_field().from_i64(n))
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        match &self.0.arithmetic {
            Arithmetic::Binary(..) => a ^ b,
            Arithmetic::Zech(zech) => zech.add(*a, *b),
            Arithmetic::Packed(packed) => packed.packing.add(*a, *b),
        }
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        match &self.0.arithmetic {
            Arithmetic::Binary(..) => a ^ b,
            Arithmetic::Zech(zech) => zech.add(*a, zech.neg(*b)),
            Arithmetic::Packed(packed) => packed.packing.sub(*a, *b),
        }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.sub(&0, a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.0.arithmetic {
            Arithmetic::Binary(_, Some(tables)) => tables.mul(*a, *b),
            Arithmetic::Binary(bits, None) => bits.mul(*a, *b),
            Arithmetic::Zech(zech) => zech.mul(*a, *b),
            Arithmetic::Packed(packed) => packed.mul(*a, *b),
        }
    }

    fn pow(&self, a: &u64, exponent: u64) -> u64 {
        power(self, a, &[exponent])
    }

    fn div(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.mul(a, &self.inverse(b)?))
    }

    fn inverse(&self, a: &u64) -> Result<u64> {
        Ok(match &self.0.arithmetic {
            _ if *a == 0 => return Err(Error::DivisionByZero),
            _ if *a == 1 => 1,
            Arithmetic::Binary(_, Some(tables)) => tables.inverse(*a),
            Arithmetic::Binary(bits, None) => bits.inverse(*a),
            Arithmetic::Zech(zech) => zech.inverse(*a),
            Arithmetic::Packed(packed) => packed.inverse(*a),
        })
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        assert_same_length(a, b);
        match &self.0.arithmetic {
            Arithmetic::Binary(bits, _) => bits.dot(a, b),
            Arithmetic::Zech(zech) => zech.dot(a, b),
            Arithmetic::Packed(packed) => packed.dot(a, b),
        }
    }

    fn add_scaled(&self, sums: &mut [u64], factor: &u64, terms: &[u64]) {
        assert_same_length(sums, terms);
        match &self.0.arithmetic {
            Arithmetic::Binary(bits, _) => bits.add_scaled(sums, *factor, terms),
            Arithmetic::Zech(zech) => {
                sums.iter_mut()
                    .zip(terms)
                    .for_each(|(sum, &term)| *sum = zech.add(*sum, zech.mul(*factor, term)));
            }
            Arithmetic::Packed(packed) => packed.add_scaled(sums, *factor, terms),
        }
    }

    fn scale(&self, values: &mut [u64], factor: &u64) {
        match &self.0.arithmetic {
            Arithmetic::Binary(bits, _) => bits.scale(values, *factor),
            Arithmetic::Zech(zech) => values.iter_mut().for_each(|x| *x = zech.mul(*x, *factor)),
            Arithmetic::Packed(packed) => packed.scale(values, *factor),
        }
    }

    fn mul_pointwise(&self, values: &mut [u64], factors: &[u64]) {
        assert_same_length(values, factors);
        match &self.0.arithmetic {
            Arithmetic::Binary(bits, _) => bits.mul_pointwise(values, factors),
            Arithmetic::Zech(zech) => values.iter_mut().zip(factors).for_each(|(x, &y)| *x = zech.mul(*x, y)),
            Arithmetic::Packed(packed) => packed.mul_pointwise(values, factors),
        }
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        products::convolve(self, a, b)
    }

    fn characteristic(&self) -> Integer {
        self.prime_field().characteristic()
    }

    fn cardinality(&self) -> Option<Integer> {
        Some(Integer::from(self.unit_count()) + Integer::ONE)
    }

    fn element_at(&self, index: &Integer) -> Option<u64> {
        index.to_u64().filter(|&index| index <= self.unit_count()).map(|index| self.from_index(index))
    }

    #[inline]
    fn is_field(&self) -> bool {
        true
    }

    fn compare(&self, a: &u64, b: &u64) -> Ordering {
        match &self.0.tower {
            Some(tower) => {
                tower.small().compare(&DensePoly(self.coordinates(*a)), &DensePoly(self.coordinates(*b)))
            }
            None => self.packed(*a).cmp(&self.packed(*b)),
        }
    }

    fn random(&self, random: &mut Random) -> u64 {
        match &self.0.arithmetic {
            Arithmetic::Binary(..) => random.word() & self.unit_count(),
            Arithmetic::Zech(_) => random.below(self.unit_count() + 1),
            Arithmetic::Packed(_) => self.from_index(random.below(self.unit_count() + 1)),
        }
    }

    fn symbols(&self) -> Vec<(String, u64)> {
        match &self.0.tower {
            Some(tower) => {
                tower.small().symbols().into_iter().map(|(name, a)| (name, tower.embed(&a))).collect_vec()
            }
            None => vec![(self.name().into(), self.generator())],
        }
    }

    fn write(&self, a: &u64, out: &mut dyn fmt::Write) -> fmt::Result {
        if let Some(tower) = &self.0.tower {
            return tower.small().write(&DensePoly(self.coordinates(*a)), out);
        }
        write_dense(self.prime_field(), &self.digits(*a), std::slice::from_ref(&self.0.definition.name), out)
    }
}

impl Domain for WordGalois {}
impl GcdDomain for WordGalois {}
impl EuclideanDomain for WordGalois {}
impl FactorizationDomain for WordGalois {}
impl Field for WordGalois {}

impl FiniteField for WordGalois {
    fn absolute_degree(&self) -> usize {
        self.degree()
    }

    fn frobenius(&self, a: &u64) -> u64 {
        match &self.0.arithmetic {
            Arithmetic::Packed(packed) => packed.frobenius(*a),
            _ => self.pow(a, self.prime_field().modulus()),
        }
    }

    fn pth_root(&self, a: &u64) -> u64 {
        (1..self.degree()).fold(*a, |root, _| self.frobenius(&root))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws;
    use crate::numbers::ring::convolution::classical;
    use crate::polynomials::univariate;

    fn fields() -> impl Iterator<Item = WordGalois> {
        let binary = [2, 8, 16, 17, 33, 63, 64].map(|k| (2, k));
        let small =
            [(3, 2), (3, 10), (3, 11), (3, 21), (5, 16), (17, 3), (17, 4), (17, 10), (61, 9), (127, 8)];
        let large = [(251, 2), (257, 2), (1009, 5), (8191, 4), (32749, 4), (524287, 3), ((1 << 31) - 1, 2)];
        binary.into_iter().chain(small).chain(large).map(|(p, k)| WordGalois::standard(p, k, "t"))
    }

    #[test]
    fn laws_hold() {
        fields().for_each(|field| laws::finite_field(&field));
    }

    #[test]
    fn products_are_those_of_polynomials() {
        let mut random = Random::new(1);
        for field in fields() {
            let (prime, largest) = (field.prime_field(), field.from_index(field.unit_count()));
            for (a, b) in [(largest, largest), (field.random(&mut random), field.random(&mut random))] {
                let product = univariate::mul(prime, &field.digits(a), &field.digits(b));
                let expected = univariate::rem(prime, &product, field.modulus()).unwrap();
                assert_eq!(field.mul(&a, &b), field.from_digits(&expected), "{field}");
            }
        }
    }

    #[test]
    fn slice_kernels_agree_with_single_products() {
        let mut random = Random::new(2);
        for field in fields() {
            for len in [1, 7, 15, 40, 300] {
                let largest = field.from_index(field.unit_count());
                let mut entry =
                    |i| if len == 15 { largest } else { u64::from(i % 9 != 8) * field.random(&mut random) };
                let [a, b] = [(); 2].map(|()| (0..len).map(&mut entry).collect::<Vec<_>>());
                let expected: Vec<_> = a.iter().zip(&b).map(|(x, y)| field.mul(x, y)).collect();
                let [mut products, mut scaled, mut sums] = [a.clone(), b.clone(), a.clone()];
                field.mul_pointwise(&mut products, &b);
                field.scale(&mut scaled, &a[0]);
                field.add_scaled(&mut sums, &a[0], &b);
                assert_eq!(products, expected, "{field}");
                assert_eq!(field.dot(&a, &b), field.sum(expected), "{field}");
                assert!((0..len).all(|i| scaled[i] == field.mul(&a[0], &b[i])), "{field}");
                assert!((0..len).all(|i| sums[i] == field.add(&a[i], &scaled[i])), "{field}");
                for b in [&b[..], &b[len / 3..], &b[2 * len / 3..]] {
                    assert_eq!(field.convolve(&a, b), classical(&field, &a, b), "{field}");
                }
            }
        }
    }
}
