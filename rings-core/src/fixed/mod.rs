//! Rings fixed at compile time: zero-sized values whose types spell out their moduli and names.
//!
//! `ring!` writes these types, and checks what they spell. Name them through it. The types listed here
//! serve a modulus that is a const generic parameter; the others are hidden, and may change.
//!
//! Their element arithmetic is compiled with the modulus known. Gcds, factorizations, Gröbner bases and long
//! products are not compiled again for each: they go to the run-time twin of the ring.

/// Declares a type without data. Unlike `derive`, it asks nothing of the parameters.
macro_rules! zero_sized {
    ($(#[$doc:meta])* $Name:ident [$($parameters:tt)*] [$($arguments:tt)*] holds $Held:ty) => {
        $(#[$doc])*
        pub struct $Name<$($parameters)*>(std::marker::PhantomData<fn() -> $Held>);

        impl<$($parameters)*> $Name<$($arguments)*> {
            pub(crate) const NEW: Self = Self(std::marker::PhantomData);
        }

        impl<$($parameters)*> Clone for $Name<$($arguments)*> {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($parameters)*> Copy for $Name<$($arguments)*> {}

        impl<$($parameters)*> PartialEq for $Name<$($arguments)*> {
            #[inline]
            fn eq(&self, _: &Self) -> bool {
                true
            }
        }

        impl<$($parameters)*> Eq for $Name<$($arguments)*> {}

        impl<$($parameters)*> std::fmt::Debug for $Name<$($arguments)*>
        where
            Self: std::fmt::Display,
        {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}

mod adjoined;
mod cache;
mod inversion;
mod kernels;
mod mod32;
mod mod64;
mod mod_limbs;
mod modulus;
mod residues;
mod spelling;
#[doc(hidden)]
pub mod support;
mod variables;

#[doc(hidden)]
pub use adjoined::{
    Adjoined, Array, Bits, Construction, Gaussian, Generated, GivesDomain, GivesField, GivesFiniteField,
    LargeModulus, Modulo, Root, Standard,
};
pub use kernels::Packed;
#[doc(hidden)]
pub use mod_limbs::ModLimbs;
pub use mod32::Mod32;
pub use mod64::Mod64;
pub use modulus::Modulus;
pub use residues::{Zn, Zp};
#[doc(hidden)]
pub use spelling::{Name, NameList, NumberList, Numbers, Scope, Text};
pub use variables::Vars;
#[doc(hidden)]
pub use variables::{Grevlex, Grlex, Lex, Order};

use crate::{Fractions, GcdDomain, Integers, Multivariate, Rationals, Ring, Univariate};

/// A ring that its type determines.
///
/// `<R as Fixed>::Ring` is both the type `R` and its one value, which lets `ring!` stand in either place.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ring fixed at compile time",
    note = "a ring that is chosen at run time is a value: write it in braces, as in `ring!({{field}}[x])`"
)]
pub trait Fixed: Ring + Copy {
    /// `Self`.
    type Ring;

    /// The ring.
    #[allow(non_upper_case_globals)]
    const Ring: Self;

    /// The names in use, so that a polynomial ring can refuse them.
    #[doc(hidden)]
    const SCOPE: Scope = Scope::EMPTY;
}

impl Fixed for Integers {
    type Ring = Self;
    const Ring: Self = Self;
}

impl Fixed for Rationals {
    type Ring = Self;
    const Ring: Self = Self;
}

impl<R: Fixed + GcdDomain> Fixed for Fractions<R> {
    type Ring = Self;
    const Ring: Self = Self::unchecked(R::Ring);
    const SCOPE: Scope = R::SCOPE;
}

impl<R: Fixed, N: Text, O: Order> Fixed for Univariate<R, Vars<(N, ()), O>> {
    type Ring = Self;
    const Ring: Self = Self::unchecked(Self::SCOPE.checked(R::Ring), Vars::NEW);
    const SCOPE: Scope = Scope::nested(&<(N, ())>::SCOPE, &R::SCOPE);
}

impl<R: Fixed, L: NameList, O: Order> Fixed for Multivariate<R, Vars<L, O>> {
    type Ring = Self;
    const Ring: Self = Self::unchecked(Self::SCOPE.checked(R::Ring), Vars::NEW);
    const SCOPE: Scope = Scope::nested(&L::SCOPE, &R::SCOPE);
}

/// `a^exponent` from the low bits up, so that the two products of a step overlap and a constant exponent unrolls.
#[inline]
fn small_power<R: Ring<Elem: Copy>>(ring: &R, a: &R::Elem, mut exponent: u64) -> R::Elem {
    if exponent == 0 {
        return ring.one();
    }
    let mut square = *a;
    while exponent.is_multiple_of(2) {
        (square, exponent) = (ring.mul(&square, &square), exponent / 2);
    }
    let mut power = square;
    while exponent > 1 {
        (square, exponent) = (ring.mul(&square, &square), exponent / 2);
        if exponent % 2 == 1 {
            power = ring.mul(&power, &square);
        }
    }
    power
}
