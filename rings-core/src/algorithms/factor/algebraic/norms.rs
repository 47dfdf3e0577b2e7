//! Factorization over a separable extension by norms (Trager, "Algebraic factoring and rational function
//! integration", 1976).
//!
//! Each irreducible factor of the norm, over the base field, has a gcd with the polynomial. If the norm of that
//! gcd is the factor itself, the gcd is irreducible. If not, it is shifted by a multiple of the generator and
//! split again. The cost is that of factoring at the degree times the extension's degree.

use super::{Poly, degrees, inseparable};
use crate::algorithms::factor::{factor, used_variables};
use crate::algorithms::gcd;
use crate::dynamic::Kind;
use crate::foundations::control::checkpoint;
use crate::polynomials::extension::{norm_up_to_unit, shift_factor, translated};
use crate::polynomials::univariate;
use crate::{DynRing, Result, Ring, Value};

/// The distinct irreducible factors of the non-zero `f`.
pub(super) fn distinct_factors(ring: &DynRing, f: &Poly) -> Result<Vec<Poly>> {
    let general = ring.as_extension().expect("the field is an extension");
    let (base, generator) = (general.base(), ring.top_generator());
    let constant = |c: &Value| ring.from_coordinates(vec![c.clone()]);
    let (mut pending, mut factors) = (vec![(f.clone(), 0)], Vec::new());
    while let Some((f, attempt)) = pending.pop() {
        checkpoint();
        if f.degree() <= Some(1) {
            factors.extend((!f.is_constant()).then_some(f));
            continue;
        }
        if univariate::derivative(base, general.modulus()).is_empty() {
            // The characteristic divides the degree.
            return inseparable::distinct_factors(
                ring,
                &general,
                &f,
                ring.characteristic().low_word() as u32,
            );
        }
        let vars = used_variables(&f);
        if let (Kind::NumberField(field), &[var], 0) = (ring.kind(), &vars[..], attempt)
            && degrees::proves_irreducible(field, &f, var)
        {
            return Ok(vec![f]);
        }
        let (var, shift) =
            (vars[attempt % vars.len()], ring.mul(&constant(&shift_factor(base, attempt)), &generator));
        let mut rest = translated(ring, &f, var, &shift);
        let (_, norms) = factor(base, &norm_up_to_unit(ring, &general, &rest)?)?.into_parts();
        let is_irreducible = |part: &Poly, norm: &Poly| {
            part.degree().map(|degree| degree as usize * general.degree())
                == norm.degree().map(|degree| degree as usize)
        };
        for (index, (norm, _)) in norms.iter().enumerate() {
            // A last factor that accounts for all that is left needs no gcd.
            let part = if index + 1 == norms.len() && is_irreducible(&rest, norm) {
                rest.clone()
            } else {
                let [part, cofactor, _] = gcd::cofactors(ring, &rest, &norm.map(ring, constant))?;
                rest = cofactor;
                part
            };
            let part = translated(ring, &part, var, &ring.neg(&shift));
            if is_irreducible(&part, norm) {
                factors.push(part);
            } else {
                pending.push((part, attempt + 1));
            }
        }
    }
    Ok(factors)
}
