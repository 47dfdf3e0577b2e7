//! Parametrizations, and certified real and complex roots and solutions.
//!
//! | module | job |
//! |---|---|
//! | `roots` | the roots of one polynomial |
//! | `parametrization` | the solutions of a system as the roots of one polynomial |
//! | `boxes`, `proof` | boxes around the solutions, and why they hold them |
//! | `interval` | the results |

mod boxes;
mod interval;
mod parametrization;
mod proof;
mod roots;
#[cfg(test)]
mod tests;

pub use interval::{ComplexInterval, Interval};
pub use parametrization::Parametrization;

use self::proof::Equations;
use crate::dynamic::Kind;
use crate::foundations::error::catch;
use crate::{
    DensePoly, Error, Field, Ideal, Integer, Integers, Multivariate, Rational, Rationals, Result, Ring,
    SparsePoly, Univariate, Variables,
};

/// Five million digits take minutes even for a square root.
const MOST_BITS: u32 = 1 << 24;

/// The way from `ring` to Q, if it is Z or Q.
fn rationals_of<R: Ring>(ring: &R) -> Option<impl Fn(&R::Elem) -> Rational> {
    let is_field = match R::BUILT_IN.then(|| ring.to_dynamic())?.kind() {
        Kind::Integers(_) => false,
        Kind::Rationals(_) => true,
        _ => return None,
    };
    Some(move |c: &R::Elem| {
        if is_field {
            Rationals.from_value(ring.to_value(c))
        } else {
            Integers.from_value(ring.to_value(c)).into()
        }
    })
}

/// The same, or the error of asking for numbers to so many `bits`.
fn require_rationals<R: Ring>(ring: &R, bits: u32) -> Result<impl Fn(&R::Elem) -> Rational> {
    if bits > MOST_BITS {
        return Err(Error::TooLarge(format!("an accuracy of {bits} bits is above the limit of 2^24")));
    }
    rationals_of(ring).ok_or_else(|| {
        Error::Unsupported(format!(
            "real and complex numbers need coefficients in Z or Q, and these are in {ring}"
        ))
    })
}

fn rational_generators<F: Field, V: Variables>(
    ideal: &Ideal<F, V>,
    rational: &dyn Fn(&F::Elem) -> Rational,
) -> Vec<SparsePoly<Rational>> {
    ideal.generators().iter().map(|f| f.map(&Rationals, rational)).collect()
}

fn without_multiplicities<T>(found: Vec<(T, u32)>) -> Vec<T> {
    found.into_iter().map(|(value, _)| value).collect()
}

impl<R: Ring, V: Variables> Univariate<R, V> {
    /// The distinct real roots of a polynomial over Z or Q, rising. Zero is an error.
    ///
    /// Each interval is proved to hold exactly one root, and is at most `2^-bits` wide.
    ///
    /// ```
    /// use rings_core::{Integers, Univariate, text};
    ///
    /// let ring = Univariate::new(Integers, "x")?;
    /// let roots = ring.real_roots(&text::parse(&ring, "(x^3 - x - 1)*(x + 2)^2")?, 64)?;
    /// assert_eq!(format!("{}, {:.6}", roots[0], roots[1]), "-2, 1.324718");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn real_roots(&self, f: &DensePoly<R::Elem>, bits: u32) -> Result<Vec<Interval>> {
        self.real_roots_with_multiplicities(f, bits).map(without_multiplicities)
    }

    /// The same roots, each with its multiplicity.
    pub fn real_roots_with_multiplicities(
        &self,
        f: &DensePoly<R::Elem>,
        bits: u32,
    ) -> Result<Vec<(Interval, u32)>> {
        let f = self.integer_multiple(f, bits)?;
        catch(|| roots::real(f, bits))?
    }

    /// The distinct complex roots of a polynomial over Z or Q, by real and then imaginary part. Zero is an error.
    ///
    /// Each rectangle is proved to hold exactly one root, and its sides are at most `2^-bits` long.
    ///
    /// ```
    /// use rings_core::{Integers, Univariate, text};
    ///
    /// let ring = Univariate::new(Integers, "x")?;
    /// let roots = ring.complex_roots(&text::parse(&ring, "x^3 - 2")?, 64)?;
    /// assert_eq!(format!("{:.3}, {:.3}", roots[0], roots[2]), "-0.630 - 1.091*I, 1.260");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn complex_roots(&self, f: &DensePoly<R::Elem>, bits: u32) -> Result<Vec<ComplexInterval>> {
        self.complex_roots_with_multiplicities(f, bits).map(without_multiplicities)
    }

    /// The same roots, each with its multiplicity.
    pub fn complex_roots_with_multiplicities(
        &self,
        f: &DensePoly<R::Elem>,
        bits: u32,
    ) -> Result<Vec<(ComplexInterval, u32)>> {
        let f = self.integer_multiple(f, bits)?;
        catch(|| roots::complex(f, bits))?
    }

    fn integer_multiple(&self, f: &DensePoly<R::Elem>, bits: u32) -> Result<Vec<Integer>> {
        let rational = require_rationals(self.base(), bits)?;
        catch(|| Rational::clear_denominators(&f.coefficients().iter().map(rational).collect::<Vec<_>>()).0)
    }
}

/// A polynomial with its ring.
type InOneVariable<R> = (Univariate<R>, DensePoly<<R as Ring>::Elem>);

impl<R: Ring, V: Variables> Multivariate<R, V> {
    /// A polynomial in which at most one variable appears, in the ring of that variable alone.
    ///
    /// ```
    /// use rings_core::{Multivariate, Rationals, text};
    ///
    /// let ring = Multivariate::new(Rationals, ["x", "y"])?;
    /// let (line, f) = ring.in_one_variable(&text::parse(&ring, "y^2 - 2")?)?;
    /// assert_eq!((line.to_string(), line.real_roots(&f, 64)?.len()), ("Q[y]".into(), 2));
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn in_one_variable(&self, f: &SparsePoly<R::Elem>) -> Result<InOneVariable<R>> {
        let (list, degrees) = (self.variables().to_list(), f.degrees());
        self.expect_one_per_variable(degrees.len(), "exponents")?;
        let mut used = (0..degrees.len()).filter(|&var| degrees[var] > 0);
        let var = used.next().unwrap_or(0);
        if let Some(other) = used.next() {
            let (first, second) = (&list.names()[var], &list.names()[other]);
            return Err(Error::InvalidArgument(format!(
                "expected a polynomial in one variable, not in `{first}` and `{second}`"
            )));
        }
        let name =
            list.names().get(var).ok_or_else(|| Error::InvalidArgument(format!("{self} has no variable")))?;
        Ok((Univariate::new(self.base().clone(), name)?, DensePoly(catch(|| f.to_dense(self.base(), var))?)))
    }
}

impl<F: Field, V: Variables> Ideal<F, V> {
    /// The distinct real solutions of a system over Q, sorted, each with an interval for each variable.
    ///
    /// The intervals are at most `2^-bits` wide. Each box is proved to hold a solution, and no two boxes meet. That
    /// no solution is missing is as certain as the ideal's basis. An ideal of positive dimension is an error.
    ///
    /// ```
    /// use rings_core::{Ideal, Multivariate, Rationals, text};
    ///
    /// let ring = Multivariate::new(Rationals, ["x", "y"])?;
    /// let generators = [text::parse(&ring, "x^2 + y^2 - 4")?, text::parse(&ring, "x*y - 1")?];
    /// let solutions = Ideal::new(ring, generators)?.real_solutions(64)?;
    /// assert_eq!(solutions.len(), 4);
    /// assert_eq!(format!("{:.5}, {:.5}", solutions[3][0], solutions[3][1]), "1.93185, 0.51764");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn real_solutions(&self, bits: u32) -> Result<Vec<Vec<Interval>>> {
        self.real_boxes(bits, false).map(without_multiplicities)
    }

    /// The same solutions, each with its multiplicity.
    pub fn real_solutions_with_multiplicities(&self, bits: u32) -> Result<Vec<(Vec<Interval>, u32)>> {
        self.real_boxes(bits, true)
    }

    /// The distinct complex solutions of a system over Q, with the guarantees of [`real_solutions`](Self::real_solutions).
    pub fn complex_solutions(&self, bits: u32) -> Result<Vec<Vec<ComplexInterval>>> {
        self.boxes(bits, false, false).map(without_multiplicities)
    }

    /// The same solutions, each with its multiplicity. These add up to the ideal's degree.
    pub fn complex_solutions_with_multiplicities(
        &self,
        bits: u32,
    ) -> Result<Vec<(Vec<ComplexInterval>, u32)>> {
        self.boxes(bits, false, true)
    }

    fn real_boxes(&self, bits: u32, multiplicities: bool) -> Result<Vec<(Vec<Interval>, u32)>> {
        let real_parts = |(sides, multiplicity): boxes::Solution| {
            (sides.into_iter().map(|ComplexInterval([re, _])| re).collect(), multiplicity)
        };
        Ok(self.boxes(bits, true, multiplicities)?.into_iter().map(real_parts).collect())
    }

    fn boxes(&self, bits: u32, only_real: bool, multiplicities: bool) -> Result<Vec<boxes::Solution>> {
        let generators = rational_generators(self, &require_rationals(self.ring().base(), bits)?);
        let Some(found) = self.over_rationals(multiplicities)? else { return Ok(Vec::new()) };
        let solve = || {
            boxes::solutions(
                &Equations::new(found.form.len(), &generators),
                &boxes::cleared(&found),
                bits,
                only_real,
            )
        };
        match catch(solve)? {
            Some(solutions) => Ok(solutions),
            // All primes were unlucky in the same way.
            None if !self.is_proved() => self.proved().boxes(bits, only_real, multiplicities),
            None => unreachable!("a proved parametrization solves its equations"),
        }
    }
}
