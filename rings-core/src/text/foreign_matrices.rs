//! Matrices and vectors that other systems print as calls.
//!
//! | from | form |
//! |---|---|
//! | SymPy, Sage | `Matrix([[a, b], [c, d]])` |
//! | Maple | `Matrix(2, 2, [[a, b], [c, d]])`, `Matrix(2, 2, {(1, 1) = a}, datatype = anything)`, `Vector[row](...)` |
//! | Maxima | `matrix([a, b], [c, d])` |
//! | PARI | `Mat([a, b])`, `Mat(a)`, `matrix(0, 2)` |

use super::Answer;
use super::fault::{Fault, Parsed, Span, at};
use super::lexer::{Lexer, Token};
use super::limits::ensure_entries;
use super::scope::Scope;
use crate::Ring;

/// Reads the brackets after `name`.
pub(super) fn read(scope: &Scope, name: &str, lexer: &mut Lexer) -> Parsed<Answer> {
    let is_vector = name.eq_ignore_ascii_case("vector");
    if lexer.eat('[') {
        lexer.expect_name("`row` or `column`")?;
        lexer.expect(']')?;
    }
    let (opening, mut sizes) = (lexer.expect('(')?, Vec::new());
    while name != "Mat" && sizes.len() < if is_vector { 1 } else { 2 } && lexer.token == Token::Number {
        sizes.push(natural(lexer)?);
        if !lexer.eat(',') {
            break;
        }
    }
    let size = sizes.first().map(|&rows| [rows, if is_vector { 1 } else { sizes[sizes.len() - 1] }]);
    let answer = match size {
        Some(size @ [rows, columns]) => {
            at(opening, || ensure_entries(rows.saturating_mul(columns.saturating_add(1))))?;
            let entries = sized_entries(scope, lexer, size)?;
            if is_vector { Answer::List(entries) } else { Answer::rows(entries, rows) }
        }
        None => {
            let mut arguments = vec![scope.answer(lexer)?];
            while lexer.is(',') && !is_at_option(&lexer.ahead()) {
                lexer.advance();
                arguments.push(scope.answer(lexer)?);
            }
            let is_whole = match &arguments[..] {
                [Answer::List(entries)] => {
                    !matches!(name, "Mat" | "matrix") || matches!(entries[..], [] | [Answer::List(_), ..])
                }
                [_] if name == "Mat" => {
                    arguments = vec![Answer::List(arguments)];
                    false
                }
                _ => false,
            };
            if is_whole { arguments.remove(0) } else { at(opening, || Answer::checked_list(arguments))? }
        }
    };
    while lexer.eat(',') || is_at_option(lexer) {
        skip_option(lexer)?;
    }
    lexer.close(opening, ')').map(|_| answer)
}

fn natural(lexer: &mut Lexer) -> Parsed<usize> {
    let value = lexer.spelling().parse().map_err(|_| lexer.unexpected("a size or an index"))?;
    lexer.advance();
    Ok(value)
}

fn is_at_option(lexer: &Lexer) -> bool {
    lexer.token == Token::Name && lexer.ahead().is('=')
}

/// Passes an option that changes no entry.
fn skip_option(lexer: &mut Lexer) -> Parsed<()> {
    let (name, span) = lexer.expect_name("an option or `)`")?;
    lexer.expect('=')?;
    let is_harmless = match &*name {
        "shape" => lexer.eat('[') && lexer.is(']'),
        "storage" => matches!(lexer.spelling(), "rectangular" | "sparse"),
        _ => matches!(&*name, "datatype" | "order" | "orientation"),
    };
    if !is_harmless {
        let message = format!("this `{name}` implies entries that are not written: print the whole matrix");
        return Err(Fault::syntax(span, message));
    }
    lexer.advance();
    // A datatype may have a width, as in `integer[8]`.
    if lexer.eat('[') {
        natural(lexer)?;
        lexer.expect(']')?;
    }
    Ok(())
}

/// The entries of a matrix of a known size, row after row.
fn sized_entries(
    scope: &Scope,
    lexer: &mut Lexer,
    size @ [rows, columns]: [usize; 2],
) -> Parsed<Vec<Answer>> {
    if lexer.is(')') || lexer.is('{') || is_at_option(lexer) {
        let ring = &scope.context.ring;
        let mut entries = vec![Answer::Element(ring.clone(), ring.zero()); rows * columns];
        if lexer.is('{') {
            lexer.separated('}', |lexer| {
                let place = place(lexer, size)?;
                entries[place] = scope.answer(lexer)?;
                Ok(())
            })?;
        }
        return Ok(entries);
    }
    let start = lexer.span;
    let unfit =
        |span: Span| Fault::syntax(span, format!("these entries do not fill {rows} rows of {columns}"));
    let Answer::List(given) = scope.answer(lexer)? else { return Err(unfit(start)) };
    let mut entries = Vec::new();
    for entry in given {
        match entry {
            Answer::List(row) if row.len() == columns => entries.extend(row),
            Answer::List(_) => return Err(unfit(start)),
            single => entries.push(single),
        }
    }
    if entries.len() == rows * columns { Ok(entries) } else { Err(unfit(start)) }
}

/// Reads `(i, j) =`, `(i) =` or `i =`, and returns the index of that entry.
fn place(lexer: &mut Lexer, [rows, columns]: [usize; 2]) -> Parsed<usize> {
    let (start, is_enclosed, row) = (lexer.span, lexer.eat('('), natural(lexer)?);
    let column = if is_enclosed && lexer.eat(',') { natural(lexer)? } else { usize::from(columns == 1) };
    if is_enclosed {
        lexer.close(start, ')')?;
    }
    if !(1..=rows).contains(&row) || !(1..=columns).contains(&column) {
        let message = format!("this place is outside {rows} rows of {columns}, counted from 1");
        return Err(Fault::syntax(start.to(lexer.previous), message));
    }
    lexer.expect('=').map(|_| (row - 1) * columns + column - 1)
}

impl Answer {
    /// The matrix of `count` equally long rows that holds `entries`, row after row.
    pub(super) fn rows(entries: Vec<Answer>, count: usize) -> Self {
        let (width, mut entries) = (entries.len().checked_div(count).unwrap_or(0), entries.into_iter());
        Self::List((0..count).map(|_| Self::List(entries.by_ref().take(width).collect())).collect())
    }
}
