//! The values of statements.

use std::fmt;

use super::limits::{self, too_deep};
use crate::{DynRing, Error, Factorization, Integer, Rational, Result, Ring, Value};

/// The value of an expression. Its `Display` is what the `rings` command prints.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Answer {
    /// An element, with its ring.
    Element(DynRing, Value),
    /// An integer that belongs to no ring, such as a degree.
    Count(Integer),
    /// `true` or `false`.
    Truth(bool),
    /// A list, or a matrix as the list of its rows.
    List(Vec<Answer>),
    /// A factorization, with its ring.
    Factorization(DynRing, Factorization<Value, i64>),
    /// Text, such as a file's name or a function's help.
    Text(String),
    /// A real number, by its lower and upper bounds.
    Real([Rational; 2]),
    /// A complex number, by the bounds of its real and imaginary parts.
    Complex(Box<[[Rational; 2]; 2]>),
    /// Unknowns, each with the unknowns and coefficients of the combination that it equals.
    Rules(DynRing, Vec<(String, Vec<(String, Value)>)>),
    /// A finite result of floating-point arithmetic: the real part, and the imaginary part if it is complex.
    Float(f64, Option<f64>),
}

impl Answer {
    pub(super) fn count(count: impl Into<Integer>) -> Self {
        Self::Count(count.into())
    }

    /// A list written by the user, which may hold other lists.
    pub(super) fn checked_list(entries: Vec<Answer>) -> Result<Self> {
        let list = Self::List(entries);
        let (depth, size) = list.depth_and_size();
        if depth > limits::RECURSION {
            return Err(too_deep("lists", limits::RECURSION));
        }
        limits::ensure_entries(size).map(|()| list)
    }

    fn depth_and_size(&self) -> (usize, usize) {
        let Self::List(entries) = self else { return (0, 1) };
        let measures = entries.iter().map(Self::depth_and_size);
        measures.fold((1, 1), |(depth, size), inner| (depth.max(inner.0 + 1), size + inner.1))
    }

    /// The error for using this answer where `wanted` is needed.
    pub(super) fn is_not(&self, wanted: &str) -> Error {
        let found = match self {
            Self::Element(..) | Self::Count(_) => "a single value",
            Self::Truth(_) => "true or false",
            Self::List(_) => "a list",
            Self::Factorization(..) => "a factorization",
            Self::Text(_) => "text",
            Self::Real(_) | Self::Complex(_) | Self::Float(..) => "an approximate number",
            Self::Rules(..) => "a list of rules",
        };
        Error::InvalidArgument(format!("expected {wanted}, not {found}"))
    }

    /// Entry number `index` of a list.
    pub(super) fn entry(&self, index: &Integer) -> Result<&Answer> {
        let Self::List(entries) = self else { return Err(self.is_not("a list before an index")) };
        index.to_u64().and_then(|index| entries.get(usize::try_from(index).ok()?)).ok_or_else(|| {
            let length = entries.len();
            Error::InvalidArgument(format!(
                "the index is out of range: the list has {length} entries, counted from 0"
            ))
        })
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Element(ring, value) => ring.write(value, f),
            Self::Count(count) => count.fmt(f),
            Self::Truth(truth) => truth.fmt(f),
            Self::List(entries) => {
                f.write_str("[")?;
                for (index, entry) in entries.iter().enumerate() {
                    write!(f, "{}{entry}", if index == 0 { "" } else { ", " })?;
                }
                f.write_str("]")
            }
            Self::Factorization(ring, factors) => factors.display(ring).fmt(f),
            Self::Text(text) => f.write_str(text),
            Self::Real(bounds) => super::interval::write_real(bounds, f),
            Self::Complex(bounds) => super::interval::write_complex(bounds, f),
            Self::Rules(ring, rules) => super::rules::write(ring, rules, f),
            Self::Float(re, None) => write!(f, "{re:?}"),
            Self::Float(re, Some(im)) => {
                write!(f, "{re:?} {} {:?}*i", if *im < 0.0 { '-' } else { '+' }, im.abs())
            }
        }
    }
}
