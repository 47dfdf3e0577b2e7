//! The rational univariate representation of a zero-dimensional ideal.

use std::fmt;

use super::boxes::cleared;
use super::proof::Equations;
use super::{rational_generators, rationals_of};
use crate::algorithms::groebner::{self, Parametrized, Request, Unsolved};
use crate::applications::ideal::positive_dimension;
use crate::foundations::error::catch;
use crate::{DensePoly, Error, Field, Ideal, Rational, Result, Ring, Univariate, Variables};

/// The forms that are tried. A random one fails with probability below `D^2 / 2q` for `D` solutions and `q` elements.
const MOST_FORMS: usize = 24;

/// The solutions of a system as the roots of one square-free polynomial `m` in a new variable `T`.
///
/// At each root, variable `k` of the solution is `numerators[k] / m'`, and the linear form has the value `T`.
/// Over Q all coefficients are integers. Over other fields `m` is monic. It is 1 if there is no solution.
///
/// ```
/// use rings_core::{Ideal, Multivariate, Rationals, Ring, text};
///
/// let ring = Multivariate::new(Rationals, ["x", "y"])?;
/// let generators = [text::parse(&ring, "x^2 + y^2 - 4")?, text::parse(&ring, "x*y - 1")?];
/// let found = Ideal::new(ring, generators)?.parametrization()?;
/// let show = |f| found.ring().display(f).to_string();
/// assert_eq!(show(found.minimal_polynomial()), "T^4 - 4*T^2 + 1");
/// assert_eq!(show(&found.numerators()[0]), "4*T^2 - 8");
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Parametrization<F: Ring> {
    ring: Univariate<F>,
    minimal: DensePoly<F::Elem>,
    numerators: Vec<DensePoly<F::Elem>>,
    form: Vec<F::Elem>,
}

impl<F: Ring> Parametrization<F> {
    /// The ring of the polynomials. Its variable is `T`, or `T1`, `T2`, ... if the field uses that name.
    pub fn ring(&self) -> &Univariate<F> {
        &self.ring
    }

    /// The polynomial `m`, whose degree is the number of distinct solutions in the algebraic closure.
    pub fn minimal_polynomial(&self) -> &DensePoly<F::Elem> {
        &self.minimal
    }

    /// For each variable, its numerator over the derivative of `m`.
    pub fn numerators(&self) -> &[DensePoly<F::Elem>] {
        &self.numerators
    }

    /// For each variable, its coefficient in the linear form. That is the last variable wherever it can be.
    pub fn linear_form(&self) -> &[F::Elem] {
        &self.form
    }
}

impl<F: Ring> fmt::Debug for Parametrization<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |polynomial| self.ring.display(polynomial).to_string();
        f.debug_struct("Parametrization")
            .field("minimal_polynomial", &show(&self.minimal))
            .field("numerators", &self.numerators.iter().map(show).collect::<Vec<_>>())
            .field("linear_form", &self.form)
            .finish()
    }
}

impl<F: Field, V: Variables> Ideal<F, V> {
    /// All solutions in the algebraic closure, each once, as the roots of one polynomial.
    ///
    /// It is as certain as the ideal's basis. An ideal of positive dimension is an error, and so is a field that
    /// is too small for a linear form to tell the solutions apart.
    pub fn parametrization(&self) -> Result<Parametrization<F>> {
        let (field, variables) = (self.ring().base(), self.ring().variables().count());
        let found = match rationals_of(field) {
            Some(_) => self.over_rationals(false)?.map(|found| {
                let integers = cleared(&found);
                integers.map(|f| f.iter().map(|c| field.from_integer(c)).collect())
            }),
            None => self.parametrized(self.is_proved(), false)?,
        };
        let Parametrized { minimal, numerators, form, .. } = found.unwrap_or_else(|| Parametrized {
            minimal: vec![field.one()],
            numerators: vec![Vec::new(); variables],
            form: (1..=variables).map(|k| field.from_i64((k == variables).into())).collect(),
            degree: 0,
        });
        let mut names = std::iter::once("T".to_string()).chain((1..).map(|k| format!("T{k}")));
        let name = names
            .find(|name| field.symbols().iter().all(|(used, _)| used != name))
            .expect("names do not end");
        let ring = Univariate::new(field.clone(), &name)?;
        Ok(Parametrization {
            ring,
            minimal: DensePoly(minimal),
            numerators: numerators.into_iter().map(DensePoly).collect(),
            form,
        })
    }

    /// `None` if there is no solution.
    fn parametrized(&self, exact: bool, multiplicities: bool) -> Result<Option<Parametrized<F::Elem>>> {
        let (field, generators) = (self.ring().base(), self.low_generators()?);
        let request = Request { exact, most_forms: MOST_FORMS, multiplicities };
        match catch(|| groebner::parametrize(field, self.ring().variables().count(), generators, &request))? {
            Ok(found) => Ok(Some(found)),
            Err(Unsolved::NoSolution) => Ok(None),
            Err(Unsolved::Dimension(dimension)) => Err(positive_dimension(dimension)),
            Err(Unsolved::NoForm) => Err(Error::Unsupported(format!(
                "no linear form over {field} was found that separates the solutions: use a larger field, such as an extension"
            ))),
        }
    }

    /// The same over Q. For a proved ideal, a lifted result stands if it gives as many true solutions as the degree.
    pub(super) fn over_rationals(&self, multiplicities: bool) -> Result<Option<Parametrized<Rational>>> {
        let rational = rationals_of(self.ring().base()).expect("the caller has tested the field");
        let compute = |exact| {
            Ok(self
                .parametrized(exact, multiplicities)?
                .map(|found| found.map(|f| f.iter().map(&rational).collect())))
        };
        if !self.is_proved() {
            return compute(false);
        }
        match self.dimension()? {
            None => return Ok(None),
            Some(0) => {}
            Some(dimension) => return Err(positive_dimension(dimension)),
        }
        if let Some(found) = compute(false)?
            && self.degree()? == (found.minimal.len() - 1).into()
            && catch(|| {
                Equations::new(found.form.len(), &rational_generators(self, &rational))
                    .vanish_on(&cleared(&found))
            })?
        {
            return Ok(Some(found));
        }
        compute(true)
    }
}
