//! Powers: by squaring where the terms collide, by repeated products where they do not, and in small
//! characteristic through the Frobenius map.

use super::layout::checked_degree;
use super::{Exponents, SparsePoly};
use crate::Ring;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;

/// A dense product costs about this many term products for each cell of its box.
const DENSE_COST_PER_CELL: f64 = 50.0;

/// `binomial(n + k, k)`, infinite when huge.
fn multisets(n: f64, k: f64) -> f64 {
    let (small, large) = (n.min(k), n.max(k));
    (1..=small.min(2000.0) as u32).fold(1.0, |count, i| count * (large + f64::from(i)) / f64::from(i))
}

/// What bounds the number of terms of a power.
struct PowerEstimate {
    terms: f64,
    degree: f64,
    spans: Vec<f64>,
    slot_spans: Vec<f64>,
}

impl PowerEstimate {
    fn of<C>(f: &SparsePoly<C>) -> Self {
        let (lows, highs) = f.exponent_ranges();
        let span = |(low, high): (u32, u32)| (high > low).then(|| f64::from(high - low));
        Self {
            terms: f.term_count() as f64,
            degree: f.degree().unwrap_or(0).into(),
            spans: lows.into_iter().zip(highs).filter_map(span).collect_vec(),
            slot_spans: f.layout.slot_ranges(&f.monomials).into_iter().filter_map(span).collect_vec(),
        }
    }

    fn cells(&self, exponent: f64) -> f64 {
        let cells = |spans: &[f64]| spans.iter().map(|span| span * exponent + 1.0).product::<f64>();
        cells(&self.spans).min(cells(&self.slot_spans))
    }

    fn terms(&self, exponent: f64) -> f64 {
        let by_degree = multisets(self.degree * exponent, self.spans.len() as f64);
        multisets(exponent, self.terms - 1.0).min(by_degree).min(self.cells(exponent))
    }

    fn favours_squaring(&self, exponent: f64) -> bool {
        let squaring = self.terms(exponent / 2.0).powi(2).min(DENSE_COST_PER_CELL * self.cells(exponent));
        // In term products. The successive powers are taken to be, on average, as long as that at three quarters.
        squaring <= exponent * self.terms * self.terms(0.75 * exponent)
    }
}

impl<C: Clone> SparsePoly<C> {
    /// Raises if the degree or the estimated size passes its limit.
    pub(crate) fn pow<R: Ring<Elem = C>>(&self, ring: &R, exponent: u64) -> Self {
        match exponent {
            0 => return Self::constant(ring, self.layout, ring.one()),
            1 => return self.clone(),
            _ if self.is_zero() => return self.clone(),
            _ => {}
        }
        checked_degree(u64::from(self.degree().unwrap_or(0)).saturating_mul(exponent));
        if let [coefficient] = self.coefficients() {
            let exponents: Exponents =
                self.exponents(0).iter().map(|&e| (u64::from(e) * exponent) as u32).collect();
            return Self::term(ring, self.layout, &exponents, ring.pow(coefficient, exponent));
        }
        if let Some(p) =
            ring.characteristic().to_u64().filter(|&p| p != 0 && p <= exponent && ring.is_domain())
        {
            let high = self.pow(ring, exponent / p).map(ring, |c| ring.pow(c, p));
            let high = high.inflate(ring, &vec![p as u32; self.vars()]);
            return high.mul(ring, &self.pow(ring, exponent % p));
        }
        let shape = PowerEstimate::of(self);
        let term_bytes = (size_of::<C>() + 8 * self.layout.words()) as f64;
        let bytes = term_bytes + self.coefficient_growth_bits(ring) * exponent as f64 / 8.0;
        ensure_size("the power", shape.terms(exponent as f64) * bytes).or_raise();
        self.pow_by_shape(ring, exponent, &shape)
    }

    fn pow_by_shape<R: Ring<Elem = C>>(&self, ring: &R, exponent: u64, shape: &PowerEstimate) -> Self {
        if exponent == 1 {
            return self.clone();
        }
        let half = self.pow_by_shape(ring, exponent / 2, shape);
        let (start, reached) = match shape.favours_squaring(exponent as f64) {
            true => (half.mul(ring, &half), exponent / 2 * 2),
            false => (half, exponent / 2),
        };
        (reached..exponent).fold(start, |power, _| power.mul(ring, self))
    }

    /// About how many bits each further factor adds to a coefficient of a power.
    pub(crate) fn coefficient_growth_bits<R: Ring<Elem = C>>(&self, ring: &R) -> f64 {
        let largest = self.coefficients.iter().map(|c| ring.growth_bits(c)).fold(0.0, f64::max);
        largest + if ring.characteristic().is_zero() { (self.term_count().max(1) as f64).log2() } else { 0.0 }
    }
}
