//! Gcds over number fields, towers, the Gaussian integers and nested rings.
//!
//! Over a number field the monic gcd is lifted from the gcds in residue fields and confirmed by division
//! (Langemyr and McCallum, 1989; Encarnación, 1995). No image has a lower degree than the gcd, so
//! higher ones are dropped, and the image 1 ends the work. The other rings are carried to Z, to a finite field or
//! to a number field.

use super::pair::{Found, Pair, if_exact};
use crate::dynamic::Kind;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::polynomials::extension::flatten::{
    Nested, clear_fractions, over_fractions, over_gaussian_integers, over_gaussian_rationals,
};
use crate::polynomials::extension::{
    FieldImages, NumberField, NumberFieldLifting, ResidueField, ResidueFields,
};
use crate::polynomials::multivariate::Layout;
use crate::polynomials::univariate;
use crate::{DynRing, Fractions, MonomialOrder, Result, Ring, SparsePoly, Value};

type Poly = SparsePoly<Value>;

/// `None` for a ring that is none of these.
pub(super) fn gcd(ring: &DynRing, pair: &Pair<Value>) -> Result<Option<Found<Value>>> {
    let [a, b] = pair.polys;
    let gcd = match ring.kind() {
        Kind::NumberField(field) => return over_number_field(ring, field, pair).map(Some),
        Kind::Gaussian(_) => {
            let [a, b] = pair.polys.map(over_gaussian_rationals);
            pair.restore_term(
                ring,
                over_gaussian_integers(&super::gcd(&DynRing::gaussian_rationals(), &a, &b)?)?,
            )?
        }
        Kind::Fractions(field) => {
            let gcd = super::gcd(field.base(), &clear_fractions(field, a)?.1, &clear_fractions(field, b)?.1)?;
            over_fractions(field, gcd)
        }
        _ => {
            if let Some([there, back]) = ring.as_simple_extension().as_deref() {
                let [a, b] = pair.polys.map(|f| there.polynomial_image(f));
                back.polynomial_image(&super::gcd(there.target(), &a, &b)?)
            } else if let Kind::Extension(general) = ring.kind() {
                return super::function_field::gcd(ring, general, pair.polys);
            } else if let Some(view) =
                Nested::of(ring, a).filter(|view| view.can_flatten(a) && view.can_flatten(b))
            {
                view.nest(&super::gcd(&view.base, &view.flatten(a), &view.flatten(b))?)
            } else {
                return Ok(None);
            }
        }
    };
    Ok(Some(gcd.normalized(ring)?.into()))
}

fn over_number_field(ring: &DynRing, field: &NumberField, pair: &Pair<Value>) -> Result<Found<Value>> {
    let [a, b] = pair.polys;
    let image = |field: &ResidueField| Some(super::gcd(field.ring(), &field.image(a)?, &field.image(b)?));
    let job = |fields: &ResidueFields| {
        let Some(first) = image(&fields.fields()[0]).transpose()? else { return Ok(None) };
        let degree = first.degree();
        let signature = vec![degree.unwrap_or(0).into()];
        if first.is_constant() {
            return Ok(Some(FieldImages { signature, lists: Vec::new() }));
        }
        let mut lists = vec![vec![first]];
        for other in fields.map(1, pair.term_count(), image) {
            let Some(other) = other.transpose()?.filter(|g| g.degree() == degree) else { return Ok(None) };
            lists.push(vec![other]);
        }
        Ok(Some(FieldImages { signature, lists }))
    };
    let mut lifting = NumberFieldLifting::new(field, a.layout(), 1);
    while lifting.gather(&job)? != [0] {
        if let Some(gcd) = lifting.guess().and_then(|mut list| list.pop())
            && let Some(found) = confirmed(ring, gcd, pair.polys)?
        {
            return Ok(found);
        }
    }
    Ok(SparsePoly::constant(ring, a.layout(), ring.one()).into())
}

/// The leading monomial of `f`, whose own ring may be another, as a polynomial over `ring`.
pub(super) fn leading_monomial(ring: &DynRing, f: &Poly) -> Poly {
    SparsePoly::term(ring, f.layout(), &f.exponents(0), ring.one())
}

/// Compares monomials, in characteristic 0, by the sign of the leading term of their difference.
pub(super) fn is_lower(ring: &DynRing, a: &Poly, b: &Poly) -> bool {
    b.sub(ring, a).leading_coefficient().is_some_and(|c| ring.is_one(c))
}

/// The `gcd` with its cofactors, if it divides both polynomials.
pub(super) fn confirmed(ring: &DynRing, gcd: Poly, [a, b]: [&Poly; 2]) -> Result<Option<Found<Value>>> {
    let cofactors = a.div_exact(ring, &gcd).and_then(|first| Ok([first, b.div_exact(ring, &gcd)?]));
    Ok(if_exact(cofactors)?.map(|cofactors| Found { gcd, cofactors: Some(cofactors) }))
}

/// `[g, s, t]` with `g = s * a + t * b` the monic gcd over a field, and `s` and `t` of least degree.
///
/// Over number fields and fractions, Euclid's algorithm would spend its time on gcds of growing coefficients.
pub(super) fn xgcd(ring: &DynRing, a: &[Value], b: &[Value]) -> Result<[Vec<Value>; 3]> {
    let sparse =
        |f: &[Value]| SparsePoly::from_dense(ring, Layout::new(1, MonomialOrder::Lex), 0, f.to_vec());
    let simple = ring.as_simple_extension();
    let has_method = simple.is_some() || matches!(ring.kind(), Kind::NumberField(_) | Kind::Fractions(_));
    if !has_method || a.len().min(b.len()) <= 3 {
        return univariate::xgcd(ring, a, b);
    }
    if let Some([there, back]) = simple.as_deref() {
        let [a, b] = [a, b].map(|f| there.polynomial_image(&sparse(f)).to_dense(there.target(), 0));
        return Ok(xgcd(there.target(), &a, &b)?.map(|f| f.iter().map(|c| back.image(c)).collect_vec()));
    }
    let [gcd, a, b] = super::cofactors(ring, &sparse(a), &sparse(b))?;
    let [s, t] = match ring.kind() {
        Kind::NumberField(field) if !a.is_constant() && !b.is_constant() => {
            lifted_bezout(ring, field, &a, &b)?
        }
        Kind::Fractions(field) if !a.is_constant() && !b.is_constant() => {
            fraction_free_bezout(ring, field, &a, &b)?
        }
        _ => {
            let [_, s, t] = univariate::xgcd(ring, &a.to_dense(ring, 0), &b.to_dense(ring, 0))?;
            [s, t]
        }
    };
    Ok([gcd.to_dense(ring, 0), s, t])
}

/// `[s, t]` with `s * a + t * b = 1`, for coprime `a` and `b`, from the same in residue fields.
fn lifted_bezout(ring: &DynRing, field: &NumberField, a: &Poly, b: &Poly) -> Result<[Vec<Value>; 2]> {
    let job = |fields: &ResidueFields| {
        let images = fields.map(0, a.term_count() + b.term_count(), |field| {
            let ring = field.ring();
            let [f, g] = [field.image(a)?, field.image(b)?].map(|f| f.to_dense(ring, 0));
            let found = super::dense_xgcd(ring, &f, &g).map(|[gcd, s, t]| {
                (gcd.len() == 1)
                    .then(|| [s, t].map(|f| SparsePoly::from_dense(ring, a.layout(), 0, f)).to_vec())
            });
            found.transpose()
        });
        Ok(images.into_iter().collect::<Option<Result<Vec<_>>>>().transpose()?.map(Into::into))
    };
    let mut lifting = NumberFieldLifting::new(field, a.layout(), 0);
    loop {
        lifting.gather(&job)?;
        if let Some([s, t]) = lifting.guess().as_deref()
            && s.mul(ring, a).add(ring, &t.mul(ring, b)) == SparsePoly::constant(ring, a.layout(), ring.one())
        {
            return Ok([s, t].map(|f| f.to_dense(ring, 0)));
        }
    }
}

/// The same over fractions, by the subresultant sequence of the numerators with its cofactors (Brown, 1978).
fn fraction_free_bezout(
    ring: &DynRing,
    field: &Fractions<DynRing>,
    a: &Poly,
    b: &Poly,
) -> Result<[Vec<Value>; 2]> {
    let (base, (a_denominator, a), (b_denominator, b)) =
        (field.base(), clear_fractions(field, a)?, clear_fractions(field, b)?);
    let mut high = [a.to_dense(base, 0), vec![base.one()], Vec::new()];
    let mut low = [b.to_dense(base, 0), Vec::new(), vec![base.one()]];
    if high[0].len() < low[0].len() {
        std::mem::swap(&mut high, &mut low);
    }
    let (mut previous_lead, mut scale) = (base.one(), base.one());
    while low[0].len() > 1 {
        checkpoint();
        let (gap, lead) = ((high[0].len() - low[0].len()) as u64, low[0][low[0].len() - 1].clone());
        let (multiplier, divisor) =
            (base.pow(&lead, gap + 1), base.mul(&previous_lead, &base.pow(&scale, gap)));
        let scaled = high.map(|f| univariate::scaled(base, f, &multiplier));
        let (quotient, remainder) = univariate::div_rem(base, &scaled[0], &low[0])?;
        let cofactor =
            |k: usize| univariate::sub(base, &scaled[k], &univariate::mul(base, &quotient, &low[k]));
        let mut next = [remainder, cofactor(1), cofactor(2)];
        for c in next.iter_mut().flatten() {
            *c = base.div(c, &divisor)?;
        }
        high = std::mem::replace(&mut low, next);
        if gap > 0 {
            scale = base.div(&base.pow(&lead, gap), &base.pow(&scale, gap - 1))?;
        }
        previous_lead = lead;
    }
    let [constant, s, t] = low;
    let over_constant = |f: Vec<Value>, denominator: &Value| -> Result<Vec<Value>> {
        let factor = Value::new(field.fraction(denominator, &constant[0])?);
        Ok(f.into_iter().map(|c| ring.mul(&Value::new(field.constant(c)), &factor)).collect_vec())
    };
    Ok([over_constant(s, &a_denominator)?, over_constant(t, &b_denominator)?])
}
