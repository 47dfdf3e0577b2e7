//! Extensions of an odd prime field, with elements as arrays of coefficients.
//!
//! A product is the classical one, and reduces each coefficient once. The minimal polynomial is known to the
//! compiler, so its zero coefficients cost nothing. A small field tabulates its inverses on first use.

use std::array::from_fn;
use std::borrow::Cow;
use std::marker::PhantomData;

use super::{
    Adjoined, Construction, Generated, GivesDomain, GivesField, GivesFiniteField, Sealed, TABLE_ORDER,
    finite_twin,
};
use crate::dynamic::Kind;
use crate::fixed::cache::cached;
use crate::fixed::modulus::PRODUCTS_IN_SUM;
use crate::fixed::{Fixed, Modulus, NameList, NumberList, Packed, Scope, Text, Zp, small_power};
use crate::numbers::modular::vectorized;
use crate::{DynRing, Error, Integer, Result, Ring, Value};

/// Up to this degree, the matrix of a factor fits the stack with ease.
const MATRIX_UP_TO: usize = 16;

/// A root `N` of `t^K + T[K-1]*t^(K-1) + ... + T[0]`. If `STANDARD`, that defines `GF(p,K)`.
pub struct Array<const K: usize, T, N, const STANDARD: bool>(PhantomData<(T, N)>);

impl<const K: usize, T: NumberList, N, const STANDARD: bool> Array<K, T, N, STANDARD> {
    /// In two's complement.
    const TAIL: [u64; K] = {
        assert!(K >= 2 && K <= 512, "the degree must be from 2 to 512");
        T::BLOCKS.to_words()
    };

    /// Coefficient `index` of `t^K`, reduced.
    #[inline(always)]
    fn fold<M: Modulus>(index: usize) -> M::Word {
        match Self::TAIL[index] as i64 {
            -1 => M::ONE,
            1 => M::sub(M::ZERO, M::ONE),
            other => M::sub(M::ZERO, M::from_i64(other)),
        }
    }

    /// Each pair, and the reduction, adds up to `K` products to a sum.
    #[inline(always)]
    fn short_dot<M: Modulus>(a: &[Packed<[M::Word; K]>], b: &[Packed<[M::Word; K]>]) -> Packed<[M::Word; K]> {
        let mut sums = [[M::EMPTY_SUM; K]; 2];
        let sums = sums.as_flattened_mut();
        for (a, b) in a.iter().zip(b) {
            for i in 0..K {
                for j in 0..K {
                    M::accumulate(&mut sums[i + j], a.0[i], b.0[j]);
                }
            }
        }
        for shift in (0..K - 1).rev() {
            let top = M::reduce(sums[K + shift]);
            for j in 0..K {
                if Self::TAIL[j] != 0 {
                    M::accumulate(&mut sums[shift + j], top, Self::fold::<M>(j));
                }
            }
        }
        Packed(from_fn(|i| M::reduce(sums[i])))
    }

    /// Euclid's algorithm on scaled remainders, so that only the last one is inverted.
    fn invert<M: Modulus>(a: &[M::Word; K]) -> Option<[M::Word; K]> {
        let length = |f: &[M::Word]| f.iter().rposition(|c| *c != M::ZERO).map_or(0, |top| top + 1);
        // The modulus needs one more place than an element.
        let mut modulus = [from_fn(|i| M::sub(M::ZERO, Self::fold::<M>(i))), [M::ZERO; K]];
        modulus[1][0] = M::ONE;
        let (mut operand, mut zero, mut one) = ([*a, [M::ZERO; K]], [M::ZERO; K], [M::ZERO; K]);
        one[0] = M::ONE;
        let (mut r0, mut r1) = (modulus.as_flattened_mut(), operand.as_flattened_mut());
        let (mut s0, mut s1, mut length0, mut length1) = (&mut zero, &mut one, K + 1, length(a));
        while length1 > 1 {
            let (gap, lead0, lead1) = (length0 - length1, r0[length0 - 1], r1[length1 - 1]);
            for (f, g) in [(&mut r0[..length0], &r1[..]), (&mut s0[..], &s1[..])] {
                f.iter_mut().for_each(|c| *c = M::mul(*c, lead1));
                f[gap..].iter_mut().zip(g).for_each(|(c, d)| *c = M::sub(*c, M::mul(*d, lead0)));
            }
            length0 = length(&r0[..length0]);
            if length0 < length1 {
                (r0, r1, s0, s1, length0, length1) = (r1, r0, s1, s0, length1, length0);
            }
        }
        let scale = M::inverse(r1[0])?;
        Some(s1.map(|c| M::mul(c, scale)))
    }
}

impl<const K: usize, T, N, const STANDARD: bool> Sealed for Array<K, T, N, STANDARD> {}

impl<M: Modulus, const K: usize, T: NumberList, N: Text, const STANDARD: bool> Construction<Zp<M>>
    for Array<K, T, N, STANDARD>
{
    type Elem = Packed<[M::Word; K]>;

    const NAMES: Scope = <(N, ())>::SCOPE;

    fn make_twin() -> Result<DynRing> {
        finite_twin::<N>(Zp::<M>::Ring.to_dynamic(), &Self::TAIL.map(|c| c as i64), STANDARD)
    }

    fn to_value(a: &Self::Elem) -> Cow<'_, Value> {
        let twin = <Self as Construction<Zp<M>>>::twin();
        Cow::Owned(match twin.kind() {
            Kind::Galois(field) => Value::new(field.from_digits(&a.0.map(M::to_u64))),
            _ => twin.from_coordinates(a.0.iter().map(|&c| Zp::<M>::Ring.to_value(&Packed(c))).collect()),
        })
    }

    fn from_value(value: Value) -> Self::Elem {
        let twin = <Self as Construction<Zp<M>>>::twin();
        if let Kind::Galois(field) = twin.kind() {
            let digits = field.digits(value.take());
            return Packed(from_fn(|i| M::from_u64(digits[i])));
        }
        let mut coordinates = twin.coordinates(&value).into_iter();
        Packed(from_fn(|_| coordinates.next().map_or(M::ZERO, |c| Zp::<M>::Ring.from_value(c).0)))
    }

    #[inline]
    fn constant(value: Packed<M::Word>) -> Self::Elem {
        let mut coefficients = [M::ZERO; K];
        coefficients[0] = value.0;
        Packed(coefficients)
    }

    #[inline]
    fn from_integer(n: &Integer) -> Self::Elem {
        <Self as Construction<Zp<M>>>::constant(Zp::<M>::Ring.from_integer(n))
    }

    #[inline]
    fn from_i64(n: i64) -> Self::Elem {
        <Self as Construction<Zp<M>>>::constant(Zp::<M>::Ring.from_i64(n))
    }

    #[inline]
    fn is_zero(a: &Self::Elem) -> bool {
        a.0 == [M::ZERO; K]
    }

    #[inline]
    fn add(a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Packed(from_fn(|i| M::add(a.0[i], b.0[i])))
    }

    #[inline]
    fn sub(a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Packed(from_fn(|i| M::sub(a.0[i], b.0[i])))
    }

    #[inline]
    fn mul(a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Self::short_dot::<M>(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    fn dot(a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let (field, length) = (Adjoined::<Zp<M>, Self>::NEW, PRODUCTS_IN_SUM / K - 1);
        field.sum(a.chunks(length).zip(b.chunks(length)).map(|(a, b)| Self::short_dot::<M>(a, b)))
    }

    fn add_scaled(sums: &mut [Self::Elem], factor: &Self::Elem, terms: &[Self::Elem]) {
        if const { K > MATRIX_UP_TO } || sums.len() < 2 * K {
            let field = Adjoined::<Zp<M>, Self>::NEW;
            return sums.iter_mut().zip(terms).for_each(|(sum, term)| field.add_product(sum, factor, term));
        }
        // The factor's matrix takes half the reductions of a product.
        let mut columns = [factor.0; K];
        for j in 1..K {
            let (below, top) = (columns[j - 1], columns[j - 1][K - 1]);
            columns[j] = from_fn(|i| {
                M::add(M::mul(top, Self::fold::<M>(i)), if i > 0 { below[i - 1] } else { M::ZERO })
            });
        }
        vectorized(
            sums,
            terms,
            #[inline(always)]
            move |sums, terms| {
                for (sum, term) in sums.iter_mut().zip(terms) {
                    for i in 0..K {
                        let mut total = M::EMPTY_SUM;
                        for j in 0..K {
                            M::accumulate(&mut total, columns[j][i], term.0[j]);
                        }
                        sum.0[i] = M::add(sum.0[i], M::reduce(total));
                    }
                }
            },
        );
    }

    #[inline]
    fn pow(a: &Self::Elem, exponent: u64) -> Self::Elem {
        small_power(&Adjoined::<Zp<M>, Self>::NEW, a, exponent)
    }

    #[inline]
    fn div(a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        let field = Adjoined::<Zp<M>, Self>::NEW;
        Ok(field.mul(a, &field.inverse(b)?))
    }

    fn inverse(a: &Self::Elem) -> Result<Self::Elem> {
        if const { !has_table::<M>(K) } {
            return Self::invert::<M>(&a.0).map(Packed).ok_or(Error::DivisionByZero);
        }
        let inverses = cached::<(M, Self), Vec<u16>>(|| {
            let inverse =
                |index| Self::invert::<M>(&digits::<M, K>(index)).expect("the polynomial is irreducible");
            (1..M::WORD.unwrap_or(1).pow(K as u32))
                .map(|index| index_of::<M>(&inverse(index)) as u16)
                .collect()
        });
        let place = index_of::<M>(&a.0).checked_sub(1).ok_or(Error::DivisionByZero)?;
        Ok(Packed(digits::<M, K>(inverses[place as usize].into())))
    }
}

const fn has_table<M: Modulus>(degree: usize) -> bool {
    let Some(p) = M::WORD else { return false };
    matches!(p.checked_pow(degree as u32), Some(order) if order <= TABLE_ORDER)
}

/// The coefficients read as digits in base `p`.
#[inline]
fn index_of<M: Modulus>(a: &[M::Word]) -> u64 {
    a.iter().rev().fold(0, |index, &c| index * M::WORD.unwrap_or(1) + M::to_u64(c))
}

/// The inverse of `index_of`.
#[inline]
fn digits<M: Modulus, const K: usize>(mut index: u64) -> [M::Word; K] {
    from_fn(|_| {
        let digit = M::from_u64(index);
        index /= M::WORD.unwrap_or(1);
        digit
    })
}

impl<M: Modulus, const K: usize, T: NumberList, N: Text, const STANDARD: bool> Generated<Zp<M>>
    for Array<K, T, N, STANDARD>
{
    type Name = N;

    #[inline]
    fn generator() -> Self::Elem {
        Packed(from_fn(|i| if i == 1 { M::ONE } else { M::ZERO }))
    }

    fn coordinates(a: &Self::Elem) -> Vec<Packed<M::Word>> {
        a.0.map(Packed).into()
    }
}

macro_rules! gives {
    ($($Trait:ident)*) => {$(
        impl<M: Modulus, const K: usize, T: NumberList, N: Text, const STANDARD: bool> $Trait<Zp<M>>
            for Array<K, T, N, STANDARD>
        {
        }
    )*};
}
gives!(GivesDomain GivesField GivesFiniteField);
