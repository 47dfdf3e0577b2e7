//! Cuts a stream into the entries of a list, or else into lines, and blanks out its comments.

use std::io::{ErrorKind, Read};

use crate::text::fault::{Fault, Span};
use crate::{Error, Result};

const CHUNK: usize = 1 << 16;

/// One entry, without blanks around it.
pub(super) struct Entry<'e> {
    pub(super) text: &'e str,
    pub(super) line: usize,
    pub(super) follows_empty_line: bool,
    column: usize,
    file: Option<&'e str>,
}

impl Entry<'_> {
    pub(super) fn locate(&self, fault: Fault) -> Error {
        let mut error = fault.locate(self.text);
        if let Error::Parse(located) = &mut error {
            located.shift(self.line, self.column);
            self.file.inspect(|file| located.set_file(file));
        }
        error
    }
}

pub(super) struct Entries<'s> {
    source: &'s mut dyn Read,
    file: Option<&'s str>,
    buffer: Vec<u8>,
    /// The first byte not yet passed, and its place.
    start: usize,
    line: usize,
    column: usize,
    /// The bytes from `start` on that the last entry took.
    taken: usize,
    /// The lists that are open, each with its closing bracket and its place. Lists within the list are flattened.
    open: Vec<(u8, usize, usize)>,
    is_list: bool,
}

impl<'s> Entries<'s> {
    pub(super) fn new(source: &'s mut dyn Read, file: Option<&'s str>) -> Result<Self> {
        let (buffer, open) = Default::default();
        let mut entries =
            Self { source, file, buffer, start: 0, line: 1, column: 1, taken: 0, open, is_list: false };
        entries.byte(3)?;
        match entries.buffer[..] {
            [0xef, 0xbb, 0xbf, ..] => entries.start = 3,
            [0x1f, 0x8b, ..] => return Err(entries.error("this is compressed: unpack it with gunzip first")),
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..] => {
                return Err(entries.error("this is not text in UTF-8: save the file as UTF-8"));
            }
            _ => {}
        }
        entries.skip_blanks()?;
        // A list may have a name, as in `equations = {...}`.
        let name = entries.find(0, |byte| !byte.is_ascii_alphanumeric())?;
        let mut opening = entries.find(name, |byte| !byte.is_ascii_whitespace())?;
        if name > 0 && entries.byte(opening)? == Some(b'=') {
            opening = entries.find(opening + 1, |byte| !byte.is_ascii_whitespace())?;
        } else {
            opening = 0;
        }
        if let Some(bracket @ (b'{' | b'[')) = entries.byte(opening)? {
            entries.pass(opening);
            entries.open_list(bracket);
            entries.is_list = true;
        }
        Ok(entries)
    }

    pub(super) fn is_list(&self) -> bool {
        self.is_list
    }

    pub(super) fn next(&mut self) -> Result<Option<Entry<'_>>> {
        let taken = std::mem::take(&mut self.taken);
        self.pass(taken);
        let mut follows_empty_line = self.skip_blanks()?;
        while self.is_list {
            match (self.byte(0)?, self.open.last()) {
                (None, None) => return Ok(None),
                (None, Some(&(_, line, column))) => {
                    (self.line, self.column) = (line, column);
                    return Err(self.error("this list is never closed: the file may be cut short"));
                }
                (Some(b';'), None) | (Some(b','), Some(_)) => self.pass(1),
                (Some(_), None) => return Err(self.error("expected the end of the file after the list")),
                (Some(bracket @ (b'{' | b'[')), Some(_)) => self.open_list(bracket),
                (Some(bracket), Some(&(closing, ..))) if bracket == closing => {
                    self.open.pop();
                    self.pass(1);
                }
                (Some(b'}' | b']'), Some(_)) => return Err(self.error("this bracket closes nothing")),
                _ => break,
            }
            follows_empty_line |= self.skip_blanks()?;
        }
        self.taken = if self.is_list { self.entry_length()? } else { self.line_length()? };
        let bytes = self.buffer[self.start..][..self.taken].trim_ascii_end();
        let Ok(text) = std::str::from_utf8(bytes) else {
            return Err(self.error("this entry is not text in UTF-8: save the file as UTF-8"));
        };
        let (line, column, file) = (self.line, self.column, self.file);
        Ok((self.taken > 0).then_some(Entry { text, line, follows_empty_line, column, file }))
    }

    fn open_list(&mut self, bracket: u8) {
        self.open.push((if bracket == b'{' { b'}' } else { b']' }, self.line, self.column));
        self.pass(1);
    }

    /// Up to the comma or bracket that ends the entry.
    fn entry_length(&mut self) -> Result<usize> {
        let (mut end, mut depth) = (0, 0);
        loop {
            end += plain_length(&self.buffer[self.start..], end, &mut depth);
            match self.byte(end)? {
                None => return Ok(end),
                Some(b',' | b']' | b'}') if depth == 0 => return Ok(end),
                Some(b']' | b'}') => depth -= 1,
                Some(b'[' | b'{') => depth += 1,
                _ if self.blank_comment(end)? => {}
                // Only parentheses after a name may hold commas, so no other that is left open swallows the file.
                Some(b'(') if depth == 0 && end > 0 && is_in_name(self.buffer[self.start + end - 1]) => {
                    end = self.closing_parenthesis(end)?;
                    continue;
                }
                _ => {}
            }
            end += 1;
        }
    }

    /// Past the parenthesis that closes the one at `offset`, or at the end.
    fn closing_parenthesis(&mut self, mut offset: usize) -> Result<usize> {
        let mut depth = 0;
        loop {
            offset = self.find(offset, |byte| matches!(byte, b'(' | b')' | b'#'))?;
            match self.byte(offset)? {
                None => return Ok(offset),
                Some(b')') if depth == 1 => return Ok(offset + 1),
                Some(b')') => depth -= 1,
                _ => depth += usize::from(!self.blank_comment(offset)?),
            }
            offset += 1;
        }
    }

    fn line_length(&mut self) -> Result<usize> {
        let mut end = 0;
        loop {
            end = self.find(end, |byte| matches!(byte, b'\n' | b'(' | b'#'))?;
            if matches!(self.byte(end)?, None | Some(b'\n')) {
                return Ok(end);
            }
            self.blank_comment(end)?;
            end += 1;
        }
    }

    /// Passes blanks and comments, and tells whether there was an empty line among them.
    fn skip_blanks(&mut self) -> Result<bool> {
        let mut has_empty_line = false;
        loop {
            let (length, line) = (self.find(0, |byte| !byte.is_ascii_whitespace())?, self.line);
            self.pass(length);
            has_empty_line |= self.line > line + 1;
            match self.comment_length(0)? {
                0 if self.byte(0)? == Some(b'\\')
                    && self.byte(1)?.is_some_and(|b| b.is_ascii_whitespace()) =>
                {
                    self.pass(1);
                }
                0 => return Ok(has_empty_line),
                length => self.pass(length),
            }
        }
    }

    /// The length of the comment at `offset`; 0 if there is none. Mathematica's comments nest.
    fn comment_length(&mut self, offset: usize) -> Result<usize> {
        match self.byte(offset)? {
            Some(b'#') => return Ok(self.find(offset, |byte| byte == b'\n')? - offset),
            Some(b'(') if self.byte(offset + 1)? == Some(b'*') => {}
            _ => return Ok(0),
        }
        let (mut end, mut depth) = (offset + 2, 1);
        while depth > 0 {
            match [self.byte(end)?, self.byte(end + 1)?] {
                [Some(b'('), Some(b'*')] => (end, depth) = (end + 2, depth + 1),
                [Some(b'*'), Some(b')')] => (end, depth) = (end + 2, depth - 1),
                [Some(_), _] => end += 1,
                [None, _] => {
                    self.pass(offset);
                    return Err(self.error("this `(*` begins a comment that no `*)` closes"));
                }
            }
        }
        Ok(end - offset)
    }

    /// Overwrites the comment at `offset` with blanks, if there is one.
    fn blank_comment(&mut self, offset: usize) -> Result<bool> {
        let length = self.comment_length(offset)?;
        let comment = self.buffer[self.start + offset..][..length].iter_mut();
        comment.filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
        Ok(length > 0)
    }

    /// The offset from `start` of the first byte from `offset` on that `is_wanted`, or of the end.
    #[inline]
    fn find(&mut self, mut offset: usize, is_wanted: impl Fn(u8) -> bool) -> Result<usize> {
        loop {
            let rest = &self.buffer[self.start + offset..];
            if let Some(found) = rest.iter().position(|&byte| is_wanted(byte)) {
                return Ok(offset + found);
            }
            offset += rest.len();
            if !self.fill()? {
                return Ok(offset);
            }
        }
    }

    #[inline]
    fn byte(&mut self, offset: usize) -> Result<Option<u8>> {
        while self.start + offset >= self.buffer.len() && self.fill()? {}
        Ok(self.buffer.get(self.start + offset).copied())
    }

    /// Drops what has been passed and reads on. False at the end.
    #[cold]
    fn fill(&mut self) -> Result<bool> {
        crate::foundations::control::checkpoint();
        self.buffer.drain(..std::mem::take(&mut self.start));
        let kept = self.buffer.len();
        crate::foundations::limits::ensure_size("one entry of the file", 8.0 * kept as f64)?;
        self.buffer.resize(kept + CHUNK, 0);
        let count = loop {
            match self.source.read(&mut self.buffer[kept..]) {
                Err(why) if why.kind() == ErrorKind::Interrupted => {}
                Err(why) => {
                    let name = self.file.map_or("the text".into(), |file| format!("{file:?}"));
                    return Err(Error::InvalidArgument(format!("cannot read {name}: {why}")));
                }
                Ok(count) => break count,
            }
        };
        self.buffer.truncate(kept + count);
        Ok(count > 0)
    }

    fn pass(&mut self, length: usize) {
        let passed = &self.buffer[self.start..][..length];
        let mut last_line = passed;
        if passed.contains(&b'\n') {
            last_line = passed.rsplit(|&byte| byte == b'\n').next().unwrap_or(passed);
            (self.line, self.column) = (self.line + passed.iter().filter(|&&byte| byte == b'\n').count(), 1);
        }
        // Each character has one byte that continues no other.
        let characters = || last_line.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
        self.column += if last_line.is_ascii() { last_line.len() } else { characters() };
        self.start += length;
    }

    /// Blames the current place.
    fn error(&self, message: &str) -> Error {
        let rest = &self.buffer[self.start..];
        let text = &String::from_utf8_lossy(&rest[..rest.len().min(200)]);
        let entry =
            Entry { text, line: self.line, follows_empty_line: false, column: self.column, file: self.file };
        entry.locate(*Fault::syntax(Span { start: 0, end: 0 }, message))
    }
}

/// How many bytes from `start` on are certain to continue an entry, whose `depth` in brackets it keeps up to date.
///
/// Most of a file is whole terms such as `(d - 4)*G[1, 0]`, so this passes their indices a word at a time.
fn plain_length(bytes: &[u8], start: usize, depth: &mut usize) -> usize {
    let mut at = start;
    while let [byte, next, ..] = bytes[at..] {
        match byte {
            b'[' => {
                *depth += 1;
                at += 8 * words_of_indices(&bytes[at + 1..]);
            }
            b']' | b'}' if *depth > 0 => *depth -= 1,
            b',' if *depth > 0 => {}
            b'(' if next != b'*' && (at == 0 || !is_in_name(bytes[at - 1])) => {}
            b',' | b']' | b'{' | b'}' | b'(' | b'#' => break,
            _ => {}
        }
        at += 1;
    }
    at - start
}

/// The leading words of eight bytes that hold no bracket, no letter, and no start of a comment.
pub(super) fn words_of_indices(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let has = |word: u64, byte: u8| {
        let differences = word ^ (ONES * u64::from(byte));
        differences.wrapping_sub(ONES) & !differences & (ONES << 7) != 0
    };
    let is_plain = |word: u64| word & (ONES * 0xc0) == 0 && !has(word, b'(') && !has(word, b'#');
    bytes.as_chunks().0.iter().take_while(|&&word| is_plain(u64::from_ne_bytes(word))).count()
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 128
}
