//! Square roots in a field of odd order `q`, by Tonelli and Shanks: one power, and `O(k^2)` products if `2^k`
//! divides `q - 1`.

use crate::foundations::control::checkpoint;
use crate::numbers::ring::generic::power;
use crate::{Integer, Random, Ring};

pub(crate) struct SquareRoots<F: Ring> {
    /// `(m - 1) / 2`, for `q - 1 = m * 2^twos` with `m` odd.
    exponent: Integer,
    twos: usize,
    /// An element of order `2^twos`.
    generator: F::Elem,
}

fn square_repeatedly<F: Ring>(field: &F, a: &F::Elem, times: usize) -> F::Elem {
    (0..times).fold(a.clone(), |a, _| field.mul(&a, &a))
}

impl<F: Ring> SquareRoots<F> {
    pub(crate) fn new(field: &F, random: &mut Random) -> Self {
        let (mut odd, mut twos) = (field.cardinality().expect("the field is finite") >> 1, 1);
        while odd.limbs()[0].is_multiple_of(2) {
            (odd, twos) = (odd >> 1, twos + 1);
        }
        let minus_one = field.from_i64(-1);
        let mut generator = minus_one.clone();
        while square_repeatedly(field, &generator, twos - 1) != minus_one {
            checkpoint();
            generator = power(field, &field.random(random), &odd.limbs());
        }
        Self { exponent: odd >> 1, twos, generator }
    }

    /// A root of a non-zero square.
    pub(crate) fn of(&self, field: &F, square: &F::Elem) -> F::Elem {
        let factor = power(field, square, &self.exponent.limbs());
        let mut root = field.mul(square, &factor);
        // `root^2 = square * error`, and the order of `error` halves at each step.
        let (mut error, mut generator) = (field.mul(&root, &factor), self.generator.clone());
        for times in (0..self.twos - 1).rev() {
            if times % 64 == 63 {
                checkpoint();
            }
            let next = field.mul(&generator, &generator);
            if !field.is_one(&square_repeatedly(field, &error, times)) {
                (root, error) = (field.mul(&root, &generator), field.mul(&error, &next));
            }
            generator = next;
        }
        root
    }
}
