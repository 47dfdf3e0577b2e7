//! Reads a run of plain terms, such as `3*x^2*y - (2*y)/3 + (t + 1)*z + (x + 1)*y^3`, straight into one
//! polynomial.
//!
//! It is tried at the start of each term, and stops before the first one that it does not recognise, which the
//! general parser then reads or refuses. It enters few parentheses, so it scans no byte more than a few times.

use hashbrown::HashMap;

use super::number::from_digits;
use crate::foundations::control::checkpoint;
use crate::polynomials::multivariate::{Exponents, TermBuilder};
use crate::{Multivariate, Ring, SparsePoly, Value};

/// The names that a plain term may use.
pub(super) type Names = HashMap<Box<[u8]>, Name>;

#[derive(Debug)]
pub(super) enum Name {
    Variable(usize),
    /// An algebraic element of the coefficients.
    Generator(Value),
}

/// Parentheses around one term or a constant.
const MOST_PARENTHESES: usize = 2;
/// Parentheses around sums of terms, as in a polynomial collected by one variable after another.
const MOST_BRACKETS: usize = 8;

/// The sum of the terms from byte `start` on, and the byte after them; `None` if the first is not plain.
/// With `flattens`, nothing but `x1` can be meant by an `x[1]` that `names` lacks.
pub(super) fn read<R: Ring>(
    ring: &Multivariate<R>,
    names: &Names,
    text: &str,
    start: usize,
    flattens: bool,
) -> Option<(SparsePoly<R::Elem>, usize)> {
    let mut scanner = Scanner {
        bytes: text.as_bytes(),
        at: start,
        names,
        flattens,
        exponents: ring.layout().zeros(),
        degree: 0,
    };
    let (mut builder, mut end) = (TermBuilder::new(ring.layout()), None);
    loop {
        scanner.exponents.fill(0);
        scanner.degree = 0;
        let count = builder.len();
        if scanner.expand(ring.base(), None, &mut builder).is_none() {
            builder.truncate(count);
            break;
        }
        end = Some(scanner.at);
        if !matches!(scanner.peek(), Some(b'+' | b'-')) {
            break;
        }
    }
    end.map(|end| (builder.finish(ring.base()), end))
}

struct Scanner<'t> {
    bytes: &'t [u8],
    at: usize,
    names: &'t Names,
    flattens: bool,
    /// The monomial of the term so far, and its total degree.
    exponents: Exponents,
    degree: u32,
}

impl<'t> Scanner<'t> {
    /// Moves past blanks, and returns the byte there.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        self.take_while(|byte| byte.is_ascii_whitespace());
        self.bytes.get(self.at).copied()
    }

    /// Takes `wanted` and the blanks before it, or nothing.
    #[inline]
    fn eat(&mut self, wanted: &[u8]) -> bool {
        let before = self.at;
        self.peek();
        let found = self.bytes[self.at..].starts_with(wanted);
        self.at = if found { self.at + wanted.len() } else { before };
        found
    }

    #[inline]
    fn take_while(&mut self, belongs: impl Fn(u8) -> bool) -> &'t [u8] {
        let start = self.at;
        while self.bytes.get(self.at).is_some_and(|&byte| belongs(byte)) {
            self.at += 1;
        }
        &self.bytes[start..self.at]
    }

    #[inline]
    fn digits(&mut self) -> Option<&'t [u8]> {
        self.peek();
        Some(self.take_while(|byte| byte.is_ascii_digit())).filter(|digits| !digits.is_empty())
    }

    #[inline]
    fn is_negative(&mut self) -> bool {
        !self.eat(b"+") && self.eat(b"-")
    }

    /// Reads a whole term, and adds its product with `outer` and the monomial so far. One factor may be a sum.
    fn expand<R: Ring>(
        &mut self,
        base: &R,
        outer: Option<&R::Elem>,
        terms: &mut TermBuilder<R::Elem>,
    ) -> Option<()> {
        let mut bracket = None;
        let mut coefficient = self.term(base, 0, &mut bracket)?;
        if let Some(outer) = outer {
            coefficient = base.mul(outer, &coefficient);
        }
        let end = self.at;
        if !matches!(self.peek(), None | Some(b'+' | b'-' | b')' | b']' | b'}' | b',' | b';')) {
            return None;
        }
        if let Some(opening) = bracket {
            let (exponents, degree) = (self.exponents.clone(), self.degree);
            let outer = Some(&coefficient).filter(|c| !base.is_one(c));
            self.at = opening + 1;
            self.expand(base, outer, terms)?;
            while !self.eat(b")") {
                self.exponents.copy_from_slice(&exponents);
                self.degree = degree;
                self.expand(base, outer, terms)?;
            }
        } else {
            terms.push(&self.exponents, coefficient);
            if terms.len().is_multiple_of(4096) {
                checkpoint();
            }
        }
        self.at = end;
        Some(())
    }

    /// Moves past the parenthesis that matches the one here.
    fn skip_bracket(&mut self) -> Option<()> {
        let mut depth = 0;
        while depth <= MOST_BRACKETS {
            self.take_while(|byte| byte != b'(' && byte != b')');
            depth = if *self.bytes.get(self.at)? == b'(' { depth + 1 } else { depth - 1 };
            self.at += 1;
            if depth == 0 {
                return Some(());
            }
        }
        None
    }

    /// Reads a signed product: returns its coefficient, and multiplies the monomial by the rest. Outside
    /// parentheses it may pass one sum, whose place it leaves in `bracket`.
    fn term<R: Ring>(&mut self, base: &R, depth: usize, bracket: &mut Option<usize>) -> Option<R::Elem> {
        let (negative, mut coefficient) = (self.is_negative(), None::<R::Elem>);
        loop {
            let factor = match self.peek()? {
                b'0'..=b'9' => Some(base.from_integer(&from_digits(self.digits()?))),
                b'(' if depth == 0 && bracket.is_none() => {
                    let before = (self.at, self.exponents.clone(), self.degree);
                    let factor = self.group(base, 1);
                    if factor.is_none() {
                        (self.at, self.exponents, self.degree) = before;
                        *bracket = Some(self.at);
                        self.skip_bracket()?;
                    }
                    factor
                }
                b'(' if depth < MOST_PARENTHESES => Some(self.group(base, depth + 1)?),
                _ => match (self.name()?, self.exponent()?) {
                    (Name::Generator(value), exponent) => {
                        Some(base.pow(&base.from_value(value.clone()), exponent.into()))
                    }
                    (&Name::Variable(var), exponent) => {
                        self.degree = self.degree.checked_add(exponent)?;
                        self.exponents[var] += exponent;
                        None
                    }
                },
            };
            coefficient = match (coefficient, factor) {
                (Some(earlier), Some(factor)) => Some(base.mul(&earlier, &factor)),
                (earlier, factor) => earlier.or(factor),
            };
            while self.eat(b"/") {
                coefficient = Some(self.divide(base, &coefficient.unwrap_or_else(|| base.one()))?);
            }
            if !self.eat(b"*") {
                let coefficient = coefficient.unwrap_or_else(|| base.one());
                return Some(if negative { base.neg(&coefficient) } else { coefficient });
            }
        }
    }

    #[inline]
    fn name(&mut self) -> Option<&'t Name> {
        let stem = self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80);
        self.names.get(stem).or_else(|| self.longer_name(self.at - stem.len()))
    }

    /// Reads on past the stem at byte `start`, if the name is `p.q`, `G[1, -1]`, `p_(1,2)` or `x(1)`.
    #[cold]
    fn longer_name(&mut self, start: usize) -> Option<&'t Name> {
        self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'.');
        if matches!(self.bytes.get(self.at), Some(b'[' | b'(')) {
            self.at += 1;
            self.take_while(|byte| matches!(byte, b'0'..=b'9' | b'-' | b',' | b' '));
            self.at += 1;
        }
        let parts = self.bytes.get(start..self.at)?.split_inclusive(|&byte| byte == b',');
        let name: smallvec::SmallVec<[u8; 64]> = parts.flat_map(<[u8]>::trim_ascii_start).copied().collect();
        self.names.get(&name[..]).or_else(|| match name[..] {
            // A longer stem may be a function's name, and so may `O`.
            [letter, b'(', ref digits @ .., b')'] | [letter, b'[', ref digits @ .., b']']
                if self.flattens && letter != b'O' && matches!(digits, [b'0'] | [b'1'..=b'9', ..]) =>
            {
                let spelled = |parts: &[&[u8]]| -> smallvec::SmallVec<[u8; 16]> {
                    parts.iter().copied().flatten().copied().collect()
                };
                let exact = self.names.get(&spelled(&[&[letter, b'['], digits, b"]"])[..]);
                exact.or_else(|| self.names.get(&spelled(&[&[letter], digits])[..]))
            }
            _ => None,
        })
    }

    /// Reads one term, or a sum without variables, in parentheses.
    fn group<R: Ring>(&mut self, base: &R, depth: usize) -> Option<R::Elem> {
        self.at += 1;
        let degree = self.degree;
        let mut sum = self.term(base, depth, &mut None)?;
        while !self.eat(b")") {
            if self.degree != degree || !matches!(self.peek()?, b'+' | b'-') {
                return None;
            }
            let term = self.term(base, depth, &mut None).filter(|_| self.degree == degree)?;
            base.add_assign(&mut sum, &term);
        }
        Some(sum)
    }

    fn divide<R: Ring>(&mut self, base: &R, dividend: &R::Elem) -> Option<R::Elem> {
        let divisor = self.digits().filter(|_| base.is_field())?;
        base.div(dividend, &base.from_integer(&from_digits(divisor))).ok()
    }

    #[inline]
    fn exponent(&mut self) -> Option<u32> {
        if !self.eat(b"^") && !self.eat(b"**") {
            return Some(1);
        }
        self.digits()?.iter().try_fold(0u32, |n, digit| n.checked_mul(10)?.checked_add((digit - b'0').into()))
    }
}
