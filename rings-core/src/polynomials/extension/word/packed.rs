//! Arithmetic in `GF(p)[t] / (m)` for odd `p`, with all coefficients in one word.
//!
//! Each coefficient has a spare bit, so sums take a few word operations. For a product the coefficients are
//! spread into lanes of 16, 32 or 64 bits, wide enough never to carry, and multiplied as integers (Kronecker
//! substitution). The high lanes are then folded back with the precomputed remainders of the powers of `t`.

use smallvec::SmallVec;

use super::sliced::{Job, Sliced};
use crate::foundations::collecting::CollectVec;
use crate::numbers::modular::Modulus;

/// The coefficients of an element, constant first.
pub(crate) type Digits = SmallVec<[u64; 8]>;

/// The places of `count` residues modulo an odd `p` in a word, and their sums.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packing {
    pub(super) p: u64,
    pub(super) count: usize,
    pub(super) width: u32,
    /// The top bit of each place.
    tops: u64,
    /// `p` in each place.
    moduli: u64,
}

impl Packing {
    pub(super) fn width_for(p: u64) -> u32 {
        p.ilog2() + 2
    }

    fn new(p: u64, count: usize) -> Self {
        let width = Self::width_for(p);
        let ones = (0..count).fold(0, |ones: u64, _| ones << width | 1);
        Self { p, count, width, tops: ones << (width - 1), moduli: ones * p }
    }

    /// Brings places that are below `2p` below `p`.
    #[inline(always)]
    fn settle(&self, sum: u64) -> u64 {
        let over = (sum + (self.tops - self.moduli)) & self.tops;
        sum - ((over - (over >> (self.width - 1))) & self.moduli)
    }

    #[inline(always)]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        self.settle(a + b)
    }

    #[inline(always)]
    pub(super) fn sub(&self, a: u64, b: u64) -> u64 {
        self.settle(a + (self.moduli - b))
    }

    #[inline(always)]
    pub(super) fn mask(&self) -> u64 {
        (1 << self.width) - 1
    }

    pub(super) fn pack(&self, digits: &[u64]) -> u64 {
        digits.iter().rev().fold(0, |word, digit| word << self.width | digit)
    }

    pub(super) fn unpack(&self, a: u64) -> Digits {
        (0..self.count as u32).map(|i| a >> (i * self.width) & self.mask()).collect()
    }
}

type Product = fn(&Packed, u64, u64) -> u64;
type Dot = fn(&Packed, &[u64], &[u64]) -> u64;

#[derive(Clone, Debug)]
pub(super) struct Packed {
    pub(super) packing: Packing,
    prime: Modulus,
    /// `ceil(2^64 / p)`, for remainders of 32-bit lanes (Lemire, Kaser and Kurz, 2019).
    reciprocal: u64,
    /// The remainders of `t^k` to `t^(2k - 2)`, spread into lanes.
    folds: Vec<u64>,
    /// How many products the lanes can add up.
    batch: usize,
    product: Product,
    dot: Dot,
    sliced: Option<Sliced>,
    /// The `p`-th powers of `1, t, t^2, ...`.
    frobenius: Vec<u64>,
}

/// Below this length a slice is not worth transposing.
const SLICE_FROM: usize = 4;

impl Packed {
    /// Modulo the monic `modulus`, of degree 2 or more, whose remainders fit a word.
    pub(super) fn new(p: u64, modulus: &[u64]) -> Self {
        let (k, prime) = (modulus.len() - 1, Modulus::new(p));
        let square = (p - 1) * (p - 1);
        let largest = (2 * k as u64 - 1) * square;
        let lanes = if largest >> 16 == 0 { 4 } else { 1 + usize::from(largest >> 32 == 0) };
        macro_rules! kernels {
            ($(($lanes:literal, $words:literal))*) => {
                match (lanes, k.div_ceil(lanes)) {
                    $(($lanes, ..=$words) => {
                        ($words, Self::product::<$lanes, $words> as Product, Self::sum::<$lanes, $words> as Dot)
                    })*
                    _ => unreachable!("GF({p},{k}) does not fit a word"),
                }
            };
        }
        let (words, product, dot) = kernels!((1, 2)(1, 4)(2, 1)(2, 2)(2, 4)(4, 1)(4, 2)(4, 3)(4, 4)(4, 6));

        let mut rows = vec![modulus[..k].iter().map(|&c| prime.neg(c)).collect_vec()];
        for i in 1..k - 1 {
            let (first, last) = (&rows[0], &rows[i - 1]);
            let below = |j: usize| if j == 0 { 0 } else { last[j - 1] };
            rows.push((0..k).map(|j| prime.add(below(j), prime.mul(last[k - 1], first[j]))).collect_vec());
        }
        let mut folds = vec![0; rows.len() * words];
        for (fold, row) in folds.chunks_mut(words).zip(&rows) {
            (0..k).for_each(|j| fold[j / lanes] |= row[j] << (j % lanes * 64 / lanes));
        }
        let packing = Packing::new(p, k);
        let room = (u64::MAX >> (64 - 64 / lanes)) - (k as u64 - 1) * square;
        let mut field = Self {
            packing,
            prime,
            reciprocal: u64::MAX / p + 1,
            folds,
            batch: (room / (k as u64 * square)).min(1 << 30) as usize,
            product,
            dot,
            sliced: (lanes == 4).then(|| Sliced::new(packing, &rows)).flatten(),
            frobenius: vec![1],
        };
        let t = 1 << packing.width;
        let image = (0..p.ilog2()).rev().fold(t, |power, bit| {
            let square = field.mul(power, power);
            if p >> bit & 1 == 1 { field.mul(square, t) } else { square }
        });
        (1..k).for_each(|i| field.frobenius.push(field.mul(field.frobenius[i - 1], image)));
        field
    }

    #[inline(always)]
    fn spread<const LANES: usize, const WORDS: usize>(&self, mut a: u64) -> [u64; WORDS] {
        let (mut words, width, one) = ([0; WORDS], self.packing.width, self.packing.mask());
        for word in &mut words {
            *word = match LANES {
                1 => a & one,
                2 => a & one | (a >> width & one) << 32,
                _ => {
                    let (two, halves) = (one << width | one, one << 32 | one);
                    let pairs = a & two | (a >> (2 * width) & two) << 32;
                    pairs & halves | (pairs >> width & halves) << 16
                }
            };
            a >>= LANES as u32 * width;
        }
        words
    }

    #[inline(always)]
    fn accumulate<const LANES: usize, const WORDS: usize>(
        &self,
        sum: &mut [[u64; WORDS]; 2],
        a: u64,
        b: u64,
    ) {
        let (a, b) = (self.spread::<LANES, WORDS>(a), self.spread::<LANES, WORDS>(b));
        let sum = sum.as_flattened_mut();
        for i in 0..WORDS {
            for j in 0..WORDS {
                let product = u128::from(a[i]) * u128::from(b[j]);
                sum[i + j] += product as u64;
                if LANES > 1 {
                    sum[i + j + 1] += (product >> 64) as u64;
                }
            }
        }
    }

    /// Lane number `index` modulo `p`.
    #[inline(always)]
    fn residue<const LANES: usize>(&self, words: &[u64], index: usize) -> u64 {
        if LANES == 1 {
            return self.prime.reduce(words[index]);
        }
        let lane = words[index / LANES] >> (index % LANES * 64 / LANES) & u64::MAX >> (64 - 64 / LANES);
        ((u128::from(lane.wrapping_mul(self.reciprocal)) * u128::from(self.packing.p)) >> 64) as u64
    }

    #[inline(always)]
    fn reduce<const LANES: usize, const WORDS: usize>(&self, sum: &[[u64; WORDS]; 2]) -> u64 {
        let (k, mut low) = (self.packing.count, sum[0]);
        for (i, fold) in self.folds.as_chunks::<WORDS>().0.iter().enumerate() {
            let digit = self.residue::<LANES>(sum.as_flattened(), k + i);
            (0..WORDS).for_each(|j| low[j] += digit * fold[j]);
        }
        (0..k).rev().fold(0, |word, i| word << self.packing.width | self.residue::<LANES>(&low, i))
    }

    fn product<const LANES: usize, const WORDS: usize>(&self, a: u64, b: u64) -> u64 {
        let mut sum = [[0; WORDS]; 2];
        self.accumulate::<LANES, WORDS>(&mut sum, a, b);
        self.reduce::<LANES, WORDS>(&sum)
    }

    fn sum<const LANES: usize, const WORDS: usize>(&self, a: &[u64], b: &[u64]) -> u64 {
        let mut total = 0;
        for (a, b) in a.chunks(self.batch).zip(b.chunks(self.batch)) {
            let mut sum = [[0; WORDS]; 2];
            a.iter().zip(b).for_each(|(&x, &y)| self.accumulate::<LANES, WORDS>(&mut sum, x, y));
            total = self.packing.add(total, self.reduce::<LANES, WORDS>(&sum));
        }
        total
    }

    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        (self.product)(self, a, b)
    }

    pub(super) fn frobenius(&self, a: u64) -> u64 {
        (self.dot)(self, &self.packing.unpack(a), &self.frobenius)
    }

    /// The product of the other conjugates of the non-zero `a`, over its norm (Itoh and Tsujii, 1988).
    pub(super) fn inverse(&self, a: u64) -> u64 {
        let others =
            (2..self.packing.count).fold(self.frobenius(a), |rest, _| self.frobenius(self.mul(rest, a)));
        let norm = self.mul(others, a);
        self.mul(others, self.prime.inverse(norm).expect("a non-zero element has a non-zero norm"))
    }

    fn sliced_for(&self, len: usize) -> Option<&Sliced> {
        self.sliced.as_ref().filter(|_| len >= SLICE_FROM)
    }

    pub(super) fn mul_pointwise(&self, values: &mut [u64], factors: &[u64]) {
        match self.sliced_for(values.len()) {
            Some(sliced) => _ = sliced.run(Job::Pointwise(values, factors)),
            None => values.iter_mut().zip(factors).for_each(|(x, &y)| *x = self.mul(*x, y)),
        }
    }

    pub(super) fn scale(&self, values: &mut [u64], factor: u64) {
        let factors = [factor; 64];
        values
            .chunks_mut(factors.len())
            .for_each(|values| self.mul_pointwise(values, &factors[..values.len()]));
    }

    pub(super) fn add_scaled(&self, sums: &mut [u64], factor: u64, terms: &[u64]) {
        match self.sliced_for(terms.len()) {
            Some(sliced) => _ = sliced.run(Job::AddScaled(sums, factor, terms)),
            None => {
                sums.iter_mut().zip(terms).for_each(|(x, &y)| *x = self.packing.add(*x, self.mul(factor, y)))
            }
        }
    }

    pub(super) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        // Single products in a sum skip their reduction, and so keep up for longer.
        self.sliced_for(a.len() / 3)
            .map_or_else(|| (self.dot)(self, a, b), |sliced| sliced.run(Job::Dot(a, b)))
    }
}
