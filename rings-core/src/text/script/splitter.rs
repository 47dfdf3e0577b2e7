//! Cuts a script into statements as its lines arrive.

use crate::text::lexer::{Lexer, Token, continuation};

/// The text of one statement, and where it begins in its script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub(super) text: String,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Statement {
    /// The line of the script on which it begins, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl<T: Into<String>> From<T> for Statement {
    fn from(text: T) -> Self {
        Self { text: text.into(), line: 1, column: 1 }
    }
}

/// Finds the statements of a script. They end at a line end or a `;`, unless a bracket is open.
///
/// ```
/// use rings_core::text::Splitter;
///
/// let mut splitter = Splitter::new();
/// assert_eq!(splitter.push("f = x; gcd(f,\n").len(), 1);
/// assert!(splitter.is_inside_statement());
/// assert_eq!(splitter.push("x^2)  # the end\n").len(), 1);
/// ```
#[derive(Clone, Debug)]
pub struct Splitter {
    pending: Statement,
    open_brackets: usize,
    line: usize,
}

impl Default for Splitter {
    fn default() -> Self {
        Self::new()
    }
}

impl Splitter {
    /// A splitter at line 1.
    pub fn new() -> Self {
        Self { pending: "".into(), open_brackets: 0, line: 1 }
    }

    /// Takes one or more whole lines, and returns the statements that they complete.
    pub fn push(&mut self, mut lines: &str) -> Vec<Statement> {
        let mut complete = Vec::new();
        while !lines.is_empty() {
            let end = lines.bytes().position(|byte| byte == b'\n' || byte == b'\r');
            let (line, rest) = lines.split_at(end.unwrap_or(lines.len()));
            self.push_line(line, &mut complete);
            lines = rest.strip_prefix("\r\n").or_else(|| rest.get(1..)).unwrap_or("");
        }
        complete
    }

    /// Whether a statement has begun and needs more lines.
    pub fn is_inside_statement(&self) -> bool {
        !self.pending.text.is_empty()
    }

    /// Ends the script, and returns the statement that was left open.
    pub fn finish(&mut self) -> Option<Statement> {
        self.open_brackets = 0;
        self.take(self.line, 1)
    }

    fn push_line(&mut self, line: &str, complete: &mut Vec<Statement>) {
        let (mut start, mut column, mut is_quoted, mut code) = (0, 1, false, line);
        for (at, byte) in line.bytes().enumerate() {
            match byte {
                b'"' => is_quoted = !is_quoted,
                _ if is_quoted => {}
                b'(' | b'[' | b'{' => self.open_brackets += 1,
                b')' | b']' | b'}' => self.open_brackets = self.open_brackets.saturating_sub(1),
                b'#' => {
                    code = &line[..at];
                    break;
                }
                b';' if self.open_brackets == 0 => {
                    self.pending.text.push_str(&line[start..at]);
                    column += line[start..=at].chars().count();
                    complete.extend(self.take(self.line, column));
                    start = at + 1;
                }
                _ => {}
            }
        }
        self.pending.text.extend([&code[start..], "\n"]);
        self.line += 1;
        let tail = self.pending.text.len() - (code.len() - start) - 1;
        let last_line = &self.pending.text[tail..];
        let is_continued = last_line.rfind('\\').is_some_and(|at| continuation(&last_line[at..]) > 0);
        // An unclosed quote is an error that more lines cannot mend.
        if is_quoted || self.open_brackets == 0 && !is_continued {
            complete.extend(self.finish());
        }
    }

    /// The pending statement unless it is blank. The next one begins at this line and column.
    fn take(&mut self, line: usize, column: usize) -> Option<Statement> {
        let statement = std::mem::replace(&mut self.pending, Statement { text: String::new(), line, column });
        (Lexer::new(&statement.text).token != Token::End).then_some(statement)
    }
}
