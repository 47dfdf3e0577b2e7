//! Functions on the terms and the variables of polynomials and fractions.

use super::{Call, Function, MANY};
use crate::text::Answer;
use crate::text::expression::Meaning;
use crate::{Error, Result, Value};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "nterms(f)",
        arguments: 1..=1,
        help: "The number of terms.",
        example: ["Z[x,y]", "nterms((1 + x + y)^2)", "6"],
        run: |call| call.argument(0, |f| call.ring().term_count(&call.scope.coerce(f)?).map(Answer::count)),
    },
    Function {
        usage: "degree(f, x)",
        arguments: 1..=2,
        help: "The degree in x, or without x the total degree. That of zero is -1.",
        example: ["Z[x,y]", "[degree(x^3*y^5), degree(x^3*y^5, x)]", "[8, 3]"],
        run: |call| {
            let degree = match call.count() {
                1 => call.ring().degree(&call.element(0)?)?,
                _ => call.ring().degree_in(&call.element(0)?, &call.variable(1)?)?,
            };
            Ok(Answer::count(degree.map_or(-1, i64::from)))
        },
    },
    Function {
        usage: "diff(f, x, k)",
        arguments: 2..=3,
        help: "The partial derivative by x, taken k times, or once without k. It maps over a list or a matrix.",
        example: ["Frac(Z[x,y])", "diff(y/x, x)", "-y/x^2"],
        run: |call| {
            let (name, times) = (call.variable(1)?, if call.count() == 3 { call.natural(2)? } else { 1 });
            call.map_first(&|f| call.ring().nth_derivative(f, &name, times))
        },
    },
    Function {
        usage: "subs(f, x = a, ...)",
        arguments: 2..=MANY,
        help: "f with all the variables given replaced at once. It maps over a list or a matrix.",
        example: ["Z[x,y]", "subs(x^2 - y, x = y, y = x + 2)", "y^2 - x - 2"],
        run: subs,
    },
    Function {
        usage: "interpolate(points, values, x)",
        arguments: 3..=3,
        help: "The polynomial in x of least degree that has these values at these distinct points.",
        example: ["Q[x]", "interpolate([0, 1, 2], [1, 2, 5], x)", "x^2 + 1"],
        run: |call| {
            Ok(call.answer(call.ring().interpolate(
                &call.elements(0)?,
                &call.elements(1)?,
                &call.variable(2)?,
            )?))
        },
    },
    Function {
        usage: "numerator(f)",
        arguments: 1..=1,
        help: "The numerator of the reduced fraction. It maps over a list or a matrix.",
        example: ["Frac(Z[x])", "numerator(1/x + 1/2)", "x + 2"],
        run: |call| call.map_first(&|f| Ok(call.ring().numerator(f))),
    },
    Function {
        usage: "denominator(f)",
        arguments: 1..=1,
        help: "The normal denominator of the reduced fraction. It maps over a list or a matrix.",
        example: ["Frac(Z[x])", "denominator(1/x + 1/2)", "2*x"],
        run: |call| call.map_first(&|f| Ok(call.ring().denominator(f))),
    },
];

fn subs(call: &Call) -> Result<Answer> {
    let mut values: Vec<(&str, Value)> = Vec::new();
    for (index, argument) in call.arguments.iter().enumerate() {
        call.argument(index, |value| match (index, &argument.label) {
            (0, None) => Ok(()),
            (0, Some(_)) => {
                Err(Error::InvalidArgument("the expression comes before the replacements".into()))
            }
            (_, None) => Err(Error::InvalidArgument("expected a replacement, such as `x = 1`".into())),
            (_, Some(name)) if values.iter().any(|(earlier, _)| earlier == name) => {
                Err(Error::InvalidArgument(format!("`{name}` is substituted twice")))
            }
            (_, Some(name)) => {
                call.require_variable(name)?;
                values.push((name, call.scope.coerce(value)?));
                Ok(())
            }
        })?;
    }
    call.map_first(&|f| call.ring().substitute(f, &values))
}
