//! Cuts text into tokens, and absorbs the spellings of other systems and of word processors.

use std::borrow::Cow;
use std::ops::Range;

use super::fault::{Fault, Parsed, Span, quoted};
use super::letters;
use super::limits::{self, too_deep};
use crate::numbers::ring::variables::is_maxima_constant;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number,
    Name,
    /// Text in double quotes.
    Quoted,
    /// A whole raised exponent, such as `⁻¹²`.
    Superscript,
    /// An operator or a bracket in its plain spelling: `^` for `**`, `=` for `:=`, `-` for `−`, `…` for `..`.
    Sign(char),
    /// A character that the notation lacks.
    Stray,
    End,
}

/// A cursor with one token of lookahead. Cloning it is cheap.
#[derive(Clone)]
pub(super) struct Lexer<'t> {
    pub(super) text: &'t str,
    pub(super) token: Token,
    pub(super) span: Span,
    /// The token before the current one.
    pub(super) previous: Span,
    depth: usize,
}

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(super) const COMMA_IN_NUMBER: &str = "a comma between digits is ambiguous: write a decimal as `1.5`, a large \
    number without separators, and a list as `[1, 5]`";

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{200e}' | '\u{200f}' | '\u{1a}')
}

/// The length of a backslash at a line's end with the line end and the next indentation; 0 if there is none.
pub(super) fn continuation(text: &str) -> usize {
    let Some(rest) = text.strip_prefix('\\').map(|rest| rest.trim_start_matches([' ', '\t'])) else {
        return 0;
    };
    if rest.starts_with(['\n', '\r']) { text.len() - rest.trim_start_matches(is_blank).len() } else { 0 }
}

/// The first character of `text` as part of a name, and the length of its spelling.
fn name_character(text: &str) -> Option<(char, usize)> {
    match text.chars().next()? {
        '\\' => letters::escaped(text),
        c @ '₀'..='₉' => Some((char::from_digit(c as u32 - '₀' as u32, 10)?, c.len_utf8())),
        c => (c.is_alphabetic() || c.is_ascii_digit() || c == '_').then_some((c, c.len_utf8())),
    }
}

/// The length of the run of characters that `step` measures, across continued lines.
fn run_length(text: &str, mut step: impl FnMut(&str) -> Option<usize>) -> usize {
    let mut end = 0;
    loop {
        let next = end + continuation(&text[end..]);
        match step(&text[next..]) {
            Some(length) => end = next + length,
            None => return end,
        }
    }
}

/// The length of the name that `text` begins with. A dot between letters is part of it, as in FORM's `p.q`.
fn name_length(text: &str) -> usize {
    let mut end = 0;
    loop {
        end += run_length(&text[end..], |rest| name_character(rest).map(|(_, length)| length));
        if !text[end..].strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_alphabetic)) {
            return end;
        }
        end += 1;
    }
}

fn digits_length(text: &str) -> usize {
    run_length(text, |rest| Some(rest.bytes().take_while(u8::is_ascii_digit).count()).filter(|&n| n > 0))
}

fn number_length(text: &str) -> usize {
    let mut end = digits_length(text);
    if text[end..].starts_with('.') && !text[end..].starts_with("..") {
        end += 1 + digits_length(&text[end + 1..]);
    }
    // PARI puts a space before the `E` of a decimal.
    let rest = &text[end..];
    let rest = if rest.starts_with(" E") && text[..end].contains('.') { &rest[1..] } else { rest };
    let Some(scale) = rest.strip_prefix(['e', 'E']).or_else(|| rest.strip_prefix("*^")) else { return end };
    let scale = scale.strip_prefix(['+', '-', '−']).unwrap_or(scale);
    match digits_length(scale) {
        0 => end,
        digits => text.len() - scale.len() + digits,
    }
}

/// `text` past blanks, comments and a terminal's colours. `//` and `\\` begin a comment only at a line's start.
fn skip_blanks(whole: &str, start: usize) -> &str {
    let mut text = &whole[start..];
    loop {
        text = text.trim_start_matches(is_blank);
        let starts_line = || {
            let before = whole[..whole.len() - text.len()].trim_end_matches([' ', '\t']);
            before.is_empty() || before.ends_with(['\n', '\r'])
        };
        let past = |closing| text[2..].split_once(closing).map(|(_, rest)| rest);
        let past_line = || Some(text.trim_start_matches(|c| c != '\n' && c != '\r'));
        let rest = match text.as_bytes() {
            [b'#', ..] => past_line(),
            [b'/', b'/', ..] | [b'\\', b'\\', ..] if starts_line() => past_line(),
            [b'(', b'*', ..] => past("*)"),
            [b'/', b'*', ..] => past("*/"),
            [0x1b, b'[', ..] => {
                text[2..].trim_start_matches(|c| matches!(c, '0'..='9' | ';')).strip_prefix('m')
            }
            [b'\\', ..] => Some(&text[continuation(text)..]).filter(|rest| rest.len() < text.len()),
            _ => None,
        };
        match rest {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

fn first_token(text: &str) -> (Token, usize) {
    let Some(first) = text.chars().next() else { return (Token::End, 0) };
    let sign = |plain| (Token::Sign(plain), first.len_utf8());
    let is_raised = |c: char| SUPERSCRIPTS.contains(&c);
    match first {
        '0'..='9' => (Token::Number, number_length(text)),
        '.' if text[1..].starts_with(|c: char| c.is_ascii_digit()) => (Token::Number, number_length(text)),
        '.' if text.starts_with("..") => (Token::Sign('…'), 2),
        '(' | '/' if text[1..].starts_with('*') => (Token::Stray, text.len()),
        '%' => match 1 + text[1..].bytes().take_while(u8::is_ascii_alphanumeric).count() {
            length if is_maxima_constant(&text[..length]) => (Token::Name, length),
            _ => sign('%'),
        },
        '*' if text.starts_with("**") => (Token::Sign('^'), 2),
        ':' if text.starts_with(":=") => (Token::Sign('='), 2),
        '+' | '-' | '*' | '/' | '^' | '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | ':' | '=' | '~' => {
            sign(first)
        }
        '−' | '–' | '‐' | '‑' | '﹣' | '－' => sign('-'),
        '·' | '⋅' | '×' | '∗' | '∙' | '\u{2062}' => sign('*'),
        '÷' | '∕' | '⁄' => sign('/'),
        '"' | '“' => {
            let inside = &text[first.len_utf8()..];
            match inside.char_indices().find(|(_, c)| matches!(c, '"' | '”' | '\n' | '\r')) {
                Some((at, c @ ('"' | '”'))) => (Token::Quoted, first.len_utf8() + at + c.len_utf8()),
                _ => (Token::Stray, first.len_utf8()),
            }
        }
        _ if name_character(text).is_some_and(|(c, _)| !c.is_ascii_digit()) => {
            (Token::Name, name_length(text))
        }
        _ => match text.strip_prefix(['⁻', '⁺']).unwrap_or(text) {
            raised if raised.starts_with(is_raised) => {
                (Token::Superscript, text.len() - raised.trim_start_matches(is_raised).len())
            }
            _ => (Token::Stray, first.len_utf8()),
        },
    }
}

impl<'t> Lexer<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self::within(text, 0..text.len())
    }

    /// A cursor over a `range` of `text`, whose places are those of the whole text.
    pub(super) fn within(text: &'t str, range: Range<usize>) -> Self {
        let (text, start) = (&text[..range.end], Span { start: range.start, end: range.start });
        let mut lexer = Self { text, token: Token::End, span: start, previous: start, depth: 0 };
        lexer.advance();
        lexer
    }

    /// Moves to the next token, and returns the place of the one it leaves.
    pub(super) fn advance(&mut self) -> Span {
        let rest = skip_blanks(self.text, self.span.end);
        let (token, length) = first_token(rest);
        // The end is blamed right after the last token, not on some later blank line.
        let start = if token == Token::End { self.span.end } else { self.text.len() - rest.len() };
        (self.previous, self.span, self.token) = (self.span, Span { start, end: start + length }, token);
        self.previous
    }

    /// Moves to the first token from byte `end` on.
    pub(super) fn skip_to(&mut self, end: usize) {
        self.span.end = end;
        self.advance();
    }

    /// A cursor at the next token.
    pub(super) fn ahead(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        next
    }

    pub(super) fn is(&self, sign: char) -> bool {
        self.token == Token::Sign(sign)
    }

    pub(super) fn eat(&mut self, sign: char) -> bool {
        self.is(sign) && {
            self.advance();
            true
        }
    }

    pub(super) fn eat_name(&mut self) -> bool {
        self.token == Token::Name && {
            self.advance();
            true
        }
    }

    pub(super) fn expect(&mut self, sign: char) -> Parsed<Span> {
        if self.is(sign) { Ok(self.advance()) } else { Err(self.unexpected(&format!("`{sign}`"))) }
    }

    /// Takes the `sign` that closes the bracket at `opening`.
    pub(super) fn close(&mut self, opening: Span, sign: char) -> Parsed<Span> {
        if self.token == Token::End {
            let bracket = &self.text[opening.range()];
            return Err(Fault::syntax(opening, format!("this `{bracket}` is never closed by a `{sign}`")));
        }
        self.expect(sign)
    }

    pub(super) fn expect_end(&self) -> Parsed<()> {
        if self.token == Token::End { Ok(()) } else { Err(self.unexpected("an operator or the end")) }
    }

    /// The current token as it is written.
    pub(super) fn spelling(&self) -> &'t str {
        &self.text[self.span.range()]
    }

    /// What lies between the previous token and this one.
    pub(super) fn gap(&self) -> &'t str {
        &self.text[self.previous.end..self.span.start]
    }

    /// Whether this token is the first of its line.
    pub(super) fn starts_line(&self) -> bool {
        let gap = &self.text.as_bytes()[self.previous.end..self.span.start];
        self.previous.start == self.previous.end || gap.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
    }

    /// The current [`Token::Name`] in its plain spelling: `x1` for `x₁`, `α` for `\[Alpha]`.
    pub(super) fn name(&self) -> Cow<'t, str> {
        let mut rest = self.spelling();
        if rest.is_ascii() && !rest.contains('\\') {
            return rest.into();
        }
        let letters = std::iter::from_fn(|| {
            rest = &rest[continuation(rest)..];
            let (letter, length) =
                name_character(rest).or_else(|| rest.starts_with('.').then_some(('.', 1)))?;
            rest = &rest[length..];
            Some(letter)
        });
        letters.collect()
    }

    pub(super) fn expect_name(&mut self, what: &str) -> Parsed<(Cow<'t, str>, Span)> {
        if self.token == Token::Name { Ok((self.name(), self.advance())) } else { Err(self.unexpected(what)) }
    }

    /// What the current [`Token::Quoted`] encloses.
    pub(super) fn unquoted(&self) -> &'t str {
        let mut inside = self.spelling().chars();
        inside.next();
        inside.next_back();
        inside.as_str()
    }

    /// Whether this is a comma with a digit on each side, as in `1,5`.
    pub(super) fn is_comma_in_number(&self) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        self.is(',')
            && self.text[..self.span.start].ends_with(is_digit)
            && self.text[self.span.end..].starts_with(is_digit)
    }

    #[cold]
    pub(super) fn unexpected(&self, wanted: &str) -> Box<Fault> {
        let found = self.spelling();
        let message = match self.token {
            Token::End => format!("expected {wanted}, but the text ends"),
            Token::Stray if found == "\"" => "this `\"` is never closed".into(),
            Token::Stray if found.starts_with('(') => "this `(*` begins a comment that no `*)` closes".into(),
            Token::Stray if found.starts_with('/') => "this `/*` begins a comment that no `*/` closes".into(),
            Token::Sign('[') if self.text[self.span.start..].starts_with("[+++]") => {
                "PARI cut the value short here: print it with `print` or `write`".into()
            }
            Token::Stray if found == ">" && self.text[..self.span.start].ends_with('-') => {
                "`->` makes a rule, which is no value: write the right sides alone".into()
            }
            Token::Sign('…') => {
                "`..` makes a range only among a ring's variables: was this text cut short?".into()
            }
            Token::Stray if found.starts_with(['\u{fffd}', '\0']) => {
                "this byte is not text in UTF-8 or UTF-16: save the file as UTF-8".into()
            }
            Token::Stray => {
                let code = found.chars().next().map_or(0, u32::from);
                format!("the character {} (U+{code:04X}) is not part of the notation", quoted(found))
            }
            _ if self.is_comma_in_number() => COMMA_IN_NUMBER.into(),
            _ => format!("expected {wanted}, not {}", quoted(found)),
        };
        Fault::syntax(self.span, message)
    }

    /// Runs a step of a parser that may recurse.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == limits::RECURSION {
            return Err(Fault::new(
                self.span,
                too_deep("lists, calls, exponents or rings", limits::RECURSION),
            ));
        }
        self.depth += 1;
        let outcome = read(self);
        self.depth -= 1;
        outcome
    }

    /// Reads entries separated by commas, from the current opening bracket to its `closing` one.
    pub(super) fn separated<T>(
        &mut self,
        closing: char,
        mut entry: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let (opening, mut entries) = (self.advance(), Vec::new());
        while !self.is(closing) && self.token != Token::End {
            entries.push(self.nested(&mut entry)?);
            if !self.eat(',') {
                break;
            }
        }
        self.close(opening, closing)?;
        Ok(entries)
    }
}
