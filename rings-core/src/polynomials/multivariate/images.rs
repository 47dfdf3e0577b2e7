//! Lists of polynomials as images of the modular driver: the monomials are the signature.

use super::{Layout, SparsePoly};

/// Appends the monomials of `supports` to `signature`. An unlucky prime loses terms, so more terms compare less.
pub(crate) fn write_supports<C>(supports: &[SparsePoly<C>], signature: &mut Vec<u64>) {
    signature.extend(supports.iter().map(|f| !(f.term_count() as u64)));
    for f in supports {
        let degree = f.degree().unwrap_or(0);
        signature.push(degree.into());
        signature.extend_from_slice(&f.words_in(Layout::new(f.vars(), f.order()).holding(degree)));
    }
}

/// The `count` polynomials with the monomials in `signature`, and with the variables and order of `layout`.
/// `coefficients` gives so many for each in turn, none of them zero.
pub(crate) fn read_supports<C>(
    signature: &[u64],
    count: usize,
    layout: Layout,
    coefficients: &mut dyn FnMut(usize) -> Option<Vec<C>>,
) -> Option<Vec<SparsePoly<C>>> {
    let (counts, mut rest) = signature.split_at(count);
    let polynomial = |&inverted: &u64| {
        let (terms, degree) = (!inverted as usize, *rest.split_off_first()? as u32);
        let layout = Layout::new(layout.vars(), layout.order()).holding(degree);
        let words = rest.split_off(..terms * layout.words())?.to_vec();
        Some(SparsePoly::from_parts(layout, words, coefficients(terms)?))
    };
    counts.iter().map(polynomial).collect()
}
