//! From factors modulo a prime to factors over Z.
//!
//! The precision starts just high enough to tell true factors from false ones, and doubles while anything is
//! undecided. Few local factors are searched by subsets. Many go through the knapsack lattice, which groups them;
//! only the groups are lifted further.

use super::Poly;
use super::hensel::HenselLifting;
use super::knapsack::Knapsack;
use super::local::factor_locally;
use super::log_derivative::bound_bits;
use super::subsets::{self, EXHAUSTIVE_UP_TO};
use crate::foundations::collecting::CollectVec;
use crate::numbers::ring::generic::fold_balanced;
use crate::polynomials::univariate::mul;
use crate::{Integer, Ring, Zp64};

/// A factor of the input, with local factors that no true factor separates.
struct OpenFactor {
    f: Poly,
    factors: Vec<Vec<u64>>,
    /// The precision to start from, if more than the least that is useful.
    bits: u64,
    /// Whether each proper factor has exactly one of the local factors `2 k` and `2 k + 1`.
    is_mirrored: bool,
}

/// The factors of a primitive, square-free `f` of degree 2 or more, with a positive leading coefficient and
/// `f(0) != 0`. It `is_mirrored` if it is an irreducible polynomial in `x^2`, and so is irreducible or `g(x) g(-x)`.
pub(super) fn irreducibles(f: Poly, is_mirrored: bool) -> Vec<Poly> {
    let Some(mut local) = factor_locally(&f) else { return vec![f] };
    if is_mirrored {
        let mirror = |g: &[u64]| -> Vec<u64> {
            (0..g.len())
                .map(|k| if (g.len() - k) % 2 == 1 { g[k] } else { local.field.neg(&g[k]) })
                .collect_vec()
        };
        if local.factors.iter().any(|g| *g == mirror(g)) {
            return vec![f];
        }
        local.factors.sort_by_cached_key(|g| mirror(g).min(g.clone()));
    }
    let (mut pending, mut found) =
        (vec![OpenFactor { f, factors: local.factors, bits: 0, is_mirrored }], Vec::new());
    while let Some(task) = pending.pop() {
        if task.factors.len() == 1 {
            found.push(task.f);
        } else {
            pending.extend(advance(task, local.field, &local.is_possible, &mut found));
        }
    }
    found
}

/// Adds irreducible factors to `found`, and returns tasks with fewer local factors for the rest.
fn advance(task: OpenFactor, field: Zp64, is_possible: &[bool], found: &mut Vec<Poly>) -> Vec<OpenFactor> {
    let OpenFactor { f, factors, bits, is_mirrored } = task;
    let mut knapsack = (factors.len() > EXHAUSTIVE_UP_TO).then(|| Knapsack::new(factors.len(), is_mirrored));
    let spare_bits = knapsack.as_ref().map_or(factors.len() as u64 + 8, Knapsack::first_spare_bits);
    let mut bits = bits.max(bound_bits(&f).into_iter().min().unwrap_or(0) + spare_bits);
    let mut lifting = HenselLifting::new(&f, field, factors.clone());
    loop {
        lifting.lift_to_bits(bits);
        let parts = subsets::split(&f, lifting.factors(), lifting.modulus(), is_possible);
        if parts.len() > 1 || parts[0].is_irreducible {
            let (done, open): (Vec<_>, Vec<_>) = parts.into_iter().partition(|part| part.is_irreducible);
            found.extend(done.into_iter().map(|part| part.f));
            let reopen = |part: subsets::Part| {
                let bits = if knapsack.is_some() { 0 } else { next_precision(&part.f, bits) };
                OpenFactor {
                    f: part.f,
                    factors: part.members.iter().map(|&k| factors[k].clone()).collect_vec(),
                    bits,
                    is_mirrored: false,
                }
            };
            return open.into_iter().map(reopen).collect_vec();
        }
        if let Some(groups) =
            knapsack.as_mut().and_then(|knapsack| knapsack.refine(&f, lifting.factors(), lifting.modulus()))
        {
            let product = |group: &Vec<usize>| {
                fold_balanced(group.iter().map(|&k| factors[k].clone()), |a, b| mul(&field, &a, &b))
                    .unwrap_or_else(|| vec![field.one()])
            };
            let (factors, bits) = (groups.iter().map(product).collect_vec(), likely_bits(&f, groups.len()));
            return vec![OpenFactor { f, factors, bits, is_mirrored: false }];
        }
        bits = if knapsack.is_some() { 2 * bits } else { next_precision(&f, bits) };
    }
}

/// About the precision that shows the factors of `f`, if there are `count` of similar size.
fn likely_bits(f: &[Integer], count: usize) -> u64 {
    let lead = f[f.len() - 1].bits();
    lead + (super::height_bits(f) - lead) / count as u64 + 8
}

/// Doubles `bits`, but stops on the way at the height of `f`, which factors seldom pass, and at their bound.
fn next_precision(f: &[Integer], bits: u64) -> u64 {
    [likely_bits(f, 1), subsets::sufficient_bits(f)]
        .into_iter()
        .filter(|&stop| stop > bits)
        .fold(2 * bits, u64::min)
}
