//! Classical arithmetic of polynomials in one variable. `ring` is that of the coefficients.
//!
//! The loops over words use `while`, since this code runs unoptimised.

use num_bigint::BigInt;
use num_integer::Integer;

use super::budget::spend;
use super::{Ring, Value};

/// So many products of words take as long as one step of the budget.
const WORD_PRODUCTS_PER_STEP: u64 = 24;

pub fn add(ring: &Ring, a: &[Value], b: &[Value]) -> Value {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let sums = short.iter().zip(long).map(|(a, b)| ring.add(a, b));
    Value::poly(sums.chain(long[short.len()..].iter().cloned()).collect())
}

fn support(f: &[Value]) -> Vec<usize> {
    (0..f.len()).filter(|&k| !f[k].is_zero()).collect()
}

/// Residues modulo a word, with room to add products.
struct Sums(Vec<u128>, u128);

impl Sums {
    fn new(f: &[Value], modulus: u64) -> Self {
        spend(4 + f.len() as u64 / 4);
        Self(
            f.iter().map(|c| if let Value::Word(word) = c { *word as u128 } else { 0 }).collect(),
            modulus.into(),
        )
    }

    /// Adds `factor * x^shift * f`, where `f` is zero outside its `support`.
    fn add_multiple(&mut self, factor: u128, shift: usize, f: &[u128], support: &[usize]) {
        spend(1 + support.len() as u64 / WORD_PRODUCTS_PER_STEP);
        let (sums, modulus, mut index) = (&mut self.0[shift..], self.1, 0);
        while factor != 0 && index < support.len() {
            let k = support[index];
            sums[k] += if modulus >> 32 == 0 { factor * f[k] } else { factor * f[k] % modulus };
            index += 1;
        }
    }

    fn reduced(&self, range: std::ops::Range<usize>) -> Value {
        Value::poly(self.0[range].iter().map(|sum| Value::Word((sum % self.1) as u64)).collect())
    }
}

/// For factors that are not zero.
pub fn mul(ring: &Ring, a: &[Value], b: &[Value]) -> Value {
    let length = a.len() + b.len() - 1;
    spend(length as u64 / 4);
    match ring {
        &Ring::Words(n) => {
            let (mut sums, support, terms) = (Sums(vec![0; length], n.into()), support(b), Sums::new(b, n).0);
            for (shift, factor) in Sums::new(a, n).0.into_iter().enumerate() {
                sums.add_multiple(factor, shift, &terms, &support);
            }
            sums.reduced(0..length)
        }
        // One reduction for each coefficient.
        Ring::Modulo(domain, _) => mul(domain, a, b).map(&|c| ring.image(c.clone())),
        _ => {
            let (mut sums, terms) = (vec![ring.zero(); length], support(b));
            for i in support(a) {
                for &j in &terms {
                    sums[i + j] = ring.add(&sums[i + j], &ring.mul(&a[i], &b[j]));
                }
            }
            Value::poly(sums)
        }
    }
}

/// The leading coefficient of `b` is a unit.
pub fn div_rem(ring: &Ring, a: &[Value], b: &[Value]) -> (Value, Value) {
    let degree = b.len() - 1;
    if a.len() <= degree {
        return (Value::Poly(Vec::new()), Value::Poly(a.to_vec()));
    }
    let (scale, tail) = (ring.inverse(&b[degree]), support(&b[..degree]));
    // The quotient takes the places of the terms that it cancels.
    if let (&Ring::Words(n), &Value::Word(scale)) = (ring, &scale) {
        let (mut rest, Sums(terms, n)) = (Sums::new(a, n), Sums::new(b, n));
        for k in (degree..a.len()).rev() {
            rest.0[k] = rest.0[k] % n * u128::from(scale) % n;
            rest.add_multiple((n - rest.0[k]) % n, k - degree, &terms, &tail);
        }
        return (rest.reduced(degree..a.len()), rest.reduced(0..degree));
    }
    let (mut rest, sums) = (a.to_vec(), if let Ring::Modulo(domain, _) = ring { domain } else { ring });
    let reduced = |c: &Value| if let Ring::Modulo(..) = ring { ring.image(c.clone()) } else { c.clone() };
    for k in (degree..a.len()).rev() {
        rest[k] = ring.mul(&reduced(&rest[k]), &scale);
        let factor = sums.neg(&rest[k]);
        for &j in &tail {
            rest[k - degree + j] = sums.add(&rest[k - degree + j], &sums.mul(&factor, &b[j]));
        }
    }
    (Value::poly(rest.split_off(degree)), Value::Poly(rest).map(&reduced))
}

pub fn derivative(ring: &Ring, f: &Value) -> Value {
    Value::poly(
        f.coefficients().iter().enumerate().skip(1).map(|(k, c)| ring.mul(c, &ring.integer(k))).collect(),
    )
}

pub fn evaluate(ring: &Ring, f: &Value, point: &Value) -> Value {
    f.coefficients().iter().rev().fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, point), c))
}

/// The resultant of two polynomials over a field, of which the first is not constant.
pub fn resultant(field: &Ring, a: &Value, b: &Value) -> Value {
    let (mut a, mut b, mut product) = (a.clone(), b.clone(), field.one());
    while let Some(lead) = b.coefficients().last() {
        let rest = div_rem(field, a.coefficients(), b.coefficients()).1;
        product = field.mul(&product, &field.pow(lead, &(a.degree() - rest.degree()).into()));
        if b.degree() == 0 {
            return product;
        }
        if a.degree() % 2 == 1 && b.degree() % 2 == 1 {
            product = field.neg(&product);
        }
        (a, b) = (b, rest);
    }
    field.zero()
}

/// The least multiple of `f` whose coefficients, which are fractions, need no denominators.
pub fn without_denominators(field: &Ring, f: &Value) -> Value {
    let multiplier = f.coefficients().iter().fold(field.one(), |lcm, c| {
        field.mul(c, &lcm).parts().1.map_or(lcm.clone(), |missing| field.mul(&lcm, missing))
    });
    f.map(&|c| field.mul(c, &multiplier))
}

/// The gcd in `Q[x]`, where Euclid's remainders swell, from that of two values (Char, Geddes and Gonnet, 1989).
/// It rarely fails.
pub fn gcd_by_evaluation(polys: &Ring, a: &Value, b: &Value) -> Option<Value> {
    /// Room for a chance common factor of the values.
    const SPARE_BITS: u64 = 24;
    let whole = [a, b].map(|f| without_denominators(polys.base(), f));
    let bits = whole.iter().flat_map(Value::coefficients).map(|c| c.to_integer().bits()).max()?;
    let point = (BigInt::from(1) << (bits + SPARE_BITS)) + 1u8;
    let [x, y] = whole.map(|f| evaluate(&Ring::Integers, &f, &Value::Integer(point.clone())));
    let (mut rest, mut digits, half) = (Ring::Integers.gcd(&x, &y).to_integer(), Vec::new(), &point >> 1u8);
    while rest.bits() > 0 {
        let (quotient, digit) = (rest + &half).div_mod_floor(&point);
        digits.push(Value::Integer(digit - &half));
        rest = quotient;
    }
    let gcd = polys.normalized(&Value::poly(digits));
    (gcd.is_one() || [a, b].iter().all(|f| polys.div_rem(f, &gcd).1.is_zero())).then_some(gcd)
}
