//! A ring with a budget, for trying a method whose cost is not known before a method whose cost is.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Kind, on_polynomials};
use crate::{DynRing, Error, Fraction, Integer, Random, Rational, Result, Ring, SparsePoly, Value};

/// The nanoseconds of a product besides its term products.
const OVERHEAD: u64 = 300;

impl DynRing {
    /// About how many words `a` has; the cost of a product is about that of the operands' weights.
    pub(crate) fn weight(&self, a: &Value) -> u64 {
        fn of_polynomial<R: Ring>(ring: &R, f: &SparsePoly<R::Elem>) -> u64 {
            let middle = f.coefficients().get(f.term_count() / 2);
            middle.map_or(0, |c| f.term_count() as u64 * ring.to_dynamic().weight(&ring.to_value(c)))
        }
        on_polynomials!(self, ring => of_polynomial(ring.base(), a.get()), else
            Kind::Word(_) => 1,
            Kind::Galois(_) => 2,
            Kind::Integers(_) | Kind::Big(_) => 1 + a.get::<Integer>().bits() / 56,
            Kind::Rationals(_) => {
                let a: &Rational = a.get();
                1 + (a.numerator().bits() + a.denominator().bits()) / 56
            }
            Kind::Fractions(ring) => {
                let Fraction { numerator, denominator } = a.get();
                10 * (ring.base().weight(numerator) + ring.base().weight(denominator))
            }
            _ => 15,
        )
    }
}

/// Once the budget is spent, products are meaningless and divisions fail.
#[derive(Clone, Debug)]
pub(crate) struct Metered {
    ring: DynRing,
    left: Arc<AtomicU64>,
}

impl Metered {
    /// The result of `work` in `ring`, unless it takes more than about `nanoseconds`.
    pub(crate) fn attempt<T>(
        ring: &DynRing,
        nanoseconds: f64,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let metered = Self { ring: ring.clone(), left: Arc::new(AtomicU64::new(nanoseconds as u64)) };
        let outcome = work(&metered);
        if metered.left.load(Relaxed) == 0 { Ok(None) } else { outcome.map(Some) }
    }

    pub(crate) fn inner(&self) -> &DynRing {
        &self.ring
    }

    /// Pays for the product of `a` and `b`, if the budget allows.
    pub(crate) fn pay(&self, a: &Value, b: &Value) -> bool {
        let (a, b) = (self.ring.weight(a), self.ring.weight(b));
        let left = self
            .left
            .load(Relaxed)
            .saturating_sub(a.saturating_mul(b).saturating_add(OVERHEAD + 20 * (a + b)));
        self.left.store(left, Relaxed);
        left > 0
    }

    pub(crate) fn spent() -> Error {
        Error::TooLarge("the budget of this method is spent".into())
    }
}

impl PartialEq for Metered {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring
    }
}

impl fmt::Display for Metered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ring.fmt(f)
    }
}

impl Ring for Metered {
    type Elem = Value;

    fn from_integer(&self, n: &Integer) -> Value {
        self.ring.from_integer(n)
    }

    fn is_zero(&self, a: &Value) -> bool {
        self.ring.is_zero(a)
    }

    fn is_one(&self, a: &Value) -> bool {
        self.ring.is_one(a)
    }

    fn add(&self, a: &Value, b: &Value) -> Value {
        self.ring.add(a, b)
    }

    fn sub(&self, a: &Value, b: &Value) -> Value {
        self.ring.sub(a, b)
    }

    fn neg(&self, a: &Value) -> Value {
        self.ring.neg(a)
    }

    fn mul(&self, a: &Value, b: &Value) -> Value {
        if self.is_zero(a) || self.is_zero(b) {
            return self.zero();
        }
        if self.pay(a, b) { self.ring.mul(a, b) } else { self.one() }
    }

    fn div(&self, a: &Value, b: &Value) -> Result<Value> {
        // The quotient is rarely much longer than the divisor.
        if self.pay(b, b) { self.ring.div(a, b) } else { Err(Self::spent()) }
    }

    fn characteristic(&self) -> Integer {
        self.ring.characteristic()
    }

    fn is_field(&self) -> bool {
        self.ring.is_field()
    }

    fn is_domain(&self) -> bool {
        self.ring.is_domain()
    }

    fn random(&self, random: &mut Random) -> Value {
        self.ring.random(random)
    }

    fn write(&self, a: &Value, out: &mut dyn fmt::Write) -> fmt::Result {
        self.ring.write(a, out)
    }
}
