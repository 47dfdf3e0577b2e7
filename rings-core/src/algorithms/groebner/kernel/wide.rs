//! Primes from 2^31 to 2^64: four lanes of three-word sums.

use super::{Kernel, Multiple};
use crate::{Ring, Zp64};

const LANES: usize = 4;

#[derive(Clone)]
pub(in crate::algorithms::groebner) struct Wide(pub(in crate::algorithms::groebner) Zp64);

/// `carries * 2^128 + high * 2^64 + low`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::algorithms::groebner) struct Sum {
    low: u64,
    high: u64,
    carries: u64,
}

impl From<(u128, u64)> for Sum {
    fn from((total, carries): (u128, u64)) -> Self {
        Self { low: total as u64, high: (total >> 64) as u64, carries }
    }
}

#[inline(always)]
fn add_products(totals: &mut [(u128, u64); 2], factors: &[u64], entry: u64) {
    for (k, (total, carries)) in totals.iter_mut().enumerate() {
        let carry;
        (*total, carry) = total.overflowing_add(u128::from(factors[k]) * u128::from(entry));
        *carries += u64::from(carry);
    }
}

impl Kernel for Wide {
    type Field = Zp64;
    type Scalar = u64;
    type Lanes = [u64; LANES];
    type Column = [u64; LANES];
    type Sums = [Sum; LANES];

    const LANES: usize = LANES;
    const IS_WORD: bool = true;
    const RUNS_PER_CHECKPOINT: usize = 256;

    fn field(&self) -> &Zp64 {
        &self.0
    }

    fn import(&self, a: &u64) -> u64 {
        *a
    }

    fn export(&self, a: &u64) -> u64 {
        *a
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn lanes(&self, entry: impl FnMut(usize) -> u64) -> Self::Lanes {
        std::array::from_fn(entry)
    }

    fn lane(lanes: &Self::Lanes, index: usize) -> u64 {
        lanes[index]
    }

    fn zero_sums(&self) -> Self::Sums {
        Default::default()
    }

    fn take(&self, sums: &mut Self::Sums) -> Option<Self::Lanes> {
        if *sums == self.zero_sums() {
            return None;
        }
        let p = self.0.arithmetic();
        let reduce = |sum: Sum| p.neg(p.reduce_pair(p.reduce_pair(p.reduce(sum.carries), sum.high), sum.low));
        Some(std::mem::take(sums).map(reduce)).filter(|lanes| *lanes != [0; LANES])
    }

    fn accumulate(
        &self,
        sums: &mut [Self::Sums],
        columns: &[u32],
        offset: usize,
        multiples: &[Multiple<Self>],
    ) {
        for (&column, place) in columns.iter().zip(offset..) {
            // Two lanes at a time fit the registers.
            for (half, pair) in sums[column as usize].as_chunks_mut::<2>().0.iter_mut().enumerate() {
                let mut totals =
                    pair.map(|sum| (u128::from(sum.high) << 64 | u128::from(sum.low), sum.carries));
                for Multiple { factors, row } in multiples {
                    add_products(&mut totals, &factors[2 * half..], row[place]);
                }
                *pair = totals.map(Sum::from);
            }
        }
    }

    fn column(entry: impl FnMut(usize) -> u64) -> Self::Column {
        std::array::from_fn(entry)
    }

    fn negated_product(&self, columns: &[Self::Column], places: &[u32], vector: &[u64]) -> Self::Lanes {
        let mut sums = self.zero_sums();
        for (half, pair) in sums.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            let mut totals = [(0, 0); 2];
            for (column, &place) in columns.iter().zip(places) {
                add_products(&mut totals, &column[2 * half..], vector[place as usize]);
            }
            *pair = totals.map(Sum::from);
        }
        self.take(&mut sums).unwrap_or_default()
    }

    fn add_scaled(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        self.0.add_scaled(row, factor, other);
    }
}
