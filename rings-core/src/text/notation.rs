//! The notation for rings, such as `GF(17,3)[x,y; lex]`.

use std::str::FromStr;

use super::context::{Context, INTEGERS};
use super::expression::Extent;
use super::fault::{Fault, Parsed, Span, at, quoted};
use super::lexer::{Lexer, Token};
use super::limits::too_deep;
use super::scope::Scope;
use super::{limits, suggestion};
use crate::dynamic::on_polynomials;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::{
    DynRing, Error, Fractions, Integer, Integers, MonomialOrder, Rationals, Result, Ring, SparsePoly, Value,
    VariableList, ZnBig, ZpBig,
};

const CONSTRUCTORS: [&str; 8] = ["Z", "Q", "Zp", "Zn", "GF", "Ext", "Zi", "Frac"];

impl FromStr for DynRing {
    type Err = Error;

    /// Reads a ring's notation. Bad text, and parameters that describe no ring, give an [`Error::Parse`].
    fn from_str(text: &str) -> Result<Self> {
        catch(|| whole_ring(&mut Lexer::new(text)))?.map_err(|fault| fault.locate(text))
    }
}

/// Reads a ring that ends the text.
pub(super) fn whole_ring(lexer: &mut Lexer) -> Parsed<DynRing> {
    let ring = ring(lexer, &mut 0)?;
    if lexer.token == Token::End {
        Ok(ring)
    } else {
        Err(lexer.unexpected("`[`, `/` or the end of the ring"))
    }
}

pub(super) fn prime_field(p: Integer) -> Result<DynRing> {
    Ok(DynRing::residues_unchecked(ZpBig::new(p)?.modulus(), true))
}

pub(super) fn polynomials(base: &DynRing, names: Vec<String>, order: MonomialOrder) -> Result<DynRing> {
    if names.len() > limits::VARIABLES {
        return Err(Error::TooLarge(format!("the ring passes the limit of {} variables", limits::VARIABLES)));
    }
    base.polynomials(VariableList::new(names, order)?)
}

/// `levels` counts the rings built on one another, through which all arithmetic recurses.
fn ring(lexer: &mut Lexer, levels: &mut usize) -> Parsed<DynRing> {
    let add_level = |span: Span, levels: &mut usize| {
        *levels += 1;
        if *levels > limits::RECURSION {
            Err(Fault::new(span, too_deep("rings", limits::RECURSION)))
        } else {
            Ok(())
        }
    };
    add_level(lexer.span, levels)?;
    let mut ring = constructor(lexer, levels)?;
    while lexer.is('[') || lexer.is('/') {
        add_level(lexer.span, levels)?;
        ring = if lexer.is('[') { with_variables(lexer, &ring)? } else { modulo_ideal(lexer, ring)? };
    }
    Ok(ring)
}

fn constructor(lexer: &mut Lexer, levels: &mut usize) -> Parsed<DynRing> {
    let (name, span) = lexer.expect_name("a ring, such as `Z`, `Q` or `Zp(17)`")?;
    match &*name {
        "Z" | "ℤ" => return Ok(Integers.to_dynamic()),
        "Q" | "ℚ" if !lexer.is('(') => return Ok(Rationals.to_dynamic()),
        "Zi" => return Ok(DynRing::gaussian_integers()),
        "Q" | "ℚ" | "Zp" | "Zn" | "GF" | "Ext" | "Frac" => {}
        _ => {
            let hint = match suggestion::hint(&name, CONSTRUCTORS) {
                none if none.is_empty() => {
                    "; the rings are Z, Q, Zp(p), Zn(n), GF(p,k), Ext(F, a, m), Q(i), Zi and Frac(R)".into()
                }
                hint => hint,
            };
            return Err(Fault::syntax(span, format!("unknown ring {}{hint}", quoted(&name))));
        }
    }
    let opening = lexer.expect('(')?;
    let first = lexer.span;
    let ring = match &*name {
        "Zp" => {
            let (p, span) = integer(lexer)?;
            at(span, || prime_field(p))?
        }
        "Zn" => {
            let (n, span) = integer(lexer)?;
            at(span, || Ok(DynRing::residues_unchecked(ZnBig::new(n)?.modulus(), false)))?
        }
        "GF" => galois_field(lexer)?,
        "Ext" => extension(lexer, levels)?,
        "Frac" => {
            let base = ring(lexer, levels)?;
            at(first.to(lexer.previous), || Fractions::new(base).map(DynRing::from))?
        }
        _ if lexer.spelling() == "i" => {
            lexer.advance();
            DynRing::gaussian_rationals()
        }
        _ => {
            let message = "only `Q(i)` is written so: write `Frac(Z[x])` for rational functions, and `Ext(Q, a, a^2 - 2)` for a number field";
            return Err(Fault::syntax(first, message));
        }
    };
    lexer.close(opening, ')').map(|_| ring)
}

fn integer(lexer: &mut Lexer) -> Parsed<(Integer, Span)> {
    let start = lexer.span;
    Ok((Scope::bare(&INTEGERS).integer(lexer, Extent::Sum)?, start.to(lexer.previous)))
}

fn galois_field(lexer: &mut Lexer) -> Parsed<DynRing> {
    let (p, span) = integer(lexer)?;
    let field = at(span, || prime_field(p.clone()))?;
    if !lexer.eat(',') {
        return Ok(field);
    }
    let (degree, span) = integer(lexer)?;
    let name = if lexer.eat(',') { lexer.expect_name("the generator's name")?.0 } else { "t".into() };
    let degree =
        degree.to_u64().filter(|degree| (1..=limits::FIELD_DEGREE).contains(degree)).ok_or_else(|| {
            let message = format!(
                "the degree of a finite field must be from 1 to the limit of {}",
                limits::FIELD_DEGREE
            );
            Fault::new(span, Error::InvalidRing(message))
        })?;
    at(span, || DynRing::galois(p, degree as usize, &name))
}

fn extension(lexer: &mut Lexer, levels: &mut usize) -> Parsed<DynRing> {
    let base = ring(lexer, levels)?;
    lexer.expect(',')?;
    let (name, span) = lexer.expect_name("the generator's name")?;
    let context =
        Context::new(at(span, || polynomials(&base, vec![name.to_string()], MonomialOrder::Grevlex))?);
    lexer.expect(',')?;
    let start = lexer.span;
    let modulus = context.read(lexer)?;
    at(start.to(lexer.previous), || base.extension(&name, &dense_coefficients(&context.ring, &modulus)))
}

/// The coefficients of a polynomial in one variable, constant first.
fn dense_coefficients(ring: &DynRing, f: &Value) -> Vec<Value> {
    on_polynomials!(ring, ring => {
        let dense = f.get::<SparsePoly<_>>().to_dense(ring.base(), 0);
        dense.iter().map(|c| ring.base().to_value(c)).collect_vec()
    }, else _ => Vec::new())
}

fn with_variables(lexer: &mut Lexer, base: &DynRing) -> Parsed<DynRing> {
    let (opening, mut names, mut spans) = (lexer.advance(), Vec::new(), Vec::new());
    while names.is_empty() || lexer.eat(',') {
        let (name, span) = lexer.expect_name("a variable's name")?;
        names.push(name.into_owned());
        spans.push(span);
    }
    let order = if lexer.eat(';') { order(lexer)? } else { MonomialOrder::Grevlex };
    let mut seen: hashbrown::HashSet<String> = base.symbols().into_iter().map(|(name, _)| name).collect();
    let repeated = names.iter().position(|name| !seen.insert(name.clone()));
    let whole = opening.to(lexer.close(opening, ']')?);
    at(repeated.map_or(whole, |index| spans[index]), || polynomials(base, names, order))
}

fn order(lexer: &mut Lexer) -> Parsed<MonomialOrder> {
    let (name, span) = lexer.expect_name("an order: `grevlex`, `grlex` or `lex`")?;
    match &*name {
        "grevlex" => Ok(MonomialOrder::Grevlex),
        "grlex" => Ok(MonomialOrder::Grlex),
        "lex" => Ok(MonomialOrder::Lex),
        _ => Err(Fault::syntax(
            span,
            format!("unknown order {}: write `grevlex`, `grlex` or `lex`", quoted(&name)),
        )),
    }
}

fn modulo_ideal(lexer: &mut Lexer, polynomials: DynRing) -> Parsed<DynRing> {
    let (slash, context) = (lexer.advance(), Context::new(polynomials));
    if !lexer.is('(') {
        return Err(lexer.unexpected("the generators of an ideal, in parentheses"));
    }
    let generators = lexer.separated(')', |lexer| context.read(lexer))?;
    at(slash.to(lexer.previous), || context.ring.modulo(generators))
}
