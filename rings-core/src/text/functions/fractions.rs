//! Rational functions.

use super::{Call, Function};
use crate::text::Answer;
#[cfg(feature = "export")]
use crate::text::export::Evaluator;
use crate::{Error, Result, Value};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "apart(f, x)",
        arguments: 1..=2,
        help: "The non-zero partial fractions in x. Without x, those of a rational number, or Leinartas' in all variables. The entries of a list share one basis.",
        example: ["Frac(Q[x])", "apart(x^2/(x^2 - 1), x)", "[1, 1/2/(x - 1), -1/2/(x + 1)]"],
        run: apart,
    },
    Function {
        usage: "factor_denominator(f)",
        arguments: 1..=1,
        help: "A fraction, or each in a list, with its denominator factored and its numerator as it is.",
        example: ["Frac(Z[x,y])", "factor_denominator((x^2 - 1)/(x^3 + x^2*y))", "(x^2 - 1)/(x^2*(x + y))"],
        run: |call| {
            for_each(call, |f| {
                Ok(Answer::Factorization(call.ring().clone(), call.ring().factor_denominator(f)?))
            })
        },
    },
    Function {
        usage: "series(f, x, a, k)",
        arguments: 4..=4,
        help: "The Laurent series in x - a up to the power k, as pairs of a power and its non-zero coefficient.",
        example: ["Frac(Z[x,s])", "series(1/(x*(s - x)), x, 0, 0)", "[[-1, 1/s], [0, 1/s^2]]"],
        run: |call| {
            let (x, point, order) = (call.variable(1)?, call.element(2)?, order(call, 3)?);
            for_each(call, |f| Ok(terms(call, call.ring().laurent_series(f, &x, &point, order)?)))
        },
    },
    Function {
        usage: "series_at_infinity(f, x, k)",
        arguments: 3..=3,
        help: "The expansion for large x down to x^-k, as pairs of a power of x and its non-zero coefficient.",
        example: ["Frac(Z[x,s])", "series_at_infinity(x^2/(x - s), x, 1)", "[[1, 1], [0, s], [-1, s^2]]"],
        run: |call| {
            let (x, order) = (call.variable(1)?, order(call, 2)?);
            for_each(call, |f| Ok(terms(call, call.ring().series_at_infinity(f, &x, order)?)))
        },
    },
    Function {
        usage: "residue(f, x, a)",
        arguments: 3..=3,
        help: "The coefficient of 1/(x - a) in the Laurent series.",
        example: ["Frac(Z[x,s])", "residue(1/(x^2 - s^2), x, s)", "1/(2*s)"],
        run: |call| {
            let (x, point) = (call.variable(1)?, call.element(2)?);
            for_each(call, |f| Ok(call.answer(call.ring().residue(f, &x, &point)?)))
        },
    },
    Function {
        usage: "residue_at_infinity(f, x)",
        arguments: 2..=2,
        help: "Minus the coefficient of 1/x in the expansion for large x.",
        example: ["Frac(Z[x,s])", "residue_at_infinity(x/(x - s), x)", "-s"],
        run: |call| {
            let x = call.variable(1)?;
            for_each(call, |f| Ok(call.answer(call.ring().residue_at_infinity(f, &x)?)))
        },
    },
    #[cfg(feature = "export")]
    Function {
        usage: "evaluate(f, points)",
        arguments: 2..=2,
        help: "The exact value of f, or of each in a list, at a list of numbers in the order of the variables, or at each of a list of such points.",
        example: ["Frac(Z[x,y])", "evaluate(x/(x + y), [[1, 2], [3, 1/2]])", "[1/3, 6/7]"],
        run: |call| {
            at_points(call, |evaluator| {
                let mut exact = evaluator.in_ring(call.ring())?;
                Ok(move |point: &[Value]| {
                    Ok(exact(point)?.into_iter().map(|value| call.answer(value)).collect())
                })
            })
        },
    },
    #[cfg(feature = "export")]
    Function {
        usage: "evaluate_float(f, points)",
        arguments: 2..=2,
        help: "As evaluate, in double precision and without a bound on the error. Over Q(i) the numbers are complex.",
        example: ["Frac(Z[x,y])", "evaluate_float([x/y, x^2], [1.5, 4])", "[0.375, 2.25]"],
        run: |call| at_points(call, |evaluator| evaluator.in_floats(call.ring())),
    },
];

/// The elements of the first argument, at any depth of lists.
fn leaves(call: &Call) -> Result<Vec<Value>> {
    fn gather(call: &Call, answer: &Answer, found: &mut Vec<Value>) -> Result<()> {
        use crate::text::expression::Meaning;
        match answer {
            Answer::List(entries) => entries.iter().try_for_each(|entry| gather(call, entry, found)),
            _ => call.scope.coerce(answer).map(|value| found.push(value)),
        }
    }
    let mut found = Vec::new();
    call.argument(0, |answer| gather(call, answer, &mut found)).map(|()| found)
}

/// The first argument with `results` in the places of its [`leaves`].
fn reshaped(call: &Call, results: Vec<Answer>) -> Answer {
    fn fill(pattern: &Answer, results: &mut std::vec::IntoIter<Answer>) -> Answer {
        match pattern {
            Answer::List(entries) => Answer::List(entries.iter().map(|entry| fill(entry, results)).collect()),
            _ => results.next().expect("there is a result for each leaf"),
        }
    }
    fill(&call.arguments[0].value, &mut results.into_iter())
}

fn for_each(call: &Call, work: impl Fn(&Value) -> Result<Answer>) -> Result<Answer> {
    Ok(reshaped(call, leaves(call)?.iter().map(work).collect::<Result<_>>()?))
}

fn apart(call: &Call) -> Result<Answer> {
    if call.count() == 2 {
        let x = call.variable(1)?;
        return for_each(call, |f| Ok(call.answers(call.ring().partial_fractions_in(f, &x)?)));
    }
    let found = call.ring().joint_partial_fractions(&leaves(call)?)?;
    Ok(reshaped(call, found.into_iter().map(|summands| call.answers(summands)).collect()))
}

fn order(call: &Call, index: usize) -> Result<i64> {
    let order = call.integer(index)?.to_i64();
    call.argument(index, |_| {
        order.ok_or_else(|| Error::InvalidArgument("the order must fit in 64 bits".into()))
    })
}

fn terms(call: &Call, series: Vec<(i64, Value)>) -> Answer {
    let pair = |(power, c)| Answer::List(vec![Answer::count(power), call.answer(c)]);
    Answer::List(series.into_iter().map(pair).collect())
}

/// Compiles the first argument once, and runs what `bind` makes of it at the point or the points of the second.
#[cfg(feature = "export")]
fn at_points<Run: FnMut(&[Value]) -> Result<Vec<Answer>>>(
    call: &Call,
    bind: impl FnOnce(Evaluator) -> Result<Run>,
) -> Result<Answer> {
    let mut run = bind(Evaluator::new(call.ring(), &leaves(call)?)?)?;
    let mut at = |point: &Answer| Ok(reshaped(call, run(&call.elements_of(point)?)?));
    call.argument(1, |points| match points {
        Answer::List(points) if matches!(points.first(), Some(Answer::List(_))) => {
            points.iter().map(at).collect::<Result<_>>().map(Answer::List)
        }
        point => at(point),
    })
}
