//! Matrices that are printed as tables, with a line for each row, and drawings that no reader can take.

use super::labels::lines;
use crate::text::Answer;
use crate::text::fault::{Fault, Parsed, Span, at};
use crate::text::lexer::{Lexer, Token};
use crate::text::limits::ensure_entries;
use crate::text::scope::Scope;

const DRAWN: &str = "this is drawn in two dimensions, and cannot be read: print it in one line, with \
    `display2d: false` in Maxima, `InputForm` in Mathematica, `lprint` in Maple or `print` in SymPy";

/// Whether blanks part the token at `lexer` from an entry that ended with the token `before`. A minus sign that
/// begins an entry has no blank after it.
fn begins_entry(lexer: &Lexer, before: Token) -> bool {
    matches!(before, Token::Number | Token::Name | Token::Sign(')' | ']' | '~'))
        && !lexer.gap().is_empty()
        && match lexer.token {
            Token::Sign('-') => lexer.ahead().gap().is_empty(),
            token => matches!(token, Token::Number | Token::Name | Token::Sign('(' | '[')),
        }
}

/// Takes the entries of a row up to a `]` or the end of the line. Gives up at a comma.
fn row(lexer: &mut Lexer, is_allowed: fn(&Lexer) -> bool) -> Option<Vec<Span>> {
    let (mut entries, mut depth, mut before) = (Vec::<Span>::new(), 0, Token::End);
    while lexer.token != Token::End
        && !(depth == 0 && lexer.is(']'))
        && (entries.is_empty() || !lexer.starts_line())
    {
        if !is_allowed(lexer) || depth == 0 && (lexer.is(',') || lexer.is(';')) {
            return None;
        }
        match entries.last_mut() {
            Some(entry) if depth > 0 || !begins_entry(lexer, before) => entry.end = lexer.span.end,
            _ => entries.push(lexer.span),
        }
        depth += i32::from(lexer.is('(') || lexer.is('[')) - i32::from(lexer.is(')') || lexer.is(']'));
        before = lexer.token;
        lexer.advance();
    }
    Some(entries)
}

fn matrix(scope: &Scope, text: &str, rows: &[Vec<Span>]) -> Parsed<Answer> {
    let width = rows[0].len();
    if let Some(row) = rows.iter().find(|row| row.len() != width) {
        let message = format!("this row of a matrix has {} entries, and the first has {width}", row.len());
        return Err(Fault::syntax(row[0].to(row[row.len() - 1]), message));
    }
    at(rows[0][0], || ensure_entries(rows.len() * width))?;
    let entries = rows.iter().flatten().map(|span| {
        let lexer = &mut Lexer::within(text, span.range());
        scope.answer(lexer).and_then(|entry| lexer.expect_end().map(|()| entry))
    });
    Ok(Answer::rows(entries.collect::<Parsed<_>>()?, rows.len()))
}

/// A quick test, which spares a list of one long sum from being cut into tokens.
fn may_have_entries(text: &str) -> bool {
    text.trim_end().as_bytes().windows(4).any(|bytes| match *bytes {
        [b',' | b']', ..] => true,
        [before, b' ' | b'\t', next, after] => {
            !(matches!(before, b'+' | b'-') || matches!(next, b'+' | b'-') && after == b' ')
        }
        _ => false,
    })
}

/// The rest of the text if it is a matrix of PARI or Sage: rows in brackets, with blanks between the entries.
pub(super) fn bracketed(scope: &Scope, start: &Lexer) -> Option<Parsed<Answer>> {
    if !start.is('[') || !may_have_entries(&start.text[start.span.start..]) {
        return None;
    }
    let (mut lexer, mut rows, mut padded) = (start.clone(), Vec::new(), None);
    while (rows.is_empty() || lexer.starts_line()) && lexer.eat('[') {
        // A list of lists is no table, and its first entry may be long.
        let entries =
            row(&mut lexer, |lexer| !(lexer.is('[') && lexer.text[..lexer.span.start].ends_with('[')))?;
        padded = padded.or((entries.is_empty() || !lexer.gap().is_empty()).then_some(lexer.span));
        lexer.eat(']').then(|| rows.push(entries))?;
    }
    if lexer.token != Token::End || rows.is_empty() || rows.len() == 1 && rows[0].len() < 2 {
        return None;
    }
    let line_ends = |text: &str| text.matches('\n').count().max(text.matches('\r').count());
    let is_set_apart = line_ends(start.gap()) > 0 && line_ends(&lexer.text[lexer.span.start..]) > 1;
    Some(match padded {
        _ if rows.len() == 1 && !is_set_apart => Err(Fault::syntax(
            rows[0][1],
            "this blank may part two entries in a row of a matrix, or lie within one: write commas or operators",
        )),
        Some(span) => Err(Fault::syntax(span, DRAWN)),
        None => matrix(scope, start.text, &rows),
    })
}

/// The rest of the text if it is several lines of numbers with blanks between them.
pub(super) fn of_numbers(scope: &Scope, start: &Lexer) -> Option<Parsed<Answer>> {
    let is_numeric = |lexer: &Lexer| match lexer.token {
        // Such a zero begins a group of thousands.
        Token::Number => !matches!(lexer.spelling().as_bytes(), [b'0', b'0'..=b'9', ..]),
        Token::Sign('-') => lexer.ahead().gap().is_empty(),
        token => token == Token::Sign('/'),
    };
    let (mut lexer, mut rows) = (start.clone(), Vec::new());
    while lexer.token != Token::End {
        rows.push(row(&mut lexer, is_numeric).filter(|entries| !entries.is_empty())?);
    }
    match &rows[..] {
        [first, _, ..] if first.len() > 1 => Some(matrix(scope, start.text, &rows)),
        [_, second, ..] if !start.text[..second[0].start].trim_end().ends_with('/') => {
            Some(Err(Fault::syntax(
                second[0],
                "an operator or a comma is missing between this line and the one before",
            )))
        }
        _ => None,
    }
}

/// The number of rows, if the `entries` between commas are laid out as Singular's `print` lays out a matrix.
pub(super) fn rows_between_commas(text: &str, entries: &[Span]) -> Parsed<Option<usize>> {
    let gap = |a: &Span, b: &Span| &text[a.end..b.start];
    let rows: Vec<&[Span]> = entries.chunk_by(|a, b| !gap(a, b).contains(['\n', '\r'])).collect();
    let width = rows[0].len();
    // Singular writes no blank within an entry, and none after the widest of a column.
    let is_grid = width > 1
        && rows.iter().all(|row| row.len() == width)
        && (1..width).all(|k| rows.iter().any(|row| gap(&row[k - 1], &row[k]) == ","))
        && !entries.iter().any(|entry| text[entry.range()].contains(char::is_whitespace));
    if !is_grid {
        return Ok(None);
    }
    for (k, entry) in entries.iter().enumerate() {
        let place = format!("[{},{}]", k / width + 1, k % width + 1);
        let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if text[entry.range()].strip_suffix(&place).is_some_and(is_name) {
            let message = "Singular's `print` left out this entry of the matrix: write `m;` to get them all";
            return Err(Fault::syntax(*entry, message));
        }
    }
    if rows.len() == 1 {
        return Ok(None);
    }
    let offset = |row: &[Span], k: usize| row[k].start - row[0].start;
    let is_aligned = rows.iter().all(|row| (1..width).all(|k| offset(row, k) == offset(rows[0], k)));
    let is_padded = text[entries[entries.len() - 1].end..].starts_with(' ')
        || entries.windows(2).any(|pair| gap(&pair[0], &pair[1]).starts_with(", "));
    let is_integer =
        |entry: &Span| text[entry.range()].bytes().all(|byte| byte.is_ascii_digit() || byte == b'-');
    if is_aligned && is_padded || entries.iter().all(is_integer) {
        return Ok(Some(rows.len()));
    }
    if is_aligned {
        let message =
            "these lines may be the rows of a matrix or one list: write `[[a, b], [c, d]]` or `[a, b, c, d]`";
        return Err(Fault::syntax(rows[1][0], message));
    }
    Ok(None)
}

/// Refuses a fraction bar or a raised exponent that would read as minus signs or as a term.
pub(super) fn refuse_drawings(start: &Lexer) -> Parsed<()> {
    let text = start.text;
    let line_start = text[..start.span.start].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let mut above = None;
    for (number, range) in lines(text, line_start..text.len()).enumerate() {
        let line = &text[range.clone()];
        let is_bar = line.bytes().all(|byte| matches!(byte, b' ' | b'+' | b'-')) && line.contains('-');
        // The exponent stands right after the end of its base.
        let is_base = above.take().is_some_and(|column| {
            line.split_at_checked(column).is_some_and(|(base, rest)| {
                base.ends_with(|c: char| c.is_alphanumeric() || c == ')') && !rest.starts_with(|c| c != ' ')
            })
        });
        if is_bar && number > 0 || is_base {
            return Err(Fault::syntax(Span { start: range.start, end: range.end }, DRAWN));
        }
        if number == 0 && line.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit()) {
            above = line.find(|c| c != ' ');
        }
    }
    Ok(())
}
