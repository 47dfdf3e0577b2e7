//! What the leading monomials in a graded order tell: dimension, degree and Hilbert series.

use super::{HilbertSeries, Ideal, Poly};
use crate::algorithms::groebner::{Numerator, Order, Task};
use crate::foundations::error::catch;
use crate::{Field, Integer, Result, Variables};

impl<F: Field, V: Variables> Ideal<F, V> {
    /// A reduced basis in an order that compares total degrees first. Its terms are in that order.
    pub(super) fn with_graded_basis<T>(&self, read: impl FnOnce(&[Poly<F>]) -> T) -> Result<T> {
        if self.ring.layout().is_graded() {
            let basis = self.basis()?;
            return catch(|| read(basis));
        }
        let graded = self.enlarged(0);
        let generators: Vec<_> = self.known_generators().iter().map(|f| self.embed(&graded, f)).collect();
        let basis = self.compute(&graded, &generators, Task::new(Order::grevlex(self.variable_count())))?;
        catch(|| read(&basis))
    }

    fn numerator(&self) -> Result<&Numerator> {
        if let Some(numerator) = self.shared.numerator.get() {
            return Ok(numerator);
        }
        let numerator = self.with_graded_basis(|basis| {
            let leads: Vec<_> = basis.iter().map(|g| g.exponents(0)).collect();
            Numerator::of(leads.iter().map(|lead| &lead[..]))
        })?;
        Ok(self.shared.numerator.get_or_init(|| numerator))
    }

    /// The dimension of the affine variety; `None` for the unit ideal.
    ///
    /// ```
    /// # use rings_core::{Ideal, Multivariate, Rationals, text};
    /// let ring = Multivariate::new(Rationals, ["x", "y"])?;
    /// let f = |text| text::parse(&ring, text).unwrap();
    /// let ideal = Ideal::new(ring.clone(), [f("x*y")])?;
    /// assert_eq!(ideal.dimension()?, Some(1));
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn dimension(&self) -> Result<Option<usize>> {
        Ok(self
            .numerator()?
            .codimension_and_degree()
            .map(|(codimension, _)| self.variable_count() - codimension))
    }

    /// The degree of the affine variety, with multiplicities: in dimension zero, the number of solutions over
    /// the algebraic closure. It is 0 for the unit ideal.
    pub fn degree(&self) -> Result<Integer> {
        Ok(self.numerator()?.codimension_and_degree().map_or(Integer::ZERO, |(_, degree)| degree))
    }

    /// The Hilbert series of the quotient ring. If the ideal is not homogeneous, it counts the standard
    /// monomials of each degree in a graded order.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        let numerator = self.numerator()?;
        catch(|| HilbertSeries::new(numerator, self.variable_count()))?
    }
}
