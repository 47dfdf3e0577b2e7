//! Operations on slices of residues, element by element.
//!
//! Moduli below `2^50` use floats. Above that, AVX-512 multiplies by Shoup's and Barrett's methods; narrower
//! vectors would be no faster than the scalar multiplier.

use super::float::{FLOAT_LIMIT, Floats};
use super::shoup::{Factor, subtract_once};
use super::simd::{LANES, Simd, dispatch, level};
use super::word::mul_high;
use super::{Backend, Modulus};
use crate::numbers::ring::generic::assert_same_length;

/// Shorter slices do not repay the set-up of a vector kernel.
const VECTOR_FROM: usize = 5;

/// Sets each `$x` of `$targets` to `$value`, where `$y` is the matching vector of `$sources`.
macro_rules! update {
    ($simd:ident, $x:ident in $targets:ident $(, $y:ident in $sources:ident)? => $value:expr) => {{
        let (blocks, rest) = $targets.as_chunks_mut::<LANES>();
        $(let $sources = $sources.split_at(blocks.len() * LANES);)?
        for k in 0..blocks.len() {
            let $x = $simd.load(&blocks[k]);
            $(let $y = $simd.load_at($sources.0, k * LANES);)?
            $simd.store(&mut blocks[k], $value);
        }
        if !rest.is_empty() {
            let $x = $simd.load_partial(rest);
            $(let $y = $simd.load_partial($sources.1);)?
            $simd.store_partial(rest, $value);
        }
    }};
}

impl Modulus {
    /// Whether a vector kernel applies, given the size in bits up to which its integer form is right.
    #[inline]
    pub(crate) fn vectorises(&self, len: usize, bits: u32) -> bool {
        len >= VECTOR_FROM
            && (self.get() < FLOAT_LIMIT || self.get() >> bits == 0 && level() == Backend::Avx512)
    }

    /// `sums[i] += terms[i]`.
    pub(crate) fn add_all(&self, sums: &mut [u64], terms: &[u64]) {
        assert_same_length(sums, terms);
        if sums.len() >= VECTOR_FROM && self.get() >> 63 == 0 {
            return dispatch!(add_all(self.get(), sums, terms));
        }
        sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum = self.add(*sum, term));
    }

    /// `sums[i] += factor * terms[i]`.
    pub(crate) fn add_scaled(&self, sums: &mut [u64], factor: u64, terms: &[u64]) {
        assert_same_length(sums, terms);
        if self.vectorises(sums.len(), 63) {
            dispatch!(add_scaled(self, sums, factor, terms), else self.add_scaled_scalar(sums, factor, terms));
        } else {
            self.add_scaled_scalar(sums, factor, terms);
        }
    }

    fn add_scaled_scalar(&self, sums: &mut [u64], factor: u64, terms: &[u64]) {
        let pairs = sums.iter_mut().zip(terms);
        if terms.len() < VECTOR_FROM {
            return pairs.for_each(|(sum, &term)| *sum = self.add(*sum, self.mul(factor, term)));
        }
        let (n, companion) = (self.get(), self.shoup(factor));
        if n >> 63 == 1 {
            // Shoup's remainder needs a 65th bit here. Branches would be mispredicted half the time.
            return pairs.for_each(|(sum, &term)| {
                let multiple = u128::from(mul_high(term, companion)) * u128::from(n) + u128::from(n);
                let excess = (u128::from(term) * u128::from(factor)).wrapping_sub(multiple);
                let product = (excess as u64).wrapping_add(n & (excess >> 64) as u64);
                let (total, borrow) = sum.overflowing_sub(n - product);
                *sum = std::hint::select_unpredictable(borrow, total.wrapping_add(n), total);
            });
        }
        pairs.for_each(|(sum, &term)| *sum = self.add(*sum, self.mul_shoup(term, factor, companion)));
    }

    /// `values[i] *= factor`.
    pub(crate) fn scale(&self, values: &mut [u64], factor: u64) {
        let scalar =
            |values: &mut [u64]| values.iter_mut().for_each(|value| *value = self.mul(factor, *value));
        if self.vectorises(values.len(), 63) {
            dispatch!(scale(self, values, factor), else scalar(values));
        } else {
            scalar(values);
        }
    }

    /// `values[i] *= factors[i]`.
    pub(crate) fn mul_pointwise(&self, values: &mut [u64], factors: &[u64]) {
        self.mul_pointwise_add(values, factors, 0);
    }

    /// `values[i] = values[i] * factors[i] + constant`.
    pub(crate) fn mul_pointwise_add(&self, values: &mut [u64], factors: &[u64], constant: u64) {
        assert_same_length(values, factors);
        let scalar = |values: &mut [u64]| {
            values
                .iter_mut()
                .zip(factors)
                .for_each(|(value, &factor)| *value = self.add(self.mul(*value, factor), constant));
        };
        if self.vectorises(values.len(), 62) {
            dispatch!(mul_pointwise(self, values, factors, constant), else scalar(values));
        } else {
            scalar(values);
        }
    }
}

#[inline(always)]
fn add_all<S: Simd>(s: S, n: u64, sums: &mut [u64], terms: &[u64]) {
    update!(s, x in sums, y in terms => subtract_once(s, s.add(x, y), s.splat(n)));
}

#[inline(always)]
fn add_scaled<S: Simd>(s: S, m: &Modulus, sums: &mut [u64], factor: u64, terms: &[u64]) {
    let n = s.splat(m.get());
    if S::LEVEL == Backend::Avx512 && m.get() >= FLOAT_LIMIT {
        let factor = Factor::new(s, m, factor);
        return update!(s, x in sums, y in terms => factor.mul_add(y, x));
    }
    let (f, factor) = (Floats::new(s, m.get()), s.to_float(s.splat(factor)));
    update!(s, x in sums, y in terms => subtract_once(s, s.add(x, f.to_words(f.mul(s.to_float(y), factor))), n));
}

#[inline(always)]
fn scale<S: Simd>(s: S, m: &Modulus, values: &mut [u64], factor: u64) {
    if S::LEVEL == Backend::Avx512 && m.get() >= FLOAT_LIMIT {
        let factor = Factor::new(s, m, factor);
        return update!(s, x in values => factor.mul(x));
    }
    let (f, factor) = (Floats::new(s, m.get()), s.to_float(s.splat(factor)));
    update!(s, x in values => f.to_words(f.mul(s.to_float(x), factor)));
}

#[inline(always)]
fn mul_pointwise<S: Simd>(s: S, m: &Modulus, values: &mut [u64], factors: &[u64], constant: u64) {
    let (n, constant) = (s.splat(m.get()), s.splat(constant));
    if S::LEVEL == Backend::Avx512 && m.get() >= FLOAT_LIMIT {
        // The quotient from the top 64 bits of the product is short by less than 2.5.
        let shift = m.get().ilog2() - 1;
        let reciprocal = s.splat(m.shoup(1 << shift));
        return update!(s, x in values, y in factors => {
            let low = s.mul_low(x, y);
            let top = s.xor(s.shl(s.mul_high(x, y), 64 - shift), s.shr(low, shift));
            let rest = subtract_once(s, s.sub(low, s.mul_low(s.mul_high(top, reciprocal), n)), n);
            subtract_once(s, s.add(subtract_once(s, rest, n), constant), n)
        });
    }
    let f = Floats::new(s, m.get());
    update!(s, x in values, y in factors => {
        subtract_once(s, s.add(f.to_words(f.mul(s.to_float(x), s.to_float(y))), constant), n)
    });
}

#[cfg(test)]
mod tests {
    use crate::Random;
    use crate::numbers::modular::testing::{at_every_level, moduli, residues};

    #[test]
    fn kernels_agree_with_scalar_arithmetic() {
        let mut random = Random::new(1);
        at_every_level(|| {
            for (m, len) in moduli().flat_map(|m| [0, 4, 5, 8, 9, 23, 200].map(|len| (m, len))) {
                let [a, b] = [0; 2].map(|_| residues(&m, len, &mut random));
                let factor = residues(&m, 1, &mut random)[0];
                let check = |kernel: &dyn Fn(&mut [u64]), scalar: &dyn Fn(u64, u64) -> u64| {
                    let mut values = a.clone();
                    kernel(&mut values);
                    assert!((0..len).all(|k| values[k] == scalar(a[k], b[k])), "{m:?}, length {len}");
                };
                check(&|x| m.add_all(x, &b), &|x, y| m.add(x, y));
                check(&|x| m.add_scaled(x, factor, &b), &|x, y| m.add(x, m.mul(factor, y)));
                check(&|x| m.scale(x, factor), &|x, _| m.mul(factor, x));
                check(&|x| m.mul_pointwise_add(x, &b, factor), &|x, y| m.add(m.mul(x, y), factor));
                check(&|x| m.mul_pointwise(x, &b), &|x, y| m.mul(x, y));
            }
        });
    }
}
