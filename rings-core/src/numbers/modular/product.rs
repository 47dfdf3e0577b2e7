//! The choice of method for a product of polynomials modulo a word.

use std::ops::Range;

use super::simd::level;
use super::{Backend, Modulus, Transform, binary};

/// The lengths for which packing polynomials over Z2 is fastest.
const PACKED: Range<usize> = 40..1 << 22;

/// A factor this many times as long as the other is cut into pieces.
const UNBALANCED: usize = 16;

impl Modulus {
    /// Whether transforms are fastest for two factors of this length.
    pub(crate) fn prefers_transforms(&self, len: usize) -> bool {
        if len < 32 || self.get() == 2 && len < PACKED.end {
            return false;
        }
        let primes = Transform::primes_needed(self, len);
        len >= match (level(), self.has_vector_sums()) {
            (Backend::Portable, _) => 170 + 130 * primes,
            (_, false) => 40,
            _ if self.sum_width(len) == 1 => 150,
            (Backend::Avx2, _) => 64,
            _ if self.sum_width(len) == 3 => 112,
            _ => 110 * primes,
        }
    }

    /// The `a.len() + b.len() - 1` coefficients of the product, or none if a factor has none.
    pub(crate) fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        self.convolve_range(a, b, 0..a.len() + b.len() - 1)
    }

    /// A range of the coefficients of [`convolve`](Self::convolve).
    pub(crate) fn convolve_range(&self, a: &[u64], b: &[u64], range: Range<usize>) -> Vec<u64> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if self.get() == 2 && PACKED.contains(&short.len()) {
            return binary::unpack(&binary::mul(&binary::pack(a), &binary::pack(b)), range);
        }
        if !self.prefers_transforms(short.len().min(range.len())) {
            let mut out = vec![0; range.len()];
            self.convolve_classical(short, long, range.start, &mut out);
            return out;
        }
        let mut product = if long.len() < UNBALANCED * short.len() {
            Transform::new(self, a.len() + b.len() - 1, short.len()).convolve(a, b)
        } else {
            self.convolve_in_pieces(short, long)
        };
        product.truncate(range.end);
        product.drain(..range.start);
        product
    }

    fn convolve_in_pieces(&self, short: &[u64], long: &[u64]) -> Vec<u64> {
        let points = (4 * short.len()).next_power_of_two();
        let (transform, step) = (Transform::new(self, points, short.len()), points + 1 - short.len());
        let (factor, mut product) = (transform.forward(short), vec![0; short.len() + long.len() - 1]);
        for (k, piece) in long.chunks(step).enumerate() {
            crate::foundations::control::checkpoint();
            let len = short.len() + piece.len() - 1;
            let part = transform.dot(&[[&factor, &transform.forward(piece)]], 0..len);
            self.add_all(&mut product[k * step..][..len], &part);
        }
        product
    }
}

#[cfg(test)]
mod tests {
    use crate::Random;
    use crate::numbers::modular::testing::{moduli, residues, schoolbook};

    #[test]
    fn every_method_multiplies_as_at_school() {
        let mut random = Random::new(1);
        for m in moduli() {
            for lengths in [[1, 7], [39, 50], [48, 48], [112, 96], [230, 231], [230, 3700]] {
                let [a, b] = lengths.map(|len| residues(&m, len, &mut random));
                let product = schoolbook(&m, &a, &b);
                assert_eq!(m.convolve(&a, &b), product, "{m:?}, {lengths:?}");
                assert_eq!(m.convolve_range(&a, &b, 3..b.len()), product[3..b.len()]);
            }
        }
    }
}
