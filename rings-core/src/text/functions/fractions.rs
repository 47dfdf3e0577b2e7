//! Rational functions.

use super::elimination::{on_one_level, outer_position};
use super::{Call, Function};
use crate::applications::partial_fractions::{in_all_variables, in_variable};
use crate::dynamic::Kind;
use crate::text::context::own_variables;
use crate::{Error, Result, Value};

pub(super) const FUNCTIONS: &[Function] = &[Function {
    usage: "apart(f, x)",
    arguments: 1..=2,
    help: "The non-zero partial fractions in x. Without x, those of a rational number, or Leinartas' in all variables.",
    example: ["Frac(Q[x])", "apart(x^2/(x^2 - 1), x)", "[1, 1/2/(x - 1), -1/2/(x + 1)]"],
    run: |call| Ok(call.answers(apart(call)?)),
}];

fn apart(call: &Call) -> Result<Vec<Value>> {
    let (f, name) = (call.element(0)?, (call.count() == 2).then(|| call.variable(1)).transpose()?);
    let summands = match (call.ring().kind(), name) {
        (Kind::Rationals(ring), None) => {
            return Ok(ring.partial_fractions(f.get())?.into_iter().map(Value::new).collect());
        }
        (Kind::Fractions(_), Some(name)) => {
            return on_one_level(call, &[f], &name, |ring, f| {
                let Kind::Fractions(field) = ring.kind() else { unreachable!("fractions stay fractions") };
                let summands = in_variable(field, f[0].get(), outer_position(field.base(), &name))?;
                Ok(summands.into_iter().map(Value::new).collect())
            });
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
