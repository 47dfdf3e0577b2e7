//! Functions on integers. Their arguments and results are integers whatever the ring.

use super::{Call, Function};
use crate::foundations::control::checkpoint;
use crate::numbers::primes;
use crate::text::{Answer, limits};
use crate::{Error, Integer, Integers, Rational, Rationals, Result, Ring, Value};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "is_prime(n)",
        arguments: 1..=1,
        help: "Whether n is prime.",
        example: ["Z", "is_prime(2^127 - 1)", "true"],
        run: |call| Ok(Answer::Truth(primes::is_prime(call.integer(0)?))),
    },
    Function {
        usage: "next_prime(n)",
        arguments: 1..=1,
        help: "The least prime above n.",
        example: ["Z", "next_prime(2^31)", "2147483659"],
        run: |call| Ok(integer(primes::next_prime(call.integer(0)?))),
    },
    Function {
        usage: "primes(k, n)",
        arguments: 2..=2,
        help: "The primes from k to n, which are below 2^64.",
        example: ["Z", "primes(10, 20)", "[11, 13, 17, 19]"],
        run: primes_between,
    },
    Function {
        usage: "factorial(n)",
        arguments: 1..=1,
        help: "1*2*...*n.",
        example: ["Z", "factorial(20)", "2432902008176640000"],
        run: |call| Integer::factorial(call.natural(0)?.into()).map(integer),
    },
    Function {
        usage: "binomial(n, k)",
        arguments: 2..=2,
        help: "n*(n - 1)*...*(n - k + 1)/k!.",
        example: ["Z", "binomial(10, 3)", "120"],
        run: |call| Integer::binomial(call.integer(0)?.clone(), call.natural(1)?.into()).map(integer),
    },
    Function {
        usage: "integer_root(n, k)",
        arguments: 1..=2,
        help: "The integer part of the k-th root of n, or without k of the square root.",
        example: ["Z", "integer_root(1000, 3)", "10"],
        run: |call| {
            call.integer(0)?.nth_root(if call.count() == 2 { call.natural(1)? } else { 2 }).map(integer)
        },
    },
    Function {
        usage: "perfect_power(n)",
        arguments: 1..=1,
        help: "[b, e] with n = b^e and e as large as it can be.",
        example: ["Z", "perfect_power(1296)", "[6, 4]"],
        run: |call| {
            let n = call.integer(0)?;
            let (base, exponent) = n.perfect_power().unwrap_or_else(|| (n.clone(), 1));
            Ok(Answer::List(vec![integer(base), Answer::count(exponent)]))
        },
    },
    Function {
        usage: "crt(residues, moduli)",
        arguments: 2..=2,
        help: "[x, m]: the solution of the congruences, modulo the lcm m of the moduli.",
        example: ["Z", "crt([2, 3, 2], [3, 5, 7])", "[23, 105]"],
        run: chinese_remainder,
    },
    Function {
        usage: "reconstruct(k, n)",
        arguments: 2..=2,
        help: "The fraction congruent to k modulo n whose parts are below sqrt(n/2).",
        example: ["Z", "reconstruct(33, 101)", "-2/3"],
        run: |call| {
            let found = Rational::reconstruct(call.integer(0)?, call.integer(1)?);
            let fraction =
                found.ok_or_else(|| Error::InvalidArgument("no fraction is small enough".into()))?;
            Ok(Answer::Element(Rationals.to_dynamic(), Value::new(fraction)))
        },
    },
];

pub(super) fn integer(n: Integer) -> Answer {
    Answer::Element(Integers.to_dynamic(), Value::new(n))
}

fn primes_between(call: &Call) -> Result<Answer> {
    let bound = |index| {
        let word = call.integer(index)?.max(&Integer::ZERO).to_u64();
        call.argument(index, |_| word.ok_or_else(|| Error::TooLarge("the limit is 2^64 - 1".into())))
    };
    let found =
        primes::in_range(bound(0)?..=bound(1)?).take(limits::LIST_ENTRIES + 1).inspect(|_| checkpoint());
    let found: Vec<u64> = found.collect();
    limits::ensure_entries(found.len())?;
    Ok(Answer::List(found.into_iter().map(|p| integer(p.into())).collect()))
}

fn chinese_remainder(call: &Call) -> Result<Answer> {
    let integers = |index| {
        call.argument(index, |answer| match answer {
            Answer::List(entries) => entries.iter().map(|entry| call.scope.integer_of(entry)).collect(),
            _ => Err(answer.is_not("a list of integers")),
        })
    };
    let (residues, moduli): (Vec<Integer>, Vec<Integer>) = (integers(0)?, integers(1)?);
    if residues.len() != moduli.len() {
        return Err(Error::InvalidArgument(format!(
            "there are {} residues and {} moduli",
            residues.len(),
            moduli.len()
        )));
    }
    let (solution, modulus) = Integer::chinese_remainder(residues.into_iter().zip(moduli))?;
    Ok(Answer::List(vec![integer(solution), integer(modulus)]))
}
