//! Functions on division, common divisors and factors.

use super::{Call, Function, MANY};
use crate::algorithms::factor;
use crate::dynamic::{Kind, on_polynomials};
use crate::text::Answer;
use crate::{
    DynRing, Error, EuclideanDomain, Factorization, FactorizationDomain, GcdDomain, Result, Ring, SparsePoly,
    Value,
};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "divrem(f, g)",
        arguments: 2..=2,
        help: "[q, r] with f = q*g + r. For a list of divisors, q is a list.",
        example: ["Q[x,y]", "divrem(x^2*y + 1, [x - 1, y])", "[[x*y + y, 1], 1]"],
        run: divrem,
    },
    Function {
        usage: "gcd(f, g, ...)",
        arguments: 1..=MANY,
        help: "The normal greatest common divisor of the arguments, or of one list.",
        example: ["Z[x,y]", "gcd(2*x^2 - 2*y^2, 4*x + 4*y)", "2*x + 2*y"],
        run: |call| Ok(call.answer(call.ring().gcd_all(&call.all_elements()?)?)),
    },
    Function {
        usage: "lcm(f, g, ...)",
        arguments: 1..=MANY,
        help: "The normal least common multiple of the arguments, or of one list.",
        example: ["Z", "lcm(4, 6, 10)", "60"],
        run: |call| {
            let ring = call.ring();
            Ok(call.answer(call.all_elements()?.iter().try_fold(ring.one(), |lcm, f| ring.lcm(&lcm, f))?))
        },
    },
    Function {
        usage: "xgcd(f, g)",
        arguments: 2..=2,
        help: "[d, s, t] with d = gcd(f, g) = s*f + t*g, in a Euclidean domain.",
        example: ["Q[x]", "xgcd(x^2, x + 1)", "[1, 1, -x + 1]"],
        run: |call| Ok(call.answers(call.ring().xgcd(&call.element(0)?, &call.element(1)?)?)),
    },
    Function {
        usage: "factor(f)",
        arguments: 1..=1,
        help: "The irreducible factors, normal and sorted, after a constant that holds the unit and the content.",
        example: ["Z[x,y]", "factor(2*x^2 - 2*y^2)", "2*(x - y)*(x + y)"],
        run: |call| Ok(Answer::Factorization(call.ring().clone(), split(call, DynRing::factor)?)),
    },
    Function {
        usage: "squarefree(f)",
        arguments: 1..=1,
        help: "The square-free decomposition: one factor for each multiplicity.",
        example: ["Z[x]", "squarefree((x^2 - 1)*x^3)", "(x^2 - 1)*x^3"],
        run: |call| Ok(Answer::Factorization(call.ring().clone(), split(call, DynRing::squarefree)?)),
    },
    Function {
        usage: "is_irreducible(f)",
        arguments: 1..=1,
        help: "Whether f is neither zero, nor a unit, nor a product of two non-units.",
        example: ["Zp(3)[x]", "is_irreducible(x^2 + 1)", "true"],
        run: |call| call.ring().is_irreducible(&call.element(0)?).map(Answer::Truth),
    },
    Function {
        usage: "roots(f)",
        arguments: 1..=1,
        help: "The distinct roots, in the ring of coefficients, of a polynomial in one variable.",
        example: ["Q[x]", "roots((2*x - 1)^2*(x^2 + 1)*x)", "[0, 1/2]"],
        run: |call| {
            let f = call.element(0)?;
            on_polynomials!(call.ring(), ring => {
                let roots = factor::roots(ring.base(), f.get())?;
                Ok(call.answers(roots.into_iter().map(|root| Value::new(ring.constant(root)))))
            }, else _ => Err(call.needs_polynomials()))
        },
    },
    Function {
        usage: "factors(f)",
        arguments: 1..=1,
        help: "The [factor, multiplicity] pairs of a factorization, or of factor(f), as a list without the constant.",
        example: ["Z[x]", "factors(2*x^3 + 2*x^2)[1]", "[x + 1, 1]"],
        run: factors,
    },
    Function {
        usage: "gcd_cofactors(f, g)",
        arguments: 2..=2,
        help: "[d, f/d, g/d] for d = gcd(f, g).",
        example: ["Z[x]", "gcd_cofactors(x^2 - 1, x^2 + x)", "[x + 1, x - 1, x]"],
        run: |call| Ok(call.answers(call.ring().gcd_cofactors(&call.element(0)?, &call.element(1)?)?)),
    },
    Function {
        usage: "are_coprime(f, g)",
        arguments: 2..=2,
        help: "Whether gcd(f, g) = 1.",
        example: ["Z[x,y]", "are_coprime(x + y, x - y)", "true"],
        run: |call| call.ring().are_coprime(&call.element(0)?, &call.element(1)?).map(Answer::Truth),
    },
    Function {
        usage: "divides(g, f)",
        arguments: 2..=2,
        help: "Whether f is a multiple of g.",
        example: ["Z[x]", "divides(x + 1, x^3 + 1)", "true"],
        run: |call| {
            let (ring, g, f) = (call.ring(), call.element(0)?, call.element(1)?);
            match ring.div(&f, &g) {
                Ok(_) => Ok(Answer::Truth(true)),
                Err(Error::InexactDivision | Error::DivisionByZero) => Ok(Answer::Truth(ring.is_zero(&f))),
                Err(other) => Err(other),
            }
        },
    },
    Function {
        usage: "is_unit(f)",
        arguments: 1..=1,
        help: "Whether f is invertible.",
        example: ["Zn(6)", "is_unit(5)", "true"],
        run: |call| Ok(Answer::Truth(call.ring().is_unit(&call.element(0)?))),
    },
];

fn divrem(call: &Call) -> Result<Answer> {
    let f = call.element(0)?;
    let divisors = if call.is_list(1) { call.elements(1)? } else { vec![call.element(1)?] };
    let (mut quotients, remainder): (Vec<Value>, Value) = on_polynomials!(call.ring(), ring => {
        let divisors: Vec<&SparsePoly<_>> = divisors.iter().map(Value::get).collect();
        let (quotients, remainder) = f.get::<SparsePoly<_>>().div_rem(ring.base(), &divisors)?;
        (quotients.into_iter().map(Value::new).collect(), Value::new(remainder))
    }, else _ => {
        let (mut quotients, mut remainder) = (Vec::new(), f);
        for divisor in &divisors {
            let (quotient, rest) = call.ring().div_rem(&remainder, divisor)?;
            quotients.push(quotient);
            remainder = rest;
        }
        (quotients, remainder)
    });
    let quotient = if call.is_list(1) { call.answers(quotients) } else { call.answer(quotients.remove(0)) };
    Ok(Answer::List(vec![quotient, call.answer(remainder)]))
}

fn factors(call: &Call) -> Result<Answer> {
    let (ring, found) = match &call.arguments[0].value {
        Answer::Factorization(ring, found) => (ring, found.clone()),
        _ => (call.ring(), split(call, DynRing::factor)?),
    };
    let pair = |(factor, multiplicity)| {
        Answer::List(vec![Answer::Element(ring.clone(), factor), Answer::count(multiplicity)])
    };
    Ok(Answer::List(found.into_parts().1.into_iter().map(pair).collect()))
}

/// A fraction is split through its numerator and denominator, since in its field it is a unit.
fn split(
    call: &Call,
    method: fn(&DynRing, &Value) -> Result<Factorization<Value>>,
) -> Result<Factorization<Value, i64>> {
    let (ring, f) = (call.ring(), call.element(0)?);
    Ok(match ring.kind() {
        Kind::Fractions(field) => {
            field.split_parts(f.get(), |part| method(field.base(), part))?.map(Value::new)
        }
        Kind::Rationals(_) => {
            let (top, bottom) = f.take::<crate::Rational>().into_parts();
            let [top, bottom] = [top, bottom].map(|n| method(&crate::Integers.to_dynamic(), &Value::new(n)));
            let rational = |n: Value| ring.from_integer(n.get());
            top?.map(rational).divided_by(ring, bottom?.map(rational))?
        }
        _ => method(ring, &f)?.signed(),
    })
}
