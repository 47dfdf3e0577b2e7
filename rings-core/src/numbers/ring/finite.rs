//! Square roots and primitive elements in any finite field.

use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, random};
use crate::foundations::error::catch;
use crate::numbers::modular::SquareRoots;
use crate::numbers::ring::generic::power;
use crate::{Error, FactorizationDomain, FiniteField, Integer, Integers, Result, Ring};

fn order<F: Ring>(field: &F, operation: &str) -> Result<Integer> {
    let order = field.cardinality().filter(|_| field.is_field());
    order.ok_or_else(|| {
        Error::Unsupported(format!("{operation} needs a finite field, and {field} is not one"))
    })
}

/// The smaller square root.
pub(crate) fn square_root<F: Ring>(field: &F, a: &F::Elem) -> Result<Option<F::Elem>> {
    let order = order(field, "a square root")?;
    catch(|| {
        // Euler's criterion, or in characteristic 2 the root itself.
        let half_power = power(field, a, &(order >> 1).limbs());
        if field.is_zero(a) || field.is_zero(&field.from_i64(2)) {
            return Some(half_power);
        }
        if !field.is_one(&half_power) {
            return None;
        }
        let root = SquareRoots::new(field, &mut random()).of(field, a);
        Some(std::cmp::min_by(field.neg(&root), root, |x, y| field.compare(x, y)))
    })
}

/// The first generator of the multiplicative group, among the sums of all the field's generators and each element.
pub(crate) fn primitive_element<F: FiniteField>(field: &F) -> Result<F::Elem> {
    let units = order(field, "a primitive element")? - Integer::ONE;
    let exponents: Vec<Integer> =
        Integers.factor(&units)?.factors().iter().map(|(prime, _)| &units / prime).collect_vec();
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
