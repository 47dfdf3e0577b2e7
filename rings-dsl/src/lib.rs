//! Commutative algebra that reads like mathematics.
//!
//! ```
//! use rings_dsl::prelude::*;
//!
//! type R = ring!(GF(17, 3)[x, y]);
//!
//! let f = poly!(R: (t + 1)*x^2 - (t + 1)*y^2);
//! assert_eq!(f.factor().to_string(), "(t + 1)*(x + y)*(x + 16*y)");
//! assert_eq!(f.gcd(poly!(R: x^3 + y^3)), poly!(R: x + y));
//! ```
//!
//! [`ring!`] names a ring, [`poly!`] writes its elements, and [`Element`] has the operators and the methods. The
//! crate re-exports `rings_core`, whose rings work on plain data and need no macros.

#[doc(hidden)]
#[path = "expansion.rs"]
pub mod __private;
mod conversion;
mod divisibility;
mod dynamic;
mod element;
mod extension;
mod fraction;
mod ideal;
mod matrix;
mod names;
mod numbers;
mod operators;
mod polynomial;
mod ring_ext;
pub mod slices;
#[cfg(feature = "solving")]
mod solving;
#[cfg(feature = "serde")]
mod stored;
mod symbols;
#[cfg(feature = "systems")]
mod systems;
mod tower;

pub use conversion::{HasIntegers, IntoElement};
pub use divisibility::Factors;
pub use dynamic::DynElement;
pub use element::Element;
pub use fraction::DynFraction;
pub use ideal::{HasIdeals, Ideal};
pub use matrix::Matrix;
pub use operators::Operand;
pub use polynomial::{Point, PolynomialRing};
pub use ring_ext::RingExt;
pub use rings_core::fixed::Fixed;
pub use rings_core::{
    BasisOrder, BigResidues, Canceller, Control, DensePoly, DenseView, Domain, DynRing, Embedding, Error,
    EuclideanDomain, Extension, Factorization, FactorizationDomain, Field, FiniteField, Fraction, Fractions,
    GaussianInteger, GaussianIntegers, GcdDomain, HilbertSeries, Integer, Integers, Interpolator,
    MonomialOrder, Multivariate, ParseError, PreparedModulus, Progress, Quotient, Random, Rational,
    Rationals, RemainderSequence, Result, Ring, Solution, SparsePoly, Univariate, Value, VariableList,
    Variables, WordResidues, Zn64, ZnBig, Zp64, ZpBig, defining_polynomial, fixed, laws, primes, text,
};
#[cfg(feature = "solving")]
pub use solving::{ComplexInterval, Interval, Parametrization};
pub use symbols::{HasGenerator, HasVariables, Var};
#[cfg(feature = "systems")]
pub use systems::{Reduction, SparseSystem, laporta_key};
pub use tower::{Contains, Join, Tower};

/// The core crate, for the items that this one replaces with its own, `Ideal` and `Matrix`.
pub use rings_core as plain;

/// The macros, [`Element`] and the traits: `use rings_dsl::prelude::*;`.
pub mod prelude {
    pub use crate::{
        Domain, DynElement, DynFraction, DynRing, Element, EuclideanDomain, FactorizationDomain, Factors,
        Field, FiniteField, Fixed, Fractions, GcdDomain, Ideal, Integer, Matrix, Multivariate, Ring, RingExt,
        Solution, Univariate, Var, elements, poly, ring, vars,
    };
}

/// A ring, as a type and as a value.
///
/// | notation | ring |
/// |---|---|
/// | `Z`, `Q`, `Zi`, `Q(i)` | integers, rationals, and their Gaussian forms |
/// | `Zp(p)`, `GF(p)`, `Zn(n)` | residues; the modulus may be arithmetic, and may use Rust constants |
/// | `GF(p,k)`, `GF(p,k,a)` | the field of `p^k` elements, with generator `t` or `a` |
/// | `Ext(F, a, m)` | `F` with a root `a` of the irreducible `m` |
/// | `R[x]`, `R[x,y]`, `R[x,y; lex]` | polynomials, in `grevlex`, `grlex` or `lex` order |
/// | `Frac(R)`, `F[x,y]/(f, g)` | fractions, and the quotient by an ideal |
///
/// `R` and `F` may also be the Rust type of a static ring. The same notation gives the same type everywhere, and
/// a notation that describes no ring does not compile.
///
/// A modulus, a degree or a ring in braces is a Rust value. The macro is then an expression for a [`Result`].
///
/// ```
/// use rings_dsl::prelude::*;
///
/// type F = ring!(Zp(2^61 - 1));
/// let polynomials: ring!(F[x, y]) = ring!(Zp(2^61 - 1)[x, y]);
/// assert_eq!(size_of_val(&polynomials), 0);
///
/// let p: u64 = "17".parse()?;
/// let [x, y] = ring!(Zp({p})[x, y])?.vars();
/// assert_eq!((x + y).pow(17), x.pow(17) + y.pow(17));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[macro_export]
macro_rules! ring {
    ($($notation:tt)*) => { $crate::__private::ring!($crate $($notation)*) };
}

/// An element written as mathematics: `poly!(RING: EXPRESSION)`.
///
/// The ring is anything that [`ring!`] takes. The expression has integers of any size, decimals, the ring's
/// names, `+ - * /`, `^` with its usual precedence, and juxtaposition. `{value}` borrows a Rust value.
///
/// ```
/// use rings_dsl::prelude::*;
///
/// type R = ring!(Q[x, y]);
/// let f = poly!(R: x/2 + y);
/// assert_eq!(poly!(R: 4{f}^2 - 4x y), poly!(R: x^2 + 4y^2));
/// ```
///
/// `poly!(RING: |a, b| EXPRESSION)` is a closure that evaluates by Horner's rule, in a static ring, `f32` or `f64`.
///
/// ```
/// use rings_dsl::prelude::*;
///
/// let curve = poly!(Zp(17): |x, y| y^2 - x^3 - 7);
/// assert_eq!(curve(1.into(), 5.into()), 0);
/// assert_eq!(poly!(f64: |x| 1 + x + x^2/2)(2.0), 5.0);
/// ```
///
/// # Panics
/// Where the operators do. With a run-time ring it gives a [`Result`] instead.
#[macro_export]
macro_rules! poly {
    ($($input:tt)*) => { $crate::__private::poly!($crate $($input)*) };
}

/// Variables without a ring, as a type and as a value: `vars![x, y]` or `vars![x, y; lex]`.
///
/// They name what to add to or take from a polynomial, and the variables in generic code.
///
/// ```
/// use rings_dsl::prelude::*;
///
/// fn square<R: Ring>(f: &Element<Univariate<R, vars![x]>>) -> Element<Univariate<R, vars![x]>> {
///     f * f
/// }
/// assert_eq!(square(&poly!(Z[x]: x + 1)).evaluate(2), 9);
/// ```
#[macro_export]
macro_rules! vars {
    ($($names:tt)*) => { $crate::__private::vars!($crate $($names)*) };
}

/// An array of elements of one ring, from variables, elements and integers mixed: `elements![RING; a, b, ...]`.
///
/// The entries of a Rust array must have one type, so `[x, y + 1]` does not compile. Rows in brackets give an array
/// of arrays.
///
/// ```
/// use rings_dsl::prelude::*;
///
/// let ring = ring!(Q[x, y]);
/// let [x, y] = ring.vars();
/// assert!(ring.ideal(elements![ring; x, y * y - 1]).contains(x * y));
/// let matrix = Matrix::from_rows(&ring, elements![ring; [x, 1], [0, x + y]])?;
/// assert_eq!(matrix.determinant()?, x * (x + y));
/// # Ok::<(), rings_dsl::Error>(())
/// ```
///
/// # Panics
/// Where [`RingExt::element`] does.
#[macro_export]
macro_rules! elements {
    ($ring:expr; $([$($entry:expr),* $(,)?]),+ $(,)?) => {{
        let ring = &$ring;
        [$($crate::elements![*ring; $($entry),*]),+]
    }};
    ($ring:expr; $($entry:expr),* $(,)?) => {{
        use $crate::RingExt as _;
        let ring = &$ring;
        [$(ring.element($entry)),*]
    }};
}
