//! Norms of polynomials over a simple extension, as resultants with the minimal polynomial.

use super::Extension;
use super::flatten::{denominator, over_base, over_integers};
use crate::dynamic::Kind;
use crate::dynamic::upward::resultant;
use crate::foundations::collecting::CollectVec;
use crate::{DynRing, Integers, MonomialOrder, Rational, Result, Ring, SparsePoly, Value};

type Poly = SparsePoly<Value>;

/// A constant multiple of the product of the conjugates of the non-zero `f`, over the base of `general`, which is
/// `ring` as an extension.
pub(crate) fn norm_up_to_unit(ring: &DynRing, general: &Extension<DynRing>, f: &Poly) -> Result<Poly> {
    fn eliminated<R: Ring>(
        ring: &R,
        flat: SparsePoly<R::Elem>,
        modulus: &[R::Elem],
        order: MonomialOrder,
    ) -> Result<SparsePoly<R::Elem>> {
        let last = flat.vars() - 1;
        let modulus = SparsePoly::from_dense(ring, flat.layout(), last, modulus.to_vec());
        Ok(resultant(ring, &modulus, &flat, last)?.select_variables(ring, &(0..last).collect_vec(), order))
    }
    let Kind::NumberField(field) = ring.kind() else {
        return eliminated(general.base(), over_base(ring, general.base(), f), general.modulus(), f.order());
    };
    let norm = eliminated(&Integers, over_integers(f, &denominator(f)), field.integral_modulus(), f.order())?;
    Ok(norm.map_nonzero(|c| Value::new(Rational::from(c))))
}

/// `f` with `var + shift` for `var`.
pub(crate) fn translated(ring: &DynRing, f: &Poly, var: usize, shift: &Value) -> Poly {
    if ring.is_zero(shift) {
        return f.clone();
    }
    if f.degrees().iter().enumerate().all(|(other, &degree)| other == var || degree == 0) {
        let dense = crate::polynomials::univariate::taylor_shift(ring, &f.to_dense(ring, var), shift);
        return SparsePoly::from_dense(ring, f.layout(), var, dense);
    }
    f.substitute(
        ring,
        &[(var, &SparsePoly::from_dense(ring, f.layout(), var, vec![shift.clone(), ring.one()]))],
    )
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
