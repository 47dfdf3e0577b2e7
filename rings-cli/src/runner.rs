//! Runs statements and reports what comes of them.

use std::io;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use rings_core::Error;
use rings_core::text::{Interpreter, Splitter, Statement};

use crate::options::Options;
use crate::output::{Output, warn};
use crate::supervisor::{INTERRUPTED, Supervisor};

/// Why the command ends early.
pub enum Stop {
    /// An error, which has been reported.
    Failed,
    Output(io::Error),
}

pub struct Runner {
    /// Shared only with a computation that was given up.
    interpreter: Arc<Interpreter>,
    splitter: Splitter,
    supervisor: Supervisor,
    output: Output,
    keep_going: bool,
    has_failed: bool,
}

impl Runner {
    pub fn new(options: &Options) -> Self {
        Self {
            interpreter: Arc::new(Interpreter::new().allow_files()),
            splitter: Splitter::new(),
            supervisor: Supervisor::new(options),
            output: Output::new(options.format),
            keep_going: options.keep_going,
            has_failed: false,
        }
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.interpreter.names()
    }

    pub fn is_inside_statement(&self) -> bool {
        self.splitter.is_inside_statement()
    }

    pub fn set_ring(&mut self, notation: String) -> Result<(), Stop> {
        match self.supervisor.run(move || notation.parse()) {
            Ok((ring, _)) => {
                Arc::make_mut(&mut self.interpreter).set_ring(ring);
                Ok(())
            }
            Err(error) => self.report("--ring, ", &error).and(Err(Stop::Failed)),
        }
    }

    /// Runs the statements that `lines` complete, up to a Ctrl-C.
    pub fn run_lines(&mut self, lines: &str) -> Result<(), Stop> {
        let statements = self.splitter.push(lines).into_iter();
        statements.take_while(|_| !INTERRUPTED.load(Relaxed)).try_for_each(|statement| self.run(statement))
    }

    /// Runs what the last line left open, and counts lines from 1 again.
    pub fn finish_script(&mut self) -> Result<(), Stop> {
        std::mem::take(&mut self.splitter).finish().map_or(Ok(()), |statement| self.run(statement))
    }

    /// Forgets what the last line left open, and counts lines from 1 again.
    pub fn discard_script(&mut self) {
        self.splitter = Splitter::new();
    }

    /// Reports an error after which nothing can go on.
    pub fn abort(&mut self, message: &str) -> Result<(), Stop> {
        self.has_failed = true;
        self.output.error(message, None).map_err(Stop::Output).and(Err(Stop::Failed))
    }

    fn run(&mut self, statement: Statement) -> Result<(), Stop> {
        let (interpreter, line) = (Arc::clone(&self.interpreter), statement.line());
        let reply =
            self.supervisor.run(move || interpreter.evaluate(&statement)).and_then(|(outcome, took)| {
                let answer = Arc::make_mut(&mut self.interpreter).apply(outcome);
                self.interpreter.warnings().iter().for_each(|warning| warn(warning));
                Ok((answer.map(|answer| self.output.translated(answer)).transpose()?, took))
            });
        match reply {
            Ok((answer, took)) => self.output.answer(answer.as_ref(), took).map_err(Stop::Output),
            Err(error) => {
                let is_placed = matches!(error, Error::Parse(_) | Error::Cancelled);
                self.report(&if is_placed { String::new() } else { format!("line {line}: ") }, &error)?;
                if self.keep_going { Ok(()) } else { Err(Stop::Failed) }
            }
        }
    }

    fn report(&mut self, origin: &str, error: &Error) -> Result<(), Stop> {
        self.has_failed = true;
        let excerpt = if let Error::Parse(located) = error { Some(located.excerpt()) } else { None };
        self.output.error(&format!("{origin}{error}"), excerpt).map_err(Stop::Output)
    }
}
