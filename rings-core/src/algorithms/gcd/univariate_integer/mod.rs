//! Gcds in one variable over Z and Q, on trimmed coefficient slices, by Brown's modular method (1971).
//!
//! Images modulo word primes are combined until they stop growing, and the result is proved by division. The
//! number of primes follows the size of the gcd, not a bound; coprime arguments usually cost one image.

mod bezout;
mod division;
mod images;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use bezout::rational_xgcd;
pub(crate) use division::divide;

use crate::foundations::error::OrRaise;
use crate::numbers::images::Image;
use crate::polynomials::univariate::{self, scaled};
use crate::{Integer, Ring, Zp64};

/// Combined images with this many bits to spare are worth a trial division.
const SPARE_BITS: u64 = 8;

/// The gcd of the coefficients, with the sign of the leading one.
pub(crate) fn content(f: &[Integer]) -> Integer {
    let mut common =
        f.iter().filter(|c| !c.is_zero()).min_by_key(|c| c.bits()).map_or(Integer::ZERO, Integer::abs);
    for c in f {
        if common.is_one() {
            break;
        }
        common = common.gcd(c);
    }
    if f.last().is_some_and(Integer::is_negative) { -common } else { common }
}

/// The [`content`], and `f` divided by it.
pub(crate) fn split_content(mut f: Vec<Integer>) -> (Integer, Vec<Integer>) {
    let content = content(&f);
    f.iter_mut().for_each(|c| *c /= &content);
    (content, f)
}

/// The bits of the largest coefficient.
pub(crate) fn height_bits(f: &[Integer]) -> u64 {
    f.iter().map(Integer::bits).max().unwrap_or(0)
}

/// The gcd, with the gcd of the contents and a positive leading coefficient; `gcd(0, 0) = 0`.
pub(crate) fn gcd(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let [gcd, _, _] = gcd_cofactors(a, b);
    gcd
}

/// `[g, a / g, b / g]` for the [`gcd`] `g`; all zero if `a` and `b` are.
pub(crate) fn gcd_cofactors(a: &[Integer], b: &[Integer]) -> [Vec<Integer>; 3] {
    let ((a_content, a), (b_content, b)) = (split_content(a.to_vec()), split_content(b.to_vec()));
    let common = a_content.gcd(&b_content);
    let times = |f, factor: &Integer| if factor.is_one() { f } else { scaled(&crate::Integers, f, factor) };
    let [g, a, b] = match (a.is_empty(), b.is_empty()) {
        (true, true) => return Default::default(),
        (true, false) => [b, a, vec![Integer::ONE]],
        (false, true) => [a, vec![Integer::ONE], b],
        (false, false) => primitive_gcd(a, b),
    };
    [times(g, &common), times(a, &(a_content / &common)), times(b, &(b_content / &common))]
}

/// The gcd and cofactors of primitive polynomials with positive leading coefficients.
fn primitive_gcd(a: Vec<Integer>, b: Vec<Integer>) -> [Vec<Integer>; 3] {
    if a.len() < b.len() {
        let [g, b, a] = primitive_gcd(b, a);
        return [g, a, b];
    }
    let one = vec![Integer::ONE];
    if b.len() == 1 {
        return [one, a, b];
    }
    let lead = a[a.len() - 1].gcd(&b[b.len() - 1]);
    // An image of a higher degree than another comes from an unlucky prime.
    let image = |field: &Zp64, a: &[u64], b: &[u64]| {
        let mut g = univariate::gcd(field, a, b)?;
        field.scale(&mut g, &field.from_integer(&lead));
        Ok(Some(Image { signature: vec![g.len() as u64], residues: g }))
    };
    let (mut driver, mut may_divide) = (images::driver([&a, &b]), true);
    loop {
        images::run_batch(&mut driver, [&a, &b], &image).or_raise();
        let gathered = driver.gathered();
        if gathered.length() == 1 {
            return [one, a, b];
        }
        if gathered.length() == b.len()
            && std::mem::take(&mut may_divide)
            && let Some(quotient) = divide(&a, &b)
        {
            return [b, quotient, one];
        }
        if gathered.bits() > lead.bits() + SPARE_BITS
            && let Some(candidate) = gathered.small_integers(SPARE_BITS)
        {
            let (_, g) = split_content(candidate);
            if let Some(b_cofactor) = divide(&b, &g)
                && let Some(a_cofactor) = divide(&a, &g)
            {
                return [g, a_cofactor, b_cofactor];
            }
        }
    }
}
