//! Mathematical expressions: their syntax, their value if they are plain numbers, and their text.

use std::fmt;

use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};
use rings_core::{Integer, Rational, Rationals, Ring, text};
use syn::{Lit, Result};

use crate::cursor::{Cursor, Name, Place, name_of};

/// Numbers are folded, so one may not grow past what a compiler can hold as a literal.
const MAX_NUMBER_BITS: u64 = 1 << 16;

#[derive(Clone)]
pub struct Expression {
    pub kind: Kind,
    pub place: Place,
}

#[derive(Clone)]
pub enum Kind {
    /// Not negative.
    Number(Rational),
    Name(Name),
    /// A Rust constant named by a path, as `u32::MAX`.
    Path(TokenStream),
    /// A Rust expression in braces.
    Value(Group),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    Negated(Box<Expression>),
    Quotient(Box<[Expression; 2]>),
    Power(Box<[Expression; 2]>),
}

pub fn parse(cursor: &mut Cursor) -> Result<Expression> {
    let mut terms = vec![product(cursor)?];
    while cursor.is("+") || cursor.is("-") {
        let (sign, is_minus) = (cursor.here(), cursor.is("-"));
        cursor.advance();
        let term = product(cursor)?;
        terms.push(if is_minus { negated(sign, term) } else { term });
    }
    Ok(joined(terms, Kind::Sum))
}

fn negated(sign: Place, operand: Expression) -> Expression {
    Expression { place: sign.to(operand.place), kind: Kind::Negated(Box::new(operand)) }
}

fn joined(mut parts: Vec<Expression>, kind: fn(Vec<Expression>) -> Kind) -> Expression {
    let place = parts[0].place.to(parts[parts.len() - 1].place);
    if parts.len() == 1 { parts.remove(0) } else { Expression { kind: kind(parts), place } }
}

fn pair(left: Expression, right: Expression, kind: fn(Box<[Expression; 2]>) -> Kind) -> Expression {
    Expression { place: left.place.to(right.place), kind: kind(Box::new([left, right])) }
}

fn product(cursor: &mut Cursor) -> Result<Expression> {
    let mut factors = vec![signed(cursor)?];
    loop {
        let is_juxtaposed = match cursor.peek(0) {
            Some(TokenTree::Group(group)) => group.delimiter() != Delimiter::Bracket,
            next => matches!(next, Some(TokenTree::Ident(_))),
        };
        if is_juxtaposed || cursor.eat("*") {
            factors.push(signed(cursor)?);
        } else if cursor.eat("/") {
            factors = vec![pair(joined(factors, Kind::Product), signed(cursor)?, Kind::Quotient)];
        } else {
            return Ok(joined(factors, Kind::Product));
        }
    }
}

/// A power with any signs before it. `^` binds tighter than they do, and to the right.
fn signed(cursor: &mut Cursor) -> Result<Expression> {
    let sign = cursor.here();
    if cursor.eat("-") {
        return Ok(negated(sign, signed(cursor)?));
    }
    if cursor.eat("+") {
        return signed(cursor);
    }
    let base = atom(cursor)?;
    Ok(if cursor.eat("^") || cursor.eat("**") { pair(base, signed(cursor)?, Kind::Power) } else { base })
}

fn atom(cursor: &mut Cursor) -> Result<Expression> {
    let start = cursor.here();
    let kind = match cursor.peek(0).cloned() {
        Some(TokenTree::Literal(literal)) => return number(cursor, literal),
        Some(TokenTree::Ident(_)) if cursor.is_at(1, "::") => {
            let mut path = TokenStream::from_iter(cursor.advance());
            while cursor.is("::") {
                path.extend((0..3).filter_map(|_| cursor.advance()));
            }
            return Ok(Expression { kind: Kind::Path(path), place: start.to(cursor.previous()) });
        }
        Some(TokenTree::Ident(ident)) => Kind::Name(name_of(&ident)),
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            Cursor::inside(&group)
                .peek(0)
                .ok_or_else(|| start.error("expected a Rust value in the braces"))?;
            Kind::Value(group)
        }
        Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::Bracket => {
            let mut inner = Cursor::inside(&group);
            let expression = parse(&mut inner)?;
            inner.expect_end("an operator or `)`")?;
            expression.kind
        }
        _ => return Err(cursor.unexpected("a number, a name or `(`")),
    };
    cursor.advance();
    Ok(Expression { kind, place: start })
}

/// Rust reads `2x` as one literal with the suffix `x`.
fn number(cursor: &mut Cursor, literal: Literal) -> Result<Expression> {
    let (place, span) = (cursor.here(), literal.span());
    let (digits, suffix) = match Lit::new(literal.clone()) {
        Lit::Int(n) => (n.base10_digits().to_owned(), n.suffix().to_owned()),
        Lit::Float(x) => (x.base10_digits().trim_end_matches('.').to_owned(), x.suffix().to_owned()),
        _ => return Err(cursor.unexpected("a number, a name or `(`")),
    };
    let magnitude = digits.trim_start_matches('-');
    let scale = magnitude.split_once(['e', 'E']).map_or("0", |parts| parts.1.trim_start_matches(['+', '-']));
    if !scale.parse::<u64>().is_ok_and(|scale| scale <= MAX_NUMBER_BITS / 4) {
        return Err(too_large(place));
    }
    let kind = Kind::Number(place.blame(text::parse(&Rationals, magnitude))?);
    if !suffix.is_empty() {
        cursor.split([literal.into(), Ident::new(&suffix, span).into()]);
    }
    cursor.advance();
    let number = Expression { kind, place };
    Ok(if digits.starts_with('-') { negated(place, number) } else { number })
}

fn too_large(place: Place) -> syn::Error {
    place.error(format!("this number passes the limit of {MAX_NUMBER_BITS} bits at compile time"))
}

impl Expression {
    /// The operands, from left to right.
    pub fn children(&self) -> &[Expression] {
        match &self.kind {
            Kind::Sum(parts) | Kind::Product(parts) => parts,
            Kind::Quotient(parts) | Kind::Power(parts) => &parts[..],
            Kind::Negated(operand) => std::slice::from_ref(operand),
            _ => &[],
        }
    }

    /// The first part, or the whole, that passes `test`.
    pub fn find(&self, test: &dyn Fn(&Kind) -> bool) -> Option<&Expression> {
        if test(&self.kind) { Some(self) } else { self.children().iter().find_map(|child| child.find(test)) }
    }

    /// Whether it holds nothing but literals.
    pub fn is_number(&self) -> bool {
        self.find(&|kind| matches!(kind, Kind::Name(_) | Kind::Path(_) | Kind::Value(_))).is_none()
    }

    pub fn to_rational(&self) -> Result<Rational> {
        let values = || self.children().iter().map(Self::to_rational).collect::<Result<Vec<_>>>();
        match &self.kind {
            Kind::Number(value) => Ok(value.clone()),
            Kind::Sum(_) => Ok(Rationals.sum(values()?)),
            Kind::Product(_) => Ok(Rationals.product(values()?)),
            Kind::Negated(operand) => Ok(Rationals.neg(&operand.to_rational()?)),
            Kind::Quotient(parts) => {
                parts[1].place.blame(Rationals.div(&parts[0].to_rational()?, &parts[1].to_rational()?))
            }
            Kind::Power(parts) => {
                let (base, exponent) = (parts[0].to_rational()?, parts[1].to_integer("an exponent")?);
                let bits = base.numerator().bits().max(base.denominator().bits()) - 1;
                if exponent.abs() * Integer::from(bits) > MAX_NUMBER_BITS.into() {
                    return Err(too_large(self.place));
                }
                self.place.blame(Rationals.checked_pow(&base, &exponent))
            }
            _ => Err(self.place.error("expected a number")),
        }
    }

    /// The value, where `role` ("an exponent") must be an integer.
    pub fn to_integer(&self, role: &str) -> Result<Integer> {
        match self.to_rational()? {
            value if value.denominator().is_one() => Ok(value.numerator().clone()),
            value => Err(self.place.error(format!("{role} must be an integer, not {value}"))),
        }
    }

    /// How tightly its text binds: 0 for a sum, up to 4 for an atom.
    fn binding(&self) -> u8 {
        match &self.kind {
            Kind::Sum(_) => 0,
            Kind::Negated(_) => 1,
            Kind::Product(_) | Kind::Quotient(_) => 2,
            Kind::Number(value) if !value.denominator().is_one() => 2,
            Kind::Power(_) => 3,
            _ => 4,
        }
    }

    fn at_least(&self, binding: u8) -> String {
        if self.binding() >= binding { self.to_string() } else { format!("({self})") }
    }
}

/// Text for the run-time parser.
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Number(value) => write!(f, "{value}"),
            Kind::Name(name) => f.write_str(&name.text),
            Kind::Path(tokens) => write!(f, "{tokens}"),
            Kind::Value(group) => write!(f, "{group}"),
            Kind::Sum(terms) => terms.iter().enumerate().try_for_each(|(index, term)| match &term.kind {
                _ if index == 0 => f.write_str(&term.at_least(1)),
                Kind::Negated(operand) => write!(f, " - {}", operand.at_least(2)),
                _ => write!(f, " + {}", term.at_least(1)),
            }),
            Kind::Product(factors) => {
                f.write_str(&factors[0].at_least(2))?;
                factors[1..].iter().try_for_each(|factor| write!(f, "*{}", factor.at_least(3)))
            }
            Kind::Negated(operand) => write!(f, "-{}", operand.at_least(2)),
            Kind::Quotient(parts) => write!(f, "{}/{}", parts[0].at_least(2), parts[1].at_least(3)),
            Kind::Power(parts) => write!(f, "{}^{}", parts[0].at_least(4), parts[1].at_least(4)),
        }
    }
}
