//! The solutions of a zero-dimensional system that lie in the coefficient field.
//!
//! The last variable is confined to the roots of its minimal polynomial first. That keeps the lex basis small,
//! from which the other coordinates follow one by one.

use std::cmp::Ordering;

use super::{BasisOrder, Ideal, Poly};
use crate::algorithms::factor;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::foundations::sorting::Arrange;
use crate::{Error, Field, MonomialOrder, Result, Ring, Variables};

impl<F: Field, V: Variables> Ideal<F, V> {
    /// The common zeros with all coordinates in the coefficient field, sorted, each once.
    ///
    /// An ideal of positive dimension is an error.
    pub fn solutions(&self) -> Result<Vec<Vec<F::Elem>>> {
        match self.dimension()? {
            None => return Ok(Vec::new()),
            Some(0) => {}
            Some(dimension) => {
                return Err(Error::InvalidArgument(format!(
                    "solutions are listed only in dimension 0, and this ideal has dimension {dimension}"
                )));
            }
        }
        let Some(last) = self.variable_count().checked_sub(1) else { return Ok(vec![Vec::new()]) };
        let (ring, field) = (&self.ring, self.ring.base());
        let minimal = self.eliminate(&(0..last).collect_vec())?;
        let roots = factor::roots(field, &minimal.basis()?[0])?;
        if roots.is_empty() {
            return Ok(Vec::new());
        }
        let factors = roots.into_iter().map(|root| ring.sub(&ring.variable(last), &ring.constant(root)));
        let confined = self.sum(&self.with_generators(vec![catch(|| ring.product(factors))?]))?;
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
                points.extend(factor::roots(field, &equation)?.into_iter().map(extended));
            }
        }
        let mut points: Vec<Vec<_>> = points
            .into_iter()
            .map(|point| point.into_iter().rev().map(|(_, c)| c).collect_vec())
            .collect_vec();
        points.arrange_by(|a, b| {
            a.iter().zip(b).map(|(a, b)| field.compare(a, b)).fold(Ordering::Equal, Ordering::then)
        });
        Ok(points)
    }
}
