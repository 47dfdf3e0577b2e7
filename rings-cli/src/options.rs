//! The command line.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, Command, value_parser};
use rings_core::text::export;

use crate::output::{Format, Output};

pub struct Options {
    pub ring: Option<String>,
    pub file: Option<PathBuf>,
    pub statements: Vec<String>,
    /// Whether a person types the statements.
    pub is_interactive: bool,
    pub format: Format,
    pub keep_going: bool,
    pub threads: usize,
    pub seed: u64,
    pub timeout: Option<Duration>,
}

const EXAMPLES: &str = "\
Examples:
  rings 'factor(x^6 - y^6)'
  rings -r 'GF(17,3)[x,y]' 'f = (x + t*y)^3' 'gcd(f, diff(f, x))'
  rings help                 lists the functions
  rings 'help gcd'           describes one";

fn command() -> Command {
    let option = |name: &'static str, value: &'static str, help: &'static str| {
        Arg::new(name).long(name).value_name(value).help(help)
    };
    let flag = |name: &'static str, help: &'static str| {
        Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
    };
    Command::new("rings")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Polynomial algebra from a shell, a script or a pipe")
        .after_help(EXAMPLES)
        .args([
            option("ring", "RING", "The ring, such as Z[x,y] or GF(17,3)[x; lex] [default: inferred]")
                .short('r'),
            option("file", "FILE", "Runs a script before the statements; - is standard input")
                .short('f')
                .value_parser(value_parser!(PathBuf)),
            flag("json", "Prints one line of JSON for each statement"),
            option("format", "PROGRAM", "Prints values in the syntax of another program")
                .ignore_case(true)
                .value_parser(
                    PossibleValuesParser::new(export::Format::ALL.iter().map(|format| format.name()))
                        .try_map(|name| name.parse::<export::Format>()),
                )
                .conflicts_with("json"),
            flag(
                "form-channel",
                "Serves FORM's #external: each reply is in its syntax and ends with an empty line",
            )
            .conflicts_with_all(["json", "format"]),
            flag("keep-going", "Goes on after an error; the exit status is still 1").short('k'),
            option("threads", "N", "Uses at most N threads [default: all]")
                .value_parser(value_parser!(usize)),
            option("seed", "N", "Seeds the randomised algorithms; results do not depend on it")
                .value_parser(value_parser!(u64)),
            option("timeout", "SECONDS", "Ends any statement that takes longer").value_parser(seconds),
            Arg::new("statements")
                .value_name("STATEMENT")
                .action(ArgAction::Append)
                .help("Statements to run; without any, they come from a pipe or the REPL"),
        ])
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive number of seconds")
}

/// Hides the minus of a statement such as `-x^2 + 1` behind a space, so that it is not taken for an option.
fn shield_minus(argument: OsString) -> OsString {
    let Some(rest) = argument.to_str().and_then(|text| text.strip_prefix('-')) else { return argument };
    let is_option = rest.starts_with(['-', 'r', 'f']) || rest.chars().all(|c| c.is_ascii_alphabetic());
    if is_option { argument } else { format!(" -{rest}").into() }
}

impl Options {
    /// Exits with status 2 on wrong usage.
    pub fn from_arguments() -> Self {
        let mut matches =
            command().try_get_matches_from(std::env::args_os().map(shield_minus)).unwrap_or_else(|error| {
                let is_mistake = !matches!(error.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion);
                if is_mistake && std::env::args_os().any(|argument| argument == "--json") {
                    let message = error.to_string();
                    let first_line = message.lines().next().unwrap_or("").trim_start_matches("error: ");
                    // The message follows on standard error in any case.
                    let _ = Output::new(Format::Json).error(first_line, None);
                }
                error.exit()
            });
        let has_input = matches.contains_id("file") || matches.contains_id("statements");
        let format = match matches.remove_one("format") {
            Some(syntax) => Format::Export(syntax),
            None if matches.get_flag("json") => Format::Json,
            None if matches.get_flag("form-channel") => Format::FormChannel,
            None => Format::Plain,
        };
        let is_for_programs = matches!(format, Format::Json | Format::FormChannel);
        let is_interactive = !has_input && !is_for_programs && io::stdin().is_terminal();
        Self {
            is_interactive,
            ring: matches.remove_one("ring"),
            file: matches.remove_one("file"),
            statements: matches.remove_many("statements").into_iter().flatten().collect(),
            format,
            keep_going: is_interactive || format == Format::FormChannel || matches.get_flag("keep-going"),
            threads: matches.remove_one("threads").unwrap_or(0),
            seed: matches.remove_one("seed").unwrap_or(0),
            timeout: matches.remove_one("timeout"),
        }
    }
}
