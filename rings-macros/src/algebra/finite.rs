//! Factoring over a finite field, by distinct and then equal degrees (Cantor and Zassenhaus, 1981).

use num_bigint::BigInt;

use super::{Ring, Value, binary};

/// From an order of so many bits on, a matrix raises to that power more quickly than squarings do.
const MATRIX_FROM_BITS: u64 = 16;

/// Hands `take` the product of the distinct irreducible factors of each degree in turn, with that degree, until it
/// returns false. The monic `f` must be square-free, except for the first product.
fn by_degrees(polys: &Ring, f: &Value, take: &mut dyn FnMut(Value, usize) -> bool) {
    let (residues, x, order) = (polys.modulo(f), polys.variable(), order(polys));
    let (mut rest, mut power, mut rows, mut degree) = (f.clone(), x.clone(), Vec::new(), 1);
    while 2 * degree <= rest.degree() {
        if degree == 2 && order.bits() >= MATRIX_FROM_BITS {
            rows.push(polys.one());
            (1..f.degree()).for_each(|k| rows.push(residues.mul(&rows[k - 1], &power)));
        }
        power = if rows.is_empty() {
            residues.pow(&power, &order)
        } else {
            let terms = power.coefficients().iter().zip(&rows);
            terms
                .fold(polys.zero(), |sum, (c, row)| polys.add(&sum, &polys.mul(&polys.image(c.clone()), row)))
        };
        let product = polys.gcd(&polys.sub(&power, &x), &rest);
        if !product.is_one() {
            rest = polys.div_rem(&rest, &product).0;
            if !take(product, degree) {
                return;
            }
        }
        degree += 1;
    }
    if let degree @ 1.. = rest.degree() {
        take(rest, degree);
    }
}

fn order(polys: &Ring) -> BigInt {
    polys.base().order().expect("the field is finite")
}

/// For a monic polynomial of positive degree.
pub fn is_irreducible(polys: &Ring, f: &Value) -> bool {
    if let Ring::Words(2) = polys.base() {
        let exponents: Vec<usize> = (0..=f.degree()).filter(|&k| f.coefficients()[k].is_one()).collect();
        return binary::is_irreducible(&exponents);
    }
    let mut least = 0;
    by_degrees(polys, f, &mut |_, degree| {
        least = degree;
        false
    });
    least == f.degree()
}

/// The irreducible factors of a monic, square-free polynomial.
pub fn factors(polys: &Ring, f: &Value) -> Vec<Value> {
    let (mut factors, mut seed) = (Vec::new(), 0);
    by_degrees(polys, f, &mut |product, degree| {
        let mut pending = vec![product];
        while let Some(g) = pending.pop() {
            if g.degree() == degree {
                factors.push(g);
                continue;
            }
            let part = polys.gcd(&splitter(polys, &g, degree, &mut seed), &g);
            pending.extend([polys.div_rem(&g, &part).0, part].into_iter().filter(|part| !part.is_one()));
        }
        true
    });
    factors
}

/// A residue that about half of the factors of `g` divide, all of which have this `degree`.
fn splitter(polys: &Ring, g: &Value, degree: usize, seed: &mut u64) -> Value {
    let (residues, order) = (polys.modulo(g), order(polys).pow(degree as u32));
    let a = random(&residues, seed);
    if order.bit(0) {
        return polys.sub(&residues.pow(&a, &(order >> 1)), &polys.one());
    }
    (2..order.bits()).fold(a.clone(), |trace, _| polys.add(&residues.mul(&trace, &trace), &a))
}

/// An element of a finite ring.
pub fn random(ring: &Ring, seed: &mut u64) -> Value {
    match ring {
        Ring::Modulo(polys, modulus) if matches!(**modulus, Value::Poly(_)) => {
            Value::poly((0..modulus.degree()).map(|_| random(polys.base(), seed)).collect())
        }
        _ => {
            *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            ring.integer(*seed >> 33)
        }
    }
}
