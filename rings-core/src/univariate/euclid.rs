//! Greatest common divisors and what else the Euclidean remainder sequence yields.

use super::{div_rem, monic, mul, rem, scaled, sub, trimmed};
use crate::control::checkpoint;
use crate::{Error, Result, Ring};

/// The monic greatest common divisor; `gcd(0, 0) = 0`.
pub(crate) fn gcd<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while !b.is_empty() {
        b = monic(ring, b)?;
        let rest = rem(ring, &a, &b)?;
        a = std::mem::replace(&mut b, rest);
    }
    monic(ring, a)
}

type Rows<E> = [[Vec<E>; 3]; 2];

fn rows<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], stop: usize) -> Result<Rows<R::Elem>> {
    let mut previous = [a.to_vec(), vec![ring.one()], vec![]];
    let mut current = [b.to_vec(), vec![], vec![ring.one()]];
    while current[0].len() > stop {
        checkpoint();
        ring.inverse(&current[0][current[0].len() - 1])?;
        let (q, r) = div_rem(ring, &previous[0], &current[0])?;
        let step = |k: usize| sub(ring, &previous[k], &mul(ring, &q, &current[k]));
        let next = [r, step(1), step(2)];
        previous = std::mem::replace(&mut current, next);
    }
    Ok([previous, current])
}

/// `[g, s, t]` with `g = s * a + t * b` the monic greatest common divisor, and `s` and `t` of least degree.
pub(crate) fn xgcd<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<[Vec<R::Elem>; 3]> {
    let [row, _] = rows(ring, a, b, 0)?;
    let Some(lead) = row[0].last() else { return Ok(row) };
    let inverse = ring.inverse(lead)?;
    Ok(row.map(|f| scaled(ring, f, &inverse)))
}

/// `1 / a` modulo `modulus`, or [`Error::NotInvertible`].
pub(crate) fn inverse_mod<R: Ring>(ring: &R, a: &[R::Elem], modulus: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let [g, _, t] = xgcd(ring, modulus, &rem(ring, a, modulus)?)?;
    if g.len() == 1 { Ok(t) } else { Err(Error::NotInvertible) }
}

/// The coprime `[n, d]` with `n = f * d` modulo `modulus`, `deg n <= numerator_degree`,
/// `deg d < deg modulus - numerator_degree` and `d` monic, if there is one.
pub(crate) fn rational_reconstruction<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    modulus: &[R::Elem],
    numerator_degree: usize,
) -> Result<Option<[Vec<R::Elem>; 2]>> {
    let [_, [n, _, d]] = rows(ring, modulus, &rem(ring, f, modulus)?, numerator_degree + 1)?;
    if gcd(ring, &n, &d)?.len() != 1 {
        return Ok(None);
    }
    let inverse = ring.inverse(&d[d.len() - 1])?;
    Ok(Some([n, d].map(|f| scaled(ring, f, &inverse))))
}

/// The monic `c` of least degree with `sum c[j] * sequence[i + j] = 0` for all `i`. It is unique if twice its
/// degree is at most the length. The sequence need not be trimmed.
pub(crate) fn berlekamp_massey<R: Ring>(ring: &R, sequence: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let mut power = vec![ring.zero(); sequence.len()];
    power.push(ring.one());
    let reversed = trimmed(ring, sequence.iter().rev().cloned().collect());
    let [_, [r, _, t]] = rows(ring, &power, &reversed, sequence.len().div_ceil(2))?;
    if r.len() < t.len() {
        return monic(ring, t);
    }
    let [_, [_, _, t]] = rows(ring, &power, &reversed, r.len() - 1)?;
    monic(ring, t)
}
