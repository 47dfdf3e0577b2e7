//! The extended gcd in `Q[x]`: one cofactor by modular inverses and rational reconstruction, and the other by
//! an exact division, which proves both.

use super::images::Images;
use super::{divide, gcd_cofactors, split_content};
use crate::foundations::collecting::CollectVec;
use crate::numbers::integer::RationalReconstructor;
use crate::polynomials::univariate::{inverse_mod, mul, sub, trimmed};
use crate::{Integer, Integers, Rational};

/// `[g, s, t]` with `g = s * a + t * b` the monic gcd, and `s` and `t` of least degree; all zero if `a` and `b` are.
pub(crate) fn rational_xgcd(a: &[Rational], b: &[Rational]) -> [Vec<Rational>; 3] {
    let [(a, a_scale), (b, b_scale)] = [a, b].map(|f| {
        let (integral, denominator) = Rational::clear_denominators(f);
        let (content, primitive) = split_content(integral);
        (primitive, Rational::from_coprime(content, denominator))
    });
    let [g, a, b] = gcd_cofactors(&a, &b);
    let Some(lead) = g.last().cloned().map(Rational::from) else { return Default::default() };
    let (s, t, denominator) = match b.len() {
        0 => (vec![Integer::ONE], Vec::new(), Integer::ONE),
        1 => (Vec::new(), vec![Integer::ONE], Integer::ONE),
        _ => coprime_cofactors(&a, &b),
    };
    let over = |f: Vec<Integer>, divisor: &Rational| {
        f.into_iter().map(|c| Rational::from(c) / divisor).collect_vec()
    };
    let common = &lead * Rational::from(denominator);
    [over(g, &lead), over(s, &(a_scale * &common)), over(t, &(b_scale * &common))]
}

/// `(s, t, d)` with `s * a + t * b = d`, for coprime `a` and `b`, the latter primitive and not constant.
fn coprime_cofactors(a: &[Integer], b: &[Integer]) -> (Vec<Integer>, Vec<Integer>, Integer) {
    let mut images = Images::new(a, b);
    loop {
        let batch = images.compute(images.next_batch_size(), &|field, a, b| {
            let padded = |mut inverse: Vec<u64>| {
                inverse.resize(b.len() - 1, 0);
                inverse
            };
            inverse_mod(field, a, b).map(padded).unwrap_or_default()
        });
        images.extend(batch.into_iter().filter(|(_, inverse)| !inverse.is_empty()));
        if images.modulus_bits() == 0 {
            continue;
        }
        let (residues, modulus) = images.combine();
        let mut reconstructor = RationalReconstructor::new(&modulus, 16);
        let Some(inverse) = residues.iter().map(|c| reconstructor.reconstruct(c)).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        let (s, denominator) = Rational::clear_denominators(&inverse);
        let s = trimmed(&Integers, s);
        if let Some(t) =
            divide(&sub(&Integers, std::slice::from_ref(&denominator), &mul(&Integers, &s, a)), b)
        {
            return (s, t, denominator);
        }
    }
}
