//! The numerator of the Hilbert series of a monomial ideal, by splitting on a power of one variable (Bigatti,
//! "Computation of Hilbert-Poincaré series", 1997): `N(I) = N(I + (x^e)) + T^e N(I : x^e)`.
//!
//! Generators that share no variable give separate factors. The worst case is exponential in the variables.

use std::collections::BTreeMap;

use super::order::{divides, total_degree};
use crate::Integer;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::foundations::sorting::Arrange;

/// The polynomial `N` for which the series is `N(T) / (1 - T)^variables`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Numerator {
    /// The non-zero coefficients by degree.
    pub(crate) terms: BTreeMap<u64, Integer>,
}

impl Numerator {
    /// The numerator of the ideal with these minimal generators.
    pub(crate) fn of<'a>(generators: impl Iterator<Item = &'a [u32]>) -> Self {
        Self::of_list(generators.map(<[u32]>::to_vec).collect_vec())
    }

    fn of_list(generators: Vec<Vec<u32>>) -> Self {
        control::checkpoint();
        let mut product = Self::one();
        for component in components(generators) {
            let factor = Self::of_connected(component);
            for (shift, scale) in std::mem::take(&mut product.terms) {
                product.add_shifted(&factor, shift, &scale);
                control::checkpoint();
            }
        }
        product
    }

    fn of_connected(generators: Vec<Vec<u32>>) -> Self {
        if let [only] = &generators[..] {
            let mut result = Self::one();
            result.add_shifted(&Self::one(), total_degree(only), &Integer::from(-1));
            return result;
        }
        let (variable, exponent) = pivot(&generators);
        let mut sum = generators.iter().filter(|m| m[variable] < exponent).cloned().collect_vec();
        sum.push((0..generators[0].len()).map(|v| if v == variable { exponent } else { 0 }).collect_vec());
        let mut result = Self::of_list(sum);
        result.add_shifted(
            &Self::of_list(colon(generators, variable, exponent)),
            exponent.into(),
            &Integer::ONE,
        );
        result
    }

    fn one() -> Self {
        Self { terms: [(0, Integer::ONE)].into() }
    }

    fn add_shifted(&mut self, other: &Self, shift: u64, scale: &Integer) {
        for (degree, coefficient) in &other.terms {
            let sum = self.terms.entry(degree + shift).or_default();
            *sum += coefficient * scale;
            if sum.is_zero() {
                self.terms.remove(&(degree + shift));
            }
        }
    }

    /// The first degree in which this series differs from that of a larger ideal, and by how much.
    pub(super) fn first_excess(mut self, larger: &Self) -> Option<(u64, usize)> {
        self.add_shifted(larger, 0, &Integer::from(-1));
        let (degree, excess) = self.terms.pop_first()?;
        Some((degree, excess.to_u64().and_then(|n| n.try_into().ok()).unwrap_or(usize::MAX)))
    }

    /// The coefficients of the powers of `1 - T`, without end.
    pub(crate) fn expansion_at_one(&self) -> impl Iterator<Item = Integer> {
        let mut summands: Vec<(u64, Integer)> = self.terms.clone().into_iter().collect_vec();
        (0u64..).map(move |power| {
            let mut sum = Integer::ZERO;
            for (degree, summand) in &mut summands {
                sum += &*summand;
                *summand =
                    -(&*summand * Integer::from(degree.saturating_sub(power))) / Integer::from(power + 1);
            }
            sum
        })
    }

    /// The codimension and the degree; `None` for the unit ideal.
    pub(crate) fn codimension_and_degree(&self) -> Option<(usize, Integer)> {
        self.terms.first_key_value()?;
        self.expansion_at_one().enumerate().find(|(_, coefficient)| !coefficient.is_zero())
    }
}

/// Groups the monomials so that no two groups share a variable.
fn components(monomials: Vec<Vec<u32>>) -> Vec<Vec<Vec<u32>>> {
    let mut labels: Vec<usize> = (0..monomials.first().map_or(0, Vec::len)).collect_vec();
    let first_variable = |m: &[u32]| m.iter().position(|&e| e > 0);
    for m in &monomials {
        let Some(first) = first_variable(m) else { continue };
        for v in (first..m.len()).filter(|&v| m[v] > 0) {
            let (old, new) = (labels[v], labels[first]);
            if old != new {
                labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
            }
        }
    }
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for m in monomials {
        groups.entry(first_variable(&m).map(|v| labels[v])).or_default().push(m);
    }
    groups.into_values().collect_vec()
}

/// The middle one of the commonest variables, with its median exponent in the mixed generators.
fn pivot(generators: &[Vec<u32>]) -> (usize, u32) {
    let counts: Vec<usize> =
        (0..generators[0].len()).map(|v| generators.iter().filter(|m| m[v] > 0).count()).collect_vec();
    let most = counts.iter().max();
    let commonest: Vec<usize> = (0..counts.len()).filter(|&v| Some(&counts[v]) == most).collect_vec();
    let variable = commonest[commonest.len() / 2];
    let mixed = generators.iter().filter(|m| m[variable] > 0 && total_degree(m) > m[variable].into());
    let mut exponents: Vec<u32> = mixed.map(|m| m[variable]).collect_vec();
    let middle = exponents.len() / 2;
    (variable, *exponents.select_nth_unstable(middle).1)
}

/// The minimal generators of the quotient by `variable^exponent`.
fn colon(mut generators: Vec<Vec<u32>>, variable: usize, exponent: u32) -> Vec<Vec<u32>> {
    // Only a generator that loses the variable can newly divide another, which had less of it.
    generators.arrange_by_key(|m| !m[variable]);
    let mut minimal: Vec<Vec<u32>> = Vec::new();
    let keeping = generators.partition_point(|m| m[variable] > exponent);
    for mut m in generators {
        m[variable] = m[variable].saturating_sub(exponent);
        if !minimal.iter().skip(keeping).any(|divisor| divides(divisor, &m)) {
            minimal.push(m);
        }
    }
    minimal
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn agrees_with_inclusion_and_exclusion() {
        let mut random = Random::new(1);
        for _ in 0..200 {
            let mut generators: Vec<Vec<u32>> = Vec::new();
            for _ in 0..8 {
                let m: Vec<u32> = (0..5).map(|_| random.below(6).saturating_sub(2) as u32).collect();
                if generators.iter().all(|other| !divides(other, &m) && !divides(&m, other)) {
                    generators.push(m);
                }
            }
            let mut expected = Numerator::default();
            for subset in 0u32..1 << generators.len() {
                let chosen = || generators.iter().zip(0..).filter(|(_, k)| subset >> k & 1 == 1);
                let degree: u32 = (0..5).filter_map(|v| chosen().map(|(m, _)| m[v]).max()).sum();
                expected.add_shifted(
                    &Numerator::one(),
                    degree.into(),
                    &(-1i64).pow(subset.count_ones()).into(),
                );
            }
            assert_eq!(Numerator::of_list(generators), expected);
        }
    }

    #[test]
    fn a_long_path_and_huge_exponents_are_no_trouble() {
        let path = (0..100).map(|k| (0..101).map(|v| u32::from(v == k || v == k + 1)).collect());
        assert_eq!(Numerator::of_list(path.collect()).codimension_and_degree(), Some((50, Integer::ONE)));
        let powers = Numerator::of_list(vec![vec![1 << 31, 0], vec![0, 1 << 31]]);
        assert_eq!(powers.codimension_and_degree(), Some((2, Integer::from(1u64 << 62))));
    }
}
