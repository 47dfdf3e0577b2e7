//! Rewrites the printed form of an element, which serves every ring, in another program's syntax.

use super::Format;
use super::writer::Writer;
use crate::foundations::control::checkpoint;
use crate::{Error, Integer, Rational, Result};

/// Longer sums are nested in groups of this many: PARI, Python and C compilers recurse on each `+`, and Singular
/// copies the sum so far.
const GROUP: usize = 64;

/// Python refuses longer decimal numbers.
const PYTHON_DIGITS: usize = 4000;

/// The places outside brackets of the bytes that are `wanted`.
fn outside_brackets(text: &str, wanted: fn(u8) -> bool) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    text.bytes().enumerate().filter_map(move |(at, byte)| {
        depth += i32::from(matches!(byte, b'(' | b'[')) - i32::from(matches!(byte, b')' | b']'));
        (depth == 0 && wanted(byte)).then_some(at)
    })
}

fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Writer {
    /// Writes a printed sum.
    pub(super) fn sum(&mut self, text: &str) -> Result<()> {
        let (mut is_negative, text) = text.strip_prefix('-').map_or((false, text), |rest| (true, rest));
        let (mut terms, mut start) = (Vec::new(), 0);
        // Each sign between terms has a space on both sides.
        for at in outside_brackets(text, |byte| byte == b' ').step_by(2) {
            terms.push((is_negative, &text[start..at]));
            (is_negative, start) = (text[at + 1..].starts_with('-'), at + 3);
        }
        terms.push((is_negative, &text[start..]));
        self.grouped(terms.len(), &|index| terms[index].0, &mut |writer, index| {
            writer.product(terms[index].1)
        })
    }

    /// Writes a sum of `count` terms, given their signs and a way to write each without its sign.
    pub(super) fn grouped(
        &mut self,
        count: usize,
        is_negative: &dyn Fn(usize) -> bool,
        term: &mut dyn FnMut(&mut Self, usize) -> Result<()>,
    ) -> Result<()> {
        let nests = count > GROUP
            && matches!(self.format, Format::Pari | Format::Python | Format::C | Format::Singular);
        let sizes: Vec<usize> = std::iter::successors(Some(GROUP), |size| size.checked_mul(GROUP))
            .take_while(|&size| nests && size < count)
            .collect();
        let groups_at =
            |index: usize| sizes.iter().filter(|&&size| index.is_multiple_of(size) || index == count).count();
        for index in 0..count {
            checkpoint();
            let opened = groups_at(index);
            if index > 0 {
                self.out += if opened == 0 && is_negative(index) { " - " } else { " + " };
            }
            self.out.extend(std::iter::repeat_n('(', opened));
            if (index == 0 || opened > 0) && is_negative(index) {
                self.out.push('-');
            }
            term(self, index)?;
            self.out.extend(std::iter::repeat_n(')', groups_at(index + 1)));
        }
        if count == 0 {
            self.out.push('0');
        }
        Ok(())
    }

    fn product(&mut self, text: &str) -> Result<()> {
        let mut ends =
            outside_brackets(text, |byte| matches!(byte, b'*' | b'/')).chain([text.len()]).peekable();
        let mut start = ends.next().unwrap_or(text.len());
        let first = &text[..start];
        match ends.next_if(|&end| {
            is_number(first) && text[start..].starts_with('/') && is_number(&text[start + 1..end])
        }) {
            Some(end) => {
                self.number(first, Some(&text[start + 1..end]))?;
                start = end;
            }
            None if is_number(first) => self.number(first, None)?,
            None => self.power(first)?,
        }
        for end in ends {
            self.out += &text[start..=start];
            self.power(&text[start + 1..end])?;
            start = end;
        }
        Ok(())
    }

    fn power(&mut self, text: &str) -> Result<()> {
        let Some((base, exponent)) = text.rsplit_once('^').filter(|(_, exponent)| is_number(exponent)) else {
            return self.atom(text);
        };
        self.out += if self.format == Format::C { "pow(" } else { "" };
        self.atom(base)?;
        self.out.extend(match self.format {
            Format::C => [", ", exponent, ")"],
            Format::Python => ["**", exponent, ""],
            _ => ["^", exponent, ""],
        });
        Ok(())
    }

    fn atom(&mut self, text: &str) -> Result<()> {
        if let Some(inner) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
            return self.enclosed("(", ")", |writer| writer.sum(inner));
        }
        match self.format {
            _ if !is_number(text) => self.name(text),
            // Their own integers would overflow or divide with rounding, and Singular reads `x^2/3` as `x^(2/3)`.
            Format::Singular => self.enclosed("number(", ")", |writer| writer.number(text, None)),
            Format::Python => self.enclosed("Integer(", ")", |writer| writer.number(text, None)),
            _ => self.number(text, None),
        }
    }

    /// Writes a number without a sign, given by its digits.
    fn number(&mut self, top: &str, bottom: Option<&str>) -> Result<()> {
        let python = |digits: &str| match digits.len() {
            ..=PYTHON_DIGITS => Ok(digits.to_string()),
            _ => Ok::<_, Error>(format!("{:#x}", num_bigint::BigInt::from(digits.parse::<Integer>()?))),
        };
        match (self.format, bottom) {
            (Format::C, _) => {
                let value =
                    Rational::new(top.parse::<Integer>()?, bottom.unwrap_or("1").parse::<Integer>()?)?;
                let double = value.to_f64();
                if !double.is_normal() && !value.is_zero() {
                    return Err(Error::TooLarge("a coefficient is beyond the range of C's doubles".into()));
                }
                self.out += &format!("{double:?}");
            }
            (Format::Python, Some(bottom)) => {
                self.out += &format!("Rational({}, {})", python(top)?, python(bottom)?)
            }
            (Format::Python, None) => self.out += &python(top)?,
            (_, Some(bottom)) => self.out.extend([top, "/", bottom]),
            (_, None) => self.out += top,
        }
        Ok(())
    }
}
