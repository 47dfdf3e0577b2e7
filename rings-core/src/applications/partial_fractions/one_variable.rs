//! Partial fractions in one variable, with the others as parameters, without a fraction until the end.
//!
//! The summands over `p^e` are the digits in base `p` of the rest of the fraction, taken modulo `p^e`. Scaling
//! the variable makes `p` monic. Each other factor is inverted by itself, so that its share of the denominator is
//! a small resultant. `m` factors cost `m^2` small inversions and `m` product trees.

use super::over_integers;
use super::residues::{Dense, Residues, cancelled, divide_by_monic, times};
use crate::dynamic::Kind;
use crate::foundations::control::parallel_map_if;
use crate::foundations::limits::ensure_size;
use crate::numbers::ring::generic::fold_balanced;
use crate::polynomials::fraction::{
    Integral, degree_and_terms, divide_out, from_powers, in_lex, powers_of, reordered, variable_count,
};
use crate::polynomials::univariate;
use crate::{DynRing, FactorizationDomain, Fraction, Fractions, Rationals, Result, Ring, Value};

/// With fewer terms in the denominator, waking threads costs more than the work.
const THREADS_FROM_TERMS: usize = 200;

/// Without parameters, a factor above this degree is inverted sooner modulo primes than through subresultants.
const MOST_DEGREE: u32 = 16;

/// Above this power, digits one by one cost less than dense products modulo the whole power.
const MOST_POWER: u32 = 256;

/// Whether `ring` has one variable, over Z or a field.
pub(super) fn has_euclid(ring: &DynRing) -> bool {
    let is_over_field = || ring.as_polynomials().is_some_and(|ring| ring.base().is_field());
    variable_count(ring) == 1 && (matches!(ring.kind(), Kind::IntegerPolys(_)) || is_over_field())
}

/// The base of `field` is a ring of polynomials.
pub(super) fn in_variable(
    field: &Fractions<DynRing>,
    f: &Fraction<Value>,
    var: usize,
) -> Result<Vec<Fraction<Value>>> {
    if powers_of(field.base(), &f.denominator, var)[0].0 == 0 {
        return Ok(Vec::from_iter((!field.is_zero(f)).then(|| f.clone())));
    }
    let method = |field: &Fractions<DynRing>, f: &[_]| Ok(vec![factor_and_choose(field, &f[0], var)?]);
    Ok(over_integers(field, std::slice::from_ref(f), method)?.remove(0))
}

fn factor_and_choose(
    field: &Fractions<DynRing>,
    f: &Fraction<Value>,
    var: usize,
) -> Result<Vec<Fraction<Value>>> {
    let ring = field.base();
    let (constant, mut factors) = ring.factor(&f.denominator)?.into_parts();
    if let Kind::IntegerPolys(integral) = ring.kind() {
        let rational = DynRing::polynomials_unchecked(Rationals.to_dynamic(), integral.variables().clone());
        let monic = |p: &Value| {
            Integral::import(Fraction { numerator: ring.one(), denominator: p.clone() }).denominator
        };
        // The order is that of the monic factors, so that it is the same over Z and Q.
        factors.sort_by(|a, b| rational.compare(&monic(&a.0), &monic(&b.0)));
        let is_large =
            |(p, power): &(Value, u32)| degree_and_terms(ring, p).0 > MOST_DEGREE || *power > MOST_POWER;
        if has_euclid(ring) && factors.iter().any(is_large) {
            let factors: Vec<_> = factors.iter().map(|(p, power)| (monic(p), *power)).collect();
            let summands =
                Fractions::unchecked(rational).over_factors(&Integral::import(f.clone()), &factors)?;
            return Ok(summands.iter().map(Integral::export).collect());
        }
    } else if has_euclid(ring) {
        return field.over_factors(f, &factors);
    }
    with_parameters(field, f, var, &constant, factors)
}

pub(super) fn to_dense(ring: &DynRing, f: &Value, var: usize) -> Result<Dense> {
    let powers = powers_of(ring, f, var);
    let length = powers.first().map_or(0, |(degree, _)| *degree as usize + 1);
    // Each entry soon becomes a polynomial of its own.
    ensure_size("the dense polynomial", length as f64 * 256.0)?;
    let mut dense = vec![ring.zero(); length];
    powers.into_iter().for_each(|(power, c)| dense[power as usize] = c);
    Ok(dense)
}

/// The coefficients of `scale^degree * f(x / scale)`.
pub(super) fn stretched(ring: &DynRing, f: &[Value], scale: &Value) -> Dense {
    let (mut result, mut power) = (f.to_vec(), ring.one());
    if !ring.is_one(scale) {
        for c in result.iter_mut().rev().skip(1) {
            power = ring.mul(&power, scale);
            *c = ring.mul(c, &power);
        }
    }
    result
}

fn with_parameters(
    field: &Fractions<DynRing>,
    f: &Fraction<Value>,
    var: usize,
    constant: &Value,
    all_factors: Vec<(Value, u32)>,
) -> Result<Vec<Fraction<Value>>> {
    let outer = field.base();
    // With one parameter a graded order would hide that the coefficients are dense polynomials in one variable.
    let ring = &if variable_count(outer) == 2 { in_lex(outer) } else { outer.clone() };
    let dense = |f: &Value| to_dense(ring, &reordered(ring, f), var);
    let (numerator, denominator) = (dense(&f.numerator)?, dense(&f.denominator)?);
    let (mut constant, mut factors) = (reordered(ring, constant), Vec::new());
    for (whole, power) in all_factors {
        match dense(&whole)? {
            dense if dense.len() > 1 => factors.push(Pole { whole, dense, power }),
            dense => constant = ring.mul(&constant, &ring.pow(&dense[0], power.into())),
        }
    }
    let problem = Poles { field, ring, var, numerator, constant, factors };
    let mut summands = Vec::new();
    if problem.numerator.len() >= denominator.len() {
        let (quotient, scale) = polynomial_part(ring, &problem.numerator, &denominator, &problem.constant)?;
        summands.push(problem.fraction(quotient, scale, &outer.one())?);
    }
    let is_large = degree_and_terms(outer, &f.denominator).1 >= THREADS_FROM_TERMS;
    for part in
        parallel_map_if(is_large, (0..problem.factors.len()).collect(), |index| problem.summands(index))
    {
        summands.extend(part?);
    }
    Ok(summands)
}

/// The quotient of `a` by `b` times a scale, and that scale. `content` divides `b`.
fn polynomial_part(ring: &DynRing, a: &[Value], b: &[Value], content: &Value) -> Result<(Dense, Value)> {
    // The quotient depends on the leading coefficients alone.
    let length = a.len() + 1 - b.len();
    let unseen = b.len().saturating_sub(length);
    let b: Dense = b[unseen..].iter().map(|c| ring.div(c, content)).collect::<Result<_>>()?;
    let quotient = univariate::pseudo_div_rem(ring, &a[unseen..], &b)?.0;
    Ok((quotient, ring.mul(content, &ring.pow(&b[b.len() - 1], length as u64))))
}

/// An irreducible factor of the denominator in which the variable appears.
struct Pole {
    whole: Value,
    dense: Dense,
    power: u32,
}

/// `numerator` over `constant` and the `factors`.
struct Poles<'f> {
    field: &'f Fractions<DynRing>,
    /// The ring of the coefficients, which is that of the `field` but for its order.
    ring: &'f DynRing,
    var: usize,
    numerator: Dense,
    constant: Value,
    factors: Vec<Pole>,
}

impl Poles<'_> {
    /// `f` over `constant * rest`, where `rest` is in the ring of the `field` and shares no factor with `f`.
    fn fraction(&self, f: Dense, constant: Value, rest: &Value) -> Result<Fraction<Value>> {
        let (outer, (f, constant)) = (self.field.base(), cancelled(self.ring, f, constant)?);
        let top = from_powers(outer, self.var, &f);
        Ok(self.field.from_coprime(top, outer.mul(&reordered(outer, &constant), rest)))
    }

    /// The summands over the powers of one factor, lowest first.
    fn summands(&self, index: usize) -> Result<Vec<Fraction<Value>>> {
        let (ring, pole) = (self.ring, &self.factors[index]);
        let (degree, lead) = (pole.dense.len() - 1, &pole.dense[pole.dense.len() - 1]);
        // From here on the variable is `lead * x`.
        let mut monic = stretched(ring, &pole.dense[..degree], lead);
        monic.push(ring.one());
        let residues = Residues::new(ring, monic, pole.power);
        let (mut tops, mut bottoms) = (Vec::new(), Vec::new());
        // The power of `lead` that multiplies everything.
        let (mut leads, has_lead) = (1 - self.numerator.len() as i64, !ring.is_unit(lead));
        for (_, other) in self.factors.iter().enumerate().filter(|(other, _)| *other != index) {
            let (top, mut bottom) =
                residues.inverse_power(stretched(ring, &other.dense, lead), other.power)?;
            if has_lead {
                leads -= i64::from(divide_out(ring, &mut bottom, lead, u32::MAX));
            }
            tops.push(top);
            bottoms.push(bottom);
            leads += (other.dense.len() as i64 - 1) * i64::from(other.power);
        }
        let mut rest = residues.reduce(stretched(ring, &self.numerator, lead));
        if let Some(inverse) = fold_balanced(tops, |a, b| residues.mul(&a, &b)) {
            rest = residues.mul(&rest, &inverse);
        }
        let (bottom, mut summands) = (times(ring, ring.product(bottoms), &self.constant), Vec::new());
        for power in (1..=pole.power).rev() {
            let mut digit;
            (rest, digit) = divide_by_monic(ring, rest, &residues.factor);
            if !digit.is_empty() {
                let bottom = times(ring, bottom.clone(), &ring.pow(lead, (-leads).max(0) as u64));
                let mut scale = ring.pow(lead, leads.max(0) as u64);
                for c in &mut digit {
                    *c = times(ring, c.clone(), &scale);
                    scale = ring.mul(&scale, lead);
                }
                summands.push(self.fraction(
                    digit,
                    bottom,
                    &self.field.base().pow(&pole.whole, power.into()),
                )?);
            }
            leads += degree as i64 - 1;
        }
        summands.reverse();
        Ok(summands)
    }
}
