//! Arithmetic on lists in a statement: a list of rows is a matrix, and any other list a vector.

use super::Answer;
use super::expression::{Meaning, Operand};
use super::limits::ensure_entries;
use super::scope::Scope;
use crate::{Error, Matrix, Result, Ring, Value};

/// A matrix, or a vector as one column.
struct Array {
    matrix: Matrix<Value>,
    is_vector: bool,
}

impl Array {
    fn of(scope: &Scope, list: &Answer) -> Result<Self> {
        let Answer::List(entries) = list else { return Err(list.is_not("a matrix or a vector")) };
        let is_vector = !matches!(entries.first(), Some(Answer::List(_)));
        let rows = entries.iter().map(|row| match row {
            _ if is_vector => Ok(vec![scope.coerce(row)?]),
            Answer::List(row) => row.iter().map(|entry| scope.coerce(entry)).collect(),
            _ => Err(row.is_not("a row")),
        });
        Ok(Self { matrix: Matrix::from_rows(rows.collect::<Result<Vec<Vec<Value>>>>()?)?, is_vector })
    }

    fn with(&self, matrix: Matrix<Value>) -> Self {
        Self { matrix, is_vector: self.is_vector }
    }

    fn into_answer(self, scope: &Scope) -> Answer {
        let element = |value: &Value| Answer::Element(scope.ring().clone(), value.clone());
        let rows = self.matrix.rows();
        Answer::List(match self.is_vector {
            true => rows.flatten().map(element).collect(),
            false => rows.map(|row| Answer::List(row.iter().map(element).collect())).collect(),
        })
    }
}

fn refused(why: &str) -> Error {
    Error::InvalidArgument(why.into())
}

/// `left sign right`, where at least one side is a list. The right side of `^` is a count.
pub(super) fn combine(
    scope: &Scope,
    left: Operand<Value>,
    sign: char,
    right: Operand<Value>,
) -> Result<Answer> {
    let (ring, array) = (scope.ring(), |list: &Answer| Array::of(scope, list));
    let result = match (left, sign, right) {
        (Operand::Other(list), '*', Operand::Element(scalar))
        | (Operand::Element(scalar), '*', Operand::Other(list)) => {
            let array = array(&list)?;
            array.with(array.matrix.scale(ring, &scalar)?)
        }
        (Operand::Other(list), '/', Operand::Element(divisor)) => {
            let array = array(&list)?;
            let rows = array.matrix.rows().map(|row| row.iter().map(|a| ring.div(a, &divisor)).collect());
            array.with(Matrix::from_rows(rows.collect::<Result<Vec<Vec<Value>>>>()?)?)
        }
        (_, '/', _) => return Err(refused("a list cannot divide: for a matrix `B`, multiply by `B^-1`")),
        (Operand::Other(list), '^', Operand::Other(exponent)) => match array(&list)? {
            Array { is_vector: true, .. } => {
                return Err(refused("a power needs a square matrix, not a list of elements"));
            }
            base => base.with(base.matrix.pow(ring, scope.integer_of(&exponent)?)?),
        },
        (Operand::Other(left), '*', Operand::Other(right)) => product(scope, array(&left)?, array(&right)?)?,
        (Operand::Other(left), _, Operand::Other(right)) => {
            let (left, right) = (array(&left)?, array(&right)?);
            if left.is_vector != right.is_vector {
                return Err(refused("a matrix and a vector cannot be added"));
            }
            left.with(left.matrix.add(ring, &right.matrix)?)
        }
        _ => return Err(refused("an element can be added to an element, not a list")),
    };
    Ok(result.into_answer(scope))
}

fn product(scope: &Scope, left: Array, right: Array) -> Result<Array> {
    match (left.is_vector, right.is_vector) {
        (true, true) => Err(refused("two vectors have no product: write one of them as a matrix, `[u]*v`")),
        (true, false) => Ok(left.with(left.matrix.transpose().mul(scope.ring(), &right.matrix)?)),
        (false, _) => {
            ensure_entries(left.matrix.row_count().saturating_mul(right.matrix.column_count()))?;
            Ok(right.with(left.matrix.mul(scope.ring(), &right.matrix)?))
        }
    }
}
