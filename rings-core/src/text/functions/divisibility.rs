//! Functions on division, common divisors and factors.

use super::{Call, Function, MANY};
use crate::text::Answer;
use crate::{Error, EuclideanDomain, FactorizationDomain, GcdDomain, Result, Ring};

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
        run: |call| {
            Ok(Answer::Factorization(call.ring().clone(), call.ring().factor_parts(&call.element(0)?)?))
        },
    },
    Function {
        usage: "squarefree(f)",
        arguments: 1..=1,
        help: "The square-free decomposition: one factor for each multiplicity.",
        example: ["Z[x]", "squarefree((x^2 - 1)*x^3)", "(x^2 - 1)*x^3"],
        run: |call| {
            Ok(Answer::Factorization(call.ring().clone(), call.ring().squarefree_parts(&call.element(0)?)?))
        },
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
        run: |call| Ok(call.answers(call.ring().polynomial_roots(&call.element(0)?)?)),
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
        run: |call| call.ring().divides(&call.element(0)?, &call.element(1)?).map(Answer::Truth),
    },
    Function {
        usage: "is_unit(f)",
        arguments: 1..=1,
        help: "Whether f is invertible.",
        example: ["Zn(6)", "is_unit(5)", "true"],
        run: |call| Ok(Answer::Truth(call.ring().is_unit(&call.element(0)?))),
    },
    Function {
        usage: "normalize(f)",
        arguments: 1..=1,
        help: "The normal multiple of f by a unit. It maps over a list or a matrix.",
        example: ["Z[x]", "normalize(4 - 2*x)", "2*x - 4"],
        run: |call| call.map_first(&|f| Ok(call.ring().normalize(f))),
    },
    Function {
        usage: "sqrt(f)",
        arguments: 1..=1,
        help: "The exact square root in the ring, which must have no zero divisors. It is an error if there is none.",
        example: ["Q[x]", "sqrt(x^2 + x + 1/4)", "x + 1/2"],
        run: |call| {
            let none = || Error::InvalidArgument(format!("this is not a square in {}", call.ring()));
            Ok(call.answer(call.ring().square_root(&call.element(0)?)?.ok_or_else(none)?))
        },
    },
];

fn divrem(call: &Call) -> Result<Answer> {
    let f = call.element(0)?;
    let divisors = if call.is_list(1) { call.elements(1)? } else { vec![call.element(1)?] };
    let (mut quotients, remainder) = call.ring().div_rem_by(&f, &divisors)?;
    let quotient = if call.is_list(1) { call.answers(quotients) } else { call.answer(quotients.remove(0)) };
    Ok(Answer::List(vec![quotient, call.answer(remainder)]))
}

fn factors(call: &Call) -> Result<Answer> {
    let (ring, found) = match &*call.arguments[0].value {
        Answer::Factorization(ring, found) => (ring, found.clone()),
        _ => (call.ring(), call.ring().factor_parts(&call.element(0)?)?),
    };
    let pair = |(factor, multiplicity)| {
        Answer::List(vec![Answer::Element(ring.clone(), factor), Answer::count(multiplicity)])
    };
    Ok(Answer::List(found.into_parts().1.into_iter().map(pair).collect()))
}
