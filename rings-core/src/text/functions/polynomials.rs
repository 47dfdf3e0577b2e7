//! Functions on the terms and the variables of polynomials and fractions.

use super::terms::polynomial;
use super::univariate::Line;
use super::{Call, Function, MANY};
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::control::checkpoint;
use crate::polynomials::fraction::substitute_parts;
use crate::text::Answer;
use crate::text::context::{Context, own_variables};
use crate::text::expression::Meaning;
use crate::{DynRing, Error, Fraction, Rational, Result, Ring, SparsePoly, Value};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "nterms(f)",
        arguments: 1..=1,
        help: "The number of terms.",
        example: ["Z[x,y]", "nterms((1 + x + y)^2)", "6"],
        run: |call| call.argument(0, |f| term_count(call.ring(), &call.scope.coerce(f)?).map(Answer::count)),
    },
    Function {
        usage: "degree(f, x)",
        arguments: 1..=2,
        help: "The degree in x, or without x the total degree. That of zero is -1.",
        example: ["Z[x,y]", "[degree(x^3*y^5), degree(x^3*y^5, x)]", "[8, 3]"],
        run: |call| {
            let name = (call.count() == 2).then(|| call.variable(1)).transpose()?;
            Ok(Answer::count(degree(call.ring(), &call.element(0)?, name.as_deref())?.map_or(-1, i64::from)))
        },
    },
    Function {
        usage: "diff(f, x, k)",
        arguments: 2..=3,
        help: "The partial derivative by x, taken k times, or once without k.",
        example: ["Frac(Z[x,y])", "diff(y/x, x)", "-y/x^2"],
        run: diff,
    },
    Function {
        usage: "subs(f, x = a, ...)",
        arguments: 2..=MANY,
        help: "f with all the variables given replaced at once. It maps over a list.",
        example: ["Z[x,y]", "subs(x^2 - y, x = y, y = x + 2)", "y^2 - x - 2"],
        run: subs,
    },
    Function {
        usage: "interpolate(points, values, x)",
        arguments: 3..=3,
        help: "The polynomial in x of least degree that has these values at these distinct points.",
        example: ["Q[x]", "interpolate([0, 1, 2], [1, 2, 5], x)", "x^2 + 1"],
        run: interpolate,
    },
    Function {
        usage: "numerator(f)",
        arguments: 1..=1,
        help: "The numerator of the reduced fraction.",
        example: ["Frac(Z[x])", "numerator(1/x + 1/2)", "x + 2"],
        run: |call| Ok(call.answer(fraction_parts(call.ring(), call.element(0)?).0)),
    },
    Function {
        usage: "denominator(f)",
        arguments: 1..=1,
        help: "The normal denominator of the reduced fraction.",
        example: ["Frac(Z[x])", "denominator(1/x + 1/2)", "2*x"],
        run: |call| Ok(call.answer(fraction_parts(call.ring(), call.element(0)?).1)),
    },
];

/// The numerator and the denominator, as elements of `ring`. A polynomial is its own numerator.
fn fraction_parts(ring: &DynRing, f: Value) -> (Value, Value) {
    match ring.kind() {
        Kind::Fractions(fractions) => {
            let Fraction { numerator, denominator } = f.take();
            (Value::new(fractions.constant(numerator)), Value::new(fractions.constant(denominator)))
        }
        Kind::Rationals(_) => {
            let f: &Rational = f.get();
            (ring.from_integer(f.numerator()), ring.from_integer(f.denominator()))
        }
        _ => (f, ring.one()),
    }
}

/// The numerator of a fraction whose denominator is free of `name`, or of all variables.
fn polynomial_part<'f>(base: &DynRing, f: &'f Value, name: Option<&str>) -> Result<&'f Value> {
    let Fraction { numerator, denominator } = f.get();
    if degree(base, denominator, name)? == Some(0) {
        return Ok(numerator);
    }
    Err(Error::InvalidArgument(
        "expected a polynomial, not a fraction: take its `numerator` or `denominator`".into(),
    ))
}

fn term_count(ring: &DynRing, f: &Value) -> Result<usize> {
    on_polynomials!(ring, ring => Ok(polynomial(ring, f).term_count()), else
        Kind::Fractions(ring) => term_count(ring.base(), polynomial_part(ring.base(), f, None)?),
        Kind::Quotient(ring) => Ok(polynomial(ring.ideal().ring(), f).term_count()),
        _ => Ok(usize::from(!ring.is_zero(f))),
    )
}

fn position(ring: &DynRing, name: &str) -> Option<usize> {
    own_variables(ring).iter().position(|known| known == name)
}

fn degree(ring: &DynRing, f: &Value, name: Option<&str>) -> Result<Option<u32>> {
    let var = name.map(|name| position(ring, name));
    if let (Kind::Polys(ring), Some(None)) = (ring.kind(), var) {
        let mut coefficients = polynomial(ring, f).coefficients().iter();
        return coefficients.try_fold(None, |most, c| Ok(degree(ring.base(), c, name)?.max(most)));
    }
    on_polynomials!(ring, ring => {
        let f = polynomial(ring, f);
        Ok(var.flatten().map_or_else(|| f.degree(), |var| f.degree_in(var)))
    }, else
        Kind::Fractions(ring) => degree(ring.base(), polynomial_part(ring.base(), f, name)?, name),
        Kind::Quotient(ring) => Ok(polynomial(ring.ideal().ring(), f).degree()),
        _ => Ok((!ring.is_zero(f)).then_some(0)),
    )
}

fn diff(call: &Call) -> Result<Answer> {
    let (mut f, name) = (call.element(0)?, call.variable(1)?);
    for _ in 0..if call.count() == 3 { call.natural(2)? } else { 1 } {
        if call.ring().is_zero(&f) {
            break;
        }
        checkpoint();
        f = derivative(call.ring(), &f, &name)?;
    }
    Ok(call.answer(f))
}

fn derivative(ring: &DynRing, f: &Value, name: &str) -> Result<Value> {
    match (ring.kind(), position(ring, name)) {
        (Kind::Fractions(fractions), _) => {
            let (base, Fraction { numerator, denominator }) = (fractions.base(), f.get());
            let [top, bottom] = [numerator, denominator].map(|part| derivative(base, part, name));
            fractions.quotient_rule(f.get(), &top?, &bottom?).map(Value::new)
        }
        (Kind::Polys(ring), None) => {
            let f: &SparsePoly<Value> = f.get();
            let coefficients = f.coefficients().iter().map(|c| derivative(ring.base(), c, name));
            Ok(Value::new(f.with_coefficients(ring.base(), coefficients.collect::<Result<_>>()?)))
        }
        (_, None) => Ok(ring.zero()),
        (_, Some(var)) => Ok(
            on_polynomials!(ring, ring => Value::new(ring.derivative(f.get(), var)), else _ => ring.zero()),
        ),
    }
}

fn subs(call: &Call) -> Result<Answer> {
    let mut values: Vec<(String, Value)> = Vec::new();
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
                values.push((name.clone(), call.scope.coerce(value)?));
                Ok(())
            }
        })?;
    }
    substitute_all(call, &call.arguments[0].value, &values)
}

fn substitute_all(call: &Call, target: &Answer, values: &[(String, Value)]) -> Result<Answer> {
    if let Answer::List(entries) = target {
        return entries
            .iter()
            .map(|entry| substitute_all(call, entry, values))
            .collect::<Result<_>>()
            .map(Answer::List);
    }
    Ok(call.answer(substitute(call.ring(), &call.scope.coerce(target)?, values)?))
}

fn substitute(ring: &DynRing, f: &Value, values: &[(String, Value)]) -> Result<Value> {
    let positions: Option<Vec<usize>> = values.iter().map(|(name, _)| position(ring, name)).collect();
    on_polynomials!(ring, ring => if let Some(positions) = positions {
        let values: Vec<_> = positions.into_iter().zip(values).map(|(var, (_, value))| (var, value.get())).collect();
        return Ok(Value::new(polynomial(ring, f).substitute(ring.base(), &values)));
    }, else
        Kind::Fractions(ring) => {
            let as_polynomial = |(name, value): &(String, Value)| {
                let Fraction { numerator, denominator } = value.get::<Fraction<Value>>();
                ring.base().is_one(denominator).then(|| (name.clone(), numerator.clone()))
            };
            if let Some(values) = values.iter().map(as_polynomial).collect::<Option<Vec<_>>>() {
                let Fraction { numerator, denominator } = f.get();
                let [top, bottom] = [numerator, denominator].map(|part| substitute(ring.base(), part, &values));
                return ring.unless_pole(&top?, &bottom?).map(Value::new);
            }
            let positions: Option<Vec<usize>> = values.iter().map(|(name, _)| position(ring.base(), name)).collect();
            on_polynomials!(ring.base(), base => if let Some(positions) = positions {
                let parts = |f| Value::get::<Fraction<Value>>(f).parts().map(|part| polynomial(base, part));
                let values: Vec<_> = positions.into_iter().zip(values).map(|(var, (_, value))| (var, parts(value))).collect();
                let [top, bottom] = substitute_parts(base.base(), parts(f), &values).map(Value::new);
                return ring.unless_pole(&top, &bottom).map(Value::new);
            }, else _ => {});
        }
        _ => {}
    );
    // The values leave the level of the variables that they replace, so every level is evaluated anew.
    Context::substituting(ring.clone(), values.iter().cloned()).reread(ring, f)
}

/// Beyond constants of a field, by Newton's divided differences, which stay in the ring whenever the result does.
fn interpolate(call: &Call) -> Result<Answer> {
    let (ring, points, mut differences, name) =
        (call.ring(), call.elements(0)?, call.elements(1)?, call.variable(2)?);
    if points.len() != differences.len() {
        let counts = format!("{} points and {} values", points.len(), differences.len());
        return Err(Error::InvalidArgument(format!("there are {counts}")));
    }
    for given in points.iter().chain(&differences) {
        if degree(ring, given, Some(&name))? > Some(0) {
            return Err(Error::InvalidArgument(format!("the points and values must be free of `{name}`")));
        }
    }
    if let Some(var) = position(ring, &name) {
        let line = Line::in_variable(call, var)?;
        if let Some((points, values)) = line.constants(&points).zip(line.constants(&differences))
            && line.ring.base().is_field()
        {
            return Ok(line.answer(&line.ring.interpolate(&points, &values)?));
        }
    }
    for level in 1..points.len() {
        checkpoint();
        for k in (level..points.len()).rev() {
            if points[k] == points[k - level] {
                return Err(Error::InvalidArgument("the points must be distinct".into()));
            }
            let rise = ring.sub(&differences[k], &differences[k - 1]);
            differences[k] = ring.div(&rise, &ring.sub(&points[k], &points[k - level]))?;
        }
    }
    let x = call.element(2)?;
    let horner = |sum, (point, difference)| ring.add(&ring.mul(&sum, &ring.sub(&x, point)), difference);
    Ok(call.answer(points.iter().zip(&differences).rev().fold(ring.zero(), horner)))
}
