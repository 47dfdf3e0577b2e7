//! Values for other programs: as text in their syntax, and compiled for fast evaluation. It needs the feature `export`.
//!
//! ```
//! use rings_core::text::export::{self, Format};
//! use rings_core::{DynRing, text};
//!
//! let ring: DynRing = "Frac(Q[d,s])".parse()?;
//! let f = text::parse(&ring, "(d^2 - 1/2)/(d - s)")?;
//! assert_eq!(export::element(&ring, &f, Format::Form)?, "rat(d^2 - 1/2,d - s)");
//! assert_eq!(export::element(&ring, &f, Format::Python)?, "(d**2 - Rational(1, 2))/(d - s)");
//! # Ok::<(), rings_core::Error>(())
//! ```

mod arithmetic;
mod evaluator;
mod horner;
mod names;
mod program;
#[cfg(test)]
mod tests;
mod writer;

use std::fmt;
use std::str::FromStr;

pub use evaluator::{ComplexEvaluator, Evaluator, FieldEvaluator, RealEvaluator};

use super::Answer;
use crate::foundations::error::catch;
use crate::{DynRing, Error, Matrix, Result, Ring};

/// The syntax of another program. It is read from, and prints as, its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Mathematica's `InputForm`.
    Mathematica,
    /// FORM, with fractions as `rat(numerator,denominator)`.
    Form,
    /// Singular.
    Singular,
    /// PARI/GP.
    Pari,
    /// Maple.
    Maple,
    /// Python with SymPy.
    Python,
    /// C, in doubles.
    C,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Mathematica, Self::Form, Self::Singular, Self::Pari, Self::Maple, Self::Python, Self::C];

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mathematica => "mathematica",
            Self::Form => "form",
            Self::Singular => "singular",
            Self::Pari => "pari",
            Self::Maple => "maple",
            Self::Python => "python",
            Self::C => "c",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let known: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            Error::InvalidArgument(format!("unknown format {name:?}; the formats are {}", known.join(", ")))
        })
    }
}

impl Answer {
    /// This answer in the syntax of another program. Equally long lists of elements in a list are a matrix.
    pub fn export(&self, format: Format) -> Result<String> {
        catch(|| writer::Writer::text_of(self, format))?
    }
}

fn built_in<R: Ring>(ring: &R) -> Result<DynRing> {
    let refusal =
        || Error::Unsupported(format!("only a built-in ring can be exported, and {ring} is not one"));
    R::BUILT_IN.then(|| ring.to_dynamic()).ok_or_else(refusal)
}

fn answers<R: Ring>(ring: &R, elements: &[R::Elem]) -> Result<Vec<Answer>> {
    let dynamic = built_in(ring)?;
    Ok(elements.iter().map(|a| Answer::Element(dynamic.clone(), ring.to_value(a))).collect())
}

/// An element of a built-in ring as an expression.
pub fn element<R: Ring>(ring: &R, a: &R::Elem, format: Format) -> Result<String> {
    answers(ring, std::slice::from_ref(a))?[0].export(format)
}

/// Elements as a list.
pub fn list<R: Ring>(ring: &R, elements: &[R::Elem], format: Format) -> Result<String> {
    Answer::List(answers(ring, elements)?).export(format)
}

/// A matrix. One without entries is a list of its rows.
pub fn matrix<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>, format: Format) -> Result<String> {
    Answer::List(matrix.rows().map(|row| answers(ring, row).map(Answer::List)).collect::<Result<_>>()?)
        .export(format)
}

/// An unknown's name, with the unknowns and coefficients of the combination that replaces it. The unknown `1`
/// stands for a constant term.
pub type Rule<E> = (String, Vec<(String, E)>);

/// Rules that replace unknowns by linear combinations of others.
pub fn rules<R: Ring>(ring: &R, rules: &[Rule<R::Elem>], format: Format) -> Result<String> {
    let dynamic = built_in(ring)?;
    let rule = |(target, terms): &Rule<R::Elem>| {
        (target.clone(), terms.iter().map(|(unknown, c)| (unknown.clone(), ring.to_value(c))).collect())
    };
    Answer::Rules(dynamic, rules.iter().map(rule).collect()).export(format)
}
