//! Tests of the notation and the statement language, through their public entry points.

mod expressions;
mod files;
mod matrices;
mod names;
mod other_systems;
mod round_trip;
mod scripts;

use rings_core::text::{Interpreter, Splitter};
use rings_core::{Error, ParseError, Result};

/// What `script` prints, a line for each answer.
fn run(script: &str) -> Result<String> {
    let (mut interpreter, mut splitter) = (Interpreter::new().allow_files(), Splitter::new());
    let mut lines = Vec::new();
    for statement in splitter.push(script).into_iter().chain(splitter.finish()) {
        lines.extend(interpreter.execute(statement)?.map(|answer| answer.to_string()));
    }
    Ok(lines.join("\n"))
}

#[track_caller]
fn assert_prints(script: &str, expected: &str) {
    assert_eq!(run(script).unwrap_or_else(|error| error.to_string()), expected, "{script:.200}");
}

#[track_caller]
fn assert_refused(script: &str, cause: &str) -> ParseError {
    match run(script) {
        Err(Error::Parse(error)) if error.to_string().contains(cause) => *error,
        other => panic!(
            "{script:.200} should fail with {cause:?}, and gives {:?}",
            other.map_err(|e| e.to_string())
        ),
    }
}

/// The warnings of the last statement of `script`, which has one to a line.
fn warnings(script: &str) -> String {
    let mut interpreter = Interpreter::new().allow_files();
    for statement in script.lines() {
        interpreter.execute(statement).unwrap();
    }
    interpreter.warnings().join("\n")
}
