//! Laurent series and residues in one variable, with the others as parameters.
//!
//! Synthetic division gives as many Taylor coefficients of the numerator and the denominator as are needed, and
//! the quotient of the two series follows term by term. `k` terms of a fraction of degree `d` cost `k * d`
//! operations on polynomials and `k * min(k, d)` on fractions.

use super::one_variable::{stretched, to_dense};
use crate::foundations::control::checkpoint;
use crate::foundations::limits::ensure_size;
use crate::polynomials::fraction::{powers_of, variable_count};
use crate::{DynRing, Error, Fraction, Fractions, Result, Ring, Value};

/// Powers, each with its non-zero coefficient.
pub(super) type Terms<E> = Vec<(i64, E)>;

/// The Taylor coefficients of a polynomial, computed on demand.
enum Taylor<'p> {
    /// The powers that appear, highest first.
    Known(Terms<Value>),
    /// What is left to divide by `x - point`, and how often it has been.
    Shifted { quotient: Vec<Value>, point: &'p Value, power: i64 },
}

impl Taylor<'_> {
    /// The next non-zero term, if its power is at most `last`.
    fn next(&mut self, ring: &DynRing, last: i64) -> Option<(i64, Value)> {
        match self {
            Self::Known(terms) => terms.pop_if(|(power, _)| *power <= last),
            Self::Shifted { quotient, point, power } => loop {
                if quotient.is_empty() || *power > last {
                    return None;
                }
                for index in (1..quotient.len()).rev() {
                    checkpoint();
                    let (lower, upper) = quotient.split_at_mut(index);
                    ring.add_product(&mut lower[index - 1], &upper[0], point);
                }
                *power += 1;
                let remainder = quotient.remove(0);
                if !ring.is_zero(&remainder) {
                    return Some((*power - 1, remainder));
                }
            },
        }
    }
}

/// The terms of `f` in powers of `x - point` up to `order`, or for no point in those of `x` down to `-order`.
pub(super) fn laurent_series(
    field: &Fractions<DynRing>,
    f: &Fraction<Value>,
    var: usize,
    point: Option<&Fraction<Value>>,
    order: i64,
) -> Result<Terms<Fraction<Value>>> {
    let ring = field.base();
    if var >= variable_count(ring) {
        return Err(Error::InvalidArgument(format!("{ring} has no variable number {var}")));
    }
    let powers = |f| powers_of(ring, f, var).into_iter().map(|(power, c)| (i64::from(power), c));
    let Some(point) = point else {
        let parts = f.parts().map(|f| Taylor::Known(powers(f).rev().map(|(power, c)| (-power, c)).collect()));
        return Ok(quotient(field, parts, order)?.into_iter().map(|(power, c)| (-power, c)).collect());
    };
    if point.parts().into_iter().any(|part| powers(part).any(|(power, _)| power > 0)) {
        return Err(Error::InvalidArgument("the point must not depend on the variable of the series".into()));
    }
    if field.is_zero(point) {
        return quotient(field, f.parts().map(|f| Taylor::Known(powers(f).collect())), order);
    }
    // In `x` times the point's denominator, the point is a polynomial.
    let [top, bottom] = [to_dense(ring, &f.numerator, var)?, to_dense(ring, &f.denominator, var)?];
    let excess = bottom.len() as i64 - top.len() as i64;
    let shifted = |f: Vec<Value>| Taylor::Shifted {
        quotient: stretched(ring, &f, &point.denominator),
        point: &point.numerator,
        power: 0,
    };
    let scale = field.constant(point.denominator.clone());
    let rescaled = |(power, c): (i64, _)| {
        Ok((power, field.mul(&c, &field.checked_pow(&scale, &(power + excess).into())?)))
    };
    quotient(field, [top, bottom].map(shifted), order)?.into_iter().map(rescaled).collect()
}

/// The coefficient of `1 / (x - point)`, or for no point minus that of `1 / x` at infinity.
pub(super) fn residue(
    field: &Fractions<DynRing>,
    f: &Fraction<Value>,
    var: usize,
    point: Option<&Fraction<Value>>,
) -> Result<Fraction<Value>> {
    let last = laurent_series(field, f, var, point, if point.is_some() { -1 } else { 1 })?.pop();
    Ok(match last {
        Some((-1, c)) if point.is_some() => c,
        Some((-1, c)) => field.neg(&c),
        _ => field.zero(),
    })
}

fn quotient(
    field: &Fractions<DynRing>,
    [mut top, mut bottom]: [Taylor; 2],
    order: i64,
) -> Result<Terms<Fraction<Value>>> {
    let ring = field.base();
    let (shift, lead) = bottom.next(ring, i64::MAX).expect("the denominator is not zero");
    let last = order.saturating_add(shift);
    let tops: Terms<Value> = std::iter::from_fn(|| top.next(ring, last)).collect();
    let Some(&(first, _)) = tops.first() else { return Ok(Vec::new()) };
    let span = last.saturating_sub(first);
    let mut ratios = Vec::new();
    while let Some((power, c)) = bottom.next(ring, span.saturating_add(shift)) {
        ratios.push(((power - shift) as usize, field.fraction(&ring.neg(&c), &lead)?));
    }
    if ratios.is_empty() {
        return tops.iter().map(|(power, c)| Ok((power - shift, field.fraction(c, &lead)?))).collect();
    }
    // A term is a fraction of two polynomials, each with its own allocations.
    ensure_size("the series", span as f64 * 512.0)?;
    let (mut tops, mut found) = (tops.into_iter().peekable(), Vec::<Fraction<Value>>::new());
    for index in 0..=span as usize {
        checkpoint();
        let earlier = ratios.iter().take_while(|(gap, _)| *gap <= index);
        let mut parts: Vec<_> = earlier.map(|(gap, ratio)| field.mul(ratio, &found[index - gap])).collect();
        if let Some((_, c)) = tops.next_if(|(power, _)| *power == first + index as i64) {
            parts.push(field.fraction(&c, &lead)?);
        }
        found.push(field.sum(parts));
    }
    Ok((first - shift..).zip(found).filter(|(_, c)| !field.is_zero(c)).collect())
}
