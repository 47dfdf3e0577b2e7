//! The choice of a prime, and what the factorizations modulo several say about the degrees of true factors
//! (Musser, "On the efficiency of a polynomial irreducibility test", 1978).

use crate::algorithms::factor::univariate_finite;
use crate::algorithms::gcd::univariate_integer::height_bits;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;

use crate::numbers::primes::is_prime_word;
use crate::polynomials::univariate::{derivative, div_exact, from_roots, gcd, monic};
use crate::{Integer, Ring, Zp64};

/// Small primes factor quickest; the fourth power of one this size nearly fills a digit of the lifting.
const FIRST_CANDIDATE: u64 = 5000;

/// The monic images of the square-free `f` that are square-free, of full degree and not divisible by `x`.
pub(super) fn good_images(f: &[Integer]) -> impl Iterator<Item = (Zp64, Vec<u64>)> {
    let mut candidate = FIRST_CANDIDATE;
    std::iter::repeat_with(move || {
        checkpoint();
        let p = (candidate..).find(|&n| is_prime_word(n))?;
        let field = Zp64::unchecked(p, true);
        let image: Vec<u64> = f.iter().map(|c| field.from_integer(c)).collect_vec();
        let is_good = image[0] != 0
            && image[f.len() - 1] != 0
            && gcd(&field, &image, &derivative(&field, &image)).or_raise().len() == 1;
        // Where one prime is bad, its neighbours often are.
        candidate = p + if is_good { 1 } else { (p / 2).min(1 << 32) };
        is_good.then(|| (field, monic(&field, image).or_raise()))
    })
    .flatten()
}

/// A prime, the linear factors of `f` modulo it, and last their cofactor unless it is constant.
pub(super) fn linear_factors(f: &[Integer]) -> (Zp64, Vec<Vec<u64>>) {
    let (field, image) = good_images(f).next().expect("finitely many primes are bad");
    let roots = univariate_finite::roots(&field, &image);
    let rest = div_exact(&field, &image, &from_roots(&field, &roots)).or_raise();
    let linear = roots.iter().map(|root| vec![field.neg(root), 1]);
    (field, linear.chain(Some(rest).filter(|rest| rest.len() > 1)).collect_vec())
}

/// The monic irreducible factors modulo a prime.
pub(super) struct LocalFactors {
    pub(super) field: Zp64,
    pub(super) factors: Vec<Vec<u64>>,
    /// For each degree, whether a true factor may have it.
    pub(super) is_possible: Vec<bool>,
}

/// The shortest of a few factorizations of `f`; `None` if they show it to be irreducible.
pub(super) fn factor_locally(f: &[Integer]) -> Option<LocalFactors> {
    let degree = f.len() - 1;
    let mut is_possible = vec![true; degree + 1];
    let mut best = None;
    for (tried, (field, image)) in (1..).zip(good_images(f)) {
        let products = univariate_finite::distinct_degree(&field, &image);
        let degrees: Vec<usize> =
            products.iter().flat_map(|(g, d)| std::iter::repeat_n(*d, (g.len() - 1) / d)).collect_vec();
        let mut is_sum = vec![false; degree + 1];
        is_sum[0] = true;
        degrees.iter().for_each(|&d| (d..=degree).rev().for_each(|k| is_sum[k] |= is_sum[k - d]));
        is_possible.iter_mut().zip(is_sum).for_each(|(possible, is_sum)| *possible &= is_sum);
        if !is_possible[1..degree].contains(&true) {
            return None;
        }
        let fewest = best.take().filter(|&(count, _, _)| count <= degrees.len()).unwrap_or((
            degrees.len(),
            field,
            products,
        ));
        if tried >= primes_worth_trying(f, best.insert(fewest).0) {
            break;
        }
    }
    let (_, field, products) = best?;
    let split = |(g, degree): (Vec<u64>, usize)| {
        if g.len() == degree + 1 {
            return vec![g];
        }
        univariate_finite::factor(&field, &g).1.into_iter().map(|(factor, _)| factor).collect_vec()
    };
    let factors = products.into_iter().flat_map(split).collect_vec();
    Some(LocalFactors { field, factors, is_possible })
}

/// Another prime pays where lifting or recombining `count` factors is dear.
fn primes_worth_trying(f: &[Integer], count: usize) -> usize {
    (1 + height_bits(f) as usize / (1000 + 2 * f.len()) + count / 32).min(7)
}
