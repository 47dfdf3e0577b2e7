//! The resultant as the determinant of Bézout's matrix, which has only `max(m, n)` rows, expanded by minors.
//!
//! For degrees `m >= n` the rows are `x^j g` for `j < m - n`, and `f_k x^(m - n) g - g_k f` for `k` up to `n`, where
//! `f_k` and `g_k` have the top `k` coefficients. Modulo `f` they are a triangular map of the `x^j g`, with `n` leading
//! coefficients of `f` on its diagonal, so the determinant is the resultant exactly.

use crate::{Matrix, Ring};

/// The coefficient lists, constant first, have two entries or more and end in no zero.
pub(super) fn matrix<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Matrix<R::Elem> {
    let is_negated = f.len() < g.len() && (f.len() - 1) * (g.len() - 1) % 2 == 1;
    let (f, g) = if f.len() < g.len() { (g, f) } else { (f, g) };
    let (m, n) = (f.len() - 1, g.len() - 1);
    let shifted = |shift: usize, j: usize| {
        j.checked_sub(shift).and_then(|k| g.get(k)).cloned().unwrap_or_else(|| ring.zero())
    };
    let mut matrix = Matrix::from_fn(m, m, |i, j| if i < m - n { shifted(i, j) } else { ring.zero() });
    for k in 0..n {
        for j in 0..m {
            let new = ring.sub(&ring.mul(&f[m - k], &shifted(m - n, j)), &ring.mul(&g[n - k], &f[j]));
            matrix[(m - n + k, j)] =
                if k > 0 && j > 0 { ring.add(&new, &matrix[(m - n + k - 1, j - 1)]) } else { new };
        }
    }
    if is_negated {
        (0..m).for_each(|j| matrix[(0, j)] = ring.neg(&matrix[(0, j)]));
    }
    matrix
}
