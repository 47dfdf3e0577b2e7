//! Inverses modulo a polynomial whose coefficients form no field.
//!
//! The leading coefficient of the modulus is a unit, so the residues are a free module and an inverse is unique. Over
//! a domain it is the inverse over the fractions, if that has none. Over `Zn(n)` it is that of the lifted polynomials
//! over Q, whose denominator has the primes of their resultant. Other rings invert the matrix of the product.

use super::univariate_integer::rational_xgcd;
use crate::dynamic::Kind;
use crate::polynomials::univariate::{self, trimmed};
use crate::{DynRing, Error, Fraction, Fractions, Integer, Matrix, Rational, Result, Ring, Value};

/// `1 / a` for a reduced `a` that is not zero, or [`Error::NotInvertible`].
pub(crate) fn inverse_modulo(ring: &DynRing, a: &[Value], modulus: &[Value]) -> Result<Vec<Value>> {
    let modulus = univariate::monic(ring, modulus.to_vec())?;
    let inverse = match ring.kind() {
        Kind::Integers(_) | Kind::Big(_) => {
            through_rationals(ring, a, &modulus, |c| c.get::<Integer>().clone())
        }
        Kind::Word(_) => through_rationals(ring, a, &modulus, |c| (*c.get::<u64>()).into()),
        _ if ring.is_domain() => through_fractions(ring, a, &modulus),
        _ => by_matrix(ring, a, &modulus),
    };
    match inverse {
        Err(Error::InexactDivision | Error::DivisionByZero) => Err(Error::NotInvertible),
        outcome => Ok(trimmed(ring, outcome?)),
    }
}

fn through_rationals(
    ring: &DynRing,
    a: &[Value],
    modulus: &[Value],
    lift: fn(&Value) -> Integer,
) -> Result<Vec<Value>> {
    let [a, modulus] = [a, modulus].map(|f| f.iter().map(|c| lift(c).into()).collect::<Vec<Rational>>());
    let [gcd, inverse, _] = rational_xgcd(&a, &modulus);
    if gcd.len() > 1 {
        return Err(Error::NotInvertible);
    }
    let (numerators, denominator) = Rational::clear_denominators(&inverse);
    let scale = ring.inverse(&ring.from_integer(&denominator))?;
    Ok(numerators.iter().map(|c| ring.mul(&ring.from_integer(c), &scale)).collect())
}

fn through_fractions(ring: &DynRing, a: &[Value], modulus: &[Value]) -> Result<Vec<Value>> {
    let field = Fractions::new(ring.clone())?;
    let [a, modulus] =
        [a, modulus].map(|f| f.iter().map(|c| Value::new(field.constant(c.clone()))).collect::<Vec<_>>());
    let [gcd, inverse, _] = super::dense_xgcd(&DynRing::from(field), &a, &modulus)?;
    if gcd.len() > 1 {
        return Err(Error::NotInvertible);
    }
    inverse
        .iter()
        .map(Value::get::<Fraction<Value>>)
        .map(|c| ring.div(&c.numerator, &c.denominator))
        .collect()
}

fn by_matrix(ring: &DynRing, a: &[Value], modulus: &[Value]) -> Result<Vec<Value>> {
    let (mut rows, mut multiple) = (Vec::new(), a.to_vec());
    for _ in 1..modulus.len() {
        let mut row = multiple.clone();
        row.resize(modulus.len() - 1, ring.zero());
        rows.push(row);
        multiple =
            univariate::rem(ring, &univariate::mul(ring, &multiple, &[ring.zero(), ring.one()]), modulus)?;
    }
    let matrix = Matrix::from_rows(rows)?;
    ring.inverse(&matrix.determinant(ring)?)?;
    Ok(matrix.inverse(ring)?.rows().next().unwrap_or_default().to_vec())
}
