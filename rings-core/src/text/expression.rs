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
use super::radicals::RadicalExponent;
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

    /// Whether the ring does better with a whole sum or product than with two operands at a time.
    fn gathers(&self) -> bool {
        false
    }

    /// The `index`-th root of `value`.
    fn root(&self, _value: &Elem<Self>, _index: u32) -> Result<Elem<Self>> {
        Err(Error::InvalidArgument("an exponent must be an integer".into()))
    }

    /// Whether arithmetic applies to `answer` as a whole, through [`combine`](Self::combine).
    fn is_array(&self, _answer: &Answer) -> bool {
        false
    }

    /// `left sign right` for `+`, `*`, `/` or `^`, where an operand is an array.
    fn combine(
        &self,
        _left: Operand<Elem<Self>>,
        _sign: char,
        _right: Operand<Elem<Self>>,
    ) -> Result<Answer> {
        Err(Error::InvalidArgument("expected a ring element, not a list".into()))
    }

    /// Reads the rest of a tuple if `first`, in parentheses, begins one.
    fn tuple(&self, _lexer: &mut Lexer, first: Operand<Elem<Self>>) -> Parsed<Operand<Elem<Self>>> {
        Ok(first)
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
    /// Partial sums of 2^k terms each, so that operands stay about equal in size; or all terms, if they are gathered.
    sums: Vec<E>,
    terms: usize,
    /// The sum of the terms that are arrays.
    arrays: Option<Box<Answer>>,
    /// The gathered factors that the term so far has yet to be multiplied by.
    factors: Vec<E>,
    /// The term so far, whether the next factor divides it, and where that operator stands.
    product: Option<(Operand<E>, bool, Span)>,
    /// Whether the factor being read is negated.
    negative: bool,
}

impl<E> Level<E> {
    fn new(opening: Span) -> Self {
        Self {
            opening,
            sums: Vec::new(),
            terms: 0,
            arrays: None,
            factors: Vec::new(),
            product: None,
            negative: false,
        }
    }

    fn add<S: Meaning<Ring: Ring<Elem = E>>>(&mut self, scope: &S, mut term: E) {
        let merges = if scope.gathers() { 0 } else { self.terms.trailing_ones() as usize };
        let (ring, merged) = (scope.ring(), self.sums.len() - merges);
        for earlier in self.sums.drain(merged..).rev() {
            term = ring.add(&earlier, &term);
        }
        self.sums.push(term);
        self.terms += 1;
    }

    fn total<S: Meaning<Ring: Ring<Elem = E>>>(&mut self, scope: &S) -> E {
        let ring = scope.ring();
        if scope.gathers() && self.sums.len() > 2 {
            return ring.sum(std::mem::take(&mut self.sums));
        }
        self.sums
            .drain(..)
            .rev()
            .reduce(|sum, earlier| ring.add(&earlier, &sum))
            .unwrap_or_else(|| ring.zero())
    }
}

pub(super) fn element_of<S: Meaning>(scope: &S, operand: Operand<Elem<S>>, span: Span) -> Parsed<Elem<S>> {
    match operand {
        Operand::Element(element) => Ok(element),
        Operand::Other(answer) => at(span, || scope.coerce(&answer)),
    }
}

/// `operand` as an element, or as it is if it is an array.
fn for_arithmetic<S: Meaning>(scope: &S, operand: Operand<Elem<S>>, span: Span) -> Parsed<Operand<Elem<S>>> {
    match operand {
        Operand::Other(answer) if scope.is_array(&answer) => Ok(Operand::Other(answer)),
        _ => element_of(scope, operand, span).map(Operand::Element),
    }
}

fn combine<S: Meaning>(
    scope: &S,
    left: Operand<Elem<S>>,
    sign: char,
    right: Operand<Elem<S>>,
    span: Span,
) -> Parsed<Box<Answer>> {
    at(span, || scope.combine(left, sign, right)).map(Box::new)
}

/// Reads a sum that must be an element.
pub(super) fn element<S: Meaning>(scope: &S, lexer: &mut Lexer) -> Parsed<Elem<S>> {
    let start = lexer.span;
    let operand = evaluate(scope, lexer, Extent::Sum)?;
    element_of(scope, operand, start.to(lexer.previous))
}

/// Reads an expression, and leaves `lexer` at the first token that cannot continue it.
pub(super) fn evaluate<S: Meaning>(scope: &S, lexer: &mut Lexer, extent: Extent) -> Parsed<Operand<Elem<S>>> {
    let (mut outer, mut level) = (Vec::new(), Level::new(lexer.span));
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
                level.product = Some((for_arithmetic(scope, value, span)?, divides, operator));
                break;
            }
            if lexer.is('+') || lexer.is('-') {
                add_term(scope, &mut level, value, span)?;
                break;
            }
            if level.terms > 0 || level.arrays.is_some() {
                add_term(scope, &mut level, value, span)?;
                value = match level.arrays.take() {
                    Some(sum) => Operand::Other(sum),
                    None => Operand::Element(at(span, || Ok(level.total(scope)))?),
                };
            }
            let Some(enclosing) = outer.pop() else { return Ok(value) };
            span = std::mem::replace(&mut level, enclosing).opening;
            if lexer.is(',') {
                value = scope.tuple(lexer, value)?;
            }
            lexer.close(span, ')')?;
        }
    }
}

fn add_term<S: Meaning>(
    scope: &S,
    level: &mut Level<Elem<S>>,
    term: Operand<Elem<S>>,
    span: Span,
) -> Parsed<()> {
    level.arrays = match (level.arrays.take(), for_arithmetic(scope, term, span)?) {
        (None, Operand::Element(term)) => at(span, || {
            level.add(scope, term);
            Ok(None)
        })?,
        (None, Operand::Other(array)) if level.terms == 0 => Some(array),
        (None, array) => Some(combine(scope, Operand::Element(scope.ring().zero()), '+', array, span)?),
        (Some(sum), term) => Some(combine(scope, Operand::Other(sum), '+', term, span)?),
    };
    Ok(())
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
    let mut factor = for_arithmetic(scope, value, span)?;
    if is_power {
        factor = power(scope, lexer, factor, span)?;
    }
    if std::mem::take(&mut level.negative) {
        factor = match factor {
            Operand::Element(element) => Operand::Element(ring.neg(&element)),
            array => Operand::Other(combine(scope, Operand::Element(ring.from_i64(-1)), '*', array, span)?),
        };
    }
    Ok(match (level.product.take(), factor) {
        (None, factor) => factor,
        (Some((Operand::Element(left), false, _)), right @ Operand::Element(_))
            if scope.gathers() && lexer.is('*') =>
        {
            level.factors.push(left);
            right
        }
        (Some((Operand::Element(left), _, operator)), right) if !level.factors.is_empty() => {
            let mut factors = std::mem::take(&mut level.factors);
            factors.push(left);
            let array = match right {
                Operand::Element(last) => {
                    factors.push(last);
                    None
                }
                array => Some(array),
            };
            let product = Operand::Element(at(operator, || Ok(ring.product(factors)))?);
            match array {
                Some(array) => Operand::Other(combine(scope, product, '*', array, operator)?),
                None => product,
            }
        }
        (Some((Operand::Element(left), divides, operator)), Operand::Element(right)) => {
            Operand::Element(at(operator, || {
                if divides { ring.div(&left, &right) } else { Ok(ring.mul(&left, &right)) }
            })?)
        }
        (Some((left, divides, operator)), right) => {
            Operand::Other(combine(scope, left, if divides { '/' } else { '*' }, right, operator)?)
        }
    })
}

/// Reads the exponent at `lexer`, and raises `base` to it.
fn power<S: Meaning>(
    scope: &S,
    lexer: &mut Lexer,
    mut base: Operand<Elem<S>>,
    span: Span,
) -> Parsed<Operand<Elem<S>>> {
    let exponent = if !lexer.eat('^') {
        number::superscript(&lexer.text[lexer.advance().range()])
    } else if let (Operand::Element(value), Some(radical)) = (&mut base, RadicalExponent::at(lexer)) {
        *value = at(radical.slash.span, || scope.root(value, radical.index))?;
        *lexer = radical.after;
        radical.numerator
    } else {
        lexer.nested(|lexer| scope.exponent(lexer))?
    };
    let span = span.to(lexer.previous);
    Ok(match base {
        Operand::Element(base) => Operand::Element(at(span, || scope.ring().checked_pow(&base, &exponent))?),
        array => Operand::Other(combine(
            scope,
            array,
            '^',
            Operand::Other(Box::new(Answer::Count(exponent))),
            span,
        )?),
    })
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
        // Singular prints `4*e^2` as `4e2`.
        let (factor, letter) = (&spelling[..scale], &spelling[scale..=scale]);
        if !factor.contains('.') && scope.is_symbol(letter) {
            let exponent = &spelling[scale + 1..];
            let message = format!(
                "this is ambiguous, as `{letter}` is a variable: write `{factor}*{letter}^{exponent}` or `{factor}*10^{exponent}`"
            );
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
