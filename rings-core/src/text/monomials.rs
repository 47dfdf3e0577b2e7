//! Reads a run of plain terms, such as `3*x^2*y - 1/2*y`, straight into one polynomial.
//!
//! It is tried at the start of each term, and stops before the first one that it does not recognise, which the
//! general parser then reads or refuses. No byte is scanned more than twice, so reading stays linear.

use hashbrown::HashMap;

use super::number::from_digits;
use crate::control::checkpoint;
use crate::multivariate::TermBuilder;
use crate::{Multivariate, Ring, SparsePoly};

/// The index of each variable.
pub(super) type Positions = HashMap<Box<[u8]>, usize>;

/// The sum of the terms from byte `start` on, and the byte after them; `None` if the first is not plain.
pub(super) fn read<R: Ring>(
    ring: &Multivariate<R>,
    positions: &Positions,
    text: &str,
    start: usize,
) -> Option<(SparsePoly<R::Elem>, usize)> {
    let mut scanner = Scanner { bytes: text.as_bytes(), at: start };
    let (mut builder, mut exponents) = (TermBuilder::new(ring.layout()), ring.layout().zeros());
    let mut end = None;
    for count in 1u64.. {
        let Some(coefficient) = scanner.term(ring.base(), positions, &mut exponents) else { break };
        let term_end = scanner.at;
        let next = scanner.peek();
        if !matches!(next, None | Some(b'+' | b'-' | b')' | b']' | b'}' | b',' | b';')) {
            break;
        }
        builder.push(&exponents, coefficient);
        end = Some(term_end);
        if !matches!(next, Some(b'+' | b'-')) {
            break;
        }
        if count % 4096 == 0 {
            checkpoint();
        }
    }
    end.map(|end| (builder.finish(ring.base()), end))
}

struct Scanner<'t> {
    bytes: &'t [u8],
    at: usize,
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

    fn term<R: Ring>(&mut self, base: &R, positions: &Positions, exponents: &mut [u32]) -> Option<R::Elem> {
        exponents.fill(0);
        let (negative, mut coefficient, mut degree) = (self.is_negative(), None::<R::Elem>, 0u32);
        loop {
            if matches!(self.peek()?, b'0'..=b'9' | b'(') {
                let factor = self.number(base)?;
                coefficient = Some(match coefficient {
                    Some(earlier) => base.mul(&earlier, &factor),
                    None => factor,
                });
            } else {
                let name =
                    self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80);
                let (var, exponent) = (*positions.get(name)?, self.exponent()?);
                degree = degree.checked_add(exponent)?;
                exponents[var] += exponent;
            }
            while self.eat(b"/") {
                coefficient = Some(self.divide(base, &coefficient.unwrap_or_else(|| base.one()))?);
            }
            if !self.eat(b"*") {
                let coefficient = coefficient.unwrap_or_else(|| base.one());
                return Some(if negative { base.neg(&coefficient) } else { coefficient });
            }
        }
    }

    /// `12`, or `(-12)`, `((12))` or `(-1/2)`.
    fn number<R: Ring>(&mut self, base: &R) -> Option<R::Elem> {
        let depth = (0..2).take_while(|_| self.eat(b"(")).count();
        let negative = depth > 0 && self.is_negative();
        let mut value = base.from_integer(&from_digits(self.digits()?));
        if depth > 0 && self.eat(b"/") {
            value = self.divide(base, &value)?;
        }
        (0..depth).all(|_| self.eat(b")")).then(|| if negative { base.neg(&value) } else { value })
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
