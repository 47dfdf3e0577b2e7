//! What stands before and around a value in a file: labels, prompts, and the log of FORM.

use std::ops::Range;

use crate::text::fault::{Fault, Parsed, Span};
use crate::text::lexer::{Lexer, Token};
use crate::text::names;

pub(super) const SECOND_VALUE: &str = "`read` takes one expression or list, and here a second begins";

/// The lines in a `range` of `text`, without their ends.
pub(super) fn lines(text: &str, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let (mut start, part) = (range.start, &text[range]);
    part.split(if part.contains('\n') { '\n' } else { '\r' }).map(move |line| {
        let range = start..start + line.trim_end_matches('\r').len();
        start += line.len() + 1;
        range
    })
}

/// Takes Maxima's prompts and labels, such as `(%i2) (%o2)`.
fn skip_prompts(start: &mut Lexer) -> bool {
    let before = start.span;
    while start.is('(') && start.text[start.span.end..].starts_with('%') {
        let mut lexer = start.ahead();
        if !(lexer.eat('%') && lexer.eat_name() && lexer.eat(')')) {
            break;
        }
        *start = lexer;
    }
    start.span != before
}

/// Takes a label at the start of a line, or nothing: `f =`, `f :=`, `f:`, `[F] =`, `F(1) =`, `ideal I =`, `%1 =`,
/// `$f =`, `Out[1]=`, `(%o1)`, `m[1,2]=` or `[1]:`.
pub(super) fn skip_label(start: &mut Lexer) -> bool {
    if !start.starts_line() {
        return false;
    }
    let had_prompt = skip_prompts(start);
    past_label(start.clone()).map(|after| *start = after).is_some() || had_prompt
}

/// Whether a label or a list stands here.
pub(super) fn begins_value(lexer: &Lexer) -> bool {
    lexer.is('[') || lexer.is('{') || skip_label(&mut lexer.clone())
}

fn past_label(mut lexer: Lexer) -> Option<Lexer> {
    const DECLARATIONS: [&str; 7] = ["poly", "ideal", "number", "Local", "local", "Global", "global"];
    const LONGEST_LABEL: usize = 256;
    match lexer.token {
        Token::Sign('[') => {
            let mut depth = 0;
            let length = lexer.text[lexer.span.start..].bytes().take(LONGEST_LABEL).position(|byte| {
                depth += i32::from(byte == b'[') - i32::from(byte == b']');
                depth == 0
            })?;
            let is_number = lexer.ahead().token == Token::Number;
            lexer.skip_to(lexer.span.start + length + 1);
            return (lexer.eat('=') || is_number && lexer.eat(':') && lexer.token != Token::End)
                .then_some(lexer);
        }
        Token::Sign('%') => {
            lexer.advance();
            if lexer.token == Token::Number {
                lexer.advance();
            }
        }
        Token::Stray if lexer.spelling() == "$" => lexer = lexer.ahead().ahead(),
        Token::Name => {
            if DECLARATIONS.contains(&lexer.spelling()) && lexer.ahead().token == Token::Name {
                lexer.advance();
            }
            names::whole(&mut lexer);
            if lexer.eat('(') || lexer.eat('[') {
                while lexer.eat_name() && lexer.eat(',') {}
                (lexer.eat(')') || lexer.eat(']')).then_some(())?;
            }
            // Mathematica's `Out[1]//InputForm=`.
            if lexer.eat('/') {
                (lexer.eat('/') && lexer.eat_name()).then_some(())?;
            }
            if lexer.eat(':') {
                return (lexer.token != Token::End && !lexer.starts_line()).then_some(lexer);
            }
        }
        _ => return None,
    }
    lexer.eat('=').then_some(lexer)
}

/// A cursor over the part of a file that holds its value. That is all of it but Maxima's last prompts, unless it is
/// a log of FORM.
pub(super) fn value_part(mut text: &str) -> Parsed<Lexer<'_>> {
    while let Some(before) = text.trim_end().strip_suffix(')').and_then(|rest| {
        rest.trim_end_matches(|c: char| c.is_ascii_digit())
            .strip_suffix("(%i")
            .filter(|_| !rest.ends_with('i'))
    }) {
        text = before;
    }
    let last_line = text.trim_end().rsplit_once('\n').map_or("", |(_, line)| line);
    let is_log = last_line.ends_with(" sec") && last_line.contains(" sec out of ")
        || ["FORM ", "TFORM ", "ParFORM ", "Time = "]
            .iter()
            .any(|start| text.trim_start().starts_with(start))
            && text.contains("Terms in output");
    // FORM indents a printed expression by three, and the program that it echoes by four.
    let mut printed = is_log.then(|| lines(text, 0..text.len())).into_iter().flatten().filter(|line| {
        text[line.clone()].strip_prefix("   ").is_some_and(|rest| !rest.starts_with(' '))
            && skip_label(&mut Lexer::within(text, line.clone()))
    });
    let Some(first) = printed.next() else { return Ok(Lexer::new(text)) };
    if let Some(second) = printed.next() {
        return Err(Fault::syntax(Span { start: second.start + 3, end: second.end }, SECOND_VALUE));
    }
    let end = text[first.start..].find(';').map_or(text.len(), |length| first.start + length + 1);
    Ok(Lexer::within(text, first.start..end))
}
