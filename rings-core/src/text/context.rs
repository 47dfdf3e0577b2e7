//! A built-in ring with its names indexed, ready for reading.

use std::sync::LazyLock;

use hashbrown::HashMap;

use super::fault::Parsed;
use super::lexer::Lexer;
use super::monomials::{self, Name, Names};
use super::scope::Scope;
use super::{Answer, expression};
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::error::{OrRaise, catch};
use crate::polynomials::extension::flatten::Nested;
use crate::{DynRing, Error, Integers, MonomialOrder, Result, Ring, Value, VariableList};

#[derive(Debug)]
pub(super) struct Context {
    pub(super) ring: DynRing,
    pub(super) symbols: HashMap<String, Value>,
    plain_names: Names,
    inner: Inner,
}

/// How plain terms are read where the coefficients have variables of their own.
#[derive(Debug)]
enum Inner {
    None,
    /// In the ring that has those variables after the outer ones.
    Flat(Box<Context>),
    /// As constants, in the field of coefficients.
    Fractions(Box<Context>),
}

impl Inner {
    fn of(ring: &DynRing) -> Self {
        let Kind::Polys(outer) = ring.kind() else { return Self::None };
        if let Kind::Fractions(_) = outer.base().kind() {
            return Self::Fractions(Box::new(Context::new(outer.base().clone())));
        }
        let flat = outer.base().as_polynomials().and_then(|inner| {
            let names = outer.variables().names().iter().chain(inner.variables().names());
            let variables = VariableList::new(names, MonomialOrder::Lex).ok()?;
            Some(DynRing::polynomials_unchecked(inner.base().clone(), variables))
        });
        flat.map_or(Self::None, |flat| Self::Flat(Box::new(Context::new(flat))))
    }
}

pub(super) static INTEGERS: LazyLock<Context> = LazyLock::new(|| Context::new(Integers.to_dynamic()));

/// The ring of numerators of a fraction field, and any other ring itself.
pub(super) fn numerators(ring: &DynRing) -> &DynRing {
    if let Kind::Fractions(fractions) = ring.kind() { fractions.base() } else { ring }
}

/// The variables of a polynomial ring, without those of its coefficients; none for any other ring.
pub(super) fn own_variables(ring: &DynRing) -> &[String] {
    on_polynomials!(ring, ring => ring.variables().names(), else _ => &[])
}

impl Context {
    pub(super) fn new(ring: DynRing) -> Self {
        let polynomials = numerators(&ring);
        let base = on_polynomials!(polynomials, ring => Some(ring.base().to_dynamic()), else _ => None);
        // Coefficients with variables of their own can be long, and adding those one by one is quadratic.
        let generators =
            base.filter(|base| own_variables(numerators(base)).is_empty()).map(|base| base.symbols());
        let generators = generators
            .into_iter()
            .flatten()
            .map(|(name, value)| (name.into_bytes().into(), Name::Generator(value)));
        let variables = own_variables(polynomials)
            .iter()
            .map(|name| name.as_bytes().into())
            .zip((0..).map(Name::Variable));
        Self {
            symbols: ring.symbols().into_iter().collect(),
            plain_names: variables.chain(generators).collect(),
            inner: Inner::of(polynomials),
            ring,
        }
    }

    pub(super) fn read(&self, lexer: &mut Lexer) -> Parsed<Value> {
        expression::element(&Scope::bare(self), lexer)
    }

    pub(super) fn parse(&self, text: &str) -> Result<Value> {
        let lexer = &mut Lexer::new(text);
        let value = catch(|| self.read(lexer).and_then(|value| lexer.expect_end().map(|()| value)))?;
        value.map_err(|fault| fault.locate(text))
    }

    /// What the printed form of `value`, an element of `source`, means here.
    pub(super) fn reread(&self, source: &DynRing, value: &Value) -> Result<Value> {
        self.parse(&source.display(value).to_string()).map_err(|error| match error {
            Error::Parse(located) => located.cause().clone(),
            other => other,
        })
    }

    /// `value`, an element of `source`, in this ring: names and numbers keep their meaning.
    pub(super) fn import(&self, source: &DynRing, value: &Value) -> Result<Value> {
        if *source == self.ring {
            return Ok(value.clone());
        }
        if let Kind::Integers(_) = source.kind() {
            return Ok(self.ring.from_integer(value.get()));
        }
        self.reread(source, value).map_err(|error| match error {
            Error::InvalidArgument(why) => {
                Error::InvalidArgument(format!("this element of {source} is not one of {}: {why}", self.ring))
            }
            other => other,
        })
    }

    /// The symbols that may be algebraic, by name.
    pub(super) fn generators(&self) -> Vec<(&str, &Value)> {
        let is_variable =
            |name: &str| matches!(self.plain_names.get(name.as_bytes()), Some(Name::Variable(_)));
        let symbols = self.symbols.iter().map(|(name, value)| (name.as_str(), value));
        let mut generators: Vec<(&str, &Value)> = symbols.filter(|(name, _)| !is_variable(name)).collect();
        generators.sort_by_key(|&(name, _)| name);
        generators
    }

    /// `answer` with all its elements in this ring.
    pub(super) fn import_answer(&self, answer: &Answer) -> Result<Answer> {
        let ring = self.ring.clone();
        Ok(match answer {
            Answer::Element(source, value) => Answer::Element(ring, self.import(source, value)?),
            Answer::List(entries) => {
                Answer::List(entries.iter().map(|entry| self.import_answer(entry)).collect::<Result<_>>()?)
            }
            Answer::Factorization(source, factors) => {
                let imported = factors.clone().map(|factor| self.import(source, &factor).or_raise());
                // Factors that have become zero or constant make no factorization.
                let is_trivial = |(f, _): &(Value, i64)| ring.is_zero(f) || ring.is_one(f);
                if ring.is_zero(imported.constant()) || imported.factors().iter().any(is_trivial) {
                    Answer::Element(ring.clone(), imported.product(&ring))
                } else {
                    Answer::Factorization(ring, imported)
                }
            }
            Answer::Rules(source, rules) => {
                let mut rules = rules.clone();
                for (_, terms) in &mut rules {
                    terms.iter_mut().for_each(|(_, c)| *c = self.import(source, c).or_raise());
                    terms.retain(|(_, c)| !ring.is_zero(c));
                }
                Answer::Rules(ring, rules)
            }
            other => other.clone(),
        })
    }

    /// The sum of the plain terms from byte `start` on, and the byte after them.
    pub(super) fn plain_terms(&self, text: &str, start: usize, flattens: bool) -> Option<(Value, usize)> {
        // Each level of such a ring knows only its own names.
        let flattens = flattens && !matches!(self.inner, Inner::Fractions(_));
        let own = || {
            on_polynomials!(numerators(&self.ring), ring => {
                monomials::read(ring, &self.plain_names, text, start, flattens).map(|(sum, end)| (Value::new(sum), end))
            }, else _ => None)
        };
        let (sum, end) = match (&self.inner, numerators(&self.ring).kind()) {
            (Inner::Flat(flat), Kind::Polys(ring)) => {
                let (sum, end) = flat.plain_terms(text, start, flattens)?;
                let view = Nested::of(ring.base(), &ring.zero())?;
                (Value::new(view.nest(&flat.ring.as_polynomials()?.from_value(sum))), end)
            }
            (Inner::Fractions(field), Kind::Polys(ring)) => {
                let constant = |(sum, end)| (Value::new(ring.constant(sum)), end);
                field.plain_terms(text, start, flattens).map(constant).or_else(own)?
            }
            _ => own()?,
        };
        match self.ring.kind() {
            Kind::Fractions(fractions) => Some((Value::new(fractions.constant(sum)), end)),
            _ => Some((sum, end)),
        }
    }
}
