//! What an expression in a script can reach beside its ring.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::file::Files;
use crate::DynRing;
use crate::text::fault::{Parsed, Span, quoted};
use crate::text::functions::{Call, Function};
use crate::text::lexer::Lexer;
use crate::text::scope::{Scope, Script};
use crate::text::{Answer, suggestion};

/// A named value, and the ring that was set when it was made.
#[derive(Clone, Debug)]
pub(super) struct Held {
    pub(super) answer: Answer,
    pub(super) ring: Option<DynRing>,
}

pub(in crate::text) struct Surroundings<'s> {
    pub(super) values: &'s BTreeMap<String, Held>,
    /// The ring that is set.
    pub(super) ring: Option<&'s DynRing>,
    /// How many statements came before.
    pub(in crate::text) statements: u64,
    pub(super) files: Files,
    pub(super) warnings: RefCell<Vec<String>>,
}

impl Surroundings<'_> {
    /// Tells the user something beside the answer. A statement that fails tells nothing.
    pub(in crate::text) fn warn(&self, message: impl Into<String>) {
        let (message, mut warnings) = (message.into(), self.warnings.borrow_mut());
        if !warnings.contains(&message) {
            warnings.push(message);
        }
    }
}

impl Script for Surroundings<'_> {
    fn value(&self, name: &str) -> Option<&Answer> {
        self.values.get(name).map(|held| &held.answer)
    }

    fn is_from_another_ring(&self, name: &str) -> bool {
        self.values.get(name).is_some_and(|held| held.ring.as_ref() != self.ring)
    }

    fn has_function(&self, name: &str) -> bool {
        Function::named(name).is_some()
    }

    fn is_misspelt(&self, name: &str) -> bool {
        name.len() > 4 && suggestion::nearest(name, Function::all().map(Function::name)).is_some()
    }

    fn call(&self, scope: &Scope, name: &str, span: Span, lexer: &mut Lexer) -> Option<Parsed<Answer>> {
        Some(Call::read_and_run(Function::named(name)?, *scope, self, span, lexer))
    }

    fn unknown(&self, name: &str, after: &Lexer, symbols: &[&str]) -> String {
        if after.is('(') && after.gap().is_empty() {
            let hint = suggestion::hint(name, Function::all().map(Function::name));
            return format!("unknown function {}{hint}", quoted(name));
        }
        if let Some(function) = Function::named(name) {
            return format!("`{name}` is a function: write `{}`", function.usage);
        }
        suggestion::unknown_name(name, symbols, &self.values.keys().map(String::as_str).collect::<Vec<_>>())
    }
}
