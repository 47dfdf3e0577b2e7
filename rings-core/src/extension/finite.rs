//! Square roots and primitive elements in any finite field.

use crate::control::{checkpoint, random};
use crate::error::catch;
use crate::ring::generic::power;
use crate::{Error, FactorizationDomain, FiniteField, Integer, Integers, Result};

fn order<F: FiniteField>(field: &F, operation: &str) -> Result<Integer> {
    let order = field.cardinality().filter(|_| field.is_field());
    order.ok_or_else(|| {
        Error::Unsupported(format!("{operation} needs a finite field, and {field} is not one"))
    })
}

/// The smaller square root, by Cipolla's method: where `d = r^2 - a` is no square, `r + sqrt(d)` has norm `a`,
/// and its power `(q + 1) / 2` is a root of that.
pub(crate) fn square_root<F: FiniteField>(field: &F, a: &F::Elem) -> Result<Option<F::Elem>> {
    let order = order(field, "a square root")?;
    catch(|| {
        if field.is_zero(a) || field.is_zero(&field.from_i64(2)) {
            return Some(field.pth_root(a));
        }
        let half = &order >> 1;
        let is_square = |x: &F::Elem| field.is_zero(x) || field.is_one(&power(field, x, &half.limbs()));
        if !is_square(a) {
            return None;
        }
        let mut random = random();
        let (r, d) = std::iter::repeat_with(|| field.random(&mut random))
            .map(|r| (r.clone(), field.sub(&field.mul(&r, &r), a)))
            .find(|(_, d)| !is_square(d))?;
        let mul = |[x, y]: &[F::Elem; 2], [z, w]: &[F::Elem; 2]| {
            [
                field.add(&field.mul(x, z), &field.mul(&d, &field.mul(y, w))),
                field.add(&field.mul(x, w), &field.mul(y, z)),
            ]
        };
        let (base, exponent) = ([r, field.one()], half + Integer::ONE);
        let (mut result, limbs) = (base.clone(), exponent.limbs());
        for bit in (0..exponent.bits() as usize - 1).rev() {
            checkpoint();
            result = mul(&result, &result);
            if limbs[bit / 64] >> (bit % 64) & 1 == 1 {
                result = mul(&result, &base);
            }
        }
        let [root, _] = result;
        Some(std::cmp::min_by(field.neg(&root), root, |x, y| field.compare(x, y)))
    })
}

/// The first generator of the multiplicative group, among the sums of all the field's generators and each element.
pub(crate) fn primitive_element<F: FiniteField>(field: &F) -> Result<F::Elem> {
    let units = order(field, "a primitive element")? - Integer::ONE;
    let exponents: Vec<Integer> =
        Integers.factor(&units)?.factors().iter().map(|(prime, _)| &units / prime).collect();
    // The first elements lie in a subfield, perhaps a huge one, and so cannot be primitive.
    let start =
        field.symbols().into_iter().fold(field.zero(), |sum, (_, generator)| field.add(&sum, &generator));
    let is_primitive = |a: &F::Elem| {
        checkpoint();
        !field.is_zero(a) && exponents.iter().all(|e| !field.is_one(&power(field, a, &e.limbs())))
    };
    let mut candidates = field.elements()?.map(|a| field.add(&start, &a));
    Ok(catch(|| candidates.find(is_primitive))?.expect("the multiplicative group is cyclic"))
}
