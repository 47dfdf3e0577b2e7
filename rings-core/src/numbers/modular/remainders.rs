//! Euclid's algorithm for short polynomials modulo an odd word prime, in `O(n^2)` and with no inversion.
//!
//! A step replaces `a` by `u a + (v x + w) x^k b`, which removes two leading terms. So each row is a unit
//! multiple of the classical one. Primes below `2^50` use lanes of floats. Larger ones use Shoup's products
//! in AVX-512, or else Montgomery's reduction.

use smallvec::SmallVec;

use super::float::{FLOAT_LIMIT, Floats};
use super::shoup::Factor;
use super::simd::{LANES, Simd, dispatch};
use super::{Backend, Modulus};
use crate::numbers::montgomery::Montgomery;

/// Shorter polynomials do not repay the quotients of Shoup's method.
const SHOUP_FROM: usize = 24;

/// Two consecutive rows `[r, t, s]` with `r = s a + t b`. The columns that were not asked for are empty.
pub(crate) type RemainderRows<E> = [[Vec<E>; 3]; 2];

/// The columns of the rows to compute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Columns {
    Remainder,
    /// The remainder and the cofactor of `b`.
    RemainderAndCofactor,
    /// Both cofactors, without the remainder.
    Cofactors,
    All,
}

impl Columns {
    /// How many columns take part in the steps.
    pub(crate) fn count(self) -> usize {
        match self {
            Self::Remainder => 1,
            Self::RemainderAndCofactor => 2,
            Self::Cofactors | Self::All => 3,
        }
    }
}

/// A representation of residues in words, and the step in it.
trait Steps: Copy {
    type Factors: Copy;

    fn import(self, residue: u64) -> u64 {
        residue
    }

    fn export(self, words: &[u64], len: usize) -> Vec<u64> {
        words[..len].to_vec()
    }

    fn is_zero(self, a: u64) -> bool {
        a == 0
    }

    /// `[u, v, w]` from the two leading terms of `a` and of `b`; `w` is zero unless `both`.
    fn factors(self, a: [u64; 2], b: [u64; 2], both: bool) -> Self::Factors;
    /// `a[i] = u a[i] + v b[i] + w b[i + 1]` for `i` in `from..to`, and perhaps for the rest of their blocks.
    fn apply(self, factors: Self::Factors, a: &mut [u64], b: &[u64], from: usize, to: usize);
}

/// Residues stay below `2.6 n` in size without any reduction of the sums.
#[derive(Clone, Copy)]
struct FloatSteps<S: Simd> {
    f: Floats<S>,
    /// Whether a sum of three products is exact in a float.
    exact: bool,
}

impl<S: Simd> FloatSteps<S> {
    #[inline(always)]
    fn reduced(self, a: u64) -> S::Vector {
        self.f.reduce(self.f.simd.splat(a))
    }
}

impl<S: Simd> Steps for FloatSteps<S> {
    type Factors = [S::Vector; 3];

    #[inline(always)]
    fn import(self, residue: u64) -> u64 {
        (residue as i64 as f64).to_bits()
    }

    #[inline(always)]
    fn export(self, words: &[u64], len: usize) -> Vec<u64> {
        let (f, s, mut residues) = (self.f, self.f.simd, Vec::with_capacity(len + LANES));
        for k in (0..len).step_by(LANES) {
            residues.extend_from_slice(&s.lanes(f.to_words(f.reduce(s.load_at(words, k)))));
        }
        residues.truncate(len);
        residues
    }

    #[inline(always)]
    fn is_zero(self, a: u64) -> bool {
        self.f.simd.lanes(self.reduced(a))[0] << 1 == 0
    }

    #[inline(always)]
    fn factors(self, a: [u64; 2], b: [u64; 2], both: bool) -> Self::Factors {
        let (f, s) = (self.f, self.f.simd);
        let (a1, b1, zero) = (self.reduced(a[1]), self.reduced(b[1]), s.splat(0));
        let w = f.reduce(s.fsub(f.mul(a1, s.splat(b[0])), f.mul(s.splat(a[0]), b1)));
        [f.mul(b1, b1), s.fsub(zero, f.mul(a1, b1)), if both { w } else { zero }]
    }

    #[inline(always)]
    fn apply(self, [u, v, w]: Self::Factors, a: &mut [u64], b: &[u64], from: usize, to: usize) {
        let (f, s) = (self.f, self.f.simd);
        // From the top down, so that the next step can start early.
        for k in (from / LANES..to.div_ceil(LANES)).rev() {
            let (x, y, z) = (s.load_at(a, k * LANES), s.load_at(b, k * LANES), s.load_at(b, k * LANES + 1));
            let sum = if self.exact {
                f.reduce(s.fmul_add(z, w, s.fmul_add(y, v, s.fmul(x, u))))
            } else {
                s.fadd(s.fadd(f.mul(x, u), f.mul(y, v)), f.mul(z, w))
            };
            s.store_at(a, k * LANES, sum);
        }
    }
}

/// Lanes of words, with the factors from the scalar steps.
#[derive(Clone, Copy)]
struct ShoupSteps<'a, S: Simd>(S, MontgomerySteps<'a>);

impl<S: Simd> Steps for ShoupSteps<'_, S> {
    type Factors = [Factor<S>; 3];

    #[inline(always)]
    fn factors(self, a: [u64; 2], b: [u64; 2], both: bool) -> Self::Factors {
        let (s, m, [u, v, w]) = (self.0, self.1.m, self.1.factors(a, b, both));
        [Factor::new(s, m, u), Factor::new(s, m, v), Factor::new(s, m, w)]
    }

    #[inline(always)]
    fn apply(self, [u, v, w]: Self::Factors, a: &mut [u64], b: &[u64], from: usize, to: usize) {
        let s = self.0;
        for k in (from / LANES..to.div_ceil(LANES)).rev() {
            let (x, y, z) = (s.load_at(a, k * LANES), s.load_at(b, k * LANES), s.load_at(b, k * LANES + 1));
            s.store_at(a, k * LANES, w.mul_add(z, v.mul_add(y, u.mul(x))));
        }
    }
}

/// The stray powers of `2^64` are units, so residues need no conversion.
#[derive(Clone, Copy)]
struct MontgomerySteps<'a> {
    m: &'a Modulus,
    form: Montgomery,
}

impl<'a> MontgomerySteps<'a> {
    fn new(m: &'a Modulus) -> Self {
        Self { m, form: Montgomery::new(m.get()) }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.form.reduce(u128::from(a) * u128::from(b))
    }
}

impl Steps for MontgomerySteps<'_> {
    type Factors = [u64; 3];

    #[inline]
    fn factors(self, a: [u64; 2], b: [u64; 2], both: bool) -> [u64; 3] {
        let w = if both { self.m.sub(self.mul(a[1], b[0]), self.mul(a[0], b[1])) } else { 0 };
        [self.mul(b[1], b[1]), self.m.neg(self.mul(a[1], b[1])), w]
    }

    #[inline]
    fn apply(self, [u, v, w]: [u64; 3], a: &mut [u64], b: &[u64], from: usize, to: usize) {
        let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let terms = a[from..to].iter_mut().zip(b[from..=to].array_windows());
        if self.m.get() >> 62 == 0 {
            terms.for_each(|(x, &[y, z])| *x = self.form.reduce(wide(*x, u) + wide(y, v) + wide(z, w)));
        } else {
            let m = self.m;
            terms.for_each(|(x, &[y, z])| *x = m.add(m.add(self.mul(*x, u), self.mul(y, v)), self.mul(z, w)));
        }
    }
}

impl Modulus {
    /// The rows of the remainder sequence of trimmed `a` and `b`, no longer than `a`, at the first remainder with
    /// at most `stop` coefficients. The modulus is an odd prime.
    pub(crate) fn remainder_rows(
        &self,
        a: &[u64],
        b: &[u64],
        stop: usize,
        columns: Columns,
    ) -> RemainderRows<u64> {
        #[inline(always)]
        fn in_lanes<S: Simd>(
            s: S,
            m: &Modulus,
            pair: [&[u64]; 2],
            stop: usize,
            columns: Columns,
        ) -> RemainderRows<u64> {
            if const { matches!(S::LEVEL, Backend::Avx512) } && m.get() >= FLOAT_LIMIT {
                return rows(ShoupSteps(s, MontgomerySteps::new(m)), pair, stop, columns);
            }
            rows(FloatSteps { f: Floats::new(s, m.get()), exact: m.get() < 1 << 25 }, pair, stop, columns)
        }
        let scalar = || rows(MontgomerySteps::new(self), [a, b], stop, columns);
        if !self.has_vector_sums() || self.get() >= FLOAT_LIMIT && a.len() < SHOUP_FROM {
            return scalar();
        }
        dispatch!(in_lanes(self, [a, b], stop, columns), else scalar())
    }
}

#[inline(always)]
fn rows<T: Steps>(steps: T, pair: [&[u64]; 2], stop: usize, columns: Columns) -> RemainderRows<u64> {
    // Each polynomial has zeros below it, so that it can be read at any shift.
    let pad = (pair[0].len() + 1 - stop.min(pair[0].len())).next_multiple_of(LANES);
    let (slot, count) = (pad + (pair[0].len() + 1).next_multiple_of(LANES) + LANES, columns.count());
    let mut memory = SmallVec::<[u64; 256]>::from_elem(0, 2 * count * slot + LANES);
    let aligned = memory.as_ptr().addr().wrapping_neg() % 64 / 8;
    let (mut a, mut b) = memory[aligned..][..2 * count * slot].split_at_mut(count * slot);
    let (mut a_lens, mut b_lens) = ([pair[0].len(), 0, 1], [pair[1].len(), 1, 0]);
    for (row, f, unit) in [(&mut *a, pair[0], 2), (&mut *b, pair[1], 1)] {
        for (word, &residue) in row[pad..].iter_mut().zip(f) {
            *word = steps.import(residue);
        }
        if unit < count {
            row[unit * slot + pad] = steps.import(1);
        }
    }
    while b_lens[0] > stop {
        // Lower coefficients have no effect on the quotients to come.
        let floor = if columns == Columns::Cofactors { (2 * stop + 1).saturating_sub(b_lens[0]) } else { 0 };
        while a_lens[0] >= b_lens[0] {
            let (gap, a_top, b_top) = (a_lens[0] - b_lens[0], pad + a_lens[0], pad + b_lens[0]);
            let factors = steps.factors([a[a_top - 2], a[a_top - 1]], [b[b_top - 2], b[b_top - 1]], gap > 0);
            a_lens[0] -= 1 + usize::from(gap > 0);
            for column in 0..count {
                if column > 0 && b_lens[column] > 0 {
                    a_lens[column] = a_lens[column].max(b_lens[column] + gap);
                }
                let (start, from) = (column * slot + pad, if column == 0 { floor } else { 0 });
                steps.apply(
                    factors,
                    &mut a[start..],
                    &b[start - gap..],
                    from.min(a_lens[column]),
                    a_lens[column],
                );
            }
            while a_lens[0] > floor && steps.is_zero(a[pad + a_lens[0] - 1]) {
                a_lens[0] -= 1;
            }
        }
        (a, b, a_lens, b_lens) = (b, a, b_lens, a_lens);
    }
    let mut rows = RemainderRows::default();
    for (row, (words, lens)) in rows.iter_mut().zip([(a, a_lens), (b, b_lens)]) {
        for column in (usize::from(columns == Columns::Cofactors)..count).filter(|&column| lens[column] > 0) {
            row[column] = steps.export(&words[column * slot + pad..], lens[column]);
        }
    }
    rows
}
