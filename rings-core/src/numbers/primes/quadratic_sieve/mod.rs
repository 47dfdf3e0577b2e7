//! The self-initialising quadratic sieve with one large prime (Contini, "Factoring integers with the
//! self-initializing quadratic sieve", 1997).
//!
//! It splits a number that has no small factor, in time `exp(sqrt(log n log log n))` whatever the sizes of the
//! factors: it collects squares that are smooth modulo `n`, and multiplies some into a congruence of squares.

mod dependencies;
mod factor_base;
mod sieving;

use hashbrown::hash_map::Entry;
use hashbrown::{HashMap, HashSet};

use self::factor_base::FactorBase;
use crate::Integer;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{parallel_map, random, report, threads};

/// Past this size the matrix outgrows dense elimination.
pub(super) const MAX_BITS: u64 = 300;
const PARALLEL_FROM_BITS: u64 = 150;
/// Each relation beyond the size of the factor base splits the number with probability 1/2 or more.
const SPARE_RELATIONS: usize = 24;

/// `root^2 = large * product of factors` modulo `n`, with `large` squared once two relations are joined.
struct Relation {
    root: Integer,
    /// Indices into the factor base, with repetition; the index past its end stands for -1.
    factors: Vec<u32>,
    large: u64,
}

/// A proper divisor of a composite `n` past a word that is no perfect power.
pub(super) fn proper_divisor(n: &Integer) -> Integer {
    let base = match FactorBase::new(n) {
        Ok(base) => base,
        Err(prime) => return prime.into(),
    };
    let (mut complete, mut partial) = (Vec::new(), HashMap::new());
    let (mut seen_roots, mut seen_families, mut random) = (HashSet::new(), HashSet::new(), random());
    let batch = if n.bits() < PARALLEL_FROM_BITS { 1 } else { threads() };
    let mut wanted = base.primes.len();
    loop {
        wanted += SPARE_RELATIONS;
        while complete.len() < wanted {
            report("relations of the quadratic sieve", complete.len() as u64, Some(wanted as u64));
            let families = (0..batch).map(|_| base.new_family(&mut seen_families, &mut random)).collect_vec();
            let found = parallel_map(families, |family| sieving::relations(&base, &family));
            for mut relation in
                found.into_iter().flatten().filter(|relation| seen_roots.insert(relation.root.abs()))
            {
                match partial.entry(relation.large) {
                    _ if relation.large == 1 => complete.push(relation),
                    Entry::Vacant(slot) => drop(slot.insert(relation)),
                    Entry::Occupied(partner) => {
                        relation.root *= &partner.get().root;
                        relation.factors.extend(&partner.get().factors);
                        complete.push(relation);
                    }
                }
            }
        }
        let rows: Vec<&[u32]> = complete.iter().map(|relation| &relation.factors[..]).collect_vec();
        for subset in dependencies::even_subsets(&rows, base.primes.len() + 1) {
            let divisor = difference_of_roots(n, &base, subset.iter().map(|&index| &complete[index])).gcd(n);
            if !divisor.is_one() && divisor != *n {
                return divisor;
            }
        }
    }
}

/// `x - y` for the congruence `x^2 = y^2` that is the product of `relations`.
fn difference_of_roots<'a>(
    n: &Integer,
    base: &FactorBase,
    relations: impl Iterator<Item = &'a Relation>,
) -> Integer {
    let (mut x, mut y, mut is_unpaired) = (Integer::ONE, Integer::ONE, vec![false; base.primes.len()]);
    for relation in relations {
        x = x * &relation.root % n;
        y = y * Integer::from(relation.large) % n;
        for index in
            relation.factors.iter().map(|&index| index as usize).filter(|&index| index < base.primes.len())
        {
            is_unpaired[index] ^= true;
            if is_unpaired[index] {
                y *= i64::from(base.primes[index]);
            }
        }
    }
    x - y
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::numbers::primes::next_prime;

    #[test]
    fn splits_products_of_two_or_three_primes() {
        let mut random = Random::new(1);
        let mut prime = |bits: u64| next_prime(&(random.bits(bits - 1) + (Integer::ONE << (bits - 1))));
        for bits in (33..=62).step_by(2).chain([33; 10]) {
            let (p, q) = (prime(bits), prime(bits));
            assert!([&p, &q].contains(&&proper_divisor(&(&p * &q))), "{p} * {q}");
        }
        let (p, q) = (prime(30), prime(31));
        assert!([p.clone(), q.clone(), &p * &p, &p * &q].contains(&proper_divisor(&(&p * &p * &q))));
        assert_eq!(proper_divisor(&(prime(80) * 101)), 101.into());
    }
}
