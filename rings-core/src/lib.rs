//! The traits and algorithms of `rings`, usable without macros.
//!
//! A ring is a value and its elements are plain data:
//!
//! ```
//! use rings_core::{Ring, Zp64};
//!
//! let field = Zp64::new(17)?;
//! assert_eq!(field.mul(&5, &7), 1);
//! # Ok::<(), rings_core::Error>(())
//! ```

// Some helpers serve the command alone. The lints run with every feature, and so still find dead code.
#![cfg_attr(not(feature = "interpreter"), allow(dead_code, unused_imports))]

// The floors, lowest first. Imports point down, which `tests/layers.rs` checks.
mod foundations;

mod numbers;

mod polynomials;

mod algorithms;

mod applications;

pub mod fixed;
pub mod text;

// Beside the floors: it names every built-in ring, and is the one way up.
mod dynamic;

pub use algorithms::gcd::subresultant::RemainderSequence;
pub use algorithms::linear::{Matrix, Solution};
pub use applications::ideal::{BasisOrder, HilbertSeries, Ideal, Quotient};
#[cfg(feature = "solving")]
pub use applications::solving::{ComplexInterval, Interval, Parametrization};
pub use applications::symbolic::{DenseView, square_root};
#[cfg(feature = "systems")]
pub use applications::systems::{Reduction, SparseSystem, laporta_key};
pub use dynamic::{DynRing, Value};
pub use foundations::control::{Canceller, Control, Progress};
pub use foundations::error::{Error, Result};
pub use foundations::parse_error::ParseError;
pub use foundations::random::Random;
pub use numbers::integer::{Integer, Integers, Rational, Rationals};
pub use numbers::modular::{BigResidues, WordResidues, Zn64, ZnBig, Zp64, ZpBig};
pub use numbers::primes;
pub use numbers::ring::{
    Domain, EuclideanDomain, Factorization, FactorizationDomain, Field, FiniteField, GcdDomain,
    MonomialOrder, Ring, VariableList, Variables, laws,
};
pub use polynomials::extension::{
    Embedding, Extension, GaussianInteger, GaussianIntegers, defining_polynomial,
};
pub use polynomials::fraction::{Fraction, Fractions};
pub use polynomials::multivariate::{Multivariate, SparsePoly};
pub use polynomials::univariate::{DensePoly, Interpolator, PreparedModulus, Univariate};
