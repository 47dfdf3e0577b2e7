//! `read("file")`: one expression or list, with what other systems print around it.

use std::cell::RefCell;
use std::rc::Rc;

use hashbrown::HashMap;

use super::{Surroundings, decode};
use crate::text::context::Context;
use crate::text::fault::{Fault, Parsed, Span, at};
use crate::text::lexer::{Lexer, Token};
use crate::text::scope::Scope;
use crate::text::{Answer, notation, number};
use crate::{DynRing, Error, Integer, MonomialOrder, Rationals, Result, Ring};

/// The files of one statement. Each is loaded once, as it may be a pipe.
pub(super) struct Files {
    allowed: bool,
    loaded: RefCell<HashMap<String, Rc<String>>>,
}

impl Files {
    pub(super) fn new(allowed: bool) -> Self {
        Self { allowed, loaded: RefCell::default() }
    }

    pub(super) fn load(&self, path: &str) -> Result<Rc<String>> {
        if !self.allowed {
            return Err(Error::InvalidArgument("this interpreter may not read files".into()));
        }
        if let Some(text) = self.loaded.borrow().get(path) {
            return Ok(Rc::clone(text));
        }
        let bytes = std::fs::read(path)
            .map_err(|why| Error::InvalidArgument(format!("cannot read {path:?}: {why}")))?;
        let text = Rc::new(decode(bytes));
        self.loaded.borrow_mut().insert(path.into(), Rc::clone(&text));
        Ok(text)
    }
}

fn in_file(mut error: Error, path: &str) -> Error {
    if let Error::Parse(located) = &mut error {
        located.set_file(path);
    }
    error
}

impl Surroundings<'_> {
    /// A file that is too large to load.
    #[cfg(feature = "systems")]
    #[allow(dead_code)]
    pub(in crate::text) fn open(&self, path: &str) -> Result<std::fs::File> {
        if !self.files.allowed {
            return Err(Error::InvalidArgument("this interpreter may not read files".into()));
        }
        std::fs::File::open(path)
            .map_err(|why| Error::InvalidArgument(format!("cannot read {path:?}: {why}")))
    }

    pub(in crate::text) fn read(&self, context: &Context, path: &str) -> Result<Answer> {
        let text = self.files.load(path)?;
        contents(context, &mut Lexer::new(&text)).map_err(|fault| in_file(fault.locate(&text), path))
    }
}

/// The first two lines of msolve's input: the variables and the characteristic.
pub(super) struct MsolveHeader {
    names: Vec<(String, Span)>,
    characteristic: (Integer, Span),
}

fn starts_line(lexer: &Lexer) -> bool {
    lexer.gap().contains(['\n', '\r'])
}

impl MsolveHeader {
    /// Takes a header, or nothing. No expression has a number right after a name, so there is no doubt.
    pub(super) fn read(start: &mut Lexer) -> Option<Self> {
        let (mut lexer, mut names) = (start.clone(), Vec::new());
        while names.is_empty() || lexer.eat(',') {
            let name = (lexer.token == Token::Name).then(|| lexer.name().into_owned())?;
            names.push((name, lexer.advance()));
        }
        let digits = lexer.spelling().as_bytes();
        if lexer.token != Token::Number || !starts_line(&lexer) || !digits.iter().all(u8::is_ascii_digit) {
            return None;
        }
        let characteristic = (number::from_digits(digits), lexer.advance());
        starts_line(&lexer).then(|| {
            *start = lexer;
            Self { names, characteristic }
        })
    }

    pub(super) fn ring(self) -> Result<DynRing> {
        let (p, _) = self.characteristic;
        let field = if p.is_zero() { Rationals.to_dynamic() } else { notation::prime_field(p)? };
        notation::polynomials(
            &field,
            self.names.into_iter().map(|(name, _)| name).collect(),
            MonomialOrder::Grevlex,
        )
    }

    fn check(&self, context: &Context) -> Parsed<()> {
        let (ring, (p, span)) = (&context.ring, &self.characteristic);
        if let Some((name, span)) = self.names.iter().find(|(name, _)| !context.symbols.contains_key(name)) {
            return Err(Fault::syntax(
                *span,
                format!("this msolve file has a variable `{name}`, which {ring} lacks"),
            ));
        }
        if !p.is_zero() && *p != ring.characteristic() {
            return Err(Fault::syntax(
                *span,
                format!("this msolve file has characteristic {p}, unlike {ring}"),
            ));
        }
        Ok(())
    }
}

/// Takes a label such as `f =`, `f :=`, `%1 =`, `Out[1]=`, `_[1]=` or `[1]:`, or nothing.
pub(super) fn skip_label(start: &mut Lexer) -> bool {
    label(start).is_some()
}

/// As [`skip_label`], and tells whether it is the label of an entry of a list.
fn label(start: &mut Lexer) -> Option<bool> {
    let is_named = start.token == Token::Name || start.spelling() == "%";
    if !(is_named || start.is('[')) || start.previous.end > 0 && !starts_line(start) {
        return None;
    }
    let mut lexer = if is_named { start.ahead() } else { start.clone() };
    if start.token == Token::Stray && lexer.token == Token::Number {
        lexer.advance();
    }
    let is_indexed = lexer.eat('[');
    if is_indexed {
        lexer.advance();
        lexer.eat(']').then_some(())?;
    }
    (lexer.eat(if is_named { '=' } else { ':' }) && (is_named || lexer.token != Token::End)).then(|| {
        let is_entry = is_indexed && start.spelling() != "Out";
        *start = lexer;
        is_entry
    })
}

fn contents(context: &Context, lexer: &mut Lexer) -> Parsed<Answer> {
    let (scope, header, start) = (Scope::bare(context), MsolveHeader::read(lexer), lexer.span);
    header.as_ref().map_or(Ok(()), |header| header.check(context))?;
    if label(&mut lexer.clone()) == Some(true) {
        return numbered_entries(scope, lexer);
    }
    skip_label(lexer);
    let mut entries = vec![scope.answer(lexer)?];
    while lexer.is(',') && (header.is_some() || !lexer.is_comma_in_number()) {
        lexer.advance();
        entries.push(scope.answer(lexer)?);
    }
    if (lexer.eat(';') || lexer.eat(':')) && lexer.token != Token::End {
        return Err(Fault::syntax(
            lexer.span,
            "`read` takes one expression or list, and here a second begins",
        ));
    }
    lexer.expect_end()?;
    if header.is_none() && entries.len() == 1 {
        Ok(entries.remove(0))
    } else {
        at(start, || Answer::checked_list(entries))
    }
}

/// An ideal or a list as Singular prints it, in lines that begin `I[1]=` or `[1]:`.
fn numbered_entries(scope: Scope, lexer: &mut Lexer) -> Parsed<Answer> {
    let (text, mut entries) = (lexer.text, Vec::new());
    while skip_label(lexer) {
        let mut next = lexer.clone();
        while next.token != Token::End && !skip_label(&mut next.clone()) {
            next.advance();
        }
        let mut entry = Lexer::new(&text[..next.previous.end.max(lexer.previous.end)]);
        entry.skip_to(lexer.previous.end);
        entries.push(scope.answer(&mut entry)?);
        entry.expect_end()?;
        *lexer = next;
    }
    Ok(Answer::List(entries))
}
