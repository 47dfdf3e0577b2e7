//! The arithmetic of [`DynRing`]: each method goes to the chosen ring.

use std::cmp::Ordering;
use std::fmt;

use super::{Kind, on_kind, on_polynomials};
use crate::foundations::collecting::CollectVec;
use crate::numbers::ring::{convolution, generic};
use crate::{DynRing, Integer, Random, Result, Ring, Value};

impl fmt::Display for DynRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        on_kind!(self, ring => fmt::Display::fmt(ring, f))
    }
}

impl DynRing {
    fn mul_assign(&self, a: &mut Value, b: &Value) {
        match self.kind() {
            Kind::Big(ring) => ring.mul_assign(a.get_mut(), b.get()),
            _ => *a = self.mul(a, b),
        }
    }

    fn sum_of(&self, terms: &mut dyn Iterator<Item = Value>) -> Value {
        on_polynomials!(self, ring => Value::new(ring.sum(terms.map(Value::take))), else
            Kind::Fractions(ring) => Value::new(ring.sum(terms.map(Value::take))),
            _ => generic::fold_balanced(terms, |a, b| self.add(&a, &b)).unwrap_or_else(|| self.zero()),
        )
    }

    fn fold_product(&self, factors: &mut dyn Iterator<Item = Value>) -> Value {
        match self.kind() {
            Kind::Fractions(ring) => Value::new(ring.product(factors.map(Value::take))),
            _ => generic::fold_balanced(factors, |a, b| self.mul(&a, &b)).unwrap_or_else(|| self.one()),
        }
    }
}

impl Ring for DynRing {
    type Elem = Value;

    fn from_integer(&self, n: &Integer) -> Value {
        on_kind!(self, ring => Value::new(ring.from_integer(n)))
    }

    fn zero(&self) -> Value {
        on_kind!(self, ring => Value::new(ring.zero()))
    }

    fn is_zero(&self, a: &Value) -> bool {
        on_kind!(self, ring => ring.is_zero(a.get()))
    }

    fn is_one(&self, a: &Value) -> bool {
        on_kind!(self, ring => ring.is_one(a.get()))
    }

    fn add(&self, a: &Value, b: &Value) -> Value {
        on_kind!(self, ring => Value::new(ring.add(a.get(), b.get())))
    }

    fn sub(&self, a: &Value, b: &Value) -> Value {
        on_kind!(self, ring => Value::new(ring.sub(a.get(), b.get())))
    }

    fn neg(&self, a: &Value) -> Value {
        on_kind!(self, ring => Value::new(ring.neg(a.get())))
    }

    fn mul(&self, a: &Value, b: &Value) -> Value {
        on_kind!(self, ring => Value::new(ring.mul(a.get(), b.get())))
    }

    fn add_assign(&self, a: &mut Value, b: &Value) {
        match self.kind() {
            Kind::Big(ring) => ring.add_assign(a.get_mut(), b.get()),
            _ => *a = self.add(a, b),
        }
    }

    fn sub_assign(&self, a: &mut Value, b: &Value) {
        match self.kind() {
            Kind::Big(ring) => ring.sub_assign(a.get_mut(), b.get()),
            _ => *a = self.sub(a, b),
        }
    }

    fn scale(&self, values: &mut [Value], factor: &Value) {
        values.iter_mut().for_each(|value| self.mul_assign(value, factor));
    }

    fn mul_pointwise(&self, values: &mut [Value], factors: &[Value]) {
        generic::assert_same_length(values, factors);
        values.iter_mut().zip(factors).for_each(|(value, factor)| self.mul_assign(value, factor));
    }

    fn add_product(&self, sum: &mut Value, a: &Value, b: &Value) {
        on_kind!(self, ring => ring.add_product(sum.get_mut(), a.get(), b.get()));
    }

    fn pow(&self, a: &Value, exponent: u64) -> Value {
        on_kind!(self, ring => Value::new(ring.pow(a.get(), exponent)))
    }

    fn checked_pow(&self, a: &Value, exponent: &Integer) -> Result<Value> {
        match self.kind() {
            Kind::NumberField(ring) => ring.checked_pow(a.get(), exponent).map(Value::new),
            Kind::Extension(ring) => ring.checked_pow(a.get(), exponent).map(Value::new),
            Kind::Gaussian(ring) => ring.checked_pow(a.get(), exponent).map(Value::new),
            _ => generic::checked_power(self, a, exponent),
        }
    }

    fn div(&self, a: &Value, b: &Value) -> Result<Value> {
        on_kind!(self, ring => ring.div(a.get(), b.get()).map(Value::new))
    }

    fn inverse(&self, a: &Value) -> Result<Value> {
        on_kind!(self, ring => ring.inverse(a.get()).map(Value::new))
    }

    fn sum(&self, terms: impl IntoIterator<Item = Value>) -> Value {
        self.sum_of(&mut terms.into_iter())
    }

    fn product(&self, factors: impl IntoIterator<Item = Value>) -> Value {
        self.fold_product(&mut factors.into_iter())
    }

    fn dot(&self, a: &[Value], b: &[Value]) -> Value {
        generic::assert_same_length(a, b);
        let pairs = a.iter().zip(b);
        if let Kind::Big(ring) = self.kind() {
            return Value::new(
                Integer::sum_of_products(pairs.map(|(x, y)| (x.get(), y.get()))) % ring.modulus(),
            );
        }
        let mut sum = self.zero();
        pairs.for_each(|(x, y)| self.add_product(&mut sum, x, y));
        sum
    }

    fn convolve(&self, a: &[Value], b: &[Value]) -> Vec<Value> {
        fn unwrapped<R: Ring<Elem: super::Stored>>(ring: &R, a: &[Value], b: &[Value]) -> Vec<Value> {
            let [a, b] = [a, b].map(|values| values.iter().map(|c| c.get::<R::Elem>().clone()).collect_vec());
            ring.convolve(&a, &b).into_iter().map(Value::new).collect_vec()
        }
        match self.kind() {
            Kind::Integers(ring) => unwrapped(ring, a, b),
            Kind::Rationals(ring) => unwrapped(ring, a, b),
            Kind::Word(ring) => unwrapped(ring, a, b),
            Kind::Galois(ring) => unwrapped(ring, a, b),
            Kind::Binary(ring) => unwrapped(ring, a, b),
            Kind::WordExtension(ring) => unwrapped(ring, a, b),
            Kind::NumberField(ring) => unwrapped(ring, a, b),
            Kind::Extension(ring) => unwrapped(ring, a, b),
            Kind::Big(ring) => unwrapped(ring, a, b),
            _ => convolution::karatsuba(self, a, b),
        }
    }

    fn characteristic(&self) -> Integer {
        on_kind!(self, ring => ring.characteristic())
    }

    fn cardinality(&self) -> Option<Integer> {
        on_kind!(self, ring => ring.cardinality())
    }

    fn element_at(&self, index: &Integer) -> Option<Value> {
        on_kind!(self, ring => ring.element_at(index).map(Value::new))
    }

    fn is_field(&self) -> bool {
        on_kind!(self, ring => ring.is_field())
    }

    fn is_domain(&self) -> bool {
        on_kind!(self, ring => ring.is_domain())
    }

    fn unit_part(&self, a: &Value) -> Value {
        on_kind!(self, ring => Value::new(ring.unit_part(a.get())))
    }

    fn compare(&self, a: &Value, b: &Value) -> Ordering {
        on_kind!(self, ring => ring.compare(a.get(), b.get()))
    }

    fn random(&self, random: &mut Random) -> Value {
        on_kind!(self, ring => Value::new(ring.random(random)))
    }

    fn symbols(&self) -> Vec<(String, Value)> {
        on_kind!(self, ring => ring.symbols().into_iter().map(|(name, value)| (name, Value::new(value))).collect_vec())
    }

    fn write(&self, a: &Value, out: &mut dyn fmt::Write) -> fmt::Result {
        on_kind!(self, ring => ring.write(a.get(), out))
    }

    fn growth_bits(&self, a: &Value) -> f64 {
        on_kind!(self, ring => ring.growth_bits(a.get()))
    }

    const BUILT_IN: bool = true;

    #[inline]
    fn to_dynamic(&self) -> DynRing {
        self.clone()
    }

    #[inline]
    fn to_value(&self, a: &Value) -> Value {
        a.clone()
    }

    #[inline]
    fn from_value(&self, value: Value) -> Value {
        value
    }
}
