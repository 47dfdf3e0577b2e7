//! Factorization in one variable over a finite field: square-free, then distinct-degree, then equal-degree.
//!
//! Arguments are trimmed coefficient slices, and not zero unless a function says so.

mod binary;
mod distinct_degree;
mod equal_degree;
mod frobenius;
mod methods;
mod squarefree;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use distinct_degree::DistinctDegree;
use equal_degree::{equal_degree, linear_factors};
use frobenius::{Frobenius, frobenius_image, minus_x};
pub(crate) use squarefree::squarefree;

use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::foundations::error::OrRaise;
use crate::foundations::sorting::Arrange;
use crate::numbers::modular::binary::{length, pack, unpack};
use crate::polynomials::univariate::{PolyModulus, Words, evaluate_many, gcd, monic};
use crate::{FiniteField, Random};

/// The leading coefficient, and monic factors with their multiplicities.
pub(crate) type Factors<E> = (E, Vec<(Vec<E>, u32)>);

/// Roots in a field of at most this many elements are found by trying each.
const TRY_ALL_UP_TO: u64 = 256;

/// Z2, whose polynomials are packed into bits.
fn packed<F: FiniteField>(field: &F) -> Option<Words<'_, F>> {
    Words::of(field).filter(|words| words.modulus.get() == 2)
}

/// The irreducible factors, by rising degree and then by their coefficients from the top.
pub(crate) fn factor<F: FiniteField>(field: &F, f: &[F::Elem]) -> Factors<F::Elem> {
    let (lead, parts) = squarefree(field, f);
    let mut factors = Vec::new();
    for (part, multiplicity) in parts {
        factors.extend(irreducible_factors(field, part).into_iter().map(|g| (g, multiplicity)));
    }
    factors.arrange_by(|(a, _), (b, _)| {
        let mut by_coefficients = a.iter().zip(b).rev().map(|(x, y)| field.compare(x, y));
        a.len()
            .cmp(&b.len())
            .then_with(|| by_coefficients.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
    });
    (lead, factors)
}

/// For a monic, square-free `f` that is not constant.
fn irreducible_factors<F: FiniteField>(field: &F, f: Vec<F::Elem>) -> Vec<Vec<F::Elem>> {
    if f.len() == 2 {
        return vec![f];
    }
    if let Some(words) = packed(field) {
        let products = binary::distinct_degree(pack(words.view(&f)), false);
        let factors = products.into_iter().flat_map(|(g, degree)| binary::equal_degree(g, degree));
        return factors.map(|g| words.adopt(unpack(&g, 0..length(&g)))).collect_vec();
    }
    let modulus = PolyModulus::new(field, &f).or_raise();
    let image = frobenius_image(&modulus);
    let products = DistinctDegree::new(modulus, image.clone());
    products.flat_map(|(g, degree)| equal_degree(field, g, degree, &image)).collect_vec()
}

/// For a square-free `f`, the monic product of its irreducible factors of each degree, by rising degree.
pub(crate) fn distinct_degree<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<(Vec<F::Elem>, usize)> {
    if f.len() < 2 {
        return Vec::new();
    }
    if let Some(words) = packed(field) {
        let products = binary::distinct_degree(pack(words.view(f)), false).into_iter();
        return products.map(|(g, degree)| (words.adopt(unpack(&g, 0..length(&g))), degree)).collect_vec();
    }
    let modulus = PolyModulus::new(field, f).or_raise();
    let image = frobenius_image(&modulus);
    DistinctDegree::new(modulus, image).collect_vec()
}

/// The degrees of the irreducible factors of the square-free `f`, rising, with repetitions.
pub(crate) fn degree_pattern<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<usize> {
    let products = distinct_degree(field, f).into_iter();
    products.flat_map(|(g, degree)| std::iter::repeat_n(degree, (g.len() - 1) / degree)).collect_vec()
}

/// The distinct roots, sorted.
pub(crate) fn roots<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<F::Elem> {
    let mut roots = if f.len() <= 2 {
        monic(field, f.to_vec()).or_raise().iter().rev().skip(1).map(|c| field.neg(c)).collect_vec()
    } else if field.order() <= TRY_ALL_UP_TO.into()
        && let Ok(elements) = field.elements()
    {
        let elements = elements.collect_vec();
        let values = evaluate_many(field, f, &elements);
        elements
            .into_iter()
            .zip(values)
            .filter(|(_, value)| field.is_zero(value))
            .map(|(x, _)| x)
            .collect_vec()
    } else {
        let image = frobenius_image(&PolyModulus::new(field, f).or_raise());
        let product = gcd(field, f, &minus_x(field, &image)).or_raise();
        linear_factors(field, product).iter().map(|g| field.neg(&g[0])).collect_vec()
    };
    roots.arrange_by(|a, b| field.compare(a, b));
    roots
}

/// Whether `f` is irreducible; zero and constants are not.
pub(crate) fn is_irreducible<F: FiniteField>(field: &F, f: &[F::Elem]) -> bool {
    if f.len() <= 2 || field.is_zero(&f[0]) {
        return f.len() == 2;
    }
    let degree = f.len() - 1;
    if let Some(words) = packed(field) {
        return binary::distinct_degree(pack(words.view(f)), true)[0].1 == degree;
    }
    // Most polynomials have a small factor, which shows before any large table is built (Ben-Or).
    let modulus = PolyModulus::new(field, f).or_raise();
    let image = frobenius_image(&modulus);
    let is_coprime = |power: &[F::Elem]| gcd(field, f, &minus_x(field, power)).or_raise().len() == 1;
    if !is_coprime(&image) {
        return false;
    }
    let screened = (degree / 2).min(2 * degree.ilog2() as usize);
    if screened > 1 {
        let (frobenius, mut power) = (Frobenius::new(&modulus, &image, 1, screened / 2), image.clone());
        for _ in 1..screened {
            power = frobenius.apply(&power);
            if !is_coprime(&power) {
                return false;
            }
        }
    }
    screened == degree / 2
        || DistinctDegree::new(modulus, image).next().is_some_and(|first| first.1 == degree)
}

/// A uniformly random monic irreducible of this positive degree.
pub(crate) fn random_irreducible<F: FiniteField>(
    field: &F,
    degree: usize,
    random: &mut Random,
) -> Vec<F::Elem> {
    loop {
        checkpoint();
        let f = (0..degree).map(|_| field.random(random)).chain([field.one()]).collect_vec();
        if is_irreducible(field, &f) {
            return f;
        }
    }
}
