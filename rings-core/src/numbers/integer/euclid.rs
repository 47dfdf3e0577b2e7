//! Euclid's algorithm in large steps, for gcds, inverses and rational reconstruction.
//!
//! Steps found on the leading bits of two numbers are valid for the whole numbers as long as more than half of
//! those bits remain (Möller, "On Schönhage's algorithm and subquadratic integer gcd computation", 2008). Taking
//! 128 leading bits is Lehmer's method, in `O(n^2)`; taking a fixed share recursively costs `O(M(n) log n)`.

use smallvec::SmallVec;

use super::Integer;
use super::limbs::window;
use crate::foundations::control::checkpoint;

/// The number of leading bits from which steps are found recursively.
const RECURSIVE_FROM: u64 = if cfg!(test) { 1024 } else { 64 * 700 };

/// The map from `(x, y)` to `(m[0][0] x - m[0][1] y, m[1][1] y - m[1][0] x)`, with entries below `2^63`.
type Steps = [[u64; 2]; 2];

const NO_STEPS: Steps = [[1, 0], [0, 1]];

/// Two natural numbers, from each of which multiples of the other are subtracted. They are never swapped.
pub(super) struct Euclid {
    pub(super) values: [Integer; 2],
    /// For each tracked input, the absolute values of its coefficients in `values`. The coefficient of input
    /// `i` in `values[j]` is negative or zero if `i != j`.
    pub(super) cofactors: SmallVec<[[Integer; 2]; 2]>,
}

impl Euclid {
    /// Starts from `values`, tracking the cofactors of the inputs whose indices are in `tracked`.
    pub(super) fn new(values: [Integer; 2], tracked: &[usize]) -> Self {
        let unit = |&input: &usize| [0, 1].map(|j| Integer::from(u8::from(j == input)));
        Self { values, cofactors: tracked.iter().map(unit).collect() }
    }

    /// The index of the smaller value.
    pub(super) fn smaller(&self) -> usize {
        usize::from(self.values[1] <= self.values[0])
    }

    /// Goes on to the first remainder that is at most `bound`, and returns its index.
    pub(super) fn run_until(&mut self, bound: &Integer) -> usize {
        self.reduce_above(bound.bits());
        while self.values[self.smaller()] > *bound {
            let larger = 1 - self.smaller();
            let (quotient, rest) = self.values[larger].div_rem_truncated(&self.values[1 - larger]);
            self.record(larger, &quotient, rest);
        }
        self.smaller()
    }

    /// Takes all steps that leave both values at or above `2^floor`; returns whether there were any.
    pub(super) fn reduce_above(&mut self, floor: u64) -> bool {
        let mut has_moved = false;
        loop {
            let [x, y] = [self.values[0].bits(), self.values[1].bits()];
            if x.min(y) <= floor {
                return has_moved;
            }
            let size = x.max(y);
            if size > 1 << 14 {
                checkpoint();
            }
            let leading = (2 * (size - floor)).min(size / 3 * 2);
            let has_leapt = if leading >= RECURSIVE_FROM {
                self.recursive_steps(size - leading, leading / 2 + 2)
            } else {
                self.lehmer_steps(size, floor)
            };
            if !has_leapt && !self.division_step(floor) {
                return has_moved;
            }
            has_moved = true;
        }
    }

    /// Notes that `values[index]` became `rest` by subtracting `quotient` times the other value.
    fn record(&mut self, index: usize, quotient: &Integer, rest: Integer) {
        self.values[index] = rest;
        for [u, v] in &mut self.cofactors {
            if index == 0 { u.add_product(quotient, v) } else { v.add_product(quotient, u) }
        }
    }

    fn division_step(&mut self, floor: u64) -> bool {
        let larger = 1 - self.smaller();
        let divisor = &self.values[1 - larger];
        let (mut quotient, mut rest) = self.values[larger].div_rem_truncated(divisor);
        if rest.bits() <= floor {
            if quotient.is_one() {
                return false;
            }
            quotient -= 1;
            rest += divisor;
        }
        self.record(larger, &quotient, rest);
        true
    }

    fn recursive_steps(&mut self, dropped: u64, floor: u64) -> bool {
        let mut top = Self::new(self.values.each_ref().map(|value| value >> dropped), &[0, 1]);
        if !top.reduce_above(floor) {
            return false;
        }
        let ([m00, m10], [m01, m11]) = (&top.cofactors[0], &top.cofactors[1]);
        let [x, y] = self.values.each_ref().map(|value| value.low_bits(dropped));
        self.values = [
            (&top.values[0] << dropped) + m00 * &x - m01 * &y,
            (&top.values[1] << dropped) + m11 * &y - m10 * &x,
        ];
        for [u, v] in &mut self.cofactors {
            (*u, *v) = (m00 * &*u + m01 * &*v, m10 * &*u + m11 * &*v);
        }
        true
    }

    fn lehmer_steps(&mut self, size: u64, floor: u64) -> bool {
        let dropped = size.saturating_sub(128);
        let floor = if dropped == 0 {
            floor.max(size.saturating_sub(63))
        } else {
            (floor + 1).saturating_sub(dropped).max(65)
        };
        let [x, y] = &mut self.values;
        let m = double_word_steps(window(&x.limbs(), dropped), window(&y.limbs(), dropped), floor);
        if m == NO_STEPS {
            return false;
        }
        let times = |factor: u64, limb: u64| u128::from(factor) * u128::from(limb);
        transform(x, y, size.div_ceil(64) as usize, |x, y, [p, q]: [i128; 2]| {
            let p = p + times(m[0][0], x) as i128 - times(m[0][1], y) as i128;
            let q = q + times(m[1][1], y) as i128 - times(m[1][0], x) as i128;
            (p as u64, q as u64, [p >> 64, q >> 64])
        });
        for [u, v] in &mut self.cofactors {
            let len = u.limbs().len().max(v.limbs().len()) + 1;
            transform(u, v, len, |u, v, [p, q]: [u128; 2]| {
                let (p, q) =
                    (p + times(m[0][0], u) + times(m[0][1], v), q + times(m[1][0], u) + times(m[1][1], v));
                (p as u64, q as u64, [p >> 64, q >> 64])
            });
        }
        true
    }
}

/// Rewrites `len` words of `x` and `y` together, from the lowest, threading a carry through `step`.
#[inline]
fn transform<C: Default>(
    x: &mut Integer,
    y: &mut Integer,
    len: usize,
    step: impl Fn(u64, u64, C) -> (u64, u64, C),
) {
    x.edit(len, |x, _| {
        y.edit(len, |y, _| {
            let mut carry = C::default();
            for (x, y) in x.iter_mut().zip(y) {
                (*x, *y, carry) = step(*x, *y, carry);
            }
        });
    });
}

/// Steps that leave `x` and `y` at or above `2^floor`, which must be at least `2^-63` of the larger.
fn double_word_steps(mut x: u128, mut y: u128, floor: u64) -> Steps {
    let mut total = NO_STEPS;
    for _ in 0..2 {
        let dropped = 64u64.saturating_sub((x | y).leading_zeros().into());
        let floor = if dropped == 0 { floor } else { (floor + 1).saturating_sub(dropped).max(33) };
        let m = word_steps((x >> dropped) as u64, (y >> dropped) as u64, floor);
        let times = |factor: u64, value: u128| value.wrapping_mul(factor.into());
        (x, y) = (
            times(m[0][0], x).wrapping_sub(times(m[0][1], y)),
            times(m[1][1], y).wrapping_sub(times(m[1][0], x)),
        );
        total = m.map(|row| [0, 1].map(|j| row[0] * total[0][j] + row[1] * total[1][j]));
    }
    total
}

#[inline]
fn word_steps(mut x: u64, mut y: u64, floor: u64) -> Steps {
    let [mut first, mut second] = NO_STEPS;
    if floor < 64 && x.min(y) >> floor != 0 {
        while (x % y) >> floor != 0 {
            first = [first[0] + x / y * second[0], first[1] + x / y * second[1]];
            x %= y;
            if (y % x) >> floor == 0 {
                break;
            }
            second = [second[0] + y / x * first[0], second[1] + y / x * first[1]];
            y %= x;
        }
    }
    [first, second]
}
