//! Sixteen products of packed elements at once, for small `p`, with AVX2.
//!
//! A block of elements is transposed, so that one vector holds the same coefficient of each in 16-bit lanes.
//! The classical product then runs on whole vectors. The portable twin is the single product of `Packed`.

#![allow(unsafe_code)]

use super::packed::Packing;
use crate::foundations::collecting::CollectVec;
use crate::numbers::modular::{Backend, backend};

/// A slice kernel of [`Ring`](crate::Ring), with its arguments.
#[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
pub(super) enum Job<'a> {
    Pointwise(&'a mut [u64], &'a [u64]),
    AddScaled(&'a mut [u64], u64, &'a [u64]),
    Dot(&'a [u64], &'a [u64]),
}

#[derive(Clone, Debug)]
#[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
pub(super) struct Sliced {
    packing: Packing,
    /// For each power of `t` below `k`: each `i` for which it is in the remainder of `t^(k + i)`, and its factor.
    folds: Vec<Vec<(u16, u16)>>,
    /// `floor((2^16 - 1) / p)`.
    reciprocal: u16,
}

impl Sliced {
    /// `(2k - 1) * (p - 1)^2` must fit a lane. `None` if the processor lacks the instructions.
    pub(super) fn new(packing: Packing, folds: &[Vec<u64>]) -> Option<Self> {
        let column = |j: usize| {
            (0..).zip(folds).map(|(i, row)| (i, row[j] as u16)).filter(|entry| entry.1 != 0).collect_vec()
        };
        let (folds, reciprocal) = ((0..packing.count).map(column).collect_vec(), u16::MAX / packing.p as u16);
        (backend() >= Backend::Avx2).then_some(Self { packing, folds, reciprocal })
    }

    /// Returns the dot product, or zero for the other jobs.
    #[cfg(target_arch = "x86_64")]
    pub(super) fn run(&self, job: Job) -> u64 {
        // SAFETY: `new` found the instructions.
        unsafe {
            match self.packing.count {
                4 => x86::run::<4>(self, job),
                5 => x86::run::<5>(self, job),
                6 => x86::run::<6>(self, job),
                _ => x86::run::<{ x86::MAX_DEGREE }>(self, job),
            }
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    pub(super) fn run(&self, _: Job) -> u64 {
        unreachable!("only x86 has the instructions")
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{Job, Sliced};

    const BLOCK: usize = 16;

    pub(super) const MAX_DEGREE: usize = 21;

    /// `ROOM` is the degree, which unrolls the loops, or else `MAX_DEGREE`.
    #[target_feature(enable = "avx2")]
    pub(super) fn run<const ROOM: usize>(field: &Sliced, mut job: Job) -> u64 {
        let (packing, k) = (field.packing, if ROOM < MAX_DEGREE { ROOM } else { field.packing.count });
        let [x, y, high] = &mut [[_mm256_setzero_si256(); ROOM]; 3];
        let (x, y, mut totals) = (&mut x[..k], &mut y[..k], [0; BLOCK]);
        let len = match &job {
            Job::Pointwise(values, _) => values.len(),
            Job::Dot(terms, _) => terms.len(),
            Job::AddScaled(_, factor, terms) => {
                for (i, row) in y.iter_mut().enumerate() {
                    *row = _mm256_set1_epi16((factor >> (i as u32 * packing.width) & packing.mask()) as i16);
                }
                terms.len()
            }
        };
        for start in (0..len).step_by(BLOCK) {
            let range = start..len.min(start + BLOCK);
            let (a, b): (&[u64], _) = match &job {
                Job::Pointwise(a, b) => (a, Some(b)),
                Job::Dot(a, b) => (a, Some(b)),
                Job::AddScaled(_, _, terms) => (terms, None),
            };
            transpose::<ROOM>(field, &a[range.clone()], x);
            if let Some(b) = b {
                transpose::<ROOM>(field, &b[range.clone()], y);
            }
            let products = multiply::<ROOM>(field, x, y, high);
            let sums = match &mut job {
                Job::Pointwise(values, _) => {
                    values[range.clone()].copy_from_slice(&products[..range.len()]);
                    continue;
                }
                Job::Dot(..) => &mut totals[..],
                Job::AddScaled(sums, ..) => &mut sums[range],
            };
            for (sum, &product) in sums.iter_mut().zip(&products) {
                *sum = packing.add(*sum, product);
            }
        }
        if !matches!(job, Job::Dot(..)) {
            return 0;
        }
        for live in [8, 4, 2, 1] {
            for lane in 0..live {
                totals[lane] = packing.add(totals[lane], totals[lane + live]);
            }
        }
        totals[0]
    }

    /// Four words from number `start` on, with zeros past the end.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn load(words: &[u64], start: usize) -> __m256i {
        let rest = &words[start.min(words.len())..];
        let mask = _mm256_cmpgt_epi64(_mm256_set1_epi64x(rest.len() as i64), _mm256_set_epi64x(3, 2, 1, 0));
        // SAFETY: the mask covers only words of the slice.
        unsafe { _mm256_maskload_epi64(rest.as_ptr().cast(), mask) }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn count(bits: u32) -> __m128i {
        _mm_cvtsi32_si128(bits as i32)
    }

    /// Fills each of `rows` with one digit of each of at most a block of `words`.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn transpose<const ROOM: usize>(field: &Sliced, words: &[u64], rows: &mut [__m256i]) {
        let (width, mask) = (field.packing.width, _mm256_set1_epi16(field.packing.mask() as i16));
        let quarters = [load(words, 0), load(words, 4), load(words, 8), load(words, 12)];
        let (mut digits, mut left) = (_mm256_setzero_si256(), 0);
        for (i, row) in rows.iter_mut().enumerate() {
            // A lane's worth of digits is narrowed at once.
            if left < width {
                let part = |quarter: usize| _mm256_srl_epi64(quarters[quarter], count(i as u32 * width));
                let low = _mm256_blend_epi16::<0x22>(part(0), _mm256_slli_epi64::<16>(part(1)));
                let high = _mm256_blend_epi16::<0x22>(part(2), _mm256_slli_epi64::<16>(part(3)));
                (digits, left) = (_mm256_blend_epi32::<0xaa>(low, _mm256_slli_epi64::<32>(high)), 16);
            }
            *row = _mm256_and_si256(digits, mask);
            (digits, left) = (_mm256_srl_epi16(digits, count(width)), left - width);
        }
    }

    /// The packed products of two transposed blocks; `high` is scratch space.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn multiply<const ROOM: usize>(
        field: &Sliced,
        x: &[__m256i],
        y: &[__m256i],
        high: &mut [__m256i],
    ) -> [u64; BLOCK] {
        let (k, width, zero) = (x.len(), field.packing.width, _mm256_setzero_si256());
        let (p, reciprocal) =
            (_mm256_set1_epi16(field.packing.p as i16), _mm256_set1_epi16(field.reciprocal as i16));
        let residues = |values| {
            let rest =
                _mm256_sub_epi16(values, _mm256_mullo_epi16(_mm256_mulhi_epu16(values, reciprocal), p));
            _mm256_min_epu16(rest, _mm256_sub_epi16(rest, p))
        };
        for i in 0..k - 1 {
            high[i] = residues(coefficient(&x[i + 1..], &y[i + 1..]));
        }
        let (mut quarters, mut digits, mut filled) = ([zero; 4], zero, 0);
        for j in (0..k).rev() {
            let mut sum = coefficient(&x[..=j], &y[..=j]);
            for &(i, factor) in &field.folds[j] {
                sum = _mm256_add_epi16(
                    sum,
                    _mm256_mullo_epi16(high[usize::from(i)], _mm256_set1_epi16(factor as i16)),
                );
            }
            (digits, filled) =
                (_mm256_or_si256(_mm256_sll_epi16(digits, count(width)), residues(sum)), filled + width);
            if filled + width > 16 || j == 0 {
                for quarter in &mut quarters {
                    let own = _mm256_and_si256(digits, _mm256_set1_epi64x(0xffff));
                    *quarter = _mm256_or_si256(_mm256_sll_epi64(*quarter, count(filled)), own);
                    digits = _mm256_srli_epi64::<16>(digits);
                }
                filled = 0;
            }
        }
        // SAFETY: both are 128 bytes of plain integers.
        unsafe { std::mem::transmute::<[__m256i; 4], [u64; BLOCK]>(quarters) }
    }

    /// The sum of `x[i] * y[len - 1 - i]`.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn coefficient(x: &[__m256i], y: &[__m256i]) -> __m256i {
        let mut sum = _mm256_setzero_si256();
        for (&x, &y) in x.iter().zip(y.iter().rev()) {
            sum = _mm256_add_epi16(sum, _mm256_mullo_epi16(x, y));
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::super::packed::Packed;
    use crate::Random;

    #[test]
    fn vectors_agree_with_single_products_at_the_limit_of_a_lane() {
        let mut random = Random::new(1);
        for (p, k) in [(3, 21), (7, 16), (17, 6), (73, 6), (139, 2)] {
            let field = Packed::new(p, &vec![1; k + 1]);
            let mut element = |lane| {
                let digits: Vec<_> =
                    (0..k).map(|_| if lane == 0 { p - 1 } else { random.below(p) }).collect();
                field.packing.pack(&digits)
            };
            let [a, b] = [(); 2].map(|()| (0..37).map(&mut element).collect::<Vec<_>>());
            let mut products = a.clone();
            field.mul_pointwise(&mut products, &b);
            assert!((0..a.len()).all(|i| products[i] == field.mul(a[i], b[i])), "GF({p},{k})");
        }
    }
}
