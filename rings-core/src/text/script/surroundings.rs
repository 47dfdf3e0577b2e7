//! What an expression in a script can reach beside its ring.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::file::Files;
use crate::text::fault::{Parsed, Span, quoted};
use crate::text::functions::{Call, Function};
use crate::text::lexer::Lexer;
use crate::text::scope::{Scope, Script};
use crate::text::{Answer, suggestion};

pub(in crate::text) struct Surroundings<'s> {
    pub(super) values: &'s BTreeMap<String, Answer>,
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
        self.values.get(name)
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
