//! Resultants and discriminants.

use super::Function;

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "resultant(f, g, x)",
        arguments: 3..=3,
        help: "The determinant of the Sylvester matrix in x.",
        example: ["Z[x,y]", "resultant(x^2 - y, x - y, x)", "y^2 - y"],
        run: |call| {
            Ok(call.answer(call.ring().resultant(
                &call.element(0)?,
                &call.element(1)?,
                &call.variable(2)?,
            )?))
        },
    },
    Function {
        usage: "discriminant(f, x)",
        arguments: 2..=2,
        help: "The discriminant in x.",
        example: ["Z[x,b,c]", "discriminant(x^2 + b*x + c, x)", "b^2 - 4*c"],
        run: |call| Ok(call.answer(call.ring().discriminant(&call.element(0)?, &call.variable(1)?)?)),
    },
];
