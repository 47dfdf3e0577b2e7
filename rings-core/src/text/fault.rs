//! Errors on their way out of a parser: they hold byte offsets until the text is at hand.

use std::ops::Range;

use crate::foundations::error::catch;
use crate::{Error, ParseError, Result};

/// A range of bytes of the text being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub(super) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub(super) fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

#[derive(Debug)]
pub(super) struct Fault {
    pub(super) error: Error,
    pub(super) span: Span,
}

pub(super) type Parsed<T> = Result<T, Box<Fault>>;

impl Fault {
    #[cold]
    pub(super) fn new(span: Span, error: Error) -> Box<Self> {
        Box::new(Self { error, span })
    }

    #[cold]
    pub(super) fn syntax(span: Span, message: impl Into<String>) -> Box<Self> {
        Self::new(span, Error::InvalidArgument(message.into()))
    }

    /// An interruption has no place, and an error from another file keeps its own.
    pub(super) fn locate(self, text: &str) -> Error {
        match self.error {
            kept @ (Error::TimedOut | Error::Cancelled | Error::Parse(_)) => kept,
            cause => Error::Parse(Box::new(ParseError::new(cause, text, self.span.range()))),
        }
    }
}

/// Runs `work`, and blames `span` for what it returns or raises.
pub(super) fn at<T>(span: Span, work: impl FnOnce() -> Result<T>) -> Parsed<T> {
    catch(work).flatten().map_err(|error| Fault::new(span, error))
}

/// `text` in backticks, shortened if it is long.
pub(super) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).collect();
    let rest = if shown.len() < text.len() { "..." } else { "" };
    format!("`{}{rest}`", shown.replace(char::is_control, " "))
}
