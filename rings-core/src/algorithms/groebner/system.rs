//! Lists of polynomials as plain data: what goes into and comes out of every algorithm here.

use super::monomials::Monomials;
use super::order::{Order, total_degree};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::raise;
use crate::polynomials::multivariate::Layout;
use crate::{Error, SparsePoly};

/// Polynomials over one list of monomials.
///
/// A system is *sorted* if its monomials are distinct, used and rising, and each polynomial's terms rise.
/// Equal lists of polynomials then have equal data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct System<C> {
    pub(super) variables: usize,
    /// The exponent vectors, one after another.
    exponents: Vec<u32>,
    monomial_count: u32,
    pub(super) polynomials: Vec<Polynomial<C>>,
}

/// Terms with distinct monomials and non-zero coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Polynomial<C> {
    pub(super) monomials: Vec<u32>,
    pub(super) coefficients: Vec<C>,
}

impl<C> System<C> {
    pub(super) fn new(variables: usize) -> Self {
        Self { variables, exponents: Vec::new(), monomial_count: 0, polynomials: Vec::new() }
    }

    pub(super) fn monomial(&self, index: u32) -> &[u32] {
        &self.exponents[index as usize * self.variables..][..self.variables]
    }

    pub(super) fn monomials(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.monomial_count).map(|index| self.monomial(index))
    }

    pub(super) fn push_monomial(&mut self, exponents: &[u32]) -> u32 {
        debug_assert_eq!(exponents.len(), self.variables);
        self.exponents.extend_from_slice(exponents);
        self.monomial_count += 1;
        self.monomial_count - 1
    }

    /// The leading monomials of a sorted system's non-zero polynomials.
    pub(super) fn leads(&self) -> impl Iterator<Item = &[u32]> {
        self.polynomials.iter().filter_map(|f| f.monomials.last()).map(|&lead| self.monomial(lead))
    }

    /// Appends the sum of terms with distinct monomials. The system is not sorted then.
    pub(super) fn push_terms<M: AsRef<[u32]>>(&mut self, terms: impl Iterator<Item = (M, C)>) {
        let (monomials, coefficients) = terms.map(|(m, c)| (self.push_monomial(m.as_ref()), c)).unzip();
        self.polynomials.push(Polynomial { monomials, coefficients });
    }

    /// The terms of polynomial number `index`.
    pub(super) fn terms(&self, index: usize) -> impl Iterator<Item = (&[u32], &C)> {
        let f = &self.polynomials[index];
        f.monomials.iter().map(|&m| self.monomial(m)).zip(&f.coefficients)
    }

    pub(super) fn same_monomials<D>(&self, other: &System<D>) -> bool {
        self.exponents == other.exponents
            && self
                .polynomials
                .iter()
                .map(|f| &f.monomials)
                .eq(other.polynomials.iter().map(|f| &f.monomials))
    }

    /// The same monomials with other coefficients.
    pub(super) fn with_coefficients<D>(&self, rows: impl IntoIterator<Item = Vec<D>>) -> System<D> {
        let pairs = self.polynomials.iter().zip(rows);
        System {
            variables: self.variables,
            exponents: self.exponents.clone(),
            monomial_count: self.monomial_count,
            polynomials: pairs
                .map(|(f, coefficients)| Polynomial { monomials: f.monomials.clone(), coefficients })
                .collect_vec(),
        }
    }

    pub(super) fn term_count(&self) -> usize {
        self.polynomials.iter().map(|f| f.monomials.len()).sum()
    }

    /// Moves the polynomials from `start` on into a system of their own. Neither is sorted then.
    pub(super) fn split_off(&mut self, start: usize) -> Self {
        Self { exponents: self.exponents.clone(), polynomials: self.polynomials.split_off(start), ..*self }
    }

    /// The result is not sorted.
    pub(super) fn from_polynomials(variables: usize, polynomials: &[&SparsePoly<C>]) -> Self
    where
        C: Clone,
    {
        let (mut system, mut table) = (Self::new(variables), Monomials::new(variables));
        for f in polynomials {
            let mut monomials = Vec::with_capacity(f.term_count());
            f.for_each_term(|exponents, _| monomials.push(table.intern(exponents)));
            monomials.reverse();
            system.polynomials.push(Polynomial {
                monomials,
                coefficients: f.coefficients().iter().rev().cloned().collect_vec(),
            });
        }
        for m in 0..table.len() as u32 {
            system.push_monomial(table.exponents(m));
        }
        system
    }

    /// The polynomials of a system that is sorted by the order of `layout`.
    pub(super) fn into_polynomials(self, layout: Layout) -> Vec<SparsePoly<C>> {
        let layout = layout.holding(self.monomials().map(|m| layout.room_for(m)).max().unwrap_or(0));
        let words = layout.words();
        let packed: Vec<u64> = self.monomials().flat_map(|m| layout.packed(m)).collect_vec();
        let convert = |Polynomial { monomials, mut coefficients }: Polynomial<C>| {
            let mut falling = vec![0; monomials.len() * words];
            for (slot, &m) in falling.chunks_exact_mut(words).zip(monomials.iter().rev()) {
                match slot {
                    [word] => *word = packed[m as usize],
                    _ => slot.copy_from_slice(&packed[m as usize * words..][..words]),
                }
            }
            coefficients.reverse();
            SparsePoly::from_parts(layout, falling, coefficients)
        };
        self.polynomials.into_iter().map(convert).collect_vec()
    }

    /// Sorts the monomials and terms. The polynomials stay in their places.
    pub(super) fn sorted(mut self, order: &Order) -> Self {
        let places = sort_monomials(
            self.variables,
            &mut self.exponents,
            &mut self.monomial_count,
            &mut self.polynomials.iter().map(|f| &f.monomials[..]),
            order,
        );
        for f in &mut self.polynomials {
            f.monomials.iter_mut().for_each(|m| *m = places[*m as usize]);
            if !f.monomials.is_sorted() {
                let mut terms: Vec<(u32, C)> =
                    f.monomials.drain(..).zip(f.coefficients.drain(..)).collect_vec();
                terms.sort_unstable_by_key(|term| term.0);
                (f.monomials, f.coefficients) = terms.into_iter().unzip();
            }
        }
        self
    }

    /// The same polynomials in one more variable, which comes last.
    pub(super) fn with_new_variable(&self) -> Self
    where
        C: Clone,
    {
        let exponents = self.monomials().flat_map(|m| m.iter().copied().chain([0])).collect();
        Self { variables: self.variables + 1, exponents, polynomials: self.polynomials.clone(), ..*self }
    }

    /// Makes each polynomial homogeneous with a new last variable. The result is not sorted.
    pub(super) fn homogenized(&self) -> Self
    where
        C: Clone,
    {
        let mut result = Self::new(self.variables + 1);
        let mut scratch = vec![0; self.variables + 1];
        for f in &self.polynomials {
            let degree = f.monomials.iter().map(|&m| total_degree(self.monomial(m))).max().unwrap_or(0);
            let degree = u32::try_from(degree).unwrap_or_else(|_| raise(Error::ExponentOverflow));
            let mut lifted = |&m: &u32| {
                scratch[..self.variables].copy_from_slice(self.monomial(m));
                scratch[self.variables] = degree - total_degree(self.monomial(m)) as u32;
                result.push_monomial(&scratch)
            };
            let monomials = f.monomials.iter().map(&mut lifted).collect_vec();
            result.polynomials.push(Polynomial { monomials, coefficients: f.coefficients.clone() });
        }
        result
    }

    /// Sets the last variable of a homogeneous system to 1. The result is not sorted.
    pub(super) fn dehomogenized(self) -> Self {
        let variables = self.variables - 1;
        let exponents = self.monomials().flat_map(|m| &m[..variables]).copied().collect_vec();
        Self { variables, exponents, ..self }
    }
}

/// Replaces the monomials by the distinct, used ones in rising order, and returns each one's new place.
fn sort_monomials(
    variables: usize,
    exponents: &mut Vec<u32>,
    count: &mut u32,
    supports: &mut dyn Iterator<Item = &[u32]>,
    order: &Order,
) -> Vec<u32> {
    let mut used = vec![false; *count as usize];
    supports.for_each(|support| support.iter().for_each(|&m| used[m as usize] = true));
    let mut table = Monomials::new(variables);
    let intern = |m: usize| if used[m] { table.intern(&exponents[m * variables..][..variables]) } else { 0 };
    let interned: Vec<u32> = (0..used.len()).map(intern).collect_vec();
    *count = table.len() as u32;
    let mut rising: Vec<u32> = (0..*count).collect_vec();
    order.sort(&mut rising, &|m| table.exponents(m));
    *exponents = rising.iter().flat_map(|&m| table.exponents(m)).copied().collect_vec();
    let mut places = vec![0; table.len().max(1)];
    rising.iter().zip(0..).for_each(|(&m, place)| places[m as usize] = place);
    interned.iter().map(|&m| places[m as usize]).collect_vec()
}
