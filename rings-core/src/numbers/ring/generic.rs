//! Algorithms that need nothing but the traits.

use crate::foundations::control::checkpoint;
use crate::foundations::error::catch;
use crate::foundations::limits::ensure_size;
use crate::{Error, EuclideanDomain, Integer, Result, Ring};

#[inline]
#[track_caller]
pub(crate) fn assert_same_length<A, B>(a: &[A], b: &[B]) {
    assert!(a.len() == b.len(), "the slices differ in length: {} and {}", a.len(), b.len());
}

pub(crate) fn require_field<R: Ring>(ring: &R, operation: &str) -> Result<()> {
    if ring.is_field() {
        return Ok(());
    }
    Err(Error::Unsupported(format!("{operation} needs a field, and {ring} is not one")))
}

pub(crate) fn require_domain<R: Ring>(ring: &R, operation: &str) -> Result<()> {
    if ring.is_domain() {
        return Ok(());
    }
    Err(Error::Unsupported(format!(
        "{operation} needs a field or an integral domain, and {ring} may have zero divisors"
    )))
}

pub(crate) fn require_nonzero<R: Ring>(ring: &R, a: &R::Elem) -> Result<()> {
    if ring.is_zero(a) { Err(Error::InvalidArgument("zero has no factorization".into())) } else { Ok(()) }
}

/// `a^exponent` by squaring, for an exponent given as little-endian words.
pub(crate) fn power<R: Ring>(ring: &R, a: &R::Elem, exponent: &[u64]) -> R::Elem {
    let Some(top) = exponent.iter().rposition(|&word| word != 0) else { return ring.one() };
    let mut result = a.clone();
    for bit in (0..64 * top + exponent[top].ilog2() as usize).rev() {
        if bit % 256 == 255 {
            checkpoint();
        }
        result = ring.mul(&result, &result);
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
            result = ring.mul(&result, a);
        }
    }
    result
}

pub(crate) fn checked_power<R: Ring>(ring: &R, a: &R::Elem, exponent: &Integer) -> Result<R::Elem> {
    if exponent.is_negative() {
        return ring.checked_pow(&ring.inverse(a)?, &-exponent);
    }
    // 2^1000 stands for any larger exponent, which as a float would be infinite.
    ensure_size("the power", ring.growth_bits(a) * exponent.to_f64().min(1e300) / 8.0)?;
    catch(|| match exponent.to_u64() {
        Some(word) => ring.pow(a, word),
        None => {
            // In a domain degrees only grow, and `pow` refuses at once what squaring would reach late.
            if ring.is_domain() && !ring.is_finite() {
                ring.pow(a, u64::MAX);
            }
            power(ring, a, &exponent.limbs())
        }
    })
}

/// `1, a, ..., a^(count - 1)`.
pub(crate) fn powers<R: Ring>(ring: &R, a: &R::Elem, count: usize) -> Vec<R::Elem> {
    let mut table = Vec::with_capacity(count);
    for k in 0..count {
        table.push(if k == 0 { ring.one() } else { ring.mul(&table[k - 1], a) });
    }
    table
}

/// Combines `items` so that the operands of each step hold about equally many of them.
pub(crate) fn fold_balanced<T>(
    items: impl IntoIterator<Item = T>,
    mut combine: impl FnMut(T, T) -> T,
) -> Option<T> {
    // Beside arithmetic on the heap an indirect call is free, and one copy then serves every caller.
    if const { std::mem::needs_drop::<T>() } {
        let items: &mut dyn Iterator<Item = T> = &mut items.into_iter();
        fold_by_stack(items, &mut combine as &mut dyn FnMut(T, T) -> T)
    } else {
        fold_by_stack(items.into_iter(), combine)
    }
}

fn fold_by_stack<T>(items: impl Iterator<Item = T>, mut combine: impl FnMut(T, T) -> T) -> Option<T> {
    let mut stack: Vec<T> = Vec::new();
    for (index, mut item) in items.enumerate() {
        for _ in 0..index.trailing_ones() {
            item = combine(stack.pop()?, item);
        }
        stack.push(item);
    }
    stack.into_iter().rev().reduce(|right, left| combine(left, right))
}

/// Montgomery's simultaneous inversion: three products per value and one inverse.
pub(crate) fn invert_all<R: Ring>(ring: &R, values: &mut [R::Elem]) -> Result<()> {
    let mut prefixes = Vec::with_capacity(values.len());
    let mut product = ring.one();
    for value in values.iter() {
        let next = ring.mul(&product, value);
        prefixes.push(std::mem::replace(&mut product, next));
    }
    let mut inverse = ring.inverse(&product)?;
    for (value, prefix) in values.iter_mut().zip(&prefixes).rev() {
        let rest = ring.mul(&inverse, value);
        *value = ring.mul(&inverse, prefix);
        inverse = rest;
    }
    Ok(())
}

pub(crate) fn extended_euclid<R: EuclideanDomain>(
    ring: &R,
    a: &R::Elem,
    b: &R::Elem,
) -> Result<[R::Elem; 3]> {
    let mut previous = [a.clone(), ring.one(), ring.zero()];
    let mut current = [b.clone(), ring.zero(), ring.one()];
    while !ring.is_zero(&current[0]) {
        checkpoint();
        let (quotient, remainder) = ring.div_rem(&previous[0], &current[0])?;
        let step = |k: usize| ring.sub(&previous[k], &ring.mul(&quotient, &current[k]));
        let next = [remainder, step(1), step(2)];
        previous = std::mem::replace(&mut current, next);
    }
    let unit = ring.inverse(&ring.unit_part(&previous[0]))?;
    Ok(previous.map(|value| ring.mul(&value, &unit)))
}
