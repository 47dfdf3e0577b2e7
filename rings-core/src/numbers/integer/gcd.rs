//! Greatest common divisors and modular inverses.

use super::Integer;
use super::euclid::Euclid;
use super::limbs::window;
use crate::{Error, Result};

/// The greatest common divisor of two words, by Stein's binary method.
pub(crate) const fn gcd_word(a: u64, b: u64) -> u64 {
    let (mut a, mut b) = if a < b { (b, a) } else { (a, b) };
    if b != 0 && a >> 6 > b {
        (a, b) = (b, a % b);
    }
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        // The count does not wait for the comparison.
        let zeros = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.abs_diff(b) >> zeros, if a < b { a } else { b });
    }
    a << twos
}

/// The same method for two words, neither number zero.
fn gcd_double_word(a: u128, b: u128) -> u128 {
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b && a >> 64 != 0 && b >> 64 != 0 {
        let zeros = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.abs_diff(b) >> zeros, a.min(b));
    }
    let (large, small) = (a.max(b), a.min(b));
    let odd = if a == b { a } else { gcd_word((large % small) as u64, small as u64).into() };
    odd << twos
}

pub(super) fn require_modulus(modulus: &Integer) -> Result<()> {
    if modulus.is_positive() {
        return Ok(());
    }
    Err(Error::InvalidArgument(format!("the modulus must be positive, not {modulus}")))
}

impl Integer {
    /// The non-negative greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        let (large, small) = if self.cmp_abs(other).is_lt() { (other, self) } else { (self, other) };
        match (&*large.limbs(), &*small.limbs()) {
            (_, []) => return large.abs(),
            (_, [1]) => return Self::ONE,
            ([a], [b]) => return gcd_word(*a, *b).into(),
            (_, [b]) => return gcd_word((large % small).low_word(), *b).into(),
            (a @ [_, _], b) => return gcd_double_word(window(a, 0), window(b, 0)).into(),
            _ => {}
        }
        let rest = large % small;
        if rest.is_zero() {
            return small.abs();
        }
        if small.bits() <= 128 {
            return small.gcd(&rest);
        }
        let mut euclid = Euclid::new([small.abs(), if rest.is_negative() { -rest } else { rest }], &[]);
        euclid.reduce_above(120);
        // Either one value fits two words, or the next remainder does.
        euclid.values[0].gcd(&euclid.values[1])
    }

    /// The non-negative least common multiple.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() { Self::ZERO } else { (other / self.gcd(other) * self).abs() }
    }

    /// The least common multiple of positive numbers, such as denominators.
    pub(crate) fn lcm_of<'a>(numbers: impl Iterator<Item = &'a Self>) -> Self {
        Self::lcm_within(numbers, u64::MAX).expect("no integer has that many bits")
    }

    /// The same, unless it has more than `most_bits` bits.
    pub(crate) fn lcm_within<'a>(numbers: impl Iterator<Item = &'a Self>, most_bits: u64) -> Option<Self> {
        numbers.filter(|n| !n.is_one()).try_fold(Self::ONE, |common, n| {
            let multiple = if common == *n || (&common % n).is_zero() { common } else { common.lcm(n) };
            (multiple.bits() <= most_bits).then_some(multiple)
        })
    }

    /// `[g, s, t]` with `g = s * self + t * other` the non-negative gcd, and the small cofactors that Euclid's
    /// algorithm gives.
    ///
    /// ```
    /// use rings_core::Integer;
    ///
    /// assert_eq!(Integer::from(240).xgcd(&46.into()), [2, -9, 47].map(Integer::from));
    /// ```
    pub fn xgcd(&self, other: &Self) -> [Self; 3] {
        if other.is_zero() {
            return [self.abs(), self.signum(), Self::ZERO];
        }
        let (gcd, s) = self.gcd_with_cofactor(other);
        let t = (&gcd - &s * self) / other;
        [gcd, s, t]
    }

    /// The gcd, and its least cofactor of `self` modulo `other`, which is not zero.
    fn gcd_with_cofactor(&self, other: &Self) -> (Self, Self) {
        let mut euclid = Euclid::new([self.abs(), other.abs()], &[0]);
        let zero = euclid.run_until(&Self::ZERO);
        let (cofactor, period) = (&euclid.cofactors[0][1 - zero], &euclid.cofactors[0][zero]);
        let alternative = cofactor - period;
        let least = if alternative.cmp_abs(cofactor).is_lt() { alternative } else { cofactor.clone() };
        (
            std::mem::take(&mut euclid.values[1 - zero]),
            if (zero == 0) != self.is_negative() { -least } else { least },
        )
    }

    /// The `x` in `0..modulus` with `self * x = 1` modulo a positive `modulus`, or [`Error::NotInvertible`].
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Self> {
        require_modulus(modulus)?;
        let (gcd, inverse) = self.rem_euclid(modulus).gcd_with_cofactor(modulus);
        if gcd.is_one() { Ok(inverse.rem_euclid(modulus)) } else { Err(Error::NotInvertible) }
    }
}
