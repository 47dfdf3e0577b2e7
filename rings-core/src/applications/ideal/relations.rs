//! Algebraic dependence of polynomials.

use super::{Ideal, Poly, require_member};
use crate::dynamic::Kind;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::{
    DynRing, Error, Field, Fraction, Fractions, Matrix, Multivariate, Rationals, Result, Ring, Value,
    VariableList, Variables,
};

impl<R: Ring, V: Variables> Multivariate<R, V> {
    /// The Jacobian matrix: a row for each polynomial, with its derivative by each variable.
    pub fn jacobian(&self, polynomials: &[Poly<R>]) -> Result<Vec<Vec<Poly<R>>>> {
        polynomials.iter().try_for_each(|f| require_member(self, f))?;
        let gradient = |f| (0..self.variables().count()).map(|var| self.derivative(f, var)).collect_vec();
        Ok(polynomials.iter().map(gradient).collect_vec())
    }
}

impl<F: Field, V: Variables> Multivariate<F, V> {
    /// The polynomials that vanish at the `fractions`, each a numerator and a denominator, in a ring with one of
    /// `names` for each. They are the implicit equations of a rational parametrization.
    ///
    /// ```
    /// use rings_core::{Multivariate, Rationals, text};
    ///
    /// let ring = Multivariate::new(Rationals, ["s"])?;
    /// let over = |numerator| Ok::<_, rings_core::Error>([text::parse(&ring, numerator)?, text::parse(&ring, "1 + s^2")?]);
    /// let circle = ring.fraction_relations(&[over("1 - s^2")?, over("2*s")?], ["x", "y"])?;
    /// assert_eq!(circle.to_string(), "(x^2 + y^2 - 1)");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn fraction_relations(
        &self,
        fractions: &[[Poly<F>; 2]],
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Ideal<F>> {
        let numerators = Ideal::new(self.clone(), fractions.iter().map(|[numerator, _]| numerator.clone()))?;
        let denominators: Vec<_> = fractions.iter().map(|[_, denominator]| denominator.clone()).collect();
        denominators.iter().try_for_each(|f| require_member(self, f))?;
        if denominators.iter().any(Poly::<F>::is_zero) {
            return Err(Error::DivisionByZero);
        }
        numerators.named_relations(&denominators, VariableList::new(names, self.variables().order())?)
    }
}

impl DynRing {
    /// The polynomials that vanish at these polynomials or fractions of them, in a ring with one of `names` for each.
    ///
    /// For fractions of polynomials over Z or another domain, the relations lie over its field of fractions.
    ///
    /// ```
    /// use rings_core::{DynRing, text};
    ///
    /// let ring: DynRing = "Frac(Z[s])".parse()?;
    /// let hyperbola = [text::parse(&ring, "s/(s + 1)")?, text::parse(&ring, "2 + 2/s")?];
    /// assert_eq!(ring.algebraic_relations(&hyperbola, ["x", "y"])?.to_string(), "(x*y - 2)");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn algebraic_relations(
        &self,
        elements: &[Value],
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Ideal<Self>> {
        let Kind::Fractions(fractions) = self.kind() else {
            let ring = self.to_multivariate()?;
            return Ideal::new(ring.clone(), elements.iter().map(|f| ring.from_value(f.clone())))?
                .algebraic_relations(names);
        };
        let source = fractions.base().to_multivariate()?;
        let base = source.base();
        let field = match base.kind() {
            _ if base.is_field() => base.clone(),
            Kind::Integers(_) => Rationals.to_dynamic(),
            _ => Fractions::new(base.clone())?.into(),
        };
        let widen = |c: &Value| match field.kind() {
            _ if base.is_field() => c.clone(),
            Kind::Fractions(quotients) => Value::new(quotients.constant(c.clone())),
            _ => field.from_integer(c.get()),
        };
        let parts = |f: &Value| {
            f.get::<Fraction<Value>>().parts().map(|part| source.from_value(part.clone()).map(&field, widen))
        };
        let ring = Multivariate::with_variables(field.clone(), source.variables().clone())?;
        ring.fraction_relations(&elements.iter().map(parts).collect::<Vec<_>>(), names)
    }
}

impl<F: Field, V: Variables> Ideal<F, V> {
    /// The polynomials that vanish at the generators, in a ring with one of `names` for each generator.
    pub fn algebraic_relations(
        &self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Ideal<F>> {
        self.named_relations(&[], VariableList::new(names, self.ring.variables().order())?)
    }

    fn named_relations(&self, denominators: &[Poly<F>], names: VariableList) -> Result<Ideal<F>> {
        if names.count() != self.generators().len() {
            let (generators, names) = (self.generators().len(), names.count());
            return Err(Error::InvalidArgument(format!(
                "{generators} generators need as many names, not {names}"
            )));
        }
        let target = Multivariate::with_variables(self.ring.base().clone(), names)?;
        Ok(Ideal::from_parts(target, self.is_proved, None, self.relations_over(denominators)?.into()))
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

    /// The basis of the relations.
    pub(crate) fn relations(&self) -> Result<Vec<Poly<F>>> {
        self.relations_over(&[])
    }

    /// Eliminates `x` from `d_k(x) y_k - f_k(x)`, away from the zeros of the denominators `d`. A missing one is 1.
    fn relations_over(&self, denominators: &[Poly<F>]) -> Result<Vec<Poly<F>>> {
        let mut poles: Vec<&Poly<F>> = Vec::new();
        for denominator in denominators {
            if !denominator.is_constant() && !poles.contains(&denominator) {
                poles.push(denominator);
            }
        }
        // Each pole has a variable for its inverse, after the ring's own.
        let (own, count) = (self.variable_count() + poles.len(), self.generators().len());
        let ring = self.enlarged(poles.len() + count);
        let equation = |var: usize, factor: Option<&Poly<F>>, f: &Poly<F>| {
            let factor = factor.map_or(ring.one(), |factor| self.embed(&ring, factor));
            Ok(ring.sub(&ring.checked_mul(&ring.variable(var), &factor)?, &self.embed(&ring, f)))
        };
        let graph =
            self.generators().iter().enumerate().map(|(k, f)| equation(own + k, denominators.get(k), f));
        let inverses = (self.variable_count()..)
            .zip(poles)
            .map(|(var, pole)| equation(var, Some(pole), &self.ring.one()));
        let generators = graph.chain(inverses).collect::<Result<Vec<_>>>()?;
        let basis = self.eliminate_in(&ring, &generators, (0..own).collect_vec())?;
        let (kept, order): (Vec<usize>, _) =
            ((own..own + count).collect_vec(), self.ring.variables().order());
        catch(|| basis.iter().map(|g| g.select_variables(ring.base(), &kept, order)).collect_vec())
    }
}
