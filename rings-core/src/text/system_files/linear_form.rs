//! Splits the text of an equation into unknowns and coefficients.
//!
//! A term has at most one factor that holds unknowns: an unknown itself, or a sum in parentheses. With 1 in its place the
//! term is an element of the ring, which the ordinary parser reads. Systems repeat few such texts, so each is read once.

use hashbrown::HashMap;

use super::entries::words_of_indices;
use super::unknowns::{name_length, plain_name, trim};
use crate::applications::systems::Term;
use crate::text::context::Context;
use crate::text::fault::{Fault, Parsed, Span, at, quoted};
use crate::text::limits::{self, too_deep};
use crate::text::vocabulary::is_function;
use crate::{DynRing, Error, Ring, SparseSystem, Value};

/// What a name means, together with the bracket that may follow it.
#[derive(Clone, Copy)]
enum Meaning {
    /// A symbol of the ring, or a function.
    InRing,
    Unknown(u32),
    /// It takes indices. With some of them it may be a symbol of the ring.
    Stem {
        has_symbols: bool,
    },
}

/// The factor of a term that holds unknowns.
#[derive(Clone, Copy)]
struct Carrier {
    span: Span,
    /// `None` for a sum in parentheses.
    unknown: Option<u32>,
}

/// What multiplies a sum.
#[derive(Clone, Copy)]
struct Scale<'v> {
    is_negated: bool,
    factor: Option<&'v Value>,
    /// The parentheses around the sum.
    depth: usize,
}

pub(super) struct FormReader<'c> {
    pub(super) system: SparseSystem<DynRing, String>,
    context: &'c Context,
    meanings: HashMap<Box<str>, Meaning>,
    /// By the text around the unknown; `None` for zero.
    coefficients: HashMap<Box<[u8]>, Option<u32>>,
    key: Vec<u8>,
    terms: Vec<Term>,
}

const PLAIN: Scale = Scale { is_negated: false, factor: None, depth: 0 };

impl<'c> FormReader<'c> {
    pub(super) fn new(context: &'c Context, system: SparseSystem<DynRing, String>) -> Self {
        let (meanings, coefficients, key, terms) = Default::default();
        Self { system, context, meanings, coefficients, key, terms }
    }

    pub(super) fn end_equation(&mut self) {
        self.system.push_numbered(&self.terms);
        self.terms.clear();
    }

    /// Reads `left == right`, or an expression that equals zero.
    pub(super) fn equation(&mut self, text: &str) -> Parsed<()> {
        // Mathematica evaluates an equation without unknowns.
        let text = match text {
            "True" => "0",
            "False" => "1",
            _ => text,
        };
        let Some(sign) = text.find('=') else {
            return self.sum(text, Span { start: 0, end: text.len() }, PLAIN);
        };
        let right = sign + if text[sign..].starts_with("==") { 2 } else { 1 };
        self.sum(text, Span { start: 0, end: sign }, PLAIN)?;
        self.sum(text, Span { start: right, end: text.len() }, Scale { is_negated: true, ..PLAIN })
    }

    /// Reads one line of Kira's format.
    pub(super) fn kira_term(&mut self, text: &str) -> Parsed<()> {
        let whole = Span { start: 0, end: text.len() };
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        let (end, mut carrier) = self.scan_term(text, whole)?;
        if digits > 0 && carrier.is_none() && (digits == text.len() || trim(&text[digits..]).starts_with('*'))
        {
            let unknown = plain_name(&text[..digits]).map(|name| self.system.number_unknown(name));
            carrier = Some(Carrier { span: Span { start: 0, end: digits }, unknown });
        }
        if end < text.len()
            || text.contains('=')
            || carrier.is_none_or(|c| c.span.start > 0 || c.unknown.is_none())
        {
            let message = "expected a line `unknown*(coefficient)` of Kira's format; a list of equations stands in `{ }`";
            return Err(Fault::syntax(whole, message));
        }
        self.term(text, whole, carrier, PLAIN)
    }

    fn sum(&mut self, text: &str, mut span: Span, scale: Scale) -> Parsed<()> {
        loop {
            let (end, carrier) = self.scan_term(text, span)?;
            self.term(text, Span { start: span.start, end }, carrier, scale)?;
            if end == span.end {
                return Ok(());
            }
            span.start = end;
        }
    }

    /// The end of the first term in `span`, and its factor with unknowns.
    fn scan_term(&mut self, text: &str, span: Span) -> Parsed<(usize, Option<Carrier>)> {
        let (text, mut at) = (&text[..span.end], span.start);
        let (bytes, mut carrier) = (text.as_bytes(), None::<Carrier>);
        // The outermost bracket that is open, and the first unknown in it.
        let (mut depth, mut opening, mut inner) = (0usize, 0, None::<Span>);
        // The first unknown of the carrier.
        let mut first = span;
        let mut follows_operand = false;
        while let Some(&byte) = bytes.get(at) {
            let (start, mut found) = (at, None);
            at += 1;
            match byte {
                b' ' | b'\n' | b'\r' | b'\t' => {}
                b'+' | b'-' if depth == 0 && follows_operand => return Ok((start, carrier)),
                b'+' | b'-' | b'*' | b'/' | b'^' => follows_operand = false,
                b'(' | b'[' | b'{' => {
                    opening = if depth == 0 { start } else { opening };
                    depth += 1;
                }
                b')' | b']' | b'}' => {
                    let Some(outer) = depth.checked_sub(1) else {
                        return Err(Fault::syntax(Span { start, end: at }, "this bracket closes nothing"));
                    };
                    (depth, follows_operand) = (outer, true);
                    if let Some(unknown) = inner.take_if(|_| depth == 0) {
                        if (bytes[opening], byte) != (b'(', b')') {
                            return Err(self.not_linear(text, unknown, "is an argument"));
                        }
                        found = Some((
                            Carrier { span: Span { start: opening, end: at }, unknown: None },
                            unknown,
                        ));
                    }
                }
                b'0'..=b'9' | b'.' => (at, follows_operand) = (number_end(bytes, at), true),
                _ => match name_length(&text[start..]) {
                    0 => {
                        let c = text[start..].chars().next().unwrap_or(' ');
                        at = start + c.len_utf8();
                        // The parser knows further signs for minus, at which the terms would not be cut here.
                        if depth == 0 && !c.is_ascii() && !c.is_whitespace() && !c.is_numeric() {
                            let message = format!("write the operators between terms in ASCII, not as `{c}`");
                            return Err(Fault::syntax(Span { start, end: at }, message));
                        }
                    }
                    length => {
                        let (end, unknown) = self.name(text, Span { start, end: start + length })?;
                        (at, follows_operand) = (end, true);
                        let span = Span { start, end };
                        match unknown {
                            Some(_) if depth == 0 => found = Some((Carrier { span, unknown }, span)),
                            Some(_) => inner = inner.or(Some(span)),
                            None => {}
                        }
                    }
                },
            }
            if let Some((second, unknown)) = found {
                if carrier.is_some() {
                    // A name without indices is more likely a parameter that the ring lacks.
                    let is_bare = !text[first.range()].ends_with([']', ')']);
                    let [blamed, other] = if is_bare { [first, unknown] } else { [unknown, first] };
                    return Err(self.not_linear(
                        text,
                        blamed,
                        &format!("multiplies {}", quoted(&text[other.range()])),
                    ));
                }
                (carrier, first) = (Some(second), unknown);
            }
        }
        if depth > 0 {
            return Err(Fault::syntax(
                Span { start: opening, end: opening + 1 },
                "this bracket is never closed",
            ));
        }
        Ok((at, carrier))
    }

    /// The end of the name at `stem` with its indices, and its number if it is an unknown.
    fn name(&mut self, text: &str, stem: Span) -> Parsed<(usize, Option<u32>)> {
        let bytes = text.as_bytes();
        let bracket = bytes.get(stem.end).copied().filter(|byte| matches!(byte, b'[' | b'('));
        let head = &text[stem.start..stem.end + usize::from(bracket.is_some())];
        let meaning = match self.meanings.get(head) {
            Some(&meaning) => meaning,
            None => self.learn(text, Span { start: stem.start, end: stem.start + head.len() }, stem, true)?,
        };
        let has_symbols = match meaning {
            Meaning::InRing => return Ok((stem.end, None)),
            Meaning::Unknown(number) => return Ok((stem.end, Some(number))),
            Meaning::Stem { has_symbols } => has_symbols,
        };
        let (closing, skipped) = match bracket {
            Some(b'[') => (b']', stem.end + 1 + 8 * words_of_indices(&bytes[stem.end + 1..])),
            _ => (b')', stem.end),
        };
        let length = bytes[skipped..].iter().position(|&byte| byte == closing);
        let end = length.map_or(text.len(), |length| skipped + length + 1);
        let span = Span { start: stem.start, end };
        let meaning = match self.meanings.get(&text[span.range()]) {
            Some(&meaning) if end > stem.end + 1 => meaning,
            _ => self.learn(text, span, span, has_symbols)?,
        };
        match meaning {
            Meaning::Unknown(_) if matches!(bytes.get(end), Some(b'[' | b'(')) => Err(Fault::syntax(
                span,
                "write all indices of an unknown in one bracket, and a product with `*`",
            )),
            Meaning::Unknown(number) => Ok((end, Some(number))),
            _ => Ok((end, None)),
        }
    }

    /// Decides what the text at `span` means. It is the `name`, or that with an opening bracket.
    #[cold]
    fn learn(&mut self, text: &str, span: Span, name: Span, may_be_symbol: bool) -> Parsed<Meaning> {
        let (spelling, bracket) = (&text[name.range()], text[name.end..span.end].chars().next());
        let is_symbol = may_be_symbol && self.context.parse(spelling).is_ok();
        let meaning = match bracket {
            _ if is_symbol => Meaning::InRing,
            Some(bracket) if is_function(spelling, bracket) => Meaning::InRing,
            Some(_) => {
                let stem = plain_name(spelling).unwrap_or_default();
                Meaning::Stem {
                    has_symbols: self.context.symbols.keys().any(|symbol| symbol.starts_with(&stem)),
                }
            }
            None => {
                let message = "expected an unknown, whose indices are integers or names, as in `G[1,0,-2]`";
                let plain = plain_name(spelling).ok_or_else(|| Fault::syntax(span, message))?;
                Meaning::Unknown(self.system.number_unknown(plain))
            }
        };
        self.meanings.insert(text[span.range()].into(), meaning);
        Ok(meaning)
    }

    #[cold]
    fn not_linear(&self, text: &str, unknown: Span, why: &str) -> Box<Fault> {
        let (name, ring) = (&text[unknown.range()], &self.context.ring);
        let mut message = format!("this term is not linear: the unknown {} {why}", quoted(name));
        if !name.ends_with([']', ')']) {
            message += &format!("; if it is a parameter, use a ring that has it, which {ring} does not");
        }
        Fault::syntax(unknown, message)
    }

    fn term(&mut self, text: &str, span: Span, carrier: Option<Carrier>, scale: Scale) -> Parsed<()> {
        let hole = carrier.map_or(Span { start: span.end, end: span.end }, |carrier| carrier.span);
        let unknown = carrier.map_or(Some(Term::CONSTANT), |carrier| carrier.unknown);
        let Some(unknown) = unknown else {
            if scale.depth == limits::RECURSION {
                return Err(Fault::new(hole, too_deep("sums of unknowns", limits::RECURSION)));
            }
            let factor = self.coefficient(text, span, hole, scale)?;
            let inside = Span { start: hole.start + 1, end: hole.end - 1 };
            return self.sum(
                text,
                inside,
                Scale { is_negated: false, factor: Some(&factor), depth: scale.depth + 1 },
            );
        };
        let bytes = text.as_bytes();
        self.key.clear();
        self.key.extend_from_slice(bytes[span.start..hole.start].trim_ascii_start());
        // These bytes appear in no text.
        self.key.push(0xfc + u8::from(scale.is_negated) + 2 * u8::from(carrier.is_some()));
        self.key.extend_from_slice(bytes[hole.end..span.end].trim_ascii_end());
        let coefficient = match self.coefficients.get(&self.key[..]) {
            Some(&known) if scale.factor.is_none() => known,
            _ => {
                let value = self.coefficient(text, span, hole, scale)?;
                let number = self.system.number_coefficient(value);
                if scale.factor.is_none() {
                    self.coefficients.insert(self.key[..].into(), number);
                }
                number
            }
        };
        self.terms.extend(coefficient.map(|coefficient| Term { unknown, coefficient }));
        Ok(())
    }

    /// The term at `span` with 1 in the place of `hole`, which is empty for a constant term.
    fn coefficient(&self, text: &str, span: Span, hole: Span, scale: Scale) -> Parsed<Value> {
        let (before, after) = (&text[span.start..hole.start], &text[hole.end..span.end]);
        let mut filled = before.to_string();
        if hole.start < hole.end {
            let operator =
                trim(before).trim_end_matches(|c: char| matches!(c, '+' | '-') || c.is_whitespace());
            let is_power = |text: &str| text.starts_with(['^', '²', '³']) || text.starts_with("**");
            let why = match operator.chars().next_back() {
                Some('/') => Some("is in a denominator"),
                Some('^') => Some("is in an exponent"),
                _ if operator.ends_with("**") => Some("is in an exponent"),
                _ => is_power(trim(after)).then_some("is raised to a power"),
            };
            if let Some(why) = why {
                return Err(self.not_linear(text, self.first_unknown(text, hole), why));
            }
            filled += if operator.is_empty() || operator.ends_with('*') { " 1" } else { "*1" };
            filled.push(if trim(after).is_empty() || trim(after).starts_with(['*', '/']) {
                ' '
            } else {
                '*'
            });
        }
        let resumed = filled.len();
        filled += after;
        let value = self.context.parse(&filled).map_err(|error| match error {
            Error::Parse(located) => {
                let original = |at: usize| match at.checked_sub(resumed) {
                    Some(past) if hole.start < hole.end => hole.end + past,
                    _ => span.start + at.min(before.len()),
                };
                let place = Span { start: original(located.span().start), end: original(located.span().end) };
                Fault::new(place, located.cause().clone())
            }
            other => Fault::new(span, other),
        })?;
        let ring = &self.context.ring;
        at(span, || {
            let value = if scale.is_negated { ring.neg(&value) } else { value };
            Ok(scale.factor.map(|factor| ring.mul(factor, &value)).unwrap_or(value))
        })
    }

    /// The first name in `span` that has been taken for an unknown; or else all of it.
    fn first_unknown(&self, text: &str, span: Span) -> Span {
        let mut start = span.start;
        while start < span.end && text[span.range()].starts_with('(') {
            let end = start + name_length(&text[start..]);
            if let Some(Meaning::Unknown(_)) = self.meanings.get(&text[start..end]) {
                return Span { start, end };
            }
            start = end.max(start + text[start..].chars().next().map_or(1, char::len_utf8));
        }
        span
    }
}

/// Past the number that has a digit just before `at`. The sign in `1e-5` ends no term.
fn number_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at += match bytes[at..] {
            [b'0'..=b'9' | b'.', ..] => 1,
            [b'e' | b'E', b'0'..=b'9', ..] => 2,
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 3,
            _ => return at,
        };
    }
}
