//! The polynomial that defines GF(p,k), as `rings_core::defining_polynomial` specifies it for good.

use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::dense::evaluate;
use super::{Ring, Value, finite};

const CONWAY_UP_TO: u64 = 1 << 24;

/// Where the degree has two prime divisors, few polynomials suit all subfields and the search is long. So it starts
/// at the known end: `(p, degree, the number of polynomials that it skips)`.
const SEARCH_STARTS: &[(u64, usize, u64)] = &[
    (2, 12, 117),
    (2, 18, 2561),
    (2, 20, 889),
    (2, 22, 4016),
    (2, 24, 62292),
    (3, 10, 623),
    (3, 12, 435),
    (3, 14, 10866),
    (3, 15, 2272),
    (5, 6, 155),
    (5, 10, 1724),
    (7, 6, 470),
    (11, 6, 4910),
    (13, 6, 652),
];

/// The monic polynomial over the field of `p` elements. The compiler expands the same notation many times.
pub fn defining_polynomial(p: &BigInt, degree: usize) -> Value {
    static KNOWN: Mutex<Vec<(BigInt, Value)>> = Mutex::new(Vec::new());
    let known = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, f)) = known().iter().find(|(prime, f)| prime == p && f.degree() == degree) {
        return f.clone();
    }
    let polys = Ring::Integers.modulo(&Value::Integer(p.clone())).polys("");
    let f = match p.to_u64().map(|p| (p, p.checked_pow(degree as u32))) {
        Some((p, Some(order @ ..=CONWAY_UP_TO))) => conway(&polys, p, degree, order - 1),
        _ => first_irreducible(&polys, degree),
    };
    known().push((p.clone(), f.clone()));
    f
}

fn digits(mut number: u64, base: u64, count: usize) -> Vec<u64> {
    let next = |_| {
        let digit = number % base;
        number /= base;
        digit
    };
    (0..count).map(next).collect()
}

fn first_irreducible(polys: &Ring, degree: usize) -> Value {
    for largest in 1u64.. {
        let count = (largest + 1).saturating_pow(degree as u32);
        for tail in (0..count).map(|number| digits(number, largest + 1, degree)) {
            if tail[0] != 0 && tail.contains(&largest) {
                let small: Vec<Value> = (0..=largest).map(|c| polys.base().integer(c)).collect();
                let f = Value::Poly(tail.iter().chain(&[1]).map(|&c| small[c as usize].clone()).collect());
                if finite::is_irreducible(polys, &f) {
                    return f;
                }
            }
        }
    }
    unreachable!("there are irreducible polynomials of every degree")
}

fn prime_divisors(mut n: u64) -> Vec<u64> {
    let (mut primes, mut divisor) = (Vec::new(), 2);
    while divisor * divisor <= n {
        if n.is_multiple_of(divisor) {
            n /= divisor;
            primes.push(divisor);
        } else {
            divisor += 1;
        }
    }
    primes.extend((n > 1).then_some(n));
    primes.dedup();
    primes
}

/// The first primitive polynomial, in Parker's order, whose root has a root of each subfield's own as its norm.
fn conway(polys: &Ring, p: u64, degree: usize, units: u64) -> Value {
    let (prime, divisors) = (polys.base(), prime_divisors(units));
    let subfield = |ratio: u64| {
        let degree = degree / ratio as usize;
        (
            units / (p.pow(degree as u32) - 1),
            defining_polynomial(&p.into(), degree).map(&|c| polys.image(c.clone())),
        )
    };
    let subfields: Vec<(u64, Value)> = prime_divisors(degree as u64).into_iter().map(subfield).collect();
    let suits = |f: &Value| {
        let ring = polys.modulo(f);
        let power = |exponent: u64| ring.pow(&ring.image(polys.variable()), &exponent.into());
        subfields.iter().all(|(index, own)| evaluate(&ring, own, &power(*index)).is_zero())
            && power(units).is_one()
            && divisors.iter().all(|divisor| !power(units / divisor).is_one())
    };
    let candidate = |number| {
        let signed = |(k, c)| if (degree - k) % 2 == 1 { prime.neg(&Value::Word(c)) } else { Value::Word(c) };
        Value::Poly(digits(number, p, degree).into_iter().chain([1]).enumerate().map(signed).collect())
    };
    // The norm to the prime field fixes the constant term.
    let (first, step) = match degree {
        1 => (1, 1),
        _ => (p - defining_polynomial(&p.into(), 1).coefficients()[0].to_integer().to_u64().unwrap_or(0), p),
    };
    let skipped =
        SEARCH_STARTS.iter().find(|start| (start.0, start.1) == (p, degree)).map_or(0, |start| start.2);
    (skipped..).map(|index| candidate(first + index * step)).find(suits).expect("Conway polynomials exist")
}
