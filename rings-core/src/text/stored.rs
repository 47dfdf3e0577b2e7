//! The stored form of rings and elements, for `serde`.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::fault::Fault;
use super::lexer::{Lexer, Token};
use crate::{DynRing, Error, Result, Ring};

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

    /// The built-in ring that the record names, with its parameters checked anew.
    pub fn ring(&self) -> Result<DynRing> {
        self.ring.parse()
    }

    /// The element, or [`Error::RingMismatch`] if it is another ring's.
    pub fn element<R: Ring>(&self, ring: &R) -> Result<R::Elem> {
        let wanted = ring.to_string();
        if self.ring != wanted && !(R::BUILT_IN && self.ring().is_ok_and(|named| named == ring.to_dynamic()))
        {
            return Err(Error::RingMismatch(self.ring.clone(), wanted));
        }
        let text = self
            .value
            .as_ref()
            .ok_or_else(|| Error::InvalidArgument("the record holds a ring, and no element".into()))?;
        if R::BUILT_IN {
            require_expanded(text)?;
        }
        super::parse(ring, text)
    }
}

/// Refuses powers and products of sums, with which a short text could ask for a long computation.
fn require_expanded(text: &str) -> Result<()> {
    let (mut lexer, mut before) = (Lexer::new(text), Token::Sign('('));
    while lexer.token != Token::End {
        let is_allowed = match lexer.token {
            Token::Sign('^') => before == Token::Name && lexer.ahead().token == Token::Number,
            Token::Sign('(') => matches!(before, Token::Sign('(' | '+' | '-' | '/')),
            Token::Number => lexer.spelling().bytes().all(|byte| byte.is_ascii_digit()),
            token => token != Token::Superscript,
        };
        if !is_allowed {
            return Err(
                Fault::syntax(lexer.span, "a stored value must be expanded, as it is printed").locate(text)
            );
        }
        before = lexer.token;
        lexer.advance();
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
