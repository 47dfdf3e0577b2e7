//! Spells names so that another program takes each for one variable.

use hashbrown::HashMap;

use super::Format;
use crate::text::letters::{self, GREEK};
use crate::{Error, Result};

/// The spellings so far, which are distinct for distinct names.
#[derive(Default)]
pub(super) struct Spellings {
    of_name: HashMap<String, String>,
    owners: HashMap<String, String>,
}

impl Spellings {
    pub(super) fn get(&mut self, name: &str, format: Format) -> Result<&str> {
        if !self.of_name.contains_key(name) {
            let spelling = spell(name, format);
            if let Some(other) = self.owners.insert(spelling.clone(), name.into()) {
                return Err(Error::InvalidArgument(format!(
                    "`{other}` and `{name}` would both be `{spelling}` in the format {format}: rename one"
                )));
            }
            self.of_name.insert(name.into(), spelling);
        }
        Ok(&self.of_name[name])
    }
}

/// Keywords, the names that the exported text itself uses, and built-in names that users give to variables.
fn reserved(format: Format) -> &'static str {
    match format {
        Format::Mathematica => "I Infinity Indeterminate Null Nothing True False",
        Format::Form => "rat list",
        Format::Singular => {
            "and or not mod div if else for while break int poly ring ideal list map matrix module number proc string \
             vector def deg det dim gcd jet lead leadcoef mult ord par res size std var"
        }
        Format::Pari => {
            "I O Pi Euler Catalan Mod Mat oo gamma eta zeta theta psi sigma omega if for while sum prod abs arg exp \
             log max min norm prime real imag sign sin cos tan sqr sqrt trace type"
        }
        Format::Maple => {
            "I D Matrix infinity true false and or not xor by do od done if fi then elif else end for from in to \
             mod next break proc local global quit read save stop use while union minus"
        }
        Format::Python => {
            "I Rational Integer Matrix True False None and as assert async await break class continue def del elif \
             else except finally for from global if import in is lambda nonlocal not or pass raise return try while \
             with yield"
        }
        Format::C => {
            "I pow auto bool break case char const continue default do double else enum extern false float for goto \
             if inline int long register restrict return short signed sizeof static struct switch true typedef union \
             unsigned void volatile while"
        }
    }
}

/// The name of a Greek letter, with a capital for a capital.
fn greek(letter: char) -> Option<String> {
    match letter {
        'ς' => None,
        'α'..='ω' => Some(GREEK[letter as usize - 'α' as usize].into()),
        'Α'..='Ω' => Some(capitalized(GREEK[letter as usize - 'Α' as usize])),
        _ => None,
    }
}

fn capitalized(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}

/// A letter as Mathematica writes it in ASCII.
fn escaped(letter: char) -> String {
    match (letters::name(letter), u32::from(letter)) {
        (Some(name), _) => format!(r"\[{name}]"),
        (None, code @ ..=0xffff) => format!(r"\:{code:04x}"),
        (None, code) => format!(r"\|{code:06x}"),
    }
}

fn spell(name: &str, format: Format) -> String {
    let (stem, subscripts) = split(name);
    let filler = if format == Format::Mathematica { '$' } else { '_' };
    let mut word = String::new();
    for c in stem.chars() {
        match greek(c) {
            _ if format == Format::Mathematica && !c.is_ascii() => word += &escaped(c),
            Some(letter) => word += &letter,
            None if c.is_ascii_alphanumeric() || c == '.' && format == Format::Form => word.push(c),
            None if c.is_ascii() => word.push(filler),
            None => word += &format!("u{:x}", u32::from(c)),
        }
    }
    if !word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '\\') {
        word.insert(0, 'v');
    }
    let is_joined = subscripts.is_some() && matches!(format, Format::Pari | Format::Python | Format::C);
    let is_reserved = !is_joined && reserved(format).split(' ').any(|known| known == word);
    // In FORM a final underscore marks a built-in name, and any other needs brackets.
    if format == Format::Form && (is_reserved || word[..word.len() - 1].contains('_')) {
        word = format!("[{word}]");
    } else if is_reserved {
        word.push(filler);
    }
    let Some(subscripts) = subscripts else { return word };
    match format {
        Format::Mathematica | Format::Maple => format!("{word}[{subscripts}]"),
        Format::Form => format!("{word}({subscripts})"),
        Format::Singular => format!("{word}({})", subscripts.replace(',', ")(")),
        Format::Pari | Format::Python | Format::C => {
            format!("{word}_{}", subscripts.replace(',', "_").replace('-', "m"))
        }
    }
}

/// The stem and the subscripts, if those are integers. Any other text counts as one stem.
fn split(name: &str) -> (&str, Option<&str>) {
    let is_integer = |text: &str| {
        let digits = text.strip_prefix('-').unwrap_or(text);
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    match name.strip_suffix([']', ')']).and_then(|rest| rest.split_once(['[', '('])) {
        Some((stem, subscripts)) if subscripts.split(',').all(is_integer) => (stem, Some(subscripts)),
        _ => (name, None),
    }
}
