//! The stored form of rings and elements, for `serde`.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::fault::Fault;
use super::lexer::{Lexer, Token};
use super::{foreign, names};
use crate::{DynRing, Error, Matrix, Result, Ring};

const VERSION: u32 = 1;

/// A ring, or an element with its ring, in a versioned form that `serde` can write and read.
///
/// The form is three fields, `version`, `ring` and `value`, of which the last two are printed notation. So
/// it is independent of how values lie in memory, and a static ring and its run-time twin share it.
///
/// ```
/// use rings_core::text::{self, Record};
/// use rings_core::{Integers, Multivariate, Rationals};
///
/// let ring = Multivariate::new(Integers, ["x", "y"])?;
/// let f = text::parse(&ring, "x^2 - 3*y")?;
/// let json = serde_json::to_string(&Record::of_element(&ring, &f))?;
/// assert_eq!(json, r#"{"version":1,"ring":"Z[x,y]","value":"x^2 - 3*y"}"#);
///
/// let record: Record = serde_json::from_str(&json)?;
/// assert_eq!(record.element(&ring)?, f);
/// assert!(record.element(&Rationals).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    #[serde(deserialize_with = "known_version")]
    version: u32,
    ring: String,
    value: Option<String>,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(de::Error::custom(format!(
            "the data has version {other}, and this library reads version {VERSION}"
        ))),
    }
}

impl Record {
    /// The record of a ring alone.
    pub fn of_ring<R: Ring>(ring: &R) -> Self {
        Self { version: VERSION, ring: ring.to_string(), value: None }
    }

    /// The record of the element `a` of `ring`.
    pub fn of_element<R: Ring>(ring: &R, a: &R::Elem) -> Self {
        Self { value: Some(ring.display(a).to_string()), ..Self::of_ring(ring) }
    }

    /// The record of a matrix over `ring`. Its value is the list of rows, or `matrix(0,n)` if it has none.
    pub fn of_matrix<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Self {
        let value = match matrix.row_count() {
            0 => format!("matrix(0,{})", matrix.column_count()),
            _ => {
                let entries =
                    |row: &[R::Elem]| row.iter().map(|a| ring.display(a).to_string()).collect::<Vec<_>>();
                let rows: Vec<String> = matrix.rows().map(|row| entries(row).join(", ")).collect();
                format!("[[{}]]", rows.join("], ["))
            }
        };
        Self { value: Some(value), ..Self::of_ring(ring) }
    }

    /// The built-in ring that the record names, with its parameters checked anew.
    pub fn ring(&self) -> Result<DynRing> {
        self.ring.parse()
    }

    /// The element, or [`Error::RingMismatch`] if it is another ring's.
    pub fn element<R: Ring>(&self, ring: &R) -> Result<R::Elem> {
        let text = self.value_in(ring)?;
        if R::BUILT_IN {
            require_expanded(text)?;
        }
        super::parse(ring, text)
    }

    /// The matrix, or [`Error::RingMismatch`] if it is over another ring.
    pub fn matrix<R: Ring>(&self, ring: &R) -> Result<Matrix<R::Elem>> {
        let text = self.value_in(ring)?;
        if let Some(columns) =
            text.strip_prefix("matrix(0,").and_then(|rest| rest.strip_suffix(')')?.parse().ok())
        {
            return Ok(Matrix::from_fn(0, columns, |_, _| ring.zero()));
        }
        if R::BUILT_IN {
            require_expanded(text)?;
        }
        super::parse_matrix(ring, text)
    }

    fn value_in<R: Ring>(&self, ring: &R) -> Result<&str> {
        let wanted = ring.to_string();
        if self.ring != wanted && !(R::BUILT_IN && self.ring().is_ok_and(|named| named == ring.to_dynamic()))
        {
            return Err(Error::RingMismatch(self.ring.clone(), wanted));
        }
        self.value
            .as_deref()
            .ok_or_else(|| Error::InvalidArgument("the record holds a ring, and no element".into()))
    }
}

/// Refuses powers and products of sums, with which a short text could ask for a long computation.
fn require_expanded(text: &str) -> Result<()> {
    let (mut lexer, mut before) = (Lexer::new(text), Token::Sign('('));
    while lexer.token != Token::End {
        let is_allowed = match lexer.token {
            Token::Sign('^') => before == Token::Name && lexer.ahead().token == Token::Number,
            Token::Sign('(') => matches!(before, Token::Sign('(' | '+' | '-' | '/' | '[' | ',')),
            Token::Number => lexer.spelling().bytes().all(|byte| byte.is_ascii_digit()),
            Token::Sign('[') => before != Token::Name,
            token => token != Token::Superscript,
        };
        if !is_allowed {
            return Err(
                Fault::syntax(lexer.span, "a stored value must be expanded, as it is printed").locate(text)
            );
        }
        before = lexer.token;
        let (stem, start) = (lexer.spelling(), lexer.advance());
        let subscripted = (before == Token::Name).then(|| names::subscripted(stem, &lexer)).flatten();
        if let Some(found) = subscripted.filter(|found| {
            let is_printed = text[start.to(found.after.previous).range()] == found.name;
            (is_printed || found.bracket == '[') && !foreign::is_wrapper(stem, found.bracket)
        }) {
            lexer = found.after;
        }
    }
    Ok(())
}

impl Serialize for DynRing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Record::of_ring(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for DynRing {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Record::deserialize(deserializer)?.ring().map_err(de::Error::custom)
    }
}
