//! Arithmetic without fractions modulo a power of a monic polynomial, whose coefficients are polynomials.
//!
//! An inverse is a cofactor over a resultant, from the subresultant sequence in `n^2` operations for degree `n`.
//! The binomial series lifts it from the factor to its power.

use crate::foundations::control::checkpoint;
use crate::polynomials::fraction::{degree_and_terms, variable_count};
use crate::polynomials::univariate::{self, trimmed};
use crate::{DynRing, GcdDomain, Integer, Result, Ring, Value};

/// From this many terms, a product of dense coefficients costs more than the four sums that replace it.
const PAIRED_FROM_TERMS: usize = 16;

/// A polynomial in the chosen variable, constant first. Its coefficients are polynomials in the others.
pub(super) type Dense = Vec<Value>;

/// `f / bottom` in lowest terms.
pub(super) fn cancelled(ring: &DynRing, mut f: Dense, bottom: Value) -> Result<(Dense, Value)> {
    f.push(bottom);
    let common = ring.gcd_all(&f)?;
    if !ring.is_one(&common) {
        f = f.iter().map(|c| ring.div(c, &common)).collect::<Result<_>>()?;
    }
    let bottom = f.pop().expect("it was pushed");
    Ok((f, bottom))
}

/// `a * b`, without a copy where `b` is 1.
pub(super) fn times(ring: &DynRing, a: Value, b: &Value) -> Value {
    if ring.is_one(b) { a } else { ring.mul(&a, b) }
}

/// The product of equally long polynomials in about half the products of coefficients, by Karatsuba's identity on
/// each pair of places.
fn paired_product(ring: &DynRing, a: &[Value], b: &[Value]) -> Dense {
    let diagonal: Dense = a.iter().zip(b).map(|(a, b)| ring.mul(a, b)).collect();
    let mut parts = vec![Vec::new(); 2 * a.len() - 1];
    for high in 0..a.len() {
        checkpoint();
        parts[2 * high].push(diagonal[high].clone());
        for low in 0..high {
            let all = ring.mul(&ring.add(&a[low], &a[high]), &ring.add(&b[low], &b[high]));
            parts[low + high].push(ring.sub(&all, &ring.add(&diagonal[low], &diagonal[high])));
        }
    }
    parts.into_iter().filter_map(|parts| parts.into_iter().reduce(|a, b| ring.add(&a, &b))).collect()
}

/// `sum += a * b`, without a copy of the product where the sum is zero.
fn accumulate(ring: &DynRing, sum: &mut Value, a: &Value, b: &Value) {
    if !ring.is_zero(a) && !ring.is_zero(b) {
        let product = if ring.is_one(a) { b.clone() } else { times(ring, a.clone(), b) };
        *sum = if ring.is_zero(sum) { product } else { ring.add(sum, &product) };
    }
}

/// The quotient and the remainder, by the schoolbook: other methods let the coefficients swell.
pub(super) fn divide_by_monic(ring: &DynRing, mut f: Dense, monic: &[Value]) -> (Dense, Dense) {
    let degree = monic.len() - 1;
    let minus: Dense =
        if f.len() > degree { monic[..degree].iter().map(|c| ring.neg(c)).collect() } else { Vec::new() };
    for top in (degree..f.len()).rev() {
        checkpoint();
        let (lower, upper) = f.split_at_mut(top);
        lower[top - degree..].iter_mut().zip(&minus).for_each(|(c, m)| accumulate(ring, c, &upper[0], m));
    }
    let quotient = f.split_off(degree.min(f.len()));
    (quotient, trimmed(ring, f))
}

/// Polynomials modulo a `power` of a monic, irreducible `factor`.
pub(super) struct Residues<'r> {
    ring: &'r DynRing,
    pub(super) factor: Dense,
    power: u32,
    modulus: Dense,
}

impl<'r> Residues<'r> {
    pub(super) fn new(ring: &'r DynRing, factor: Dense, power: u32) -> Self {
        let modulus = (1..power).fold(factor.clone(), |product, _| univariate::mul(ring, &product, &factor));
        Self { ring, factor, power, modulus }
    }

    pub(super) fn reduce(&self, f: Dense) -> Dense {
        divide_by_monic(self.ring, f, &self.modulus).1
    }

    pub(super) fn mul(&self, a: &[Value], b: &[Value]) -> Dense {
        // With one parameter the coefficients are dense, so that a sum is no longer than its parts.
        let is_long = |c: &Value| degree_and_terms(self.ring, c).1 >= PAIRED_FROM_TERMS;
        if a.len() == b.len()
            && a.len() > 1
            && variable_count(self.ring) == 2
            && a.iter().chain(b).all(is_long)
        {
            return self.reduce(paired_product(self.ring, a, b));
        }
        let mut product = vec![self.ring.zero(); (a.len() + b.len()).saturating_sub(1)];
        for (shift, a) in a.iter().enumerate() {
            checkpoint();
            product[shift..].iter_mut().zip(b).for_each(|(sum, b)| accumulate(self.ring, sum, a, b));
        }
        self.reduce(product)
    }

    /// `a^-exponent` as a residue and its denominator.
    pub(super) fn inverse_power(&self, a: Dense, exponent: u32) -> Result<(Dense, Value)> {
        let (ring, a) = (self.ring, self.reduce(a));
        let (cofactor, resultant) = self.near_inverse(divide_by_monic(ring, a.clone(), &self.factor).1)?;
        let mut top = (1..exponent).fold(cofactor.clone(), |top, _| self.mul(&top, &cofactor));
        if self.power > 1 {
            // `cofactor * a` is `resultant - defect`, and the factor divides `defect`.
            let defect = univariate::sub(ring, std::slice::from_ref(&resultant), &self.mul(&cofactor, &a));
            let (mut series, mut term, mut binomial) = (vec![ring.one()], vec![ring.one()], Integer::ONE);
            for index in 1..u64::from(self.power) {
                binomial = binomial * Integer::from(u64::from(exponent) + index - 1) / Integer::from(index);
                term = self.mul(&term, &defect);
                let next =
                    trimmed(ring, univariate::scaled(ring, term.clone(), &ring.from_integer(&binomial)));
                series = univariate::add(ring, &univariate::scaled(ring, series, &resultant), &next);
            }
            top = self.mul(&top, &series);
        }
        Ok((top, ring.pow(&resultant, u64::from(exponent) + u64::from(self.power) - 1)))
    }

    /// `s` and a non-zero coefficient `r` with `s * a = r` modulo the factor, for a reduced, non-zero `a`.
    fn near_inverse(&self, a: Dense) -> Result<(Dense, Value)> {
        let ring = self.ring;
        // Each row is a subresultant and its cofactor of `a`.
        let (mut upper, mut lower) = ([self.factor.clone(), Vec::new()], [a, vec![ring.one()]]);
        let (mut lead, mut principal) = (ring.one(), ring.one());
        while lower[0].len() > 1 {
            checkpoint();
            let gap = (upper[0].len() - lower[0].len()) as u64;
            let new_lead = lower[0][lower[0].len() - 1].clone();
            let (quotient, remainder) = univariate::pseudo_div_rem(ring, &upper[0], &lower[0])?;
            let raised =
                univariate::scaled(ring, std::mem::take(&mut upper[1]), &ring.pow(&new_lead, gap + 1));
            let mut row =
                [remainder, univariate::sub(ring, &raised, &univariate::mul(ring, &quotient, &lower[1]))];
            let divisor = ring.mul(&lead, &ring.pow(&principal, gap));
            if !ring.is_one(&divisor) {
                for c in row.iter_mut().flatten() {
                    *c = ring.div(c, &divisor)?;
                }
            }
            upper = std::mem::replace(&mut lower, row);
            if lower[0].len() > 1 {
                principal = ring.div(&ring.pow(&new_lead, gap), &ring.pow(&principal, gap - 1))?;
                lead = new_lead;
            }
        }
        let [mut last, cofactor] = lower;
        let resultant = last.pop().expect("distinct irreducible factors are coprime");
        if self.factor.len() == 2 { Ok((cofactor, resultant)) } else { cancelled(ring, cofactor, resultant) }
    }
}
