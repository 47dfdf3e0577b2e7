//! Builds the ring that a text such as `GF(17,3)[x,y; lex]` names.

mod tokens;

use std::str::FromStr;

use rings_grammar::{self as grammar, Kind, Name, Notation, Order, Variables};
use tokens::{Text, Unread};

use super::context::{Context, INTEGERS};
use super::expression::Extent;
use super::fault::{Parsed, Span, at};
use super::lexer::{Lexer, Token};
use super::limits;
use super::scope::Scope;
use crate::dynamic::on_polynomials;
use crate::foundations::error::catch;
use crate::{
    DynRing, Error, Fractions, Integer, Integers, MonomialOrder, Rationals, Result, Ring, SparsePoly, Value,
    VariableList, ZnBig, ZpBig,
};

impl FromStr for DynRing {
    type Err = Error;

    /// Reads a ring's notation. Bad text, and parameters that describe no ring, give an [`Error::Parse`].
    fn from_str(text: &str) -> Result<Self> {
        catch(|| whole_ring(&mut Lexer::new(text)))?.map_err(|fault| fault.locate(text))
    }
}

/// Reads a ring that ends the text.
pub(super) fn whole_ring(lexer: &mut Lexer) -> Parsed<DynRing> {
    let mut text = Text(lexer.clone());
    let notation = grammar::ring(&mut text)?;
    *lexer = text.0;
    if lexer.token != Token::End {
        return Err(lexer.unexpected("`[`, `/` or the end of the ring"));
    }
    build(&notation)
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

fn build(notation: &Notation<Text>) -> Parsed<DynRing> {
    match &notation.kind {
        Kind::Integers => Ok(Integers.to_dynamic()),
        Kind::Rationals => Ok(Rationals.to_dynamic()),
        Kind::GaussianIntegers => Ok(DynRing::gaussian_integers()),
        Kind::GaussianRationals => Ok(DynRing::gaussian_rationals()),
        Kind::Residues { modulus, is_prime } => {
            let (n, span) = integer(modulus)?;
            at(span, || match is_prime {
                true => prime_field(n),
                false => Ok(DynRing::residues_unchecked(ZnBig::new(n)?.modulus(), false)),
            })
        }
        Kind::Galois { characteristic, degree, generator } => {
            galois_field(characteristic, degree, &generator.text)
        }
        Kind::Extension { base, generator, polynomial } => extension(&build(base)?, generator, polynomial),
        Kind::Polynomials { base, variables } => with_variables(&build(base)?, variables, notation.place),
        Kind::Fractions { base } => {
            let domain = build(base)?;
            at(base.place, || Fractions::new(domain).map(DynRing::from))
        }
        Kind::Quotient { base, generators } => modulo_ideal(build(base)?, generators, notation.place),
        Kind::Foreign(never) => match *never {},
    }
}

fn integer(expression: &Unread) -> Parsed<(Integer, Span)> {
    expression.read(|lexer| Scope::bare(&INTEGERS).integer(lexer, Extent::Sum))
}

fn galois_field(characteristic: &Unread, degree: &Unread, generator: &str) -> Parsed<DynRing> {
    let (p, span) = integer(characteristic)?;
    at(span, || prime_field(p.clone()))?;
    let (degree, span) = integer(degree)?;
    at(span, || match degree.to_u64() {
        Some(degree @ 1..=limits::FIELD_DEGREE) => DynRing::galois(p, degree as usize, generator),
        _ => Err(Error::InvalidRing(format!(
            "the degree of a finite field must be from 1 to the limit of {}",
            limits::FIELD_DEGREE
        ))),
    })
}

fn extension(base: &DynRing, generator: &Name<Span>, polynomial: &Unread) -> Parsed<DynRing> {
    let names = vec![generator.text.clone()];
    let context = Context::new(at(generator.place, || polynomials(base, names, MonomialOrder::Grevlex))?);
    let (modulus, span) = polynomial.read(|lexer| context.read(lexer))?;
    at(span, || base.extension(&generator.text, &dense_coefficients(&context.ring, &modulus)))
}

/// The coefficients of a polynomial in one variable, constant first.
fn dense_coefficients(ring: &DynRing, f: &Value) -> Vec<Value> {
    on_polynomials!(ring, ring => {
        let dense = f.get::<SparsePoly<_>>().to_dense(ring.base(), 0);
        dense.iter().map(|c| ring.base().to_value(c)).collect()
    }, else _ => Vec::new())
}

fn with_variables(base: &DynRing, variables: &Variables<Span>, whole: Span) -> Parsed<DynRing> {
    let names: Vec<String> = variables.names.iter().map(|name| name.text.clone()).collect();
    let mut seen: hashbrown::HashSet<String> = base.symbols().into_iter().map(|(name, _)| name).collect();
    let repeated = variables.names.iter().find(|name| !seen.insert(name.text.clone()));
    let order = match variables.order {
        Order::Grevlex => MonomialOrder::Grevlex,
        Order::Grlex => MonomialOrder::Grlex,
        Order::Lex => MonomialOrder::Lex,
    };
    at(repeated.map_or(whole, |name| name.place), || polynomials(base, names, order))
}

fn modulo_ideal(polynomials: DynRing, generators: &[Unread], whole: Span) -> Parsed<DynRing> {
    let (context, mut values) = (Context::new(polynomials), Vec::new());
    for generator in generators {
        values.push(generator.read(|lexer| context.read(lexer))?.0);
    }
    at(whole, || context.ring.modulo(values))
}

#[cfg(test)]
mod tests {
    use crate::{DynRing, Error};

    #[test]
    fn a_range_stands_for_its_names() {
        for (text, ring) in [
            ("Z[x1..x3]", "Z[x1,x2,x3]"),
            ("Z[t, x9 .. x11, y; lex]", "Z[t,x9,x10,x11,y; lex]"),
            ("Z[x2..x0]", "Z[x2,x1,x0]"),
            ("Z[x08..x10]", "Z[x08,x09,x10]"),
            ("Z[s1_1..s1_2, α₁..α₂]", "Z[s1_1,s1_2,α1,α2]"),
            ("Frac(Z[a..c])[C..A, x5..x5]", "Frac(Z[a,b,c])[C,B,A,x5]"),
        ] {
            assert_eq!(text.parse::<DynRing>().unwrap().to_string(), ring);
        }
    }

    #[test]
    fn a_bad_range_is_refused_at_its_place() {
        for (text, cause, marked) in [
            ("Z[x1..y3]", "final number", "x1..y3"),
            ("Z[x..x3]", "final number", "x..x3"),
            ("Z[a..Z]", "letters", "a..Z"),
            ("Z[x01..x100]", "leading zeros", "x01..x100"),
            ("Z[x1..9]", "last name", "9"),
            ("Z[x1..]", "last name", "]"),
            ("Z[x2, x1..x3]", "`x2` is declared twice", "x1..x3"),
            ("Z[y, x1..x16384]", "limit", "x1..x16384"),
            ("Z[x0..x18446744073709551615]", "limit", "x0..x18446744073709551615"),
            ("Z[x0..x18446744073709551616]", "2^64", "x0..x18446744073709551616"),
        ] {
            let Err(Error::Parse(error)) = text.parse::<DynRing>() else { panic!("{text} is accepted") };
            assert!(error.to_string().contains(cause), "{text}: {error}");
            assert_eq!(&text[error.span()], marked, "{text}");
        }
    }
}
