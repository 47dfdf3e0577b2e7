//! Functions that take a polynomial apart.

use super::{Call, Function};
use crate::applications::symbolic::polynomial;
use crate::dynamic::on_polynomials;
use crate::text::{Answer, limits};
use crate::{Result, Ring, SparsePoly, Value};

/// Evaluates `$body` with the polynomial ring and the first argument as one of its polynomials.
macro_rules! on_argument {
    ($call:ident, |$ring:ident, $f:ident| $body:expr) => {{
        let argument = $call.element(0)?;
        on_polynomials!($call.ring(), $ring => {
            let $f = polynomial($ring, &argument);
            $body
        }, else _ => Err($call.needs_polynomials()))
    }};
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "terms(f)",
        arguments: 1..=1,
        help: "The terms, leading one first.",
        example: ["Z[x,y]", "terms((x - y)^2)", "[x^2, -2*x*y, y^2]"],
        run: |call| terms(call, usize::MAX).map(|terms| call.answers(terms)),
    },
    Function {
        usage: "leading_term(f)",
        arguments: 1..=1,
        help: "The largest term in the ring's order; 0 for zero.",
        example: ["Z[x,y; lex]", "leading_term(y^5 + 2*x)", "2*x"],
        run: |call| Ok(call.answer(terms(call, 1)?.pop().unwrap_or_else(|| call.ring().zero()))),
    },
    Function {
        usage: "leading_coefficient(f)",
        arguments: 1..=1,
        help: "The coefficient of the largest term; 0 for zero.",
        example: ["Z[x,y]", "leading_coefficient(3*y^5 + 2*x)", "3"],
        run: |call| {
            on_argument!(call, |ring, f| {
                let lead =
                    f.leading_coefficient().map_or_else(|| ring.zero(), |c| ring.constant(Clone::clone(c)));
                Ok(call.answer(Value::new(lead)))
            })
        },
    },
    Function {
        usage: "exponents(f)",
        arguments: 1..=1,
        help: "For each term, leading one first, the exponent of each variable.",
        example: ["Z[x,y]", "exponents(x^2*y + 5)", "[[2, 1], [0, 0]]"],
        run: |call| {
            let counts =
                |exponents: Vec<u32>| Answer::List(exponents.into_iter().map(Answer::count).collect());
            on_argument!(call, |ring, f| Ok(Answer::List(f.terms().map(|term| counts(term.0)).collect())))
        },
    },
    Function {
        usage: "coefficients(f)",
        arguments: 1..=1,
        help: "The coefficients of the terms, leading one first.",
        example: ["Z[x,y]", "coefficients((x - y)^2)", "[1, -2, 1]"],
        run: |call| {
            on_argument!(call, |ring, f| {
                Ok(call.answers(f.coefficients().iter().cloned().map(|c| Value::new(ring.constant(c)))))
            })
        },
    },
    Function {
        usage: "coefficient(f, x, k)",
        arguments: 3..=3,
        help: "The coefficient of x^k: a polynomial in the other variables. It maps over a list or a matrix.",
        example: ["Z[x,y]", "coefficient((x + y + 1)^2, x, 1)", "2*y + 2"],
        run: |call| {
            let (name, power) = (call.variable(1)?, call.natural(2)?);
            call.map_first(&|f| call.ring().coefficient_in(f, &name, power))
        },
    },
    Function {
        usage: "variables(f)",
        arguments: 1..=1,
        help: "The variables that appear in f.",
        example: ["Z[x,y,z]", "variables(x*z + 1)", "[x, z]"],
        run: |call| {
            on_argument!(call, |ring, f| {
                let used = f.degrees().into_iter().enumerate().filter(|&(_, degree)| degree > 0);
                Ok(call.answers(used.map(|(var, _)| Value::new(ring.variable(var)))))
            })
        },
    },
    Function {
        usage: "is_homogeneous(f)",
        arguments: 1..=1,
        help: "Whether all terms have the same total degree.",
        example: ["Z[x,y]", "is_homogeneous(x^2 + x*y)", "true"],
        run: |call| on_argument!(call, |ring, f| Ok(Answer::Truth(f.is_homogeneous()))),
    },
    Function {
        usage: "content(f)",
        arguments: 1..=1,
        help: "The constant c for which f/c is primitive and normal.",
        example: ["Z[x]", "content(-6*x + 4)", "-2"],
        run: |call| {
            on_argument!(call, |ring, f| Ok(call.answer(Value::new(ring.constant(ring.content(f)?)))))
        },
    },
    Function {
        usage: "primitive_part(f)",
        arguments: 1..=1,
        help: "f divided by its content.",
        example: ["Z[x]", "primitive_part(-6*x + 4)", "3*x - 2"],
        run: |call| on_argument!(call, |ring, f| Ok(call.answer(Value::new(ring.primitive_part(f)?)))),
    },
    Function {
        usage: "monic(f)",
        arguments: 1..=1,
        help: "f divided by its leading coefficient.",
        example: ["Q[x]", "monic(2*x + 1)", "x + 1/2"],
        run: |call| on_argument!(call, |ring, f| Ok(call.answer(Value::new(ring.monic(f)?)))),
    },
    Function {
        usage: "random_polynomial(n, k)",
        arguments: 2..=2,
        help: "The sum of n random terms of total degree at most k. It depends on the seed.",
        example: ["Z[x,y]", "degree(x^9 + random_polynomial(5, 3))", "9"],
        run: |call| {
            let (terms, degree, random) = (call.natural(0)? as usize, call.natural(1)?, &mut call.random());
            limits::ensure_entries(terms)?;
            on_polynomials!(call.ring(), ring => {
                Ok(call.answer(Value::new(ring.random_polynomial(random, terms, degree))))
            }, else _ => Err(call.needs_polynomials()))
        },
    },
];

fn terms(call: &Call, most: usize) -> Result<Vec<Value>> {
    on_argument!(call, |ring, f| {
        let term = |(exponents, c): (Vec<u32>, _)| {
            SparsePoly::term(ring.base(), ring.layout(), &exponents, Clone::clone(c))
        };
        Ok(f.terms().take(most).map(term).map(Value::new).collect())
    })
}
