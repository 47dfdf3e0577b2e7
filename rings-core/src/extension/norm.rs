//! Norms of polynomials over a simple extension, as resultants with the minimal polynomial.

use super::flatten::{denominator, over_integers};
use super::Extension;
use crate::dynamic::Kind;
use crate::gcd::subresultant::resultant;
use crate::multivariate::Layout;
use crate::{DynRing, Integers, Multivariate, Rational, Result, Ring, SparsePoly, Value, VariableList};

type Poly = SparsePoly<Value>;

/// A constant multiple of the product of the conjugates of the non-zero `f`, over the base of `general`, which is
/// `ring` as an extension.
pub(crate) fn norm_up_to_unit(ring: &DynRing, general: &Extension<DynRing>, f: &Poly) -> Result<Poly> {
    let (layout, variables) = (Layout::new(f.vars(), f.order()), VariableList::anonymous(f.vars(), f.order()));
    if let Kind::NumberField(field) = ring.kind() {
        let (outer, mut columns): (Vec<usize>, _) = ((0..f.vars()).collect(), Vec::new());
        for (power, column) in over_integers(f, &denominator(f)).coefficients_in(f.vars()).into_iter().rev() {
            columns.resize(power as usize, SparsePoly::zero(layout));
            columns.push(column.select_variables(&Integers, &outer, f.order()));
        }
        let polynomials = Multivariate::unchecked(Integers, variables);
        let modulus: Vec<_> = field.integral_modulus().iter().map(|c| polynomials.from_integer(c)).collect();
        let norm = resultant(&polynomials, &modulus, &columns)?;
        return Ok(norm.map_nonzero(|c| Value::new(Rational::from(c))));
    }
    let (base, coordinates): (_, Vec<_>) = (general.base(), f.coefficients().iter().map(|c| ring.coordinates(c)).collect());
    let column = |k: usize| {
        f.with_coefficients(base, coordinates.iter().map(|c| c.get(k).cloned().unwrap_or_else(|| base.zero())).collect())
    };
    let columns: Vec<_> = (0..coordinates.iter().map(Vec::len).max().unwrap_or(0)).map(column).collect();
    let polynomials = Multivariate::unchecked(base.clone(), variables);
    let modulus: Vec<_> = general.modulus().iter().map(|c| polynomials.constant(c.clone())).collect();
    resultant(&polynomials, &modulus, &columns)
}

/// `f` with `var + shift` for `var`.
pub(crate) fn translated(ring: &DynRing, f: &Poly, var: usize, shift: &Value) -> Poly {
    if ring.is_zero(shift) {
        return f.clone();
    }
    if f.degrees().iter().enumerate().all(|(other, &degree)| other == var || degree == 0) {
        let dense = crate::univariate::taylor_shift(ring, &f.to_dense(ring, var), shift);
        return SparsePoly::from_dense(ring, f.layout(), var, dense);
    }
    f.substitute(ring, &[(var, &SparsePoly::from_dense(ring, f.layout(), var, vec![shift.clone(), ring.one()]))])
}

/// The factor of the generator in shift number `attempt`: 0, 1, -1, 2, ..., or in positive characteristic, where
/// the integers run out, sums of growing powers of the variables of `base`.
pub(crate) fn shift_factor(base: &DynRing, attempt: usize) -> Value {
    let size = attempt.div_ceil(2) as i64;
    let integer = base.from_i64(if attempt % 2 == 1 { size } else { -size });
    if attempt < 2 || base.characteristic().is_zero() {
        return integer;
    }
    let names = base.symbols().into_iter().enumerate();
    base.sum(names.map(|(k, (_, name))| base.pow(&name, ((attempt >> k) / 2) as u64)).chain([integer]))
}
