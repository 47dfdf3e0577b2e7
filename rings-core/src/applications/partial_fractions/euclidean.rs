//! Partial fractions over a Euclidean domain: for each factor one inverse modulo it, then its digits one by one.

use crate::foundations::control::checkpoint;
use crate::{EuclideanDomain, Result};

/// A numerator, the index of a factor, and its power.
pub(super) type Summand<E> = (E, usize, u32);

/// The non-zero proper summands of `numerator / denominator`. The `factors` are pairwise coprime, and their
/// product is the denominator up to a unit.
pub(super) fn proper_summands<R: EuclideanDomain>(
    ring: &R,
    numerator: &R::Elem,
    denominator: &R::Elem,
    factors: &[(R::Elem, u32)],
) -> Result<Vec<Summand<R::Elem>>> {
    let rem = |a: &R::Elem, modulus: &R::Elem| ring.div_rem(a, modulus).map(|(_, rest)| rest);
    let mut summands = Vec::new();
    for (index, (factor, multiplicity)) in factors.iter().enumerate() {
        let full = ring.pow(factor, (*multiplicity).into());
        let (cofactor, mut rest) = (rem(&ring.div(denominator, &full)?, &full)?, rem(numerator, &full)?);
        let [_, inverse, _] = ring.xgcd(&rem(&cofactor, factor)?, factor)?;
        let start = summands.len();
        for power in (1..=*multiplicity).rev() {
            checkpoint();
            let digit = rem(&ring.mul(&rem(&rest, factor)?, &inverse), factor)?;
            if power > 1 {
                rest = ring.div(&ring.sub(&rest, &ring.mul(&digit, &cofactor)), factor)?;
            }
            if !ring.is_zero(&digit) {
                summands.push((digit, index, power));
            }
        }
        summands[start..].reverse();
    }
    Ok(summands)
}
