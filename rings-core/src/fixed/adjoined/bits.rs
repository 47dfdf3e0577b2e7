//! Extensions of the field of two elements, with one bit for each coefficient.
//!
//! Up to degree 8 a product is a look-up in constant tables of logarithms. Beyond, it is carry-less, and Barrett's
//! method reduces it. Inverses of several words come from Euclid's algorithm.

use std::array::from_fn;
use std::borrow::Cow;
use std::marker::PhantomData;

use super::{
    Adjoined, Construction, Generated, GivesDomain, GivesField, GivesFiniteField, Sealed, TABLE_ORDER,
    finite_twin,
};
use crate::fixed::kernels::{WordProduct, carryless, words, words_mut};
use crate::fixed::{Fixed, Mod32, NameList, NumberList, Packed, Scope, Text, Zp, small_power};
use crate::polynomials::extension::Carryless;
use crate::{DensePoly, DynRing, Error, Integer, Result, Ring, Value};

type Z2 = Zp<Mod32<2>>;

/// A root `N` of `t^K` plus the polynomial whose bits fill the `L` words `T`. If `STANDARD`, that defines
/// `GF(2,K)`.
pub struct Bits<const K: usize, const L: usize, T, N, const STANDARD: bool>(PhantomData<(T, N)>);

const TABLES_UP_TO: usize = 8;

struct Tables {
    /// That of zero is so large that any sum with it falls among the zeros at the end of `powers`.
    logarithms: [u16; 256],
    powers: [u8; 1024],
}

impl Tables {
    const fn new(degree: usize, tail: u64) -> Self {
        let mut tables = Self { logarithms: [511; 256], powers: [0; 1024] };
        if degree > TABLES_UP_TO {
            return tables;
        }
        let (period, modulus) = ((1 << degree) - 1, 1 << degree | tail as usize);
        let (mut candidate, mut power, mut exponent) = (2, 1, 0);
        while exponent < period {
            tables.logarithms[power] = exponent as u16;
            (tables.powers[exponent], tables.powers[exponent + period]) = (power as u8, power as u8);
            let (mut product, mut bit) = (0, degree);
            while bit > 0 {
                bit -= 1;
                product =
                    (product << 1) ^ ((product >> (degree - 1)) * modulus) ^ ((candidate >> bit & 1) * power);
            }
            (power, exponent) = (product, exponent + 1);
            if power == 1 && exponent < period {
                (candidate, exponent) = (candidate + 1, 0);
            }
        }
        tables
    }
}

impl<const K: usize, const L: usize, T: NumberList, N, const STANDARD: bool> Bits<K, L, T, N, STANDARD> {
    const TAIL: [u64; L] = {
        assert!(K >= 2 && L == K.div_ceil(64), "the degree must be at least 2 and fill its words");
        T::BLOCKS.to_words()
    };
    const TABLES: &Tables = &Tables::new(K, Self::TAIL[0]);
    const WORD: Carryless = Carryless::portable(if L == 1 { K } else { 64 }, Self::TAIL[0]);
    /// The bits in use in the last word.
    const TOP_MASK: u64 = u64::MAX >> (64 * L - K);

    /// `floor(t^(2K) / modulus) - t^K`.
    const RECIPROCAL: [u64; L] = {
        let (mut rest, mut quotient, mut bit) = (Self::TAIL, [0; L], K);
        while bit > 0 {
            bit -= 1;
            let (top, mut i) = (rest[L - 1] >> ((K - 1) % 64) & 1, L);
            quotient[bit / 64] |= top << (bit % 64);
            while i > 0 {
                i -= 1;
                rest[i] = (rest[i] << 1 | if i > 0 { rest[i - 1] >> 63 } else { 0 }) ^ (top * Self::TAIL[i]);
            }
        }
        quotient
    };

    /// The product's remainder and quotient by `t^K`. Zero words of a constant `b` cost nothing.
    #[inline(always)]
    fn split_product<const IS_CONSTANT: bool>(
        words: WordProduct,
        a: &[u64; L],
        b: &[u64; L],
    ) -> [[u64; L]; 2] {
        let mut halves = [[0; L]; 2];
        let product = halves.as_flattened_mut();
        for j in 0..L {
            for i in 0..if IS_CONSTANT && b[j] == 0 { 0 } else { L } {
                let part = words.of(a[i], b[j]);
                product[i + j] ^= part as u64;
                product[i + j + 1] ^= (part >> 64) as u64;
            }
        }
        let high = from_fn(|i| {
            let pair = u128::from(product[L + i]) << 64 | u128::from(product[L + i - 1]);
            (pair >> (K - 64 * (L - 1))) as u64
        });
        halves[0][L - 1] &= Self::TOP_MASK;
        [halves[0], high]
    }

    #[inline(always)]
    fn reduced_product(words: WordProduct, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        let [low, high] = Self::split_product::<false>(words, a, b);
        let quotient = xor(&high, &Self::split_product::<true>(words, &high, &Self::RECIPROCAL)[1]);
        xor(&low, &Self::split_product::<true>(words, &quotient, &Self::TAIL)[0])
    }

    /// Each pair is a remainder and its cofactor of `a`, which is not zero.
    fn invert(a: [u64; L]) -> [u64; L] {
        let (one, mut low_length) = (single(1).0, length(&a));
        if low_length == 1 {
            return one;
        }
        // The first step cancels `t^K`, for which the words have no room.
        let gap = K + 1 - low_length;
        let (mut high, mut low) = ([xor(&Self::TAIL, &shifted(&a, gap)), shifted(&one, gap)], [a, one]);
        high[0][L - 1] &= Self::TOP_MASK;
        loop {
            let mut high_length = length(&high[0]);
            if high_length <= 1 {
                return high[1];
            }
            // An exchange by mask, since a branch would often be mispredicted.
            let mask = u64::from(high_length < low_length).wrapping_neg();
            for (a, b) in high.as_flattened_mut().iter_mut().zip(low.as_flattened_mut()) {
                let difference = (*a ^ *b) & mask;
                (*a, *b) = (*a ^ difference, *b ^ difference);
            }
            (high_length, low_length) = (high_length.max(low_length), high_length.min(low_length));
            let gap = high_length - low_length;
            high = [xor(&high[0], &shifted(&low[0], gap)), xor(&high[1], &shifted(&low[1], gap))];
        }
    }
}

#[inline(always)]
fn xor<const L: usize>(a: &[u64; L], b: &[u64; L]) -> [u64; L] {
    from_fn(|i| a[i] ^ b[i])
}

#[inline(always)]
fn length<const L: usize>(a: &[u64; L]) -> usize {
    (0..L).fold(0, |length, i| if a[i] == 0 { length } else { 64 * i + a[i].ilog2() as usize + 1 })
}

/// `a * t^shift`, without what passes the last word.
#[inline(always)]
fn shifted<const L: usize>(a: &[u64; L], shift: usize) -> [u64; L] {
    let a = (0..shift / 64).fold(*a, |a, _| from_fn(|i| if i > 0 { a[i - 1] } else { 0 }));
    from_fn(|i| a[i] << (shift % 64) | if i > 0 { a[i - 1] >> 1 >> (63 - shift % 64) } else { 0 })
}

#[inline(always)]
fn single<const L: usize>(word: u64) -> Packed<[u64; L]> {
    Packed(from_fn(|i| if i == 0 { word } else { 0 }))
}

impl<const K: usize, const L: usize, T, N, const STANDARD: bool> Sealed for Bits<K, L, T, N, STANDARD> {}

impl<const K: usize, const L: usize, T: NumberList, N: Text, const STANDARD: bool> Construction<Z2>
    for Bits<K, L, T, N, STANDARD>
{
    type Elem = Packed<[u64; L]>;

    const NAMES: Scope = <(N, ())>::SCOPE;

    fn make_twin() -> Result<DynRing> {
        let tail: [i64; K] = from_fn(|i| (Self::TAIL[i / 64] >> (i % 64) & 1) as i64);
        finite_twin::<N>(Z2::Ring.to_dynamic(), &tail, STANDARD)
    }

    #[inline]
    fn to_value(a: &Self::Elem) -> Cow<'_, Value> {
        if L == 1 {
            return Cow::Owned(Value::new(a.0[0]));
        }
        let used = a.0.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        Cow::Owned(Value::new(DensePoly(a.0[..used].to_vec())))
    }

    #[inline]
    fn from_value(value: Value) -> Self::Elem {
        if L == 1 {
            return single(value.take());
        }
        let words = value.get::<DensePoly<u64>>().coefficients();
        Packed(from_fn(|i| words.get(i).copied().unwrap_or(0)))
    }

    #[inline]
    fn constant(value: Packed<u32>) -> Self::Elem {
        single(value.0.into())
    }

    #[inline]
    fn from_integer(n: &Integer) -> Self::Elem {
        Self::constant(Z2::Ring.from_integer(n))
    }

    #[inline]
    fn from_i64(n: i64) -> Self::Elem {
        single(n as u64 & 1)
    }

    #[inline]
    fn is_zero(a: &Self::Elem) -> bool {
        a.0 == [0; L]
    }

    #[inline]
    fn add(a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Packed(xor(&a.0, &b.0))
    }

    #[inline]
    fn sub(a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Self::add(a, b)
    }

    #[inline]
    fn mul(a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if K <= TABLES_UP_TO {
            let logarithm = |x: &Self::Elem| usize::from(Self::TABLES.logarithms[x.0[0] as usize % 256]);
            single(Self::TABLES.powers[(logarithm(a) + logarithm(b)) % 1024].into())
        } else {
            Packed(carryless(
                a.0,
                b.0,
                #[inline(always)]
                |words, a, b| Self::reduced_product(words, &a, &b),
            ))
        }
    }

    #[inline]
    fn pow(a: &Self::Elem, exponent: u64) -> Self::Elem {
        small_power(&Adjoined::<Z2, Self>::NEW, a, exponent)
    }

    #[inline]
    fn div(a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        Ok(Self::mul(a, &Self::inverse(b)?))
    }

    #[inline]
    fn inverse(a: &Self::Elem) -> Result<Self::Elem> {
        if Self::is_zero(a) {
            return Err(Error::DivisionByZero);
        }
        if K <= TABLES_UP_TO {
            let logarithm = usize::from(Self::TABLES.logarithms[a.0[0] as usize % 256]);
            return Ok(single(Self::TABLES.powers[(1 << (K % 64)) - 1 - logarithm].into()));
        }
        if 1 << K.min(63) <= TABLE_ORDER {
            return Self::twin().inverse(&Self::to_value(a)).map(Self::from_value);
        }
        if L == 1 {
            return Ok(single(Self::WORD.inverse(a.0[0])));
        }
        Ok(Packed(Self::invert(a.0)))
    }

    #[inline]
    fn dot(a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        if L == 1 {
            return single(Self::WORD.accelerated().dot(words(a).as_flattened(), words(b).as_flattened()));
        }
        a.iter().zip(b).fold(single(0), |sum, (x, y)| Self::add(&sum, &Self::mul(x, y)))
    }

    #[inline]
    fn add_scaled(sums: &mut [Self::Elem], factor: &Self::Elem, terms: &[Self::Elem]) {
        if L == 1 {
            let (sums, terms) = (words_mut(sums).as_flattened_mut(), words(terms).as_flattened());
            return Self::WORD.accelerated().add_scaled(sums, factor.0[0], terms);
        }
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum = Self::add(sum, &Self::mul(factor, term)));
    }

    #[inline]
    fn mul_pointwise(values: &mut [Self::Elem], factors: &[Self::Elem]) {
        if L == 1 {
            let (values, factors) = (words_mut(values).as_flattened_mut(), words(factors).as_flattened());
            return Self::WORD.accelerated().mul_pointwise(values, factors);
        }
        values.iter_mut().zip(factors).for_each(|(value, factor)| *value = Self::mul(value, factor));
    }
}

impl<const K: usize, const L: usize, T: NumberList, N: Text, const STANDARD: bool> Generated<Z2>
    for Bits<K, L, T, N, STANDARD>
{
    type Name = N;

    #[inline]
    fn generator() -> Self::Elem {
        single(2)
    }
}

macro_rules! gives {
    ($($Trait:ident)*) => {$(
        impl<const K: usize, const L: usize, T: NumberList, N: Text, const STANDARD: bool> $Trait<Z2>
            for Bits<K, L, T, N, STANDARD>
        {
        }
    )*};
}
gives!(GivesDomain GivesField GivesFiniteField);

impl<const K: usize, const L: usize, T: NumberList, N: Text, const STANDARD: bool>
    Adjoined<Z2, Bits<K, L, T, N, STANDARD>>
{
    /// The element whose coefficients are the bits of `bits`, which must be from 0 up to `2^K`.
    #[inline]
    pub fn pack(&self, bits: &Integer) -> Result<Packed<[u64; L]>> {
        if bits.is_negative() || bits.bits() > K as u64 {
            return Err(Error::InvalidArgument(format!("{bits} is not a pattern of {K} bits")));
        }
        let mut limbs = bits.limb_iter();
        Ok(Packed(from_fn(|_| limbs.next().unwrap_or(0))))
    }

    /// The number whose bits are the coefficients of `a`.
    #[inline]
    pub fn unpack(&self, a: &Packed<[u64; L]>) -> Integer {
        if L == 1 { a.0[0].into() } else { Integer::from_limbs(false, &a.0) }
    }
}
