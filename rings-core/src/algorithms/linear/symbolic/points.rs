//! What a random point or line proves about a symbolic matrix: a rank, or that Cramer's fractions do not cancel.

use super::borrowed;
use super::minors::Minors;
use crate::algorithms::linear::Matrix;
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::control::{checkpoint, random};
use crate::numbers::images::PRIME_BITS;
use crate::numbers::primes::random_word_prime;
use crate::polynomials::extension::{Enlarge, WordGalois};
use crate::{DynRing, Fraction, GcdDomain, MonomialOrder, Ring, SparsePoly, Value, VariableList, Zp64};

/// A random point of a field of so many bits is rarely a root, and a root only costs time.
const FIELD_BITS: u32 = 20;

/// The images of polynomials under a map of their coefficients to a large ring, which is a domain if theirs is.
fn over_large_ring(ring: &DynRing, polynomials: &[&Value]) -> Option<(DynRing, Vec<SparsePoly<Value>>)> {
    fn map<E>(
        target: DynRing,
        polynomials: &[&Value],
        image: &dyn Fn(&E) -> Option<Value>,
    ) -> Option<(DynRing, Vec<SparsePoly<Value>>)>
    where
        SparsePoly<E>: crate::dynamic::Stored,
    {
        let convert = |f: &&Value| {
            let f: &SparsePoly<E> = f.get();
            Some(f.with_coefficients(&target, f.coefficients().iter().map(image).collect::<Option<_>>()?))
        };
        let images = polynomials.iter().map(convert).collect::<Option<_>>()?;
        Some((target, images))
    }
    fn enlarged<F: Enlarge<Elem = u64>>(
        field: &F,
        polynomials: &[&Value],
    ) -> Option<(DynRing, Vec<SparsePoly<Value>>)> {
        match (field.order().bits() < FIELD_BITS.into())
            .then(|| field.word_extension_with_bits(FIELD_BITS))
            .flatten()
        {
            Some(large) => {
                map(large.field().to_dynamic(), polynomials, &|c| Some(Value::new(large.embed(c))))
            }
            None => map(field.to_dynamic(), polynomials, &|c: &u64| Some(Value::new(*c))),
        }
    }
    let prime = || random_word_prime(PRIME_BITS, &mut random());
    match ring.kind() {
        Kind::IntegerPolys(_) => {
            let field = prime();
            map(field.to_dynamic(), polynomials, &|c| Some(Value::new(field.from_integer(c))))
        }
        Kind::RationalPolys(_) => {
            let field = prime();
            map(field.to_dynamic(), polynomials, &|c: &crate::Rational| {
                field
                    .div(&field.from_integer(c.numerator()), &field.from_integer(c.denominator()))
                    .ok()
                    .map(Value::new)
            })
        }
        Kind::WordPolys(ring) if !ring.is_domain() => {
            map(ring.base().to_dynamic(), polynomials, &|c: &u64| Some(Value::new(*c)))
        }
        Kind::WordPolys(ring) => enlarged::<Zp64>(ring.base(), polynomials),
        Kind::GaloisPolys(ring) => enlarged::<WordGalois>(ring.base(), polynomials),
        Kind::Polys(ring) => map(ring.base().clone(), polynomials, &|c: &Value| Some(c.clone())),
        _ => None,
    }
}

fn random_point(domain: &DynRing, vars: usize) -> Vec<Value> {
    let mut random = random();
    let mut coordinate = || match domain.characteristic().is_zero() {
        true => domain.from_i64(random.below(1 << FIELD_BITS) as i64),
        false => domain.random(&mut random),
    };
    (0..vars).map(|_| coordinate()).collect()
}

/// A matrix of polynomials or their fractions at a random point, in a ring without their variables.
pub(in crate::algorithms::linear) fn at_random_point(
    ring: &DynRing,
    matrix: &Matrix<Value>,
) -> Option<(DynRing, Matrix<Value>)> {
    /// In an infinite ring a value has about as many digits as the degree.
    const MOST_DEGREE: u32 = 1 << 10;
    let (polynomials, parts): (_, Vec<&Value>) = match ring.kind() {
        Kind::Fractions(field) => {
            (field.base(), matrix.entries.iter().flat_map(|f| f.get::<Fraction<Value>>().parts()).collect())
        }
        _ => (ring, matrix.entries.iter().collect()),
    };
    let (domain, images) = over_large_ring(polynomials, &parts)?;
    if !domain.is_finite() && images.iter().any(|f| f.degree() > Some(MOST_DEGREE)) {
        return None;
    }
    let point = random_point(&domain, images.first()?.vars());
    let value = |f: &SparsePoly<Value>| {
        checkpoint();
        if f.is_constant() {
            f.leading_coefficient().cloned().unwrap_or_else(|| domain.zero())
        } else {
            f.evaluate(&domain, &point)
        }
    };
    let entries = match ring.kind() {
        Kind::Fractions(_) => {
            images.chunks(2).map(|f| domain.div(&value(&f[0]), &value(&f[1])).ok()).collect::<Option<_>>()?
        }
        _ => images.iter().map(value).collect(),
    };
    Some((domain, matrix.with_entries(entries)))
}

/// For each of Cramer's numerators of `matrix`, whether it is proved to share only constants with `determinant`.
///
/// If the determinant keeps its degree on a line, so does each of its factors. A common one would then show in
/// the gcd on the line, where the whole expansion is cheap.
pub(super) fn coprime_numerators(
    ring: &DynRing,
    matrix: &Matrix<Value>,
    determinant: &Value,
) -> Option<Vec<bool>> {
    /// The polynomials on the line are dense, and their gcds take about the square of this.
    const MOST_DEGREE: u32 = 200;
    let degree =
        |ring: &DynRing, f: &Value| on_polynomials!(ring, ring => borrowed(ring, f).degree(), else _ => None);
    if matrix
        .rows()
        .map(|row| row.iter().filter_map(|f| degree(ring, f)).max().unwrap_or(0).min(MOST_DEGREE + 1))
        .sum::<u32>()
        > MOST_DEGREE
    {
        return None;
    }
    let (field, images) = over_large_ring(ring, &matrix.entries.iter().collect::<Vec<_>>())?;
    if !field.is_finite() {
        return None;
    }
    let line = DynRing::polynomials_unchecked(field.clone(), VariableList::anonymous(1, MonomialOrder::Lex));
    let (typed, vars) = (line.as_polynomials()?, images[0].vars());
    let constant = |c: &Value| typed.to_value(&typed.constant(c.clone()));
    let through =
        |ends: &[Value]| typed.to_value(&SparsePoly::from_dense(&field, typed.layout(), 0, ends.to_vec()));
    let point: Vec<Value> = random_point(&field, 2 * vars).chunks(2).map(through).collect();
    let restrict = |f: &SparsePoly<Value>| {
        let term = |(exponents, c): (Vec<u32>, &Value)| {
            let powers =
                point.iter().zip(exponents).filter(|(_, e)| *e > 0).map(|(x, e)| line.pow(x, e.into()));
            powers.fold(constant(c), |product, power| line.mul(&product, &power))
        };
        line.sum(f.terms().map(term))
    };
    let outputs =
        Minors::new(&line, &matrix.with_entries(images.iter().map(restrict).collect()))?.advance(f64::MAX)?;
    (degree(&line, &outputs[0]) == degree(ring, determinant))
        .then(|| outputs[1..].iter().map(|f| line.are_coprime(f, &outputs[0]).unwrap_or(false)).collect())
}
