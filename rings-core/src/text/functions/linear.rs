//! Functions on matrices, given as lists of rows.

use super::{Call, Function};
use crate::text::Answer;
use crate::text::expression::Meaning;
use crate::text::limits::ensure_entries;
use crate::{DensePoly, Error, Matrix, Result, Ring, Univariate, Value};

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
        help: "The inverse of a matrix, or of an element.",
        example: ["Q", "inverse([[2, 1], [0, 1]])", "[[1/2, -1/2], [0, 1]]"],
        run: |call| match call.is_list(0) {
            true => Ok(rows(call, matrix(call, 0)?.inverse(call.ring())?)),
            false => Ok(call.answer(call.ring().inverse(&call.element(0)?)?)),
        },
    },
    Function {
        usage: "rref(rows)",
        arguments: 1..=1,
        help: "The reduced row echelon form; outside a field, times its common denominator.",
        example: ["Q", "rref([[2, 1], [4, 2]])", "[[1, 1/2], [0, 0]]"],
        run: |call| Ok(rows(call, matrix(call, 0)?.reduced_echelon_form(call.ring())?)),
    },
    Function {
        usage: "transpose(rows)",
        arguments: 1..=1,
        help: "The rows as columns.",
        example: ["Z", "transpose([[1, 2]])", "[[1], [2]]"],
        run: |call| Ok(rows(call, matrix(call, 0)?.transpose())),
    },
    Function {
        usage: "matmul(rows, other)",
        arguments: 2..=2,
        help: "The product of a matrix with a matrix or a vector.",
        example: ["Z[x]", "matmul([[1, x], [0, 1]], [2, 3])", "[3*x + 2, 3]"],
        run: |call| match &*call.arguments[1].value {
            Answer::List(entries) if matches!(entries.first(), Some(Answer::List(_))) => {
                Ok(rows(call, matrix(call, 0)?.mul(call.ring(), &matrix(call, 1)?)?))
            }
            _ => Ok(call.answers(matrix(call, 0)?.mul_vector(call.ring(), &call.elements(1)?)?)),
        },
    },
    Function {
        usage: "identity(n)",
        arguments: 1..=1,
        help: "The identity matrix with n rows.",
        example: ["Z", "identity(2)", "[[1, 0], [0, 1]]"],
        run: |call| {
            let size = call.natural(0)? as usize;
            ensure_entries(size.saturating_mul(size))?;
            Ok(rows(call, Matrix::identity(call.ring(), size)))
        },
    },
    Function {
        usage: "trace(rows)",
        arguments: 1..=1,
        help: "The sum of the diagonal. Of an element of an extension, its `field_trace`.",
        example: ["Z[x]", "trace([[x, 1], [2, 3]])", "x + 3"],
        run: |call| match call.is_list(0) {
            true => Ok(call.answer(matrix(call, 0)?.trace(call.ring())?)),
            false => Ok(call.answer(call.ring().trace(&call.element(0)?)?)),
        },
    },
    Function {
        usage: "adjugate(rows)",
        arguments: 1..=1,
        help: "The transposed matrix of cofactors: the inverse times the determinant, also where that is zero.",
        example: ["Z[a,b,c,d]", "adjugate([[a, b], [c, d]])", "[[d, -b], [-c, a]]"],
        run: |call| Ok(rows(call, matrix(call, 0)?.adjugate(call.ring())?)),
    },
    Function {
        usage: "charpoly(rows, x)",
        arguments: 1..=2,
        help: "The characteristic polynomial det(x*I - A). Without x, it is in a new variable.",
        example: ["Z[x]", "charpoly([[1, 2], [3, 4]], x)", "x^2 - 5*x - 2"],
        run: |call| polynomial(call, matrix(call, 0)?.characteristic_polynomial(call.ring())?),
    },
    Function {
        usage: "minpoly(rows, x)",
        arguments: 1..=2,
        help: "The monic polynomial of least degree that vanishes at the matrix. Without x, it is in a new variable.",
        example: ["Z[x]", "minpoly([[2, 0], [0, 2]], x)", "x - 2"],
        run: |call| polynomial(call, matrix(call, 0)?.minimal_polynomial(call.ring())?),
    },
    Function {
        usage: "hermite_form(rows)",
        arguments: 1..=1,
        help: "The Hermite normal form by row operations, over Z, `F[x]` or another Euclidean domain.",
        example: ["Z", "hermite_form([[2, 3], [4, 1]])", "[[2, 3], [0, 5]]"],
        run: |call| Ok(rows(call, matrix(call, 0)?.hermite_form(call.ring())?)),
    },
    Function {
        usage: "smith_form(rows)",
        arguments: 1..=1,
        help: "The Smith normal form: a diagonal matrix in which each entry divides the next.",
        example: ["Q[x]", "smith_form([[x, 1], [0, x]])", "[[1, 0], [0, x^2]]"],
        run: |call| Ok(rows(call, matrix(call, 0)?.smith_form(call.ring())?)),
    },
    Function {
        usage: "vandermonde(nodes)",
        arguments: 1..=1,
        help: "The square matrix whose rows hold the powers of the nodes, from the 0th on.",
        example: ["Z[x,y]", "vandermonde([x, y])", "[[1, x], [1, y]]"],
        run: |call| {
            let nodes = call.elements(0)?;
            ensure_entries(nodes.len().saturating_mul(nodes.len()))?;
            Ok(rows(call, Matrix::vandermonde(call.ring(), &nodes)))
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
        let mut failure = Ok(());
        let entries = |row: &Answer| {
            let Answer::List(entries) = row else { return call.elements_of(row) };
            let mut values = Vec::with_capacity(entries.len());
            for entry in entries {
                values.push(match entry {
                    Answer::Element(ring, value) if ring == call.ring() => value.clone(),
                    _ => call.scope.coerce(entry)?,
                });
            }
            Ok(values)
        };
        let matrix = Matrix::from_rows(
            rows.iter().map_while(|row| entries(row).map_err(|error| failure = Err(error)).ok()),
        );
        failure.and(matrix)
    })
}

fn rows(call: &Call, matrix: Matrix<Value>) -> Answer {
    Answer::List(matrix.rows().map(|row| call.answers(row.iter().cloned())).collect())
}

/// `f` at the second argument, or else in a variable that the ring lacks.
fn polynomial(call: &Call, f: DensePoly<Value>) -> Result<Answer> {
    let ring = call.ring();
    if call.count() > 1 {
        let x = call.element(1)?;
        let terms = f.coefficients().iter().zip(0..).map(|(c, k)| ring.mul(c, &ring.pow(&x, k)));
        return Ok(call.answer(ring.sum(terms)));
    }
    let mut names = (0..).map(|primes| format!("x{}", "_".repeat(primes)));
    let name = names.find(|name| !call.scope.context.symbols.contains_key(name)).unwrap_or_default();
    let larger = Univariate::new(ring.clone(), &name)?;
    Ok(Answer::Element(larger.to_dynamic(), larger.to_value(&f)))
}
