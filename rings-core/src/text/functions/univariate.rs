//! Functions on dense polynomials in one variable.

use super::terms::polynomial;
use super::{Call, Function};
use crate::dynamic::{Kind, on_polynomials};
use crate::numbers::ring::generic::require_field;
use crate::text::Answer;
use crate::text::context::own_variables;
use crate::{
    DensePoly, DynRing, Error, Integer, Integers, MonomialOrder, RemainderSequence, Result, Ring, SparsePoly,
    Univariate, Value, VariableList, Zp64,
};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "powmod(f, k, g)",
        arguments: 3..=3,
        help: "f^k modulo g, for integers or for polynomials in one variable. k may be negative.",
        example: ["Zp(7)[x]", "powmod(x, 7^21, x^2 + 1)", "6*x"],
        run: powmod,
    },
    Function {
        usage: "compose_mod(f, g, h)",
        arguments: 3..=3,
        help: "f(g) modulo h.",
        example: ["Q[x]", "compose_mod(x^2, x + 1, x^2 - 2)", "2*x + 3"],
        run: |call| {
            let (line, [f, g, h]) = Line::of_arguments(call, [0, 1, 2])?;
            Ok(line.answer(&line.ring.compose_mod(&f, &g, &h)?))
        },
    },
    Function {
        usage: "pseudo_divrem(f, g)",
        arguments: 2..=2,
        help: "[q, r] with lc(g)^(deg f - deg g + 1)*f = q*g + r.",
        example: ["Z[x]", "pseudo_divrem(x^2, 2*x + 1)", "[2*x - 1, 1]"],
        run: |call| {
            let (line, [f, g]) = Line::of_arguments(call, [0, 1])?;
            Ok(line.answers(&<[_; 2]>::from(line.ring.pseudo_div_rem(&f, &g)?)))
        },
    },
    Function {
        usage: "series_inverse(f, k)",
        arguments: 2..=2,
        help: "The power series 1/f, up to but without the power k.",
        example: ["Z[x]", "series_inverse(1 - x - x^2, 5)", "5*x^4 + 3*x^3 + 2*x^2 + x + 1"],
        run: |call| {
            let (line, [f]) = Line::of_arguments(call, [0])?;
            Ok(line.answer(&line.ring.series_inverse(&f, call.natural(1)? as usize)?))
        },
    },
    Function {
        usage: "pade(f, g, k)",
        arguments: 3..=3,
        help: "[a, b] with a = f*b modulo g, deg a <= k and deg b < deg g - k.",
        example: ["Q[x]", "pade(1 + x + x^2, x^3, 0)", "[-1, x - 1]"],
        run: |call| {
            let (line, [f, g]) = Line::over_field(call, [0, 1])?;
            let found = line.ring.rational_reconstruction(&f, &g, call.natural(2)? as usize)?;
            let fraction =
                found.ok_or_else(|| Error::InvalidArgument("no fraction has these degrees".into()))?;
            Ok(line.answers(&<[_; 2]>::from(fraction)))
        },
    },
    Function {
        usage: "berlekamp_massey(sequence)",
        arguments: 1..=1,
        help: "The characteristic polynomial, in the first variable, of the shortest recurrence of a list of constants.",
        example: ["Q[x]", "berlekamp_massey([1, 1, 2, 3, 5, 8])", "x^2 - x - 1"],
        run: |call| {
            let (line, []) = Line::over_field(call, [])?;
            let sequence = line.constants(&call.elements(0)?);
            let sequence = call.argument(0, |_| {
                sequence.ok_or_else(|| Error::InvalidArgument("expected constants".into()))
            })?;
            Ok(line.answer(&line.ring.berlekamp_massey(&sequence)?))
        },
    },
    Function {
        usage: "diophantine(list, f)",
        arguments: 2..=2,
        help: "Polynomials c with c[0]*list[0] + c[1]*list[1] + ... = f.",
        example: ["Q[x]", "diophantine([x, x + 1], 1)", "[-1, 1]"],
        run: |call| {
            let (line, given) = Line::through(call, &[vec![call.element(1)?], call.elements(0)?].concat())?;
            line.require_field()?;
            let found = line.ring.solve_diophantine(&given[1..], &given[0])?;
            let why = || {
                Error::InvalidArgument("there is no solution: the gcd of the list does not divide f".into())
            };
            Ok(line.answers(&found.ok_or_else(why)?))
        },
    },
    Function {
        usage: "subresultants(f, g)",
        arguments: 2..=2,
        help: "The subresultant polynomials, from the resultant up.",
        example: ["Z[x]", "subresultants(x^3 + 1, x^2 - 1)", "[0, x + 1]"],
        run: |call| {
            let (line, [f, g]) = Line::of_arguments(call, [0, 1])?;
            Ok(line.answers(&line.ring.subresultants(&f, &g)?))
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
            let (line, [f, g]) = Line::of_arguments(call, [0, 1])?;
            let kind = (call.count() == 3).then(|| call.argument(2, sequence_kind)).transpose()?;
            Ok(line.answers(&line.ring.remainder_sequence(
                &f,
                &g,
                kind.unwrap_or(RemainderSequence::Subresultant),
            )?))
        },
    },
    Function {
        usage: "distinct_degree(f)",
        arguments: 1..=1,
        help: "For a square-free f over a finite field, [g, d] for the product g of its factors of each degree d.",
        example: ["Zp(2)[x]", "distinct_degree(x^4 + x)", "[[x^2 + x, 1], [x^2 + x + 1, 2]]"],
        run: |call| {
            let (line, [f]) = Line::over_field(call, [0])?;
            let pair = |(g, degree)| Answer::List(vec![line.answer(&g), Answer::count(degree)]);
            Ok(Answer::List(line.ring.distinct_degree_factors(&f)?.into_iter().map(pair).collect()))
        },
    },
    Function {
        usage: "random_irreducible(k)",
        arguments: 1..=1,
        help: "A monic irreducible polynomial of degree k over a finite field. It depends on the seed.",
        example: ["Zp(2)[x]", "random_irreducible(2)", "x^2 + x + 1"],
        run: |call| {
            let (line, []) = Line::over_field(call, [])?;
            Ok(line.answer(&line.ring.random_irreducible(call.natural(0)? as usize, &mut call.random())?))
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

/// The polynomials of the current ring in one of its variables.
pub(super) struct Line<'c> {
    call: &'c Call<'c>,
    var: usize,
    pub(super) ring: Univariate<DynRing>,
}

impl<'c> Line<'c> {
    pub(super) fn in_variable(call: &'c Call<'c>, var: usize) -> Result<Self> {
        let base = on_polynomials!(call.ring(), ring => ring.base().to_dynamic(), else _ => return Err(call.needs_polynomials()));
        let name = &own_variables(call.ring())[var];
        Ok(Self {
            call,
            var,
            ring: Univariate::unchecked(base, VariableList::new([name], MonomialOrder::Grevlex)?),
        })
    }

    /// The one variable that appears in `values`, or else the first, and the values as dense polynomials in it.
    fn through(call: &'c Call<'c>, values: &[Value]) -> Result<(Self, Vec<Dense>)> {
        let degrees =
            |f| on_polynomials!(call.ring(), ring => polynomial(ring, f).degrees(), else _ => Vec::new());
        let mut used =
            values.iter().flat_map(|f| degrees(f).into_iter().enumerate()).filter(|entry| entry.1 > 0);
        let var = used.next().map_or(0, |(var, _)| var);
        if used.any(|(other, _)| other != var) {
            return Err(Error::InvalidArgument(
                "this function needs polynomials in one and the same variable".into(),
            ));
        }
        let line = Self::in_variable(call, var)?;
        let dense = values.iter().map(|f| line.dense(f)).collect();
        Ok((line, dense))
    }

    fn of_arguments<const N: usize>(call: &'c Call<'c>, indices: [usize; N]) -> Result<(Self, [Dense; N])> {
        let values: Vec<Value> =
            indices.into_iter().map(|index| call.element(index)).collect::<Result<_>>()?;
        let (line, mut dense) = Self::through(call, &values)?;
        Ok((line, std::array::from_fn(|_| dense.remove(0))))
    }

    fn over_field<const N: usize>(call: &'c Call<'c>, indices: [usize; N]) -> Result<(Self, [Dense; N])> {
        let found = Self::of_arguments(call, indices)?;
        found.0.require_field().map(|()| found)
    }

    fn require_field(&self) -> Result<()> {
        require_field(self.ring.base(), "this function")
    }

    fn dense(&self, f: &Value) -> Dense {
        self.ring.from_coefficients(on_polynomials!(self.call.ring(), ring => {
            polynomial(ring, f).to_dense(ring.base(), self.var).iter().map(|c| ring.base().to_value(c)).collect()
        }, else _ => Vec::new()))
    }

    /// The values as coefficients, if all are constant.
    pub(super) fn constants(&self, values: &[Value]) -> Option<Vec<Value>> {
        let constant = |f| {
            let is_constant =
                on_polynomials!(self.call.ring(), ring => polynomial(ring, f).is_constant(), else _ => false);
            is_constant.then(|| self.dense(f).0.pop().unwrap_or_else(|| self.ring.base().zero()))
        };
        values.iter().map(constant).collect()
    }

    pub(super) fn answer(&self, f: &Dense) -> Answer {
        self.call.answer(on_polynomials!(self.call.ring(), ring => {
            let coefficients = f.coefficients().iter().map(|c| ring.base().from_value(c.clone())).collect();
            Value::new(SparsePoly::from_dense(ring.base(), ring.layout(), self.var, coefficients))
        }, else _ => self.call.ring().zero()))
    }

    fn answers(&self, polynomials: &[Dense]) -> Answer {
        Answer::List(polynomials.iter().map(|f| self.answer(f)).collect())
    }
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

fn powmod(call: &Call) -> Result<Answer> {
    let exponent = call.integer(1)?;
    if let Kind::Integers(_) = call.ring().kind() {
        let power = call.element(0)?.get::<Integer>().pow_mod(exponent, call.element(2)?.get())?;
        return Ok(call.answer(Value::new(power)));
    }
    let (line, [f, modulus]) = Line::of_arguments(call, [0, 2])?;
    Ok(line.answer(&line.ring.pow_mod(&f, exponent.clone(), &modulus)?))
}

fn hensel_lift(call: &Call) -> Result<Answer> {
    if !matches!(call.ring().kind(), Kind::IntegerPolys(_)) {
        return Err(Error::InvalidArgument(format!("lifting needs polynomials over Z, not {}", call.ring())));
    }
    let (line, given) = Line::through(call, &[vec![call.element(0)?], call.elements(1)?].concat())?;
    let prime =
        call.integer(2)?.to_u64().ok_or_else(|| Error::InvalidArgument("expected a prime below 2^64".into()));
    let field = call.argument(2, |_| Zp64::new(prime?))?;
    let (integers, residues) = (Univariate::new(Integers, "x")?, Univariate::new(field, "x")?);
    let f = integers.from_coefficients(given[0].0.iter().cloned().map(Value::take).collect());
    let image =
        |g: &Dense| residues.from_coefficients(g.0.iter().map(|c| field.from_integer(c.get())).collect());
    let factors: Vec<_> = given[1..].iter().map(image).collect();
    let lifts = integers.hensel_lift(&f, &field, &factors, call.natural(3)?.into())?;
    let lifts = lifts.into_iter().map(|g| DensePoly(g.0.into_iter().map(Value::new).collect()));
    Ok(line.answers(&lifts.collect::<Vec<_>>()))
}
