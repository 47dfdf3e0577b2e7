//! Factoring integers: trial division, perfect powers, rho for words, `p - 1` and elliptic curves for small
//! factors, and the quadratic sieve for the rest.

use super::smooth_order::StagePlan;
use super::{factor_word, in_range, is_prime, quadratic_sieve};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{parallel_map, random, report, threads};
use crate::numbers::modular::Modulus;
use crate::numbers::ring::generic::require_nonzero;
use crate::{Error, Factorization, FactorizationDomain, Integer, Integers, Result};

/// The bits of the factors sought, the smoothness bound, and the number of curves that likely finds them.
const EFFORTS: [(u64, u64, u64); 9] = [
    (26, 150, 4),
    (36, 400, 10),
    (50, 2000, 25),
    (66, 11_000, 90),
    (83, 50_000, 300),
    (100, 250_000, 700),
    (116, 1_000_000, 1800),
    (133, 3_000_000, 5100),
    (150, 11_000_000, 10_600),
];
const PARALLEL_FROM_BOUND: u64 = 10_000;
const MAX_BOUND: u64 = EFFORTS[EFFORTS.len() - 1].1;

impl FactorizationDomain for Integers {
    /// The constant is the sign. Factors past `2^64` are prime by [`is_prime`].
    fn factor(&self, n: &Integer) -> Result<Factorization<Integer>> {
        require_nonzero(self, n)?;
        let narrow = |(p, k): (Integer, u64)| {
            u32::try_from(k)
                .map(|k| (p, k))
                .map_err(|_| Error::TooLarge("a multiplicity reaches 2^32".into()))
        };
        let factors = prime_factors(n.abs()).into_iter().map(narrow).try_collect_vec()?;
        Ok(Factorization::new(self, n.signum(), factors))
    }

    fn is_irreducible(&self, n: &Integer) -> Result<bool> {
        Ok(is_prime(&n.abs()))
    }
}

/// Prime powers whose product is the positive `n`, in no order.
fn prime_factors(mut n: Integer) -> Vec<(Integer, u64)> {
    let mut found = Vec::new();
    let mut limit = (16 * n.bits()).min(1 << 16);
    for p in in_range(..) {
        if n.bits() <= 64 || p > limit {
            break;
        }
        if Modulus::new(p).reduce_integer(&n) == 0 {
            found.push((p.into(), remove_factor(&mut n, &p.into())));
            // A number that keeps giving small primes, as a factorial does, likely has more.
            limit = limit.max(p + 1024);
        }
    }
    // Each part has its multiplicity, and the first effort that was not yet spent on it.
    let mut pending = vec![(n, 1, 0)];
    while let Some((mut part, multiplicity, mut effort)) = pending.pop() {
        if let Some(word) = part.to_u64() {
            found.extend(factor_word(word).into_iter().map(|(p, k)| (p.into(), multiplicity * u64::from(k))));
        } else if let Some((base, exponent)) = part.perfect_power() {
            pending.push((base, multiplicity * exponent, effort));
        } else if is_prime(&part) {
            found.push((part, multiplicity));
        } else {
            let divisor = proper_divisor(&part, &mut effort);
            let count = remove_factor(&mut part, &divisor);
            pending.extend([(part, multiplicity, effort), (divisor, multiplicity * count, effort)]);
        }
    }
    found
}

/// Divides `n` by `divisor` as often as possible, through repeated squares, and returns how often.
fn remove_factor(n: &mut Integer, divisor: &Integer) -> u64 {
    let divide = |n: &mut Integer| {
        let (quotient, rest) = n.div_rem_truncated(divisor);
        u64::from(rest.is_zero().then(|| *n = quotient).is_some())
    };
    if divide(n) == 0 { 0 } else { 1 + 2 * remove_factor(n, &(divisor * divisor)) + divide(n) }
}

/// A proper divisor of an odd composite past a word that is no perfect power.
fn proper_divisor(n: &Integer, effort: &mut usize) -> Integer {
    let mut random = random();
    loop {
        let (factor_bits, bound, curves) = EFFORTS[*effort];
        // Curves that look for factors of over 30% of the length cost more than they are likely to save.
        if *effort > 0 && n.bits() <= quadratic_sieve::MAX_BITS && 10 * factor_bits > 3 * n.bits() {
            return quadratic_sieve::proper_divisor(n);
        }
        let plan = StagePlan::new(bound);
        if let Some(divisor) = StagePlan::new((bound * curves.min(20) / 4).min(MAX_BOUND)).p_minus_one(n) {
            return divisor;
        }
        let batch = if bound < PARALLEL_FROM_BOUND { 1 } else { threads() };
        for done in (0..curves).step_by(batch) {
            report("elliptic curves", done, Some(curves));
            let sigmas = (0..batch).map(|_| 6 + random.below(1 << 32)).collect_vec();
            if let Some(divisor) =
                parallel_map(sigmas, |sigma| plan.elliptic_curve(n, sigma)).into_iter().flatten().next()
            {
                return divisor;
            }
        }
        *effort = (*effort + 1).min(EFFORTS.len() - 1);
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::numbers::primes::next_prime;
    use crate::{Control, Random, laws};

    #[test]
    fn planted_factors_are_found() {
        let mut random = Random::new(1);
        let shapes: [&[(u64, u32)]; 8] = [
            &[],
            &[(2, 1000), (5, 77), (12, 2)],
            &[(13, 1); 9],
            &[(20, 3), (21, 2), (22, 1), (23, 5)],
            &[(33, 2), (34, 1)],
            &[(55, 1), (56, 1)],
            &[(100, 6)],
            &[(30, 1), (36, 1), (420, 1)],
        ];
        for shape in shapes {
            let factors = shape.iter().map(|&(bits, k)| (next_prime(&random.bits(bits)), k)).collect();
            let planted = Factorization::new(&Integers, (-1).into(), factors);
            assert_eq!(Integers.factor(&planted.product(&Integers)), Ok(planted));
        }
        laws::factorization_domain(&Integers);
        assert!(Integers.factor(&Integer::ZERO).is_err());
        assert_eq!(
            [-7, 0, 1, 9].map(|n| Integers.is_irreducible(&n.into())),
            [true, false, false, false].map(Ok)
        );
    }

    #[test]
    fn a_hopeless_number_meets_the_deadline() {
        let n = ((Integer::ONE << 521) - 1) * next_prime(&Integer::from(10).pow(100));
        let outcome = Control::new().timeout(Duration::from_millis(50)).run(|| Integers.factor(&n));
        assert_eq!(outcome.flatten(), Err(Error::TimedOut));
    }
}
