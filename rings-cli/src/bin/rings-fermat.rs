//! `rings-fermat`: simplifies rational functions in the part of Fermat's dialogue that Kira and FIRE use.
//!
//! A command is a line. Each reply ends with an empty line, and an error begins with `***`.

use std::io::{self, BufRead, Write};
use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;

use rings_core::text::Interpreter;
use rings_core::{Control, Error, Result};

const USAGE: &str = "\
Usage: rings-fermat

Simplifies rational functions for Kira and FIRE, in Fermat's dialogue on standard input and output.
Give its path wherever they ask for Fermat's. It takes no arguments.";

/// Clients compare the first line with this, and then skip a second paragraph.
const DIVISION_BY_ZERO: &str =
    "*** Inappropriate symbol: / can't divide by 0.\n\n*** The expression has no value.";

/// Clients wait for lines that begin like these two.
const PROMPT_CHANGED: &str = "> Prompt changed.\nElapsed time is not measured.";

/// Clients read an error's line into a small buffer.
const MOST_ERROR_CHARS: usize = 200;

/// The polynomial variables, and the names that have a value.
#[derive(Clone, Default)]
struct Declarations {
    variables: Vec<String>,
    values: Vec<(String, String)>,
}

impl Declarations {
    fn has_variable(&self, name: &str) -> bool {
        self.variables.iter().any(|known| known == name)
    }

    fn has_value(&self, name: &str) -> bool {
        self.values.iter().any(|(known, _)| known == name)
    }

    fn interpreter(&self) -> Result<Interpreter> {
        let mut interpreter = Interpreter::new();
        interpreter.set_ring(match self.variables.join(",") {
            none if none.is_empty() => "Q".parse()?,
            names => format!("Frac(Z[{names}])").parse()?,
        });
        for (name, value) in &self.values {
            interpreter.execute(format!("{name} = {value}"))?;
        }
        Ok(interpreter)
    }
}

struct Dialogue {
    declared: Declarations,
    interpreter: Interpreter,
    /// Whether `&d` has asked for the number of decimal places.
    awaits_places: bool,
}

fn refusal<T>(message: String) -> Result<T> {
    Err(Error::InvalidArgument(message))
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn checked_name(text: &str) -> Result<&str> {
    match text.trim() {
        name if name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(is_in_name) => {
            Ok(name)
        }
        other => refusal(format!("{other:?} is not a name")),
    }
}

impl Dialogue {
    /// The reply to a line, without the empty line that ends it. Only the first half of `&d` has none.
    fn reply(&mut self, line: &str) -> Result<Option<String>> {
        if std::mem::take(&mut self.awaits_places) {
            return if line == "0" {
                Ok(Some("0".into()))
            } else {
                refusal("only exact arithmetic is offered: give 0".into())
            };
        }
        if line == "&d" {
            self.awaits_places = true;
            return Ok(None);
        }
        if let Some(setting) = line.strip_prefix('&') {
            return self.set(setting).map(|reply| Some(reply.into()));
        }
        if let Some(name) = line.strip_prefix('@') {
            let name =
                checked_name(name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(name))?;
            if !self.declared.has_value(name) {
                return refusal(format!("{name} has no value to cancel"));
            }
            return self
                .change(|declared| declared.values.retain(|(known, _)| known != name))
                .map(|()| Some("0".into()));
        }
        let Some((name, expression)) = line.split_once(":=") else { return self.simplify(line).map(Some) };
        let (name, value) = (checked_name(name)?, self.simplify(expression)?);
        if self.declared.has_variable(name) {
            return refusal(format!("{name} is a polynomial variable: remove it with &(J=-{name}) first"));
        }
        self.change(|declared| {
            declared.values.retain(|(known, _)| known != name);
            declared.values.push((name.into(), value.clone()));
        })?;
        Ok(Some(value))
    }

    fn set(&mut self, setting: &str) -> Result<&'static str> {
        let assignment = setting.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')?.split_once('='));
        match assignment.map_or((setting, ""), |(key, value)| (key.trim(), value.trim())) {
            ("M", prompt) if !prompt.is_empty() => return Ok(PROMPT_CHANGED),
            // These ask for what is the case already: no timings, and whole answers in plain syntax.
            ("U", "" | "1") | ("t" | "_s", "0") => {}
            // These tune Fermat's methods or its line width, and change no value.
            ("_t" | "_o" | "_d", number) if number.parse::<u64>().is_ok() => {}
            ("J", name) => match name.strip_prefix('-') {
                Some(name) => self.remove_variable(checked_name(name)?)?,
                None => self.add_variable(checked_name(name)?)?,
            },
            _ => return refusal(format!("the command &{setting} is not offered")),
        }
        Ok("0")
    }

    fn add_variable(&mut self, name: &str) -> Result<()> {
        if self.declared.has_variable(name) || self.declared.has_value(name) {
            return refusal(format!("the name {name} is in use"));
        }
        self.change(|declared| declared.variables.push(name.into()))
    }

    fn remove_variable(&mut self, name: &str) -> Result<()> {
        if !self.declared.has_variable(name) {
            return refusal(format!("{name} is not a polynomial variable"));
        }
        let has_it = |value: &str| value.split(|c| !is_in_name(c)).any(|word| word == name);
        if let Some((user, _)) = self.declared.values.iter().find(|(_, value)| has_it(value)) {
            return refusal(format!("the value of {user} has {name} in it: cancel it with @{user} first"));
        }
        self.change(|declared| declared.variables.retain(|known| known != name))
    }

    /// Changes the declarations, or on an error nothing.
    fn change(&mut self, edit: impl FnOnce(&mut Declarations)) -> Result<()> {
        let mut declared = self.declared.clone();
        edit(&mut declared);
        (self.interpreter, self.declared) = (declared.interpreter()?, declared);
        Ok(())
    }

    fn simplify(&mut self, expression: &str) -> Result<String> {
        // The interpreter knows more than arithmetic, and Fermat means other things by the same words.
        if let Some(sign) = expression.chars().find(|&c| !is_in_name(c) && !"+-*/^() \t".contains(c)) {
            return refusal(format!("only arithmetic is offered, and {sign:?} is none"));
        }
        let words = expression
            .split(|c| !is_in_name(c))
            .map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()));
        let mut names = words.filter(|name| !name.is_empty());
        if let Some(name) =
            names.find(|name| !self.declared.has_variable(name) && !self.declared.has_value(name))
        {
            return refusal(format!("{name} is neither a polynomial variable nor a name with a value"));
        }
        let mut text =
            self.interpreter.execute(expression)?.map(|answer| answer.to_string()).unwrap_or_default();
        text.retain(|c| c != ' ');
        Ok(text)
    }
}

fn error_reply(error: &Error) -> String {
    let cause = if let Error::Parse(located) = error { located.cause() } else { error };
    if *cause == Error::DivisionByZero {
        return DIVISION_BY_ZERO.into();
    }
    let message: String =
        error.to_string().chars().filter(|c| !c.is_control()).take(MOST_ERROR_CHARS).collect();
    // A client that waits for the reply to a setting shows nothing else. If no one listens, the reply remains.
    let _ = writeln!(io::stderr(), "rings-fermat: {message}");
    format!("*** rings-fermat: {message}")
}

fn serve(mut dialogue: Dialogue) -> io::Result<()> {
    let (mut input, mut output, mut bytes) = (io::stdin().lock(), io::stdout().lock(), Vec::new());
    loop {
        let is_last = input.read_until(b'\n', &mut bytes)? == 0;
        // A backquote continues a line.
        if let Some(start) = bytes.trim_ascii_end().strip_suffix(b"`").filter(|_| !is_last) {
            bytes.truncate(start.len());
            continue;
        }
        let text = String::from_utf8_lossy(&bytes);
        let reply = match text.trim().trim_end_matches(';').trim_end() {
            "&q" | "&x" => return Ok(()),
            "" => Ok(None),
            line => panic::catch_unwind(AssertUnwindSafe(|| dialogue.reply(line)))
                .unwrap_or_else(|_| refusal("an internal error, which is a bug in rings".into())),
        };
        if let Some(reply) = reply.unwrap_or_else(|error| Some(error_reply(&error))) {
            output.write_all((reply + "\n\n").as_bytes()).and_then(|()| output.flush())?;
        }
        if is_last {
            return Ok(());
        }
        bytes.clear();
    }
}

fn main() -> ExitCode {
    // Clients may pass empty arguments.
    if let Some(argument) = std::env::args_os().skip(1).find(|argument| !argument.is_empty()) {
        let is_asked = argument == "--help" || argument == "-h";
        let _ = if is_asked { writeln!(io::stdout(), "{USAGE}") } else { writeln!(io::stderr(), "{USAGE}") };
        return ExitCode::from(if is_asked { 0 } else { 2 });
    }
    let declared = Declarations::default();
    let outcome = declared.interpreter().and_then(|interpreter| {
        // Clients start one process for each core.
        Control::new().threads(1).run(|| serve(Dialogue { declared, interpreter, awaits_places: false }))
    });
    match outcome.map_err(io::Error::other).flatten() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "rings-fermat: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
