//! The ring that a file of msolve declares: in the first two lines of its input, or the comments of its output.

use super::labels::lines;
use crate::text::context::Context;
use crate::text::fault::{Fault, Parsed, Span, at};
use crate::text::lexer::{Lexer, Token};
use crate::text::{names, notation, number};
use crate::{DynRing, Integer, MonomialOrder, Rationals, Ring};

pub(super) struct Header {
    names: Vec<(String, Span)>,
    characteristic: (Integer, Span),
    order: MonomialOrder,
}

fn variables(lexer: &mut Lexer) -> Option<Vec<(String, Span)>> {
    let mut names = Vec::new();
    loop {
        let (start, name) = (lexer.span, (lexer.token == Token::Name).then(|| names::whole(lexer))?);
        names.push((name, start.to(lexer.previous)));
        if !lexer.is(',') || lexer.ahead().token != Token::Name {
            return Some(names);
        }
        lexer.advance();
    }
}

fn characteristic(lexer: &mut Lexer) -> Option<(Integer, Span)> {
    let digits = lexer.spelling().as_bytes();
    (lexer.token == Token::Number && digits.iter().all(u8::is_ascii_digit))
        .then(|| (number::from_digits(digits), lexer.advance()))
}

impl Header {
    /// Takes the header of an input file, or nothing. Either line may end with a comma.
    pub(super) fn of_input(start: &mut Lexer) -> Option<Self> {
        let mut lexer = Some(&*start).filter(|start| start.token == Token::Name)?.clone();
        let names = variables(&mut lexer)?;
        let (first_line, has_comma) = (start.span.to(lexer.previous), lexer.eat(','));
        let characteristic = characteristic(Some(&mut lexer).filter(|lexer| lexer.starts_line())?)?;
        let may_be_list = lexer.eat(',') && has_comma;
        let header = Self { names, characteristic, order: MonomialOrder::Grevlex };
        // Singular prints an ideal with one generator to a line, and so would print `x`, `2` and `y`.
        let is_list = may_be_list
            && (lexer.text[first_line.range()].contains(['\n', '\r'])
                || header.names.len() == 1 && !(header.ring().is_ok() && header.has_all(lexer.clone())));
        (lexer.starts_line() && lexer.token != Token::End && !is_list).then(|| {
            *start = lexer;
            header
        })
    }

    /// Whether the text from `lexer` on uses only the first variable.
    fn has_all(&self, mut lexer: Lexer) -> bool {
        while lexer.token != Token::End {
            if lexer.token != Token::Name {
                lexer.advance();
            } else if names::whole(&mut lexer) != self.names[0].0 {
                return false;
            }
        }
        true
    }

    /// The header in the comments before `first`, the first token of a basis that msolve wrote.
    pub(super) fn of_output(first: &Lexer) -> Option<Self> {
        let text = first.text;
        let field = |title: &str| {
            lines(text, 0..first.span.start).find_map(|line| {
                let rest =
                    text[line.clone()].trim_start().strip_prefix('#')?.trim_start().strip_prefix(title)?;
                Some(Lexer::within(text, line.end - rest.len()..line.end))
            })
        };
        let is_lex = field("monomial order:").is_some_and(|order| order.spelling().starts_with("lex"));
        Some(Self {
            characteristic: characteristic(&mut field("field characteristic:")?)?,
            names: variables(&mut field("variable order:")?)?,
            order: if is_lex { MonomialOrder::Lex } else { MonomialOrder::Grevlex },
        })
    }

    pub(super) fn ring(&self) -> Parsed<DynRing> {
        let (p, span) = &self.characteristic;
        let field = if p.is_zero() {
            Rationals.to_dynamic()
        } else {
            at(*span, || notation::prime_field(p.clone()))?
        };
        let names = self.names.iter().map(|(name, _)| name.clone()).collect();
        at(self.names[0].1, || notation::polynomials(&field, names, self.order))
    }

    /// Refuses a ring that does not suit the file.
    pub(super) fn check(&self, context: &Context) -> Parsed<()> {
        let (ring, (p, span)) = (&context.ring, &self.characteristic);
        let is_known = |name: &String| context.symbols.contains_key(name);
        let is_missing =
            |name: &String| !is_known(name) && !names::flattened(name).as_ref().is_some_and(is_known);
        if let Some((name, span)) = self.names.iter().find(|(name, _)| is_missing(name)) {
            let message = format!("this msolve file has a variable `{name}`, which {ring} lacks");
            return Err(Fault::syntax(*span, message));
        }
        if !p.is_zero() && *p != ring.characteristic() {
            let message = format!("this msolve file has characteristic {p}, unlike {ring}");
            return Err(Fault::syntax(*span, message));
        }
        Ok(())
    }
}
