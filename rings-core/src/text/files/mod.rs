//! The text of a whole file: one element, list or matrix, with what other systems print around it.

mod encoding;
mod labels;
mod msolve;
mod numbered;
mod reader;
mod survey;
mod tables;

use std::path::Path;

pub use encoding::decode;
pub(super) use reader::Reader;
pub(super) use survey::Survey;

use super::context::Context;
use super::fault::Span;
use super::{Answer, notation};
use crate::foundations::error::catch;
use crate::{DynRing, Error, Fractions, Matrix, MonomialOrder, Rationals, Result, Ring, Value};

/// What a file holds: an element, or lists of them to any depth.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Contents<E> {
    /// One element.
    Element(E),
    /// A list, or a matrix as the list of its rows.
    List(Vec<Contents<E>>),
}

impl<E> Contents<E> {
    /// The same lists of other elements.
    pub fn map<T>(self, mut convert: impl FnMut(E) -> T) -> Contents<T> {
        let Ok(converted) = self.try_map::<T, std::convert::Infallible>(&mut |element| Ok(convert(element)));
        converted
    }

    fn try_map<T, F>(self, convert: &mut dyn FnMut(E) -> Result<T, F>) -> Result<Contents<T>, F> {
        Ok(match self {
            Self::Element(element) => Contents::Element(convert(element)?),
            Self::List(entries) => Contents::List(
                entries.into_iter().map(|entry| entry.try_map(convert)).collect::<Result<_, F>>()?,
            ),
        })
    }

    /// The one element. A list is an error.
    pub fn into_element(self) -> Result<E> {
        match self {
            Self::Element(element) => Ok(element),
            Self::List(_) => Err(Error::InvalidArgument("expected a ring element, not a list".into())),
        }
    }

    fn into_list(self) -> Result<Vec<E>> {
        match self {
            Self::Element(element) => Ok(vec![element]),
            Self::List(entries) => entries.into_iter().map(Self::into_element).collect(),
        }
    }

    fn into_matrix(self) -> Result<Matrix<E>> {
        match self {
            Self::List(rows) if rows.iter().all(|row| matches!(row, Self::List(_))) => {
                Matrix::from_rows(rows.into_iter().map(Self::into_list).collect::<Result<Vec<_>>>()?)
            }
            _ => Err(Error::InvalidArgument("expected a list of rows, such as `[[1, 2], [3, 4]]`".into())),
        }
    }
}

/// The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
pub fn load(path: impl AsRef<Path>) -> Result<String> {
    let path = path.as_ref();
    std::fs::read(path)
        .map(decode)
        .map_err(|why| Error::InvalidArgument(format!("cannot read {path:?}: {why}")))
}

/// The element or the lists in `text`, which may be whatever the command's `read` takes: the output of FORM,
/// Maple, Mathematica, Maxima, msolve, PARI, Singular or SymPy, with its labels and wrapped lines.
///
/// ```
/// use rings_core::{DynRing, Ring, text};
///
/// let ring: DynRing = "Frac(Z[d,x])".parse()?;
/// let f = text::parse_contents(&ring, "   F =\n      x*rat(d - 4,d - 3);")?.into_element()?;
/// assert_eq!(ring.display(&f).to_string(), "(d*x - 4*x)/(d - 3)");
/// # Ok::<(), rings_core::Error>(())
/// ```
pub fn parse_contents<R: Ring>(ring: &R, text: &str) -> Result<Contents<R::Elem>> {
    if const { R::BUILT_IN } {
        let contents = contents_in(ring.to_dynamic(), text)?;
        catch(|| contents.map(|value| ring.from_value(value)))
    } else {
        let names = ring.symbols().into_iter().map(|(name, _)| name).collect();
        let formal = formal_ring(ring.characteristic(), names)?;
        let in_ring = &mut |value| super::parse(ring, &formal.display(&value).to_string());
        contents_in(formal.clone(), text)?.try_map(in_ring)
    }
}

/// The elements of a list, an ideal or an msolve file, as [`parse_contents`] reads them. A lone element is a
/// list of one.
///
/// ```
/// use rings_core::{Integers, Multivariate, text};
///
/// let ring = Multivariate::new(Integers, ["x", "y"])?;
/// assert_eq!(text::parse_list(&ring, "I[1]=x^2-1\nI[2]=-y")?, text::parse_list(&ring, "{x^2 - 1, -y}")?);
/// # Ok::<(), rings_core::Error>(())
/// ```
pub fn parse_list<R: Ring>(ring: &R, text: &str) -> Result<Vec<R::Elem>> {
    parse_contents(ring, text)?.into_list()
}

/// The matrix in `text`, as [`parse_contents`] reads it.
///
/// ```
/// use rings_core::{Integers, text};
///
/// let matrix = text::parse_matrix(&Integers, "[1 -2]\n\n[3  4]")?;
/// assert_eq!(matrix.determinant(&Integers)?.to_string(), "10");
/// # Ok::<(), rings_core::Error>(())
/// ```
pub fn parse_matrix<R: Ring>(ring: &R, text: &str) -> Result<Matrix<R::Elem>> {
    parse_contents(ring, text)?.into_matrix()
}

/// The ring in which the command would read `text` if none were set: that of an msolve file, or else the
/// polynomials or fractions over Z or Q in the names that appear. `I` and `Pi` are variables like any other.
///
/// ```
/// use rings_core::text;
///
/// assert_eq!(text::infer_ring("y, x\n7\nx^2 - y")?.to_string(), "Zp(7)[y,x]");
/// assert_eq!(text::infer_ring("{m[1,2]/x}")?.to_string(), "Frac(Z[m[1,2],x])");
/// # Ok::<(), rings_core::Error>(())
/// ```
pub fn infer_ring(text: &str) -> Result<DynRing> {
    let ring_if_read =
        |context: &Context| Reader::new(context, &|_| ()).contents(text).map(|_| context.ring.clone());
    let mut survey = Survey::default();
    catch(|| survey.file(text).and_then(|()| survey.evaluate(Span { start: 0, end: 0 }, &ring_if_read)))?
        .map_err(|fault| fault.locate(text))
}

/// The rational functions in the `names` of a user's ring, in which its files are read first.
fn formal_ring(characteristic: crate::Integer, names: Vec<String>) -> Result<DynRing> {
    let field = notation::prime_field(characteristic).unwrap_or_else(|_| Rationals.to_dynamic());
    if names.is_empty() {
        return Ok(field);
    }
    Ok(Fractions::new(notation::polynomials(&field, names, MonomialOrder::Grevlex)?)?.into())
}

fn contents_in(ring: DynRing, text: &str) -> Result<Contents<Value>> {
    fn convert(answer: Answer) -> Result<Contents<Value>> {
        match answer {
            Answer::Element(_, value) => Ok(Contents::Element(value)),
            Answer::List(entries) => {
                entries.into_iter().map(convert).collect::<Result<_>>().map(Contents::List)
            }
            other => Err(other.is_not("a ring element or a list")),
        }
    }
    let context = Context::new(ring);
    convert(catch(|| Reader::new(&context, &|_| ()).contents(text))?.map_err(|fault| fault.locate(text))?)
}
