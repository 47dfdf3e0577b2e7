//! The syntax of rings.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use rings_core::MonomialOrder;
use syn::Result;

use crate::cursor::{Cursor, Name, Place};
use crate::expression::{self, Expression};

const ANY_RING: &str = "a ring, such as `Z`, `Q` or `Zp(17)`";

pub struct Notation {
    pub kind: Kind,
    pub place: Place,
}

pub enum Kind {
    Integers,
    Rationals,
    GaussianIntegers,
    GaussianRationals,
    Residues {
        modulus: Expression,
        is_prime: bool,
    },
    Galois {
        characteristic: Expression,
        degree: Expression,
        generator: Name,
    },
    Extension {
        base: Box<Notation>,
        generator: Name,
        polynomial: Expression,
    },
    Polynomials {
        base: Box<Notation>,
        variables: Variables,
    },
    Fractions {
        base: Box<Notation>,
    },
    Quotient {
        base: Box<Notation>,
        generators: Vec<Expression>,
    },
    /// A static ring named by its Rust type.
    Type(TokenStream),
    /// A Rust expression in braces.
    Value(Group),
}

pub struct Variables {
    pub names: Vec<Name>,
    pub order: MonomialOrder,
}

pub fn parse(cursor: &mut Cursor) -> Result<Notation> {
    let start = cursor.here();
    let mut kind = constructor(cursor)?;
    loop {
        let ring = Notation { kind, place: start.to(cursor.previous()) };
        kind = if let Some(brackets) = cursor.eat_group(Delimiter::Bracket) {
            Kind::Polynomials { base: Box::new(ring), variables: variables(&mut Cursor::inside(&brackets))? }
        } else if cursor.eat("/") {
            let mut inner = arguments(cursor, "the generators of an ideal, in parentheses")?;
            let generators =
                if inner.peek(0).is_none() { Vec::new() } else { inner.separated(expression::parse)? };
            inner.expect_end("an operator, `,` or `)`")?;
            Kind::Quotient { base: Box::new(ring), generators }
        } else {
            return Ok(ring);
        };
    }
}

fn arguments(cursor: &mut Cursor, wanted: &str) -> Result<Cursor> {
    let group = cursor.eat_group(Delimiter::Parenthesis).ok_or_else(|| cursor.unexpected(wanted))?;
    Ok(Cursor::inside(&group))
}

fn constructor(cursor: &mut Cursor) -> Result<Kind> {
    if let Some(braces) = cursor.eat_group(Delimiter::Brace) {
        return Ok(Kind::Value(braces));
    }
    if let Some(fragment) = cursor.eat_group(Delimiter::None) {
        let mut inner = Cursor::inside(&fragment);
        let ring = parse(&mut inner)?;
        return inner.expect_end("the end of the ring").map(|()| ring.kind);
    }
    if ["::", "<"].iter().any(|symbol| cursor.is(symbol))
        || ["::", "<", "!"].iter().any(|s| cursor.is_at(1, s))
    {
        return rust_type(cursor);
    }
    let token = cursor.peek(0).cloned();
    let name = cursor.expect_name(ANY_RING)?;
    match (name.text.as_str(), cursor.is_group(Delimiter::Parenthesis)) {
        ("Z" | "ℤ", false) => Ok(Kind::Integers),
        ("Q" | "ℚ", false) => Ok(Kind::Rationals),
        ("Zi", false) => Ok(Kind::GaussianIntegers),
        ("Q" | "ℚ" | "Zp" | "Zn" | "GF" | "Ext" | "Frac", _) => {
            let mut inner = arguments(cursor, &format!("`(` after `{}`", name.text))?;
            let kind = with_arguments(&name, &mut inner)?;
            inner.expect_end("`)`").map(|()| kind)
        }
        (_, false) => Ok(Kind::Type(token.into_iter().collect())),
        (unknown, true) => Err(name.error(format!(
            "unknown ring `{unknown}(...)`; the rings are Z, Q, Zp(p), Zn(n), GF(p,k), Ext(F, a, m), Q(i), Zi and \
             Frac(R)"
        ))),
    }
}

fn with_arguments(constructor: &Name, cursor: &mut Cursor) -> Result<Kind> {
    Ok(match constructor.text.as_str() {
        "Zp" | "Zn" => {
            Kind::Residues { modulus: expression::parse(cursor)?, is_prime: constructor.text == "Zp" }
        }
        "GF" => {
            let characteristic = expression::parse(cursor)?;
            if !cursor.eat(",") {
                return Ok(Kind::Residues { modulus: characteristic, is_prime: true });
            }
            let degree = expression::parse(cursor)?;
            let generator = match cursor.eat(",") {
                true => cursor.expect_name("the generator's name")?,
                false => Name { text: "t".into(), span: constructor.span },
            };
            Kind::Galois { characteristic, degree, generator }
        }
        "Ext" => {
            let base = Box::new(parse(cursor)?);
            cursor.expect(",", "`,` and the generator's name")?;
            let generator = cursor.expect_name("the generator's name")?;
            cursor.expect(",", "`,` and the minimal polynomial")?;
            Kind::Extension { base, generator, polynomial: expression::parse(cursor)? }
        }
        "Frac" => Kind::Fractions { base: Box::new(parse(cursor)?) },
        _ => match cursor.expect_name("`i`")? {
            name if name.text == "i" => Kind::GaussianRationals,
            name => {
                return Err(name.error(
                    "only `Q(i)` is written so: write `Frac(Z[x])` for rational functions, and \
                     `Ext(Q, a, a^2 - 2)` for a number field",
                ));
            }
        },
    })
}

/// A path, perhaps with generic arguments, or a macro call.
fn rust_type(cursor: &mut Cursor) -> Result<Kind> {
    let (mut tokens, mut depth) = (Vec::<TokenTree>::new(), 0);
    loop {
        let is_last = cursor.is_group(Delimiter::Bracket) || ["/", ",", ":"].iter().any(|s| cursor.is(s));
        let length = if cursor.is("::") || cursor.is("!") { 2 } else { 1 };
        if cursor.peek(0).is_none() || (depth == 0 && is_last && length == 1) {
            break;
        }
        depth += i32::from(cursor.is("<")) - i32::from(cursor.is(">"));
        tokens.extend((0..length).filter_map(|_| cursor.advance()));
    }
    let tokens = TokenStream::from_iter(tokens);
    syn::parse2::<syn::Type>(tokens.clone()).map(|_| Kind::Type(tokens))
}

/// What stands between the brackets of `R[x, y; lex]`.
pub fn variables(cursor: &mut Cursor) -> Result<Variables> {
    let names = cursor.separated(|cursor| cursor.expect_name("a variable's name"))?;
    let mut order = MonomialOrder::Grevlex;
    if cursor.eat(";") {
        let name = cursor.expect_name("an order: `grevlex`, `grlex` or `lex`")?;
        order = match name.text.as_str() {
            "grevlex" => MonomialOrder::Grevlex,
            "grlex" => MonomialOrder::Grlex,
            "lex" => MonomialOrder::Lex,
            other => {
                return Err(name.error(format!("unknown order `{other}`: write `grevlex`, `grlex` or `lex`")));
            }
        };
        cursor.expect_end("`]`")?;
    }
    cursor.expect_end("`,`, `;` or `]`").map(|()| Variables { names, order })
}
