//! What names, calls, lists and indices mean in a built-in ring.

use std::borrow::Cow;

use super::context::{Context, INTEGERS};
use super::expression::{self, Extent, Meaning, Operand};
use super::fault::{Fault, Parsed, Span, at};
use super::lexer::{Lexer, Token};
use super::{Answer, foreign, suggestion};
use crate::foundations::collecting::CollectVec;
use crate::{DynRing, Error, Integer, Result, Ring, Value};

/// What a script adds to a ring: named values and functions.
pub(super) trait Script {
    fn value(&self, name: &str) -> Option<&Answer>;

    /// Reads the arguments and makes the call, if `name` is a function.
    fn call(&self, scope: &Scope, name: &str, span: Span, lexer: &mut Lexer) -> Option<Parsed<Answer>>;

    /// The message for a `name` that is none of the ring's `symbols`, nor a value, nor a call.
    fn unknown(&self, name: &str, after: &Lexer, symbols: &[&str]) -> String;
}

#[derive(Clone, Copy)]
pub(super) struct Scope<'s> {
    pub(super) context: &'s Context,
    script: Option<&'s dyn Script>,
    /// In an exponent or an index, where arithmetic is that of Z whatever the ring.
    in_integers: bool,
}

const INTEGER_NEEDED: &str = "an exponent, an index or a parameter must be an integer";

impl<'s> Scope<'s> {
    pub(super) fn bare(context: &'s Context) -> Self {
        Self { context, script: None, in_integers: false }
    }

    pub(super) fn of_script(context: &'s Context, script: &'s dyn Script) -> Self {
        Self { context, script: Some(script), in_integers: false }
    }

    /// This scope outside any exponent.
    pub(super) fn in_ring(self) -> Self {
        Self { in_integers: false, ..self }
    }

    /// Reads a whole expression.
    pub(super) fn answer(&self, lexer: &mut Lexer) -> Parsed<Answer> {
        Ok(match expression::evaluate(&self.in_ring(), lexer, Extent::Sum)? {
            Operand::Element(value) => Answer::Element(self.context.ring.clone(), value),
            Operand::Other(answer) => *answer,
        })
    }

    pub(super) fn integer(&self, lexer: &mut Lexer, extent: Extent) -> Parsed<Integer> {
        let (scope, start) = (Self { in_integers: true, ..*self }, lexer.span);
        let value = expression::evaluate(&scope, lexer, extent)
            .and_then(|operand| expression::element_of(&scope, operand, start.to(lexer.previous)));
        value.map(Value::take).map_err(|fault| match fault.error {
            Error::InexactDivision | Error::NotInvertible => Fault::syntax(fault.span, INTEGER_NEEDED),
            _ => fault,
        })
    }

    pub(super) fn integer_of(&self, answer: &Answer) -> Result<Integer> {
        Self { in_integers: true, ..*self }.coerce(answer).map(Value::take)
    }

    fn list(&self, lexer: &mut Lexer, closing: char) -> Parsed<Answer> {
        let (opening, mut row_ends, mut entries) = (lexer.advance(), Vec::new(), Vec::new());
        while !lexer.is(closing) && lexer.token != Token::End {
            entries.push(lexer.nested(|lexer| self.answer(lexer))?);
            if lexer.eat(';') {
                row_ends.push(entries.len());
            } else if !lexer.eat(',') {
                break;
            }
        }
        let span = opening.to(lexer.close(opening, closing)?);
        // PARI writes a column as `[a, b]~` and a matrix as `[a, b; c, d]`.
        lexer.eat('~');
        if !row_ends.is_empty() {
            let rows = row_ends.iter().rev().chain(&[0]).map(|&end| Answer::List(entries.split_off(end)));
            entries = rows.collect_vec();
            entries.reverse();
        }
        at(span, || Answer::checked_list(entries))
    }

    /// Applies the indices that follow `answer`, and copies only the entry that they select.
    fn indexed(&self, lexer: &mut Lexer, answer: Cow<Answer>) -> Parsed<Operand<Value>> {
        let mut selected = None;
        while lexer.is('[') {
            let opening = lexer.advance();
            let index = lexer.nested(|lexer| self.integer(lexer, Extent::Sum))?;
            let list: &Answer = selected.unwrap_or(&answer);
            selected = Some(at(opening.to(lexer.close(opening, ']')?), || list.entry(&index))?);
        }
        Ok(Operand::Other(Box::new(selected.cloned().unwrap_or_else(|| answer.into_owned()))))
    }

    fn named(&self, lexer: &mut Lexer) -> Parsed<Operand<Value>> {
        let (mut name, mut span) = (lexer.name(), lexer.advance());
        let held = self.script.and_then(|script| script.value(&name));
        if let Some((subscripted, after)) = subscripted(&name, lexer) {
            if self.is_symbol(&subscripted) && held.is_none() && !self.is_symbol(&name) {
                (name, span, *lexer) = (subscripted.into(), span.to(after.previous), after);
            } else if self.is_symbol(&name) {
                let message = format!(
                    "this is ambiguous: write a product with `*`, or name a variable `{subscripted}`"
                );
                return Err(Fault::syntax(span.to(after.previous), message));
            }
        }
        if let Some(value) = self.context.symbols.get(&*name) {
            if self.in_integers {
                return Err(Fault::syntax(span, format!("{INTEGER_NEEDED}, and `{name}` is not one")));
            }
            return Ok(Operand::Element(value.clone()));
        }
        if lexer.is('(')
            && let Some(answer) = self.script.and_then(|script| script.call(self, &name, span, lexer))
        {
            return self.indexed(lexer, Cow::Owned(answer?));
        }
        if foreign::is_wrapper(&name) && lexer.is('(') && held.is_none() {
            return lexer.nested(|lexer| foreign::unwrap(self, &name, lexer));
        }
        match held {
            Some(_) if lexer.is('(') && lexer.gap().is_empty() => Err(Fault::syntax(
                span,
                format!(
                    "`{name}` is a value: write `{name}*(...)` to multiply, or `subs({name}, x = ...)` to evaluate"
                ),
            )),
            Some(answer) => self.indexed(lexer, Cow::Borrowed(answer)),
            None => match self.context.symbols.get("i").filter(|_| name == "I" && !self.in_integers) {
                Some(i) if self.ring().is_one(&self.ring().neg(&self.ring().mul(i, i))) => {
                    Ok(Operand::Element(i.clone()))
                }
                _ => Err(Fault::syntax(span, self.unknown(&name, lexer))),
            },
        }
    }

    #[cold]
    fn unknown(&self, name: &str, after: &Lexer) -> String {
        let symbols: Vec<&str> = self.context.symbols.keys().map(String::as_str).collect_vec();
        match self.script {
            Some(script) => script.unknown(name, after, &symbols),
            None => suggestion::unknown_name(name, &symbols, &[]),
        }
    }
}

/// `x1` and a cursor past the subscript, if `name` is followed by Singular's `(1)` or Maple's `[1]`.
pub(super) fn subscripted<'t>(name: &str, after: &Lexer<'t>) -> Option<(String, Lexer<'t>)> {
    let closing = match after.token {
        Token::Sign('(') if after.gap().is_empty() => ')',
        Token::Sign('[') if after.gap().is_empty() => ']',
        _ => return None,
    };
    let index = after.ahead();
    let mut rest = index.ahead();
    let is_whole = index.token == Token::Number && index.spelling().bytes().all(|byte| byte.is_ascii_digit());
    (is_whole && rest.eat(closing)).then(|| (format!("{name}{}", index.spelling()), rest))
}

impl Meaning for Scope<'_> {
    type Ring = DynRing;

    fn ring(&self) -> &DynRing {
        if self.in_integers { &INTEGERS.ring } else { &self.context.ring }
    }

    fn is_symbol(&self, name: &str) -> bool {
        self.context.symbols.contains_key(name)
    }

    fn atom(&self, lexer: &mut Lexer) -> Parsed<Operand<Value>> {
        let answer = match lexer.token {
            Token::Name => return self.named(lexer),
            // LaTeX groups an exponent in braces.
            Token::Sign('{') if self.in_integers => {
                let opening = lexer.advance();
                let exponent = lexer.nested(|lexer| self.integer(lexer, Extent::Sum))?;
                return lexer.close(opening, '}').map(|_| Operand::Element(Value::new(exponent)));
            }
            Token::Sign('[') => self.list(lexer, ']')?,
            Token::Sign('{') => self.list(lexer, '}')?,
            Token::Quoted => {
                let text = lexer.unquoted();
                lexer.advance();
                Answer::Text(text.into())
            }
            _ => return Err(lexer.unexpected("a number, a name or `(`")),
        };
        self.indexed(lexer, Cow::Owned(answer))
    }

    fn exponent(&self, lexer: &mut Lexer) -> Parsed<Integer> {
        self.integer(lexer, Extent::Factor)
    }

    fn coerce(&self, answer: &Answer) -> Result<Value> {
        match answer {
            Answer::Count(count) => Ok(self.ring().from_integer(count)),
            Answer::Element(ring, value) if !self.in_integers => self.context.import(ring, value),
            Answer::Element(ring, _) if !ring.characteristic().is_zero() => {
                Err(Error::InvalidArgument(format!("{INTEGER_NEEDED}, not an element of {ring}")))
            }
            Answer::Element(ring, value) => INTEGERS.import(ring, value).map_err(|error| match error {
                Error::TimedOut | Error::Cancelled => error,
                _ => Error::InvalidArgument(INTEGER_NEEDED.into()),
            }),
            Answer::Factorization(ring, factors) => {
                self.coerce(&Answer::Element(ring.clone(), factors.product(ring)))
            }
            _ => Err(answer.is_not("a ring element")),
        }
    }

    fn plain_terms(&self, lexer: &mut Lexer) -> Parsed<Option<Value>> {
        if self.in_integers {
            return Ok(None);
        }
        let terms = at(lexer.span, || Ok(self.context.plain_terms(lexer.text, lexer.span.start)))?;
        Ok(terms.map(|(sum, end)| {
            lexer.skip_to(end);
            sum
        }))
    }
}
