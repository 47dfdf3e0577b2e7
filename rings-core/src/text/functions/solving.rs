//! Real and complex roots and solutions.

use super::{Call, Function};
use crate::text::Answer;
use crate::{
    ComplexInterval, DensePoly, DynRing, Ideal, Integers, Interval, Multivariate, Rationals, Result, Ring,
    Univariate, Value, Variables,
};

/// The accuracy where none is given: a little more than a machine float has.
const DEFAULT_BITS: u32 = 64;

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "real_roots(f, k)",
        arguments: 1..=2,
        help: "The distinct real roots over Z or Q, rising, each within 2^-k (64 if left out). Only certain digits print.",
        example: ["Z[x]", "real_roots(x^3 - 2*x, 20)", "[-1.41421, 0, 1.41421]"],
        run: |call| roots(call, Univariate::real_roots, real),
    },
    Function {
        usage: "complex_roots(f, k)",
        arguments: 1..=2,
        help: "The distinct complex roots over Z or Q, each part within 2^-k (64 if left out).",
        example: ["Z[x]", "complex_roots(x^2 + x + 1, 12)", "[-0.500 - 0.866*I, -0.500 + 0.866*I]"],
        run: |call| roots(call, Univariate::complex_roots, complex),
    },
    Function {
        usage: "real_solutions(I, k)",
        arguments: 1..=2,
        help: "The distinct real solutions over Q in dimension 0, each coordinate within 2^-k (64 if left out).",
        example: [
            "Q[x,y]",
            "real_solutions([x^2 + y^2 - 1, x - y], 32)",
            "[[-0.70710678119, -0.70710678119], [0.70710678119, 0.70710678119]]",
        ],
        run: |call| Ok(list(ideal(call)?.real_solutions(bits(call)?)?, |point| list(point, real))),
    },
    Function {
        usage: "complex_solutions(I, k)",
        arguments: 1..=2,
        help: "The distinct complex solutions over Q in dimension 0, each part within 2^-k (64 if left out).",
        example: [
            "Q[x]",
            "complex_solutions([x^2 - 2*x + 3], 32)",
            "[[1.00000000000 - 1.41421356237*I], [1.00000000000 + 1.41421356237*I]]",
        ],
        run: |call| Ok(list(ideal(call)?.complex_solutions(bits(call)?)?, |point| list(point, complex))),
    },
    Function {
        usage: "real_multiplicities(f, k)",
        arguments: 1..=2,
        help: "Each real root of f, or each real solution of a list, paired with its multiplicity.",
        example: ["Z[x]", "real_multiplicities((x - 1)^3*(x + 2))", "[[-2, 1], [1, 3]]"],
        run: |call| {
            if !call.is_list(0) {
                return roots(call, Univariate::real_roots_with_multiplicities, |(root, count)| {
                    counted(real(root), count)
                });
            }
            let found = ideal(call)?.real_solutions_with_multiplicities(bits(call)?)?;
            Ok(list(found, |(point, count)| counted(list(point, real), count)))
        },
    },
    Function {
        usage: "complex_multiplicities(f, k)",
        arguments: 1..=2,
        help: "Each complex root of f, or each complex solution of a list, paired with its multiplicity.",
        example: [
            "Q[x,y]",
            "complex_multiplicities([y - x^2, y], 32)",
            "[[[0.00000000000, 0.00000000000], 2]]",
        ],
        run: |call| {
            if !call.is_list(0) {
                return roots(call, Univariate::complex_roots_with_multiplicities, |(root, count)| {
                    counted(complex(root), count)
                });
            }
            let found = ideal(call)?.complex_solutions_with_multiplicities(bits(call)?)?;
            Ok(list(found, |(point, count)| counted(list(point, complex), count)))
        },
    },
    Function {
        usage: "parametrize(I)",
        arguments: 1..=1,
        help: "[m, [v1, ..., vn], l]: at each root T of the square-free m, variable i is v[i]/m' and the linear form l is T.",
        example: [
            "Q[x,y]",
            "parametrize([x^2 + y^2 - 4, x*y - 1])",
            "[T^4 - 4*T^2 + 1, [4*T^2 - 8, 8*T^2 - 4], y]",
        ],
        run: |call| {
            let ideal = ideal(call)?;
            let (ring, found) = (ideal.ring(), ideal.parametrization()?);
            let in_root = |f| Answer::Element(found.ring().to_dynamic(), found.ring().to_value(f));
            let terms = found
                .linear_form()
                .iter()
                .enumerate()
                .map(|(k, c)| ring.mul(&ring.constant(c.clone()), &ring.variable(k)));
            let form = Answer::Element(ring.to_dynamic(), ring.to_value(&ring.sum(terms)));
            Ok(Answer::List(vec![
                in_root(found.minimal_polynomial()),
                list(found.numerators(), in_root),
                form,
            ]))
        },
    },
];

fn list<T>(entries: impl IntoIterator<Item = T>, answer: impl Fn(T) -> Answer) -> Answer {
    Answer::List(entries.into_iter().map(answer).collect())
}

fn real(interval: Interval) -> Answer {
    Answer::Real(interval.0)
}

fn complex(rectangle: ComplexInterval) -> Answer {
    Answer::Complex(Box::new(rectangle.0.map(|part| part.0)))
}

fn counted(answer: Answer, multiplicity: u32) -> Answer {
    Answer::List(vec![answer, Answer::count(multiplicity)])
}

fn bits(call: &Call) -> Result<u32> {
    if call.count() > 1 { call.natural(1) } else { Ok(DEFAULT_BITS) }
}

fn polynomial_ring(call: &Call) -> Result<Multivariate<DynRing>> {
    call.ring().as_polynomials().ok_or_else(|| call.needs_polynomials())
}

/// Equations over Z are solved over Q.
fn ideal(call: &Call) -> Result<Ideal<DynRing>> {
    let ring = polynomial_ring(call)?;
    let generators = call.elements(0)?.into_iter().map(|f| ring.from_value(f));
    if *ring.base() != Integers.to_dynamic() {
        return Ideal::new(ring.clone(), generators);
    }
    let field = Rationals.to_dynamic();
    let widened = generators.map(|f| f.map(&field, |c| field.from_integer(c.get())));
    Ideal::new(Multivariate::with_variables(field.clone(), ring.variables().to_list())?, widened)
}

type RootFinder<T> = fn(&Univariate<DynRing>, &DensePoly<Value>, u32) -> Result<Vec<T>>;

fn roots<T>(call: &Call, find: RootFinder<T>, answer: fn(T) -> Answer) -> Result<Answer> {
    let (ring, f) = (polynomial_ring(call)?, call.element(0)?);
    let (line, f) = call.argument(0, |_| ring.in_one_variable(&ring.from_value(f)))?;
    Ok(list(find(&line, &f, bits(call)?)?, answer))
}
