//! The rings that a [`DynRing`] can be, and how to make one.

use std::sync::Arc;

use crate::numbers::ring::variables::ensure_unused;
use crate::polynomials::extension::{BinaryField, Extension, GaussianIntegers, NumberField, WordGalois};
use crate::{
    Error, Fractions, Ideal, Integer, Integers, Multivariate, Quotient, Rationals, Result, Ring, Value,
    VariableList, Zp64, ZpBig,
};

/// Any built-in ring, chosen at run time. Its elements are [`Value`](crate::Value)s. Clones are cheap.
///
/// It implements every ring trait, and returns an error for an operation that the chosen ring lacks.
#[derive(Clone, Debug, PartialEq)]
pub struct DynRing(Kind);

/// Polynomials over an engine keep that engine's coefficients, so they are as fast as static ones.
/// Those in one variable are sparse here, and turn dense inside the algorithms.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Integers(Integers),
    Rationals(Rationals),
    Word(Zp64),
    Big(ZpBig),
    Galois(WordGalois),
    /// An extension of `Zp(2)` that is no `WordGalois`.
    Binary(BinaryField),
    /// An extension of another word prime field that is no `WordGalois`.
    WordExtension(Extension<Zp64>),
    NumberField(NumberField),
    /// Every other simple extension.
    Extension(Extension<DynRing>),
    Gaussian(GaussianIntegers),
    IntegerPolys(Multivariate<Integers>),
    RationalPolys(Multivariate<Rationals>),
    WordPolys(Multivariate<Zp64>),
    GaloisPolys(Multivariate<WordGalois>),
    Polys(Arc<Multivariate<DynRing>>),
    Fractions(Arc<Fractions<DynRing>>),
    Quotient(Arc<Quotient<DynRing>>),
}

/// Evaluates the same expression for whichever polynomial ring a `&DynRing` is, or else the last one.
macro_rules! on_polynomials {
    ($dynamic:expr, $ring:ident => $body:expr, else $($other:tt)*) => {
        match $dynamic.kind() {
            $crate::dynamic::Kind::IntegerPolys($ring) => $body,
            $crate::dynamic::Kind::RationalPolys($ring) => $body,
            $crate::dynamic::Kind::WordPolys($ring) => $body,
            $crate::dynamic::Kind::GaloisPolys($ring) => $body,
            $crate::dynamic::Kind::Polys(shared) => {
                let $ring = &**shared;
                $body
            }
            $($other)*
        }
    };
}
pub(crate) use on_polynomials;

/// Evaluates the same expression for whichever ring a `&DynRing` is.
macro_rules! on_kind {
    // A quotient ring is never taken for a domain, and lacks the traits of one.
    (domain $dynamic:expr, $ring:ident => $body:expr) => {
        $crate::dynamic::on_kind!($dynamic, $ring => $body, else $crate::dynamic::Kind::Quotient(_) => {
            unreachable!("a quotient ring is not a domain")
        })
    };
    ($dynamic:expr, $ring:ident => $body:expr) => {
        $crate::dynamic::on_kind!($dynamic, $ring => $body, else $crate::dynamic::Kind::Quotient(shared) => {
            let $ring = &**shared;
            $body
        })
    };
    ($dynamic:expr, $ring:ident => $body:expr, else $($quotient:tt)*) => {
        $crate::dynamic::on_polynomials!($dynamic, $ring => $body, else
            $crate::dynamic::Kind::Integers($ring) => $body,
            $crate::dynamic::Kind::Rationals($ring) => $body,
            $crate::dynamic::Kind::Word($ring) => $body,
            $crate::dynamic::Kind::Big($ring) => $body,
            $crate::dynamic::Kind::Galois($ring) => $body,
            $crate::dynamic::Kind::Binary($ring) => $body,
            $crate::dynamic::Kind::WordExtension($ring) => $body,
            $crate::dynamic::Kind::NumberField($ring) => $body,
            $crate::dynamic::Kind::Extension($ring) => $body,
            $crate::dynamic::Kind::Gaussian($ring) => $body,
            $crate::dynamic::Kind::Fractions(shared) => {
                let $ring = &**shared;
                $body
            }
            $($quotient)*
        )
    };
}
pub(crate) use on_kind;

impl DynRing {
    #[inline]
    pub(crate) fn new(kind: Kind) -> Self {
        Self(kind)
    }

    #[inline]
    pub(crate) fn kind(&self) -> &Kind {
        &self.0
    }

    /// `Zp(n)` if `is_field`, else `Zn(n)`, for a modulus known to suit.
    #[inline]
    pub(crate) fn residues_unchecked(n: &Integer, is_field: bool) -> Self {
        Self(match n.to_u64() {
            Some(word) => Kind::Word(Zp64::unchecked(word, is_field)),
            None => Kind::Big(ZpBig::unchecked(n.clone(), is_field)),
        })
    }

    /// Polynomials over this ring in `variables`, whose names it must not use.
    pub fn polynomials(&self, variables: VariableList) -> Result<Self> {
        ensure_unused(self, variables.names())?;
        Ok(Self::polynomials_unchecked(self.clone(), variables))
    }

    /// This ring of polynomials over a field, modulo the ideal of `generators`.
    pub fn modulo(&self, generators: impl IntoIterator<Item = Value>) -> Result<Self> {
        let ring = self.as_polynomials().ok_or_else(|| {
            Error::InvalidRing(format!("a quotient needs a polynomial ring, and {self} is not one"))
        })?;
        let ideal = Ideal::new(ring.clone(), generators.into_iter().map(|f| ring.from_value(f)))?;
        Ok(Self(Kind::Quotient(Arc::new(Quotient::new(ideal)?))))
    }

    /// This polynomial ring with its coefficients as values; its `from_value` converts the elements.
    pub(crate) fn as_polynomials(&self) -> Option<Multivariate<Self>> {
        on_polynomials!(self, ring => Some(Multivariate::unchecked(ring.base().to_dynamic(), ring.variables().clone())), else _ => None)
    }

    pub(crate) fn polynomials_unchecked(base: Self, variables: VariableList) -> Self {
        Self(match base.0 {
            Kind::Integers(base) => Kind::IntegerPolys(Multivariate::unchecked(base, variables)),
            Kind::Rationals(base) => Kind::RationalPolys(Multivariate::unchecked(base, variables)),
            Kind::Word(base) => Kind::WordPolys(Multivariate::unchecked(base, variables)),
            Kind::Galois(base) => Kind::GaloisPolys(Multivariate::unchecked(base, variables)),
            _ => Kind::Polys(Arc::new(Multivariate::unchecked(base, variables))),
        })
    }
}

impl From<Fractions<DynRing>> for DynRing {
    fn from(ring: Fractions<DynRing>) -> Self {
        Self(Kind::Fractions(Arc::new(ring)))
    }
}
