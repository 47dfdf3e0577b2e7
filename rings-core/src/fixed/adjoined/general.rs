//! Constructions whose elements and arithmetic are those of the twin.

use std::borrow::Cow;
use std::marker::PhantomData;

use super::{Adjoined, Construction, Generated, GivesDomain, GivesField, GivesFiniteField, Sealed};
use crate::dynamic::Kind;
use crate::fixed::{Fixed, Name, NameList, Scope, Text};
use crate::foundations::error::OrRaise;
use crate::{DynRing, Field, FiniteField, GaussianInteger, Integer, Integers, Result, Ring, Value};

/// `Ext(B, N, T)`: a root `N` of the polynomial `T`.
pub struct Root<N, T>(PhantomData<(N, T)>);

/// `GF(p,K,N)` over the field of `p` elements, where neither [`Array`](super::Array) nor [`Bits`](super::Bits)
/// suits.
pub struct Standard<const K: usize, N>(PhantomData<N>);

/// `Zi`, over Z.
pub enum Gaussian {}

/// `B/(T)`: the quotient by the ideal that the polynomials `T` generate.
pub struct Modulo<T>(PhantomData<T>);

/// `Zp(T)` or `Zn(T)` over Z, for a modulus that [`Modulus`](crate::fixed::Modulus) does not take.
pub struct LargeModulus<T, const PRIME: bool>(PhantomData<T>);

macro_rules! stored_as_values {
    ($Base:ty, $names:ty) => {
        type Elem = Value;

        const NAMES: Scope = <$names>::SCOPE;

        #[inline]
        fn to_value(a: &Value) -> Cow<'_, Value> {
            Cow::Borrowed(a)
        }

        #[inline]
        fn from_value(value: Value) -> Value {
            value
        }

        fn dot(a: &[Value], b: &[Value]) -> Value {
            <Self as Construction<$Base>>::twin().dot(a, b)
        }

        fn add_scaled(sums: &mut [Value], factor: &Value, terms: &[Value]) {
            <Self as Construction<$Base>>::twin().add_scaled(sums, factor, terms);
        }

        fn mul_pointwise(values: &mut [Value], factors: &[Value]) {
            <Self as Construction<$Base>>::twin().mul_pointwise(values, factors);
        }
    };
}

/// The run-time form of a base, which a ring of the user's own lacks.
fn twin_of<B: Fixed>() -> DynRing {
    const { assert!(B::BUILT_IN, "`ring!` extends built-in rings only; `Extension::new` extends any field") };
    B::Ring.to_dynamic()
}

impl<N, T> Sealed for Root<N, T> {}

impl<B: Fixed + Field, N: Text, T: Text> Construction<B> for Root<N, T> {
    stored_as_values!(B, (N, ()));

    fn make_twin() -> Result<DynRing> {
        format!("Ext({}, {}, {})", twin_of::<B>(), N::text(), T::text()).parse()
    }

    fn constant(value: B::Elem) -> Value {
        <Self as Construction<B>>::twin().from_coordinates(vec![B::Ring.to_value(&value)])
    }
}

impl<B: Fixed + Field, N: Text, T: Text> Generated<B> for Root<N, T> {
    type Name = N;
}

impl<B: Fixed + Field, N: Text, T: Text> GivesDomain<B> for Root<N, T> {}
impl<B: Fixed + Field, N: Text, T: Text> GivesField<B> for Root<N, T> {}
impl<B: Fixed + FiniteField, N: Text, T: Text> GivesFiniteField<B> for Root<N, T> {}

impl<const K: usize, N> Sealed for Standard<K, N> {}

impl<B: Fixed + FiniteField, const K: usize, N: Text> Construction<B> for Standard<K, N> {
    stored_as_values!(B, (N, ()));

    fn make_twin() -> Result<DynRing> {
        DynRing::galois(twin_of::<B>().order(), K, &N::text())
    }

    fn constant(value: B::Elem) -> Value {
        <Self as Construction<B>>::twin().from_coordinates(vec![B::Ring.to_value(&value)])
    }
}

impl<B: Fixed + FiniteField, const K: usize, N: Text> Generated<B> for Standard<K, N> {
    type Name = N;
}

impl<B: Fixed + FiniteField, const K: usize, N: Text> GivesDomain<B> for Standard<K, N> {}
impl<B: Fixed + FiniteField, const K: usize, N: Text> GivesField<B> for Standard<K, N> {}
impl<B: Fixed + FiniteField, const K: usize, N: Text> GivesFiniteField<B> for Standard<K, N> {}

impl Sealed for Gaussian {}

impl Construction<Integers> for Gaussian {
    stored_as_values!(Integers, (Name<'i'>, ()));

    fn make_twin() -> Result<DynRing> {
        Ok(DynRing::gaussian_integers())
    }

    fn constant(value: Integer) -> Value {
        Self::from_integer(&value)
    }
}

impl Generated<Integers> for Gaussian {
    type Name = Name<'i'>;

    fn coordinates(a: &Value) -> Vec<Integer> {
        let GaussianInteger { re, im } = a.get::<GaussianInteger>().clone();
        vec![re, im]
    }
}

impl GivesDomain<Integers> for Gaussian {}

impl<T> Sealed for Modulo<T> {}

impl<B: Fixed, T: Text> Construction<B> for Modulo<T> {
    stored_as_values!(B, ());

    fn make_twin() -> Result<DynRing> {
        format!("{}/({})", twin_of::<B>(), T::text()).parse()
    }

    fn constant(value: B::Elem) -> Value {
        reduced(<Self as Construction<B>>::twin(), B::Ring.to_value(&value))
    }
}

/// The class of a polynomial in a quotient ring.
fn reduced(quotient: &DynRing, f: Value) -> Value {
    let Kind::Quotient(quotient) = quotient.kind() else { unreachable!("{quotient} is not a quotient ring") };
    let ideal = quotient.ideal();
    Value::new(ideal.normal_form(&ideal.ring().from_value(f)).or_raise())
}

impl<T, const PRIME: bool> Sealed for LargeModulus<T, PRIME> {}

impl<T: Text, const PRIME: bool> Construction<Integers> for LargeModulus<T, PRIME> {
    stored_as_values!(Integers, ());

    fn make_twin() -> Result<DynRing> {
        format!("{}({})", if PRIME { "Zp" } else { "Zn" }, T::text()).parse()
    }

    fn constant(value: Integer) -> Value {
        Self::from_integer(&value)
    }
}

impl<T: Text> GivesDomain<Integers> for LargeModulus<T, true> {}
impl<T: Text> GivesField<Integers> for LargeModulus<T, true> {}
impl<T: Text> GivesFiniteField<Integers> for LargeModulus<T, true> {}

impl<T: Text, const PRIME: bool> Adjoined<Integers, LargeModulus<T, PRIME>> {
    /// The representative of `a` from 0 up to the modulus.
    pub fn least_residue(&self, a: &Value) -> Integer {
        a.get::<Integer>().clone()
    }
}
