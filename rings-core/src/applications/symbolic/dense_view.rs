//! Polynomials of a run-time ring that use one variable, as dense ones.

use super::polynomial;
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::error::catch;
use crate::{
    DensePoly, DynRing, Error, Integers, MonomialOrder, Result, Ring, SparsePoly, Univariate, Value,
    VariableList, Zp64,
};

type Dense = DensePoly<Value>;

/// The polynomials of a [`DynRing`] in one of its variables, as a [`Univariate`] ring with all its algorithms.
///
/// ```
/// use rings_core::{DenseView, DynRing, text};
///
/// let ring: DynRing = "Z[x,y]".parse()?;
/// let (view, dense) = DenseView::of(&ring, [&text::parse(&ring, "1 - y")?])?;
/// let series = view.to_value(&view.ring().series_inverse(&dense[0], 3)?)?;
/// assert_eq!(series, text::parse(&ring, "1 + y + y^2")?);
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DenseView {
    whole: DynRing,
    var: usize,
    ring: Univariate<DynRing>,
}

impl DenseView {
    /// The view in the one variable that appears in `polynomials`, or else in the first, and their dense forms.
    pub fn of<'f>(
        ring: &DynRing,
        polynomials: impl IntoIterator<Item = &'f Value>,
    ) -> Result<(Self, Vec<Dense>)> {
        let polynomials: Vec<&Value> = polynomials.into_iter().collect();
        let view = Self::in_variable(ring, only_variable(ring, &polynomials)?)?;
        let sparse = ring.to_multivariate()?;
        let dense =
            |f: &&Value| DensePoly(sparse.from_value(Value::clone(f)).to_dense(sparse.base(), view.var));
        let dense = catch(|| polynomials.iter().map(dense).collect())?;
        Ok((view, dense))
    }

    #[inline]
    pub(super) fn in_variable(ring: &DynRing, var: usize) -> Result<Self> {
        let (name, base) =
            ring.own_names().get(var).zip(ring.level_below()).ok_or_else(|| ring.needs_polynomials())?;
        let variable = VariableList::new([name], MonomialOrder::Grevlex)?;
        Ok(Self { whole: ring.clone(), var, ring: Univariate::unchecked(base, variable) })
    }

    /// The ring of the dense polynomials.
    #[inline]
    pub fn ring(&self) -> &Univariate<DynRing> {
        &self.ring
    }

    /// The dense `f` as an element of the whole ring.
    #[inline]
    pub fn to_value(&self, f: &Dense) -> Result<Value> {
        on_polynomials!(self.whole, ring => {
            let coefficients = f.coefficients().iter().map(|c| ring.base().from_value(c.clone())).collect();
            catch(|| Value::new(SparsePoly::from_dense(ring.base(), ring.layout(), self.var, coefficients)))
        }, else _ => unreachable!("only polynomials have a view"))
    }

    /// Elements of the whole ring as coefficients, if all are constant.
    #[inline]
    pub fn constants(&self, values: &[Value]) -> Option<Vec<Value>> {
        values.iter().map(|f| self.whole.descended(self.ring.base(), f)).collect()
    }
}

#[inline]
fn only_variable(ring: &DynRing, polynomials: &[&Value]) -> Result<usize> {
    let degrees = |f| on_polynomials!(ring, ring => polynomial(ring, f).degrees(), else _ => Vec::new());
    let mut used =
        polynomials.iter().flat_map(|f| degrees(f).into_iter().enumerate()).filter(|entry| entry.1 > 0);
    let var = used.next().map_or(0, |(var, _)| var);
    if used.any(|(other, _)| other != var) {
        return Err(Error::InvalidArgument(
            "this function needs polynomials in one and the same variable".into(),
        ));
    }
    Ok(var)
}

impl DynRing {
    /// [`Univariate::hensel_lift`] for polynomials over Z in one variable, whose `factors` are read in `field`.
    #[inline]
    pub fn hensel_lift(
        &self,
        f: &Value,
        field: &Zp64,
        factors: &[Value],
        exponent: u64,
    ) -> Result<Vec<Value>> {
        if !matches!(self.kind(), Kind::IntegerPolys(_)) {
            return Err(Error::InvalidArgument(format!("lifting needs polynomials over Z, not {self}")));
        }
        let (view, given) = DenseView::of(self, [f].into_iter().chain(factors))?;
        let (integers, residues) = (Univariate::new(Integers, "x")?, Univariate::new(*field, "x")?);
        let f = DensePoly(given[0].0.iter().cloned().map(Value::take).collect());
        let image =
            |g: &Dense| residues.from_coefficients(g.0.iter().map(|c| field.from_integer(c.get())).collect());
        let factors: Vec<_> = given[1..].iter().map(image).collect();
        let lifts = integers.hensel_lift(&f, field, &factors, exponent)?;
        lifts
            .into_iter()
            .map(|g| view.to_value(&DensePoly(g.0.into_iter().map(Value::new).collect())))
            .collect()
    }
}
