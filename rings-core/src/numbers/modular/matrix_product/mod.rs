//! Products of dense matrices modulo any word, added to a third matrix.
//!
//! Large products are halved by Strassen's method, in `O(n^2.81)` and the room of one more matrix. The pieces are
//! shared among threads by rows, and run in [`tiles`] of vector registers with one reduction for 256 terms.
//!
//! ```text
//! let (a, b) = (View::new(&a, rows, depth), View::new(&b, depth, columns));
//! multiply_add(field.arithmetic(), ViewMut::new(&mut c, rows, columns), a, b, Sign::Plus);
//! ```

mod strassen;
#[cfg(test)]
mod tests;
mod tiles;
mod view;

pub(crate) use view::{View, ViewMut};

use super::Modulus;
use super::simd::dispatch;
use crate::foundations::control::{checkpoint, parallel_map, threads};
use tiles::in_tiles;

/// Products of residues from which threads pay: about a third of a millisecond in vectors.
const PARALLEL_FROM: usize = 1 << 23;
/// Each thread packs the right factor for itself, which costs as much as about eight rows.
const LEAST_ROWS_PER_THREAD: usize = 32;
/// With fewer columns most lanes of a tile would idle.
const TILES_FROM_COLUMNS: usize = 3;
/// With fewer products of residues, packing costs more than it saves.
const TILES_FROM: usize = 200;

/// Whether a product is added or subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

/// `c += a * b` or `c -= a * b`. All entries are residues in `0..m`.
pub(crate) fn multiply_add(m: &Modulus, c: ViewMut<u64>, a: View<u64>, b: View<u64>, sign: Sign) {
    assert_eq!(
        (a.rows(), a.columns(), b.columns()),
        (c.rows(), b.rows(), c.columns()),
        "the shapes must suit"
    );
    strassen::multiply_add(m, c, a, b, sign, strassen::threshold(m));
}

/// `a * b`, row after row.
pub(crate) fn multiply(m: &Modulus, a: View<u64>, b: View<u64>) -> Vec<u64> {
    let mut product = vec![0; a.rows() * b.columns()];
    multiply_add(m, ViewMut::new(&mut product, a.rows(), b.columns()), a, b, Sign::Plus);
    product
}

/// The cubic method, on all threads.
fn classical(m: &Modulus, c: ViewMut<u64>, a: View<u64>, b: View<u64>, sign: Sign) {
    let work = a.rows().saturating_mul(a.columns() * b.columns());
    let parts = if work >= PARALLEL_FROM { threads().min(a.rows() / LEAST_ROWS_PER_THREAD) } else { 1 };
    if parts <= 1 {
        return on_one_thread(m, c, a, b, sign);
    }
    parallel_map(c.into_bands(a.rows().div_ceil(parts)), |(first, band)| {
        let a = a.part(first..first + band.rows(), 0..a.columns());
        on_one_thread(m, band, a, b, sign);
    });
}

fn on_one_thread(m: &Modulus, mut c: ViewMut<u64>, a: View<u64>, b: View<u64>, sign: Sign) {
    if b.columns() < TILES_FROM_COLUMNS || a.rows().saturating_mul(a.columns() * b.columns()) < TILES_FROM {
        return by_dot_products(m, &mut c, a, b, sign);
    }
    dispatch!(in_tiles(m, &mut c, a, b, sign), else by_dot_products(m, &mut c, a, b, sign));
}

/// The portable form.
fn by_dot_products(m: &Modulus, c: &mut ViewMut<u64>, a: View<u64>, b: View<u64>, sign: Sign) {
    /// The words of `b` that stay in the second cache while all rows of `a` pass.
    const PANEL_WORDS: usize = 1 << 15;
    let depth = a.columns().max(1);
    let step = PANEL_WORDS.div_ceil(depth);
    for first in (0..b.columns()).step_by(step) {
        let panel = b.part(0..b.rows(), first..b.columns().min(first + step)).transposed();
        for i in 0..a.rows() {
            if i % 64 == 63 {
                checkpoint();
            }
            for (entry, column) in c.row_mut(i)[first..].iter_mut().zip(panel.chunks_exact(depth)) {
                let sum = m.dot(a.row(i), column);
                *entry = if sign == Sign::Plus { m.add(*entry, sum) } else { m.sub(*entry, sum) };
            }
        }
    }
}
