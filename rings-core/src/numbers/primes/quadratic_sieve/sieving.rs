//! Smooth values of the polynomials `((a x + b)^2 - target) / a` that share one `a`.

use super::Relation;
use super::factor_base::FactorBase;
use crate::Integer;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;

/// How many times larger than the factor base the one large prime may be.
const LARGE_PRIME_RATIO: u64 = 80;
/// Allows for the primes and powers that are not sieved with, and for values below the largest.
const SLACK_BITS: f64 = 13.0;
/// A sum of logarithms that reaches this marks a candidate.
const MARK: u8 = 128;

struct SievePolynomial<'a> {
    base: &'a FactorBase,
    family: &'a [usize],
    a: Integer,
    b: Integer,
    /// For each prime, the two first positions in the interval where it divides.
    roots: [Vec<u32>; 2],
    /// `b` is a signed sum of terms. For each: twice the term, and how far that moves the roots.
    moves: Vec<(Integer, Vec<u32>)>,
}

/// The relations from all `b` for the `a` that is the product of the primes in `family`.
pub(super) fn relations(base: &FactorBase, family: &[usize]) -> Vec<Relation> {
    let largest = u64::from(base.primes[base.primes.len() - 1]);
    let large_bound = largest * LARGE_PRIME_RATIO;
    let value_bits = (base.target.log2() - 1.0) / 2.0 + f64::from(base.half_interval).log2();
    let threshold = value_bits - (large_bound as f64).log2() - SLACK_BITS.min(value_bits / 8.0);
    let scale = (100.0 / threshold).min(2.0);
    let mut logs: Vec<u8> =
        base.primes.iter().map(|&p| (f64::from(p).log2() * scale).round() as u8).collect_vec();
    family.iter().for_each(|&index| logs[index] = 0);

    let mut polynomial = SievePolynomial::first(base, family);
    let (mut sums, mut found) = (vec![0u8; 2 * base.half_interval as usize + 1], Vec::new());
    for number in 0..1u32 << (family.len() - 1) {
        checkpoint();
        if number > 0 {
            polynomial.advance(number);
        }
        sums.fill(MARK - (threshold * scale) as u8);
        polynomial.sieve(&logs, &mut sums);
        for (block, chunk) in sums.as_chunks::<64>().0.iter().enumerate() {
            if chunk.iter().fold(0, |any, sum| any | sum) >= MARK {
                let positions = (0..64).filter(|&k| chunk[k] >= MARK).map(|k| (64 * block + k) as u32);
                found.extend(positions.filter_map(|position| polynomial.relation_at(position, large_bound)));
            }
        }
    }
    found
}

impl<'a> SievePolynomial<'a> {
    fn first(base: &'a FactorBase, family: &'a [usize]) -> Self {
        let a: Integer = family.iter().map(|&index| Integer::from(base.primes[index])).product();
        let term = |&index: &usize| {
            let (q, others) = (&base.moduli[index], &a / i64::from(base.primes[index]));
            let inverse = q.inverse(q.reduce_integer(&others)).expect("distinct primes");
            others * q.symmetric(q.mul(base.square_roots[index].into(), inverse))
        };
        let terms: Vec<Integer> = family.iter().map(term).collect_vec();
        let b: Integer = terms.iter().sum();
        // The primes of `a` get meaningless roots, and are tried on every candidate instead.
        let inverses: Vec<u64> =
            base.moduli.iter().map(|p| p.inverse(p.reduce_integer(&a)).unwrap_or(0)).collect_vec();
        let roots = [false, true].map(|is_negated| {
            let position = |index: usize| {
                let (p, root) = (&base.moduli[index], u64::from(base.square_roots[index]));
                let x = p.mul(
                    p.sub(if is_negated { p.neg(root) } else { root }, p.reduce_integer(&b)),
                    inverses[index],
                );
                p.reduce(x + u64::from(base.half_interval)) as u32
            };
            (0..inverses.len()).map(position).collect_vec()
        });
        let with_shifts = |twice: Integer| {
            let shifts =
                base.moduli.iter().zip(&inverses).map(|(p, &x)| p.mul(p.reduce_integer(&twice), x) as u32);
            let shifts = shifts.collect_vec();
            (twice, shifts)
        };
        let moves = terms.into_iter().skip(1).map(|term| with_shifts(term * 2)).collect_vec();
        Self { base, family, a, b, roots, moves }
    }

    /// Flips the sign of one term of `b`, in the order of the Gray code.
    fn advance(&mut self, number: u32) {
        let (twice, shifts) = &self.moves[number.trailing_zeros() as usize];
        let turns_negative = number >> number.trailing_zeros() & 2 == 0;
        self.b = if turns_negative { &self.b - twice } else { &self.b + twice };
        for roots in &mut self.roots {
            for ((root, &shift), &p) in roots.iter_mut().zip(shifts).zip(&self.base.primes) {
                let moved = (*root + if turns_negative { shift } else { p - shift }) as i32 - p as i32;
                *root = (moved + (moved >> 31 & p as i32)) as u32;
            }
        }
    }

    /// Adds each prime's logarithm where it divides. The last entry of `sums` takes the misses, which spares
    /// an unpredictable branch.
    fn sieve(&self, logs: &[u8], sums: &mut [u8]) {
        let len = sums.len() - 1;
        let entries = self.base.primes.iter().zip(logs).zip(self.roots[0].iter().zip(&self.roots[1]));
        let mut sure_hits = len;
        for ((&p, &log), (&first, &second)) in entries.skip(self.base.first_sieved) {
            let (p, mut positions) = (p as usize, [first as usize, second as usize]);
            if sure_hits * p > len {
                sure_hits = len / p;
            }
            for _ in 0..sure_hits {
                for position in &mut positions {
                    sums[*position] = sums[*position].wrapping_add(log);
                    *position += p;
                }
            }
            for position in positions.map(|position| position.min(len)) {
                sums[position] = sums[position].wrapping_add(log);
            }
        }
    }

    fn relation_at(&self, position: u32, large_bound: u64) -> Option<Relation> {
        let base = self.base;
        let root = &self.a * (i64::from(position) - i64::from(base.half_interval)) + &self.b;
        let value = (&root * &root - &base.target) / &self.a;
        let mut factors: Vec<u32> = self.family.iter().map(|&index| index as u32).collect_vec();
        factors.extend(value.is_negative().then_some(base.primes.len() as u32));
        let mut rest = value.abs();
        let mut divide_out = |index: usize| {
            while base.moduli[index].reduce_integer(&rest) == 0 {
                rest /= i64::from(base.primes[index]);
                factors.push(index as u32);
            }
        };
        divide_out(0);
        self.family.iter().for_each(|&index| divide_out(index));
        let entries =
            base.primes.iter().zip(&base.divisibility).zip(self.roots[0].iter().zip(&self.roots[1]));
        for (index, ((&p, &[inverse, limit]), (&first, &second))) in entries.enumerate() {
            let is_hit = |root: u32| (position + p - root).wrapping_mul(inverse) <= limit;
            if is_hit(first) || is_hit(second) {
                divide_out(index);
            }
        }
        let large = rest.to_u64().filter(|&large| large < large_bound)?;
        Some(Relation { root, factors, large })
    }
}
