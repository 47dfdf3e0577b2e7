//! Moves from a small finite field to an extension with fast arithmetic, and back.
//!
//! Gcd and factorization need more evaluation points than a small field has. The embedding is linear over the
//! prime field, so it is stored as the images of a basis, and undone from a few of an element's coefficients.

use super::word::{Cache, Digits};
use super::{BinaryField, Extension, WordGalois};
use crate::dynamic::Kind;
use crate::dynamic::upward::finite_factoring::roots;
use crate::foundations::collecting::CollectVec;
use crate::numbers::ring::generic::powers;
use crate::{DynRing, FiniteField, Fraction, Ring, SparsePoly, Value, Zp64};

/// A finite field whose elements have coordinates over the prime field.
pub(crate) trait Enlarge: FiniteField {
    /// The coordinates of `a`. The characteristic is a word.
    fn prime_coordinates(&self, a: &Self::Elem) -> Digits;

    /// The inverse of `prime_coordinates`.
    fn from_prime_coordinates(&self, coordinates: &[u64]) -> Self::Elem;

    /// The images of the basis under one embedding into `large`, whose degree is a multiple of this field's.
    fn basis_in(&self, large: &WordGalois) -> Vec<u64>;

    /// The extension of exactly this relative degree, if it is a [`WordGalois`]. Degree 1 gives a tower its
    /// fast twin.
    fn word_extension(&self, degree: usize) -> Option<WordExtension<Self>> {
        let (p, degree) = (self.characteristic().to_u64()?, self.absolute_degree().checked_mul(degree)?);
        WordGalois::fits(p, degree).then(|| WordExtension::new(self, WordGalois::standard(p, degree, "#t")))
    }

    /// The smallest [`WordGalois`] around this field with at least `2^bits` elements, or the largest if none has
    /// so many. It may be no larger than this field. `None` if there is none at all.
    fn word_extension_with_bits(&self, bits: u32) -> Option<WordExtension<Self>> {
        let (p, own) = (self.characteristic().to_u64()?, self.absolute_degree());
        let wanted = (f64::from(bits) / (own as f64 * (p as f64).log2())).ceil() as usize;
        self.word_extension(wanted.max(2usize.div_ceil(own)).min(WordGalois::max_degree(p) / own))
    }
}

/// An embedding of a finite field into a [`WordGalois`].
#[derive(Clone, Debug)]
pub(crate) struct WordExtension<F: Ring> {
    small: F,
    large: WordGalois,
    basis: Vec<u64>,
    /// An element of the image is the sum, over these, of its coefficient at the place times the small element.
    pivots: Vec<(usize, Digits)>,
}

impl<F: Enlarge> WordExtension<F> {
    fn new(small: &F, large: WordGalois) -> Self {
        let basis = small.basis_in(&large);
        Self { small: small.clone(), pivots: pivots(&large, &basis), basis, large }
    }

    pub(super) fn small(&self) -> &F {
        &self.small
    }

    /// The large field.
    pub(crate) fn field(&self) -> &WordGalois {
        &self.large
    }

    /// The degree of the large field over the small one.
    pub(crate) fn degree(&self) -> usize {
        self.large.degree() / self.basis.len()
    }

    pub(crate) fn embed(&self, a: &F::Elem) -> u64 {
        self.combine(self.small.prime_coordinates(a))
    }

    fn combine(&self, mut coordinates: Digits) -> u64 {
        coordinates.iter_mut().for_each(|c| *c = self.large.from_residue(*c));
        if let [only] = coordinates[..] { only } else { self.large.dot(&coordinates, &self.basis) }
    }

    /// The element of the small field that `a` is, if there is one.
    pub(crate) fn restrict(&self, a: u64) -> Option<F::Elem> {
        if self.basis.len() == 1 {
            return self.large.to_residue(a).map(|residue| self.small.from_prime_coordinates(&[residue]));
        }
        let (digits, mut coordinates) = (self.large.digits(a), Digits::from_elem(0, self.basis.len()));
        for (place, row) in self.pivots.iter().filter(|(place, _)| digits[*place] != 0) {
            self.large.prime_field().add_scaled(&mut coordinates, &digits[*place], row);
        }
        (self.combine(coordinates.clone()) == a).then(|| self.small.from_prime_coordinates(&coordinates))
    }

    /// `a^q` for the order `q` of the small field: the generator of the Galois group.
    pub(crate) fn conjugate(&self, a: u64) -> u64 {
        self.basis.iter().fold(a, |power, _| self.large.frobenius(&power))
    }

    pub(crate) fn embed_poly(&self, f: &SparsePoly<F::Elem>) -> SparsePoly<u64> {
        f.map(&self.large, |c| self.embed(c))
    }

    /// `f` over the small field, if all its coefficients lie there.
    pub(crate) fn restrict_poly(&self, f: &SparsePoly<u64>) -> Option<SparsePoly<F::Elem>> {
        let coefficients = f.coefficients().iter().map(|&c| self.restrict(c)).collect::<Option<_>>()?;
        Some(f.with_coefficients(&self.small, coefficients))
    }
}

/// Reduces the coefficients of the independent `basis` to echelon form, and returns each pivot's place with the
/// combination that has 1 there and 0 at the other pivots.
fn pivots(large: &WordGalois, basis: &[u64]) -> Vec<(usize, Digits)> {
    let (prime, width) = (large.prime_field(), large.degree());
    let augmented =
        |i: usize| large.digits(basis[i]).into_iter().chain((0..basis.len()).map(move |j| u64::from(i == j)));
    let mut rows: Vec<Vec<u64>> = (0..basis.len()).map(|i| augmented(i).collect_vec()).collect_vec();
    let mut places = Vec::new();
    for i in 0..rows.len() {
        let mut pivot = std::mem::take(&mut rows[i]);
        let place = pivot[..width].iter().position(|&c| c != 0).expect("an embedding is injective");
        let inverse = prime.inverse(&pivot[place]).expect("the pivot is not zero");
        prime.scale(&mut pivot, &inverse);
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            let factor = prime.neg(&row[place]);
            prime.add_scaled(row, &factor, &pivot);
        }
        rows[i] = pivot;
        places.push(place);
    }
    places.into_iter().zip(rows).map(|(place, row)| (place, row[width..].into())).collect_vec()
}

/// The powers below its degree of the first root in `large` of `f`, which must have one.
fn powers_of_root(large: &WordGalois, f: Vec<u64>) -> Vec<u64> {
    static KNOWN: Cache<(u64, Vec<u64>, Vec<u64>), Vec<u64>> = Cache::new();
    let key = (large.prime_field().modulus(), large.modulus().to_vec(), f);
    KNOWN.get(key, |(_, _, f)| powers(large, &roots(large, f)[0], f.len() - 1))
}

impl Enlarge for Zp64 {
    fn prime_coordinates(&self, a: &u64) -> Digits {
        Digits::from_slice(&[*a])
    }

    fn from_prime_coordinates(&self, coordinates: &[u64]) -> u64 {
        coordinates[0]
    }

    fn basis_in(&self, _: &WordGalois) -> Vec<u64> {
        vec![1]
    }
}

impl Enlarge for WordGalois {
    fn prime_coordinates(&self, a: &u64) -> Digits {
        self.digits(*a)
    }

    fn from_prime_coordinates(&self, coordinates: &[u64]) -> u64 {
        self.from_digits(coordinates)
    }

    fn basis_in(&self, large: &WordGalois) -> Vec<u64> {
        powers_of_root(large, self.modulus().iter().map(|&c| large.from_residue(c)).collect_vec())
    }
}

impl<F: Enlarge> Enlarge for Extension<F> {
    fn prime_coordinates(&self, a: &Self::Elem) -> Digits {
        let mut digits: Digits = a.0.iter().flat_map(|c| self.base().prime_coordinates(c)).collect();
        digits.resize(self.absolute_degree(), 0);
        digits
    }

    fn from_prime_coordinates(&self, coordinates: &[u64]) -> Self::Elem {
        let parts = coordinates.chunks(self.base().absolute_degree());
        self.from_coefficients(parts.map(|part| self.base().from_prime_coordinates(part)).collect_vec())
    }

    fn basis_in(&self, large: &WordGalois) -> Vec<u64> {
        let below = WordExtension::new(self.base(), large.clone());
        let powers = powers_of_root(large, self.modulus().iter().map(|c| below.embed(c)).collect_vec());
        powers.iter().flat_map(|power| below.basis.iter().map(move |b| large.mul(power, b))).collect_vec()
    }
}

impl Enlarge for BinaryField {
    fn prime_coordinates(&self, a: &Self::Elem) -> Digits {
        self.general().prime_coordinates(&self.to_general(a))
    }

    fn from_prime_coordinates(&self, coordinates: &[u64]) -> Self::Elem {
        self.from_general(&self.general().from_prime_coordinates(coordinates))
    }

    fn basis_in(&self, large: &WordGalois) -> Vec<u64> {
        self.general().basis_in(large)
    }
}

/// Evaluates the same expression for whichever finite field of word characteristic a `&DynRing` is.
macro_rules! on_finite {
    ($dynamic:expr, $field:ident => $body:expr) => {
        match $dynamic.kind() {
            Kind::Word($field) => $body,
            Kind::Galois($field) => $body,
            Kind::Binary($field) => $body,
            Kind::WordExtension($field) => $body,
            Kind::Extension($field) => $body,
            _ => unreachable!("{} is not a finite field of word characteristic", $dynamic),
        }
    };
}

impl Enlarge for DynRing {
    fn prime_coordinates(&self, a: &Value) -> Digits {
        if let Kind::Fractions(ring) = self.kind() {
            return ring.base().prime_coordinates(a.get::<Fraction<Value>>().numerator());
        }
        on_finite!(self, field => field.prime_coordinates(a.get()))
    }

    fn from_prime_coordinates(&self, coordinates: &[u64]) -> Value {
        if let Kind::Fractions(ring) = self.kind() {
            return Value::new(ring.constant(ring.base().from_prime_coordinates(coordinates)));
        }
        on_finite!(self, field => Value::new(field.from_prime_coordinates(coordinates)))
    }

    fn basis_in(&self, large: &WordGalois) -> Vec<u64> {
        if let Kind::Fractions(ring) = self.kind() {
            return ring.base().basis_in(large);
        }
        on_finite!(self, field => field.basis_in(large))
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::Random;

    pub(in crate::polynomials::extension) fn check_embedding<F: Enlarge>(
        small: &F,
        bits: u32,
        degree: usize,
    ) {
        let (map, mut random) = (small.word_extension_with_bits(bits).unwrap(), Random::new(1));
        assert_eq!(map.degree(), degree, "{small}");
        for _ in 0..10 {
            let (a, b) = (small.random(&mut random), small.random(&mut random));
            let (x, y) = (map.embed(&a), map.embed(&b));
            assert_eq!(map.restrict(map.field().mul(&x, &y)), Some(small.mul(&a, &b)));
            assert_eq!(map.restrict(map.field().add(&x, &y)), Some(small.add(&a, &b)));
            let any = map.field().random(&mut random);
            assert_eq!(map.restrict(any).is_some(), map.conjugate(any) == any);
        }
    }

    #[test]
    fn embeddings_respect_the_arithmetic_and_are_undone() {
        for (p, bits, degree) in [(2, 32, 32), (2, 100, 64), (3, 12, 8), (3, 60, 21), (524287, 1, 2)] {
            check_embedding(&Zp64::new(p).unwrap(), bits, degree);
        }
        for (p, k, bits, degree) in [(2, 4, 30, 8), (3, 2, 10, 4), (17, 3, 24, 2), (17, 6, 60, 1)] {
            check_embedding(&WordGalois::standard(p, k, "t"), bits, degree);
        }
        assert!(Zp64::new((1 << 61) - 1).unwrap().word_extension_with_bits(64).is_none());
    }
}
