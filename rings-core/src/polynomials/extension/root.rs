//! What defines a simple extension, and products modulo its minimal polynomial.

use std::fmt::{self, Debug};
use std::sync::OnceLock;

use crate::foundations::error::catch;
use crate::numbers::ring::generic::require_field;
use crate::numbers::ring::variables::{ensure_unused, validate_name};
use crate::polynomials::multivariate::Layout;
use crate::polynomials::univariate::{self, PolyModulus, trimmed, write_dense};
use crate::{DynRing, Error, MonomialOrder, Result, Ring, SparsePoly};

/// From this length of the minimal polynomial's tail, reduction goes by products rather than term by term.
const LONG_TAIL: usize = 64;

/// A field, and the name and minimal polynomial of a root adjoined to it.
pub(crate) struct AdjoinedRoot<F: Ring> {
    pub(super) base: F,
    pub(super) name: String,
    /// Monic, constant first.
    pub(super) modulus: Vec<F::Elem>,
    /// Whether the field is written `GF(p,k)`.
    pub(super) is_standard: bool,
    /// The remainder of `t^degree`.
    fold: Vec<F::Elem>,
    prepared: Option<PolyModulus<F>>,
    pub(super) dynamic: OnceLock<DynRing>,
}

impl<F: Ring> AdjoinedRoot<F> {
    pub(crate) fn new(base: F, name: &str, polynomial: &[F::Elem]) -> Result<Self> {
        let root = Self::assume_irreducible(base, name, polynomial)?;
        root.require_irreducible()?;
        Ok(root)
    }

    pub(super) fn assume_irreducible(base: F, name: &str, polynomial: &[F::Elem]) -> Result<Self> {
        require_field(&base, "an extension")?;
        validate_name(name)?;
        ensure_unused(&base, &[name.into()])?;
        let modulus = univariate::monic(&base, trimmed(&base, polynomial.to_vec()))?;
        if modulus.len() < 2 {
            return Err(Error::InvalidRing(format!(
                "the minimal polynomial of `{name}` is constant: its degree must be at least 1"
            )));
        }
        Ok(Self::unchecked(base, name, modulus, false))
    }

    /// `modulus` must be monic and irreducible.
    pub(crate) fn unchecked(base: F, name: &str, modulus: Vec<F::Elem>, is_standard: bool) -> Self {
        let fold = trimmed(&base, univariate::neg(&base, &modulus[..modulus.len() - 1]));
        let prepared = (fold.len() >= LONG_TAIL).then(|| PolyModulus::new(&base, &modulus).ok()).flatten();
        Self { base, name: name.into(), modulus, is_standard, fold, prepared, dynamic: OnceLock::new() }
    }

    fn require_irreducible(&self) -> Result<()> {
        if self.degree() == 1 {
            return Ok(());
        }
        let (base, name) = (&self.base, std::slice::from_ref(&self.name));
        let f = catch(|| {
            SparsePoly::from_dense(base, Layout::new(1, MonomialOrder::Lex), 0, self.modulus.clone())
        })?;
        let found = crate::dynamic::upward::factor(base, &f)?;
        if let [(_, 1)] = found.factors() {
            return Ok(());
        }
        let factor = found.factors()[0].0.to_dense(base, 0);
        let [f, factor] =
            [&self.modulus, &factor].map(|f| fmt::from_fn(move |out| write_dense(base, f, name, out)));
        Err(Error::InvalidRing(format!(
            "the minimal polynomial {f} is reducible over {base}: it has the factor {factor}"
        )))
    }

    pub(super) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The trimmed remainder of `f`, which need not be trimmed.
    pub(super) fn reduce(&self, mut f: Vec<F::Elem>) -> Vec<F::Elem> {
        let (base, degree) = (&self.base, self.degree());
        if let Some(prepared) = self.prepared.as_ref().filter(|_| f.len() >= degree + LONG_TAIL) {
            return prepared.reduce(&trimmed(base, f));
        }
        // Under a short tail, a whole block of leading terms folds down at once.
        let block = if 2 * self.fold.len() <= degree { degree + 1 - self.fold.len().max(1) } else { 1 };
        while f.len() > degree {
            let start = degree.max(f.len() - block);
            let (below, top) = f.split_at_mut(start);
            let below = &mut below[start - degree..];
            if let [lead] = top {
                base.add_scaled(&mut below[..self.fold.len()], lead, &self.fold);
            } else {
                for (i, c) in self.fold.iter().enumerate().filter(|(_, c)| !base.is_zero(c)) {
                    base.add_scaled(&mut below[i..i + top.len()], c, top);
                }
            }
            f.truncate(start);
        }
        trimmed(base, f)
    }
}

impl<F: Ring> PartialEq for AdjoinedRoot<F> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (&self.name, &self.modulus, &self.base) == (&other.name, &other.modulus, &other.base)
    }
}

impl<F: Ring> Debug for AdjoinedRoot<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::write_notation(f, &self.base, &self.name, &self.modulus, self.is_standard)
    }
}
