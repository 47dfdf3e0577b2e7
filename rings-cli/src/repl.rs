//! The interactive session: line editing, history, completion and Ctrl-C.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;

use rings_core::text::Function;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Context, Editor, Helper};

use crate::output::complain;
use crate::runner::{Runner, Stop};
use crate::supervisor::INTERRUPTED;

const GREETING: &str =
    concat!("rings ", env!("CARGO_PKG_VERSION"), ". `help` lists the functions; Ctrl-D leaves.");
const HISTORY_ENTRIES: usize = 5000;

pub fn run(runner: &mut Runner) -> Result<(), Stop> {
    let terminal_error = |error| Stop::Output(io::Error::other(error));
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_ENTRIES);
    let mut editor: Editor<Completion, FileHistory> =
        config.and_then(|config| Editor::with_config(config.build())).map_err(terminal_error)?;
    ctrlc::set_handler(|| INTERRUPTED.store(true, Relaxed))
        .map_err(|error| Stop::Output(io::Error::other(error)))?;
    let mut history = history_file();
    if let Some(path) = history.as_ref().filter(|path| path.exists())
        && let Err(why) = editor.load_history(path)
    {
        complain(&format!("cannot read the history in {}: {why}", path.display()));
        history = None;
    }
    writeln!(io::stdout(), "{GREETING}").map_err(Stop::Output)?;

    let mut entry = String::new();
    loop {
        editor.set_helper(Some(Completion::new(runner)));
        let line = match editor.readline(if entry.is_empty() { "> " } else { "... " }) {
            Ok(line) if entry.is_empty() && matches!(line.trim(), "quit" | "exit") => return Ok(()),
            Ok(line) => line,
            Err(ReadlineError::Eof) => return runner.finish_script(),
            Err(ReadlineError::Interrupted) => {
                entry.clear();
                runner.discard_script();
                continue;
            }
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                complain("the terminal sent bytes that are not UTF-8");
                continue;
            }
            Err(error) => return Err(terminal_error(error)),
        };
        entry.extend([&line, "\n"]);
        runner.run_lines(&(line + "\n"))?;
        if INTERRUPTED.swap(false, Relaxed) || !runner.is_inside_statement() {
            runner.discard_script();
            editor.add_history_entry(std::mem::take(&mut entry).trim_end()).map_err(terminal_error)?;
            if let Some(Err(why)) = history.as_ref().map(|path| editor.append_history(path)) {
                complain(&format!("the history is not saved: {why}"));
                history = None;
            }
        }
    }
}

/// `RINGS_HISTORY`, where empty means none, or else a file in the home directory.
fn history_file() -> Option<PathBuf> {
    match std::env::var_os("RINGS_HISTORY") {
        Some(path) => (!path.is_empty()).then(|| path.into()),
        None => std::env::home_dir().map(|home| home.join(".rings_history")),
    }
}

/// Completes the names of functions, values and variables, and inside quotes those of files.
struct Completion {
    words: Vec<String>,
}

impl Completion {
    fn new(runner: &Runner) -> Self {
        let functions = Function::all().map(|function| format!("{}(", function.name()));
        let mut words: Vec<String> =
            runner.names().chain(["help", "quit", "ring"]).map(String::from).chain(functions).collect();
        words.sort_unstable();
        words.dedup();
        Self { words }
    }
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        if before.matches('"').count() % 2 == 1 {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        let outside = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let prefix = before[outside.len()..].trim_start_matches(|c: char| c.is_ascii_digit());
        let is_topic = outside.trim_start().starts_with("help");
        let candidates = self.words.iter().filter(|word| word.starts_with(prefix)).map(|word| {
            let name = word.trim_end_matches('(');
            Pair { display: name.into(), replacement: if is_topic { name } else { word }.into() }
        });
        Ok((cursor - prefix.len(), candidates.collect()))
    }
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}
impl Validator for Completion {}
impl Helper for Completion {}
