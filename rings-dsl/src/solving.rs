//! Real and complex roots and solutions.

pub use rings_core::{ComplexInterval, Interval};
use rings_core::{DensePoly, DynRing, Field, Multivariate, Result, Ring, Univariate, Variables};

use crate::{Element, HasIdeals, Ideal, RingExt};

/// The solutions of a system as the roots of one square-free polynomial `m`, from [`Ideal::parametrization`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parametrization<P: HasIdeals> {
    /// The polynomial `m` in `T`. Its degree is the number of distinct solutions in the algebraic closure.
    pub minimal_polynomial: Element<Univariate<P::Coefficients>>,
    /// At each root of `m`, each variable is its numerator over the derivative of `m`.
    pub numerators: Vec<Element<Univariate<P::Coefficients>>>,
    /// The linear form whose value at each solution is the root.
    pub linear_form: Element<P>,
}

impl<P: HasIdeals<Coefficients: Field>> Ideal<P> {
    /// All solutions in the algebraic closure, each once. The dimension must not be positive.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// let found = ring.ideal([x * x + y * y - 4, x * y - 1]).parametrization()?;
    /// assert_eq!(found.minimal_polynomial.to_string(), "T^4 - 4*T^2 + 1");
    /// assert_eq!(found.linear_form, y);
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn parametrization(&self) -> Result<Parametrization<P>> {
        let (ring, found) = (self.plain.ring(), self.plain.parametrization()?);
        let wrap = |f: &DensePoly<_>| found.ring().wrap(f.clone());
        let term = |(var, c)| ring.mul(&ring.constant(c), &ring.variable(var));
        let form = ring.sum(found.linear_form().iter().cloned().enumerate().map(term));
        Ok(Parametrization {
            minimal_polynomial: wrap(found.minimal_polynomial()),
            numerators: found.numerators().iter().map(wrap).collect(),
            linear_form: self.wrap_all(&[form]).remove(0),
        })
    }

    /// The distinct real solutions of a system over Q, sorted, with an interval at most `2^-bits` wide for each variable.
    ///
    /// Each box is proved to hold a solution, and no two meet. That none is missing is as certain as the basis.
    ///
    /// ```
    /// # use rings_dsl::prelude::*;
    /// let ring = ring!(Q[x, y]);
    /// let [x, y] = ring.vars();
    /// let solutions = ring.ideal([x * x + y * y - 1, x - y]).real_solutions(64)?;
    /// assert_eq!(format!("{:.6}", solutions[1][0]), "0.707107");
    /// # Ok::<(), rings_dsl::Error>(())
    /// ```
    pub fn real_solutions(&self, bits: u32) -> Result<Vec<Vec<Interval>>> {
        self.plain.real_solutions(bits)
    }

    /// The same solutions, each with its multiplicity.
    pub fn real_solutions_with_multiplicities(&self, bits: u32) -> Result<Vec<(Vec<Interval>, u32)>> {
        self.plain.real_solutions_with_multiplicities(bits)
    }

    /// The distinct complex solutions, with the guarantees of [`real_solutions`](Self::real_solutions).
    pub fn complex_solutions(&self, bits: u32) -> Result<Vec<Vec<ComplexInterval>>> {
        self.plain.complex_solutions(bits)
    }

    /// The same solutions, each with its multiplicity. These add up to the ideal's degree.
    pub fn complex_solutions_with_multiplicities(
        &self,
        bits: u32,
    ) -> Result<Vec<(Vec<ComplexInterval>, u32)>> {
        self.plain.complex_solutions_with_multiplicities(bits)
    }
}

/// Writes the methods for an element `$f` that `$view` turns into a ring in one variable and a polynomial in it.
macro_rules! root_methods {
    ($f:ident => $view:expr) => {
        root_methods!($f => $view;
            /// The distinct real roots over Z or Q, rising, in proved intervals at most `2^-bits` wide.
            ///
            /// ```
            /// # use rings_dsl::prelude::*;
            /// let roots = poly!(Z[x]: x^2 - 2).real_roots(64)?;
            /// assert_eq!(roots[1].to_f64(), 2f64.sqrt());
            /// # Ok::<(), rings_dsl::Error>(())
            /// ```
            real_roots -> Interval,
            /// The distinct real roots, each with its multiplicity.
            real_roots_with_multiplicities -> (Interval, u32),
            /// The distinct complex roots over Z or Q, in proved rectangles whose sides are at most `2^-bits` long.
            complex_roots -> ComplexInterval,
            /// The distinct complex roots, each with its multiplicity.
            complex_roots_with_multiplicities -> (ComplexInterval, u32)
        );
    };
    ($f:ident => $view:expr; $($(#[$doc:meta])* $name:ident -> $Root:ty),*) => {$(
        $(#[$doc])*
        pub fn $name(&self, bits: u32) -> Result<Vec<$Root>> {
            let $f = self;
            let (ring, polynomial) = &$view;
            ring.$name(polynomial, bits)
        }
    )*};
}

impl<R: Ring, V: Variables> Element<Univariate<R, V>> {
    root_methods!(f => (f.ring(), f.value()));
}

/// At most one variable may appear.
impl<R: Ring, V: Variables> Element<Multivariate<R, V>> {
    root_methods!(f => f.ring().in_one_variable(f.value())?);
}

/// The element must be a polynomial in which at most one variable appears.
impl Element<DynRing> {
    root_methods!(f => {
        let ring = f.ring().to_multivariate()?;
        ring.in_one_variable(&ring.from_value(f.value().clone()))?
    });
}
