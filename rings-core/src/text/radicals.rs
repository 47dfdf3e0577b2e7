//! `sqrt(8)`, `Sqrt[8]` and `8^(1/2)` in a ring that has the root.
//!
//! A generator `r` with `r^n = c` counts as the principal root of `c`. Any other root is a positive rational
//! times a product of such generators, so that `sqrt(2)*sqrt(3)` is `sqrt(6)` as it was in the system that
//! wrote the text.

use super::fault::quoted;
use super::lexer::{Lexer, Token};
use crate::{DynRing, Error, Integer, Rational, Result, Ring, Value};

/// Each subset of the square roots is tried. A tower of more has a degree above 1024.
const MOST_SQUARE_ROOTS: usize = 10;

/// An exponent in parentheses that is a fraction and no integer.
pub(super) struct RadicalExponent<'t> {
    pub(super) numerator: Integer,
    pub(super) index: u32,
    /// A cursor at the `/`.
    pub(super) slash: Lexer<'t>,
    pub(super) after: Lexer<'t>,
}

impl<'t> RadicalExponent<'t> {
    pub(super) fn at(start: &Lexer<'t>) -> Option<Self> {
        let mut slash = Some(start).filter(|start| start.is('('))?.ahead();
        let sign = if slash.eat('-') { -1 } else { 1 };
        let numerator = i64::from(slash.spelling().parse::<u32>().ok()?) * sign;
        slash.advance();
        let mut after = Some(&slash).filter(|slash| slash.is('/'))?.ahead();
        let denominator = after.spelling().parse::<u32>().ok()?;
        after.advance();
        let (numerator, index) = Rational::new(numerator, denominator).ok()?.into_parts();
        let index = index.to_u64()? as u32;
        // In `2^(1/2)^2` the fraction is not the whole exponent.
        let is_whole = after.eat(')') && !after.is('^') && after.token != Token::Superscript;
        (is_whole && index > 1).then_some(Self { numerator, index, slash, after })
    }
}

fn as_rational(ring: &DynRing, value: &Value) -> Option<Rational> {
    let text = ring.characteristic().is_zero().then(|| ring.display(value).to_string())?;
    let (numerator, denominator) = text.split_once('/').unwrap_or((&text, "1"));
    Rational::new(numerator.parse::<Integer>().ok()?, denominator.parse::<Integer>().ok()?).ok()
}

/// The root of `value` if that is 0, 1 or the `index`-th power of a positive rational.
fn rational_root(ring: &DynRing, value: &Value, index: u32) -> Option<Value> {
    if ring.is_one(value) || ring.is_zero(value) {
        return Some(value.clone());
    }
    let rational = as_rational(ring, value).filter(|rational| !rational.is_negative())?;
    let [top, bottom] = [rational.numerator(), rational.denominator()].map(|part| {
        let root = part.nth_root(index).ok().filter(|root| root.pow(index.into()) == *part)?;
        Some(ring.from_integer(&root))
    });
    ring.div(&top?, &bottom?).ok()
}

fn mentions(text: &str, name: &str) -> bool {
    let mut lexer = Lexer::new(text);
    while lexer.token != Token::End && lexer.spelling() != name {
        lexer.advance();
    }
    lexer.token != Token::End
}

/// The `index`-th root of `value`, from the ring's `generators`.
pub(super) fn root(
    ring: &DynRing,
    generators: &[(&str, &Value)],
    value: &Value,
    index: u32,
) -> Result<Value> {
    if let Some(root) = rational_root(ring, value, index) {
        return Ok(root);
    }
    let radicals = generators.iter().filter(|_| u64::from(index) <= super::limits::FIELD_DEGREE);
    let radicals = radicals.filter_map(|&(name, generator)| {
        let power = ring.pow(generator, index.into());
        let stem = super::names::split(name).0;
        let is_pure = !mentions(&ring.display(&power).to_string(), stem);
        is_pure.then_some((generator, power))
    });
    let radicals: Vec<(&Value, Value)> = radicals.take(MOST_SQUARE_ROOTS).collect();
    let subsets = (1..1u32 << radicals.len()).filter(|subset| index == 2 || subset.is_power_of_two());
    for subset in subsets {
        let chosen =
            || radicals.iter().enumerate().filter(|(k, _)| subset >> k & 1 == 1).map(|(_, pair)| pair);
        let quotient = ring.div(value, &ring.product(chosen().map(|(_, power)| power.clone()))).ok();
        let Some(scale) = quotient.and_then(|quotient| rational_root(ring, &quotient, index)) else {
            continue;
        };
        let root = ring.mul(&scale, &ring.product(chosen().map(|&(generator, _)| generator.clone())));
        // The roots of two negative numbers multiply to minus the root of their product.
        let negatives =
            chosen().filter(|(_, power)| as_rational(ring, power).is_some_and(|q| q.is_negative()));
        return Ok(if negatives.count() % 4 >= 2 { ring.neg(&root) } else { root });
    }
    let shown = ring.display(value).to_string();
    let kind = if index == 2 { "square root (sqrt)".into() } else { format!("root of index {index}") };
    let advice = match as_rational(ring, value) {
        Some(_) if shown.len() <= 40 => {
            let term =
                shown.strip_prefix('-').map_or(format!("- {shown}"), |magnitude| format!("+ {magnitude}"));
            format!("adjoin it to the coefficients, as in `Ext(Q, r, r^{index} {term})`")
        }
        _ => "adjoin it with `Ext`, or use an integer exponent".into(),
    };
    Err(Error::InvalidArgument(format!(
        "the exponent 1/{index} asks for the {kind} of {}, which no generator of {ring} gives: {advice}",
        quoted(&shown)
    )))
}
