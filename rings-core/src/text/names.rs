//! Names with subscripts, and ranges of them.
//!
//! Every spelling of a subscripted name stands for one variable, whose name is `G[1,-1]`, or `p_(1,2)` where
//! the stem ends in `_`. A name with one natural subscript may also stand for the flat `x1`.

use super::fault::{Fault, Parsed, Span};
use super::lexer::{Lexer, Token};
use super::limits;
use crate::Error;

pub(super) struct Subscripted<'t> {
    /// `x[1]` or `G[1,-1]`.
    pub(super) name: String,
    /// `x1`, if there is one subscript and it has no sign.
    pub(super) flat: Option<String>,
    /// The bracket that opens the subscripts.
    pub(super) bracket: char,
    /// Whether one pair of brackets holds several subscripts.
    pub(super) has_comma: bool,
    /// A cursor past the subscripts.
    pub(super) after: Lexer<'t>,
}

/// The stem of a variable's name and its subscripts: `G` and `1,-1` for `G[1,-1]`.
pub(super) fn split(name: &str) -> (&str, Option<&str>) {
    name.split_once(['[', '('])
        .map_or((name, None), |(stem, rest)| (stem, Some(rest.trim_end_matches([']', ')']))))
}

/// `x1` for `x[1]`.
pub(super) fn flattened(name: &str) -> Option<String> {
    let (stem, subscripts) = split(name);
    subscripts.filter(|digits| !digits.contains([',', '-'])).map(|digits| format!("{stem}{digits}"))
}

fn joined(stem: &str, subscripts: &str) -> String {
    match stem.ends_with('_') {
        true if subscripts.contains([',', '-']) => format!("{stem}({subscripts})"),
        true => format!("{stem}{subscripts}"),
        false => format!("{stem}[{subscripts}]"),
    }
}

/// A signed integer as it is written.
struct Subscript<'t> {
    is_negative: bool,
    digits: &'t str,
}

impl<'t> Subscript<'t> {
    fn read(lexer: &mut Lexer<'t>) -> Option<Self> {
        let (is_negative, digits) = (lexer.eat('-'), lexer.spelling());
        (lexer.token == Token::Number && digits.bytes().all(|byte| byte.is_ascii_digit())).then(|| {
            lexer.advance();
            Self { is_negative, digits }
        })
    }

    fn append_to(&self, list: &mut String) {
        let separator = if list.is_empty() { "" } else { "," };
        match self.digits.trim_start_matches('0') {
            "" => list.extend([separator, "0"]),
            digits => list.extend([separator, if self.is_negative { "-" } else { "" }, digits]),
        }
    }

    fn value(&self) -> Option<i64> {
        self.digits.parse().ok().map(|value: i64| if self.is_negative { -value } else { value })
    }
}

/// Reads the brackets right after a stem: `[1,2]`, `(1,2)`, `(1)(2)`, `[1][2]`, `[[1,2]]`, or `{1,2}` after `_`.
/// Returns their entries and whether a comma separates two, and stops before a bracket that holds anything else.
fn groups<'t, T>(
    stem: &str,
    start: &mut Lexer<'t>,
    entry: fn(&mut Lexer<'t>) -> Option<T>,
) -> Option<(Vec<T>, bool)> {
    let (opening, closing) = match start.token {
        Token::Sign('(') => ('(', ')'),
        Token::Sign('[') => ('[', ']'),
        Token::Sign('{') if stem.ends_with('_') => ('{', '}'),
        _ => return None,
    };
    let group = |mut lexer: Lexer<'t>| {
        (lexer.gap().is_empty() && lexer.eat(opening)).then_some(())?;
        let (is_double, mut entries) = (opening == '[' && lexer.eat('['), Vec::new());
        while entries.is_empty() || lexer.eat(',') {
            entries.push(entry(&mut lexer)?);
        }
        (lexer.eat(closing) && (!is_double || lexer.eat(closing))).then_some((entries, lexer))
    };
    let (mut all, mut has_comma) = (Vec::new(), false);
    while let Some((entries, after)) = group(start.clone()) {
        has_comma |= entries.len() > 1;
        all.extend(entries);
        *start = after;
    }
    (!all.is_empty()).then_some((all, has_comma))
}

/// The stem and the subscripts of Mathematica's `Subscript[x, 1, 2]`, for a `lexer` at the bracket.
fn spelled_out<'t>(lexer: &mut Lexer<'t>) -> Option<(String, Vec<Subscript<'t>>)> {
    (lexer.eat('[') && lexer.token == Token::Name).then_some(())?;
    let (stem, mut subscripts) = (lexer.name().into_owned(), Vec::new());
    lexer.advance();
    while lexer.eat(',') {
        subscripts.push(Subscript::read(lexer)?);
    }
    (lexer.eat(']') && !subscripts.is_empty()).then_some((stem, subscripts))
}

/// The name that `stem` forms with the subscripts that `after` is at, if it is at any.
pub(super) fn subscripted<'t>(stem: &str, after: &Lexer<'t>) -> Option<Subscripted<'t>> {
    let Token::Sign(bracket @ ('(' | '[' | '{')) = after.token else { return None };
    let mut after = after.clone();
    let (inner, subscripts, has_comma) = match groups(stem, &mut after, Subscript::read) {
        Some((subscripts, has_comma)) => (None, subscripts, has_comma),
        None if stem == "Subscript" => spelled_out(&mut after).map(|(stem, all)| (Some(stem), all, false))?,
        None => return None,
    };
    let (stem, mut list) = (inner.as_deref().unwrap_or(stem), String::new());
    subscripts.iter().for_each(|subscript| subscript.append_to(&mut list));
    let flat = match subscripts[..] {
        [Subscript { is_negative: false, digits }] => Some(format!("{stem}{digits}")),
        _ => None,
    };
    Some(Subscripted { name: joined(stem, &list), flat, bracket, has_comma, after })
}

/// Takes a name with its subscripts, for a `lexer` at a [`Token::Name`].
pub(super) fn whole(lexer: &mut Lexer) -> String {
    let stem = lexer.name();
    lexer.advance();
    let Some(found) = subscripted(&stem, lexer) else { return stem.into_owned() };
    *lexer = found.after;
    found.name
}

/// Takes the variables that a name with subscripts declares, if one comes next: `m[1,2]`, `m[1..2,1..3]`,
/// `x(1..2)(1..3)` or `x[1]..x[9]`.
pub(super) fn declared(start: &mut Lexer) -> Parsed<Option<Vec<String>>> {
    let Some((stem, mut ranges, mut lexer)) = with_ranges(start) else { return Ok(None) };
    if lexer.eat('…') {
        let is_single = |ranges: &[[i64; 2]]| ranges.iter().all(|[first, last]| first == last);
        let last = with_ranges(&lexer).filter(|(other, ends, _)| {
            *other == stem && ends.len() == ranges.len() && is_single(ends) && is_single(&ranges)
        });
        let unlike =
            || Fault::syntax(start.span.to(lexer.span), "write a range as `x[1..9]` or `m[1..2,1..3]`");
        let (_, ends, after) = last.ok_or_else(unlike)?;
        ranges.iter_mut().zip(ends).for_each(|(range, [_, end])| range[1] = end);
        lexer = after;
    }
    let lists = combinations(&ranges, start.span.to(lexer.previous))?;
    *start = lexer;
    Ok(Some(lists.iter().map(|list| joined(&stem, list)).collect()))
}

/// The stem at `start`, the first and last value of each subscript, and a cursor past them.
fn with_ranges<'t>(start: &Lexer<'t>) -> Option<(String, Vec<[i64; 2]>, Lexer<'t>)> {
    let (stem, mut lexer) = ((start.token == Token::Name).then(|| start.name())?, start.ahead());
    let (ranges, _) = groups(&stem, &mut lexer, |lexer| {
        let first = Subscript::read(lexer)?.value()?;
        Some([first, if lexer.eat('…') { Subscript::read(lexer)?.value()? } else { first }])
    })?;
    Some((stem.into_owned(), ranges, lexer))
}

/// The integers from `first` to `last`, which may fall.
fn steps([first, last]: [i64; 2], span: Span) -> Parsed<impl ExactSizeIterator<Item = i64> + Clone> {
    ensure_few(first.abs_diff(last).saturating_add(1), span)?;
    let count = first.abs_diff(last) as u32 + 1;
    Ok((0..count).map(move |step| first + i64::from(step) * (last - first).signum()))
}

fn ensure_few(count: u64, span: Span) -> Parsed<()> {
    if count <= limits::VARIABLES as u64 {
        return Ok(());
    }
    let message = format!("this range passes the limit of {} variables", limits::VARIABLES);
    Err(Fault::new(span, Error::TooLarge(message)))
}

/// Every list of subscripts in these ranges, the last changing fastest.
fn combinations(ranges: &[[i64; 2]], span: Span) -> Parsed<Vec<String>> {
    const MOST_SUBSCRIPTS: usize = 256;
    if ranges.len() > MOST_SUBSCRIPTS {
        return Err(Fault::syntax(
            span,
            format!("this name passes the limit of {MOST_SUBSCRIPTS} subscripts"),
        ));
    }
    let mut lists = vec![String::new()];
    for &range in ranges {
        let values = steps(range, span)?;
        ensure_few((lists.len() * values.len()) as u64, span)?;
        lists = lists.iter().flat_map(|list| values.clone().map(move |k| format!("{list},{k}"))).collect();
    }
    Ok(lists.iter().map(|list| list[1..].to_string()).collect())
}
