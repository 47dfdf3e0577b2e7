//! Partial fractions and series on rings whose types are known. They hand over to the ring chosen at run time.

use super::all_variables::in_all_variables;
use super::one_variable::in_variable;
use super::series::{Terms, laurent_series, residue};
use crate::foundations::error::catch;
use crate::{
    DensePoly, DynRing, Error, FactorizationDomain, Fraction, Fractions, GcdDomain, Multivariate, Result,
    Ring, SparsePoly, Univariate, Value, Variables,
};

type Sparse<R> = Fraction<SparsePoly<<R as Ring>::Elem>>;
type Dense<R> = Fraction<DensePoly<<R as Ring>::Elem>>;

impl<R: GcdDomain> Fractions<R> {
    /// Runs `method` on `fractions` as elements of the ring chosen at run time.
    fn on_values<'f, T>(
        &self,
        fractions: impl IntoIterator<Item = &'f Fraction<R::Elem>>,
        method: impl FnOnce(&Fractions<DynRing>, &[Fraction<Value>]) -> Result<T>,
    ) -> Result<T> {
        if !R::BUILT_IN {
            return Err(Error::Unsupported(format!(
                "partial fractions and series need a built-in ring, which {} is not",
                self.base()
            )));
        }
        catch(|| {
            let values: Vec<_> = fractions.into_iter().map(|f| self.to_value(f).take()).collect();
            method(&Fractions::unchecked(self.base().to_dynamic()), &values)
        })?
    }

    fn own(&self, f: Fraction<Value>) -> Fraction<R::Elem> {
        self.from_value(Value::new(f))
    }

    fn series_of(
        &self,
        f: &Fraction<R::Elem>,
        var: usize,
        point: Option<&Fraction<R::Elem>>,
        order: i64,
    ) -> Result<Terms<Fraction<R::Elem>>> {
        let terms = self.on_values([f].into_iter().chain(point), |field, f| {
            laurent_series(field, &f[0], var, f.get(1), order)
        })?;
        Ok(terms.into_iter().map(|(power, c)| (power, self.own(c))).collect())
    }

    fn residue_of(
        &self,
        f: &Fraction<R::Elem>,
        var: usize,
        point: Option<&Fraction<R::Elem>>,
    ) -> Result<Fraction<R::Elem>> {
        self.on_values([f].into_iter().chain(point), |field, f| residue(field, &f[0], var, f.get(1)))
            .map(|c| self.own(c))
    }
}

impl<R: FactorizationDomain, V: Variables> Fractions<Multivariate<R, V>> {
    /// The non-zero summands of `f` in variable number `var`, with the others as parameters: the part that is
    /// polynomial in it, then one for each power of each irreducible factor of the denominator.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn partial_fractions_in(&self, f: &Sparse<R>, var: usize) -> Result<Vec<Sparse<R>>> {
        let summands = self.on_values([f], |field, f| in_variable(field, &f[0], var))?;
        Ok(summands.into_iter().map(|summand| self.own(summand)).collect())
    }

    /// Leinartas' decomposition: summands of `f` in each of whose denominators the irreducible factors have a
    /// common zero and are algebraically independent. They are factors of the denominator of `f`.
    ///
    /// ```
    /// use rings_core::{Fractions, Integers, Multivariate, Ring, text};
    ///
    /// let field = Fractions::new(Multivariate::new(Integers, ["x", "y"])?)?;
    /// let f = text::parse(&field, "(2*y - x)/(y*(x + y)*(y - x))")?;
    /// let summands = field.multivariate_partial_fractions(&f)?;
    /// assert_eq!((summands.len(), field.sum(summands)), (2, f));
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn multivariate_partial_fractions(&self, f: &Sparse<R>) -> Result<Vec<Sparse<R>>> {
        Ok(self.joint_partial_fractions(std::slice::from_ref(f))?.remove(0))
    }

    /// The [decompositions](Self::multivariate_partial_fractions) of several fractions in one basis, made of the
    /// factors of all their denominators. A linear relation among the fractions holds summand by summand.
    pub fn joint_partial_fractions(&self, fractions: &[Sparse<R>]) -> Result<Vec<Vec<Sparse<R>>>> {
        let found = self.on_values(fractions, in_all_variables)?;
        Ok(found.into_iter().map(|summands| summands.into_iter().map(|f| self.own(f)).collect()).collect())
    }
}

impl<R: GcdDomain, V: Variables> Fractions<Multivariate<R, V>> {
    /// The Laurent series of `f` in `x - point`, where `x` is variable number `var`: each power up to `order`
    /// that appears, lowest first, with its coefficient. The point may depend on the other variables.
    ///
    /// ```
    /// use rings_core::{Fractions, Integers, Multivariate, Ring, text};
    ///
    /// let field = Fractions::new(Multivariate::new(Integers, ["ep", "s"])?)?;
    /// let read = |text| text::parse(&field, text);
    /// let series = field.laurent_series(&read("1/(ep*(s - ep))")?, 0, &field.zero(), 0)?;
    /// assert_eq!(series, [(-1, read("1/s")?), (0, read("1/s^2")?)]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn laurent_series(
        &self,
        f: &Sparse<R>,
        var: usize,
        point: &Sparse<R>,
        order: i64,
    ) -> Result<Vec<(i64, Sparse<R>)>> {
        self.series_of(f, var, Some(point), order)
    }

    /// Each power of variable number `var` down to `-order` in the expansion of `f` at infinity, highest first,
    /// with its non-zero coefficient.
    pub fn series_at_infinity(&self, f: &Sparse<R>, var: usize, order: i64) -> Result<Vec<(i64, Sparse<R>)>> {
        self.series_of(f, var, None, order)
    }

    /// The coefficient of `1 / (x - point)` in the [Laurent series](Self::laurent_series).
    pub fn residue(&self, f: &Sparse<R>, var: usize, point: &Sparse<R>) -> Result<Sparse<R>> {
        self.residue_of(f, var, Some(point))
    }

    /// Minus the coefficient of `1 / x` in the [series at infinity](Self::series_at_infinity).
    pub fn residue_at_infinity(&self, f: &Sparse<R>, var: usize) -> Result<Sparse<R>> {
        self.residue_of(f, var, None)
    }
}

impl<R: GcdDomain, V: Variables> Fractions<Univariate<R, V>> {
    /// The Laurent series of `f` in `x - point`: each power up to `order` that appears, lowest first, with its
    /// coefficient. The point and the coefficients are constant fractions.
    pub fn laurent_series(&self, f: &Dense<R>, point: &Dense<R>, order: i64) -> Result<Vec<(i64, Dense<R>)>> {
        self.series_of(f, 0, Some(point), order)
    }

    /// Each power down to `-order` in the expansion of `f` at infinity, highest first, with its non-zero coefficient.
    pub fn series_at_infinity(&self, f: &Dense<R>, order: i64) -> Result<Vec<(i64, Dense<R>)>> {
        self.series_of(f, 0, None, order)
    }

    /// The coefficient of `1 / (x - point)` in the [Laurent series](Self::laurent_series).
    pub fn residue(&self, f: &Dense<R>, point: &Dense<R>) -> Result<Dense<R>> {
        self.residue_of(f, 0, Some(point))
    }

    /// Minus the coefficient of `1 / x` in the [series at infinity](Self::series_at_infinity).
    pub fn residue_at_infinity(&self, f: &Dense<R>) -> Result<Dense<R>> {
        self.residue_of(f, 0, None)
    }
}
