//! The choices made before sieving: multiplier, primes, interval and leading coefficients.

use hashbrown::HashSet;

use crate::foundations::collecting::CollectVec;
use crate::numbers::modular::Modulus;
use crate::numbers::montgomery::inverse_of_odd;
use crate::numbers::primes::in_range;
use crate::numbers::primes::primality::jacobi;
use crate::{Integer, Random};

/// Bits of the number, size of the factor base, and half the interval; sizes between rows are interpolated.
const PARAMETERS: [(u64, u64, u64); 11] = [
    (64, 70, 2048),
    (100, 160, 8192),
    (120, 350, 16384),
    (140, 750, 16384),
    (160, 1500, 16384),
    (180, 2800, 32768),
    (200, 5000, 32768),
    (220, 9000, 65536),
    (240, 15000, 98304),
    (270, 28000, 163_840),
    (super::MAX_BITS + 1, 45000, 262_144),
];
/// The square-free multipliers that are tried.
const MULTIPLIERS: [u64; 24] =
    [1, 2, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47, 51, 53, 55];
/// Smaller primes cost more to sieve with than they tell.
const SIEVED_FROM: u32 = 56;

pub(super) struct FactorBase {
    /// The number times its multiplier.
    pub(super) target: Integer,
    /// The primes modulo which the target is a square.
    pub(super) primes: Vec<u32>,
    pub(super) moduli: Vec<Modulus>,
    pub(super) square_roots: Vec<u32>,
    /// `p` divides `x` exactly if `x * inverse` modulo `2^32` is at most `limit`; as `[inverse, limit]`.
    pub(super) divisibility: Vec<[u32; 2]>,
    /// The index of the first prime that is sieved with; it is past those of the multiplier.
    pub(super) first_sieved: usize,
    pub(super) half_interval: u32,
}

impl FactorBase {
    /// Fails with a small prime that divides `n`.
    pub(super) fn new(n: &Integer) -> Result<Self, u64> {
        let row = PARAMETERS.iter().rposition(|row| row.0 <= n.bits()).unwrap_or(0);
        let ((bits, size, half_interval), next) = (PARAMETERS[row], PARAMETERS[row + 1]);
        let size = size + (next.1 - size) * (n.bits() - bits) / (next.0 - bits);
        let target = n * Integer::from(best_multiplier(n));
        let (mut primes, mut moduli, mut square_roots) = (Vec::new(), Vec::new(), Vec::new());
        for p in in_range(..) {
            let modulus = Modulus::new(p);
            if modulus.reduce_integer(n) == 0 {
                return Err(p);
            }
            if let Some(root) = square_root(&modulus, modulus.reduce_integer(&target)) {
                primes.push(p as u32);
                moduli.push(modulus);
                square_roots.push(root as u32);
            }
            if primes.len() as u64 == size {
                break;
            }
        }
        Ok(Self {
            divisibility: primes
                .iter()
                .map(|&p| [inverse_of_odd(u64::from(p | 1)) as u32, u32::MAX / p])
                .collect_vec(),
            first_sieved: primes.partition_point(|&p| p < SIEVED_FROM),
            half_interval: half_interval as u32,
            target,
            primes,
            moduli,
            square_roots,
        })
    }

    /// A set of primes, as indices and not yet in `seen`, whose product `a` keeps `a x^2 + 2 b x + c` smallest.
    pub(super) fn new_family(&self, seen: &mut HashSet<Vec<usize>>, random: &mut Random) -> Vec<usize> {
        let bits_of = |index: usize| f64::from(self.primes[index]).log2();
        let (first, last) = (self.first_sieved, self.primes.len() - 1);
        let index_of =
            |bits: f64| self.primes.partition_point(|&p| f64::from(p) < bits.exp2()).clamp(first, last);
        let bits = (self.target.log2() + 1.0) / 2.0 - f64::from(self.half_interval).log2();
        let count = (bits / bits_of(last * 2 / 3).min(11.5)).ceil().max(3.0) as usize;
        let (centre, mut reach) = (index_of(bits / count as f64), 2 * count);
        loop {
            let (low, high) = (centre.saturating_sub(reach).max(first), (centre + reach).min(last));
            let mut draw = || low + random.below((high - low + 1) as u64) as usize;
            let mut family: Vec<usize> = (1..count).map(|_| draw()).collect_vec();
            // Once the exact fits are used up, any last prime will do.
            let missing = bits - family.iter().map(|&index| bits_of(index)).sum::<f64>();
            family.push(if reach > 2 * last { draw() } else { index_of(missing) });
            family.sort_unstable();
            if family.is_sorted_by(|a, b| a < b) && seen.insert(family.clone()) {
                return family;
            }
            reach += 1;
        }
    }
}

/// The multiplier that makes small primes contribute most, by the measure of Knuth and Schroeppel.
fn best_multiplier(n: &Integer) -> u64 {
    let residues: Vec<(u64, u64)> =
        in_range(3..3 * n.bits()).map(|p| (p, Modulus::new(p).reduce_integer(n))).collect_vec();
    let score = |k: u64| {
        let twos = match n.low_word().wrapping_mul(k) % 8 {
            1 => 2.0,
            5 => 1.0,
            _ => 0.5,
        };
        let odd = residues
            .iter()
            .map(|&(p, rest)| f64::from(1 + jacobi(rest * k, p)) * (p as f64).log2() / (p - 1) as f64);
        twos + odd.sum::<f64>() - (k as f64).log2() / 2.0
    };
    MULTIPLIERS.map(|k| (score(k), k)).into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |best| best.1)
}

/// A square root modulo a prime, by the method of Tonelli and Shanks.
fn square_root(field: &Modulus, a: u64) -> Option<u64> {
    let p = field.get();
    if a <= 1 || jacobi(a, p) != 1 {
        return (a <= 1).then_some(a);
    }
    let mut twos = (p - 1).trailing_zeros();
    let odd = (p - 1) >> twos;
    let mut generator = field.pow((2..p).find(|&z| jacobi(z, p) == -1)?, odd);
    let (mut root, mut error) = (field.pow(a, odd.div_ceil(2)), field.pow(a, odd));
    while error != 1 {
        let square = field.mul(generator, generator);
        if field.pow(error, 1 << (twos - 2)) != 1 {
            (root, error) = (field.mul(root, generator), field.mul(error, square));
        }
        (generator, twos) = (square, twos - 1);
    }
    Some(root)
}
