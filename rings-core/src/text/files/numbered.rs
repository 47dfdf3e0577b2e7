//! Values whose entries have labels, as Singular prints them: `I[1]=f` for an ideal, `m[1,2]=f` for a matrix,
//! and `[1]:` for a list, whose entries are indented and may be any of the three.

use super::Reader;
use super::labels::{SECOND_VALUE, lines};
use crate::text::Answer;
use crate::text::fault::{Fault, Parsed, Span, at};
use crate::text::lexer::{Lexer, Token};
use crate::text::limits::{self, too_deep};

struct Entry<'t> {
    indentation: usize,
    name: &'t str,
    row: i64,
    column: Option<i64>,
    label: Span,
    /// Where its value ends, or the first of its own entries begins.
    end: usize,
}

fn index(lexer: &mut Lexer) -> Option<i64> {
    let sign = if lexer.eat('-') { -1 } else { 1 };
    lexer.text[lexer.advance().range()].parse().ok().map(|index: i64| sign * index)
}

impl<'t> Entry<'t> {
    fn at(mut lexer: Lexer<'t>, line_start: usize) -> Option<Self> {
        let start = lexer.span;
        if lexer.eat_name() {
            while lexer.eat('(') {
                index(&mut lexer).filter(|_| lexer.eat(')'))?;
            }
        }
        let name = lexer.is('[').then(|| lexer.text[start.start..lexer.advance().start].trim_end())?;
        let row = index(&mut lexer)?;
        let column = if lexer.eat(',') { Some(index(&mut lexer)?) } else { None };
        (name != "Out" && lexer.eat(']') && lexer.eat(if name.is_empty() { ':' } else { '=' }))
            .then_some(())?;
        let (indentation, label) = (start.start - line_start, start.to(lexer.previous));
        Some(Self { indentation, name, row, column, label, end: 0 })
    }
}

/// The value from `start` on, if it begins with the label of an entry.
pub(super) fn read(reader: &Reader, start: &Lexer) -> Option<Parsed<Answer>> {
    let (text, first) = (start.text, Entry::at(start.clone(), 0)?);
    // `[1]:` alone is a list that Maple's `:` ends.
    if Lexer::within(text, first.label.end..text.len()).token == Token::End && first.name.is_empty() {
        return None;
    }
    let line_start = text[..start.span.start].trim_end_matches([' ', '\t']).len();
    let mut entries: Vec<Entry> = Vec::new();
    for line in lines(text, line_start..text.len()) {
        if let Some(entry) = Entry::at(Lexer::within(text, line.clone()), line.start) {
            entries.last_mut().into_iter().for_each(|earlier| earlier.end = line.start);
            entries.push(Entry { end: text.len(), ..entry });
        }
    }
    (entries.first()?.label == first.label).then(|| list(reader, text, &entries, 0))
}

fn list(reader: &Reader, text: &str, mut entries: &[Entry], depth: usize) -> Parsed<Answer> {
    let (first, mut places, mut values) = (&entries[0], Vec::<&Entry>::new(), Vec::new());
    if depth == limits::RECURSION {
        return Err(Fault::new(first.label, too_deep("lists", limits::RECURSION)));
    }
    while let [entry, rest @ ..] = entries {
        let goes_on = entry.name == first.name
            && entry.column.is_some() == first.column.is_some()
            && places.last().is_none_or(|last| (last.row, last.column) < (entry.row, entry.column));
        if !goes_on {
            return Err(Fault::syntax(entry.label, SECOND_VALUE));
        }
        let body = &mut Lexer::within(text, entry.label.end..entry.end);
        let is_inner = |inner: &&Entry| {
            body.token == Token::End && (inner.indentation > entry.indentation || inner.name != entry.name)
        };
        let (inner, rest) = rest.split_at(rest.iter().take_while(is_inner).count());
        values.push(match inner {
            [] if body.spelling() == "empty" && body.ahead().spelling() == "list" => Answer::List(Vec::new()),
            [] if entry.name.is_empty() => reader.values(body, true)?,
            [] => reader.value(body)?,
            _ => list(reader, text, inner, depth + 1)?,
        });
        places.push(entry);
        entries = rest;
    }
    let Some(first_column) = first.column else { return at(first.label, || Answer::checked_list(values)) };
    let width = places.iter().take_while(|entry| entry.row == first.row).count();
    let is_in_place = |k: usize| {
        places[k].row.abs_diff(first.row) == (k / width) as u64
            && places[k].column == first_column.checked_add((k % width) as i64)
    };
    let misplaced = (0..places.len()).find(|&k| !is_in_place(k));
    let is_whole = (0..=1).contains(&first.row) && first_column == first.row && places.len() % width == 0;
    if misplaced.is_some() || !is_whole {
        let label = places[misplaced.unwrap_or(places.len() - 1)].label;
        return Err(Fault::syntax(label, "this matrix lacks entries: each must be written, row after row"));
    }
    Ok(Answer::rows(values, places.len() / width))
}
