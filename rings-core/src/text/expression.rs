//! Arithmetic expressions, evaluated as they are read: there is no syntax tree.
//!
//! ```text
//! sum    = term (("+" | "-") term)*
//! term   = factor (("*" | "/" | juxtaposition) factor)*
//! factor = ("+" | "-")* (number | "(" sum ")" | atom) ("^" factor | superscript)?
//! ```
//!
//! Each open parenthesis is a [`Level`] on the heap, so their depth costs no stack.

use super::fault::{Fault, Parsed, Span, at};
use super::lexer::{Lexer, Token};
use super::limits::too_deep;
use super::{Answer, limits, number};
use crate::foundations::control::checkpoint;
use crate::{Error, Integer, Result, Ring};

/// The value of an expression: an element of the ring in use, or anything else.
pub(super) enum Operand<E> {
    Element(E),
    Other(Box<Answer>),
}

type Elem<S> = <<S as Meaning>::Ring as Ring>::Elem;

/// Gives meaning to all that is not arithmetic.
pub(super) trait Meaning {
    type Ring: Ring;

    fn ring(&self) -> &Self::Ring;

    /// Whether `name` is a variable or a generator.
    fn is_symbol(&self, name: &str) -> bool;

    /// Reads what is neither a number nor in parentheses: a name, a call, a list.
    fn atom(&self, lexer: &mut Lexer) -> Parsed<Operand<Elem<Self>>>;

    /// Reads one factor as an integer.
    fn exponent(&self, lexer: &mut Lexer) -> Parsed<Integer>;

    /// Takes an answer as an element.
    fn coerce(&self, answer: &Answer) -> Result<Elem<Self>>;

    /// Reads as many whole terms as it can do quickly.
    fn plain_terms(&self, _lexer: &mut Lexer) -> Parsed<Option<Elem<Self>>> {
        Ok(None)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    Sum,
    Factor,
}

/// The unfinished sum inside one pair of parentheses.
struct Level<E> {
    opening: Span,
    /// Partial sums of 2^k terms each, so that operands stay about equal in size.
    sums: Vec<E>,
    terms: usize,
    /// The term so far, whether the next factor divides it, and where that operator stands.
    product: Option<(E, bool, Span)>,
    /// Whether the factor being read is negated.
    negative: bool,
}

impl<E> Level<E> {
    fn new(opening: Span) -> Self {
        Self { opening, sums: Vec::new(), terms: 0, product: None, negative: false }
    }

    fn add<R: Ring<Elem = E>>(&mut self, ring: &R, mut term: E) {
        let merged = self.sums.len() - self.terms.trailing_ones() as usize;
        for earlier in self.sums.drain(merged..).rev() {
            term = ring.add(&earlier, &term);
        }
        self.sums.push(term);
        self.terms += 1;
    }

    fn total<R: Ring<Elem = E>>(&mut self, ring: &R, last: E) -> E {
        self.sums.drain(..).rev().fold(last, |sum, earlier| ring.add(&earlier, &sum))
    }
}

pub(super) fn element_of<S: Meaning>(scope: &S, operand: Operand<Elem<S>>, span: Span) -> Parsed<Elem<S>> {
    match operand {
        Operand::Element(element) => Ok(element),
        Operand::Other(answer) => at(span, || scope.coerce(&answer)),
    }
}

/// Reads a sum that must be an element.
pub(super) fn element<S: Meaning>(scope: &S, lexer: &mut Lexer) -> Parsed<Elem<S>> {
    let start = lexer.span;
    let operand = evaluate(scope, lexer, Extent::Sum)?;
    element_of(scope, operand, start.to(lexer.previous))
}

/// Reads an expression, and leaves `lexer` at the first token that cannot continue it.
pub(super) fn evaluate<S: Meaning>(scope: &S, lexer: &mut Lexer, extent: Extent) -> Parsed<Operand<Elem<S>>> {
    let (ring, mut outer, mut level) = (scope.ring(), Vec::new(), Level::new(lexer.span));
    loop {
        let starts_term = level.product.is_none() && (extent == Extent::Sum || !outer.is_empty());
        let mut span = lexer.span;
        let mut value = match if starts_term { scope.plain_terms(lexer)? } else { None } {
            Some(terms) => Operand::Element(terms),
            None => {
                while lexer.is('+') || lexer.is('-') {
                    level.negative ^= lexer.is('-');
                    lexer.advance();
                }
                span = lexer.span;
                if lexer.eat('(') {
                    if outer.len() == limits::PARENTHESES {
                        return Err(Fault::new(span, too_deep("parentheses", limits::PARENTHESES)));
                    }
                    outer.push(std::mem::replace(&mut level, Level::new(span)));
                    continue;
                }
                match lexer.token {
                    Token::Number => Operand::Element(literal(scope, lexer)?),
                    _ => scope.atom(lexer)?,
                }
            }
        };
        // Each round takes `value` as a factor, and goes on if that closes a parenthesis.
        loop {
            checkpoint();
            span = span.to(lexer.previous);
            value = complete_factor(scope, lexer, &mut level, value, span)?;
            if extent == Extent::Factor && outer.is_empty() {
                return Ok(value);
            }
            if let Some((divides, operator)) = product_operator(lexer)? {
                level.product = Some((element_of(scope, value, span)?, divides, operator));
                break;
            }
            if lexer.is('+') || lexer.is('-') {
                let term = element_of(scope, value, span)?;
                at(span, || {
                    level.add(ring, term);
                    Ok(())
                })?;
                break;
            }
            if level.terms > 0 {
                let last = element_of(scope, value, span)?;
                value = Operand::Element(at(span, || Ok(level.total(ring, last)))?);
            }
            let Some(enclosing) = outer.pop() else { return Ok(value) };
            span = std::mem::replace(&mut level, enclosing).opening;
            lexer.close(span, ')')?;
        }
    }
}

/// Applies to `value` the power that follows it, its sign, and the product before it.
fn complete_factor<S: Meaning>(
    scope: &S,
    lexer: &mut Lexer,
    level: &mut Level<Elem<S>>,
    value: Operand<Elem<S>>,
    span: Span,
) -> Parsed<Operand<Elem<S>>> {
    let (ring, is_power) = (scope.ring(), lexer.is('^') || lexer.token == Token::Superscript);
    if !is_power && !level.negative && level.product.is_none() {
        return Ok(value);
    }
    let mut factor = element_of(scope, value, span)?;
    if is_power {
        let exponent = if lexer.eat('^') {
            lexer.nested(|lexer| scope.exponent(lexer))?
        } else {
            number::superscript(&lexer.text[lexer.advance().range()])
        };
        factor = at(span.to(lexer.previous), || ring.checked_pow(&factor, &exponent))?;
    }
    if std::mem::take(&mut level.negative) {
        factor = ring.neg(&factor);
    }
    Ok(Operand::Element(match level.product.take() {
        None => factor,
        Some((left, true, operator)) => at(operator, || ring.div(&left, &factor))?,
        Some((left, false, operator)) => at(operator, || Ok(ring.mul(&left, &factor)))?,
    }))
}

/// Takes a `*`, a `/` or a juxtaposition, and tells whether it divides and where it stands.
fn product_operator(lexer: &mut Lexer) -> Parsed<Option<(bool, Span)>> {
    match lexer.token {
        Token::Sign(sign @ ('*' | '/')) => Ok(Some((sign == '/', lexer.advance()))),
        Token::Name | Token::Number | Token::Sign('(') if lexer.gap().contains(['\n', '\r']) => {
            Err(Fault::syntax(
                lexer.span,
                "an operator or a comma is missing between this line and the one before",
            ))
        }
        Token::Name | Token::Sign('(') => Ok(Some((false, lexer.span))),
        Token::Number => Err(Fault::syntax(
            lexer.span,
            "an operator is missing before this number: write `*` or `^`, and long numbers without separators",
        )),
        _ => Ok(None),
    }
}

fn literal<S: Meaning>(scope: &S, lexer: &mut Lexer) -> Parsed<Elem<S>> {
    let (ring, spelling, span) = (scope.ring(), lexer.spelling(), lexer.advance());
    if let Some(scale) = spelling.find(['e', 'E']) {
        let name = Lexer::new(&spelling[scale..]).name();
        if scope.is_symbol(&name) {
            let message = format!("this is ambiguous, as `{name}` is a variable: write `*{name}` or `*10^`");
            return Err(Fault::syntax(span, message));
        }
    }
    at(span, || {
        let value = number::literal(spelling)?;
        let numerator = ring.from_integer(value.numerator());
        if value.denominator().is_one() {
            return Ok(numerator);
        }
        ring.div(&numerator, &ring.from_integer(value.denominator())).map_err(|error| match error {
            Error::InexactDivision | Error::DivisionByZero => {
                Error::Unsupported(format!("this decimal is a division that is not exact in {ring}"))
            }
            other => other,
        })
    })
}
