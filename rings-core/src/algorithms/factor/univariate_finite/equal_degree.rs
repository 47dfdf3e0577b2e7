//! Splits a product of distinct irreducibles of one degree, by Cantor and Zassenhaus's random method.
//!
//! The trace of a random remainder is a constant modulo each factor (von zur Gathen and Shoup, "Computing
//! Frobenius maps and factoring polynomials", 1992). A quadratic character, or the trace to Z2, then tells
//! different constants apart.

use super::Frobenius;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, random};
use crate::foundations::error::OrRaise;
use crate::numbers::modular::SquareRoots;
use crate::polynomials::univariate::{PolyModulus, add, div_exact, gcd, rem, scaled, sub, trimmed};
use crate::{FiniteField, Random};

/// Up to this degree, a trace is summed term by term.
const DOUBLING_ABOVE: usize = 8;

/// The factors of a monic product of distinct linear ones.
pub(super) fn linear_factors<F: FiniteField>(field: &F, f: Vec<F::Elem>) -> Vec<Vec<F::Elem>> {
    let mut factors = Vec::new();
    if f.len() > 1 {
        separate(field, f, 1, vec![field.zero(), field.one()], &mut random(), &mut factors);
    }
    factors
}

/// The factors of the monic `f`, which all have this degree. `image` is `x^q` modulo a multiple of `f`.
pub(super) fn equal_degree<F: FiniteField>(
    field: &F,
    f: Vec<F::Elem>,
    degree: usize,
    image: &[F::Elem],
) -> Vec<Vec<F::Elem>> {
    if degree == 1 {
        return linear_factors(field, f);
    }
    let (mut pending, mut factors, mut random) = (vec![f], Vec::new(), random());
    while let Some(f) = pending.pop() {
        if f.len() == degree + 1 {
            factors.push(f);
            continue;
        }
        let modulus = PolyModulus::new(field, &f).or_raise();
        let a = trimmed(field, (1..f.len()).map(|_| field.random(&mut random)).collect_vec());
        let constants = trace(&modulus, a, &modulus.reduce(image), degree);
        separate(field, f, degree, constants, &mut random, &mut pending);
    }
    factors
}

/// `a + a^q + ... + a^(q^(count - 1))`.
fn trace<F: FiniteField>(
    modulus: &PolyModulus<F>,
    a: Vec<F::Elem>,
    image: &[F::Elem],
    count: usize,
) -> Vec<F::Elem> {
    let field = modulus.ring();
    let doublings = (count / DOUBLING_ABOVE).checked_ilog2().unwrap_or(0);
    let mut terms = count >> doublings;
    let once = Frobenius::new(modulus, image, 1, if doublings == 0 { terms } else { 2 * terms });
    // `sum` has `terms` terms, and `power` is `x^(q^terms)` for as long as it is needed.
    let mut sum = (1..terms).fold(a.clone(), |sum, _| add(field, &a, &once.apply(&sum)));
    let mut power =
        (1..if doublings == 0 { 0 } else { terms }).fold(image.to_vec(), |power, _| once.apply(&power));
    for bit in (0..doublings).rev() {
        let jump = Frobenius::new(modulus, &power, terms, 2);
        sum = add(field, &sum, &jump.apply(&sum));
        power = if bit > 0 { jump.apply(&power) } else { Vec::new() };
        terms = count >> bit;
        if terms % 2 == 1 {
            (sum, power) = (add(field, &a, &once.apply(&sum)), once.apply(&power));
        }
    }
    sum
}

/// Adds to `parts` the products of those factors of `f` modulo which `constants` is the same constant.
fn separate<F: FiniteField>(
    field: &F,
    f: Vec<F::Elem>,
    degree: usize,
    constants: Vec<F::Elem>,
    random: &mut Random,
    parts: &mut Vec<Vec<F::Elem>>,
) {
    let (order, mut pending) = (field.order(), vec![(f, constants)]);
    let is_odd = order.limbs()[0] % 2 == 1;
    let (one_half, mut square_roots) = (field.from_integer(&((field.characteristic() + 1) >> 1)), None);
    while let Some((f, constants)) = pending.pop() {
        if f.len() == degree + 1 || constants.len() <= 1 {
            parts.push(f);
            continue;
        }
        if is_odd && f.len() == 3 {
            let (middle, square_roots) = (
                field.mul(&f[1], &one_half),
                square_roots.get_or_insert_with(|| SquareRoots::new(field, random)),
            );
            let offset = square_roots.of(field, &field.sub(&field.mul(&middle, &middle), &f[0]));
            parts.extend(
                [field.add(&middle, &offset), field.sub(&middle, &offset)].map(|c| vec![c, field.one()]),
            );
            continue;
        }
        let modulus = PolyModulus::new(field, &f).or_raise();
        let g = loop {
            checkpoint();
            let c = field.random(random);
            let test = if is_odd {
                sub(field, &modulus.pow(&add(field, &constants, &[c]), &(&order >> 1)), &[field.one()])
            } else {
                let a = scaled(field, constants.clone(), &c);
                (2..order.bits()).fold(a.clone(), |sum, _| add(field, &a, &modulus.mul(&sum, &sum)))
            };
            let g = gcd(field, &f, &test).or_raise();
            if (2..f.len()).contains(&g.len()) {
                break g;
            }
        };
        for half in [div_exact(field, &f, &g).or_raise(), g] {
            let constants = rem(field, &constants, &half).or_raise();
            pending.push((half, constants));
        }
    }
}
