//! An error together with its place in a text.

use std::fmt;
use std::ops::Range;

use crate::Error;

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    cause: Error,
    span: Range<usize>,
    line: usize,
    column: usize,
    excerpt: String,
    file: Option<String>,
}

/// Characters shown on each side of the place.
const CONTEXT: usize = 36;

impl ParseError {
    pub(crate) fn new(cause: Error, text: &str, span: Range<usize>) -> Self {
        let (before, after) = text.split_at(span.start);
        let line =
            1 + before.matches('\n').count() + before.matches('\r').count() - before.matches("\r\n").count();
        let before = before.rsplit(['\n', '\r']).next().unwrap_or("");
        let after = after.split(['\n', '\r']).next().unwrap_or("");
        let column = 1 + before.chars().count();
        let marked = after[..span.len().min(after.len())].chars().take(CONTEXT).count().max(1);

        let mut shown = String::from(if column > CONTEXT + 1 { "..." } else { "" });
        shown.extend(before.chars().skip(column.saturating_sub(CONTEXT + 1)));
        let indent = shown.chars().count();
        shown.extend(after.chars().take(CONTEXT));
        shown.push_str(if after.chars().nth(CONTEXT).is_some() { "..." } else { "" });
        let shown = shown.replace(char::is_control, " ");
        let excerpt = format!("{shown}\n{}{}", " ".repeat(indent), "^".repeat(marked));
        Self { cause, span, line, column, excerpt, file: None }
    }

    /// For a text that began at this line and column of a longer one.
    pub(crate) fn shift(&mut self, line: usize, column: usize) {
        if self.file.is_none() {
            self.column += if self.line == 1 { column - 1 } else { 0 };
            self.line += line - 1;
        }
    }

    pub(crate) fn set_file(&mut self, file: &str) {
        self.file.get_or_insert_with(|| file.into());
    }

    /// What is wrong, without the place. Bad syntax is an [`Error::InvalidArgument`].
    pub fn cause(&self) -> &Error {
        &self.cause
    }

    /// The offending bytes of the text. The range is empty at the text's end.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The file that holds the text, if `read` loaded it.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// Two lines: the text around the place, and carets under it.
    pub fn excerpt(&self) -> &str {
        &self.excerpt
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{file}, ")?;
        }
        write!(f, "line {}, column {}: {}", self.line, self.column, self.cause)
    }
}
