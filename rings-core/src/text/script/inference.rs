//! Chooses the ring of a statement when none is set.
//!
//! The variables are the names in the statement, in the values that it uses and in the files that it reads.
//! The coefficients are Z, or Q if any of these divides. A statement that fails there for want of a quotient
//! is tried again over Q, and then in the fraction field.

use std::cmp::Ordering;

use hashbrown::HashSet;

use super::Surroundings;
use super::file::MsolveHeader;
use crate::dynamic::Kind;
use crate::text::context::{Context, numerators, own_variables};
use crate::text::fault::{Fault, Parsed, Span, at};
use crate::text::lexer::{Lexer, Token};
use crate::text::scope::subscripted;
use crate::text::{Answer, Function, foreign, notation};
use crate::{DynRing, Error, Fractions, Integers, MonomialOrder, Rationals, Result, Ring};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Division {
    #[default]
    None,
    ByNumbers,
    ByPolynomials,
}

#[derive(Default)]
struct Survey {
    names: HashSet<String>,
    /// The named values in use.
    held: Vec<(String, Span)>,
    division: Division,
    /// The ring that an msolve file declares, or that a value read from one has.
    declared: Option<DynRing>,
}

pub(super) fn evaluate(
    start: &Lexer,
    script: &Surroundings,
    evaluate_in: &dyn Fn(&Context) -> Parsed<Answer>,
) -> Parsed<Answer> {
    let mut survey = Survey::default();
    survey.statement(start.clone(), script)?;
    if let Some((name, span)) = survey.held.iter().find(|(name, _)| survey.names.contains(name)) {
        return Err(Fault::syntax(
            *span,
            format!("`{name}` is both a named value and a variable here: give the value another name"),
        ));
    }
    if let Some(ring) = survey.declared {
        return evaluate_in(&Context::new(ring));
    }
    let mut names: Vec<String> = survey.names.into_iter().collect();
    names.sort_unstable_by(|a, b| natural_order(a, b));
    let mut division = survey.division;
    for name in names.iter().filter(|name| matches!(name.as_str(), "I" | "i_" | "Pi")) {
        script.warn(format!("`{name}` is taken for a variable, not for the constant of that name"));
    }
    loop {
        let outcome = evaluate_in(&Context::new(at(start.span, || ring_in(&names, division))?));
        let Err(fault) = &outcome else { return outcome };
        let cause = if let Error::Parse(in_file) = &fault.error { in_file.cause() } else { &fault.error };
        division = match (division, cause) {
            (Division::None, Error::InexactDivision | Error::NotInvertible | Error::Unsupported(_)) => {
                Division::ByNumbers
            }
            (Division::ByNumbers, Error::InexactDivision | Error::NotInvertible) => Division::ByPolynomials,
            _ => return outcome,
        };
    }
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

impl Survey {
    fn statement(&mut self, lexer: Lexer, script: &Surroundings) -> Parsed<()> {
        let mut quoted = lexer.clone();
        self.expression(lexer, Some(script));
        if !quoted.text.contains("read") {
            return Ok(());
        }
        while quoted.token != Token::End {
            let is_read = quoted.spelling() == "read";
            quoted.advance();
            if is_read && quoted.eat('(') && quoted.token == Token::Quoted {
                at(quoted.span, || self.file(&script.files.load(quoted.unquoted())?))?;
            }
        }
        Ok(())
    }

    fn file(&mut self, text: &str) -> Result<()> {
        let mut lexer = Lexer::new(text);
        match MsolveHeader::read(&mut lexer) {
            Some(header) => self.declared = Some(header.ring()?),
            None => self.expression(lexer, None),
        }
        Ok(())
    }

    /// Surveys a statement, or without a `script` a file.
    fn expression(&mut self, mut lexer: Lexer, script: Option<&Surroundings>) {
        while lexer.token != Token::End {
            if script.is_none() && super::file::skip_label(&mut lexer) {
                continue;
            }
            if lexer.token != Token::Name {
                if lexer.is('/') || lexer.token == Token::Number && lexer.spelling().contains('.') {
                    self.division = self.division.max(Division::ByNumbers);
                }
                lexer.advance();
                continue;
            }
            let name = lexer.name();
            lexer.advance();
            let is_call = lexer.is('(');
            if is_call && (Function::named(&name).is_some() || foreign::is_wrapper(&name)) {
                continue;
            }
            // The `domain='ZZ'` of SymPy's `Poly` names no variables.
            if lexer.is('=') && lexer.ahead().spelling() == "'" {
                lexer.skip_to(lexer.ahead().ahead().span.end);
                continue;
            }
            if let Some(answer) = script.and_then(|script| script.values.get(&*name)) {
                self.answer(answer);
                self.held.push((name.into_owned(), lexer.previous));
            } else if let Some((name, _)) = subscripted(&name, &lexer) {
                self.names.insert(name);
            } else if !(is_call && lexer.gap().is_empty()) {
                self.names.get_or_insert_with(&*name, str::to_string);
            }
        }
    }

    fn answer(&mut self, answer: &Answer) {
        match answer {
            Answer::List(entries) => entries.iter().for_each(|entry| self.answer(entry)),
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
