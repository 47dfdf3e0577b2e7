//! What the code that the macros write calls. It is no part of the API.

use std::borrow::Cow;
use std::fmt::Display;

use rings_core::fixed::Vars;
pub use rings_core::fixed::support::or_raise;
use rings_core::{DynRing, Error, Field, Integer, Integers, Result, Ring, Zn64, ZnBig, Zp64, ZpBig};
pub use rings_macros::{poly, ring, vars};

use crate::symbols::Declares;
use crate::tower::Lifted;
use crate::{Element, IntoElement, RingExt};

/// The body of a `poly!`, as constant data. One interpreter for each ring compiles faster than operators do.
pub enum Formula {
    Small(i64),
    /// Decimal digits.
    Large(&'static str),
    /// A name or a Rust value, by its place among the operands.
    Operand(usize),
    Sum(&'static [Formula]),
    Product(&'static [Formula]),
    Negated(&'static Formula),
    Quotient(&'static Formula, &'static Formula),
    /// The exponent has its own operands, which are integers.
    Power(&'static Formula, &'static Formula),
}

struct Interpreter<'a, R: Ring> {
    ring: &'a R,
    operands: &'a [Lifted<'a, R>],
    exponents: &'a [Lifted<'a, Integers>],
}

impl<'a, R: Ring> Interpreter<'a, R> {
    fn value(&self, formula: &Formula) -> Lifted<'a, R> {
        let ring = self.ring;
        Ok(Cow::Owned(match formula {
            Formula::Small(n) => ring.from_i64(*n),
            Formula::Large(digits) => ring.from_integer(&digits.parse()?),
            Formula::Operand(place) => {
                return self.operands[*place].as_deref().map(Cow::Borrowed).map_err(Error::clone);
            }
            Formula::Sum(terms) => {
                let mut values = Vec::with_capacity(terms.len());
                for term in *terms {
                    values.push(self.value(term)?.into_owned());
                }
                ring.sum(values)
            }
            Formula::Product(factors) => {
                let mut product = self.value(&factors[0])?;
                for factor in &factors[1..] {
                    product = Cow::Owned(ring.checked_mul(&product, &*self.value(factor)?)?);
                }
                return Ok(product);
            }
            Formula::Negated(a) => ring.neg(&*self.value(a)?),
            Formula::Quotient(a, b) => ring.div(&*self.value(a)?, &*self.value(b)?)?,
            Formula::Power(a, n) => ring.checked_pow(&*self.value(a)?, &exponent(n, self.exponents)?)?,
        }))
    }
}

fn exponent(formula: &Formula, exponents: &[Lifted<'_, Integers>]) -> Result<Integer> {
    Interpreter { ring: &Integers, operands: exponents, exponents }.value(formula).map(Cow::into_owned)
}

pub fn evaluate<R: Ring>(
    ring: &R,
    formula: &Formula,
    operands: &[Lifted<'_, R>],
    exponents: &[Lifted<'_, Integers>],
) -> Result<Element<R>> {
    Ok(ring.wrap(Interpreter { ring, operands, exponents }.value(formula)?.into_owned()))
}

/// The name `N` of a static ring.
pub fn symbol<R: Declares<N, Place>, N, Place>(ring: &R) -> Lifted<'static, R> {
    Ok(Cow::Owned(ring.symbol()))
}

/// A name of a ring that is a value.
pub fn symbol_named<R: Ring>(ring: &R, name: &str) -> Lifted<'static, R> {
    match ring.symbols().into_iter().find(|symbol| symbol.0 == name) {
        Some((_, value)) => Ok(Cow::Owned(value)),
        None => Err(Error::InvalidArgument(format!("`{name}` is not a variable or generator of {ring}"))),
    }
}

pub fn value<'a, R: Ring>(ring: &R, value: &'a impl IntoElement<R>) -> Lifted<'a, R> {
    value.value_in(ring)
}

/// A closure's coefficient `n`: made anew where the compiler can fold that away, and otherwise the one it holds.
#[inline]
pub fn literal<R: Ring>(held: &Element<R>, n: i64) -> Cow<'_, Element<R>> {
    if size_of::<Element<R>>() <= 16 && !std::mem::needs_drop::<Element<R>>() {
        Cow::Owned(held.ring.element(n))
    } else {
        Cow::Borrowed(held)
    }
}

#[inline]
pub fn borrow<R: Ring>(a: &Element<R>) -> &Element<R> {
    a
}

/// The ring whose notation is these parts in a row.
pub fn run_time_ring(parts: &[&dyn Display]) -> Result<DynRing> {
    parts.iter().map(ToString::to_string).collect::<String>().parse()
}

pub fn run_time_galois(prime_field: Result<impl Field>, degree: impl Display, name: &str) -> Result<DynRing> {
    run_time_ring(&[&"GF(", &prime_field?.characteristic(), &",", &degree, &",", &name, &")"])
}

/// `<V as Spelled>::Vars` is both the type `V` and its one value.
pub trait Spelled {
    type Vars;

    #[allow(non_upper_case_globals)]
    const Vars: Self;
}

impl<L, O> Spelled for Vars<L, O> {
    type Vars = Self;
    const Vars: Self = Self::new();
}

/// Carries a macro's error in its parameter.
pub enum Failed<const ERROR: bool> {}

/// A modulus known only at run time. Its type chooses the ring.
#[diagnostic::on_unimplemented(message = "a run-time modulus is a `u64` or an `Integer`, not `{Self}`")]
pub trait RunTimeModulus {
    type Zp: Field;
    type Zn: Ring;

    fn zp(self) -> Result<Self::Zp>;

    fn zn(self) -> Result<Self::Zn>;
}

macro_rules! run_time_moduli {
    ($($Modulus:ty => $Zp:ty, $Zn:ty;)*) => {$(
        impl RunTimeModulus for $Modulus {
            type Zp = $Zp;
            type Zn = $Zn;

            fn zp(self) -> Result<$Zp> {
                <$Zp>::new(self.to_owned())
            }

            fn zn(self) -> Result<$Zn> {
                <$Zn>::new(self.to_owned())
            }
        }
    )*};
}

run_time_moduli! {
    u64 => Zp64, Zn64;
    Integer => ZpBig, ZnBig;
    &Integer => ZpBig, ZnBig;
}

/// The value of a Rust constant as a modulus. It is zero where it is out of range, which is refused below.
pub const fn constant_modulus(n: i128) -> u64 {
    if n > 0 && n <= u64::MAX as i128 { n as u64 } else { 0 }
}

/// Whether a constant modulus fits 32 bits. It stops the compilation if the modulus does not suit.
#[track_caller]
pub const fn is_narrow(n: u64, must_be_prime: bool) -> bool {
    assert!(n >= 2, "a constant modulus must be at least 2 and below 2^64");
    assert!(
        !must_be_prime || rings_core::primes::is_prime_word(n),
        "the modulus is not prime; Zn(n) is the ring of its residues"
    );
    n <= u32::MAX as u64
}

/// Gives a constant modulus the type that the same literal gets.
pub enum Constant<const N: u64, const LOW: u32, const IS_NARROW: bool> {}

pub trait Chooses {
    type Modulus;
}

impl<const N: u64, const LOW: u32> Chooses for Constant<N, LOW, true> {
    type Modulus = rings_core::fixed::Mod32<LOW>;
}

impl<const N: u64, const LOW: u32> Chooses for Constant<N, LOW, false> {
    type Modulus = rings_core::fixed::Mod64<N>;
}
