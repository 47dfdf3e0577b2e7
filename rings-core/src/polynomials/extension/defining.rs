//! The polynomial that defines GF(p,k). Users' stored text depends on it, so it never changes.
//!
//! Up to 2^24 elements it is the Conway polynomial: the first primitive polynomial, in Parker's order, whose
//! root has as its norm to each subfield a root of that subfield's Conway polynomial. Where such polynomials are
//! frequent they are searched in order. Where they are few, all are listed from
//! their roots (Heath and Loehr, "New algorithms for generating Conway polynomials over finite fields", 2004).

use super::WordGalois;
use super::word::Cache;
use crate::dynamic::upward::finite_factoring::is_irreducible;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::catch;
use crate::numbers::integer::gcd_word;
use crate::numbers::ring::generic::powers;
use crate::polynomials::univariate::{evaluate, from_roots};
use crate::{DynRing, Error, FiniteField, Integer, Result, Ring, Zp64};

const CONWAY_UP_TO: u64 = 1 << 24;
const MAX_DEGREE: usize = 1 << 16;

/// The monic polynomial, constant first, whose root generates `GF(p,degree)`.
///
/// Up to `p^degree = 2^24` it is the Conway polynomial. Above, it is the irreducible `t^degree + g` with
/// `g(0) != 0` whose `g` has the smallest largest coefficient, taken in `0..p`; among those, the first by its
/// coefficients from the top. So `g` is short, and mostly has coefficients 0 and 1.
///
/// A composite `p`, and a degree outside 1 to 65,536, are errors.
///
/// ```
/// let coefficients = rings_core::defining_polynomial(17, 3)?;
/// assert_eq!(coefficients, [14, 1, 0, 1].map(rings_core::Integer::from));
/// # Ok::<(), rings_core::Error>(())
/// ```
pub fn defining_polynomial(p: impl Into<Integer>, degree: usize) -> Result<Vec<Integer>> {
    let p = p.into();
    validate(&p, degree)?;
    Ok(catch(|| coefficients(&p, degree))?.into_iter().map(Integer::from).collect_vec())
}

pub(super) fn validate(p: &Integer, degree: usize) -> Result<()> {
    if !crate::numbers::primes::is_prime(p) {
        return Err(Error::InvalidRing(format!(
            "the characteristic {p} is not prime; GF(p,k) is the field of p^k elements"
        )));
    }
    if !(1..=MAX_DEGREE).contains(&degree) {
        return Err(Error::InvalidRing(format!(
            "the degree k of GF(p,k) must be from 1 to the limit of {MAX_DEGREE}, not {degree}"
        )));
    }
    Ok(())
}

fn coefficients(p: &Integer, degree: usize) -> Vec<u64> {
    static KNOWN: Cache<(Integer, usize), Vec<u64>> = Cache::new();
    KNOWN.get((p.clone(), degree), |_| match p.to_u64() {
        Some(p) if p.checked_pow(degree as u32).is_some_and(|order| order <= CONWAY_UP_TO) => {
            conway(p, degree)
        }
        Some(p) => first_irreducible(&Zp64::unchecked(p, true), degree),
        None => first_irreducible(&DynRing::residues_unchecked(p, true), degree),
    })
}

pub(super) fn word_defining_polynomial(p: u64, degree: usize) -> Vec<u64> {
    coefficients(&p.into(), degree)
}

pub(super) fn prime_divisors(n: u64) -> Vec<u64> {
    crate::numbers::primes::factor_word(n).into_iter().map(|(prime, _)| prime).collect_vec()
}

/// Counts `digits` up by one in `base`, and tells whether there was room.
fn increment(digits: &mut [u64], base: u64) -> bool {
    let Some(place) = digits.iter().position(|&digit| digit + 1 < base) else { return false };
    digits[..place].fill(0);
    digits[place] += 1;
    true
}

fn first_irreducible<F: FiniteField>(field: &F, degree: usize) -> Vec<u64> {
    // The search ends before `largest` reaches `p`, when every polynomial has been tried.
    for largest in 1.. {
        let mut f = vec![0; degree + 1];
        f[degree] = 1;
        while increment(&mut f[..degree], largest + 1) {
            if f[0] != 0 && f[..degree].contains(&largest) {
                checkpoint();
                if is_irreducible(field, &f.iter().map(|&c| field.from_i64(c as i64)).collect_vec()) {
                    return f;
                }
            }
        }
    }
    unreachable!("there are irreducible polynomials of every degree")
}

/// A maximal subfield.
struct Subfield {
    /// The power that is the norm to it.
    index: u64,
    conway: Vec<u64>,
}

impl Subfield {
    fn has_root(&self, field: &WordGalois, a: u64) -> bool {
        evaluate(field, &self.conway, &a) == 0
    }
}

/// Negates every second coefficient below the leading one: Parker's order compares these, from the top.
fn alternate(prime: &Zp64, mut f: Vec<u64>) -> Vec<u64> {
    f.iter_mut().rev().skip(1).step_by(2).for_each(|c| *c = prime.neg(c));
    f
}

fn conway(p: u64, degree: usize) -> Vec<u64> {
    let (prime, units) = (Zp64::unchecked(p, true), p.pow(degree as u32) - 1);
    let primes = prime_divisors(units);
    if degree == 1 {
        let root = (1..p).find(|g| primes.iter().all(|r| prime.pow(g, units / r) != 1));
        return vec![p - root.expect("a prime has a primitive root"), 1];
    }
    let subfield = |ratio: u64| {
        let degree = degree / ratio as usize;
        Subfield { index: units / (p.pow(degree as u32) - 1), conway: word_defining_polynomial(p, degree) }
    };
    let subfields: Vec<Subfield> = prime_divisors(degree as u64).into_iter().map(subfield).collect_vec();
    // About so many polynomials are compatible, so a search meets one in `p^(k - 1) / compatible`.
    let compatible = subfields.iter().fold(units, |count, subfield| gcd_word(count, subfield.index));
    if subfields.len() == 1 || compatible * compatible >= units / p {
        search_in_order(&prime, degree, &subfields, &primes)
    } else {
        least_from_roots(&prime, degree, &subfields, &primes)
    }
}

fn search_in_order(prime: &Zp64, degree: usize, subfields: &[Subfield], primes: &[u64]) -> Vec<u64> {
    let p = prime.modulus();
    let mut signed = vec![0; degree + 1];
    // The norm to the prime field fixes the constant term.
    (signed[0], signed[degree]) = (prime.neg(&word_defining_polynomial(p, 1)[0]), 1);
    loop {
        let f = alternate(prime, signed.clone());
        let ring = WordGalois::without_tables(p, &f);
        let power = |exponent| ring.pow(&ring.generator(), exponent);
        // Only a field has an element of order `p^k - 1`.
        if subfields.iter().all(|subfield| subfield.has_root(&ring, power(subfield.index)))
            && power(ring.unit_count()) == 1
            && primes.iter().all(|r| power(ring.unit_count() / r) != 1)
        {
            return f;
        }
        assert!(increment(&mut signed[1..degree], p), "Conway polynomials exist");
    }
}

fn least_from_roots(prime: &Zp64, degree: usize, subfields: &[Subfield], primes: &[u64]) -> Vec<u64> {
    let field = WordGalois::without_tables(prime.modulus(), &first_irreducible(prime, degree));
    let (g, units) = (field.first_primitive(), field.unit_count());
    // For each subfield: whether the norm of `g^e` suits it, by `e` modulo its number of units.
    let suits = |subfield: &Subfield| -> Vec<bool> {
        let norms = powers(&field, &field.pow(&g, subfield.index), (units / subfield.index) as usize);
        norms.into_iter().map(|norm| subfield.has_root(&field, norm)).collect_vec()
    };
    let suits: Vec<Vec<bool>> = subfields.iter().map(suits).collect_vec();
    // Conjugates share their polynomial, so one norm to the largest subfield is enough.
    let first = suits[0].iter().position(|&suits| suits).expect("a subfield holds its Conway roots");
    let exponents = (first..units as usize).step_by(suits[0].len()).filter(|&e| {
        suits.iter().all(|suits| suits[e % suits.len()]) && primes.iter().all(|&r| e % r as usize != 0)
    });
    let mut least: Option<Vec<u64>> = None;
    for e in exponents {
        let root = field.pow(&g, e as u64);
        let roots: Vec<u64> =
            std::iter::successors(Some(root), |a| Some(field.frobenius(a))).take(degree).collect_vec();
        // The trace is compared first, and mostly decides.
        let trace = roots.iter().fold(0, |sum, root| field.add(&sum, root));
        if least.as_ref().is_none_or(|least| trace <= least[degree - 1]) {
            let signed = alternate(prime, from_roots(&field, &roots));
            least = least.filter(|least| least.iter().rev().lt(signed.iter().rev())).or(Some(signed));
        }
    }
    alternate(prime, least.expect("Conway polynomials exist"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(p: u64, degree: usize) -> String {
        let mut text = String::new();
        let f = word_defining_polynomial(p, degree);
        crate::polynomials::univariate::write_dense(&Zp64::unchecked(p, true), &f, &["t".into()], &mut text)
            .unwrap();
        text
    }

    #[test]
    fn small_fields_have_their_conway_polynomials() {
        assert_eq!(written(2, 1), "t + 1");
        assert_eq!(written(7, 1), "t + 4");
        assert_eq!(written(2, 6), "t^6 + t^4 + t^3 + t + 1");
        assert_eq!(written(2, 16), "t^16 + t^5 + t^3 + t^2 + 1");
        assert_eq!(written(2, 24), "t^24 + t^16 + t^15 + t^14 + t^13 + t^10 + t^9 + t^7 + t^5 + t^3 + 1");
        assert_eq!(written(3, 5), "t^5 + 2*t + 1");
        assert_eq!(written(3, 15), "t^15 + 2*t^8 + t^5 + 2*t^2 + t + 1");
        assert_eq!(written(5, 6), "t^6 + t^4 + 4*t^3 + t^2 + 2");
        assert_eq!(written(101, 2), "t^2 + 97*t + 2");
    }

    #[test]
    fn large_fields_have_short_tails() {
        assert_eq!(written(2, 25), "t^25 + t^3 + 1");
        assert_eq!(written(2, 64), "t^64 + t^4 + t^3 + t + 1");
        assert_eq!(written(2, 128), "t^128 + t^7 + t^2 + t + 1");
        assert_eq!(written((1 << 31) - 1, 2), "t^2 + 1");
    }

    #[test]
    fn bad_parameters_are_refused() {
        assert!(defining_polynomial(4, 2).unwrap_err().to_string().contains("4 is not prime"));
        assert!(defining_polynomial(17, 0).unwrap_err().to_string().contains("degree"));
    }
}
