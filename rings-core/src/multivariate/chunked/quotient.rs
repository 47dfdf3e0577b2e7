//! The chunked exact quotient.
//!
//! What is left of a chunk of the dividend, after the products of earlier quotient groups, is the next
//! quotient group times the divisor's first group. That smaller division is exact too. Most chunks leave zero.

use smallvec::smallvec;

use super::table::{Groups, Splitter, Table};
use super::{Plan, Sums};
use crate::multivariate::division::{QuotientBox, ensure_exact};
use crate::multivariate::heap;
use crate::multivariate::layout::Packed;
use crate::multivariate::multiplication::ensure_room;
use crate::{Result, Ring, SparsePoly};

pub(crate) enum Outcome<E> {
    Quotient(SparsePoly<E>),
    /// These coefficients of the quotient are too large for the cells.
    Outgrown(Vec<E>),
}

/// `sums` has `b` as its right factor, and `b` has at least two groups under `plan`.
pub(crate) fn divide<R: Ring>(
    ring: &R,
    a: &SparsePoly<R::Elem>,
    b: &SparsePoly<R::Elem>,
    bounds: &QuotientBox,
    plan: Plan,
    sums: Box<dyn Sums<R::Elem> + '_>,
) -> Result<Outcome<R::Elem>> {
    let (layout, words) = (a.layout, a.layout.words());
    let splitter = Splitter::new(layout, plan, &bounds.dividend);
    let right = Groups::new(&splitter, b.words(), layout.slot_ranges(b.words()));
    let mut left = Groups::new(&splitter, &[], bounds.quotient.clone());
    // The table holds products less the dividend, so dividing by the negated group gives the right sign.
    let first = right.terms(0).len();
    let negated = b.coefficients[..first].iter().map(|c| ring.neg(c)).collect();
    let first_group = SparsePoly::from_parts(layout, b.monomials[..first * words].to_vec(), negated);
    let mut chunks = heap::products(words, &[], &right.prefixes[words..]);
    let (mut table, mut quotient, mut rest) =
        (Table::new(&splitter, sums), SparsePoly::zero(layout), SparsePoly::zero(layout));
    let (mut next, mut pairs) = (0, Vec::new());
    loop {
        let in_dividend = next < a.term_count();
        let mut prefix: Packed =
            if in_dividend { splitter.prefix(a.monomial(next)) } else { smallvec![0; words] };
        if !chunks.raise_to_top(&mut prefix, in_dividend) {
            return Ok(Outcome::Quotient(quotient));
        }
        chunks.pop(&prefix, &mut pairs);
        for &(i, j) in &pairs {
            table.add_products(&left, left.terms(i), &right, right.terms(j + 1));
        }
        let ahead = a.monomials[next * words..].chunks_exact(words);
        let count = ahead.clone().take_while(|monomial| splitter.has_prefix(monomial, &prefix)).count();
        table.subtract_terms(
            ahead.take(count).map(|monomial| monomial[words - 1]),
            &a.coefficients[next..next + count],
        );
        next += count;
        table.drain(&prefix, &mut rest);
        if rest.is_zero() {
            continue;
        }
        let group = rest.div_exact(ring, &first_group)?;
        ensure_exact(group.monomials().all(|monomial| bounds.contains(layout, monomial)))?;
        if !table.sums.extend_left(group.coefficients()) {
            return Ok(Outcome::Outgrown(group.coefficients));
        }
        left.extend(&splitter, group.words());
        chunks.push_row(&splitter.prefix(group.monomial(0)));
        quotient.append_below(group);
        ensure_room(&quotient);
        rest.monomials.clear();
        rest.coefficients.clear();
    }
}
