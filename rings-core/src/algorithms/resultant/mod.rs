//! Resultants and discriminants.
//!
//! Dense input goes through evaluation and interpolation, whose cost is known. The subresultant chain first gets
//! a share of that cost, and serves every other ring. With short coefficients in many variables it takes turns with
//! the minors of Bézout's matrix.

mod bezout;
mod euclid;
mod polynomial;
#[cfg(test)]
mod tests;

use self::polynomial::ResultantEngine;
use crate::algorithms::gcd::subresultant;
use crate::dynamic::engine::{self, on_engine};
use crate::foundations::error::catch;
use crate::numbers::ring::generic::require_domain;
use crate::{
    DensePoly, Domain, Error, Multivariate, Result, Ring, SparsePoly, Univariate, VariableList, Variables,
};

type Poly<R> = SparsePoly<<R as Ring>::Elem>;

/// The coefficients of all powers of `var`, constant first.
fn dense_in<R: Ring>(f: &Poly<R>, var: usize) -> Result<Vec<Poly<R>>> {
    let length = f.degree_in(var).map_or(0, |degree| degree as usize + 1);
    crate::foundations::limits::ensure_size(
        "the dense polynomial",
        length as f64 * size_of::<Poly<R>>() as f64,
    )?;
    let mut dense = vec![SparsePoly::zero(f.layout()); length];
    f.coefficients_in(var).into_iter().for_each(|(power, coefficient)| dense[power as usize] = coefficient);
    Ok(dense)
}

pub(crate) fn resultant<R: Ring>(ring: &R, a: &Poly<R>, b: &Poly<R>, var: usize) -> Result<Poly<R>> {
    require_domain(ring, "a resultant")?;
    if const { R::BUILT_IN } {
        on_engine!(engine::of(ring), bridge => {
            Ok(bridge.import_poly(bridge.engine.eliminate(&bridge.export_poly(a), &bridge.export_poly(b), var)?))
        })
    } else {
        let polynomials = Multivariate::unchecked(ring.clone(), VariableList::anonymous(a.vars(), a.order()));
        subresultant::resultant(&polynomials, &dense_in::<R>(a, var)?, &dense_in::<R>(b, var)?)
    }
}

pub(crate) fn discriminant<R: Ring>(ring: &R, f: &Poly<R>, var: usize) -> Result<Poly<R>> {
    let Some((degree, lead)) = f.coefficients_in(var).into_iter().next().filter(|(degree, _)| *degree > 0)
    else {
        return Err(Error::InvalidArgument(
            "a discriminant needs a degree of at least 1 in the variable".into(),
        ));
    };
    let derivative = f.derivative(ring, var);
    let resultant = resultant(ring, f, &derivative, var)?;
    // The derivative counts as of degree n - 1, and each degree that it lacks gives a factor `lead`.
    let unsigned = match derivative.degree_in(var).map(|actual| degree - 1 - actual) {
        None => resultant,
        Some(0) => resultant.div_exact(ring, &lead)?,
        Some(lacking) => resultant.mul(ring, &lead.pow(ring, u64::from(lacking) - 1)),
    };
    Ok(if degree % 4 >= 2 { unsigned.neg(ring) } else { unsigned })
}

impl<R: Domain, V: Variables> Multivariate<R, V> {
    /// The determinant of the Sylvester matrix of `a` and `b` in variable number `var`. It is zero if either is,
    /// and otherwise 1 if both are free of the variable.
    ///
    /// ```
    /// use rings_core::{Integers, Multivariate, Ring};
    ///
    /// let ring = Multivariate::new(Integers, ["x", "y"])?;
    /// let (x, y) = (ring.variable(0), ring.variable(1));
    /// let resultant = ring.resultant(&ring.sub(&ring.pow(&x, 2), &y), &ring.sub(&x, &y), 0)?;
    /// assert_eq!(ring.display(&resultant).to_string(), "y^2 - y");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn resultant(&self, a: &Poly<R>, b: &Poly<R>, var: usize) -> Result<Poly<R>> {
        catch(|| resultant(self.base(), a, b, var))?
    }

    /// `(-1)^(n (n - 1) / 2) res(f, f') / lc(f)` in variable number `var`, where `f` has degree `n >= 1` and
    /// `f'` counts as of degree `n - 1`.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn discriminant(&self, f: &Poly<R>, var: usize) -> Result<Poly<R>> {
        catch(|| discriminant(self.base(), f, var))?
    }
}

impl<R: Domain, V: Variables> Univariate<R, V> {
    /// The determinant of the Sylvester matrix. It is zero if `a` or `b` is, and otherwise 1 for two constants.
    pub fn resultant(&self, a: &DensePoly<R::Elem>, b: &DensePoly<R::Elem>) -> Result<R::Elem> {
        Ok(self.constant_of(catch(|| resultant(self.base(), &self.to_sparse(a), &self.to_sparse(b), 0))??))
    }

    /// `(-1)^(n (n - 1) / 2) res(f, f') / lc(f)`, where `f` has degree `n >= 1` and `f'` counts as of degree `n - 1`.
    pub fn discriminant(&self, f: &DensePoly<R::Elem>) -> Result<R::Elem> {
        Ok(self.constant_of(catch(|| discriminant(self.base(), &self.to_sparse(f), 0))??))
    }

    fn constant_of(&self, f: Poly<R>) -> R::Elem {
        f.into_coefficients().pop().unwrap_or_else(|| self.base().zero())
    }
}
