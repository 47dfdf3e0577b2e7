//! Arithmetic for long chains of products modulo one number: Montgomery's (1985) in fixed arrays for odd moduli
//! of up to six words, and plain division for the rest.

use super::Integer;
use super::gcd::require_modulus;
use crate::Result;
use crate::foundations::control::checkpoint;
use crate::numbers::montgomery::inverse_of_odd;
use crate::numbers::montgomery::limbs::{add_modulo, mul_modulo, sub_modulo};

/// The residues modulo a number above 1, in a form of their own.
pub(crate) trait Residues: Sync {
    type Elem: Clone + PartialEq + Send + Sync;

    fn modulus(&self) -> &Integer;
    fn encode(&self, n: &Integer) -> Self::Elem;
    fn decode(&self, a: &Self::Elem) -> Integer;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a^|exponent|`, by sliding windows.
    fn pow(&self, a: &Self::Elem, exponent: &Integer) -> Self::Elem {
        let width = u64::from(exponent.bits().max(4).ilog2()).saturating_sub(3).clamp(1, 6);
        let (square, mut odd_powers) = (self.mul(a, a), vec![a.clone()]);
        for k in 1..1 << (width - 1) {
            odd_powers.push(self.mul(&odd_powers[k - 1], &square));
        }
        let (mut result, mut remaining) = (self.encode(&Integer::ONE), exponent.bits());
        while remaining > 0 {
            if self.modulus().bits() > 1024 || remaining % 1024 < width {
                checkpoint();
            }
            let lowest =
                if exponent.bit(remaining - 1) { remaining.saturating_sub(width) } else { remaining - 1 };
            let lowest = (lowest..remaining).find(|&k| exponent.bit(k)).unwrap_or(lowest);
            let mut window = 0;
            for k in (lowest..remaining).rev() {
                (result, window) = (self.mul(&result, &result), 2 * window + usize::from(exponent.bit(k)));
            }
            if window != 0 {
                result = self.mul(&result, &odd_powers[window / 2]);
            }
            remaining = lowest;
        }
        result
    }
}

/// Evaluates `$body` with `$ring` bound to the quickest [`Residues`] for `$modulus`.
macro_rules! with_residues {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        with_residues!(@widths $modulus, $ring, $body, 1..=2 => 2, 3 => 3, 4 => 4, 5..=6 => 6)
    };
    (@widths $modulus:expr, $ring:ident, $body:expr, $($len:pat => $width:literal),*) => {
        match $modulus.limbs().len() {
            $($len if !$modulus.is_even() => {
                let $ring = &$crate::numbers::integer::residues::MontgomeryLimbs::<$width>::new($modulus);
                $body
            })*
            _ => {
                let $ring = &$crate::numbers::integer::residues::ByDivision($modulus);
                $body
            }
        }
    };
}
pub(crate) use with_residues;

/// Residues times `2^(64 N)`.
pub(crate) struct MontgomeryLimbs<const N: usize> {
    modulus: Integer,
    words: [u64; N],
    negated_inverse: u64,
}

#[inline]
fn padded<const N: usize>(n: &Integer) -> [u64; N] {
    let limbs = n.limbs();
    std::array::from_fn(|k| limbs.get(k).copied().unwrap_or(0))
}

impl<const N: usize> MontgomeryLimbs<N> {
    pub(crate) fn new(modulus: &Integer) -> Self {
        Self {
            modulus: modulus.clone(),
            words: padded(modulus),
            negated_inverse: inverse_of_odd(modulus.low_word()).wrapping_neg(),
        }
    }
}

impl<const N: usize> Residues for MontgomeryLimbs<N> {
    type Elem = [u64; N];

    fn modulus(&self) -> &Integer {
        &self.modulus
    }

    fn encode(&self, n: &Integer) -> [u64; N] {
        padded(&(n << (64 * N as u64)).rem_euclid(&self.modulus))
    }

    fn decode(&self, a: &[u64; N]) -> Integer {
        Integer::from_limbs(false, &self.mul(a, &padded(&Integer::ONE)))
    }

    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        add_modulo(*a, b, &self.words)
    }

    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        sub_modulo(*a, b, &self.words)
    }

    #[inline(never)]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        mul_modulo(a, b, &self.words, self.negated_inverse)
    }
}

/// Products of plain residues that reuse the memory of their target.
pub(crate) trait InPlace: Send + Sync {
    /// `sum += a * b`.
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer);
    /// `a *= b`.
    fn mul_assign(&self, a: &mut Integer, b: &Integer);
}

/// Two of Montgomery's products, the second by the square of the radix, cost less than one division.
struct Twice<const N: usize>(MontgomeryLimbs<N>, [u64; N]);

impl<const N: usize> Twice<N> {
    fn boxed(modulus: &Integer) -> Box<dyn InPlace> {
        let ring = MontgomeryLimbs::new(modulus);
        let square = ring.encode(&(Integer::ONE << (64 * N as u64)));
        Box::new(Self(ring, square))
    }

    fn product(&self, a: &Integer, b: &Integer) -> [u64; N] {
        self.0.mul(&self.0.mul(&padded(a), &padded(b)), &self.1)
    }
}

impl<const N: usize> InPlace for Twice<N> {
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        let words = self.0.add(&padded(sum), &self.product(a, b));
        sum.edit(N, |limbs, _| limbs[..N].copy_from_slice(&words));
    }

    fn mul_assign(&self, a: &mut Integer, b: &Integer) {
        let words = self.product(a, b);
        a.edit(N, |limbs, _| limbs[..N].copy_from_slice(&words));
    }
}

/// The kernel for an odd modulus of two to four words.
pub(crate) fn in_place(modulus: &Integer) -> Option<Box<dyn InPlace>> {
    match modulus.limbs().len() {
        _ if modulus.is_even() => None,
        2 => Some(Twice::<2>::boxed(modulus)),
        3 => Some(Twice::<3>::boxed(modulus)),
        4 => Some(Twice::<4>::boxed(modulus)),
        _ => None,
    }
}

/// Residues as themselves.
pub(crate) struct ByDivision<'a>(pub(crate) &'a Integer);

impl Residues for ByDivision<'_> {
    type Elem = Integer;

    fn modulus(&self) -> &Integer {
        self.0
    }

    fn encode(&self, n: &Integer) -> Integer {
        n.rem_euclid(self.0)
    }

    fn decode(&self, a: &Integer) -> Integer {
        a.clone()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum >= *self.0 { sum - self.0 } else { sum }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = a - b;
        if difference.is_negative() { difference + self.0 } else { difference }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        Integer::mul_add_mod(a, b, &Integer::ZERO, self.0)
    }
}

impl Integer {
    /// `self^exponent` in `0..modulus`, for a positive `modulus`. A negative exponent needs `self` to be
    /// invertible. The running time depends on the arguments, so this is not fit for secrets.
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Result<Self> {
        require_modulus(modulus)?;
        let base = if exponent.is_negative() { &self.inverse_mod(modulus)? } else { self };
        Ok(with_residues!(modulus, |ring| ring.decode(&ring.pow(&ring.encode(base), exponent))))
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::Random;

    #[test]
    fn powers_agree_with_num_bigint_at_every_width() {
        let mut random = Random::new(1);
        for bits in [1, 2, 63, 64, 65, 128, 129, 192, 256, 300, 384, 385] {
            for modulus in [(Integer::ONE << bits) - 1, random.bits(bits) + 1, random.bits(bits - 1) * 2 + 1]
            {
                for exponent in [0, 1, 9, 70, 600].map(|bits| random.bits(bits)) {
                    let base = random.bits(bits + 3) - random.bits(bits + 3);
                    let expected = BigInt::from(&base).modpow(&(&exponent).into(), &(&modulus).into());
                    assert_eq!(base.pow_mod(&exponent, &modulus), Ok(expected.into()));
                }
            }
        }
        assert_eq!(Integer::from(3).pow_mod(&(-2).into(), &7.into()), Ok(4.into()));
        assert!(Integer::from(3).pow_mod(&(-2).into(), &6.into()).is_err());
        assert!(Integer::ONE.pow_mod(&Integer::ONE, &Integer::ZERO).is_err());
    }
}
