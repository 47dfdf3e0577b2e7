//! Turns the bytes of a file into text.

use crate::{Error, ParseError, Result};

/// The text in `bytes`: UTF-8, or UTF-16 or UTF-32 of either byte order. A byte-order mark is dropped.
///
/// Without a mark, the wide encodings are known by the zero bytes of an ASCII first character. A legacy code
/// page cannot be told from another, so it is an error that gives the place of the first such byte.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    let mut text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => from_utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, _, ..] => from_utf32(&bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => from_utf16(&bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => from_utf16(&bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes).map_err(|error| {
            let (bytes, valid) = (error.as_bytes(), error.utf8_error().valid_up_to());
            let why = format!("the byte 0x{:02X} is not UTF-8; save the text as UTF-8", bytes[valid]);
            invalid(&String::from_utf8_lossy(bytes), valid, why)
        }),
    }?;
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    Ok(text)
}

fn invalid(text: &str, place: usize, why: String) -> Error {
    Error::Parse(Box::new(ParseError::new(Error::InvalidArgument(why), text, place..place)))
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    collect("UTF-16", char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok), rest)
}

fn from_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    collect("UTF-32", units.iter().copied().map(unit).map(char::from_u32), rest)
}

fn collect(encoding: &str, characters: impl Iterator<Item = Option<char>>, rest: &[u8]) -> Result<String> {
    let mut text = String::new();
    for character in characters.chain(rest.first().map(|_| None)) {
        let why = || format!("the text begins as {encoding}, but is damaged here or is not text");
        text.push(character.ok_or_else(|| invalid(&text, text.len(), why()))?);
    }
    Ok(text)
}
