//! The spellings of unknowns.

use crate::text::lexer::{Lexer, Token};

/// The one spelling of the unknown that `text` is, if it is one: `G[1,-2]` for `G[ 1, -2]` and FORM's `G(1,-2)`, and
/// `w[17]` for Kira's weight `17`. An index is an integer, a name, or a list of those.
pub(super) fn plain_name(text: &str) -> Option<String> {
    if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(format!("w[{}]", without_leading_zeros(text)));
    }
    if let Some(name) = without_spaces(text) {
        return Some(name);
    }
    let (head, inside) = match text.find(['[', '(']).filter(|_| text.ends_with([']', ')'])) {
        Some(_) => split_head(text)?,
        None => (text, None),
    };
    let mut name = String::with_capacity(text.len());
    push_word(&mut name, head)?;
    let Some(inside) = inside else { return Some(name) };
    name.push('[');
    let mut is_in_list = false;
    for index in inside.split(',') {
        let mut index = trim(index);
        if let Some(first) = index.strip_prefix('{').filter(|_| !is_in_list) {
            (index, is_in_list) = (trim(first), true);
            name.push('{');
        }
        let last = index.strip_suffix('}').filter(|_| is_in_list).map(trim);
        push_index(&mut name, last.unwrap_or(index))?;
        is_in_list &= last.is_none();
        name.push_str(if last.is_some() { "}," } else { "," });
    }
    name.pop();
    name.push(']');
    (!is_in_list).then_some(name)
}

/// The quick way for the usual spelling: letters, and integers in square brackets with at most a space after each comma.
fn without_spaces(text: &str) -> Option<String> {
    let head = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (mut name, mut rest) =
        (String::with_capacity(text.len()), text[head..].strip_prefix('[')?.as_bytes());
    name.push_str(text.get(..=head).filter(|_| head > 0)?);
    loop {
        let sign = usize::from(rest.first() == Some(&b'-'));
        let end = sign + rest[sign..].iter().position(|byte| !byte.is_ascii_digit())?;
        if end == sign || rest[sign] == b'0' && end > 1 {
            return None;
        }
        name.extend(rest[..=end].iter().map(|&byte| char::from(byte)));
        rest = match &rest[end..] {
            b"]" => return Some(name),
            [b',', b' ', rest @ ..] | [b',', rest @ ..] => rest,
            _ => return None,
        };
    }
}

/// The name, and what its brackets enclose. The brackets of Mathematica's `\[Alpha]` belong to the name.
fn split_head(text: &str) -> Option<(&str, Option<&str>)> {
    let (head, rest) = text.split_at(name_length(text));
    let inside = |open, close| rest.strip_prefix(open)?.strip_suffix(close);
    if rest.is_empty() {
        Some((head, None))
    } else {
        Some((head, Some(inside('[', ']').or(inside('(', ')'))?)))
    }
}

/// The length of the name at the start of `text`.
pub(super) fn name_length(text: &str) -> usize {
    let (bytes, mut end) = (text.as_bytes(), 0);
    loop {
        end += match bytes.get(end) {
            Some(b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'%') => 1,
            Some(b'0'..=b'9' | b'.') if end > 0 => 1,
            Some(b'\\') if bytes.get(end + 1) == Some(&b'[') => match text[end..].find(']') {
                Some(close) => close + 1,
                None => return end,
            },
            Some(128..) => match text[end..].chars().next() {
                Some(c) if c.is_alphabetic() || end > 0 && ('₀'..='₉').contains(&c) => c.len_utf8(),
                _ => return end,
            },
            _ => return end,
        };
    }
}

/// Without blanks, and the backslashes that continue lines.
pub(super) fn trim(text: &str) -> &str {
    let is_blank = |c: char| c.is_whitespace() || c == '\\';
    let start = text.trim_start_matches(is_blank);
    // The backslash of `\[Alpha]` stays.
    let is_letter = start.starts_with('[') && text[..text.len() - start.len()].ends_with('\\');
    text[text.len() - start.len() - usize::from(is_letter)..].trim_end_matches(is_blank)
}

fn without_leading_zeros(digits: &str) -> &str {
    &digits[digits.bytes().take(digits.len() - 1).take_while(|&digit| digit == b'0').count()..]
}

fn push_word(name: &mut String, word: &str) -> Option<()> {
    if word.starts_with(|c: char| c.is_ascii_alphabetic()) && word.bytes().all(|b| b.is_ascii_alphanumeric())
    {
        name.push_str(word);
        return Some(());
    }
    let lexer = Lexer::new(word);
    (lexer.token == Token::Name && lexer.spelling().len() == word.len()).then(|| name.push_str(&lexer.name()))
}

fn push_index(name: &mut String, index: &str) -> Option<()> {
    let digits = index.strip_prefix(['-', '+']).map_or(index, trim);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return push_word(name, index);
    }
    let digits = without_leading_zeros(digits);
    name.extend((index.starts_with('-') && digits != "0").then_some('-'));
    name.push_str(digits);
    Some(())
}

/// The integers among the indices of a plain name, or among those of its inner list.
pub(super) fn indices(name: &str) -> Vec<i128> {
    let inside = name.split_once('{').or_else(|| name.split_once('[')).map_or("", |(_, inside)| inside);
    let inside = inside.split(['}', ']']).next().unwrap_or("");
    inside.split(',').filter_map(|index| index.parse().ok()).collect()
}
