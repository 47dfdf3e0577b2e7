//! A text as the input of the grammar.

use std::convert::Infallible;

use rings_grammar::{CONSTRUCTORS, Kind, Mistake, Name, Tokens};

use crate::Error;
use crate::text::fault::{Fault, Parsed, Span};
use crate::text::lexer::{Lexer, Token};
use crate::text::{limits, names, suggestion};

pub(super) struct Text<'t>(pub(super) Lexer<'t>);

/// An expression that is only delimited so far, since its meaning depends on a ring that is yet to be built.
pub(super) struct Unread<'t> {
    start: Lexer<'t>,
    /// The token after it.
    next: Span,
}

impl Unread<'_> {
    /// What `read` makes of the whole expression, and its place.
    pub(super) fn read<T>(&self, read: impl FnOnce(&mut Lexer) -> Parsed<T>) -> Parsed<(T, Span)> {
        let mut lexer = self.start.clone();
        let value = read(&mut lexer)?;
        if lexer.span != self.next {
            return Err(lexer.unexpected("an operator, `,` or `)`"));
        }
        Ok((value, self.start.span.to(lexer.previous)))
    }
}

impl<'t> Tokens for Text<'t> {
    type Place = Span;
    type Expression = Unread<'t>;
    type Foreign = Infallible;
    type Error = Box<Fault>;

    const MAX_LEVELS: usize = limits::RECURSION;
    const MAX_VARIABLES: usize = limits::VARIABLES;

    fn here(&self) -> Span {
        self.0.span
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.0.previous)
    }

    fn opens(&self, bracket: char) -> bool {
        self.0.is(bracket)
    }

    fn closes(&self) -> bool {
        self.0.is(')') || self.0.token == Token::End
    }

    fn enclosed<T>(&mut self, wanted: &str, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let (closing, opening) = (if self.0.is('[') { ']' } else { ')' }, self.0.advance());
        let inside = read(self)?;
        if !self.0.is(closing) && self.0.token != Token::End {
            return Err(self.0.unexpected(wanted));
        }
        self.0.close(opening, closing).map(|_| inside)
    }

    fn take(&mut self, sign: &str) -> bool {
        if let &[sign] = sign.as_bytes() {
            return self.0.eat(sign.into());
        }
        // Longer signs are no tokens of expressions.
        let start = self.0.span.start;
        let found = self.0.text[start..].starts_with(sign);
        if found {
            self.0.skip_to(start + sign.len());
        }
        found
    }

    fn take_name(&mut self) -> Option<String> {
        let name = (self.0.token == Token::Name).then(|| self.0.name().into_owned())?;
        self.0.advance();
        Some(name)
    }

    fn subscripted(&mut self) -> Parsed<Option<Vec<Name<Span>>>> {
        let (start, declared) = (self.here(), names::declared(&mut self.0)?);
        let place = self.since(start);
        Ok(declared.map(|names| names.into_iter().map(|text| Name { text, place }).collect()))
    }

    fn expression(&mut self) -> Parsed<Unread<'t>> {
        let (start, mut depth) = (self.0.clone(), 0usize);
        loop {
            match self.0.token {
                Token::End => break,
                Token::Sign(',' | ')' | ']' | '}') if depth == 0 => break,
                Token::Sign('(' | '[' | '{') => depth += 1,
                Token::Sign(')' | ']' | '}') => depth -= 1,
                Token::Stray => return Err(self.0.unexpected("an expression")),
                _ => {}
            }
            self.0.advance();
        }
        Ok(Unread { start, next: self.0.span })
    }

    fn foreign(&mut self) -> Parsed<Option<Kind<Self>>> {
        Ok(None)
    }

    fn expected(&self, wanted: &str) -> Box<Fault> {
        self.0.unexpected(wanted)
    }

    fn error(place: Span, mistake: Mistake) -> Box<Fault> {
        match mistake {
            Mistake::Syntax(message) => Fault::syntax(place, message),
            Mistake::TooLarge(message) => Fault::new(place, Error::TooLarge(message)),
        }
    }

    fn nearest(name: &str) -> Option<&'static str> {
        suggestion::nearest(name, CONSTRUCTORS)
    }
}
