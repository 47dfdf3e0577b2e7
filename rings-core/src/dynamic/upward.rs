//! Every algorithm that a lower floor calls.
//!
//! An extension is a ring like any other, but making one takes factorization, and its fast arithmetic takes gcds and
//! resultants. These entry points hand their data to the engines, so the caller depends on no algorithm's types.

pub(crate) use crate::algorithms::factor::univariate_finite as finite_factoring;
pub(crate) use crate::algorithms::factor::{factor, roots};
pub(crate) use crate::algorithms::gcd::gcd;
pub(crate) use crate::algorithms::gcd::modular_inverse::inverse_modulo;
pub(crate) use crate::algorithms::gcd::univariate_integer::divide as divide_over_integers;
pub(crate) use crate::algorithms::resultant::resultant;
