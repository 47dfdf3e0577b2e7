//! Factorization in one variable over Z, on trimmed coefficient slices that are not zero.
//!
//! Yun's algorithm gives the square-free parts. From each, cyclotomic factors are taken directly, and a
//! polynomial in `x^k` is factored in `x` first. What remains is factored modulo a prime, lifted and recombined.

mod cyclotomic;
mod hensel;
mod knapsack;
mod lattice;
mod local;
mod log_derivative;
mod recombination;
mod subsets;
#[cfg(test)]
mod tests;

use crate::algorithms::gcd::univariate_integer::{divide, gcd_cofactors, height_bits, split_content};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::sorting::Arrange;
use crate::numbers::integer::gcd_word;
use crate::numbers::primes::factor_word;
use crate::polynomials::univariate::{derivative, sub};
use crate::{Integer, Integers, Rational};

type Poly = Vec<Integer>;

/// The signed content, and primitive factors with positive leading coefficients and their multiplicities.
pub(crate) type Factors = (Integer, Vec<(Poly, u32)>);

/// The irreducible factors, by rising degree and then by their coefficients from the top.
pub(crate) fn factor(f: &[Integer]) -> Factors {
    let (zeros, rest) = split_power_of_x(f);
    let (content, parts) = squarefree(rest);
    let mut factors = Vec::from_iter((zeros > 0).then(|| (vec![Integer::ZERO, Integer::ONE], zeros)));
    for (part, multiplicity) in parts {
        let (cyclotomic, rest) = cyclotomic::split(part);
        factors.extend(cyclotomic.into_iter().chain(irreducibles(rest)).map(|g| (g, multiplicity)));
    }
    factors
        .arrange_by(|(a, _), (b, _)| a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev())));
    (content, factors)
}

/// Coprime square-free factors, one for each multiplicity, by rising multiplicity.
pub(crate) fn squarefree(f: &[Integer]) -> Factors {
    let (zeros, rest) = split_power_of_x(f);
    let (content, f) = split_content(rest.to_vec());
    let (mut parts, mut multiplicity) = (Vec::new(), 1);
    let [_, mut radical, mut weighted] = gcd_cofactors(&f, &derivative(&Integers, &f));
    while radical.len() > 1 {
        checkpoint();
        let part;
        [part, radical, weighted] =
            gcd_cofactors(&radical, &sub(&Integers, &weighted, &derivative(&Integers, &radical)));
        parts.extend((part.len() > 1).then_some((part, multiplicity)));
        multiplicity += 1;
    }
    if zeros > 0 {
        match parts.binary_search_by_key(&zeros, |part| part.1) {
            Ok(index) => parts[index].0.insert(0, Integer::ZERO),
            Err(index) => parts.insert(index, (vec![Integer::ZERO, Integer::ONE], zeros)),
        }
    }
    (content, parts)
}

/// The distinct rational roots, rising. They are lifted from the roots modulo a prime, without factoring.
pub(crate) fn roots(f: &[Integer]) -> Vec<Rational> {
    let (zeros, rest) = split_power_of_x(f);
    let mut roots = Vec::from_iter((zeros > 0).then_some(Rational::ZERO));
    for (mut f, _) in squarefree(rest).1 {
        let (field, factors) = local::linear_factors(&f);
        let (whole, lead) = (f.clone(), f[f.len() - 1].clone());
        let mut lifting = hensel::HenselLifting::new(&whole, field, factors);
        // The leading coefficient times a root is an integer below twice the height.
        lifting.lift_to_bits(height_bits(&f) + 2);
        for linear in lifting.factors().iter().filter(|g| g.len() == 2) {
            let (_, g) =
                split_content(vec![(&linear[0] * &lead).rem_symmetric(lifting.modulus()), lead.clone()]);
            if let Some(quotient) = divide(&f, &g) {
                roots.push(Rational::from_coprime(-&g[0], g[1].clone()));
                f = quotient;
            }
        }
    }
    roots.arrange_by(Ord::cmp);
    roots
}

fn split_power_of_x(f: &[Integer]) -> (u32, &[Integer]) {
    let zeros = f.iter().take_while(|c| c.is_zero()).count();
    (zeros as u32, &f[zeros..])
}

/// `f(x^step)`.
fn inflate(f: Poly, step: usize) -> Poly {
    let mut inflated = vec![Integer::ZERO; (f.len() - 1) * step + 1];
    inflated.iter_mut().step_by(step).zip(f).for_each(|(slot, c)| *slot = c);
    inflated
}

/// The factors of a primitive, square-free `f` with a positive leading coefficient and `f(0) != 0`.
fn irreducibles(f: Poly) -> Vec<Poly> {
    if f.len() <= 3 {
        return up_to_quadratic(f);
    }
    let stride = (0..f.len()).filter(|&k| !f[k].is_zero()).fold(0, |stride, k| gcd_word(stride, k as u64));
    let Some(&(prime, _)) = factor_word(stride).first() else { return recombination::irreducibles(f, false) };
    let deflated = irreducibles(f.into_iter().step_by(prime as usize).collect_vec());
    let split = |g: Poly| {
        // By Capelli's theorem g(x^prime) splits only if a root of g is a power, and then so is its norm.
        let is_power = |n: &Integer| n.abs().exact_root(prime).is_some();
        let (lead, common) = (&g[g.len() - 1], g[0].gcd(&g[g.len() - 1]));
        let sign_fits = prime != 2 || g[0].is_negative() == g.len().is_multiple_of(2);
        let may_split = sign_fits && is_power(&(&g[0] / &common)) && is_power(&(lead / &common));
        let g = inflate(g, prime as usize);
        if may_split { recombination::irreducibles(g, prime == 2) } else { vec![g] }
    };
    deflated.into_iter().flat_map(split).collect_vec()
}

fn up_to_quadratic(f: Poly) -> Vec<Poly> {
    if let [c, b, a] = &f[..]
        && let Some(root) =
            Some(b * b - a * c * 4).filter(Integer::is_positive).and_then(|square| square.exact_root(2))
    {
        return [b - &root, b + &root].map(|constant| split_content(vec![constant, a * 2]).1).into();
    }
    if f.len() > 1 { vec![f] } else { Vec::new() }
}
