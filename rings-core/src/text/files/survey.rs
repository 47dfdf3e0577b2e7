//! Chooses a ring for text that comes without one.
//!
//! The variables are the names in the text. The coefficients are Z, or Q if it divides. Text that fails there
//! for want of a quotient is tried again over Q, and then in the fraction field.

use std::cmp::Ordering;

use hashbrown::{HashMap, HashSet};

use super::labels;
use super::msolve::Header;
use crate::dynamic::Kind;
use crate::text::context::{Context, numerators, own_variables};
use crate::text::fault::{Fault, Parsed, Span, at, quoted};
use crate::text::lexer::{Lexer, Token};
use crate::text::scope::Script;
use crate::text::{Answer, foreign, names, notation, vocabulary};
use crate::{DynRing, Error, Fractions, Integers, MonomialOrder, Rationals, Result, Ring};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Division {
    #[default]
    None,
    ByNumbers,
    ByPolynomials,
}

#[derive(Default)]
pub(in crate::text) struct Survey {
    names: HashSet<String>,
    /// For each `x[1]` its `x1`, which is the variable unless `x[1]` is among the names.
    flat_names: HashMap<String, String>,
    /// The named values in use.
    held: Vec<(String, Span)>,
    division: Division,
    /// The ring that an msolve file declares, or that a value read from one has.
    declared: Option<DynRing>,
    pub(in crate::text) warnings: Vec<String>,
}

/// What one statement or file holds.
#[derive(Default)]
struct Found {
    names: HashSet<String>,
    flat_names: HashMap<String, String>,
    /// The stems before subscripts, and whether each is a function's name.
    stems: HashMap<(String, char), bool>,
    has_wrapper: bool,
    /// Whether a letter follows a number at once.
    has_tight_number: bool,
}

impl Survey {
    /// Runs `evaluate_in` in ever larger rings, until it succeeds or fails for another reason than a division.
    pub(in crate::text) fn evaluate<T>(
        mut self,
        start: Span,
        evaluate_in: &dyn Fn(&Context) -> Parsed<T>,
    ) -> Parsed<T> {
        for (name, flat) in self.flat_names {
            if !self.names.contains(&name) {
                self.names.insert(flat);
            }
        }
        if let Some((name, span)) = self.held.iter().find(|(name, _)| self.names.contains(name)) {
            return Err(Fault::syntax(
                *span,
                format!("`{name}` is both a named value and a variable here: give the value another name"),
            ));
        }
        if let Some(ring) = self.declared {
            return evaluate_in(&Context::new(ring));
        }
        let mut names: Vec<String> = self.names.into_iter().collect();
        names.sort_unstable_by(|a, b| natural_order(a, b));
        let mut division = self.division;
        loop {
            let outcome = evaluate_in(&Context::new(at(start, || ring_in(&names, division))?));
            let Err(fault) = &outcome else { return outcome };
            let cause = if let Error::Parse(in_file) = &fault.error { in_file.cause() } else { &fault.error };
            let lacks_quotient = match cause {
                // The error of a matrix whose inverse has fractions.
                Error::InvalidArgument(why) => why.ends_with("is not a unit"),
                _ => matches!(cause, Error::InexactDivision | Error::NotInvertible),
            };
            division = match division {
                Division::None if lacks_quotient || matches!(cause, Error::Unsupported(_)) => {
                    Division::ByNumbers
                }
                Division::ByNumbers if lacks_quotient => Division::ByPolynomials,
                _ => return outcome,
            };
        }
    }

    pub(in crate::text) fn file(&mut self, text: &str) -> Parsed<()> {
        let mut lexer = labels::value_part(text)?;
        match Header::of_output(&lexer).or_else(|| Header::of_input(&mut lexer)) {
            Some(header) => self.declared = Some(header.ring()?),
            None => self.expression(lexer, None)?,
        }
        Ok(())
    }

    /// Surveys a statement, or without a `script` a file.
    pub(in crate::text) fn expression(
        &mut self,
        mut lexer: Lexer,
        script: Option<&dyn Script>,
    ) -> Parsed<()> {
        let mut found = Found::default();
        while lexer.token != Token::End {
            if found.has_wrapper && skip_option(&mut lexer)
                || script.is_none() && labels::skip_label(&mut lexer)
            {
                continue;
            }
            if script.is_none() && skip_plain_terms(&mut lexer, &mut found.names) {
                continue;
            }
            let is_name = lexer.token == Token::Name;
            let held =
                script.filter(|_| is_name || lexer.is('%')).and_then(|script| script.value(&lexer.name()));
            match lexer.token {
                Token::Name => self.name(&mut lexer, script, held, &mut found),
                Token::Number => self.number(&mut lexer, script.is_none(), &mut found)?,
                _ => {
                    if lexer.is('/') {
                        self.division = self.division.max(Division::ByNumbers);
                    }
                    held.into_iter().for_each(|last| self.answer(last));
                    lexer.advance();
                }
            }
        }
        self.conclude(found, lexer.text, script.is_none());
        Ok(())
    }

    fn number(&mut self, lexer: &mut Lexer, is_file: bool, found: &mut Found) -> Parsed<()> {
        let (spelling, span) = (lexer.spelling(), lexer.advance());
        let letters =
            if lexer.token == Token::Name && lexer.gap().is_empty() { lexer.spelling() } else { "" };
        if !spelling.contains('.') {
            found.has_tight_number |= !letters.is_empty() || spelling.contains('e');
            return Ok(());
        }
        self.division = self.division.max(Division::ByNumbers);
        // Maxima writes `1.5b0` and Fortran `1.5D-3`.
        let scale = lexer.text[span.end..]
            .strip_prefix(['b', 'd', 'D'])
            .map(|rest| rest.trim_start_matches(['-', '+']));
        if is_file && scale.is_some_and(|digits| digits.starts_with(|c: char| c.is_ascii_digit())) {
            let message =
                "this letter may be a variable or begin a power of ten: write `*` before it, or `e` for it";
            return Err(Fault::syntax(lexer.span, message));
        }
        Ok(())
    }

    fn name(
        &mut self,
        lexer: &mut Lexer,
        script: Option<&dyn Script>,
        held: Option<&Answer>,
        found: &mut Found,
    ) {
        let (name, span) = (lexer.name(), lexer.advance());
        let bracket = if let Token::Sign(sign @ ('(' | '[' | '{')) = lexer.token { Some(sign) } else { None };
        if let Some(answer) = held {
            if bracket != Some('(') || !script.is_some_and(|script| script.has_function(&name)) {
                self.answer(answer);
                self.held.push((name.into_owned(), span));
            }
            return;
        }
        let Some(bracket) = bracket else {
            // `sin x` is no product, and only FORM writes `p.q` for a variable.
            let is_other = lexer.token == Token::Name && vocabulary::is_elementary(&name)
                || script.is_some() && name.contains('.');
            if name == "empty" && lexer.spelling() == "list" {
                lexer.advance();
            } else if !is_other {
                found.names.get_or_insert_with(&*name, str::to_string);
            }
            return;
        };
        if foreign::is_wrapper(&name, bracket) {
            found.has_wrapper = true;
            if name == "Vector" && bracket == '[' {
                *lexer = lexer.ahead().ahead();
            }
            return;
        }
        let is_tight = lexer.gap().is_empty();
        let stem = (name.to_string(), bracket);
        let is_first = !found.stems.contains_key(&stem);
        let is_function = *found.stems.entry(stem).or_insert_with(|| vocabulary::is_function(&name, bracket));
        let is_own = script.is_some_and(|script| script.has_function(&name));
        if is_function && (is_tight || is_own || !vocabulary::is_greek(&name)) {
            return;
        }
        let Some(subscripted) = names::subscripted(&name, lexer) else {
            if !is_tight {
                found.names.insert(name.into_owned());
            }
            return;
        };
        if looks_like_function(&name, bracket) {
            if script
                .is_some_and(|script| subscripted.has_comma && bracket == '(' || script.is_misspelt(&name))
            {
                return;
            }
            if is_first {
                let call = quoted(&lexer.text[span.to(subscripted.after.previous).range()]);
                self.warnings
                    .push(format!("{call} is taken for a variable with a subscript, not for a call"));
            }
        }
        *lexer = subscripted.after;
        match subscripted.flat {
            // `x1[2]` and `x[12]` must differ.
            Some(flat) if !name.ends_with(|c: char| c.is_ascii_digit()) => {
                found.flat_names.insert(subscripted.name, flat);
            }
            _ => drop(found.names.insert(subscripted.name)),
        }
    }

    fn conclude(&mut self, found: Found, text: &str, is_file: bool) {
        let mut warnings: Vec<String> =
            found.names.iter().filter_map(|name| vocabulary::constant_warning(name)).collect();
        warnings.sort();
        let has_power =
            found.names.iter().any(|name| name.len() > 1) || text.contains('e') && !found.names.is_empty();
        if found.has_tight_number && has_power && !text.contains(['*', '^', ' ']) {
            warnings.push(
                "digits after a letter are not taken for exponents: Singular prints `3*x^2*y` after `short = 0;`".into(),
            );
        }
        self.warnings.extend(warnings);
        for (name, flat) in found.flat_names {
            // The system that wrote both `x1` and `x[1]` told them apart.
            if is_file && found.names.contains(&flat) {
                self.names.insert(name);
            } else {
                self.flat_names.insert(name, flat);
            }
        }
        self.names.extend(found.names);
    }

    fn answer(&mut self, answer: &Answer) {
        match answer {
            Answer::List(entries) => {
                let mut seen = None;
                for entry in entries {
                    let ring = if let Answer::Element(ring, _) = entry { Some(ring) } else { None };
                    if ring.is_none() || ring != std::mem::replace(&mut seen, ring) {
                        self.answer(entry);
                    }
                }
            }
            Answer::Element(ring, _) | Answer::Factorization(ring, _) => {
                let names = own_variables(numerators(ring));
                if !ring.characteristic().is_zero() || !names.is_sorted_by(|a, b| natural_order(a, b).is_le())
                {
                    self.declared = Some(ring.clone());
                }
                for name in names {
                    self.names.get_or_insert_with(name.as_str(), str::to_string);
                }
                self.division = self.division.max(match ring.kind() {
                    Kind::Fractions(_) => Division::ByPolynomials,
                    Kind::Rationals(_) | Kind::RationalPolys(_) => Division::ByNumbers,
                    _ => Division::None,
                });
            }
            _ => {}
        }
    }
}

/// Whether a name that no table has is spelt like a function: a word before a parenthesis, or a word with a
/// capital before Mathematica's bracket.
fn looks_like_function(name: &str, bracket: char) -> bool {
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit());
    word.chars().count() > 2
        && !vocabulary::is_greek(word)
        && !name.ends_with('_')
        && (bracket == '(' || name != "Subscript" && name.starts_with(|c: char| c.is_ascii_uppercase()))
}

/// Takes a run of whole numbers and plain names, each followed by an operator, without cutting it into tokens.
fn skip_plain_terms(lexer: &mut Lexer, names: &mut HashSet<String>) -> bool {
    let (bytes, mut at, mut end) = (lexer.text.as_bytes(), lexer.span.start, None);
    let run = |at: usize, belongs: fn(&u8) -> bool| {
        at + bytes[at..].iter().take_while(|byte| belongs(byte)).count()
    };
    loop {
        let start = run(at, |byte| matches!(byte, b' ' | b'+' | b'-' | b'*' | b'^'));
        let is_name = bytes.get(start).is_some_and(u8::is_ascii_alphabetic);
        at = if is_name { run(start, u8::is_ascii_alphanumeric) } else { run(start, u8::is_ascii_digit) };
        if at == start || !matches!(bytes.get(run(at, |&byte| byte == b' ')), Some(b'+' | b'-' | b'*' | b'^'))
        {
            return end.map(|end| lexer.skip_to(end)).is_some();
        }
        if is_name {
            names.get_or_insert_with(&lexer.text[start..at], str::to_string);
        }
        end = Some(at);
    }
}

/// Takes an option of a wrapper, such as `datatype = anything` or `domain='ZZ[y]'`, or nothing.
fn skip_option(lexer: &mut Lexer) -> bool {
    let is_option =
        lexer.token == Token::Name && foreign::is_option(lexer.spelling()) && lexer.ahead().is('=');
    if is_option {
        *lexer = lexer.ahead().ahead();
        let quoted = lexer.text[lexer.span.start..].strip_prefix('\'').and_then(|rest| rest.find('\''));
        lexer.skip_to(quoted.map_or(lexer.span.end, |length| lexer.span.start + length + 2));
    }
    is_option
}

fn ring_in(names: &[String], division: Division) -> Result<DynRing> {
    let over_q = division == Division::ByNumbers || division == Division::ByPolynomials && names.is_empty();
    let base = if over_q { Rationals.to_dynamic() } else { Integers.to_dynamic() };
    if names.is_empty() {
        return Ok(base);
    }
    let ring = notation::polynomials(&base, names.to_vec(), MonomialOrder::Grevlex)?;
    Ok(if division == Division::ByPolynomials { Fractions::new(ring)?.into() } else { ring })
}

/// Compares runs of digits as numbers, so that `x2` comes before `x10`.
fn natural_order(a: &str, b: &str) -> Ordering {
    fn runs(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run))
    }
    runs(a).cmp(runs(b))
}
