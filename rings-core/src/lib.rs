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

mod control;
pub use control::{Canceller, Control, Progress};

mod error;
pub use error::{Error, Result};

mod parse_error;
pub use parse_error::ParseError;

mod collecting;

mod limits;

mod sorting;

mod ring;
pub use ring::{
    Domain, EuclideanDomain, Factorization, FactorizationDomain, Field, FiniteField, GcdDomain,
    MonomialOrder, Random, Ring, VariableList, Variables, laws,
};

mod integer;
pub use integer::{Integer, Integers, Rational, Rationals};

mod modular;
pub use modular::{BigResidues, WordResidues, Zn64, ZnBig, Zp64, ZpBig};

pub mod primes;

mod univariate;
pub use univariate::{DensePoly, Interpolator, PreparedModulus, Univariate};

mod multivariate;
pub use multivariate::{Multivariate, SparsePoly};

mod interpolation;

mod fraction;
pub use fraction::{Fraction, Fractions};

mod extension;
pub use extension::{Embedding, Extension, GaussianInteger, GaussianIntegers, defining_polynomial};

mod dynamic;
pub use dynamic::{DynRing, Value};

mod reconstruction;

mod linear;
pub use linear::{Matrix, Solution};

mod resultant;

mod partial_fractions;

mod gcd;
pub use gcd::subresultant::RemainderSequence;

mod groebner;

mod ideal;
pub use ideal::{BasisOrder, HilbertSeries, Ideal, Quotient};

mod factor;

pub mod text;

pub mod fixed;
