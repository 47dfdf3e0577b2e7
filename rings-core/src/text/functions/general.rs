//! Functions on files, lists and output.

use super::{Call, Function, MANY};
use crate::text::Answer;
use crate::{Error, Result, Ring};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "read(\"file\")",
        arguments: 1..=1,
        help: "The one expression or list in a file, however its lines are wrapped; or the ideal in an msolve file.",
        example: ["Q[x,y]", "read(\"circle.txt\")", "x^2 + y^2 - 1"],
        run: read,
    },
    Function {
        usage: "latex(f)",
        arguments: 1..=1,
        help: "Any value as LaTeX.",
        example: ["Frac(Z[x])", "latex((x + 1)/x^2)", r"\frac{x + 1}{x^{2}}"],
        run: |call| call.argument(0, |answer| Ok(Answer::Text(answer.latex()))),
    },
    Function {
        usage: "expand(f)",
        arguments: 1..=1,
        help: "The element that a factorization stands for. Every other element is expanded already.",
        example: ["Z[x]", "expand(factor(x^2 - 1))", "x^2 - 1"],
        run: |call| Ok(call.answer(call.element(0)?)),
    },
    Function {
        usage: "length(list)",
        arguments: 1..=1,
        help: "The number of entries of a list, or of distinct factors of a factorization.",
        example: ["Z[x]", "length(factor(x^6 - 1))", "4"],
        run: |call| {
            call.argument(0, |answer| match answer {
                Answer::List(entries) => Ok(Answer::count(entries.len())),
                Answer::Factorization(_, found) => Ok(Answer::count(found.factors().len())),
                _ => Err(answer.is_not("a list")),
            })
        },
    },
    Function {
        usage: "sum(f, g, ...)",
        arguments: 1..=MANY,
        help: "The sum of the arguments, or of one list.",
        example: ["Z[x]", "sum([x, 1, x])", "2*x + 1"],
        run: |call| Ok(call.answer(call.ring().sum(call.all_elements()?))),
    },
    Function {
        usage: "product(f, g, ...)",
        arguments: 1..=MANY,
        help: "The product of the arguments, or of one list.",
        example: ["Z", "product(primes(1, 10))", "210"],
        run: |call| Ok(call.answer(call.ring().product(call.all_elements()?))),
    },
];

fn read(call: &Call) -> Result<Answer> {
    call.argument(0, |answer| match answer {
        Answer::Text(path) => call.script.read(call.scope.context, path),
        _ => Err(Error::InvalidArgument("expected a file's name in double quotes".into())),
    })
}
