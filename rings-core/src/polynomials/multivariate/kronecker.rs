//! Kronecker substitution: a polynomial that fills its box is a dense one in a single variable.
//!
//! The slots are the digits of the one exponent, so the order of the terms carries over. The cost is that of
//! a dense product of as many coefficients as the box has cells.

use super::division::{QuotientBox, ensure_exact};
use super::layout::{SlotRanges, add_ranges};
use super::{Layout, SparsePoly};
use crate::foundations::collecting::CollectVec;
use crate::numbers::modular::roomy_vec;
use crate::{Result, Ring};

fn radices(ranges: &SlotRanges) -> Vec<usize> {
    ranges.iter().map(|(low, high)| (high - low) as usize + 1).collect_vec()
}

/// The dense image of `f` less its low zeros, and their number.
fn pack<R: Ring>(
    ring: &R,
    f: &SparsePoly<R::Elem>,
    ranges: &SlotRanges,
    radices: &[usize],
) -> (Vec<R::Elem>, usize) {
    let mut slots = f.layout.zeros();
    let mut place = |monomial: &[u64]| match radices {
        [_] => (monomial[0] - u64::from(ranges[0].0)) as usize,
        _ => {
            f.layout.read_slots(monomial, &mut slots);
            (0..radices.len())
                .rev()
                .fold(0, |place, k| place * radices[k] + (slots[k] - ranges[k].0) as usize)
        }
    };
    let offset = place(f.monomial(f.term_count() - 1));
    let len = place(f.monomial(0)) - offset + 1;
    let mut dense = roomy_vec(len);
    if len == f.term_count() {
        dense.extend(f.coefficients.iter().rev().cloned());
        return (dense, offset);
    }
    dense.resize(len, ring.zero());
    f.monomials().zip(&f.coefficients).for_each(|(monomial, c)| dense[place(monomial) - offset] = c.clone());
    (dense, offset)
}

/// The inverse of [`pack`].
fn unpack<R: Ring>(
    ring: &R,
    (mut dense, offset): (Vec<R::Elem>, usize),
    layout: Layout,
    ranges: &SlotRanges,
    radices: &[usize],
) -> SparsePoly<R::Elem> {
    let words = layout.words();
    let terms = dense.iter().filter(|c| !ring.is_zero(c)).count();
    let mut monomials = roomy_vec(terms * words);
    if radices.len() == 1 && terms == dense.len() {
        monomials.extend((offset..offset + terms).rev().map(|place| u64::from(ranges[0].0) + place as u64));
        dense.reverse();
        return SparsePoly::from_parts(layout, monomials, dense);
    }
    let (mut row_start, mut row) = (usize::MAX, vec![0; words]);
    for place in (0..dense.len()).rev().filter(|&k| !ring.is_zero(&dense[k])).map(|k| k + offset) {
        if place < row_start {
            row_start = place - place % radices[0];
            let mut rest = row_start;
            let digits = radices.iter().zip(ranges).map(|(radix, range)| {
                let digit = rest % radix;
                rest /= radix;
                range.0 + digit as u32
            });
            layout.write_slots(digits, &mut row);
        }
        row[..words - 1].iter().for_each(|&word| monomials.push(word));
        monomials.push(row[words - 1] + (place - row_start) as u64);
    }
    dense.retain(|c| !ring.is_zero(c));
    dense.reverse();
    dense.shrink_to_fit();
    SparsePoly::from_parts(layout, monomials, dense)
}

/// `ranges` are those of the slots of `a` and `b`.
pub(super) fn multiply<R: Ring>(
    ring: &R,
    a: &SparsePoly<R::Elem>,
    b: &SparsePoly<R::Elem>,
    ranges: &[SlotRanges; 2],
) -> SparsePoly<R::Elem> {
    let result = add_ranges(&ranges[0], &ranges[1]);
    let radices = radices(&result);
    let (f, f_offset) = pack(ring, a, &ranges[0], &radices);
    let product = if std::ptr::eq(a, b) {
        (ring.convolve(&f, &f), 2 * f_offset)
    } else {
        let (g, g_offset) = pack(ring, b, &ranges[1], &radices);
        (ring.convolve(&f, &g), f_offset + g_offset)
    };
    drop(f);
    unpack(ring, product, a.layout, &result, &radices)
}

/// The exact quotient over a domain, through `dense_quotient`.
pub(super) fn divide<R: Ring>(
    ring: &R,
    a: &SparsePoly<R::Elem>,
    b: &SparsePoly<R::Elem>,
    bounds: &QuotientBox,
    dense_quotient: impl FnOnce(&[R::Elem], &[R::Elem]) -> Result<Vec<R::Elem>>,
) -> Result<SparsePoly<R::Elem>> {
    let (layout, radices) = (a.layout, radices(&bounds.dividend));
    let (f, f_offset) = pack(ring, a, &bounds.dividend, &radices);
    let (g, g_offset) = pack(ring, b, &layout.slot_ranges(b.words()), &radices);
    ensure_exact(f_offset >= g_offset)?;
    let quotient =
        unpack(ring, (dense_quotient(&f, &g)?, f_offset - g_offset), layout, &bounds.quotient, &radices);
    // Inside its box no digit carries, so the identity of the images is one of the polynomials.
    ensure_exact(quotient.monomials().all(|m| bounds.contains(layout, m) && layout.is_monomial(m)))?;
    Ok(quotient)
}
