//! Resultants and partial fractions.

use super::{Call, Function};
use crate::dynamic::{Kind, on_polynomials};
use crate::partial_fractions::{in_all_variables, in_variable};
use crate::resultant::{discriminant, resultant};
use crate::text::context::own_variables;
use crate::{DynRing, Error, Fraction, Result, Ring, Value};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "resultant(f, g, x)",
        arguments: 3..=3,
        help: "The determinant of the Sylvester matrix in x.",
        example: ["Z[x,y]", "resultant(x^2 - y, x - y, x)", "y^2 - y"],
        run: |call| {
            let operands = [call.element(0)?, call.element(1)?];
            Ok(call.answer(eliminate(call.ring(), &operands, &call.variable(2)?)?))
        },
    },
    Function {
        usage: "discriminant(f, x)",
        arguments: 2..=2,
        help: "The discriminant in x.",
        example: ["Z[x,b,c]", "discriminant(x^2 + b*x + c, x)", "b^2 - 4*c"],
        run: |call| Ok(call.answer(eliminate(call.ring(), &[call.element(0)?], &call.variable(1)?)?)),
    },
    Function {
        usage: "apart(f, x)",
        arguments: 1..=2,
        help: "The non-zero partial fractions in x. Without x, those of a rational number, or Leinartas' in all variables.",
        example: ["Frac(Q[x])", "apart(x^2/(x^2 - 1), x)", "[1, 1/2/(x - 1), -1/2/(x + 1)]"],
        run: |call| Ok(call.answers(apart(call)?)),
    },
];

fn outer_position(ring: &DynRing, name: &str) -> Result<usize> {
    let position = own_variables(ring).iter().position(|known| known == name);
    position.ok_or_else(|| {
        Error::Unsupported(format!(
            "`{name}` belongs to the coefficients of {ring}: use one of its last variables"
        ))
    })
}

/// The resultant of two operands, or the discriminant of one.
fn eliminate(ring: &DynRing, operands: &[Value], name: &str) -> Result<Value> {
    if let Kind::Fractions(field) = ring.kind() {
        let (base, var) = (field.base(), outer_position(field.base(), name)?);
        let fractions: Vec<&Fraction<Value>> = operands.iter().map(Value::get).collect();
        let degree = |f: &Value| on_polynomials!(base, ring => degree_in(ring, f, var), else _ => 0);
        if fractions.iter().any(|f| degree(&f.denominator) > 0) {
            return Err(Error::InvalidArgument(format!("expected polynomials in `{name}`, not fractions")));
        }
        let denominator = match fractions[..] {
            [f, g] => base.mul(
                &base.pow(&f.denominator, degree(&g.numerator)),
                &base.pow(&g.denominator, degree(&f.numerator)),
            ),
            _ => base.pow(&fractions[0].denominator, 2 * degree(&fractions[0].numerator).saturating_sub(1)),
        };
        let numerators: Vec<Value> = fractions.iter().map(|f| f.numerator.clone()).collect();
        return field.fraction(&eliminate(base, &numerators, name)?, &denominator).map(Value::new);
    }
    let var = outer_position(ring, name)?;
    on_polynomials!(ring, ring => match operands {
        [f, g] => resultant(ring.base(), f.get(), g.get(), var).map(Value::new),
        _ => discriminant(ring.base(), operands[0].get(), var).map(Value::new),
    }, else _ => Err(Error::Unsupported(format!("this function needs a polynomial ring, and {ring} is not one"))))
}

fn degree_in<R: Ring>(_: &crate::Multivariate<R>, f: &Value, var: usize) -> u64
where
    crate::SparsePoly<R::Elem>: crate::dynamic::Stored,
{
    f.get::<crate::SparsePoly<R::Elem>>().degree_in(var).unwrap_or(0).into()
}

fn apart(call: &Call) -> Result<Vec<Value>> {
    let (f, name) = (call.element(0)?, (call.count() == 2).then(|| call.variable(1)).transpose()?);
    let summands = match (call.ring().kind(), name) {
        (Kind::Rationals(ring), None) => {
            return Ok(ring.partial_fractions(f.get())?.into_iter().map(Value::new).collect());
        }
        (Kind::Fractions(field), Some(name)) => {
            in_variable(field, f.get(), outer_position(field.base(), &name)?)?
        }
        (Kind::Fractions(field), None) if own_variables(field.base()).is_empty() => {
            field.partial_fractions(f.get())?
        }
        (Kind::Fractions(field), None) => in_all_variables(field, f.get())?,
        _ => {
            return Err(Error::Unsupported(format!(
                "partial fractions need a field of fractions, such as Frac({})",
                call.ring()
            )));
        }
    };
    Ok(summands.into_iter().map(Value::new).collect())
}
