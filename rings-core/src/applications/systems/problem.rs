//! A system without its names and its ring.

use std::cmp::Reverse;

/// An unknown and its coefficient, both by number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Term {
    pub(crate) unknown: u32,
    pub(crate) coefficient: u32,
}

impl Term {
    /// The unknown of a constant term.
    pub(crate) const CONSTANT: u32 = u32::MAX;
}

/// Sums of terms that equal zero. An unknown may appear more than once in a sum.
#[derive(Clone, Debug, Default)]
pub(super) struct Equations {
    pub(super) terms: Vec<Term>,
    pub(super) ends: Vec<usize>,
}

impl Equations {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, index: usize) -> &[Term] {
        &self.terms[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }
}

/// A combination of columns, the hardest first, without zero coefficients.
pub(super) type Row<E> = Vec<(u32, E)>;

/// The targets' columns, each with what it equals.
pub(super) type Rules<E> = Vec<(u32, Row<E>)>;

/// The given number of an equation that contradicts simpler ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Contradiction(pub(super) usize);

/// Unknowns are columns here. Column 0 is the hardest, and the last holds the constant terms.
pub(super) struct Problem {
    /// The simplest first, so that each meets pivots that are nearly final.
    pub(super) equations: Equations,
    /// The number under which each equation was given.
    pub(super) origins: Vec<usize>,
    pub(super) columns: usize,
    /// `None` for every unknown that is not free.
    pub(super) targets: Option<Vec<u32>>,
}

impl Problem {
    /// `ranks` has the column of each unknown, below `constant`.
    pub(super) fn new(given: &Equations, ranks: &[u32], constant: u32, targets: Option<Vec<u32>>) -> Self {
        let column = |term: &Term| ranks.get(term.unknown as usize).copied().unwrap_or(constant);
        let key = |index: usize| {
            let terms = given.get(index);
            Some((Reverse(terms.iter().map(column).min()?), terms.len(), index))
        };
        let mut keys: Vec<_> = (0..given.len()).filter_map(key).collect();
        keys.sort_unstable();
        let origins: Vec<usize> = keys.into_iter().map(|key| key.2).collect();
        let mut equations = Equations { terms: Vec::with_capacity(given.terms.len()), ends: Vec::new() };
        for &index in &origins {
            equations
                .terms
                .extend(given.get(index).iter().map(|term| Term { unknown: column(term), ..*term }));
            equations.ends.push(equations.terms.len());
        }
        Self { equations, origins, columns: constant as usize + 1, targets }
    }
}
