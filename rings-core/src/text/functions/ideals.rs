//! Functions on ideals, which are given as lists of generators.

use super::{Call, Function, MANY};
use crate::dynamic::on_polynomials;
use crate::text::expression::Meaning;
use crate::text::{self, Answer};
use crate::{
    BasisOrder, DynRing, Error, Ideal, Multivariate, Rationals, Result, Ring, SparsePoly, Value, Variables,
};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "groebner(I)",
        arguments: 1..=1,
        help: "The reduced Gröbner basis of a list of generators, in the ring's order.",
        example: ["Q[x,y; lex]", "groebner([x^2 + y^2 - 1, x - y])", "[y^2 - 1/2, x - y]"],
        run: |call| basis(call, false),
    },
    Function {
        usage: "groebner_proved(I)",
        arguments: 1..=1,
        help: "The same basis with no chance of error, at several times the cost or more.",
        example: ["Q[x,y]", "groebner_proved([x*y - 1, x^2 - y])", "[y^2 - x, x*y - 1, x^2 - y]"],
        run: |call| basis(call, true),
    },
    Function {
        usage: "groebner_weighted(I, k, ...)",
        arguments: 2..=MANY,
        help: "The reduced basis by degree with a weight k for each variable, then grevlex. Terms print in the ring's order.",
        example: ["Q[x,y]", "groebner_weighted([x^2 - y, x*y - 1], 1, 3)", "[-x^2 + y, x^3 - 1]"],
        run: |call| {
            let weights = (1..call.count()).map(|index| call.natural(index)).collect::<Result<_>>()?;
            polynomials(call, &ideal(call, 0)?.basis_in(&BasisOrder::Weighted(weights))?)
        },
    },
    Function {
        usage: "groebner_blocks(I, k, ...)",
        arguments: 2..=MANY,
        help: "The reduced basis in the product of blocks of k variables, each in the ring's order, in which terms also print.",
        example: ["Q[t,x,y]", "groebner_blocks([x - t, y - t^2], 1, 2)", "[x^2 - y, t - x]"],
        run: |call| {
            let order = ring(call)?.variables().order();
            let blocks = (1..call.count()).map(|index| Ok((call.natural(index)? as usize, order)));
            polynomials(call, &ideal(call, 0)?.basis_in(&BasisOrder::Blocks(blocks.collect::<Result<_>>()?))?)
        },
    },
    Function {
        usage: "is_groebner(I)",
        arguments: 1..=1,
        help: "Whether the list is a Gröbner basis, reduced or not.",
        example: ["Q[x,y]", "is_groebner([x*y - 1, x^2 - y])", "false"],
        run: |call| Ok(Answer::Truth(ring(call)?.is_groebner_basis(ideal(call, 0)?.generators())?)),
    },
    Function {
        usage: "s_polynomial(f, g)",
        arguments: 2..=2,
        help: "The combination of f and g in which their leading terms cancel.",
        example: ["Q[x,y]", "s_polynomial(x*y - 1, x^2 - y)", "y^2 - x"],
        run: |call| {
            let ring = ring(call)?;
            Ok(call.answer(ring.to_value(&ring.s_polynomial(&polynomial(call, 0)?, &polynomial(call, 1)?)?)))
        },
    },
    Function {
        usage: "reduce(f, I)",
        arguments: 2..=2,
        help: "The normal form of f modulo the ideal. It maps over a list.",
        example: ["Q[x,y]", "reduce(x^3, [x*y - 1, x^2 - y])", "1"],
        run: |call| {
            if call.is_list(0) {
                return polynomials(call, &ideal(call, 1)?.normal_forms(ideal(call, 0)?.generators())?);
            }
            Ok(call.answer(ring(call)?.to_value(&ideal(call, 1)?.normal_form(&polynomial(call, 0)?)?)))
        },
    },
    Function {
        usage: "in_ideal(f, I)",
        arguments: 2..=2,
        help: "Whether f lies in the ideal.",
        example: ["Q[x,y]", "in_ideal(x + y, [x^3, y^2])", "false"],
        run: |call| Ok(Answer::Truth(ideal(call, 1)?.contains(&polynomial(call, 0)?)?)),
    },
    Function {
        usage: "in_radical(f, I)",
        arguments: 2..=2,
        help: "Whether some power of f lies in the ideal.",
        example: ["Q[x,y]", "in_radical(x + y, [x^3, y^2])", "true"],
        run: |call| Ok(Answer::Truth(ideal(call, 1)?.radical_contains(&polynomial(call, 0)?)?)),
    },
    Function {
        usage: "contains(I, f)",
        arguments: 2..=2,
        help: "Whether the ideal holds f, or every entry of a list.",
        example: ["Q[x,y]", "contains([x + y, x - y], [x, y^2])", "true"],
        run: |call| match call.is_list(1) {
            true => ideal(call, 0)?.contains_ideal(&ideal(call, 1)?).map(Answer::Truth),
            false => ideal(call, 0)?.contains(&polynomial(call, 1)?).map(Answer::Truth),
        },
    },
    Function {
        usage: "radical_contains(I, f)",
        arguments: 2..=2,
        help: "The same as in_radical(f, I), in the library's order.",
        example: ["Q[x,y]", "radical_contains([x^3], x*y)", "true"],
        run: |call| ideal(call, 0)?.radical_contains(&polynomial(call, 1)?).map(Answer::Truth),
    },
    Function {
        usage: "eliminate(I, variables)",
        arguments: 2..=2,
        help: "The basis of the ideal's elements that are free of the variables.",
        example: ["Q[t,x,y]", "eliminate([x - t^2, y - t^3], [t])", "[x^3 - y^2]"],
        run: |call| polynomials(call, ideal(call, 0)?.eliminate(&variables(call, 1)?)?.basis()?),
    },
    Function {
        usage: "ideal_sum(I, J)",
        arguments: 2..=2,
        help: "The basis of the sum.",
        example: ["Q[x,y]", "ideal_sum([x^2 + y], [x])", "[y, x]"],
        run: |call| polynomials(call, ideal(call, 0)?.sum(&ideal(call, 1)?)?.basis()?),
    },
    Function {
        usage: "ideal_product(I, J)",
        arguments: 2..=2,
        help: "The basis of the product.",
        example: ["Q[x,y]", "ideal_product([x, y], [x])", "[x*y, x^2]"],
        run: |call| polynomials(call, ideal(call, 0)?.product(&ideal(call, 1)?)?.basis()?),
    },
    Function {
        usage: "ideal_power(I, k)",
        arguments: 2..=2,
        help: "The basis of the k-th power.",
        example: ["Q[x,y]", "ideal_power([x, y], 2)", "[y^2, x*y, x^2]"],
        run: |call| polynomials(call, ideal(call, 0)?.pow(call.natural(1)?)?.basis()?),
    },
    Function {
        usage: "homogenize(I, \"h\")",
        arguments: 1..=2,
        help: "The basis of the projective closure, in a ring with the further variable h.",
        example: ["Q[x,y]", "homogenize([x^2 - y])", "[x^2 - y*h]"],
        run: |call| basis_in_its_ring(&ideal(call, 0)?.homogenize(call.text_or(1, "h")?)?),
    },
    Function {
        usage: "intersect(I, J)",
        arguments: 2..=2,
        help: "The basis of the intersection.",
        example: ["Q[x,y]", "intersect([x^2, y], [x])", "[x*y, x^2]"],
        run: |call| polynomials(call, ideal(call, 0)?.intersection(&ideal(call, 1)?)?.basis()?),
    },
    Function {
        usage: "quotient(I, J)",
        arguments: 2..=2,
        help: "The basis of the polynomials that multiply J into I.",
        example: ["Q[x,y]", "quotient([x^2*y], [x])", "[x*y]"],
        run: |call| polynomials(call, ideal(call, 0)?.quotient(&ideal(call, 1)?)?.basis()?),
    },
    Function {
        usage: "saturate(I, J)",
        arguments: 2..=2,
        help: "The basis of the polynomials that multiply some power of J into I.",
        example: ["Q[x,y]", "saturate([x^2*y], [x])", "[y]"],
        run: |call| polynomials(call, ideal(call, 0)?.saturation(&ideal(call, 1)?)?.basis()?),
    },
    Function {
        usage: "leading_ideal(I)",
        arguments: 1..=1,
        help: "The minimal generators of the ideal of leading monomials.",
        example: ["Q[x,y]", "leading_ideal([x*y - 1, x^2 - y])", "[y^2, x*y, x^2]"],
        run: |call| polynomials(call, ideal(call, 0)?.leading_ideal()?.basis()?),
    },
    Function {
        usage: "dimension(I)",
        arguments: 1..=1,
        help: "The affine dimension. That of the unit ideal is -1.",
        example: ["Q[x,y,z]", "dimension([x*y, x*z])", "2"],
        run: |call| Ok(ideal(call, 0)?.dimension()?.map_or(Answer::count(-1), Answer::count)),
    },
    Function {
        usage: "ideal_degree(I)",
        arguments: 1..=1,
        help: "The affine degree: in dimension 0, the number of solutions with multiplicities.",
        example: ["Q[x,y]", "ideal_degree([x*y - 1, x^2 - y])", "3"],
        run: |call| Ok(Answer::count(ideal(call, 0)?.degree()?)),
    },
    Function {
        usage: "hilbert_series(I)",
        arguments: 1..=1,
        help: "The Hilbert series of the quotient ring, as a fraction in T.",
        example: ["Q[x,y]", "hilbert_series([x*y])", "(-T - 1)/(T - 1)"],
        run: |call| {
            let fractions: DynRing = "Frac(Z[T])".parse()?;
            let series = text::parse(&fractions, &ideal(call, 0)?.hilbert_series()?.to_string())?;
            Ok(Answer::Element(fractions, series))
        },
    },
    Function {
        usage: "hilbert_polynomial(I)",
        arguments: 1..=1,
        help: "The Hilbert polynomial of the quotient ring, in T.",
        example: ["Q[x,y,z]", "hilbert_polynomial([x^3 + y^3 + z^3])", "3*T"],
        run: |call| {
            let ring = Multivariate::new(Rationals, ["T"])?;
            let terms = (0..).map(|power| [power]).zip(ideal(call, 0)?.hilbert_series()?.polynomial());
            Ok(Answer::Element(ring.to_dynamic(), ring.to_value(&ring.from_terms(terms)?)))
        },
    },
    Function {
        usage: "solutions(I)",
        arguments: 1..=1,
        help: "The common zeros in the coefficient field, of an ideal of dimension 0.",
        example: ["Q[x,y]", "solutions([x^2 + y^2 - 25, x - y - 1])", "[[-3, -4], [4, 3]]"],
        run: |call| {
            let ideal = ideal(call, 0)?;
            let found = ideal.sorted_solutions()?;
            if let Some(warning) = found.omission.warning(ideal.ring().base()) {
                call.script.warn(warning);
            }
            let coordinate = |c: Value| on_polynomials!(call.ring(), ring => Value::new(ring.constant(ring.base().from_value(c))), else _ => c);
            let point = |point: Vec<Value>| call.answers(point.into_iter().map(coordinate));
            Ok(Answer::List(found.points.into_iter().map(point).collect()))
        },
    },
    Function {
        usage: "nullstellensatz(I)",
        arguments: 1..=1,
        help: "Cofactors c with c[0]*I[0] + c[1]*I[1] + ... = 1, which prove that there is no common zero.",
        example: ["Q[x,y]", "nullstellensatz([x*y - 1, x])", "[-1, y]"],
        run: |call| {
            let none = || {
                Error::InvalidArgument("there is no certificate: the generators have a common zero".into())
            };
            polynomials(call, &ideal(call, 0)?.nullstellensatz()?.ok_or_else(none)?)
        },
    },
    Function {
        usage: "cofactors(f, I)",
        arguments: 2..=2,
        help: "Polynomials c with c[0]*I[0] + c[1]*I[1] + ... = f.",
        example: ["Q[x,y]", "cofactors(y^2 - x, [x*y - 1, x^2 - y])", "[x, -y]"],
        run: |call| {
            let none = || Error::InvalidArgument("the polynomial does not lie in the ideal".into());
            polynomials(call, &ideal(call, 1)?.cofactors(&polynomial(call, 0)?)?.ok_or_else(none)?)
        },
    },
    Function {
        usage: "jacobian(I)",
        arguments: 1..=1,
        help: "The matrix of derivatives: a row for each polynomial, a column for each variable.",
        example: ["Z[x,y]", "jacobian([x*y, x + y])", "[[y, x], [1, 1]]"],
        run: |call| {
            let rows = ring(call)?.jacobian(&generators(call, 0)?)?;
            rows.iter().map(|row| polynomials(call, row)).collect::<Result<_>>().map(Answer::List)
        },
    },
    Function {
        usage: "is_dependent(I)",
        arguments: 1..=1,
        help: "Whether the polynomials are algebraically dependent.",
        example: ["Q[x,y]", "is_dependent([x*y, x + y])", "false"],
        run: |call| Ok(Answer::Truth(ideal(call, 0)?.is_algebraically_dependent()?)),
    },
    Function {
        usage: "relations(I)",
        arguments: 1..=1,
        help: "The basis of the algebraic relations, in which T1, T2, ... stand for the polynomials or fractions.",
        example: ["Q[x,y]", "relations([x^2, x*y, y^2])", "[T2^2 - T1*T3]"],
        run: |call| {
            let elements = call.elements(0)?;
            let names = (1..=elements.len()).map(|k| format!("T{k}"));
            basis_in_its_ring(&call.ring().algebraic_relations(&elements, names)?)
        },
    },
    Function {
        usage: "katsura()",
        arguments: 0..=0,
        help: "Katsura's system in all the ring's variables.",
        example: ["Q[x,y]", "katsura()", "[x^2 + 2*y^2 - x, x + 2*y - 1]"],
        run: |call| polynomials(call, Ideal::katsura(ring(call)?)?.generators()),
    },
    Function {
        usage: "cyclic()",
        arguments: 0..=0,
        help: "The cyclic roots system in all the ring's variables.",
        example: ["Q[x,y,z]", "cyclic()", "[x + y + z, x*y + x*z + y*z, x*y*z - 1]"],
        run: |call| polynomials(call, Ideal::cyclic(ring(call)?)?.generators()),
    },
];

fn ring(call: &Call) -> Result<Multivariate<DynRing>> {
    call.ring().to_multivariate()
}

fn polynomial(call: &Call, index: usize) -> Result<SparsePoly<Value>> {
    Ok(ring(call)?.from_value(call.element(index)?))
}

fn generators(call: &Call, index: usize) -> Result<Vec<SparsePoly<Value>>> {
    let ring = ring(call)?;
    Ok(call.elements(index)?.into_iter().map(|f| ring.from_value(f)).collect())
}

fn ideal(call: &Call, index: usize) -> Result<Ideal<DynRing>> {
    Ideal::new(ring(call)?, generators(call, index)?)
}

fn polynomials(call: &Call, list: &[SparsePoly<Value>]) -> Result<Answer> {
    let ring = ring(call)?;
    Ok(call.answers(list.iter().map(|f| ring.to_value(f))))
}

/// The basis of an ideal that lies in another ring than the current one.
fn basis_in_its_ring(ideal: &Ideal<DynRing>) -> Result<Answer> {
    let answer = |f| Answer::Element(ideal.ring().to_dynamic(), ideal.ring().to_value(f));
    Ok(Answer::List(ideal.basis()?.iter().map(answer).collect()))
}

/// The numbers of one variable or of a list of them.
fn variables(call: &Call, index: usize) -> Result<Vec<usize>> {
    let ring = ring(call)?;
    call.argument(index, |answer| {
        let values =
            if call.is_list(index) { call.elements_of(answer)? } else { vec![call.scope.coerce(answer)?] };
        let position = |value| {
            let name = call.variable_of(value)?;
            let in_coefficients =
                || Error::InvalidArgument(format!("`{name}` belongs to the coefficients of {ring}"));
            ring.variables().position(&name).ok_or_else(in_coefficients)
        };
        values.iter().map(position).collect()
    })
}

fn basis(call: &Call, exact: bool) -> Result<Answer> {
    Ok(call.answers(call.ring().groebner_basis(&call.elements(0)?, exact)?))
}
