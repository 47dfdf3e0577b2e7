//! Partial fractions and series in any [`DynRing`], however it is nested. Variables are given by name.

use std::cell::RefCell;

use super::all_variables::in_all_variables;
use super::one_variable::in_variable;
use super::series::{Terms, laurent_series, residue};
use crate::dynamic::Kind;
use crate::foundations::error::catch;
use crate::{DynRing, Error, Factorization, Fraction, Fractions, Result, Ring, Value};

type Quotients = Vec<Fraction<Value>>;

fn values(fractions: Quotients) -> Vec<Value> {
    fractions.into_iter().map(Value::new).collect()
}

impl DynRing {
    /// The non-zero summands of a rational number by prime powers, or those of a fraction in all its variables, as
    /// [`Fractions::multivariate_partial_fractions`] gives them.
    ///
    /// ```
    /// use rings_core::{DynRing, Ring, text};
    ///
    /// let ring: DynRing = "Frac(Z[x,y])".parse()?;
    /// let f = text::parse(&ring, "(x + y)/(x*y)")?;
    /// assert_eq!(ring.partial_fractions(&f)?.len(), 2);
    /// assert_eq!(ring.residue(&f, "x", &ring.zero())?, ring.one());
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn partial_fractions(&self, f: &Value) -> Result<Vec<Value>> {
        Ok(self.joint_partial_fractions(std::slice::from_ref(f))?.remove(0))
    }

    /// The [partial fractions](Self::partial_fractions) of each of the `fractions`, in one basis.
    pub fn joint_partial_fractions(&self, fractions: &[Value]) -> Result<Vec<Vec<Value>>> {
        match self.kind() {
            Kind::Rationals(ring) => {
                let summands =
                    |q: &Value| Ok(ring.partial_fractions(q.get())?.into_iter().map(Value::new).collect());
                fractions.iter().map(summands).collect()
            }
            Kind::Fractions(field) if field.base().as_polynomials().is_none() => {
                fractions.iter().map(|f| field.partial_fractions(f.get()).map(values)).collect()
            }
            Kind::Fractions(field) => {
                // Coefficients that are polynomials are no parameters, so their variables join the others.
                if let Some(inner) = field.base().level_below().and_then(|below| below.as_polynomials())
                    && let Some(name) = inner.variables().names().first()
                {
                    return self.flattened_partial_fractions(fractions, name);
                }
                let fractions: Quotients = fractions.iter().cloned().map(Value::take).collect();
                Ok(catch(|| in_all_variables(field, &fractions))??.into_iter().map(values).collect())
            }
            _ => Err(self.lacks_fractions()),
        }
    }

    /// The non-zero summands of `f` in one variable, with the others as parameters.
    pub fn partial_fractions_in(&self, f: &Value, variable: &str) -> Result<Vec<Value>> {
        if !matches!(self.kind(), Kind::Fractions(_)) {
            return Err(self.lacks_fractions());
        }
        self.as_fractions_in(variable, &[f], &|field, f, var| in_variable(field, &f[0], var))
    }

    /// The Laurent series of `f` in `variable - point`: each power up to `order` that appears, lowest first, with
    /// its coefficient.
    pub fn laurent_series(
        &self,
        f: &Value,
        variable: &str,
        point: &Value,
        order: i64,
    ) -> Result<Vec<(i64, Value)>> {
        self.series_of(variable, &[f, point], order)
    }

    /// Each power of `variable` down to `-order` in the expansion of `f` at infinity, highest first, with its
    /// non-zero coefficient.
    pub fn series_at_infinity(&self, f: &Value, variable: &str, order: i64) -> Result<Vec<(i64, Value)>> {
        self.series_of(variable, &[f], order)
    }

    /// The coefficient of `1 / (variable - point)` in the [Laurent series](Self::laurent_series).
    pub fn residue(&self, f: &Value, variable: &str, point: &Value) -> Result<Value> {
        self.residue_of(variable, &[f, point])
    }

    /// Minus the coefficient of `1 / variable` in the [series at infinity](Self::series_at_infinity).
    pub fn residue_at_infinity(&self, f: &Value, variable: &str) -> Result<Value> {
        self.residue_of(variable, &[f])
    }

    /// `f` as a constant, which holds the whole numerator, times negative powers of irreducible factors. In a ring
    /// that is no `Frac`, the constant is all of `f`.
    pub fn factor_denominator(&self, f: &Value) -> Result<Factorization<Value, i64>> {
        match self.kind() {
            Kind::Fractions(field) => Ok(field.factor_denominator(f.get())?.map(Value::new)),
            _ => Ok(Factorization::from_sorted(f.clone(), Vec::new()).signed()),
        }
    }

    fn flattened_partial_fractions(&self, fractions: &[Value], inner_name: &str) -> Result<Vec<Vec<Value>>> {
        let counts = RefCell::new(Vec::new());
        let work = |flat: &Self, fractions: &[Value]| {
            let found = flat.joint_partial_fractions(fractions)?;
            counts.replace(found.iter().map(Vec::len).collect());
            Ok(found.concat())
        };
        let mut summands = catch(|| self.on_one_level(fractions, inner_name, work))??.into_iter();
        Ok(counts.into_inner().into_iter().map(|count| summands.by_ref().take(count).collect()).collect())
    }

    fn lacks_fractions(&self) -> Error {
        Error::Unsupported(format!("partial fractions need a field of fractions, such as Frac({self})"))
    }

    fn series_of(&self, variable: &str, f_and_point: &[&Value], order: i64) -> Result<Terms<Value>> {
        let powers = RefCell::new(Vec::new());
        let coefficients = self.as_fractions_in(variable, f_and_point, &|field, f, var| {
            let (found, coefficients) =
                laurent_series(field, &f[0], var, f.get(1), order)?.into_iter().unzip();
            powers.replace(found);
            Ok(coefficients)
        })?;
        Ok(powers.into_inner().into_iter().zip(coefficients).collect())
    }

    fn residue_of(&self, variable: &str, f_and_point: &[&Value]) -> Result<Value> {
        let work = |field: &_, f: &[_], var| Ok(vec![residue(field, &f[0], var, f.get(1))?]);
        Ok(self.as_fractions_in(variable, f_and_point, &work)?.remove(0))
    }

    /// Runs `work` in a field of fractions that has `variable` among its own, whose number it gets.
    fn as_fractions_in(&self, variable: &str, operands: &[&Value], work: &Work) -> Result<Vec<Value>> {
        let on_level = |ring: &Self, operands: &[Value]| {
            let var = ring.position_of(variable).expect("the level has the variable");
            if let Kind::Fractions(field) = ring.kind() {
                return work(field, &operands.iter().cloned().map(Value::take).collect::<Quotients>(), var)
                    .map(values);
            }
            let field = Fractions::new(ring.clone())?;
            let found = work(
                &field,
                &operands.iter().map(|f| field.constant(f.clone())).collect::<Quotients>(),
                var,
            )?;
            found.iter().map(|f| ring.div(&f.numerator, &f.denominator)).collect()
        };
        let operands: Vec<Value> = operands.iter().map(|&f| f.clone()).collect();
        catch(|| self.on_one_level(&operands, variable, on_level))?
    }
}

type Work<'w> = dyn Fn(&Fractions<DynRing>, &[Fraction<Value>], usize) -> Result<Quotients> + 'w;
