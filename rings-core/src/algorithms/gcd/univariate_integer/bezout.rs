//! The extended gcd in `Q[x]`: one cofactor by modular inverses and rational reconstruction, and the other by
//! an exact division, which proves both.

use super::{divide, gcd_cofactors, images, split_content};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::polynomials::univariate::{inverse_mod, mul, sub, trimmed};
use crate::{Integer, Integers, Rational, Zp64};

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
    let image = |field: &Zp64, a: &[u64], b: &[u64]| {
        let Ok(mut inverse) = inverse_mod(field, a, b) else { return Ok(None) };
        inverse.resize(b.len() - 1, 0);
        Ok(Some(inverse.into()))
    };
    let mut driver = images::driver([a, b]);
    loop {
        images::run_batch(&mut driver, [a, b], &image).or_raise();
        let gathered = driver.gathered();
        let Some(inverse) = (gathered.count() > 0).then(|| gathered.rationals(0..b.len() - 1, 16)).flatten()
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
