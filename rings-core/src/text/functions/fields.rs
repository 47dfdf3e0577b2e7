//! Functions on the ring itself, and on the elements of algebraic extensions.

use super::integers::integer;
use super::{Call, Function};
use crate::foundations::control::checkpoint;
use crate::text::{Answer, limits};
use crate::{DenseView, DynRing, Embedding, Error, FiniteField, Result, Ring, Value};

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
        run: |call| Ok(call.answer(call.ring().norm(&call.element(0)?)?)),
    },
    Function {
        usage: "field_trace(a)",
        arguments: 1..=1,
        help: "The sum of the conjugates of a over the field that was extended last.",
        example: ["Q(i)[x]", "field_trace(3 + 4*i)", "6"],
        run: |call| Ok(call.answer(call.ring().trace(&call.element(0)?)?)),
    },
    Function {
        usage: "minimal_polynomial(a)",
        arguments: 1..=1,
        help: "The minimal polynomial of a over the field that was extended last, in the first variable, or else in x.",
        example: ["Ext(Q, a, a^2 - 2)", "minimal_polynomial(a + 1)", "x^2 - 2*x - 1"],
        run: |call| {
            let name = match call.ring().variables().names().first() {
                Some(first) => first.clone(),
                None => unused_name(call, "x"),
            };
            let (ring, polynomial) = call.ring().minimal_polynomial(&call.element(0)?, &name)?;
            Ok(Answer::Element(ring, polynomial))
        },
    },
    Function {
        usage: "frobenius(f)",
        arguments: 1..=1,
        help: "f^p, in a ring of prime characteristic p.",
        example: ["GF(2,2)", "frobenius(t)", "t + 1"],
        run: |call| {
            let p = call.ring().characteristic();
            if !crate::primes::is_prime(&p) {
                return Err(Error::Unsupported(format!(
                    "the characteristic of {} is not prime",
                    call.ring()
                )));
            }
            Ok(call.answer(call.ring().checked_pow(&call.element(0)?, &p)?))
        },
    },
    Function {
        usage: "primitive_element()",
        arguments: 0..=0,
        help: "In a finite field, a generator of the multiplicative group. In another tower of extensions, one element that generates it all.",
        example: ["Zp(17)", "primitive_element()", "3"],
        run: |call| {
            let field = call.ring().ground_ring();
            let element =
                if field.is_finite() { field.primitive_element()? } else { simple_extension(call)?.1 };
            Ok(call.answer(call.ring().from_ground(&element)))
        },
    },
    Function {
        usage: "simple_extension(\"c\")",
        arguments: 0..=1,
        help: "[K, c, images]: the tower of extensions as one field K with the generator c, that c in the tower, and the tower's generators in K.",
        example: [
            "Ext(Ext(Q, a, a^2 - 2), b, b^2 - 3)",
            "simple_extension()",
            "[Ext(Q, c, c^4 - 10*c^2 + 1), b + a, [1/2*c^3 - 9/2*c, -1/2*c^3 + 11/2*c]]",
        ],
        run: |call| {
            let (there, generator) = simple_extension(call)?;
            let images = there
                .source()
                .symbols()
                .iter()
                .map(|symbol| there.apply(&symbol.1))
                .collect::<Result<_>>()?;
            let [field, images] = field_with(there.target(), images);
            Ok(Answer::List(vec![field, call.answer(call.ring().from_ground(&generator)), images]))
        },
    },
    Function {
        usage: "splitting_field(f, \"r\")",
        arguments: 1..=2,
        help: "[K, roots]: the least field that holds all the roots of f, with the generators r1, r2, ..., and the distinct roots.",
        example: [
            "Q[x]",
            "splitting_field(x^3 - 2)",
            "[Ext(Ext(Q, r1, r1^3 - 2), r2, r2^2 + r1*r2 + r1^2), [r1, -r2 - r1, r2]]",
        ],
        run: |call| {
            let (view, dense) = DenseView::of(call.ring(), [&call.element(0)?])?;
            let (inclusion, roots) =
                view.ring().base().splitting_field(call.text_or(1, "r")?, dense[0].coefficients())?;
            Ok(Answer::List(field_with(inclusion.target(), roots).into()))
        },
    },
    Function {
        usage: "adjoin_root(f, \"r\")",
        arguments: 1..=2,
        help: "[K, root]: a least field that holds one root of f, with the generator r, and that root.",
        example: ["Q[x]", "adjoin_root(x^4 - 4)", "[Ext(Q, r, r^2 - 2), r]"],
        run: |call| {
            let ((view, dense), name) =
                (DenseView::of(call.ring(), [&call.element(0)?])?, unused_name(call, "r"));
            let (inclusion, root) =
                view.ring().base().adjoin_root(call.text_or(1, &name)?, dense[0].coefficients())?;
            let field = inclusion.target();
            Ok(Answer::List(vec![Answer::Text(field.to_string()), Answer::Element(field.clone(), root)]))
        },
    },
];

fn infinite(ring: &DynRing) -> Error {
    Error::InvalidArgument(format!("{ring} is infinite"))
}

/// `stem`, with as many `_` after it as make it new to the ring.
fn unused_name(call: &Call, stem: &str) -> String {
    let mut names = (0..).map(|primes| format!("{stem}{}", "_".repeat(primes)));
    names.find(|name| !call.scope.context.symbols.contains_key(name)).unwrap_or_default()
}

/// The map from the constants onto a simple extension, and the constant that it sends to the generator.
fn simple_extension(call: &Call) -> Result<(Embedding, Value)> {
    let name = unused_name(call, "c");
    let [there, back] = call.ring().ground_ring().to_simple_extension(call.text_or(0, &name)?)?;
    let generator = back.apply(&there.target().top_generator())?;
    Ok((there, generator))
}

/// The notation of `field`, which the statement `ring` reads, and a list of its `elements`.
fn field_with(field: &DynRing, elements: Vec<Value>) -> [Answer; 2] {
    let elements = elements.into_iter().map(|a| Answer::Element(field.clone(), a));
    [Answer::Text(field.to_string()), Answer::List(elements.collect())]
}
