//! Greatest common divisors, and what else the Euclidean remainder sequence yields.
//!
//! These work in any ring until they meet a leading coefficient that is not a unit, and then return its error.

use super::half_gcd::{advance, classical, is_long, rows};
use super::{Words, div_exact, div_rem, monic, mul, rem, scaled, sub, trimmed};
use crate::dynamic::{engine, upward};
use crate::foundations::collecting::CollectVec;
use crate::numbers::modular::{Columns, binary};
use crate::{Error, Result, Ring};

/// Up to this length, classical steps on packed bits beat the half-gcd over Z2.
const PACKED_UP_TO: usize = 1 << 18;

/// From this difference in degree, one division comes first.
const DIVISION_FROM: usize = 8;

/// The monic greatest common divisor; `gcd(0, 0) = 0`.
pub(crate) fn gcd<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let mut remainders;
    let (mut a, mut b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    while let Some(lead) = b.last() {
        if let Some(words) =
            Words::of(ring).filter(|words| words.modulus.get() == 2 && a.len() <= PACKED_UP_TO)
        {
            let g = binary::gcd(&binary::pack(words.view(a)), &binary::pack(words.view(b)));
            return Ok(words.adopt(binary::unpack(&g, 0..binary::length(&g))));
        }
        if b.len() == 1 {
            return monic_or_one(ring, b.to_vec());
        }
        remainders = if a.len() - b.len() >= DIVISION_FROM {
            if !ring.is_field() {
                ring.inverse(lead)?;
            }
            [b.to_vec(), rem(ring, a, b)?]
        } else if is_long(ring, b.len()) {
            advance(ring, a, b)?
        } else {
            let [[g, ..], _] = classical(ring, a, b, 0, Columns::Remainder)?;
            return monic_or_one(ring, g);
        };
        (a, b) = (&remainders[0], &remainders[1]);
    }
    monic_or_one(ring, a.to_vec())
}

/// [`monic`], but a constant in a field costs no inversion.
fn monic_or_one<R: Ring>(ring: &R, mut f: Vec<R::Elem>) -> Result<Vec<R::Elem>> {
    if f.len() == 1 && ring.is_field() {
        f[0] = ring.one();
    }
    monic(ring, f)
}

/// Divides `row` by the leading coefficient of its entry number `column`, if that has one.
fn normalized<R: Ring, const N: usize>(
    ring: &R,
    row: [Vec<R::Elem>; N],
    column: usize,
) -> Result<[Vec<R::Elem>; N]> {
    let Some(lead) = row[column].last() else { return Ok(row) };
    let inverse = ring.inverse(lead)?;
    Ok(row.map(|f| scaled(ring, f, &inverse)))
}

/// `[g, s, t]` with `g = s * a + t * b` the monic greatest common divisor, and `s` and `t` of least degree.
pub(crate) fn xgcd<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<[Vec<R::Elem>; 3]> {
    if a.len() < b.len() {
        return xgcd(ring, b, a).map(|[g, t, s]| [g, s, t]);
    }
    let [[g, t, s], _] = rows(ring, a, b, 0, Columns::All)?;
    normalized(ring, [g, s, t], 0)
}

/// `1 / a` modulo `modulus`, or [`Error::NotInvertible`].
pub(crate) fn inverse_mod<R: Ring>(ring: &R, a: &[R::Elem], modulus: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let [[g, t, _], _] = rows(ring, modulus, &rem(ring, a, modulus)?, 0, Columns::RemainderAndCofactor)?;
    let [unit] = &g[..] else { return Err(Error::NotInvertible) };
    Ok(scaled(ring, t, &ring.inverse(unit)?))
}

/// The same for a reduced `a` and a modulus with a unit for its lead, also where Euclid's algorithm meets other leads.
pub(super) fn inverse_mod_in_any_ring<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    modulus: &[R::Elem],
) -> Result<Vec<R::Elem>> {
    if modulus.len() == 1 {
        return Ok(Vec::new());
    }
    match inverse_mod(ring, a, modulus) {
        Err(Error::NotInvertible | Error::InexactDivision | Error::Unsupported(_))
            if !ring.is_field() && !a.is_empty() =>
        {
            if const { !R::BUILT_IN } {
                return Err(Error::Unsupported(format!(
                    "a modular inverse over {ring} is computed only where Euclid's algorithm finds it"
                )));
            }
            let [a, modulus] = [a, modulus].map(|f| engine::to_values(ring, f));
            Ok(engine::from_values(ring, upward::inverse_modulo(&ring.to_dynamic(), &a, &modulus)?))
        }
        outcome => outcome,
    }
}

/// The coprime `[n, d]` with `n = f * d` modulo `modulus`, `deg n <= numerator_degree`,
/// `deg d < deg modulus - numerator_degree` and `d` monic, if there is one.
pub(crate) fn rational_reconstruction<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    modulus: &[R::Elem],
    numerator_degree: usize,
) -> Result<Option<[Vec<R::Elem>; 2]>> {
    let (f, stop) = (rem(ring, f, modulus)?, numerator_degree.saturating_add(1));
    let [_, [n, d, _]] = rows(ring, modulus, &f, stop, Columns::RemainderAndCofactor)?;
    if gcd(ring, &n, &d)?.len() != 1 {
        return Ok(None);
    }
    normalized(ring, [n, d], 1).map(Some)
}

/// The monic `c` of least degree with `sum c[j] * sequence[i + j] = 0` for all `i`. It is unique if twice its
/// degree is at most the length. The sequence need not be trimmed.
pub(crate) fn berlekamp_massey<R: Ring>(ring: &R, sequence: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let mut power = vec![ring.zero(); sequence.len()];
    power.push(ring.one());
    let reversed = trimmed(ring, sequence.iter().rev().cloned().collect_vec());
    let [[r0, t0, _], [r1, t1, _]] =
        rows(ring, &power, &reversed, sequence.len().div_ceil(2), Columns::RemainderAndCofactor)?;
    // The answer is the first cofactor that is longer than its remainder.
    if r1.len() < t1.len() {
        return monic(ring, t1);
    }
    monic(ring, sub(ring, &t0, &mul(ring, &div_rem(ring, &r0, &r1)?.0, &t1)))
}

/// One `x` for each polynomial, with `sum x[k] * polynomials[k] = target`, if their gcd divides `target`.
/// Each `x[k]` is reduced modulo the gcd of the polynomials before it, where that is not zero.
pub(crate) fn solve_diophantine<R: Ring>(
    ring: &R,
    polynomials: &[&[R::Elem]],
    target: &[R::Elem],
) -> Result<Option<Vec<Vec<R::Elem>>>> {
    let (mut gcds, mut cofactors) = (vec![Vec::new()], Vec::new());
    for (k, f) in polynomials.iter().enumerate() {
        let [g, _, t] = xgcd(ring, &gcds[k], f)?;
        gcds.push(g);
        cofactors.push(t);
    }
    let (mut target, mut solution) = (target.to_vec(), vec![Vec::new(); polynomials.len()]);
    for k in (0..polynomials.len()).rev().take_while(|k| !gcds[k + 1].is_empty()) {
        let (multiple, rest) = div_rem(ring, &target, &gcds[k + 1])?;
        if !rest.is_empty() {
            return Ok(None);
        }
        solution[k] = mul(ring, &multiple, &cofactors[k]);
        if !gcds[k].is_empty() {
            solution[k] = rem(ring, &solution[k], &div_exact(ring, &gcds[k], &gcds[k + 1])?)?;
        }
        target = sub(ring, &target, &mul(ring, &solution[k], polynomials[k]));
    }
    Ok(target.is_empty().then_some(solution))
}
