//! What names, calls, lists and indices mean in a built-in ring.

use std::borrow::Cow;

use super::context::{Context, INTEGERS};
use super::expression::{self, Extent, Meaning, Operand};
use super::fault::{Fault, Parsed, Span, at, quoted};
use super::lexer::{Lexer, Token};
use super::names::{self, Subscripted};
use super::{Answer, arrays, foreign, radicals, suggestion, vocabulary};
use crate::dynamic::Kind;
use crate::foundations::collecting::CollectVec;
use crate::{DynRing, Error, Integer, Result, Ring, Value};

/// What a script adds to a ring: named values and functions.
pub(super) trait Script {
    fn value(&self, name: &str) -> Option<&Answer>;

    /// Whether the value called `name` was made before the ring was set to what it is.
    fn is_from_another_ring(&self, name: &str) -> bool;

    fn has_function(&self, name: &str) -> bool;

    /// Whether `name` is a slip or two away from a function's.
    fn is_misspelt(&self, name: &str) -> bool;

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
        expression::evaluate(&self.in_ring(), lexer, Extent::Sum).map(|operand| self.answer_of(operand))
    }

    fn answer_of(&self, operand: Operand<Value>) -> Answer {
        match operand {
            Operand::Element(value) => Answer::Element(self.context.ring.clone(), value),
            Operand::Other(answer) => *answer,
        }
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
        // PARI's empty matrix.
        if lexer.is(';') && lexer.ahead().is(']') {
            lexer.advance();
        }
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
        // In a file, a bracket on a new line begins another value.
        while lexer.is('[') && (self.script.is_some() || !lexer.starts_line()) {
            let opening = lexer.advance();
            let index = lexer.nested(|lexer| self.integer(lexer, Extent::Sum))?;
            let list: &Answer = selected.unwrap_or(&answer);
            selected = Some(at(opening.to(lexer.close(opening, ']')?), || list.entry(&index))?);
        }
        Ok(Operand::Other(Box::new(selected.cloned().unwrap_or_else(|| answer.into_owned()))))
    }

    /// The variable that `stem` and its subscripts stand for, if they stand for one.
    fn variable<'f>(&self, stem: &str, found: &'f Subscripted, is_held: bool) -> Result<Option<&'f str>> {
        let flat = found.flat.as_deref().filter(|flat| !is_held && self.is_symbol(flat));
        let exact = Some(found.name.as_str()).filter(|name| self.is_symbol(name));
        let variable = exact.or(flat);
        let is_call = || vocabulary::is_function(stem, found.bracket) && !vocabulary::is_greek(stem);
        let advice = match variable {
            Some(name) if self.is_symbol(stem) && found.bracket == '(' && !found.has_comma => {
                format!("write a product with `*`, or the variable as `{name}`")
            }
            Some(name) if (exact.is_none() || found.bracket == '(') && is_call() => {
                format!("`{stem}` is a function, and the variable is written `{name}`")
            }
            Some(_) if names::subscripted(stem, &found.after).is_some() => {
                "write a product with `*`, or all subscripts in one kind of bracket".into()
            }
            // `x(-1)` is a product.
            None if self.is_symbol(stem)
                && !(found.name.starts_with(&format!("{stem}[-")) && found.bracket == '(') =>
            {
                format!(
                    "write a product with `*`, or name a variable `{}`",
                    found.flat.as_ref().unwrap_or(&found.name)
                )
            }
            _ => return Ok(variable),
        };
        Err(Error::InvalidArgument(format!("this is ambiguous: {advice}")))
    }

    fn named(&self, lexer: &mut Lexer) -> Parsed<Operand<Value>> {
        let (mut name, mut span) = (lexer.name(), lexer.advance());
        let held = self.script.and_then(|script| script.value(&name));
        if let Some(found) = names::subscripted(&name, lexer) {
            let whole = span.to(found.after.previous);
            if let Some(variable) = at(whole, || self.variable(&name, &found, held.is_some()))? {
                (name, span, *lexer) = (variable.to_string().into(), whole, found.after);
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
        match held {
            Some(_) if lexer.is('(') && lexer.gap().is_empty() => Err(Fault::syntax(
                span,
                format!(
                    "`{name}` is a value: write `{name}*(...)` to multiply, or `subs({name}, x = ...)` to evaluate"
                ),
            )),
            Some(answer) => self.held(lexer, &name, answer),
            None => foreign::unwrap(self, &name, lexer)
                .or_else(|| self.imaginary_unit(&name).map(|unit| Ok(Operand::Element(unit))))
                .unwrap_or_else(|| Err(self.unknown(&name, span, lexer))),
        }
    }

    /// The value called `name`, or the entry of it that indices select, as this ring has it.
    fn held(&self, lexer: &mut Lexer, name: &str, answer: &Answer) -> Parsed<Operand<Value>> {
        let (start, selected) = (lexer.previous, self.indexed(lexer, Cow::Borrowed(answer))?);
        match selected {
            Operand::Other(answer)
                if !self.in_integers
                    && self.script.is_some_and(|script| script.is_from_another_ring(name)) =>
            {
                let imported = at(start.to(lexer.previous), || self.context.import_answer(&answer))?;
                Ok(Operand::Other(Box::new(imported)))
            }
            selected => Ok(selected),
        }
    }

    /// The ring's root of -1, if `name` is another system's for it.
    fn imaginary_unit(&self, name: &str) -> Option<Value> {
        let ring =
            Some(self.ring()).filter(|_| !self.in_integers && vocabulary::IMAGINARY_UNITS.contains(&name))?;
        let is_unit = |i: &&Value| ring.is_one(&ring.neg(&ring.mul(i, i)));
        let mut spellings = ["i"].iter().chain(&vocabulary::IMAGINARY_UNITS);
        spellings.find_map(|&name| self.context.symbols.get(name).filter(is_unit)).cloned()
    }

    #[cold]
    fn unknown(&self, name: &str, span: Span, after: &Lexer) -> Box<Fault> {
        let symbols: Vec<&str> = self.context.symbols.keys().map(String::as_str).collect_vec();
        let is_function = match after.token {
            _ if self.script.is_some_and(|script| script.has_function(name)) => false,
            Token::Sign(bracket @ ('(' | '[')) => vocabulary::is_function(name, bracket),
            token => token == Token::Name && vocabulary::is_elementary(name),
        };
        let subscripted =
            names::subscripted(name, after).filter(|found| self.script.is_none() || found.bracket != '(');
        let message = match (self.script, subscripted) {
            _ if name == "gen" && is_function => {
                "unknown function `gen`: Singular writes a vector or a module without it through `print`"
                    .into()
            }
            _ if is_function => {
                let own = name.to_lowercase();
                let advice = match self.script.is_some_and(|script| script.has_function(&own)) {
                    true => format!("did you mean `{own}(...)`?"),
                    false => "if its value is to stay unknown, write a variable in its place".into(),
                };
                format!("unknown function {}; {advice}", quoted(name))
            }
            _ if vocabulary::IMAGINARY_UNITS.contains(&name) && !self.in_integers => {
                format!("unknown name `{name}`; for the imaginary unit, set a ring over `Q(i)`")
            }
            (_, Some(found)) => {
                let message = suggestion::unknown_name(&found.name, &symbols, &[]);
                return Fault::syntax(span.to(found.after.previous), message);
            }
            (Some(script), None) => script.unknown(name, after, &symbols),
            (None, None) if after.gap().is_empty() && (after.is('(') || after.is('[')) => {
                format!("unknown function {}; a subscript must be an integer", quoted(name))
            }
            (None, None) => suggestion::unknown_name(name, &symbols, &[]),
        };
        Fault::syntax(span, message)
    }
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
            Token::Sign('%') if self.script.is_some() => {
                let (span, last) = (lexer.advance(), self.script.and_then(|script| script.value("%")));
                let last = last
                    .ok_or_else(|| Fault::syntax(span, "`%` is the last value printed, and none has been"))?;
                return self.held(lexer, "%", last);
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

    // A fraction field keeps the denominators of a long sum factored.
    fn gathers(&self) -> bool {
        matches!(self.ring().kind(), Kind::Fractions(_))
    }

    fn root(&self, value: &Value, index: u32) -> Result<Value> {
        let generators = if self.in_integers { Vec::new() } else { self.context.generators() };
        radicals::root(self.ring(), &generators, value, index)
    }

    // In a file, `[a+b]*x` is FORM's symbol in brackets rather than a vector.
    fn is_array(&self, answer: &Answer) -> bool {
        matches!(answer, Answer::List(_)) && self.script.is_some() && !self.in_integers
    }

    fn combine(&self, left: Operand<Value>, sign: char, right: Operand<Value>) -> Result<Answer> {
        arrays::combine(self, left, sign, right)
    }

    // SymPy and Sage print tuples.
    fn tuple(&self, lexer: &mut Lexer, first: Operand<Value>) -> Parsed<Operand<Value>> {
        if self.script.is_some() || self.in_integers || lexer.is_comma_in_number() {
            return Ok(first);
        }
        let mut entries = vec![self.answer_of(first)];
        while lexer.eat(',') && !lexer.is(')') {
            entries.push(lexer.nested(|lexer| self.answer(lexer))?);
        }
        at(lexer.span, || Answer::checked_list(entries)).map(|list| Operand::Other(Box::new(list)))
    }

    fn plain_terms(&self, lexer: &mut Lexer) -> Parsed<Option<Value>> {
        if self.in_integers {
            return Ok(None);
        }
        // In a statement, `r[1]` may be an entry of a named list.
        let flattens = self.script.is_none();
        let terms = at(lexer.span, || Ok(self.context.plain_terms(lexer.text, lexer.span.start, flattens)))?;
        Ok(terms.map(|(sum, end)| {
            lexer.skip_to(end);
            sum
        }))
    }
}
