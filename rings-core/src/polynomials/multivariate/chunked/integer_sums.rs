//! Cells for integers: one machine integer where the sums fit, one for each digit where they do not.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::sums::{Block, Cell, Sums, generic_sums, list_used, plain};
use crate::Integer;
use crate::foundations::collecting::CollectVec;

/// Integers summed in a machine integer; the field is the most bits of a left factor.
struct MachineSum<S>(u64, std::marker::PhantomData<S>);

macro_rules! machine_sum {
    ($($Sum:ty)*) => {$(
        impl Cell<Integer> for MachineSum<$Sum> {
            type Factor = i64;
            type Sum = $Sum;

            fn zero(&self) -> $Sum {
                0
            }

            fn factor(&self, value: &Integer) -> Option<i64> {
                value.to_i64().filter(|_| value.bits() <= self.0)
            }

            #[inline]
            fn add_product(&self, sum: &mut $Sum, a: &i64, b: &i64) {
                *sum += <$Sum>::from(*a) * <$Sum>::from(*b);
            }

            #[inline]
            fn subtract(&self, sum: &mut $Sum, value: &Integer) {
                *sum -= value.to_i128().expect("the cells are sized for the dividend") as $Sum;
            }

            #[inline]
            fn finish(&self, sum: $Sum) -> Option<Integer> {
                Some(sum.into())
            }
        }
    )*};
}
machine_sum!(i64 i128);

/// Beyond this many digits in the shorter factor, big integers multiply faster than digits do.
const MOST_DIGITS: usize = 16;

/// Cells for at most `count` products of `right` with left factors of `left_bits` bits, and for one more
/// summand as large as such a product.
pub(crate) fn integer_sums(left_bits: u64, right: &[Integer], count: usize) -> Box<dyn Sums<Integer>> {
    let right_bits = right.iter().map(Integer::bits).max().unwrap_or(0);
    let taken = right_bits + u64::from((count + 1).next_power_of_two().ilog2());
    let small = || right.iter().filter_map(Integer::to_i64).collect_vec();
    if left_bits + taken <= 63 {
        return plain(MachineSum::<i64>(63 - taken, Default::default()), small());
    }
    if left_bits.max(right_bits) <= 63 && left_bits + taken <= 127 {
        return plain(MachineSum::<i128>(127 - taken, Default::default()), small());
    }
    let width = (122 - (taken - right_bits)) / 2;
    let [left_digits, right_digits] =
        [left_bits, right_bits].map(|bits| bits.div_ceil(width).max(1) as usize);
    if left_digits.min(right_digits) > MOST_DIGITS {
        return generic_sums(&crate::Integers, right);
    }
    let (left, mut planes) = (vec![Vec::new(); left_digits], vec![Vec::new(); right_digits]);
    right.iter().for_each(|value| {
        for_each_digit(value, width as u32, right_digits, |k, digit| planes[k].push(digit))
    });
    Box::new(DigitSums { width: width as u32, left, right: planes, sums: Vec::new() })
}

/// Integers cut into digits that share their sign. A cell has a 128-bit sum for each digit of a product.
struct DigitSums {
    width: u32,
    left: Vec<Vec<i64>>,
    right: Vec<Vec<i64>>,
    sums: Vec<i128>,
}

fn for_each_digit(value: &Integer, width: u32, count: usize, mut visit: impl FnMut(usize, i64)) {
    let (mut limbs, mut window, mut filled) = (value.limb_iter(), 0u128, 0);
    let sign = if value.is_negative() { -1 } else { 1 };
    for k in 0..count {
        if filled < width {
            window |= u128::from(limbs.next().unwrap_or(0)) << filled;
            filled += 64;
        }
        visit(k, sign * (window as u64 & ((1 << width) - 1)) as i64);
        (window, filled) = (window >> width, filled - width);
    }
}

/// The sum of `digits[k] * 2^(k * width)`.
fn join_digits(digits: &[i128], width: u32) -> Integer {
    let mut carry = 0i128;
    // Three more digits take up the last carry, and leave only its sign.
    let bits = (digits.len() + 3) * width as usize;
    let mut limbs: SmallVec<[u64; 12]> = smallvec![0; bits / 64 + 2];
    for (k, digit) in digits.iter().chain(&[0; 3]).enumerate() {
        carry += digit;
        let (limb, shift) = (k * width as usize / 64, k * width as usize % 64);
        let placed = (carry as u128 & ((1 << width) - 1)) << shift;
        limbs[limb] |= placed as u64;
        limbs[limb + 1] |= (placed >> 64) as u64;
        carry >>= width;
    }
    if carry < 0 {
        limbs[bits / 64] |= u64::MAX << (bits % 64);
        limbs[bits / 64 + 1] = u64::MAX;
        let mut increment = true;
        limbs.iter_mut().for_each(|limb| (*limb, increment) = (!*limb).overflowing_add(increment.into()));
    }
    Integer::from_limbs(carry < 0, &limbs)
}

impl DigitSums {
    fn stride(&self) -> usize {
        self.left.len() + self.right.len() - 1
    }
}

impl Sums<Integer> for DigitSums {
    fn extend_left(&mut self, coefficients: &[Integer]) -> bool {
        let digits = self.left.len();
        coefficients.iter().all(|value| {
            for_each_digit(value, self.width, digits, |k, digit| self.left[k].push(digit));
            value.bits() <= digits as u64 * u64::from(self.width)
        })
    }

    fn reserve_cells(&mut self, count: usize) {
        if count * self.stride() > self.sums.len() {
            self.sums.resize(count * self.stride(), 0);
        }
    }

    fn add_products(&mut self, block: &Block) {
        #[inline(never)]
        fn run(sums: &mut [i128], stride: usize, left: &[i64], right: &[i64], block: &Block) {
            block.for_each(left, right, |cell, a, b| sums[cell * stride] += i128::from(*a) * i128::from(*b));
        }
        let stride = self.stride();
        let is_used = |digits: &[i64]| digits.iter().any(|&digit| digit != 0);
        for (i, left) in self.left.iter().enumerate().filter(|(_, left)| is_used(&left[block.rows.clone()])) {
            for (j, right) in
                self.right.iter().enumerate().filter(|(_, right)| is_used(&right[block.columns.clone()]))
            {
                run(&mut self.sums[i + j..], stride, left, right, block);
            }
        }
    }

    fn subtract(&mut self, cells: &[u32], values: &[Integer]) {
        let (stride, width) = (self.stride(), self.width);
        for (&cell, value) in cells.iter().zip(values) {
            let sums = &mut self.sums[cell as usize * stride..][..stride];
            for_each_digit(value, width, stride + 1, |k, digit| match sums.get_mut(k) {
                Some(sum) => *sum -= i128::from(digit),
                None => sums[k - 1] -= i128::from(digit) << width,
            });
        }
    }

    fn drain(&mut self, spans: &[Range<u32>], cells: &mut Vec<u32>, values: &mut Vec<Integer>) {
        let stride = self.stride();
        list_used(spans, cells, &self.sums, |sums, cell| {
            sums[cell * stride..][..stride].iter().fold(0, |all, sum| all | sum) != 0
        });
        cells.retain(|&cell| {
            let digits = &mut self.sums[cell as usize * stride..][..stride];
            let value = join_digits(digits, self.width);
            digits.fill(0);
            (!value.is_zero()).then(|| values.push(value)).is_some()
        });
    }
}
