//! Runs statements.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::file::Files;
use super::surroundings::Held;
use super::{Statement, Surroundings, inference};
use crate::foundations::error::catch;
use crate::text::context::Context;
use crate::text::fault::{Fault, Parsed};
use crate::text::lexer::{Lexer, Token};
use crate::text::scope::Scope;
use crate::text::{Answer, functions, notation};
use crate::{DynRing, Error, Result};

/// The statement language of the `rings` command: a current ring, named values, and functions.
///
/// A statement that fails changes nothing. Run it inside a [`Control`](crate::Control) for a deadline.
///
/// ```
/// use rings_core::text::Interpreter;
///
/// let mut interpreter = Interpreter::new();
/// interpreter.execute("ring Zp(7)[x,y]")?;
/// interpreter.execute("f = (x + y)^7")?;
/// assert_eq!(interpreter.execute("subs(f, y = 2)")?.unwrap().to_string(), "x^7 + 2");
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Interpreter {
    context: Option<Arc<Context>>,
    values: BTreeMap<String, Held>,
    reads_files: bool,
    statements: u64,
    warnings: Vec<String>,
}

/// The name of the last value printed.
const LAST: &str = "%";

/// An evaluated statement, for [`Interpreter::apply`].
#[derive(Debug)]
pub struct Outcome(Effect, Vec<String>);

#[derive(Debug)]
enum Effect {
    Print(Answer),
    Assign(String, Answer),
    Switch(Arc<Context>),
}

impl Interpreter {
    /// An interpreter that infers a ring for each statement until one is set, and reads no files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets statements call `read("file")`.
    pub fn allow_files(self) -> Self {
        Self { reads_files: true, ..self }
    }

    /// Switches ring, as the statement `ring ...` does.
    pub fn set_ring(&mut self, ring: DynRing) {
        self.context = Some(Arc::new(Context::new(ring)));
    }

    /// The names of the values held, and of the ring's variables and generators.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let symbols = self.context.iter().flat_map(|context| context.symbols.keys());
        self.values.keys().filter(|name| *name != LAST).chain(symbols).map(String::as_str)
    }

    /// Runs one statement. Assignments and changes of ring have no answer.
    pub fn execute(&mut self, statement: impl Into<Statement>) -> Result<Option<Answer>> {
        self.warnings.clear();
        let outcome = self.evaluate(&statement.into())?;
        Ok(self.apply(outcome))
    }

    /// What the last statement had to say beside its answer, such as that it took `Pi` for a variable.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The first half of [`execute`](Self::execute): all the work, and no change. Another thread can do it.
    #[doc(hidden)]
    pub fn evaluate(&self, statement: &Statement) -> Result<Outcome> {
        let script = Surroundings {
            values: &self.values,
            ring: self.context.as_ref().map(|context| &context.ring),
            statements: self.statements,
            files: Files::new(self.reads_files),
            warnings: Default::default(),
        };
        let effect = catch(|| self.effect(&Lexer::new(&statement.text), &script))?;
        effect.map(|effect| Outcome(effect, script.warnings.take())).map_err(|fault| {
            let mut error = fault.locate(&statement.text);
            if let Error::Parse(located) = &mut error {
                located.shift(statement.line, statement.column);
            }
            error
        })
    }

    /// The second half of [`execute`](Self::execute).
    #[doc(hidden)]
    pub fn apply(&mut self, outcome: Outcome) -> Option<Answer> {
        self.statements += 1;
        self.warnings = outcome.1;
        let ring = self.context.as_ref().map(|context| context.ring.clone());
        match outcome.0 {
            Effect::Print(text @ Answer::Text(_)) => return Some(text),
            Effect::Print(answer) => {
                self.values.insert(LAST.into(), Held { answer: answer.clone(), ring });
                return Some(answer);
            }
            Effect::Assign(name, answer) => drop(self.values.insert(name, Held { answer, ring })),
            Effect::Switch(context) => self.context = Some(context),
        }
        None
    }

    fn effect(&self, lexer: &Lexer, script: &Surroundings) -> Parsed<Effect> {
        if lexer.token != Token::Name {
            return self.answer(lexer, script).map(Effect::Print);
        }
        let (name, mut rest) = (lexer.name(), lexer.ahead());
        if rest.eat('=') {
            if self.context.as_ref().is_some_and(|context| context.symbols.contains_key(&*name)) {
                let message =
                    format!("`{name}` belongs to the ring, so it cannot name a value; `subs` replaces it");
                return Err(Fault::syntax(lexer.span, message));
            }
            return Ok(Effect::Assign(name.into_owned(), self.answer(&rest, script)?));
        }
        let is_command = matches!(&*name, "ring" | "help")
            && (rest.token == Token::Name || !self.names().any(|known| known == name));
        match &*name {
            "ring" if is_command && rest.token == Token::End => {
                Ok(Effect::Print(Answer::Text(match &self.context {
                    Some(context) => context.ring.to_string(),
                    None => "inferred for each statement".into(),
                })))
            }
            "ring" if is_command => {
                Ok(Effect::Switch(Arc::new(Context::new(notation::whole_ring(&mut rest)?))))
            }
            "help" if is_command => functions::help(&mut rest).map(|text| Effect::Print(Answer::Text(text))),
            _ => self.answer(lexer, script).map(Effect::Print),
        }
    }

    fn answer(&self, start: &Lexer, script: &Surroundings) -> Parsed<Answer> {
        let evaluate_in = |context: &Context| {
            let lexer = &mut start.clone();
            let answer = Scope::of_script(context, script).answer(lexer)?;
            lexer.expect_end().map(|()| answer)
        };
        match &self.context {
            Some(context) => evaluate_in(context),
            None => inference::evaluate(start, script, &evaluate_in),
        }
    }
}
