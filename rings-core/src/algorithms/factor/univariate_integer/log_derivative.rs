//! Coefficients of `f g' / g` for the lifted factors `g` of `f` (Belabas, van Hoeij, Klüners and Steel,
//! "Factoring polynomials over global fields", 2009).
//!
//! They add up over a product of factors, and for a true factor the sum is a small integer. The coefficients
//! near both ends have the lowest bounds, so they are produced from the ends inwards.

use super::Poly;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::polynomials::univariate::derivative;
use crate::{Integer, Integers, Ring};

/// One coefficient for each factor, from 0 up to the modulus.
pub(super) struct Column {
    pub(super) values: Vec<Integer>,
    /// The sum over a true factor is at most `modulus / 2^spare_bits` away from a multiple of the modulus.
    pub(super) spare_bits: u64,
}

/// For each power of `x` below `deg f - 1`, the bits of a bound on that coefficient for any true factor.
///
/// Coefficient `j` of `f / (x - root)` is a sum of terms `f[i] root^(i - j - 1)`, over either `i > j` or
/// `i <= j`. In one of these sums every term lies under the upper hull of the points `(i, log |f[i]|)` at `j + 1`.
pub(super) fn bound_bits(f: &[Integer]) -> Vec<u64> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    let slope = |from: (usize, f64), to: (usize, f64)| (to.1 - from.1) / (to.0 - from.0) as f64;
    for point in f.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(i, c)| (i, c.log2())) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    let roots_and_terms = 2.0 * (f.len() as f64).log2();
    let edge = |ends: &[(usize, f64)]| {
        let (from, to) = (ends[0], ends[1]);
        (from.0..to.0)
            .map(move |i| (from.1 + slope(from, to) * (i - from.0) as f64 + roots_and_terms).ceil() as u64)
    };
    hull.windows(2).flat_map(edge).skip(1).collect_vec()
}

/// The columns with at least `least_spare_bits`, the most telling first.
pub(super) fn columns<'a>(
    f: &'a [Integer],
    factors: &'a [Poly],
    modulus: &'a Integer,
    least_spare_bits: u64,
) -> impl Iterator<Item = Column> + 'a {
    let bounds = bound_bits(f);
    let (mut low, mut high) = (0, bounds.len());
    let mut ends: [Option<Series>; 2] = [None, None];
    std::iter::from_fn(move || {
        let (first, last) = (*bounds[low..high].first()?, bounds[high - 1]);
        let spare_bits =
            (modulus.bits() - 1).checked_sub(first.min(last)).filter(|&bits| bits >= least_spare_bits)?;
        let is_top = last <= first;
        (low, high) = if is_top { (low, high - 1) } else { (low + 1, high) };
        let series =
            ends[usize::from(is_top)].get_or_insert_with(|| Series::new(f, factors, modulus, is_top));
        Some(Column { values: series.next_coefficients(modulus), spare_bits })
    })
}

/// The quotients `f g' / g` as power series, in `x` or in `1 / x`.
struct Series {
    f: Poly,
    quotients: Vec<LocalQuotient>,
}

struct LocalQuotient {
    g: Poly,
    derivative: Poly,
    inverse_of_first: Integer,
    known: Poly,
}

impl Series {
    fn new(f: &[Integer], factors: &[Poly], modulus: &Integer, from_top: bool) -> Self {
        let oriented =
            |g: &[Integer]| if from_top { g.iter().rev().cloned().collect_vec() } else { g.to_vec() };
        let mut inverses: Poly =
            factors.iter().map(|g| if from_top { Integer::ONE } else { g[0].clone() }).collect_vec();
        if !from_top {
            crate::ZpBig::unchecked(modulus.clone(), false).invert_all(&mut inverses).or_raise();
        }
        let quotient = |(g, inverse_of_first): (&Poly, Integer)| LocalQuotient {
            g: oriented(g),
            derivative: oriented(&derivative(&Integers, g)),
            inverse_of_first,
            known: Vec::new(),
        };
        let mut series =
            Self { f: oriented(f), quotients: factors.iter().zip(inverses).map(quotient).collect_vec() };
        if from_top {
            // The leading coefficient only repeats the degree.
            series.next_coefficients(modulus);
        }
        series
    }

    fn next_coefficients(&mut self, modulus: &Integer) -> Vec<Integer> {
        checkpoint();
        let next = |q: &mut LocalQuotient| {
            let numerator =
                Integer::sum_of_products(q.derivative.iter().zip(self.f[..=q.known.len()].iter().rev()));
            let rest = numerator - Integer::sum_of_products(q.g[1..].iter().zip(q.known.iter().rev()));
            let coefficient = (rest * &q.inverse_of_first).rem_euclid(modulus);
            q.known.push(coefficient.clone());
            coefficient
        };
        self.quotients.iter_mut().map(next).collect_vec()
    }
}
