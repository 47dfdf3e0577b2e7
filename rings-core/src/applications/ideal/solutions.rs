//! The solutions of a zero-dimensional system that lie in the coefficient field.
//!
//! If the last variable separates the solutions, they come from the roots of the parametrization. Otherwise it is
//! confined to the roots of its minimal polynomial. That keeps the lex basis small, from which the other
//! coordinates follow one by one.

use std::cmp::Ordering;

use super::{BasisOrder, Ideal, Poly};
use crate::algorithms::factor;
use crate::algorithms::groebner::{self, Parametrized, Request, Unsolved};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::polynomials::univariate::{derivative, evaluate_many};
use crate::{Error, Factorization, Field, MonomialOrder, Result, Ring, Univariate, VariableList, Variables};

pub(crate) struct Solutions<C> {
    pub(crate) points: Vec<Vec<C>>,
    pub(crate) omission: Omission,
}

/// Whether there are further solutions in extensions of the field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Omission {
    None,
    Possible,
    Certain,
}

impl Omission {
    /// For a polynomial in one variable with so many distinct `roots` in the field.
    pub(super) fn of<F: Ring>(field: &F, f: &Poly<F>, roots: usize) -> Self {
        if f.degree() == Some(roots as u32) {
            return Self::None;
        }
        let distinct = |parts: Factorization<Poly<F>>| {
            parts.factors().iter().filter_map(|(g, _)| g.degree()).sum::<u32>()
        };
        match (roots > 0).then(|| factor::squarefree(field, f).map(distinct)) {
            Some(Ok(count)) if count as usize == roots => Self::None,
            Some(Err(_)) => Self::Possible,
            _ => Self::Certain,
        }
    }

    /// What to tell the user of a list of solutions over `field`.
    pub(crate) fn warning(self, field: &impl Ring) -> Option<String> {
        let verb = match self {
            Self::None => return None,
            Self::Possible => "may be",
            Self::Certain => "are",
        };
        let advice = match field.to_string().as_str() {
            "Q" => "`real_solutions` and `complex_solutions` find them",
            _ => "`parametrize` describes them all",
        };
        Some(format!("there {verb} further solutions outside {field}, which are left out: {advice}"))
    }
}

pub(crate) fn positive_dimension(dimension: usize) -> Error {
    Error::InvalidArgument(format!(
        "solutions are listed only in dimension 0, and this ideal has dimension {dimension}"
    ))
}

impl<F: Field, V: Variables> Ideal<F, V> {
    /// The common zeros with all coordinates in the coefficient field, sorted, each once.
    ///
    /// An ideal of positive dimension is an error.
    ///
    /// ```
    /// # use rings_core::{Ideal, Multivariate, Rationals, text};
    /// let ring = Multivariate::new(Rationals, ["x", "y"])?;
    /// let f = |text| text::parse(&ring, text).unwrap();
    /// let ideal = Ideal::new(ring.clone(), [f("(x - 3)*(x^2 + 1)"), f("y - x - 1")])?;
    /// assert_eq!(ideal.solutions()?, [[3.into(), 4.into()]]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn solutions(&self) -> Result<Vec<Vec<F::Elem>>> {
        Ok(self.sorted_solutions()?.points)
    }

    pub(crate) fn sorted_solutions(&self) -> Result<Solutions<F::Elem>> {
        let (field, mut found) = (self.ring.base(), catch(|| self.solve())??);
        found.points.sort_by(|a, b| {
            a.iter()
                .zip(b)
                .map(|(a, b)| field.compare(a, b))
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        });
        Ok(found)
    }

    pub(super) fn solve(&self) -> Result<Solutions<F::Elem>> {
        let field = self.ring.base();
        if let Some(found) = self.solve_by_fibres()? {
            return Ok(found);
        }
        if let ([f], 1) = (self.generators(), self.variable_count())
            && !f.is_zero()
        {
            let roots = factor::roots(field, f)?;
            let omission = Omission::of(field, f, roots.len());
            return Ok(Solutions { points: roots.into_iter().map(|root| vec![root]).collect(), omission });
        }
        // Over an infinite field, a proof is quicker through the bases.
        if !self.is_proved || field.is_finite() {
            let (request, generators) =
                (Request { exact: self.is_proved, ..Request::default() }, self.low_generators()?);
            match catch(|| groebner::parametrize(field, self.variable_count(), generators, &request)) {
                Ok(Ok(found)) => return points_of(field, &found),
                Ok(Err(Unsolved::NoSolution)) => {
                    return Ok(Solutions { points: Vec::new(), omission: Omission::None });
                }
                Ok(Err(Unsolved::Dimension(dimension))) => return Err(positive_dimension(dimension)),
                Ok(Err(Unsolved::NoForm)) | Err(Error::TooLarge(_) | Error::Unsupported(_)) => {}
                Err(error) => return Err(error),
            }
        }
        self.solve_by_elimination()
    }

    fn solve_by_elimination(&self) -> Result<Solutions<F::Elem>> {
        let complete = |points| Ok(Solutions { points, omission: Omission::None });
        match self.dimension()? {
            None => return complete(Vec::new()),
            Some(0) => {}
            Some(dimension) => return Err(positive_dimension(dimension)),
        }
        let Some(last) = self.variable_count().checked_sub(1) else { return complete(vec![Vec::new()]) };
        let (ring, field) = (&self.ring, self.ring.base());
        let minimal = self.eliminate(&(0..last).collect_vec())?;
        let roots = factor::roots(field, &minimal.basis()?[0])?;
        let mut omission = Omission::of(field, &minimal.basis()?[0], roots.len());
        if roots.is_empty() {
            return Ok(Solutions { points: Vec::new(), omission });
        }
        let factors = roots.into_iter().map(|root| ring.sub(&ring.variable(last), &ring.constant(root)));
        let confined =
            self.with_generators([self.known_generators(), &[catch(|| ring.product(factors))?]].concat());
        let basis = confined.basis_in(&BasisOrder::Standard(MonomialOrder::Lex))?;

        let mut points = vec![Vec::new()];
        for var in (0..=last).rev() {
            let is_first = |g: &&Poly<F>| g.degrees().iter().position(|&degree| degree > 0) == Some(var);
            let equations = basis.iter().filter(is_first).collect_vec();
            for known in std::mem::take(&mut points) {
                // The first equation that survives the substitution divides the others (Gianni; Kalkbrener).
                let specialized =
                    |g: &&Poly<F>| Some(g.evaluate_some(field, &known)).filter(|g| !g.is_zero());
                let Some(equation) = catch(|| equations.iter().find_map(specialized))? else { continue };
                let extended = |root| known.iter().cloned().chain([(var, root)]).collect_vec();
                let roots = factor::roots(field, &equation)?;
                if omission != Omission::Certain {
                    omission = omission.max(Omission::of(field, &equation, roots.len()));
                }
                points.extend(roots.into_iter().map(extended));
            }
        }
        let points =
            points.into_iter().map(|point| point.into_iter().rev().map(|(_, c)| c).collect()).collect();
        Ok(Solutions { points, omission })
    }
}

fn points_of<F: Ring>(
    field: &F,
    Parametrized { minimal, numerators, .. }: &Parametrized<F::Elem>,
) -> Result<Solutions<F::Elem>> {
    let ring = Univariate::unchecked(field.clone(), VariableList::anonymous(1, MonomialOrder::Lex));
    let roots = factor::roots(field, &ring.to_sparse(&ring.from_coefficients(minimal.clone())))?;
    let mut inverses = evaluate_many(field, &derivative(field, minimal), &roots);
    field.invert_all(&mut inverses)?;
    let mut points = vec![Vec::new(); roots.len()];
    for numerator in numerators {
        let values = evaluate_many(field, numerator, &roots).into_iter().zip(&inverses);
        points
            .iter_mut()
            .zip(values)
            .for_each(|(point, (value, inverse))| point.push(field.mul(&value, inverse)));
    }
    Ok(Solutions {
        points,
        omission: if roots.len() + 1 < minimal.len() { Omission::Certain } else { Omission::None },
    })
}
