//! Writes elements as text that the library reads. Equal elements give equal text.

use super::{Ring, Value};

/// The sum of the terms `(coefficient, monomial)`, where the monomial of a constant is empty.
pub fn sum(terms: Vec<(String, String)>) -> String {
    let mut text = String::new();
    for (coefficient, monomial) in terms {
        let is_sum = coefficient.contains(' ');
        let magnitude = coefficient.strip_prefix('-').filter(|_| !is_sum);
        text += match (text.is_empty(), magnitude.is_some()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let factor = if is_sum { &format!("({coefficient})") } else { magnitude.unwrap_or(&coefficient) };
        text += &match (factor, &*monomial) {
            (alone, "") | ("1", alone) => alone.into(),
            _ => format!("{factor}*{monomial}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

pub fn power(name: &str, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => name.into(),
        _ => format!("{name}^{exponent}"),
    }
}

impl Ring {
    pub fn text(&self, a: &Value) -> String {
        match (self, a) {
            (_, Value::Word(_) | Value::Integer(_)) => a.to_integer().to_string(),
            (_, Value::Fraction(parts)) => {
                let enclosed = |part| match self.base().text(part) {
                    text if text.contains([' ', '*', '/']) => format!("({text})"),
                    text => text,
                };
                format!("{}/{}", enclosed(&parts[0]), enclosed(&parts[1]))
            }
            (Ring::Polys(base, name), Value::Poly(coefficients)) => {
                let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
                sum(terms.map(|(k, c)| (base.text(c), power(name, k))).collect())
            }
            _ => self.base().text(a),
        }
    }
}
