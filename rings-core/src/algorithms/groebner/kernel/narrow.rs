//! Primes below 2^31: sixteen lanes of signed 64-bit sums over residues of least absolute value.
//!
//! A sum is *folded* by replacing its upper half `h * 2^32` with `h * (2^32 mod p)`. At least five products fit
//! between two folds, and a small prime needs none in a whole matrix.

use super::{Kernel, Multiple};
use crate::Zp64;
use crate::numbers::modular::{Backend, backend};

pub(super) const LANES: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub(in crate::algorithms::groebner) struct Words(pub(super) [i64; LANES]);

/// Lane `k` is at `2k`, and lane `8 + k` beside it: vectors multiply the even places, and after a shift the odd ones.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(in crate::algorithms::groebner) struct Column([i32; LANES]);

#[derive(Clone, Copy)]
pub(in crate::algorithms::groebner) struct Narrow {
    field: Zp64,
    p: i32,
    reciprocal: f64,
    /// `2^32 mod p`.
    pub(super) radix: i32,
    /// How many products may be added to a folded sum.
    pub(super) capacity: usize,
    pub(super) must_fold: bool,
    /// Never above what the processor has.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    backend: Backend,
}

impl Narrow {
    /// The kernel of `field`, if its prime is small enough.
    pub(in crate::algorithms::groebner) fn new(field: Zp64) -> Option<Self> {
        let p = i32::try_from(field.modulus()).ok()?;
        let radix = field.arithmetic().symmetric((1 << 32) % field.modulus());
        let capacity = (i64::MAX - (radix.abs() << 31) - (1 << 32)) / i64::from(p / 2).pow(2);
        Some(Self {
            field,
            p,
            reciprocal: 1.0 / f64::from(p),
            radix: radix as i32,
            capacity: usize::try_from(capacity).unwrap_or(usize::MAX),
            must_fold: true,
            backend: backend(),
        })
    }

    #[cfg(target_arch = "x86_64")]
    pub(super) fn backend(&self) -> Backend {
        self.backend
    }

    /// The residue of a number below `2^32 p`, from its lowest 32 bits and its approximate value.
    #[inline(always)]
    fn settle(&self, low: i32, approximation: f64) -> i32 {
        const ROUNDER: f64 = (3u64 << 51) as f64;
        let quotient = (approximation * self.reciprocal + ROUNDER).to_bits() as i32;
        let rest = low.wrapping_sub(quotient.wrapping_mul(self.p));
        let rest = if rest > self.p / 2 { rest - self.p } else { rest };
        if rest <= self.p / 2 - self.p { rest + self.p } else { rest }
    }

    #[inline(always)]
    pub(super) fn take_portable(&self, sums: &mut Words) -> Option<Words> {
        if sums.0.iter().fold(0, |any, sum| any | sum) == 0 {
            return None;
        }
        let mut lanes = Words::default();
        for (lane, sum) in lanes.0.iter_mut().zip(&mut sums.0) {
            let negative = -std::mem::take(sum);
            let (high, low) = ((negative >> 32) as i32, negative as u32);
            let approximation = f64::from(high) * f64::from(self.radix) + f64::from(low);
            *lane =
                self.settle(high.wrapping_mul(self.radix).wrapping_add_unsigned(low), approximation).into();
        }
        (lanes.0.iter().fold(0, |any, lane| any | lane) != 0).then_some(lanes)
    }

    #[inline(always)]
    pub(super) fn add_scaled_portable(&self, row: &mut [i32], factor: i32, other: &[i32]) {
        for (a, &b) in row.iter_mut().zip(other) {
            let approximation = f64::from(factor) * f64::from(b) + f64::from(*a);
            *a = self.settle(factor.wrapping_mul(b).wrapping_add(*a), approximation);
        }
    }

    fn product_portable(&self, columns: &[Column], places: &[u32], vector: &[i32]) -> Option<Words> {
        let mut totals = [0; LANES];
        for (columns, places) in columns.chunks(self.capacity).zip(places.chunks(self.capacity)) {
            for (column, &place) in columns.iter().zip(places) {
                let entry = i64::from(vector[place as usize]);
                for k in 0..LANES {
                    totals[k / 2 + k % 2 * LANES / 2] += i64::from(column.0[k]) * entry;
                }
            }
            totals = totals.map(|total| (total >> 32) * i64::from(self.radix) + (total & 0xffff_ffff));
        }
        self.take_portable(&mut Words(totals))
    }

    fn accumulate_portable(
        &self,
        sums: &mut [Words],
        columns: &[u32],
        offset: usize,
        multiples: &[Multiple<Self>],
    ) {
        for (&column, place) in columns.iter().zip(offset..) {
            let mut totals = sums[column as usize].0;
            for batch in multiples.chunks(self.capacity) {
                for Multiple { factors, row } in batch {
                    let entry = i64::from(row[place]);
                    totals
                        .iter_mut()
                        .zip(factors.0)
                        .for_each(|(total, factor)| *total += i64::from(factor as i32) * entry);
                }
                if self.must_fold {
                    totals =
                        totals.map(|total| (total >> 32) * i64::from(self.radix) + (total & 0xffff_ffff));
                }
            }
            sums[column as usize].0 = totals;
        }
    }
}

impl Kernel for Narrow {
    type Field = Zp64;
    type Scalar = i32;
    type Lanes = Words;
    type Column = Column;
    type Sums = Words;

    const LANES: usize = LANES;
    const IS_WORD: bool = true;
    const RUNS_PER_CHECKPOINT: usize = 512;

    fn field(&self) -> &Zp64 {
        &self.field
    }

    fn for_height(&self, height: usize) -> Self {
        Self { must_fold: height > self.capacity, ..*self }
    }

    #[inline]
    fn import(&self, a: &u64) -> i32 {
        *a as i32 - if *a as i32 > self.p / 2 { self.p } else { 0 }
    }

    #[inline]
    fn export(&self, a: &i32) -> u64 {
        (a + (self.p & (a >> 31))) as u64
    }

    #[inline]
    fn is_zero(&self, a: &i32) -> bool {
        *a == 0
    }

    fn lanes(&self, mut entry: impl FnMut(usize) -> i32) -> Words {
        Words(std::array::from_fn(|lane| entry(lane).into()))
    }

    #[inline]
    fn lane(lanes: &Words, index: usize) -> i32 {
        lanes.0[index] as i32
    }

    fn zero_sums(&self) -> Words {
        Words::default()
    }

    #[inline]
    fn take(&self, sums: &mut Words) -> Option<Words> {
        #[cfg(target_arch = "x86_64")]
        if self.backend() != Backend::Portable {
            return super::x86::take(self, sums);
        }
        self.take_portable(sums)
    }

    #[inline]
    fn accumulate(&self, sums: &mut [Words], columns: &[u32], offset: usize, multiples: &[Multiple<Self>]) {
        #[cfg(target_arch = "x86_64")]
        if self.backend() != Backend::Portable {
            return super::x86::accumulate(self, sums, columns, offset, multiples);
        }
        self.accumulate_portable(sums, columns, offset, multiples);
    }

    fn column(mut entry: impl FnMut(usize) -> i32) -> Column {
        Column(std::array::from_fn(|k| entry(k / 2 + k % 2 * LANES / 2)))
    }

    fn negated_product(&self, columns: &[Column], places: &[u32], vector: &[i32]) -> Words {
        #[cfg(target_arch = "x86_64")]
        if self.backend() != Backend::Portable {
            return super::x86::product(self, columns, places, vector).unwrap_or_default();
        }
        self.product_portable(columns, places, vector).unwrap_or_default()
    }

    fn add_scaled(&self, row: &mut [i32], factor: &i32, other: &[i32]) {
        #[cfg(target_arch = "x86_64")]
        if self.backend() != Backend::Portable {
            return super::x86::add_scaled(self, row, *factor, other);
        }
        self.add_scaled_portable(row, *factor, other);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::modular::available_backends;
    use crate::{Random, Ring};

    #[test]
    fn every_backend_agrees_with_the_field_on_random_and_extreme_entries() {
        let mut random = Random::new(1);
        let primes = [2, 3, 32003, 1_000_003, 1_073_741_789, 1_717_986_953, (1 << 31) - 1];
        for (p, extreme) in primes.into_iter().flat_map(|p| [(p, false), (p, true)]) {
            let field = Zp64::new(p).unwrap();
            let mut draw = |count| -> Vec<u64> {
                (0..count).map(|_| if extreme { p / 2 } else { random.below(p) }).collect()
            };
            let (rows, factors): (Vec<_>, Vec<_>) = (0..40).map(|_| (draw(30), draw(LANES))).unzip();
            let columns: Vec<u32> = (0..27).map(|j| 2 * j).collect();
            for backend in available_backends() {
                let kernel = Narrow { backend, ..Narrow::new(field).unwrap() }.for_height(80);
                let mut stored: Vec<Vec<i32>> =
                    rows.iter().map(|row| row.iter().map(|a| kernel.import(a)).collect()).collect();
                let multiples: Vec<_> = (stored.iter().zip(&factors))
                    .map(|(row, factors)| Multiple {
                        factors: kernel.lanes(|k| kernel.import(&factors[k])),
                        row,
                    })
                    .collect();
                let mut sums = vec![Words::default(); 54];
                (0..2).for_each(|_| kernel.accumulate(&mut sums, &columns, 3, &multiples));
                for (j, &column) in columns.iter().enumerate() {
                    let expected = kernel.lanes(|lane| {
                        let products =
                            rows.iter().zip(&factors).map(|(row, f)| field.mul(&row[3 + j], &f[lane]));
                        kernel.import(&field.mul(&field.sum(products), &field.from_i64(-2)))
                    });
                    assert_eq!(kernel.take(&mut sums[column as usize]).unwrap_or_default(), expected);
                }
                assert!(sums.iter().all(|sum| *sum == Words::default()));
                let panel: Vec<_> =
                    factors.iter().map(|f| Narrow::column(|k| kernel.import(&f[k]))).collect();
                let places: Vec<u32> = (0..40).map(|j| j * 7 % 30).collect();
                let expected = kernel.lanes(|lane| {
                    let products =
                        factors.iter().zip(&places).map(|(f, &j)| field.mul(&f[lane], &rows[0][j as usize]));
                    kernel.import(&field.neg(&field.sum(products)))
                });
                assert_eq!(kernel.negated_product(&panel, &places, &stored[0]), expected);
                let mut row = stored.remove(0);
                let mut expected = rows[0].clone();
                kernel.add_scaled(&mut row, &kernel.import(&factors[0][0]), &stored[0]);
                field.add_scaled(&mut expected, &factors[0][0], &rows[1]);
                assert_eq!(row.iter().map(|a| kernel.export(a)).collect::<Vec<_>>(), expected);
            }
        }
    }
}
