//! Writes answers and errors, and flushes each one.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, Stdout, Write};
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use rings_core::text::{Answer, export};
use rings_core::{Error, Ring};

use crate::supervisor::INTERRUPTED;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Plain,
    Json,
    Export(export::Format),
    /// The replies that FORM reads with `#fromexternal`.
    FormChannel,
}

pub struct Output {
    format: Format,
    out: BufWriter<Interruptible>,
}

/// Drops what is written after Ctrl-C, so that a huge answer does not hold the terminal.
struct Interruptible(Stdout);

impl Write for Interruptible {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if INTERRUPTED.load(Relaxed) { Ok(bytes.len()) } else { self.0.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Writes an error on standard error. If that is closed there is no one left to tell.
pub fn complain(message: &str) {
    let _ = writeln!(io::stderr(), "error: {message}");
}

/// Writes a warning on standard error, whatever the format.
pub fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "warning: {message}");
}

impl Output {
    pub fn new(format: Format) -> Self {
        Self { format, out: BufWriter::with_capacity(1 << 16, Interruptible(io::stdout())) }
    }

    /// The answer as text in the chosen syntax. Text by itself, such as help, stays as it is but for FORM's channel.
    pub fn translated(&self, answer: Answer) -> Result<Answer, Error> {
        match (self.format, &answer) {
            (Format::Plain | Format::Json, _) | (Format::Export(_), Answer::Text(_)) => Ok(answer),
            (Format::Export(syntax), _) => answer.export(syntax).map(Answer::Text),
            (Format::FormChannel, _) => answer.export(export::Format::Form).map(Answer::Text),
        }
    }

    /// Writes an answer that has been [`translated`](Self::translated).
    pub fn answer(&mut self, answer: Option<&Answer>, took: Duration) -> io::Result<()> {
        let seconds = took.as_secs_f64();
        match (self.format, answer) {
            (Format::Json, Some(answer @ Answer::Rules(_, rules))) => {
                let targets: Vec<_> =
                    rules.iter().map(|(target, _)| json_string(target).to_string()).collect();
                let (value, targets) = (Json(answer), targets.join(", "));
                writeln!(self.out, r#"{{"value": {value}, "targets": [{targets}], "seconds": {seconds}}}"#)
            }
            (Format::Json, Some(answer)) => {
                writeln!(self.out, r#"{{"value": {}, "seconds": {seconds}}}"#, Json(answer))
            }
            (Format::Json, None) => writeln!(self.out, r#"{{"value": null, "seconds": {seconds}}}"#),
            (Format::FormChannel, Some(Answer::Text(text))) if !text.is_empty() => {
                writeln!(self.out, "{text}\n")
            }
            (Format::FormChannel, _) => writeln!(self.out),
            (_, Some(answer)) => writeln!(self.out, "{answer}"),
            (_, None) => Ok(()),
        }?;
        self.out.flush()
    }

    pub fn error(&mut self, message: &str, excerpt: Option<&str>) -> io::Result<()> {
        if self.format == Format::Json {
            writeln!(self.out, r#"{{"error": {}}}"#, json_string(message))?;
            return self.out.flush();
        }
        if self.format == Format::FormChannel {
            // FORM hides standard error, and would go on without a value. Its preprocessor acts on other signs.
            let inert = |c: char| match c {
                '`' => '"',
                _ if c.is_ascii_alphanumeric() || " ,.:;()[]+-*/^=_?".contains(c) => c,
                _ => '?',
            };
            let message: String = message.chars().map(inert).collect();
            writeln!(self.out, "#message rings: {message}\n#terminate 1\n")?;
            return self.out.flush();
        }
        let lines = excerpt.into_iter().flat_map(str::lines);
        complain(&lines.fold(message.into(), |text: String, line| format!("{text}\n  {line}")));
        Ok(())
    }
}

fn json_string(text: &str) -> impl Display {
    fmt::from_fn(move |f| {
        f.write_str("\"")?;
        text.chars().try_for_each(|c| match c {
            '"' | '\\' => write!(f, "\\{c}"),
            '\0'..' ' | '\u{85}' | '\u{2028}' | '\u{2029}' => write!(f, "\\u{:04x}", u32::from(c)),
            _ => c.fmt(f),
        })?;
        f.write_str("\"")
    })
}

/// Elements stream out unescaped: they hold only names, digits and operators.
struct Json<'a>(&'a Answer);

impl Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = |index| if index == 0 { "" } else { ", " };
        match self.0 {
            Answer::Element(..) => write!(f, "\"{}\"", self.0),
            Answer::Count(_) | Answer::Truth(_) | Answer::Float(_, None) => self.0.fmt(f),
            Answer::Float(re, Some(im)) => write!(f, "[{re:?}, {im:?}]"),
            Answer::List(entries) => {
                f.write_str("[")?;
                for (index, entry) in entries.iter().enumerate() {
                    write!(f, "{}{}", separator(index), Json(entry))?;
                }
                f.write_str("]")
            }
            Answer::Factorization(ring, found) => {
                write!(f, r#"{{"constant": "{}", "factors": ["#, ring.display(found.constant()))?;
                for (index, (factor, multiplicity)) in found.factors().iter().enumerate() {
                    write!(f, r#"{}["{}", {multiplicity}]"#, separator(index), ring.display(factor))?;
                }
                f.write_str("]}")
            }
            Answer::Real([low, high]) => write!(f, r#"["{low}", "{high}"]"#),
            Answer::Complex(bounds) => {
                let [re, im] = bounds.clone().map(Answer::Real);
                write!(f, "[{}, {}]", Json(&re), Json(&im))
            }
            Answer::Rules(ring, rules) => {
                f.write_str("[")?;
                for (index, (_, terms)) in rules.iter().enumerate() {
                    write!(f, "{}[", separator(index))?;
                    for (index, (unknown, coefficient)) in terms.iter().enumerate() {
                        let (unknown, coefficient) = (json_string(unknown), ring.display(coefficient));
                        write!(f, r#"{}[{unknown}, "{coefficient}"]"#, separator(index))?;
                    }
                    f.write_str("]")?;
                }
                f.write_str("]")
            }
            other => json_string(&other.to_string()).fmt(f),
        }
    }
}
