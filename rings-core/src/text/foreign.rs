//! What other systems wrap around a value when they print it.

use super::expression::{self, Extent, Meaning, Operand};
use super::fault::{Fault, Parsed, at, quoted};
use super::lexer::{Lexer, Token};
use super::scope::Scope;
use crate::{Ring, Value};

/// Whether `name(...)` is a wrapper.
pub(super) fn is_wrapper(name: &str) -> bool {
    matches!(name, "Mod" | "Rational" | "Matrix" | "Poly")
}

/// Reads the parentheses after a wrapper's `name`.
pub(super) fn unwrap(scope: &Scope, name: &str, lexer: &mut Lexer) -> Parsed<Operand<Value>> {
    let (ring, opening) = (scope.ring(), lexer.advance());
    let value = match name {
        "Matrix" => expression::evaluate(scope, lexer, Extent::Sum)?,
        "Poly" => {
            let value = expression::element(scope, lexer)?;
            skip_domain(scope, lexer)?;
            Operand::Element(value)
        }
        _ => {
            let first = expression::element(scope, lexer)?;
            lexer.expect(',')?;
            let (start, second) = (lexer.span, expression::element(scope, lexer)?);
            let span = start.to(lexer.previous);
            if name == "Mod" && !ring.is_zero(&second) {
                let modulus = quoted(&lexer.text[span.range()]);
                let message =
                    format!("the modulus {modulus} is not zero in {ring}: set a ring in which it is");
                return Err(Fault::syntax(span, message));
            }
            Operand::Element(if name == "Mod" { first } else { at(span, || ring.div(&first, &second))? })
        }
    };
    lexer.close(opening, ')').map(|_| value)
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
