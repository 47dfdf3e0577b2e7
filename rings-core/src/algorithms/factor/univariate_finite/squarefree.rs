//! Square-free decomposition in characteristic `p`, in `O(M(n) log n)` for each digit of the multiplicities.
//!
//! Yun's algorithm ("On square-free decomposition algorithms", 1976) finds the multiplicities modulo `p`. What
//! it leaves is a `p`-th power, whose root gives their other digits.

use super::Factors;
use crate::FiniteField;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::foundations::sorting::Arrange;
use crate::polynomials::univariate::{derivative, div_exact, gcd, monic, mul, sub};

/// Coprime square-free factors, one for each multiplicity, by rising multiplicity.
pub(crate) fn squarefree<F: FiniteField>(field: &F, f: &[F::Elem]) -> Factors<F::Elem> {
    let lead = f.last().cloned().unwrap_or_else(|| field.zero());
    let mut parts = decompose(field, monic(field, f.to_vec()).or_raise());
    parts.arrange_by_key(|part| part.1);
    (lead, parts)
}

fn decompose<F: FiniteField>(field: &F, f: Vec<F::Elem>) -> Vec<(Vec<F::Elem>, u32)> {
    if f.len() <= 1 {
        return Vec::new();
    }
    let quotient = |a: &[F::Elem], b: &[F::Elem]| div_exact(field, a, b).or_raise();
    let slope = derivative(field, &f);
    let repeated = gcd(field, &f, &slope).or_raise();
    if repeated.len() == 1 {
        return vec![(f, 1)];
    }
    let (mut radical, mut weighted) = (quotient(&f, &repeated), quotient(&slope, &repeated));
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while radical.len() > 1 {
        checkpoint();
        multiplicity += 1;
        weighted = sub(field, &weighted, &derivative(field, &radical));
        let part = gcd(field, &radical, &weighted).or_raise();
        if part.len() > 1 {
            (radical, weighted) = (quotient(&radical, &part), quotient(&weighted, &part));
            parts.push((part, multiplicity));
        }
    }
    if parts.iter().map(|(g, k)| (g.len() - 1) * *k as usize).sum::<usize>() == f.len() - 1 {
        return parts;
    }
    // The power has a positive degree, so the characteristic is at most that of `f`.
    let p = field.characteristic().to_f64() as u32;
    let power = parts.iter().fold(repeated, |rest, (g, k)| quotient(&rest, &pow(field, g, k - 1)));
    let mut merged = Vec::new();
    for (mut g, high) in
        decompose(field, power.iter().step_by(p as usize).map(|c| field.pth_root(c)).collect_vec())
    {
        for (part, low) in &mut parts {
            let common = gcd(field, &g, part).or_raise();
            if common.len() > 1 {
                (g, *part) = (quotient(&g, &common), quotient(part, &common));
                merged.push((common, high * p + *low));
            }
        }
        merged.push((g, high * p));
    }
    merged.into_iter().chain(parts).filter(|(g, _)| g.len() > 1).collect_vec()
}

fn pow<F: FiniteField>(field: &F, f: &[F::Elem], exponent: u32) -> Vec<F::Elem> {
    if exponent == 0 {
        return vec![field.one()];
    }
    let root = pow(field, f, exponent / 2);
    let square = mul(field, &root, &root);
    if exponent % 2 == 1 { mul(field, &square, f) } else { square }
}
