//! Writes polynomials as `3*x^2*y - 1/2*y + (t + 1)*z`.

use std::fmt::{self, Write};

use crate::Ring;

/// Writes terms one by one, choosing signs and parentheses from the text of each coefficient.
pub(crate) struct SumWriter<'a> {
    out: &'a mut dyn Write,
    coefficient: String,
    pending: String,
    is_empty: bool,
}

const FLUSH_BYTES: usize = 1 << 14;

/// Whether `text` has a `+` or a binary `-` outside parentheses.
pub(crate) fn is_sum(text: &str) -> bool {
    has_outside_parentheses(text, b" ")
}

pub(crate) fn has_outside_parentheses(text: &str, wanted: &[u8]) -> bool {
    let mut depth = 0;
    text.bytes().any(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0 && wanted.contains(&byte)
    })
}

impl<'a> SumWriter<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Self {
        Self { out, coefficient: String::new(), pending: String::new(), is_empty: true }
    }

    /// Adds `coefficient * names[0]^exponents[0] * ...`.
    pub(crate) fn term<R: Ring>(
        &mut self,
        ring: &R,
        coefficient: &R::Elem,
        names: &[String],
        exponents: &[u32],
    ) -> fmt::Result {
        self.coefficient.clear();
        ring.write(coefficient, &mut self.coefficient)?;
        self.monomial(names, exponents)
    }

    fn monomial(&mut self, names: &[String], exponents: &[u32]) -> fmt::Result {
        let Self { coefficient, pending, .. } = self;
        let is_constant = exponents.iter().all(|&exponent| exponent == 0);
        let bracketed = !is_constant && coefficient.contains(' ') && is_sum(coefficient);
        let magnitude = coefficient.strip_prefix('-').filter(|_| !bracketed);
        pending.push_str(match (self.is_empty, magnitude.is_some()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
        self.is_empty = false;
        let text = magnitude.unwrap_or(coefficient);
        let mut needs_star = is_constant || text != "1";
        if bracketed {
            write!(pending, "({text})")?;
        } else if needs_star {
            pending.push_str(text);
        }
        for (name, &exponent) in names.iter().zip(exponents).filter(|(_, exponent)| **exponent != 0) {
            if std::mem::replace(&mut needs_star, true) {
                pending.push('*');
            }
            pending.push_str(name);
            if exponent != 1 {
                pending.push('^');
                pending.push_str(itoa::Buffer::new().format(exponent));
            }
        }
        if pending.len() >= FLUSH_BYTES {
            self.out.write_str(pending)?;
            pending.clear();
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> fmt::Result {
        self.out.write_str(if self.is_empty { "0" } else { &self.pending })
    }
}
