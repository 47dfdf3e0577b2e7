//! Algebraic dependence of polynomials.

use super::{Ideal, Poly, require_member};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::{Error, Field, Matrix, Multivariate, Result, Ring, VariableList, Variables};

impl<R: Ring, V: Variables> Multivariate<R, V> {
    /// The Jacobian matrix: a row for each polynomial, with its derivative by each variable.
    pub fn jacobian(&self, polynomials: &[Poly<R>]) -> Result<Vec<Vec<Poly<R>>>> {
        polynomials.iter().try_for_each(|f| require_member(self, f))?;
        let gradient = |f| (0..self.variables().count()).map(|var| self.derivative(f, var)).collect_vec();
        Ok(polynomials.iter().map(gradient).collect_vec())
    }
}

impl<F: Field, V: Variables> Ideal<F, V> {
    /// The polynomials that vanish at the generators, in a ring with one of `names` for each generator.
    pub fn algebraic_relations(
        &self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Ideal<F>> {
        let names = VariableList::new(names, self.ring.variables().order())?;
        if names.count() != self.generators().len() {
            let (generators, names) = (self.generators().len(), names.count());
            return Err(Error::InvalidArgument(format!(
                "{generators} generators need as many names, not {names}"
            )));
        }
        let target = Multivariate::with_variables(self.ring.base().clone(), names)?;
        Ok(Ideal::from_parts(target, self.is_proved, None, self.relations()?.into()))
    }

    /// Whether some non-zero polynomial vanishes at the generators.
    pub fn is_algebraically_dependent(&self) -> Result<bool> {
        let count = self.generators().len();
        if count == 0 || count > self.variable_count() {
            return Ok(count > 0);
        }
        // A relation makes the gradients dependent. The converse holds in characteristic 0 only.
        if Matrix::from_rows(self.ring.jacobian(self.generators())?)?.rank(&self.ring)? == count {
            return Ok(false);
        }
        Ok(self.ring.characteristic().is_zero() || !self.relations()?.is_empty())
    }

    /// The basis of the relations, by eliminating `x` from `y_k - f_k(x)`.
    pub(crate) fn relations(&self) -> Result<Vec<Poly<F>>> {
        let (own, count) = (self.variable_count(), self.generators().len());
        let ring = self.enlarged(count);
        let graph = |(k, f)| ring.sub(&ring.variable(own + k), &self.embed(&ring, f));
        let generators = self.generators().iter().enumerate().map(graph).collect_vec();
        let basis = self.eliminate_in(&ring, &generators, (0..own).collect_vec())?;
        let (kept, order): (Vec<usize>, _) =
            ((own..own + count).collect_vec(), self.ring.variables().order());
        catch(|| basis.iter().map(|g| g.select_variables(ring.base(), &kept, order)).collect_vec())
    }
}
