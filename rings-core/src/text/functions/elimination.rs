//! Resultants and discriminants.

use super::{Call, Function};
use crate::algorithms::resultant::{discriminant, resultant};
use crate::dynamic::{Kind, on_polynomials};
use crate::text::Answer;
use crate::text::context::{Context, numerators, own_variables};
use crate::{DynRing, Error, Fraction, Fractions, MonomialOrder, Result, Ring, Value, VariableList};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "resultant(f, g, x)",
        arguments: 3..=3,
        help: "The determinant of the Sylvester matrix in x.",
        example: ["Z[x,y]", "resultant(x^2 - y, x - y, x)", "y^2 - y"],
        run: eliminate_last,
    },
    Function {
        usage: "discriminant(f, x)",
        arguments: 2..=2,
        help: "The discriminant in x.",
        example: ["Z[x,b,c]", "discriminant(x^2 + b*x + c, x)", "b^2 - 4*c"],
        run: eliminate_last,
    },
];

pub(super) fn outer_position(ring: &DynRing, name: &str) -> usize {
    own_variables(ring).iter().position(|known| known == name).expect("`on_one_level` chose the ring")
}

/// Runs `work` on `operands`. If `name` belongs to the coefficients, that happens in a ring with all the variables
/// on one level.
pub(super) fn on_one_level(
    call: &Call,
    operands: &[Value],
    name: &str,
    work: impl Fn(&DynRing, &[Value]) -> Result<Vec<Value>>,
) -> Result<Vec<Value>> {
    let (ring, mut names) = (call.ring(), Vec::new());
    if own_variables(numerators(ring)).iter().any(|known| known == name) {
        return work(ring, operands);
    }
    let (mut base, mut divides) = (ring.clone(), false);
    loop {
        base = if let Kind::Fractions(field) = base.kind() {
            divides = true;
            field.base().clone()
        } else if let Some(level) = base.as_polynomials() {
            names.extend_from_slice(level.variables().names());
            level.base().clone()
        } else {
            break;
        };
    }
    let polynomials = base.polynomials(VariableList::new(names, MonomialOrder::Grevlex)?)?;
    let flat = Context::new(if divides { Fractions::new(polynomials)?.into() } else { polynomials });
    let operands = operands.iter().map(|f| flat.import(ring, f)).collect::<Result<Vec<_>>>()?;
    work(&flat.ring, &operands)?.iter().map(|f| call.scope.context.import(&flat.ring, f)).collect()
}

/// The resultant of the first two arguments in the last, or the discriminant of the first.
fn eliminate_last(call: &Call) -> Result<Answer> {
    let operands = (0..call.count() - 1).map(|index| call.element(index)).collect::<Result<Vec<_>>>()?;
    let name = call.variable(operands.len())?;
    let work = |ring: &DynRing, operands: &[Value]| Ok(vec![eliminate(ring, operands, &name)?]);
    Ok(call.answer(on_one_level(call, &operands, &name, work)?.remove(0)))
}

/// The resultant of two operands, or the discriminant of one.
fn eliminate(ring: &DynRing, operands: &[Value], name: &str) -> Result<Value> {
    if let Kind::Fractions(field) = ring.kind() {
        let (base, var) = (field.base(), outer_position(field.base(), name));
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
    let var = outer_position(ring, name);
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
