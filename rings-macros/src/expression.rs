//! Mathematical expressions: their syntax, their value if they are plain numbers, and their text.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Signed;
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};
use syn::{Lit, Result};

use crate::algebra::{Polynomials, Ring, Sparse, Value};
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
    /// A rational number that is not negative.
    Number(Value),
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
    let (mantissa, scale) = magnitude.split_once(['e', 'E']).unwrap_or((magnitude, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let scale = scale.parse::<i64>().ok().filter(|scale| scale.unsigned_abs() <= MAX_NUMBER_BITS / 4);
    let scale = scale.ok_or_else(|| too_large(place))? - decimals.len() as i64;
    let mantissa: BigInt = [whole, decimals].concat().parse().map_err(|error| place.error(error))?;
    let (rationals, power) = (Ring::rationals(), BigInt::from(10).pow(scale.unsigned_abs() as u32));
    let scaled = if scale < 0 { Ring::div } else { Ring::mul };
    let kind = Kind::Number(scaled(&rationals, &Value::Integer(mantissa), &Value::Integer(power)));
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

    pub fn to_rational(&self) -> Result<Value> {
        let numbers = Polynomials { field: Ring::rationals(), names: Vec::new() };
        let constant = self.evaluate(&numbers, MAX_NUMBER_BITS.into())?;
        Ok(constant.terms().next().map_or_else(|| numbers.field.zero(), |term| term.1.clone()))
    }

    /// The value, where `role` ("an exponent") must be an integer.
    pub fn to_integer(&self, role: &str) -> Result<BigInt> {
        match self.to_rational()? {
            Value::Integer(n) => Ok(n),
            other => Err(self
                .place
                .error(format!("{role} must be an integer, not {}", Ring::rationals().text(&other)))),
        }
    }

    pub fn to_polynomial(&self, ring: &Polynomials) -> Result<Sparse> {
        self.evaluate(ring, None)
    }

    /// A power of a rational number may have `max_bits`.
    fn evaluate(&self, ring: &Polynomials, max_bits: Option<u64>) -> Result<Sparse> {
        let value = |part: &Expression| part.evaluate(ring, max_bits);
        let integer = |n: &Value| ring.constant(ring.field.integer(n.to_integer()));
        match &self.kind {
            Kind::Number(Value::Fraction(parts)) => {
                self.place.blame(ring.div(&integer(&parts[0]), &integer(&parts[1])))
            }
            Kind::Number(n) => Ok(integer(n)),
            Kind::Sum(terms) => {
                terms.iter().try_fold(Sparse::default(), |sum, term| Ok(ring.add(sum, &value(term)?)))
            }
            Kind::Product(factors) => factors[1..].iter().try_fold(value(&factors[0])?, |product, factor| {
                self.place.blame(ring.mul(&product, &value(factor)?))
            }),
            Kind::Negated(operand) => Ok(ring.neg(value(operand)?)),
            Kind::Quotient(parts) => parts[1].place.blame(ring.div(&value(&parts[0])?, &value(&parts[1])?)),
            Kind::Power(parts) => {
                let (base, exponent) = (value(&parts[0])?, parts[1].to_integer("an exponent")?);
                if let (Some(limit), Some((_, c))) = (max_bits, base.terms().next()) {
                    let [top, bottom] = ring.field.quotient(c).map(|part| part.to_integer().bits());
                    if exponent.abs() * (top.max(bottom) - 1) > limit.into() {
                        return Err(too_large(self.place));
                    }
                }
                self.place.blame(ring.pow(&base, &exponent))
            }
            Kind::Name(name) => ring.symbol(&name.text).ok_or_else(|| self.place.error("expected a number")),
            Kind::Path(_) | Kind::Value(_) => Err(self.place.error("expected a number")),
        }
    }

    /// How tightly its text binds: 0 for a sum, up to 4 for an atom.
    fn binding(&self) -> u8 {
        match &self.kind {
            Kind::Sum(_) => 0,
            Kind::Negated(_) => 1,
            Kind::Product(_) | Kind::Quotient(_) => 2,
            Kind::Number(Value::Fraction(_)) => 2,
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
            Kind::Number(value) => f.write_str(&Ring::rationals().text(value)),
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
