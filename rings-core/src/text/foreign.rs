//! What other systems wrap around a value when they print it.

use super::expression::{self, Extent, Meaning, Operand};
use super::fault::{Fault, Parsed, at, quoted};
use super::lexer::{Lexer, Token};
use super::scope::Scope;
use super::{Answer, foreign_matrices, names};
use crate::{Ring, Value};

#[derive(Clone, Copy, PartialEq)]
enum Wrapper {
    /// `Mod(a, m)`.
    Residue,
    /// `Rational(a, b)`, and FORM's `rat(a, b)`.
    Quotient,
    /// FORM's `den(a)`.
    Reciprocal,
    SquareRoot,
    /// C's `pow(a, n)`.
    Power,
    /// A value, and after it SymPy's variables and domain.
    WithDomain,
    /// The entries of a list.
    Entries,
    /// A value as it is.
    Plain,
    Array,
}

fn wrapper(name: &str, bracket: char) -> Option<Wrapper> {
    Some(match (name, bracket) {
        ("Mod", '(') => Wrapper::Residue,
        ("Rational" | "rat", '(' | '[') | ("Rat", '(') => Wrapper::Quotient,
        ("den" | "Den", '(') => Wrapper::Reciprocal,
        ("sqrt", '(') | ("Sqrt" | "sqrt_", '(' | '[') => Wrapper::SquareRoot,
        ("pow", '(') => Wrapper::Power,
        ("Poly" | "PurePoly" | "GroebnerBasis", '(') => Wrapper::WithDomain,
        ("ideal" | "Ideal", '(') | ("List", '[') => Wrapper::Entries,
        ("List" | "Vecsmall" | "dum_", '(') | ("MatrixForm", '[') => Wrapper::Plain,
        (
            "Matrix" | "matrix" | "Mat" | "ImmutableMatrix" | "ImmutableDenseMatrix" | "MutableDenseMatrix",
            '(',
        )
        | ("vector", '(')
        | ("Vector", '(' | '[') => Wrapper::Array,
        _ => return None,
    })
}

/// Whether `name` before this `bracket` is a wrapper.
pub(super) fn is_wrapper(name: &str, bracket: char) -> bool {
    wrapper(name, bracket).is_some()
}

/// Whether `name = ...` in a wrapper is an option, which names no variable.
pub(super) fn is_option(name: &str) -> bool {
    matches!(name, "domain" | "modulus" | "order" | "datatype" | "storage" | "shape" | "orientation")
}

/// Reads the brackets after `name`, if it is a wrapper.
pub(super) fn unwrap(scope: &Scope, name: &str, lexer: &mut Lexer) -> Option<Parsed<Operand<Value>>> {
    let Token::Sign(bracket) = lexer.token else { return None };
    // FORM writes `den[d - 4]` for Mathematica, where `den[1]` is a name.
    let is_reciprocal = name == "den" && bracket == '[' && names::subscripted(name, lexer).is_none();
    let wrapper = if is_reciprocal { Wrapper::Reciprocal } else { wrapper(name, bracket)? };
    let closing = if bracket == '(' { ')' } else { ']' };
    let other = |answer| Operand::Other(Box::new(answer));
    Some(lexer.nested(|lexer| match wrapper {
        Wrapper::Array => foreign_matrices::read(scope, name, lexer).map(other),
        Wrapper::Entries => {
            let (start, mut entries) = (lexer.span, lexer.separated(closing, |lexer| scope.answer(lexer))?);
            if closing == ')' && matches!(entries[..], [Answer::List(_)]) {
                return Ok(other(entries.remove(0)));
            }
            at(start, || Answer::checked_list(entries)).map(other)
        }
        _ => {
            let opening = lexer.advance();
            let value = inside(scope, wrapper, lexer)?;
            lexer.close(opening, closing).map(|_| value)
        }
    }))
}

fn inside(scope: &Scope, wrapper: Wrapper, lexer: &mut Lexer) -> Parsed<Operand<Value>> {
    let (ring, start) = (scope.ring(), lexer.span);
    if matches!(wrapper, Wrapper::Plain | Wrapper::WithDomain) {
        let value = expression::evaluate(scope, lexer, Extent::Sum)?;
        return if wrapper == Wrapper::Plain { Ok(value) } else { skip_domain(scope, lexer).map(|()| value) };
    }
    let first = expression::element(scope, lexer)?;
    let span = start.to(lexer.previous);
    let value = match wrapper {
        Wrapper::Reciprocal => at(span, || ring.div(&ring.one(), &first))?,
        Wrapper::SquareRoot => at(span, || scope.root(&first, 2))?,
        Wrapper::Quotient if !lexer.is(',') => first,
        Wrapper::Power => {
            lexer.expect(',')?;
            let exponent = scope.integer(lexer, Extent::Sum)?;
            at(start.to(lexer.previous), || ring.checked_pow(&first, &exponent))?
        }
        _ => {
            lexer.expect(',')?;
            let (start, second) = (lexer.span, expression::element(scope, lexer)?);
            let span = start.to(lexer.previous);
            if wrapper == Wrapper::Residue && !ring.is_zero(&second) {
                let modulus = quoted(&lexer.text[span.range()]);
                let message =
                    format!("the modulus {modulus} is not zero in {ring}: set a ring in which it is");
                return Err(Fault::syntax(span, message));
            }
            if wrapper == Wrapper::Residue { first } else { at(span, || ring.div(&first, &second))? }
        }
    };
    Ok(Operand::Element(value))
}

/// Passes the `, x, y, domain='ZZ'` of SymPy's `Poly`, but not a modulus that the ring lacks.
fn skip_domain(scope: &Scope, lexer: &mut Lexer) -> Parsed<()> {
    let mut depth = usize::from(lexer.is(','));
    while depth > 0 && lexer.token != Token::End {
        if matches!(lexer.spelling(), "modulus" | "GF" | "FF") {
            let modulus = lexer.ahead().ahead();
            if modulus.spelling() != scope.ring().characteristic().to_string() {
                let message = format!("this modulus is not the characteristic of {}", scope.ring());
                return Err(Fault::syntax(modulus.span, message));
            }
        }
        lexer.advance();
        depth = depth + usize::from(lexer.is('(')) - usize::from(lexer.is(')'));
    }
    Ok(())
}
