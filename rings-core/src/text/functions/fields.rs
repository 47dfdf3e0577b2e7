//! Functions on the ring itself, and on the elements of algebraic extensions.

use super::integers::integer;
use super::{Call, Function};
use crate::dynamic::on_polynomials;
use crate::foundations::control::checkpoint;
use crate::text::context::{Context, own_variables};
use crate::text::{Answer, limits, notation};
use crate::{DensePoly, DynRing, Error, Extension, MonomialOrder, Result, Ring, Univariate, Value};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "characteristic()",
        arguments: 0..=0,
        help: "The characteristic of the ring.",
        example: ["GF(17,3)[x]", "characteristic()", "17"],
        run: |call| Ok(integer(call.ring().characteristic())),
    },
    Function {
        usage: "cardinality()",
        arguments: 0..=0,
        help: "The number of elements of a finite ring.",
        example: ["GF(17,3)", "cardinality()", "4913"],
        run: |call| call.ring().cardinality().map(integer).ok_or_else(|| infinite(call.ring())),
    },
    Function {
        usage: "elements()",
        arguments: 0..=0,
        help: "Every element of a finite ring.",
        example: ["GF(2,2)", "elements()", "[0, 1, t, t + 1]"],
        run: |call| {
            let count = call.ring().cardinality().ok_or_else(|| infinite(call.ring()))?;
            limits::ensure_entries(count.to_f64() as usize)?;
            Ok(call.answers(call.ring().elements()?.inspect(|_| checkpoint())))
        },
    },
    Function {
        usage: "random()",
        arguments: 0..=0,
        help: "A random element: uniform in a finite ring, small otherwise. It depends on the seed.",
        example: ["Zp(5)", "(random()^2 + 2)^4", "1"],
        run: |call| Ok(call.answer(call.ring().random(&mut call.random()))),
    },
    Function {
        usage: "norm(a)",
        arguments: 1..=1,
        help: "The product of the conjugates of a over the field that was extended last.",
        example: ["Q(i)", "norm(3 + 4*i)", "25"],
        run: |call| in_base_field(call, Extension::norm),
    },
    Function {
        usage: "field_trace(a)",
        arguments: 1..=1,
        help: "The sum of the conjugates of a over the field that was extended last.",
        example: ["Q(i)[x]", "field_trace(3 + 4*i)", "6"],
        run: |call| in_base_field(call, Extension::trace),
    },
    Function {
        usage: "minimal_polynomial(a)",
        arguments: 1..=1,
        help: "The minimal polynomial of a over the field that was extended last, in the first variable, or else in x.",
        example: ["Ext(Q, a, a^2 - 2)", "minimal_polynomial(a + 1)", "x^2 - 2*x - 1"],
        run: minimal_polynomial,
    },
];

fn infinite(ring: &DynRing) -> Error {
    Error::InvalidArgument(format!("{ring} is infinite"))
}

/// The argument as an element of the extension that is the ring, or the ring's coefficients.
fn algebraic(call: &Call) -> Result<(Extension<DynRing>, DensePoly<Value>)> {
    let field = on_polynomials!(call.ring(), ring => ring.base().to_dynamic(), else _ => call.ring().clone());
    let extension = field.as_extension().ok_or_else(|| {
        Error::InvalidArgument(format!(
            "this function needs GF(p,k), Ext(...) or Q(i), and {field} is none of them"
        ))
    })?;
    let a = call.element(0)?;
    let a = call.argument(0, |_| Context::new(field.clone()).import(call.ring(), &a))?;
    Ok((extension, field.to_extension(&a)?))
}

fn in_base_field(
    call: &Call,
    map: fn(&Extension<DynRing>, &DensePoly<Value>) -> Result<Value>,
) -> Result<Answer> {
    let (field, a) = algebraic(call)?;
    Ok(call.answer(call.scope.context.import(field.base(), &map(&field, &a)?)?))
}

fn minimal_polynomial(call: &Call) -> Result<Answer> {
    let (field, a) = algebraic(call)?;
    let name = match own_variables(call.ring()).first() {
        Some(first) => first.clone(),
        None => {
            let mut names = (0..).map(|primes| format!("x{}", "_".repeat(primes)));
            names.find(|name| !call.scope.context.symbols.contains_key(name)).unwrap_or_default()
        }
    };
    let dense = Univariate::new(field.base().clone(), &name)?;
    let polynomial = dense.to_value(&dense.from_coefficients(field.minimal_polynomial(&a)?));
    Ok(Answer::Element(notation::polynomials(field.base(), vec![name], MonomialOrder::Grevlex)?, polynomial))
}
