//! Functions on dense polynomials in one variable.

use super::{Call, Function};
use crate::numbers::ring::generic::require_field;
use crate::text::Answer;
use crate::{DensePoly, DenseView, Error, RemainderSequence, Result, Value, Zp64};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "powmod(f, k, g)",
        arguments: 3..=3,
        help: "f^k modulo g, for integers or for polynomials in one variable. k may be negative.",
        example: ["Zp(7)[x]", "powmod(x, 7^21, x^2 + 1)", "6*x"],
        run: |call| {
            Ok(call.answer(call.ring().pow_mod(&call.element(0)?, call.integer(1)?, &call.element(2)?)?))
        },
    },
    Function {
        usage: "inverse_mod(f, g)",
        arguments: 2..=2,
        help: "The inverse of f modulo g, for integers or for polynomials in one variable.",
        example: ["Q[x]", "inverse_mod(x + 1, x^2 - 2)", "x - 1"],
        run: |call| {
            Ok(call.answer(call.ring().pow_mod(&call.element(0)?, &(-1).into(), &call.element(1)?)?))
        },
    },
    Function {
        usage: "compose(f, g)",
        arguments: 2..=2,
        help: "f(g).",
        example: ["Z[x]", "compose(x^2 + 1, x^3)", "x^6 + 1"],
        run: |call| {
            let (view, [f, g]) = dense(call, [0, 1])?;
            answer(call, &view, &view.ring().compose(&f, &g)?)
        },
    },
    Function {
        usage: "compose_mod(f, g, h)",
        arguments: 3..=3,
        help: "f(g) modulo h.",
        example: ["Q[x]", "compose_mod(x^2, x + 1, x^2 - 2)", "2*x + 3"],
        run: |call| {
            let (view, [f, g, h]) = dense(call, [0, 1, 2])?;
            answer(call, &view, &view.ring().compose_mod(&f, &g, &h)?)
        },
    },
    Function {
        usage: "taylor_shift(f, a)",
        arguments: 2..=2,
        help: "f(x + a), for a constant a.",
        example: ["Z[x]", "taylor_shift(x^2, 3)", "x^2 + 6*x + 9"],
        run: |call| {
            let (view, [f]) = dense(call, [0])?;
            let shift = constants(call, &view, 1, &[call.element(1)?])?;
            answer(call, &view, &view.ring().taylor_shift(&f, &shift[0])?)
        },
    },
    Function {
        usage: "pseudo_divrem(f, g)",
        arguments: 2..=2,
        help: "[q, r] with lc(g)^(deg f - deg g + 1)*f = q*g + r.",
        example: ["Z[x]", "pseudo_divrem(x^2, 2*x + 1)", "[2*x - 1, 1]"],
        run: |call| {
            let (view, [f, g]) = dense(call, [0, 1])?;
            answers(call, &view, &<[_; 2]>::from(view.ring().pseudo_div_rem(&f, &g)?))
        },
    },
    Function {
        usage: "series_inverse(f, k)",
        arguments: 2..=2,
        help: "The power series 1/f, up to but without the power k.",
        example: ["Z[x]", "series_inverse(1 - x - x^2, 5)", "5*x^4 + 3*x^3 + 2*x^2 + x + 1"],
        run: |call| {
            let (view, [f]) = dense(call, [0])?;
            answer(call, &view, &view.ring().series_inverse(&f, call.natural(1)? as usize)?)
        },
    },
    Function {
        usage: "pade(f, g, k)",
        arguments: 3..=3,
        help: "[a, b] with a = f*b modulo g, deg a <= k and deg b < deg g - k.",
        example: ["Q[x]", "pade(1 + x + x^2, x^3, 0)", "[-1, x - 1]"],
        run: |call| {
            let (view, [f, g]) = dense_over_field(call, [0, 1])?;
            let found = view.ring().rational_reconstruction(&f, &g, call.natural(2)? as usize)?;
            let fraction =
                found.ok_or_else(|| Error::InvalidArgument("no fraction has these degrees".into()))?;
            answers(call, &view, &<[_; 2]>::from(fraction))
        },
    },
    Function {
        usage: "berlekamp_massey(sequence)",
        arguments: 1..=1,
        help: "The characteristic polynomial, in the first variable, of the shortest recurrence of a list of constants.",
        example: ["Q[x]", "berlekamp_massey([1, 1, 2, 3, 5, 8])", "x^2 - x - 1"],
        run: |call| {
            let (view, []) = dense_over_field(call, [])?;
            let sequence = constants(call, &view, 0, &call.elements(0)?)?;
            answer(call, &view, &view.ring().berlekamp_massey(&sequence)?)
        },
    },
    Function {
        usage: "diophantine(list, f)",
        arguments: 2..=2,
        help: "Polynomials c with c[0]*list[0] + c[1]*list[1] + ... = f.",
        example: ["Q[x]", "diophantine([x, x + 1], 1)", "[-1, 1]"],
        run: |call| {
            let (view, given) =
                DenseView::of(call.ring(), [&call.element(1)?].into_iter().chain(&call.elements(0)?))?;
            require_field(view.ring().base(), "this function")?;
            let found = view.ring().solve_diophantine(&given[1..], &given[0])?;
            let why = || {
                Error::InvalidArgument("there is no solution: the gcd of the list does not divide f".into())
            };
            answers(call, &view, &found.ok_or_else(why)?)
        },
    },
    Function {
        usage: "subresultants(f, g)",
        arguments: 2..=2,
        help: "The subresultant polynomials, from the resultant up.",
        example: ["Z[x]", "subresultants(x^3 + 1, x^2 - 1)", "[0, x + 1]"],
        run: |call| {
            let (view, [f, g]) = dense(call, [0, 1])?;
            answers(call, &view, &view.ring().subresultants(&f, &g)?)
        },
    },
    Function {
        usage: "remainder_sequence(f, g, \"kind\")",
        arguments: 2..=3,
        help: "f, g and their remainders: \"subresultant\" (without a kind), \"euclidean\", \"pseudo\", \"primitive\" or \"reduced\".",
        example: [
            "Z[x]",
            "remainder_sequence(x^3 + 1, 2*x^2 - 2, \"pseudo\")",
            "[x^3 + 1, 2*x^2 - 2, 4*x + 4]",
        ],
        run: |call| {
            let (view, [f, g]) = dense(call, [0, 1])?;
            let kind = (call.count() == 3).then(|| call.argument(2, sequence_kind)).transpose()?;
            let kind = kind.unwrap_or(RemainderSequence::Subresultant);
            answers(call, &view, &view.ring().remainder_sequence(&f, &g, kind)?)
        },
    },
    Function {
        usage: "distinct_degree(f)",
        arguments: 1..=1,
        help: "For a square-free f over a finite field, [g, d] for the product g of its factors of each degree d.",
        example: ["Zp(2)[x]", "distinct_degree(x^4 + x)", "[[x^2 + x, 1], [x^2 + x + 1, 2]]"],
        run: |call| {
            let (view, [f]) = dense_over_field(call, [0])?;
            let pair = |(g, degree)| Ok(Answer::List(vec![answer(call, &view, &g)?, Answer::count(degree)]));
            view.ring()
                .distinct_degree_factors(&f)?
                .into_iter()
                .map(pair)
                .collect::<Result<_>>()
                .map(Answer::List)
        },
    },
    Function {
        usage: "random_irreducible(k)",
        arguments: 1..=1,
        help: "A monic irreducible polynomial of degree k over a finite field. It depends on the seed.",
        example: ["Zp(2)[x]", "random_irreducible(2)", "x^2 + x + 1"],
        run: |call| {
            let (view, []) = dense_over_field(call, [])?;
            answer(
                call,
                &view,
                &view.ring().random_irreducible(call.natural(0)? as usize, &mut call.random())?,
            )
        },
    },
    Function {
        usage: "hensel_lift(f, list, n, k)",
        arguments: 4..=4,
        help: "Lifts the coprime factors in the list of f, over Z, from modulo the prime n to modulo n^k.",
        example: ["Z[x]", "hensel_lift(x^2 - 2, [x + 3, x + 4], 7, 3)", "[x + 108, x + 235]"],
        run: hensel_lift,
    },
];

type Dense = DensePoly<Value>;

/// These arguments as dense polynomials in the one variable that they use.
fn dense<const N: usize>(call: &Call, indices: [usize; N]) -> Result<(DenseView, [Dense; N])> {
    let values: Vec<Value> = indices.into_iter().map(|index| call.element(index)).collect::<Result<_>>()?;
    let (view, mut dense) = DenseView::of(call.ring(), values.as_slice())?;
    Ok((view, std::array::from_fn(|_| dense.remove(0))))
}

fn dense_over_field<const N: usize>(call: &Call, indices: [usize; N]) -> Result<(DenseView, [Dense; N])> {
    let found = dense(call, indices)?;
    require_field(found.0.ring().base(), "this function").map(|()| found)
}

/// The `values` of argument number `index` as coefficients.
fn constants(call: &Call, view: &DenseView, index: usize, values: &[Value]) -> Result<Vec<Value>> {
    call.argument(index, |_| {
        view.constants(values).ok_or_else(|| Error::InvalidArgument("expected constants".into()))
    })
}

fn answer(call: &Call, view: &DenseView, f: &Dense) -> Result<Answer> {
    Ok(call.answer(view.to_value(f)?))
}

fn answers(call: &Call, view: &DenseView, polynomials: &[Dense]) -> Result<Answer> {
    polynomials.iter().map(|f| answer(call, view, f)).collect::<Result<_>>().map(Answer::List)
}

fn sequence_kind(answer: &Answer) -> Result<RemainderSequence> {
    match if let Answer::Text(name) = answer { name.as_str() } else { "" } {
        "euclidean" => Ok(RemainderSequence::Euclidean),
        "pseudo" => Ok(RemainderSequence::Pseudo),
        "primitive" => Ok(RemainderSequence::Primitive),
        "reduced" => Ok(RemainderSequence::Reduced),
        "subresultant" => Ok(RemainderSequence::Subresultant),
        _ => Err(Error::InvalidArgument(
            r#"expected "euclidean", "pseudo", "primitive", "reduced" or "subresultant""#.into(),
        )),
    }
}

fn hensel_lift(call: &Call) -> Result<Answer> {
    let prime =
        call.integer(2)?.to_u64().ok_or_else(|| Error::InvalidArgument("expected a prime below 2^64".into()));
    let (field, exponent) = (call.argument(2, |_| Zp64::new(prime?))?, call.natural(3)?.into());
    Ok(call.answers(call.ring().hensel_lift(&call.element(0)?, &field, &call.elements(1)?, exponent)?))
}
