//! Subresultants and remainder sequences over any domain, in `O(n^2)` products and exact divisions.
//!
//! The chain is that of Collins (1967) and Brown and Traub (1971), with Lazard's way across gaps in the degrees
//! (Ducos, "Optimizations of the subresultant algorithm", 2000). It gives gcds and resultants over the rings
//! that have no modular method.

use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::catch;
use crate::numbers::ring::generic::require_domain;
use crate::polynomials::univariate::{self, neg, scaled};
use crate::{DensePoly, Domain, GcdDomain, Result, Ring, Univariate, Variables};

/// How each remainder of a [remainder sequence](Univariate::remainder_sequence) is scaled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RemainderSequence {
    /// Plain remainders. Outside a field a division may fail.
    Euclidean,
    /// Pseudo-remainders, whose coefficients grow exponentially.
    Pseudo,
    /// The normal primitive parts of the pseudo-remainders.
    Primitive,
    /// Collins's reduced sequence: each pseudo-remainder is divided by the multiplier of the one before.
    Reduced,
    /// After a member of degree `d`, the subresultant of index `d - 1`.
    Subresultant,
}

fn pseudo_rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    Ok(univariate::pseudo_div_rem(ring, a, b)?.1)
}

fn divided<R: Ring>(ring: &R, f: Vec<R::Elem>, divisor: &R::Elem) -> Result<Vec<R::Elem>> {
    if ring.is_field() {
        return Ok(scaled(ring, f, &ring.inverse(divisor)?));
    }
    if ring.is_one(divisor) { Ok(f) } else { f.iter().map(|c| ring.div(c, divisor)).try_collect_vec() }
}

/// The content, and the normal primitive part.
fn split_content<R: GcdDomain>(ring: &R, f: Vec<R::Elem>) -> Result<(R::Elem, Vec<R::Elem>)> {
    let content = ring.gcd_all(&f)?;
    let Some(lead) = f.last() else { return Ok((content, f)) };
    let divisor = ring.mul(&content, &ring.unit_part(&ring.div(lead, &content)?));
    Ok((content, divided(ring, f, &divisor)?))
}

/// Receives a subresultant with its index.
type Visitor<'a, E> = dyn FnMut(usize, &[E]) + 'a;

/// Visits the non-zero subresultants by falling index. Neither `a` nor `b` is zero.
fn chain<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], visit: &mut Visitor<'_, R::Elem>) -> Result<()> {
    if a.len() < b.len() {
        let is_odd = |index: usize| (a.len() - 1 - index) % 2 == 1 && (b.len() - 1 - index) % 2 == 1;
        return chain(ring, b, a, &mut |index, f| {
            if is_odd(index) { visit(index, &neg(ring, f)) } else { visit(index, f) }
        });
    }
    let mut principal = ring.pow(&b[b.len() - 1], (a.len() - b.len()) as u64);
    let (mut upper, mut lower) = (b.to_vec(), pseudo_rem(ring, a, &neg(ring, b))?);
    while let Some(lead) = lower.last() {
        checkpoint();
        visit(upper.len() - 2, &lower);
        let gap = upper.len() - lower.len();
        let mut regular = lower.clone();
        if gap > 1 {
            // Every partial quotient of lead^(gap - 1) / principal^(gap - 2) lies in the ring.
            let factor = (2..gap)
                .try_fold(lead.clone(), |factor, _| ring.div(&ring.mul(&factor, lead), &principal))?;
            regular = divided(ring, scaled(ring, regular, &factor), &principal)?;
            visit(regular.len() - 1, &regular);
        }
        if lower.len() == 1 {
            break;
        }
        let divisor = ring.mul(&ring.pow(&principal, gap as u64), &upper[upper.len() - 1]);
        lower = divided(ring, pseudo_rem(ring, &upper, &neg(ring, &lower))?, &divisor)?;
        (principal, upper) = (regular[regular.len() - 1].clone(), regular);
    }
    Ok(())
}

/// The determinant of the Sylvester matrix: zero if `a` or `b` is, and otherwise 1 for two constants.
pub(crate) fn resultant<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    let mut resultant = ring.zero();
    match (a, b) {
        ([], _) | (_, []) => {}
        ([constant], other) | (other, [constant]) => resultant = ring.pow(constant, other.len() as u64 - 1),
        _ => chain(ring, a, b, &mut |index, f| {
            if index == 0 {
                resultant = f[0].clone();
            }
        })?,
    }
    Ok(resultant)
}

/// The normal gcd, with the gcd of the contents; `gcd(0, 0) = 0`.
pub(crate) fn gcd<R: GcdDomain>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (long_content, long) = split_content(ring, long.to_vec())?;
    let (short_content, short) = split_content(ring, short.to_vec())?;
    let mut last = if short.is_empty() { long.clone() } else { short.clone() };
    if short.len() > 1 {
        chain(ring, &long, &short, &mut |_, f| last = f.to_vec())?;
    }
    let gcd = scaled(ring, split_content(ring, last)?.1, &ring.gcd(&long_content, &short_content)?);
    let unit = gcd.last().map_or_else(|| ring.one(), |lead| ring.unit_part(lead));
    divided(ring, gcd, &unit)
}

/// For `a` and `b` that are not zero, with `deg a >= deg b`.
fn remainder_sequence<R: GcdDomain>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    kind: RemainderSequence,
) -> Result<Vec<Vec<R::Elem>>> {
    let (mut members, mut multiplier) = (vec![a.to_vec(), b.to_vec()], ring.one());
    if kind == RemainderSequence::Subresultant {
        chain(ring, a, b, &mut |_, f| {
            if f.len() < members[members.len() - 1].len() {
                members.push(f.to_vec());
            }
        })?;
        return Ok(members);
    }
    loop {
        let (a, b) = (&members[members.len() - 2], &members[members.len() - 1]);
        let next = match kind {
            RemainderSequence::Euclidean => univariate::rem(ring, a, b)?,
            RemainderSequence::Primitive => split_content(ring, pseudo_rem(ring, a, b)?)?.1,
            RemainderSequence::Reduced => {
                let current = ring.pow(&b[b.len() - 1], (a.len() - b.len() + 1) as u64);
                divided(ring, pseudo_rem(ring, a, b)?, &std::mem::replace(&mut multiplier, current))?
            }
            _ => pseudo_rem(ring, a, b)?,
        };
        if next.is_empty() {
            return Ok(members);
        }
        members.push(next);
    }
}

impl<R: Domain, V: Variables> Univariate<R, V> {
    /// The subresultant polynomials, by index from 0 to below the smaller degree. Number `j` has degree at most
    /// `j`, and number 0 is the resultant. There are none if `a` or `b` is constant.
    ///
    /// ```
    /// use rings_core::{Integers, Univariate};
    ///
    /// let ring = Univariate::new(Integers, "x")?;
    /// let poly = |f: &[i64]| ring.from_coefficients(f.iter().map(|&c| c.into()).collect());
    /// assert_eq!(ring.subresultants(&poly(&[1, 0, 0, 1]), &poly(&[-1, 0, 1]))?, [poly(&[]), poly(&[1, 1])]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn subresultants(
        &self,
        a: &DensePoly<R::Elem>,
        b: &DensePoly<R::Elem>,
    ) -> Result<Vec<DensePoly<R::Elem>>> {
        require_domain(self.base(), "a subresultant")?;
        let mut all = vec![self.zero(); a.degree().min(b.degree()).unwrap_or(0)];
        if !all.is_empty() {
            catch(|| chain(self.base(), &a.0, &b.0, &mut |index, f| all[index].0 = f.to_vec()))??;
        }
        Ok(all)
    }
}

impl<R: GcdDomain, V: Variables> Univariate<R, V> {
    /// `a` and `b`, the one of higher degree first, and then their successive remainders, scaled as `kind`
    /// says. Zeros are left out, so the last member is a constant multiple of the gcd.
    pub fn remainder_sequence(
        &self,
        a: &DensePoly<R::Elem>,
        b: &DensePoly<R::Elem>,
        kind: RemainderSequence,
    ) -> Result<Vec<DensePoly<R::Elem>>> {
        require_domain(self.base(), "a remainder sequence")?;
        let (a, b) = if a.degree() < b.degree() { (b, a) } else { (a, b) };
        if b.0.is_empty() {
            return Ok(a.degree().map(|_| a.clone()).into_iter().collect_vec());
        }
        Ok(catch(|| remainder_sequence(self.base(), &a.0, &b.0, kind))??
            .into_iter()
            .map(DensePoly)
            .collect_vec())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::gcd::univariate_integer::{self, tests::poly};
    use crate::polynomials::univariate::{mul, trimmed};
    use crate::{Integer, Integers, Random, Zp64};

    fn determinant(rows: &[Vec<Integer>]) -> Integer {
        let minor = |k: usize| -> Vec<_> {
            (0..rows.len()).filter(|&i| i != k).map(|i| rows[i][1..].to_vec()).collect()
        };
        let term = |k: usize| &rows[k][0] * determinant(&minor(k)) * if k.is_multiple_of(2) { 1 } else { -1 };
        if rows.is_empty() {
            Integer::ONE
        } else {
            (0..rows.len()).filter(|&k| !rows[k][0].is_zero()).map(term).sum()
        }
    }

    fn by_definition(a: &[Integer], b: &[Integer], index: usize) -> Vec<Integer> {
        let (m, n) = (a.len() - 1, b.len() - 1);
        let shifts = || (0..n - index).rev().map(|k| (a, k)).chain((0..m - index).rev().map(|k| (b, k)));
        let coefficient = |power: usize| {
            let row = |(f, shift): (&[Integer], usize)| {
                let entry =
                    |k: usize| k.checked_sub(shift).and_then(|k| f.get(k)).cloned().unwrap_or_default();
                (index + 1..m + n - index).rev().chain([power]).map(entry).collect()
            };
            determinant(&shifts().map(row).collect::<Vec<_>>())
        };
        trimmed(&Integers, (0..=index).map(coefficient).collect())
    }

    #[test]
    fn the_chain_is_that_of_the_determinants() {
        let (ring, mut random) = (Univariate::new(Integers, "x").unwrap(), Random::new(1));
        for _ in 0..300 {
            let [a, b, g] = [5, 5, 2].map(|most| {
                let tail: Vec<i64> =
                    (0..=random.below(most)).map(|_| [0, 0, 0, 1, -2, 3][random.below(6) as usize]).collect();
                poly(&[tail, vec![[2, -3, 1][random.below(3) as usize]]].concat())
            });
            let found = ring.subresultants(&DensePoly(a.clone()), &DensePoly(b.clone())).unwrap();
            found.iter().enumerate().for_each(|(index, f)| assert_eq!(f.0, by_definition(&a, &b, index)));
            let expected = found[0].0.first().cloned().unwrap_or_default();
            for field in [2, 3].map(|p| Zp64::new(p).unwrap()) {
                let [a, b] = [&a, &b].map(|f| f.iter().map(|c| field.from_integer(c)).collect::<Vec<_>>());
                if a.last() != Some(&0) && b.last() != Some(&0) {
                    assert_eq!(resultant(&field, &a, &b), Ok(field.from_integer(&expected)));
                }
            }
            let [a, b] = [a, b].map(|f| mul(&Integers, &f, &g));
            assert_eq!(gcd(&Integers, &a, &b), Ok(univariate_integer::gcd(&a, &b)));
        }
        assert_eq!(resultant(&Integers, &poly(&[3]), &poly(&[1, 0, 1])), Ok(9.into()));
        assert_eq!(gcd(&Integers, &[], &poly(&[2, -4])), Ok(poly(&[-2, 4])));
    }

    #[test]
    fn the_sequences_of_the_classical_example_end_as_known() {
        use RemainderSequence::*;
        let ring = Univariate::new(Integers, "x").unwrap();
        let [a, b] =
            [&[-5, 2, 8, -3, -3, 0, 1, 0, 1][..], &[21, -9, -4, 0, 5, 0, 3]].map(|f| DensePoly(poly(f)));
        let last = |kind| ring.remainder_sequence(&b, &a, kind).map(|members| members[5].0[0].to_string());
        assert_eq!(last(Pseudo).unwrap(), "12593338795500743100931141992187500");
        assert_eq!(last(Primitive).unwrap(), "1");
        assert_eq!(last(Reduced).unwrap(), "527933700");
        assert_eq!(last(Subresultant).unwrap(), "260708");
        assert_eq!(last(Euclidean), Err(crate::Error::InexactDivision));
    }
}
