//! Reads an element of any ring.

use hashbrown::HashMap;

use super::context::{Context, INTEGERS};
use super::expression::{self, Meaning, Operand};
use super::fault::{Fault, Parsed};
use super::lexer::Lexer;
use super::scope::Scope;
use super::{Answer, names, suggestion};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::{DynRing, Integer, Result, Ring, Value};

/// The element of `ring` that `text` spells, in time about linear in the text for a sum of terms.
///
/// The text has numbers, the ring's [`symbols`](Ring::symbols), `+ - * / ^`, juxtaposition and parentheses.
/// Bad text, and arithmetic that fails in it, give an [`Error::Parse`](crate::Error::Parse).
///
/// ```
/// use rings_core::{Error, Integers, Multivariate, text};
///
/// let ring = Multivariate::new(Integers, ["x", "y"])?;
/// assert_eq!(text::parse(&ring, "(x + 2y)²")?.term_count(), 3);
/// assert!(matches!(text::parse(&ring, "x + z"), Err(Error::Parse(error)) if error.column() == 5));
/// # Ok::<(), Error>(())
/// ```
pub fn parse<R: Ring>(ring: &R, text: &str) -> Result<R::Elem> {
    if const { R::BUILT_IN } {
        let value = parse_built_in(ring.to_dynamic(), text)?;
        catch(|| ring.from_value(value))
    } else {
        let (symbols, lexer) =
            (Symbols { ring, values: ring.symbols().into_iter().collect() }, &mut Lexer::new(text));
        catch(|| expression::element(&symbols, lexer).and_then(|value| lexer.expect_end().map(|()| value)))?
            .map_err(|fault| fault.locate(text))
    }
}

fn parse_built_in(ring: DynRing, text: &str) -> Result<Value> {
    Context::new(ring).parse(text)
}

/// The names of a user's ring.
struct Symbols<'r, R: Ring> {
    ring: &'r R,
    values: HashMap<String, R::Elem>,
}

impl<R: Ring> Meaning for Symbols<'_, R> {
    type Ring = R;

    fn ring(&self) -> &R {
        self.ring
    }

    fn is_symbol(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    fn atom(&self, lexer: &mut Lexer) -> Parsed<Operand<R::Elem>> {
        let (mut name, mut span) = lexer.expect_name("a number, a name or `(`")?;
        if let Some(found) = names::subscripted(&name, lexer).filter(|_| !self.is_symbol(&name)) {
            let flat = found.flat.filter(|flat| self.is_symbol(flat) && !self.is_symbol(&found.name));
            (name, span, *lexer) =
                (flat.unwrap_or(found.name).into(), span.to(found.after.previous), found.after);
        }
        self.values.get(&*name).cloned().map(Operand::Element).ok_or_else(|| {
            let symbols: Vec<&str> = self.values.keys().map(String::as_str).collect_vec();
            Fault::syntax(span, suggestion::unknown_name(&name, &symbols, &[]))
        })
    }

    fn exponent(&self, lexer: &mut Lexer) -> Parsed<Integer> {
        Scope::bare(&INTEGERS).exponent(lexer)
    }

    fn coerce(&self, answer: &Answer) -> Result<R::Elem> {
        Err(answer.is_not("a ring element"))
    }
}
