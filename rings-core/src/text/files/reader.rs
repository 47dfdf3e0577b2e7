//! Tells which layout a file has, and reads its one value.

use super::labels::{self, SECOND_VALUE, lines};
use super::msolve::Header;
use super::{numbered, tables};
use crate::text::Answer;
use crate::text::context::Context;
use crate::text::fault::{Fault, Parsed, Span, at};
use crate::text::lexer::{COMMA_IN_NUMBER, Lexer, Token};
use crate::text::scope::Scope;

pub(in crate::text) struct Reader<'r> {
    scope: Scope<'r>,
    /// Takes word of a reading that is likely and not certain.
    warn: &'r dyn Fn(&str),
}

impl<'r> Reader<'r> {
    pub(in crate::text) fn new(context: &'r Context, warn: &'r dyn Fn(&str)) -> Self {
        Self { scope: Scope::bare(context), warn }
    }

    pub(in crate::text) fn contents(&self, text: &str) -> Parsed<Answer> {
        let lexer = &mut labels::value_part(text)?;
        if let Some(header) = Header::of_output(lexer) {
            header.check(self.scope.context)?;
        } else if let Some(header) = Header::of_input(lexer) {
            header.check(self.scope.context)?;
            return self.system(lexer);
        }
        if let Some(value) = numbered::read(self, lexer) {
            return value;
        }
        let (first, is_labelled) = (lexer.clone(), labels::skip_label(lexer));
        if first.ahead().spelling() == "=" && self.scope.context.symbols.contains_key(&*first.name()) {
            (self.warn)(&format!("`{} =` is taken for a label, not for a side of an equation", first.name()));
        }
        if let Some(matrix) = tables::bracketed(&self.scope, lexer) {
            return matrix;
        }
        // FORM may give a sign or a number a line of its own, and ends with a semicolon.
        if !(is_labelled && lexer.text.trim_end().ends_with(';')) {
            tables::refuse_drawings(lexer)?;
            if let Some(matrix) = tables::of_numbers(&self.scope, lexer) {
                return matrix;
            }
        }
        let start = lexer.clone();
        let value = self.values(lexer, false)?;
        if !is_labelled && matches!(value, Answer::Element(..)) && unindented_minus(&start).is_some() {
            (self.warn)("the lines that begin with `-` are taken to continue one sum: a list needs commas");
        }
        Ok(value)
    }

    /// The polynomials of an input file of msolve.
    fn system(&self, lexer: &mut Lexer) -> Parsed<Answer> {
        let (start, (entries, _)) = (lexer.clone(), self.entries(lexer, true)?);
        if let Some(span) = unindented_minus(&start).filter(|_| entries.len() == 1) {
            let message =
                "a comma may be missing before this line: add it, or join the line to the one before";
            return Err(Fault::syntax(span, message));
        }
        at(start.span, || Answer::checked_list(entries))
    }

    /// Reads the rest of the text: values between commas, and what ends them.
    fn entries(&self, lexer: &mut Lexer, may_end_in_comma: bool) -> Parsed<(Vec<Answer>, Vec<Span>)> {
        let (mut entries, mut spans) = (Vec::new(), Vec::new());
        while entries.is_empty() || lexer.eat(',') && !(may_end_in_comma && lexer.token == Token::End) {
            let start = lexer.span;
            entries.push(self.scope.answer(lexer)?);
            spans.push(start.to(lexer.previous));
        }
        let is_ended = lexer.is(';') || lexer.is(':') || lexer.spelling() == "$";
        if is_ended {
            lexer.advance();
        }
        if lexer.token != Token::End && (is_ended || lexer.starts_line() && labels::begins_value(lexer)) {
            return Err(Fault::syntax(lexer.span, SECOND_VALUE));
        }
        lexer.expect_end().map(|()| (entries, spans))
    }

    /// Reads the rest of the text, which is one entry of a list.
    pub(super) fn value(&self, lexer: &mut Lexer) -> Parsed<Answer> {
        let (mut entries, spans) = self.entries(lexer, true)?;
        spans.get(1).map_or_else(|| Ok(entries.remove(0)), |&second| Err(Fault::syntax(second, SECOND_VALUE)))
    }

    /// Reads the rest of the text as one value, a list or a matrix. Where `is_singular`, no comma is decimal.
    pub(super) fn values(&self, lexer: &mut Lexer, is_singular: bool) -> Parsed<Answer> {
        let (mut entries, spans) = self.entries(lexer, is_singular)?;
        if entries.len() == 1 {
            return Ok(entries.remove(0));
        }
        if let Some(count) = tables::rows_between_commas(lexer.text, &spans)? {
            return Ok(Answer::rows(entries, count));
        }
        if !is_singular {
            self.check_commas(lexer.text, &spans)?;
        }
        at(spans[0], || Answer::checked_list(entries))
    }

    /// Tells Singular's `x-1,2*y`, which has no blanks, from the decimal comma of `1,5*x` and from `1,000,000`.
    fn check_commas(&self, text: &str, spans: &[Span]) -> Parsed<()> {
        let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
        let (mut doubtful, mut is_numeral, mut are_thousands) = (Vec::new(), false, true);
        for pair in spans.windows(2) {
            let (before, after) = (&text[pair[0].range()], &text[pair[1].range()]);
            let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
            let is_bound =
                stem.ends_with(|c: char| c.is_alphabetic() || "_^/.".contains(c)) || stem.ends_with("**");
            if pair[0].end + 1 == pair[1].start && stem.len() < before.len() && !is_bound && digits(after) > 0
            {
                doubtful.push(Span { start: pair[0].end, end: pair[1].start });
                is_numeral |= after.starts_with('0') && digits(after) > 1
                    || &before[stem.len()..] == "0" && !stem.is_empty();
                are_thousands &= digits(after) == 3;
            }
        }
        let Some(&first) = doubtful.first() else { return Ok(()) };
        let is_integer = |span: &Span| {
            let magnitude = text[span.range()].trim_start_matches('-');
            digits(magnitude) == magnitude.len()
        };
        let is_uncertain = doubtful.len() == spans.len() - 1
            && !(spans.len() > 2 && spans.iter().all(is_integer) && !are_thousands);
        let has_blanks = text[spans[0].to(spans[spans.len() - 1]).range()].contains(' ');
        if is_numeral || has_blanks || is_uncertain && is_integer(&spans[0]) {
            return Err(Fault::syntax(first, COMMA_IN_NUMBER));
        }
        if is_uncertain {
            (self.warn)("a comma between digits is taken to part two entries: write a decimal as `1.5`");
        }
        Ok(())
    }
}

/// The start of the second line, if every line after the first may begin a polynomial of its own.
fn unindented_minus(start: &Lexer) -> Option<Span> {
    let text = start.text;
    let mut filled = lines(text, start.span.start..text.len()).filter(|line| !line.is_empty());
    let (first, second) = (filled.next()?, filled.next()?);
    let is_whole = |line: &str| {
        line.bytes().filter(|&b| b == b'(').count() == line.bytes().filter(|&b| b == b')').count()
    };
    let begins_with_minus = |line: &std::ops::Range<usize>| {
        text[line.clone()].strip_prefix('-').is_some_and(|rest| !rest.starts_with(' '))
    };
    (begins_with_minus(&second) && filled.all(|line| begins_with_minus(&line)) && is_whole(&text[first]))
        .then_some(Span { start: second.start, end: second.start + 1 })
}
