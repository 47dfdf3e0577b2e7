//! Functions on matrices, given as lists of rows.

use super::{Call, Function};
use crate::text::Answer;
use crate::text::limits::ensure_entries;
use crate::{Error, Matrix, Result, Value};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        usage: "solve(rows, rhs)",
        arguments: 2..=2,
        help: "One solution of a linear system, with its free unknowns zero. An inconsistent system is an error.",
        example: ["Frac(Z[a])", "solve([[a, 1], [0, 2]], [1, 0])", "[1/a, 0]"],
        run: |call| match matrix(call, 0)?.solve(call.ring(), &call.elements(1)?)?.particular() {
            Some(unknowns) => Ok(call.answers(unknowns)),
            None => Err(Error::InvalidArgument("the system is inconsistent: it has no solution".into())),
        },
    },
    Function {
        usage: "det(rows)",
        arguments: 1..=1,
        help: "The determinant.",
        example: ["Z[x,y]", "det([[x, y], [y, x]])", "x^2 - y^2"],
        run: |call| Ok(call.answer(matrix(call, 0)?.determinant(call.ring())?)),
    },
    Function {
        usage: "rank(rows)",
        arguments: 1..=1,
        help: "The number of independent rows.",
        example: ["Z[x]", "rank([[1, x], [x, x^2]])", "1"],
        run: |call| Ok(Answer::count(matrix(call, 0)?.rank(call.ring())?)),
    },
    Function {
        usage: "nullspace(rows)",
        arguments: 1..=1,
        help: "A basis of the vectors that the matrix sends to zero.",
        example: ["Z[x]", "nullspace([[1, x], [x, x^2]])", "[[-x, 1]]"],
        run: |call| {
            let basis = matrix(call, 0)?.null_space(call.ring())?;
            Ok(Answer::List(basis.into_iter().map(|vector| call.answers(vector)).collect()))
        },
    },
    Function {
        usage: "inverse(rows)",
        arguments: 1..=1,
        help: "The inverse matrix.",
        example: ["Q", "inverse([[2, 1], [0, 1]])", "[[1/2, -1/2], [0, 1]]"],
        run: |call| Ok(rows(call, &matrix(call, 0)?.inverse(call.ring())?)),
    },
    Function {
        usage: "rref(rows)",
        arguments: 1..=1,
        help: "The reduced row echelon form; outside a field, times its common denominator.",
        example: ["Q", "rref([[2, 1], [4, 2]])", "[[1, 1/2], [0, 0]]"],
        run: |call| Ok(rows(call, &matrix(call, 0)?.reduced_echelon_form(call.ring())?)),
    },
    Function {
        usage: "transpose(rows)",
        arguments: 1..=1,
        help: "The rows as columns.",
        example: ["Z", "transpose([[1, 2]])", "[[1], [2]]"],
        run: |call| Ok(rows(call, &matrix(call, 0)?.transpose())),
    },
    Function {
        usage: "matmul(rows, other)",
        arguments: 2..=2,
        help: "The product of a matrix with a matrix or a vector.",
        example: ["Z[x]", "matmul([[1, x], [0, 1]], [2, 3])", "[3*x + 2, 3]"],
        run: |call| match &call.arguments[1].value {
            Answer::List(entries) if matches!(entries.first(), Some(Answer::List(_))) => {
                Ok(rows(call, &matrix(call, 0)?.mul(call.ring(), &matrix(call, 1)?)?))
            }
            _ => Ok(call.answers(matrix(call, 0)?.mul_vector(call.ring(), &call.elements(1)?)?)),
        },
    },
    Function {
        usage: "vandermonde(nodes)",
        arguments: 1..=1,
        help: "The square matrix whose rows hold the powers of the nodes, from the 0th on.",
        example: ["Z[x,y]", "vandermonde([x, y])", "[[1, x], [1, y]]"],
        run: |call| {
            let nodes = call.elements(0)?;
            ensure_entries(nodes.len().saturating_mul(nodes.len()))?;
            Ok(rows(call, &Matrix::vandermonde(call.ring(), &nodes)))
        },
    },
    Function {
        usage: "solve_vandermonde(nodes, values)",
        arguments: 2..=2,
        help: "The solution of the system with the matrix vandermonde(nodes), for distinct nodes in a field.",
        example: ["Q", "solve_vandermonde([0, 1, 2], [1, 2, 5])", "[1, 0, 1]"],
        run: |call| {
            Ok(call.answers(Matrix::solve_vandermonde(call.ring(), &call.elements(0)?, &call.elements(1)?)?))
        },
    },
    Function {
        usage: "solve_transposed_vandermonde(nodes, values)",
        arguments: 2..=2,
        help: "The same for the transposed matrix.",
        example: ["Q", "solve_transposed_vandermonde([2, 3], [5, 11])", "[4, 1]"],
        run: |call| {
            let (nodes, values) = (call.elements(0)?, call.elements(1)?);
            Ok(call.answers(Matrix::solve_transposed_vandermonde(call.ring(), &nodes, &values)?))
        },
    },
];

fn matrix(call: &Call, index: usize) -> Result<Matrix<Value>> {
    call.argument(index, |answer| {
        let Answer::List(rows) = answer else {
            return Err(answer.is_not("a list of rows, such as `[[1, 2], [3, 4]]`"));
        };
        Matrix::from_rows(rows.iter().map(|row| call.elements_of(row)).collect::<Result<Vec<_>>>()?)
    })
}

fn rows(call: &Call, matrix: &Matrix<Value>) -> Answer {
    Answer::List(matrix.rows().map(|row| call.answers(row.iter().cloned())).collect())
}
