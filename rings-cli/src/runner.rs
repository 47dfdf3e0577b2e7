//! Runs statements and reports what comes of them.

use std::io;
use std::time::{Duration, Instant};

use rings_core::text::{Interpreter, Splitter, Statement};
use rings_core::{Control, Error};

use crate::options::Options;
use crate::output::Output;

/// Why the command ends early.
pub enum Stop {
    /// An error, which has been reported.
    Failed,
    Output(io::Error),
}

pub struct Runner {
    interpreter: Interpreter,
    splitter: Splitter,
    output: Output,
    control: Control,
    timeout: Option<Duration>,
    keep_going: bool,
    has_failed: bool,
}

impl Runner {
    pub fn new(options: &Options) -> Self {
        Self {
            interpreter: Interpreter::new().allow_files(),
            splitter: Splitter::new(),
            output: Output::new(options.format),
            control: Control::new().threads(options.threads).seed(options.seed),
            timeout: options.timeout,
            keep_going: options.keep_going,
            has_failed: false,
        }
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    pub fn set_ring(&mut self, notation: &str) -> Result<(), Stop> {
        match self.control().run(|| notation.parse()).flatten() {
            Ok(ring) => {
                self.interpreter.set_ring(ring);
                Ok(())
            }
            Err(error) => self.report("--ring, ", &error).and(Err(Stop::Failed)),
        }
    }

    pub fn run_lines(&mut self, lines: &str) -> Result<(), Stop> {
        self.splitter.push(lines).into_iter().try_for_each(|statement| self.run(&statement))
    }

    /// Runs what the last line left open, and counts lines from 1 again.
    pub fn finish_script(&mut self) -> Result<(), Stop> {
        std::mem::take(&mut self.splitter).finish().map_or(Ok(()), |statement| self.run(&statement))
    }

    /// Reports an error after which nothing can go on.
    pub fn abort(&mut self, message: &str) -> Result<(), Stop> {
        self.has_failed = true;
        self.output.error(message, None).map_err(Stop::Output).and(Err(Stop::Failed))
    }

    fn control(&self) -> Control {
        self.timeout.map_or_else(|| self.control.clone(), |timeout| self.control.clone().timeout(timeout))
    }

    fn run(&mut self, statement: &Statement) -> Result<(), Stop> {
        let (control, start) = (self.control(), Instant::now());
        let outcome = control.run(|| self.interpreter.evaluate(statement)).flatten();
        let took = start.elapsed();
        match outcome {
            Ok(outcome) => {
                self.output.answer(self.interpreter.apply(outcome).as_ref(), took).map_err(Stop::Output)
            }
            Err(error) => {
                self.report("", &error).and(if self.keep_going { Ok(()) } else { Err(Stop::Failed) })
            }
        }
    }

    fn report(&mut self, origin: &str, error: &Error) -> Result<(), Stop> {
        self.has_failed = true;
        let excerpt = if let Error::Parse(located) = error { Some(located.excerpt()) } else { None };
        self.output.error(&format!("{origin}{error}"), excerpt).map_err(Stop::Output)
    }
}
