//! Factorization in one variable over a finite field.
//!
//! Arguments are trimmed coefficient slices, and not zero unless a function says so.

use crate::control::{checkpoint, random};
use crate::error::OrRaise;
use crate::univariate::{PolyModulus, add, derivative, div_exact, gcd, monic, sub, trimmed};
use crate::{FiniteField, Integer, Random};

/// The leading coefficient, and monic factors with their multiplicities.
pub(crate) type Factors<E> = (E, Vec<(Vec<E>, u32)>);

/// The irreducible factors, by rising degree and then by their coefficients from the top.
pub(crate) fn factor<F: FiniteField>(field: &F, f: &[F::Elem]) -> Factors<F::Elem> {
    let (lead, parts) = squarefree(field, f);
    let mut factors = Vec::new();
    for (part, multiplicity) in parts {
        for (product, degree) in distinct_degree(field, part) {
            factors.extend(equal_degree(field, product, degree).into_iter().map(|g| (g, multiplicity)));
        }
    }
    factors.sort_by(|(a, _), (b, _)| {
        let by_coefficients = a.iter().zip(b).rev().map(|(x, y)| field.compare(x, y));
        by_coefficients.fold(a.len().cmp(&b.len()), std::cmp::Ordering::then)
    });
    (lead, factors)
}

/// Coprime square-free factors, one for each multiplicity, by rising multiplicity.
pub(crate) fn squarefree<F: FiniteField>(field: &F, f: &[F::Elem]) -> Factors<F::Elem> {
    let lead = f.last().cloned().unwrap_or_else(|| field.zero());
    let (mut f, mut parts, mut scale) = (monic(field, f.to_vec()).or_raise(), Vec::new(), 1);
    while f.len() > 1 {
        let mut rest = gcd(field, &f, &derivative(field, &f)).or_raise();
        let mut radical = div_exact(field, &f, &rest).or_raise();
        let mut multiplicity = scale;
        while radical.len() > 1 {
            let higher = gcd(field, &radical, &rest).or_raise();
            if higher.len() < radical.len() {
                parts.push((div_exact(field, &radical, &higher).or_raise(), multiplicity));
            }
            rest = div_exact(field, &rest, &higher).or_raise();
            radical = higher;
            multiplicity += scale;
        }
        let Some(p) = field.characteristic().to_u64().filter(|_| rest.len() > 1) else { break };
        f = rest.iter().step_by(p as usize).map(|c| field.pth_root(c)).collect();
        scale *= p as u32;
    }
    parts.sort_by_key(|part| part.1);
    (lead, parts)
}

/// The distinct roots, sorted.
pub(crate) fn roots<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<F::Elem> {
    let linear = factor(field, f).1.into_iter().filter(|(g, _)| g.len() == 2);
    let mut roots: Vec<_> = linear.map(|(g, _)| field.neg(&g[0])).collect();
    roots.sort_by(|a, b| field.compare(a, b));
    roots
}

/// Whether `f` is irreducible; zero and constants are not.
pub(crate) fn is_irreducible<F: FiniteField>(field: &F, f: &[F::Elem]) -> bool {
    f.len() > 1 && matches!(factor(field, f).1[..], [(_, 1)])
}

/// A uniformly random monic irreducible of this positive degree.
pub(crate) fn random_irreducible<F: FiniteField>(
    field: &F,
    degree: usize,
    random: &mut Random,
) -> Vec<F::Elem> {
    loop {
        let f: Vec<_> = (0..degree).map(|_| field.random(random)).chain([field.one()]).collect();
        if is_irreducible(field, &f) {
            return f;
        }
    }
}

/// The degrees of the irreducible factors of the square-free `f`, rising, with repetitions.
pub(crate) fn degree_pattern<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<usize> {
    let products = distinct_degree(field, monic(field, f.to_vec()).or_raise());
    products.into_iter().flat_map(|(g, degree)| std::iter::repeat_n(degree, (g.len() - 1) / degree)).collect()
}

fn distinct_degree<F: FiniteField>(field: &F, mut f: Vec<F::Elem>) -> Vec<(Vec<F::Elem>, usize)> {
    let x = vec![field.zero(), field.one()];
    let (mut products, mut power, mut degree) = (Vec::new(), x.clone(), 1);
    while f.len() > 2 * degree {
        checkpoint();
        let modulus = PolyModulus::new(field, &f).or_raise();
        power = modulus.pow(&modulus.reduce(&power), &field.order());
        let g = gcd(field, &f, &sub(field, &power, &x)).or_raise();
        if g.len() > 1 {
            f = div_exact(field, &f, &g).or_raise();
            products.push((g, degree));
        }
        degree += 1;
    }
    if f.len() > 1 {
        let degree = f.len() - 1;
        products.push((f, degree));
    }
    products
}

fn equal_degree<F: FiniteField>(field: &F, f: Vec<F::Elem>, degree: usize) -> Vec<Vec<F::Elem>> {
    let (mut pending, mut factors, mut random) = (vec![f], Vec::new(), random());
    while let Some(f) = pending.pop() {
        if f.len() == degree + 1 {
            factors.push(f);
            continue;
        }
        checkpoint();
        let modulus = PolyModulus::new(field, &f).or_raise();
        let a = trimmed(field, (1..f.len()).map(|_| field.random(&mut random)).collect());
        let splitter = if field.characteristic() == Integer::from(2) {
            (1..degree * field.absolute_degree()).fold(a.clone(), |t, _| add(field, &a, &modulus.mul(&t, &t)))
        } else {
            sub(field, &modulus.pow(&a, &(field.order().pow(degree as u64) >> 1)), &[field.one()])
        };
        let g = gcd(field, &f, &splitter).or_raise();
        pending.extend([div_exact(field, &f, &g).or_raise(), g].into_iter().filter(|g| g.len() > 1));
    }
    factors
}
